"""Lemma 1: a finite factor needs f⁺(0) = 0 and f⁻(1) = 1."""

from __future__ import annotations

import sympy
from sympy import Expr

from regions.analyses.protocol import Model
from regions.symbolic.conversion import edge_terms
from verify.ledger import All, Claim, Holds, Implies, Passage, named, unit
from verify.paper.notation import MINUS, PLUS, alpha

LEMMA = Passage("lemma-1", "§4, Lemma 1")


def claim(model: Model) -> Claim:
    p = sympy.Symbol("p")  # The function's value at the one length that occurs.

    def forced(sign: str, length: int, cost: Expr) -> All:
        """On a graph of one edge the first pivot decides everything."""
        (edge,) = edge_terms(model, [sign], [length], [p])
        alg, lp = named(r"\mathit{ALG}", edge.cost), named(r"\mathit{LP}", edge.lp)
        return All(
            Holds(lp, "=", 0),
            Holds(alg, "=", cost),
            Implies([(alg, "<=", alpha * lp)], (cost, "<=", 0), unit(p), using=[1]),
        )

    plus, minus = forced(PLUS, 0, p), forced(MINUS, 1, 1 - p)
    return Claim(
        LEMMA.id,
        LEMMA.where,
        "A finite factor needs $f^+(0) = 0$ and $f^-(1) = 1$: a graph of one edge, which rounds to "
        "$p$, forces each.",
        All(plus, minus),
        steps=[
            LEMMA.at("Case 1").step(
                "plus-edge",
                "A positive edge of length 0 is free in the LP, and is cut with probability "
                "$p = f^+(0)$.",
                plus,
            ),
            LEMMA.at("Case 2").step(
                "minus-edge",
                "A negative edge of length 1 is free in the LP, and is joined with probability "
                "$1 - p$, where $p = f^-(1)$.",
                minus,
            ),
            Claim(
                "lemma-1.larger-graphs",
                "§4, Lemma 1, proof",
                "The same happens on complete graphs of one sign and of any size.",
                argument="The optimum and the LP value are 0. Each edge at the first pivot is "
                "violated with the probability found for a single edge, so the expected cost is "
                "positive unless that probability is 0.",
            ),
        ],
    )
