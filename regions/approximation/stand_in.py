"""A piecewise polynomial that stands in for a formula. Their distance is measured, not proved."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, pairwise

from regions import limits
from regions.algebra.piecewise import UNIT, Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import Irrational
from regions.approximation.fitting import FittedKnot, Target, fit, too_wild
from regions.errors import InputError
from regions.formulas.sampling import (
    Budget,
    Function,
    end_value,
    grid,
    sampled,
    short_text,
    turning_point,
    turns,
)
from regions.formulas.splitting import Part, Splitter
from regions.formulas.tree import Apply, Chain, Tree, X, nodes
from regions.formulas.typeset import plain_text

_LARGEST = 10**9
_TURNS = 16


@dataclass(frozen=True)
class StandIn:
    """The formula that was replaced, and the greatest difference that was measured."""

    tree: Tree
    parameters: Mapping[str, Fraction]
    distance: float

    @property
    def formula(self) -> str:
        return plain_text(self.tree)

    def value(self, x: Fraction) -> Fraction:
        """The formula's own value, to 50 digits. Raises InputError if it has none at x."""
        return sampled(self.tree, self.parameters, Budget())(Fraction(x))


def stand_in(
    tree: Tree, parts: Sequence[Part], splitter: Splitter, tolerance: float, probability: bool
) -> tuple[Piecewise, list[str], StandIn]:
    """The stand-in, notes on what its distance does not say, and what is kept of the formula."""
    lost = [part for part in parts if _is_irrational_point(part.interval)]
    curves = [_Curve(part, splitter, tolerance, probability) for part in parts if part not in lost]
    ends = [UNIT.low, *(_breakpoint(a, b, tolerance) for a, b in pairwise(curves)), UNIT.high]
    pieces: list[Piece] = []
    fitted, covered = 0, False
    for curve, (low, high) in zip(curves, pairwise(ends), strict=True):
        interval = Interval(low, high, not covered, curve.interval.high_closed)
        for piece in curve.pieces(interval):
            pieces.append(piece)
            if (fitted := fitted + (curve.kept is None)) > limits.FITTED_PIECES:
                raise too_wild(piece.interval.low)
        covered = interval.high_closed
    function = Piecewise(tuple(pieces))
    # The whole formula is the reference, so a crossing that the splitter has missed may show.
    gaps = [sorted([c.interval.high, end]) for c, end in zip(curves, ends[1:], strict=True)]
    points = {Fraction(k, 400) for k in range(401)}.union(*(curve.checks for curve in curves))
    formula = splitter.sampled(tree)
    measured = (x for x in sorted(points) if not any(a < b and a <= x <= b for a, b in gaps))
    distance, worst = max((abs(formula(x) - function(x)), x) for x in measured)
    if distance > tolerance:
        raise too_wild(worst)
    notes = [*_jump_notes(curves, ends, tolerance), *(n for curve in curves for n in curve.notes)]
    notes += [
        f"the formula has a value of its own at x = {part.interval.low}; the stand-in and the "
        "distance leave that point out"
        for part in lost
    ]
    return function, notes, StandIn(tree, dict(splitter.parameters), float(distance))


def _is_irrational_point(interval: Interval) -> bool:
    return interval.low == interval.high and isinstance(interval.low, Irrational)


class _Curve:
    """One part of the function. A polynomial between rational ends is `kept` as it is."""

    def __init__(self, part: Part, splitter: Splitter, tolerance: float, probability: bool) -> None:
        self.interval, self._formula = part
        self._splitter, self._tolerance, self._probability = splitter, tolerance, probability
        moves = Irrational in (type(self.interval.low), type(self.interval.high))
        self.kept = part.formula if isinstance(part.formula, Polynomial) and not moves else None
        self.notes: list[str] = []
        self.checks: list[Fraction] = []
        """Where the distance is to be measured."""

    def __call__(self, x: Fraction) -> Fraction:
        """The formula's value, which must be allowed. From an end on it is the limit there."""
        low, high = self.interval.low, self.interval.high
        f: Function
        if isinstance(self._formula, Polynomial):
            f = Piece(self.interval, self._formula)
        else:
            f = self._splitter.sampled(self._formula)
        if low < x < high:
            return self._allowed(f(x), x)
        end, other = (low, high) if x <= low else (high, low)
        if end in self.interval and not isinstance(end, Irrational):
            with _advice_at_an_end(end):
                value = f(end)
        else:
            value = end_value(f, end, other)
        return self._allowed(value, end)

    def _allowed(self, value: Fraction, x: Fraction) -> Fraction:
        if self._probability and value not in UNIT:
            shown = f"1 + {float(value - 1):.2g}" if 1 < value < 1 + 1e-8 else short_text(value)
            raise InputError(
                f"the value at x = {short_text(x)} is {shown}, outside [0, 1]; "
                "a rounding function gives a probability"
            )
        if abs(value) > _LARGEST:
            raise InputError(f"the value at x = {short_text(x)} is past ±{_LARGEST:,}")
        return value

    def pieces(self, interval: Interval) -> Iterator[Piece]:
        """`interval` is the curve's own, with rational ends."""
        if self.kept is not None:
            yield Piece(interval, self.kept)
            return
        ends = [FittedKnot(interval.low, self(self.interval.low))]
        ends.append(FittedKnot(interval.high, self(self.interval.high)))
        self.checks += [interval.low, interval.high]
        if interval.low == interval.high:
            value = _short(ends[0].value, self._tolerance)
            yield Piece(interval, Polynomial.of(value))
            return
        inner = self._turns(interval)
        target = Target(self, self._tolerance, dict(self._slopes(interval)))
        knots = [
            FittedKnot(x, _short(value, target.allowed(x))) for x, value in sorted(ends + inner)
        ]
        for start, stop in pairwise(knots):
            for piece in fit(target, start, stop):
                low, high = piece.interval.low, piece.interval.high
                self.checks += (low + (high - low) * Fraction(k, 32) for k in range(32))
                self.checks += (low + (high - low) / 200, high - (high - low) / 200)
                yield replace(
                    piece, interval=Interval(low, high, True, high == interval.high) & interval
                )

    def _turns(self, interval: Interval) -> list[FittedKnot]:
        """Knots between which the function was seen to be monotone."""
        offsets = {Fraction(sign, 10**k) for k in range(2, 13) for sign in (-1, 0, 1)}
        around = {mark + offset for mark in self._landmarks() for offset in offsets}
        landmarks = [x for x in around if self.interval.low < x < self.interval.high]
        points = [*grid(self.interval), *landmarks]
        self.checks += landmarks
        stops = [self.interval.low, *_turning_points(self, points), self.interval.high]
        places = {
            _nearby(x, [self], self._tolerance, min(x - before, after - x) / 4)
            for before, x, after in zip(stops, stops[1:], stops[2:], strict=False)
        }
        return [FittedKnot(x, self(x)) for x in places if interval.low < x < interval.high]

    def _landmarks(self) -> Iterator[Fraction]:
        """Where an operand vanishes or turns, there may be a pole or a peak that no grid meets."""
        if isinstance(self._formula, Polynomial):
            return
        for node in reversed(list(nodes(self._formula))):
            if isinstance(node, Chain):
                links = zip(node.operators, node.operands[1:], strict=True)
                operands = tuple(operand for operator, operand in links if operator == "/")
            elif isinstance(node, Apply) and node.operator in ("^", "sqrt", "ln", "exp", "tanh"):
                operands = node.operands
            else:
                continue
            for operand in (tree for tree in operands if X in nodes(tree)):
                yield from _turning_points(self._splitter.sampled(operand), grid(self.interval))
                zeros = self._splitter.zeros(self._splitter.expanded(operand), self.interval)
                if zeros and isinstance(node, Chain):
                    raise InputError(f"division by zero at x = {short_text(zeros[0])}")
                yield from zeros

    def _slopes(self, interval: Interval) -> Iterator[tuple[Fraction, Fraction]]:
        """Where a length and its probability are both 0 or 1, the analysis divides 0 by 0."""
        for end, inwards in ((UNIT.low, 1), (UNIT.high, -1)):
            if end in (interval.low, interval.high) and round(self(end), 25) in (0, 1):
                steps = (inwards * (interval.high - interval.low) / 10**k for k in (15, 28))
                rough, fine = ((self(end + 2 * h) - self(end + h)) / h for h in steps)
                if abs(rough - fine) < (1 + abs(fine)) / 10**6:
                    yield end, _short(fine, self._tolerance)
                else:
                    self.notes.append(
                        f"the stand-in has a finite slope at x = {end}, and none could be measured "
                        "for the formula. The factor can depend on that slope, so the formula's "
                        "may be far from the stand-in's"
                    )


def _turning_points(f: Function, points: Sequence[Fraction]) -> list[Fraction]:
    if len(brackets := turns(f, points)) > _TURNS:
        raise too_wild(brackets[0][1])
    return [turning_point(f, bracket) for bracket in brackets]


@contextmanager
def _advice_at_an_end(x: Fraction) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if not str(error).startswith(("division by zero", "the logarithm of 0")):
            raise
        raise InputError(
            f'{error}; if the formula has a limit there, put a piece "x == {x}" first'
        ) from None


def _short(value: Fraction, tolerance: float) -> Fraction:
    """The simple fraction that the value is, or else a decimal well within the tolerance."""
    simple = value.limit_denominator(10**8)
    if abs(simple - value) < 1e-25:
        return simple
    return round(value, next(places for places in count() if 10.0**-places <= tolerance / 5))


def _breakpoint(left: _Curve, right: _Curve, tolerance: float) -> Fraction:
    if not isinstance(x := left.interval.high, Irrational):
        return x
    room = min(curve.interval.high - curve.interval.low for curve in (left, right))
    return _nearby(x, [left, right], tolerance, Fraction(tolerance) * room)


def _nearby(x: Fraction, curves: Sequence[Function], tolerance: float, reach: Fraction) -> Fraction:
    """The shortest decimal so near to x that no curve changes much within that distance."""
    for places in range(45):
        shift = abs((near := round(x, places)) - x)
        around = (abs(f(x + s) - f(x)) for f in curves for s in (shift, -shift))
        if shift <= abs(reach) and all(change < tolerance / 4 for change in around):
            return near
    raise too_wild(x)


def _jump_notes(
    curves: Sequence[_Curve], ends: Sequence[Fraction], tolerance: float
) -> Iterator[str]:
    for (left, right), end in zip(pairwise(curves), ends[1:], strict=False):
        x = left.interval.high
        if isinstance(x, Irrational) and (height := abs(right(x) - left(x))) > tolerance / 2:
            yield (
                f"the stand-in jumps at x = {short_text(end)}, and the formula at {x}. Between "
                f"these two points they differ by {float(height):.2g}; their distance was "
                "measured everywhere else"
            )
