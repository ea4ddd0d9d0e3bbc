"""What a few triangles impose, written so that a person can check it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, count

import sympy

from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Model
from regions.claim.signs import function_name
from regions.claim.triangle import Fixed, Triangle, Unknown
from regions.symbolic.conversion import ALPHA, expression

LETTERS = "abcdeghkmnrs"
"""As many as a certificate may have unknowns."""


def letters_for(unknowns: Iterable[Unknown], taken: Collection[str]) -> dict[Unknown, str]:
    """A name for each, and none that is taken."""
    names = chain(LETTERS, (f"u{k}" for k in count(1)))
    return dict(zip(sorted(unknowns), (n for n in names if n not in taken), strict=False))


def legend(letters: Mapping[Unknown, str]) -> dict[str, str]:
    """The function value that each letter stands for."""
    return {letter: f"{function_name(sign)}({x})" for (sign, x), letter in letters.items()}


def factored_gaps(
    model: Model, fixed: Fixed, triangles: Sequence[Triangle], letters: Mapping[Unknown, str]
) -> list[sympy.Expr]:
    """α·LP − ALG for each, with α left as a symbol."""
    alpha = Polynomial.variable(ALPHA.name)
    gaps = (triangle.gap(model, alpha, letters, fixed) for triangle in triangles)
    return [_factored(expression(gap)) for gap in gaps]


def _factored(gap: sympy.Expr) -> sympy.Expr:
    """A product up to a positive constant, with each factor collected in α."""
    constant, factors = sympy.factor_list(gap)
    collected = (sympy.collect(factor, ALPHA) ** power for factor, power in factors)
    return sympy.Mul(sympy.sign(constant), *collected)
