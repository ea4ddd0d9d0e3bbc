"""The Bernstein basis of an interval, and the conversions to it and from it.

A polynomial's coefficients in that basis are its *controls*. It lies between the least and the
greatest. The checker has its own conversions, so that it shares no fault with these.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import comb
from typing import Any

from regions.algebra.piecewise import Interval, Piece
from regions.algebra.polynomial import Polynomial


def bernstein_polynomial(degree: int, k: int, t: Any) -> Any:
    """Member k of the basis of [0, 1] at t, which is a number, an array or a polynomial."""
    return comb(degree, k) * t**k * (1 - t) ** (degree - k)


def power_controls(low: Fraction | float, high: Fraction | float, degree: int, k: int) -> list[Any]:
    """The controls of xᵏ on [low, high], times comb(degree, k) so that integers stay integers.

    Control i is the mean product of k out of `degree` ends, of which i are high and the rest low.
    """
    products = [(high**j, low ** (k - j)) for j in range(k + 1)]
    return [
        sum(comb(i, j) * comb(degree - i, k - j) * a * b for j, (a, b) in enumerate(products))
        for i in range(degree + 1)
    ]


def bernstein_controls(
    polynomial: Polynomial, on: Interval, degree: int | None = None
) -> list[Fraction]:
    """The controls of a polynomial in x, at its own degree unless a higher one is given.

    >>> x = Polynomial.variable("x")
    >>> print(*bernstein_controls(x * x, Interval(Fraction(1, 2), Fraction(1))))
    1/4 1/2 1
    """
    degree = polynomial.degree if degree is None else degree
    if degree < polynomial.degree or polynomial.variables - {"x"}:
        raise ValueError(f"{polynomial} is no polynomial in x of degree {degree} or less")
    terms = [
        [c * control / comb(degree, k) for control in power_controls(on.low, on.high, degree, k)]
        for k, c in enumerate(polynomial.coefficients_in_x)
    ]
    return [sum(column, Fraction(0)) for column in zip(*terms, strict=True)]


def bernstein_piece(on: Interval, controls: Sequence[Fraction]) -> Piece:
    """The piece that has these controls."""
    t, degree = (Polynomial.variable("x") - on.low) / (on.high - on.low), len(controls) - 1
    terms = (c * bernstein_polynomial(degree, k, t) for k, c in enumerate(controls))
    return Piece(on, sum(terms, Polynomial()))
