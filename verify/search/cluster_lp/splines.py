"""The search's candidates: for each sign, piecewise polynomials on common knots.

The unknowns are each piece's Bernstein coefficients, its controls. Controls in [0, 1] keep a chance
in [0, 1]. A function may jump at a knot, since that costs the prover nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from regions.algebra.bernstein import bernstein_piece, bernstein_polynomial
from regions.algebra.piecewise import UNIT, Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import FEATURES, Edge
from regions.analyses.seeded import CHANCES, budget, joins
from regions.claim.floats import Floats, Mask, function_values
from verify.search.landscape import GRID, Ticks, even_lengths

PLACES = 7
MOST_JUMPS = 8
"""A fixed rule with more breakpoints is sampled at only this many; a mesh grows by its cube."""
NO_BUDGET_AT = {"plus": 0, "minus": 1}
"""The length at which an edge of each sign has no budget."""


class Knot(NamedTuple):
    """`closed` says that the length belongs to the piece on its left."""

    length: Fraction
    closed: bool = True

    @property
    def last_tick(self) -> int:
        """Of the piece on its left."""
        return floor(self.length * GRID) if self.closed else ceil(self.length * GRID) - 1


@dataclass(frozen=True, eq=False)
class Splines:
    """One sign's functions by name: those with `controls` may move, and the `fixed` ones may not.

    `knots` are the inner ones. A function's controls are in one row, piece after piece.
    """

    sign: str
    knots: tuple[Knot, ...]
    degree: int
    controls: Mapping[str, Floats]
    fixed: Mapping[str, Piecewise]

    @cached_property
    def intervals(self) -> list[Interval]:
        ends = [Knot(Fraction(0), False), *self.knots, Knot(Fraction(1))]
        return [Interval(a.length, b.length, not a.closed, b.closed) for a, b in pairwise(ends)]

    @property
    def size(self) -> int:
        """The controls of one function."""
        return len(self.intervals) * (self.degree + 1)

    def mesh(self, parts: int) -> tuple[int, ...]:
        """Even steps, with both sides of each knot and enough lengths in each short piece."""
        ticks = {*even_lengths(parts)}
        for a, b in pairwise(self._ends):
            if (b - a) * parts < self.degree * GRID:
                ticks |= {round(x) for x in np.linspace(a, b, self.degree + 1)}
        jumps = [knot for f in self.fixed.values() for knot in knots_of(f)][:MOST_JUMPS]
        ticks |= {knot.last_tick + side for knot in (*self.knots, *jumps) for side in (0, 1)}
        return tuple(sorted(ticks))

    @cached_property
    def scale(self) -> Floats:
        """√b near each control. A pair's inequality holds a feature to about this size."""
        return np.asarray(np.sqrt(budget(self._near_controls)))

    @property
    def movable(self) -> list[Knot]:
        """The knots at which no fixed function breaks."""
        held = {knot for f in self.fixed.values() for knot in knots_of(f)}
        return [knot for knot in self.knots if knot not in held]

    def basis(self, ticks: Ticks) -> Floats:
        """The weight of each control (a row) in the value at each length (a column)."""
        piece, n = np.searchsorted([knot.last_tick for knot in self.knots], ticks), self.degree
        share = (ticks - self._ends[piece]) / np.diff(self._ends)[piece]
        weights = np.zeros((self.size, len(ticks)))
        first = piece * (n + 1) * len(ticks) + np.arange(len(ticks))
        for k in range(n + 1):
            weights.ravel()[first + k * len(ticks)] = bernstein_polynomial(n, k, share)
        return weights

    def edge(self, ticks: Ticks) -> Edge:
        x, basis = ticks / GRID, self.basis(ticks)
        values = {name: function_values(f, x) for name, f in self.fixed.items()}
        return Edge(self.sign, x, values | {n: row @ basis for n, row in self.controls.items()})

    def free(self, name: str) -> Mask:
        """The controls that are not forced. The others are 1 for a chance at length 0, else 0.

        Where the budget vanishes, the cost must vanish exactly, whatever α is. That is so on a plus
        edge of length 0, to second order, and on triangles from which nobody joins the pivot.
        """
        free = np.ones(self.size, bool)
        if name not in CHANCES and all(chance in self.fixed for chance in CHANCES):
            free[:-1] = joins(self._near_controls)[:-1] > 1e-5
        if NO_BUDGET_AT[self.sign] == 0:
            free[: 2 if name == "inside" else 1] = False
        # A seed holds two long plus edges with a chance of first order, but so is their budget.
        free[-1] &= NO_BUDGET_AT[self.sign] != 1 and name.startswith(("inside", "variance"))
        return free

    def with_controls(self, controls: Mapping[str, Floats]) -> Splines:
        """With the nearest controls to these that are allowed."""
        allowed = {}
        for name, row in controls.items():
            forced = np.zeros(self.size)
            forced[: 2 if name == "inside" else 1] = (
                NO_BUDGET_AT[self.sign] == 0 and name in CHANCES
            )
            allowed[name] = np.where(self.free(name), row, forced)
        chances = {name: allowed[name].clip(0, 1) for name in CHANCES if name in allowed}
        return replace(self, controls=allowed | chances)

    def fitted(self, values: Mapping[str, Floats]) -> Splines:
        """With the functions nearest to those that have these values at `probes`."""
        inverse = np.linalg.pinv(self.basis(self.probes))
        return self.with_controls({name: row @ inverse for name, row in values.items()})

    @cached_property
    def probes(self) -> Ticks:
        """Lengths inside each piece, enough to determine it."""
        parts = (np.linspace(a + 1, b - 1, 8 * self.degree) for a, b in pairwise(self._ends))
        return np.concatenate([*parts]).round().astype(np.int64)

    def on(self, knots: Iterable[Knot]) -> Splines:
        """The nearest functions with these knots."""
        other = replace(self, knots=tuple(sorted(knots)))
        values = self.edge(other.probes).values
        return other.fitted({name: values[name] for name in self.controls})

    def exact(self) -> dict[str, Piecewise]:
        """By name, in a scheme's order. A vector ends with its last entry that is not 0."""
        moved = {n: self._exact(c) for n, c in self.controls.items() if n in CHANCES or c.any()}
        found = {**self.fixed, **moved}
        names = list(CHANCES)
        for vector in FEATURES:
            entries = [int(n.removeprefix(vector)) for n in found if n.startswith(vector)]
            names += [f"{vector}{k + 1}" for k in range(max(entries, default=0))]
        return {name: found.get(name, constant(0)) for name in names}

    def _exact(self, controls: Floats) -> Piecewise:
        pieces, n = [], self.degree
        for interval, row in zip(self.intervals, controls.reshape(-1, n + 1), strict=True):
            rounded = [Fraction(round(c * 10**PLACES), 10**PLACES) for c in row]
            pieces.append(bernstein_piece(interval, rounded))
        return Piecewise(tuple(pieces))

    @cached_property
    def _ends(self) -> Floats:
        return np.array([0, *(float(knot.length * GRID) for knot in self.knots), GRID])

    @cached_property
    def _near_controls(self) -> Edge:
        """At the lengths where each control weighs most, with the values of what is fixed."""
        parts = (np.linspace(a + 1, b - 1, self.degree + 1) for a, b in pairwise(self._ends))
        x = np.concatenate([*parts]) / GRID
        return Edge(self.sign, x, {name: function_values(f, x) for name, f in self.fixed.items()})


Candidate = Mapping[str, Splines]
"""By sign."""


def constant(value: int) -> Piecewise:
    return Piecewise((Piece(UNIT, Polynomial.of(value)),))


def knots_of(function: Piecewise) -> Iterator[Knot]:
    return (Knot(p.interval.high, p.interval.high_closed) for p in function.pieces[:-1])
