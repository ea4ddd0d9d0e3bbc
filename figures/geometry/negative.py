"""Where in [0, 1] each of many polynomials is negative, in floats, and unions of such intervals."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from regions.claim.floats import Floats

Indices = NDArray[np.intp]

_NOISE = 1e-11
"""A value that is less negative than this is taken for 0."""
_OPEN = 1e-10
"""An open end is moved inwards by this much. So two intervals that only touch stay apart."""


def negative_intervals(values: Floats) -> tuple[Floats, Floats, Indices]:
    """The intervals' ends, and the column of each. A column has one polynomial's values.

    For the degree d, those are its values at 0, 1/d, …, 1.
    """
    coefficients = _interpolated(values)
    cuts = _cuts(coefficients)
    lows, highs = cuts[:-1], cuts[1:]
    negative = (_horner(coefficients, (lows + highs) / 2) < -_NOISE) & (highs - lows > 2 * _OPEN)
    low, high, which = lows[negative], highs[negative], np.nonzero(negative)[1]
    low = np.where((low == 0) & (values[0, which] < -_NOISE), 0, low + _OPEN)
    high = np.where((high == 1) & (values[-1, which] < -_NOISE), 1, high - _OPEN)
    return low, high, which


def cover(low: Floats, high: Floats) -> list[int]:
    """As few of the intervals as have the same union, from left to right."""
    if not len(low):
        return []
    order = np.argsort(low, kind="stable")
    reach = np.maximum.accumulate(high[order])
    # Among those that reach further than all before them, both ends rise.
    order = order[np.append(True, reach[1:] > reach[:-1])]
    order = order[np.append(np.diff(low[order]) > 0, True)]
    last_to_overlap = np.searchsorted(low[order], high[order], "right") - 1
    chosen, k = [], 0
    while k < len(order):
        chosen.append(int(order[k]))
        k = max(last_to_overlap[k], k + 1)
    return chosen


def _interpolated(values: Floats) -> Floats:
    """The coefficients, lowest first, by Newton's divided differences."""
    c, degree = values.copy(), len(values) - 1
    for j in range(1, degree + 1):
        c[j:] = (c[j:] - c[j - 1 : -1]) * (degree / j)
    for j in range(degree - 1, 0, -1):
        c[j:-1] -= c[j + 1 :] * (j / degree)
    return c


def _horner(coefficients: Floats, at: Floats) -> Floats:
    total = coefficients[-1]
    for row in coefficients[-2::-1]:
        total = total * at + row
    return np.asarray(total)


def _cuts(coefficients: Floats) -> Floats:
    """Rows that rise from 0 to 1, between which no polynomial changes its sign."""
    with np.errstate(all="ignore"):
        if len(coefficients) == 2:
            roots = [-coefficients[0] / coefficients[1]]
        elif len(coefficients) == 3:  # This form of the roots stays accurate as a tends to 0.
            c, b, a = coefficients
            q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
            roots = [np.fmin(q / a, c / q), np.fmax(q / a, c / q)]
        else:
            roots = list(_bisected(coefficients))
    count = coefficients.shape[1]
    return np.array([np.zeros(count), *np.fmin(np.fmax(roots, 0), 1).round(12), np.ones(count)])


def _bisected(coefficients: Floats) -> Floats:
    """A polynomial has at most one root between two neighbouring roots of its derivative."""
    turns = _cuts(coefficients[1:] * np.arange(1, len(coefficients))[:, None])
    low, high = turns[:-1], turns[1:]
    start = _horner(coefficients, low) < 0
    for _ in range(44):
        middle = (low + high) / 2
        before = (_horner(coefficients, middle) < 0) == start
        low, high = np.where(before, middle, low), np.where(before, high, middle)
    # Where the sign does not change, repeat the cut before, so that no interval is split.
    changes = (_horner(coefficients, turns[1:]) < 0) != start
    return np.maximum.accumulate(np.where(changes, high, 0))
