"""The landscape of the cluster LP: each triangle is rated at the worse end of t's range."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations, product

import numpy as np

from regions.analyses.protocol import Edge, Model
from regions.analyses.seeded import cleared, denominator
from regions.claim.configuration import Configuration
from regions.claim.floats import Floats, Mask, together_ends
from verify.search.cluster_lp.splines import Candidate
from verify.search.landscape import FLOOR, GRID, Landscape, Ticks, mesh

NOISE = 1e-14
"""Taken from ALG, where its terms cancel."""
SHORT = GRID // 50_000
"""The ratio is 0/0 at lengths 0 and 1. This near them, it is close to its limit."""


class ClusterLandscape(Landscape[Candidate]):
    """Edges of one sign are taken in order of length."""

    starts = 50
    # The worst triangles are often isosceles, and these steps keep them so.
    steps = np.array(
        [step for step in product((-1, 0, 1), repeat=3) if any(step)]
        + [step for k in (-1, 1) for step in sorted({*permutations((k, k, 2 * k))})]
    )

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        assert model.together is not None
        self._range = model.together
        self._mesh = lru_cache(maxsize=24)(self._valid_mesh)

    def together(self, ticks: Ticks) -> Floats:
        """The least and the greatest t, as two rows. A pair has no t, and one row."""
        if len(ticks) == 1:
            return np.zeros(ticks.shape)
        return together_ends(self._range, list(ticks / GRID))[0]

    def valid(self, where: Configuration, ticks: Ticks) -> Mask:
        valid = super().valid(where, ticks)
        if len(ticks) == 3:
            valid &= together_ends(self._range, list(ticks / GRID))[1]
            for k in (0, 1):
                valid &= (where.signs[k] != where.signs[k + 1]) | (ticks[k] <= ticks[k + 1])
        return valid

    def ratios(self, candidate: Candidate, where: Configuration, ticks: Ticks) -> Floats:
        alg, lp = alg_and_lp(edges_at(candidate, where, ticks), self.together(ticks))
        # ALG = 2C and LP = B + C, where the budget B is at least 0. A negative C counts as 0.
        budget, cost = np.maximum(lp - alg / 2, 0), np.maximum(alg / 2 - NOISE, 0)
        return np.asarray(np.atleast_2d(2 * cost / (budget + cost + FLOOR)).max(axis=0))

    def samples(self, candidate: Candidate, where: Configuration, parts: int = 20) -> Ticks:
        return self._mesh(where, tuple(candidate[sign].mesh(parts) for sign in where.signs))

    def _valid_mesh(self, where: Configuration, lengths: Sequence[Sequence[int]]) -> Ticks:
        axes = [np.union1d(ticks, [SHORT, GRID - SHORT]) for ticks in lengths]
        # Near (0, 0, 0) the limit depends on the direction.
        corner = mesh([SHORT * np.arange(5)] * len(axes))
        # Equilateral triangles hold the features down, so they are taken at finer steps.
        finer = np.interp(np.arange(0, len(axes[0]) - 1, 1 / 8), range(len(axes[0])), axes[0])
        ticks = np.hstack([mesh(axes), corner, np.tile(finer.astype(np.int64), (len(axes), 1))])
        return ticks[:, self.valid(where, ticks)]


def alg_and_lp(edges: Sequence[Edge], together: Floats) -> tuple[Floats, Floats]:
    alg, lp = cleared(edges, [1] * len(edges), together)
    return alg / denominator(edges), lp / denominator(edges)


def edges_at(candidate: Candidate, where: Configuration, ticks: Ticks) -> list[Edge]:
    return [candidate[sign].edge(x) for sign, x in zip(where.signs, ticks, strict=True)]
