"""Gram matrices in floats, and guesses at the exact ones. Nothing here decides anything."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import floor, log10, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from regions.algebra.polynomial import Polynomial
from regions.clock import Deadline
from verify.prover.gram_system import Entry, Equation, Summand

Floats = NDArray[np.float64]

STEPS = 80
MAX_WORK = 2 * 10**8
"""The products in one step: the entries, times the square of the number of equations."""


class Estimate(NamedTuple):
    """For each summand, entry (i, j) is about matrix[i, j]·scale[i]·scale[j]."""

    summands: Sequence[Summand]
    matrices: list[Floats]
    scales: list[Floats]

    def roundings(self) -> Iterator[dict[Entry, Fraction]]:
        """The entries as ever longer decimals."""
        for digits in 1, 3, 6, 10:
            entries = {}
            for k, (matrix, scale) in enumerate(zip(self.matrices, self.scales, strict=True)):
                for i, j in combinations_with_replacement(range(len(scale)), 2):
                    size = float(scale[i] * scale[j])
                    value = Fraction(float(matrix[i, j]) * size)
                    entries[k, i, j] = round(value, digits - floor(log10(size)))
            yield entries

    def ranges(self) -> Iterator[list[Summand]]:
        """Guesses at shorter bases, which span the ranges of the matrices."""
        tried = [list(self.summands)]
        for tolerance, negligible in product((1e-8, 1e-5, 1e-3, 3e-2), (1e-5, 1e-10)):
            try:
                smaller = [
                    Summand(weight, _range(basis, matrix, scale, negligible, tolerance))
                    for (weight, basis), matrix, scale in zip(*self, strict=True)
                ]
            except ArithmeticError:
                continue
            if smaller not in tried:
                tried.append(smaller)
                yield smaller


def _range(
    basis: list[Polynomial], matrix: Floats, scale: Floats, negligible: float, tolerance: float
) -> list[Polynomial]:
    """The range in reduced echelon form, which is rational if the range is."""
    values, vectors = np.linalg.eigh(matrix)
    rows = vectors.T[values > negligible]
    if len(rows) == len(basis):
        return basis
    pivots = []
    for r in range(len(rows)):
        pivots.append(pivot := int(np.argmax(np.abs(rows[r]))))
        row = rows[r] / rows[r, pivot]
        rows -= np.outer(rows[:, pivot], row)
        rows[r] = row
    return [
        sum(
            (b * _short(c * s, tolerance * s) for b, c, s in zip(basis, row, ratios, strict=True)),
            Polynomial(),
        )
        for row, pivot in zip(rows, pivots, strict=True)
        for ratios in [scale / scale[pivot]]
    ]


def _short(value: float, tolerance: float) -> Fraction:
    """A fraction within the tolerance that is shorter than chance would give."""
    if abs(value) <= tolerance:
        return Fraction(0)
    fraction = Fraction(value).limit_denominator(max(1, floor(0.5 / sqrt(tolerance))))
    if abs(fraction - value) > tolerance:
        raise ArithmeticError("no short fraction is near")
    return fraction


def estimate(
    g: Polynomial, summands: Sequence[Summand], equations: Sequence[Equation], deadline: Deadline
) -> Estimate | None:
    """Semidefinite matrices of the greatest rank that nearly solve the independent equations."""
    if sum(len(basis) ** 2 for _, basis in summands) // 2 * len(equations) ** 2 > MAX_WORK:
        return None
    try:
        with np.errstate(all="raise"):
            scales = _scales(g, summands)
            forms = [np.zeros((len(equations), len(scale), len(scale))) for scale in scales]
            for row, equation in enumerate(equations):
                for (k, i, j), c in equation.coefficients.items():
                    forms[k][row, i, j] = forms[k][row, j, i] = c if i == j else c / 2
            forms = [form * np.outer(s, s) for form, s in zip(forms, scales, strict=True)]
            values = np.array([float(equation.value) for equation in equations])
            with np.errstate(under="ignore"):
                matrices = _centre(forms, values, deadline)
    except (ArithmeticError, np.linalg.LinAlgError):  # The numbers are past what floats hold.
        return None
    return None if matrices is None else Estimate(summands, matrices, scales)


def _scales(g: Polynomial, summands: Sequence[Summand]) -> list[Floats]:
    """The size of each coefficient in a root, in units that make g's coefficients most alike."""
    names = sorted(g.variables)

    def logarithms(f: Polynomial) -> tuple[Floats, Floats]:
        powers = np.array([[m.count(name) for name in names] for m in f.terms], dtype=float)
        return powers, np.log([abs(float(c)) for c in f.terms.values()])

    powers, sizes = logarithms(g)
    units = np.linalg.lstsq(powers - powers.mean(axis=0), sizes.mean() - sizes, rcond=1e-9)[0]

    def size(f: Polynomial) -> float:
        powers, sizes = logarithms(f)
        return float(np.max(sizes + powers @ units))

    whole = size(g)
    return [np.exp([(whole - size(w)) / 2 - size(b) for b in basis]) for w, basis in summands]


def _centre(forms: list[Floats], values: Floats, deadline: Deadline) -> list[Floats] | None:
    """An interior-point method for definite matrices X with ⟨form, X⟩ = value in each row.

    It keeps X = LLᵀ, and steps to L(I + D)Lᵀ. Part of D raises the determinant, and part
    goes as far towards the values as definiteness allows.
    """
    factors = [np.eye(form.shape[1]) for form in forms]
    uppers = [np.triu_indices(len(factor)) for factor in factors]
    # An entry off the diagonal counts twice in an inner product.
    lengths = [np.where(i == j, 1, sqrt(2)) for i, j in uppers]
    identity = np.concatenate([i == j for i, j in uppers]).astype(float)

    def matrices(vector: Floats) -> Iterator[Floats]:
        parts = np.split(vector, np.cumsum([len(length) for length in lengths]))
        for factor, (i, j), length, part in zip(factors, uppers, lengths, parts, strict=False):
            matrix = np.zeros_like(factor)
            matrix[i, j] = matrix[j, i] = part / length
            yield matrix

    def reach(steps: Sequence[Floats], share: float) -> float:
        """The greatest t ≤ 1 with I + t·step ≥ 1 − share for every step."""
        return share / max(share, *(-np.linalg.eigvalsh(step).min(initial=0) for step in steps))

    distance = 1.0
    for _ in range(STEPS):
        deadline.check()
        own = zip(factors, forms, uppers, lengths, strict=True)
        rows = np.hstack([(f.T @ form @ f)[:, i, j] * length for f, form, (i, j), length in own])
        q, r = np.linalg.qr(rows.T)
        inwards = [*matrices(identity - q @ (q.T @ identity))]
        onwards = [*matrices(q @ np.linalg.solve(r.T, values - rows @ identity))]
        t = reach(inwards, 0.5)
        centred = [np.linalg.cholesky(np.eye(len(step)) + t * step) for step in inwards]
        inverses = map(np.linalg.inv, centred)
        onwards = [c @ step @ c.T for c, step in zip(inverses, onwards, strict=True)]
        t = reach(onwards, 0.8)
        factors = [
            f @ c @ np.linalg.cholesky(np.eye(len(step)) + t * step)
            for f, c, step in zip(factors, centred, onwards, strict=True)
        ]
        distance *= 1 - t
        if distance < 1e-14 or t < 1e-3:
            break
    return [f @ f.T for f in factors] if distance < 1e-8 else None
