"""§5.3.4: triangles (°, +, +), down to the square a ≤ y ≤ z ≤ b. Its lemmas are checked apart."""

from __future__ import annotations

from sympy import Max, Rational

from verify.ledger import (
    All,
    Claim,
    Covers,
    Erratum,
    Holds,
    Minimum,
    Shape,
    between,
    number,
    unit,
)
from verify.paper.notation import NEUTRAL, PLUS, Paper, alpha, p_x, p_y, p_z, rounding, x, y, z
from verify.paper.theorem_4 import neutral_plus_plus_quartic
from verify.paper.theorem_4.notation import (
    ALPHA,
    HALF,
    LONGEST,
    TRIANGLE,
    A,
    B,
    Pattern,
)

WHERE = "§5.3.4, (°, +, +)"
ORDERED = [unit(y, z), y <= z]
LONG, SHORT = [ORDERED, y + z >= 1], [ORDERED, y + z < 1]


def steps(paper: Paper) -> list[Claim]:
    pattern = Pattern(paper.chromatic, (NEUTRAL, PLUS, PLUS))
    return [
        *_longest_x(pattern),
        *_case_1(pattern),
        *_case_2(pattern),
        *neutral_plus_plus_quartic.steps(pattern, f"{WHERE}, case 2"),
        Claim(
            "theorem-4.opp.conclusion",
            WHERE,
            "The gap is nonnegative on every triangle with these signs.",
            Holds(pattern.true_gap(), ">=", 0, on=TRIANGLE),
        ),
    ]


def _longest_x(pattern: Pattern) -> list[Claim]:
    f_neutral, f_y, f_z = pattern.rounded()
    coefficient = -alpha * (y * p_z + p_y * z) - 2 + 2 * (p_y + p_z)
    return [
        Claim(
            "theorem-4.opp.formula",
            WHERE,
            "The gap, written out and then collected in $p_x$.",
            Holds(
                pattern.gap(alpha=alpha),
                "=",
                alpha * ((1 - p_y * p_z) * LONGEST + (1 - p_x * p_z) * y + (1 - p_x * p_y) * z)
                - (1 - p_y * p_z + p_x + p_z - 2 * p_x * p_z + p_x + p_y - 2 * p_x * p_y),
                "=",
                alpha * (1 - p_y * p_z) * LONGEST
                + coefficient * p_x
                + alpha * (y + z)
                - (1 + p_y + p_z - p_y * p_z),
            ),
        ),
        Claim(
            "theorem-4.opp.first-term-falls",
            WHERE,
            "The term with the maximum does not grow with $x$.",
            All(
                Holds(ALPHA * (1 - p_y * p_z), ">=", 0, on=unit(p_y, p_z)),
                Shape(LONGEST, "nonincreasing", x, unit(x, y, z)),
            ),
        ),
        Claim(
            "theorem-4.opp.second-term-falls",
            WHERE,
            "The coefficient of $p_x$ is at most 0, as Lemma 6 says.",
            Holds(coefficient.subs({alpha: ALPHA, p_y: f_y, p_z: f_z}), "<=", 0, on=unit(y, z)),
        ),
        Claim(
            "theorem-4.opp.p-x-grows",
            WHERE,
            "$p_x$ grows with $x$.",
            Shape(f_neutral, "nondecreasing", x, unit(x)),
        ),
        Claim(
            "theorem-4.opp.symmetry",
            WHERE,
            r"The gap is symmetric in its two positive edges, so we may take $y \le z$.",
            Holds(pattern.true_gap(), "=", pattern.true_gap((x, z, y))),
        ),
        Claim(
            "theorem-4.opp.least-at-longest-x",
            WHERE,
            r"So the gap is least at the largest $x$, which is $\min\{1, y + z\}$.",
            All(
                Holds(pattern.true_gap(), ">=", pattern.true_gap((1, y, z)), on=[LONG, unit(x)]),
                Holds(
                    pattern.true_gap(),
                    ">=",
                    pattern.true_gap((y + z, y, z)),
                    on=[SHORT, between(0, x, y + z)],
                ),
            ),
        ),
        Claim(
            "theorem-4.opp.cases",
            WHERE,
            "The two cases leave nothing out.",
            Covers(ORDERED, [[y + z >= 1], [y + z < 1]]),
        ),
    ]


def _case_1(pattern: Pattern) -> list[Claim]:
    where = f"{WHERE}, case 1"
    f = rounding(pattern.scheme, PLUS)
    true = {p_y: f(y), p_z: f(z)}
    free = [unit(y, z), unit(p_y, p_z)]
    cost = 3 - p_y * p_z - p_z - p_y
    first = (
        ALPHA * ((1 - p_y * p_z) * Max(HALF, 1 - y, 1 - z) + (1 - p_y) * z + (1 - p_z) * y) - cost
    )
    second = ALPHA * (HALF * (1 - p_y * p_z) + (1 - p_z) * y + (1 - p_y) * z) - cost
    third = ALPHA * (HALF * (1 - p_y * p_z) + (1 - p_y) * p_z / 2 + (1 - p_z) * p_y / 2) - cost
    centre = Rational(83, 89)
    product = number("2.225") * (Rational(6, 89) ** 2 - (p_y - centre) * (p_z - centre))
    high_p_z = [unit(p_y), between(number("0.94"), p_z, 1)]
    at_1 = pattern.gap((rounding(pattern.scheme, NEUTRAL)(1), p_y, p_z), (1, y, z))
    return [
        Claim(
            "theorem-4.opp.case-1.at-x-equals-1",
            where,
            "Put $x = 1$, and bound the maximum by 1/2.",
            Holds(at_1, "=", first, ">=", second, on=free),
        ),
        Claim(
            "theorem-4.opp.case-1.lengths-by-probabilities",
            where,
            "Each positive edge is at least half as long as its probability.",
            All(
                Holds(y, ">=", f(y) / 2, on=unit(y)),
                Holds(second, ">=", third, on=[free, y >= p_y / 2, z >= p_z / 2]),
            ),
        ),
        Claim(
            "theorem-4.opp.case-1.product-form",
            where,
            "The bound is a constant less a product.",
            Holds(third, "=", product),
        ),
        Claim(
            "theorem-4.opp.case-1.p-z-is-large",
            where,
            r"Here $z \ge 1/2$, so $p_z$ exceeds 0.94.",
            All(
                Holds(z, ">=", HALF, on=LONG),
                Holds(f(z), ">", number("0.94"), ">", centre, on=between(HALF, z, 1)),
            ),
        ),
        Claim(
            "theorem-4.opp.case-1.falls-with-p-y",
            where,
            "So the bound falls as $p_y$ grows.",
            Shape(product, "nonincreasing", p_y, high_p_z),
        ),
        Claim(
            "theorem-4.opp.case-1.minimum",
            where,
            "Its minimum is 0, at $p_y = p_z = 1$.",
            All(
                Minimum(product, high_p_z, 0, [{p_y: 1, p_z: 1}]),
                Holds(product.subs(true), ">=", 0, on=LONG),
            ),
        ),
    ]


def _case_2(pattern: Pattern) -> list[Claim]:
    where = f"{WHERE}, case 2"
    f = rounding(pattern.scheme, PLUS)
    tight = (y + z, y, z)
    short_y, long_z = [SHORT, y < A], [SHORT, z > B]
    without_p_y = -ALPHA * p_x * p_z * y + ALPHA * (1 + z) - (1 + 2 * p_x + p_z - 2 * p_x * p_z)
    without_p_z = (
        ALPHA * (1 - p_x * p_y) * z
        + ALPHA * ((1 - p_y) * (1 - y) + (1 - p_x) * y)
        - 2 * (1 - p_x * p_y)
    )
    gap = pattern.true_gap
    true = dict(zip((p_x, p_y, p_z), pattern.rounded(tight), strict=True))
    line = number("0.3") * (y + z) + number("0.7")
    slope = ALPHA * (1 - p_x * p_y) - number("0.3") * (ALPHA * y + ALPHA * p_y * z - 2 * p_y)
    return [
        Claim(
            "theorem-4.opp.case-2.short-y.formula",
            f"{where}, y < a",
            "For $y < a$, $p_y = 0$ and the gap simplifies.",
            Holds(
                pattern.gap((p_x, f(y), p_z), tight),
                "=",
                ALPHA * ((1 - y) + (1 - p_x * p_z) * y + z) - (1 + 2 * p_x + p_z - 2 * p_x * p_z),
                "=",
                without_p_y,
                on=[short_y, unit(p_x, p_z)],
            ),
        ),
        Claim(
            "theorem-4.opp.case-2.short-y.falls-with-y",
            f"{where}, y < a",
            r"This does not grow with $y$, so for $z \ge a$ we may raise $y$ to $a$.",
            All(
                Shape(without_p_y, "nonincreasing", y, [short_y, unit(p_x, p_z)]),
                Holds(gap(tight), ">=", gap((A + z, A, z)), on=[short_y, between(A, z, 1 - A)]),
                Holds(gap(tight), ">=", gap((1, A, z)), on=[short_y, z >= 1 - A]),
            ),
            remark=r"The paper raises $y$ for every $z$, with $p_x$ held. We also let $x$ grow to "
            r"$\min\{1, a + z\}$. For $z < a$ see the erratum on the next step.",
        ),
        Claim(
            "theorem-4.opp.case-2.short-y.short-z",
            f"{where}, y < a",
            "At $y = a$ that formula is still the gap, whatever $z$ is.",
            Holds(
                gap((A + z, A, z)), "=", without_p_y.subs(true).subs(y, A), on=between(0, z, 1 - A)
            ),
            Erratum(
                "gap",
                "$y$ is raised to $a$ for every $z$; for $z < a$ this passes $z$, and the maximum "
                "is no longer $1 - y$",
                r"for $y \le z < a$, $\mathcal{C} = \alpha (1 + z) - 1 - 3.4 (y + z)$, which is at "
                "least its value at $(2a, a, a)$",
                Holds(
                    gap(tight),
                    "=",
                    ALPHA * (1 + z) - 1 - number("3.4") * (y + z),
                    ">=",
                    gap((2 * A, A, A)),
                    ">",
                    0,
                    on=[ORDERED, z < A],
                ),
            ),
        ),
        Claim(
            "theorem-4.opp.case-2.long-z.formula",
            f"{where}, z > b",
            "For $z > b$, $p_z = 1$ and the gap simplifies.",
            Holds(
                pattern.gap((p_x, p_y, f(z)), tight),
                "=",
                ALPHA * ((1 - p_y) * (1 - y) + (1 - p_x) * y + (1 - p_x * p_y) * z)
                - (2 - 2 * p_x * p_y),
                "=",
                without_p_z,
                on=[long_z, unit(p_x, p_y)],
            ),
        ),
        Claim(
            "theorem-4.opp.case-2.long-z.grows-with-z",
            f"{where}, z > b",
            "With $p_x$ held, this does not fall as $z$ grows.",
            Shape(without_p_z, "nondecreasing", z, [long_z, unit(p_x, p_y)]),
            remark="The paper does not say that $p_x$ is held. The erratum on the next step lets "
            "it move with $z$.",
        ),
        Claim(
            "theorem-4.opp.case-2.long-z.lowered-to-b",
            f"{where}, z > b",
            "Lowering $z$ to $b$ with $x$ held leaves a triangle, which the later steps cover.",
            Holds(x, "<=", y + B, on=[TRIANGLE, long_z, y >= A]),
            Erratum(
                "gap",
                "$z$ is lowered to $b$ by its coefficient alone, that is, with $p_x$ held; but "
                r"$x = y + z$ must fall with $z$, and that raises $\mathcal{C}$",
                r"$\mathcal{C}$ still grows with $z$ along $x = y + z$: there its slope is "
                r"$\alpha (1 - p_x p_y) - 0.3 (\alpha y + \alpha p_y z - 2 p_y) \ge 0$",
                All(
                    Holds(true[p_x], "=", line, on=long_z),
                    Holds(without_p_z.subs(p_x, line).diff(z), "=", slope.subs(p_x, line)),
                    Holds(slope.subs(true), ">=", 0, on=long_z),
                    Holds(gap(tight), ">=", gap((y + B, y, B)), on=long_z),
                ),
            ),
        ),
        Claim(
            "theorem-4.opp.case-2.cases",
            where,
            r"What is left is $a \le y \le z \le b$.",
            Covers(SHORT, [[y < A], [z > B], [y >= A, z <= B]]),
        ),
    ]
