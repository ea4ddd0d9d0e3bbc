"""What the first lines of a published graph declare: those of PACE, KONECT and Matrix Market."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from regions.errors import InputError
from regions.reading.graphs.edges import require_size
from regions.reading.graphs.faults import listing, refuse
from regions.reading.graphs.table import DIRECTED, Row, Table

_COUNT = r"\s+([0-9]{1,15})"
_PACE = re.compile(rf"p\s+(?:cep|tw|td|tdp|tww|ds|edges?|col){_COUNT}{_COUNT}")
_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+([a-z]+)")
_MATRIX_MARKET = re.compile(r"%+MatrixMarket\s+matrix\s+(\w+)\s+(\w+)\s+([\w-]+)", re.IGNORECASE)
_OTHER_FORMATS = {
    r"<\?xml|<graphml|<gexf": "GraphML or GEXF",
    r"(creator .*\s+)?graph\s*\[": "GML",
    r"\*(vertices|network)\s": "Pajek's format",
    r"(strict )?(di)?graph[^\n,;]*\{": "DOT",
    r'\[?\s*\{\s*"': "JSON",
    r"\S+ \S+ \{'": "an edge list with NetworkX's attributes",
}


class Preamble(NamedTuple):
    """`body` has the lines with all that is no edge blanked, so that they keep their numbers.

    With `sizes`, the ends in the two columns are numbered from 1 up to those.
    """

    source: str
    body: Sequence[str]
    headings: Sequence[str]
    sizes: tuple[int, int] | None
    edges: int | None
    notes: Sequence[str] = ()
    two_sided: bool = False

    def applied(self, table: Table, ends: tuple[int, int]) -> Table:
        """The table with the vertices that are declared, which its rows must keep to."""
        sides = ("left ", "right ") if self.two_sided else ("", "")
        rows, vertices = [], []
        for place, cells in table.rows:
            rows.append(Row(place, named := [*cells]))
            for side, end in zip(sides, ends, strict=True):
                named[end] = cells[end] and side + re.sub("^0+(?=[0-9])", "", cells[end])
        if self.sizes:
            require_size(sum(self.sizes) if self.two_sided else max(self.sizes))
            numbered = zip(sides, self.sizes, strict=True)
            vertices = [f"{side}{k}" for side, size in numbered for k in range(1, size + 1)]
            known = {*vertices, None}
            refuse(
                f"{place}: the vertex {listing([cells[end]])} is no number from 1 to {size}, "
                "as the file's first lines declare"
                for place, cells in rows
                for end, size in zip(ends, self.sizes, strict=True)
                if cells[end] not in known
            )
        columns = ", ".join(filter(None, table.header.cells))
        notes = [f"The file is in the format of {self.source}: its columns are read as {columns}."]
        notes += [*self.notes, *table.notes]
        # Some files count an edge once and list it both ways.
        pairs = {frozenset(cells[end] for end in ends) for _, cells in rows}
        if self.edges not in (None, len(rows), len(pairs)):
            doubt = f"declares {self.edges:,} edges, but has {len(rows):,}"
            if self.source != "KONECT":  # There the count is only a comment.
                raise InputError(f"the file {doubt}; if none is missing, correct that number")
            notes.append(f"The file {doubt}.")
        return table._replace(rows=rows, vertices=vertices, notes=notes)


def preamble_of(lines: Sequence[str]) -> Preamble | None:
    lines = [line.strip().lstrip("\ufeff") for line in lines]
    first = next(filter(None, lines), "")
    if found := _KONECT.match(first):
        return _konect(lines, *found.groups())
    if found := _MATRIX_MARKET.match(first):
        return _matrix_market(lines, *map(str.lower, found.groups()))
    body = ["" if re.match(r"c(\s|$)|[#%]", line) else line for line in lines]
    if found := _PACE.fullmatch(first := next(filter(None, body), "")):
        body[body.index(first)] = ""
        size, edges = map(int, found.groups())
        body = [re.sub(r"^e\s", "", line) for line in body]  # DIMACS marks its edges so.
        return Preamble("PACE and DIMACS", body, ["u", "v"], (size, size), edges)
    return None


def refuse_other_formats(text: str) -> None:
    for pattern, name in _OTHER_FORMATS.items():
        if re.match(pattern, text.lstrip()[:1000], re.IGNORECASE):
            raise InputError(
                f"this looks like {name}; read it with NetworkX and pass the graph to "
                "pivotproof.cluster, or save it as an edge list u,v,label"
            )


def _konect(lines: Sequence[str], shape: str, values: str) -> Preamble:
    """The second line, if it is a comment, counts the edges and the vertices of each column."""
    if values == "dynamic":
        raise InputError(
            "in KONECT's dynamic networks 1 and -1 add and remove an edge, and are no signs; "
            "list the edges of one moment"
        )
    second = [*filter(None, lines), ""][1]
    counts = re.fullmatch(rf"%{_COUNT}{_COUNT}{_COUNT}", second.replace("%", "% ", 1))
    notes = {
        "sym": [],
        "asym": [DIRECTED],
        "bip": ['Its two sides are numbered apart, so the vertices are "left 1", "right 1", ….'],
    }
    return Preamble(
        "KONECT",
        lines,
        ["u", "v", "sign" if values.endswith("signed") else "weight", "time"],
        (int(counts[2]), int(counts[3])) if counts else None,
        int(counts[1]) if counts else None,
        notes[shape],
        two_sided=shape == "bip",
    )


def _matrix_market(lines: Sequence[str], layout: str, field: str, symmetry: str) -> Preamble:
    body = ["" if line.startswith("%") else line for line in lines]
    counts = re.fullmatch(_COUNT * 3, " " + (first := next(filter(None, body), "")))
    plain = layout == "coordinate" and field != "complex" and symmetry in ("general", "symmetric")
    if not (plain and counts and counts[1] == counts[2]):
        raise InputError(
            "of Matrix Market's files, only square real matrices in coordinates are read"
        )
    body[body.index(first)] = ""
    size, _, edges = map(int, counts.groups())
    notes = [DIRECTED] * (symmetry == "general")
    return Preamble("Matrix Market", body, ["u", "v", "weight"], (size, size), edges, notes)
