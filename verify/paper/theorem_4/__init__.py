"""Theorem 4 and its proof in §5.3, one sign pattern at a time.

In ids, the letters o, p and m stand for a neutral, a positive and a negative edge.
"""

from __future__ import annotations

from verify.ledger import Claim, HasFactor
from verify.paper.notation import Paper
from verify.paper.premises import UPPER_BOUND
from verify.paper.theorem_4 import (
    factor_two,
    neutral_neutral_minus,
    neutral_plus_minus,
    neutral_plus_plus,
    opening,
)
from verify.paper.theorem_4.notation import FACTOR


def claims(paper: Paper) -> list[Claim]:
    return [
        Claim(
            "theorem-4",
            "Theorem 4",
            "The functions (12) and (13) pass the analysis at 2.15.",
            HasFactor(paper.chromatic, FACTOR),
            printed="With the functions (12) and (13), LP-CCC is a 2.15-approximation.",
            remark=UPPER_BOUND,
            steps=[
                *opening.steps(paper),
                *factor_two.neutral_neutral_neutral(paper),
                *factor_two.neutral_neutral_plus(paper),
                *neutral_neutral_minus.steps(paper),
                *neutral_plus_plus.steps(paper),
                *neutral_plus_minus.steps(paper),
                *factor_two.neutral_minus_minus(paper),
            ],
        )
    ]
