"""The excess (C − κ·B)/B₀ of many triangles, as a function of the changes of the controls.

B₀ is the budget before the change. It makes the margin relative, so that a triangle counts as much
near a zero of the budget as anywhere. The excess is a quadratic polynomial in the functions'
values, so a few evaluations of the model's formulas give its coefficients.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from regions.analyses.protocol import FEATURES, Edge
from regions.analyses.seeded import CHANCES
from regions.claim.configuration import Configuration
from regions.claim.floats import Floats
from verify.search.cluster_lp.landscape import ClusterLandscape, alg_and_lp, edges_at
from verify.search.cluster_lp.splines import Candidate
from verify.search.landscape import Ticks, Triangle

LEAST_BUDGET = 1e-10
"""Below it, floats cannot tell the excess."""
COARSE, WATCHED = 8, 2000
"""A mesh with these parts is always watched, up to this many triangles of each configuration."""
KINDS = CHANCES + FEATURES
"""The entries of one vector have the same coefficients, so one stands for them all."""
PRODUCTS = (*product(CHANCES, repeat=2), *((vector, vector) for vector in FEATURES))
"""The kinds whose values are multiplied together."""


class Excess:
    """A change has a row for each of `names`, with the controls of one sign after the other."""

    def __init__(self, landscape: ClusterLandscape, candidate: Candidate, kappa: float) -> None:
        self.names = sorted({*CHANCES, *(name for f in candidate.values() for name in f.controls)})
        kinds = [name.rstrip("0123456789") for name in self.names]
        self._products = [
            (f, g, PRODUCTS.index((a, b)))
            for (f, a), (g, b) in product(enumerate(kinds), repeat=2)
            if f == g or (a in CHANCES and b in CHANCES)
        ]
        self._watched = [_watched(landscape, candidate, where) for where in landscape.known]
        blocks = (_terms(rows, candidate, kappa, self.names) for rows in self._watched)
        terms = _Terms(*(np.concatenate(parts, axis=-1) for parts in zip(*blocks, strict=True)))
        self._start, self._basis, self._bends = terms.start, terms.basis, terms.bends
        linear = terms.linear[:, [KINDS.index(kind) for kind in kinds]]
        self._slopes = linear + self._turn(self._bends, terms.values)
        if not any(name in f.controls for f in candidate.values() for name in CHANCES):
            self._products = [(f, g, k) for f, g, k in self._products if kinds[f] in FEATURES]

    def triangle(self, index: int) -> Triangle:
        for where, ticks, _ in self._watched:
            if index < ticks.shape[1]:
                return where, tuple(ticks[:, index].tolist())
            index -= ticks.shape[1]
        raise IndexError(index)

    def __call__(self, change: Floats) -> Floats:
        moves = change @ self._basis
        halfway = self._slopes + self._turn(self._bends, moves) / 2
        return np.asarray(self._start + np.einsum("efm,efm->m", halfway, moves))

    def derivatives(self, change: Floats, rows: Ticks, weights: Floats) -> tuple[Floats, Floats]:
        """These triangles' gradients, as columns, and the Hessian of their weighted sum."""
        basis, bends, slopes = (a.take(rows, -1) for a in (self._basis, self._bends, self._slopes))
        slopes += self._turn(bends, change @ basis)
        gradients = np.einsum("efm,ekm->fkm", slopes, basis).reshape(change.size, -1)
        partners = np.einsum("pabm,bkm->pakm", bends * weights, basis)
        blocks = (basis @ partners.swapaxes(-1, -2)).sum(axis=1)
        hessian = np.zeros(change.shape * 2)
        for f, g, kinds in self._products:
            hessian[f, :, g] = blocks[kinds]
        return gradients, hessian.reshape(change.size, -1)

    def _turn(self, bends: Floats, moves: Floats) -> Floats:
        """What these changes of the values add to the slopes."""
        turn = np.zeros(moves.shape)
        for f, g, kinds in self._products:
            turn[:, f] += np.einsum("abm,bm->am", bends[kinds], moves[:, g])
        return turn


class _Watched(NamedTuple):
    where: Configuration
    ticks: Ticks
    together: Floats


class _Terms(NamedTuple):
    """The last axis of each has the triangles. A pair is padded to three edges."""

    start: Floats
    """The excess before any change."""
    basis: Floats
    """By edge and control."""
    values: Floats
    """By edge and function."""
    linear: Floats
    """The first derivatives where all values are 0, by edge and kind."""
    bends: Floats
    """The second derivatives, by product and two edges."""


def _watched(landscape: ClusterLandscape, candidate: Candidate, where: Configuration) -> _Watched:
    """Each triangle at both ends of t's range, unless they are one."""
    samples = landscape.samples(candidate, where, COARSE)
    ticks = np.hstack([samples[:, :: samples.shape[1] // WATCHED + 1], landscape.known[where]])
    ends = landscape.together(ticks)
    alg, lp = alg_and_lp(edges_at(candidate, where, ticks), ends)
    distinct = np.diff(ends, axis=0, prepend=-1) > 1e-6
    end, column = np.nonzero(distinct & (lp - alg / 2 > LEAST_BUDGET))
    return _Watched(where, ticks[:, column], ends[end, column])


def _terms(rows: _Watched, candidate: Candidate, kappa: float, names: Sequence[str]) -> _Terms:
    where, ticks, together = rows
    edges, (size, count) = edges_at(candidate, where, ticks), ticks.shape
    alg, lp = alg_and_lp(edges, together)
    budget = lp - alg / 2

    def excess(*shifts: tuple[str, Floats]) -> Floats:
        alg, lp = alg_and_lp([*_shifted_from_zero(edges, shifts)], together)
        return np.asarray(((1 + kappa) / 2 * alg - kappa * lp) / budget)

    shapes = [(), (3, sum(f.size for f in candidate.values())), (3, len(names)), (3, len(KINDS))]
    terms = _Terms(*(np.zeros((*shape, count)) for shape in [*shapes, (len(PRODUCTS), 3, 3)]))
    terms.start[:] = alg / 2 / budget - kappa
    for k, edge in enumerate(edges):
        terms.basis[k] = np.vstack(
            [
                f.basis(ticks[k]) if sign == edge.sign else np.zeros((f.size, count))
                for sign, f in candidate.items()
            ]
        )
        terms.values[k] = [edge.values.get(name, np.zeros(count)) for name in names]
    # Finite differences of a quadratic are exact, so the steps are of size 1.
    unit = np.eye(size)[..., None]
    zero, raised = excess(), {kind: excess((kind, unit)) for kind in KINDS}
    for index, (a, b) in enumerate(PRODUCTS):
        both = excess((a, unit[:, :, None]), (b, unit[:, None]))
        terms.bends[index, :size, :size] = both - raised[a][:, None] - raised[b] + zero
    for index, kind in enumerate(KINDS):
        own = terms.bends[PRODUCTS.index((kind, kind)), range(size), range(size)]
        terms.linear[:size, index] = raised[kind] - zero - own / 2
    return terms


def _shifted_from_zero(
    edges: Sequence[Edge], shifts: Sequence[tuple[str, Floats]]
) -> Iterator[Edge]:
    """Each shift is of one kind of value, and has an entry for each edge."""
    for k, edge in enumerate(edges):
        values = {kind: sum(by[k] for name, by in shifts if name == kind) for kind in KINDS}
        yield edge._replace(values=values)
