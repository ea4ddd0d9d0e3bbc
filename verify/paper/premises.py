"""What the theorems take for granted."""

from __future__ import annotations

from sympy import Expr

from regions.analyses.protocol import Model
from regions.symbolic.conversion import edge_terms
from verify.ledger import Claim, Holds, Passage, named, unit
from verify.ledger.derivation import Step, value
from verify.paper.notation import MINUS, PLUS, p_x, p_y, p_z, x, y, z

UPPER_BOUND = (
    "The paper states a factor of the algorithm. That follows by the pivoting argument, which "
    "needs a complete graph; §2 defines the problems on any graph."
)
LOWER_BOUND = (
    "Each statement, and the first line of its proof, speaks of the algorithm's factor. The proofs "
    "give no graph on which the algorithm does badly: they bound what this analysis can show, as "
    "§1.2 says."
)

# Lemma 1, from the pair inequality.
END_VALUES = (
    Step([PLUS], [0], forces=value(PLUS, 0) <= 0),
    Step([MINUS], [1], forces=value(MINUS, 1) >= 1),
)


def larger_factor(passage: Passage, model: Model) -> Claim:
    def charge(sign: str) -> Expr:
        edge = edge_terms(model, [sign] * 3, [x, y, z], [p_x, p_y, p_z])[0]
        return named(rf"e.lp^{{\mathrm{{{sign}}}}}", edge.lp)

    return passage.step(
        "larger-factor",
        r"Functions that pass at $\alpha$ pass at every larger factor, as no LP charge is "
        r"negative; so we may suppose that $\alpha \ge 2$.",
        *(Holds(charge(sign), ">=", 0, on=unit(x, y, z, p_y, p_z)) for sign in model.signs),
        remark=r"The paper takes for granted that we may suppose $\alpha \ge 2$.",
    )
