"""`pivotproof search`."""

from typing import Any

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import VERDICTS, Exit, answer
from pivotproof.cli.terminal import progress_bar


@click.command()
@click.argument("model")
@option("--out", "FILE", "The scheme file to write.", required=True)
@option("--pieces", "N", "At most this many in each function: 20, or 3 for cluster-lp.", type=int)
@option("--degree", "D", "Of each piece, for cluster-lp: 3.", type=int)
@option("--from", "SCHEME", "Start from these functions.", "start")
@option(
    "--fix", "SIGN", "Keep this sign's function, or cluster-lp's `rule`. Repeatable.", multiple=True
)
@option("--alpha", "A", "Find the simplest functions that reach A.")
@options.seed
@option("--timeout", "SECONDS", "Then prove the best found so far.", type=float)
@options.approximate
@options.json
def command(out: str, as_json: bool, **rest: Any) -> Exit:
    """Find better rounding functions, and prove their factor."""
    with progress_bar("Searching") as progress:
        found = pivotproof.search(out=out, progress=progress, **rest)
    ending = f"  Nothing was written to {out}." if found.alpha is None else f"  Wrote {out}."
    answer(as_json, found.to_json(), [*found.lines(), ending])
    return Exit.INTERRUPTED if found.interrupted else VERDICTS[found.verdict]
