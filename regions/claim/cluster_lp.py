"""The analysis of the seeded pivot on the cluster LP. docs/cluster-lp.md derives these formulas.

They use only +, − and ×, so they serve for fractions, polynomials, arrays and SymPy alike.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import permutations
from math import prod
from typing import Any, NamedTuple, TypeAlias

from regions.algebra.formula import Condition
from regions.algebra.polynomial import Polynomial
from regions.errors import InputError

Value: TypeAlias = Any

SIGNS = ("plus", "minus")
CHANCES = ("inside", "outside")
"""The chance of joining the pivot, for a vertex inside the seed and for one outside it."""
FEATURES = ("variance", "frequency")
"""The vectors φ and ψ. Their entries are named variance1, variance2, and so on."""
WHERE_NAMES = ("x1", "x2", "x3", "t")
"""In a model's conditions: the three lengths, and the mass of the sets that hold the triangle."""


class Edge(NamedTuple):
    """An edge of length x, with the values there of its sign's functions, by name."""

    sign: str
    x: Value
    values: Mapping[str, Value]

    @property
    def joins(self) -> Value:
        """μ: if one end is the pivot, the other is in the seed with chance 1 − x."""
        return (1 - self.x) * self.values["inside"] + self.x * self.values["outside"]

    @property
    def lift(self) -> Value:
        """γ: what being in the seed adds to the chance of joining."""
        return self.values["inside"] - self.values["outside"]

    @property
    def budget(self) -> Value:
        """(1 + x)·b, where b is 2·LP less what drawing whole sets costs on this edge."""
        x = self.x
        return 2 * x * x if self.sign == "plus" else (1 - x) * (1 + 2 * x)

    def inner(self, other: Edge, feature: str) -> Value:
        """⟨φ, φ′⟩ or ⟨ψ, ψ′⟩. An entry that one sign lacks is 0."""
        shared = (name for name in self.values if name.startswith(feature) and name in other.values)
        return sum(self.values[name] * other.values[name] for name in shared)


class Round(NamedTuple):
    """What one round does to an edge: its expected cost, and the chance that it is settled.

    Over a pivot's pairs and triples, the terms in `features` add up to a variance and a square.
    """

    cost: Value
    settled: Value
    features: Value


def rounds(edges: Sequence[Edge], together: Value = None) -> list[Round]:
    """For each edge of a triangle, with the pivot opposite; or for one, with the pivot an end."""
    if len(edges) == 1:
        (e,) = edges
        diagonal = e.inner(e, "variance") * e.x * (1 - e.x) + e.inner(e, "frequency")
        return [Round(1 - e.joins if e.sign == "plus" else e.joins, 1, diagonal)]
    found = []
    for i, edge in enumerate(edges):
        j, k = edges[i - 2], edges[i - 1]
        covariance = together - (1 - j.x) * (1 - k.x)
        both = j.joins * k.joins + j.lift * k.lift * covariance
        settled = j.joins + k.joins - both
        features = 2 * (j.inner(k, "variance") * covariance + j.inner(k, "frequency"))
        found.append(Round(settled - both if edge.sign == "plus" else both, settled, features))
    return found


def denominator(edges: Iterable[Edge]) -> Value:
    """Π(1 + x), which is positive and clears the budgets."""
    return prod(1 + edge.x for edge in edges)


def cleared(edges: Sequence[Edge], together: Value = None) -> tuple[Value, Value]:
    """ALG = 2C and LP = B + C, each times the `denominator`.

    C is the cost with the feature terms, and B the budget that is settled. The claim C ≤ κ·B, for
    κ = α/(2 − α), is then α·LP − ALG ≥ 0. C may be negative, and then the claim holds.
    """
    outcomes = rounds(edges, together)
    cost = denominator(edges) * sum(outcome.cost + outcome.features for outcome in outcomes)
    budget = sum(
        edge.budget * denominator([*edges[:i], *edges[i + 1 :]]) * outcome.settled
        for i, (edge, outcome) in enumerate(zip(edges, outcomes, strict=True))
    )
    return 2 * cost, budget + cost


def alg_and_lp(edges: Sequence[Edge], together: Value = None) -> tuple[Value, Value]:
    """2C and B + C themselves, for values that can be divided."""
    alg, lp = cleared(edges, together)
    return alg / denominator(edges), lp / denominator(edges)


def require_factor(alpha: Fraction) -> None:
    if not 0 <= alpha < 2:
        raise InputError(
            f"alpha: the cluster LP's analysis needs a factor below 2, not {alpha}; "
            "drawing whole sets alone already gives 2"
        )


class Range(NamedTuple):
    """max(`lower`) ≤ t ≤ min(`upper`), on the lengths that meet the `conditions`."""

    conditions: tuple[Condition, ...]
    lower: tuple[Polynomial, ...]
    upper: tuple[Polynomial, ...]


def together_range(where: Iterable[Condition], lengths: Sequence[str]) -> Range:
    """What the LP and a model's `where` allow, in the variables `lengths` and sorted by them."""
    conditions: set[Polynomial] = set()
    lower: set[Polynomial] = set()
    upper: set[Polynomial] = set()
    for h in _in_every_order(where, lengths):
        slope, rest = h.coefficient("t"), h.substitute({"t": 0})
        if slope:
            (lower if slope > 0 else upper).add(-rest / slope)
        else:
            conditions.add(h)
    rows = (sorted(row, key=lambda h: h.affine_form(lengths)) for row in (conditions, lower, upper))
    plain, below, above = map(tuple, rows)
    return Range(tuple(map(Condition, plain)), below, above)


def _in_every_order(where: Iterable[Condition], lengths: Sequence[str]) -> Iterator[Polynomial]:
    x1, x2, _, t = map(Polynomial.variable, WHERE_NAMES)
    # The sets that hold a vertex have mass 1; they hold both others, a given one, or neither.
    for h in (t, 1 - x1 - t, x1 + x2 + t - 1, *(condition.polynomial for condition in where)):
        for order in permutations(lengths):
            yield h.rename(dict(zip(WHERE_NAMES[:3], order, strict=True)))
