"""A map of ALG/LP for one sign pattern, and the key to such maps."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from math import floor, log10
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colorbar import Colorbar
from matplotlib.colors import FuncNorm, LinearSegmentedColormap, Normalize
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from figures.drawing.lettering import alpha_math, exact_ticks, literal
from figures.geometry.ratios import Mark, RatioMap
from regions.claim.floats import Floats
from regions.claim.signs import pattern_text

_RED = "#FF3B1F"
# Lightness falls as the ratio nears α, so that the bright red beyond it stands out.
_SCALE = LinearSegmentedColormap.from_list(
    "ratio", ["#FFFFE5", "#D3EDB8", "#7FCDBB", "#2F9FC8", "#225EA8", "#1B2A7A"]
).with_extremes(over=_RED, bad=(0, 0, 0, 0))
_CEILING = 10
"""The top of the scale when there is no α."""
_NEAR = 1e-3
"""The colours follow the logarithm of α − ALG/LP, down to this share of the scale."""

_HALO = withStroke(linewidth=1.9, foreground="white")
# Those above α are hollow, and wide enough to show the red that they mark.
_HOLLOW = {"mfc": "none", "mec": _RED, "mew": 0.9, "path_effects": [_HALO]}
_WHITE = {"mfc": "white", "mec": "black", "mew": 0.9}
_MARKERS: dict[str, dict[str, Any]] = {
    r"$\mathrm{ALG/LP} > \alpha$": {"marker": "o", "ms": 15, **_HOLLOW},
    "ALG/LP unbounded": {"marker": "^", "ms": 15, **_HOLLOW},
    r"$\mathrm{ALG/LP} = \alpha$, or its limit": {"marker": "o", "ms": 4, **_WHITE},
    "greatest ALG/LP": {"marker": "D", "ms": 3.5, **_WHITE},
}


def draw_ratio_map(ax: Axes, chart: RatioMap, alpha: Fraction | None) -> AxesImage:
    top = float(alpha or chart.ceiling or _CEILING)
    bottom = 1 if chart.projected and top > 1 else 0
    # Roundoff must not turn a tight face into a violation.
    ratios = np.where(abs(chart.ratios - top) < 1e-9, top, np.minimum(chart.ratios, 2 * top))
    corners = ([0, 1, 1, 0], [0, 0, 1, 1]) if chart.projected else ([0, 1, 0], [0, 0, 1])
    (outline,) = ax.fill(*corners, fc="white", ec="0.6", hatch="....", lw=0, zorder=0)
    image = ax.imshow(
        ratios,
        cmap=_SCALE,
        norm=_stretched(bottom, top) if alpha and alpha >= 1 else Normalize(bottom, top),
        origin="lower",
        extent=(0, 1, 0, 1),
        interpolation="nearest",
        zorder=1,
    )
    image.set_clip_path(outline)
    for mark in chart.marks:
        x, y = np.array(mark.corners, float).T
        if len(x) > 1:
            hatch = "" if mark.breaks(alpha) else "//////"
            ax.fill(x, y, fill=False, hatch=hatch, lw=1.1, ec="black", clip_on=False, zorder=3)
        ax.plot(x, y, ls="", clip_on=False, zorder=4, **_MARKERS[_kind(mark, alpha)])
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


def _stretched(bottom: float, top: float) -> Normalize:
    unit = _NEAR * (top - bottom)
    return FuncNorm((partial(_stretch, top, unit), partial(_shrink, top, unit)), bottom, top)


def _stretch(top: float, unit: float, ratio: Floats) -> Floats:
    return np.sign(ratio - top) * np.log1p(abs(ratio - top) / unit)


def _shrink(top: float, unit: float, height: Floats) -> Floats:
    return top + np.sign(height) * unit * np.expm1(abs(height))


def label_scale(bar: Colorbar, alpha: Fraction | None) -> None:
    if not alpha or alpha < 1:  # The scale is not stretched.
        bar.set_label("ALG/LP" + (f", red above ${alpha_math(alpha)}$" if alpha else ""))
        return
    bottom, top = bar.norm.vmin or 0, float(alpha)
    step = 10 ** floor(log10((top - bottom) / 2))
    gaps = [gap for gap in (step, step / 10, step / 100) if gap < (top - bottom) / 3]
    labels = [f"{bottom:g}", *(rf"$\alpha - {gap:g}$" for gap in gaps), r"$\alpha$"]
    bar.set_ticks([bottom, *(top - gap for gap in gaps), top], labels=labels)
    bar.set_label(
        f"ALG/LP, on a scale that is stretched near ${alpha_math(alpha)}$; red is above it"
    )


def mark_key(marks: Iterable[Mark], alpha: Fraction | None) -> list[Line2D]:
    kinds = {_kind(mark, alpha) for mark in marks}
    return [
        Line2D([], [], ls="", label=kind, **style)
        for kind, style in _MARKERS.items()
        if kind in kinds
    ]


def _kind(mark: Mark, alpha: Fraction | None) -> str:
    broken, unbounded, tight, greatest = _MARKERS
    if mark.breaks(alpha):
        return unbounded if mark.ratio is None else broken
    return tight if mark.ratio == alpha else greatest
