"""The steps of a search for LP-Pivot's rounding functions."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import ClassVar

from regions.analyses.protocol import Model
from regions.claim.scheme import Scheme
from regions.formulas.pieces import polyline
from regions.reading.catalogue import load_scheme
from verify.search.landscape import Rated
from verify.search.pivot.descent import descend, descend_from_afar
from verify.search.pivot.knots import exchanges
from verify.search.pivot.landscape import PivotLandscape
from verify.search.pivot.polylines import Candidate, GridPolyline
from verify.search.pivot.simplicity import simpler
from verify.search.run import Search

FIRST_PIECES = 20
PUBLISHED = {
    "classical": "cmsy",
    "pseudometric": "fan-lee-lee-pseudometric",
    "chromatic": "fan-lee-lee-chromatic",
    "k-partite": "cmsy-k-partite",
}


class PivotSearch(Search[Candidate]):
    places = 5
    margin = 2e-6
    sizes: ClassVar = {"pieces": (20, 200)}
    landscape: PivotLandscape

    @staticmethod
    def first(model: Model) -> Scheme:
        if model.identity in PUBLISHED:
            return load_scheme(PUBLISHED[model.identity])
        identity = polyline([(Fraction(0), Fraction(0)), (Fraction(1), Fraction(1))])
        return Scheme("f(x) = x", model, dict.fromkeys(model.signs, identity))

    def begin(self) -> None:
        start, fixed = self.start, self.fixed
        self.landscape = PivotLandscape(start.model, {s: start.functions[s] for s in fixed})
        free = {sign: f for sign, f in start.functions.items() if sign not in fixed}
        self._first = {sign: GridPolyline.through(f, FIRST_PIECES) for sign, f in free.items()}
        nearest = {sign: f.within(self.pieces) for sign, f in self._first.items()}
        self.best = Rated(nearest, self.landscape.height(nearest))

    def credit(self, model: Model) -> str:
        return f"Polylines found by search: {model.name}"

    @property
    def scheme(self) -> Scheme:
        found = {sign: f.exact() for sign, f in self.best.candidate.items()}
        return Scheme("", self.start.model, {**self.start.functions, **found})

    def rounds(self) -> Iterator[Rated[Candidate]]:
        first = descend_from_afar(self.landscape, self._first)
        return exchanges(self.landscape, first, self.pieces, Random(self.seed))

    def simpler(self, target: float) -> Iterator[Rated[Candidate]]:
        return simpler(self.landscape, self.best, target)

    def mended(self, target: float) -> Rated[Candidate]:
        return descend(self.landscape, self.best.candidate, steps=6, radius=1e-3, enough=target)
