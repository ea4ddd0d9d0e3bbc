"""Lemma 3: an edge of length in [1/α, 1 − 1/α] pays for itself."""

from __future__ import annotations

import sympy
from sympy import Max, Min

from regions.analyses.protocol import Model
from regions.symbolic.conversion import edge_terms
from verify.ledger import All, Claim, Holds, Passage, between, named, number, unit
from verify.paper.notation import MINUS, PLUS, SIGNS, p_y, p_z, x
from verify.paper.weighted_gap import LENGTHS, ROUNDED

LEMMA = Passage("lemma-3", "§4.4, Lemma 3")
t = sympy.Symbol("t")


def claim(model: Model) -> Claim:
    """With t = 1/α. Unless α ≥ 2, no length lies in [1/α, 1 − 1/α]."""
    middle = [between(0, t, number("1/2"), "(]"), between(t, x, 1 - t), unit(p_y, p_z)]
    decided, nearer = 1 - p_y * p_z, Min(x, 1 - x)
    printed = {PLUS: p_y * (1 - p_z) + (1 - p_y) * p_z, MINUS: (1 - p_y) * (1 - p_z)}
    cost, lp = {}, {}
    for sign, mark in SIGNS.items():
        edge = edge_terms(model, [sign] * 3, LENGTHS, ROUNDED)[0]
        cost[sign] = named(f"e.cost_w^{{{mark}}}", edge.cost)
        lp[sign] = named(f"e.lp_w^{{{mark}}}", edge.lp)
    return Claim(
        LEMMA.id,
        LEMMA.where,
        r"An edge of length in $[t, 1 - t]$, where $t = 1/\alpha$, pays for itself under any "
        r"functions; so three such edges give $\mathcal{C} \ge 0$ for any weights.",
        All(*(Holds(lp[sign] / t - cost[sign], ">=", 0, on=middle) for sign in SIGNS)),
        steps=[
            LEMMA.at("first inequality").step(
                "either-sign",
                "For either sign, $e.lp$ is at least the printed minimum, and $e.cost$ is a term "
                "of the printed maximum.",
                *(Holds(lp[s], ">=", decided * nearer, on=unit(x, p_y, p_z)) for s in SIGNS),
                *(Holds(cost[s], "=", printed[s]) for s in SIGNS),
            ),
            LEMMA.at("second inequality").step(
                "bound",
                r"With $t = 1/\alpha$, the minimum is at least $t$ and the maximum is at most "
                "$1 - p_y p_z$, so the bound is nonnegative.",
                Holds(decided * nearer / t, ">=", decided, on=middle),
                Holds(Max(*printed.values()), "<=", decided, on=unit(p_y, p_z)),
            ),
        ],
    )
