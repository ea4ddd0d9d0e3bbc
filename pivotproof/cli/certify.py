"""`pivotproof certify`."""

from __future__ import annotations

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    alpha_option,
    approximate_option,
    certificate_option,
    json_option,
    option,
    parameters_of,
    scheme_argument,
    set_option,
    timeout_option,
)
from pivotproof.cli.outcome import VERDICTS, Exit, answer, written
from pivotproof.cli.terminal import working
from pivotproof.cli.workers import pool


@click.command()
@scheme_argument
@alpha_option
@set_option
@approximate_option
@certificate_option
@option("--report", "FILE", "Write an HTML page on the verdict here.")
@timeout_option
@option("--workers", "N", "Share the work between N processes.", default=1)
@json_option
def command(
    scheme: str,
    alpha: str | None,
    settings: Sequence[str],
    approximate: bool,
    certificate: str | None,
    report: str | None,
    timeout: float | None,
    workers: int,
    as_json: bool,
) -> Exit:
    """Prove or refute a scheme's approximation factor."""
    with pool(workers) as executor, working("Proving"):
        result = pivotproof.certify(
            scheme,
            alpha,
            parameters=parameters_of(settings),
            approximate=approximate,
            certificate=certificate,
            report=report,
            timeout=timeout,
            executor=executor,
        )
    lines = [*result.lines(), *written(certificate, result.certificate)]
    if report is not None:
        lines.append(f"  The report is {report}.")
    answer(as_json, result.to_json(), lines)
    return VERDICTS[result.verdict]
