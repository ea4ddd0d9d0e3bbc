"""Counterexamples in many variables, where subdivision is slow to reach a small dip.

Floats go downhill and propose a point; it counts only if the claim fails there exactly.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from fractions import Fraction
from random import Random

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from regions.algebra.inequality import Inequality
from regions.algebra.linear_program import some_point
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point
from regions.clock import Deadline

Floats = NDArray[np.float64]

STARTS = 6


def descend(inequality: Inequality, deadline: Deadline) -> Point | None:
    """A point where an inequality fails, if one is found. Its box is closed."""
    # Floats work in units that put the box within [−1, 1].
    units = {name: max(-on.low, on.high) or Fraction(1) for name, on in inequality.box.items()}
    for low in _minima(inequality, units):
        deadline.check()
        point = tuple(Fraction(float(t)) * u for t, u in zip(low, units.values(), strict=True))
        if inequality.value(point) < 0:
            found = next(filter(inequality.fails_at, _near(point, inequality)), None)
            if found is not None:
                return found
    return None


def _minima(inequality: Inequality, units: dict[str, Fraction]) -> Iterator[Floats]:
    """Local minima, from seeded starts."""
    scaled = {name: unit * Polynomial.variable(name) for name, unit in units.items()}
    g = inequality.polynomial.substitute(scaled)
    powers = np.array([[monomial.count(name) for name in units] for monomial in g.terms])
    coefficients = _floats([*g.terms.values()])
    lowered = np.maximum(powers - np.eye(len(units), dtype=int)[:, None, :], 0)
    forms = np.array([_floats(h.substitute(scaled).affine_form(units)) for h in inequality.walls])
    walls = {"type": "ineq", "fun": lambda x: forms @ [1, *x], "jac": lambda _: forms[:, 1:]}
    ends = [(on.low / units[name], on.high / units[name]) for name, on in inequality.box.items()]

    def value_and_gradient(x: Floats) -> tuple[float, Floats]:
        gradient = (powers.T * np.prod(x**lowered, axis=2)) @ coefficients
        return coefficients @ np.prod(x**powers, axis=1), gradient

    random = Random(0)
    for _ in range(STARTS):
        start = [random.uniform(float(low), float(high)) for low, high in ends]
        with warnings.catch_warnings(action="ignore"):
            point = minimize(
                value_and_gradient,
                start,
                jac=True,
                method="SLSQP",
                constraints=walls,
                options={"ftol": 1e-22, "maxiter": 200},
            ).x
        if np.isfinite(point).all():
            yield point


def _floats(values: Sequence[Fraction]) -> Floats:
    """The values over the greatest in size, so that none overflows."""
    greatest = max(map(abs, values)) or 1
    return np.array([float(value / greatest) for value in values])


def _near(point: Point, inequality: Inequality) -> Iterator[Point]:
    """Points ever closer to this one. A linear program mends what rounding breaks."""
    for digits in range(1, 16):
        yield tuple(x.limit_denominator(10**digits) for x in point)
        step = Fraction(1, 10**digits)
        around = [
            on & Interval(round(x, digits) - step, round(x, digits) + step)
            for x, on in zip(point, inequality.box.values(), strict=True)
        ]
        if any(on.empty for on in around):
            return
        if met := some_point(around, inequality.half_spaces):
            yield met
