"""Lower the highest ratio by moving the values at given knots: trust-region sequential LP."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from regions.claim.floats import Floats
from verify.search.landscape import FLOOR, REACH, Rated, Triangle
from verify.search.pivot.landscape import PivotLandscape
from verify.search.pivot.polylines import Candidate, GridPolyline

ROWS = 900
SCALE = 1e4
"""The objective is scaled up, so that the price of a kink is above the solver's tolerance."""

Knot = tuple[str, int]
"""A sign, and a length in ticks."""


class _Linearised(NamedTuple):
    """matrix · (changes of the values, change of α) ≤ slack."""

    triangles: list[Triangle]
    matrix: Floats
    slack: Floats
    urgency: Floats


def descend(
    landscape: PivotLandscape,
    candidate: Candidate,
    *,
    steps: int,
    radius: float,
    held: Collection[Knot] = (),
    enough: float = 0.0,
) -> Rated[Candidate]:
    """Towards a local minimum, stopping at the first candidate with a ratio of at most `enough`."""

    def merit(rated: Rated[Candidate]) -> float:
        bending = float(sum(np.abs(f.kinks).sum() for f in rated.candidate.values()))
        return rated.alpha + landscape.kink_price * bending

    best, blame = Rated(candidate, landscape.height(candidate)), {}
    for _ in range(steps):
        if best.alpha <= enough or not (hoped := _linear_step(landscape, best, radius, held)):
            break
        blame = hoped.blame
        if (gain := merit(best) - merit(hoped)) < landscape.kink_price / 100:
            break
        # New triangles are cuts for the next step. Only a miss on known ones shows curvature.
        seen = merit(best) - merit(replace(hoped, alpha=landscape.known_height(hoped.candidate)))
        if seen < gain / 4:
            radius /= 3
        elif seen > gain * 3 / 4:
            radius = min(radius * 1.5, 0.1)
        if seen > 0:
            tried = Rated(hoped.candidate, landscape.height(hoped.candidate))
            best = Rated(best.candidate, landscape.known_height(best.candidate))
            if merit(tried) < merit(best):
                best = tried
            else:
                radius /= 2
    return replace(best, blame=blame)


def descend_from_afar(landscape: PivotLandscape, candidate: Candidate) -> Rated[Candidate]:
    """A start may have no finite ratio. A floor under LP gives it one, and is then taken away."""
    far = landscape.height(candidate)
    try:
        landscape.floor = 1e-3
        for floor in (3e-2, 3e-3, 3e-4, 1e-5) if far > 1.5 * landscape.height(candidate) else ():
            landscape.floor = floor
            candidate = descend(landscape, candidate, steps=15, radius=0.05).candidate
    finally:
        landscape.floor = FLOOR
    return descend(landscape, candidate, steps=25, radius=0.02)


def _linear_step(
    landscape: PivotLandscape, at: Rated[Candidate], radius: float, held: Collection[Knot]
) -> Rated[Candidate] | None:
    """The unknowns are the changes of the values, the sizes of the kinks, and the change of α."""
    lines = at.candidate
    values = np.concatenate([f.values for f in lines.values()])
    blocks = list(_linearised(landscape, at, radius))
    triangles = [triangle for block in blocks for triangle in block.triangles]
    top = np.argsort(-np.concatenate([b.urgency for b in blocks]), kind="stable")[:ROWS]
    slopes = np.vstack([block.matrix for block in blocks])[top]
    slack = np.concatenate([block.slack for block in blocks])[top]
    bend = sparse.block_diag([sparse.csr_array(f.kink_matrix) for f in lines.values()], "csr")
    differences = (np.diff(np.eye(f.pieces + 1), axis=0) for f in lines.values())
    rise = sparse.block_diag([sparse.csr_array(block) for block in differences], "csr")
    kinks, sizes = bend.shape[0], sparse.eye_array(bend.shape[0])
    rows = [
        ([sparse.csr_array(slopes[:, :-1]), None, sparse.csr_array(slopes[:, -1:])], slack),
        ([bend, -sizes, None], -bend @ values),
        ([-bend, -sizes, None], bend @ values),
    ]
    if landscape.nondecreasing:
        rows.append(([-rise, None, None], rise @ values))
        held = {*held, *((sign, knot) for sign, f in lines.items() for knot in f.knots[[0, -1]])}
    knots = ((sign, knot) for sign, f in lines.items() for knot in f.knots)
    moves = [
        (0, 0) if knot in held else (max(-radius, -value), min(radius, 1 - value))
        for knot, value in zip(knots, values, strict=True)
    ]
    solution = linprog(
        SCALE * np.concatenate([np.zeros(len(values)), np.full(kinks, landscape.kink_price), [1]]),
        sparse.block_array([row for row, _ in rows]),
        np.concatenate([limits for _, limits in rows]),
        bounds=[*moves, *[(0, None)] * kinks, (-at.alpha / 4, None)],
        method="highs-ds",
        options={"presolve": False},
    )
    if not solution.success:
        return None
    moved = np.clip(values + solution.x[: len(values)], 0, 1).round(10)
    parts = np.split(moved, np.cumsum([f.pieces + 1 for f in lines.values()])[:-1])
    candidate = {
        sign: GridPolyline(
            f.knots, np.maximum.accumulate(part) if landscape.nondecreasing else part
        )
        for (sign, f), part in zip(lines.items(), parts, strict=True)
    }
    duals = zip(top, -solution.ineqlin.marginals / SCALE, strict=False)
    blame = {triangles[row]: float(dual) for row, dual in duals if dual > 0}
    return Rated(candidate, at.alpha + solution.x[-1], blame)


def _linearised(
    landscape: PivotLandscape, at: Rated[Candidate], radius: float
) -> Iterator[_Linearised]:
    """A row for each known triangle that may rise to α within the radius.

    Where ALG = LP = 0 the ratio has no slope, so the row asks that α·LP − ALG does not fall.
    """
    lines = at.candidate
    *starts, width = np.cumsum([0, *(f.pieces + 1 for f in lines.values())])
    first = dict(zip(lines, starts, strict=True))
    for where, ticks in landscape.known.items():
        rounded = landscape.rounded(lines, where, ticks)
        alg, lp = landscape.terms(where, ticks, rounded)
        flat = (np.abs(lp) + landscape.floor < 1e-10) & (alg < 1e-10)
        below = np.where(flat, 1, np.abs(lp) + landscape.floor)
        ratios = np.where(flat, at.alpha, alg / below)
        slopes, reach = {}, ratios.copy()
        for edge in (k for k, sign in enumerate(where.signs) if sign in lines):
            up, down = (
                np.array(
                    landscape.terms(
                        where, ticks, [p + step * (k == edge) for k, p in enumerate(rounded)]
                    )
                )
                for step in (1e-4, -1e-4)
            )
            d_alg, d_lp = (up - down) / 2e-4
            slopes[edge] = slope = np.clip((d_alg - ratios * d_lp) / below, -1e5, 1e5)
            room = np.where(slope > 0, 1 - rounded[edge], rounded[edge])
            reach += np.abs(slope) * np.minimum(room, radius)
        kept = np.flatnonzero(np.where(flat, reach > at.alpha + 1e-9, reach > at.alpha - REACH))
        kept = kept[np.argsort(-(reach + 3 * ratios)[kept], kind="stable")[:ROWS]]
        matrix = np.zeros((len(kept), width + 1))
        matrix[:, -1] = flat[kept] - 1.0
        for edge, slope in slopes.items():
            knots, x = lines[where.signs[edge]].knots, ticks[edge, kept]
            piece = np.minimum(np.searchsorted(knots, x, "right"), len(knots) - 1) - 1
            share = (x - knots[piece]) / np.diff(knots)[piece]
            column = first[where.signs[edge]] + piece
            matrix[np.arange(len(kept)), column] += slope[kept] * (1 - share)
            matrix[np.arange(len(kept)), column + 1] += slope[kept] * share
        triangles = [(where, tuple(lengths)) for lengths in ticks[:, kept].T.tolist()]
        yield _Linearised(triangles, matrix, at.alpha - ratios[kept], (reach + 3 * ratios)[kept])
