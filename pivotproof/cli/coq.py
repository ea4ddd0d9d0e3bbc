"""`pivotproof coq`."""

from __future__ import annotations

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    alpha_option,
    approximate_option,
    json_option,
    option,
    parameters_of,
    scheme_argument,
    set_option,
    timeout_option,
)
from pivotproof.cli.outcome import VERDICTS, Exit, answer
from pivotproof.cli.terminal import working


@click.command()
@scheme_argument
@option("--out", "DIR", "The folder for the Coq project.", required=True)
@alpha_option
@set_option
@approximate_option
@click.option("--no-compile", is_flag=True, help="Write the files, and do not run Coq.")
@timeout_option
@json_option
def command(
    scheme: str,
    out: str,
    alpha: str | None,
    settings: Sequence[str],
    approximate: bool,
    no_compile: bool,
    timeout: float | None,
    as_json: bool,
) -> Exit:
    """Prove a scheme's factor in Coq, down to the expected cost."""
    with working("Proving"):
        result = pivotproof.coq(
            scheme,
            out,
            alpha,
            parameters=parameters_of(settings),
            approximate=approximate,
            compile=not no_compile,
            timeout=timeout,
        )
    answer(as_json, result.to_json(), result.lines())
    return Exit.UNDECIDED if result.timed_out else VERDICTS[result.verdict]
