"""Our repair of §5.3.5, case 3: an argument, short enough to print, for the face z = x + y < 1."""

from __future__ import annotations

from sympy import Expr, Symbol

from regions.symbolic.conversion import Term
from verify.ledger import All, Fact, Holds, Shape, between, named, number, unfolded, unit
from verify.paper.notation import HALF, QUARTER, p_x, p_y, x, y, z
from verify.paper.theorem_4.lowered_gap import lowered, printed_gap
from verify.paper.theorem_4.notation import ALPHA, FLAT, STEEP, Pattern

ARGUMENT = (
    r"If $y < 1/4$, then $p_y < 0.04$ and $p_x \ge x > z - 1/4$, and so "
    r"$\mathcal{C}' \ge 2.3 - 3.15z + (2 - \alpha y) p_x z - \alpha p_y "
    r"\ge 2.214 - 3.15z + 1.46z(z - 1/4) > 0$. "
    r"If $y \ge 1/4$, let $x$ and $z$ grow together. With $m$ the slope of $f^\circ$, the "
    r"derivative of $\mathcal{C}'$ is "
    r"$(2 + \alpha p_y - \alpha y)(mz + p_x) - m(\alpha + 1)p_y - \alpha(1 + p_y - p_y y) + p_y "
    r"- 1$, which grows with $z$ and $p_x$. So for $x < 1/2$ it is at most "
    r"$0.25 - 0.255y - 3.655y^2 + (5.805y - 2.85)p_y$, and for $x \ge 1/2$ at most "
    r"$0.3(2 - \alpha y - p_y) - (1 - p_y)(1 + \alpha y) - 0.15$. Both bounds are affine in "
    r"$p_y$, and negative at $p_y = 0$ and at $p_y = 1$. Hence $\mathcal{C}'$ is least at "
    r"$x = 1 - y$, which is case 3(b)."
)


def argument(pattern: Pattern) -> Fact:
    """Each line of `ARGUMENT`."""
    return All(*_short_y(pattern), *_long_y(pattern))


def _short_y(pattern: Pattern) -> list[Fact]:
    f_x, f_y, _ = pattern.rounded()
    short, small = between(0, y, QUARTER, "[)"), number("0.04")
    line = number("2.3") - number("3.15") * z
    first = line + (2 - ALPHA * y) * p_x * z - ALPHA * p_y
    second = number("2.214") - number("3.15") * z + number("1.46") * z * (z - QUARTER)
    free = [short, between(y, z, 1), unit(p_x), p_x >= z - QUARTER, between(0, p_y, small)]
    return [
        Holds(f_y, "<", small, on=short),
        Holds(f_x, ">=", x, on=unit(x)),
        Holds(lowered(pattern), ">=", first, ">=", second, on=free),
        Holds(second, ">", 0, on=unit(z)),
    ]


def _long_y(pattern: Pattern) -> list[Fact]:
    f_x, _, _ = pattern.rounded()
    m, long = Symbol("m"), between(QUARTER, y, HALF, "[)")
    growth = 2 + ALPHA * p_y - ALPHA * y

    def derivative(m: Term, z: Term = z, p_x: Term = p_x) -> Expr:
        rest = -m * (ALPHA + 1) * p_y - ALPHA * (1 + p_y - p_y * y) + p_y - 1
        return named("D", growth * (m * z + p_x) + rest, m, z, p_x)

    value = unfolded(printed_gap(1 - y))  # 𝒞′ in case 3, as the step "collect" shows.
    by_chain_rule = named(
        r"(m \partial_{p_x} + \partial_z) \mathcal{C}'", m * value.diff(p_x) + value.diff(z)
    )
    steep = (
        number("0.25")
        - number("0.255") * y
        - number("3.655") * y**2
        + (number("5.805") * y - number("2.85")) * p_y
    )
    flat = FLAT * (2 - ALPHA * y - p_y) - (1 - p_y) * (1 + ALPHA * y) - number("0.15")
    free = [long, unit(p_y)]
    return [
        Holds(by_chain_rule, "=", derivative(m)),
        Holds(growth, ">", 0, on=free),
        Holds(f_x, "=", STEEP * x, on=between(0, x, HALF)),
        Holds(f_x, "=", FLAT * x + 1 - FLAT, on=between(HALF, x, 1)),
        Holds(derivative(STEEP, y + HALF, STEEP * HALF), "=", steep),
        Holds(derivative(FLAT, 1, 1), "=", flat),
        *(Shape(bound, "affine", p_y, free) for bound in (steep, flat)),
        *(Holds(b.xreplace({p_y: end}), "<", 0, on=long) for b in (steep, flat) for end in (0, 1)),
    ]
