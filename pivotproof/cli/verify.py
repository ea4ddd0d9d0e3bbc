"""`pivotproof verify`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from importlib import import_module

import click

import pivotproof
from pivotproof.cli import options
from pivotproof.cli.options import option
from pivotproof.cli.outcome import VERDICTS, Exit, answer
from pivotproof.cli.terminal import progress_bar
from pivotproof.cli.workers import pool
from verify.verdicts.parallel import usable_cores

ENOUGH = 4
"""With so many workers, the figures are the last to finish."""


@click.command()
@option("--out", "DIR", "The folder to write in.", default="reports")
@click.option("--coq", is_flag=True, help="Also prove the paper's theorems in Coq, in DIR/coq.")
@option("--workers", "N", f"Use N processes.  [default: the cores, up to {ENOUGH}]", type=int)
@options.json
def command(out: str, coq: bool, workers: int | None, as_json: bool) -> Exit:
    """Check the paper line by line, and write the report."""
    with ExitStack() as stack:
        count = usable_cores(ENOUGH) if workers is None else workers
        try:
            executor = stack.enter_context(pool(count))
        except (OSError, NotImplementedError):  # Some sandboxes allow no pool.
            if workers is not None:
                raise
            executor = None
        if executor is not None:
            for _ in range(count):  # The workers load SymPy while this process does.
                executor.submit(_load)
        progress = stack.enter_context(progress_bar("Checking the paper"))
        result = pivotproof.verify(out, coq=coq, progress=progress, executor=executor)
    answer(as_json, result.to_json(), _lines(result))
    statuses = {claim.status for claim in result.claims}
    return next((VERDICTS[s] for s in ("refuted", "undecided") if s in statuses), Exit.DONE)


def _load() -> None:
    import_module("pivotproof.api.verify")


def _lines(result: pivotproof.Verification) -> Iterator[str]:
    yield from (f"{claim.status:10} {claim.title or claim.where}" for claim in result.results)
    yield f"{result.counts}."
    for claim in result.claims:
        if claim.status in ("refuted", "undecided"):
            yield f"{claim.status.capitalize()}: {claim.where} ({claim.id}). {claim.evidence}"
    gaps = sum(erratum.matters for erratum in result.errata)
    yield f"{len(result.errata)} errata, each with a proved repair; {gaps} are gaps."
    if result.coq is None:
        yield "The theorems' statuses are about the analysis of triangles and pairs. The step to"
        yield "the algorithm's cost on complete graphs was not checked in this run (see --coq)."
    else:
        yield from result.coq.lines()
    if result.earlier_coq is not None:
        yield f"{result.earlier_coq} is from an earlier run. It was neither updated nor compiled."
    yield f"The report is {result.report}; report.html, beside it, is for a browser."
