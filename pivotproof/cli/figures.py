"""`pivotproof figures`."""

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    alpha_option,
    approximate_option,
    json_option,
    option,
    parameters_of,
    plots_option,
    set_option,
)
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import working


@click.command()
@click.argument("scheme", required=False)
@alpha_option
@set_option
@approximate_option
@option("--compare", "SCHEME", "Draw its functions too. May be repeated.", multiple=True)
@plots_option
@option("--timeout", "SECONDS", "Stop looking for tight places after this long.", type=float)
@json_option
def command(
    scheme: str | None,
    alpha: str | None,
    settings: Sequence[str],
    approximate: bool,
    compare: Sequence[str],
    out: str,
    timeout: float | None,
    as_json: bool,
) -> Exit:
    """Draw the paper's four figures, or a scheme's own."""
    with working("Drawing"):
        result = pivotproof.figures(
            scheme,
            alpha,
            parameters=parameters_of(settings),
            approximate=approximate,
            compare=compare,
            out=out,
            timeout=timeout,
        )
    lines = [
        f"Wrote {len(result)} figures to {out}, each as PDF, SVG and PNG, and their captions.",
        *(f"  {plate.name:10} {plate.title}" for plate in result),
        *(f"Note: {note}" for note in result.notes),
    ]
    answer(as_json, result.to_json(), lines)
    return Exit.DONE
