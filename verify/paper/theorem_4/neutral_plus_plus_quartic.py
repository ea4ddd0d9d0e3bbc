"""The end of §5.3.4: for a ≤ y ≤ z ≤ b the gap is a quartic in c = (z − y)/2, least at c = 0."""

from __future__ import annotations

from sympy import Expr, Min, symbols

from verify.ledger import (
    Approximately,
    Claim,
    Covers,
    Erratum,
    Holds,
    Implies,
    Passage,
    Shape,
    between,
    named,
    number,
    unit,
)
from verify.paper.notation import HALF, NEUTRAL, PLUS, p_x, p_y, p_z, x, y, z
from verify.paper.theorem_4.notation import ALPHA, A, B, Pattern

t, c = symbols("t c")
MIDDLES = between(A, t, HALF)
SPREADS = [MIDDLES, c >= 0, c <= t - A, c <= B - t]
IN_T_AND_C = (2 * t, t - c, t + c)

# The printed gap at these lengths is the sum of these two.
EVEN = ALPHA * (
    (1 - p_y * p_z) * (1 - t) + (1 - p_x * p_z) * (t - c) + (1 - p_x * p_y) * (t + c)
) - (1 + 2 * p_x + p_y + p_z - p_y * p_z - 2 * p_x * p_z - 2 * p_x * p_y)
PRINTED_ODD = ALPHA * (1 - p_y) * c


def steps(pattern: Pattern, passage: Passage) -> list[Claim]:
    parts = _parametrisation, _quartic, _bound_on_q, _isosceles
    return [step for part in parts for step in part(pattern, passage)]


def _coefficients() -> tuple[Expr, Expr]:
    """P and Q, as printed."""
    bracket = (
        (ALPHA * (1 - t) - 1) * ((t - A) / (B - A)) ** 2 + ALPHA * p_x * (t - 2 * A) - (1 - 2 * p_x)
    )
    P = named("P", (-ALPHA * (1 - t) + 1) / (B - A) ** 4, t)
    return P, named("Q", 2 / (B - A) ** 2 * bracket, t)


def _parametrisation(pattern: Pattern, passage: Passage) -> list[Claim]:
    step, gap = passage.step, pattern.true_gap
    true = pattern.substitution(IN_T_AND_C)
    square = [between(A, y, z), z <= B, y + z < 1]
    odd, free = ALPHA * (1 - p_y * p_z) * c, [SPREADS, unit(p_x, p_y, p_z)]
    return [
        step(
            "parameters",
            "The parameters $t = (y + z)/2$ and $c = (z - y)/2$ reach every point that is left.",
            Covers(
                [between(A, t - c, t + c), t + c <= B, 2 * t < 1, unit(t), between(-1, c, 1)],
                [SPREADS],
            ),
        ),
        step(
            "direction-in-x",
            "The reason given for taking $x = 2t$ is that the gap grows with $x$.",
            Shape(gap(), "nondecreasing", x, [square, between(z - y, x, y + z)]),
            erratum=Erratum.misprint(
                "increasing in $x$",
                "decreasing in $x$, as shown after Lemma 6",
                Shape(gap(), "nonincreasing", x, [square, between(z - y, x, y + z)]),
            ),
        ),
        step(
            "formula-in-t-and-c",
            "The gap at $(2t, t - c, t + c)$ is an even part and one more term.",
            Holds(gap(IN_T_AND_C), "=", (EVEN + PRINTED_ODD).subs(true), on=SPREADS),
            erratum=Erratum.misprint(
                r"$\alpha (1 - p_y) c$, here and twice below",
                r"$\alpha (1 - p_y p_z) c$, which is also nonnegative",
                Holds(pattern.gap(lengths=IN_T_AND_C), "=", EVEN + odd, on=free),
                Holds(odd, ">=", PRINTED_ODD, on=[SPREADS, unit(p_y, p_z)]),
            ),
        ),
    ]


def _quartic(pattern: Pattern, passage: Passage) -> list[Claim]:
    step, f = passage.step, pattern.function(PLUS)
    P, Q = _coefficients()
    R = named("R", EVEN.subs(c, 0).subs({p_y: f(t), p_z: f(t)}), t)
    return [
        step(
            "even-quartic",
            "The even part is a quartic in $c$ with the printed coefficients $P$ and $Q$.",
            Holds(
                EVEN.subs({p_y: f(t - c), p_z: f(t + c)}),
                "=",
                P * c**4 + Q * c**2 + R,
                on=[SPREADS, unit(p_x)],
            ),
        ),
        step(
            "p-is-negative",
            "Its leading coefficient is negative.",
            Holds(-ALPHA * (1 - t) + 1, "<=", -ALPHA * (1 - B) + 1, "<", 0, on=MIDDLES),
            Holds(P, "<", 0, on=MIDDLES),
            remark="The paper calls the quartic itself negative. We read that as said of its "
            "leading coefficient, which is what the reason given there shows.",
        ),
        step(
            "odd-term",
            "The remaining term is nonnegative.",
            Holds(PRINTED_ODD, ">=", 0, on=[SPREADS, unit(p_y)]),
        ),
        step(
            "enough-to-bound-q",
            r"The quartic is least at $c = 0$ as long as $c^2 \le Q/(-P)$.",
            Implies(
                [(c**2, "<=", Q / -P)],
                (P * c**4 + Q * c**2, ">=", 0),
                [SPREADS, unit(p_x)],
                using=[-P * c**2],
            ),
        ),
    ]


def _bound_on_q(pattern: Pattern, passage: Passage) -> list[Claim]:
    step, f_neutral = passage.step, pattern.function(NEUTRAL)
    P, Q = _coefficients()
    true_Q = Q.subs(p_x, f_neutral(2 * t))
    weight = ALPHA * t + 2 - 2 * ALPHA * A
    surplus = 2 / (B - A) ** 2 * (-1 + weight * p_x)
    return [
        step(
            "q-by-p",
            "$Q$ is a multiple of $P$ and a term in $p_x$.",
            Holds(Q, "=", -P * (t - A) ** 2 + surplus, on=[MIDDLES, unit(p_x)]),
            erratum=Erratum.misprint(
                r"$-P(t) \cdot (t - a)^2$ in the second line of $Q(t)$",
                r"$-2 P(t) \cdot (t - a)^2$; the bound that follows stands, as $P < 0$",
                Holds(Q, "=", -2 * P * (t - A) ** 2 + surplus),
            ),
        ),
        step(
            "p-x-is-large",
            "$p_x$ is large enough for the term in $p_x$ to be positive.",
            Holds(1 / weight, "<=", 1 / (2 - ALPHA * A), "<", number("0.646"), on=MIDDLES),
            Holds(number("0.646"), "=", f_neutral(2 * A), "<=", f_neutral(2 * t), on=MIDDLES),
            Holds(surplus.subs(p_x, f_neutral(2 * t)), ">", 0, on=MIDDLES),
        ),
        step(
            "threshold",
            "The threshold for $p_x$ is near 0.628.",
            Approximately(1 / (2 - ALPHA * A), "0.628"),
        ),
        step(
            "bound-on-q",
            "So $Q$ is at least $-P (t - a)^2$.",
            Holds(true_Q, ">=", -P * (t - A) ** 2, on=MIDDLES),
        ),
        step(
            "q-is-positive",
            "That bound is positive.",
            Holds(-P * (t - A) ** 2, ">", 0, on=MIDDLES),
            erratum=Erratum.misprint(
                r"$Q \ge -P(t) \cdot (t - a)^2 > 0$",
                r"$Q > -P(t) \cdot (t - a)^2 \ge 0$, as $t = a$ is allowed",
                Holds(true_Q, ">", -P * (t - A) ** 2, ">=", 0, on=MIDDLES),
            ),
        ),
        step(
            "root-is-far",
            r"So $\sqrt{Q/(-P)}$ is at least every allowed $c$; we compare the squares.",
            Holds(true_Q / -P, ">=", (t - A) ** 2, on=MIDDLES),
            Holds(t - A, ">=", Min(t - A, B - t), ">=", 0, on=MIDDLES),
        ),
    ]


def _isosceles(pattern: Pattern, passage: Passage) -> list[Claim]:
    step, in_figure, gap = passage.step, passage.at("and Figure 1"), pattern.true_gap
    f, f_neutral = pattern.function(PLUS), pattern.function(NEUTRAL)
    constant = ALPHA * (1 - p_y**2) * (1 - t) + 2 * ALPHA * t - 1 - 2 * p_y + p_y**2
    slope = 2 * ALPHA * p_y * t + 2 - 4 * p_y
    isosceles = constant - slope * p_x
    return [
        step(
            "least-at-y-equals-z",
            "The gap is least at $c = 0$.",
            Holds(gap(IN_T_AND_C), ">=", gap((2 * t, t, t)), on=SPREADS),
        ),
        step(
            "isosceles-formula",
            "At $(2t, t, t)$ the gap is affine in $p_x$.",
            Holds(
                pattern.gap((p_x, p_y, p_y), (2 * t, t, t)),
                "=",
                ALPHA * ((1 - p_y**2) * (1 - t) + 2 * (1 - p_x * p_y) * t)
                - (1 + 2 * p_x + 2 * p_y - p_y**2 - 4 * p_x * p_y),
                "=",
                isosceles,
                on=[MIDDLES, unit(p_x, p_y)],
            ),
        ),
        in_figure.step(
            "region-lies-above",
            "It falls as $p_x$ grows, so the region where it is negative lies above a curve.",
            Holds(slope.subs(p_y, f(t)), ">", 0, on=MIDDLES),
        ),
        in_figure.step(
            "figure-1",
            r"The graph of $f^\circ$ misses that region, which the paper reads off the figure.",
            Holds(isosceles.subs({p_x: f_neutral(2 * t), p_y: f(t)}), ">=", 0, on=MIDDLES),
        ),
    ]
