"""The LP with constraints added as they are violated, beside the LP with every triangle."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations
from math import isclose
from time import perf_counter

import highspy
import networkx as nx
import numpy as np

import pivotproof
from benchmarks.timing import figure, fresh, peak_megabytes
from regions.clock import Deadline
from regions.reading.graphs.objects import from_graph
from verify.clustering import lp
from verify.clustering.cleaning import cleaned

GRAPHS = {
    "Karate club": nx.karate_club_graph,
    "Les Misérables": nx.les_miserables_graph,
    "5 groups, 0.8 in, 0.05 out": partial(nx.planted_partition_graph, 5, 20, 0.8, 0.05, seed=0),
    "G(n, 0.1)": partial(nx.gnp_random_graph, 100, 0.1, seed=0),
    "G(n, 0.3)": partial(nx.gnp_random_graph, 100, 0.3, seed=0),
    "G(n, 0.5)": partial(nx.gnp_random_graph, 100, 0.5, seed=0),
    "G(n, 0.7)": partial(nx.gnp_random_graph, 100, 0.7, seed=0),
}
PATIENCE = 120.0


def comparison() -> Iterator[Sequence[str]]:
    peers = ("Full, simplex s", "Full, interior s", "Full MB")
    yield ["Graph", "Vertices", "LP value", "Mean cost", "Polished", "Ours s", "Ours MB", *peers]
    for name, make in GRAPHS.items():
        seconds, value, megabytes = fresh(_ours, graph := make())
        full = [fresh(_full, graph, method) for method in ("simplex", "ipm")]
        finished = [other for _, other, _ in full if other is not None]
        if not all(isclose(value, other, rel_tol=1e-6) for other in finished):
            raise RuntimeError(f"{name}: the values differ: {value} against {finished}")
        result = pivotproof.cluster(graph, runs=100, polish=True)
        costs = [f"{float(result.mean_cost):.1f}", str(result.cost)]
        row = [name, str(len(graph)), f"{value:g}", *costs, figure(seconds)]
        times = [f"> {PATIENCE:.0f}" if other is None else figure(s) for s, other, _ in full]
        yield [*row, f"{megabytes:.0f}", *times, f"{min(run[2] for run in full):.0f}"]


def _ours(graph: nx.Graph) -> tuple[float, float, float]:
    instance, start = from_graph(graph), perf_counter()
    value = cleaned(len(graph), lp.solve(instance, Deadline()), []).value(instance)
    return perf_counter() - start, float(value), peak_megabytes()


def _full(graph: nx.Graph, method: str) -> tuple[float, float | None, float]:
    """Only HiGHS's own run is timed."""
    size = len(graph)
    upper = np.triu_indices(size, 1)
    costs = np.where(nx.to_numpy_array(graph, weight=None)[upper] > 0, 1.0, -1.0)
    column = np.zeros((size, size), np.int32)
    column[upper] = np.arange(len(costs))
    u, v, w = np.transpose(list(combinations(range(size), 3)))
    sides = np.stack([column[u, v], column[v, w], column[u, w]], axis=1)
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("solver", method)
    highs.setOptionValue("run_crossover", "choose")
    highs.setOptionValue("time_limit", PATIENCE)
    highs.addVars(len(costs), np.zeros(len(costs)), np.ones(len(costs)))
    highs.changeColsCost(len(costs), column[upper], costs)
    lp.add_rows(highs, np.concatenate([np.roll(sides, turn, axis=1) for turn in range(3)]))
    start = perf_counter()
    highs.run()
    seconds, solved = perf_counter() - start, highs.getModelStatus().name == "kOptimal"
    value = highs.getObjectiveValue() + np.count_nonzero(costs < 0) if solved else None
    return seconds, value, peak_megabytes()
