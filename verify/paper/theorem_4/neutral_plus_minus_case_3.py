"""§5.3.5, case 3: the pattern (°, +, −) with y ≤ z and y < 1/2."""

from __future__ import annotations

from sympy import Eq

from verify.ledger import (
    All,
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
from verify.paper.notation import NEUTRAL, PLUS, p_x, p_y, rounding, x, y, z
from verify.paper.theorem_4 import missing_face
from verify.paper.theorem_4.lowered_gap import WHERE, lowered, printed_gap
from verify.paper.theorem_4.notation import ALPHA, HALF, TRIANGLE, A, B, Passage, Pattern

SHORT_Y = between(0, y, HALF, "[)")
CUBIC = ("0.74331", "2.39737", "-19.7409", "24.0007")  # The coefficients of 1, y, y², y³.
LEAST_VALUE, LEAST_AT = "7.236e-6", "0.4788"


def steps(pattern: Pattern) -> list[Claim]:
    return [*_largest_z(pattern), *_x_is_1(pattern), *_x_is_1_minus_y(pattern)]


def _largest_z(pattern: Pattern) -> list[Claim]:
    step = Passage("opm.case-3", f"{WHERE}, case 3").step
    f_x, f_y, _ = pattern.rounded()
    free = [SHORT_Y, unit(p_x, p_y)]
    domain = [free, between(y, z, 1)]
    slope = -ALPHA * (1 + p_y - p_y * y - p_x * p_y + p_x * y) + 2 * p_x + p_y - 1
    in_z = slope * z + ALPHA * (2 - p_x * p_y) - 2 + p_y - p_x * p_y
    growth = 2 + ALPHA * p_y - ALPHA * y
    at_z_one = ALPHA * ((1 - p_y) * (1 - y) + (1 - p_x) * y) - (3 - 2 * p_x - 2 * p_y + p_x * p_y)
    case, checked = [TRIANGLE, y <= z, y < HALF], between(1 - y, x, 1)
    return [
        step(
            "collect",
            r"The maximum is $1 - y$, and $\mathcal{C}'$ is affine in $z$.",
            Holds(lowered(pattern), "=", printed_gap(1 - y), "=", in_z, on=domain),
        ),
        step(
            "slope-grows-with-p-x",
            r"The coefficient of $z$ grows with $p_x$.",
            All(
                Holds(slope, "=", growth * p_x - ALPHA * (1 + p_y - p_y * y) + p_y - 1),
                Holds(growth, ">=", 2 - ALPHA / 2, ">=", 0, on=[SHORT_Y, unit(p_y)]),
            ),
        ),
        step(
            "slope-is-negative",
            r"So it is negative, and $\mathcal{C}'$ is least at the largest $z$.",
            Holds(
                slope,
                "<=",
                -ALPHA * (1 - p_y * y + y) + 1 + p_y,
                "=",
                -(1 - p_y) * (1 + ALPHA * y) - ALPHA + 2,
                "<=",
                -ALPHA + 2,
                "<",
                0,
                on=free,
            ),
        ),
        step(
            "at-z-equals-1",
            r"$\mathcal{C}'$ is at least its value at $z = 1$.",
            Holds(lowered(pattern), ">=", lowered(pattern, z_at=1), "=", at_z_one, on=domain),
        ),
        step(
            "endpoints",
            r"Checking $x = 1$ and $x = 1 - y$ settles the case, if every $x$ lies between them.",
            Covers(case, [checked]),
            Erratum(
                "gap",
                r"The largest $z$ is taken to be 1, and only $x = 1$ and $x = 1 - y$ are checked.",
                r"The largest $z$ is $\min(1, x + y)$. For $x < 1 - y$ the value at $z = 1$ can be "
                r"negative, so the face $z = x + y < 1$ needs an argument of its own. "
                + missing_face.ARGUMENT,
                All(
                    Covers(case, [checked, [x + y < 1]]),
                    Fails(
                        Holds(
                            lowered(pattern, f_x, f_y, 1),
                            ">=",
                            0,
                            on=[SHORT_Y, between(0, x, 1 - y, "[)")],
                        )
                    ),
                    missing_face.argument(pattern),
                    Holds(
                        lowered(pattern, f_x, f_y, x + y),
                        ">=",
                        0,
                        on=[SHORT_Y, between(0, x, 1 - y, "[)")],
                    ),
                ),
            ),
        ),
    ]


def _x_is_1(pattern: Pattern) -> list[Claim]:
    step = Passage("opm.case-3", f"{WHERE}, case 3(a)").step
    value = lowered(pattern, rounding(pattern.scheme, NEUTRAL)(1), z_at=1)
    return [
        step(
            "x-equals-1",
            r"At $x = 1$ the value is a product of nonnegative factors.",
            Holds(
                value,
                "=",
                ALPHA * (1 - p_y) * (1 - y) - (1 - p_y),
                "=",
                (1 - p_y) * (ALPHA - 1 - ALPHA * y),
                ">=",
                (1 - p_y) * (ALPHA / 2 - 1),
                ">=",
                0,
                on=[SHORT_Y, unit(p_y)],
            ),
        )
    ]


def _x_is_1_minus_y(pattern: Pattern) -> list[Claim]:
    step = Passage("opm.case-3.tight", f"{WHERE}, case 3(b)").step
    f_neutral, f_plus = rounding(pattern.scheme, NEUTRAL), rounding(pattern.scheme, PLUS)
    flat, rising = number("0.3"), between(A, y, HALF, "[)")
    printed = ALPHA * ((1 - p_y) * (1 - y) + flat * y**2) - (1 + flat * y) * (2 - p_y) + 1
    value = lowered(pattern, f_neutral(1 - y), f_plus(y), 1)
    cubic = unfolded(printed.xreplace({p_y: ((y - A) / (B - A)) ** 2})).expand()
    before, after = Approximately.bounds(LEAST_AT)
    return [
        step(
            "probability",
            r"At $x = 1 - y$ the probability $p_x$ is affine in $y$.",
            Holds(
                f_neutral(x),
                "=",
                flat * x + number("0.7"),
                "=",
                1 - flat * y,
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
                value,
                "=",
                ALPHA * (1 - y + flat * y**2) - 2 * (1 + flat * y) + 1,
                "=",
                (129 * y**2 - 550 * y + 230) / 200,
                ">",
                number("0.65"),
                on=between(0, y, A, "[)"),
            ),
        ),
        step(
            "cubic",
            "For the other $y$ it is a cubic, whose coefficients from the constant on are about "
            f"{', '.join(CUBIC)}.",
            All(
                Holds(value, "=", cubic, on=rising),
                *(Approximately(cubic.coeff(y, k), digits) for k, digits in enumerate(CUBIC)),
            ),
        ),
        step(
            "minimum",
            r"Its minimum is about $7.236 \times 10^{-6}$, and so is positive.",
            All(
                Holds(value, ">", Approximately.bounds(LEAST_VALUE)[0], ">", 0, on=rising),
                Approximately(value.xreplace({y: number(LEAST_AT)}), LEAST_VALUE),
            ),
        ),
        step(
            "place-of-minimum",
            r"The minimum is at about $y = 0.4788$: the cubic falls before and rises after.",
            All(
                Shape(value, "nonincreasing", y, between(A, y, before)),
                Shape(value, "nondecreasing", y, between(after, y, HALF, "[)")),
            ),
        ),
    ]
