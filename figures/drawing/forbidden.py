"""The forbidden region for one function, with a close view of the corridor's neck."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle, product

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from figures.drawing import lettering
from figures.drawing.functions import DASHES, draw_graph
from figures.drawing.lettering import alpha_math, function_label, legend_below, literal
from figures.geometry.corridor import Band, Corridor, Neck
from figures.geometry.graph import graph_of
from regions.algebra.piecewise import Piecewise
from regions.analyses.protocol import SignPattern
from regions.claim.floats import Floats
from regions.claim.scheme import Scheme, function_key
from regions.claim.signs import pattern_text

Shade = tuple[str, float, str]
"""A colour, the strength of its tint, and a hatch: in greyscale the last two still differ."""

_SHADES: list[Shade] = [
    (lettering.BLUE, 0.33, ""),
    (lettering.ORANGE, 0.45, "//////"),
    (lettering.GREEN, 0.2, "\\\\\\\\"),
    (lettering.PURPLE, 0.3, "...."),
    (lettering.VERMILION, 0.3, "xxxx"),
    (lettering.SKY, 0.3, "||||"),
    ("#555555", 0.2, "----"),
    (lettering.GREEN, 0.5, "++++"),
    (lettering.ORANGE, 0.6, "oo"),
]
_AS_IN_FIGURE_1: list[SignPattern] = [
    ("neutral", "plus", "plus"),
    ("neutral", "neutral", "minus"),
    ("neutral", "plus", "minus"),
    ("neutral", "minus", "minus"),
]
"""These patterns always take the first shades."""
_CLOSED = "#A8604A"
"""Where what is forbidden from below meets what is forbidden from above."""
_OVERLAYS = [lettering.VERMILION, "#332288", "#117733", "#882255"]
_DOTTED = (0, (1, 1.5))
_TOP = 1.015
_CARDS = [
    Bbox.from_bounds(left, bottom, 0.447, 0.402)
    for left, bottom in ((0.535, 0.025), (0.02, 0.52), (0.02, 0.025), (0.535, 0.52))
]
"""Where the inset may go, as a share of the axes. Its title needs `_TITLE` more."""
_TITLE = 0.045


def draw_corridor(ax: Axes, corridor: Corridor, others: Sequence[Scheme] = ()) -> Axes | None:
    """Returns the inset, if the corridor has a neck to show and there is room for it."""
    bands, label = corridor.bands(), function_label(corridor.key)
    shades = _shades(bands)
    curves, names = [corridor.function], [label]
    for other in others:
        theirs = {other.functions.get(function_key(corridor.sign, n)) for n in corridor.names}
        if len(theirs) == 1 and (function := theirs.pop()):
            curves.append(function)
            names.append(f"{label}, {literal(other.name)}")
    lines = _paint(ax, bands, shades, curves)
    ax.set(xlim=(0, 1), ylim=(0, _TOP))
    ax.set_xlabel(f"length $x$ of the {literal(corridor.sign, 16)} edges")
    ax.set_ylabel(f"$p = ${label}$(x)$".replace("$$", ""))
    ax.set_title(f"${alpha_math(corridor.alpha)}$", pad=3)
    ax.spines[["top", "right"]].set_visible(False)
    entries: list[tuple[Artist, str]] = [
        (Patch(facecolor=_tint(shade), edgecolor=shade[0], hatch=shade[2], lw=0.6), _name(signs))
        for signs, shade in shades.items()
    ]
    if not all(band.alone for band in bands):
        pale = Patch(facecolor="0.94", edgecolor="0.3", lw=0.6, ls=_DOTTED)
        entries.append((pale, f"due to {label} elsewhere"))
    if _overlapping_walls(bands):
        entries.append((Patch(facecolor=_CLOSED), "walls overlap"))
    entries += zip(lines, names, strict=True)
    legend_below(ax, entries, 4 if len(entries) == 4 else 3)
    neck = corridor.neck()
    return _magnify(ax, corridor, neck, shades, curves) if neck else None


def _shades(bands: Sequence[Band]) -> dict[SignPattern, Shade]:
    """The pattern with the largest area comes first, and is painted first, so none is hidden."""
    areas: dict[SignPattern, float] = {}
    for band in bands:
        area = float((np.diff(band.x) * (band.high - band.low)[1:]).sum()) if band.alone else 0
        areas[band.signs] = areas.get(band.signs, 0) + area
    fixed = {s: shade for s, shade in zip(_AS_IN_FIGURE_1, _SHADES, strict=False) if s in areas}
    spare = cycle(shade for shade in _SHADES if shade not in fixed.values())
    return {s: fixed.get(s) or next(spare) for s in sorted(areas, key=lambda s: -areas[s])}


def _magnify(
    ax: Axes,
    corridor: Corridor,
    neck: Neck,
    shades: dict[SignPattern, Shade],
    curves: Sequence[Piecewise],
) -> Axes | None:
    """The inset shows both walls and the function's own value, and covers none of its graph."""
    x, width = float(neck.x), abs(neck.ceiling - neck.floor)
    low, _, high = sorted([neck.floor, neck.ceiling, float(corridor.function(neck.x))])
    reach, middle = max(2.5 * width, 0.7 * (high - low), 0.008), (low + high) / 2
    frame = Bbox([[x, middle], [x, middle]]).padded(max(reach, 0.015))
    card = _free_card(frame, curves) or _free_card(frame, curves[:1])
    if reach > 0.1 or not card:  # Above that, the neck is plain without an inset.
        return None
    inset = ax.inset_axes((card.x0 + 0.13, card.y0 + 0.065, 0.3, 0.32), zorder=7)
    _paint(inset, corridor.bands(x - reach, x + reach, 24), shades, curves)
    inset.set(xlim=(x - reach, x + reach), ylim=(middle - reach, middle + reach))
    step = float(f"{0.65 * reach:.1g}")
    ticks = [x - step, x, x + step]
    inset.set_xticks(ticks, [f"{tick:.3g}" for tick in ticks])
    ends = [neck.floor, neck.ceiling]
    inset.set_yticks(ends[:1] if width < reach / 5 else ends)
    inset.yaxis.set_major_formatter("{x:.4f}")
    for end in inset.get_yticks():
        inset.plot([x - reach, x], [end, end], color="black", lw=0.4, ls=(0, (3, 2)), zorder=3)
    inset.tick_params(labelsize=7, length=2, pad=1.5)
    if neck.closed:
        inset.set_title("corridor closed", fontsize=8, pad=3)
        card = _with_title(card)
    # A plain card behind the inset keeps the hatching away from its numbers.
    ax.fill(*_ring(card), transform=ax.transAxes, fc="white", ec="0.4", lw=0.4, zorder=6)
    ax.fill(*_ring(frame), fill=False, edgecolor="black", lw=0.5, zorder=6)
    target = np.array([(card.x0 + card.x1) / 2, _TOP * (card.y0 + card.y1) / 2])
    corner = min(frame.corners(), key=lambda corner: np.hypot(*(corner - target)))
    ax.plot(*np.array([corner, target]).T, color="black", lw=0.5, zorder=5)
    return inset


def _free_card(frame: Bbox, curves: Sequence[Piecewise]) -> Bbox | None:
    graphs = [graph_of(curve) for curve in curves]
    paths = [Path(arc) for graph in graphs for arc in graph.arcs]
    dots = [(float(x), float(p)) for graph in graphs for x, p in graph.closed]
    for card in _CARDS:
        covered = Bbox(_with_title(card).get_points() * (1, _TOP))
        crossed = any(path.intersects_bbox(covered, filled=False) for path in paths)
        if not (crossed or covered.overlaps(frame) or any(covered.contains(*dot) for dot in dots)):
            return card
    return None


def _with_title(card: Bbox) -> Bbox:
    return Bbox.from_extents(card.x0, card.y0, card.x1, card.y1 + _TITLE)


def _ring(box: Bbox) -> tuple[list[float], list[float]]:
    return [box.x0, box.x1, box.x1, box.x0], [box.y0, box.y0, box.y1, box.y1]


def _paint(
    ax: Axes, bands: Sequence[Band], shades: dict[SignPattern, Shade], curves: Sequence[Piecewise]
) -> list[Artist]:
    for signs, shade in shades.items():
        colour, _, hatch = shade
        for band in (band for band in bands if band.signs == signs):
            xs, ps = _polygon(band)
            # A band may go on in another, so its two ends get no outline.
            rims = band.x, np.array([band.low, band.high]).T
            if not band.alone:
                ax.fill(xs, ps, color=_tint((colour, 0.13, "")), lw=0.4, zorder=0.5)
                ax.plot(*rims, color=_ink(colour), lw=0.6, ls=_DOTTED, zorder=0.6)
                continue
            ax.fill(xs, ps, color=_tint(shade), lw=0.4, zorder=1)
            ax.fill(xs, ps, fill=False, edgecolor=colour, hatch=hatch, lw=0, zorder=1)
            ax.plot(*rims, color=_ink(colour), lw=0.6, zorder=2)
    for floor, ceiling in _overlapping_walls(bands):
        (overlap,) = ax.fill(*_polygon(floor), facecolor=_CLOSED, lw=0, zorder=1.5)
        overlap.set_clip_path(Path(np.transpose(_polygon(ceiling))), ax.transData)
    pens = [("black", "-"), *zip(_OVERLAYS, DASHES[1:], strict=True)]
    return [
        draw_graph(ax, curve, colour, linestyle=dashes, linewidth=1.1)
        for curve, (colour, dashes) in zip(curves, cycle(pens))
    ]


def _polygon(band: Band) -> tuple[Floats, Floats]:
    return np.append(band.x, band.x[::-1]), np.append(band.low, band.high[::-1])


def _overlapping_walls(bands: Sequence[Band]) -> list[tuple[Band, Band]]:
    """Each band that rises from 0 with each that hangs from 1, if the two overlap."""
    floors = [band for band in bands if band.alone and (band.low == 0).all()]
    ceilings = [band for band in bands if band.alone and (band.high == 1).all() and band.low.any()]
    return [
        (floor, ceiling)
        for floor, ceiling in product(floors, ceilings)
        if (np.interp(floor.x, ceiling.x, ceiling.low, 1, 1) < floor.high - 1e-6).any()
    ]


def _tint(shade: Shade) -> str:
    colour, strength, _ = shade
    red, green, blue = (1 - strength * (1 - channel) for channel in to_rgb(colour))
    return to_hex((red, green, blue))


def _ink(colour: str) -> tuple[float, ...]:
    return tuple(0.7 * channel for channel in to_rgb(colour))


def _name(signs: SignPattern) -> str:
    return literal(pattern_text(signs)) + (" pair" if len(signs) == 1 else "")
