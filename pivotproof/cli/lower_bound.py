"""`pivotproof lower-bound`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import VERDICTS, Exit, answer, written
from pivotproof.cli.terminal import progress_bar


@click.command()
@click.argument("model")
@option("--alpha", "A", "By default, the largest that can be proved.")
@options.certificate
@options.timeout
@options.json
def command(certificate: str | None, as_json: bool, **rest: Any) -> Exit:
    """Prove that no functions pass the analysis at a factor."""
    with progress_bar("Searching") as progress:
        bound = pivotproof.lower_bound(certificate=certificate, progress=progress, **rest)
    answer(as_json, bound.to_json(), [*bound.lines(), *written(certificate, bound.certificate)])
    return VERDICTS[bound.verdict]
