"""Rounding functions, with open and closed dots at their jumps."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from figures.drawing import lettering
from figures.drawing.lettering import exact_ticks, function_label, legend_below, literal
from figures.geometry.graph import graph_of
from regions.algebra.piecewise import Piecewise
from regions.claim.scheme import Scheme
from regions.claim.signs import is_feature

DASHES = ["-", (0, (4, 1.6)), (0, (1, 1.3)), (0, (5, 1.3, 1, 1.3)), (0, (5, 1, 1, 1, 1, 1))]
_COLOURS = [lettering.BLUE, lettering.VERMILION, "black", lettering.GREEN, lettering.PURPLE]
_QUARTERS = [Fraction(k, 4) for k in range(5)]


def draw_graph(ax: Axes, function: Piecewise, colour: str, **style: Any) -> Line2D:
    graph = graph_of(function)
    lifted = np.full((1, 2), np.nan)
    points = np.concatenate([part for arc in graph.arcs for part in (arc, lifted)])
    (line,) = ax.plot(*points.T, color=colour, **{"linewidth": 1.3, "zorder": 4, **style})
    for dots, face in ((graph.open, "white"), (graph.closed, colour)):
        if dots:
            size = 4 if len(graph.closed) < 12 else 2.5
            ax.plot(*np.array(dots, float).T, "o", ms=size, mew=0.8, mec=colour, mfc=face, zorder=5)
    return line


def drawn_functions(scheme: Scheme, features: bool) -> dict[str, Piecewise]:
    """The probabilities, or else the features, which need another scale."""
    return {key: f for key, f in scheme.distinct.items() if is_feature(key) == features}


def draw_functions(
    ax: Axes, scheme: Scheme, others: Sequence[Scheme] = (), *, features: bool = False
) -> None:
    """Each function has its own dashes. Those of `others` lie underneath, wider and paler."""
    entries, own = [], drawn_functions(scheme, features)
    pens = zip(cycle(_COLOURS), cycle([*DASHES, (0, (8, 2))]))
    for index, owner in enumerate([scheme, *others]):
        alike: dict[Piecewise, list[str]] = {}
        for key, function in drawn_functions(owner, features).items():
            alike.setdefault(function, []).append(key)
        for function, keys in alike.items():
            if index and all(own.get(key) == function for key in keys):
                continue
            colour, dashes = next(pens)
            style = {"linewidth": 2.2, "alpha": 0.55, "zorder": 3} if index else {}
            label = " = ".join(map(function_label, keys))
            line = draw_graph(ax, function, colour, linestyle=dashes, **style)
            entries.append((line, f"{label}, {literal(owner.name, 36)}" if index else label))
    functions = own.values()
    breakpoints = {b for function in functions for b in function.breakpoints}
    ends = {(p.interval.low, p.interval.high, p) for f in functions for p in f.pieces}
    heights = {piece(end) for *both, piece in ends for end in both}
    exact_ticks(ax.xaxis, breakpoints if 2 < len(breakpoints) <= 10 else _QUARTERS)
    if features:
        ax.axhline(0, color="0.5", linewidth=0.5)
    else:
        exact_ticks(ax.yaxis, {*heights, *_QUARTERS[::4]} if 2 < len(heights) <= 10 else _QUARTERS)
        ax.set(ylim=(-0.03, 1.03), ylabel=scheme.model.analysis.chance_label)
    ax.grid(color="0.88", linewidth=0.4)
    ax.set(xlim=(-0.03, 1.03), xlabel="length $x$")
    ax.set_axisbelow(True)
    widest = max(len(re.sub(r"\\[a-z]+|[{}]", "", text)) for _, text in entries)
    legend_below(ax, entries, 1 if others else 3 if widest < 12 else 2)
