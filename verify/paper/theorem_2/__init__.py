"""Theorem 2, proved in the appendix: the paper's pseudometric functions have the factor 10/3."""

from __future__ import annotations

from dataclasses import replace

from sympy import Rational

from regions.symbolic.conversion import expression
from verify.ledger import Claim, Covers, Erratum, HasFactor, Holds, Same, number
from verify.paper.notation import PLUS, SIGNS, Paper, x, y
from verify.paper.premises import UPPER_BOUND
from verify.paper.pseudometric_cases import (
    IN_Y_AND_Z,
    READ_OFF,
    TIGHT,
    CaseAnalysis,
    PrintedPiece,
    PrintedRegion,
)
from verify.paper.theorem_2 import region_iv, region_v, region_vii

LOW = PrintedPiece(0, number("0.4"), "[)", lambda _: 0)
# The last two formulas agree at 0.6, so the middle piece may keep that end, as the proof has it.
MIDDLE = PrintedPiece(number("0.4"), number("0.6"), "[]", lambda length: Rational(5, 3) * length)
HIGH = PrintedPiece(number("0.6"), 1, "[]", lambda _: 1)

# Read off Table 4.
REGIONS = {
    "I": ("A.1.1", (LOW, LOW, LOW)),
    "II": ("A.1.1", (LOW, LOW, MIDDLE)),
    "III": ("A.1.1", (LOW, LOW, HIGH)),
    "IV": ("A.1.2", (LOW, MIDDLE, MIDDLE)),
    "V": ("A.1.3", (LOW, MIDDLE, HIGH)),
    "VI": ("A.1.1", (LOW, HIGH, HIGH)),
    "VII": ("A.1.4", (MIDDLE, MIDDLE, HIGH)),
}


def claims(paper: Paper) -> list[Claim]:
    analysis = CaseAnalysis("theorem-2", paper.pseudometric, number("10/3"))
    region = {
        name: analysis.region(where, name, pieces) for name, (where, pieces) in REGIONS.items()
    }
    steps = [
        *analysis.preliminaries("Appendix A", [LOW, MIDDLE, HIGH]),
        analysis.at("Appendix A, the partition into Regions I to VII").step(
            "regions-cover",
            "Each tight triangle rounds as in one of the seven regions.",
            Covers(TIGHT, [r.domain for r in region.values()]),
            remark=READ_OFF.format(4, 4),
        ),
        *(step for name in ("I", "II", "III", "VI") for step in region[name].by_extremal_points()),
        _tightness(region["II"]),
        *region_iv.steps(replace(region["IV"], lengths=IN_Y_AND_Z)),
        *region_v.steps(region["V"]),
        *region_vii.steps(region["VII"]),
        *_breakpoints(analysis),
    ]
    return [
        Claim(
            analysis.result,
            "Theorem 2 and Appendix A",
            "The functions (11) pass the analysis at $10/3$, for all pseudometric weights.",
            HasFactor(analysis.scheme, analysis.alpha),
            steps=steps,
            printed="With the functions (11), LP-Pivot is a $10/3$-approximation for pseudometric "
            "weights.",
            remark=UPPER_BOUND,
        )
    ]


def _tightness(region: PrintedRegion) -> Claim:
    analysis, (w, u, _) = region.analysis, region.columns
    at_corner = analysis.no_slack_at("0 2/5 2/5", [PLUS])
    return region.step(
        "ten-thirds-is-tight",
        "With all signs $+$, the factor is tight at $(0, 2/5, 2/5)$.",
        at_corner,
        erratum=Erratum.misprint(
            "the factor is tight for $(0, 2/5, 2/5)$ with $(+, +, +)$",
            "it is tight on all of Region II, as at $(1/5, 1/5, 2/5)$, and so in the limit at "
            "$(0, 2/5, 2/5)$; that point itself lies in Region IV, and has the slack 2/9",
            Holds(at_corner.chain[0], "=", Rational(2, 9)),
            Holds(w.plus + u.plus, "=", 0),
            analysis.no_slack_at("1/5 1/5 2/5", [PLUS]),
            region.minimum(w.plus + u.plus, "0", {x: 0, y: Rational(2, 5)}),
            analysis.fails_just_below(),
        ),
    )


def _breakpoints(analysis: CaseAnalysis) -> list[Claim]:
    ends = {p.interval.high for sign in SIGNS for p in analysis.scheme.functions[sign].pieces}
    jumps = [end for end in ends if len(analysis.limits(expression(end))) > 1]
    return [
        analysis.at("A.2").step(
            "breakpoints.one-jump",
            "The rounding functions jump at $2/5$ only.",
            Same("the jumps", ["2/5"], [str(jump) for jump in jumps]),
        ),
        analysis.at("A.2").step(
            "breakpoints.middle-tuples",
            "The tuples made of $2/5$ and $3/5$, which Lemma 3 covers, pass from every side.",
            analysis.at_breakpoints("2/5 2/5 2/5", "2/5 2/5 3/5", "2/5 3/5 3/5", "3/5 3/5 3/5"),
        ),
        analysis.at("A.2").step(
            "breakpoints.two-columns",
            "At the tuples of Table 6, for all one-sided limits of the rounded values, "
            "the least sum of two columns is nonnegative.",
            analysis.at_breakpoints("3/5 3/5 1", "2/5 1 1", "3/5 1 1", "1 1 1"),
        ),
    ]
