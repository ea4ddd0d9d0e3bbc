"""A polynomial in the Bernstein basis of a simplex, in integers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from math import factorial, prod
from typing import NamedTuple

from regions.algebra.polytope import Point

Index = tuple[int, ...]


@cache
def indices(corners: int, degree: int) -> dict[Index, int]:
    """The position of each multi-index among the coefficients."""
    chosen = combinations_with_replacement(range(corners), degree)
    return {tuple(map(c.count, range(corners))): position for position, c in enumerate(chosen)}


def moved(index: Index, source: int, target: int, steps: int = 1) -> Index:
    result = list(index)
    result[source] -= steps
    result[target] += steps
    return tuple(result)


@cache
def _raised(corners: int, degree: int) -> list[list[int]]:
    """Where each coefficient goes when a form is multiplied by λ₀, by λ₁, …"""
    above = indices(corners, degree + 1)
    return [
        [above[(*g[:i], g[i] + 1, *g[i + 1 :])] for g in indices(corners, degree)]
        for i in range(corners)
    ]


@cache
def multinomials(corners: int, degree: int) -> list[int]:
    return [factorial(degree) // prod(map(factorial, g)) for g in indices(corners, degree)]


@cache
def _lines(corners: int, degree: int, i: int, j: int) -> list[list[int]]:
    """The coefficients in rows parallel to the edge from corner i to corner j."""
    positions = indices(corners, degree)
    return [
        [positions[moved(g, i, j, step)] for step in range(g[i] + 1)] for g in positions if not g[j]
    ]


@cache
def _corner_positions(corners: int, degree: int) -> list[int]:
    positions = indices(corners, degree)
    return [positions[tuple(degree * (i == j) for j in range(corners))] for i in range(corners)]


class Patch(NamedTuple):
    """The Bernstein coefficients, over `denominator`, of a polynomial on a simplex."""

    corners: tuple[Point, ...]
    degree: int
    coefficients: list[int]
    denominator: int

    @property
    def corner_values(self) -> list[int]:
        """At a corner, the coefficient is the polynomial's value."""
        return [self.coefficients[k] for k in _corner_positions(len(self.corners), self.degree)]

    def split(self, i: int, j: int, t: Fraction) -> tuple[Patch, Patch]:
        """De Casteljau's algorithm at m = (1 − t)vᵢ + t·vⱼ: m replaces vⱼ, and then vᵢ."""
        whole, b = t.denominator, t.numerator
        a = whole - b
        scales = [whole ** (self.degree - level) for level in range(self.degree + 1)]
        near, far = self.coefficients[:], self.coefficients[:]
        for line in _lines(len(self.corners), self.degree, i, j):
            row = [self.coefficients[position] for position in line]
            for level, position in enumerate(line):
                near[position] = row[0] * scales[level]
                far[line[-1 - level]] = row[-1] * scales[level]
                row = [a * row[k] + b * row[k + 1] for k in range(len(row) - 1)]
        v = self.corners
        m = tuple(p + t * (q - p) if p != q else p for p, q in zip(v[i], v[j], strict=True))
        denominator = self.denominator * scales[0]
        return (
            Patch((*v[:j], m, *v[j + 1 :]), self.degree, near, denominator),
            Patch((*v[:i], m, *v[i + 1 :]), self.degree, far, denominator),
        )


def bernstein_coefficients(
    terms: Mapping[Index, int], degree: int, corners: Sequence[Sequence[int]], denominator: int
) -> tuple[list[int], int]:
    """The coefficients on the simplex with these corners over `denominator`, and their own."""
    size = len(corners)
    forms = list(zip(*corners, strict=True))

    def expand(part: Mapping[Index, int], degree: int) -> list[int]:
        """Horner's rule for the form in λ: each term goes with its first variable."""
        constant = 0
        quotients: dict[int, dict[Index, int]] = {}
        for exponents, value in part.items():
            for axis, power in enumerate(exponents):
                if power:
                    lowered = (*exponents[:axis], power - 1, *exponents[axis + 1 :])
                    quotients.setdefault(axis, {})[lowered] = value
                    break
            else:
                constant = value * denominator**degree
        form = [constant * count for count in multinomials(size, degree)]
        for axis, quotient in quotients.items():
            inner = expand(quotient, degree - 1)
            for weight, targets in zip(forms[axis], _raised(size, degree - 1), strict=True):
                if weight:
                    for target, value in zip(targets, inner, strict=True):
                        form[target] += weight * value
        return form

    scale = factorial(degree)
    pairs = zip(expand(terms, degree), multinomials(size, degree), strict=True)
    return [value * (scale // count) for value, count in pairs], scale * denominator**degree
