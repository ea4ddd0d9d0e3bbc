"""e.cost and e.lp on a region of the flat triangles, as SymPy expressions in x, y and z.

With an α there is also the gap: as a formula for each edge, and as numbers at the vertices.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

import sympy
from sympy import Expr

from regions.algebra.formula import Condition, Formula, maximum_name
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point
from regions.analyses.protocol import LENGTHS, ONLY, Edge, Json, SignPattern, weighted_sum
from regions.claim.configuration import Configuration
from regions.claim.scheme import Scheme
from regions.claim.tight_regions import Region
from regions.symbolic.conversion import expression, factored, maximum
from regions.symbolic.substitution import substituted

_X, _Y, _Z = _SYMBOLS = sympy.symbols(LENGTHS)
_P, _Q = sympy.symbols("p q")
_UNIT_WEIGHTS = (Fraction(1),) * 3


@dataclass(frozen=True)
class TightRow:
    """The edges are in the order uv, vw, wu, and have the lengths x, y, z.

    The signs occur in the part of the region where the SymPy relations in `where` hold.
    `gap` has α·e.lp − e.cost, or is empty if there is no α.
    """

    signs: SignPattern
    cost: tuple[Expr, ...]
    lp: tuple[Expr, ...]
    where: tuple[sympy.Rel, ...] = ()
    gap: tuple[Expr, ...] = ()

    @property
    def terms(self) -> list[Expr]:
        """e.cost and e.lp, edge after edge."""
        return [term for pair in zip(self.cost, self.lp, strict=True) for term in pair]


class VertexGap(NamedTuple):
    """α·e.lp − e.cost of the three `edges` at a vertex (x, y), as a limit from inside the region.

    `total` is α·LP − ALG, for the model's ray of weights that makes it least.
    """

    vertex: Point
    signs: SignPattern
    edges: tuple[Fraction, ...]
    total: Fraction

    def to_json(self) -> Json:
        return {
            "vertex": [*map(str, self.vertex)],
            "signs": list(self.signs),
            "edges": [*map(str, self.edges)],
            "total": str(self.total),
        }


def by_sign(scheme: Scheme) -> bool:
    """Whether an edge's formulas and lengths are free of the other two edges' signs."""
    model, (first, *others) = scheme.model, scheme.functions.values()
    restricted = model.exclude or any(kind.where for kind in model.edges.values())
    return not restricted and all(function == first for function in others)


def row_patterns(scheme: Scheme) -> list[SignPattern]:
    """One pattern for each sign where that says it all, and otherwise each pattern that occurs."""
    if by_sign(scheme):
        return [(sign,) * 3 for sign in scheme.model.signs]
    return list(filter(scheme.model.allows, product(scheme.model.signs, repeat=3)))


def tight_rows(scheme: Scheme, region: Region, alpha: Fraction | None = None) -> list[TightRow]:
    """A row for each of `row_patterns` that the model allows somewhere in the region.

    A maximum stays only if it switches in the region.
    """
    # The patterns share each sign's piece and formulas on each edge.
    rounded = {key: _rounded(piece, key[1]) for key, piece in _pieces(scheme, region).items()}
    formulas = {
        (sign, edge): [_resolved(formula, region, edge) for formula in (kind.cost, kind.lp)]
        for sign, kind in scheme.model.edges.items()
        for edge in range(3)
    }
    found = []
    for signs in row_patterns(scheme):
        allowed = Configuration(signs, _UNIT_WEIGHTS).allowed(scheme.model)
        if not allowed or region.meets(allowed):
            p = [rounded[sign, edge] for edge, sign in enumerate(signs)]
            cost, lp = (
                [_on_edge(*formulas[s, e][k], e, p[e - 2], p[e - 1]) for e, s in enumerate(signs)]
                for k in range(2)
            )
            where = (_relation(c) for c in dict.fromkeys(allowed) if region.meets([c.negation]))
            gap = (
                []
                if alpha is None
                else [_gap(alpha, *terms) for terms in zip(cost, lp, strict=True)]
            )
            found.append(TightRow(signs, tuple(cost), tuple(lp), tuple(where), tuple(gap)))
    return found


def vertex_gaps(scheme: Scheme, region: Region, alpha: Fraction) -> Iterator[VertexGap]:
    """For each of `row_patterns`, at the vertices of the part of the region that allows it.

    Where those are one for each sign, a mixed pattern is added if its total is less than theirs.
    """
    model, rays, pieces = scheme.model, scheme.model.rays, _pieces(scheme, region)

    @cache
    def edge(vertex: Point, sign: str, k: int) -> Edge:
        x = (*vertex, sum(vertex))[k]
        return Edge(sign, x, {ONLY: pieces[sign, k].evaluate({"x": x})})

    def gap(vertex: Point, signs: SignPattern) -> VertexGap:
        edges = [edge(vertex, sign, k) for k, sign in enumerate(signs)]
        terms = model.analysis.terms(model, edges, None, Formula.evaluate)
        gaps = tuple(alpha * lp - cost for cost, lp in terms)
        return VertexGap(vertex, signs, gaps, min(weighted_sum(gaps, ray) for ray in rays))

    listed: dict[Point, list[VertexGap]] = {}
    for signs in row_patterns(scheme):
        allowed = Configuration(signs, _UNIT_WEIGHTS).allowed(model)
        for vertex in region.vertices_where(allowed) if allowed else region.vertices:
            listed.setdefault(vertex, []).append(gap(vertex, signs))
    for vertex, gaps in listed.items():
        yield from gaps
        if by_sign(scheme):
            least = (min((g.edges[k], g.signs[k]) for g in gaps) for k in range(3))
            worst = gap(vertex, tuple(sign for _, sign in least))
            if worst.total < min(g.total for g in gaps):
                yield worst


def _pieces(scheme: Scheme, region: Region) -> dict[tuple[str, int], Polynomial]:
    """What each sign's function is on each edge."""
    middles = [(interval.low + interval.high) / 2 for interval in region.intervals]
    return {
        (sign, edge): function.piece_at(middle).polynomial
        for sign, function in scheme.functions.items()
        for edge, middle in enumerate(middles)
    }


@lru_cache(maxsize=2**17)
def _gap(alpha: Fraction, cost: Expr, lp: Expr) -> Expr:
    return expression(alpha) * lp - cost


@lru_cache(maxsize=256)
def greatest(terms: tuple[Polynomial, ...], region: Region, edge: int = 0) -> Expr:
    """The maximum on the region, without the terms that never exceed all the others there."""
    # In a model's formula x is the edge's own length.
    turn = dict(zip(LENGTHS, LENGTHS[edge:] + LENGTHS[:edge], strict=True))
    kept = [term.rename(turn) for term in dict.fromkeys(terms)]
    # Mostly, one term is the greatest at every corner. The terms are affine, so it is throughout.
    heights = [
        [term.evaluate({"x": x, "y": y, "z": x + y}) for x, y in region.vertices] for term in kept
    ]
    if (highest := [max(column) for column in zip(*heights, strict=True)]) in heights:
        return expression(kept[heights.index(highest)])
    for term in kept[::-1]:
        others = [other for other in kept if other != term]
        if not region.meets(Condition(term - other, strict=True) for other in others):
            kept = others
    return maximum(frozenset(map(expression, kept)))


def _resolved(formula: Formula, region: Region, edge: int) -> tuple[Expr, tuple[Expr, ...]]:
    """The formula, and what its maxima come to in the region."""
    maxima = (greatest(terms, region, edge) for terms in formula.maxima)
    return factored(formula.polynomial), tuple(maxima)


@lru_cache(maxsize=2**17)
def _on_edge(formula: Expr, maxima: tuple[Expr, ...], edge: int, p: Expr, q: Expr) -> Expr:
    x, y, z = _SYMBOLS[edge:] + _SYMBOLS[:edge]
    values = {_X: x, _Y: y, _Z: z, _P: p, _Q: q}
    values |= {sympy.Symbol(maximum_name(index)): term for index, term in enumerate(maxima)}
    return substituted(formula, values)


@lru_cache(maxsize=4096)
def _rounded(piece: Polynomial, edge: int) -> Expr:
    formula = factored(piece) if piece.degree > 1 else expression(piece)
    return formula.xreplace({_X: _SYMBOLS[edge]})


def _relation(condition: Condition) -> sympy.Rel:
    constant, rest = expression(condition.polynomial).as_coeff_Add()
    return sympy.Rel(rest, -constant, ">" if condition.strict else ">=").canonical
