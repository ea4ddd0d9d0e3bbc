"""Theorem 3: for the chromatic problem, the analysis gives no factor up to 2.11.

Square roots are avoided as in the paper, by writing α = 4(1 − t²).
"""

from __future__ import annotations

from functools import partial

from sympy import Eq, Expr, Poly, Rational, ceiling

from regions.analyses.protocol import Model
from regions.symbolic.conversion import Term, edge_terms, gap
from verify.ledger import Claim, Holds, Implies, Passage, between, named, number, unit
from verify.ledger.derivation import NoRounding, Step, value
from verify.ledger.typesetting import value_at
from verify.paper.notation import (
    HALF,
    MINUS,
    NAMES,
    NEUTRAL,
    PLUS,
    QUARTER,
    Paper,
    alpha,
    p_x,
    x,
    y,
)
from verify.paper.premises import END_VALUES, LOWER_BOUND, larger_factor
from verify.paper.theorem_3 import decimals, printed
from verify.paper.theorem_3.bound import NeutralBound, neutral_bound
from verify.paper.theorem_3.printed import n, p, t

BOUND = number("2.11")
SHARP_BOUND = number("2.11244067"), number("2.11244068")

PROOF = Passage("theorem-3", "§5.2, proof of Theorem 3")
OURS = PROOF.at("our addition to its last paragraph")

FACTOR = 4 * (1 - t**2)
# α ≥ 2 is t ≤ 1/√2, which is below this.
T_MAX = number("0.71")
CURVE = between(0, t, T_MAX, "(]")
DOMAIN_OF_G = [CURVE, between(0, x, 1 - t)]

TWO_NEUTRAL = [NEUTRAL, NEUTRAL, MINUS], [HALF, HALF, 1]
ONE_NEUTRAL = [PLUS, PLUS, NEUTRAL], [QUARTER, QUARTER, HALF]
ALL_PLUS = [PLUS, PLUS, PLUS], [0, QUARTER, QUARTER]


def derivation(model: Model, limit: Expr, root: Expr) -> NoRounding:
    """The paper's three triangles. `root` is a rational just below √(1 − limit/4)."""
    steps = [
        *END_VALUES,
        Step(*TWO_NEUTRAL, forces=value(NEUTRAL, HALF) >= 3 - limit),
        Step(*ALL_PLUS, forces=value(PLUS, QUARTER) <= 1 - root),
        Step(*ONE_NEUTRAL),
    ]
    return NoRounding(model, limit, steps)


def claims(paper: Paper) -> list[Claim]:
    model = paper.chromatic.model
    bound = neutral_bound(model)
    return [
        Claim(
            "theorem-3",
            "§5.2, Theorem 3",
            r"No rounding functions, monotone or not, pass the analysis at any $\alpha \le 2.11$, "
            "if it takes the bound (23) on $e.lp$ as its value.",
            derivation(model, BOUND, number("0.687")),
            printed="The factor of LP-CCC is greater than 2.11.",
            remark=LOWER_BOUND,
            steps=[
                larger_factor(PROOF.at("the first sentence"), model),
                *_lower_bound_on_f_neutral(model),
                *_upper_bound_on_f_neutral(model),
                *_function_g_increases(bound),
                *_g_on_the_parabola(bound),
                *_function_h(),
                *_sharp_bound(model),
                _root_of_h(),
            ],
        )
    ]


def _lower_bound_on_f_neutral(model: Model) -> list[Claim]:
    two_neutral = named(r"\mathcal{C}", gap(model, alpha, *TWO_NEUTRAL, [n, n, 1]))
    factors = between(2, alpha, 4, "[)")
    return [
        PROOF.at("(24)").step(
            "equation-24",
            r"This is the gap at $(1/2, 1/2, 1)$ with $(\circ, \circ, -)$, given $f^-(1) = 1$.",
            Holds(two_neutral, "=", printed.LEFT_24 - printed.RIGHT_24),
        ),
        PROOF.at("(25)").step(
            "equation-25",
            r"Divide (24) by $1 - f^\circ(1/2)$; if that is 0, then (25) holds as $\alpha \ge 2$.",
            Implies(
                [(printed.LEFT_24, ">=", printed.RIGHT_24)],
                (n, ">=", 3 - alpha),
                [factors, between(0, n, 1, "[)")],
                using=[1],
                by=1 - n,
            ),
            Holds(n, ">=", 3 - alpha, on=[factors, Eq(n, 1)]),
        ),
    ]


def _upper_bound_on_f_neutral(model: Model) -> list[Claim]:
    edges = edge_terms(model, *ONE_NEUTRAL, [p, p, n])
    alg = named(r"\mathit{ALG}", sum(edge.cost for edge in edges))
    lp = named(r"\mathit{LP}", sum(edge.lp for edge in edges))
    f = named(NAMES[PLUS], p_x, x)
    all_plus = named(r"\mathcal{C}", gap(model, alpha, [PLUS] * 3, [0, x, x], [0, f, f]))
    after_28 = [between(0, t, 1, "(]"), between(0, p, 1 - t)]
    dividend, divisor = printed.dividend(p, FACTOR), printed.divisor(p, FACTOR)
    return [
        PROOF.at("(26)").step(
            "equation-26",
            r"This is the ratio at $(1/4, 1/4, 1/2)$ with $(+, +, \circ)$; its denominator is "
            "positive because (28) keeps $f^+(1/4)$ below 1.",
            Holds(alg, "=", printed.ALG_26),
            Holds(lp, "=", printed.LP_26),
            Holds(lp, ">", 0, on=[between(0, p, 1, "[)"), unit(n)]),
        ),
        PROOF.at("(27)").step(
            "equation-27",
            "It is (26) rearranged.",
            Holds(
                alpha * lp - alg, "=", printed.dividend(p, alpha) - printed.divisor(p, alpha) * n
            ),
        ),
        PROOF.at("(28)").step(
            "equation-28",
            r"Given $f^+(0) = 0$, the gap at $(0, x, x)$ with $(+, +, +)$ is negative once "
            r"$f^+(x) > 1 - t$, where $t = \sqrt{1 - \alpha x}$ and $\alpha x \le 1$.",
            Holds(all_plus, "=", 2 * ((1 - f) ** 2 - (1 - alpha * x))),
            Holds((1 - f) ** 2, "<", t**2, on=[unit(f, t), f > 1 - t]),
            remark=r"The paper leaves out the condition $\alpha x \le 1$. It holds where (28) is "
            "used, at $x = 1/4$.",
        ),
        PROOF.at("after (28)").step(
            "positive-divisor",
            r"With $t = \sqrt{1 - \alpha/4}$, the coefficient of $f^\circ(1/2)$ is positive.",
            Holds(
                *(divisor, ">=", printed.divisor(1 - t, FACTOR)),
                *("=", printed.DIVISOR_ON_CURVE, ">", 0),
                on=after_28,
            ),
        ),
        PROOF.at("(29)").step(
            "equation-29",
            r"Divide (27) by that coefficient, with $\alpha = 4(1 - t^2)$.",
            Implies(
                [(divisor * n, "<=", dividend)],
                (n, "<=", dividend / divisor),
                [after_28, unit(n)],
                using=[1],
                by=divisor,
            ),
        ),
    ]


def _at(name: str, function: Expr, at_x: Term, at_y: Term) -> Expr:
    return named(name, value_at(function, {x: at_x, y: at_y}), at_x, at_y)


def _function_g_increases(bound: NeutralBound) -> list[Claim]:
    g, slope = partial(_at, "g", bound.g), partial(_at, r"\partial_x g", bound.slope)
    return [
        PROOF.at("the definition of g").step(
            "function-g",
            r"The gap of (26) vanishes at $f^\circ(1/2) = g(f^+(1/4), \alpha)$.",
            Holds(g(x, y), "=", printed.g(x, y)),
        ),
        PROOF.at("the definition of g").step(
            "domain-of-g",
            r"The gap of (28) at length $1/4$ vanishes on the curve $(1 - t, 4(1 - t^2))$, and "
            r"$0 < t \le 0.71$ covers $2 \le y < 4$.",
            Holds(named("y", value_at(bound.boundary, {x: 1 - t}), 1 - t), "=", FACTOR),
            Holds(FACTOR.subs(t, T_MAX), "<", 2),
        ),
        PROOF.at("(30)").step(
            "equation-30",
            "This is the derivative of $g$ in $x$.",
            Holds(slope(x, y), "=", printed.SLOPE_30),
        ),
        PROOF.at("(31)").step(
            "equation-31",
            "At $x = 0$ the derivative is at least $1/8$.",
            Holds(
                *(slope(0, y), "=", printed.FIRST_31, "=", printed.SECOND_31, ">=", Rational(1, 8)),
                on=between(2, y, 4, "[)"),
            ),
        ),
        PROOF.at("Figure 3").step(
            "g-increases",
            "The derivative is positive on the whole domain, which the paper shows by a picture.",
            Holds(slope(x, FACTOR), ">", 0, on=DOMAIN_OF_G),
        ),
    ]


def _g_on_the_parabola(bound: NeutralBound) -> list[Claim]:
    g = partial(_at, "g", bound.g)
    return [
        PROOF.at("after (31)").step(
            "maximum-on-the-boundary",
            "For each $y$, the function $g$ is largest on the parabola.",
            Holds(g(x, FACTOR), "<=", g(1 - t, FACTOR), on=DOMAIN_OF_G),
        ),
        PROOF.at("(32) and (33)").step(
            "equations-32-33",
            "This is $g$ along the parabola.",
            Holds(g(1 - t, FACTOR), "=", printed.G_32, "=", printed.G_33, on=CURVE),
        ),
        PROOF.at("(34)").step(
            "equation-34",
            r"The lower bound $3 - \alpha$ on $f^\circ(1/2)$ may not exceed the upper bound.",
            Holds(3 - named(r"\alpha", FACTOR), "=", 4 * t**2 - 1),
            Implies(
                [(3 - FACTOR, "<=", g(1 - t, FACTOR))],
                (printed.LEFT_34, "<=", printed.RIGHT_34),
                CURVE,
                using=[2 * (t**2 - t + 1)],
            ),
        ),
    ]


def h(at: Term, order: int = 0) -> Expr:
    return named("h" + "'" * order, value_at(printed.H.diff(t, order), {t: at}), at)


def _function_h() -> list[Claim]:
    below = number("0.687")
    return [
        PROOF.at("the definition of h").step(
            "function-h",
            r"Inequality (34) says that $h(t) \le 0$.",
            Holds(h(t), "=", printed.LEFT_34 - printed.RIGHT_34, "=", printed.H),
        ),
        PROOF.at("after the definition of h").step(
            "h-is-convex",
            "The second derivative is a square plus a positive number.",
            Holds(
                *(h(t, 2), "=", printed.H_SECOND_DERIVATIVE),
                *("=", 96 * (t - Rational(11, 32)) ** 2 + Rational(405, 32)),
            ),
        ),
        PROOF.at("after the definition of h").step(
            "h-increases",
            r"The derivative starts at 6 and stays positive: it is 6 plus $t$ times a positive "
            "quadratic.",
            Holds(h(0, 1), "=", 6),
            Holds(h(t, 1), "=", 6 + t * (32 * (t - Rational(33, 64)) ** 2 + Rational(1983, 128))),
            Holds(h(t, 1), ">", 0, on=unit(t)),
        ),
        PROOF.at("the last paragraph").step(
            "h-is-positive",
            r"$h$ is positive from $0.687$ on, and $0.687 < \sqrt{1 - 2.11/4}$.",
            Holds(below**2, "<", 1 - BOUND / 4),
            Holds(h(t), ">", 0, on=between(below, t, 1)),
        ),
    ]


def _sharp_bound(model: Model) -> list[Claim]:
    # SymPy only suggests the bracket; the facts check it.
    unit_in_last_place = Rational(1, 10**10)
    _, estimate = Poly(printed.H, t).refine_root(0, 1, eps=unit_in_last_place / 100)
    high = ceiling(estimate / unit_in_last_place) * unit_in_last_place
    low = high - unit_in_last_place
    f_plus, f_neutral = 1 - t, 3 - FACTOR

    def c(triangle: tuple[list[str], list[Term]], *rounded: Term) -> Expr:
        return named(r"\mathcal{C}", gap(model, FACTOR, *triangle, rounded), *triangle[1])

    return [
        OURS.step(
            "sharp-bound",
            r"The argument gives more than is stated: $\alpha \ge 4(1 - t^2) = 2.11244067\ldots$, "
            "where $t$ is the one root of $h$ in $[0, 1]$.",
            Holds(h(t, 1), ">", 0, on=unit(t)),
            Holds(h(low), "<", 0, "<", h(high)),
            Holds(SHARP_BOUND[0], "<", FACTOR, "<", SHARP_BOUND[1], on=between(low, t, high)),
            derivation(model, SHARP_BOUND[0], high),
        ),
        OURS.step(
            "sharp-bound-is-attained",
            r"These triangles give no more: $f^+(1/4) = 1 - t$ and $f^\circ(1/2) = 4t^2 - 1$ pass "
            r"all three at $\alpha = 4(1 - t^2)$ when $h(t) = 0$.",
            Holds(c(TWO_NEUTRAL, f_neutral, f_neutral, 1), "=", 0),
            Holds(c(ALL_PLUS, 0, f_plus, f_plus), "=", 0),
            Holds(c(ONE_NEUTRAL, f_plus, f_plus, f_neutral), "=", -t * h(t)),
            Holds(0, "<=", f_neutral, "<=", 1, on=between(low, t, high)),
        ),
    ]


def _root_of_h() -> Claim:
    """mpmath gives the digits and SymPy the interval. The facts trust neither."""
    root, factor = decimals.at_the_root(printed.H, t, FACTOR)
    ends = Poly(printed.H, t).refine_root(0, 1, eps=Rational(1, 10 ** (decimals.DIGITS + 5)))
    low, high = named("t_{-}", min(ends)), named("t_{+}", max(ends))
    return OURS.step(
        "root-of-h",
        f"To {decimals.DIGITS} digits, the root of $h$ is $t = {root}$, and there "
        rf"$\alpha = {factor}$. Both ends of an exact interval $[t_-, t_+]$ around the root round "
        "to these.",
        Holds(h(t, 1), ">", 0, on=unit(t)),
        Holds(0, "<", low, "<", high, "<", 1),
        Holds(h(low), "<", 0, "<", h(high)),
        *(decimals.rounds_to(end, root) for end in (low, high)),
        *(decimals.rounds_to(FACTOR.xreplace({t: end}), factor) for end in (low, high)),
    )
