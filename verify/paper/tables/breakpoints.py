"""Triangles whose three lengths are breakpoints, and the sides from which each is approached."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from regions.algebra.piecewise import UNIT, Interval, Piecewise
from regions.algebra.polytope import HalfSpace, closure
from regions.claim.scheme import Scheme
from regions.claim.tight_regions import Region, tight_regions

Lengths = tuple[Fraction, ...]

# x ≤ y ≤ z ≤ x + y
_ORDERED = [HalfSpace(form, False) for form in ((0, -1, 1, 0), (0, 0, -1, 1), (0, 1, 1, -1))]


class Limit(NamedTuple):
    """A length, approached from the `side` "-" or "+"; or with "", the length itself."""

    length: Fraction
    side: str = ""

    @staticmethod
    def read(text: str) -> Limit:
        number = text.rstrip("+-")
        return Limit(Fraction(number), text[len(number) :])

    def of(self, function: Piecewise) -> Fraction:
        """The function's limit."""
        for piece in function.pieces:
            low, high = piece.interval.low, piece.interval.high
            if self.side and self.length in Interval(low, high, self.side == "+", self.side == "-"):
                return piece(self.length)
        return function(self.length)

    def __str__(self) -> str:
        return f"{self.length} {self.side} \\delta" if self.side else str(self.length)


Approach = tuple[Limit, ...]


def breakpoints(scheme: Scheme) -> list[Fraction]:
    return sorted({b for function in scheme.functions.values() for b in function.breakpoints})


def jumps(scheme: Scheme) -> list[Fraction]:
    return [b for b in breakpoints(scheme) if len(_sides(scheme, b)) > 1]


def slack_tuples(scheme: Scheme) -> list[Lengths]:
    """The breakpoints x ≤ y ≤ z with z < x + y."""
    return [t for t in combinations_with_replacement(breakpoints(scheme), 3) if t[2] < t[0] + t[1]]


def in_lemma_3(lengths: Lengths, alpha: Fraction) -> bool:
    """Lemma 3 holds for any rounded values, and so for every limit at these lengths."""
    return all(1 / alpha <= length <= 1 - 1 / alpha for length in lengths)


def approaches(scheme: Scheme, lengths: Lengths) -> Iterator[Approach]:
    """The limits that triangles with x ≤ y ≤ z can take at these lengths."""
    for choice in product(*(_sides(scheme, length).items() for length in lengths)):
        # These triangles form a convex set, so if there is one, they come arbitrarily near.
        if closure([interval for _, interval in choice], _ORDERED):
            yield tuple(limit for limit, _ in choice)


def slack_limits(scheme: Scheme, alpha: Fraction) -> list[Approach]:
    """The limits at the slack tuples that Lemma 3 leaves."""
    left = (lengths for lengths in slack_tuples(scheme) if not in_lemma_3(lengths, alpha))
    return [approach for lengths in left for approach in approaches(scheme, lengths)]


def tight_limits(scheme: Scheme, alpha: Fraction) -> list[Approach]:
    """The limits at tight tuples that neither Lemma 3 nor the closure of a region covers.

    Only slack triangles may come near such a limit, and then no region leads to it.
    """
    regions = tight_regions(scheme).regions
    return [
        approach
        for lengths in combinations_with_replacement(breakpoints(scheme), 3)
        if lengths[2] == lengths[0] + lengths[1] and not in_lemma_3(lengths, alpha)
        for approach in approaches(scheme, lengths)
        if not any(_borders(scheme, region, approach) for region in regions)
    ]


def _borders(scheme: Scheme, region: Region, approach: Approach) -> bool:
    """Whether the region's closure holds these lengths, and its pieces take these values there."""
    return all(
        i.low <= limit.length <= i.high
        and function.piece_at(i.middle)(limit.length) == limit.of(function)
        for limit, i in zip(approach, region.intervals, strict=True)
        for function in scheme.functions.values()
    )


def _sides(scheme: Scheme, at: Fraction) -> dict[Limit, Interval]:
    """The distinct limits at a breakpoint, each with the lengths from which it is taken."""
    below, above = Limit(at, "-"), Limit(at, "+")
    left, right = (all(s.of(f) == f(at) for f in scheme.functions.values()) for s in (below, above))
    if left and right:
        return {Limit(at): UNIT}
    sides = {below: Interval(UNIT.low, at, True, left), above: Interval(at, UNIT.high, right, True)}
    return sides if left or right else {**sides, Limit(at): Interval(at, at)}
