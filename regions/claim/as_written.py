"""A scheme's functions as their author wrote them, and how they are shown."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from regions.algebra.piecewise import Piece, Piecewise
from regions.claim.signs import function_latex, function_name
from regions.display import Typeset
from regions.formulas.tree import (
    OTHERWISE,
    Apply,
    Branch,
    Cases,
    Chain,
    Name,
    Tree,
    X,
    binary,
    nodes,
    number,
)
from regions.formulas.typeset import latex, plain_text


@dataclass(frozen=True)
class SameAs:
    """One function is written as the name of another."""

    key: str


@dataclass(frozen=True)
class Polyline:
    points: tuple[tuple[Tree, Tree], ...]

    def cases(self) -> Cases:
        """The same function, with a branch for each line."""
        branches = []
        for (a, f_a), (b, f_b) in pairwise(self.points):
            slope = binary(binary(f_b, "-", f_a), "/", binary(b, "-", a))
            line = binary(f_a, "+", binary(slope, "*", binary(X, "-", a)))
            branches.append(Branch(binary(X, "<", b), line))
        return Cases((*branches[:-1], Branch(OTHERWISE, branches[-1].formula)))

    def corners(self) -> list[Typeset]:
        return [
            Typeset(f"({plain_text(x)}, {plain_text(y)})", f"({latex(x)}, {latex(y)})")
            for x, y in self.points
        ]


@dataclass(frozen=True)
class Written:
    """A scheme's parameters by name and its functions by key, as its file gives them.

    `trees` are the functions that were parsed, and `meaning` what all this came to: the parameters,
    the functions, and the keys of the stand-ins. `alpha` is given if it uses parameters.
    """

    parameters: Mapping[str, object]
    functions: Mapping[str, object]
    trees: Mapping[str, Cases | Polyline] = field(default_factory=dict)
    meaning: object = None
    alpha: str | None = None

    def function(self, key: str) -> object:
        written = self.functions[key]
        return self.function(written.key) if isinstance(written, SameAs) else written


def names_in(function: Tree | Polyline) -> set[str]:
    """x and the parameters, as far as it uses them."""
    tree = function.cases() if isinstance(function, Polyline) else function
    return {node.name for node in nodes(tree) if isinstance(node, Name)}


def cases_of(function: Piecewise) -> Cases:
    """A branch for each piece."""
    return Cases(tuple(map(_branch, function.pieces)))


def _branch(piece: Piece) -> Branch:
    ends = piece.interval
    relations = tuple("<=" if closed else "<" for closed in (ends.low_closed, ends.high_closed))
    condition = Chain((number(ends.low), X, number(ends.high)), relations)
    total: Tree | None = None
    for monomial, coefficient in sorted(piece.polynomial.terms.items()):
        term = number(abs(coefficient))
        if monomial:
            power = X if len(monomial) == 1 else Apply("^", (X, number(len(monomial))))
            term = power if abs(coefficient) == 1 else binary(term, "*", power)
        if total is not None:
            total = binary(total, "-" if coefficient < 0 else "+", term)
        else:
            total = Apply("negative", (term,)) if coefficient < 0 else term
    return Branch(condition, total or number(0))


def function_line(key: str, function: Cases | Polyline) -> Typeset:
    name, symbol = function_name(key), function_latex(key)
    if isinstance(function, Polyline):
        points, words = function.corners(), " is the polyline through "
        return Typeset(
            f"{name}{words}{', '.join(points)}",
            rf"{symbol} \text{{{words}}} {', '.join(point.latex for point in points)}",
        )
    if [condition for condition, _ in function.branches] == [OTHERWISE]:
        ((_, whole),) = function.branches
        return Typeset(f"{name}(x) = {plain_text(whole)}", f"{symbol}(x) = {latex(whole)}")
    pieces = (
        f"{plain_text(formula)} {'' if condition == OTHERWISE else 'if '}{plain_text(condition)}"
        for condition, formula in function.branches
    )
    return Typeset(f"{name}(x) = {'; '.join(pieces)}", f"{symbol}(x) = {latex(function)}")
