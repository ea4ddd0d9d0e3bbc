"""The steps of a search for LP-Pivot's rounding functions."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from fractions import Fraction
from random import Random

from regions.claim.scheme import Scheme
from verify.search.landscape import Rated
from verify.search.pivot.descent import descend, descend_from_afar
from verify.search.pivot.knots import exchanges
from verify.search.pivot.landscape import PivotLandscape
from verify.search.pivot.polylines import Candidate, GridPolyline
from verify.search.pivot.simplicity import simpler
from verify.search.run import Search

FIRST_PIECES = 20


class PivotSearch(Search[Candidate]):
    """The functions of the signs in `fixed` stay as they are in `start`."""

    places = 5
    margin = 2e-6
    landscape: PivotLandscape

    def __init__(
        self,
        start: Scheme,
        pieces: int,
        fixed: Collection[str] = (),
        seed: int = 0,
        goal: Fraction | None = None,
    ) -> None:
        self.start, self.pieces, self.seed, self.goal = start, pieces, seed, goal
        self.landscape = PivotLandscape(start.model, {s: start.functions[s] for s in fixed})
        free = {sign: f for sign, f in start.functions.items() if sign not in fixed}
        self._first = {sign: GridPolyline.through(f, FIRST_PIECES) for sign, f in free.items()}
        nearest = {sign: f.within(pieces) for sign, f in self._first.items()}
        self.best = Rated(nearest, self.landscape.height(nearest))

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
