"""From labelled edges, whatever their source, to an instance."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from math import comb, lcm
from typing import NamedTuple

import numpy as np

from regions.algebra.metric import integers, shortest_paths
from regions.display import number_text
from regions.errors import InputError, quoted
from regions.graphs.faults import refuse
from regions.graphs.instance import Instance, Pair
from regions.graphs.labels import colour_doubts, meanings
from regions.graphs.size import MOST_WEIGHTED, require_size, timed
from regions.spelling import fold

HEAVIEST = 10**30
"""It bounds the weights, and also their common denominator."""
ROUNDING = 10**12
"""Distances computed in floats can break the triangle inequality by one part in this many."""


class LabelledEdge(NamedTuple):
    """`place` names it in messages."""

    place: str
    u: Hashable
    v: Hashable
    label: str
    weight: Fraction | None


def instance_of(
    edges: Sequence[LabelledEdge], vertices: Iterable[Hashable], notes: Iterable[str], heading: str
) -> Instance:
    """Vertices are numbered as they first appear. A pair that is not listed is `-`.

    No edge is a loop. `heading` is that of the labels.
    """
    names = tuple(dict.fromkeys(vertices))
    if not names:
        raise InputError("there are no edges")
    require_size(len(names))
    places: dict[str, str] = {}
    for edge in edges:
        places.setdefault(edge.label, edge.place)
    meaning, colours = meanings(places, heading)
    number, remarks = {name: k for k, name in enumerate(names)}, []
    pairs = [(min(ends), max(ends)) for e in timed(edges) for ends in [(number[e.u], number[e.v])]]
    unlisted = comb(len(names), 2) - len(set(pairs))
    # Gephi gives every edge the weight 1, and some files repeat the sign as the weight.
    units = all(e.weight == 1 or (e.weight == -1 and meaning[e.label] is None) for e in edges)
    if edges and units and (colours or unlisted or any(e.weight == -1 for e in edges)):
        edges = [edge._replace(weight=None) for edge in timed(edges)]
        remarks.append("The weights say no more than the labels, and are ignored.")
    weighted = next((edge for edge in edges if edge.weight is not None), None)
    if weighted:
        _require_weighable(edges, weighted, len(names), bool(colours))
    listed: dict[Pair, LabelledEdge] = {}
    advice = "an edge has one colour, so keep one" if colours else "keep one"
    refuse(
        (
            f"{edge.place}: the pair {_pair(edge)} is {_said(edge)} here, but {_said(first)} at "
            f"{first.place}; {advice}"
            for pair, edge in timed(zip(pairs, edges, strict=True))
            for first in [listed.setdefault(pair, edge)]
            if (meaning[first.label], first.weight) != (meaning[edge.label], edge.weight)
        ),
        "conflicts",
    )
    positive = {pair: c for pair, e in listed.items() if (c := meaning[e.label]) is not None}
    weights, lowered = _weights(names, listed) if weighted else (None, [])
    remarks += lowered + _lookalikes(names, "vertices") + _lookalikes(colours, "colours")
    remarks += colour_doubts(colours, heading)
    if unlisted and len(positive) < len(listed):
        remarks.append(
            "A pair that is not listed costs as much to join as one that is listed as -. If such "
            "pairs should be free, that is the problem on general graphs: these clusters and "
            "this factor are not for it."
        )
    return Instance(names, positive, colours, weights, (*notes, *remarks), unlisted)


def _require_weighable(
    edges: Sequence[LabelledEdge], weighted: LabelledEdge, size: int, coloured: bool
) -> None:
    require_size(size, MOST_WEIGHTED, " with weights")
    if coloured:
        raise InputError(
            f"{weighted.place}: there are both colours and weights, and no factor is certified "
            "for that; remove the weights, or use the labels + and -"
        )
    refuse(
        f"{edge.place}: the weight is missing, though {weighted.place} has one"
        for edge in edges
        if edge.weight is None
    )


def _weights(
    names: Sequence[Hashable], listed: dict[Pair, LabelledEdge]
) -> tuple[dict[Pair, Fraction], list[str]]:
    """The weights, which must be a pseudometric on all pairs; and any remarks on them."""
    given, scale = {}, 1
    for u, v in timed(combinations(range(len(names)), 2)):
        if (edge := listed.get((u, v))) is None or edge.weight is None:
            pair = f"({quoted(str(names[u]))}, {quoted(str(names[v]))})"
            cause = (
                f"with weights every pair must be listed, but {pair} is not. Ours is the problem "
                "on complete graphs: without the weights, or with --signs, a pair that is not "
                "listed counts as -."
            )
            raise InputError(" ".join([cause, *_lookalikes(names, "vertices")]))
        given[u, v], scale = edge.weight, lcm(scale, edge.weight.denominator)
        if not 0 <= edge.weight <= HEAVIEST:
            raise InputError(f"{edge.place}: a weight must lie between 0 and 1e30")
        if scale > HEAVIEST**2:
            raise InputError(f"{edge.place}: the weights need more than 60 decimal places")
    largest = int(max(given.values()) * scale)
    matrix = integers([[0] * len(names)] * len(names), largest)
    for (u, v), weight in given.items():
        matrix[u, v] = matrix[v, u] = int(weight * scale)
    shortest = shortest_paths(matrix)
    if (shortest == matrix).all():
        return given, []
    faults = []
    for u, v in timed(np.argwhere(np.triu(shortest < matrix)).tolist()):
        w = int(np.argmin(detours := matrix[u] + matrix[v]))
        if matrix[u, v] - detours[w] > matrix[u, v] // ROUNDING:
            long, a, b = (listed[min(ends), max(ends)] for ends in ((u, v), (u, w), (w, v)))
            faults.append(
                f"{long.place}: the weights break the triangle inequality: {_weighed(long)}, "
                f"more than {_weighed(a)} ({a.place}) plus {_weighed(b)} ({b.place})"
            )
    refuse(faults, "conflicts")
    note = "Some weights broke the triangle inequality in their last digits, and were lowered."
    return {pair: Fraction(int(shortest[pair]), scale) for pair in given}, [note]


def _lookalikes(names: Sequence[Hashable], kind: str) -> list[str]:
    """A remark on the first two that differ only as "Ann" and "ann.", or 1 and 1.0, do."""
    seen: dict[str | float, Hashable] = {}
    for name in names:
        key: str | float = re.split(r" [#%] ", fold(str(name)))[0].rstrip(".")
        with suppress(ValueError):
            key = float(key)
        if (first := seen.setdefault(key, name)) is not name:
            return [f"{quoted(str(first))} and {quoted(str(name))} are taken as two {kind}."]
    return []


def _pair(edge: LabelledEdge) -> str:
    return f"({quoted(str(edge.u))}, {quoted(str(edge.v))})"


def _said(edge: LabelledEdge) -> str:
    weight = "" if edge.weight is None else f" with weight {number_text(edge.weight)}"
    return quoted(edge.label) + weight


def _weighed(edge: LabelledEdge) -> str:
    return f"{_pair(edge)} at {number_text(edge.weight or Fraction(0))}"
