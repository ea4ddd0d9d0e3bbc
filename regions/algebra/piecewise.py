"""Intervals with open or closed ends, and piecewise polynomial functions on [0, 1]."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from regions.algebra.polynomial import Polynomial, Rational
from regions.display import number_text


@dataclass(frozen=True)
class Interval:
    low: Fraction
    high: Fraction
    low_closed: bool = True
    high_closed: bool = True

    @property
    def empty(self) -> bool:
        if self.low == self.high:
            return not (self.low_closed and self.high_closed)
        return self.low > self.high

    @property
    def middle(self) -> Fraction:
        return (self.low + self.high) / 2

    def __contains__(self, x: Rational) -> bool:
        above = x >= self.low if self.low_closed else x > self.low
        return above and (x <= self.high if self.high_closed else x < self.high)

    def __and__(self, other: Interval) -> Interval:
        low, low_open = max((i.low, not i.low_closed) for i in (self, other))
        high, high_closed = min((i.high, i.high_closed) for i in (self, other))
        return Interval(low, high, not low_open, high_closed)

    def __str__(self) -> str:
        return self._bracketed(f"{self.low}, {self.high}")

    @property
    def readable(self) -> str:
        """With decimals where they are exact, as in [0.1, 1/3)."""
        return self._bracketed(f"{number_text(self.low)}, {number_text(self.high)}")

    def _bracketed(self, ends: str) -> str:
        return ("[" if self.low_closed else "(") + ends + ("]" if self.high_closed else ")")


UNIT = Interval(Fraction(0), Fraction(1))


@dataclass(frozen=True)
class Piece:
    """A polynomial in `x` on an interval, which may be a single point."""

    interval: Interval
    polynomial: Polynomial

    def __call__(self, x: Rational) -> Fraction:
        """The polynomial's value. At an open end that is the one-sided limit."""
        return self.polynomial.evaluate({"x": x})


@dataclass(frozen=True)
class Piecewise:
    """A function on [0, 1]: nonempty pieces, left to right, that hold each point once."""

    pieces: tuple[Piece, ...]

    def __post_init__(self) -> None:
        intervals = [piece.interval for piece in self.pieces]
        if not (
            intervals
            and not any(interval.empty for interval in intervals)
            and (intervals[0].low == 0 and intervals[0].low_closed)
            and (intervals[-1].high == 1 and intervals[-1].high_closed)
            and all(
                a.high == b.low and a.high_closed != b.low_closed for a, b in pairwise(intervals)
            )
        ):
            raise ValueError("the pieces do not partition [0, 1]")

    @property
    def breakpoints(self) -> tuple[Fraction, ...]:
        """The ends of the pieces in order, with 0 and 1."""
        return tuple(dict.fromkeys([Fraction(0), *(piece.interval.high for piece in self.pieces)]))

    def piece_at(self, x: Rational) -> Piece:
        if x not in UNIT:
            raise ValueError(f"{x} is outside [0, 1]")
        index = bisect_left(
            self.pieces, (x, True), key=lambda p: (p.interval.high, p.interval.high_closed)
        )
        return self.pieces[index]

    def pieces_on(self, interval: Interval) -> tuple[Piece, ...]:
        """The pieces that meet the interval, cut down to it."""
        cut = (Piece(piece.interval & interval, piece.polynomial) for piece in self.pieces)
        return tuple(piece for piece in cut if not piece.interval.empty)

    def __call__(self, x: Rational) -> Fraction:
        return self.piece_at(x)(x)
