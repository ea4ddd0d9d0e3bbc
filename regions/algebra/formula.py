"""Formulas (polynomials that may hold `min` and `max`) and affine conditions."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from regions.algebra.polynomial import Polynomial, Rational


def maximum_name(index: int) -> str:
    """The variable that stands for `Formula.maxima[index]`. No user can write it."""
    return f"#{index}"


def reciprocal_name(denominator: Polynomial) -> str:
    """The variable that stands for 1 over a polynomial in free parameters."""
    return f"1/({denominator})"


def quotient(
    whole: Polynomial, denominators: Iterable[Polynomial]
) -> tuple[Polynomial, Polynomial]:
    """N and D with whole = N/D. D has the least power of each denominator that clears it."""
    below = Polynomial.of(1)
    for denominator in denominators:
        name = reciprocal_name(denominator)
        whole, *higher = whole.by_powers(name)
        for part in higher:
            whole, below = whole * denominator + part, below * denominator
    return whole, below


@dataclass(frozen=True)
class Formula:
    """A polynomial in its variables and in maxima of affine terms.

    `maxima` has the terms of every `max` in `text`, even one that cancels, with min(a, b) read
    as −max(−a, −b). `text` is the same formula in the grammar of certificates, bracketed as its
    author wrote it. Where parameters are free, a variable may be a `reciprocal_name`.
    """

    text: str
    polynomial: Polynomial
    maxima: tuple[tuple[Polynomial, ...], ...] = ()

    def with_maxima(self, values: Mapping[str, Rational]) -> dict[str, Rational]:
        """The values, and that of each maximum."""
        largest = {
            maximum_name(index): max(term.evaluate(values) for term in terms)
            for index, terms in enumerate(self.maxima)
        }
        return {**values, **largest}

    def evaluate(self, values: Mapping[str, Rational]) -> Fraction:
        return self.polynomial.evaluate(self.with_maxima(values))

    def substitute(self, values: Mapping[str, Any]) -> Polynomial:
        """The variables within a maximum must get numbers. The others may get polynomials."""
        return self.polynomial.substitute(self.with_maxima(values))


@dataclass(frozen=True)
class Condition:
    """`polynomial` ≥ 0, or > 0 when strict. The polynomial is affine."""

    polynomial: Polynomial
    strict: bool = False

    def holds(self, values: Mapping[str, Rational]) -> bool:
        value = self.polynomial.evaluate(values)
        return value > 0 if self.strict else value >= 0

    @property
    def negation(self) -> Condition:
        return Condition(-self.polynomial, not self.strict)

    def __str__(self) -> str:
        return f"{self.polynomial} {'>' if self.strict else '>='} 0"


class Square(NamedTuple):
    """`weight`·`root`², which is ≥ 0 wherever the weight is."""

    weight: Polynomial
    root: Polynomial

    @property
    def polynomial(self) -> Polynomial:
        return self.weight * self.root**2


@dataclass(frozen=True)
class SideClaim(Condition):
    """A condition of any degree. `squares` are terms of it as it was written: a hint, no more."""

    squares: tuple[Square, ...] = ()
