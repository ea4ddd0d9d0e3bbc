"""A.1.4: x and y lie in the middle piece, and z rounds to 1."""

from __future__ import annotations

from sympy import Expr, Symbol
from sympy import Rational as R

from verify.ledger import Claim, Holds, Minimum, Shape, between, latex
from verify.paper.notation import PLUS, x, y, z
from verify.paper.pseudometric_cases import PRODUCT, X_PLUS_Y, PrintedRegion

# 1 − p_x, 1 − p_y and 1 − p_x·p_y; and the printed columns.
KEEP_X, KEEP_Y, SETTLED = 1 - R(5, 3) * x, 1 - R(5, 3) * y, 1 - R(25, 9) * x * y
W_PLUS = (R(10, 3) * x - 1) * KEEP_Y
V_MINUS = R(10, 3) * SETTLED * (1 - X_PLUS_Y) - KEEP_X * KEEP_Y
HALVES = {x: R(1, 2), y: R(1, 2)}


def _bilinear(p: Expr, z: Expr) -> Expr:
    return R(250, 27) * p * z - R(5, 3) * z - R(325, 27) * p + R(7, 3)


def steps(region: PrintedRegion) -> list[Claim]:
    w = region.columns[0]
    return [
        region.rounded_values(),
        region.plus_is_smaller(W_PLUS),
        region.least(
            "w-minimum", "of that formula", region.minimum(w.plus, "0", {x: R(2, 5), y: R(3, 5)})
        ),
        region.formulas("u", KEEP_X * (R(10, 3) * y - 1), R(10, 3) * KEEP_X * (1 - y)),
        region.least_over_signs("u", PLUS, "1/9", {x: R(2, 5), y: R(2, 5)}, HALVES),
        *_column_v(region),
        region.sum_of_minima("1/9", "-1/36", "1/12"),
        region.sums_with_u("1/12"),
        *_columns_w_and_v(region),
        region.conclusion(),
    ]


def _column_v(region: PrintedRegion) -> list[Claim]:
    step, on, v, s = region.step, region.domain, region.columns[2], X_PLUS_Y
    costs = R(5, 3) * x + R(5, 3) * y - R(50, 9) * x * y - KEEP_X * KEEP_Y
    p = Symbol("p")
    range_of_z = between(R(4, 5), z, 1)
    cubic = R(125, 54) * z**3 - R(325, 108) * z**2 - R(5, 3) * z + R(7, 3)
    return [
        step(
            "v-difference",
            "In the column of $v$, the sign $+$ exceeds the sign $-$ by at least $1/3$.",
            Holds(
                *(v.plus - v.minus, "=", R(10, 3) * SETTLED * (2 * s - 1) - costs),
                *(">=", 2 * SETTLED - (-R(25, 3) * x * y + R(10, 3) * x + R(10, 3) * y - 1)),
                *("=", R(25, 9) * x * y - R(10, 3) * x - R(10, 3) * y + 3),
                *("=", (2 - R(5, 3) * x) * (2 - R(5, 3) * y) - 1, ">=", R(1, 3), ">=", 0),
                on=on,
            ),
        ),
        step(
            "v-formula",
            f"With $p = xy$, the smaller formula is ${latex(_bilinear(p, z))}$.",
            Holds(v.minus, "=", V_MINUS, "=", _bilinear(PRODUCT, s)),
        ),
        region.range_of_p(R(4, 5), R(4, 25), R(2, 5) * s - R(4, 25)),
        step(
            "v-decreases-in-p",
            "On that box the formula decreases in $p$.",
            Shape(_bilinear(p, z), "nonincreasing", p, [range_of_z, between(R(4, 25), p, R(1, 4))]),
        ),
        step(
            "v-at-largest-p",
            f"At $p = (z/2)^2$ it is ${latex(cubic)}$.",
            Holds(_bilinear((z / 2) ** 2, z), "=", cubic),
        ),
        step(
            "v-decreases-in-z",
            "This cubic decreases.",
            Shape(cubic, "nonincreasing", z, range_of_z),
        ),
        step(
            "v-minimum",
            "So the least value of the column of $v$ is $-1/36$, at $z = 1$.",
            Minimum(cubic, range_of_z, R(-1, 36), [{z: 1}]),
            region.minimum(v.minus, "-1/36", HALVES),
        ),
    ]


def _columns_w_and_v(region: PrintedRegion) -> list[Claim]:
    step, on, (w, _, v), s = region.step, region.domain, region.columns, X_PLUS_Y
    return [
        step(
            "w-and-v",
            "The columns of $w$ and $v$ have a nonnegative sum.",
            Holds(
                *(w.least + v.least, ">=", W_PLUS + V_MINUS),
                *("=", (5 * x - 2) * KEEP_Y + R(10, 3) * SETTLED * (1 - s), ">=", 0),
                on=on,
            ),
        ),
        step(
            "w-and-v-factors",
            "Three factors in that sum are nonnegative, and the fourth is at least $11/36$.",
            *(Holds(factor, ">=", 0, on=on) for factor in (5 * x - 2, KEEP_Y, 1 - s)),
            Holds(SETTLED, ">=", R(11, 36), on=on),
        ),
    ]
