"""An affine function is nonnegative on an interval if it is so at both ends.

This carries Lemma 5, and Lemma 2 for functions whose pieces are affine.
"""

from __future__ import annotations

from collections.abc import Callable

from sympy import Expr, symbols

from verify.ledger import All, Covers, Fact, Holds, Implies, between, triangle, unit
from verify.paper.notation import x, y, z

a, b = symbols("a b")
CHORD = r"(b - a)\,\mathcal{C}(x) = (b - x)\,\mathcal{C}(a) + (x - a)\,\mathcal{C}(b)"

RANGE = (
    r"With $y$ and $z$ held, the lengths $x$ of a piece $[l, h]$ that make a triangle run from "
    r"$\max\{l, y - z, z - y\}$ to $\min\{h, y + z\}$. So each end is an end of the piece, or a "
    "tight triangle."
)
ENDS_SUFFICE = (
    "By that identity a gap is nonnegative between two ends at which it is. We scale its values "
    "into $[-1, 1]$."
)


def on_its_chord(gap: Callable[[Expr], Expr]) -> Fact:
    return Holds((b - a) * gap(x), "=", (b - x) * gap(a) + (x - a) * gap(b))


def range_of_x() -> Fact:
    low, high = symbols("l h")
    held = [unit(y, z, low, high), between(low, x, high)]
    bounds = [x >= y - z, x >= z - y, x <= y + z]
    return All(
        Covers([held, triangle(x, y, z)], [bounds]), Covers([held, bounds], [triangle(x, y, z)])
    )


def ends_suffice() -> Fact:
    inside, left, right = symbols("C_x C_a C_b")
    return Implies(
        [((b - a) * inside, ">=", (b - x) * left + (x - a) * right)],
        (inside, ">=", 0),
        [unit(a, b, left, right), a < b, between(a, x, b), between(-1, inside, 1)],
        using=[1],
        by=b - a,
    )
