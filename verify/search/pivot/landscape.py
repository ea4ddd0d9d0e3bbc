"""The landscape of an LP-Pivot model, over polylines."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import ceil, floor

import numpy as np

from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Model
from regions.claim.configuration import Configuration
from regions.claim.floats import Floats, alg_and_lp, function_values
from verify.search.landscape import FLOOR, GRID, Landscape, Ticks, even_lengths, faces, mesh
from verify.search.pivot.polylines import Candidate


class PivotLandscape(Landscape[Candidate]):
    """`fixed` holds the functions that candidates lack."""

    nondecreasing = True
    """Whether candidates must rise from (0, 0) to (1, 1)."""
    kink_price = 1e-4
    """It keeps slack stretches straight, and hardly moves the factor."""

    def __init__(self, model: Model, fixed: Mapping[str, Piecewise]) -> None:
        super().__init__(model)
        self.fixed, self.floor = fixed, FLOOR
        self.allowed_ends = _allowed_ends(model, self.configurations)
        ends = {s: [round(x * GRID) for x in f.breakpoints] for s, f in fixed.items()}
        self._breaks = {s: np.add.outer(ticks, [-1, 0, 1]).ravel() for s, ticks in ends.items()}

    def rounded(self, candidate: Candidate, where: Configuration, ticks: Ticks) -> list[Floats]:
        return [
            candidate[sign](x) if sign in candidate else function_values(self.fixed[sign], x / GRID)
            for sign, x in zip(where.signs, ticks, strict=True)
        ]

    def terms(
        self, where: Configuration, ticks: Ticks, rounded: Sequence[Floats]
    ) -> tuple[Floats, Floats]:
        return alg_and_lp(self.model, where, list(ticks / GRID), rounded)

    def ratios(self, candidate: Candidate, where: Configuration, ticks: Ticks) -> Floats:
        alg, lp = self.terms(where, ticks, self.rounded(candidate, where, ticks))
        return alg / (np.abs(lp) + self.floor)

    def samples(self, candidate: Candidate, where: Configuration) -> Ticks:
        corners = [candidate[s].knots if s in candidate else self._breaks[s] for s in where.signs]
        near_ends = [GRID // 1000, GRID - GRID // 1000]
        coarse, fine = ([*even_lengths(n), *near_ends, *self.allowed_ends] for n in (8, 40))
        axes = [np.union1d(c, fine) for c in corners]
        if len(axes) == 1:
            parts = [np.array(axes)]
        else:
            parts = [mesh([np.union1d(c, coarse) for c in corners]), *faces(axes)]
        ticks = np.hstack(parts)
        return ticks[:, self.valid(where, ticks)]


def _allowed_ends(model: Model, configurations: Sequence[Configuration]) -> list[int]:
    """The ends of the lengths that `where` allows a pair, since a grid can miss a narrow range."""
    ends = set()
    for where in (c for c in configurations if len(c.signs) == 1):
        allowed = Inequality(Polynomial(), {"x": UNIT}, where.allowed(model))
        if region := allowed.region():
            low, high = ceil(region.vertices[0][0] * GRID), floor(region.vertices[-1][0] * GRID)
            for tick, inwards in (low, 1), (high, -1):
                ends.add(tick if allowed.contains((Fraction(tick, GRID),)) else tick + inwards)
    return sorted(tick for tick in ends if 0 < tick < GRID)
