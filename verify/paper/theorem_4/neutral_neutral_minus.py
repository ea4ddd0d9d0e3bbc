"""§5.3.3: the pattern (°, °, −)."""

from __future__ import annotations

from sympy import Eq, Expr, Max, Rational, Symbol

from verify.ledger import Claim, Covers, Domain, Holds, Passage, Shape, between, named, number, unit
from verify.paper.notation import HALF, MINUS, NEUTRAL, Paper, p_x, p_y, x, y, z
from verify.paper.theorem_4.notation import (
    ALPHA,
    FACTOR,
    FLAT,
    LONGEST,
    STEEP,
    TOGETHER,
    TRIANGLE,
    Pattern,
)

OOM = Passage("theorem-4.oom", "§5.3.3, (°, °, −)")
CASE_3 = OOM.part("case-3", "case 3")
MAXIMUM = Max(HALF, 1 - x, 1 - y)
AT_Z_ONE = ALPHA * (2 - p_x - p_y) * MAXIMUM - (2 - p_x - p_y) - TOGETHER
MARGIN = ALPHA * (1 - x) - 1  # Of a neutral edge for each unit of cost, in cases 2 and 3.
LONG = [TRIANGLE, z > 1 - 1 / FACTOR]
SHORT_X = between(0, x, HALF, "[)")
CASES = ([x >= HALF], [x < HALF, x + y >= 1], [x + y < 1])


def steps(paper: Paper) -> list[Claim]:
    pattern = Pattern(paper.chromatic, (NEUTRAL, NEUTRAL, MINUS))
    return [*_slope(pattern), *_case_1(pattern), *_case_2(pattern), *_case_3(pattern)]


def _gap(pattern: Pattern, length: Expr = z) -> Expr:
    """𝒞 with p_x and p_y free, where the negative edge has this length."""
    return pattern.gap((p_x, p_y, pattern.function(MINUS)(length)), (x, y, length))


def _slope(pattern: Pattern) -> list[Claim]:
    step, gap = OOM.step, _gap(pattern)
    wu = pattern.edges()[2]
    neutral = 2 - (p_x + p_y) * z
    written_out = ALPHA * (neutral * LONGEST + (1 - p_x * p_y) * (1 - z)) - (
        1 - p_y * z + 1 - p_x * z + TOGETHER
    )
    affine = ALPHA * neutral * MAXIMUM + ALPHA * (1 - p_x * p_y) * (1 - z) - (neutral + TOGETHER)
    slope = -ALPHA * (p_x + p_y) * MAXIMUM - ALPHA * (1 - p_x * p_y) + (p_x + p_y)
    long = [unit(x, y, p_x, p_y), between(1 - 1 / FACTOR, z, 1, "(]")]
    exchanged = pattern.gap((p_y, p_x, pattern.rounded()[2]), (y, x, z))
    return [
        step(
            "short.negative-edge",
            r"For $z \le 1 - 1/\alpha$ the negative edge costs at most $\alpha$ times its LP term.",
            Holds(ALPHA * wu.lp, ">=", wu.cost, on=[between(0, z, 1 - 1 / FACTOR), unit(p_x, p_y)]),
        ),
        step(
            "short.conclusion",
            r"The gap is nonnegative for $z \le 1 - 1/\alpha$.",
            Holds(pattern.true_gap(), ">=", 0, on=[TRIANGLE, z <= 1 - 1 / FACTOR]),
        ),
        step(
            "long",
            r"For the remaining $z$, the term $1 - z$ is below $1/2$.",
            Holds(1 - z, "<=", 1 / ALPHA, "<", HALF, on=between(1 - 1 / FACTOR, z, 1, "(]")),
        ),
        step(
            "gap",
            r"The gap, written out; $1 - z$ then leaves the maximum.",
            Holds(gap, "=", written_out, "=", affine, on=long),
        ),
        step(
            "slope",
            r"The gap is affine in $z$, with the printed slope.",
            Shape(gap, "affine", z, long),
            Holds(named(r"\partial_z \mathcal{C}", affine.diff(z)), "=", slope),
        ),
        step(
            "slope-is-nonpositive",
            r"The slope is at most 0, so the least gap is at the largest $z$.",
            Holds(
                *(slope, "<=", (-ALPHA / 2 + 1) * (p_x + p_y) - ALPHA * (1 - p_x * p_y), "<=", 0),
                on=unit(x, y, p_x, p_y),
            ),
        ),
        step(
            "symmetry",
            r"The gap is symmetric in the neutral edges, so take $x \le y$.",
            Holds(gap, "=", exchanged),
        ),
        step("cases", "The three cases leave nothing out.", Covers([LONG, x <= y], CASES)),
    ]


def _case_1(pattern: Pattern) -> list[Claim]:
    step = OOM.part("case-1", "case 1").step
    f_x, f_y, _ = pattern.rounded()
    lengths = [between(HALF, x, y), y <= 1]
    rest = 2 - p_x - p_y
    without_maximum = (ALPHA / 2 - 1) * rest - TOGETHER
    product = rest * (2 * ALPHA - 6 + (p_x + p_y)) / 4
    return [
        step(
            "probabilities",
            "Both neutral edges are cut with probability at least 0.85.",
            *(Holds(f, ">=", number("0.85"), on=lengths) for f in (f_x, f_y)),
        ),
        step(
            "at-z-equals-1",
            r"The gap at $z = 1$, where the maximum is $1/2$.",
            Holds(
                *(_gap(pattern, Rational(1)), "=", AT_Z_ONE, "=", without_maximum),
                on=[lengths, unit(p_x, p_y)],
            ),
        ),
        step(
            "means",
            "The inequality of the arithmetic and geometric means gives a product.",
            Holds(
                *(without_maximum, ">=", (ALPHA / 2 - 1) * rest - rest**2 / 4, "=", product),
                on=unit(p_x, p_y),
            ),
        ),
        step(
            "factors",
            r"The sum $p_x + p_y$ lies between the roots of the product, so it is nonnegative.",
            Holds(6 - 2 * ALPHA, "=", number("1.7"), "<=", f_x + f_y, "<=", 2, on=lengths),
            Holds(product, ">=", 0, on=[unit(p_x, p_y), p_x + p_y >= number("1.7")]),
        ),
    ]


def _case_2(pattern: Pattern) -> list[Claim]:
    step = OOM.part("case-2", "case 2").step
    f = pattern.function(NEUTRAL)
    lengths = [SHORT_X, between(1 - x, y, 1)]
    bound = MARGIN * (2 - p_x - p_y) - TOGETHER
    return [
        step(
            "at-z-equals-1",
            r"The gap at $z = 1$, where the maximum is $1 - x$.",
            Holds(
                _gap(pattern, Rational(1)), "=", AT_Z_ONE, "=", bound, on=[lengths, unit(p_x, p_y)]
            ),
        ),
        step(
            "endpoints",
            r"This is affine in $p_y$, which lies between its values at $y = 1 - x$ and $y = 1$.",
            Shape(bound, "affine", p_y, [SHORT_X, unit(p_x, p_y)]),
            Holds(f(1 - x), "<=", f(y), "<=", f(1), on=lengths),
        ),
        step(
            "y-equals-1",
            r"At $y = 1$ it is a product of nonnegative factors.",
            Holds(
                *(bound.xreplace({p_y: f(1)}), "=", MARGIN * (1 - p_x)),
                *(">=", (ALPHA / 2 - 1) * (1 - p_x), ">=", 0),
                on=[SHORT_X, unit(p_x)],
            ),
        ),
        step(
            "probabilities",
            r"At $y = 1 - x$ both probabilities are affine in $x$.",
            Holds(
                *(f(y), "=", FLAT * y + number("0.7"), "=", 1 - FLAT * x),
                on=[SHORT_X, Eq(y, 1 - x)],
            ),
            Holds(f(x), "=", STEEP * x, on=SHORT_X),
        ),
        step(
            "y-equals-1-minus-x",
            r"There it is a quadratic with no root below $1/2$.",
            Holds(
                bound.xreplace({p_x: f(x), p_y: f(1 - x)}),
                *("=", MARGIN * (1 - STEEP * x + FLAT * x) - FLAT * (1 - STEEP * x) * x),
                *("=", (x - HALF) * (x - Rational(115, 176)) * number("3.52"), ">=", 0),
                on=SHORT_X,
            ),
        ),
    ]


def _case_3(pattern: Pattern) -> list[Claim]:
    step, f = CASE_3.step, pattern.function(NEUTRAL)
    true = {p_x: f(x), p_y: f(y)}
    lengths = [between(0, x, y), x + y < 1]
    neutral = 2 - (p_x + p_y) * (x + y)
    negative = ALPHA * (1 - p_x * p_y) * (1 - x - y)
    tight = MARGIN * neutral + negative - TOGETHER
    bound = number("0.3") * MARGIN + negative - TOGETHER
    return [
        step(
            "at-z-equals-x-plus-y",
            r"The gap at $z = x + y$, where the maximum is $1 - x$.",
            Holds(
                _gap(pattern, x + y),
                *("=", ALPHA * neutral * MAXIMUM + negative - (neutral + TOGETHER), "=", tight),
                on=[lengths, unit(p_x, p_y)],
            ),
        ),
        step(
            "neutral-cost",
            r"As $f^\circ(t) \le 1.7t$, the neutral edges cost at least 0.3.",
            Holds(f(x), "<=", STEEP * x, on=unit(x)),
            Holds(
                *(neutral.xreplace(true), ">=", 2 - STEEP * (x + y) ** 2, ">=", number("0.3")),
                on=lengths,
            ),
        ),
        step(
            "lower-bound",
            "That cost may be replaced by 0.3.",
            Holds(tight.xreplace(true), ">=", bound.xreplace(true), on=lengths),
        ),
        *_case_3_largest_y(pattern, bound, lengths),
    ]


def _case_3_largest_y(pattern: Pattern, bound: Expr, lengths: Domain) -> list[Claim]:
    step, f = CASE_3.step, pattern.function(NEUTRAL)
    dp_y = Symbol("d")
    first = -ALPHA * p_x * dp_y * (1 - x - y)
    derivative = first - ALPHA * (1 - p_x * p_y) + dp_y * (1 - p_x)
    return [
        step(
            "derivative",
            r"The bound's derivative in $y$, by the chain rule, with $d = dp_y/dy$.",
            Holds(bound.diff(y) + bound.diff(p_y) * dp_y, "=", derivative),
        ),
        step(
            "slope-of-neutral-function",
            r"The slope of $f^\circ$ is between 0 and 1.7, which is less than $\alpha$.",
            Shape(f(y), "nondecreasing", y, unit(y)),
            Shape(f(y) - STEEP * y, "nonincreasing", y, unit(y)),
            Holds(STEEP, "<", ALPHA),
        ),
        step(
            "derivative-is-negative",
            r"The derivative is negative, so the bound is least at the largest $y$.",
            Holds(
                *(derivative, "<=", first - ALPHA * (1 - p_x) + dp_y * (1 - p_x), "<", 0),
                on=[lengths, between(0, p_x, STEEP * x), unit(p_y), between(0, dp_y, STEEP)],
            ),
        ),
        step(
            "y-equals-1-minus-x",
            r"At $y = 1 - x$ the bound is a quadratic with no root below $1/2$.",
            Holds(
                bound.xreplace({y: 1 - x, p_x: f(x), p_y: f(1 - x)}),
                *("=", number("0.3") * MARGIN - (1 - STEEP * x) * FLAT * x),
                *("=", (x - HALF) * (x - Rational(23, 17)) * number("0.51"), ">=", 0),
                on=SHORT_X,
            ),
        ),
    ]
