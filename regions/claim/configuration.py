"""Signed, weighted triangles and pairs, before they have lengths."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations

from regions.algebra.formula import Condition
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import LENGTHS, Edge, Model, Ray, SignPattern, Value
from regions.clock import check_time

EDGES = ("uv", "vw", "wu")

_x, _y, _z = map(Polynomial.variable, LENGTHS)
TRIANGLE_INEQUALITIES = (Condition(_x + _y - _z), Condition(_y + _z - _x), Condition(_z + _x - _y))


@dataclass(frozen=True, order=True)
class Configuration:
    """The signs and weights of a triangle's edges uv, vw, wu; or of the one edge of a pair."""

    signs: SignPattern
    weights: Ray

    @property
    def lengths(self) -> tuple[str, ...]:
        return LENGTHS[: len(self.signs)]

    def edges(self, lengths: Iterable[Value], values: Iterable[Mapping[str, Value]]) -> list[Edge]:
        return [Edge(*edge) for edge in zip(self.signs, lengths, values, strict=True)]

    def allowed(self, model: Model) -> tuple[Condition, ...]:
        """What each edge's `where` asks of the lengths. In a pair, y and z are x."""
        n = len(self.signs)
        return tuple(
            Condition(condition.polynomial.rename(turned), condition.strict)
            for i, sign in enumerate(self.signs)
            if sign in model.edges
            for turned in [{name: LENGTHS[(i + k) % n] for k, name in enumerate(LENGTHS)}]
            for condition in model.edges[sign].where
        )


def pairs(model: Model) -> list[Configuration]:
    return [Configuration((sign,), (Fraction(1),)) for sign in model.signs]


def triples(model: Model) -> list[Configuration]:
    """Every sign pattern with every ray, once up to the symmetries of the triangle."""
    edge_sets = set()
    for signs in model.sign_patterns:
        check_time()
        edge_sets |= {
            tuple(sorted(zip(signs, weights, strict=True)))
            for ray in model.weights
            for weights in permutations(ray)
        }
    return sorted(
        Configuration(tuple(s for s, _ in edges), tuple(w for _, w in edges)) for edges in edge_sets
    )
