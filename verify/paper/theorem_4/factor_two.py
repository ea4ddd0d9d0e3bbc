"""§5.3.1, §5.3.2 and §5.3.6: the patterns that have the factor 2, whatever f° is."""

from __future__ import annotations

from verify.ledger import Claim, Covers, Holds, Passage, between, unit
from verify.paper.notation import HALF, MINUS, NEUTRAL, PLUS, Paper, p_x, p_y, p_z, x, y, z
from verify.paper.theorem_4.notation import (
    ALPHA,
    LONGEST,
    PROBABILITIES,
    TOGETHER,
    TRIANGLE,
    Pattern,
)

OOP = Passage("theorem-4.oop", "§5.3.2, (°, °, +)")


def neutral_neutral_neutral(paper: Paper) -> list[Claim]:
    pattern = Pattern(paper.chromatic, (NEUTRAL, NEUTRAL, NEUTRAL))
    uv, vw, wu = pattern.edges()
    step = Passage("theorem-4.ooo", "§5.3.1, (°, °, °)").step
    return [
        step(
            "neutral-edge",
            "A neutral edge costs at most twice its LP term.",
            Holds(2 * uv.lp, ">=", 1 - p_y * p_z, "=", uv.cost, on=[unit(x, y, z, p_y, p_z)]),
        ),
        step(
            "other-edges",
            "So do the other two edges.",
            Holds(2 * vw.lp, ">=", vw.cost, on=unit(x, y, z, p_x, p_z)),
            Holds(2 * wu.lp, ">=", wu.cost, on=unit(x, y, z, p_x, p_y)),
        ),
        step(
            "conclusion",
            r"The gap $\mathcal{C}_2$ at the factor 2 is nonnegative, and so is the gap at "
            r"$\alpha$.",
            Holds(pattern.true_gap(alpha=2), ">=", 0, on=TRIANGLE),
            Holds(ALPHA, ">=", 2),
        ),
    ]


def neutral_neutral_plus(paper: Paper) -> list[Claim]:
    pattern = Pattern(paper.chromatic, (NEUTRAL, NEUTRAL, PLUS))
    cases = OOP.step(
        "cases",
        r"The length $z$ is at least $1/2$ or at most $1/2$.",
        Covers(TRIANGLE, [[z >= HALF], [1 - 2 * z >= 0]]),
    )
    return [cases, *_long_positive_edge(pattern), *_short_positive_edge(pattern)]


def _long_positive_edge(pattern: Pattern) -> list[Claim]:
    step, long = OOP.step, between(HALF, z, 1)
    uv, vw, wu = pattern.edges()
    return [
        step(
            "long.positive-edge",
            r"For $z \ge 1/2$ the positive edge costs at most twice its LP term.",
            Holds(
                2 * wu.lp - wu.cost,
                *(">=", (1 - p_x * p_y) - (p_x + p_y - 2 * p_x * p_y), "=", TOGETHER, ">=", 0),
                on=[long, unit(p_x, p_y)],
            ),
        ),
        step(
            "long.neutral-edges",
            "So do the two neutral edges.",
            Holds(2 * uv.lp, ">=", uv.cost, on=unit(x, y, z, p_y, p_z)),
            Holds(2 * vw.lp, ">=", vw.cost, on=unit(x, y, z, p_x, p_z)),
        ),
        step(
            "long.conclusion",
            r"The factor 2 holds for $z \ge 1/2$.",
            Holds(pattern.true_gap(alpha=2), ">=", 0, on=[TRIANGLE, z >= HALF]),
        ),
    ]


def _short_positive_edge(pattern: Pattern) -> list[Claim]:
    step, short = OOP.step, between(0, z, HALF)
    neutral = 2 - (p_x + p_y) * p_z
    written_out = 2 * (neutral * LONGEST + (1 - p_x * p_y) * z) - (
        1 - p_y * p_z + 1 - p_x * p_z + p_x + p_y - 2 * p_x * p_y
    )
    without_maximum = 2 * (neutral * (1 - z) + (1 - p_x * p_y) * z) - (
        neutral + (1 - p_x * p_y) - TOGETHER
    )
    collected = (1 - 2 * z) * (neutral + p_x * p_y - 1) + TOGETHER
    return [
        step(
            "short.gap",
            "The gap at the factor 2, written out.",
            Holds(pattern.gap(alpha=2), "=", written_out),
        ),
        step(
            "short.drop-maximum",
            r"The maximum is at least $1 - z$.",
            Holds(written_out, ">=", without_maximum, on=[unit(x, y), short, PROBABILITIES]),
        ),
        step(
            "short.collect",
            r"The factor $1 - 2z$ is collected.",
            Holds(
                without_maximum,
                *("=", (1 - 2 * z) * neutral + (1 - 2 * z) * (p_x * p_y - 1) + TOGETHER),
                *("=", collected),
            ),
        ),
        step(
            "short.nonnegative",
            r"With $p_z \le 1$ the bound becomes a sum of nonnegative products.",
            Holds(
                *(collected, ">=", (1 - 2 * z) * (2 - p_x - p_y + p_x * p_y - 1) + TOGETHER),
                *("=", (1 - 2 * z) * TOGETHER + TOGETHER, ">=", 0),
                on=[short, PROBABILITIES],
            ),
        ),
    ]


def neutral_minus_minus(paper: Paper) -> list[Claim]:
    pattern = Pattern(paper.chromatic, (NEUTRAL, MINUS, MINUS))
    _, f_y, f_z = pattern.rounded()
    uv, vw, wu = pattern.edges((p_x, f_y, f_z))
    step = Passage("theorem-4.omm", "§5.3.6, (°, −, −)").step
    return [
        step(
            "neutral-edge",
            "The neutral edge costs at most twice its LP term.",
            Holds(2 * uv.lp, ">=", uv.cost, on=unit(x, y, z)),
        ),
        step(
            "negative-edges",
            "Together the two negative edges cost at most their LP terms.",
            Holds(
                *(vw.lp + wu.lp, ">=", (1 - p_x * z) * (1 - y) + (1 - p_x * y) * (1 - z)),
                *(">=", (1 - p_x) * (1 - y) + (1 - p_x) * (1 - z)),
                *("=", (1 - p_x) * (1 - f_y) + (1 - p_x) * (1 - f_z), "=", wu.cost + vw.cost),
                on=unit(y, z, p_x),
            ),
        ),
        step(
            "conclusion",
            "The factor 2 holds.",
            Holds(pattern.true_gap(alpha=2), ">=", 0, on=TRIANGLE),
        ),
    ]
