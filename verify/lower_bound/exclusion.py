"""Show that polynomials on [0, 1]ⁿ are never all ≥ 0, or find where they seem to be.

A leaf is a box on which some sum of them, with multipliers ≥ 0, has every Bernstein coefficient
≤ −1. Floats build the tree, and the checker has the last word on it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod

import numpy as np
from scipy.optimize import minimize

from regions.algebra.polynomial import Polynomial
from regions.claim.floats import Floats, polynomial_values
from regions.clock import Deadline
from regions.display import shortest_decimal
from verify import checker
from verify.lower_bound.controls import Controls, best_mixture
from verify.prover.outcome import Tree

MAX_DEPTH = 380
NARROWEST = 2e-13
TOLERANCE = 2e-12

Shaving = tuple[int, Fraction, bool, Tree]
"""A variable, where it is cut, whether the upper part goes, and the leaf that excludes it."""


@dataclass(frozen=True)
class FeasiblePoint:
    """Values at which every polynomial is ≥ 0, as far as floats can tell."""

    values: list[float]


class GaveUp(Exception):
    """Neither a proof nor a solution within the limits."""


class Exclusion:
    def __init__(
        self, gaps: Sequence[Polynomial], names: Sequence[str], deadline: Deadline, budget: int
    ) -> None:
        self.gaps, self.names, self.deadline = gaps, names, deadline
        self.budget, self._spent = budget, 0
        self._controls = Controls(gaps, names)

    def decide(self) -> Tree | FeasiblePoint:
        """Raises GaveUp once `budget` boxes have been cut in two."""
        whole = np.array([(0.0, 1.0)] * len(self.names))
        size = prod(degree + 1 for degree in self._controls.degrees)
        if len(whole) <= checker.LIMITS["variables"] and size <= checker.LIMITS["coefficients"] / 2:
            return self._search(whole, 0)
        if solution := self._solution_in(whole):
            return solution
        raise GaveUp

    def _search(self, box: Floats, depth: int) -> Tree | FeasiblePoint:
        """Shave off what single polynomials exclude; then find a leaf, or branch."""
        cuts: list[Shaving] = []
        while True:
            tensors = [self._controls.on(box, k) for k in range(len(self.gaps))]
            alone = np.array([tensor.max() for tensor in tensors])
            if alone.min() < 0 or depth + len(cuts) >= MAX_DEPTH:
                break
            if not (cut := next(self._shavings(box, tensors), None)):
                break
            cuts.append(cut)
            box = _halves(box, cut[0], cut[1])[not cut[2]]
        shares = np.eye(len(alone))[alone.argmin()] if alone.min() < 0 else best_mixture(tensors)
        tree = _leaf(tensors, shares) or self._branch(box, tensors, shares, depth + len(cuts))
        if isinstance(tree, FeasiblePoint):
            return tree
        for axis, at, upper, leaf in reversed(cuts):
            tree = ["split", axis, "<", str(at), *((tree, leaf) if upper else (leaf, tree))]
        return tree

    def _shavings(self, box: Floats, tensors: Sequence[Floats]) -> Iterator[Shaving]:
        """Good parts of a variable's range that one polynomial excludes, by Bézier clipping."""
        options = [
            (_clipped(tops[::-1] if upper else tops), index, axis, upper)
            for index, tensor in enumerate(tensors)
            if tensor.min() < 0
            for axis, size in enumerate(tensor.shape)
            if size > 1 and box[axis, 1] - box[axis, 0] > NARROWEST
            for tops in [tensor.swapaxes(axis, 0).reshape(size, -1).max(axis=1).tolist()]
            for upper in (False, True)
        ]
        for share, index, axis, upper in sorted(options, reverse=True):
            if share < 0.2:
                return
            low, high = box[axis]
            kept = max((1 - share) * (high - low), NARROWEST / 4)
            ends = [low + k * kept if upper else high - k * kept for k in (1 + 1e-7, 1.01)]
            if ends[0] != ends[1]:
                at = shortest_decimal(*sorted(map(Fraction, ends)))
                tensor = self._controls.on(_halves(box, axis, at)[upper], index)
                if leaf := _leaf([tensor] * len(tensors), np.eye(len(tensors))[index]):
                    yield axis, at, upper, leaf

    def _branch(
        self, box: Floats, tensors: Sequence[Floats], shares: Floats, depth: int
    ) -> Tree | FeasiblePoint:
        self.deadline.check()
        if all(tensor.min() > -TOLERANCE for tensor in tensors):
            return FeasiblePoint(box.mean(axis=1).tolist())
        if self._spent % 10 == 0 and (solution := self._solution_in(box)):
            return solution
        self._spent += 1
        # Split the variable along which the polynomials that matter change most.
        widths, harm = np.diff(box).ravel(), np.zeros(len(box))
        for share, tensor in zip(shares, tensors, strict=True):
            weight = share + (tensor.min() < 0) * 0.1 / (np.abs(tensor).max() + 1e-300)
            harm += weight * np.array([np.ptp(tensor, axis).max() for axis in range(len(box))])
        axis = int((harm * widths**0.25 * (widths > NARROWEST)).argmax())
        if self._spent > self.budget or depth >= MAX_DEPTH or widths[axis] <= NARROWEST:
            raise GaveUp
        at = shortest_decimal(*(Fraction(box[axis, 0] + k * widths[axis]) for k in (0.4, 0.6)))
        trees = []
        for half in _halves(box, axis, at):
            if isinstance(outcome := self._search(half, depth + 1), FeasiblePoint):
                return outcome
            trees.append(outcome)
        return ["split", axis, "<", str(at), *trees]

    def _solution_in(self, box: Floats) -> FeasiblePoint | None:
        """Raise the least of the polynomials, by SLSQP. The last unknown is that least value."""

        def values(points: Floats) -> Floats:
            named = dict(zip(self.names, points, strict=False))
            return np.array([polynomial_values(g, named) + 0 * points[0] for g in self.gaps])

        def slopes(point: Floats) -> Floats:
            steps = 1e-6 * np.eye(len(point))
            change = values(point[:, None] + steps) - values(point[:, None] - steps)
            return np.asarray(change / 2e-6 - np.eye(len(point))[-1])

        centre = box.mean(axis=1)
        found = minimize(
            lambda point: -point[-1],
            [*centre, values(centre).min()],
            jac=lambda point: -np.eye(len(point))[-1],
            bounds=[*box, (None, 1)],
            constraints={"type": "ineq", "fun": lambda p: values(p) - p[-1], "jac": slopes},
            method="SLSQP",
            options={"ftol": 1e-15, "maxiter": 25},
        )
        point = np.clip(found.x[:-1], *box.T)
        return FeasiblePoint(point.tolist()) if values(point).min() > -TOLERANCE else None


def _leaf(tensors: Sequence[Floats], shares: Floats) -> Tree | None:
    """The leaf with these multipliers, scaled up and in as few digits as will do."""

    def top(multipliers: Floats) -> float:
        return float(np.max(sum(m * t for m, t in zip(multipliers, tensors, strict=True) if m)))

    if (height := top(shares)) >= 0:
        return None
    for digits in (0, 2, 6, 16):
        texts = [f"{-2 * share / height:.{digits}e}" for share in shares]
        if top(np.array(texts, float)) < -1.1:
            return ["box", *([j, str(Fraction(t))] for j, t in enumerate(texts) if float(t))]
    return None


def _clipped(controls: Sequence[float]) -> float:
    """The share of [0, 1], from 0, on which the convex hull of the control points is below 0."""
    points = [(k / (len(controls) - 1), height) for k, height in enumerate(controls)]
    crossings = (s + (t - s) * a / (a - b) for s, a in points for t, b in points if a < 0 <= b)
    return min(crossings, default=1.0) if controls[0] < 0 else 0.0


def _halves(box: Floats, axis: int, at: Fraction) -> tuple[Floats, Floats]:
    lower, upper = box.copy(), box.copy()
    lower[axis, 1] = upper[axis, 0] = float(at)
    return lower, upper
