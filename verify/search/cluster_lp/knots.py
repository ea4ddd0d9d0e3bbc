"""Spend the pieces well: start on the rule's own knots, and add or move one where it is blamed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

import numpy as np

from regions.analyses.seeded import CHANCES
from verify.search.cluster_lp.descent import WARM, descend
from verify.search.cluster_lp.landscape import ClusterLandscape
from verify.search.cluster_lp.splines import Candidate, Knot, Splines, knots_of
from verify.search.landscape import GRID, Rated

MESH = Fraction(1, 100)
"""New knots are multiples of it, and no piece is shorter."""
ROUNDS = 30
PATIENCE = 3
PROGRESS = 1e-4


def first_knots(start: Splines, pieces: int, near: float) -> tuple[Knot, ...]:
    """Few breakpoints of the `fixed` functions, on which polynomials come this near to them."""
    lengths = {knot.length: knot for f in start.fixed.values() for knot in knots_of(f)}
    # Where the functions disagree on a knot's side, the rule decides.
    lengths |= {knot.length: knot for name in CHANCES for knot in knots_of(start.fixed[name])}
    offered = [knot for _, knot in sorted(lengths.items())]
    ticks = np.arange(GRID // 2000, GRID, GRID // 1000)
    values = np.array([*start.edge(ticks).values.values()]).T

    def misfit(knots: list[Knot]) -> float:
        basis = replace(start, knots=tuple(sorted(knots))).basis(ticks).T
        errors = basis @ np.linalg.lstsq(basis, values, rcond=None)[0] - values
        return float(np.linalg.norm(errors) / np.sqrt(len(ticks)))

    chosen: list[Knot] = []
    while len(chosen) < pieces - 1:
        options = [[*chosen, knot] for knot in offered if _spaced([*chosen, knot])]
        if not options or misfit(chosen) < near:
            break
        chosen = min(options, key=misfit)
    return tuple(sorted(chosen))


def exchanges(
    landscape: ClusterLandscape, current: Rated[Candidate], pieces: int, random: Random
) -> Iterator[Rated[Candidate]]:
    """The best so far, after each round of trying other knots, until those stop gaining."""
    failures = 0
    for _ in range(ROUNDS):
        if failures == PATIENCE or not (changed := _changed(current, pieces, random)):
            return
        bar, failures = current.alpha - PROGRESS, failures + 1
        for trial in descend(landscape, Rated(changed, bar), WARM, bar):
            if trial.alpha < min(bar, current.alpha):
                current, failures = trial, 0
            yield current


def _changed(rated: Rated[Candidate], pieces: int, random: Random) -> Candidate | None:
    """With one knot more, or else with one moved, near a length that is drawn by its blame."""
    edges = [
        (weight * random.random() ** 2, sign, tick)
        for (where, ticks), weight in rated.blame.items()
        for sign, tick in zip(where.signs, ticks, strict=True)
        if MESH < tick / GRID < 1 - MESH
    ]
    for _, sign, tick in sorted(edges, reverse=True):
        f = rated.candidate[sign]
        change = _divided if len(f.intervals) < pieces else _shifted
        if changed := change(f, Fraction(tick, GRID), random):
            return {**rated.candidate, sign: changed}
    return None


def _divided(f: Splines, length: Fraction, random: Random) -> Splines | None:
    """The same functions, with the piece that holds this length cut there or in the middle."""
    piece = next(interval for interval in f.intervals if length in interval)
    places = [x for x in (length, piece.middle) if x > piece.low]
    knots = [*f.knots, Knot(round(random.choice(places) / MESH) * MESH)]
    return f.on(knots) if _spaced(knots) else None


def _shifted(f: Splines, length: Fraction, random: Random) -> Splines | None:
    """With the nearest knot moved, and the pieces beside it stretched."""
    if not f.movable:
        return None
    old = min(f.movable, key=lambda knot: abs(knot.length - length))
    new = Knot((round(old.length / MESH) + random.choice([-5, -2, -1, 1, 2, 5])) * MESH)
    knots = sorted(new if knot == old else knot for knot in f.knots)
    moved = replace(f, knots=tuple(knots))
    return moved.with_controls(f.controls) if _spaced(knots) else None


def _spaced(knots: list[Knot]) -> bool:
    ends = [Fraction(0), *sorted(knot.length for knot in knots), Fraction(1)]
    return all(b - a >= MESH for a, b in pairwise(ends))
