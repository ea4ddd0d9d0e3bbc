"""Lower the highest ratio by moving the controls on given knots: Newton's method on a soft maximum.

Features enter the claim by their products, so at 0 they have no slope, and linear steps neither
leave 0 nor settle. The soft maximum τ·log Σ exp(excess/τ) has an exact Hessian, and tends to the
maximum as the temperature τ falls. It also leaves a margin wherever it can, which shortens proofs.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

import numpy as np

from regions.analyses.seeded import CHANCES
from regions.claim.floats import Floats
from verify.search.cluster_lp.excess import Excess
from verify.search.cluster_lp.landscape import ClusterLandscape
from verify.search.cluster_lp.splines import Candidate
from verify.search.landscape import Rated, Ticks

COOLING = (3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5)
"""Temperatures, in units of κ = α/(2 − α)."""
WARM = COOLING[3:]
"""After a small change, the first rounds can be left out."""
CUTS = 6
"""How often one temperature may be repeated with triangles that were overlooked."""
STEPS = 30
SIZE_PRICE = 2e-3
"""Times the temperature. It keeps features small where they do no good."""


def descend(
    landscape: ClusterLandscape,
    start: Rated[Candidate],
    temperatures: Sequence[float],
    bar: float = inf,
) -> Iterator[Rated[Candidate]]:
    """The functions after each round. It ends early if they cannot be expected to get to `bar`.

    The start's `alpha` need only be a guess at where the descent will end.
    """
    kappa = min(start.alpha, 1.5) / (2 - min(start.alpha, 1.5))
    candidate = start.candidate
    for temperature in temperatures:
        for _ in range(CUTS):
            excess = Excess(landscape, candidate, kappa)
            soft = _SoftMaximum(excess, candidate, temperature)
            level = _newton(soft)
            candidate = soft.candidate(level.point)
            alpha = landscape.height(candidate)
            shares = zip(level.rows, level.weights, strict=True)
            yield Rated(candidate, alpha, {excess.triangle(r): w for r, w in shares if w > 1e-3})
            mean = kappa + float(level.weights @ level.excesses)
            top = kappa + level.excesses.max()
            # No nearby functions have a lower mean under these weights, and so no lower maximum.
            if _factor(mean) > bar:
                return
            kappa = float(np.clip(mean, 1, 3))
            if alpha < _factor(top + 2 * temperature):
                break


def _factor(kappa: float) -> float:
    return 2 * kappa / (1 + kappa) if kappa > 0 else 0


class _Level(NamedTuple):
    """The soft maximum at a point, and the triangles that count in it, with their shares."""

    point: Floats
    value: float
    rows: Ticks
    excesses: Floats
    weights: Floats


class _SoftMaximum:
    """Its variables are the free controls of features, and for a chance sin²θ the angle θ."""

    def __init__(self, excess: Excess, candidate: Candidate, temperature: float) -> None:
        self._excess, self._candidate, self.temperature = excess, candidate, temperature
        rows = [[(name, f) for f in candidate.values()] for name in excess.names]
        self._controls = np.block(
            [[f.controls.get(name, np.zeros(f.size)) for name, f in row] for row in rows]
        )
        self._free = np.block(
            [[f.free(name) & (name in f.controls) for name, f in row] for row in rows]
        )
        self._angles = np.isin(excess.names, CHANCES)[np.nonzero(self._free)[0]]
        self.scale = np.block([[f.scale for _, f in row] for row in rows])[self._free]
        self._price = SIZE_PRICE * temperature * ~self._angles / self.scale**2
        # An angle at 0 or π/2 has no slope, and could never leave.
        controls, near = self._controls[self._free], temperature / 10 * self.scale**2
        angles = np.arcsin(np.sqrt(controls.clip(near, 1 - near)))
        self.start = np.where(self._angles, angles, controls)

    def _change(self, point: Floats) -> Floats:
        controls = self._controls.copy()
        controls[self._free] = np.where(self._angles, np.sin(point) ** 2, point)
        return np.asarray(controls - self._controls)

    def candidate(self, point: Floats) -> Candidate:
        splits = np.cumsum([f.size for f in self._candidate.values()])[:-1]
        parts = np.split(self._controls + self._change(point), splits, axis=1)
        names = self._excess.names
        return {
            sign: replace(f, controls={name: part[names.index(name)] for name in f.controls})
            for (sign, f), part in zip(self._candidate.items(), parts, strict=True)
        }

    def __call__(self, point: Floats) -> _Level:
        excesses = self._excess(self._change(point))
        top = excesses.max()
        rows = np.flatnonzero(excesses > top - 16 * self.temperature)
        weights = np.exp((excesses[rows] - top) / self.temperature)
        value = top + self.temperature * np.log(weights.sum()) + self._price @ point**2
        return _Level(point, value, rows, excesses[rows], weights / weights.sum())

    def derivatives(self, level: _Level) -> tuple[Floats, Floats]:
        point, rows, weights, free = level.point, level.rows, level.weights, self._free.ravel()
        gradients, hessian = self._excess.derivatives(self._change(point), rows, weights)
        mean = gradients[free] @ weights
        spread = (gradients[free] - mean[:, None]) * np.sqrt(weights / self.temperature)
        hessian = hessian[np.ix_(free, free)] + spread @ spread.T
        first = np.where(self._angles, np.sin(2 * point), 1)
        second = np.where(self._angles, 2 * np.cos(2 * point), 0)
        return (
            mean * first + 2 * self._price * point,
            hessian * np.outer(first, first) + np.diag(mean * second + 2 * self._price),
        )


def _newton(soft: _SoftMaximum) -> _Level:
    """Damped steps. Taking each curvature's absolute value makes them lead away from saddles."""
    level, damping = soft(soft.start), 1e-2
    for step in range(STEPS):
        gradient, hessian = soft.derivatives(level)
        curvatures, axes = np.linalg.eigh(hessian * np.outer(soft.scale, soft.scale))
        axes *= soft.scale[:, None]
        while True:
            moved = soft(level.point - axes @ (gradient @ axes / (np.abs(curvatures) + damping)))
            if (gain := level.value - moved.value) > 0:
                break
            if (damping := 4 * damping) > 1e5:
                return level
        level, damping = moved, damping / 3
        if gain < soft.temperature / 500 and step > 2:
            break
    return level
