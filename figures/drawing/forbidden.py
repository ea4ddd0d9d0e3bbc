"""The forbidden region for f°, with a close view of the corridor's neck."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle, product

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.patches import Patch

from figures.drawing import lettering
from figures.drawing.functions import DASHES, draw_graph
from figures.drawing.lettering import alpha_math, legend_below, literal
from figures.geometry.corridor import NEUTRAL, Band, Corridor, Neck
from regions.analyses.protocol import SignPattern
from regions.claim.scheme import Scheme
from regions.claim.signs import pattern_text

Shade = tuple[str, float, str]
"""A colour, the strength of its tint, and a hatch: in greyscale the last two still differ."""

_SHADES: dict[SignPattern, Shade] = {
    (NEUTRAL, "plus", "plus"): (lettering.BLUE, 0.33, ""),
    (NEUTRAL, NEUTRAL, "minus"): (lettering.ORANGE, 0.45, "//////"),
    (NEUTRAL, "plus", "minus"): (lettering.GREEN, 0.12, "\\\\\\\\"),
    (NEUTRAL, "minus", "minus"): (lettering.PURPLE, 0.3, "...."),
}
_SPARE: list[Shade] = [
    (lettering.VERMILION, 0.3, "xxxx"),
    (lettering.SKY, 0.3, "||||"),
    ("#555555", 0.2, "----"),
    (lettering.GREEN, 0.5, "++++"),
    (lettering.ORANGE, 0.6, "oo"),
]
_CLOSED = "#A8604A"
"""Where what is forbidden from below meets what is forbidden from above."""
_OVERLAYS = [lettering.VERMILION, "#332288", "#117733", "#882255"]


def draw_corridor(ax: Axes, corridor: Corridor, others: Sequence[Scheme] = ()) -> Axes | None:
    """Returns the inset, if the corridor has a neck to show."""
    bands = corridor.bands()
    areas = dict.fromkeys(corridor.patterns, 0.0)
    for band in bands:
        areas[band.signs] += float(np.diff(band.x) @ (band.high - band.low)[1:])
    spare = cycle(_SPARE)
    # The largest is painted first, so that none is hidden.
    shades = {
        signs: _SHADES.get(signs) or next(spare)
        for signs in sorted(areas, key=lambda signs: -areas[signs])
        if areas[signs] > 0
    }
    others = [other for other in others if NEUTRAL in other.functions]
    schemes = [corridor.scheme, *others]
    lines = _paint(ax, bands, shades, schemes)
    ax.set(xlim=(0, 1), ylim=(0, 1.015), xlabel="length $x$ of the neutral edges")
    ax.set_ylabel(r"$p = f^\circ(x)$")
    ax.set_title(f"${alpha_math(corridor.alpha)}$", pad=3)
    ax.spines[["top", "right"]].set_visible(False)
    entries: list[tuple[Artist, str]] = [
        (Patch(facecolor=_tint(shade), edgecolor=shade[0], hatch=shade[2], lw=0.6), _name(signs))
        for signs, shade in shades.items()
    ]
    neck = corridor.neck()
    if neck and neck.closed:
        entries.append((Patch(facecolor=_CLOSED), "walls overlap"))
    names = [r"$f^\circ$", *(rf"$f^\circ$, {literal(other.name, 24)}" for other in others)]
    entries += zip(lines, names, strict=True)
    legend_below(ax, entries, 2 if others else 4 if len(entries) == 4 else 3)
    return _magnify(ax, corridor, neck, shades, schemes) if neck else None


def _magnify(
    ax: Axes,
    corridor: Corridor,
    neck: Neck,
    shades: dict[SignPattern, Shade],
    schemes: Sequence[Scheme],
) -> Axes | None:
    reach = max(2.5 * abs(neck.ceiling - neck.floor), 0.008)
    if reach > 0.1:  # This much is plain without an inset.
        return None
    middle = (neck.floor + neck.ceiling) / 2
    left, right = neck.x - reach, neck.x + reach
    inset = ax.inset_axes((0.665, 0.09, 0.3, 0.32), zorder=7)
    _paint(inset, corridor.bands(left, right, 24), shades, schemes)
    inset.set(xlim=(left, right), ylim=(middle - reach, middle + reach))
    step = float(f"{0.65 * reach:.1g}")
    ticks = [neck.x - step, neck.x, neck.x + step]
    inset.set_xticks(ticks, [f"{tick:.3g}" for tick in ticks])
    ends = [middle] if abs(neck.ceiling - neck.floor) < reach / 5 else [neck.floor, neck.ceiling]
    inset.set_yticks(ends, [f"{end:.4f}" for end in ends])
    for end in ends:
        inset.plot([left, neck.x], [end, end], color="black", lw=0.4, ls=(0, (3, 2)), zorder=3)
    inset.tick_params(labelsize=7, length=2, pad=1.5)
    if neck.closed:
        inset.set_title("corridor closed", fontsize=8, pad=3)
    # A plain card behind the inset keeps the hatching away from its numbers.
    card = np.array([(0.535, 0.025), (0.982, 0.025), (0.982, 0.427), (0.535, 0.427)])
    card[2:, 1] += 0.045 * neck.closed
    ax.fill(*card.T, transform=ax.transAxes, facecolor="white", edgecolor="0.4", lw=0.4, zorder=6)
    frame = max(reach, 0.015)
    xs, ys = neck.x + frame * np.array([-1, 1, 1, -1]), middle + frame * np.array([-1, -1, 1, 1])
    ax.fill(xs, ys, fill=False, edgecolor="black", lw=0.5, zorder=6)
    top = (0.76, card[2, 1] * ax.get_ylim()[1])
    ax.plot([xs[1], top[0]], [ys[1], top[1]], color="black", lw=0.5, zorder=5)
    return inset


def _paint(
    ax: Axes, bands: Sequence[Band], shades: dict[SignPattern, Shade], schemes: Sequence[Scheme]
) -> list[Artist]:
    floors, ceilings = [], []
    for signs, shade in shades.items():
        colour, _, hatch = shade
        for band in (band for band in bands if band.signs == signs):
            xs, ps = np.append(band.x, band.x[::-1]), np.append(band.low, band.high[::-1])
            ax.fill(xs, ps, facecolor=_tint(shade), edgecolor=colour, hatch=hatch, lw=0, zorder=1)
            (outline,) = ax.fill(xs, ps, fill=False, edgecolor=_ink(colour), lw=0.6, zorder=2)
            if (band.low == 0).all():
                floors.append((xs, ps))
            elif (band.high == 1).all():
                ceilings.append(outline)
    for (xs, ps), ceiling in product(floors, ceilings):
        ax.fill(xs, ps, facecolor=_CLOSED, lw=0, zorder=1.5)[0].set_clip_path(ceiling)
    pens = [("black", "-"), *zip(_OVERLAYS, DASHES[1:], strict=True)]
    return [
        draw_graph(ax, scheme.functions[NEUTRAL], colour, linestyle=dashes, linewidth=1.1)
        for scheme, (colour, dashes) in zip(schemes, cycle(pens))
    ]


def _tint(shade: Shade) -> str:
    colour, strength, _ = shade
    red, green, blue = (1 - strength * (1 - channel) for channel in to_rgb(colour))
    return to_hex((red, green, blue))


def _ink(colour: str) -> tuple[float, ...]:
    return tuple(0.7 * channel for channel in to_rgb(colour))


def _name(signs: SignPattern) -> str:
    return literal(pattern_text(signs)) + (" pair" if len(signs) == 1 else "")
