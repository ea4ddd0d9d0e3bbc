"""The lower bound 𝒞′ on the gap, which §5.3.5 studies in place of the gap itself."""

from __future__ import annotations

from sympy import Expr, Max

from regions.symbolic.conversion import Term, gap
from verify.ledger import Passage, named
from verify.paper.notation import HALF, MINUS, p_x, p_y, y, z
from verify.paper.theorem_4.notation import ALPHA, FACTOR, Pattern

OPM = Passage("theorem-4.opm", "§5.3.5, (°, +, −)")
MAXIMUM = Max(HALF, 1 - y, 1 - z)


def printed_gap(maximum: Expr) -> Expr:
    """α·LP − ALG as printed, with `maximum` for the neutral edge's LP value."""
    lp = (1 - p_y * z) * maximum + (1 - p_x * p_y) * (1 - z) + (1 - p_x * z) * y
    return ALPHA * lp - (1 - p_y * z + p_x + z - 2 * p_x * z + (1 - p_x) * (1 - p_y))


def lowered(pattern: Pattern, cut_x: Term = p_x, cut_y: Term = p_y, z_at: Term = z) -> Expr:
    """𝒞′, derived: the length x enters 𝒞 only by 1 − x in the maximum, and x = 1 removes that."""
    rounded = (cut_x, cut_y, pattern.function(MINUS)(z_at))
    value = gap(pattern.scheme.model, FACTOR, pattern.signs, (1, y, z_at), rounded)
    return named(r"\mathcal{C}'", value, cut_x, cut_y, y, z_at)
