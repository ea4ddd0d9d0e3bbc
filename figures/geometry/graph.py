"""The graph of a rounding function: unbroken arcs, and the dots at its jumps."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import ceil

import numpy as np

from regions.algebra.piecewise import Piece, Piecewise
from regions.claim.floats import Floats

Dot = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Graph:
    """Each arc is rows (x, f(x)). At a jump, the value is a closed dot; other limits are open."""

    arcs: tuple[Floats, ...]
    closed: tuple[Dot, ...]
    open: tuple[Dot, ...]


def graph_of(function: Piecewise) -> Graph:
    arcs: list[list[Dot]] = []
    for piece in function.pieces:
        points = _points(piece)
        if arcs and arcs[-1][-1] == points[0]:
            arcs[-1] += points[1:]
        else:
            arcs.append(points)
    ends = sorted({end for arc in arcs for end in (arc[0], arc[-1])})
    jumps = {arc[0][0] for arc in arcs[1:]}
    return Graph(
        tuple(np.array(arc, float) for arc in arcs if arc[0] != arc[-1]),
        tuple((x, function(x)) for x in sorted(jumps)),
        tuple((x, p) for x, p in ends if p != function(x)),
    )


def _points(piece: Piece) -> list[Dot]:
    low, width = piece.interval.low, piece.interval.high - piece.interval.low
    steps = 1 if piece.polynomial.degree < 2 else 16 + ceil(240 * width)
    return [(x, piece(x)) for x in (low + width * k / steps for k in range(steps + 1))]
