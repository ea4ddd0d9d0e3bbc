"""The start of §5.3: six sign patterns are left to check."""

from __future__ import annotations

from sympy import Expr

from verify.ledger import Claim, Holds, Passage, Same, named, number, unit
from verify.paper.notation import MINUS, NAMES, NEUTRAL, PLUS, Paper, rounding, x
from verify.paper.theorem_4.notation import ALPHA

PRINTED = ["(°, °, °)", "(°, °, +)", "(°, °, −)", "(°, +, +)", "(°, +, −)", "(°, −, −)"]
MARKS = {NEUTRAL: "°", PLUS: "+", MINUS: "−"}


def steps(paper: Paper) -> list[Claim]:
    scheme, step = paper.chromatic, Passage("theorem-4.opening", "§5.3, opening").step

    def theirs(sign: str) -> Expr:
        return named(NAMES[sign] + r"_{\mathrm{CMSY}}", rounding(paper.cmsy, sign)(x), x)

    remaining = [
        "(" + ", ".join(MARKS[sign] for sign in sorted(signs, key=list(MARKS).index)) + ")"
        for signs in scheme.model.sign_patterns
        if NEUTRAL in signs
    ]
    return [
        step(
            "no-neutral-edge",
            r"The functions $f^+$ and $f^-$ are those of Chawla et al., whose factor is below "
            r"$\alpha$, so their result covers the triangles with no neutral edge.",
            *(
                Holds(rounding(scheme, sign)(x), "=", theirs(sign), on=unit(x))
                for sign in (PLUS, MINUS)
            ),
            Holds(number("2.06"), "<=", ALPHA),
        ),
        step(
            "six-patterns",
            "Up to the order of the edges, six sign patterns have a neutral edge.",
            Same("the patterns with a neutral edge", PRINTED, remaining),
        ),
    ]
