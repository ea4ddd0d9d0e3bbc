"""Follow a triangle as one parameter moves. Its ratio is a lower bound on the factor."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd, prod
from typing import Any

from regions import limits
from regions.algebra.formula import quotient
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point, over_common_denominator
from regions.algebra.roots import Irrational, roots_in_unit
from regions.claim.family import Family
from regions.claim.obligations import obligations_of
from regions.claim.signs import edge_order, pattern_text, tuple_text
from verify.factor.cell import EPSILON, Peak, RatioCell

X = Polynomial.variable("x")
"""The parameter, in the polynomials of this file."""
HAIR = Fraction(1, 10**9)

Line = tuple[Polynomial, ...]
"""A point of a family's cell that moves with the parameter, which is its first coordinate."""


@dataclass(frozen=True)
class Track:
    """For each value strictly inside `on`, ALG/LP is `alg`/`lp` at `lengths`, or tends to it there.

    They are polynomials in X, and `lp` is positive. `name` is the parameter's.
    """

    name: str
    on: Interval
    alg: Polynomial
    lp: Polynomial
    signs: tuple[str, ...]
    weights: tuple[Fraction, ...]
    lengths: tuple[Polynomial, ...]
    together: Polynomial | None
    attained: bool

    def ratio(self, value: Fraction) -> Fraction | None:
        """The value of the `formula`, or None at a pole."""
        above, below = (prod(f.evaluate({"x": value}) for f in side) for side in self._reduced)
        return Fraction(above, below) if below else None

    @cached_property
    def _reduced(self) -> tuple[list[Polynomial], list[Polynomial]]:
        """The ratio's factors above and below the line, each list after a whole number."""
        from regions.symbolic.conversion import irreducible_factors  # SymPy is slow to import.

        middle, scales, sides = {"x": (self.on.low + self.on.high) / 2}, [], []
        for whole in self.alg, self.lp:
            factors = [_primitive(f, middle) for f in irreducible_factors(whole)[1:]]
            product = prod(factors, start=Polynomial.of(1))
            scales.append(whole.coefficients_in_x[-1] / product.coefficients_in_x[-1])
            sides.append(Counter(factors))
        (above, below), scale = sides, scales[0] / scales[1]
        return (
            [Polynomial.of(scale.numerator), *(above - below).elements()],
            [Polynomial.of(scale.denominator), *(below - above).elements()],
        )

    @property
    def formula(self) -> str:
        """In lowest terms, in the notation of schemes."""
        above, below = self._reduced
        if not below[1:]:
            return self._text(prod(above, start=Polynomial.of(1)) / below[0].coefficient())
        divisors = [*self._powers(below)]
        divisor = f"({'*'.join(divisors)})" if divisors[1:] else divisors[0]
        return f"{'*'.join(self._powers(above)) or 1}/{divisor}"

    def _powers(self, factors: Sequence[Polynomial]) -> Iterator[str]:
        for factor, times in Counter(factors).items():
            text = self._text(factor) if len(factor.terms) < 2 else f"({self._text(factor)})"
            if text != "1":
                yield text if times == 1 else f"{text}^{times}"

    def _text(self, polynomial: Polynomial) -> str:
        return polynomial.rename({"x": self.name}).readable

    def is_factor_of(self, family: Family) -> bool:
        """Whether the family's α is this ratio, at every value."""
        names = dict.fromkeys(family.box, "x")
        above, below = quotient(family.alpha.polynomial, family.denominators)
        return above.rename(names) * self.lp == below.rename(names) * self.alg

    def to_json(self) -> dict[str, Any]:
        return {
            "from": str(self.on.low),
            "to": str(self.on.high),
            "signs": [*self.signs],
            "weights": [*map(str, self.weights)],
            "lengths": [*map(self._text, self.lengths)],
            "together": self.together and self._text(self.together),
            "attained": self.attained,
        }

    def __str__(self) -> str:
        pattern = pattern_text(self.signs) + (" as a pair" if len(self.signs) == 1 else "")
        weights = "" if set(self.weights) == {1} else f" with weights {tuple_text(self.weights)}"
        mass = f"; t = {self._text(self.together)}" if self.together else ""
        limit = "" if self.attained else ", as a limit"
        return f"{pattern}{weights} at ({', '.join(map(self._text, self.lengths))}{mass}){limit}"


def _primitive(factor: Polynomial, point: dict[str, Fraction]) -> Polynomial:
    """Its multiple with whole coefficients in lowest terms that is ≥ 0 at the point."""
    numerators, denominator = over_common_denominator(factor.terms.values())
    return factor * Fraction(
        denominator if factor.evaluate(point) >= 0 else -denominator, gcd(*numerators)
    )


class Follower:
    """For a family with one parameter. It remembers the last peak in each cell."""

    def __init__(self, family: Family) -> None:
        self.family = family
        self._seen: dict[object, Point] = {}

    def follow(self, value: Fraction, peak: Peak) -> Track | None:
        """The track through a peak of the member at this value, if it can be followed both ways."""
        cell = self._cell(value, peak)
        if cell is None:
            return None
        start = (value, *peak.point)
        first = self._line(cell, start, self._seen.get(cell.key))
        self._seen[cell.key] = start
        # A limit is taken along P + ε(T₁ − P) + ε²(T₂ − P), and the targets T move too.
        path, lines = first, [first]
        for k in range(1, max(coordinate.degree for coordinate in peak.path) + 1):
            target = (c.coefficient() + c.coefficient(*"e" * k) for c in peak.path)
            lines.append(line := self._line(cell, (value, *target)))
            path = tuple(
                c + EPSILON**k * (t - p) for c, t, p in zip(path, line, first, strict=True)
            )
        alg, lp = _leading(cell, path)
        on = self._within(cell, lines)
        if lp.evaluate({"x": value}) <= 0 or not alg.terms or not on.low < value < on.high:
            return None
        for root in roots(lp, on):
            end = root + HAIR * (value - root) if isinstance(root, Irrational) else root
            on &= Interval(on.low, end) if root > value else Interval(end, on.high)
        configuration, t = cell.obligation.configuration, cell.obligation.together
        order = edge_order(configuration.signs, configuration.weights, peak.point)
        return Track(
            name=next(iter(self.family.ranges)),
            on=on,
            alg=alg,
            lp=lp,
            signs=tuple(configuration.signs[i] for i in order),
            weights=tuple(configuration.weights[i] for i in order),
            lengths=tuple(first[1 + i] for i in order),
            together=t and t.substitute(dict(zip(cell.box, first, strict=True))),
            attained=len(lines) == 1 and cell.contains(start),
        )

    def _cell(self, value: Fraction, peak: Peak) -> RatioCell | None:
        """The family's cell that holds the peak, or else the triangles that tend to it."""
        own, pairs = peak.cell.obligation, zip(peak.point, peak.cell.closure.centre, strict=True)
        beside = tuple(p + HAIR * (c - p) for p, c in pairs)
        true = own.witness(self.family.at(self.family.values((value,))), peak.point).ratio
        obligations = obligations_of(own.configuration, self.family)
        for lengths in [peak.point, beside] if true == peak.ratio else [beside]:
            mass = own.together and own.together.evaluate(peak.cell.named(lengths))
            for obligation in obligations:
                if obligation.domain.contains(point := (value, *lengths)):
                    cell, t = RatioCell.around(obligation, point), obligation.together
                    if mass == (t and t.evaluate(cell.named(point))):
                        return cell
        return None

    def _line(self, cell: RatioCell, point: Point, earlier: Point | None = None) -> Line:
        """A line through the point, in the least face that holds it: on an edge, the edge."""
        walls = [wall for wall in cell.domain.walls if not wall.evaluate(cell.named(point))]
        still = (point[0] + 1, *point[1:])
        corners = cell.closure.vertices
        for other in (
            *([earlier] if earlier and _is_simple(point, earlier) else []),
            still,
            *corners,
        ):
            if other[0] != point[0] and not any(w.evaluate(cell.named(other)) for w in walls):
                break
        else:
            other = still
        along = (X - point[0]) / (other[0] - point[0])
        return tuple(p + along * (q - p) for p, q in zip(point, other, strict=True))

    def _within(self, cell: RatioCell, lines: Sequence[Line]) -> Interval:
        """The values at which all the lines are in the cell's closure.

        Strictly inside them, the member's own cell has points, and so has the lines in its closure.
        """
        (on,) = self.family.box.values()
        for line in lines:
            for wall in cell.domain.walls:
                height, slope = wall.substitute(dict(zip(cell.box, line, strict=True))).affine_form(
                    "x"
                )
                if slope:
                    end = -height / slope
                    on &= Interval(end, on.high) if slope > 0 else Interval(on.low, end)
                elif height < 0:
                    return Interval(on.low, on.low)
        return on


def _is_simple(point: Point, other: Point) -> bool:
    """Whether the slopes between two peaks are short fractions, and so no accident."""
    run, *rises = (q - p for p, q in zip(point, other, strict=True))
    return run != 0 and all((rise / run).denominator <= 1000 for rise in rises)


def _leading(cell: RatioCell, path: Line) -> tuple[Polynomial, Polynomial]:
    """ALG and LP on the path, times one positive polynomial, to the lowest order in ε."""
    marked = cell.alg + Polynomial.variable("#") * cell.lp
    cleared, _ = quotient(marked, cell.obligation.denominators)
    # The parameter may itself be called e, so all names change at once.
    along = cleared.substitute(dict(zip(cell.box, path, strict=True)))
    lowest = next((part for part in along.by_powers("e") if part.terms), Polynomial())
    alg, lp, *_ = [*lowest.by_powers("#"), Polynomial()]
    return alg, lp


def roots(polynomial: Polynomial, on: Interval) -> list[Fraction]:
    """Those strictly inside, in order. An `Irrational` one has many digits."""
    width = on.high - on.low
    found = roots_in_unit(polynomial.substitute({"x": on.low + width * X}), 10**limits.DIGITS)
    return [type(root)(on.low + width * root) for root in found]
