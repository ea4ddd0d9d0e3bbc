"""The steps of a search for the cluster LP's rule and features."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import ClassVar

import numpy as np

from regions.analyses.protocol import Model
from regions.analyses.seeded import CHANCES
from regions.claim.scheme import Scheme
from regions.reading.catalogue import load_scheme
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
    """Features always move. The work grows fast with the pieces, so there are few, but curved."""

    places = 4
    margin = 2e-5
    sizes: ClassVar = {"pieces": (3, 8), "degree": (3, 6)}
    landscape: ClusterLandscape

    @staticmethod
    def first(model: Model) -> Scheme:
        """A user's model only leaves triangles out, so the published functions serve for it too."""
        return replace(load_scheme("garcia-soriano-schohn"), model=model)

    def begin(self) -> None:
        self.landscape = ClusterLandscape(self.start.model)
        nearest = {
            sign: _nearest(self.start, sign, self.pieces, self.degree, sign in self.fixed)
            for sign in self.start.model.signs
        }
        self.best = Rated(nearest, self.landscape.height(nearest))

    def credit(self, model: Model) -> str:
        if len(self.fixed) == len(model.signs):
            return f"Features found by search for the rule in: {self.start.name}"
        return f"Rule and features found by search, starting from: {self.start.name}"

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
