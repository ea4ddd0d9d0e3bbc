"""The factor against one parameter as a line, or against two as a heat map."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from figures.drawing.lettering import BLUE, VERMILION, alpha_math, legend_below, literal
from figures.plate import COLUMN, Plate, sheet
from regions.display import number_text
from verify.factor.sweep import Grid, SweepPoint, best_points, factor_label

CEILING = 10**9
_GAPS: dict[str, dict[str, Any]] = {
    "invalid": {"marker": "x", "color": "0.35"},
    "unbounded": {"marker": "^", "color": VERMILION},
    "undecided": {"marker": "o", "color": "0.35", "mfc": "none"},
    "above $10^9$": {"marker": "^", "color": VERMILION, "mfc": "none"},
}
_BEST: dict[str, Any] = {"marker": "*", "ms": 8, "mfc": "white", "mec": "black", "mew": 0.7}
_ALPHA: dict[str, Any] = {"color": "#E8200C", "linewidth": 1.2, "linestyle": "--"}


def sweep_plate(grid: Grid, points: Sequence[SweepPoint]) -> Plate:
    """`points` run through the grid with the last parameter changing fastest."""
    line = len(grid) == 1
    with sheet(COLUMN, 2.7 if line else 3.1) as figure:
        ax = figure.add_subplot()
        (_draw_line if line else _draw_map)(ax, grid, points)
        for axis, (name, values) in zip((ax.xaxis, ax.yaxis), grid.items(), strict=False):
            axis.set_label_text(literal(name), style="italic")
            _draw_ticks(axis, values)
        crossing = _draw_crossing(ax, grid, points)
        if key := crossing + _draw_marks(ax, points, line):
            legend_below(ax, key, 2 if len(key) > 3 else 3)
    caption = "The proved factor at each point of the grid. "
    if crossing and not line:
        caption += (
            r"The dashed contour, where the factor crosses $\alpha$, is interpolated between the "
            "points. "
        )
    elif not crossing and (excess := [e for e in map(_excess, points) if not np.isnan(e)]):
        sides = {"above" if e > 0 else "at most" for e in excess}
        if len(sides) == 1:
            caption += rf"Wherever one was found, it is {sides.pop()} $\alpha$. "
    caption += "Nothing is claimed between the points."
    return Plate("sweep", f"The factor against {' and '.join(grid)}", caption, figure)


def _draw_ticks(axis: Axis, values: Sequence[Fraction]) -> None:
    """At most seven grid values, written as in the table. Long ones leave Matplotlib's ticks."""
    shown = values[:: ceil((len(values) - 1) / 6)]
    labels = [number_text(value).replace("-", "−") for value in shown]
    if max(map(len, labels)) <= 6:
        axis.set_ticks([float(value) for value in shown], labels)


def _gap(point: SweepPoint) -> str | None:
    """Why the point has no height, if it has none."""
    if point.verdict != "bounded" or point.upper is None:
        return point.verdict
    return "above $10^9$" if point.upper > CEILING else None


def _height(point: SweepPoint) -> float:
    return np.nan if _gap(point) else float(point.upper or 0)


def _excess(point: SweepPoint) -> float:
    """The proved factor less α. It is 0 only if they are equal."""
    if _gap(point) or point.upper is None or point.alpha is None:
        return np.nan
    return float(point.upper - point.alpha)


def _draw_crossing(ax: Axes, grid: Grid, points: Sequence[SweepPoint]) -> list[tuple[Artist, str]]:
    """α as a line, or its contour, if the factor is on both sides of it. Returns its key."""
    excess = np.array([_excess(point) for point in points])
    if not ((excess > 0).any() and (excess <= 0).any()):
        return []
    values = [np.array(axis, float) for axis in grid.values()]
    if len(grid) == 1:
        ax.plot(values[0], [_height(point) for point in points] - excess, **_ALPHA)
    else:
        # The factor may equal α on a whole area, and the contour then runs along its rim.
        level = min(excess[excess > 0]) / 1000
        table = excess.reshape([len(axis) for axis in values]).T
        contour = ax.contour(*values, table, [level], colors=_ALPHA["color"], linestyles="--")
        contour.set(linewidth=1.2, path_effects=[withStroke(linewidth=2.4, foreground="white")])
        if not np.size(contour.get_paths()[0].vertices):  # Points with no factor lie between.
            return []
    first, *rest = {point.alpha for point in points if point.alpha is not None}
    return [(Line2D([], [], **_ALPHA), r"$\alpha$" if rest else f"${alpha_math(first)}$")]


def _draw_line(ax: Axes, grid: Grid, points: Sequence[SweepPoint]) -> None:
    (values,) = grid.values()
    heights = [_height(point) for point in points]
    ax.plot(np.array(values, float), heights, color=BLUE, lw=1, marker="o", ms=2.5)
    margin = (values[-1] - values[0]) / 25
    ax.set(
        xlim=(float(values[0] - margin), float(values[-1] + margin)), ylabel=factor_label(points)
    )
    ax.margins(y=0.12)
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.spines[["top", "right"]].set_visible(False)
    if np.isnan(heights).all():
        ax.set_yticks([])


def _draw_map(ax: Axes, grid: Grid, points: Sequence[SweepPoint]) -> None:
    across, up = (np.array(values, float) for values in grid.values())
    heights = np.reshape([_height(point) for point in points], (len(across), len(up))).T
    mesh = ax.pcolormesh(across, up, heights, cmap="viridis_r", edgecolors="face", lw=0.1)
    if not np.isnan(heights).all():
        bar = ax.figure.colorbar(mesh, ax=ax, label=factor_label(points))
        bar.ax.ticklabel_format(useOffset=False)


def _draw_marks(ax: Axes, points: Sequence[SweepPoint], line: bool) -> list[tuple[Artist, str]]:
    key: list[tuple[Artist, str]] = []
    if best := [point for point in best_points(points) if not _gap(point)]:
        x, *y = _coordinates(best)
        (mark,) = ax.plot(x, [*map(_height, best)] if line else y[0], ls="", **_BEST)
        key.append((mark, "best"))
    for gap, style in _GAPS.items():
        if chosen := [point for point in points if _gap(point) == gap]:
            x, *y = _coordinates(chosen)
            # On a line plot these have no height, so they stand along the top edge.
            place = ax.get_xaxis_transform() if line else ax.transData
            heights = [1] * len(x) if line else y[0]
            (mark,) = ax.plot(x, heights, ls="", ms=4, transform=place, clip_on=False, **style)
            key.append((mark, gap))
    return key


def _coordinates(points: Sequence[SweepPoint]) -> list[list[float]]:
    return [[float(point.parameters[name]) for point in points] for name in points[0].parameters]
