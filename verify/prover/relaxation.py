"""Halve boxes without listing vertices: a linear program weighs all the constraints at once."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

from regions.algebra.linear_program import minimum
from regions.algebra.polytope import HalfSpace, Point, over_common_denominator
from regions.clock import Deadline
from verify.prover.boxes import Constraints, Expansion, cutting_constraints
from verify.prover.halving import MAX_DEPTH, MAX_WAITING, Block
from verify.prover.outcome import Tree, Undecided, rough, split
from verify.prover.refinement import NegativeCorner
from verify.prover.spans import Span

HALVING_OVERHEAD = 500
"""A halving costs its box's coefficients, and about this many more for the linear programs."""


class Trial(NamedTuple):
    """A failed leaf's least coefficient, a point of the region's closure, and the axis to halve."""

    least: float
    vertex: Point
    axis: int


def relax(
    expansion: Expansion,
    spans: tuple[Span, ...],
    constraints: Constraints,
    budget: int,
    deadline: Deadline,
) -> Tree | NegativeCorner | Undecided:
    """A tree within `budget` halvings. If the polynomial is affine, it needs none.

    The box with the most negative coefficient goes first.
    """
    root: list[Any] = [None]
    queue: list[tuple[Trial, int, int, Block, Constraints, list[Any], int]] = []
    waiting = [(Block.of(expansion, spans), constraints, root, 0, 0)]
    ticket = count()
    for spent in count():
        for block, outer, parent, slot, depth in waiting:
            deadline.check()
            cutting = cutting_constraints(block.spans, outer)
            cutting = outer if cutting is None else cutting
            if not isinstance(trial := _leaf(block, cutting), Trial):
                parent[slot] = trial
            elif expansion.at(trial.vertex) >= 0:
                heapq.heappush(queue, (trial, next(ticket), depth, block, cutting, parent, slot))
            else:
                return NegativeCorner(trial.vertex)
        if not queue:
            break
        (least, vertex, axis), _, depth, block, cutting, parent, slot = heapq.heappop(queue)
        full = len(queue) * len(block.coefficients) > MAX_WAITING
        if spent >= budget or depth >= MAX_DEPTH or full:
            return Undecided((), vertex, bound=least)
        halves = block.halves(axis)
        parent[slot] = node = split(axis, halves[0].spans[axis].interval, "box", "box")
        waiting = [(half, cutting, node, slot, depth + 1) for slot, half in enumerate(halves, 4)]
    tree: Tree = root[0]
    return tree


def _leaf(block: Block, cutting: Constraints) -> Tree | Trial:
    """Subtract the multiples of the constraints that are best for the polynomial's mean slopes.

    If those fail, try each constraint alone, with any multiplier. That can pass at a zero.
    """
    if (least := min(block.coefficients)) >= 0:
        return "box"
    box = [span.interval for span in block.spans]
    rises = [block.rises(axis) for axis in range(len(box))]
    slopes = [
        Fraction(sum(own), len(own) * block.denominator) / (on.high - on.low or 1)
        for own, on in zip(rises, box, strict=True)
    ]
    vertex, multipliers = minimum(slopes, box, [h for _, h in cutting])
    chosen = [(*cutting[k], multiplier) for k, multiplier in multipliers.items()]
    if vertex is None:  # The box misses the region, so a great enough multiple outweighs anything.
        chosen = [(index, h, m * -(least // block.denominator)) for index, h, m in chosen]
    elif (left := _least(block, [(h, m) for _, h, m in chosen])) < 0:
        if leaf := block.leaf(cutting):
            return leaf
        bends = [max(own) - min(own) for own in rises]
        return Trial(rough(left.numerator, left.denominator), vertex, bends.index(max(bends)))
    return ["box", *([index, str(m * h.scale)] for index, h, m in chosen)]


def _least(block: Block, multiples: Sequence[tuple[HalfSpace, Fraction]]) -> Fraction:
    """The least coefficient of the polynomial less the multiples of the forms."""
    form, divisor = over_common_denominator(
        sum((m * half_space.form[i] for half_space, m in multiples), Fraction(0))
        for i in range(len(block.spans) + 1)
    )
    heights, scale = block.heights(HalfSpace(tuple(form), False, divisor))
    pairs = zip(block.coefficients, heights, strict=True)
    least = min(c * scale - height * block.denominator for c, height in pairs)
    return Fraction(least, scale * block.denominator)
