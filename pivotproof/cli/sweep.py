"""`pivotproof sweep`."""

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    approximate_option,
    json_option,
    option,
    parameters_of,
    plots_option,
    scheme_argument,
    set_option,
    timeout_option,
    tolerance_option,
)
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import progress_bar


@click.command()
@scheme_argument
@option(
    "--vary",
    "NAME=LOW:HIGH[:STEPS]",
    "A parameter and its range, by default in 10 steps. Give one or two.",
    multiple=True,
    required=True,
)
@set_option
@approximate_option
@tolerance_option
@plots_option
@timeout_option
@json_option
def command(
    scheme: str,
    vary: Sequence[str],
    settings: Sequence[str],
    approximate: bool,
    tolerance: str,
    out: str,
    timeout: float | None,
    as_json: bool,
) -> Exit:
    """Tabulate and plot the factor against one or two parameters."""
    with progress_bar("Sweeping") as progress:
        result = pivotproof.sweep(
            scheme,
            parameters_of(vary, "--vary", "a=0.15:0.25"),
            parameters=parameters_of(settings),
            approximate=approximate,
            tolerance=tolerance,
            out=out,
            timeout=timeout,
            progress=progress,
        )
    lines = [
        *str(result).split("\n"),
        *(f"Note: {note}" for note in result.notes),
        f"Wrote sweep.csv to {out}, with the plot as PDF, SVG and PNG.",
    ]
    answer(as_json, result.to_json(), lines)
    undecided = any(point.verdict == "undecided" for point in result.points)
    return Exit.UNDECIDED if undecided else Exit.DONE
