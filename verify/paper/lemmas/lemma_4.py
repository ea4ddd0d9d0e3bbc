"""Lemma 4: three rays stand for all weights that obey the triangle inequality."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from sympy import Expr

from regions.analyses.protocol import Model
from regions.symbolic.conversion import Term, expression, gap
from verify.ledger import All, Claim, Holds, Passage, named, triangle
from verify.paper.notation import alpha
from verify.paper.weighted_gap import (
    LENGTHS,
    PATTERNS,
    RAYS,
    ROUNDED,
    WEIGHTS,
    at_most_the_sum,
    gap_name,
    rays_are,
    w_uv,
    w_vw,
    w_wu,
)

PROOF = Passage("lemma-4", "§5.1, Lemma 4, proof")
SHARES = (w_uv + w_vw - w_wu) / 2, (w_uv + w_wu - w_vw) / 2, (w_vw + w_wu - w_uv) / 2
LAMBDAS = [named(rf"\lambda_{k}", share) for k, share in enumerate(SHARES, 1)]


def claim(model: Model) -> Claim:
    rotations = sorted({ray[k:] + ray[:k] for ray in RAYS for k in range(3)})
    return Claim(
        "lemma-4",
        "§5.1, Lemma 4",
        "The weight cone (also referred to as Lemma 3): the rays $(1,1,0)$, $(1,0,1)$, $(0,1,1)$ "
        "stand for all weights that obey the triangle inequality.",
        steps=[
            _rays_generate(),
            _linear(model),
            PROOF.step(
                "rays-are-needed",
                "Each ray obeys the triangle inequality itself, which gives the converse.",
                *(at_most_the_sum(*weights) for weights in rotations),
            ),
            Claim(
                "lemma-4.rays-of-the-model",
                "§5.1, after Lemma 4",
                "The three displayed inequalities are those that the pseudometric model checks.",
                rays_are("the weights", model),
            ),
        ],
    )


def _combination(values: Sequence[Term]) -> Expr:
    return sympy.Add(*(c * expression(v) for c, v in zip(LAMBDAS, values, strict=True)))


def _rays_generate() -> Claim:
    """The coefficients are homogeneous, so the weights may be scaled into [0, 1]."""
    shares = zip(LAMBDAS, SHARES, strict=True)
    columns = zip(WEIGHTS, zip(*RAYS, strict=True), strict=True)
    return PROOF.step(
        "rays-generate",
        "Weights that obey the triangle inequality, scaled into $[0, 1]$, are "
        r"$\lambda_1 (1,1,0) + \lambda_2 (1,0,1) + \lambda_3 (0,1,1)$ with $\lambda_i \ge 0$.",
        All(*(Holds(name, "=", share, ">=", 0, on=triangle(*WEIGHTS)) for name, share in shares)),
        *(Holds(w, "=", _combination(column)) for w, column in columns),
    )


def _linear(model: Model) -> Claim:
    def c(signs: Sequence[str], weights: Sequence[Term]) -> Expr:
        return named(gap_name(signs), gap(model, alpha, signs, LENGTHS, ROUNDED, weights), *weights)

    return PROOF.step(
        "linear",
        r"$\mathcal{C}$ is linear in the weights, for every $\alpha$ and all functions.",
        *(Holds(c(s, WEIGHTS), "=", _combination([c(s, ray) for ray in RAYS])) for s in PATTERNS),
    )
