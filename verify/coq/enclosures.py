"""The table by which Coq's checker knows a function: its pieces, and the bands that trees use."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from regions.algebra.bernstein import bernstein_controls
from regions.algebra.piecewise import Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from verify.coq.source import expr, interval, rational

_x = Polynomial.variable("x")


@dataclass
class BandTable:
    """`name` is the function's in Coq. `bands` grows as trees are translated."""

    name: str
    function: Piecewise
    bands: set[Interval] = field(default_factory=set)

    def is_exact(self, on: Interval) -> bool:
        """Whether the interval lies within one piece."""
        piece = self.function.piece_at((on.low + on.high) / 2)
        return piece.interval & on == on

    def require(self, on: Interval) -> None:
        if not self.is_exact(on):
            self.bands.add(on)

    def entries(self) -> Iterator[str]:
        """The checker takes the first entry that holds an interval, so the narrowest come first."""
        for piece in self.function.pieces:
            yield _entry(piece.interval, piece.polynomial, Fraction(0), Fraction(0))
        for on in sorted(
            self.bands, key=lambda i: (i.high - i.low, i.low_closed + i.high_closed, str(i))
        ):
            yield _band(self.function, on)


def _band(function: Piecewise, on: Interval) -> str:
    """As docs/certificates.md defines it."""
    parts = (Piece(piece.interval & on, piece.polynomial) for piece in function.pieces)
    met = [part for part in parts if not part.interval.empty]
    line = (met[-1](on.high) - met[0](on.low)) / (on.high - on.low) * _x
    offsets = [c for part in met for c in bernstein_controls(part.polynomial - line, part.interval)]
    if min(offsets) == max(offsets):
        return _entry(on, line + offsets[0], Fraction(0), Fraction(0))
    return _entry(on, line, min(offsets), max(offsets))


def _entry(on: Interval, base: Polynomial, least: Fraction, most: Fraction) -> str:
    return f"Enclosure {interval(on)} {expr(base, 'x')} {rational(least)} {rational(most)}"
