"""The domain of the function g of Theorem 3, and the curve on which ∂g/∂x = 0."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import sympy
from contourpy import contour_generator

from regions.analyses.protocol import Model
from regions.claim.floats import Floats, polynomial_values
from regions.symbolic.conversion import polynomial
from verify.paper.notation import x
from verify.paper.theorem_3.bound import neutral_bound

LEAST, GREATEST = 2, 4
"""The values of y = α that the theorem considers."""


@dataclass(frozen=True)
class Domain:
    """Rows (x, y). The domain lies left of `boundary`; `critical` has the arcs of ∂g/∂x = 0."""

    boundary: Floats
    critical: tuple[Floats, ...]


def domain_of_g(model: Model) -> Domain:
    """The arcs are the real zeros of ∂g/∂x with 0 ≤ x ≤ 1.1 and 1.5 ≤ y ≤ 4.25."""
    bound = neutral_bound(model)
    start = min(sympy.solve(bound.boundary - LEAST, x))
    stop = min(sympy.solve(bound.boundary - GREATEST, x))
    xs = np.linspace(float(start), float(stop), 200)
    boundary = np.column_stack([xs, polynomial_values(polynomial(bound.boundary), {"x": xs})])
    xs, ys = np.meshgrid(np.linspace(0, 1.1, 551), np.linspace(1.5, 4.25, 700))
    numerator = polynomial_values(polynomial(sympy.numer(bound.slope)), {"x": xs, "y": ys})
    arcs = contour_generator(xs, ys, numerator, line_type="Separate").lines(0)
    return Domain(boundary, tuple(np.asarray(arc, float) for arc in arcs))
