"""Spend the pieces well: add knots where a descent is blocked, and drop the least useful."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from random import Random

import numpy as np

from verify.search.landscape import GRID, Rated
from verify.search.pivot.descent import descend
from verify.search.pivot.landscape import PivotLandscape
from verify.search.pivot.polylines import Candidate, GridPolyline

MESH = GRID // 10_000
"""Knots are decimals of at most four places."""
ROUNDS = 30
PATIENCE = 6
PROGRESS = 1e-5


def exchanges(
    landscape: PivotLandscape, current: Rated[Candidate], pieces: int, random: Random
) -> Iterator[Rated[Candidate]]:
    """The best so far, after each round of adding and dropping knots, until those stop gaining."""
    current = within(landscape, current, pieces, random)
    gained_at, mark = 0, current.alpha
    for done in count():
        yield current
        if done >= min(ROUNDS, gained_at + PATIENCE):
            return
        trial = current
        # Several sets of triangles can block at once, and the LP blames only one at a time.
        for _ in range(random.choice([1, 2, 4, 6])):
            trial = descend(landscape, _refined(trial, random), steps=4, radius=0.005)
        trial = within(landscape, trial, pieces, random)
        current = replace(current, alpha=landscape.known_height(current.candidate))
        current = min(current, trial, key=lambda rated: rated.alpha)
        if current.alpha < mark - PROGRESS:
            gained_at, mark = done + 1, current.alpha


def _refined(rated: Rated[Candidate], random: Random) -> Candidate:
    """The same functions, with knots at blamed lengths and, so that a corner can slide, beside."""
    edges = [
        (weight * random.random() ** 2, sign, tick)
        for (where, ticks), weight in rated.blame.items()
        for sign, tick in zip(where.signs, ticks, strict=True)
    ]
    wanted = [
        (sign, (round(tick / step) + side * random.choice([1, 2, 5])) * step)
        for _, sign, tick in sorted(edges, reverse=True)[:14]
        for step in [MESH * random.choice([1, 10, 10, 10, 100])]
        for side in random.choice([(0,), (-1, 0, 1)])
    ]
    return {
        sign: f.on(np.clip([*f.knots, *(tick for s, tick in wanted if s == sign)], 0, GRID))
        for sign, f in rated.candidate.items()
    }


def within(
    landscape: PivotLandscape, rated: Rated[Candidate], pieces: int, random: Random
) -> Rated[Candidate]:
    """At most this many pieces a function, with the values adjusted to the knots that stay."""
    rated = replace(rated, candidate=straightened(rated.candidate))
    while (most := max(f.pieces for f in rated.candidate.values())) > pieces:
        goal = max(pieces, most * 2 // 3)
        # With few knots each choice matters, and each try is cheap.
        tries = (
            {sign: _thinned(f, goal, random) for sign, f in rated.candidate.items()}
            for _ in range(3 if goal == pieces <= 5 else 1)
        )
        descents = [descend(landscape, candidate, steps=7, radius=0.02) for candidate in tries]
        rated = min(descents, key=lambda descent: descent.alpha)
    return rated


def straightened(candidate: Candidate) -> Candidate:
    """The same functions, without the knots at which nothing bends."""
    return {sign: f.straightened() for sign, f in candidate.items()}


def _thinned(f: GridPolyline, pieces: int, random: Random) -> GridPolyline:
    while f.pieces > pieces:
        f = min(simplifications(f), key=lambda option: option[0] * random.lognormvariate(0, 1))[1]
    return f


def simplifications(f: GridPolyline) -> Iterator[tuple[float, GridPolyline]]:
    """Polylines with one piece less, each with its distance from `f`."""
    for index, kink in enumerate(f.kinks, 1):
        yield abs(kink), f.without(index)
    slopes = np.diff(f.values) / np.diff(f.knots)
    turns = np.diff(slopes)
    for i in (np.flatnonzero(turns[:-1] * turns[1:] > 0) + 1).tolist():
        # Two corners that turn the same way become one, where their outer pieces meet.
        a, b = f.knots[i : i + 2]
        middle = round((a + (b - a) * turns[i] / (turns[i - 1] + turns[i])) / MESH) * MESH
        if a <= middle <= b:
            value = np.clip(f.values[i] + slopes[i - 1] * (middle - a), *f.values[i : i + 2])
            merged = f.without(i)
            merged.knots[i], merged.values[i] = middle, value
            yield abs(value - np.interp(middle, f.knots, f.values)), merged
