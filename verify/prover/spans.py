"""One side of a box: an interval, the pieces of functions that it meets, and their control points.

A polynomial in (x₁, p₁), (x₂, p₂), … is linear in each variable's vector of monomials xᵐpʳ. So its
tensor Bernstein coefficients are its values on each variable's *controls*: the Bernstein
coefficients of that vector. Controls belong to the span alone, and every box shares them.

Signs are all that is read, so each control is an integer vector at a positive scale of its own.

Controls are for a variable with one function. Each further band would double their number, so a
variable with several is cut at every breakpoint, and its pieces are put in by `powers`.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import chain, zip_longest
from math import comb, factorial, gcd, lcm, prod
from operator import mul

from regions.algebra.bernstein import power_controls
from regions.algebra.piecewise import Interval, Piece
from regions.algebra.polytope import over_common_denominator

Monomials = tuple[tuple[int, ...], ...]
"""The exponents (m, r, …) of xᵐpʳ…, with an r for each function. Those of 1 and x come first."""
Rows = list[tuple[int, ...]]


def _convolve(a: Sequence[int], b: Sequence[int]) -> list[int]:
    result = [0] * (len(a) + len(b) - 1)
    for i, u in enumerate(a):
        for j, v in enumerate(b, i):
            result[j] += u * v
    return result


def _product(*powers: tuple[Sequence[int], int]) -> list[int]:
    result = [1]
    for factor, exponent in powers:
        for _ in range(exponent):
            result = _convolve(result, factor)
    return result


class Span:
    """An interval, with the pieces of each function that meet it.

    `halves` are shared, and so are their controls.
    """

    def __init__(self, interval: Interval, functions: Sequence[Sequence[Piece]]) -> None:
        self.interval, self.functions = interval, functions
        self.breaks = any(len(pieces) > 1 for pieces in functions)
        self.has_controls = len(functions) == 1
        (self.low, self.high), self.denominator = over_common_denominator(
            (interval.low, interval.high)
        )
        self.controls, self.powers = cache(self._controls), cache(self._powers)

    @cached_property
    def halves(self) -> tuple[Span, Span]:
        """The span cut at its middle breakpoint; or at its middle, if it has none."""
        whole = self.interval
        ends = [[(p.interval.high, p.interval.high_closed) for p in f[:-1]] for f in self.functions]
        cuts = ends[0] if len(ends) == 1 else sorted(set(chain(*ends)))
        at, closed = cut = cuts[(len(cuts) - 1) // 2] if cuts else (whole.middle, True)
        left = [f[: bisect_left(own, cut) + 1] for f, own in zip(self.functions, ends, strict=True)]
        right = [f[bisect_right(own, cut) :] for f, own in zip(self.functions, ends, strict=True)]
        return (
            Span(Interval(whole.low, at, whole.low_closed, closed), left),
            Span(Interval(at, whole.high, not closed, whole.high_closed), right),
        )

    @cached_property
    def _coefficients(self) -> list[tuple[list[int], int]]:
        """Each function's only piece in the power basis, over a denominator."""
        return [over_common_denominator(p.polynomial.coefficients_in_x) for (p,) in self.functions]

    @cached_property
    def _form(self) -> tuple[list[int], int]:
        """The only piece as a form in (u, v), where x = u·low + v·high, over a denominator."""
        ((coefficients, denominator),) = self._coefficients
        degree = len(coefficients) - 1
        rows = self.basis(degree)
        form = [comb(degree, i) * sum(map(mul, row, coefficients)) for i, row in enumerate(rows)]
        return form, denominator * rows[0][0]

    @cached_property
    def _polygon(self) -> list[tuple[Fraction, Fraction]]:
        """The control points (x, p) of the function's graph, left to right."""
        if self.breaks:
            return self.halves[0]._polygon + self.halves[1]._polygon
        controls = self.controls(((0, 0), (1, 0), (0, 1)))
        return [(Fraction(x, one), Fraction(p, one)) for one, x, p in controls]

    @cached_property
    def _band(self) -> tuple[list[int], list[int], int]:
        """Two parallel lines that enclose the graph, as forms over a denominator."""
        numbers, scale = over_common_denominator(c for point in self._polygon for c in point)
        a, first, *_, b, last = numbers
        offsets = [
            (p - first) * (b - a) - (last - first) * (x - a)
            for x, p in zip(numbers[::2], numbers[1::2], strict=True)
        ]
        lower, upper = (
            [first * (b - a) + offset, last * (b - a) + offset]
            for offset in (min(offsets), max(offsets))
        )
        return lower, upper, scale * (b - a)

    @cached_property
    def looseness(self) -> float:
        """How much a cut at a breakpoint is likely to gain; negative when there is none."""
        if not self.breaks:
            return -1.0
        if not self.has_controls:
            return (self.high - self.low) / self.denominator
        lower, upper, scale = self._band
        width = min(upper[0] - lower[0], scale) / scale
        return width + ((self.high - self.low) / self.denominator) ** 2 / 2

    def _controls(self, monomials: Monomials) -> Rows:
        top_m, top_r = map(max, zip(*monomials, strict=True))
        if not self.breaks:
            (lower, scale), across = self._form, 0
            upper = lower
        else:
            (lower, upper, scale), across = self._band, top_r
        k = len(lower) - 1
        degree = max(m + k * r for m, r in monomials)
        rows: Rows = []
        for j in range(across + 1):
            columns = []
            for m, r in monomials:
                # Coefficient j across the band: i of the r factors p lie on the upper line.
                column = [0] * (degree + 1)
                for i in range(min(r, j) + 1):
                    weight = comb(r, i) * comb(top_r - r, j - i)
                    weight *= self.denominator ** (top_m - m) * scale ** (top_r - r)
                    term = _product(
                        ((self.low, self.high), m),
                        (upper, i),
                        (lower, r - i),
                        ((1, 1), degree - m - k * r),
                    )
                    column = [a + weight * b for a, b in zip(column, term, strict=True)]
                columns.append(column)
            rows += zip(*columns, strict=True)
        reduced = (tuple(c // divisor for c in row) for row in rows for divisor in [gcd(*row)])
        return list(dict.fromkeys(reduced))

    def _powers(self, monomials: Monomials) -> tuple[Rows, int]:
        """Row j holds each monomial's coefficient of xʲ on the only pieces, over a denominator."""
        pieces, denominators = zip(*self._coefficients, strict=True)
        scales = [prod(map(pow, denominators, powers)) for _, *powers in monomials]
        common = lcm(*scales)
        columns = [
            [0] * m + _product(([common // scale], 1), *zip(pieces, powers, strict=True))
            for (m, *powers), scale in zip(monomials, scales, strict=True)
        ]
        return list(zip_longest(*columns, fillvalue=0)), common

    def basis(self, degree: int) -> Rows:
        """Row i holds the Bernstein coefficient i of each power of x, all at one scale."""
        return _basis(self.low, self.high, self.denominator, degree)


@lru_cache(1024)
def _basis(low: int, high: int, denominator: int, degree: int) -> Rows:
    columns = []
    for k in range(degree + 1):
        scale = factorial(k) * factorial(degree - k) * denominator ** (degree - k)
        columns.append([scale * control for control in power_controls(low, high, degree, k)])
    return list(zip(*columns, strict=True))
