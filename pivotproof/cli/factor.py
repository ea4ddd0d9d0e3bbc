"""`pivotproof factor`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.outcome import Exit, answer, written
from pivotproof.cli.terminal import working


@click.command()
@click.argument("scheme")
@options.tolerance
@options.parameters
@options.approximate
@options.certificate
@options.timeout
@options.json
def command(certificate: str | None, as_json: bool, **rest: Any) -> Exit:
    """Find a scheme's best factor, and where it is tight."""
    with working("Searching"):
        result = pivotproof.factor(certificate=certificate, **rest)
    answer(as_json, result.to_json(), [*result.lines(), *written(certificate, result.certificate)])
    return Exit.UNDECIDED if result.verdict == "undecided" else Exit.DONE
