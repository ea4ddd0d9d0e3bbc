"""The proof search: cut the box at breakpoints until each part is empty, slack, or one cell."""

from __future__ import annotations

from fractions import Fraction

from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import closure
from regions.clock import Deadline, OutOfTime
from verify.prover.boxes import Cell, Constraints, Tensor, cutting_constraints, functions_of
from verify.prover.cells import PLAIN_SPLITS, prove_cell
from verify.prover.outcome import Outcome, Proved, Refuted, Undecided, split
from verify.prover.spans import Span

SPLITS_PER_CELL = 20_000


class Prover:
    """Decides inequalities. Those proved by one prover share the work on their functions."""

    def __init__(self, deadline: Deadline | None = None, budget: int = SPLITS_PER_CELL) -> None:
        self.deadline = deadline or Deadline()
        self.budget = budget
        self._spans: dict[tuple[object, ...], tuple[Span, list[Piecewise]]] = {}

    def prove(self, inequality: Inequality) -> Outcome:
        constraints = list(enumerate(inequality.half_spaces))
        box = list(inequality.box.values())
        if closure(box, [half_space for _, half_space in constraints]) is None:
            return Proved("empty")
        cuts = _narrow(box, constraints)
        functions = functions_of(inequality)
        spans = tuple(
            self._span([inequality.functions[variable][name] for name in names], interval)
            for variable, names, interval in zip(inequality.box, functions, box, strict=True)
        )
        try:
            outcome = self._search(inequality, Tensor(inequality, functions), spans, constraints)
        except OutOfTime:
            return Undecided()
        if not isinstance(outcome, Proved):
            return outcome
        tree = outcome.tree
        for axis, left, keep_left in reversed(cuts):
            tree = split(axis, left, *((tree, "empty") if keep_left else ("empty", tree)))
        return Proved(tree)

    def _span(self, functions: list[Piecewise], interval: Interval) -> Span:
        key = (interval, *map(id, functions))
        if key not in self._spans:
            met = [[p for p in f.pieces if not (p.interval & interval).empty] for f in functions]
            span = Span(interval, met or [[Piece(interval, Polynomial())]])
            self._spans[key] = span, functions  # Holding them keeps their ids their own.
        return self._spans[key][0]

    def _search(
        self, inequality: Inequality, tensor: Tensor, spans: tuple[Span, ...], outer: Constraints
    ) -> Outcome:
        self.deadline.check()
        cutting = cutting_constraints(spans, outer)
        if cutting is None:
            return Proved("empty")
        if all(span.has_controls for span in spans) and (leaf := tensor.box_leaf(spans, cutting)):
            return Proved(leaf)
        axis = max(range(len(spans)), key=lambda k: spans[k].looseness, default=None)
        one_cell = axis is None or not spans[axis].breaks
        if one_cell or len(cutting) > 1:
            polytope = closure([span.interval for span in spans], [h for _, h in cutting])
            if polytope is None:
                return Proved("empty")
            if one_cell:
                cell = Cell(tensor.on_cell(spans), spans, cutting, polytope)
                outcome = prove_cell(inequality, cell, self.budget, self.deadline)
                if isinstance(outcome, Undecided):  # Only a counterexample can still matter.
                    self.budget = min(self.budget, PLAIN_SPLITS)
                return outcome
        assert axis is not None
        outcomes = []
        for half in spans[axis].halves:
            part = (*spans[:axis], half, *spans[axis + 1 :])
            outcome = self._search(inequality, tensor, part, cutting)
            if isinstance(outcome, Refuted):
                return outcome
            outcomes.append(outcome)
        left, right = outcomes
        if isinstance(left, Proved) and isinstance(right, Proved):
            return Proved(split(axis, spans[axis].halves[0].interval, left.tree, right.tree))
        return right if isinstance(left, Proved) else left


def _narrow(box: list[Interval], constraints: Constraints) -> list[tuple[int, Interval, bool]]:
    """Shrink the box to the constraints on one variable. A cut is (axis, left part, keep it?)."""
    cuts = []
    for _, ((constant, *slopes), strict, _) in constraints:
        axes = [axis for axis, slope in enumerate(slopes) if slope]
        if len(axes) != 1:
            continue
        axis, keep_left = axes[0], slopes[axes[0]] < 0
        whole, at = box[axis], Fraction(-constant, slopes[axis])
        left = whole & Interval(whole.low, at, True, strict != keep_left)
        right = whole & Interval(at, whole.high, strict == keep_left, True)
        if not (left.empty or right.empty):
            cuts.append((axis, left, keep_left))
            box[axis] = left if keep_left else right
    return cuts
