"""The cluster LP: each command as a whole process."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

import pivotproof
from benchmarks.timing import figure, whole_process

SCHEMES = (
    str(Path(__file__).parent / "schemes/two-fifths.toml"),
    "cao",
    "garcia-soriano-schohn",
    "eleven-eighths",
    "best-cluster-lp",
)
RUNS = 5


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
