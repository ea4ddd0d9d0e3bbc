"""The steps of a search for the cluster LP's rule and features."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy as np

from regions.claim.cluster_lp import CHANCES
from regions.claim.scheme import Scheme
from verify.search.cluster_lp.descent import COOLING, descend
from verify.search.cluster_lp.knots import exchanges, first_knots
from verify.search.cluster_lp.landscape import ClusterLandscape
from verify.search.cluster_lp.simplicity import shortened, simpler
from verify.search.cluster_lp.splines import Candidate, Splines
from verify.search.landscape import Rated
from verify.search.run import Search

ENTRIES = ("variance1", "variance2", "variance3", "frequency1", "frequency2")
"""The entries that every search is given, beside those of its start."""


class ClusterSearch(Search[Candidate]):
    """The rule of the signs in `fixed` stays as it is in `start`. Features always move."""

    places = 4
    margin = 2e-5
    ceiling = 2
    landscape: ClusterLandscape

    def __init__(
        self,
        start: Scheme,
        pieces: int,
        degree: int,
        fixed: Collection[str] = (),
        seed: int = 0,
        goal: Fraction | None = None,
    ) -> None:
        self.start, self.pieces, self.seed, self.goal = start, pieces, seed, goal
        self.landscape = ClusterLandscape(start.model)
        nearest = {s: _nearest(start, s, pieces, degree, s in fixed) for s in start.model.signs}
        self.best = Rated(nearest, self.landscape.height(nearest))

    @property
    def scheme(self) -> Scheme:
        found = {
            f"{sign}.{name}": function
            for sign, f in self.best.candidate.items()
            for name, function in f.exact().items()
        }
        return Scheme("", self.start.model, found)

    def rounds(self) -> Iterator[Rated[Candidate]]:
        random = Random(self.seed)
        stirred = {sign: _stirred(f, random) for sign, f in self.best.candidate.items()}
        for rated in descend(self.landscape, Rated(stirred, self.best.alpha), COOLING):
            yield rated
        yield from exchanges(self.landscape, rated, self.pieces, random)

    def simpler(self, target: float) -> Iterator[Rated[Candidate]]:
        return simpler(self.landscape, self.best, target)

    def mended(self, target: float) -> Rated[Candidate]:
        for rated in descend(self.landscape, self.best, COOLING):
            if rated.alpha <= target:
                break
        return shortened(self.landscape, rated, target)


def _nearest(start: Scheme, sign: str, pieces: int, degree: int, fixed: bool) -> Splines:
    """Both signs get the same entries, since a product needs both its factors."""
    given = Splines(sign, (), degree, {}, start.carried(sign))
    given = replace(given, knots=first_knots(given, pieces, near=1e-6 if fixed else 0.02))
    kept = {name: given.fixed[name] for name in CHANCES if fixed}
    names = {*ENTRIES, *(name for s in start.model.signs for name in start.carried(s))}
    values, zero = given.edge(given.probes).values, np.zeros(len(given.probes))
    moving = {name: values.get(name, zero) for name in sorted(names - kept.keys())}
    return replace(given, fixed=kept).fitted(moving)


def _stirred(f: Splines, random: Random) -> Splines:
    """A feature that is 0 is at a saddle point, from which any push leads down."""
    pushes = {
        name: [random.gauss(0, 0.02) * (name not in CHANCES) * size for size in f.scale]
        for name in f.controls
    }
    return f.with_controls({name: row + pushes[name] for name, row in f.controls.items()})
