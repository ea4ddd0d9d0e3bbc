"""Half-open polytopes in integer arithmetic: emptiness, vertices and triangulation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product
from math import gcd, lcm
from operator import mul
from typing import NamedTuple

from regions.algebra.formula import Condition
from regions.algebra.piecewise import Interval
from regions.clock import check_time

Point = tuple[Fraction, ...]


def over_common_denominator(numbers: Iterable[int | Fraction]) -> tuple[list[int], int]:
    """The numerators, and their denominator."""
    values = list(numbers)
    denominator = lcm(*(value.denominator for value in values))
    return [v.numerator * (denominator // v.denominator) for v in values], denominator


def centre_of(points: Sequence[Point]) -> Point:
    return tuple(Fraction(sum(axis), len(points)) for axis in zip(*points, strict=True))


class HalfSpace(NamedTuple):
    """c₀ + c₁x₁ + … ≥ 0, or > 0 when strict. That is `scale` times the condition it came from."""

    form: tuple[int, ...]
    strict: bool
    scale: int = 1

    @staticmethod
    def of(condition: Condition, variables: Sequence[str]) -> HalfSpace:
        form, scale = over_common_denominator(condition.polynomial.affine_form(variables))
        return HalfSpace(tuple(form), condition.strict, scale)


@dataclass(frozen=True)
class Polytope:
    """The closure of a nonempty cell, of any dimension.

    The vertices are `numerators` over `denominator`, in lexicographic order. Bit j of a vertex's
    `incidence` says that it lies on bounding hyperplane j.
    """

    numerators: tuple[tuple[int, ...], ...]
    denominator: int
    incidence: tuple[int, ...]

    @property
    def vertices(self) -> tuple[Point, ...]:
        return tuple(tuple(Fraction(c, self.denominator) for c in v) for v in self.numerators)

    @property
    def centre(self) -> Point:
        """The mean of the vertices. It lies in the cell itself, whatever is open."""
        return centre_of(self.vertices)

    def simplices(self) -> list[tuple[int, ...]]:
        """The pulling triangulation from the least vertex, as sorted tuples of vertex indices."""
        planes = {
            sum(1 << v for v, bits in enumerate(self.incidence) if bits >> plane & 1)
            for plane in range(max(self.incidence).bit_length())
        }

        @cache
        def pull(face: int) -> list[tuple[int, ...]]:
            least = face & -face
            apex = (least.bit_length() - 1,)
            if face == least:
                return [apex]
            proper = {face & plane for plane in planes} - {face}
            return [
                apex + simplex
                for facet in proper
                if not facet & least and not any(facet & f == facet != f for f in proper)
                for simplex in pull(facet)
            ]

        return sorted(pull((1 << len(self.numerators)) - 1))


class TooManyVertices(Exception):
    """`closure` has passed the number that it was allowed."""


def closure(
    box: Sequence[Interval], half_spaces: Iterable[HalfSpace], most: int | None = None
) -> Polytope | None:
    """The closure of the cell that the half-spaces cut from a box, or None if the cell is empty."""
    if any(interval.empty for interval in box):
        return None
    ends, denominator = over_common_denominator(e for i in box for e in (i.low, i.high))
    sides = [
        [(low, 3 << 2 * axis)] if low == high else [(low, 1 << 2 * axis), (high, 2 << 2 * axis)]
        for axis, (low, high) in enumerate(zip(ends[::2], ends[1::2], strict=True))
    ]
    # A vertex is (w, wx₁, wx₂, …) with w > 0, so that clipping needs no division.
    vertices = {
        (denominator, *(end for end, _ in corner)): sum(bits for _, bits in corner)
        for corner in product(*sides)
    }
    strict = sum(
        (not i.low_closed) << 2 * axis | (not i.high_closed) << 2 * axis + 1
        for axis, i in enumerate(box)
    )
    for plane, half_space in enumerate(half_spaces, 2 * len(box)):
        vertices = _clip(vertices, half_space.form, 1 << plane)
        if most is not None and len(vertices) > most:
            raise TooManyVertices
        strict |= half_space.strict << plane
    for bits in vertices.values():
        strict &= bits
    if strict or not vertices:  # The whole closure lies on an excluded hyperplane.
        return None
    denominator = lcm(*(vertex[0] for vertex in vertices))
    ordered = sorted(
        (tuple(c * (denominator // vertex[0]) for c in vertex[1:]), bits)
        for vertex, bits in vertices.items()
    )
    return Polytope(tuple(v for v, _ in ordered), denominator, tuple(b for _, b in ordered))


def _clip(
    vertices: dict[tuple[int, ...], int], form: tuple[int, ...], plane: int
) -> dict[tuple[int, ...], int]:
    """One step of the double description method."""
    heights = [(sum(map(mul, form, v)), v, bits) for v, bits in vertices.items()]
    kept = {v: bits if height else bits | plane for height, v, bits in heights if height >= 0}
    for depth, outside, outside_bits in heights:
        if depth >= 0:
            continue
        if len(heights) > 100:  # Only many variables make this slow.
            check_time()
        for height, inside, inside_bits in heights:
            shared = outside_bits & inside_bits
            if height <= 0 or shared.bit_count() < len(form) - 2:
                continue
            # Two vertices span an edge when no third lies on all the planes that they share.
            if [b & shared for b in vertices.values()].count(shared) == 2:
                crossing = [height * a - depth * b for a, b in zip(outside, inside, strict=True)]
                divisor = gcd(*crossing)
                kept[tuple(c // divisor for c in crossing)] = shared | plane
    return kept
