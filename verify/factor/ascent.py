"""Floats climb ALG/LP inside a cell, and propose rational points. They decide nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from math import inf
from operator import mul

from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point
from verify.factor.cell import RatioCell

Floats = Sequence[float]
ROUNDS = 60


def summit_guesses(cell: RatioCell, start: Point) -> Iterator[Point]:
    """Points of the closure near the summit above `start`, those in short numbers first."""
    return _guesses(cell, [*cell.closure.vertices, start], _ratio(cell), -inf)


def ridge_guesses(cell: RatioCell, level: Fraction) -> Iterator[Point]:
    """Where a straight ridge at this level may end: between two corners, or three."""
    height = _ratio(cell)
    for size in (2, 3):
        for corners in combinations(cell.closure.vertices, size):
            yield from _guesses(cell, corners, height, float(level) * (1 - 1e-11))


def _guesses(
    cell: RatioCell, corners: Sequence[Point], height: Callable[[Floats], float], least: float
) -> Iterator[Point]:
    weights, reached = _climb(height, [[float(c) for c in corner] for corner in corners])
    for digits in range(1, 10) if reached >= least else ():
        # Rounding the weights stays on every face; rounding the point finds 3/7.
        shares = [Fraction(weight).limit_denominator(10**digits) for weight in weights]
        point = tuple(
            sum(share * c for share, c in zip(shares, column, strict=True)) / Fraction(sum(shares))
            for column in zip(*corners, strict=True)
        )
        short = tuple(c.limit_denominator(10 ** (digits // 2 + 1)) for c in point)
        yield from filter(cell.touches, (short, point))


def _ratio(cell: RatioCell) -> Callable[[Floats], float]:
    """ALG/LP, with each polynomial centred on the cell, where floats lose least."""
    names, centre = list(cell.box), cell.closure.centre
    shift = {v: Polynomial.variable(v) + c for v, c in zip(names, centre, strict=True)}
    exact = [p.substitute(shift).terms for p in (cell.alg, cell.lp)]
    scale = max(abs(c) for terms in exact for c in terms.values())
    by_exponent = [
        {tuple(map(m.count, names)): float(c / scale) for m, c in terms.items()} for terms in exact
    ]
    powers = [
        range(max(column) + 1) for column in zip(*by_exponent[0], *by_exponent[1], strict=True)
    ]
    alg, lp = ([terms.get(e, 0.0) for e in product(*powers)] for terms in by_exponent)
    origin = [float(c) for c in centre]

    def ratio(point: Floats) -> float:
        monomials = [1.0]
        for x, middle, exponents in zip(point, origin, powers, strict=True):
            own = [(x - middle) ** k for k in exponents]
            monomials = [a * b for a in monomials for b in own]
        above, below = sum(map(mul, alg, monomials)), list(map(mul, lp, monomials))
        # The small term keeps rounding noise from passing for a summit where LP vanishes.
        return above / (abs(sum(below)) + 1e-13 * sum(map(abs, below)) + 1e-300)

    return ratio


def _climb(height: Callable[[Floats], float], corners: list[list[float]]) -> tuple[Floats, float]:
    """Start at the last corner, and move weight between pairs of corners while that gains."""
    weights = [0.0] * (len(corners) - 1) + [1.0]
    point = corners[-1]
    best = height(point)
    for _ in range(ROUNDS):
        before = best
        for i, j in combinations(range(len(corners)), 2):
            if weights[i] + weights[j] == 0:
                continue
            way = [b - a for a, b in zip(corners[i], corners[j], strict=True)]
            step, value = _line_maximum(height, point, way, -weights[j], weights[i])
            if value > best:
                best, point = value, _moved(point, way, step)
                weights[i], weights[j] = max(weights[i] - step, 0), max(weights[j] + step, 0)
        if best - before <= 1e-15 * abs(best):
            break
    return weights, best


def _moved(point: Floats, way: Floats, step: float) -> list[float]:
    return [c + step * d for c, d in zip(point, way, strict=True)]


def _line_maximum(
    height: Callable[[Floats], float], point: Floats, way: Floats, low: float, high: float
) -> tuple[float, float]:
    """The best of the ends and of the tops of parabolas through ever closer samples."""
    samples: dict[float, float] = {}

    def at(step: float) -> float:
        if step not in samples:
            samples[step] = height(_moved(point, way, step))
        return samples[step]

    middle, reach = (low + high) / 2, (high - low) / 2
    for _ in range(5):
        middle = min(max(middle, low + reach), high - reach)
        left, here, right = at(max(middle - reach, low)), at(middle), at(min(middle + reach, high))
        if (bend := 2 * here - left - right) > 0:
            at(min(max(middle + reach * (right - left) / (2 * bend), low), high))
        middle, reach = max(samples, key=samples.__getitem__), reach / 8
    return middle, samples[middle]
