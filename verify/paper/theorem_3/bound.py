"""The function g of Theorem 3 and its domain, from the model: x is f⁺(1/4) and y is α."""

from __future__ import annotations

from typing import NamedTuple

import sympy
from sympy import Expr

from regions.analyses.protocol import Model
from regions.symbolic.conversion import gap
from verify.paper.notation import HALF, NEUTRAL, PLUS, QUARTER, x, y


class NeutralBound(NamedTuple):
    """f°(1/2) ≤ g(x, y) on the domain x ≥ 0, 2 ≤ y < 4, y ≥ boundary(x). `slope` is ∂g/∂x."""

    g: Expr
    slope: Expr
    boundary: Expr


def neutral_bound(model: Model) -> NeutralBound:
    n = sympy.Symbol("n")
    mixed = gap(model, y, [PLUS, PLUS, NEUTRAL], [QUARTER, QUARTER, HALF], [x, x, n])
    positive = gap(model, y, [PLUS] * 3, [0, QUARTER, QUARTER], [0, x, x])
    g = _zero(mixed, n)
    return NeutralBound(g, sympy.factor(g.diff(x)), _zero(positive, y))


def _zero(affine: Expr, variable: sympy.Symbol) -> Expr:
    at_zero = affine.subs(variable, 0)
    return sympy.cancel(at_zero / (at_zero - affine.subs(variable, 1)))
