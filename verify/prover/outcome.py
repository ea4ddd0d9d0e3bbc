"""The three outcomes of a proof search."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from regions.algebra.piecewise import Interval
from regions.algebra.polytope import Point

Tree = str | list[Any]
"""A proof tree or a refinement, as it stands in a certificate."""


@dataclass(frozen=True)
class Proved:
    tree: Tree


@dataclass(frozen=True)
class Refuted:
    """`point` lies in the region itself, and the polynomial is negative there."""

    point: Point


@dataclass(frozen=True)
class Undecided:
    """The search gave up in `cell`, where the polynomial is above `bound`, and `value` at `point`.

    When time ran out there is no such place to name.
    """

    cell: tuple[Interval, ...] = ()
    point: Point = ()
    value: float | None = None
    bound: float | None = None


Outcome = Proved | Refuted | Undecided


def split(axis: int, left: Interval, left_tree: Tree, right_tree: Tree) -> list[Any]:
    """The tree that cuts a box where `left`, a part of one of its sides, ends."""
    return ["split", axis, "<=" if left.high_closed else "<", str(left.high), left_tree, right_tree]


def has_squares(tree: Tree) -> bool:
    """Whether the tree uses the rule that formats 1 and 2 lack."""
    return tree[0] == "squares" or (tree[0] == "split" and any(map(has_squares, tree[4:])))


def rough(numerator: int, denominator: int) -> float:
    """The quotient as a float, held back from overflow."""
    return max(min(numerator, denominator << 64), -denominator << 64) / denominator
