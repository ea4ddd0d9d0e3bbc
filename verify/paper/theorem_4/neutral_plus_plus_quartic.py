"""The end of §5.3.4: for a ≤ y ≤ z ≤ b the gap is a quartic in c = (z − y)/2, least at c = 0."""

from __future__ import annotations

from sympy import Min, symbols

from verify.ledger import (
    All,
    Approximately,
    Claim,
    Covers,
    Erratum,
    Holds,
    Implies,
    Shape,
    between,
    named,
    number,
    unit,
)
from verify.paper.notation import NEUTRAL, PLUS, p_x, p_y, p_z, rounding, x, y, z
from verify.paper.theorem_4.notation import ALPHA, HALF, A, B, Pattern

t, c = symbols("t c")
MIDDLES = between(A, t, HALF)
SPREADS = [MIDDLES, c >= 0, c <= t - A, c <= B - t]
ID = "theorem-4.opp.case-2"


def steps(pattern: Pattern, case: str) -> list[Claim]:
    where = f"{case}, a ≤ y ≤ z ≤ b"
    f, f_neutral = rounding(pattern.scheme, PLUS), rounding(pattern.scheme, NEUTRAL)
    lengths = (2 * t, t - c, t + c)
    true = {p_x: f_neutral(2 * t), p_y: f(t - c), p_z: f(t + c)}
    square = [between(A, y, z), z <= B, y + z < 1]
    gap = pattern.true_gap

    even = ALPHA * (
        (1 - p_y * p_z) * (1 - t) + (1 - p_x * p_z) * (t - c) + (1 - p_x * p_y) * (t + c)
    ) - (1 + 2 * p_x + p_y + p_z - p_y * p_z - 2 * p_x * p_z - 2 * p_x * p_y)
    printed_odd, odd = ALPHA * (1 - p_y) * c, ALPHA * (1 - p_y * p_z) * c
    free = [SPREADS, unit(p_x, p_y, p_z)]

    P = named("P", (-ALPHA * (1 - t) + 1) / (B - A) ** 4, t)
    bracket = (
        (ALPHA * (1 - t) - 1) * ((t - A) / (B - A)) ** 2 + ALPHA * p_x * (t - 2 * A) - (1 - 2 * p_x)
    )
    Q = named("Q", 2 / (B - A) ** 2 * bracket, t)
    R = named("R", even.subs(c, 0).subs({p_y: f(t), p_z: f(t)}), t)
    true_Q = Q.subs(p_x, true[p_x])
    weight = ALPHA * t + 2 - 2 * ALPHA * A
    surplus = 2 / (B - A) ** 2 * (-1 + weight * p_x)

    constant = ALPHA * (1 - p_y**2) * (1 - t) + 2 * ALPHA * t - 1 - 2 * p_y + p_y**2
    slope = 2 * ALPHA * p_y * t + 2 - 4 * p_y
    isosceles = constant - slope * p_x

    return [
        Claim(
            f"{ID}.parameters",
            where,
            "The parameters $t = (y + z)/2$ and $c = (z - y)/2$ reach every point that is left.",
            Covers(
                [between(A, t - c, t + c), t + c <= B, 2 * t < 1, unit(t), between(-1, c, 1)],
                [SPREADS],
            ),
        ),
        Claim(
            f"{ID}.direction-in-x",
            where,
            "The reason given for taking $x = 2t$ is that the gap grows with $x$.",
            Shape(gap(), "nondecreasing", x, [square, between(z - y, x, y + z)]),
            Erratum(
                "misprint",
                "increasing in $x$",
                "decreasing in $x$, as shown after Lemma 6",
                Shape(gap(), "nonincreasing", x, [square, between(z - y, x, y + z)]),
            ),
        ),
        Claim(
            f"{ID}.formula-in-t-and-c",
            where,
            "The gap at $(2t, t - c, t + c)$ is an even part and one more term.",
            Holds(gap(lengths), "=", (even + printed_odd).subs(true), on=SPREADS),
            Erratum(
                "misprint",
                r"$\alpha (1 - p_y) c$, here and twice below",
                r"$\alpha (1 - p_y p_z) c$, which is also nonnegative",
                All(
                    Holds(pattern.gap(lengths=lengths), "=", even + odd, on=free),
                    Holds(odd, ">=", printed_odd, on=[SPREADS, unit(p_y, p_z)]),
                ),
            ),
        ),
        Claim(
            f"{ID}.even-quartic",
            where,
            "The even part is a quartic in $c$ with the printed coefficients $P$ and $Q$.",
            Holds(
                even.subs({p_y: true[p_y], p_z: true[p_z]}),
                "=",
                P * c**4 + Q * c**2 + R,
                on=[SPREADS, unit(p_x)],
            ),
        ),
        Claim(
            f"{ID}.p-is-negative",
            where,
            "Its leading coefficient is negative.",
            All(
                Holds(-ALPHA * (1 - t) + 1, "<=", -ALPHA * (1 - B) + 1, "<", 0, on=MIDDLES),
                Holds(P, "<", 0, on=MIDDLES),
            ),
            remark="The paper calls the quartic itself negative. We read that as said of its "
            "leading coefficient, which is what the reason given there shows.",
        ),
        Claim(
            f"{ID}.odd-term",
            where,
            "The remaining term is nonnegative.",
            Holds(printed_odd, ">=", 0, on=[SPREADS, unit(p_y)]),
        ),
        Claim(
            f"{ID}.enough-to-bound-q",
            where,
            r"The quartic is least at $c = 0$ as long as $c^2 \le Q/(-P)$.",
            Implies(
                [(c**2, "<=", Q / -P)],
                (P * c**4 + Q * c**2, ">=", 0),
                [SPREADS, unit(p_x)],
                using=[-P * c**2],
            ),
        ),
        Claim(
            f"{ID}.q-by-p",
            where,
            "$Q$ is a multiple of $P$ and a term in $p_x$.",
            Holds(Q, "=", -P * (t - A) ** 2 + surplus, on=[MIDDLES, unit(p_x)]),
            Erratum(
                "misprint",
                r"$-P(t) \cdot (t - a)^2$ in the second line of $Q(t)$",
                r"$-2 P(t) \cdot (t - a)^2$; the bound that follows stands, as $P < 0$",
                Holds(Q, "=", -2 * P * (t - A) ** 2 + surplus),
            ),
        ),
        Claim(
            f"{ID}.p-x-is-large",
            where,
            "$p_x$ is large enough for the term in $p_x$ to be positive.",
            All(
                Holds(1 / weight, "<=", 1 / (2 - ALPHA * A), "<", number("0.646"), on=MIDDLES),
                Holds(number("0.646"), "=", f_neutral(2 * A), "<=", true[p_x], on=MIDDLES),
                Holds(surplus.subs(p_x, true[p_x]), ">", 0, on=MIDDLES),
            ),
        ),
        Claim(
            f"{ID}.threshold",
            where,
            "The threshold for $p_x$ is near 0.628.",
            Approximately(1 / (2 - ALPHA * A), "0.628"),
        ),
        Claim(
            f"{ID}.bound-on-q",
            where,
            "So $Q$ is at least $-P (t - a)^2$.",
            Holds(true_Q, ">=", -P * (t - A) ** 2, on=MIDDLES),
        ),
        Claim(
            f"{ID}.q-is-positive",
            where,
            "That bound is positive.",
            Holds(-P * (t - A) ** 2, ">", 0, on=MIDDLES),
            Erratum(
                "misprint",
                r"$Q \ge -P(t) \cdot (t - a)^2 > 0$",
                r"$Q > -P(t) \cdot (t - a)^2 \ge 0$, as $t = a$ is allowed",
                Holds(true_Q, ">", -P * (t - A) ** 2, ">=", 0, on=MIDDLES),
            ),
        ),
        Claim(
            f"{ID}.root-is-far",
            where,
            r"So $\sqrt{Q/(-P)}$ is at least every allowed $c$; we compare the squares.",
            All(
                Holds(true_Q / -P, ">=", (t - A) ** 2, on=MIDDLES),
                Holds(t - A, ">=", Min(t - A, B - t), ">=", 0, on=MIDDLES),
            ),
        ),
        Claim(
            f"{ID}.least-at-y-equals-z",
            where,
            "The gap is least at $c = 0$.",
            Holds(gap(lengths), ">=", gap((2 * t, t, t)), on=SPREADS),
        ),
        Claim(
            f"{ID}.isosceles-formula",
            where,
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
        Claim(
            f"{ID}.region-lies-above",
            f"{where}, and Figure 1",
            "It falls as $p_x$ grows, so the region where it is negative lies above a curve.",
            Holds(slope.subs(p_y, f(t)), ">", 0, on=MIDDLES),
        ),
        Claim(
            f"{ID}.figure-1",
            f"{where}, and Figure 1",
            r"The graph of $f^\circ$ misses that region, which the paper reads off the figure.",
            Holds(isosceles.subs({p_x: true[p_x], p_y: f(t)}), ">=", 0, on=MIDDLES),
        ),
    ]
