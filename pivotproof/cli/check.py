"""`pivotproof check`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import working


@click.command()
@click.argument("certificate", metavar="FILE")
@option("--scheme", "SCHEME", "It must prove this scheme's claim.")
@options.alpha
@options.parameters
@options.approximate
@option("--effort", "N", "Multiply the checker's limit on work.", default=1)
@options.timeout
@options.json
def command(certificate: str, scheme: str | None, as_json: bool, **rest: Any) -> Exit:
    """Replay a certificate, and print what it proves."""
    with working("Checking"):
        replay = pivotproof.check(certificate, scheme, **rest)
    if replay.theorem is None:
        lines = [f"{replay.refusal}: {certificate}: {replay.reason}"]
    else:
        subject = "stand-ins" if replay.stand_ins else "functions"
        claim = "" if scheme is None else f", about the model and {subject} of {scheme}"
        lines = [f"Valid: {certificate} proves this{claim}.", "", *replay.details()]
    answer(as_json, replay.to_json(), lines)
    return Exit.DONE if replay.valid else Exit.UNDECIDED if replay.timed_out else Exit.REFUTED
