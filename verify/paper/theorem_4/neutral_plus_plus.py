"""§5.3.4: triangles (°, +, +), down to the square a ≤ y ≤ z ≤ b. Its lemmas are checked apart."""

from __future__ import annotations

from sympy import Max, Rational

from verify.ledger import (
    Claim,
    Covers,
    Erratum,
    Holds,
    Minimum,
    Passage,
    Shape,
    between,
    number,
    unit,
)
from verify.paper.notation import HALF, NEUTRAL, PLUS, Paper, alpha, p_x, p_y, p_z, x, y, z
from verify.paper.theorem_4 import neutral_plus_plus_quartic
from verify.paper.theorem_4.notation import ALPHA, FLAT, LONGEST, TRIANGLE, A, B, Pattern

OPP = Passage("theorem-4.opp", "§5.3.4, (°, +, +)")
CASE_2 = OPP.part("case-2", "case 2")
ORDERED = [unit(y, z), y <= z]
LONG, SHORT = [ORDERED, y + z >= 1], [ORDERED, y + z < 1]
TIGHT = (y + z, y, z)


def steps(paper: Paper) -> list[Claim]:
    pattern = Pattern(paper.chromatic, (NEUTRAL, PLUS, PLUS))
    return [
        *_longest_x(pattern),
        *_case_1(pattern),
        *_case_2_short_y(pattern),
        *_case_2_long_z(pattern),
        CASE_2.step(
            "cases",
            r"What is left is $a \le y \le z \le b$.",
            Covers(SHORT, [[y < A], [z > B], [y >= A, z <= B]]),
        ),
        *neutral_plus_plus_quartic.steps(pattern, CASE_2.at("a ≤ y ≤ z ≤ b")),
        OPP.step(
            "conclusion",
            "The gap is nonnegative on every triangle with these signs.",
            Holds(pattern.true_gap(), ">=", 0, on=TRIANGLE),
        ),
    ]


def _longest_x(pattern: Pattern) -> list[Claim]:
    f_neutral, f_y, f_z = pattern.rounded()
    gap = pattern.true_gap
    coefficient = -alpha * (y * p_z + p_y * z) - 2 + 2 * (p_y + p_z)
    return [
        OPP.step(
            "formula",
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
        OPP.step(
            "first-term-falls",
            "The term with the maximum does not grow with $x$.",
            Holds(ALPHA * (1 - p_y * p_z), ">=", 0, on=unit(p_y, p_z)),
            Shape(LONGEST, "nonincreasing", x, unit(x, y, z)),
        ),
        OPP.step(
            "second-term-falls",
            "The coefficient of $p_x$ is at most 0, as Lemma 6 says.",
            Holds(coefficient.subs({alpha: ALPHA, p_y: f_y, p_z: f_z}), "<=", 0, on=unit(y, z)),
        ),
        OPP.step(
            "p-x-grows",
            "$p_x$ grows with $x$.",
            Shape(f_neutral, "nondecreasing", x, unit(x)),
        ),
        OPP.step(
            "symmetry",
            r"The gap is symmetric in its two positive edges, so we may take $y \le z$.",
            Holds(gap(), "=", gap((x, z, y))),
        ),
        OPP.step(
            "least-at-longest-x",
            r"So the gap is least at the largest $x$, which is $\min\{1, y + z\}$.",
            Holds(gap(), ">=", gap((1, y, z)), on=[LONG, unit(x)]),
            Holds(gap(), ">=", gap(TIGHT), on=[SHORT, between(0, x, y + z)]),
        ),
        OPP.step(
            "cases",
            "The two cases leave nothing out.",
            Covers(ORDERED, [[y + z >= 1], [y + z < 1]]),
        ),
    ]


def _case_1(pattern: Pattern) -> list[Claim]:
    step = OPP.part("case-1", "case 1").step
    f = pattern.function(PLUS)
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
    at_1 = pattern.gap((pattern.function(NEUTRAL)(1), p_y, p_z), (1, y, z))
    return [
        step(
            "at-x-equals-1",
            "Put $x = 1$, and bound the maximum by 1/2.",
            Holds(at_1, "=", first, ">=", second, on=free),
        ),
        step(
            "lengths-by-probabilities",
            "Each positive edge is at least half as long as its probability.",
            Holds(y, ">=", f(y) / 2, on=unit(y)),
            Holds(second, ">=", third, on=[free, y >= p_y / 2, z >= p_z / 2]),
        ),
        step(
            "product-form",
            "The bound is a constant less a product.",
            Holds(third, "=", product),
        ),
        step(
            "p-z-is-large",
            r"Here $z \ge 1/2$, so $p_z$ exceeds 0.94.",
            Holds(z, ">=", HALF, on=LONG),
            Holds(f(z), ">", number("0.94"), ">", centre, on=between(HALF, z, 1)),
        ),
        step(
            "falls-with-p-y",
            "So the bound falls as $p_y$ grows.",
            Shape(product, "nonincreasing", p_y, high_p_z),
        ),
        step(
            "minimum",
            "Its minimum is 0, at $p_y = p_z = 1$.",
            Minimum(product, high_p_z, 0, [{p_y: 1, p_z: 1}]),
            Holds(product.subs(true), ">=", 0, on=LONG),
        ),
    ]


def _case_2_short_y(pattern: Pattern) -> list[Claim]:
    step, short_y = CASE_2.part("short-y", "y < a").step, [SHORT, y < A]
    f, gap = pattern.function(PLUS), pattern.true_gap
    true = pattern.substitution(TIGHT)
    cost = 1 + 2 * p_x + p_z - 2 * p_x * p_z
    without_p_y = -ALPHA * p_x * p_z * y + ALPHA * (1 + z) - cost
    return [
        step(
            "formula",
            "For $y < a$, $p_y = 0$ and the gap simplifies.",
            Holds(
                pattern.gap((p_x, f(y), p_z), TIGHT),
                *("=", ALPHA * ((1 - y) + (1 - p_x * p_z) * y + z) - cost, "=", without_p_y),
                on=[short_y, unit(p_x, p_z)],
            ),
        ),
        step(
            "falls-with-y",
            r"This does not grow with $y$, so for $z \ge a$ we may raise $y$ to $a$.",
            Shape(without_p_y, "nonincreasing", y, [short_y, unit(p_x, p_z)]),
            Holds(gap(TIGHT), ">=", gap((A + z, A, z)), on=[short_y, between(A, z, 1 - A)]),
            Holds(gap(TIGHT), ">=", gap((1, A, z)), on=[short_y, z >= 1 - A]),
            remark=r"The paper raises $y$ for every $z$, with $p_x$ held. We also let $x$ grow to "
            r"$\min\{1, a + z\}$. For $z < a$ see the erratum on the next step.",
        ),
        step(
            "short-z",
            "At $y = a$ that formula is still the gap, whatever $z$ is.",
            Holds(
                gap((A + z, A, z)), "=", without_p_y.subs(true).subs(y, A), on=between(0, z, 1 - A)
            ),
            erratum=Erratum.gap(
                "$y$ is raised to $a$ for every $z$; for $z < a$ this passes $z$, and the maximum "
                "is no longer $1 - y$",
                r"for $y \le z < a$, $\mathcal{C} = \alpha (1 + z) - 1 - 3.4 (y + z)$, which is at "
                "least its value at $(2a, a, a)$",
                Holds(
                    *(gap(TIGHT), "=", ALPHA * (1 + z) - 1 - number("3.4") * (y + z)),
                    *(">=", gap((2 * A, A, A)), ">", 0),
                    on=[ORDERED, z < A],
                ),
            ),
        ),
    ]


def _case_2_long_z(pattern: Pattern) -> list[Claim]:
    step, long_z = CASE_2.part("long-z", "z > b").step, [SHORT, z > B]
    f, gap = pattern.function(PLUS), pattern.true_gap
    true = pattern.substitution(TIGHT)
    without_p_z = (
        ALPHA * (1 - p_x * p_y) * z
        + ALPHA * ((1 - p_y) * (1 - y) + (1 - p_x) * y)
        - 2 * (1 - p_x * p_y)
    )
    line = FLAT * (y + z) + number("0.7")
    slope = ALPHA * (1 - p_x * p_y) - FLAT * (ALPHA * y + ALPHA * p_y * z - 2 * p_y)
    return [
        step(
            "formula",
            "For $z > b$, $p_z = 1$ and the gap simplifies.",
            Holds(
                pattern.gap((p_x, p_y, f(z)), TIGHT),
                "=",
                ALPHA * ((1 - p_y) * (1 - y) + (1 - p_x) * y + (1 - p_x * p_y) * z)
                - (2 - 2 * p_x * p_y),
                "=",
                without_p_z,
                on=[long_z, unit(p_x, p_y)],
            ),
        ),
        step(
            "grows-with-z",
            "With $p_x$ held, this does not fall as $z$ grows.",
            Shape(without_p_z, "nondecreasing", z, [long_z, unit(p_x, p_y)]),
            remark="The paper does not say that $p_x$ is held. The erratum on the next step lets "
            "it move with $z$.",
        ),
        step(
            "lowered-to-b",
            "Lowering $z$ to $b$ with $x$ held leaves a triangle, which the later steps cover.",
            Holds(x, "<=", y + B, on=[TRIANGLE, long_z, y >= A]),
            erratum=Erratum.gap(
                "$z$ is lowered to $b$ by its coefficient alone, that is, with $p_x$ held; but "
                r"$x = y + z$ must fall with $z$, and that raises $\mathcal{C}$",
                r"$\mathcal{C}$ still grows with $z$ along $x = y + z$: there its slope is "
                r"$\alpha (1 - p_x p_y) - 0.3 (\alpha y + \alpha p_y z - 2 p_y) \ge 0$",
                Holds(true[p_x], "=", line, on=long_z),
                Holds(without_p_z.subs(p_x, line).diff(z), "=", slope.subs(p_x, line)),
                Holds(slope.subs(true), ">=", 0, on=long_z),
                Holds(gap(TIGHT), ">=", gap((y + B, y, B)), on=long_z),
            ),
        ),
    ]
