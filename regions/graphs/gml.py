"""GML, through NetworkX."""

from __future__ import annotations

import re
from collections import Counter

import networkx as nx

from regions.errors import InputError, at, quoted
from regions.graphs.libraries import blamed_on_file, labelled_table, lines_of, start_first
from regions.graphs.rows import Table
from regions.graphs.size import MOST_VERTICES, require_size, timed

_MARKS = re.compile(
    r'(?P<text>"[^"]*")|(?P<comment>#.*)|\b(?P<list>graph|node|edge)\s*\['
    r"|(?<![\w.])(?P<whole>[0-9]++)(?=e[-+]?[0-9])",
    re.IGNORECASE,
)


def gml_table(text: str, signs: bool) -> Table:
    return start_first(_table, text, r"\bedge\s*\[", "\n]", signs)


def _table(text: str) -> Table:
    plain, counts = _prepared(text)
    with blamed_on_file("GML"):
        graph = nx.parse_gml(lines_of(plain), label="id")
    for kind, count in ("node", len(graph)), ("edge", graph.number_of_edges()):
        if count != counts[kind]:
            raise InputError(
                f'"{kind} [" stands {counts[kind]:,} times, but the graph has {count:,} of them; '
                "write it in small letters, directly inside the one graph [ … ]"
            )
    labels = {vertex: data.get("label", data.get("name")) for vertex, data in graph.nodes.items()}
    edges = (
        (f"the edge from {quoted(str(u))} to {quoted(str(v))}", u, v, data)
        for u, v, data in graph.edges(data=True)
    )
    return labelled_table(labels, edges, graph.is_directed())


def _prepared(text: str) -> tuple[str, Counter[str]]:
    """The text as NetworkX reads it rightly, and how many nodes and edges it opens.

    NetworkX takes 1e-3 for a 1 and an attribute e, and a quotation mark in a comment for the start
    of a string. It stumbles over strings of several lines, and over an edge that is listed twice.
    """
    counts, parts, done = Counter[str](), list[str](), 0
    for found in timed(_MARKS.finditer(text)):
        mended = found[0]
        if found["list"]:
            counts[kind := found["list"].lower()] += 1
            if kind == "node" and counts[kind] > MOST_VERTICES:
                number = text.count("\n", 0, found.start()) + 1
                with at(f"line {number}"):
                    require_size(counts[kind])
            if kind == "graph":
                mended += " multigraph 1 "
        elif found["text"]:
            mended = mended.replace("\n", " ") + "\n" * mended.count("\n")
        else:
            mended = mended + "." if found["whole"] else ""
        if mended != found[0]:
            parts += [text[done : found.start()], mended]
            done = found.end()
    return "".join([*parts, text[done:]]), counts
