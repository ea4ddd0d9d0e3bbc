"""A scheme's regions and their formulas, laid out as text, LaTeX and HTML."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape as escape_html
from itertools import groupby

from sympy import Expr

from pivotproof.report.formula_text import latex_of, text_of
from pivotproof.report.latex import booktabs, escape
from pivotproof.tables import aligned
from regions.analyses.protocol import LENGTHS
from regions.claim.configuration import EDGES
from regions.claim.signs import MARKS, pattern_text, tuple_text
from regions.claim.tight_regions import Region
from regions.symbolic.tight_rows import TightRow

PIVOTS = "wuv"
_SIGNS = {sign: f"${mark}$" for sign, mark in MARKS.items()}
_HEADS = [rf"$\mathit{{e.{name}}}_{pivot}$" for pivot in PIVOTS for name in ("cost", "lp")]
# What fits on a page of the article class.
_PAGE_REGIONS, _PAGE_ROWS, _PAGE_CHARACTERS = 14, 27, 48
_INTERVAL_CHARACTERS, _PATTERN_CHARACTERS = 10, 8


@dataclass(frozen=True)
class RegionTable(Region):
    """A region with its rows."""

    rows: tuple[TightRow, ...]

    def to_json(self) -> dict[str, object]:
        return {
            "name": self.name,
            "vertices": [[str(x), str(y)] for x, y in self.vertices],
            "intervals": dict(zip(LENGTHS, map(str, self.intervals), strict=True)),
            "rows": [
                {
                    "signs": list(row.signs),
                    "cost": [*map(text_of, row.cost)],
                    "lp": [*map(text_of, row.lp)],
                    "where": [*map(text_of, row.where)],
                }
                for row in self.rows
            ],
        }


def text_lines(tables: Sequence[RegionTable], by_sign: bool) -> Iterator[str]:
    for table in tables:
        ranges = (f"{v} ∈ {i}" for v, i in zip(LENGTHS, table.intervals, strict=True))
        yield ""
        yield f"{_title(table)}: {', '.join(ranges)}"
        yield f"  vertices (x, y): {', '.join(map(tuple_text, table.vertices))}"
        if not table.rows:
            yield "  The model allows no triangle here."
            continue
        grid = [["sign" if by_sign else "signs", "edge", "e.cost", "e.lp"]]
        for row in table.rows:
            signs = pattern_text(row.signs[:1])[1:-1] if by_sign else pattern_text(row.signs)
            where = f" if {' and '.join(map(text_of, row.where))}" if row.where else ""
            labels = [signs + where, "", ""]
            for label, edge, cost, lp in zip(labels, EDGES, row.cost, row.lp, strict=True):
                grid.append([label, edge, text_of(cost), text_of(lp)])
        yield from (f"  {line}" for line in aligned(grid, gap="   "))


def latex_lines(tables: Sequence[RegionTable], by_sign: bool) -> Iterator[str]:
    """Tabulars that each fit a page: first where the regions lie, then their formulas."""
    yield from _places(tables)
    for page in _pages(tables):
        for shown in _columns([row for _, row in page], by_sign):
            heads = [["Region", "Sign" if by_sign else "Signs", *_HEADS[shown]]]
            groups = [
                [
                    ["" if k else name, _label(row, by_sign), *map(_math, row.terms[shown])]
                    for k, (_, row) in enumerate(group)
                ]
                for name, group in groupby(page, key=lambda entry: entry[0])
            ]
            # A formula that stands alone may need the table's own margins too.
            alignment = "ll" + "r" * count if (count := len(_HEADS[shown])) > 1 else "@{}llr@{}"
            yield from _centred(booktabs(alignment, heads, groups))


def html_lines(tables: Sequence[RegionTable], by_sign: bool) -> Iterator[str]:
    """With mathematics between dollar signs, which a notebook typesets."""

    def line(tag: str, cells: Sequence[str]) -> str:
        style = ' style="white-space: nowrap"'
        return f"<tr>{''.join(f'<{tag}{style}>{escape_html(c)}</{tag}>' for c in cells)}</tr>"

    for table in tables:
        x, y, z, vertices = _place(table)
        yield f"<p><b>{_title(table)}</b>: $x$ in {x}, $y$ in {y}, $z$ in {z}; {vertices}</p>"
        yield "<table>" + line("th", ["Sign" if by_sign else "Signs", *_HEADS])
        for row in table.rows:
            label = _label(row, by_sign).replace(r"\_", "_")
            yield line("td", [label, *map(_math, row.terms)])
        yield "</table>"


def _title(region: Region) -> str:
    return f"{('Point', 'Segment', 'Region')[region.dimension]} {region.name}"


def _place(region: Region) -> list[str]:
    vertices = ", ".join(f"${tuple_text(vertex)}$" for vertex in region.vertices)
    return [*(f"${interval}$" for interval in region.intervals), vertices]


def _places(tables: Sequence[RegionTable]) -> Iterator[str]:
    """Long intervals stand above the vertices, and not beside them."""
    places = [[table.name, *_place(table)] for table in tables]
    alignment, size = "llllp{4.5cm}", _PAGE_REGIONS
    head = ["Region", "$x$", "$y$", "$z = x + y$", "Vertices $(x, y)$"]
    if any(len(str(interval)) > _INTERVAL_CHARACTERS for t in tables for interval in t.intervals):
        alignment, size = "ll", _PAGE_REGIONS * 2 // 3
        head = ["Region", "$x$, $y$ and $z = x + y$; vertices $(x, y)$"]
        places = [
            [name, rf"\parbox[t]{{9cm}}{{\raggedright {x}, {y}, {z};\par {vertices}\strut}}"]
            for name, x, y, z, vertices in places
        ]
    for start in range(0, len(places), size):
        yield from _centred(booktabs(alignment, [head], [places[start : start + size]]))


def _pages(tables: Sequence[RegionTable]) -> Iterator[list[tuple[str, TightRow]]]:
    """A region is split only if it fills a page by itself."""
    page: list[tuple[str, TightRow]] = []
    for table in tables:
        for start in range(0, len(table.rows), _PAGE_ROWS):
            part = [(table.name, row) for row in table.rows[start : start + _PAGE_ROWS]]
            if len(page) + len(part) > _PAGE_ROWS:
                yield page
                page = []
            page += part
    if page:
        yield page


def _columns(rows: Sequence[TightRow], by_sign: bool) -> list[slice]:
    """All six columns side by side if they fit, else edge by edge, else one at a time."""
    columns = zip(*(row.terms for row in rows), strict=True)
    widths = [max(map(_width, {*map(text_of, column)})) + 2 for column in columns]
    room = _PAGE_CHARACTERS if by_sign else _PAGE_CHARACTERS - _PATTERN_CHARACTERS
    for count in (6, 2, 1):
        parts = [slice(k, k + count) for k in range(0, 6, count)]
        if all(sum(widths[part]) <= room for part in parts):
            break
    return parts


def _width(text: str) -> int:
    """Typeset, a product has no sign and a denominator takes no width."""
    return len(re.sub(r"/\d+", "", text)) - text.count(" ") - text.count("*")


def _centred(tabular: list[str]) -> list[str]:
    return [r"\begin{center}", *tabular, r"\end{center}"]


def _label(row: TightRow, by_sign: bool) -> str:
    signs = [_SIGNS.get(sign) or escape(sign) for sign in row.signs]
    where = f" if {' and '.join(map(_math, row.where))}" if row.where else ""
    return (signs[0] if by_sign else tuple_text(signs)) + where


def _math(term: Expr) -> str:
    return f"${latex_of(term)}$"
