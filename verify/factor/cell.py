"""ALG/LP on one cell, where both are polynomials, and its exact values and limits there.

Where ALG < 0, as the cluster LP's features allow, every α passes and the quotient means nothing.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import count, permutations

from regions.algebra.inequality import Inequality, value_name
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point, Polytope
from regions.claim.obligations import Obligation
from verify.prover.cells import counterexample_near

EPSILON = Polynomial.variable("e")


@dataclass(frozen=True)
class Peak:
    """The limit of ALG/LP along a path in a cell's closure, as ε falls to 0. None is ∞.

    ALG and LP are continuous on the closure, so true triangles come as near to it as one likes.
    """

    cell: RatioCell
    path: tuple[Polynomial, ...]
    ratio: Fraction | None

    @property
    def point(self) -> Point:
        return tuple(coordinate.coefficient() for coordinate in self.path)

    @property
    def attained(self) -> bool:
        return all(c.degree == 0 for c in self.path) and self.cell.contains(self.point)

    @property
    def rank(self) -> tuple[bool, Fraction, bool, int]:
        """Higher first; then one that is attained, and in short numbers."""
        length = sum(coordinate.denominator for coordinate in self.point)
        return self.ratio is None, self.ratio or Fraction(0), self.attained, -length

    def lengths_above(self, alpha: Fraction) -> Point:
        """A point of the cell itself, in short numbers, with ALG > α·LP; α is below the peak."""
        if self.ratio is not None and self.ratio <= alpha:
            raise ValueError("the peak is not above alpha")
        gap = self.cell.gap(alpha)
        on_path = (
            tuple(c.evaluate({"e": Fraction(1, 10**digits)}) for c in self.path)
            for digits in count(1)
        )
        start = next(p for p in on_path if gap.evaluate(self.cell.named(p)) < 0)
        return counterexample_near(self.cell.inequality(alpha), start, self.cell.closure.centre)


@dataclass(frozen=True, eq=False)
class RatioCell:
    """The part of an obligation where each function stays within one of its pieces."""

    obligation: Obligation
    box: dict[str, Interval]

    @staticmethod
    def around(obligation: Obligation, point: Point) -> RatioCell:
        box = dict(obligation.domain.box)
        for name, x in zip(box, point, strict=True):
            for function in obligation.domain.functions.get(name, {}).values():
                box[name] &= function.piece_at(x).interval
        return RatioCell(obligation, box)

    @property
    def key(self) -> tuple[object, ...]:
        return (self.obligation.key, *self.box.values())

    def inequality(self, alpha: Fraction) -> Inequality:
        return replace(self.obligation.at(alpha), box=self.box)

    @cached_property
    def domain(self) -> Inequality:
        return replace(self.obligation.domain, box=self.box)

    def contains(self, point: Point) -> bool:
        return self.domain.contains(point)

    def touches(self, point: Point) -> bool:
        """Whether the point is in the closure."""
        values = self.named(point)
        return all(wall.evaluate(values) >= 0 for wall in self.domain.walls)

    @cached_property
    def closure(self) -> Polytope:
        polytope = self.domain.region()
        assert polytope is not None, "a cell is made around one of its points"
        return polytope

    @cached_property
    def alg(self) -> Polynomial:
        return self.obligation.alg.substitute(self._pieces)

    @cached_property
    def lp(self) -> Polynomial:
        return self.obligation.lp.substitute(self._pieces)

    @cached_property
    def _pieces(self) -> dict[str, Polynomial]:
        return {
            value_name(length, name): piece.polynomial.rename({"x": length})
            for length, on in self.box.items()
            for name, function in self.domain.functions.get(length, {}).items()
            for piece in [function.piece_at((on.low + on.high) / 2)]
        }

    def gap(self, alpha: Fraction) -> Polynomial:
        return alpha * self.lp - self.alg

    def named(self, point: Point) -> dict[str, Fraction]:
        return dict(zip(self.box, point, strict=True))

    def peaks_at(self, point: Point, *, curves: bool = False) -> Iterator[Peak]:
        """The ratio at a point of the closure; or, where that is 0/0, its limits from the corners.

        With `curves`, also along paths that leave one edge of the cell ever so slowly.
        """
        values = self.named(point)
        alg, lp = self.alg.evaluate(values), self.lp.evaluate(values)
        if alg < 0:
            return
        if alg or lp:
            yield Peak(self, tuple(map(Polynomial.of, point)), alg / lp if lp else None)
            return
        targets = [t for t in (*self.closure.vertices, self.closure.centre) if t != point]
        for size in range(1, 3 if curves else 2):
            for chosen in permutations(targets, size):
                if peak := self._limit(point, chosen):
                    yield peak

    def _limit(self, point: Point, targets: Sequence[Point]) -> Peak | None:
        """Along point + ε(t₁ − point) + ε²(t₂ − point), which is in the closure for ε ≤ 1/2."""
        path = tuple(
            sum((EPSILON**k * (t[i] - c) for k, t in enumerate(targets, 1)), Polynomial.of(c))
            for i, c in enumerate(point)
        )
        along = dict(zip(self.box, path, strict=True))
        alg, lp = self.alg.substitute(along), self.lp.substitute(along)
        if not (alg.terms or lp.terms):
            return None
        lowest = min([*alg.terms, *lp.terms], key=len)
        above, below = alg.coefficient(*lowest), lp.coefficient(*lowest)
        return None if above < 0 else Peak(self, path, above / below if below else None)
