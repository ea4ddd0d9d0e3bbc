"""A search from start to proof. Floats find the functions, and the prover says what they give."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from fractions import Fraction
from math import ceil
from typing import ClassVar, Generic

import numpy as np

from regions.algebra.polytope import Point
from regions.analyses.protocol import Model
from regions.claim.configuration import Configuration
from regions.claim.scheme import Scheme
from regions.clock import Deadline, Progress, silent
from regions.display import shortest_decimal
from verify.factor import best_factor
from verify.search.landscape import GRID, C, Landscape, Rated
from verify.verdicts.certify import Certification, settle

REPAIRS = 4


class Search(ABC, Generic[C]):
    """`best` always has few enough pieces, so that an interrupted search has a result."""

    places: ClassVar[int]
    """Factors that agree to this many places, rounded up, count as equally good."""
    margin: ClassVar[float]
    """What floats may overlook."""
    sizes: ClassVar[Mapping[str, tuple[int, int]]]
    """The default and the greatest value of `pieces`, and of `degree` if it may be chosen."""
    landscape: Landscape[C]
    best: Rated[C]

    def __init__(
        self,
        start: Scheme,
        pieces: int,
        degree: int = 1,
        fixed: Collection[str] = (),
        seed: int = 0,
        goal: Fraction | None = None,
    ) -> None:
        """The chances of the signs in `fixed` stay as they are in `start`."""
        self.start, self.pieces, self.degree = start, pieces, degree
        self.fixed, self.seed, self.goal = fixed, seed, goal
        self.begin()

    @staticmethod
    @abstractmethod
    def first(model: Model) -> Scheme:
        """Where to start by default: at published functions, and never at a search's result."""

    @abstractmethod
    def begin(self) -> None:
        """Set `landscape`, and `best` to the candidate that is nearest to `start`."""

    @abstractmethod
    def credit(self, model: Model) -> str:
        """The name of what was found."""

    @property
    @abstractmethod
    def scheme(self) -> Scheme:
        """The best functions so far, with exact numbers."""

    @abstractmethod
    def rounds(self) -> Iterator[Rated[C]]:
        """Ever better functions, until they stop improving."""

    @abstractmethod
    def simpler(self, target: float) -> Iterator[Rated[C]]:
        """Ever simpler functions than the best, with a ratio of at most `target`."""

    @abstractmethod
    def mended(self, target: float) -> Rated[C]:
        """Functions near the best, after a triangle was added that they fail."""

    def run(
        self, deadline: Deadline, progress: Progress = silent
    ) -> tuple[Certification | None, bool]:
        """The proved result, if there is one, and whether Ctrl-C cut the search short."""
        stages = {"lowering": self.lower, "simplifying": self.simplify}
        try:
            for stage, (label, steps) in enumerate(stages.items()):
                for _ in () if deadline.passed else steps():
                    progress(stage, 3, f"{label}: {self.best.alpha:.6f}")
                    if deadline.passed:
                        break
            progress(2, 3, f"proving: {self.best.alpha:.6f}")
            return self._prove(0 if deadline.passed else REPAIRS), False
        except KeyboardInterrupt:
            return self._prove(0), True

    def lower(self) -> Iterator[None]:
        """Lower the factor, pausing after each round, until it stops falling or meets the goal."""
        yield
        for rated in self.rounds():
            heights = (self.landscape.known_height(r.candidate) for r in (rated, self.best))
            if next(heights) <= next(heights):
                self.best = rated
            yield
            if self._claim(self.margin) == self.goal:
                return

    def simplify(self) -> Iterator[None]:
        for rated in self.simpler(float(self._claim(self.margin)) - 0.6 * self.margin):
            self.best = rated
            yield

    def _claim(self, margin: float) -> Fraction:
        """The goal if it is met, and otherwise the best ratio rounded up."""
        if self.goal is not None and self.best.alpha + margin <= self.goal:
            return self.goal
        return Fraction(ceil((self.best.alpha + margin) * 10**self.places), 10**self.places)

    def _prove(self, repairs: int) -> Certification | None:
        """Each triangle that floats overlooked costs a repair; with none left, α gives way."""
        analysis = self.start.model.analysis
        for left in range(repairs, -1, -1):
            if not analysis.admits(claim := self._claim(self.margin / 2)):
                break
            result, violation = settle(self.scheme, claim, Deadline())
            if result.verdict == "proved":
                return result
            if not (violation and left):
                break
            self._remember(violation[0].configuration, violation[1])
            self.best = self.mended(float(claim) - self.margin)
        if (upper := best_factor(self.scheme).upper) is None:
            return None
        claim = shortest_decimal(upper, upper + Fraction(1, 10**self.places))
        if not analysis.admits(claim):
            return None
        result, _ = settle(self.scheme, claim, Deadline())
        return result if result.verdict == "proved" else None

    def _remember(self, where: Configuration, lengths: Point) -> None:
        # Rounding may break the triangle inequality, which shortening one edge mends.
        ticks = np.array([[round(length * GRID)] for length in lengths])
        self.landscape.remember(where, np.hstack([ticks, ticks - np.eye(len(ticks), dtype=int)]))
