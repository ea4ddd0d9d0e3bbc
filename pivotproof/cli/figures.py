"""`pivotproof figures`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import working


@click.command()
@click.argument("scheme", required=False)
@options.alpha
@options.parameters
@options.approximate
@option("--compare", "SCHEME", "Draw its functions too. May be repeated.", multiple=True)
@options.plots
@option("--timeout", "SECONDS", "Stop looking for tight places after this long.", type=float)
@options.json
def command(out: str, as_json: bool, **rest: Any) -> Exit:
    """Draw the paper's four figures, or a scheme's own."""
    with working("Drawing"):
        result = pivotproof.figures(out=out, **rest)
    lines = [
        f"Wrote {len(result)} figures to {out}, each as PDF, SVG and PNG, and their captions.",
        *(f"  {plate.name:10} {plate.title}" for plate in result),
        *(f"Note: {note}" for note in result.notes),
    ]
    answer(as_json, result.to_json(), lines)
    return Exit.DONE
