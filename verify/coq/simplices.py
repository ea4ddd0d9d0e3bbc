"""A certificate's triangulation, for Coq: each simplex by exchanges, and a proof that they cover.

Coq knows nothing of triangulations. It is shown hyperplanes that divide the region until each part
lies within one simplex.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from math import gcd
from operator import mul
from typing import Any

from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial, Rational
from regions.algebra.polytope import HalfSpace, closure, over_common_denominator
from regions.clock import check_time
from verify.coq.farkas import Form, combination, combination_term
from verify.coq.source import expr, listed

Projective = tuple[int, ...]
"""A point (1, x₁, x₂, …) or an affine form, scaled to integers: only signs are asked of it."""


@dataclass(frozen=True)
class Simplex:
    """Vertex k is `slots[k]` of the projective `basis`, which the `exchanges` lead to.

    Row j of `inverse` is the weight of basis vector j in a point.
    """

    vertices: Sequence[Projective]
    exchanges: Sequence[tuple[int, Sequence[int]]]
    slots: Sequence[int]
    basis: Sequence[Sequence[int]]
    inverse: Sequence[Form]

    @staticmethod
    def of(vertices: Sequence[Projective]) -> Simplex:
        size = range(len(vertices[0]))
        basis = [[int(i == j) for i in size] for j in size]
        inverse: list[Form] = [tuple(map(Fraction, row)) for row in basis]
        exchanges, slots = [], list[int]()
        for vertex in vertices:
            column = _primitive(sum(map(mul, row, vertex)) for row in inverse)
            j = next(j for j in size if column[j] and j not in slots)
            basis[j] = [sum(map(mul, column, entries)) for entries in zip(*basis, strict=True)]
            pivot = tuple(Fraction(c, column[j]) for c in inverse[j])
            inverse = [
                pivot if i == j else tuple(a - c * b for a, b in zip(row, pivot, strict=True))
                for i, (c, row) in enumerate(zip(column, inverse, strict=True))
            ]
            exchanges.append((j, column))
            slots.append(j)
        # A flat simplex has no use for the other directions.
        exchanges += [(j, ()) for j in size if j not in slots]
        return Simplex(vertices, exchanges, slots, basis, inverse)

    @cached_property
    def facets(self) -> list[Projective]:
        return [_primitive(self.inverse[j]) for j in self.slots]

    def term(self, refinement: Any) -> str:
        exchanges = (f"Exchange {j} {listed(column)}%Z" for j, column in self.exchanges)
        weights = [self.basis[j][0] for j in self.slots]
        return f"Simplex {listed(exchanges)} {self._refinement(refinement, weights)}"

    def _refinement(self, node: Any, weights: list[int]) -> str:
        """A projective vertex is its point times its weight."""
        if node == "bernstein":
            return "Coefficients"
        i, j, text, first, second = node
        t = Fraction(text)
        a, b = _primitive([(1 - t) / weights[i], t / weights[j]])
        middle = a * weights[i] + b * weights[j]
        parts = (
            self._refinement(part, [*weights[:k], middle, *weights[k + 1 :]])
            for part, k in ((first, j), (second, i))
        )
        return f"(Bisect {self.slots[i]} {self.slots[j]} {a} {b} {' '.join(parts)})"

    def weights(self, hypotheses: Sequence[Form]) -> str:
        """Each weight as a combination of the hypotheses, and then the error from both sides."""
        size = range(len(self.basis))
        spare = [j for j in size if j not in self.slots]
        weights = [tuple(0 for _ in size) if j in spare else self.inverse[j] for j in size]
        under = [
            tuple(sum(self.basis[j][i] * self.inverse[j][k] for j in spare) for k in size)
            for i in (size if spare else ())
        ]
        over = [tuple(-c for c in form) for form in under]
        return " ".join(
            listed(combination_term(combination(hypotheses, form)) for form in forms)
            for forms in (weights, over, under)
        )


def simplices_term(
    box: Sequence[Interval],
    constraints: Sequence[HalfSpace],
    hypotheses: Sequence[Form],
    refinements: Sequence[Any],
) -> str:
    """The checker's `Simplices`, for the region that the constraints cut from the box."""
    region = closure(box, constraints)
    if region is None:
        raise RuntimeError("the region of a simplices leaf is empty")
    corners = [_primitive((1, *p)) for p in region.vertices]
    simplices = [Simplex.of([corners[k] for k in indices]) for indices in region.simplices()]

    @cache
    def cuts(plane: Projective, k: int) -> bool:
        heights = [_height(plane, vertex) for vertex in simplices[k].vertices]
        return min(heights) < 0 < max(heights)

    def cover(planes: list[Projective], candidates: Iterable[int]) -> str:
        check_time()
        part = closure(box, [*constraints, *(HalfSpace(plane, False) for plane in planes)])
        points = [(part.denominator, *p) for p in part.numerators] if part else []
        crossing: dict[int, list[Projective]] = {}
        for k in candidates:
            heights = {h: [_height(h, p) for p in points] for h in simplices[k].facets}
            if all(min(row) >= 0 for row in heights.values()):
                return f"(Within {k} {simplices[k].weights([*planes, *hypotheses])})"
            if all(max(row) > 0 for row in heights.values()):
                crossing[k] = [h for h, row in heights.items() if min(row) < 0]
        # The fewer simplices a hyperplane cuts, the fewer parts there will be.
        plane = min(
            dict.fromkeys(h for facets in crossing.values() for h in facets),
            key=lambda h: sum(cuts(h, k) for k in crossing),
        )
        sides = (cover([side, *planes], crossing) for side in (plane, tuple(-c for c in plane)))
        return f"(Divide {_affine_expr(plane)} {' '.join(sides)})"

    terms = (s.term(node) for s, node in zip(simplices, refinements, strict=True))
    return f"(Simplices {listed(terms)} {cover([], range(len(simplices)))})"


def _height(form: Projective, point: Projective) -> int:
    return sum(map(mul, form, point))


def _primitive(numbers: Iterable[Rational]) -> Projective:
    """The least integers in the same proportion."""
    whole, _ = over_common_denominator(numbers)
    divisor = gcd(*whole)
    return tuple(c // divisor for c in whole)


def _affine_expr(form: Sequence[int]) -> str:
    names = [f"x{i}" for i in range(len(form) - 1)]
    monomials = [(), *((name,) for name in names)]
    return expr(Polynomial(zip(monomials, map(Fraction, form), strict=True)), names)
