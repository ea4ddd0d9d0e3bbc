"""§5.3.5, case 3: the pattern (°, +, −) with y ≤ z and y < 1/2."""

from __future__ import annotations

from sympy import Eq

from verify.ledger import (
    Approximately,
    Claim,
    Covers,
    Erratum,
    Fails,
    Holds,
    Shape,
    between,
    number,
    unfolded,
    unit,
)
from verify.paper.notation import HALF, NEUTRAL, PLUS, p_x, p_y, x, y, z
from verify.paper.theorem_4 import missing_face
from verify.paper.theorem_4.lowered_gap import OPM, lowered, printed_gap
from verify.paper.theorem_4.notation import ALPHA, FLAT, TRIANGLE, A, B, Pattern

CASE_3 = OPM.part("case-3", "case 3")
SHORT_Y = between(0, y, HALF, "[)")
CUBIC = ("0.74331", "2.39737", "-19.7409", "24.0007")  # The coefficients of 1, y, y², y³.
LEAST_VALUE, LEAST_AT = "7.236e-6", "0.4788"


def steps(pattern: Pattern) -> list[Claim]:
    return [*_largest_z(pattern), _ends_of_x(pattern), _x_is_1(pattern), *_x_is_1_minus_y(pattern)]


def _largest_z(pattern: Pattern) -> list[Claim]:
    step = CASE_3.step
    free = [SHORT_Y, unit(p_x, p_y)]
    domain = [free, between(y, z, 1)]
    slope = -ALPHA * (1 + p_y - p_y * y - p_x * p_y + p_x * y) + 2 * p_x + p_y - 1
    in_z = slope * z + ALPHA * (2 - p_x * p_y) - 2 + p_y - p_x * p_y
    growth = 2 + ALPHA * p_y - ALPHA * y
    at_z_one = ALPHA * ((1 - p_y) * (1 - y) + (1 - p_x) * y) - (3 - 2 * p_x - 2 * p_y + p_x * p_y)
    return [
        step(
            "collect",
            r"The maximum is $1 - y$, and $\mathcal{C}'$ is affine in $z$.",
            Holds(lowered(pattern), "=", printed_gap(1 - y), "=", in_z, on=domain),
        ),
        step(
            "slope-grows-with-p-x",
            r"The coefficient of $z$ grows with $p_x$.",
            Holds(slope, "=", growth * p_x - ALPHA * (1 + p_y - p_y * y) + p_y - 1),
            Holds(growth, ">=", 2 - ALPHA / 2, ">=", 0, on=[SHORT_Y, unit(p_y)]),
        ),
        step(
            "slope-is-negative",
            r"So it is negative, and $\mathcal{C}'$ is least at the largest $z$.",
            Holds(
                *(slope, "<=", -ALPHA * (1 - p_y * y + y) + 1 + p_y),
                *("=", -(1 - p_y) * (1 + ALPHA * y) - ALPHA + 2, "<=", -ALPHA + 2, "<", 0),
                on=free,
            ),
        ),
        step(
            "at-z-equals-1",
            r"$\mathcal{C}'$ is at least its value at $z = 1$.",
            Holds(lowered(pattern), ">=", lowered(pattern, z_at=1), "=", at_z_one, on=domain),
        ),
    ]


def _ends_of_x(pattern: Pattern) -> Claim:
    f_x, f_y, _ = pattern.rounded()
    case, checked = [TRIANGLE, y <= z, y < HALF], between(1 - y, x, 1)
    missed = [SHORT_Y, between(0, x, 1 - y, "[)")]
    return CASE_3.step(
        "endpoints",
        r"Checking $x = 1$ and $x = 1 - y$ settles the case, if every $x$ lies between them.",
        Covers(case, [checked]),
        erratum=Erratum.gap(
            r"The largest $z$ is taken to be 1, and only $x = 1$ and $x = 1 - y$ are checked.",
            r"The largest $z$ is $\min(1, x + y)$. For $x < 1 - y$ the value at $z = 1$ can be "
            r"negative, so the face $z = x + y < 1$ needs an argument of its own. "
            + missing_face.ARGUMENT,
            Covers(case, [checked, [x + y < 1]]),
            Fails(Holds(lowered(pattern, f_x, f_y, 1), ">=", 0, on=missed)),
            missing_face.argument(pattern),
            Holds(lowered(pattern, f_x, f_y, x + y), ">=", 0, on=missed),
        ),
    )


def _x_is_1(pattern: Pattern) -> Claim:
    value = lowered(pattern, pattern.function(NEUTRAL)(1), z_at=1)
    return OPM.part("case-3", "case 3(a)").step(
        "x-equals-1",
        r"At $x = 1$ the value is a product of nonnegative factors.",
        Holds(
            *(value, "=", ALPHA * (1 - p_y) * (1 - y) - (1 - p_y)),
            *("=", (1 - p_y) * (ALPHA - 1 - ALPHA * y)),
            *(">=", (1 - p_y) * (ALPHA / 2 - 1), ">=", 0),
            on=[SHORT_Y, unit(p_y)],
        ),
    )


def _x_is_1_minus_y(pattern: Pattern) -> list[Claim]:
    step = OPM.part("case-3.tight", "case 3(b)").step
    f_neutral, f_plus = pattern.function(NEUTRAL), pattern.function(PLUS)
    rising = between(A, y, HALF, "[)")
    printed = ALPHA * ((1 - p_y) * (1 - y) + FLAT * y**2) - (1 + FLAT * y) * (2 - p_y) + 1
    value = lowered(pattern, f_neutral(1 - y), f_plus(y), 1)
    cubic = unfolded(printed.xreplace({p_y: ((y - A) / (B - A)) ** 2})).expand()
    before, after = Approximately.bounds(LEAST_AT)
    return [
        step(
            "probability",
            r"At $x = 1 - y$ the probability $p_x$ is affine in $y$.",
            Holds(
                *(f_neutral(x), "=", FLAT * x + number("0.7"), "=", 1 - FLAT * y),
                on=[SHORT_Y, Eq(x, 1 - y)],
            ),
        ),
        step(
            "value",
            r"The value at $x = 1 - y$ is $\alpha((1 - p_y)(1 - y) + 0.3y^2) - (1 + 0.3y)(2 - p_y) "
            "+ 1$.",
            Holds(
                lowered(pattern, f_neutral(1 - y), z_at=1), "=", printed, on=[SHORT_Y, unit(p_y)]
            ),
        ),
        step(
            "quadratic",
            r"For $y < 0.19$ it is a quadratic that stays above 0.65.",
            Holds(
                *(value, "=", ALPHA * (1 - y + FLAT * y**2) - 2 * (1 + FLAT * y) + 1),
                *("=", (129 * y**2 - 550 * y + 230) / 200),
                *(">", number("0.65")),
                on=between(0, y, A, "[)"),
            ),
        ),
        step(
            "cubic",
            "For the other $y$ it is a cubic, whose coefficients from the constant on are about "
            f"{', '.join(CUBIC)}.",
            Holds(value, "=", cubic, on=rising),
            *(Approximately(cubic.coeff(y, k), digits) for k, digits in enumerate(CUBIC)),
        ),
        step(
            "minimum",
            r"Its minimum is about $7.236 \times 10^{-6}$, and so is positive.",
            Holds(value, ">", Approximately.bounds(LEAST_VALUE)[0], ">", 0, on=rising),
            Approximately(value.xreplace({y: number(LEAST_AT)}), LEAST_VALUE),
        ),
        step(
            "place-of-minimum",
            r"The minimum is at about $y = 0.4788$: the cubic falls before and rises after.",
            Shape(value, "nonincreasing", y, between(A, y, before)),
            Shape(value, "nondecreasing", y, between(after, y, HALF, "[)")),
        ),
    ]
