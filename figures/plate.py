"""A finished figure with its caption, and the house style in which it is made and saved."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from io import BytesIO
from threading import RLock
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from regions.claim.scheme import stand_in_caveat
from regions.errors import InputError

COLUMN, PAGE = 3.4, 7.0
"""The widths of a journal's column and page, in inches."""

FORMATS: dict[str, dict[str, Any]] = {
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
}
"""For each format, the metadata that would differ from run to run."""

_STYLE: dict[str, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],  # Both come with Matplotlib.
    "mathtext.fontset": "stix",
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.linewidth": 0.6,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "legend.fontsize": 8,
    "hatch.linewidth": 0.35,
    "pdf.fonttype": 42,
    "svg.hashsalt": "pivotproof",
}


_STYLE_LOCK = RLock()
"""Matplotlib's settings are global, so two threads must not change and restore them at once."""


@contextmanager
def house_style() -> Iterator[None]:
    """Our settings in place of the caller's, which come back afterwards."""
    with _STYLE_LOCK, matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # A user's name may be in any script.
        yield


class Sheet(Figure):
    """A figure that pyplot does not know of, and that a notebook shows all the same."""

    def _repr_png_(self) -> bytes:
        return _render(self, "png", 150)


@contextmanager
def sheet(width: float, height: float) -> Iterator[Figure]:
    """A figure to draw on. It is then laid out once and for all, so that saving never moves it."""
    with house_style():
        figure = Sheet((width, height), layout="constrained")
        yield figure
        figure.draw_without_rendering()
        figure.draw_without_rendering()  # Ticks are chosen to fit the first layout.
        figure.set_layout_engine("none")


@dataclass(frozen=True)
class Plate:
    """`name` is the stem of its files. `caption` is plain text with LaTeX between dollar signs."""

    name: str
    title: str
    caption: str = field(repr=False)
    figure: Figure = field(repr=False)

    def about_stand_ins(self, distances: Mapping[str, float]) -> Plate:
        """With a caption that says so, if there are any."""
        return replace(self, caption=f"{self.caption} {stand_in_caveat(distances)}".rstrip())

    def render(self, format: str) -> bytes:
        """The figure as a "pdf", "svg" or "png" file: the same bytes on every run."""
        if format not in FORMATS:
            raise InputError(f"format: expected one of {', '.join(FORMATS)}, not {format!r}")
        return _render(self.figure, format, 300)

    def _repr_png_(self) -> bytes:
        return _render(self.figure, "png", 150)


def _render(figure: Figure, format: str, dpi: int) -> bytes:
    stream = BytesIO()
    with house_style():
        figure.savefig(stream, format=format, dpi=dpi, metadata=FORMATS[format])
    return stream.getvalue()
