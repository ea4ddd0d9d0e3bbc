"""`pivotproof factor`."""

from __future__ import annotations

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    approximate_option,
    certificate_option,
    json_option,
    parameters_of,
    scheme_argument,
    set_option,
    timeout_option,
    tolerance_option,
)
from pivotproof.cli.outcome import Exit, answer, written
from pivotproof.cli.terminal import working


@click.command()
@scheme_argument
@tolerance_option
@set_option
@approximate_option
@certificate_option
@timeout_option
@json_option
def command(
    scheme: str,
    tolerance: str,
    settings: Sequence[str],
    approximate: bool,
    certificate: str | None,
    timeout: float | None,
    as_json: bool,
) -> Exit:
    """Find a scheme's best factor, and where it is tight."""
    with working("Searching"):
        result = pivotproof.factor(
            scheme,
            tolerance,
            parameters=parameters_of(settings),
            approximate=approximate,
            certificate=certificate,
            timeout=timeout,
        )
    answer(as_json, result.to_json(), [*result.lines(), *written(certificate, result.certificate)])
    return Exit.UNDECIDED if result.verdict == "undecided" else Exit.DONE
