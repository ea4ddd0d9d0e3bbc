"""The cluster LP: each command as a whole process, and z3 on the same cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

import pivotproof
from benchmarks.cells import sample_of_cells
from benchmarks.proofs import peer
from benchmarks.timing import certifying, checking, figure, fresh, whole_process

SCHEMES = (
    str(Path(__file__).parent / "schemes/two-fifths.toml"),
    "cao",
    "garcia-soriano-schohn",
    "eleven-eighths",
    "best-cluster-lp",
)
RUNS = 5
SECONDS_A_CELL = 1
SAMPLE = 40
"""z3 leaves most cells undecided, so all of them would take long and show no more."""


def commands() -> Iterator[Sequence[str]]:
    yield ["Scheme", "Claims", "certify s", "MB", "Refuted 10⁻³ below its factor s", "factor s"]
    for name in SCHEMES:
        result = pivotproof.factor(name)
        below = round((result.lower or Fraction(0)) - Fraction(1, 1000), 6)
        seconds, megabytes = whole_process(["certify", name], RUNS)
        refuting, _ = whole_process(["certify", name, "--alpha", str(below)], RUNS, code=1)
        finding, _ = whole_process(["factor", name], RUNS)
        row = [Path(name).stem, f"{float(result.scheme.alpha or 0):.5g}", figure(seconds)]
        yield [*row, f"{megabytes:.0f}", figure(refuting), figure(finding)]


def beside_z3() -> Iterator[Sequence[str]]:
    ours = ["certify s", "Certificate kB", "check s"]
    yield ["Scheme", "Cells", *ours, "z3 s", "z3 undecided", "z3 MB"]
    for name in SCHEMES:
        seconds, verdict, _, certificate = fresh(certifying, name)
        if verdict != "proved":
            raise RuntimeError(f"{name} is {verdict}")
        (replay,) = fresh(checking, certificate)
        count, sample = sample_of_cells(pivotproof.load(name), SAMPLE)
        row = [Path(name).stem, str(count), figure(seconds), f"{len(certificate) / 1000:.1f}"]
        yield [*row, figure(replay), *peer("z3", count, sample, SECONDS_A_CELL)]
