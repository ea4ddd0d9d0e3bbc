"""The unknown entries of Gram matrices, and the linear equations that they obey."""

from fractions import Fraction
from typing import NamedTuple

from regions.algebra.polynomial import Polynomial

Entry = tuple[int, int, int]
"""A summand's index, and a row and a column of its Gram matrix, with row ≤ column."""


class Summand(NamedTuple):
    weight: Polynomial
    basis: list[Polynomial]


class Equation(NamedTuple):
    """Σ coefficient·entry = value."""

    coefficients: dict[Entry, Fraction]
    value: Fraction
