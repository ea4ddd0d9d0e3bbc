"""`pivotproof certify`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import VERDICTS, Exit, answer, written
from pivotproof.cli.terminal import working
from pivotproof.cli.workers import pool


@click.command()
@click.argument("scheme")
@options.alpha
@options.parameters
@options.approximate
@options.certificate
@option("--report", "FILE", "Write an HTML page on the verdict here.")
@options.timeout
@option("--workers", "N", "Share the work between N processes.", default=1)
@options.json
def command(
    certificate: str | None, report: str | None, workers: int, as_json: bool, **rest: Any
) -> Exit:
    """Prove or refute a scheme's approximation factor."""
    with pool(workers) as executor, working("Proving"):
        result = pivotproof.certify(
            certificate=certificate, report=report, executor=executor, **rest
        )
    lines = [*result.lines(), *written(certificate, result.certificate)]
    if report is not None:
        lines.append(f"  The report is {report}.")
    answer(as_json, result.to_json(), lines)
    return VERDICTS[result.verdict]
