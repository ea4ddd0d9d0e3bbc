"""Farkas's lemma, exactly: consequences of affine hypotheses as their nonnegative combinations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from regions.algebra.polynomial import Rational
from regions.algebra.polytope import over_common_denominator

Form = tuple[Rational, ...]
"""c₀ + c₁x₁ + …"""
Combination = Mapping[int, Rational]
"""A positive weight for some hypotheses, by their positions."""


def contradiction(forms: Sequence[Form], strict: Sequence[bool]) -> Combination:
    """Weights under which the hypotheses add up to 0 > 0. One of them must be 1 > 0."""
    columns = [(*form, int(s)) for form, s in zip(forms, strict, strict=True)]
    weights = combination(columns, (*(0 for _ in forms[0]), 1))
    whole, _ = over_common_denominator(weights.values())
    return dict(zip(weights, whole, strict=True))


def combination(columns: Sequence[Form], target: Form) -> Combination:
    """Weights under which the columns add up to the target.

    This is the first phase of the simplex method, with Bland's rule and integer pivots.
    """
    rows = []
    for entries in zip(*columns, target, strict=True):
        row, _ = over_common_denominator(entries)
        rows.append([-c for c in row] if row[-1] < 0 else row)
    n, scale = len(columns), 1
    basis = [n + i for i in range(len(rows))]
    rows.append([sum(column) for column in zip(*rows, strict=True)])
    while rows[-1][-1]:
        j = next((j for j in range(n) if rows[-1][j] > 0), None)
        if j is None:
            raise RuntimeError(f"{target} does not follow from {columns}")
        ratios = {i: Fraction(rows[i][-1], rows[i][j]) for i in range(len(basis)) if rows[i][j] > 0}
        i = min(ratios, key=lambda i: (ratios[i], basis[i]))
        pivot = rows[i]
        rows = [
            row
            if row is pivot
            else [(a * pivot[j] - row[j] * b) // scale for a, b in zip(row, pivot, strict=True)]
            for row in rows
        ]
        basis[i], scale = j, pivot[j]
    solved = zip(basis, rows, strict=False)
    return {j: Fraction(row[-1], scale) for j, row in solved if j < n and row[-1]}


def combination_term(weights: Combination) -> str:
    """A term of the checker's type `combination`."""
    term = "Nothing"
    for j, weight in weights.items():
        if weight:
            term = f"(Take {j} {weight.numerator} {weight.denominator} {term})"
    return term
