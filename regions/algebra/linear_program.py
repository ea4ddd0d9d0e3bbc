"""Linear programs in integers. They answer for a polytope that has too many vertices to list."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import count
from math import factorial
from operator import mul
from typing import NamedTuple

from regions.algebra.piecewise import Interval
from regions.algebra.polytope import HalfSpace, Point, over_common_denominator
from regions.clock import check_time

GREEDY_PIVOTS = 50
"""After these, Bland's rule takes over: it is slower, but cannot cycle."""


class Optimum(NamedTuple):
    """A vertex where the objective is least, and multipliers λ ≥ 0 by the half-spaces' indices.

    On the whole box, the objective less Σ λ·form is at least its value at `point`. If there is
    no point, Σ λ·form is at most −1 on the whole box.
    """

    point: Point | None
    multipliers: dict[int, Fraction]


def minimum(
    slopes: Sequence[Fraction], box: Sequence[Interval], half_spaces: Sequence[HalfSpace]
) -> Optimum:
    """Minimise Σ slope·x by the dual simplex method, with every end and half-space closed."""
    n = len(box)
    ends, width = over_common_denominator(end for on in box for end in (on.low, on.high))
    costs, cost_scale = over_common_denominator(slopes)
    # In the coordinates width·x, wall 2i is the low end of variable i, and 2i + 1 the high end.
    walls = [
        [-sign * ends[2 * i + side], *(sign * (k == i) for k in range(n))]
        for i in range(n)
        for side, sign in enumerate((1, -1))
    ] + [[form[0] * width, *form[1:]] for form, _, _ in half_spaces]
    # A row, over `scale`, writes a wall in terms of the `active` ones. The last is the objective.
    active = [2 * i + (cost < 0) for i, cost in enumerate(costs)]
    corner, signs = [ends[wall] for wall in active], [-1 if cost < 0 else 1 for cost in costs]
    rows = [
        [constant + sum(map(mul, row, corner)), *map(mul, row, signs)]
        for constant, *row in [*walls, [0, *costs]]
    ]
    scale, pivots = 1, count()
    while violated := [wall for wall in range(len(walls)) if rows[wall][0] < 0]:
        check_time()
        greedy = next(pivots) < GREEDY_PIVOTS
        entering = min(violated, key=lambda wall: rows[wall][0]) if greedy else violated[0]
        row = rows[entering]
        if not (rising := [k for k in range(1, n + 1) if row[k] > 0]):
            weights = {entering: scale} | {w: -a for w, a in zip(active, row[1:], strict=True)}
            return Optimum(None, _multipliers(weights, Fraction(width, -row[0]), n))
        *_, k = min((Fraction(rows[-1][k], row[k]), active[k - 1], k) for k in rising)
        rows = [_pivoted(other, row, k, scale) for other in rows]
        scale, active[k - 1] = row[k], entering
    point = tuple(on.low + Fraction(rows[2 * i][0], scale * width) for i, on in enumerate(box))
    weights = dict(zip(active, rows[-1][1:], strict=True))
    return Optimum(point, _multipliers(weights, Fraction(1, scale * cost_scale), n))


def _pivoted(other: list[int], row: list[int], k: int, scale: int) -> list[int]:
    """The division is exact, since every entry is a minor of the first rows."""
    result = [(a * row[k] - other[k] * b) // scale for a, b in zip(other, row, strict=True)]
    result[k] = other[k]
    return result


def _multipliers(weights: dict[int, int], unit: Fraction, n: int) -> dict[int, Fraction]:
    return {wall - 2 * n: w * unit for wall, w in sorted(weights.items()) if w and wall >= 2 * n}


def some_point(box: Sequence[Interval], half_spaces: Sequence[HalfSpace]) -> Point | None:
    """A point of the closed box that meets the half-spaces, strict ones too, if there is one."""
    # Make the least of the strict forms, t, as great as it can be.
    lifted = [HalfSpace((*form, -int(strict)), False) for form, strict, _ in half_spaces]
    slopes = [*[Fraction(0)] * len(box), Fraction(-1)]
    point = minimum(slopes, [*box, Interval(Fraction(0), Fraction(1))], lifted).point
    return point[:-1] if point is not None and point[-1] > 0 else None


def extent(
    dimension: int, half_spaces: Sequence[HalfSpace]
) -> list[tuple[Fraction | None, Fraction | None]] | None:
    """Each coordinate's infimum and supremum where the half-spaces meet; None if they do not.

    If that set is unbounded, at least one end is None, and the others may fall short.
    """
    # By Cramer's rule, a finite end is reached at a point with all coordinates smaller than this.
    height = max((abs(c) for half_space in half_spaces for c in half_space.form), default=1)
    far = Fraction(factorial(dimension) * height**dimension + 1)
    box = [Interval(-far, far)] * dimension
    if some_point(box, half_spaces) is None:
        return None

    def end(axis: int, sign: int) -> Fraction | None:
        slopes = [Fraction(sign * (k == axis)) for k in range(dimension)]
        point = minimum(slopes, box, half_spaces).point
        assert point is not None
        return None if point[axis] == -sign * far else point[axis]

    return [(end(axis, 1), end(axis, -1)) for axis in range(dimension)]
