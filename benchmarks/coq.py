"""`pivotproof coq`: proving, writing and compiling, first with an empty cache and then again."""

from __future__ import annotations

import json
import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from time import perf_counter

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
    yield ["Scheme", "First run, s", "Its CPU, s", "Second run, s", "Its CPU, s", "Largest, MB"]
    for scheme in SCHEMES:
        with tempfile.TemporaryDirectory() as cache:
            first, second = (fresh(compiling, scheme, cache) for _ in range(2))
        yield [Path(scheme).stem, *map(figure, (*first[:2], *second[:2])), f"{first[2]:.0f}"]


def compiling(scheme: str, cache: str) -> tuple[float, float, float]:
    """The whole command's seconds and CPU seconds, and the MB of its largest process."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "pivotproof", "coq", scheme, "--out", folder, "--json"]
        start = perf_counter()
        printed = subprocess.check_output(command, env=os.environ | {"XDG_CACHE_HOME": cache})
        seconds = perf_counter() - start
    if not json.loads(printed)["compiled"]:
        raise RuntimeError(f"{scheme} was not compiled")
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return seconds, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024
