"""The simplex rule: split edges until no Bernstein coefficient is negative, or a corner is."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, count
from typing import Any

from regions.algebra.polytope import Point, Polytope
from regions.clock import Deadline
from verify.prover.bernstein import Index, Patch, bernstein_coefficients, indices, moved
from verify.prover.boxes import Expansion
from verify.prover.outcome import Tree, Undecided, rough

MAX_DEPTH = 200
"""Within what a checker must accept, with room for the splits above."""
MAX_SIMPLICES = 5000
MAX_COEFFICIENTS = 10**6
HALF = Fraction(1, 2)

Weights = tuple[Fraction, ...]
"""Barycentric coordinates."""
ZeroFinder = Callable[[Patch], Weights | None]


@dataclass(frozen=True)
class NegativeCorner:
    """A point of the cell's closure, which need not be a point of the cell."""

    point: Point


def triangulate(expansion: Expansion, polytope: Polytope, deadline: Deadline) -> list[Patch] | None:
    """The polynomial on each simplex of the polytope; None if that would take too much memory."""
    terms, degree, vertices = expansion.terms, expansion.degree, polytope.vertices
    simplices, patches = polytope.simplices(), []
    if len(simplices) > MAX_SIMPLICES or len(simplices) * expansion.simplex_size > MAX_COEFFICIENTS:
        return None
    for simplex in simplices:
        deadline.check()
        coefficients, denominator = bernstein_coefficients(
            terms, degree, [polytope.numerators[k] for k in simplex], polytope.denominator
        )
        corners = tuple(vertices[k] for k in simplex)
        patches.append(Patch(corners, degree, coefficients, denominator * expansion.denominator))
    return patches


def refine(
    patches: Sequence[Patch], budget: int, deadline: Deadline, find_zero: ZeroFinder | None = None
) -> Tree | NegativeCorner | Undecided:
    """A `simplices` leaf for all the patches, within `budget` splits.

    The most negative coefficient goes first, so that a search stuck at a zero cannot hide a
    counterexample. With `find_zero`, the first splits make a corner of each zero it finds.
    """
    trees: list[Any] = ["bernstein"] * len(patches)
    queue: list[tuple[float, int, int, Patch, list[Any], int, ZeroFinder | None]] = []
    ticket = count()

    def enter(
        patch: Patch, parent: list[Any], slot: int, depth: int, finder: ZeroFinder | None
    ) -> NegativeCorner | None:
        least = min(patch.coefficients)
        if least >= 0:
            return None
        value, corner = min(zip(patch.corner_values, patch.corners, strict=True))
        if value < 0:
            return NegativeCorner(corner)
        bound = rough(least, patch.denominator)
        heapq.heappush(queue, (bound, next(ticket), depth, patch, parent, slot, finder))
        return None

    for slot, patch in enumerate(patches):
        if negative := enter(patch, trees, slot, 0, find_zero):
            return negative
    for spent in count():
        if not queue:
            break
        deadline.check()
        bound, _, depth, patch, parent, slot, finder = heapq.heappop(queue)
        if spent >= budget or depth >= MAX_DEPTH:
            value, corner = min(zip(patch.corner_values, patch.corners, strict=True))
            return Undecided((), corner, rough(value, patch.denominator), bound)
        zero = finder(patch) if finder else None
        i, j, t = _towards(zero) if zero else (*_edge(patch), HALF)
        parent[slot] = node = [i, j, str(t), "bernstein", "bernstein"]
        for slot, half in enumerate(patch.split(i, j, t), 3):
            # A whole curve of zeros can never be made corners, so look only near the root.
            still = finder if zero and depth < 24 else None
            if negative := enter(half, node, slot, depth + 1, still):
                return negative
    return ["simplices", *trees]


def _towards(zero: Weights) -> tuple[int, int, Fraction]:
    """The split whose cutting plane passes through this point."""
    i, j, *_ = (corner for corner, weight in enumerate(zero) if weight)
    return i, j, zero[j] / (zero[i] + zero[j])


def _edge(patch: Patch) -> tuple[int, int]:
    """The edge whose curvature does most to pull a negative coefficient below the polynomial."""
    positions = indices(len(patch.corners), patch.degree)
    b = dict(zip(positions, patch.coefficients, strict=True))
    index, corners = _blocking_coefficient(patch, b)

    def pull(edge: tuple[int, int]) -> int:
        i, j = edge
        return index[i] * index[j] * (b[moved(index, i, j)] + b[moved(index, j, i)] - 2 * b[index])

    return max(combinations(corners, 2), key=pull)


def _blocking_coefficient(patch: Patch, b: dict[Index, int]) -> tuple[Index, list[int]]:
    """A negative coefficient, and the corners between which a split can raise it.

    At a corner where the polynomial is 0, its leading form decides. Shrinking towards the corner
    leaves that form as it is; only a narrower angle helps. The form of least degree goes first:
    at the apex of a homogeneous polynomial the form is all of it, and points to no edge.
    """
    zeros = (corner for corner, value in enumerate(patch.corner_values) if value == 0)
    nearest = {corner: max(index[corner] for index in b if b[index]) for corner in zeros}
    for corner in sorted(nearest, key=nearest.__getitem__, reverse=True):
        index = min((index for index in b if index[corner] == nearest[corner]), key=b.__getitem__)
        others = [k for k, power in enumerate(index) if power and k != corner]
        if b[index] < 0 and len(others) > 1:
            return index, others
    index = min(b, key=b.__getitem__)
    return index, [k for k, power in enumerate(index) if power]
