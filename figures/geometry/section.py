"""The forbidden values at one length. Floats propose them, and exact arithmetic decides."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import Any

from figures.geometry.corridor import Corridor, ForbiddenSpan, fewest
from regions.algebra.formula import Formula
from regions.algebra.piecewise import UNIT, Interval
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import roots_in_unit
from regions.analyses.protocol import LENGTHS, Edge, Value
from regions.as_json import json_fields
from regions.claim.triangle import Triangle
from regions.clock import check_time
from regions.display import number_text

_V = Polynomial.variable("x")
"""The changed value. A polynomial in one variable has it under this name."""
_STEP = Fraction(1, 10**6)
"""An end that is no simple fraction is rounded to a multiple of this, towards the inside."""


@dataclass(frozen=True)
class ForbiddenValues:
    """Each of the `values` gives ALG > α·LP on the `triangle`, with `together` as its t."""

    values: Interval
    triangle: Triangle
    together: Fraction | None

    def to_json(self) -> dict[str, Any]:
        return _interval_json(self.values) | json_fields(self, "triangle", "together")


@dataclass(frozen=True)
class CrossSection:
    """At the length `x`, where the function has this `value`. The `forbidden` ones may overlap."""

    x: Fraction
    value: Fraction
    forbidden: tuple[ForbiddenValues, ...]

    @property
    def left(self) -> tuple[Interval, ...]:
        """The rest of [0, 1]. It holds every value that passes, and may hold some that fail."""
        parts = [UNIT]
        for hole in (entry.values for entry in self.forbidden):
            below = Interval(UNIT.low, hole.low, True, not hole.low_closed)
            above = Interval(hole.high, UNIT.high, not hole.high_closed, True)
            parts = [p & side for p in parts for side in (below, above) if not (p & side).empty]
        return tuple(parts)

    @property
    def left_text(self) -> str:
        return " ∪ ".join(map(_interval_text, self.left))

    def to_json(self) -> dict[str, Any]:
        left = [_interval_json(part) for part in self.left]
        return json_fields(self, "x", "value", "forbidden") | {"left": left}


def cross_sections(
    corridor: Corridor, lengths: Sequence[Fraction], *, alone: bool = False
) -> tuple[CrossSection, ...]:
    """With `alone`, only what is forbidden whatever the function's other values are."""
    xs = [float(x) for x in lengths]
    found = [corridor.spans(cause, xs) for cause in corridor.causes if cause.alone or not alone]
    sections = []
    for x, *parts in zip(lengths, *found, strict=True):
        check_time()
        spans = fewest([span for part in parts for span in part])
        forbidden = tuple(filter(None, (confirmed(corridor, x, span) for span in spans)))
        sections.append(CrossSection(x, corridor.function(x), forbidden))
    return tuple(sections)


def confirmed(corridor: Corridor, x: Fraction, span: ForbiddenSpan) -> ForbiddenValues | None:
    """The span in fractions, if its triangle is in the model and fails at every value in it."""
    model, configuration = corridor.scheme.model, span.placement.configuration
    lengths = _exact_lengths(x, span)
    triangle, together = Triangle.of(configuration, lengths), None
    if not triangle.occurs_in(model):
        return None
    if model.together and len(lengths) == 3:
        conditions, lower, upper = model.together
        named = dict(zip(LENGTHS, lengths, strict=True))
        ends = max(t.evaluate(named) for t in lower), min(t.evaluate(named) for t in upper)
        if ends[0] > ends[1] or not all(condition.holds(named) for condition in conditions):
            return None
        together = ends[span.end]
    gap = gap_in_value(corridor, x, triangle, together)
    low, high = _exact_end(gap, span.low, inwards=1), _exact_end(gap, span.high, inwards=-1)
    at_low, inside, at_high = (gap.evaluate({"x": v}) for v in (low, (low + high) / 2, high))
    # It is negative throughout if it is at one point, and has no root between the ends.
    if (
        low >= high
        or inside >= 0
        or roots_in_unit(gap.substitute({"x": low + (high - low) * _V}), 1)
    ):
        return None
    return ForbiddenValues(Interval(low, high, at_low < 0, at_high < 0), triangle, together)


def gap_in_value(
    corridor: Corridor, x: Fraction, triangle: Triangle, together: Fraction | None
) -> Polynomial:
    """α·LP − ALG up to a positive factor, as a polynomial in the function's value at x."""

    def at(formula: Formula, values: Mapping[str, Value]) -> Polynomial:
        return formula.polynomial.substitute(formula.with_maxima(values))

    scheme, changed = corridor.scheme, dict.fromkeys(corridor.names, _V)
    edges = []
    for sign, length in zip(triangle.signs, triangle.lengths, strict=True):
        values: dict[str, Value] = {name: f(length) for name, f in scheme.carried(sign).items()}
        is_changed = (sign, length) == (corridor.sign, x)
        edges.append(Edge(sign, length, values | changed if is_changed else values))
    alg, lp = scheme.model.analysis.cleared(scheme.model, edges, triangle.weights, together, at)
    return Polynomial.of(corridor.alpha * lp - alg)


def _exact_lengths(x: Fraction, span: ForbiddenSpan) -> tuple[Fraction, ...]:
    lengths = [x] * len(span.lengths)
    for i in span.placement.free:
        near = Fraction(span.lengths[i])
        simple = near.limit_denominator(10**7)
        lengths[i] = simple if abs(simple - near) < 1e-15 else round(near, 13)
    if span.placement.free:  # A flat triangle must stay a triangle.
        last = max(span.placement.free, key=lambda i: lengths[i].denominator)
        a, b = lengths[:last] + lengths[last + 1 :]
        lengths[last] = min(max(lengths[last], abs(a - b)), a + b)
    return tuple(lengths)


def _exact_end(gap: Polynomial, end: float, inwards: int) -> Fraction:
    near = Fraction(end)
    for simple in (near.limit_denominator(10**4), round(near / _STEP) * _STEP):
        if abs(simple - near) < _STEP and gap.evaluate({"x": simple}) == 0:
            return simple
    return (ceil if inwards > 0 else floor)(near / _STEP) * _STEP


def _interval_json(part: Interval) -> dict[str, Any]:
    return json_fields(part, "low", "high", "low_closed", "high_closed")


def _interval_text(part: Interval) -> str:
    low, high = number_text(part.low), number_text(part.high)
    if low == high:
        return f"{{{low}}}"
    return f"{'[' if part.low_closed else '('}{low}, {high}{']' if part.high_closed else ')'}"
