"""`pivotproof regions`."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import click

import pivotproof
from pivotproof.cli.options import (
    approximate_option,
    json_option,
    parameters_of,
    scheme_argument,
    set_option,
)
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import say, working


@contextmanager
def _uncollected() -> Iterator[None]:
    """The tables are many small objects with no cycles, which the collector would scan in vain."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # Nor need it scan them afterwards, or at exit.
        if enabled:
            gc.enable()


@click.command()
@scheme_argument
@set_option
@approximate_option
@click.option("--latex", is_flag=True, help="Print booktabs tables.")
@json_option
@_uncollected()
def command(
    scheme: str, settings: Sequence[str], approximate: bool, latex: bool, as_json: bool
) -> Exit:
    """Tabulate e.cost and e.lp on the tight triangles."""
    with working("Deriving"):
        parameters = parameters_of(settings)
        result = pivotproof.regions(scheme, parameters=parameters, approximate=approximate)
    if as_json:
        answer(True, result.to_json() | ({"latex": result.to_latex()} if latex else {}), ())
    else:
        say(result.to_latex().split("\n") if latex else result.lines())
    return Exit.DONE
