"""§4.4: Charikar and Gao's rounding functions have the factor 6 under pseudometric weights."""

from __future__ import annotations

from dataclasses import replace

from sympy import Eq, Expr, Rational, Symbol

from regions.analyses.protocol import EdgeTerms
from regions.claim.tight_regions import tight_regions
from verify.ledger import (
    Claim,
    Covers,
    Erratum,
    HasFactor,
    Holds,
    Minimum,
    Shape,
    between,
    named,
    number,
)
from verify.paper.notation import HALF, MINUS, PIVOTS, PLUS, Paper, x, y, z
from verify.paper.premises import UPPER_BOUND
from verify.paper.pseudometric_cases import (
    IN_Y_AND_Z,
    PRODUCT,
    READ_OFF,
    TIGHT,
    X_PLUS_Y,
    Z_MINUS_Y,
    CaseAnalysis,
    PrintedPiece,
    PrintedRegion,
)

THIRD, TWO_THIRDS = Rational(1, 3), Rational(2, 3)
LOW = PrintedPiece(0, THIRD, "[)", lambda _: 0)
MIDDLE = PrintedPiece(THIRD, TWO_THIRDS, "[]", lambda length: length)
HIGH = PrintedPiece(TWO_THIRDS, 1, "(]", lambda _: 1)

# Read off Table 1.
REGIONS = {
    "I": (LOW, LOW, LOW),
    "II": (LOW, LOW, MIDDLE),
    "III": (LOW, MIDDLE, MIDDLE),
    "IV": (LOW, MIDDLE, HIGH),
    "V": (LOW, HIGH, HIGH),
    "VI": (MIDDLE, MIDDLE, HIGH),
}


def claims(paper: Paper) -> list[Claim]:
    analysis = CaseAnalysis("six-approximation", paper.charikar_gao, number("6"))
    region = {name: analysis.region("§4.4.1", name, pieces) for name, pieces in REGIONS.items()}
    steps = [
        *analysis.preliminaries("§4.4", [LOW, MIDDLE, HIGH]),
        _cover(analysis, list(region.values())),
        _procedure(analysis),
        *(step for name in ("I", "II", "V") for step in region[name].by_extremal_points()),
        *_region_iii(replace(region["III"], lengths=IN_Y_AND_Z)),
        *_region_iv(region["IV"]),
        *_region_vi(region["VI"]),
        *_breakpoints(analysis),
    ]
    return [
        Claim(
            analysis.result,
            "§4.4",
            "The functions (14) pass the analysis at 6, for all pseudometric weights.",
            HasFactor(analysis.scheme, 6),
            steps=steps,
            printed="With Charikar and Gao's functions, the factor for pseudometric weights is 6.",
            remark=UPPER_BOUND,
        )
    ]


def _cover(analysis: CaseAnalysis, regions: list[PrintedRegion]) -> Claim:
    cases = [region.domain for region in regions]
    return analysis.at("§4.4.1, the partition into Regions I to VI").step(
        "regions-cover",
        "Each tight triangle rounds as in one of the six regions.",
        Covers(TIGHT, cases),
        erratum=Erratum.gap(
            "Regions I to VI hold all the tight triangles",
            "one more cell, the point (1/3, 1/3, 2/3), rounds as in no row of Table 1; "
            "Lemma 3 settles it",
            Covers(TIGHT, [*cases, [Eq(x, THIRD), Eq(y, THIRD)]]),
            analysis.at_breakpoints("1/3 1/3 2/3"),
        ),
        remark=READ_OFF.format(2, 1),
    )


def _procedure(analysis: CaseAnalysis) -> Claim:
    model, regions = analysis.scheme.model, tight_regions(analysis.scheme).regions
    signs, entries, picked = len(model.signs), len(EdgeTerms._fields), max(map(sum, model.rays))
    counts = (
        ("regions", len(regions), 6),
        ("cells of a region", len(PIVOTS) * signs * entries, 12),
        ("choices of columns", len(model.rays), 3),
        ("cells of those columns", picked * signs * entries, 8),
        ("choices of signs", signs**picked, 4),
        ("cells with those signs", picked * entries, 4),
    )
    return analysis.at("§4.4.1, the procedure after Table 1").step(
        "procedure-counts",
        "Choosing a region, two columns and their signs gives 6, 3 and 4 cases, and leaves 12, 8 "
        "and 4 cells.",
        *(Holds(named(rf"\text{{{of}}}", ours), "=", theirs) for of, ours, theirs in counts),
    )


def _region_iii(region: PrintedRegion) -> list[Claim]:
    step, on, (w, u, v), x = region.step, region.domain, region.columns, Z_MINUS_Y
    cubic = -6 * y * z**2 + 6 * y**2 * z + 2 * y * z - 7 * y + 5 * z
    at_y, at_end = 2 * y**2 - 2 * y, 4 * y**2 - Rational(25, 3) * y + Rational(10, 3)
    costs = y + z - 2 * y * z - (1 - y) * (1 - z)
    middle, corner = between(THIRD, y, TWO_THIRDS), {y: THIRD, z: TWO_THIRDS}
    return [
        region.rounded_values(),
        *region.compare_signs(
            lp=Holds((1 - y * z) * (1 - x), ">=", (1 - y * z) * x, on=on),
            cost=Holds(costs, "=", (1 - (2 - 3 * y) * (2 - 3 * z)) / 3, ">=", 0, on=on),
        ),
        *region.concave_in_z(cubic, TWO_THIRDS, at_y, at_end),
        region.least(
            "minimum-at-z-equals-y",
            "at the end $z = y$",
            Minimum(at_y, middle, -HALF, [{y: HALF}]),
        ),
        region.least(
            "minimum-at-largest-z",
            "at the end $z = 2/3$",
            Minimum(at_end, middle, Rational(-4, 9), [{y: TWO_THIRDS}]),
        ),
        step(
            "w-bound",
            "So the column of $w$ is at least $-1/2$.",
            Holds(w.least, ">=", -HALF, on=on),
        ),
        region.affine(u, v),
        region.least_over_signs("u", PLUS, "4/3", corner),
        region.least_over_signs("v", MINUS, "4/3", corner),
        region.sum_of_minima("4/3", "-1/2", "5/6"),
        region.conclusion(Rational(5, 6)),
    ]


def _region_iv(region: PrintedRegion) -> list[Claim]:
    step, on, (w, u, v), z = region.step, region.domain, region.columns, X_PLUS_Y
    w_plus, v_minus = (6 * x - 1) * (1 - y), 5 - 6 * x - 5 * y
    corner, top = {x: THIRD, y: TWO_THIRDS}, {x: 0, y: TWO_THIRDS}
    at_corner = region.analysis.no_slack_at("1/3 2/3 1")
    return [
        region.rounded_values(),
        step(
            "w-plus-is-smaller",
            "The column of $w$ is smaller with the sign $+$, and is then $(6x - 1)(1 - y)$.",
            Holds((1 - y) * x, "<=", (1 - y) * (1 - x), on=on),
            Holds(1 - y, ">=", 0, on=on),
            Holds(w.minus, ">=", w.plus, "=", w_plus, on=on),
        ),
        region.least("w-minimum", "of that formula", region.minimum(w.plus, "-1/3", top)),
        step(
            "v-minus-is-smaller",
            "The column of $v$ is smaller with the sign $-$, and is then $5 - 6x - 5y$.",
            Holds(6 * z - y, "=", 6 * x + 5 * y, ">=", 10 * THIRD, ">", 5 * HALF, on=on),
            Holds(v.plus, ">=", v.minus, "=", v_minus, on=on),
        ),
        region.least("v-minimum", "of that formula", region.minimum(v.minus, "-1/3", corner)),
        region.formulas("u", 6 * y - 1, 6 * (1 - y)),
        region.least(
            "u-minima",
            "of each",
            region.minimum(u.plus, "1", {x: THIRD, y: THIRD}),
            region.minimum(u.minus, "2", top),
        ),
        region.sum_of_minima("-1/3", "1", "2/3"),
        region.sums_with_u("2/3"),
        step(
            "w-and-v",
            "The columns of $w$ and $v$ have a nonnegative sum.",
            Holds(
                *(w.least + v.least, ">=", w_plus + v_minus, "=", -6 * x * y - 4 * y + 4),
                *(">=", -6 * y + 4, ">=", 0),
                on=on,
            ),
        ),
        step(
            "six-is-tight",
            "The factor 6 is tight at $(x, y) = (1/3, 2/3)$.",
            at_corner,
            erratum=Erratum.misprint(
                "the factor 6 is tight at $(x, y) = (1/3, 2/3)$",
                "it is tight in the limit, as $x$ rises to 1/3 with $y = 2/3$; the point itself "
                "lies in Region VI, and has the slack 1/9",
                Holds(at_corner.chain[0], "=", Rational(1, 9)),
                region.minimum(w.plus + v.minus, "0", corner),
                region.analysis.fails_just_below(),
            ),
        ),
        region.conclusion(),
    ]


def _region_vi(region: PrintedRegion) -> list[Claim]:
    step, on, (w, u, v), s = region.step, region.domain, region.columns, X_PLUS_Y
    corner = {x: THIRD, y: TWO_THIRDS}
    difference = 6 * (1 - x * y) * (s - (1 - s)) - (x + y - 2 * x * y - (1 - x) * (1 - y))
    v_minus = 6 * (1 - x * y) * (1 - s) - (1 - x) * (1 - y)
    p = Symbol("p")
    box = [between(TWO_THIRDS, z, 1), between(Rational(1, 9), p, Rational(1, 4))]

    def bilinear(p: Expr, z: Expr) -> Expr:
        return 6 * p * z - 5 * z - 7 * p + 5

    return [
        region.rounded_values(),
        region.plus_is_smaller((6 * x - 1) * (1 - y)),
        region.least("w-minimum", "of that formula", region.minimum(w.plus, "1/3", corner)),
        region.formulas("u", (1 - x) * (6 * y - 1), 6 * (1 - x) * (1 - y)),
        region.least(
            "u-minima",
            "of each",
            region.minimum(u.plus, "2/3", {x: THIRD, y: THIRD}),
            region.minimum(u.minus, "4/3", corner),
        ),
        step(
            "v-difference",
            "In the column of $v$, the sign $+$ exceeds the sign $-$ by at least $11/9$.",
            Holds(
                *(v.plus - v.minus, "=", difference),
                *(">=", 2 * (1 - x * y) - (-3 * x * y + 2 * x + 2 * y - 1)),
                *("=", x * y - 2 * x - 2 * y + 3),
                *("=", (2 - x) * (2 - y) - 1, ">=", Rational(11, 9), ">", 0),
                on=on,
            ),
        ),
        step(
            "v-formula",
            "With $p = xy$, the smaller formula is $6pz - 5z - 7p + 5$.",
            Holds(v.minus, "=", v_minus, "=", bilinear(PRODUCT, s)),
        ),
        region.range_of_p(TWO_THIRDS, Rational(1, 9), s / 3 - Rational(1, 9)),
        step(
            "v-decreases",
            "On that box the formula decreases in $p$ and in $z$.",
            *(Shape(bilinear(p, z), "nonincreasing", variable, box) for variable in (p, z)),
        ),
        step(
            "v-minimum",
            "So its least value is $-1/4$, at $z = 1$, $p = 1/4$.",
            Minimum(bilinear(p, z), box, Rational(-1, 4), [{z: 1, p: Rational(1, 4)}]),
            region.minimum(v.minus, "-1/4", {x: HALF, y: HALF}),
        ),
        region.sum_of_minima("1/3", "-1/4", "1/12"),
        region.conclusion(Rational(1, 12)),
    ]


def _breakpoints(analysis: CaseAnalysis) -> list[Claim]:
    return [
        analysis.at("§4.4.2").step(
            "breakpoints.middle-tuples",
            "The tuples made of $1/3$ and $2/3$ pass even at the factor 3, from every side.",
            replace(analysis, alpha=number("3")).at_breakpoints(
                "1/3 1/3 1/3", "1/3 2/3 2/3", "2/3 2/3 2/3"
            ),
        ),
        analysis.at("§4.4.2").step(
            "breakpoints.two-columns",
            "At the tuples of Table 3, for all one-sided limits of the rounded values, "
            "the least sum of two columns is nonnegative.",
            analysis.at_breakpoints("2/3 2/3 1", "1/3 1 1", "2/3 1 1", "1 1 1"),
        ),
    ]
