"""Arguments and options that several commands share.

Each arrives under the name that the Python function gives it, and so is passed straight on.
"""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from regions.errors import InputError

Command = TypeVar("Command", bound=Callable[..., Any])


def option(
    flag: str, metavar: str, help: str, *name: str, **how: Any
) -> Callable[[Command], Command]:
    return click.option(flag, *name, metavar=metavar, help=help, show_default=True, **how)


def assignments(flag: str, example: str) -> Callable[..., dict[str, str]]:
    """A callback that reads each NAME=VALUE of a repeated option."""

    def read(_context: object, _option: object, settings: Iterable[str]) -> dict[str, str]:
        values: dict[str, str] = {}
        for setting in settings:
            name, _, value = map(str.strip, setting.partition("="))
            if not (name and value):
                raise InputError(f"{flag} {setting}: expected NAME=VALUE, such as {example}")
            if name in values:
                raise InputError(f"{flag} {setting}: {name} is set twice")
            values[name] = value
        return values

    return read


alpha = option("--alpha", "A", "The factor, such as 2.15, 10/3 or 2/a, read exactly.")
parameters = option(
    "--set",
    "NAME=VALUE",
    "Override a parameter. May be repeated.",
    "parameters",
    multiple=True,
    callback=assignments("--set", "a=0.2"),
)
over = option(
    "--over",
    "NAME=LOW:HIGH",
    "Keep a parameter free on this range. May be repeated.",
    multiple=True,
    callback=assignments("--over", "a=0.04:0.19"),
)
approximate = click.option(
    "--approximate", is_flag=True, help="Replace what is no piecewise polynomial by a stand-in."
)
certificate = option("--certificate", "FILE", "Write the proof here, if there is one.")
timeout = option("--timeout", "SECONDS", "Give up as undecided after this long.", type=float)
tolerance = option("--tolerance", "T", "The widest bracket to accept.", default="1e-6")
seed = option("--seed", "N", "Seed the random choices.", default=0)
plots = option("--out", "DIR", "The folder to write in.", default="plots")
json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
