"""The one kind of claim that the prover decides: a polynomial is ≥ 0 on a half-open polytope."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from regions.algebra.formula import Condition
from regions.algebra.piecewise import Interval, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import HalfSpace, Point, Polytope, closure


def value_name(variable: str, function: str = "p") -> str:
    """The variable that stands for the value of the named function at `variable`."""
    return f"{function}_{variable}"


@dataclass(frozen=True)
class Inequality:
    """`polynomial` ≥ 0 at each point of the box that meets the constraints.

    A variable v may carry named `functions`. The polynomial writes f(v) as `value_name(v, f)`.
    """

    polynomial: Polynomial
    box: Mapping[str, Interval]
    constraints: tuple[Condition, ...] = ()
    functions: Mapping[str, Mapping[str, Piecewise]] = field(default_factory=dict)

    @property
    def half_spaces(self) -> list[HalfSpace]:
        return [HalfSpace.of(condition, tuple(self.box)) for condition in self.constraints]

    @cached_property
    def walls(self) -> list[Polynomial]:
        """Affine polynomials that are ≥ 0 on the region: the box's ends, then the constraints."""
        ends = [
            distance
            for name, on in self.box.items()
            for v in [Polynomial.variable(name)]
            for distance in (v - on.low, on.high - v)
        ]
        return ends + [condition.polynomial for condition in self.constraints]

    def region(self) -> Polytope | None:
        """The closure of the region, or None if it is empty."""
        return closure(tuple(self.box.values()), self.half_spaces)

    def named(self, point: Point) -> dict[str, Fraction]:
        return dict(zip(self.box, point, strict=True))

    def contains(self, point: Point) -> bool:
        values = self.named(point)
        in_box = all(values[name] in interval for name, interval in self.box.items())
        return in_box and all(condition.holds(values) for condition in self.constraints)

    def value(self, point: Point) -> Fraction:
        """The polynomial at a point of the box, with the functions' true values."""
        values = self.named(point)
        rounded = {
            value_name(variable, name): f(values[variable])
            for variable, carried in self.functions.items()
            for name, f in carried.items()
        }
        return self.polynomial.evaluate(values | rounded)

    def fails_at(self, point: Point) -> bool:
        return self.contains(point) and self.value(point) < 0
