"""A map of ALG/LP for one sign pattern, and the key to such maps."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D

from figures.drawing.lettering import exact_ticks, literal
from figures.geometry.ratios import Mark, RatioMap
from regions.claim.signs import pattern_text

# Lightness falls as the ratio grows, and drops sharply past α.
_SCALE = LinearSegmentedColormap.from_list(
    "ratio", ["#FFFFE5", "#E0F0C8", "#A5D8C4", "#3F9FCB"]
).with_extremes(over="#7A1500", bad=(0, 0, 0, 0))
_CEILING = 10
"""The top of the scale when there is no α."""

_MARKERS: dict[str, dict[str, Any]] = {
    r"$\mathrm{ALG/LP} > \alpha$": {"marker": "X", "ms": 6.5, "mfc": "#F0E442", "mew": 0.6},
    "ALG/LP unbounded": {"marker": "^", "ms": 5.5, "mfc": "#F0E442", "mew": 0.6},
    r"$\mathrm{ALG/LP} = \alpha$, or its limit": {
        "marker": "o",
        "ms": 4,
        "mfc": "white",
        "mew": 0.9,
    },
    "greatest ALG/LP": {"marker": "D", "ms": 3.5, "mfc": "white", "mew": 0.9},
}


def draw_ratio_map(ax: Axes, chart: RatioMap, alpha: Fraction | None) -> AxesImage:
    top = float(alpha or chart.ceiling or _CEILING)
    # Roundoff must not turn a tight face into a violation.
    ratios = np.where(abs(chart.ratios - top) < 1e-9, top, np.minimum(chart.ratios, 2 * top))
    corners = ([0, 1, 1, 0], [0, 0, 1, 1]) if chart.projected else ([0, 1, 0], [0, 0, 1])
    (outline,) = ax.fill(*corners, fc="white", ec="0.6", hatch="....", lw=0, zorder=0)
    image = ax.imshow(
        ratios,
        cmap=_SCALE,
        norm=Normalize(1 if chart.projected and top > 1 else 0, top),
        origin="lower",
        extent=(0, 1, 0, 1),
        interpolation="nearest",
        zorder=1,
    )
    image.set_clip_path(outline)
    for mark in chart.marks:
        x, y = np.array(mark.corners, float).T
        if len(x) > 1:
            ax.fill(x, y, fill=False, hatch="//////", lw=1.1, ec="black", clip_on=False, zorder=3)
        ax.plot(x, y, ls="", mec="black", clip_on=False, zorder=4, **_MARKERS[_kind(mark, alpha)])
    name = literal(pattern_text(sign[:9] for sign in chart.signs))
    if chart.projected:
        ax.set_title(name, usetex=False)
    else:
        size = 9 if len(name) <= 9 else 7.5
        name = name.replace(" ", "\n") if len(name) > 15 else name  # To stay above the diagonal.
        ax.text(1, 1, name, ha="right", va="top", size=size, linespacing=1, usetex=False)
        ax.plot([1, 0], [0, 1], color="black", lw=0.6)
        ax.spines[["top", "right"]].set_visible(False)
    for axis in (ax.xaxis, ax.yaxis):
        exact_ticks(axis, (Fraction(k, 2) for k in range(3)))
    ax.set(xlim=(0, 1), ylim=(0, 1), xlabel="$x$", ylabel="$y$")
    return image


def mark_key(marks: Iterable[Mark], alpha: Fraction | None) -> list[Line2D]:
    kinds = {_kind(mark, alpha) for mark in marks}
    return [
        Line2D([], [], ls="", mec="black", label=kind, **style)
        for kind, style in _MARKERS.items()
        if kind in kinds
    ]


def _kind(mark: Mark, alpha: Fraction | None) -> str:
    broken, unbounded, tight, greatest = _MARKERS
    if mark.breaks(alpha):
        return unbounded if mark.ratio is None else broken
    return tight if mark.ratio == alpha else greatest
