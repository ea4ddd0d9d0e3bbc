"""The regions into which a scheme's breakpoints cut the flat triangles."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.path import Path

from figures.drawing.lettering import InscribedLabel, exact_ticks
from regions.claim.tight_regions import Partition

_TINTS = ["#F7FAFD", "#DCE9F5", "#BBD4EA"]
MOST_LABELS = 150
"""With more regions than this, so few numerals would fit that none is drawn."""


def draw_partition(ax: Axes, partition: Partition) -> list[InscribedLabel]:
    regions = partition.regions
    polygons = [np.array(region.vertices, float) for region in regions]
    # Across a side, one length moves to its next interval, so neighbours differ in tint.
    intervals = {i for region in regions for i in region.intervals}
    rank = {i: k for k, i in enumerate(sorted(intervals, key=lambda i: i.low))}
    tints = [_TINTS[sum(rank[i] for i in region.intervals) % len(_TINTS)] for region in regions]
    crowded = len(regions) > MOST_LABELS
    width = 0.25 if crowded else 0.7
    ax.add_collection(
        PolyCollection(polygons, facecolors=tints, edgecolors="black", lw=width, clip_on=False)
    )
    labels = []
    for region, polygon in () if crowded else zip(regions, polygons, strict=True):
        x, y = polygon.mean(axis=0)
        labels.append(InscribedLabel(x, y, region.name, Path(polygon)))
        ax.add_artist(labels[-1])
    if not crowded:
        exact_ticks(ax.xaxis, (x for region in regions for x, _ in region.vertices))
        exact_ticks(ax.yaxis, (y for region in regions for _, y in region.vertices))
    ax.grid(color="0.8", linewidth=0.4, linestyle=(0, (2, 2)))
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    ax.set(xlim=(0, 0.52), ylim=(0, 1.02), xlabel="$x$", ylabel="$y$")
    card = {"facecolor": "white", "lw": 0, "pad": 0.5}
    for text, y, side in (("$x + y = 1$", 0.79, "bottom"), ("$x = y$", 0.205, "top")):
        ax.text(0.222, y, text, va=side, bbox=card, zorder=0.9)
    return labels
