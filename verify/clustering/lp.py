"""CC-LP, wCC-LP and CCC-LP on HiGHS, with constraints added only as they are violated.

With one colour, CCC-LP is the other two. Each colour needs variables only within a connected
component of its own edges: putting 1 everywhere else breaks no constraint and costs no more.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from signal import SIGINT, getsignal, signal
from threading import current_thread, main_thread
from types import FrameType

import highspy
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from regions.algebra.metric import Matrix
from regions.clock import Deadline, Progress, TimeLimit, silent
from regions.errors import InputError
from regions.graphs.instance import Instance
from regions.graphs.size import MOST_VARIABLES

VIOLATION = 1e-8
UNEVEN = 1000
"""With weights that differ by more than this factor, the solver goes on to a vertex."""
SIMPLEX_STEPS = 0.5
"""A round that takes more steps than this for each variable hands over to the interior method."""
DETOURS = {"simplex": 1, "ipm": 8}
"""The triangles that a round adds for each pair. The interior method starts each round afresh."""


@dataclass(frozen=True)
class Component:
    """A component of one colour. `x` has x_uv for its `members`, and x_u on the diagonal."""

    colour: int
    members: tuple[int, ...]
    x: Matrix


def components(instance: Instance) -> Iterator[tuple[int, tuple[int, ...]]]:
    """The colour and the members of each block."""
    size = len(instance.vertices)
    by_colour: dict[int, list[tuple[int, int]]] = {}
    for pair, colour in instance.positive.items():
        by_colour.setdefault(colour, []).append(pair)
    for colour, pairs in sorted(by_colour.items()):
        edges = coo_array((np.ones(len(pairs)), np.transpose(pairs)), shape=(size, size))
        _, part = connected_components(edges, directed=False)
        for number in np.flatnonzero(np.bincount(part) > 1):
            yield colour, tuple(np.flatnonzero(part == number).tolist())


def solve(instance: Instance, deadline: Deadline, progress: Progress = silent) -> list[Component]:
    """An optimal solution, in floats and so only to a tolerance."""
    columns, costs = _variables(instance)
    if not columns:
        return []
    highs, method = _relaxation(columns, costs), "simplex"
    added: set[tuple[int, ...]] = set()
    while True:
        progress(0, 1, f"{highs.getNumRow():,} constraints")
        highs.setOptionValue("solver", method)
        _run(highs, deadline)
        status = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kIterationLimit and method == "simplex":
            method = "ipm"
            highs.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
            continue
        if status != highspy.HighsModelStatus.kOptimal:
            raise InputError(f"HiGHS could not solve the LP: {highs.modelStatusToString(status)}")
        x, known = np.array(highs.getSolution().col_value), len(added)
        for block in columns:
            for entries in _violated(block.x, x, DETOURS[method]):
                # A row that is there already is violated only by the solver's own tolerance.
                if rows := [row for row in map(tuple, entries.tolist()) if row not in added]:
                    added.update(rows)
                    add_rows(highs, np.array(rows, np.int32))
        if len(added) == known:
            return [Component(block.colour, block.members, x[block.x]) for block in columns]


def _relaxation(columns: list[Component], costs: Matrix) -> highspy.Highs:
    """The LP with no inequalities yet."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("simplex_iteration_limit", int(SIMPLEX_STEPS * max(len(costs), 2000)))
    # Any optimum serves, and a vertex costs more. But the interior method stops at a relative gap,
    # in which the light pairs are lost beside heavy ones.
    sizes = np.abs(costs[costs != 0]).tolist() or [1]
    highs.setOptionValue("run_crossover", "on" if max(sizes) > UNEVEN * min(sizes) else "choose")
    for tolerance in ("primal_feasibility", "dual_feasibility", "ipm_optimality"):
        highs.setOptionValue(f"{tolerance}_tolerance", VIOLATION / 10)
    highs.addVars(len(costs), np.zeros(len(costs)), np.ones(len(costs)))
    highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
    shares: dict[int, list[int]] = {}
    for block in columns:
        for vertex, column in zip(block.members, block.x.diagonal(), strict=True):
            shares.setdefault(vertex, []).append(column)
    for own in shares.values():  # The shares 1 − x_u of a vertex sum to 1.
        highs.addRow(len(own) - 1, len(own) - 1, len(own), np.array(own), np.ones(len(own)))
    return highs


def _run(highs: highspy.Highs, deadline: Deadline) -> None:
    """HiGHS swallows an exception in its callback, so Ctrl-C's waits until HiGHS has stopped."""
    raised: list[BaseException] = []
    usual = getsignal(SIGINT)

    def relay(number: int, frame: FrameType | None) -> None:
        try:
            if callable(usual):
                usual(number, frame)
        except BaseException as error:
            raised.append(error)

    for callback in (highs.cbSimplexInterrupt, highs.cbIpmInterrupt):
        callback.clear()
        callback.subscribe(lambda event: event.interrupt(deadline.passed or bool(raised)))
    relayed = current_thread() is main_thread() and callable(usual)
    try:
        if relayed:
            signal(SIGINT, relay)
        highs.run()
    finally:
        if relayed and getsignal(SIGINT) is relay:  # The caller's handler may have set another.
            signal(SIGINT, usual)
    if raised:
        raise raised[0]
    if deadline.passed:
        raise TimeLimit("The time limit was reached before the LP was solved.")


def _variables(instance: Instance) -> tuple[list[Component], Matrix]:
    """Blocks that hold the number of each variable, and the objective up to scale and shift."""
    parts = list(components(instance))
    size = sum(len(members) * (len(members) + 1) // 2 for _, members in parts)
    if size > MOST_VARIABLES:
        raise InputError(
            f"the LP would have {size:,} variables, past the limit of {MOST_VARIABLES:,}: "
            "that is about 300 connected vertices with signs, or 300/√L with L colours"
        )
    blocks, costs = [], list[float]()
    for colour, members in parts:
        column = np.diag(np.arange(len(members), dtype=np.int32) + len(costs))
        costs += [0] * len(members)
        for (i, u), (j, v) in combinations(enumerate(members), 2):
            column[i, j] = column[j, i] = len(costs)
            costs.append(-float(instance.joining((u, v), colour)))
        blocks.append(Component(colour, members, column))
    sizes = np.abs([cost for cost in costs if cost] or [1])
    # Tolerances are absolute, so put the small and the large weights on either side of 1.
    return blocks, np.array(costs) / np.sqrt(sizes.max() * max(sizes.min(), sizes.max() / 1e16))


def _violated(column: Matrix, solution: Matrix, detours: int) -> Iterator[Matrix]:
    """Rows of variables, of which the first exceeds the sum of the others.

    These are x_u ≤ x_uv, and for each pair its worst triangles.
    """
    x = solution[column]
    end, other = np.nonzero(x.diagonal()[:, None] > x + VIOLATION)
    yield np.stack([column[end, end], column[end, other]], axis=1)
    # Ties are common, and taking the first would send every detour through the same few vertices.
    noise = np.random.default_rng(0).random(x.shape) * VIOLATION / 10
    triangles = []
    for u in range(len(x) - 1):
        v = np.arange(u + 1, len(x))
        w = np.argsort(x[u] + x[v] + noise[v], axis=1)[:, :detours]
        v, w = np.repeat(v, w.shape[1]), w.ravel()
        rows = np.stack([column[u, v], column[u, w], column[v, w]], axis=1)
        triangles.append(rows[x[u, v] > x[u, w] + x[v, w] + VIOLATION])
    yield np.concatenate(triangles)


def add_rows(highs: highspy.Highs, entries: Matrix) -> None:
    """In each row, the first variable is at most the sum of the others."""
    count, width = entries.shape
    values = np.tile([1.0, -1.0, -1.0][:width], count)
    starts = np.arange(count, dtype=np.int32) * width
    lower, upper = np.full(count, -highspy.kHighsInf), np.zeros(count)
    highs.addRows(count, lower, upper, entries.size, starts, entries.ravel(), values)
