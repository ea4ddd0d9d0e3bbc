"""Theorem 1: with pseudometric weights, the analysis gives no factor below 10/3."""

from __future__ import annotations

from sympy import Expr, Rational, Symbol

from regions.analyses.protocol import Model
from regions.claim.scheme import Scheme
from regions.symbolic.conversion import Term, gap
from verify.ledger import Claim, Erratum, Holds, Implies, Passage, between, named, number, unit
from verify.ledger.derivation import NoRounding, Step, value
from verify.ledger.facts import Comparison
from verify.paper.notation import MINUS, NAMES, PLUS, Paper, alpha, p_x, p_y, p_z, rounding, x
from verify.paper.premises import END_VALUES, LOWER_BOUND, larger_factor

PROOF = Passage("theorem-1", "§5.1, proof of Theorem 1")
BOUND = Rational(10, 3)

# Function values are unknowns: f⁺(x), f⁺(1 − x), f⁻(1 − x) and f⁺(2x).
p = named(NAMES[PLUS], p_x, x)
q = named(NAMES[PLUS], p_y, 1 - x)
q_minus = named(NAMES[MINUS], Symbol("m_y"), 1 - x)
r = named(NAMES[PLUS], p_z, 2 * x)
# α and x occur only in their product. As one variable it makes the range x < 1/α affine.
ax = named(r"\alpha x", Symbol("a"))
AFTER_18 = [between(0, ax, 1, "[)"), between(0, p, ax)]
TOO_SMALL = between(0, alpha, BOUND, "()")


def printed_15(ax: Expr, q: Expr) -> Comparison:
    """With f⁻(1 − x) for q, this is (16)."""
    return (1 - q) * ax, ">=", (2 - p) * (1 - q)


def printed_18(ax: Expr) -> Comparison:
    return ax, ">=", 3 * p - 2 * p**2


def printed_19(ax: Expr) -> Comparison:
    return ax * (1 - p * r), ">=", p + r - 2 * p * r


def printed_20(ax: Expr) -> Comparison:
    return ax - p, ">=", (1 - (2 - ax) * p) * r


def excess(inequality: Comparison) -> Expr:
    return inequality[0] - inequality[2]


def derivation(model: Model, limit: Term = BOUND, *, inclusive: bool = False) -> NoRounding:
    """The paper's triangles, ending at x = 2/5 in place of 4/(3α)."""
    steps = list(END_VALUES)
    for half in (Rational(1, 5), Rational(3, 10)):
        steps += [
            Step([PLUS] * 3, [0, half, half], (1, 1, 0), value(PLUS, half) <= alpha * half),
            Step(
                [PLUS] * 3, [half, half, 2 * half], (1, 1, 0), value(PLUS, 2 * half) <= alpha * half
            ),
        ]
    steps.append(Step([PLUS, PLUS, MINUS], [Rational(2, 5), Rational(3, 5), 1], (1, 0, 1)))
    return NoRounding(model, limit, steps, inclusive)


def claims(paper: Paper) -> list[Claim]:
    model = paper.pseudometric.model
    return [
        Claim(
            "theorem-1",
            "§5.1, Theorem 1",
            r"No rounding functions, monotone or not, pass the analysis at any $\alpha < 10/3$.",
            derivation(model),
            printed="With pseudometric weights, the factor of LP-Pivot is at least $10/3$.",
            remark=LOWER_BOUND,
            steps=[
                larger_factor(PROOF.at("the range of x"), model),
                *_triangles_with_a_negative_edge(model),
                _equation_17(),
                *_triangle_0_x_x(model),
                *_triangle_x_x_2x(model),
                _half_slope(paper.pseudometric),
                *_conclusion(),
            ],
        )
    ]


def _gap(
    model: Model, signs: list[str], lengths: list[Term], rounded: list[Term], ray: list[int]
) -> Expr:
    return named(r"\mathcal{C}", gap(model, alpha, signs, lengths, rounded, ray), *lengths)


def _triangles_with_a_negative_edge(model: Model) -> list[Claim]:
    one_minus = _gap(model, [PLUS, PLUS, MINUS], [x, 1 - x, 1], [p, q, 1], [1, 0, 1])
    two_minus = _gap(model, [PLUS, MINUS, MINUS], [x, 1 - x, 1], [p, q_minus, 1], [1, 0, 1])
    return [
        PROOF.at("(15)").step(
            "equation-15",
            "This is the gap at signs $(+, +, -)$ and weights $(1, 0, 1)$, given $f^-(1) = 1$.",
            Holds(one_minus, "=", excess(printed_15(alpha * x, q))),
        ),
        PROOF.at("(16)").step(
            "equation-16",
            "This is the gap at signs $(+, -, -)$ and weights $(1, 0, 1)$, given $f^-(1) = 1$.",
            Holds(two_minus, "=", excess(printed_15(alpha * x, q_minus))),
        ),
    ]


def _equation_17() -> Claim:
    return PROOF.at("(17)").step(
        "equation-17",
        "A small $f^+(x)$ forces $f^+(1 - x)$ and $f^-(1 - x)$ to be 1.",
        Implies(
            [printed_15(alpha * x, q), printed_15(alpha * x, q_minus), (p, "<=", 2 - alpha * x)],
            (q + q_minus, ">=", 2),
            unit(x, p, q, q_minus),
            counterexample={alpha: BOUND, x: Rational(2, 5), p: Rational(2, 3), q: 0, q_minus: 0},
        ),
        erratum=Erratum.gap(
            r"$f^+(x) \le 2 - \alpha x$ implies $f^+(1 - x) = f^-(1 - x) = 1$",
            r"The premise is $f^+(x) < 2 - \alpha x$: with equality, (15) and (16) hold for "
            r"any values. So the range after (18) is $[0, 1/\alpha)$, and the last step lets "
            r"$x$ rise to $4/(3\alpha)$, or supposes $\alpha < 10/3$ and takes $x = 2/5$.",
            *(
                Implies(
                    [printed_15(ax, other)],
                    (other, ">=", 1),
                    [unit(p, other), ax >= 0, p < 2 - ax],
                    using=[1],
                    by=2 - ax - p,
                )
                for other in (q, q_minus)
            ),
            # At x = 2/5: f⁺(x) ≤ αx/2 < 2 − αx, and yet f⁺(1 − x) ≤ α(1 − x)/2 < 1.
            Holds(alpha / 5, "<", 2 - 2 * alpha / 5, on=TOO_SMALL),
            Holds(3 * alpha / 10, "<", 1, on=TOO_SMALL),
        ),
    )


def _triangle_0_x_x(model: Model) -> list[Claim]:
    all_plus = _gap(model, [PLUS] * 3, [0, x, x], [0, p, p], [1, 1, 0])
    return [
        PROOF.at("(18)").step(
            "equation-18",
            "This is the gap at signs $(+, +, +)$ and weights $(1, 1, 0)$, given $f^+(0) = 0$.",
            Holds(all_plus, "=", excess(printed_18(alpha * x))),
        ),
        PROOF.at("after (18)").step(
            "linear-bound",
            r"The right side of (18) is at least $f^+(x)$, so $f^+(x) \le \alpha x$.",
            Holds(printed_18(ax)[2], ">=", p, on=unit(p)),
        ),
        PROOF.at("after (18)").step(
            "short-edges",
            r"The premise of (17) holds up to $x = 1/\alpha$, and strictly before it.",
            Holds(ax, "<=", 2 - ax, on=unit(ax)),
            Holds(p, "<", 2 - ax, on=AFTER_18),
            remark=r"The paper goes on to $f^+(1 - x) = 1$ on all of $[0, 1/\alpha]$. With (17) "
            "repaired, that follows without the right end.",
        ),
    ]


def _triangle_x_x_2x(model: Model) -> list[Claim]:
    all_plus = _gap(model, [PLUS] * 3, [x, x, 2 * x], [p, p, r], [1, 1, 0])
    divisor = 1 - (2 - ax) * p
    return [
        PROOF.at("(19)").step(
            "equation-19",
            "This is half the gap at signs $(+, +, +)$ and weights $(1, 1, 0)$.",
            Holds(all_plus / 2, "=", excess(printed_19(alpha * x))),
        ),
        PROOF.at("(20)").step(
            "equation-20",
            "It is (19) rearranged.",
            Holds(excess(printed_19(alpha * x)), "=", excess(printed_20(alpha * x))),
        ),
        PROOF.at("after (20)").step(
            "positive-divisor",
            r"For $x < 1/\alpha$ the coefficient of $f^+(2x)$ is positive.",
            Holds(p, "<", 1, on=AFTER_18),
            Holds(divisor, ">=", 1 - 2 * p + p**2, ">", 0, on=AFTER_18),
        ),
        PROOF.at("(21)").step(
            "equation-21",
            r"Dividing (20) by that coefficient bounds $f^+(2x)$ by $\alpha x$.",
            Holds(excess(printed_20(ax)) / divisor, "=", (ax - p) / divisor - r),
            Holds((ax - p) / divisor, "=", ax - (1 - ax) ** 2 * p / divisor),
            Holds((1 - ax) ** 2 * p / divisor, ">=", 0, on=AFTER_18),
        ),
    ]


def _half_slope(scheme: Scheme) -> Claim:
    f = rounding(scheme, PLUS)
    return PROOF.at("after (21)").step(
        "half-slope",
        "The bound (21) is restated with $x$ for $2x$.",
        Implies(
            [printed_18(alpha * x), printed_19(alpha * x), (alpha * x, "<", 1)],
            (r, "<", alpha * x),
            unit(x, p, r),
            # These are the values of the function of Theorem 2.
            counterexample={alpha: BOUND, x: Rational(1, 4), p: 0, r: Rational(5, 6)},
        ),
        erratum=Erratum.misprint(
            r"$f^+(x) < \frac{\alpha}{2} x$ for $x \in [0, 2/\alpha)$",
            r"$f^+(x) \le \frac{\alpha}{2} x$ for $x \in [0, 2/\alpha)$. Equality holds at 0, "
            r"and on $[0.4, 0.6)$ for the function of Theorem 2.",
            Holds(excess(printed_19(ax)), "<", 0, on=[AFTER_18, unit(r), r > ax]),
            Holds(f(x), "=", BOUND * x / 2, on=between(number("0.4"), x, number("0.6"), "[)")),
        ),
    )


def _conclusion() -> list[Claim]:
    last = Rational(4, 3) / alpha
    at_last = named(r"\alpha \cdot \frac{4}{3\alpha}", alpha * last)
    return [
        PROOF.at("the choice of x").step(
            "last-length",
            r"At $x = 4/(3\alpha)$ the bound $\alpha x/2$ meets $2 - \alpha x$, and before that "
            "it is smaller.",
            Holds(at_last / 2, "=", Rational(2, 3), "=", 2 - at_last),
            Holds(ax / 2, "<", 2 - ax, on=between(0, ax, Rational(4, 3), "[)")),
            remark=r"The paper goes on to $f^+(1 - x) = 1$ at this $x$. That is the case of "
            "equality in (17), and does not follow; the erratum on (17) has the repair.",
        ),
        PROOF.at("the last paragraph").step(
            "below-one",
            r"$f^+(x) < 1$ for $x < 2/\alpha$.",
            Holds(ax / 2, "<", 1, on=between(0, ax, 2, "[)")),
        ),
        PROOF.at("the last display").step(
            "conclusion",
            r"The inequality $2/\alpha \le 1 - 4/(3\alpha)$ fails for every $\alpha < 10/3$.",
            Holds(2 / alpha, ">", 1 - last, on=TOO_SMALL),
        ),
    ]
