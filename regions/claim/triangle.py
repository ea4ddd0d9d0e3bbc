"""One triangle or pair with its lengths, and what it demands of functions that are unknown."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from types import MappingProxyType

from regions.algebra.formula import Formula
from regions.algebra.piecewise import UNIT, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import ONLY, Model, Value
from regions.as_json import json_fields
from regions.claim.configuration import Configuration
from regions.claim.signs import edge_order, place_text

Unknown = tuple[str, Fraction]
"""The value of a sign's function at a length."""
Fixed = Mapping[str, Piecewise]
"""The functions that are given, by sign. Their values are numbers, and no unknowns."""
NOTHING_FIXED: Fixed = MappingProxyType({})


@dataclass(frozen=True, order=True)
class Triangle:
    """Signs, lengths and weights of the edges uv, vw, wu; or of the one edge of a pair."""

    signs: tuple[str, ...]
    lengths: tuple[Fraction, ...]
    weights: tuple[Fraction, ...]

    @staticmethod
    def of(configuration: Configuration, lengths: tuple[Fraction, ...]) -> Triangle:
        """In the usual order of edges, so that equal triangles compare equal."""
        signs, weights = configuration.signs, configuration.weights
        edges = ((signs[i], lengths[i], weights[i]) for i in edge_order(signs, weights, lengths))
        return Triangle(*zip(*edges, strict=True))

    @property
    def unknowns(self) -> list[Unknown]:
        return list(zip(self.signs, self.lengths, strict=True))

    def occurs_in(self, model: Model) -> bool:
        """Whether the model's analysis asks for α·LP − ALG ≥ 0 here."""
        if not len(self.signs) == len(self.lengths) == len(self.weights) in (1, 3):
            return False
        if not (set(self.signs) <= set(model.signs) and all(x in UNIT for x in self.lengths)):
            return False
        configuration = Configuration(self.signs, self.weights)
        lengths = dict(zip(configuration.lengths, self.lengths, strict=True))
        triple = self.weights in model.rays and 2 * max(self.lengths) <= sum(self.lengths)
        return (self.weights == (Fraction(1),) or (triple and model.allows(self.signs))) and all(
            condition.holds(lengths) for condition in configuration.allowed(model)
        )

    def gap(
        self,
        model: Model,
        alpha: Fraction | Polynomial,
        names: Mapping[Unknown, str],
        fixed: Fixed = NOTHING_FIXED,
    ) -> Polynomial:
        """α·LP − ALG, with a variable for each unknown."""

        def at(formula: Formula, values: Mapping[str, Value]) -> Polynomial:
            return formula.polynomial.substitute(formula.with_maxima(values))

        def value(sign: str, x: Fraction) -> Polynomial:
            if sign in fixed:
                return Polynomial.of(fixed[sign](x))
            return Polynomial.variable(names[sign, x])

        values = ({ONLY: value(*key)} for key in self.unknowns)
        edges = Configuration(self.signs, self.weights).edges(self.lengths, values)
        alg, lp = model.analysis.cleared(model, edges, self.weights, None, at)
        return Polynomial.of(alpha * lp - alg)

    def to_json(self) -> dict[str, list[str]]:
        return json_fields(self, "signs", "lengths", "weights")

    def __str__(self) -> str:
        return place_text(self.signs, self.lengths, self.weights)


def unknowns_of(triangles: Sequence[Triangle], fixed: Collection[str] = ()) -> dict[Unknown, str]:
    """A name for each function value, in the order of a certificate: as they first appear."""
    keys = dict.fromkeys(
        key for triangle in triangles for key in triangle.unknowns if key[0] not in fixed
    )
    return {key: f"u{k}" for k, key in enumerate(keys)}


def with_pairs(model: Model, triangles: Sequence[Triangle]) -> list[Triangle]:
    """The pair inequalities bring no new unknowns, and often pin one down."""
    pairs = (Triangle((sign,), (x,), (Fraction(1),)) for sign, x in unknowns_of(triangles))
    return list(dict.fromkeys([*triangles, *(pair for pair in pairs if pair.occurs_in(model))]))
