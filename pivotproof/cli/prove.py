"""`pivotproof prove`."""

from __future__ import annotations

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import certificate_option, json_option, option, timeout_option
from pivotproof.cli.outcome import VERDICTS, Exit, answer, written
from pivotproof.cli.terminal import working


# A claim may start with a minus sign, and is then no option; nor does an h in it ask for help.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("claim")
@option("--where", "CONDITION", 'Such as "0 <= x < 1". May be repeated.', multiple=True)
@certificate_option
@timeout_option
@json_option
def command(
    claim: str, where: Sequence[str], certificate: str | None, timeout: float | None, as_json: bool
) -> Exit:
    """Prove or refute a polynomial inequality on a polytope.

    CLAIM compares polynomials by <=, <, >= or >, as in "0 <= x(1 - x) <= 1/4". The conditions are
    affine or such as "abs(x) <= 2", and must bound every variable.
    """
    if claim == "-h":
        click.echo(click.get_current_context().get_help())
        return Exit.DONE
    with working("Proving"):
        result = pivotproof.prove(claim, where, certificate=certificate, timeout=timeout)
    answer(as_json, result.to_json(), [*result.lines(), *written(certificate, result.certificate)])
    return VERDICTS[result.verdict]
