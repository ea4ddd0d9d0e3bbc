"""§5.3.5: the pattern (°, +, −). Case 3, the longest, has a file of its own."""

from __future__ import annotations

from verify.ledger import (
    Approximately,
    Claim,
    Covers,
    Erratum,
    Holds,
    Shape,
    between,
    named,
    number,
    unit,
)
from verify.ledger.domain import relations
from verify.paper.notation import HALF, MINUS, NEUTRAL, PLUS, Paper, p_x, p_y, x, y, z
from verify.paper.theorem_4 import neutral_plus_minus_case_3
from verify.paper.theorem_4.lowered_gap import MAXIMUM, OPM, lowered, printed_gap
from verify.paper.theorem_4.notation import ALPHA, LONGEST, TRIANGLE, Pattern

CASES = ([y >= HALF, z <= HALF], [y >= HALF, z >= HALF], [y <= z, y < HALF], [z < y, y < HALF])
CASE_2 = OPM.part("case-2", "case 2")
LONG_Y = between(HALF, y, 1)
BOTH_LONG = [LONG_Y, between(HALF, z, 1)]


def steps(paper: Paper) -> list[Claim]:
    pattern = Pattern(paper.chromatic, (NEUTRAL, PLUS, MINUS))
    return [
        *_lower_bound(pattern),
        *_case_1(pattern),
        *_case_2_largest_x(pattern),
        *_case_2_largest_z(pattern),
        *neutral_plus_minus_case_3.steps(pattern),
        *_case_4(pattern),
    ]


def _lower_bound(pattern: Pattern) -> list[Claim]:
    step = OPM.step
    gap = pattern.gap((p_x, p_y, pattern.rounded()[2]))
    anywhere = unit(x, y, z, p_x, p_y)
    return [
        step("gap", "The gap, written out.", Holds(gap, "=", printed_gap(LONGEST), on=anywhere)),
        step(
            "lower-bound",
            r"Leaving $1 - x$ out of the maximum gives a lower bound $\mathcal{C}'$.",
            Holds(gap, ">=", printed_gap(MAXIMUM), "=", lowered(pattern), on=anywhere),
        ),
        step(
            "endpoints",
            r"$\mathcal{C}'$ is affine in $p_x$, which grows with $x$, so it is least at an end of "
            r"the range of $x$.",
            Shape(lowered(pattern), "affine", p_x, unit(y, z, p_x, p_y)),
            Shape(pattern.rounded()[0], "nondecreasing", x, unit(x)),
        ),
        step("cases", "The four cases leave nothing out.", Covers(TRIANGLE, CASES)),
    ]


def _case_1(pattern: Pattern) -> list[Claim]:
    step = OPM.part("case-1", "case 1").step
    return [
        step(
            "each-edge",
            "Each edge costs at most twice its LP term.",
            *(
                Holds(2 * e.lp, ">=", e.cost, on=[unit(x, y, z), CASES[0]])
                for e in pattern.edges(pattern.rounded())
            ),
        )
    ]


def _case_2_largest_x(pattern: Pattern) -> list[Claim]:
    step, f_plus = CASE_2.step, pattern.function(PLUS)
    slope = -ALPHA * y * z - ALPHA * p_y * (1 - z) - p_y + 2 * z
    rest = ALPHA * (1 - z) + ALPHA * y + p_y * z - z + p_y - 2 + ALPHA * (1 - p_y * z) * MAXIMUM
    true_slope = slope.xreplace({p_y: f_plus(y)})
    largest_slope = -ALPHA / 2 - f_plus(HALF) + 2
    return [
        step(
            "collect",
            r"$\mathcal{C}'$, collected in $p_x$.",
            Holds(lowered(pattern), "=", slope * p_x + rest, on=[BOTH_LONG, unit(p_x, p_y)]),
        ),
        step(
            "slope-grows-with-z",
            r"The coefficient of $p_x$ grows with $z$, because $p_y \ge y$ here.",
            Holds(slope, "=", (ALPHA * (p_y - y) + 2) * z - (ALPHA + 1) * p_y),
            Holds(f_plus(y), ">=", y, on=LONG_Y),
            Shape(true_slope, "nondecreasing", z, BOTH_LONG),
        ),
        step(
            "slope-is-negative",
            r"So it is negative, and $\mathcal{C}'$ is least at the largest $x$.",
            Holds(
                *(true_slope, "<=", -ALPHA * y - f_plus(y) + 2),
                *("<=", largest_slope, "<", 0),
                on=BOTH_LONG,
            ),
        ),
        step(
            "largest-slope",
            "The bound on the coefficient is about $-0.016$.",
            Approximately(largest_slope, "-0.016"),
        ),
    ]


def _case_2_largest_z(pattern: Pattern) -> list[Claim]:
    step, f_neutral = CASE_2.step, pattern.function(NEUTRAL)
    at_x_one = ALPHA * ((1 - p_y * z) / 2 + (1 - p_y) * (1 - z) + (1 - z) * y) - (2 - p_y * z - z)
    z_slope = -ALPHA + 1 - ALPHA * y + (ALPHA / 2 + 1) * p_y
    in_z = z_slope * z + ALPHA * y - ALPHA * p_y + 3 * ALPHA / 2 - 2
    return [
        step(
            "at-x-equals-1",
            r"The value at $x = 1$, collected in $z$.",
            Holds(
                lowered(pattern, f_neutral(1)), "=", at_x_one, "=", in_z, on=[BOTH_LONG, unit(p_y)]
            ),
        ),
        step(
            "decreasing-in-z",
            r"The coefficient of $z$ is negative, so the least value is at $z = 1$.",
            Holds(z_slope, "<=", -ALPHA + 2, "<", 0, on=[LONG_Y, unit(p_y)]),
        ),
        step(
            "at-z-equals-1",
            r"The value at $z = 1$ is a product of nonnegative factors.",
            Holds(
                *(in_z.xreplace({z: 1}), "=", ALPHA / 2 - 1 + (-ALPHA / 2 + 1) * p_y),
                *("=", (ALPHA / 2 - 1) * (1 - p_y), ">=", 0),
                on=[LONG_Y, unit(p_y)],
            ),
        ),
    ]


def _case_4(pattern: Pattern) -> list[Claim]:
    step = OPM.part("case-4", "case 4").step
    domain = [between(0, z, y, "[)"), y < HALF, unit(p_x, p_y)]
    linear = -ALPHA * (2 + p_y - p_x * p_y + p_x * y) + 2 * p_x + p_y - 1
    in_z = ALPHA * p_y * z**2 + linear * z + ALPHA * (2 + y - p_x * p_y) - 2 + p_y - p_x * p_y
    leading = -2 * ALPHA + 2 * p_x + p_y
    regrouped = leading - ALPHA * ((1 - p_x) * p_y + p_x * y) - 1
    return [
        step(
            "collect",
            r"The maximum is $1 - z$, and $\mathcal{C}'$ is quadratic in $z$.",
            Holds(lowered(pattern), "=", printed_gap(1 - z), "=", in_z, on=domain),
        ),
        step(
            "derivative",
            r"The derivative in $z$ is at most its value at $z = 1/2$.",
            Holds(
                named(r"\partial_z \mathcal{C}'", in_z.diff(z)),
                "=",
                2 * ALPHA * p_y * z + linear,
            ),
            Holds(2 * ALPHA * p_y * z + linear, "<=", ALPHA * p_y + linear, on=domain),
        ),
        step(
            "regroup",
            "That value is regrouped into terms that are at most 0.",
            Holds(ALPHA * p_y + linear, "=", regrouped, "<=", 0, on=domain),
            erratum=Erratum.gap(
                r"$(-2\alpha + 2p_x + p_y) - \alpha((1 - p_x)p_y + p_x y) - 1 \le 0$",
                r"A term $\alpha p_y$ has been lost, and with it the line needs another bound: "
                r"$(-2\alpha + 2p_x + p_y) + \alpha p_x (p_y - y) - 1 \le -1.3 + \alpha - 1 < 0$.",
                Holds(
                    *(ALPHA * p_y + linear, "=", leading + ALPHA * p_x * (p_y - y) - 1),
                    *("<=", number("-1.3") + ALPHA - 1, "<", 0),
                    on=domain,
                ),
            ),
        ),
        step(
            "leading-term",
            "The first of those terms is at most −1.3.",
            Holds(leading, "<=", -2 * ALPHA + 3, "=", number("-1.3"), "<", 0, on=unit(p_x, p_y)),
        ),
        step(
            "decreasing-in-z",
            r"So $\mathcal{C}'$ is least at $z = y$.",
            Holds(lowered(pattern), ">=", lowered(pattern, z_at=y), on=domain),
        ),
        step(
            "reduces-to-case-3",
            r"With $z$ raised to $y$ the lengths still form a triangle, and it is in case 3.",
            Covers(
                [TRIANGLE, CASES[3]],
                [[r.xreplace({z: y}) for r in relations([TRIANGLE, CASES[2]])]],
            ),
        ),
    ]
