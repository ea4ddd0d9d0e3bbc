"""Find a few triangles on a lattice that no function values satisfy together."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

import numpy as np

from regions.analyses.protocol import Model
from regions.claim.triangle import Fixed, Triangle, Unknown, unknowns_of, with_pairs
from regions.clock import Deadline, OutOfTime
from verify.lower_bound.exclusion import Exclusion, FeasiblePoint, GaveUp
from verify.lower_bound.lattice import Lattice, blamed
from verify.prover.outcome import Tree
from verify.search.landscape import GRID, Rated
from verify.search.pivot.descent import descend
from verify.search.pivot.polylines import Candidate, GridPolyline

BRANCHES = 1500
ROUNDS = 40


@dataclass(frozen=True)
class Obstruction:
    triangles: tuple[Triangle, ...]
    tree: Tree


def exclude(
    model: Model,
    fixed: Fixed,
    alpha: Fraction,
    triangles: Sequence[Triangle],
    deadline: Deadline,
    branches: int = BRANCHES,
) -> Obstruction | dict[Unknown, float]:
    """A proof that the triangles have no common solution, or one in floats. May raise GaveUp."""
    names = unknowns_of(triangles, fixed)
    gaps = [triangle.gap(model, alpha, names, fixed) for triangle in triangles]
    for triangle, gap in zip(triangles, gaps, strict=True):
        if set(triangle.signs) <= set(fixed) and (value := gap.evaluate({})) < 0:
            return Obstruction((triangle,), ["box", [0, str(ceil(-1 / value))]])
    if not names:
        return {}
    outcome = Exclusion(gaps, list(names.values()), deadline, branches).decide()
    if isinstance(outcome, FeasiblePoint):
        return dict(zip(names, outcome.values, strict=True))
    return Obstruction(tuple(triangles), outcome)


def obstruct(
    lattice: Lattice, rated: Rated[Candidate], alpha: Fraction, deadline: Deadline
) -> Obstruction | Rated[Candidate]:
    """Start from the blamed triangles, and add more for as long as they have a solution.

    The result is an obstruction, or else the best values found on the whole lattice.
    """
    chosen = blamed(rated)
    for _ in range(ROUNDS):
        deadline.check()
        chosen = with_pairs(lattice.model, chosen)
        try:
            outcome = exclude(lattice.model, lattice.fixed, alpha, chosen, deadline)
        except GaveUp:
            break
        if isinstance(outcome, Obstruction):
            return outcome
        candidate = _with_values(rated.candidate, outcome)
        violated = [
            (len(unknowns_of([triangle], lattice.fixed).keys() - outcome), -ratio, triangle)
            for ratio, triangle in lattice.violated(candidate, float(alpha) + 1e-9)
            if triangle not in chosen
        ]
        added = [triangle for *_, triangle in sorted(violated)[:2]]
        if not violated or min(violated)[0]:
            # No triangle on these unknowns objects, so this may be another valley altogether.
            other = descend(lattice, candidate, steps=25, radius=0.05, enough=float(alpha))
            if other.alpha <= alpha or not violated:
                return other
            added = [*added[:1], *(blamed(other) if other.alpha < rated.alpha + 0.01 else ())]
        chosen += added
    return rated


def minimal(
    model: Model, fixed: Fixed, alpha: Fraction, found: Obstruction, deadline: Deadline
) -> Obstruction:
    """Drop each triangle in turn that the proof can do without, those in long numbers first."""
    with suppress(OutOfTime):
        for triangle in sorted(found.triangles, key=_length, reverse=True):
            rest = sorted(set(found.triangles) - {triangle}, key=_length)
            with suppress(GaveUp):
                outcome = exclude(model, fixed, alpha, rest, deadline, BRANCHES // 6)
                found = outcome if isinstance(outcome, Obstruction) else found
    return found


def _length(triangle: Triangle) -> tuple[int, int, Triangle]:
    return len(triangle.signs), sum(x.denominator for x in triangle.lengths), triangle


def _with_values(candidate: Candidate, values: dict[Unknown, float]) -> Candidate:
    def value(sign: str, tick: int, old: float) -> float:
        return values.get((sign, Fraction(tick, GRID)), old)

    return {
        sign: GridPolyline(
            f.knots,
            np.array([value(sign, *e) for e in zip(f.knots.tolist(), f.values, strict=True)]),
        )
        for sign, f in candidate.items()
    }
