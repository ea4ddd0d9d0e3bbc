"""A.1.4: x and y lie in the middle piece, and z rounds to 1."""

from __future__ import annotations

from sympy import Expr, Symbol
from sympy import Rational as R

from verify.ledger import All, Claim, Holds, Minimum, Shape, between, latex
from verify.paper.notation import PLUS, x, y, z
from verify.paper.pseudometric_cases import PRODUCT, X_PLUS_Y, PrintedRegion


def _bilinear(p: Expr, z: Expr) -> Expr:
    return R(250, 27) * p * z - R(5, 3) * z - R(325, 27) * p + R(7, 3)


def steps(region: PrintedRegion) -> list[Claim]:
    step, on, (w, _, v), s = region.step, region.domain, region.columns, X_PLUS_Y
    # 1 − p_x, 1 − p_y and 1 − p_x·p_y.
    keep_x, keep_y, settled = 1 - R(5, 3) * x, 1 - R(5, 3) * y, 1 - R(25, 9) * x * y
    w_plus = (R(10, 3) * x - 1) * keep_y
    v_minus = R(10, 3) * settled * (1 - s) - keep_x * keep_y
    costs = R(5, 3) * x + R(5, 3) * y - R(50, 9) * x * y - keep_x * keep_y
    p = Symbol("p")
    range_of_z = between(R(4, 5), z, 1)
    cubic = R(125, 54) * z**3 - R(325, 108) * z**2 - R(5, 3) * z + R(7, 3)
    half = {x: R(1, 2), y: R(1, 2)}
    return [
        region.rounded_values(),
        region.plus_is_smaller(w_plus),
        region.least(
            "w-minimum", "of that formula", region.minimum(w.plus, "0", {x: R(2, 5), y: R(3, 5)})
        ),
        region.formulas("u", keep_x * (R(10, 3) * y - 1), R(10, 3) * keep_x * (1 - y)),
        region.least_over_signs("u", PLUS, "1/9", {x: R(2, 5), y: R(2, 5)}, half),
        step(
            "v-difference",
            "In the column of $v$, the sign $+$ exceeds the sign $-$ by at least $1/3$.",
            Holds(
                *(v.plus - v.minus, "=", R(10, 3) * settled * (2 * s - 1) - costs),
                *(">=", 2 * settled - (-R(25, 3) * x * y + R(10, 3) * x + R(10, 3) * y - 1)),
                *("=", R(25, 9) * x * y - R(10, 3) * x - R(10, 3) * y + 3),
                *("=", (2 - R(5, 3) * x) * (2 - R(5, 3) * y) - 1, ">=", R(1, 3), ">=", 0),
                on=on,
            ),
        ),
        step(
            "v-formula",
            f"With $p = xy$, the smaller formula is ${latex(_bilinear(p, z))}$.",
            Holds(v.minus, "=", v_minus, "=", _bilinear(PRODUCT, s)),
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
            All(
                Minimum(cubic, range_of_z, R(-1, 36), [{z: 1}]),
                region.minimum(v.minus, "-1/36", half),
            ),
        ),
        region.sum_of_minima("1/9", "-1/36", "1/12"),
        region.sums_with_u("1/12"),
        step(
            "w-and-v",
            "The columns of $w$ and $v$ have a nonnegative sum.",
            Holds(
                *(w.least + v.least, ">=", w_plus + v_minus),
                *("=", (5 * x - 2) * keep_y + R(10, 3) * settled * (1 - s), ">=", 0),
                on=on,
            ),
        ),
        step(
            "w-and-v-factors",
            "Three factors in that sum are nonnegative, and the fourth is at least $11/36$.",
            All(
                *(Holds(factor, ">=", 0, on=on) for factor in (5 * x - 2, keep_y, 1 - s)),
                Holds(settled, ">=", R(11, 36), on=on),
            ),
        ),
        region.conclusion(),
    ]
