"""Lemmas 5 and 6, which §5.3.4 proves for triangles with one neutral edge."""

from __future__ import annotations

from functools import partial
from itertools import product

from sympy import Expr, Min, symbols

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
    Shape,
    between,
    latex,
    named,
    unfolded,
    unit,
)
from verify.paper import chords
from verify.paper.notation import (
    NEUTRAL,
    PLUS,
    SIGNS,
    Paper,
    alpha,
    p_x,
    p_y,
    p_z,
    rounding,
    x,
    y,
    z,
)
from verify.paper.theorem_4.notation import FACTOR, HALF, LONGEST, A, B, Pattern

# The ends of Lemma 6's range of α. The upper end that the decimal and the proof give is HIGHEST.
LOWEST = named(r"\frac{1}{0.5095}", 1 / B)
PRINTED_HIGHEST = named(r"\frac{2}{3 \cdot 0.5095 - 0.19}", 2 / (3 * B - A))
HIGHEST = named(r"\frac{4}{3 \cdot 0.5095 - 0.19}", 4 / (3 * B - A))
FACTORS = between(LOWEST, alpha, HIGHEST)


def claims(paper: Paper) -> list[Claim]:
    return [lemma_5(paper), lemma_6(paper)]


def lemma_5(paper: Paper) -> Claim:
    """α, p_y and p_z stay symbols, so the steps hold for any factor and any f⁺ and f⁻."""
    where = "§5.3.4, proof of Lemma 5"
    patterns = [Pattern(paper.chromatic, (NEUTRAL, s, t)) for s, t in product(SIGNS, repeat=2)]
    slope, intercept, constant = symbols("m k M")
    f = rounding(paper.chromatic, NEUTRAL)

    def rest(pattern: Pattern, length: Term = x, p: Term = p_x) -> Expr:
        """𝒞 without α·e.lp_w(u,v), at x = length and p_x = p."""
        whole = pattern.gap(alpha=alpha) - alpha * pattern.edges()[0].lp
        signs = "".join(SIGNS[sign] for sign in pattern.signs[1:])
        return named(rf"R_{{\circ{signs}}}", whole.subs({x: length, p_x: p}), length, p)

    def on_a_piece(pattern: Pattern, longest: Expr, at: Expr) -> Expr:
        value = alpha * (1 - p_y * p_z) * longest + rest(pattern, 0, slope * x + intercept)
        signs = "".join(SIGNS[sign] for sign in pattern.signs[1:])
        name = rf"\mathcal{{C}}^{{\circ{signs}}}_{{{latex(longest)}}}"
        return named(name, unfolded(value).xreplace({x: at}), at)

    steps = [
        Claim(
            "lemma-5.lp-of-the-neutral-edge",
            where,
            "The neutral edge's LP term is a probability times a maximum of four numbers.",
            Holds(patterns[0].edges()[0].lp, "=", (1 - p_y * p_z) * LONGEST),
        ),
        Claim(
            "lemma-5.only-term-with-x",
            where,
            r"The rest $R(x, p_x) = \mathcal{C} - \alpha\, e.lp_w(u,v)$ is free of $x$.",
            All(*(Holds(rest(p), "=", rest(p, 0)) for p in patterns)),
        ),
        Claim(
            "lemma-5.two-intervals",
            where,
            r"The maximum is $1 - x$ up to $x = \min\{1/2, y, z\}$, and constant from there on.",
            Holds(LONGEST, "=", 1 - Min(x, HALF, y, z), on=unit(x, y, z)),
        ),
        Claim(
            "lemma-5.rest-is-affine",
            where,
            "The rest is affine in $p_x$.",
            All(
                *(
                    Holds(rest(p), "=", (1 - p_x) * rest(p, x, 0) + p_x * rest(p, x, 1))
                    for p in patterns
                )
            ),
        ),
        Claim(
            "lemma-5.affine-between-breakpoints",
            where,
            r"Where $f^\circ(x) = mx + k$ and the maximum is $1 - x$ or a constant $M$, "
            rf"$\mathcal{{C}}$ is affine in $x$: ${chords.CHORD}$.",
            All(
                *(
                    chords.on_its_chord(partial(on_a_piece, p, longest))
                    for p in patterns
                    for longest in (1 - x, constant)
                )
            ),
        ),
        Claim("lemma-5.ends-suffice", where, chords.ENDS_SUFFICE, chords.ends_suffice()),
        Claim(
            "lemma-5.minimum-at-a-listed-point",
            where,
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
    return Claim(
        "lemma-5",
        "§5.3.4, Lemma 5",
        r"If $uv$ is the only neutral edge and $f^\circ$ is piecewise affine, it suffices to check "
        r"tight triangles, the ends of the pieces of $f^\circ$, and $x = \min\{1/2, y, z\}$.",
        steps=steps,
        remark=r"If $f^\circ$ jumps, the second case must be read with each one-sided limit. The "
        "paper's function has no jump.",
    )


def lemma_6(paper: Paper) -> Claim:
    f = rounding(paper.chromatic, PLUS)

    def left_side(u: Term, v: Term) -> Expr:
        return named("L", alpha * (u * f(v) + f(u) * v) + 2 - 2 * (f(u) + f(v)), u, v)

    statement, proof = "§5.3.4, Lemma 6", "§5.3.4, proof of Lemma 6"
    first, second = f"{proof}, case 1", f"{proof}, case 2"
    ordered = [FACTORS, unit(x, y), x <= y]
    long_y, short_y = [ordered, y >= B], [ordered, y < B]
    short_x = [FACTORS, between(0, x, B)]

    saturated = alpha * (x + f(x) * y) - 2 * f(x)
    at_b = (alpha * B - 2) * f(x) + alpha * x
    in_y = (alpha * x - 2) * f(y) + alpha * f(x) * y + 2 - 2 * f(x)
    diagonal = 2 * ((alpha * x - 2) * f(x) + 1)
    cubic = 2 * ((alpha * x - 2) * ((x - A) / (B - A)) ** 2 + 1)
    turning = (A + 4 / alpha) / 3
    convex = Shape(f(x), "convex", x, between(0, x, B))
    nonnegative = Holds(left_side(x, y), ">=", 0, on=[FACTORS, unit(x, y)])

    steps = [
        Claim(
            "lemma-6.lower-end",
            statement,
            r"The range of $\alpha$ starts near 1.963.",
            Approximately(LOWEST, "1.963"),
        ),
        Claim(
            "lemma-6.symmetry",
            proof,
            r"The left side $L(x, y)$ is symmetric, so we may take $x \le y$.",
            Holds(left_side(x, y), "=", left_side(y, x)),
        ),
        Claim(
            "lemma-6.cases",
            proof,
            "The cases leave nothing out.",
            Covers([unit(x, y), x <= y], [[y >= B, x >= B], [y >= B, x < B], [y < B]]),
        ),
        Claim(
            "lemma-6.long-y.formula",
            first,
            r"For $y \ge 0.5095$, $f^+(y) = 1$ and the left side simplifies.",
            All(
                Holds(f(y), "=", 1, on=between(B, y, 1)),
                Holds(left_side(x, y), "=", saturated, on=long_y),
            ),
        ),
        Claim(
            "lemma-6.long-y.increasing",
            first,
            "It does not fall as $y$ grows.",
            Shape(saturated, "nondecreasing", y, long_y),
        ),
        Claim(
            "lemma-6.long-y.long-x",
            first,
            r"If also $x \ge 0.5095$, it is least at $y = x$, and nonnegative there.",
            Holds(saturated, ">=", 2 * alpha * x - 2, ">=", 0, on=[long_y, x >= B]),
        ),
        Claim(
            "lemma-6.long-y.long-x-reason",
            first,
            r"The reason given for $2\alpha x - 2 \ge 0$ is that $x > 1/2$.",
            Holds(2 * alpha * x - 2, ">=", 0, on=[FACTORS, between(HALF, x, 1, "(]")]),
            Erratum(
                "misprint",
                r"$x > 1/2$, which suffices for $\alpha \ge 2$ only",
                r"$x \ge 0.5095 \ge 1/\alpha$",
                Holds(x, ">=", B, ">=", 1 / alpha, on=[FACTORS, between(B, x, 1)]),
            ),
        ),
        Claim(
            "lemma-6.long-y.short-x",
            first,
            "If $x < 0.5095$, it is least at $y = 0.5095$.",
            Holds(saturated, ">=", at_b, on=[long_y, x < B]),
        ),
        Claim(
            "lemma-6.long-y.concave",
            first,
            "That bound is concave in $x$, as the convex $f^+$ has a negative coefficient.",
            All(
                Holds(alpha * B - 2, "<", 0, on=FACTORS), convex, Shape(at_b, "concave", x, short_x)
            ),
        ),
        Claim(
            "lemma-6.long-y.ends",
            first,
            "It is nonnegative at both ends, and so between them.",
            All(
                Holds(at_b.subs(x, 0), "=", 0),
                Holds(at_b.subs(x, B), "=", 2 * alpha * B - 2, ">=", 0, on=FACTORS),
                Minimum(at_b, short_x, 0, [{x: 0, alpha: FACTOR}]),
            ),
        ),
        Claim(
            "lemma-6.short-y.formula",
            second,
            "Collect the terms in $f^+(y)$.",
            Holds(left_side(x, y), "=", in_y, on=short_y),
        ),
        Claim(
            "lemma-6.short-y.concave",
            second,
            "This is concave in $y$, as the convex $f^+$ has a negative coefficient.",
            All(
                Holds(alpha * x - 2, "<=", alpha * B - 2, "<", 0, on=short_x),
                Shape(in_y, "concave", y, short_y),
            ),
        ),
        Claim(
            "lemma-6.short-y.ends",
            second,
            "So it lies above its chord from $y = x$ to $y = 0.5095$, which is in case 1.",
            Holds(
                (B - x) * left_side(x, y),
                ">=",
                (B - y) * left_side(x, x) + (y - x) * left_side(x, B),
                on=short_y,
            ),
        ),
        Claim(
            "lemma-6.short-y.diagonal",
            second,
            "At $y = x$ it is 2 below 0.19, and a cubic from there on.",
            All(
                Holds(left_side(x, x), "=", diagonal),
                Holds(diagonal, "=", 2, on=[FACTORS, between(0, x, A, "[)")]),
                Holds(diagonal, "=", cubic, on=[FACTORS, between(A, x, B)]),
            ),
        ),
        Claim(
            "lemma-6.short-y.decreasing",
            second,
            r"The cubic decreases from 0 to $(0.19 + 4/\alpha)/3$, and so on $[0, 0.5095]$.",
            Shape(cubic, "nonincreasing", x, short_x),
            Erratum(
                "misprint",
                r"the cubic decreases on $[0, \frac{0.19 + 4/\alpha}{3}]$",
                r"it decreases on $[0.19, \frac{0.19 + 4/\alpha}{3}]$, and rises before that; but "
                "below 0.19 the function is the constant 2, and not the cubic",
                All(
                    Implies(
                        [(x, "<=", turning)],
                        (cubic.diff(x), "<=", 0),
                        [FACTORS, between(A, x, 1)],
                        using=[6 * alpha * (x - A) / (B - A) ** 2],
                    ),
                    Shape(cubic, "nondecreasing", x, [FACTORS, between(0, x, A)]),
                ),
            ),
        ),
        Claim(
            "lemma-6.short-y.interval",
            second,
            "That interval reaches 0.5095.",
            Holds(turning, ">=", B, on=FACTORS),
        ),
        Claim(
            "lemma-6.short-y.minimum",
            second,
            "So the diagonal is least at $x = 0.5095$, which is in case 1.",
            Holds(diagonal, ">=", left_side(B, B), ">=", 0, on=short_x),
        ),
    ]
    return Claim(
        "lemma-6",
        statement,
        r"$L(x, y) = \alpha (x f^+(y) + f^+(x) y) + 2 - 2 (f^+(x) + f^+(y))$ is nonnegative on the "
        r"unit square, for every $\alpha$ from about 1.963 to about 2.988.",
        All(Approximately(PRINTED_HIGHEST, "2.988"), nonnegative),
        Erratum(
            "misprint",
            r"the upper end $\frac{2}{3 \cdot 0.5095 - 0.19}$, which leaves the range empty",
            r"$\frac{4}{3 \cdot 0.5095 - 0.19}$, as the decimal and the proof have it",
            All(
                Approximately(HIGHEST, "2.988"),
                nonnegative,
                Holds(LOWEST, "<=", FACTOR, "<=", HIGHEST),
            ),
        ),
        steps=steps,
    )
