"""Few polynomial pieces with short coefficients that follow a monotone function.

A polynomial whose Bernstein coefficients are in order is monotone. So each piece lies between
its end values exactly, whatever the samples have missed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import ceil, log10, pi, sin
from typing import NamedTuple

import mpmath

from regions.algebra.bernstein import bernstein_piece, bernstein_polynomial
from regions.algebra.piecewise import Interval, Piece
from regions.display import shortest_decimal
from regions.errors import InputError
from regions.formulas.sampling import Function

_NARROWEST = Fraction(1, 10**24)
_MARGIN = 0.75
"""The share of the tolerance that the samples may use up. The rest is for the points between."""
# Least squares at Chebyshev's points comes close to the least greatest error.
_NODES = [Fraction(round(10**4 * sin(pi * k / 40) ** 2), 10**4) for k in range(1, 20)]
_NODES = [Fraction(1, 1000), *_NODES, Fraction(999, 1000)]


class FittedKnot(NamedTuple):
    x: Fraction
    value: Fraction


@dataclass(frozen=True)
class Target:
    """`slopes` has f′ at those of 0 and 1 where it is finite, and is to be kept."""

    f: Function
    tolerance: float
    slopes: Mapping[Fraction, Fraction]

    @property
    def degree(self) -> int:
        """A higher degree needs fewer pieces, and makes each slower to prove."""
        return min(8, max(3, ceil(-log10(self.tolerance)) - 1))

    def allowed(self, x: Fraction) -> float:
        """The factor depends on f(x)/x near 0, and likewise near 1: there errors are relative."""
        return self.tolerance * min([1, *(10 * float(abs(x - end)) or 1 for end in self.slopes)])

    def rounded(self, value: Fraction, x: Fraction) -> Fraction:
        return round(value, ceil(-log10(self.allowed(x) / 5)))


def too_wild(x: Fraction) -> InputError:
    return InputError(
        f"the formula is too wild to fit near x = {float(x):.4g}; "
        "smooth it there, or give approximate a larger tolerance"
    )


def fit(target: Target, start: FittedKnot, stop: FittedKnot) -> Iterator[Piece]:
    """Pieces on [start, stop) that join up, each nearly as long as it can be."""

    def attempt(x: Fraction) -> tuple[FittedKnot, list[Fraction] | None]:
        end = (
            stop
            if x == stop.x
            else FittedKnot(x, _between(target.rounded(target.f(x), x), start, stop))
        )
        return end, _controls(target, start, end)

    while start.x < stop.x:
        smooth = stop.x in target.slopes
        end, controls = attempt(_furthest(lambda x: bool(attempt(x)[1]), start.x, stop.x, smooth))
        assert controls
        yield bernstein_piece(Interval(start.x, end.x, True, False), controls)
        start = end


def _furthest(
    fits: Callable[[Fraction], bool], low: Fraction, high: Fraction, smooth: bool
) -> Fraction:
    if fits(high):
        return high
    good, bad = low, high
    # Near a singularity at either end, what counts is the ratio of the distances from it.
    # At a `smooth` end only the kept slope may stand in the way, and coming nearer is no gain.
    while 8 * (bad - good) > (good - low if smooth else min(good - low, high - good)):
        if bad - good < _NARROWEST:
            raise too_wild(good)
        third = (bad - good) / 3
        x = shortest_decimal(good + third, bad - third)
        good, bad = (x, bad) if fits(x) else (good, x)
    return good


def _controls(target: Target, start: FittedKnot, end: FittedKnot) -> list[Fraction] | None:
    """The Bernstein coefficients of a fit of the least degree, if there is one."""
    width, rise = end.x - start.x, end.value - start.value
    points = [start.x + width * t for t in _NODES]
    heights = [float(target.f(x) - start.value) for x in points]
    allowed = [_MARGIN * target.allowed(x) for x in points]
    for degree in range(1, target.degree + 1):
        known = {0: Fraction(0), degree: rise}
        if start.x in target.slopes:
            known.setdefault(1, target.slopes[start.x] * width / degree)
        if end.x in target.slopes:
            known.setdefault(degree - 1, rise - target.slopes[end.x] * width / degree)
        controls = [start.value]
        for k, offset in enumerate(_least_squares(degree, known, heights)[1:], 1):
            control = start.value + offset
            if k not in known:
                control = target.rounded(control, start.x + width * k / degree)
            controls.append(_between(control, FittedKnot(start.x, controls[-1]), end))
        fitted = _at_nodes([float(control - start.value) for control in controls])
        if all(abs(a - b) <= most for a, b, most in zip(fitted, heights, allowed, strict=True)):
            return controls
    return None


def _between(value: Fraction, a: FittedKnot, b: FittedKnot) -> Fraction:
    return sorted([a.value, value, b.value])[1]


def _least_squares(
    degree: int, known: Mapping[int, Fraction], heights: Sequence[float]
) -> list[Fraction]:
    fixed = _at_nodes([float(known.get(k, 0)) for k in range(degree + 1)])
    rest = [height - part for height, part in zip(heights, fixed, strict=True)]
    free = tuple(k for k in range(degree + 1) if k not in known)
    solved = (Fraction(_dot(row, rest)) for row in _pseudo_inverse(degree, free))
    return [known[k] if k in known else next(solved) for k in range(degree + 1)]


@cache
def _pseudo_inverse(degree: int, free: tuple[int, ...]) -> list[list[float]]:
    if not free:
        return []
    context = mpmath.MPContext()
    context.dps = 30
    matrix = context.matrix([[row[k] for k in free] for row in _basis(degree)])
    return [list(map(float, row)) for row in ((matrix.T * matrix) ** -1 * matrix.T).tolist()]


@cache
def _basis(degree: int) -> list[list[float]]:
    """The Bernstein polynomials at each node."""
    return [[float(bernstein_polynomial(degree, k, t)) for k in range(degree + 1)] for t in _NODES]


def _at_nodes(controls: Sequence[float]) -> list[float]:
    return [_dot(row, controls) for row in _basis(len(controls) - 1)]


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return sum(map(float.__mul__, a, b))
