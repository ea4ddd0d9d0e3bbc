"""The analysis on finitely many lengths, where a function is any list of values in [0, 1]."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction

import numpy as np

from regions.analyses.protocol import Model
from regions.claim.configuration import Configuration
from regions.claim.triangle import Fixed, Triangle
from verify.search.landscape import GRID, Rated, Ticks, faces, mesh
from verify.search.pivot.landscape import PivotLandscape
from verify.search.pivot.polylines import Candidate, GridPolyline

FINE = (20, 25, 40, 50, 60, 100, 150, 200, 250, 300, 400, 500, 600, 1000, 2000, 3000)
"""Denominators, all of which divide the grid."""
FINEST = (10_000, GRID)
"""A fixed function may do worst just beside a jump, or at a breakpoint with many digits."""


class Lattice(PivotLandscape):
    """It knows all its triangles from the start, so there are no others to climb to.

    A fixed function brings no unknowns. So its edge may also have any length that makes a
    triangle flat.
    """

    nondecreasing = False
    kink_price = 1e-7

    def __init__(self, model: Model, fixed: Fixed, lengths: Iterable[int]) -> None:
        super().__init__(model, fixed)
        self.lengths = np.union1d(list(lengths), [0, GRID, *self.allowed_ends])
        for where in self.configurations:
            ticks = mesh([self.lengths] * len(where.signs))
            free = [k for k, sign in enumerate(where.signs) if sign not in fixed]
            if len(free) < len(where.signs) == 3:
                ticks = np.unique(np.hstack([ticks, *faces([self.lengths] * 3)]), axis=1)
            edges = list(zip(where.signs, where.weights, strict=True))
            keep = self.valid(where, ticks) & np.isin(ticks[free], self.lengths).all(axis=0)
            for k in range(1, len(edges)):  # Alike edges are taken in order of length.
                keep &= (edges[k - 1] != edges[k]) | (ticks[k - 1] <= ticks[k])
            self.known[where] = ticks[:, keep]

    def height(self, candidate: Candidate) -> float:
        return self.known_height(candidate)

    def sample(self, candidate: Candidate) -> Candidate:
        return {sign: GridPolyline(self.lengths, f(self.lengths)) for sign, f in candidate.items()}

    def violated(self, candidate: Candidate, alpha: float) -> Iterator[tuple[float, Triangle]]:
        """The triangles with ALG > α·LP, each with its ratio."""
        for where, ticks in self.known.items():
            ratios = self.ratios(candidate, where, ticks)
            for k in np.flatnonzero(ratios > alpha):
                yield float(ratios[k]), triangle_at(where, ticks[:, k])


def triangle_at(where: Configuration, ticks: Ticks | tuple[int, ...]) -> Triangle:
    return Triangle.of(where, tuple(Fraction(int(tick), GRID) for tick in ticks))


def blamed(rated: Rated[Candidate]) -> list[Triangle]:
    """Those with most dual weight first. The price of kinks leaves specks, which are dropped."""
    ordered = sorted(rated.blame, key=lambda key: -rated.blame[key])
    return [triangle_at(*key) for key in ordered if rated.blame[key] > 1e-4]


def lengths_near(triangles: Iterable[Triangle], denominator: int) -> set[int]:
    """The multiples of 1/denominator on either side of each of their lengths."""
    step = GRID // denominator
    lengths = {int(length * GRID) for triangle in triangles for length in triangle.lengths}
    near = {
        (tick + side * step * 3 // 4 + step // 2) // step * step
        for tick in lengths
        for side in (-1, 0, 1)
    }
    return {tick for tick in near if 0 <= tick <= GRID}
