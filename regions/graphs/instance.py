"""A complete graph with a label and a weight on each pair, and what a clustering of it costs."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

Pair = tuple[int, int]
"""Two vertices, the smaller first."""


class NumberedCluster(NamedTuple):
    members: tuple[int, ...]
    colour: int


@dataclass(frozen=True)
class Instance:
    """Vertices and colours are numbered. With signs there is one colour, 0, and it has no name.

    `positive` has the colour of each pair that is not `-`. With `weights`, every pair has one.
    `unlisted` counts the pairs that are `-` only because the input left them out.
    """

    vertices: tuple[Hashable, ...]
    positive: Mapping[Pair, int]
    colours: tuple[str, ...] = ()
    weights: Mapping[Pair, Fraction] | None = None
    notes: tuple[str, ...] = ()
    unlisted: int = 0

    @property
    def model(self) -> str:
        return "chromatic" if self.colours else "pseudometric" if self.weights else "classical"

    def weight(self, pair: Pair) -> Fraction | int:
        return self.weights[pair] if self.weights else 1

    def sign(self, pair: Pair, colour: int) -> str:
        """The kind of edge that the pair is to a cluster of this colour."""
        own = self.positive.get(pair)
        return "minus" if own is None else "plus" if own == colour else "neutral"

    def joining(self, pair: Pair, colour: int) -> Fraction | int:
        """What the cost rises by when the pair is joined in this colour, and not cut."""
        return {"minus": 1, "plus": -1, "neutral": 0}[self.sign(pair, colour)] * self.weight(pair)

    @cached_property
    def positive_weight(self) -> Fraction:
        return Fraction(sum(map(self.weight, self.positive)))

    def cost(self, clusters: Sequence[NumberedCluster]) -> Fraction:
        """A `-` pair pays if it is joined; any other, unless it is joined in its own colour."""
        return self.positive_weight + sum(
            self.joining(pair, colour)
            for members, colour in clusters
            for pair in combinations(members, 2)
        )
