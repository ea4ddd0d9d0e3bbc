"""A certificate's trees as those of the checker in theories/Checker.v and theories/Cell.v."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality, value_name
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.clock import check_time
from verify.coq.enclosures import BandTable
from verify.coq.farkas import Form, combination_term, contradiction
from verify.coq.simplices import simplices_term
from verify.coq.source import cut, expr, listed

Box = tuple[Interval, ...]
Calls = Mapping[tuple[str, str], BandTable]
"""The table of each function that a variable carries, by the variable and the function's name."""


@dataclass(frozen=True)
class Translation:
    """Of the tree for one inequality. `conditions` are its constraints in the order of Coq's.

    Coq's hypotheses are 1 > 0, the conditions, and then the ends of the box.
    """

    inequality: Inequality
    conditions: Sequence[Condition]
    calls: Calls

    def term(self, tree: Any) -> str:
        return self._tree(tree, tuple(self.inequality.box.values()))

    def _tree(self, node: Any, box: Box) -> str:
        check_time()
        if node == "empty":
            return f"(Empty {self._contradiction(box)})"
        # Within a cell, the parts of a box inherit its coefficients.
        if node[0] == "split" and ("empty" in node[4:] or not self._is_cell(box)):
            return _split("Split", node, box, self._tree)
        sides = dict(zip(self.inequality.box, box, strict=True))
        for (variable, _), table in self.calls.items():
            table.require(sides[variable])
        if node == "box" or node[0] == "box":
            return f"(Leaf {self._multipliers(node)})"
        return f"(Cell {self._cell_tree(node, box)})"

    def _cell_tree(self, node: Any, box: Box) -> str:
        check_time()
        match [node] if isinstance(node, str) else node:
            case ["empty"]:
                return f"(Void {self._contradiction(box)})"
            case ["box", *_]:
                return f"(Box {self._multipliers(node)})"
            case ["simplices", *refinements]:
                forms = [form for form, _ in self._hypotheses(box)]
                return simplices_term(box, self.inequality.half_spaces, forms, refinements)
        return _split("Cut", node, box, self._cell_tree)

    def _multipliers(self, leaf: Any) -> str:
        weights: dict[int, Fraction] = {}
        for j, text in () if leaf == "box" else leaf[1:]:
            position = 1 + self.conditions.index(self.inequality.constraints[j])
            weights[position] = weights.get(position, 0) + Fraction(text)
        return combination_term(weights)

    @cached_property
    def _held(self) -> list[tuple[int, BandTable]]:
        """The functions that the polynomial holds, each with its axis."""
        axes, held = list(self.inequality.box), self.inequality.polynomial.variables
        calls = self.calls.items()
        return [(axes.index(x), table) for (x, name), table in calls if value_name(x, name) in held]

    def _is_cell(self, box: Box) -> bool:
        """A lower bound has no cells: its leaves share nothing, since its polynomial is −1."""
        exact = all(table.is_exact(box[axis]) for axis, table in self._held)
        return exact and self.inequality.polynomial.degree > 0

    def _hypotheses(self, box: Box) -> list[tuple[Form, bool]]:
        names = list(self.inequality.box)
        ends = [
            end
            for x, side in zip(map(Polynomial.variable, names), box, strict=True)
            for end in (
                Condition(x - side.low, not side.low_closed),
                Condition(side.high - x, not side.high_closed),
            )
        ]
        known = (Condition(Polynomial.of(1), True), *self.conditions, *ends)
        return [(condition.polynomial.affine_form(names), condition.strict) for condition in known]

    def _contradiction(self, box: Box) -> str:
        forms, strict = zip(*self._hypotheses(box), strict=True)
        return combination_term(contradiction(forms, strict))


def _split(constructor: str, node: Any, box: Box, translate: Callable[[Any, Box], str]) -> str:
    _, axis, relation, text, lower, upper = node
    place, after = Fraction(text), relation == "<="
    below = replace(box[axis], high=place, high_closed=after)
    above = replace(box[axis], low=place, low_closed=not after)
    parts = (
        translate(part, (*box[:axis], side, *box[axis + 1 :]))
        for part, side in ((lower, below), (upper, above))
    )
    return f"({constructor} {axis} {cut(place, after)} {' '.join(parts)})"


def by_cases(
    maxima: Sequence[Sequence[Polynomial]], variables: Sequence[str], trees: Sequence[str]
) -> str:
    """One tree from those of the cases, which are in lexicographic order."""
    if not maxima:
        (tree,) = trees
        return tree
    terms, *later = maxima
    size = len(trees) // len(terms)
    cases = (by_cases(later, variables, trees[k : k + size]) for k in range(0, len(trees), size))
    return f"(Cases {listed(expr(term, variables) for term in terms)} {listed(cases)})"
