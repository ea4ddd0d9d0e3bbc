"""Cut an interval into parts on which a formula has no min, max, abs or cases left.

Each of these chooses by the sign of a difference. A cell, which is a point or an open interval,
is cut at the roots of such a difference until all of them keep their signs on it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import groupby, pairwise
from typing import NamedTuple, TypeVar

from regions import limits
from regions.algebra.piecewise import UNIT, Interval
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import PLACES, Irrational, roots_in_unit
from regions.errors import InputError
from regions.formulas.choosing import Chooser, is_choice
from regions.formulas.expansion import Inexact, Parameters, expand
from regions.formulas.pieces import spanning, uncovered
from regions.formulas.sampling import Budget, grid, sampled, size, zeros
from regions.formulas.tree import RELATIONS, Tree, binary, nodes

Choice = TypeVar("Choice")
_ADVICE = (
    "to prove a piecewise polynomial close to it, add approximate = true at the top of the file, "
    "or --approximate"
)


class Part(NamedTuple):
    """`formula` is a polynomial where that is exact, and otherwise a tree without choices."""

    interval: Interval
    formula: Polynomial | Tree


class _Cut(Exception):
    """A difference has roots in the cell. They are the arguments."""


class Splitter:
    """The work on one function. `exact` is true so long as nothing has rested on samples."""

    def __init__(self, parameters: Parameters, approximate: bool) -> None:
        self.parameters, self.approximate = parameters, approximate
        self.exact = True
        self.budget = Budget()
        self.sampled = cache(partial(sampled, parameters=parameters, budget=self.budget))
        self.expanded = cache(self._expanded)
        self._roots: dict[Polynomial, list[Fraction]] = {}

    def give_up_exactness(self, reason: str) -> None:
        if not self.approximate:
            raise InputError(f"{reason}; {_ADVICE}")
        self.exact = False

    def where(self, condition: Tree) -> list[Interval]:
        """The intervals of [0, 1] on which the condition holds."""
        cells = self._cells(UNIT, condition, lambda cell: _OnCell(self, cell).holds(condition))
        runs = groupby(cells, lambda decided: decided[1])
        return [spanning([cell for cell, _ in run]) for met, run in runs if met]

    def parts(self, formula: Tree, interval: Interval) -> list[Part]:
        """From left to right. Where two formulas meet, the point belongs to the right one."""
        if not any(map(is_choice, nodes(formula))):
            return [Part(interval, self.expanded(formula))]
        cells = self._cells(interval, formula, lambda cell: _OnCell(self, cell).chosen(formula))
        parts = [Part(cell, self.expanded(tree)) for cell, tree in cells]
        for k, (cell, own) in enumerate(parts):
            if cell.low == cell.high:
                beside = [part.formula for part in (*parts[k + 1 : k + 2], *parts[k - 1 : k])]
                agreeing = (other for other in beside if self._agree(own, other, cell))
                parts[k] = Part(cell, next(agreeing, own))
        runs = groupby(parts, lambda part: part.formula)
        return [Part(spanning([part.interval for part in run]), shared) for shared, run in runs]

    def check_separation(self) -> None:
        """A rounded root serves as well as the true one, unless it may have passed another."""
        cuts = sorted([UNIT.low, UNIT.high, *(r for roots in self._roots.values() for r in roots)])
        for a, b in pairwise(cuts):
            if Irrational in (type(a), type(b)) and (b - a) * 10**PLACES < 10:
                self.give_up_exactness(f"two crossings near x = {Irrational(a)} are too close")

    def zeros(self, formula: Polynomial | Tree, interval: Interval) -> list[Fraction]:
        """Those strictly inside."""
        if not isinstance(formula, Polynomial):
            found = zeros(self.sampled(formula), interval)
        elif formula.degree:
            monic = formula / formula.coefficients_in_x[-1]
            if monic not in self._roots:
                self.budget.spend(100 * (formula.degree - 1) ** 2)
                self._roots[monic] = roots_in_unit(monic, 10**limits.DIGITS)
            found = self._roots[monic]
        else:
            return []
        return [x for x in dict.fromkeys(found) if interval.low < x < interval.high]

    def _expanded(self, tree: Tree) -> Polynomial | Tree:
        try:
            return expand(tree, self.parameters).polynomial
        except Inexact as reason:
            self.give_up_exactness(str(reason))
            return tree

    def _cells(
        self, interval: Interval, tree: Tree, choose: Callable[[Interval], Choice]
    ) -> Iterator[tuple[Interval, Choice]]:
        waiting, steps = _cut(interval, ())[::-1], size(tree)
        while waiting:
            self.budget.spend(steps)
            cell = waiting.pop()
            try:
                yield cell, choose(cell)
            except _Cut as cut:
                waiting += _cut(cell, cut.args)[::-1]

    def sign(self, left: Tree, right: Tree, cell: Interval) -> int:
        """The sign of left − right on the cell. Raises _Cut if it has a root inside."""
        a, b = self.expanded(left), self.expanded(right)
        difference: Polynomial | Tree = binary(left, "-", right)
        if isinstance(a, Polynomial) and isinstance(b, Polynomial):
            difference = a - b
        if cell.low < cell.high and (roots := self.zeros(difference, cell)):
            raise _Cut(*roots)
        value = self._value(difference, cell)
        return (value > 0) - (value < 0)

    def _agree(self, a: Polynomial | Tree, b: Polynomial | Tree, point: Interval) -> bool:
        if isinstance(a, Polynomial) and isinstance(b, Polynomial):
            return not self._value(a - b, point)
        try:
            return self._value(a, point) == self._value(b, point)
        except InputError:
            return False

    def _value(self, formula: Polynomial | Tree, cell: Interval) -> Fraction:
        """The value at a point, or one that has the formula's sign on a cell without roots."""
        rounded = cell.low == cell.high and isinstance(cell.low, Irrational)
        if isinstance(formula, Polynomial):
            if rounded and cell.low in self.zeros(formula, UNIT):
                return Fraction(0)
            return formula.evaluate({"x": cell.middle})
        if cell.low < cell.high:
            return max(map(self.sampled(formula), grid(cell)), key=abs)
        try:
            value = self.sampled(formula)(cell.low)
        except InputError:
            if not rounded:
                raise
            value = Fraction(0)  # Rounding has taken the point out of the formula's domain.
        return round(value, PLACES // 2 - 5) if rounded else value


@dataclass(frozen=True)
class _OnCell(Chooser):
    splitter: Splitter
    cell: Interval

    def relates(self, left: Tree, relation: str, right: Tree) -> bool:
        return self.splitter.sign(left, right, self.cell) in RELATIONS[relation]

    def uncovered(self) -> Exception:
        return uncovered(self.cell)


def _cut(interval: Interval, points: tuple[Fraction, ...]) -> list[Interval]:
    """The interval as points and open intervals, from left to right."""
    if interval.low == interval.high:
        return [interval]
    cells = [Interval(interval.low, interval.low)] if interval.low_closed else []
    for low, high in pairwise([interval.low, *points, interval.high]):
        cells += [Interval(low, high, False, False), Interval(high, high)]
    return cells if interval.high_closed else cells[:-1]
