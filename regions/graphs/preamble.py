"""What the first lines of a published graph declare: its vertices, and how many edges it has."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from regions.errors import InputError, at
from regions.graphs.cells import TITLE_LINES
from regions.graphs.faults import listing, refuse
from regions.graphs.rows import DIRECTED, Row, Table
from regions.graphs.size import require_size, timed

_COUNT = r"\s+([0-9]{1,15})"
_PACE = re.compile(rf"p\s+(?:cep|tw|td|tdp|tww|ds|edges?|col){_COUNT}{_COUNT}")
_GAP = r"[\s,;|]++"
_COUNTS = re.compile(rf"([0-9]{{1,15}}){_GAP}([0-9]{{1,15}})[,;|]?")
_THREE = re.compile(rf"[0-9]++{_GAP}[0-9]++{_GAP}[-+−0-9.][-+0-9.,eE]*+")
_FROM_ZERO = re.compile(rf"\s*+([0-9]++{_GAP})?0++{_GAP}")
_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+([a-z]+)")
_OTHER_FORMATS = {
    r"(strict )?(di)?graph[^\n,;]*\{": "DOT",
    r'\[?\s*\{\s*"': "JSON",
    r"\S+ \S+ \{'": "an edge list with NetworkX's attributes",
}


class Preamble(NamedTuple):
    """With `sizes`, the two columns have that many vertices, which are numbered from `least`."""

    source: str
    headings: Sequence[str]
    sizes: tuple[int, int] | None
    edges: int | None
    notes: Sequence[str] = ()
    two_sided: bool = False
    least: int = 1

    def require_size(self) -> None:
        if self.sizes:
            with at("the first lines"):
                require_size(sum(self.sizes) if self.two_sided else max(self.sizes))

    def applied(self, table: Table, ends: tuple[int, int]) -> Table:
        """The table with the vertices that are declared, which its rows must keep to."""
        self.require_size()
        sides = ("left ", "right ") if self.two_sided else ("", "")
        rows, vertices = [], []
        for place, cells in timed(table.rows):
            rows.append(Row(place, named := [*cells]))
            for side, end in zip(sides, ends, strict=True):
                named[end] = cells[end] and side + re.sub("^0+(?=[0-9])", "", cells[end])
        if self.sizes:
            numbered = zip(sides, self.sizes, strict=True)
            vertices = [f"{side}{self.least + k}" for side, size in numbered for k in range(size)]
            known = {*vertices, None}
            refuse(
                f"{place}: the vertex {listing([cells[end]])} is no number from {self.least} to "
                f"{self.least + size - 1}, as the file's first lines declare"
                for place, cells in timed(rows)
                for end, size in zip(ends, self.sizes, strict=True)
                if cells[end] not in known
            )
        columns = ", ".join(filter(None, table.header.cells))
        known_as = f"The file is in the format of {self.source}: its" if self.source else "The"
        notes = [f"{known_as} columns are read as {columns}."]
        notes += [*self.notes, *table.notes]
        # Some files count an edge once and list it both ways.
        pairs = {frozenset(cells[end] for end in ends) for _, cells in timed(rows)}
        if self.edges not in (None, len(rows), len(pairs)):
            doubt = f"declares {self.edges:,} edges, but has {len(rows):,}"
            if self.source != "KONECT":  # There the count is only a comment.
                raise InputError(f"the file {doubt}; if none is missing, correct that number")
            notes.append(f"The file {doubt}.")
        return table._replace(rows=rows, vertices=vertices, notes=notes)


def preamble_of(lines: list[str]) -> Preamble | None:
    """Blanks the lines that belong to it, so that the others keep their numbers."""
    plain = (line.strip().lstrip("\ufeff") for line in timed(lines))
    first, second = [*islice(filter(None, plain), 2), "", ""][:2]
    if found := _KONECT.match(first):
        return _konect(second, *found.groups())
    texts = (
        (k, text)
        for k, line in enumerate(timed(lines))
        if (text := line.strip().lstrip("\ufeff")) and not re.match(r"c(\s|$)|[#%]", text)
    )
    (start, first), *below = [*islice(texts, TITLE_LINES)] or [(0, "")]
    if found := _PACE.fullmatch(first):
        size, edges = map(int, found.groups())
        lines[start] = ""
        for k, line in enumerate(timed(lines)):  # DIMACS marks comments with c, and edges with e.
            if (text := line.strip())[:1] in "ce#%":
                lines[k] = re.sub(r"^(e\s|c(\s.*|$)|[#%].*)", "", text)
        return Preamble("PACE and DIMACS", ["u", "v"], (size, size), edges)
    # Above rows of three numbers, a row of two can be no edge.
    if below and (found := _COUNTS.fullmatch(first)) and all(_THREE.fullmatch(t) for _, t in below):
        size, edges = map(int, found.groups())
        lines[start] = ""
        least = 0 if any(map(_FROM_ZERO.match, timed(lines))) else 1
        note = f"Line {start + 1} counts the vertices, which start at {least}, and the edges."
        return Preamble("", ["u", "v", "weight"], (size, size), edges, [note], least=least)
    return None


def refuse_other_formats(text: str) -> None:
    for pattern, name in _OTHER_FORMATS.items():
        if re.match(pattern, text.lstrip()[:1000], re.IGNORECASE):
            raise InputError(
                f"this looks like {name}; read it with NetworkX and pass the graph to "
                "pivotproof.cluster, or save it as an edge list u,v,label"
            )


def _konect(second: str, shape: str, values: str) -> Preamble:
    """The second line, if it is a comment, counts the edges and the vertices of each column."""
    if values == "dynamic":
        raise InputError(
            "in KONECT's dynamic networks 1 and -1 add and remove an edge, and are no signs; "
            "list the edges of one moment"
        )
    counts = re.fullmatch(rf"%{_COUNT}{_COUNT}{_COUNT}", second.replace("%", "% ", 1))
    notes = {
        "sym": [],
        "asym": [DIRECTED],
        "bip": ['Its two sides are numbered apart, so the vertices are "left 1", "right 1", ….'],
    }
    return Preamble(
        "KONECT",
        ["u", "v", "sign" if values.endswith("signed") else "weight", "time"],
        (int(counts[2]), int(counts[3])) if counts else None,
        int(counts[1]) if counts else None,
        notes[shape],
        two_sided=shape == "bip",
    )
