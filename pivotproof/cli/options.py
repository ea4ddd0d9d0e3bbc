"""Arguments and options that several commands share."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from regions.errors import InputError

Command = TypeVar("Command", bound=Callable[..., Any])


def option(
    flag: str, metavar: str, help: str, *name: str, **how: Any
) -> Callable[[Command], Command]:
    return click.option(flag, *name, metavar=metavar, help=help, show_default=True, **how)


scheme_argument = click.argument("scheme")
model_argument = click.argument("model")
alpha_option = option("--alpha", "A", "The factor, such as 2.15 or 10/3, read exactly.")
set_option = option(
    "--set", "NAME=VALUE", "Override a parameter. May be repeated.", "settings", multiple=True
)
approximate_option = click.option(
    "--approximate", is_flag=True, help="Replace what is no piecewise polynomial by a stand-in."
)
certificate_option = option("--certificate", "FILE", "Write the proof here, if there is one.")
timeout_option = option("--timeout", "SECONDS", "Give up as undecided after this long.", type=float)
tolerance_option = option("--tolerance", "T", "The widest bracket to accept.", default="1e-6")
seed_option = option("--seed", "N", "Seed the random choices.", default=0)
plots_option = option("--out", "DIR", "The folder to write in.", default="plots")
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")


def parameters_of(
    settings: Iterable[str], flag: str = "--set", example: str = "a=0.2"
) -> dict[str, str]:
    parameters: dict[str, str] = {}
    for setting in settings:
        name, _, value = map(str.strip, setting.partition("="))
        if not (name and value):
            raise InputError(f"{flag} {setting}: expected NAME=VALUE, such as {example}")
        if name in parameters:
            raise InputError(f"{flag} {setting}: {name} is set twice")
        parameters[name] = value
    return parameters
