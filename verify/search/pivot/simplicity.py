"""Among functions that are equally good, prefer few knots and short numbers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from verify.search.landscape import GRID, Rated
from verify.search.pivot.descent import Knot, descend
from verify.search.pivot.knots import simplifications, straightened
from verify.search.pivot.landscape import PivotLandscape
from verify.search.pivot.polylines import Candidate, GridPolyline

TRIES = 6
"""Failures in a row after which no more knots are dropped."""
FEW = 12
"""With at most this many knots, the other values are adjusted to make room for a short number."""


def simpler(
    landscape: PivotLandscape, rated: Rated[Candidate], target: float
) -> Iterator[Rated[Candidate]]:
    """The simplest so far after each attempt. Each has a ratio of at most `target`."""
    for stage in (_fewer_knots, _shorter_knots, _shorter_values):
        for rated in stage(landscape, rated, target):  # noqa: B020
            yield rated


def _fewer_knots(
    landscape: PivotLandscape, rated: Rated[Candidate], target: float
) -> Iterator[Rated[Candidate]]:
    failures = 0
    while failures < TRIES:
        options = [
            (distance, sign, line)
            for sign, f in rated.candidate.items()
            for distance, line in simplifications(f)
        ]
        if failures >= len(options):
            return
        _, sign, line = sorted(options, key=lambda option: option[0])[failures]
        candidate = {**rated.candidate, sign: line}
        trial = descend(landscape, candidate, steps=6, radius=0.01, enough=target)
        failures += 1
        if trial.alpha <= target:
            rated, failures = replace(trial, candidate=straightened(trial.candidate)), 0
        yield rated


def _shorter_knots(
    landscape: PivotLandscape, rated: Rated[Candidate], target: float
) -> Iterator[Rated[Candidate]]:
    for sign, index in _inner(rated.candidate):
        f = rated.candidate[sign]
        before, knot, after = f.knots[index - 1 : index + 2]
        nearest = (round(knot * parts / GRID) * GRID // parts for parts in (4, 10, 20, 100, 1000))
        for moved in dict.fromkeys(nearest):
            if moved == knot:
                break
            if not (before < moved < after and abs(moved - knot) <= GRID // 40):
                continue
            knots = np.where(f.knots == knot, moved, f.knots)
            line = GridPolyline(knots, f(knots))
            if trial := _repaired(landscape, {**rated.candidate, sign: line}, target, []):
                rated = trial
                break
        yield rated


def _shorter_values(
    landscape: PivotLandscape, rated: Rated[Candidate], target: float
) -> Iterator[Rated[Candidate]]:
    held: list[Knot] = []
    for sign, index in _inner(rated.candidate):
        f = rated.candidate[sign]
        held.append((sign, int(f.knots[index])))
        for value in _roundings(f.values[index]):
            line = f.with_value(index, value)
            if trial := _repaired(landscape, {**rated.candidate, sign: line}, target, held):
                rated = trial
                break
        yield replace(rated, candidate=straightened(rated.candidate))


def _inner(candidate: Candidate) -> list[tuple[str, int]]:
    return [(sign, index) for sign, f in candidate.items() for index in range(1, f.pieces)]


def _roundings(value: float) -> list[float]:
    """The nearest decimals on both sides, the shortest first."""
    sides = (
        sorted(
            (np.floor(value * scale) / scale, np.ceil(value * scale) / scale),
            key=lambda v: abs(v - value),
        )
        for scale in 10.0 ** np.arange(1, 8)
    )
    return [v for v in dict.fromkeys(v for pair in sides for v in pair) if abs(v - value) < 0.02]


def _repaired(
    landscape: PivotLandscape, candidate: Candidate, target: float, held: list[Knot]
) -> Rated[Candidate] | None:
    steps = 4 if len(_inner(candidate)) <= FEW else 0
    if not steps and landscape.known_height(candidate) > target:
        return None
    trial = descend(landscape, candidate, steps=steps, radius=0.01, held=held, enough=target)
    return trial if trial.alpha <= target else None
