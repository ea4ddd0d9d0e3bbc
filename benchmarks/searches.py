"""Searches on the cluster LP, each timed with the proof of what it finds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from time import perf_counter
from typing import Any

import pivotproof
from benchmarks.timing import figure, fresh
from regions.display import number_text

SEARCHES: dict[str, dict[str, Any]] = {
    "Features for Cao et al.'s rule, from none, to 1.48": {"fix": "rule", "alpha": "1.48"},
    "Features for Cao et al.'s rule, from none, the best": {"fix": "rule"},
    "Rule and features of `best-cluster-lp`": {"pieces": 2, "degree": 4, "alpha": "1.3702"},
}


def searching(name: str) -> tuple[float, str]:
    """Seconds to search, prove and replay; and the factor that is proved."""
    options, search, cao = SEARCHES[name], pivotproof.search, pivotproof.load("cao")
    rule = replace(cao, functions=cao.chances, alpha=None, written=None)
    start = perf_counter()
    found = search("cluster-lp", start=rule if "fix" in options else None, **options)
    return perf_counter() - start, number_text(found.alpha) if found.alpha else found.verdict


def searches() -> Iterator[list[str]]:
    yield ["Search", "Factor proved", "Seconds"]
    for name in SEARCHES:
        seconds, factor = fresh(searching, name)
        yield [name, factor, figure(seconds)]
