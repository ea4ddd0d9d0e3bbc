"""Halve boxes within a cell. At a high degree a box costs far less than a simplex does.

Only near a zero of the polynomial are simplices needed, since their faces can follow it.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from functools import cache
from itertools import chain, count, pairwise, product
from math import prod
from operator import add, itemgetter, sub
from typing import Any, NamedTuple

from regions.algebra.polytope import HalfSpace, closure
from regions.clock import Deadline
from verify.prover.boxes import (
    Cell,
    Constraints,
    Expansion,
    contract,
    cutting_constraints,
    short_multiplier,
)
from verify.prover.outcome import Tree, Undecided, rough, split
from verify.prover.refinement import NegativeCorner, refine, triangulate
from verify.prover.spans import Span

MAX_DEPTH = 90
MAX_WAITING = 5 * 10**6
"""The coefficients of the boxes that wait to be halved, which take some 400 MB."""
ZERO_DEPTH = 3
"""From this many halvings on, a box with a zero at a vertex is tried as simplices."""
SPLITS_AT_A_ZERO = 30
FAILURES = 10
"""If simplices fail on this many boxes, zeros cross the cell, and halving only multiplies them."""


@cache
def _layers(degrees: tuple[int, ...], axis: int) -> tuple[list[list[int]], list[int]]:
    """The positions of the coefficients by their index on one axis; and how to undo that order."""
    layers: list[list[int]] = [[] for _ in range(degrees[axis] + 1)]
    for position, index in enumerate(product(*(range(degree + 1) for degree in degrees))):
        layers[index[axis]].append(position)
    order = list(chain(*layers))
    return layers, sorted(range(len(order)), key=order.__getitem__)


class Block(NamedTuple):
    """The tensor Bernstein coefficients, over `denominator`, of a polynomial on a box."""

    spans: tuple[Span, ...]
    degrees: tuple[int, ...]
    coefficients: Sequence[int]
    denominator: int

    @staticmethod
    def of(expansion: Expansion, spans: tuple[Span, ...]) -> Block:
        bases = [span.basis(degree) for span, degree in zip(spans, expansion.degrees, strict=True)]
        coefficients = contract(expansion.coefficients, bases)
        denominator = expansion.denominator * prod(rows[0][0] for rows in bases)
        return Block(spans, expansion.degrees, coefficients, denominator)

    def halves(self, axis: int) -> tuple[Block, Block]:
        """De Casteljau's algorithm, on whole layers at once."""
        layers, order = _layers(self.degrees, axis)
        degree = self.degrees[axis]
        rows = [[self.coefficients[position] for position in layer] for layer in layers]
        near: list[int] = []
        far: list[int] = []
        for shift in range(degree, -1, -1):
            near += [c << shift for c in rows[0]]
            far[:0] = [c << shift for c in rows[-1]]
            rows = [list(map(add, a, b)) for a, b in pairwise(rows)]
        left, right = (
            Block(
                (*self.spans[:axis], half, *self.spans[axis + 1 :]),
                self.degrees,
                itemgetter(*order)(coefficients),
                self.denominator << degree,
            )
            for half, coefficients in zip(self.spans[axis].halves, (near, far), strict=True)
        )
        return left, right

    def heights(self, half_space: HalfSpace) -> tuple[list[int], int]:
        """An affine form's coefficients, its values on an even grid, and their denominator."""
        scale = prod(span.denominator * d for span, d in zip(self.spans, self.degrees, strict=True))
        heights = [half_space.form[0] * scale]
        for slope, span, d in zip(half_space.form[1:], self.spans, self.degrees, strict=True):
            unit = slope * scale // (span.denominator * d)
            steps = [unit * (span.low * (d - k) + span.high * k) for k in range(d + 1)]
            heights = [height + step for height in heights for step in steps]
        return heights, scale * half_space.scale

    def rises(self, axis: int) -> list[int]:
        """The Bernstein coefficients of the derivative along an axis, times that side's width."""
        layers, _ = _layers(self.degrees, axis)
        c = [self.coefficients[position] for position in chain(*layers)]
        degree = self.degrees[axis]
        return [degree * rise for rise in map(sub, c[len(layers[0]) :], c)]

    def leaf(self, cutting: Constraints) -> Tree | None:
        """A leaf that proves the box, using at most one of the constraints that cut it."""
        if min(self.coefficients) >= 0:
            return "box"
        for index, half_space in cutting:
            heights, scale = self.heights(half_space)
            multiplier = short_multiplier(self.coefficients, heights, (scale, self.denominator))
            if multiplier is not None:
                return ["box", [index, str(multiplier)]]
        return None

    @property
    def widest_axis(self) -> int:
        widths = [span.interval.high - span.interval.low for span in self.spans]
        return widths.index(max(widths))


def halve(cell: Cell, budget: int, deadline: Deadline) -> Tree | NegativeCorner | Undecided:
    """A tree for the cell within `budget` halvings. The most negative coefficient goes first."""
    root: list[Any] = [None]
    queue: list[tuple[float, int, int, Block, Constraints, list[Any], int, Undecided]] = []
    ticket, failures = count(), 0
    value_at = cache(cell.expansion.at)

    def enter(
        block: Block, outer: Constraints, parent: list[Any], slot: int, depth: int
    ) -> NegativeCorner | None:
        nonlocal failures
        parent[slot] = "empty"
        if (cutting := cutting_constraints(block.spans, outer)) is None:
            return None
        if leaf := block.leaf(cutting):
            parent[slot] = leaf
            return None
        polytope = closure([span.interval for span in block.spans], [h for _, h in cutting])
        if polytope is None:
            return None
        value, corner = min((value_at(vertex), vertex) for vertex in polytope.vertices)
        if value < 0:
            return NegativeCorner(corner)
        at_a_zero = value == 0 and depth >= ZERO_DEPTH
        if at_a_zero and (patches := triangulate(cell.expansion, polytope, deadline)):
            result = refine(patches, SPLITS_AT_A_ZERO, deadline)
            if isinstance(result, NegativeCorner):
                return result
            if not isinstance(result, Undecided):
                parent[slot] = result
                return None
            failures += 1
        bound = rough(min(block.coefficients), block.denominator)
        stuck = Undecided((), corner, rough(value.numerator, value.denominator), bound)
        heapq.heappush(queue, (bound, next(ticket), depth, block, cutting, parent, slot, stuck))
        return None

    if negative := enter(Block.of(cell.expansion, cell.spans), cell.cutting, root, 0, 0):
        return negative
    for spent in count():
        if not queue:
            break
        deadline.check()
        _, _, depth, block, cutting, parent, slot, stuck = heapq.heappop(queue)
        full = len(queue) * len(block.coefficients) > MAX_WAITING
        if spent >= budget or depth >= MAX_DEPTH or failures >= FAILURES or full:
            return stuck
        axis = block.widest_axis
        halves = block.halves(axis)
        parent[slot] = node = split(axis, halves[0].spans[axis].interval, "empty", "empty")
        for slot, half in enumerate(halves, 4):
            if negative := enter(half, cutting, node, slot, depth + 1):
                return negative
    tree: Tree = root[0]
    return tree
