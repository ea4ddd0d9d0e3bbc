"""What a few triangles impose, written so that a person can check it."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Model
from regions.claim.signs import function_name
from regions.claim.triangle import Triangle, Unknown, unknowns_of
from regions.symbolic.conversion import ALPHA, expression

LETTERS = "abcdeghkmnrs"
"""As many as a certificate may have unknowns."""


def legend(triangles: Sequence[Triangle]) -> dict[str, str]:
    """The function value that each letter stands for."""
    letters = _letters(triangles).items()
    return {letter: f"{function_name(sign)}({x})" for (sign, x), letter in letters}


def factored_gaps(model: Model, triangles: Sequence[Triangle]) -> list[sympy.Expr]:
    """α·LP − ALG for each, with α left as a symbol."""
    alpha, letters = Polynomial.variable(ALPHA.name), _letters(triangles)
    return [_factored(expression(triangle.gap(model, alpha, letters))) for triangle in triangles]


def _letters(triangles: Sequence[Triangle]) -> dict[Unknown, str]:
    return dict(zip(sorted(unknowns_of(triangles)), LETTERS, strict=False))


def _factored(gap: sympy.Expr) -> sympy.Expr:
    """A product up to a positive constant, with each factor collected in α."""
    constant, factors = sympy.factor_list(gap)
    collected = (sympy.collect(factor, ALPHA) ** power for factor, power in factors)
    return sympy.Mul(sympy.sign(constant), *collected)
