"""From the solver's floats to a solution that is feasible in exact arithmetic.

The factor holds for every feasible solution, so rounding a cleaned one keeps it.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import ceil, lcm

import numpy as np

from regions.algebra.metric import integers, shortest_paths
from regions.graphs.instance import Instance, NumberedCluster, Pair
from verify.clustering.lp import VIOLATION, Component

NEAR = Fraction(1, 10**6)
"""A value this close to a breakpoint or a simple fraction is taken for it."""
SIMPLE = [Fraction(k, n) for n in range(1, 21) for k in range(n + 1)]
ZERO, ONE = Fraction(0), Fraction(1)


@dataclass(frozen=True)
class Solution:
    """x_u^c and x_uv^c, by vertex and by colour. A value that is not listed is 1."""

    at_vertex: Sequence[dict[int, Fraction]]
    at_pair: dict[tuple[int, Pair], Fraction]

    @staticmethod
    def integral(clusters: Sequence[NumberedCluster]) -> Solution:
        """The solution whose value is the cost of these clusters."""
        colours = {vertex: colour for members, colour in clusters for vertex in members}
        joined = ((c, pair) for members, c in clusters for pair in combinations(members, 2))
        at_vertex = [{colours[vertex]: ZERO} for vertex in sorted(colours)]
        return Solution(at_vertex, dict.fromkeys(joined, ZERO))

    def length(self, colour: int, pair: Pair) -> Fraction:
        return self.at_pair.get((colour, pair), ONE)

    def value(self, instance: Instance) -> Fraction:
        return instance.positive_weight + sum(
            instance.joining(pair, colour) * (1 - x) for (colour, pair), x in self.at_pair.items()
        )


def cleaned(size: int, blocks: Sequence[Component], breakpoints: Iterable[Fraction]) -> Solution:
    """Snap what is near a landmark, and round the rest up, so that no detour undercuts one."""
    landmarks = sorted({*SIMPLE, *breakpoints})
    scale = 1000 * lcm(*(mark.denominator for mark in landmarks))

    @cache
    def snapped(value: float) -> int:
        exact = Fraction(min(max(value, 0), 1))
        place = bisect_left(landmarks, exact)
        nearest = min(landmarks[max(place - 1, 0) : place + 1], key=lambda mark: abs(mark - exact))
        return ceil(
            scale * (nearest if abs(nearest - exact) <= NEAR else exact + Fraction(VIOLATION))
        )

    at_vertex: list[dict[int, int]] = [{} for _ in range(size)]
    for block in blocks:
        for vertex, value in zip(block.members, block.x.diagonal().tolist(), strict=True):
            at_vertex[vertex][block.colour] = snapped(value)
    marked = {mark * scale for mark in landmarks}
    for own in at_vertex:
        own.setdefault(min(own, default=0), 0)  # A vertex with no positive edge takes any colour.
        excess = sum(own.values()) - (len(own) - 1) * scale
        # The shares must sum to 1. Values that sit on no landmark give way first.
        for colour in sorted(own, key=lambda c: (own[c] in marked, own[c])):
            before, own[colour] = own[colour], min(max(own[colour] - excess, 0), scale)
            excess -= before - own[colour]

    @cache
    def fraction(numerator: int) -> Fraction:
        return Fraction(numerator, scale)

    at_pair = {}
    for block in blocks:
        x = integers([[*map(snapped, row)] for row in block.x.tolist()], scale)
        floor = integers([at_vertex[vertex][block.colour] for vertex in block.members], scale)
        rows = shortest_paths(np.maximum(x, np.maximum.outer(floor, floor))).tolist()
        for (i, u), (j, v) in combinations(enumerate(block.members), 2):
            if rows[i][j] < scale:
                at_pair[block.colour, (u, v)] = fraction(rows[i][j])
    return Solution([{c: fraction(x) for c, x in own.items()} for own in at_vertex], at_pair)
