"""`pivotproof sweep`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import assignments, option
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import progress_bar


@click.command()
@click.argument("scheme")
@option(
    "--vary",
    "NAME=LOW:HIGH[:STEPS]",
    "A parameter and its range, by default in 10 steps. Give one or two.",
    multiple=True,
    required=True,
    callback=assignments("--vary", "a=0.15:0.25"),
)
@options.parameters
@options.approximate
@options.tolerance
@options.plots
@options.timeout
@options.json
def command(out: str, as_json: bool, **rest: Any) -> Exit:
    """Tabulate and plot the factor against one or two parameters."""
    with progress_bar("Sweeping") as progress:
        result = pivotproof.sweep(out=out, progress=progress, **rest)
    lines = [
        *str(result).split("\n"),
        *(f"Note: {note}" for note in result.notes),
        f"Wrote sweep.csv to {out}, with the plot as PDF, SVG and PNG.",
    ]
    answer(as_json, result.to_json(), lines)
    undecided = any(point.verdict == "undecided" for point in result.points)
    return Exit.UNDECIDED if undecided else Exit.DONE
