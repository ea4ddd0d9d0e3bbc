"""`pivotproof coq` into an empty folder: proving, writing and compiling, the library included."""

from __future__ import annotations

import resource
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from time import perf_counter

import pivotproof
from benchmarks.timing import figure, fresh

SCHEMES = (
    "fan-lee-lee-pseudometric",
    "fan-lee-lee-chromatic",
    "best-chromatic",
    str(Path(__file__).parent / "schemes/polylines-40.toml"),
    "eleven-eighths",
    "best-cluster-lp",
)


def times() -> Iterator[Sequence[str]]:
    yield ["Scheme", "Seconds", "CPU seconds of coqc", "MB of the largest coqc"]
    for scheme in SCHEMES:
        seconds, processor, megabytes = fresh(compiling, scheme)
        yield [Path(scheme).stem, figure(seconds), figure(processor), f"{megabytes:.0f}"]


def compiling(scheme: str) -> tuple[float, float, float]:
    with tempfile.TemporaryDirectory() as folder:
        start = perf_counter()
        project = pivotproof.coq(scheme, folder)
        seconds = perf_counter() - start
    if not project.compiled:
        raise RuntimeError(f"{scheme} was not compiled:\n{project}")
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return seconds, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024
