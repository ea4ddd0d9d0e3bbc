"""A.1.2: x rounds to 0, and y and z lie in the middle piece."""

from __future__ import annotations

from sympy import Rational as R

from verify.ledger import Claim, Erratum, Holds, Minimum, between
from verify.paper.notation import PLUS, y, z
from verify.paper.pseudometric_cases import Z_MINUS_Y, PrintedRegion


def steps(region: PrintedRegion) -> list[Claim]:
    on, (w, u, _), x = region.domain, region.columns, Z_MINUS_Y
    settled = 1 - R(25, 9) * y * z
    plus_cost = R(5, 3) * y + R(5, 3) * z - R(50, 9) * y * z
    minus_cost = (1 - R(5, 3) * y) * (1 - R(5, 3) * z)
    costs = plus_cost - minus_cost
    cubic = -R(250, 27) * y * z**2 + R(250, 27) * y**2 * z + R(50, 9) * y * z - 5 * y + R(5, 3) * z
    at_y, at_end = R(50, 9) * y**2 - R(10, 3) * y, R(50, 9) * y**2 - 5 * y + 1
    middle = between(R(2, 5), y, R(3, 5))
    together = R(50, 9) * y**2 - R(5, 3) * y
    return [
        region.rounded_values(),
        *region.compare_signs(
            lp=Holds(settled * x, "<=", settled * (1 - x), on=on),
            cost=Holds(costs, "=", (1 - (2 - 5 * y) * (2 - 5 * z)) / 3, ">=", 0, on=on),
        ),
        *region.concave_in_z(cubic, R(3, 5), at_y, at_end),
        region.least(
            "minimum-at-z-equals-y",
            "at the end $z = y$",
            Minimum(at_y, middle, R(-1, 9), [{y: R(2, 5)}]),
            erratum=Erratum.gap(
                "the minimum at $z = y$ is -1/9, so the column of $w$ is at least -1/8",
                "both are -4/9, and 1/3 - 4/9 is negative. Bound the columns of $w$ and $u$ "
                r"together: their sum is at least $\frac{50}{9}y^2 - \frac{5}{3}y \ge \frac{2}{9}$"
                "; those of $w$ and $v$ sum to at least 2/3 - 4/9 = 2/9",
                Minimum(at_y, middle, R(-4, 9), [{y: R(2, 5)}]),
                region.minimum_over_signs(w, PLUS, "-4/9", {y: R(2, 5), z: R(2, 5)}),
                Holds(w.least + u.least, ">=", together, ">=", R(2, 9), on=on),
                region.sums_at_least(R(2, 9), "wv", "uv"),
            ),
        ),
        region.least(
            "minimum-at-largest-z",
            "at the end $z = 3/5$",
            Minimum(at_end, middle, R(-1, 8), [{y: R(9, 20)}]),
        ),
        region.least_over_signs("u", PLUS, "1/3", {y: R(2, 5), z: R(3, 5)}),
        region.least_over_signs("v", PLUS, "2/3", {y: R(2, 5), z: R(2, 5)}),
        region.sum_of_minima(
            "1/3",
            "-1/8",
            "5/24",
            remark="Only the arithmetic is right: -1/8 is no bound (see the erratum on this "
            "region). The conclusion 5/24 is true, and the next step proves it directly.",
        ),
        region.conclusion(R(5, 24)),
    ]
