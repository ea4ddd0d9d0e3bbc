"""Models: the kinds of edge, their e.cost and e.lp, and the weights that a triangle may carry."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations_with_replacement, permutations

from regions.algebra.formula import Condition, Formula
from regions.claim import cluster_lp

SignPattern = tuple[str, ...]
Ray = tuple[Fraction, ...]

CUSTOM = "custom"
PIVOT, CLUSTER_LP = "pivot", "cluster-lp"
"""The analyses: of LP-Pivot, and of the seeded pivot on the cluster LP."""


@dataclass(frozen=True)
class EdgeKind:
    """Formulas in the edge's length x, the other lengths y and z, and their rounded values p, q."""

    cost: Formula
    lp: Formula
    where: tuple[Condition, ...] = ()


@dataclass(frozen=True)
class Model:
    """`name` is its author's text; `identity` is the built-in model that it equals, or CUSTOM.

    The analysis CLUSTER_LP has its formulas in `cluster_lp`, and so no `edges`. `where` may narrow
    its triangles. `notes` say how its file was read, where that is in doubt.
    """

    name: str
    edges: Mapping[str, EdgeKind]
    weights: tuple[Ray, ...] = ((Fraction(1),) * 3,)
    exclude: tuple[SignPattern, ...] = ()
    identity: str = CUSTOM
    analysis: str = PIVOT
    where: tuple[Condition, ...] = ()
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)

    @property
    def signs(self) -> tuple[str, ...]:
        return cluster_lp.SIGNS if self.analysis == CLUSTER_LP else tuple(self.edges)

    @property
    def rays(self) -> tuple[Ray, ...]:
        """The weights, closed under permutation."""
        return tuple(sorted({ray for w in self.weights for ray in permutations(w)}, reverse=True))

    @property
    def sign_patterns(self) -> tuple[SignPattern, ...]:
        """The patterns that occur, each in one order."""
        return tuple(filter(self.allows, combinations_with_replacement(self.signs, 3)))

    def allows(self, signs: SignPattern) -> bool:
        return all(sorted(signs) != sorted(excluded) for excluded in self.exclude)
