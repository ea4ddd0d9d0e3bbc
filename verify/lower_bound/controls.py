"""Tensor Bernstein coefficients of several polynomials on a box, in floats."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import comb

import numpy as np
from scipy.optimize import linprog

from regions.algebra.bernstein import power_controls
from regions.algebra.polynomial import Polynomial
from regions.claim.floats import Floats

NOISE = 2e-15
"""Each coefficient is raised by this share of its polynomial's size, for the rounding in it."""


class Controls:
    """A box is an array with a row (low, high) for each variable."""

    def __init__(self, gaps: Sequence[Polynomial], names: Sequence[str]) -> None:
        self.degrees = [max([1, *(m.count(v) for g in gaps for m in g.terms)]) for v in names]
        self._powers = []
        for gap in gaps:
            shape = [max([0, *(m.count(v) for m in gap.terms)]) + 1 for v in names]
            powers = np.zeros(shape)
            for monomial, coefficient in gap.terms.items():
                powers[tuple(map(monomial.count, names))] = coefficient
            self._powers.append(powers)

    def on(self, box: Floats, index: int) -> Floats:
        """One polynomial's coefficients. Along a variable that it lacks there is just one."""
        tensor = self._powers[index]
        for axis, size in enumerate(tensor.shape):
            if size > 1:
                change = _change_of_basis(*box[axis].tolist(), self.degrees[axis])[:size]
                tensor = (tensor.swapaxes(axis, -1) @ change).swapaxes(axis, -1)
        return tensor + NOISE * float(np.abs(self._powers[index]).sum())


@lru_cache(maxsize=4096)
def _change_of_basis(low: float, high: float, degree: int) -> Floats:
    """Row k has the Bernstein coefficients of xᵏ on [low, high]."""
    rows = [power_controls(low, high, degree, k) for k in range(degree + 1)]
    return np.array([np.divide(row, comb(degree, k)) for k, row in enumerate(rows)])


def best_mixture(tensors: Sequence[Floats]) -> Floats:
    """Multipliers ≥ 0 that make the greatest coefficient of the sum least, by HiGHS.

    A polynomial with no negative coefficient cannot help, and gets none.
    """
    useful = [k for k, tensor in enumerate(tensors) if tensor.min() < 0]
    shares = np.zeros(len(tensors))
    if not useful:
        return shares
    scales = np.array([np.abs(tensors[k]).max() for k in useful])
    table = np.stack(np.broadcast_arrays(*(tensors[k] for k in useful)), axis=-1) / scales
    table = table.reshape(-1, len(useful))
    mixture, rows = np.ones(len(useful)) / len(useful), np.zeros(0, int)
    # There may be thousands of coefficients; only the greatest few at a time go into the LP.
    for _ in range(8):
        rows = np.union1d(rows, np.argsort(-table @ mixture)[: 64 if len(table) > 256 else 256])
        solution = linprog(
            np.eye(len(useful) + 1)[-1],
            np.column_stack([table[rows], -np.ones(len(rows))]),
            np.zeros(len(rows)),
            [[1] * len(useful) + [0]],
            [1],
            bounds=[*[(0, None)] * len(useful), (None, None)],
            method="highs-ds",
            options={"presolve": False},
        )
        if not solution.success:
            break
        mixture = np.maximum(solution.x[:-1], 0)
        if solution.fun >= 0 or (table @ mixture).max() < 0:
            break
    shares[useful] = mixture / scales
    return shares
