"""Pajek's networks, through NetworkX.

NetworkX wants a line for every vertex, merges vertices of one label, takes a second heading for an
edge, and skips what it does not know. So it is given the lines of one section at a time.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator
from itertools import groupby, islice

import networkx as nx

from regions.errors import InputError, at, quoted
from regions.graphs.libraries import NUMBER, blamed_on_file, labelled_table, numbered_lines
from regions.graphs.rows import Row, Table
from regions.graphs.size import require_rows, require_size, timed, within_limits

_VERTICES = re.compile(r"\*vertices\s+([0-9]{1,15})(?:\s+([0-9]{1,15}))?", re.IGNORECASE)
_EDGES = re.compile(
    r'\*(edges|arcs|edgeslist|arcslist|matrix)(?:\s+([0-9]{1,15})|\s*:\s*([0-9]+)(?:\s+".*")?)?',
    re.IGNORECASE,
)
_EDGE = re.compile(rf"\S+\s+\S+(\s+{NUMBER}(\s.*)?)?")
_BATCH = 2000

_Lines = Iterable[tuple[str, str]]


def pajek_table(text: str, signs: bool) -> Table:
    network = _Network()
    rows = within_limits(["u", "v", "weight"], network.rows(numbered_lines(text)), signs)
    edges = [(place, u, v, data) for place, (u, v, _, data) in rows]
    if any("weight" in data for *_, data in edges):
        edges = [(place, u, v, {"weight": 1} | data) for place, u, v, data in timed(edges)]
    return labelled_table(network.labels, edges, network.directed)


class _Network:
    """What the sections so far have declared. `first_mode` counts the rows of a two-mode matrix."""

    def __init__(self) -> None:
        self.labels: dict[Hashable, str | None] = {}
        self.relations: set[str] = set()
        self.directed, self.first_mode = False, 0

    def rows(self, lines: _Lines) -> Iterator[Row]:
        """The ends, the weight where nothing else can give a sign, and all the attributes."""
        total = 0
        for (place, heading), body in _sections(lines):
            if (found := _VERTICES.fullmatch(heading)) and not self.labels:
                with at(place):
                    require_size(size := int(found[1]))
                self.labels = dict.fromkeys(map(str, range(1, size + 1)))
                self.first_mode = int(found[2] or 0)
                self._name(body)
            elif (found := _EDGES.fullmatch(heading)) and self.labels:
                self.relations.add(found[3] or "")
                if len(self.relations - {""}) > 1:
                    raise InputError(f"{place}: this is a second relation; keep the edges of one")
                before, arcs = total, self._arcs(place, found[1].lower(), body)
                while batch := [*islice(arcs, _BATCH)]:
                    with at(batch[-1][0]):
                        require_rows(total := total + len(batch), "edges")
                    yield from self._edges(batch)
                if found[2] and int(found[2]) != total - before:
                    raise InputError(
                        f"{place}: the section declares {int(found[2]):,} edges, but has "
                        f"{total - before:,}; if none is missing, correct that number"
                    )
            elif heading.split()[0].lower() != "*network" or self.labels or any(body):
                raise InputError(
                    f"{place}: cannot read {quoted(heading)}; expected one Pajek network: "
                    "*Vertices N, and then *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix"
                )

    def _name(self, lines: _Lines) -> None:
        named = set()
        for place, line in lines:
            number, *label = line.split(None, 1)
            if (vertex := self._vertex(place, number)) in named:
                raise InputError(f"{place}: the vertex {vertex} is listed twice")
            named.add(vertex)
            if label:
                with at(place), blamed_on_file("Pajek (put the label in double quotes)"):
                    (self.labels[vertex],) = nx.parse_pajek(["*vertices 1", line])

    def _arcs(self, start: str, section: str, lines: _Lines) -> Iterator[tuple[str, str]]:
        """Any section as lines `u v [weight [attributes]]`, which NetworkX reads rightly."""
        height = self.first_mode or len(self.labels)
        width, row = len(self.labels) - self.first_mode, 0
        for row, (place, line) in enumerate(lines, 1):
            self.directed |= not section.startswith("edges")
            if section == "matrix":
                if row > height or len(entries := line.split()) != width:
                    raise InputError(f"{place}: expected {height} rows of {width} numbers each")
                for column, entry in enumerate(entries, self.first_mode + 1):
                    if entry.strip("0."):
                        yield place, f"{row} {column} {entry}"
            elif section.endswith("list"):
                first, *others = line.split()
                self._vertex(place, first)
                yield from ((place, f"{first} {other}") for other in others)
            else:
                yield place, line
        if section == "matrix" and row < height:
            raise InputError(f"{start}: the matrix needs {height} rows, but has {row}")

    def _edges(self, lines: list[tuple[str, str]]) -> Iterator[Row]:
        """Each line's first end is replaced by its index, so that an edge keeps its place."""
        ends, indexed = [], []
        for index, (place, line) in enumerate(lines):
            if not _EDGE.fullmatch(line):
                raise InputError(
                    f"{place}: expected two vertices and perhaps a number, but found {quoted(line)}"
                )
            u, v, *rest = line.split(None, 2)
            ends.append((self._vertex(place, u), self._vertex(place, v)))
            indexed.append(" ".join([str(index), "end", *rest]))
        with blamed_on_file(f"Pajek between {lines[0][0]} and {lines[-1][0]}"):
            graph = nx.parse_pajek(["*vertices 0", "*edges", *indexed])
        attributes = {int(index): data for _, index, data in graph.edges("end", data=True)}
        for index, (u, v) in enumerate(ends):
            data = attributes[index]
            weight = data.get("weight", 1) if data.keys() <= {"weight"} else None
            yield Row(lines[index][0], [u, v, weight, data])

    def _vertex(self, place: str, number: str) -> str:
        if (vertex := number.lstrip("0")) not in self.labels:
            raise InputError(
                f"{place}: the vertex {quoted(number)} is no number from 1 to {len(self.labels)}, "
                "as *Vertices declares"
            )
        return vertex


def _sections(lines: _Lines) -> Iterator[tuple[tuple[str, str], _Lines]]:
    """Each heading with its place, and the lines under it. A first line counts as a heading."""
    heading = None

    def heading_of(entry: tuple[str, str]) -> tuple[str, str]:
        nonlocal heading
        if heading is None or entry[1].startswith("*"):
            heading = entry
        return heading

    for entry, group in groupby(lines, heading_of):
        yield entry, islice(group, 1, None)
