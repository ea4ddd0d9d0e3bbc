"""Rounding functions from the ways of writing them: guarded formulas, and polylines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise

from regions.algebra.piecewise import UNIT, Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.errors import InputError

Point = tuple[Fraction, Fraction]


def first_match(intervals: Sequence[Interval]) -> list[tuple[Interval, int]]:
    """Partition [0, 1] from left to right, giving each part the first interval that holds it."""
    ends = sorted({end for i in (UNIT, *intervals) if not i.empty for end in (i.low, i.high)})
    # Slot 2k is the point ends[k], and slot 2k + 1 the open gap after it.
    slot = {end: 2 * k for k, end in enumerate(ends)}
    owners: list[int | None] = [None] * (2 * len(ends) - 1)
    for index, interval in reversed(list(enumerate(intervals))):
        if not interval.empty:
            start = slot[interval.low] + (not interval.low_closed)
            stop = slot[interval.high] + interval.high_closed
            owners[start:stop] = [index] * (stop - start)
    parts = []
    for owner, run in groupby(range(len(owners)), owners.__getitem__):
        slots = list(run)
        first, last = slots[0], slots[-1]
        part = Interval(ends[first // 2], ends[(last + 1) // 2], first % 2 == 0, last % 2 == 0)
        if owner is None:
            raise uncovered(part)
        parts.append((part, owner))
    return parts


def uncovered(part: Interval) -> InputError:
    gap = f"x = {part.low}" if part.low == part.high else f"x in {part}"
    return InputError(f'no piece covers {gap}; widen a condition, or add "otherwise"')


def spanning(neighbours: Sequence[Interval]) -> Interval:
    return replace(neighbours[0], high=neighbours[-1].high, high_closed=neighbours[-1].high_closed)


def polyline(points: Sequence[Point]) -> Piecewise:
    """The continuous function through the points. A corner belongs to the piece on its right."""
    if len(points) < 2 or points[0][0] != 0 or points[-1][0] != 1:
        raise InputError("the points must start at x = 0 and end at x = 1, to cover [0, 1]")
    pieces = []
    for (a, f_a), (b, f_b) in pairwise(points):
        if a == b:
            raise InputError(
                f"x = {a} is given twice, which leaves the value there open; "
                f'write a jump with conditions, such as "x < {a}" and "x >= {a}"'
            )
        if a > b:
            raise InputError(f"x must increase from point to point, but {b} follows {a}")
        slope = (f_b - f_a) / (b - a)
        line = Polynomial([((), f_a - slope * a), (("x",), slope)])
        pieces.append(Piece(Interval(a, b, True, b == 1), line))
    return Piecewise(tuple(pieces))
