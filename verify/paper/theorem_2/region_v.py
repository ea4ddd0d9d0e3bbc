"""A.1.3: x rounds to 0, y lies in the middle piece, and z rounds to 1."""

from __future__ import annotations

from sympy import Rational as R

from verify.ledger import Claim, Erratum, Holds
from verify.paper.notation import MINUS, PLUS, x, y
from verify.paper.pseudometric_cases import PrintedRegion

# The printed columns.
W_PLUS = (R(10, 3) * x - 1) * (1 - R(5, 3) * y)
V_PLUS, V_MINUS = R(5, 3) * (2 * x + y), R(7, 3) - R(5, 3) * (2 * x + y)
CORNER = {x: R(2, 5), y: R(3, 5)}


def steps(region: PrintedRegion) -> list[Claim]:
    w = region.columns[0]
    left = {x: R(1, 5), y: R(2, 5)}
    return [
        region.rounded_values(),
        region.plus_is_smaller(W_PLUS),
        region.least(
            "w-minimum",
            "of that formula",
            region.minimum(W_PLUS, "-1/9", left),
            erratum=Erratum.misprint(
                "minimum -1/9 at (1/5, 2/5), and then -1/9 + 1/3 = 2/9",
                "minimum -1/8 at (3/20, 9/20), and then -1/8 + 1/3 = 5/24",
                region.minimum(w.plus, "-1/8", {x: R(3, 20), y: R(9, 20)}),
                region.sums_at_least(R(5, 24), "wu", "uv"),
            ),
        ),
        region.formulas("v", V_PLUS, V_MINUS),
        region.least_over_signs("v", MINUS, "0", CORNER),
        region.formulas("u", R(10, 3) * y - 1, R(10, 3) * (1 - y)),
        region.least_over_signs("u", PLUS, "1/3", left, {x: R(2, 5), y: R(2, 5)}),
        region.sum_of_minima(
            "-1/9",
            "1/3",
            "2/9",
            remark="Only the arithmetic is right: -1/9 is no bound (see the errata on this "
            "region). The conclusion 2/9 is true, and the next step proves it directly.",
        ),
        region.sums_with_u("2/9"),
        *_columns_w_and_v(region),
        region.conclusion(),
    ]


def _columns_w_and_v(region: PrintedRegion) -> list[Claim]:
    step, on, (w, _, v) = region.step, region.domain, region.columns
    first = (R(10, 3) * x - 2) * (2 - R(5, 3) * y) + 3
    second = R(4, 3) - R(50, 9) * x * y
    return [
        step(
            "w-and-v-plus",
            "When $wu$ is positive, the columns of $w$ and $v$ sum to at least 1.",
            Holds(w.least + v.plus, ">=", W_PLUS + V_PLUS, "=", first, ">=", 1, on=on),
        ),
        step(
            "w-and-v-minus",
            "When it is negative, they sum to at least the second term of the printed minimum.",
            Holds(w.least + v.minus, ">=", W_PLUS + V_MINUS, on=on),
        ),
        step(
            "w-and-v-minus-expanded",
            "That second term is at least $4/3$.",
            Holds(W_PLUS + V_MINUS, "=", R(50, 9) * x * y + R(4, 3), ">=", R(4, 3), on=on),
            erratum=Erratum.gap(
                r"$\frac{50}{9}xy + \frac{4}{3}$, and then $\ge \min\{1, \frac{4}{3}\} \ge 1$",
                r"$\frac{4}{3} - \frac{50}{9}xy$, and then $\ge \min\{1, 0\} = 0$, since "
                r"$xy \le \frac{6}{25}$; the bound 0 is approached at (2/5, 3/5)",
                Holds(w.plus + v.minus, "=", second),
                Holds(x * y, "<=", R(6, 25), on=on),
                region.minimum(second, "0", CORNER),
            ),
        ),
    ]
