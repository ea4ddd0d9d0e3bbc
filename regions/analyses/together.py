"""The range of t, the further variable that an analysis may give a triangle."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

from regions.algebra.formula import Condition
from regions.algebra.polynomial import Polynomial

WHERE_NAMES = ("x1", "x2", "x3", "t")
"""In a condition on a whole triangle: its three lengths, in any order, and t."""


class Range(NamedTuple):
    """max(`lower`) ≤ t ≤ min(`upper`), on the lengths that meet the `conditions`."""

    conditions: tuple[Condition, ...]
    lower: tuple[Polynomial, ...]
    upper: tuple[Polynomial, ...]

    def ends_at(self, lengths: Mapping[str, Fraction]) -> tuple[Fraction, Fraction] | None:
        """The least and the greatest t, or None if these lengths allow no t."""
        least = max(bound.evaluate(lengths) for bound in self.lower)
        greatest = min(bound.evaluate(lengths) for bound in self.upper)
        allowed = all(condition.holds(lengths) for condition in self.conditions)
        return (least, greatest) if allowed and least <= greatest else None


def together_range(
    bounds: Iterable[Polynomial], lengths: Sequence[str], symbols: Sequence[str]
) -> Range:
    """Where each bound is ≥ 0 in every order of the `lengths`. `symbols` are free parameters."""
    conditions: set[Polynomial] = set()
    lower: set[Polynomial] = set()
    upper: set[Polynomial] = set()
    for bound in bounds:
        for order in permutations(lengths):
            h = bound.rename(dict(zip(WHERE_NAMES[:3], order, strict=True)))
            slope, rest = h.coefficient("t"), h.substitute({"t": 0})
            if slope:
                (lower if slope > 0 else upper).add(-rest / slope)
            else:
                conditions.add(h)
    variables = *symbols, *lengths
    rows = (
        sorted(row, key=lambda h: h.affine_form(variables)) for row in (conditions, lower, upper)
    )
    plain, below, above = map(tuple, rows)
    return Range(tuple(map(Condition, plain)), below, above)
