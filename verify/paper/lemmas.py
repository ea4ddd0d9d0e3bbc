"""Lemmas 1 to 4, for every α and every value of the rounding functions. Then Lemmas 5 and 6."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import sympy
from sympy import Expr, Max, Min

from regions.analyses.protocol import Model
from regions.symbolic.conversion import Term, edge_terms, expression, gap
from verify.ledger import All, Claim, Holds, Implies, Same, between, named, number, triangle, unit
from verify.paper import neutral_lemmas
from verify.paper.notation import MINUS, PLUS, SIGNS, Paper, alpha, p_x, p_y, p_z, x, y, z

PATTERNS = list(product(SIGNS, repeat=3))
LENGTHS, ROUNDED = (x, y, z), (p_x, p_y, p_z)
WEIGHTS = w_uv, w_vw, w_wu = sympy.symbols("w_uv w_vw w_wu")
RAYS = ((1, 1, 0), (1, 0, 1), (0, 1, 1))
t = sympy.Symbol("t")
EDGES_ARE_ALIKE = r"Permuting the edges, with their signs, values and weights, keeps $\mathcal{C}$."


def claims(paper: Paper) -> list[Claim]:
    model = paper.pseudometric.model
    ours = [lemma_1(model), lemma_2(model), lemma_3(model), lemma_4(model)]
    return [*ours, *neutral_lemmas.claims(paper)]


def gap_name(signs: Sequence[str]) -> str:
    return r"\mathcal{C}^{" + "".join(SIGNS[sign] for sign in signs) + "}"


def weighted_gap(model: Model, signs: Sequence[str], weights: Sequence[Term] = WEIGHTS) -> Expr:
    return named(gap_name(signs), gap(model, alpha, signs, LENGTHS, ROUNDED, weights), *weights)


def lemma_1(model: Model) -> Claim:
    p = sympy.Symbol("p")  # The function's value at the one length that occurs.

    def forced(sign: str, length: int, cost: Expr) -> All:
        """On a graph of one edge the first pivot decides everything."""
        (edge,) = edge_terms(model, [sign], [length], [p])
        alg, lp = named(r"\mathit{ALG}", edge.cost), named(r"\mathit{LP}", edge.lp)
        return All(
            Holds(lp, "=", 0),
            Holds(alg, "=", cost),
            Implies([(alg, "<=", alpha * lp)], (cost, "<=", 0), unit(p), using=[1]),
        )

    plus, minus = forced(PLUS, 0, p), forced(MINUS, 1, 1 - p)
    return Claim(
        "lemma-1",
        "§4, Lemma 1",
        "A finite factor needs $f^+(0) = 0$ and $f^-(1) = 1$: a graph of one edge, which rounds to "
        "$p$, forces each.",
        All(plus, minus),
        steps=[
            Claim(
                "lemma-1.plus-edge",
                "§4, Lemma 1, Case 1",
                "A positive edge of length 0 is free in the LP, and is cut with probability "
                "$p = f^+(0)$.",
                plus,
            ),
            Claim(
                "lemma-1.minus-edge",
                "§4, Lemma 1, Case 2",
                "A negative edge of length 1 is free in the LP, and is joined with probability "
                "$1 - p$, where $p = f^-(1)$.",
                minus,
            ),
            Claim(
                "lemma-1.larger-graphs",
                "§4, Lemma 1, proof",
                "The same happens on complete graphs of one sign and of any size.",
                argument="The optimum and the LP value are 0. Each edge at the first pivot is "
                "violated with the probability found for a single edge, so the expected cost is "
                "positive unless that probability is 0.",
            ),
        ],
    )


def lemma_2(model: Model) -> Claim:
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


def edges_are_alike(model: Model) -> All:
    def relabelled(signs: Sequence[str], order: Sequence[int]) -> Holds:
        lengths, rounded, weights = ([v[k] for k in order] for v in (LENGTHS, ROUNDED, WEIGHTS))
        moved = [signs[k] for k in order]
        return Holds(
            named(gap_name(signs), gap(model, alpha, signs, LENGTHS, ROUNDED, WEIGHTS), *LENGTHS),
            "=",
            named(gap_name(moved), gap(model, alpha, moved, lengths, rounded, weights), *lengths),
        )

    # These two transpositions generate all permutations.
    return All(*(relabelled(s, order) for s in PATTERNS for order in ((1, 0, 2), (0, 2, 1))))


def _one_length_at_a_time(model: Model) -> list[Claim]:
    def split(signs: Sequence[str], slope: Expr) -> Holds:
        whole = gap(model, alpha, signs, LENGTHS, ROUNDED, WEIGHTS)
        at_zero, at_one = (whole.subs({x: 0, p_x: value}) for value in (0, 1))
        rest = named("K", at_zero) + named("B", at_one - at_zero) * p_x
        return Holds(named(gap_name(signs), whole), "=", rest + alpha * w_uv * slope * x)

    decided = 1 - p_y * p_z
    return [
        Claim("lemma-2.edges-are-alike", "§4.4, Lemma 2", EDGES_ARE_ALIKE, edges_are_alike(model)),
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
    a, b, p, p_0, p_1, c_0, c_1 = sympy.symbols("a B p p_0 p_1 c_0 c_1")
    inside, left, right = a * t + b * p, b * p_0, a + b * p_1
    chord = (1 - t) * p_0 + t * p_1
    above_chord = (inside, ">=", (1 - t) * left + t * right)
    values = unit(t, p, p_0, p_1)
    return [
        Claim(
            "lemma-2.plus-edge.monotone",
            "§4.4, Lemma 2",
            r"Let $t$ run from 0 to 1 along an interval, and $p = f^+$ from $p_0$ to $p_1$; scale "
            r"$a$ and $B$ into $[-1, 1]$. If $B \ge 0$, the left end is least.",
            Holds(inside, ">=", left, on=[unit(t, a, b, p, p_0), p_0 <= p]),
        ),
        Claim(
            "lemma-2.plus-edge.concave",
            "§4.4, Lemma 2",
            r"If $B \le 0$, convexity of $f^+$ puts $\mathcal{C}$ above its chord.",
            Implies([(p, "<=", chord)], above_chord, [values, unit(a), between(-1, b, 0)], [-b]),
        ),
        Claim(
            "lemma-2.minus-edge.monotone",
            "§4.4, Lemma 2",
            r"For $p = f^-$ and $B \le 0$, the right end is least.",
            Holds(
                inside,
                ">=",
                right,
                on=[unit(t, p, p_1), between(-1, a, 0), between(-1, b, 0), p <= p_1],
            ),
        ),
        Claim(
            "lemma-2.minus-edge.concave",
            "§4.4, Lemma 2",
            r"If $B \ge 0$, concavity of $f^-$ puts $\mathcal{C}$ above its chord.",
            Implies([(p, ">=", chord)], above_chord, [values, between(-1, a, 0), unit(b)], [b]),
        ),
        Claim(
            "lemma-2.chord",
            "§4.4, Lemma 2",
            "A chord is least at one of its ends, whose values we shift and scale into $[0, 1]$.",
            Holds((1 - t) * c_0 + t * c_1, ">=", Min(c_0, c_1), on=unit(t, c_0, c_1)),
        ),
    ]


def lemma_3(model: Model) -> Claim:
    """With t = 1/α. Unless α ≥ 2, no length lies in [1/α, 1 − 1/α]."""
    middle = [between(0, t, number("1/2"), "(]"), between(t, x, 1 - t), unit(p_y, p_z)]
    decided, nearer = 1 - p_y * p_z, Min(x, 1 - x)
    printed = {PLUS: p_y * (1 - p_z) + (1 - p_y) * p_z, MINUS: (1 - p_y) * (1 - p_z)}
    cost, lp = {}, {}
    for sign, mark in SIGNS.items():
        edge = edge_terms(model, [sign] * 3, LENGTHS, ROUNDED)[0]
        cost[sign] = named(f"e.cost_w^{{{mark}}}", edge.cost)
        lp[sign] = named(f"e.lp_w^{{{mark}}}", edge.lp)
    return Claim(
        "lemma-3",
        "§4.4, Lemma 3",
        r"An edge of length in $[t, 1 - t]$, where $t = 1/\alpha$, pays for itself under any "
        r"functions; so three such edges give $\mathcal{C} \ge 0$ for any weights.",
        All(*(Holds(lp[sign] / t - cost[sign], ">=", 0, on=middle) for sign in SIGNS)),
        steps=[
            Claim(
                "lemma-3.either-sign",
                "§4.4, Lemma 3, first inequality",
                "For either sign, $e.lp$ is at least the printed minimum, and $e.cost$ is a term "
                "of the printed maximum.",
                All(
                    *(Holds(lp[s], ">=", decided * nearer, on=unit(x, p_y, p_z)) for s in SIGNS),
                    *(Holds(cost[s], "=", printed[s]) for s in SIGNS),
                ),
            ),
            Claim(
                "lemma-3.bound",
                "§4.4, Lemma 3, second inequality",
                r"With $t = 1/\alpha$, the minimum is at least $t$ and the maximum is at most "
                "$1 - p_y p_z$, so the bound is nonnegative.",
                All(
                    Holds(decided * nearer / t, ">=", decided, on=middle),
                    Holds(Max(*printed.values()), "<=", decided, on=unit(p_y, p_z)),
                ),
            ),
        ],
    )


def lemma_4(model: Model) -> Claim:
    shares = [(w_uv + w_vw - w_wu) / 2, (w_uv + w_wu - w_vw) / 2, (w_vw + w_wu - w_uv) / 2]
    lambdas = [named(rf"\lambda_{k}", share) for k, share in enumerate(shares, 1)]

    def combination(values: Sequence[Term]) -> Expr:
        return sympy.Add(*(c * expression(v) for c, v in zip(lambdas, values, strict=True)))

    # The coefficients are homogeneous, so the weights may be scaled into [0, 1].
    nonnegative = All(
        *(
            Holds(name, "=", share, ">=", 0, on=triangle(*WEIGHTS))
            for name, share in zip(lambdas, shares, strict=True)
        )
    )
    linear = All(
        *(
            Holds(
                weighted_gap(model, s), "=", combination([weighted_gap(model, s, r) for r in RAYS])
            )
            for s in PATTERNS
        )
    )
    rotations = sorted({ray[k:] + ray[:k] for ray in RAYS for k in range(3)})
    columns = zip(WEIGHTS, zip(*RAYS, strict=True), strict=True)
    return Claim(
        "lemma-4",
        "§5.1, Lemma 4",
        "The weight cone (also referred to as Lemma 3): the rays $(1,1,0)$, $(1,0,1)$, $(0,1,1)$ "
        "stand for all weights that obey the triangle inequality.",
        steps=[
            Claim(
                "lemma-4.rays-generate",
                "§5.1, Lemma 4, proof",
                "Weights that obey the triangle inequality, scaled into $[0, 1]$, are "
                r"$\lambda_1 (1,1,0) + \lambda_2 (1,0,1) + \lambda_3 (0,1,1)$ with "
                r"$\lambda_i \ge 0$.",
                All(nonnegative, *(Holds(w, "=", combination(column)) for w, column in columns)),
            ),
            Claim(
                "lemma-4.linear",
                "§5.1, Lemma 4, proof",
                r"$\mathcal{C}$ is linear in the weights, for every $\alpha$ and all functions.",
                linear,
            ),
            Claim(
                "lemma-4.rays-are-needed",
                "§5.1, Lemma 4, proof",
                "Each ray obeys the triangle inequality itself, which gives the converse.",
                All(*(Holds(a, "<=", named(f"{b} + {c}", b + c)) for a, b, c in rotations)),
            ),
            Claim(
                "lemma-4.rays-of-the-model",
                "§5.1, after Lemma 4",
                "The three displayed inequalities are those that the pseudometric model checks.",
                Same(
                    "the weights",
                    [f"({', '.join(map(str, ray))})" for ray in RAYS],
                    [f"({', '.join(map(str, ray))})" for ray in model.rays],
                ),
            ),
        ],
    )
