"""ALG/LP of a candidate in floats, and the triangles where it is highest. Only a guide."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from regions.analyses.protocol import Model
from regions.claim.configuration import Configuration, pairs, triples
from regions.claim.floats import Floats, Mask, occurs

GRID = 3_000_000
"""Lengths are whole multiples of 1/GRID, so that tight triangles are exactly tight."""
FLOOR = 1e-13
"""Added to LP, so that 0/0 is 0 and not noise."""
REACH = 0.02
"""Triangles this far below the highest ratio are climbed and kept."""
REMEMBERED = 1800

Ticks = NDArray[np.int64]
Triangle = tuple[Configuration, tuple[int, ...]]
C = TypeVar("C")
"""A candidate: functions in floats."""


@dataclass(frozen=True)
class Rated(Generic[C]):
    """`blame` is the dual weight on each triangle that blocks a further descent."""

    candidate: C
    alpha: float
    blame: dict[Triangle, float] = field(default_factory=dict)


class Landscape(ABC, Generic[C]):
    """Remembers the triangles that have mattered. Lengths are arrays of shape (edges, count)."""

    starts = 150
    """The climbs in each configuration."""
    steps = np.array([s for s in product((-1, 0, 1), repeat=3) if 0 < s.count(0) < 3])
    """A step keeps one length fixed, so that it can follow a kink along a face z = x + y."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.configurations = pairs(model) + triples(model)
        self.known = {c: np.zeros((len(c.signs), 0), np.int64) for c in self.configurations}

    @abstractmethod
    def ratios(self, candidate: C, where: Configuration, ticks: Ticks) -> Floats: ...

    @abstractmethod
    def samples(self, candidate: C, where: Configuration) -> Ticks:
        """Valid triangles from which every summit can be reached."""

    def valid(self, where: Configuration, ticks: Ticks) -> Mask:
        return occurs(self.model, where, list(ticks / GRID))

    def known_height(self, candidate: C) -> float:
        """The highest ratio among the remembered triangles: quick, and a lower bound."""
        known = ((where, ticks) for where, ticks in self.known.items() if ticks.size)
        return max((float(self.ratios(candidate, *entry).max()) for entry in known), default=0.0)

    def height(self, candidate: C) -> float:
        """The highest ratio that the samples and a climb from the best of them can find."""
        samples = {w: np.hstack([self.samples(candidate, w), k]) for w, k in self.known.items()}
        ratios = {where: self.ratios(candidate, where, ticks) for where, ticks in samples.items()}
        top = max(float(r.max(initial=0)) for r in ratios.values())
        for where, ticks in samples.items():
            starts = _spread(ticks, ratios[where], top - REACH)[:, : self.starts]
            if starts.size:
                self.remember(where, self._climb(candidate, where, starts))
        return self.known_height(candidate)

    def remember(self, where: Configuration, ticks: Ticks) -> None:
        """The newest come first."""
        both = np.hstack([ticks[:, self.valid(where, ticks)], self.known[where]])
        self.known[where] = both[:, _first_in_each_box(both, 30)[:REMEMBERED]]

    def _climb(self, candidate: C, where: Configuration, ticks: Ticks) -> Ticks:
        """A pattern search from each start at once."""
        steps = np.vstack([[0, 0, 0], self.steps]) if len(ticks) == 3 else np.c_[[0, -1, 1]]
        for size in (40_000, 20_000, 10_000, 5_000, 2_000, 800, 300, 100, 30):
            trials = ticks[:, :, None] + size * steps.T[:, None, :]
            flat = trials.reshape(len(ticks), -1)
            valid = self.valid(where, flat)
            ratios = np.full(len(valid), -np.inf)
            ratios[valid] = self.ratios(candidate, where, flat[:, valid])
            best = ratios.reshape(-1, len(steps)).argmax(axis=1)
            ticks = trials[:, np.arange(len(best)), best]
        return ticks


def even_lengths(denominator: int) -> range:
    return range(0, GRID + 1, GRID // denominator)


def mesh(axes: Sequence[Ticks]) -> Ticks:
    return np.array(np.meshgrid(*axes, indexing="ij")).reshape(len(axes), -1)


def faces(axes: Sequence[Ticks]) -> Iterator[Ticks]:
    """Tight triangles with two lengths from their axes."""
    for k in range(3):
        a, b = mesh([axes[k - 2], axes[k - 1]])
        for third in (a + b, np.abs(a - b)):
            yield np.roll([third, a, b], k, axis=0)


def _spread(ticks: Ticks, ratios: Floats, least: float) -> Ticks:
    """The highest triangles first, but not many from one spot."""
    high = np.flatnonzero(ratios >= least)
    ordered = ticks[:, high[np.argsort(-ratios[high], kind="stable")]]
    return ordered[:, _first_in_each_box(ordered, GRID // 100)]


def _first_in_each_box(ticks: Ticks, size: int) -> Ticks:
    boxes = np.ravel_multi_index(tuple(ticks // size), [GRID // size + 1] * len(ticks))
    return np.sort(np.unique(boxes, return_index=True)[1])
