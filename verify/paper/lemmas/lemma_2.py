"""Lemma 2: only tight triangles and tuples of breakpoints need checking."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from sympy import Expr, Min

from regions.analyses.protocol import Model
from regions.symbolic.conversion import gap
from verify.ledger import All, Claim, Holds, Implies, Passage, between, named, unit
from verify.paper.notation import MINUS, PLUS, alpha, p_x, p_y, p_z, x
from verify.paper.weighted_gap import (
    EDGES_ARE_ALIKE,
    LENGTHS,
    PATTERNS,
    ROUNDED,
    WEIGHTS,
    edges_are_alike,
    gap_name,
    w_uv,
)

LEMMA = Passage("lemma-2", "§4.4, Lemma 2")


def claim(model: Model) -> Claim:
    return Claim(
        "lemma-2",
        "§4.4, Lemma 2 (Lemma 5 of Chawla et al.)",
        "For nondecreasing $f^+$ and $f^-$, piecewise convex and piecewise concave respectively, "
        "only tight triangles and tuples of breakpoints need checking, whatever the weights.",
        argument="Fix the signs, the weights and a piece of its function for each edge, and extend "
        "each piece to its ends by its one-sided limits. With two lengths held, the third ranges "
        "over an interval, at each end of which its piece ends or the triangle is tight. By the "
        r"lemma's steps, $\mathcal{C}$ is least at an end. Move the three lengths so in turn, and "
        r"stop if the triangle becomes tight: $\mathcal{C}$ never rises, and we reach a tight "
        "triangle or three breakpoints. A tight triangle so reached is a limit of tight triangles "
        "in the same pieces, or else is itself three breakpoints. The same argument is the "
        "theorem lemma_2 of our Coq library.",
        remark="Where a function jumps, the second case must be read with each one-sided limit. "
        "The lemma does not say so, but the paper applies it in that way.",
        steps=[*_one_length_at_a_time(model), *_least_at_an_end()],
    )


def _one_length_at_a_time(model: Model) -> list[Claim]:
    def split(signs: Sequence[str], slope: Expr) -> Holds:
        whole = gap(model, alpha, signs, LENGTHS, ROUNDED, WEIGHTS)
        at_zero, at_one = (whole.subs({x: 0, p_x: value}) for value in (0, 1))
        rest = named("K", at_zero) + named("B", at_one - at_zero) * p_x
        return Holds(named(gap_name(signs), whole), "=", rest + alpha * w_uv * slope * x)

    decided = 1 - p_y * p_z
    return [
        LEMMA.step("edges-are-alike", EDGES_ARE_ALIKE, edges_are_alike(model)),
        *(
            Claim(
                f"lemma-2.{sign}-edge.affine",
                "§4.4, the sentence before Lemma 2",
                rf"For any weights, $\mathcal{{C}} = K + ax + Bp_x$ on a {word} edge, with "
                rf"$a {relation} 0$ and with $K$, $a$, $B$ free of $x$ and $p_x$.",
                All(
                    *(split(signs, side * decided) for signs in PATTERNS if signs[0] == sign),
                    Holds(decided, ">=", 0, on=unit(p_y, p_z)),
                ),
            )
            for sign, word, side, relation in (
                (PLUS, "positive", 1, r"\ge"),
                (MINUS, "negative", -1, r"\le"),
            )
        ),
    ]


def _least_at_an_end() -> list[Claim]:
    """Along an interval, t runs from 0 to 1 and the function's value p from p₀ to p₁.

    The inequalities are homogeneous in (a, B), so those two are scaled into [−1, 1].
    """
    t, a, b, p, p_0, p_1, c_0, c_1 = sympy.symbols("t a B p p_0 p_1 c_0 c_1")
    inside, left, right = a * t + b * p, b * p_0, a + b * p_1
    chord = (1 - t) * p_0 + t * p_1
    above_chord = (inside, ">=", (1 - t) * left + t * right)
    values = unit(t, p, p_0, p_1)
    a_negative, b_negative = between(-1, a, 0), between(-1, b, 0)
    return [
        LEMMA.step(
            "plus-edge.monotone",
            r"Let $t$ run from 0 to 1 along an interval, and $p = f^+$ from $p_0$ to $p_1$; scale "
            r"$a$ and $B$ into $[-1, 1]$. If $B \ge 0$, the left end is least.",
            Holds(inside, ">=", left, on=[unit(t, a, b, p, p_0), p_0 <= p]),
        ),
        LEMMA.step(
            "plus-edge.concave",
            r"If $B \le 0$, convexity of $f^+$ puts $\mathcal{C}$ above its chord.",
            Implies([(p, "<=", chord)], above_chord, [values, unit(a), b_negative], [-b]),
        ),
        LEMMA.step(
            "minus-edge.monotone",
            r"For $p = f^-$ and $B \le 0$, the right end is least.",
            Holds(inside, ">=", right, on=[unit(t, p, p_1), a_negative, b_negative, p <= p_1]),
        ),
        LEMMA.step(
            "minus-edge.concave",
            r"If $B \ge 0$, concavity of $f^-$ puts $\mathcal{C}$ above its chord.",
            Implies([(p, ">=", chord)], above_chord, [values, a_negative, unit(b)], [b]),
        ),
        LEMMA.step(
            "chord",
            "A chord is least at one of its ends, whose values we shift and scale into $[0, 1]$.",
            Holds((1 - t) * c_0 + t * c_1, ">=", Min(c_0, c_1), on=unit(t, c_0, c_1)),
        ),
    ]
