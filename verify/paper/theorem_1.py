"""Theorem 1: with pseudometric weights, the analysis gives no factor below 10/3."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Rational, Symbol

from regions.analyses.protocol import Model
from regions.claim.scheme import Scheme
from regions.symbolic.conversion import Term, gap
from verify.ledger import All, Claim, Erratum, Fact, Holds, Implies, between, named, number, unit
from verify.ledger.derivation import NoRounding, Step, value
from verify.ledger.facts import Comparison
from verify.paper.notation import MINUS, NAMES, PLUS, Paper, alpha, p_x, p_y, p_z, rounding, x
from verify.paper.premises import END_VALUES, LOWER_BOUND, larger_factor

BOUND = Rational(10, 3)

# Function values are unknowns: f⁺(x), f⁺(1 − x), f⁻(1 − x) and f⁺(2x).
p = named(NAMES[PLUS], p_x, x)
q = named(NAMES[PLUS], p_y, 1 - x)
q_minus = named(NAMES[MINUS], Symbol("m_y"), 1 - x)
r = named(NAMES[PLUS], p_z, 2 * x)
# α and x occur only in their product. As one variable it makes the range x < 1/α affine.
ax = named(r"\alpha x", Symbol("a"))
BELOW_ONE = between(0, ax, 1, "[)")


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


def step(
    slug: str, where: str, says: str, fact: Fact, erratum: Erratum | None = None, remark: str = ""
) -> Claim:
    where = f"§5.1, proof of Theorem 1, {where}"
    return Claim(f"theorem-1.{slug}", where, says, fact, erratum, remark=remark)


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
                larger_factor("theorem-1", "§5.1, proof of Theorem 1, the range of x", model),
                *_steps(paper.pseudometric),
            ],
        )
    ]


def _steps(scheme: Scheme) -> list[Claim]:
    model, f = scheme.model, rounding(scheme, PLUS)

    def c(signs: Sequence[str], lengths: list[Term], rounded: list[Term], ray: list[int]) -> Expr:
        return named(r"\mathcal{C}", gap(model, alpha, signs, lengths, rounded, ray), *lengths)

    divisor = 1 - (2 - ax) * p
    after_18 = [BELOW_ONE, between(0, p, ax)]
    too_small = between(0, alpha, BOUND, "()")
    last = Rational(4, 3) / alpha
    at_last = named(r"\alpha \cdot \frac{4}{3\alpha}", alpha * last)
    return [
        step(
            "equation-15",
            "(15)",
            "This is the gap at signs $(+, +, -)$ and weights $(1, 0, 1)$, given $f^-(1) = 1$.",
            Holds(
                c([PLUS, PLUS, MINUS], [x, 1 - x, 1], [p, q, 1], [1, 0, 1]),
                "=",
                excess(printed_15(alpha * x, q)),
            ),
        ),
        step(
            "equation-16",
            "(16)",
            "This is the gap at signs $(+, -, -)$ and weights $(1, 0, 1)$, given $f^-(1) = 1$.",
            Holds(
                c([PLUS, MINUS, MINUS], [x, 1 - x, 1], [p, q_minus, 1], [1, 0, 1]),
                "=",
                excess(printed_15(alpha * x, q_minus)),
            ),
        ),
        step(
            "equation-17",
            "(17)",
            "A small $f^+(x)$ forces $f^+(1 - x)$ and $f^-(1 - x)$ to be 1.",
            Implies(
                [
                    printed_15(alpha * x, q),
                    printed_15(alpha * x, q_minus),
                    (p, "<=", 2 - alpha * x),
                ],
                (q + q_minus, ">=", 2),
                unit(x, p, q, q_minus),
                counterexample={
                    alpha: BOUND,
                    x: Rational(2, 5),
                    p: Rational(2, 3),
                    q: 0,
                    q_minus: 0,
                },
            ),
            Erratum(
                "gap",
                r"$f^+(x) \le 2 - \alpha x$ implies $f^+(1 - x) = f^-(1 - x) = 1$",
                r"The premise is $f^+(x) < 2 - \alpha x$: with equality, (15) and (16) hold for "
                r"any values. So the range after (18) is $[0, 1/\alpha)$, and the last step lets "
                r"$x$ rise to $4/(3\alpha)$, or supposes $\alpha < 10/3$ and takes $x = 2/5$.",
                All(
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
                    Holds(alpha / 5, "<", 2 - 2 * alpha / 5, on=too_small),
                    Holds(3 * alpha / 10, "<", 1, on=too_small),
                ),
            ),
        ),
        step(
            "equation-18",
            "(18)",
            "This is the gap at signs $(+, +, +)$ and weights $(1, 1, 0)$, given $f^+(0) = 0$.",
            Holds(
                c([PLUS] * 3, [0, x, x], [0, p, p], [1, 1, 0]), "=", excess(printed_18(alpha * x))
            ),
        ),
        step(
            "linear-bound",
            "after (18)",
            r"The right side of (18) is at least $f^+(x)$, so $f^+(x) \le \alpha x$.",
            Holds(printed_18(ax)[2], ">=", p, on=unit(p)),
        ),
        step(
            "short-edges",
            "after (18)",
            r"The premise of (17) holds up to $x = 1/\alpha$, and strictly before it.",
            All(Holds(ax, "<=", 2 - ax, on=unit(ax)), Holds(p, "<", 2 - ax, on=after_18)),
            remark=r"The paper goes on to $f^+(1 - x) = 1$ on all of $[0, 1/\alpha]$. With (17) "
            "repaired, that follows without the right end.",
        ),
        step(
            "equation-19",
            "(19)",
            "This is half the gap at signs $(+, +, +)$ and weights $(1, 1, 0)$.",
            Holds(
                c([PLUS] * 3, [x, x, 2 * x], [p, p, r], [1, 1, 0]) / 2,
                "=",
                excess(printed_19(alpha * x)),
            ),
        ),
        step(
            "equation-20",
            "(20)",
            "It is (19) rearranged.",
            Holds(excess(printed_19(alpha * x)), "=", excess(printed_20(alpha * x))),
        ),
        step(
            "positive-divisor",
            "after (20)",
            r"For $x < 1/\alpha$ the coefficient of $f^+(2x)$ is positive.",
            All(
                Holds(p, "<", 1, on=after_18),
                Holds(divisor, ">=", 1 - 2 * p + p**2, ">", 0, on=after_18),
            ),
        ),
        step(
            "equation-21",
            "(21)",
            r"Dividing (20) by that coefficient bounds $f^+(2x)$ by $\alpha x$.",
            All(
                Holds(excess(printed_20(ax)) / divisor, "=", (ax - p) / divisor - r),
                Holds((ax - p) / divisor, "=", ax - (1 - ax) ** 2 * p / divisor),
                Holds((1 - ax) ** 2 * p / divisor, ">=", 0, on=after_18),
            ),
        ),
        step(
            "half-slope",
            "after (21)",
            "The bound (21) is restated with $x$ for $2x$.",
            Implies(
                [printed_18(alpha * x), printed_19(alpha * x), (alpha * x, "<", 1)],
                (r, "<", alpha * x),
                unit(x, p, r),
                # These are the values of the function of Theorem 2.
                counterexample={alpha: BOUND, x: Rational(1, 4), p: 0, r: Rational(5, 6)},
            ),
            Erratum(
                "misprint",
                r"$f^+(x) < \frac{\alpha}{2} x$ for $x \in [0, 2/\alpha)$",
                r"$f^+(x) \le \frac{\alpha}{2} x$ for $x \in [0, 2/\alpha)$. Equality holds at 0, "
                r"and on $[0.4, 0.6)$ for the function of Theorem 2.",
                All(
                    Holds(excess(printed_19(ax)), "<", 0, on=[after_18, unit(r), r > ax]),
                    Holds(
                        f(x), "=", BOUND * x / 2, on=between(number("0.4"), x, number("0.6"), "[)")
                    ),
                ),
            ),
        ),
        step(
            "last-length",
            "the choice of x",
            r"At $x = 4/(3\alpha)$ the bound $\alpha x/2$ meets $2 - \alpha x$, and before that "
            "it is smaller.",
            All(
                Holds(at_last / 2, "=", Rational(2, 3), "=", 2 - at_last),
                Holds(ax / 2, "<", 2 - ax, on=between(0, ax, Rational(4, 3), "[)")),
            ),
            remark=r"The paper goes on to $f^+(1 - x) = 1$ at this $x$. That is the case of "
            "equality in (17), and does not follow; the erratum on (17) has the repair.",
        ),
        step(
            "below-one",
            "the last paragraph",
            r"$f^+(x) < 1$ for $x < 2/\alpha$.",
            Holds(ax / 2, "<", 1, on=between(0, ax, 2, "[)")),
        ),
        step(
            "conclusion",
            "the last display",
            r"The inequality $2/\alpha \le 1 - 4/(3\alpha)$ fails for every $\alpha < 10/3$.",
            Holds(2 / alpha, ">", 1 - last, on=too_small),
        ),
    ]
