"""Lemma 6: in the gap of a (°, +, +) triangle, the coefficient of p_x is at most 0."""

from __future__ import annotations

from sympy import Expr

from regions.claim.scheme import Scheme
from regions.symbolic.conversion import Term
from verify.ledger import (
    All,
    Approximately,
    Claim,
    Covers,
    Erratum,
    Holds,
    Implies,
    Minimum,
    Passage,
    Shape,
    between,
    named,
    unit,
)
from verify.paper.notation import HALF, PLUS, Rounding, alpha, rounding, x, y
from verify.paper.theorem_4.notation import FACTOR, A, B

# The ends of Lemma 6's range of α. The upper end that the decimal and the proof give is HIGHEST.
LOWEST = named(r"\frac{1}{0.5095}", 1 / B)
PRINTED_HIGHEST = named(r"\frac{2}{3 \cdot 0.5095 - 0.19}", 2 / (3 * B - A))
HIGHEST = named(r"\frac{4}{3 \cdot 0.5095 - 0.19}", 4 / (3 * B - A))
FACTORS = between(LOWEST, alpha, HIGHEST)
ORDERED = [FACTORS, unit(x, y), x <= y]
SHORT_X = [FACTORS, between(0, x, B)]

STATEMENT = Passage("lemma-6", "§5.3.4, Lemma 6")
PROOF = Passage("lemma-6", "§5.3.4, proof of Lemma 6")
CASE_1, CASE_2 = PROOF.part("long-y", "case 1"), PROOF.part("short-y", "case 2")


def left_side(f: Rounding, u: Term, v: Term) -> Expr:
    return named("L", alpha * (u * f(v) + f(u) * v) + 2 - 2 * (f(u) + f(v)), u, v)


def claim(scheme: Scheme) -> Claim:
    f = rounding(scheme, PLUS)
    nonnegative = Holds(left_side(f, x, y), ">=", 0, on=[FACTORS, unit(x, y)])
    return Claim(
        STATEMENT.id,
        STATEMENT.where,
        r"$L(x, y) = \alpha (x f^+(y) + f^+(x) y) + 2 - 2 (f^+(x) + f^+(y))$ is nonnegative on the "
        r"unit square, for every $\alpha$ from about 1.963 to about 2.988.",
        All(Approximately(PRINTED_HIGHEST, "2.988"), nonnegative),
        Erratum.misprint(
            r"the upper end $\frac{2}{3 \cdot 0.5095 - 0.19}$, which leaves the range empty",
            r"$\frac{4}{3 \cdot 0.5095 - 0.19}$, as the decimal and the proof have it",
            Approximately(HIGHEST, "2.988"),
            nonnegative,
            Holds(LOWEST, "<=", FACTOR, "<=", HIGHEST),
        ),
        steps=[*_opening(f), *_long_y(f), *_short_y(f), *_diagonal(f)],
    )


def _opening(f: Rounding) -> list[Claim]:
    return [
        STATEMENT.step(
            "lower-end",
            r"The range of $\alpha$ starts near 1.963.",
            Approximately(LOWEST, "1.963"),
        ),
        PROOF.step(
            "symmetry",
            r"The left side $L(x, y)$ is symmetric, so we may take $x \le y$.",
            Holds(left_side(f, x, y), "=", left_side(f, y, x)),
        ),
        PROOF.step(
            "cases",
            "The cases leave nothing out.",
            Covers([unit(x, y), x <= y], [[y >= B, x >= B], [y >= B, x < B], [y < B]]),
        ),
    ]


def _long_y(f: Rounding) -> list[Claim]:
    step, long_y = CASE_1.step, [ORDERED, y >= B]
    saturated = alpha * (x + f(x) * y) - 2 * f(x)
    at_b = (alpha * B - 2) * f(x) + alpha * x
    return [
        step(
            "formula",
            r"For $y \ge 0.5095$, $f^+(y) = 1$ and the left side simplifies.",
            Holds(f(y), "=", 1, on=between(B, y, 1)),
            Holds(left_side(f, x, y), "=", saturated, on=long_y),
        ),
        step(
            "increasing",
            "It does not fall as $y$ grows.",
            Shape(saturated, "nondecreasing", y, long_y),
        ),
        step(
            "long-x",
            r"If also $x \ge 0.5095$, it is least at $y = x$, and nonnegative there.",
            Holds(saturated, ">=", 2 * alpha * x - 2, ">=", 0, on=[long_y, x >= B]),
        ),
        step(
            "long-x-reason",
            r"The reason given for $2\alpha x - 2 \ge 0$ is that $x > 1/2$.",
            Holds(2 * alpha * x - 2, ">=", 0, on=[FACTORS, between(HALF, x, 1, "(]")]),
            erratum=Erratum.misprint(
                r"$x > 1/2$, which suffices for $\alpha \ge 2$ only",
                r"$x \ge 0.5095 \ge 1/\alpha$",
                Holds(x, ">=", B, ">=", 1 / alpha, on=[FACTORS, between(B, x, 1)]),
            ),
        ),
        step(
            "short-x",
            "If $x < 0.5095$, it is least at $y = 0.5095$.",
            Holds(saturated, ">=", at_b, on=[long_y, x < B]),
        ),
        step(
            "concave",
            "That bound is concave in $x$, as the convex $f^+$ has a negative coefficient.",
            Holds(alpha * B - 2, "<", 0, on=FACTORS),
            Shape(f(x), "convex", x, between(0, x, B)),
            Shape(at_b, "concave", x, SHORT_X),
        ),
        step(
            "ends",
            "It is nonnegative at both ends, and so between them.",
            Holds(at_b.subs(x, 0), "=", 0),
            Holds(at_b.subs(x, B), "=", 2 * alpha * B - 2, ">=", 0, on=FACTORS),
            Minimum(at_b, SHORT_X, 0, [{x: 0, alpha: FACTOR}]),
        ),
    ]


def _short_y(f: Rounding) -> list[Claim]:
    step, short_y = CASE_2.step, [ORDERED, y < B]
    in_y = (alpha * x - 2) * f(y) + alpha * f(x) * y + 2 - 2 * f(x)
    return [
        step(
            "formula",
            "Collect the terms in $f^+(y)$.",
            Holds(left_side(f, x, y), "=", in_y, on=short_y),
        ),
        step(
            "concave",
            "This is concave in $y$, as the convex $f^+$ has a negative coefficient.",
            Holds(alpha * x - 2, "<=", alpha * B - 2, "<", 0, on=SHORT_X),
            Shape(in_y, "concave", y, short_y),
        ),
        step(
            "ends",
            "So it lies above its chord from $y = x$ to $y = 0.5095$, which is in case 1.",
            Holds(
                (B - x) * left_side(f, x, y),
                ">=",
                (B - y) * left_side(f, x, x) + (y - x) * left_side(f, x, B),
                on=short_y,
            ),
        ),
    ]


def _diagonal(f: Rounding) -> list[Claim]:
    step = CASE_2.step
    diagonal = 2 * ((alpha * x - 2) * f(x) + 1)
    cubic = 2 * ((alpha * x - 2) * ((x - A) / (B - A)) ** 2 + 1)
    turning = (A + 4 / alpha) / 3
    return [
        step(
            "diagonal",
            "At $y = x$ it is 2 below 0.19, and a cubic from there on.",
            Holds(left_side(f, x, x), "=", diagonal),
            Holds(diagonal, "=", 2, on=[FACTORS, between(0, x, A, "[)")]),
            Holds(diagonal, "=", cubic, on=[FACTORS, between(A, x, B)]),
        ),
        step(
            "decreasing",
            r"The cubic decreases from 0 to $(0.19 + 4/\alpha)/3$, and so on $[0, 0.5095]$.",
            Shape(cubic, "nonincreasing", x, SHORT_X),
            erratum=Erratum.misprint(
                r"the cubic decreases on $[0, \frac{0.19 + 4/\alpha}{3}]$",
                r"it decreases on $[0.19, \frac{0.19 + 4/\alpha}{3}]$, and rises before that; but "
                "below 0.19 the function is the constant 2, and not the cubic",
                Implies(
                    [(x, "<=", turning)],
                    (cubic.diff(x), "<=", 0),
                    [FACTORS, between(A, x, 1)],
                    using=[6 * alpha * (x - A) / (B - A) ** 2],
                ),
                Shape(cubic, "nondecreasing", x, [FACTORS, between(0, x, A)]),
            ),
        ),
        step(
            "interval",
            "That interval reaches 0.5095.",
            Holds(turning, ">=", B, on=FACTORS),
        ),
        step(
            "minimum",
            "So the diagonal is least at $x = 0.5095$, which is in case 1.",
            Holds(diagonal, ">=", left_side(f, B, B), ">=", 0, on=SHORT_X),
        ),
    ]
