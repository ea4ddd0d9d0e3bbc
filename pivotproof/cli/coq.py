"""`pivotproof coq`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import VERDICTS, Exit, answer
from pivotproof.cli.terminal import working


@click.command()
@click.argument("scheme")
@option("--out", "DIR", "The folder for the Coq project.", required=True)
@options.alpha
@options.parameters
@options.approximate
@click.option("--no-compile", is_flag=True, help="Write the files, and do not run Coq.")
@options.timeout
@options.json
def command(no_compile: bool, as_json: bool, **rest: Any) -> Exit:
    """Prove a scheme's factor in Coq, down to the expected cost."""
    with working("Proving"):
        result = pivotproof.coq(compile=not no_compile, **rest)
    answer(as_json, result.to_json(), result.lines())
    return Exit.UNDECIDED if result.timed_out else VERDICTS[result.verdict]
