"""`pivotproof regions`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

import pivotproof
from pivotproof.cli import options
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
@click.argument("scheme")
@options.parameters
@options.approximate
@click.option("--latex", is_flag=True, help="Print booktabs tables.")
@options.json
@_uncollected()
def command(latex: bool, as_json: bool, **rest: Any) -> Exit:
    """Tabulate e.cost and e.lp on the tight triangles."""
    with working("Deriving"):
        result = pivotproof.regions(**rest)
    if as_json:
        answer(True, result.to_json() | ({"latex": result.to_latex()} if latex else {}), ())
    else:
        say(result.to_latex().split("\n") if latex else result.lines())
    return Exit.DONE
