"""The printed rounding functions and formulas are those of the built-in schemes and models."""

from __future__ import annotations

from collections.abc import Iterable

import sympy
from sympy import Expr, Max, Piecewise

from regions.analyses.protocol import EdgeTerms, Model
from regions.claim.scheme import Scheme
from regions.claim.signs import MARKS
from regions.symbolic.conversion import Term, edge_terms, gap
from verify.ledger import (
    All,
    Claim,
    Covers,
    Domain,
    Erratum,
    Holds,
    Shape,
    between,
    named,
    number,
    unit,
)
from verify.paper import colour_classes
from verify.paper.notation import HALF, MINUS, NEUTRAL, PLUS, Paper, alpha, rounding, x, y, z

p_uv, p_vw, p_uw = sympy.symbols("p_uv p_vw p_uw")

EQUATION_11 = Piecewise((0, x < number("0.4")), (5 * x / 3, x < number("0.6")), (1, True))
EQUATION_12 = {
    PLUS: Piecewise(
        (0, x < number("0.19")),
        (((x - number("0.19")) / (number("0.5095") - number("0.19"))) ** 2, x < number("0.5095")),
        (1, True),
    ),
    MINUS: x,
}
EQUATION_13 = Piecewise(
    (number("1.7") * x, x < number("0.5")), (number("0.3") * x + number("0.7"), True)
)
EQUATION_14 = Piecewise((0, x < number("1/3")), (x, x <= number("2/3")), (1, True))


def umvd_family(a: Expr, b: Expr) -> list[tuple[Term, Domain]]:
    """The pieces of f⁺ = f⁻ in §4.3, whose parameters are printed as α and β."""
    return [
        (0, between(0, x, a, "[)")),
        (Max(x - a * b, 0) / (1 - a * b), between(a, x, 1 - a)),
        (1, between(1 - a, x, 1, "(]")),
    ]


SECTION_5_1 = {
    PLUS: EdgeTerms(p_uw * (1 - p_vw) + (1 - p_uw) * p_vw, (1 - p_uw * p_vw) * x),
    MINUS: EdgeTerms((1 - p_uw) * (1 - p_vw), (1 - p_uw * p_vw) * (1 - x)),
}
EQUATION_22 = {
    PLUS: p_uw * (1 - p_vw) + (1 - p_uw) * p_vw,
    MINUS: (1 - p_uw) * (1 - p_vw),
    NEUTRAL: 1 - p_uw * p_vw,
}
EQUATION_23 = {
    PLUS: (1 - p_uw * p_vw) * x,
    MINUS: (1 - p_uw * p_vw) * (1 - x),
    NEUTRAL: (1 - p_uw * p_vw) * Max(HALF, 1 - x, 1 - y, 1 - z),
}


def claims(paper: Paper) -> list[Claim]:
    return [functions(paper), formulas(paper)]


def functions(paper: Paper) -> Claim:
    def printed(slug: str, where: str, scheme: Scheme, by_sign: dict[str, Expr]) -> list[Claim]:
        ours = {sign: rounding(scheme, sign) for sign in by_sign}
        return [
            Claim(
                f"functions.{slug}.as-printed",
                where,
                "The printed functions are those of the built-in scheme.",
                All(*(Holds(f(x), "=", by_sign[s], on=unit(x)) for s, f in ours.items())),
            ),
            Claim(
                f"functions.{slug}.conditions",
                f"{where}, against (9) and (10)",
                "Each function rises from 0 to 1 and never falls.",
                All(
                    *(Holds(f(end), "=", end) for f in ours.values() for end in (0, 1)),
                    *(Shape(f(x), "nondecreasing", x, unit(x)) for f in ours.values()),
                ),
            ),
        ]

    def alike(function: Expr, signs: Iterable[str] = (PLUS, MINUS)) -> dict[str, Expr]:
        return dict.fromkeys(signs, function)

    member = umvd_family(number("1/3"), number("0"))
    fourteen = named("f_{(14)}", EQUATION_14, x)
    return Claim(
        "functions",
        "§4",
        "The rounding functions that we certify are the printed ones, and meet (9) and (10).",
        steps=[
            *printed("pseudometric", "§4.1, (11)", paper.pseudometric, alike(EQUATION_11)),
            *printed("chromatic", "§4.2, (12)", paper.chromatic, EQUATION_12),
            *printed("cmsy", "§4.2, (12), as Chawla et al. use it", paper.cmsy, EQUATION_12),
            *printed("neutral", "§4.2, (13)", paper.chromatic, {NEUTRAL: EQUATION_13}),
            *printed("xiu", "§4.3, Chromatic CC", paper.xiu, alike(x, MARKS)),
            Claim(
                "functions.family-gives-14",
                "§4.3 and §4.4, (14)",
                r"At $\alpha = 1/3$ and $\beta = 0$, the family of Charikar and Gao is (14).",
                All(
                    *(Holds(piece, "=", fourteen, on=part) for piece, part in member),
                    Covers(unit(x), [part for _, part in member]),
                ),
            ),
            *printed("charikar-gao", "§4.4, (14)", paper.charikar_gao, alike(EQUATION_14)),
        ],
    )


def _edge(model: Model, sign: str) -> EdgeTerms:
    cost, lp = edge_terms(model, [sign] * 3, (x, y, z), (p_uv, p_vw, p_uw))[0]
    mark = MARKS[sign]
    return EdgeTerms(named(f"e.cost_w^{{{mark}}}", cost), named(f"e.lp_w^{{{mark}}}", lp))


def formulas(paper: Paper) -> Claim:
    chromatic = {sign: _edge(paper.chromatic.model, sign) for sign in MARKS}
    cube = unit(x, y, z, p_uw, p_vw)
    return Claim(
        "formulas",
        "§5 to §5.2",
        "The formulas for $e.cost$ and $e.lp$ that we certify are the printed ones.",
        steps=[
            _section_5_1("classical", paper.cmsy.model),
            _section_5_1("pseudometric", paper.pseudometric.model),
            _negative_edge(chromatic[MINUS].lp),
            *colour_classes.steps(),
            Claim(
                "formulas.chromatic-cost",
                "§5.2, (22)",
                "This is $e.cost$ in the chromatic model.",
                All(*(Holds(chromatic[k].cost, "=", cost) for k, cost in EQUATION_22.items())),
            ),
            Claim(
                "formulas.chromatic-lp",
                "§5.2, (23)",
                "The chromatic model takes this lower bound as $e.lp$.",
                All(*(Holds(chromatic[k].lp, "=", lp, on=cube) for k, lp in EQUATION_23.items())),
            ),
            pairs(paper),
        ],
    )


def _section_5_1(slug: str, model: Model) -> Claim:
    facts = (
        Holds(ours, "=", theirs)
        for sign, printed in SECTION_5_1.items()
        for ours, theirs in zip(_edge(model, sign), printed, strict=True)
    )
    says = f"These are the formulas of the {slug} model, with $x = x_{{uv}}$."
    return Claim(f"formulas.{slug}", "§5.1, the first displays", says, All(*facts))


def _negative_edge(negative: Expr) -> Claim:
    s = sympy.Symbol("s")  # The other colours' part of the sum, at most 1 by (5) and (7).
    charge = (1 - p_uw * p_vw) * (1 - x + s)
    return Claim(
        "formulas.negative-edge",
        "§5.2, the display for a negative edge",
        "A negative edge is charged at least $1 - x_{uv}^c$. We test this with one colour, "
        "where (23) is an equation. In the repair, the other colours add $s$ to the sum.",
        Holds(negative, ">=", 1 - x, on=unit(x, p_uw, p_vw)),
        Erratum.misprint(
            r"$e.lp_w(u,v) = \sum_{c'} (1 - x_{uv}^{c'}) \ge 1 - x_{uv}^c$",
            r"$e.lp_w(u,v) = (1 - p_{uw}p_{vw}) \sum_{c'} (1 - x_{uv}^{c'}) \ge "
            r"(1 - p_{uw}p_{vw})(1 - x_{uv}^c)$, as in (23); the sum alone is the edge's "
            "LP value",
            Holds(charge, ">=", negative, "=", EQUATION_23[MINUS], on=unit(x, s, p_uw, p_vw)),
        ),
    )


def pairs(paper: Paper) -> Claim:
    """The paper speaks only of triples, but a pivot may be an end of the edge that it decides."""
    p = sympy.Symbol("p")
    facts = []
    for sign in (PLUS, MINUS):
        pair = named(r"\mathcal{C}_{uv}", gap(paper.pseudometric.model, alpha, [sign], [x], [p]))
        flat = (PLUS, sign, sign), (0, x, x), (0, p, p)
        for scheme, weights, loss in (
            (paper.pseudometric, (0, 1, 1), 0),
            (paper.chromatic, (1, 1, 1), 2 * p * (1 - p)),
        ):
            name = rf"\mathcal{{C}}^{{+{MARKS[sign] * 2}}}"
            triple = named(name, gap(scheme.model, alpha, *flat, weights), *weights)
            facts.append(Holds(2 * pair, "=", triple + loss))
    (neutral,) = edge_terms(paper.chromatic.model, [NEUTRAL], [x], [p])
    lp, cost = named(r"e.lp_u^{\circ}", neutral.lp), named(r"e.cost_u^{\circ}", neutral.cost)
    return Claim(
        "formulas.pivot-at-an-end",
        "§5, first paragraph",
        r"Triples suffice if $f^+(0) = 0$ and $\alpha \ge 2$: the gap $\mathcal{C}_{uv}$ of an "
        "edge at the pivot, with $p = f(x)$, is at least half that of the triangle $(0, x, x)$, "
        "or the edge is neutral and pays for itself.",
        All(*facts, Holds(2 * lp, ">=", cost, on=unit(x, p))),
        remark="The paper speaks only of triples of vertices. The analysis must also cover an edge "
        "that has the pivot as an end, and our certificates do.",
    )
