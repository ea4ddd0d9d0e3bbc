"""Rational zeros inside a simplex's faces. Subdivision never ends unless it passes through them.

Floats propose a point; it counts only if the exact value there is ≤ 0.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations
from math import prod
from operator import mul, sub

import numpy as np
from numpy.typing import NDArray

from verify.prover.bernstein import Index, Patch, indices, multinomials
from verify.prover.refinement import Weights

Floats = NDArray[np.float64]


def rational_zero(patch: Patch) -> Weights | None:
    """A zero inside a face on which the coefficients alone do not show the sign; edges first."""
    size = len(patch.corners)
    weighted = map(mul, patch.coefficients, multinomials(size, patch.degree))
    form = {i: c for i, c in zip(indices(size, patch.degree), weighted, strict=True) if c}
    # Divide out the facets on which the form vanishes: they would hide the zeros that cross them.
    content = [min(powers) for powers in zip(*form, strict=True)]
    form = {tuple(map(sub, index, content)): value for index, value in form.items()}
    degree = patch.degree - sum(content)
    for face in (f for k in range(2, size + 1) for f in combinations(range(size), k)):
        terms = {
            on_face: value
            for index, value in form.items()
            if sum(on_face := tuple(index[corner] for corner in face)) == degree
        }
        if min(terms.values(), default=0) < 0 and (zero := _zero_inside(terms)):
            weights = dict(zip(face, zero, strict=True))
            return tuple(weights.get(corner, Fraction(0)) for corner in range(size))
    return None


def _zero_inside(terms: dict[Index, int]) -> Weights | None:
    exponents = np.array(list(terms))
    largest = max(map(abs, terms.values()))
    coefficients = np.array([value / largest for value in terms.values()])
    # A negative coefficient sits near the dip that causes it.
    dips = [exponents[k] + 0.1 for k in np.argsort(coefficients)[:4] if coefficients[k] < 0]
    for start in [*dips, np.ones(exponents.shape[1])]:
        point = _local_minimum(exponents, coefficients, start / start.sum())
        if point is None:
            continue
        for digits in range(1, 9):
            guess = [Fraction(weight).limit_denominator(10**digits) for weight in point[1:]]
            weights = (1 - sum(guess, Fraction(0)), *guess)
            value = sum(c * prod(map(pow, weights, index)) for index, c in terms.items())
            if min(weights) > 0 and value <= 0:
                return weights
    return None


def _local_minimum(exponents: NDArray[np.int_], coefficients: Floats, w: Floats) -> Floats | None:
    """Newton's method inside the face; None unless it ends where the form is about 0 or less."""
    tangent = np.vstack([-np.ones(len(w) - 1), np.eye(len(w) - 1)])
    for _ in range(60):
        values = coefficients * np.prod(w**exponents, axis=1)
        rates = exponents / w
        gradient = values @ rates
        hessian = (rates.T * values) @ rates - np.diag(gradient / w)
        curvatures, axes = np.linalg.eigh(tangent.T @ hessian @ tangent)
        directions = tangent @ axes
        # Dividing by |curvature| always goes downhill, where Newton's step may climb to a maximum.
        step = -directions @ (gradient @ directions / np.maximum(np.abs(curvatures), 1e-14))
        w = w + step / max(1.0, float(np.max(-step / w)) * 1.1)
        if w.min() < 1e-9:
            return None
        if np.abs(step).max() < 1e-15:
            break
    return w if coefficients @ np.prod(w**exponents, axis=1) < 1e-13 else None
