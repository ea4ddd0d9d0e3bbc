"""`pivotproof prove`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import VERDICTS, Exit, answer, written
from pivotproof.cli.terminal import working


# A claim may start with a minus sign, and is then no option; nor does an h in it ask for help.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("claim")
@option("--where", "CONDITION", 'Such as "0 <= x < 1". May be repeated.', multiple=True)
@options.certificate
@options.timeout
@options.json
def command(claim: str, certificate: str | None, as_json: bool, **rest: Any) -> Exit:
    """Prove or refute a polynomial inequality on a polytope.

    CLAIM compares polynomials by <=, <, >= or >, as in "0 <= x(1 - x) <= 1/4". The conditions are
    affine or such as "abs(x) <= 2", and must bound every variable.
    """
    if claim == "-h":
        click.echo(click.get_current_context().get_help())
        return Exit.DONE
    with working("Proving"):
        result = pivotproof.prove(claim, certificate=certificate, **rest)
    answer(as_json, result.to_json(), [*result.lines(), *written(certificate, result.certificate)])
    return VERDICTS[result.verdict]
