"""Text on figures: exact ticks and labels that give way rather than collide, and users' names."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.legend import Legend
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, Locator
from matplotlib.transforms import ScaledTranslation

from regions.claim.signs import MARKS, function_latex
from regions.display import number_text

# Okabe and Ito's colours, which stay apart under colour blindness.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
PURPLE, SKY = "#CC79A7", "#56B4E9"


def alpha_math(alpha: Fraction) -> str:
    """The equation α = 2.15 in LaTeX, rounded if the number is long."""
    text = number_text(alpha)
    return rf"\alpha = {text}" if len(text) <= 10 else rf"\alpha \approx {float(alpha):.7g}"


def literal(text: str, limit: int = 44) -> str:
    """A user's text on one line, with nothing that Matplotlib would read as mathematics."""
    line = "".join(c if c.isprintable() else " " for c in text)
    return (line if len(line) <= limit else line[: limit - 1] + "…").replace("$", r"\$")


def function_label(key: str) -> str:
    known = key.partition(".")[0] in MARKS
    return f"${function_latex(key)}$" if known else f"$f$ ({literal(key, 16)})"


def legend_below(ax: Axes, entries: Sequence[tuple[Artist, str]], columns: int) -> None:
    """A key under the axes and their label, where it hides nothing and is not cut off."""
    while (box := _legend(ax, entries, columns).get_window_extent()).width > 1.2 * ax.bbox.width:
        if columns == 1:
            break
        columns -= 1
    figure = ax.get_figure(root=True)
    # With no layout engine to make room for the key, the axes give way.
    if figure and not figure.get_layout_engine() and 0 < (lost := 4 - box.y0) < ax.bbox.height / 2:
        place, share = ax.get_position(), lost / ax.figure.bbox.height
        ax.set_position((place.x0, place.y0 + share, place.width, place.height - share))


def _legend(ax: Axes, entries: Sequence[tuple[Artist, str]], columns: int) -> Legend:
    drop = ScaledTranslation(
        0, -(4 + 2.7 * float(ax.xaxis.label.get_fontsize())) / 72, ax.figure.dpi_scale_trans
    )
    legend = ax.legend(
        [handle for handle, _ in entries],
        ["entry"] * len(entries),  # Matplotlib would drop a label that starts with "_".
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=ax.transAxes + drop,
        ncols=columns,
        frameon=False,
        borderpad=0,
        columnspacing=1.2,
        handletextpad=0.5,
    )
    for text, (_, label) in zip(legend.get_texts(), entries, strict=True):
        text.set(text=label, usetex=False, parse_math=True)
    return legend


def exact_ticks(axis: Axis, values: Iterable[Fraction]) -> None:
    """Ticks at as many of the values as there is room for, the simplest first."""
    simplest = sorted(set(values), key=lambda value: (value.denominator, value))
    # 1/5 beside 3/10, but 0.2 beside 0.19: exact either way.
    write = str if all(value.denominator <= 12 for value in simplest) else number_text
    labels = {float(value): write(value) for value in simplest if len(write(value)) <= 9}
    axis.set_major_locator(_RoomyLocator(labels))
    axis.set_major_formatter(FuncFormatter(partial(_tick_label, labels)))


def _tick_label(labels: dict[float, str], value: float, _position: int) -> str:
    return labels.get(value, f"{value:g}")


class _RoomyLocator(Locator):
    def __init__(self, labels: dict[float, str]) -> None:
        self.labels = labels

    def __call__(self) -> list[float]:
        axis = self.axis
        assert isinstance(axis, Axis)
        low, high = axis.get_view_interval()
        across = axis is axis.axes.xaxis
        inches = axis.axes.bbox.size[0 if across else 1] / axis.axes.figure.dpi
        em = float(axis.majorTicks[0].label1.get_fontsize()) / 72 / inches * abs(high - low)
        # A digit is at most 0.64 em wide.
        room = {v: em * (0.64 * len(t) + 0.5 if across else 1.3) for v, t in self.labels.items()}
        kept: list[float] = []
        for value in self.labels:
            if all(abs(value - other) >= (room[value] + room[other]) / 2 for other in kept):
                kept.append(value)
        return sorted(kept)


class InscribedLabel(Text):
    """A label that shrinks to stay inside a convex polygon, and is left out below 6 points."""

    def __init__(self, x: float, y: float, text: str, polygon: Path, **style: Any) -> None:
        super().__init__(x, y, text, ha="center", va="center_baseline", **style)
        self.polygon, self.full_size, self.fits = polygon, float(self.get_fontsize()), True
        self.set_in_layout(False)

    def draw(self, renderer: RendererBase) -> None:
        outline = self.polygon.transformed(self.get_transform())
        self.fits = False
        if min(outline.get_extents().size) < 6 * self.figure.dpi / 72:
            return
        for size in (self.full_size, max(0.85 * self.full_size, 6), 6):
            self.set_fontsize(size)
            if outline.contains_points(self.get_window_extent(renderer).corners()).all():
                self.fits = True
                super().draw(renderer)
                return
