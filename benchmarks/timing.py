"""Measurements of pivotproof, each in a fresh process, so that nothing is cached."""

from __future__ import annotations

import json
import multiprocessing
import subprocess
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from statistics import median
from time import perf_counter
from typing import Any

import pivotproof

REPEATS = 7


def fresh(function: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def repeated(function: Callable[..., tuple[Any, ...]], *arguments: object) -> tuple[Any, ...]:
    """The run of median time. A measurement starts with its seconds."""
    runs = sorted((fresh(function, *arguments) for _ in range(REPEATS)), key=lambda run: run[0])
    return tuple(runs[REPEATS // 2])


def peak_megabytes() -> float:
    """Of this process. On Linux, `ru_maxrss` would start from the parent's size."""
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024


def certifying(scheme: str, alpha: str | None = None, workers: int = 1) -> tuple[Any, ...]:
    """Seconds to read, prove and replay; the verdict, the peak memory and the certificate."""
    certify = pivotproof.certify
    with ProcessPoolExecutor(workers, multiprocessing.get_context("fork")) as pool:
        start = perf_counter()
        result = certify(scheme, alpha, executor=pool if workers > 1 else None)
        seconds = perf_counter() - start
    text = json.dumps(result.certificate, separators=(",", ":"))
    return seconds, result.verdict, peak_megabytes(), text


def checking(certificate: str) -> tuple[float]:
    from verify import checker  # Not at the top, where the solvers' processes would load it.

    start = perf_counter()
    checker.check(checker.parse(certificate.encode()))
    return (perf_counter() - start,)


def whole_process(arguments: Sequence[str], runs: int, code: int = 0) -> tuple[float, float]:
    """A command's median seconds, from Python's start to the exit `code`, and its peak MB."""
    # A process inherits its parent's peak, so it reports its own.
    program = (
        "import sys; from pivotproof.cli.main import main; code = main();"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]); sys.exit(code)"
    )
    measured = []
    for _ in range(runs):
        start = perf_counter()
        done = subprocess.run([sys.executable, "-c", program, *arguments], stdout=subprocess.PIPE)
        if done.returncode != code:
            raise RuntimeError(f"`{' '.join(arguments)}` exits {done.returncode}, not {code}")
        measured.append((perf_counter() - start, int(done.stdout.split()[-1]) / 1024))
    return median(seconds for seconds, _ in measured), max(peak for _, peak in measured)


def proving(claim: str, where: Sequence[str], limit: float) -> tuple[float, str]:
    prove = pivotproof.prove
    start = perf_counter()
    verdict = prove(claim, where, timeout=limit).verdict
    return perf_counter() - start, verdict


def figure(seconds: float) -> str:
    return f"{seconds:.2g}" if seconds < 10 else f"{seconds:,.0f}"
