"""Signed, weighted triangles and pairs, with ALG and LP as polynomials in their lengths."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations, product

from regions.algebra.formula import Condition, Formula, maximum_name
from regions.algebra.inequality import value_name
from regions.algebra.polynomial import Polynomial
from regions.claim.model import Model, Ray, SignPattern
from regions.clock import check_time

EDGES = ("uv", "vw", "wu")
LENGTHS = ("x", "y", "z")
"""The lengths of uv, vw and wu."""

_x, _y, _z = map(Polynomial.variable, LENGTHS)
TRIANGLE_INEQUALITIES = (Condition(_x + _y - _z), Condition(_y + _z - _x), Condition(_z + _x - _y))

_Maximum = tuple[tuple[Fraction, ...], ...]
_OnEdge = tuple[Polynomial, Mapping[str, _Maximum]]


@dataclass(frozen=True)
class Case:
    """A choice of the greatest term in each maximum, with each edge's e.cost and e.lp under it.

    The polynomials are in the lengths x, y, z and their rounded values p_x, p_y, p_z.
    """

    choice: tuple[int, ...]
    conditions: tuple[Condition, ...]
    e_cost: tuple[Polynomial, ...]
    e_lp: tuple[Polynomial, ...]


@dataclass(frozen=True, order=True)
class Configuration:
    """The signs and weights of a triangle's edges uv, vw, wu; or of the one edge of a pair."""

    signs: SignPattern
    weights: Ray

    @property
    def lengths(self) -> tuple[str, ...]:
        return LENGTHS[: len(self.signs)]

    def allowed(self, model: Model) -> tuple[Condition, ...]:
        """What the model's `where` asks of the lengths."""
        return tuple(
            Condition(self._read(condition.polynomial, edge), condition.strict)
            for edge, sign in enumerate(self.signs)
            if sign in model.edges
            for condition in model.edges[sign].where
        )

    def maxima(self, model: Model) -> list[list[Polynomial]]:
        """The terms of each maximum in the edges' formulas, in the order of a case's choices."""
        return list(self._terms(self._formulas(model)).values())

    def cases(self, model: Model) -> Iterator[Case]:
        """The cases partition the lengths: a tie goes to the earlier term."""
        formulas = self._formulas(model)
        terms = self._terms(formulas)
        for choice in product(*(range(len(maximum)) for maximum in terms)):
            check_time()
            chosen = dict(zip(terms, choice, strict=True))
            conditions = tuple(
                condition
                for maximum, a in chosen.items()
                for condition in first_greatest(terms[maximum], a)
            )
            resolved = [
                polynomial.substitute({name: terms[m][chosen[m]] for name, m in named.items()})
                for polynomial, named in formulas
            ]
            yield Case(choice, conditions, tuple(resolved[::2]), tuple(resolved[1::2]))

    def weighted(self, per_edge: tuple[Polynomial, ...]) -> Polynomial:
        """ALG from the edges' e.cost, or LP from their e.lp."""
        return Polynomial(
            (monomial, value if weight == 1 else weight * value)
            for weight, polynomial in zip(self.weights, per_edge, strict=True)
            if weight
            for monomial, value in polynomial.terms.items()
        )

    def _formulas(self, model: Model) -> list[_OnEdge]:
        """e.cost and e.lp of each edge in turn."""
        return [
            self._on_edge(formula, edge)
            for edge, sign in enumerate(self.signs)
            if (kind := model.edges.get(sign))
            for formula in (kind.cost, kind.lp)
        ]

    def _terms(self, formulas: Sequence[_OnEdge]) -> dict[_Maximum, list[Polynomial]]:
        maxima = sorted({maximum for _, named in formulas for maximum in named.values()})
        monomials = [(), *((name,) for name in self.lengths)]
        return {m: [Polynomial(zip(monomials, t, strict=True)) for t in m] for m in maxima}

    def _read(self, polynomial: Polynomial, edge: int) -> Polynomial:
        """Read an edge's own x, y, z, p, q in the variables of the whole configuration."""
        if len(self.signs) == 1:  # The pivot is an endpoint, and always joins its own cluster.
            return polynomial.substitute({"p": 0}).rename({"y": "x", "z": "x", "q": "p_x"})
        x, y, z = LENGTHS[edge:] + LENGTHS[:edge]
        return polynomial.rename({"x": x, "y": y, "z": z, "p": value_name(y), "q": value_name(z)})

    def _on_edge(self, formula: Formula, edge: int) -> _OnEdge:
        return self._read(formula.polynomial, edge), {
            maximum_name(index): tuple(
                sorted({self._read(term, edge).affine_form(self.lengths) for term in terms})
            )
            for index, terms in enumerate(formula.maxima)
        }


def first_greatest(terms: Sequence[Polynomial], a: int) -> list[Condition]:
    """Where term `a` is the greatest, and no earlier one ties with it."""
    return [Condition(terms[a] - other, strict=b < a) for b, other in enumerate(terms) if b != a]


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
