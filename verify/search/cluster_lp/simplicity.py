"""Among functions that are equally good, prefer few features, few knots and short numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from regions.analyses.protocol import FEATURES
from regions.analyses.seeded import CHANCES
from verify.search.cluster_lp.descent import WARM, descend
from verify.search.cluster_lp.landscape import ClusterLandscape
from verify.search.cluster_lp.splines import PLACES, Candidate, Splines, constant
from verify.search.landscape import Rated

TRIES = 2
"""Failures after which one kind of simplification is given up."""

Options = Callable[[Splines], Iterator[tuple[float, Splines]]]
"""Simpler functions for one sign, each with its distance."""


def simpler(
    landscape: ClusterLandscape, rated: Rated[Candidate], target: float
) -> Iterator[Rated[Candidate]]:
    """The simplest so far after each attempt. Each has a ratio of at most `target`."""
    rated = replace(rated, candidate=_on_principal_axes(rated.candidate))
    for options in (_with_a_constant, _with_a_knot_less):
        for rated in _greedily(landscape, rated, target, options):  # noqa: B020
            yield rated
    yield shortened(landscape, rated, target)


def shortened(
    landscape: ClusterLandscape, rated: Rated[Candidate], target: float
) -> Rated[Candidate]:
    """With the controls rounded to as few places as the target allows."""
    for places in range(1, PLACES):
        candidate = {
            sign: f.with_controls({name: row.round(places) for name, row in f.controls.items()})
            for sign, f in rated.candidate.items()
        }
        quick = landscape.known_height(candidate)
        if quick <= target and (alpha := landscape.height(candidate)) <= target:
            return Rated(candidate, alpha)
    return rated


def _greedily(
    landscape: ClusterLandscape, rated: Rated[Candidate], target: float, options: Options
) -> Iterator[Rated[Candidate]]:
    failures = 0
    while failures < TRIES:
        found = [option for f in rated.candidate.values() for option in options(f)]
        if failures >= len(found):
            return
        _, f = sorted(found, key=lambda option: option[0])[failures]
        candidate, failures = {**rated.candidate, f.sign: f}, failures + 1
        first: Rated[Candidate] = Rated(candidate, landscape.height(candidate))
        later = descend(landscape, Rated(candidate, target), WARM, target)
        for trial in chain([first], later):
            if trial.alpha <= target:
                rated, failures = trial, failures - 1
                break
            yield rated
        yield rated


def _with_a_constant(f: Splines) -> Iterator[tuple[float, Splines]]:
    """A feature becomes 0, or a plus edge's `inside` becomes 1."""
    for name, row in f.controls.items():
        others = replace(f, controls={n: r for n, r in f.controls.items() if n != name})
        if name not in CHANCES:
            yield float(np.linalg.norm(row)), others
        elif (f.sign, name) == ("plus", "inside"):
            yield float(np.linalg.norm(1 - row)), replace(others, fixed={name: constant(1)})


def _with_a_knot_less(f: Splines) -> Iterator[tuple[float, Splines]]:
    """A knot where a fixed function breaks costs nothing, and stays."""
    before = f.edge(f.probes).values
    for knot in f.movable:
        fewer = f.on(other for other in f.knots if other != knot)
        after = fewer.edge(f.probes).values
        yield float(np.linalg.norm([after[name] - before[name] for name in f.controls])), fewer


def _on_principal_axes(candidate: Candidate) -> Candidate:
    """Only inner products count, so a vector can be turned until its last entries are smallest."""
    turned = {sign: dict(f.controls) for sign, f in candidate.items()}
    for vector in FEATURES:
        names = sorted(name for name in turned["plus"] if name.startswith(vector))
        matrices = [np.array([controls[name] for name in names]) for controls in turned.values()]
        axes = np.linalg.svd(np.hstack(matrices))[0].T
        axes *= np.copysign(1, axes @ np.hstack(matrices).sum(axis=1))[:, None]
        for controls, matrix in zip(turned.values(), matrices, strict=True):
            controls.update(zip(names, axes @ matrix, strict=True))
    return {sign: f.with_controls(turned[sign]) for sign, f in candidate.items()}
