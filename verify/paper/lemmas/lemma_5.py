"""Lemma 5: with one neutral edge, only three kinds of length need checking for it.

α, p_y and p_z stay symbols, so the steps hold for any factor and any f⁺ and f⁻.
"""

from __future__ import annotations

from functools import partial
from itertools import product

from sympy import Expr, Min, symbols

from regions.claim.scheme import Scheme
from regions.symbolic.conversion import Term
from verify.ledger import All, Claim, Holds, Passage, Shape, between, latex, named, unfolded, unit
from verify.paper import chords
from verify.paper.notation import HALF, NEUTRAL, SIGNS, alpha, p_x, p_y, p_z, rounding, x, y, z
from verify.paper.theorem_4.notation import LONGEST, Pattern

PROOF = Passage("lemma-5", "§5.3.4, proof of Lemma 5")


def claim(scheme: Scheme) -> Claim:
    patterns = [Pattern(scheme, (NEUTRAL, s, t)) for s, t in product(SIGNS, repeat=2)]
    return Claim(
        "lemma-5",
        "§5.3.4, Lemma 5",
        r"If $uv$ is the only neutral edge and $f^\circ$ is piecewise affine, it suffices to check "
        r"tight triangles, the ends of the pieces of $f^\circ$, and $x = \min\{1/2, y, z\}$.",
        steps=[*_dependence_on_x(patterns), *_least_at_a_breakpoint(scheme, patterns)],
        remark=r"If $f^\circ$ jumps, the second case must be read with each one-sided limit. The "
        "paper's function has no jump.",
    )


def _marks(pattern: Pattern) -> str:
    return r"\circ" + "".join(SIGNS[sign] for sign in pattern.signs[1:])


def _rest(pattern: Pattern, length: Term = x, p: Term = p_x) -> Expr:
    """𝒞 without α·e.lp_w(u,v), at x = length and p_x = p."""
    whole = pattern.gap(alpha=alpha) - alpha * pattern.edges()[0].lp
    return named(f"R_{{{_marks(pattern)}}}", whole.subs({x: length, p_x: p}), length, p)


def _dependence_on_x(patterns: list[Pattern]) -> list[Claim]:
    return [
        PROOF.step(
            "lp-of-the-neutral-edge",
            "The neutral edge's LP term is a probability times a maximum of four numbers.",
            Holds(patterns[0].edges()[0].lp, "=", (1 - p_y * p_z) * LONGEST),
        ),
        PROOF.step(
            "only-term-with-x",
            r"The rest $R(x, p_x) = \mathcal{C} - \alpha\, e.lp_w(u,v)$ is free of $x$.",
            *(Holds(_rest(p), "=", _rest(p, 0)) for p in patterns),
        ),
        PROOF.step(
            "two-intervals",
            r"The maximum is $1 - x$ up to $x = \min\{1/2, y, z\}$, and constant from there on.",
            Holds(LONGEST, "=", 1 - Min(x, HALF, y, z), on=unit(x, y, z)),
        ),
        PROOF.step(
            "rest-is-affine",
            "The rest is affine in $p_x$.",
            *(
                Holds(_rest(p), "=", (1 - p_x) * _rest(p, x, 0) + p_x * _rest(p, x, 1))
                for p in patterns
            ),
        ),
    ]


def _least_at_a_breakpoint(scheme: Scheme, patterns: list[Pattern]) -> list[Claim]:
    slope, intercept, constant = symbols("m k M")
    f = rounding(scheme, NEUTRAL)

    def on_a_piece(pattern: Pattern, longest: Expr, at: Expr) -> Expr:
        value = alpha * (1 - p_y * p_z) * longest + _rest(pattern, 0, slope * x + intercept)
        name = rf"\mathcal{{C}}^{{{_marks(pattern)}}}_{{{latex(longest)}}}"
        return named(name, unfolded(value).xreplace({x: at}), at)

    return [
        PROOF.step(
            "affine-between-breakpoints",
            r"Where $f^\circ(x) = mx + k$ and the maximum is $1 - x$ or a constant $M$, "
            rf"$\mathcal{{C}}$ is affine in $x$: ${chords.CHORD}$.",
            *(
                chords.on_its_chord(partial(on_a_piece, p, longest))
                for p in patterns
                for longest in (1 - x, constant)
            ),
        ),
        PROOF.step("ends-suffice", chords.ENDS_SUFFICE, chords.ends_suffice()),
        PROOF.step(
            "minimum-at-a-listed-point",
            rf"{chords.RANGE} Cutting at $\min\{{1/2, y, z\}}$ adds the third case.",
            chords.range_of_x(),
        ),
        Claim(
            "lemma-5.hypothesis",
            "§5.3.4, Lemma 5",
            r"The paper's $f^\circ$ is affine on two closed intervals, so it has no jump.",
            All(
                Shape(f(x), "affine", x, between(0, x, HALF)),
                Shape(f(x), "affine", x, between(HALF, x, 1)),
            ),
        ),
    ]
