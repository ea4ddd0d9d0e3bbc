"""GraphML, through NetworkX.

`read_graphml` skips nested graphs, invents a vertex for an end that is not declared, merges edges
of one id, leaves out defaults, and cannot be stopped. So we watch the elements as the standard
library parses the XML, and NetworkX's reader says what their keys and data mean.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from networkx import GraphMLReader

from regions.errors import InputError, at, quoted
from regions.graphs.attributes import Attributed
from regions.graphs.libraries import blamed_on_file, labelled_table, start_first
from regions.graphs.rows import Table
from regions.graphs.size import MOST_VERTICES, require_size, require_time

_NAMESPACE = f"{{{GraphMLReader.NS_GRAPHML}}}"
_CHUNK = 200_000


def graphml_table(text: str, signs: bool) -> Table:
    return start_first(_table, text, r"<edge\s", "</graph></graphml>", signs)


def _table(text: str) -> Table:
    document, reader = _Document(), GraphMLReader()
    with blamed_on_file("GraphML"):
        root = document.parsed(text)
        keys, defaults = reader.find_graphml_keys(root)
    implied = {
        keys[key]["name"]: value
        for key, value in defaults.items()
        if keys[key]["for"] in ("edge", "all", None)
    }

    def data_of(place: str, element: Element) -> Any:
        with at(place), blamed_on_file("GraphML"):
            return reader.decode_data_elements(keys, element)

    def edges() -> Iterator[Attributed]:
        for place, edge in document.edges:
            u, v = edge.get("source", ""), edge.get("target", "")
            if missing := [end for end in (u, v) if end not in document.nodes]:
                raise InputError(f"{place}: no node has the id {quoted(missing[0])}")
            yield place, u, v, implied | data_of(place, edge)

    labels: dict[Hashable, object] = dict.fromkeys(document.nodes)
    # NetworkX writes a vertex's name as its id. Other programs number the ids: n0, n1, ….
    if all(re.fullmatch("n?[0-9]+", vertex) for vertex in document.nodes):
        for vertex, node in document.nodes.items():
            data = data_of(*node)
            labels[vertex] = data.get("label") or data.get("name")
    return labelled_table(labels, edges(), document.directed)


class _Document:
    """The elements of the one graph, each with its place."""

    def __init__(self) -> None:
        self.nodes: dict[str, tuple[str, Element]] = {}
        self.edges: list[tuple[str, Element]] = []
        self.graph: Element | None = None
        self.directed, self.vertices = False, set[str | None]()
        self.builder, self.parser = TreeBuilder(), expat.ParserCreate(namespace_separator="}")
        self.open: list[Element] = []

    def parsed(self, text: str) -> Element:
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = self.builder.data
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self._entity
        # The text is decoded already, and its declaration may no longer stand first.
        text = re.sub(r"\A(\s*+)<\?xml\s.*?\?>", r"\1", text, count=1)
        for start in range(0, len(text), _CHUNK):
            require_time()
            self.parser.Parse(text[start : start + _CHUNK], False)
        self.parser.Parse("", True)
        return self.builder.close()

    @property
    def _place(self) -> str:
        return f"line {self.parser.CurrentLineNumber}"

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = "{" + name if "}" in name else _NAMESPACE + name
        kind = tag.removeprefix(_NAMESPACE)
        if not self.open and kind != "graphml":
            raise InputError(
                f"{self._place}: this XML starts with the element {quoted(kind)}; save the graph "
                "as GraphML"
            )
        if kind == "key":  # As text, a decimal stays exact.
            attributes = {"attr.name": attributes.get("id", "")} | attributes
            attributes["attr.type"] = "string"
        element = self.builder.start(tag, attributes)
        if kind in ("node", "edge") and self.open[-1] is not self.graph:
            raise InputError(f"{self._place}: this {kind} stands outside the graph")
        self.open.append(element)
        if kind == "edge":
            self.edges.append((self._place, element))
            self._count(attributes.get("source"), attributes.get("target"))
            usual = self.open[-2].get("edgedefault") == "directed"
            self.directed |= attributes.get("directed", "true" if usual else "") in ("true", "1")
        elif kind == "node":
            self._node(element)
        elif kind == "graph" and self.graph is None:
            self.graph = element
        elif kind in ("graph", "hyperedge", "locator"):
            what = "second or nested graph" if kind == "graph" else kind
            raise InputError(f"{self._place}: a {what} is not read; keep one plain graph")

    def _node(self, element: Element) -> None:
        with at(self._place):
            if not (vertex := element.get("id")) or vertex in self.nodes:
                raise InputError(f"a node needs an id of its own, but has {quoted(vertex or '')}")
        self.nodes[vertex] = self._place, element
        self._count(vertex)

    def _count(self, *vertices: str | None) -> None:
        """Edges may come before their nodes."""
        self.vertices.update(vertices)
        if len(self.vertices) > MOST_VERTICES:
            with at(self._place):
                require_size(len(self.vertices))

    def _end(self, _: str) -> None:
        element = self.builder.end(self.open.pop().tag)
        if element.tag == _NAMESPACE + "default":
            element.text = element.text or ""

    def _entity(self, name: str, *_: object) -> None:
        """An entity can stand for another file, or for more text than memory holds."""
        raise InputError(f"{self._place}: the XML entity {quoted(name)} is not read; write it out")
