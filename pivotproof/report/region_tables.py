"""A scheme's regions and their formulas, laid out as text, LaTeX and HTML."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape as escape_html

from sympy import Expr

from pivotproof.report.formula_text import latex_of, text_of
from pivotproof.report.latex import escape
from pivotproof.report.latex_layout import PAGE_LINES, fits, tables
from pivotproof.tables import aligned
from regions.analyses.protocol import LENGTHS, SignPattern
from regions.claim.configuration import EDGES
from regions.claim.signs import MARKS, pattern_text, tuple_text
from regions.claim.tight_regions import Region
from regions.display import number_latex
from regions.symbolic.tight_rows import TightRow, VertexGap

PIVOTS = "wuv"
_SIGNS = {sign: f"${mark}$" for sign, mark in MARKS.items()}
_INTERVAL_CHARACTERS = 10
_TERM_HEADS = [rf"$\mathit{{e.{name}}}_{pivot}$" for pivot in PIVOTS for name in ("cost", "lp")]
_GAP_HEADS = [rf"$\alpha \cdot \mathit{{e.lp}}_{v} - \mathit{{e.cost}}_{v}$" for v in PIVOTS]
_VERTEX_HEADS = [
    "$(x, y)$",
    "Signs",
    "$uv$",
    "$vw$",
    "$wu$",
    r"$\alpha \cdot \mathit{LP} - \mathit{ALG}$",
]


@dataclass(frozen=True)
class RegionTable(Region):
    """A region with its rows, and with its `gaps` if there is an α."""

    rows: tuple[TightRow, ...]
    gaps: tuple[VertexGap, ...] | None = None

    def to_json(self) -> dict[str, object]:
        gaps = {} if self.gaps is None else {"gaps": [gap.to_json() for gap in self.gaps]}
        return {
            "name": self.name,
            "vertices": [[str(x), str(y)] for x, y in self.vertices],
            "intervals": dict(zip(LENGTHS, map(str, self.intervals), strict=True)),
            "rows": [*map(_row_json, self.rows)],
            **gaps,
        }


def _row_json(row: TightRow) -> dict[str, object]:
    gap = {"gap": [*map(text_of, row.gap)]} if row.gap else {}
    return {
        "signs": list(row.signs),
        "cost": [*map(text_of, row.cost)],
        "lp": [*map(text_of, row.lp)],
        "where": [*map(text_of, row.where)],
        **gap,
    }


def text_lines(regions: Sequence[RegionTable], by_sign: bool) -> Iterator[str]:
    for region in regions:
        ranges = (f"{v} ∈ {i}" for v, i in zip(LENGTHS, region.intervals, strict=True))
        yield ""
        yield f"{_title(region)}: {', '.join(ranges)}"
        yield f"  vertices (x, y): {', '.join(map(tuple_text, region.vertices))}"
        if not region.rows:
            yield "  The model allows no triangle here."
            continue
        gap = ["α·e.lp − e.cost"] if region.gaps else []
        grid = [["sign" if by_sign else "signs", "edge", "e.cost", "e.lp", *gap]]
        for row in region.rows:
            signs = pattern_text(row.signs[:1])[1:-1] if by_sign else pattern_text(row.signs)
            where = f" if {' and '.join(map(text_of, row.where))}" if row.where else ""
            columns = [[*map(text_of, terms)] for terms in (row.cost, row.lp, row.gap) if terms]
            grid += map(list, zip([signs + where, "", ""], EDGES, *columns, strict=True))
        yield from (f"  {line}" for line in aligned(grid, gap="   "))
        if region.gaps:
            yield ""
            grid = [["(x, y)", "signs", *EDGES, "α·LP − ALG"]]
            grid += (
                [tuple_text(vertex), pattern_text(signs), *map(str, (*edges, total))]
                for vertex, signs, edges, total in region.gaps
            )
            yield from (f"  {line}" for line in aligned(grid, gap="   "))


def latex_lines(regions: Sequence[RegionTable], by_sign: bool) -> Iterator[str]:
    """Tabulars that each fit a page: where the regions lie, their formulas, and their gaps."""
    yield from _places(regions)
    labels = ["Region", "Sign" if by_sign else "Signs"]
    for page in _pages(regions):
        rows = [[name, _label(row, by_sign), *map(_math, row.terms)] for name, row in page]
        yield from _side_by_side([labels + _TERM_HEADS, *rows], labels=2, together=2)
        rows = [[name, _label(r, by_sign), *map(_math, r.gap)] for name, r in page if r.gap]
        if rows:
            yield from _side_by_side([labels + _GAP_HEADS, *rows], labels=2, together=1)
    gaps = [[region.name, *_gap_cells(gap)] for region in regions for gap in region.gaps or ()]
    for start in range(0, len(gaps), PAGE_LINES):
        rows = [["Region", *_VERTEX_HEADS], *gaps[start : start + PAGE_LINES]]
        yield from _side_by_side(rows, labels=3, together=2)


def html_lines(regions: Sequence[RegionTable], by_sign: bool) -> Iterator[str]:
    """With mathematics between dollar signs, which a notebook typesets."""
    for region in regions:
        x, y, z, vertices = _place(region)
        yield f"<p><b>{_title(region)}</b>: $x$ in {x}, $y$ in {y}, $z$ in {z}; {vertices}</p>"
        heads = ["Sign" if by_sign else "Signs", *_TERM_HEADS, *(_GAP_HEADS if region.gaps else ())]
        rows = [[_label(row, by_sign), *map(_math, (*row.terms, *row.gap))] for row in region.rows]
        yield from _html_table(heads, rows)
        if region.gaps:
            yield from _html_table(_VERTEX_HEADS, [*map(_gap_cells, region.gaps)])


def _html_table(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    def line(tag: str, cells: Sequence[str]) -> str:
        style = ' style="white-space: nowrap"'
        texts = (cell.replace(r"\_", "_").replace(r"\hspace{0pt}", "") for cell in cells)
        return f"<tr>{''.join(f'<{tag}{style}>{escape_html(t)}</{tag}>' for t in texts)}</tr>"

    return ["<table>" + line("th", heads), *(line("td", row) for row in rows), "</table>"]


def _title(region: Region) -> str:
    return f"{('Point', 'Segment', 'Region')[region.dimension]} {region.name}"


def _place(region: Region) -> list[str]:
    vertices = ", ".join(f"${tuple_text(vertex)}$" for vertex in region.vertices)
    return [*(f"${interval}$" for interval in region.intervals), vertices]


def _places(regions: Sequence[RegionTable]) -> Iterator[str]:
    """Long intervals share a column with the vertices."""
    heads = ["Region", "$x$", "$y$", "$z = x + y$", "Vertices $(x, y)$"]
    rows = [[region.name, *_place(region)] for region in regions]
    if any(len(str(interval)) > _INTERVAL_CHARACTERS for r in regions for interval in r.intervals):
        heads = ["Region", "$x$, $y$ and $z = x + y$; vertices $(x, y)$"]
        rows = [[name, f"{x}, {y}, {z}; {vertices}"] for name, x, y, z, vertices in rows]
    return tables("l" * len(heads), heads, rows)


def _gap_cells(gap: VertexGap) -> list[str]:
    numbers = (*gap.edges, gap.total)
    values = (f"${n if n.denominator < 1000 else number_latex(n)}$" for n in numbers)
    return [f"${tuple_text(gap.vertex)}$", _pattern(gap.signs), *values]


def _pages(regions: Sequence[RegionTable]) -> Iterator[list[tuple[str, TightRow]]]:
    """A region is split only if it fills a page by itself."""
    page: list[tuple[str, TightRow]] = []
    for region in regions:
        for start in range(0, len(region.rows), PAGE_LINES):
            part = [(region.name, row) for row in region.rows[start : start + PAGE_LINES]]
            if len(page) + len(part) > PAGE_LINES:
                yield page
                page = []
            page += part
    if page:
        yield page


def _side_by_side(rows: Sequence[list[str]], labels: int, together: int) -> Iterator[str]:
    """After the labels come all other columns if they fit, else some `together`, else one."""
    columns = len(rows[0])
    for count in (columns - labels, together, 1):
        starts = range(labels, columns, count)
        parts = [[row[:labels] + row[start : start + count] for row in rows] for start in starts]
        if all(map(fits, parts)):
            break
    for heads, *body in parts:
        yield from tables("l" * labels + "r" * count, heads, body, labels - 1)


def _label(row: TightRow, by_sign: bool) -> str:
    where = f" if {' and '.join(map(_math, row.where))}" if row.where else ""
    return (_sign(row.signs[0]) if by_sign else _pattern(row.signs)) + where


def _pattern(signs: SignPattern) -> str:
    return tuple_text(map(_sign, signs))


def _sign(sign: str) -> str:
    return _SIGNS.get(sign) or escape(sign)


def _math(term: Expr) -> str:
    return f"${latex_of(term)}$"
