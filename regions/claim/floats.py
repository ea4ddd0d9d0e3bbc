"""The model on NumPy arrays, for pictures and searches. Nothing computed here decides anything."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce
from math import prod

import numpy as np
from numpy.typing import ArrayLike, NDArray

from regions.algebra.formula import Condition, Formula, maximum_name
from regions.algebra.piecewise import Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import LENGTHS, ONLY, Model
from regions.analyses.together import Range
from regions.claim.configuration import Configuration
from regions.claim.scheme import Scheme

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

ROUNDOFF = 1e-13
"""An affine condition within this of equality is taken to hold with equality."""


def polynomial_values(polynomial: Polynomial, values: Mapping[str, Floats]) -> Floats:
    terms = polynomial.terms.items()
    return np.asarray(sum(prod((values[v] for v in m), start=float(c)) for m, c in terms), float)


def formula_values(formula: Formula, values: Mapping[str, Floats]) -> Floats:
    largest = {
        maximum_name(index): reduce(np.maximum, (polynomial_values(t, values) for t in terms))
        for index, terms in enumerate(formula.maxima)
    }
    return polynomial_values(formula.polynomial, {**values, **largest})


def function_values(function: Piecewise, lengths: ArrayLike) -> Floats:
    """f at each length. The float nearest to a breakpoint stands for that breakpoint."""
    x = np.asarray(lengths, float)
    ends, starts, coefficients = _table(function)
    index = np.searchsorted(ends, x)
    step, values = x - starts[index], np.zeros(x.shape)
    for row in coefficients:
        values = values * step + row[index]
    return values


def cleared(
    model: Model,
    configuration: Configuration,
    lengths: Sequence[Floats],
    values: Sequence[Mapping[str, Floats]],
    together: Floats | None = None,
) -> tuple[Floats, Floats]:
    """`Analysis.cleared`, from each edge's lengths and values, which broadcast together."""
    edges, weights = configuration.edges(lengths, values), [*map(float, configuration.weights)]
    alg, lp = model.analysis.cleared(model, edges, weights, together, formula_values)
    arrays = [*lengths, *(value for own in values for value in own.values())]
    zero = np.zeros(np.broadcast_shapes(*map(np.shape, arrays)))
    return zero + alg, zero + lp


def alg_and_lp(
    model: Model, configuration: Configuration, lengths: Sequence[Floats], rounded: Sequence[Floats]
) -> tuple[Floats, Floats]:
    """The same, where each edge has only one value."""
    return cleared(model, configuration, lengths, [{ONLY: p} for p in rounded])


def evaluate(
    scheme: Scheme,
    configuration: Configuration,
    lengths: Sequence[Floats],
    together: Floats | None = None,
) -> tuple[Floats, Floats]:
    """The same, under the scheme's own functions."""
    values = [
        {name: function_values(f, x) for name, f in scheme.carried(sign).items()}
        for sign, x in zip(configuration.signs, lengths, strict=True)
    ]
    return cleared(scheme.model, configuration, lengths, values, together)


def together_ends(together: Range, lengths: Sequence[Floats]) -> tuple[Floats, Mask]:
    """The least and the greatest t, as two rows; and where the triangle has any."""
    values = dict(zip(LENGTHS, lengths, strict=True))
    least = reduce(np.maximum, (polynomial_values(bound, values) for bound in together.lower))
    greatest = reduce(np.minimum, (polynomial_values(bound, values) for bound in together.upper))
    masks = [least <= greatest + ROUNDOFF, *(_holds(c, values) for c in together.conditions)]
    return np.array(np.broadcast_arrays(least, greatest)), np.asarray(reduce(np.logical_and, masks))


def occurs(model: Model, configuration: Configuration, lengths: Sequence[Floats]) -> Mask:
    """Where the lengths lie in [0, 1], and obey the triangle inequality and the model's `where`."""
    values = dict(zip(configuration.lengths, lengths, strict=True))
    masks = [(x >= 0) & (x <= 1) for x in lengths]
    if len(lengths) == 3:
        masks += [2 * x <= sum(lengths) + ROUNDOFF for x in lengths]
    masks += [_holds(condition, values) for condition in configuration.allowed(model)]
    return np.asarray(reduce(np.logical_and, masks))


def _holds(condition: Condition, values: Mapping[str, Floats]) -> Mask:
    margin = polynomial_values(condition.polynomial, values)
    return margin > ROUNDOFF if condition.strict else margin >= -ROUNDOFF


@lru_cache(maxsize=256)
def _table(function: Piecewise) -> tuple[Floats, Floats, Floats]:
    """The last float in each piece but the last, each piece's start, and Horner's rows."""
    intervals = [piece.interval for piece in function.pieces]
    ends = [float(i.high) if i.high_closed else np.nextafter(float(i.high), 0) for i in intervals]
    expansions = [_taylor(piece) for piece in function.pieces]
    size = max(map(len, expansions))
    rows = np.array([(0.0,) * (size - len(e)) + e for e in expansions]).T
    return np.array(ends[:-1]), np.array([float(i.low) for i in intervals]), rows


@lru_cache(maxsize=4096)
def _taylor(piece: Piece) -> tuple[float, ...]:
    """Coefficients about the piece's start, highest first: about 0, a steep piece would cancel."""
    shifted = piece.polynomial.substitute({"x": Polynomial.variable("x") + piece.interval.low})
    return tuple(map(float, reversed(shifted.coefficients_in_x)))
