"""`cluster`: its LP beside the LP with every triangle, and how soon it refuses a large file."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations
from math import isclose
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import highspy
import networkx as nx
import numpy as np

import pivotproof
from benchmarks.timing import figure, fresh, peak_megabytes, whole_process
from regions.clock import Deadline
from regions.graphs.objects import from_graph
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
BANNER = "%%MatrixMarket matrix coordinate pattern symmetric"
TOO_LARGE: dict[str, Callable[[], Iterable[str]]] = {
    "A million edges on two million vertices": lambda: ["u,v", *_matching("{},{}", 10**6)],
    "The same, with no header": lambda: _matching("{} {}", 10**6),
    "Five million copies of one edge": lambda: ["u,v", *["a,b"] * 4_999_999],
    "All pairs of 1,000 vertices, as +": lambda: ["u,v,label", *_pairs("{},{},+", 1000)],
    "All pairs of 1,000 vertices, with weights": lambda: [
        "u,v,label,weight",
        *_pairs("{},{},-,2.5", 1000),
    ],
    "The 1,001st vertex after 499,500 rows": lambda: ["u,v,label", *_pairs("{},{},-", 1001)],
    "Pajek, two million vertices": lambda: [
        "*Vertices 2000000",
        "*Edges",
        *_matching("{} {}", 10**6),
    ],
    "Matrix Market, two million vertices": lambda: [
        BANNER,
        "2000000 2000000 1000000",
        *_matching("{} {}", 10**6),
    ],
    "GML, 900,000 vertices": lambda: [
        "graph [",
        *(f"node [ id {k} ]" for k in range(900_000)),
        "]",
    ],
    "GraphML, 900,000 vertices": lambda: [
        "<graphml><graph>",
        *(f'<node id="{k}"/>' for k in range(900_000)),
        "</graph></graphml>",
    ],
    "Pajek, all pairs of 1,000 vertices": lambda: [
        "*Vertices 1000",
        "*Edges",
        *_pairs("{} {}", 1000),
    ],
    "GML, all pairs of 1,000 vertices": lambda: [
        "graph [",
        *(f"node [ id {k + 1} ]" for k in range(1000)),
        *_pairs("edge [ source {} target {} ]", 1000),
        "]",
    ],
    "GraphML, all pairs of 1,000 vertices": lambda: [
        "<graphml><graph>",
        *(f'<node id="{k + 1}"/>' for k in range(1000)),
        *_pairs('<edge source="{}" target="{}"/>', 1000),
        "</graph></graphml>",
    ],
}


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


def refusals() -> Iterator[Sequence[str]]:
    """The whole command, from Python's start to exit 2."""
    yield ["File", "Its MB", "Refused in s", "Peak MB"]
    with TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for name, lines in TOO_LARGE.items():
            size = path.write_text("\n".join(lines()) + "\n", encoding="ascii", newline="\n")
            seconds, megabytes = whole_process(["cluster", str(path)], runs=3, code=2)
            yield [name, f"{size / 1e6:.1f}", figure(seconds), f"{megabytes:.0f}"]


def _matching(row: str, edges: int) -> Iterator[str]:
    return (row.format(2 * k + 1, 2 * k + 2) for k in range(edges))


def _pairs(row: str, size: int) -> Iterator[str]:
    """Each new vertex comes as late as it can."""
    return (row.format(u + 1, v + 1) for v in range(size) for u in range(v))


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
