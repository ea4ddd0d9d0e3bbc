"""Strict claims. g > 0 is proved as g ≥ ε·Π hᵏ, over the strict constraints h > 0."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from regions.algebra.inequality import Inequality
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point
from verify.prover.outcome import Outcome, Proved, Refuted, Tree, Undecided

MARGINS = tuple(Fraction(1, 10**digits) for digits in (3, 6, 12, 24))
USUAL_POWER = 3
MAX_DEGREE = 30
MAX_COEFFICIENTS = 10**4
"""Higher powers than the usual are tried only while the margin stays within these two."""

Prove = Callable[[Polynomial], Outcome]
"""Decides whether a polynomial is ≥ 0 on the inequality's region."""


class Proof(NamedTuple):
    """A tree, and for a strict claim its margin as it stands in a certificate."""

    tree: Tree
    margin: dict[str, Any] | None = None


def positive(inequality: Inequality, prove: Prove) -> Proof | Refuted | Undecided:
    """Show g > 0, where the box is closed: g may tend to 0 only where some h does."""
    near: Point = ()
    needed = 0
    for power, floor in enumerate(_floors(inequality)):
        stuck = False
        for epsilon in MARGINS:
            if power < needed:
                break
            outcome = prove(inequality.polynomial - epsilon * floor)
            if isinstance(outcome, Proved):
                powers = [power * condition.strict for condition in inequality.constraints]
                return Proof(outcome.tree, {"epsilon": str(epsilon), "powers": powers})
            if zero := zero_near(inequality, near := outcome.point):
                return zero
            if isinstance(outcome, Refuted):
                needed = max(needed, _needed_power(inequality, near))
            elif stuck:
                break
            stuck = isinstance(outcome, Undecided)  # One margin may be just the least value.
    return Undecided(point=near)


def _floors(inequality: Inequality) -> Iterator[Polynomial]:
    """Π hᵏ for k = 0, 1, …, up to the degree of g: it vanishes to no higher order."""
    yield (floor := Polynomial.of(1))
    strict = [condition.polynomial for condition in inequality.constraints if condition.strict]
    for power in range(1, max(USUAL_POWER, inequality.polynomial.degree) + 1) if strict else ():
        size = prod(power * sum(v in h.variables for h in strict) + 1 for v in inequality.box)
        if power > USUAL_POWER and (power * len(strict) > MAX_DEGREE or size > MAX_COEFFICIENTS):
            return
        yield (floor := prod(strict, start=floor))


def _needed_power(inequality: Inequality, inside: Point) -> int:
    """A bound on k: from a zero in the closure to `inside`, Π hᵏ must rise no faster than g."""
    needed, t = 0, Polynomial.variable("t")
    end = dict(zip(inequality.box, inside, strict=True))
    for denominator in 1, 2, 10, 100:
        start = {name: x.limit_denominator(denominator) for name, x in end.items()}
        touched = sum(c.strict and not c.polynomial.evaluate(start) for c in inequality.constraints)
        if touched and all(wall.evaluate(start) >= 0 for wall in inequality.walls):
            ray = {name: x + (end[name] - x) * t for name, x in start.items()}
            order = min(map(len, inequality.polynomial.substitute(ray).terms), default=0)
            needed = max(needed, -(-order // touched))
    return needed


def zero_near(inequality: Inequality, start: Point) -> Refuted | None:
    """Where the polynomial is very small, a point in short numbers may refute a strict claim."""
    for digits in range(1, 9) if start else ():
        point = tuple(c.limit_denominator(10**digits) for c in start)
        if inequality.contains(point) and inequality.value(point) <= 0:
            return Refuted(point)
    return None
