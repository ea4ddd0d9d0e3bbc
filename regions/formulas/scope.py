"""What the names of parameters mean, where some of them are left free."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.formulas.tree import Tree, substituted


@dataclass(frozen=True)
class Scope:
    """A parameter has one of the `values`, or is one of the `terms` in the symbols of the `box`.

    Each polynomial in the symbols that a formula divides by joins the `divisors`, with the sign
    that makes it positive at the centre. Whoever uses the formula must prove that it stays so.
    """

    values: Mapping[str, Fraction] = field(default_factory=dict)
    terms: Mapping[str, Tree] = field(default_factory=dict)
    box: Mapping[str, Interval] = field(default_factory=dict)
    divisors: list[Polynomial] = field(default_factory=list)

    def __iter__(self) -> Iterator[str]:
        return iter([*self.values, *self.terms])

    @property
    def centre(self) -> dict[str, Fraction]:
        return {symbol: on.middle for symbol, on in self.box.items()}

    def unfolded(self, tree: Tree) -> Tree:
        return substituted(tree, self.terms) if self.terms else tree

    def without(self, names: Collection[str]) -> Scope:
        """For a formula whose own variables have these names."""
        return replace(
            self,
            values={name: value for name, value in self.values.items() if name not in names},
            terms={name: term for name, term in self.terms.items() if name not in names},
        )


NO_SCOPE = Scope()
