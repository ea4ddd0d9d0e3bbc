"""`pivotproof check`."""

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    alpha_option,
    approximate_option,
    json_option,
    option,
    parameters_of,
    set_option,
    timeout_option,
)
from pivotproof.cli.outcome import Exit, answer
from pivotproof.cli.terminal import working


@click.command()
@click.argument("certificate", metavar="FILE")
@option("--scheme", "SCHEME", "It must prove this scheme's claim.")
@alpha_option
@set_option
@approximate_option
@option("--effort", "N", "Multiply the checker's limit on work.", default=1)
@timeout_option
@json_option
def command(
    certificate: str,
    scheme: str | None,
    alpha: str | None,
    settings: Sequence[str],
    approximate: bool,
    effort: int,
    timeout: float | None,
    as_json: bool,
) -> Exit:
    """Replay a certificate, and print what it proves."""
    with working("Checking"):
        replay = pivotproof.check(
            certificate,
            scheme,
            alpha=alpha,
            parameters=parameters_of(settings),
            approximate=approximate,
            effort=effort,
            timeout=timeout,
        )
    if replay.theorem is None:
        lines = [f"{replay.refusal}: {certificate}: {replay.reason}"]
    else:
        subject = "stand-ins" if replay.stand_ins else "functions"
        claim = "" if scheme is None else f", about the model and {subject} of {scheme}"
        lines = [f"Valid: {certificate} proves this{claim}.", "", *replay.details()]
    answer(as_json, replay.to_json(), lines)
    return Exit.DONE if replay.valid else Exit.UNDECIDED if replay.timed_out else Exit.REFUTED
