"""The three kinds of table, derived from a scheme and laid beside the printed entries."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction

from sympy import Expr

from regions.algebra.polytope import Point
from regions.claim.scheme import Scheme
from regions.claim.signs import tuple_text
from regions.claim.tight_regions import Region, tight_regions
from regions.symbolic.conversion import Term, edge_terms, expression, polynomial
from regions.symbolic.tight_rows import tight_rows
from verify.ledger import latex, number
from verify.paper.notation import MINUS, PIVOTS, PLUS, x, y, z
from verify.paper.tables.breakpoints import Approach, Limit, slack_limits, tight_limits
from verify.paper.tables.layout import ComparedCell, ComparedRow, ComparedTable

SIGNS = {PLUS: "$+$", MINUS: "$-$"}

_QUANTITIES = [(name, pivot) for pivot in PIVOTS for name in ("cost", "lp")]
_SIDES = {"-": "-below", "+": "-above", "": ""}

Entries = Sequence[Sequence[Term]]
"""The + row and the − row."""


def formula_table(index: int, scheme: Scheme, printed: Mapping[str, Entries]) -> ComparedTable:
    """Tables 1 and 4."""
    derived = {region.name: _formulas(scheme, region) for region in tight_regions(scheme).regions}
    columns = [f"{name}-{pivot}" for name, pivot in _QUANTITIES]
    rows = [
        row
        for name in {**printed, **derived}
        for row in _rows(
            f"table-{index}.{f'region-{name.lower()}' if name in printed else 'regions'}",
            (name,),
            columns,
            printed.get(name),
            derived.get(name),
        )
    ]
    heads = tuple(rf"$\mathit{{e.{name}}}_{pivot}$" for name, pivot in _QUANTITIES)
    caption = "Cost and LP charge of each edge of a tight triangle, by region and sign."
    return ComparedTable(index, caption, ("Region", "Sign"), heads, tuple(rows))


def extremal_table(
    index: int, scheme: Scheme, alpha: Fraction, printed: Mapping[tuple[str, str], Sequence[str]]
) -> ComparedTable:
    """Tables 2 and 5."""
    regions = {region.name: region for region in tight_regions(scheme).regions}
    entries = {(name, read_point(at)): _numbers(rows) for (name, at), rows in printed.items()}
    rows: list[ComparedRow] = []
    for name, point in dict.fromkeys([*entries, *extremal_points(scheme)]):
        entry = entries.get((name, point))
        slug = f"region-{name.lower()}.{_at(map(Limit, point))}" if entry else "extremal-points"
        derived = _at_corner(scheme, alpha, regions[name], point) if name in regions else None
        labels = (name, f"${tuple_text(point)}$")
        rows += _rows(f"table-{index}.{slug}", labels, PIVOTS, entry, derived)
    caption = "Each edge's margin at the corners of the regions whose formulas are affine."
    return ComparedTable(index, caption, ("Region", "$(x, y)$", "Sign"), _heads(alpha), tuple(rows))


def limit_table(
    index: int, scheme: Scheme, alpha: Fraction, printed: Mapping[str, Sequence[str]]
) -> ComparedTable:
    """Tables 3 and 6."""
    entries = {read_approach(at): _numbers(rows) for at, rows in printed.items()}
    slugs = {
        **dict.fromkeys(slack_limits(scheme, alpha), "limits"),
        **dict.fromkeys(tight_limits(scheme, alpha), "limits-at-tight-tuples"),
        **{approach: _at(approach) for approach in entries},
    }
    rows = [
        row
        for approach in {**entries, **slugs}
        for row in _rows(
            f"table-{index}.{slugs[approach]}",
            (f"${tuple_text(approach)}$",),
            PIVOTS,
            entries.get(approach),
            limit_margins(scheme, alpha, approach),
        )
    ]
    caption = "Each edge's margin when all three lengths are breakpoints, with one-sided limits."
    return ComparedTable(index, caption, ("$(x, y, z)$", "Sign"), _heads(alpha), tuple(rows))


def affine_regions(scheme: Scheme) -> list[Region]:
    return [
        region
        for region in tight_regions(scheme).regions
        if all(
            term.is_polynomial() and polynomial(term).degree <= 1
            for row in _formulas(scheme, region)
            for term in row
        )
    ]


def extremal_points(scheme: Scheme) -> list[tuple[str, Point]]:
    return [(region.name, v) for region in affine_regions(scheme) for v in sorted(region.vertices)]


def limit_margins(scheme: Scheme, alpha: Fraction, approach: Approach) -> list[list[Expr]]:
    """α e.lp − e.cost of the three edges, for each sign."""
    lengths, margins = [limit.length for limit in approach], []
    for sign in SIGNS:
        rounded = [limit.of(scheme.functions[sign]) for limit in approach]
        edges = edge_terms(scheme.model, (sign,) * 3, lengths, rounded)
        margins.append([expression(alpha) * edge.lp - edge.cost for edge in edges])
    return margins


def read_point(text: str) -> Point:
    return tuple(map(Fraction, text.split()))


def read_approach(text: str) -> Approach:
    return tuple(map(Limit.read, text.split()))


def _formulas(scheme: Scheme, region: Region) -> list[list[Expr]]:
    terms = {row.signs: row.terms for row in tight_rows(scheme, region)}
    return [terms[(sign,) * 3] for sign in SIGNS]


def _at_corner(scheme: Scheme, alpha: Fraction, region: Region, point: Point) -> Entries:
    """The region's own formulas serve at a corner, even one that is not in the region."""
    at = dict(zip((x, y, z), map(expression, (*point, sum(point))), strict=True))
    return [
        [
            (expression(alpha) * lp - cost).xreplace(at)
            for cost, lp in zip(row[::2], row[1::2], strict=True)
        ]
        for row in _formulas(scheme, region)
    ]


def _rows(
    claim: str,
    labels: tuple[str, ...],
    columns: Sequence[str],
    printed: Entries | None,
    derived: Entries | None,
) -> Iterator[ComparedRow]:
    for k, (sign, symbol) in enumerate(SIGNS.items()):
        left, right = (
            map(expression, e[k]) if e else [None] * len(columns) for e in (printed, derived)
        )
        ids = [f"{claim}.{sign}.{column}" if printed else claim for column in columns]
        cells = tuple(ComparedCell(*cell) for cell in zip(left, right, ids, strict=True))
        yield ComparedRow((*labels, symbol), cells, missing=not printed)


def _numbers(rows: Sequence[str]) -> Entries:
    return [[number(entry) for entry in row.split()] for row in rows]


def _at(limits: Iterable[Limit]) -> str:
    return "at-" + "-".join(str(length).replace("/", "-") + _SIDES[side] for length, side in limits)


def _heads(alpha: Fraction) -> tuple[str, ...]:
    return tuple(
        rf"${latex(alpha)}\,\mathit{{e.lp}}_{pivot} - \mathit{{e.cost}}_{pivot}$"
        for pivot in PIVOTS
    )
