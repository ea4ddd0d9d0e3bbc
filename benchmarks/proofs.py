"""pivotproof beside z3 and cvc5, on the same claims."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

import pivotproof
from benchmarks.cells import on_cell, query, sample_of_cells
from benchmarks.solvers import SOLVERS, answers
from benchmarks.timing import certifying, checking, figure, repeated, whole_process

PUBLISHED = (
    "fan-lee-lee-pseudometric",
    "charikar-gao",
    "fan-lee-lee-chromatic",
    "cmsy",
    "xiu",
    "cmsy-k-partite",
    "acn-pivot",
    "acn-lp",
)
POLYLINES = [str(Path(__file__).parent / f"schemes/polylines-{n}.toml") for n in (10, 20, 40, 100)]


def comparison(
    schemes: Sequence[str], solvers: Sequence[str] = (*SOLVERS,), size: int = 400, limit: float = 5
) -> Iterator[Sequence[str]]:
    """The solvers get a random sample of `size` cells, or all, and `limit` seconds for each."""
    peers = (f"{name} {what}" for name in solvers for what in ("s", "undecided", "MB"))
    yield ["Claim", "Cells", "certify s", "MB", "Certificate kB", "check s", *peers]
    for name in schemes:
        seconds, verdict, megabytes, certificate = repeated(certifying, name)
        if verdict != "proved":
            raise RuntimeError(f"{name} is {verdict}")
        (replay,) = repeated(checking, certificate)
        count, sample = sample_of_cells(scheme := pivotproof.load(name), size)
        queries = [query(on_cell(cell, scheme.alpha or Fraction(0))) for cell in sample]
        row = [Path(name).stem, f"{count:,}", figure(seconds), f"{megabytes:.0f}"]
        row += [f"{len(certificate) / 1000:.1f}", figure(replay)]
        yield row + [entry for solver in solvers for entry in peer(solver, count, queries, limit)]


def other_work() -> Iterator[Sequence[str]]:
    yield ["Work", "Seconds"]
    command = ("certify", "fan-lee-lee-chromatic")
    yield [
        f"`pivotproof {' '.join(command)}`, whole process",
        figure(whole_process(command, 21)[0]),
    ]
    best = pivotproof.factor(POLYLINES[2]).lower or Fraction(0)
    for label, alpha in (("2.1", "2.1"), ("its factor less 1e-9", best - Fraction(1, 10**9))):
        seconds, verdict, *_ = repeated(certifying, POLYLINES[2], str(alpha))
        yield [f"polylines-40 at {label}: {verdict}", figure(seconds)]
    seconds, verdict, *_ = repeated(certifying, POLYLINES[3], None, 2)
    yield [f"polylines-100 with two workers, their start included: {verdict}", figure(seconds)]


def peer(solver: str, count: int, sample: Sequence[str], limit: float) -> list[str]:
    """Seconds, undecided cells and MB. Figures that are scaled up from a sample are marked ≈."""
    results = list(answers(solver, sample, limit))
    if any(answer.verdict == "sat" for answer in results):
        raise RuntimeError(f"{solver} refutes a claim that pivotproof proves")
    scale, mark = count / len(sample), "≈ " if count > len(sample) else ""
    undecided = sum(answer.verdict != "unsat" for answer in results)
    return [
        mark + figure(scale * sum(answer.seconds for answer in results)),
        f"{undecided} of {len(sample)}" if mark else str(undecided),
        f"{max(answer.megabytes for answer in results):.0f}",
    ]
