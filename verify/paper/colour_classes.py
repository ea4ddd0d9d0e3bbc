"""§5.2: what the constraints (5) to (8) of the chromatic LP give for the colour classes."""

from __future__ import annotations

from sympy import Expr, Max, Symbol

from verify.ledger import All, Claim, Erratum, Holds, unit
from verify.paper.notation import HALF


def variable(at: str, colour: str) -> Expr:
    return Symbol(f"x_{at}__{colour}")  # SymPy raises what follows two underscores.


def steps() -> list[Claim]:
    """c is the colour of the class, and d is any other colour."""
    u, v, uv, vw, wu = (variable(at, "c") for at in ("u", "v", "uv", "vw", "wu"))
    d_u, d_v, d_uv = (variable(at, "d") for at in ("u", "v", "uv"))
    # By (7) the shares 1 − x of a vertex sum to 1, and by (8) none is negative.
    shares_of_u = [unit(u, d_u), (1 - u) + (1 - d_u) <= 1]
    shares_of_v = [unit(v, d_v), (1 - v) + (1 - d_v) <= 1]
    # u is in the class of c and v in that of d. With two colours, (7) makes x_u^d = 1 − x_u^c.
    across = [unit(u, v, uv, d_uv), u < HALF, v > HALF, uv >= v, d_uv >= 1 - u]
    by_vertices = Max(HALF, 1 - u, 1 - v)
    return [
        Claim(
            "formulas.classes-are-disjoint",
            "§3, Algorithm 2, and §5.2",
            "A vertex in the class of the colour $c$ is in that of no other colour $d$.",
            Holds(d_u, ">", HALF, on=[shares_of_u, u < HALF]),
        ),
        Claim(
            "formulas.edges-between-classes",
            "§5.2, second paragraph",
            "Any edge within no colour class has LP value at least $1/2$. We test this on an edge "
            r"of the colour $\gamma$, with two colours $c$ and $d$.",
            Holds((1 - uv) + (1 - d_uv), ">=", HALF, on=across),
            Erratum.misprint(
                "any edge within no colour class has an LP value of at least 1/2",
                r"any such edge of a colour other than $\gamma$. One of the colour $\gamma$ may "
                "have the LP value 0, but it is cut, and so costs nothing",
                Holds(2 * uv, ">=", 1, on=[unit(u, uv), u >= HALF, uv >= u]),
            ),
        ),
        Claim(
            "formulas.neutral-edge",
            "§5.2, the display for a neutral edge",
            "Within the class of $c$, the three links that bound the LP value of an edge of "
            "colour $d$.",
            All(
                Holds(
                    d_uv, ">=", Max(d_u, d_v), on=[unit(d_u, d_v, d_uv), d_uv >= d_u, d_uv >= d_v]
                ),
                Holds(
                    Max(d_u, d_v),
                    ">=",
                    by_vertices,
                    on=[shares_of_u, shares_of_v, u < HALF, v < HALF],
                ),
                Holds(
                    by_vertices,
                    ">=",
                    Max(HALF, 1 - uv, 1 - vw, 1 - wu),
                    on=[unit(u, v, uv, vw, wu), uv >= u, uv >= v, vw >= v, wu >= u],
                ),
            ),
        ),
    ]
