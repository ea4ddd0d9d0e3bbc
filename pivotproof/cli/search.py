"""`pivotproof search`."""

from __future__ import annotations

from collections.abc import Sequence

import click

import pivotproof
from pivotproof.cli.options import (
    approximate_option,
    json_option,
    model_argument,
    option,
    seed_option,
)
from pivotproof.cli.outcome import VERDICTS, Exit, answer
from pivotproof.cli.terminal import progress_bar


@click.command()
@model_argument
@option("--out", "FILE", "The scheme file to write.", required=True)
@option("--pieces", "N", "At most this many in each function: 20, or 3 for cluster-lp.", type=int)
@option("--degree", "D", "Of each piece, for cluster-lp: 3.", type=int)
@option("--from", "SCHEME", "Start from these functions.", "start")
@option(
    "--fix", "SIGN", "Keep this sign's function, or cluster-lp's `rule`. Repeatable.", multiple=True
)
@option("--alpha", "A", "Find the simplest functions that reach A.")
@seed_option
@option("--timeout", "SECONDS", "Then prove the best found so far.", type=float)
@approximate_option
@json_option
def command(
    model: str,
    out: str,
    pieces: int | None,
    degree: int | None,
    start: str | None,
    fix: Sequence[str],
    alpha: str | None,
    seed: int,
    timeout: float | None,
    approximate: bool,
    as_json: bool,
) -> Exit:
    """Find better rounding functions, and prove their factor."""
    with progress_bar("Searching") as progress:
        found = pivotproof.search(
            model,
            pieces,
            out=out,
            start=start,
            fix=fix,
            degree=degree,
            alpha=alpha,
            seed=seed,
            timeout=timeout,
            approximate=approximate,
            progress=progress,
        )
    ending = f"  Nothing was written to {out}." if found.alpha is None else f"  Wrote {out}."
    answer(as_json, found.to_json(), [*found.lines(), ending])
    return Exit.INTERRUPTED if found.interrupted else VERDICTS[found.verdict]
