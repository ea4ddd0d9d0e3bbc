"""The search's candidates: polylines in floats, on a fine grid of lengths."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from regions.algebra.piecewise import Piecewise
from regions.claim.floats import Floats
from regions.formulas.pieces import polyline
from verify.search.landscape import GRID, Ticks


@dataclass(frozen=True, eq=False)
class GridPolyline:
    """Through (0, 0) and (1, 1). `knots` are in ticks of the grid."""

    knots: Ticks
    values: Floats

    @staticmethod
    def through(function: Piecewise, pieces: int) -> GridPolyline:
        """A nondecreasing polyline near the function. A jump becomes a steep piece."""
        corners = {round(x * GRID) for x in function.breakpoints}
        jumps = {
            round(end * GRID) + side * GRID // 1000
            for piece in function.pieces
            for end, side in ((piece.interval.low, 1), (piece.interval.high, -1))
            if piece(end) != function(end)
        }
        even = {GRID * k // pieces for k in range(pieces + 1)}
        knots = np.array(sorted(k for k in corners | jumps | even if 0 <= k <= GRID))
        values = np.array([float(function(Fraction(int(k), GRID))) for k in knots])
        values[0], values[-1] = 0, 1
        return GridPolyline(knots, np.maximum.accumulate(values))

    @property
    def pieces(self) -> int:
        return len(self.knots) - 1

    def __call__(self, ticks: Ticks) -> Floats:
        return np.interp(ticks, self.knots, self.values)

    @property
    def kinks(self) -> Floats:
        """How far each inner value lies above the chord between its neighbours."""
        return self.kink_matrix @ self.values

    @property
    def kink_matrix(self) -> Floats:
        widths, rows = np.diff(self.knots), np.arange(self.pieces - 1)
        share = widths[:-1] / (widths[:-1] + widths[1:])
        matrix = np.zeros((self.pieces - 1, self.pieces + 1))
        matrix[rows, rows], matrix[rows, rows + 1], matrix[rows, rows + 2] = share - 1, 1, -share
        return matrix

    def on(self, knots: Ticks) -> GridPolyline:
        knots = np.union1d(knots, [0, GRID])
        return GridPolyline(knots, self(knots))

    def without(self, index: int) -> GridPolyline:
        return GridPolyline(np.delete(self.knots, index), np.delete(self.values, index))

    def straightened(self) -> GridPolyline:
        """The same function, without the knots at which it does not bend."""
        return self.on(self.knots[1:-1][np.abs(self.kinks) > 1e-8])

    def within(self, pieces: int) -> GridPolyline:
        """With the slightest kinks dropped, one by one."""
        f = self.straightened()
        while f.pieces > pieces:
            f = f.without(int(np.abs(f.kinks).argmin()) + 1)
        return f

    def with_value(self, index: int, value: float) -> GridPolyline:
        """The values on either side give way, so that it stays nondecreasing."""
        before, after = self.values[:index], self.values[index + 1 :]
        values = [*np.minimum(before, value), value, *np.maximum(after, value)]
        return replace(self, values=np.array(values))

    def exact(self) -> Piecewise:
        """With values rounded to seven places."""
        values = (Fraction(round(value * 10**7), 10**7) for value in self.values)
        return polyline(
            [(Fraction(int(k), GRID), v) for k, v in zip(self.knots, values, strict=True)]
        )


Candidate = Mapping[str, GridPolyline]
"""The functions that may move, by sign."""
