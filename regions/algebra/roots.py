"""The real roots of a polynomial in x, found exactly with Sturm sequences."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import gcd

from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import over_common_denominator
from regions.clock import check_time
from regions.display import decimal_text

Coefficients = list[int]
"""A polynomial up to a positive factor, highest power first and with no leading zero."""

PLACES = 50
"""An irrational root is given to within 10^-PLACES."""


class Irrational(Fraction):
    """Many digits of a number that is not known to be rational. Nothing exact may rest on it."""

    __slots__ = ()

    def __str__(self) -> str:
        return decimal_text(self).removesuffix("…") + "…"

    def __format__(self, specification: str) -> str:
        return format(str(self), specification)


def roots_in_unit(polynomial: Polynomial, denominator: int) -> list[Fraction]:
    """The distinct roots strictly between 0 and 1, in order.

    A rational root is exact if its denominator is at most the given one.
    """
    if polynomial.degree == 0:
        return []
    f = coefficients(polynomial)
    if len(f) == 2:
        return [root] if 0 < (root := Fraction(-f[1], f[0])) < 1 else []
    # The denominator of a rational root divides the leading coefficient.
    return list(_isolated(_sturm(f), Fraction(0), Fraction(1), min(denominator, abs(f[0]))))


def roots_between(
    polynomial: Polynomial, low: Fraction, high: Fraction, denominator: int
) -> list[Fraction]:
    """The `roots_in_unit`, with [low, high] stretched to [0, 1] and back."""
    width = high - low
    stretched = polynomial.substitute({"x": low + width * Polynomial.variable("x")})
    return [type(root)(low + width * root) for root in roots_in_unit(stretched, denominator)]


def _isolated(
    sturm: list[Coefficients], low: Fraction, high: Fraction, denominator: int
) -> Iterator[Fraction]:
    count, middle = _count(sturm, low, high), (low + high) / 2
    if count == 1:
        yield _refined(sturm[0], low, high, denominator)
    elif (high - low) * 10**PLACES < 1:
        yield from [Irrational(round(middle, PLACES))] * count
    elif count:
        yield from _isolated(sturm, low, middle, denominator)
        if not _value(sturm[0], middle):
            yield middle
        yield from _isolated(sturm, middle, high, denominator)


def _refined(f: Coefficients, low: Fraction, high: Fraction, denominator: int) -> Fraction:
    """The only root between low and high."""
    while (left := sign_beside(f, low, 1)) == sign_beside(f, high, -1):
        f = _sturm(f)[-1]  # gcd(f, f′) has the root once less.
    # Two fractions with denominators up to q are at least 1/q² apart.
    while (high - low) * max(denominator**2, 10 ** (PLACES + 20)) >= 1:
        check_time()
        if not (value := _value(f, middle := (low + high) / 2)):
            return middle
        low, high = (middle, high) if value * left > 0 else (low, middle)
    nearest = ((low + high) / 2).limit_denominator(denominator)
    if low < nearest < high and not _value(f, nearest):
        return nearest
    return Irrational(round(low, PLACES))


def sign_changes(f: Coefficients, low: Fraction, high: Fraction) -> int:
    """The number of roots of odd multiplicity strictly between low and high."""
    if len(f) == 1:
        return 0
    sturm = _sturm(f)
    # The sequence ends in gcd(f, f′), whose roots of odd multiplicity are f's of even multiplicity.
    return _count(sturm, low, high) - sign_changes(sturm[-1], low, high)


def has_repeated_root(polynomial: Polynomial) -> bool:
    """Complex roots count. Sturm's sequence ends in gcd(f, f′)."""
    return polynomial.degree > 1 and len(_sturm(coefficients(polynomial))[-1]) > 1


def sign_beside(f: Coefficients, x: Fraction, side: int) -> int:
    """The sign of f just right of x (side 1) or just left of it (side −1)."""
    if not (value := _value(f, x)):
        return side * sign_beside(derivative(f), x, side)
    return 1 if value > 0 else -1


def coefficients(polynomial: Polynomial) -> Coefficients:
    return over_common_denominator(reversed(polynomial.coefficients_in_x))[0]


def derivative(f: Coefficients) -> Coefficients:
    return [c * (len(f) - k) for k, c in enumerate(f[:-1], 1)]


def _value(f: Coefficients, x: Fraction) -> int:
    """f(x), up to a positive factor."""
    value, scale = 0, 1
    for c in f:
        value, scale = value * x.numerator + c * scale, scale * x.denominator
    return value


def _sturm(f: Coefficients) -> list[Coefficients]:
    sturm = [f, derivative(f)]
    while remainder := _remainder(sturm[-2], sturm[-1]):
        sturm.append([-c for c in remainder])
    return sturm


def _count(sturm: list[Coefficients], low: Fraction, high: Fraction) -> int:
    """The number of distinct roots strictly between low and high."""
    return _variations(sturm, low, 1) - _variations(sturm, high, -1)


def _variations(sequence: list[Coefficients], x: Fraction, side: int) -> int:
    return sum(a != b for a, b in pairwise(sign_beside(f, x, side) for f in sequence))


def _remainder(f: Coefficients, g: Coefficients) -> Coefficients:
    g = g if g[0] > 0 else [-c for c in g]
    while f and (len(f) >= len(g) or f[0] == 0):
        padded = g + [0] * len(f)
        f = [a * g[0] - b * f[0] for a, b in zip(f, padded, strict=False)][1:]
    content = gcd(*f)
    return [c // content for c in f]
