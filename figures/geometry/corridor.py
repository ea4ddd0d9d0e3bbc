"""Where f° may not go, given the other functions.

Take the triangles whose neutral edges all have length x, and round those edges to p. Then
α·LP − ALG is a quadratic in p, and the values at which it is negative are forbidden. The other
edges' lengths are sampled, so what is found forbidden is forbidden, but a sliver may be missed.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import groupby, pairwise
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from figures.geometry.graph import graph_of
from regions.algebra.piecewise import UNIT, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Model, SignPattern
from regions.claim import floats
from regions.claim.configuration import Configuration, pairs, triples
from regions.claim.floats import Floats
from regions.claim.scheme import Scheme
from regions.claim.witness import evaluate

NEUTRAL = "neutral"
_NOISE = 1e-11
"""A gap that is less negative than this is taken for 0."""
_BESIDE = 1e-9
"""How far from a jump its one-sided limits are read."""


@dataclass(frozen=True)
class ForbiddenSpan:
    """The values of p from `low` to `high` are forbidden, up to each end by the triangle named."""

    low: float
    high: float
    low_triangle: tuple[Configuration, tuple[float, ...]]
    high_triangle: tuple[Configuration, tuple[float, ...]]


@dataclass(frozen=True)
class Band:
    """The area between the curves `low` and `high` over `x`, which one sign pattern forbids."""

    signs: SignPattern
    x: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class Neck:
    """At `x`, values below `floor` and above `ceiling` are forbidden."""

    x: float
    floor: float
    ceiling: float

    @property
    def closed(self) -> bool:
        return self.floor > self.ceiling + _BESIDE


def has_corridor(model: Model) -> bool:
    """Whether there are neutral edges, and every formula is at most quadratic in p and q."""
    formulas = [f.polynomial for kind in model.edges.values() for f in (kind.cost, kind.lp)]
    degrees = (m.count("p") + m.count("q") for f in formulas for m in f.terms)
    return NEUTRAL in model.edges and max(degrees, default=0) <= 2


class Corridor:
    """The forbidden values of f° under a scheme's other functions. Its own f° plays no part."""

    def __init__(self, scheme: Scheme, alpha: Fraction) -> None:
        self.scheme, self.alpha = scheme, alpha
        self.patterns: dict[SignPattern, list[Configuration]] = {}
        order = list(dict.fromkeys([NEUTRAL, *scheme.model.signs]))
        for configuration in triples(scheme.model) + pairs(scheme.model):
            if NEUTRAL in configuration.signs:
                signs = tuple(sorted(configuration.signs, key=order.index))
                self.patterns.setdefault(signs, []).append(configuration)
        others = [f for sign, f in scheme.functions.items() if sign != NEUTRAL]
        breaks = {float(b) for f in others for b in f.breakpoints}
        jumps = [float(x) for f in others for x, _ in graph_of(f).closed]
        beside = {x + side for x in jumps for side in (-_BESIDE, _BESIDE)}
        self._corners = np.array(sorted({0.5, *breaks, *beside}))
        self.spans = cache(self._spans)

    def _spans(self, signs: SignPattern, x: float) -> list[ForbiddenSpan]:
        """What one sign pattern forbids at x, from the bottom up."""
        return _merged([s for c in self.patterns[signs] for s in self._forbidden_by(c, x)])

    def bands(self, start: float = 0, stop: float = 1, columns: int = 100) -> list[Band]:
        """The forbidden area over [start, stop], sampled more finely where its outline bends."""
        bands = []
        for signs in self.patterns:
            xs = self._abscissas(signs, start, stop, columns)
            counts = {x: len(self.spans(signs, x)) for x in xs}
            for count, group in groupby(xs, counts.__getitem__):
                run = list(group)
                for k in range(count):
                    spans = [self.spans(signs, x)[k] for x in run]
                    low, high = np.array([(span.low, span.high) for span in spans]).T
                    bands.append(Band(signs, np.array(run), low, high))
        return bands

    def walls(self, x: float) -> tuple[ForbiddenSpan | None, ForbiddenSpan | None]:
        """The highest span that rises from p = 0, and the lowest that hangs from p = 1."""
        spans = [span for signs in self.patterns for span in self.spans(signs, x)]
        return (
            max((s for s in spans if s.low == 0), key=lambda s: s.high, default=None),
            min((s for s in spans if s.high == 1), key=lambda s: s.low, default=None),
        )

    def neck(self) -> Neck | None:
        """The narrowest place between two walls, away from x = 0 and 1, where they always meet."""
        walls = ((k / 100, *self.walls(k / 100)) for k in range(10, 91))
        necks = [Neck(x, below.high, above.low) for x, below, above in walls if below and above]
        return min(necks, key=lambda neck: neck.ceiling - neck.floor, default=None)

    def exact_ends(self, x: Fraction) -> tuple[Fraction | None, Fraction | None]:
        """The walls at x, solved again in exact arithmetic. None stands for an irrational end."""
        below, above = self.walls(float(x))
        return (
            self._exact_zero(*below.high_triangle, below.high) if below else Fraction(0),
            self._exact_zero(*above.low_triangle, above.low) if above else Fraction(1),
        )

    def _exact_zero(
        self, configuration: Configuration, lengths: tuple[float, ...], near: float
    ) -> Fraction | None:
        def gap(p: Fraction) -> Fraction:
            constant = Piecewise((Piece(UNIT, Polynomial.of(p)),))
            scheme = replace(self.scheme, functions={**self.scheme.functions, NEUTRAL: constant})
            exact = [Fraction(length).limit_denominator(10**10) for length in lengths]
            witness = evaluate(scheme, configuration, exact)
            return self.alpha * witness.lp - witness.alg

        if near in (0, 1):
            return Fraction(near)
        c, middle, top = (gap(Fraction(k, 2)) for k in range(3))
        a, b = 2 * (c - 2 * middle + top), 4 * middle - 3 * c - top
        if a == 0:
            return -c / b
        square = b * b - 4 * a * c
        root = Fraction(isqrt(abs(square.numerator)), isqrt(square.denominator))
        zeros = [(s * root - b) / (2 * a) for s in (1, -1) if root * root == square]
        return min(zeros, key=lambda zero: abs(zero - near), default=None)

    def _abscissas(self, signs: SignPattern, start: float, stop: float, count: int) -> list[float]:
        def outline(x: float) -> Floats:
            return np.array([(span.low, span.high) for span in self.spans(signs, x)])

        def between(a: float, b: float, depth: int) -> list[float]:
            middle = (a + b) / 2
            left, centre, right = outline(a), outline(middle), outline(b)
            straight = left.shape == centre.shape == right.shape and np.allclose(
                (left + right) / 2, centre, rtol=0, atol=2e-4 * (stop - start)
            )
            if straight or not depth:
                return [middle, b]
            return between(a, middle, depth - 1) + between(middle, b, depth - 1)

        half = count // 2
        coarse = [start + (stop - start) * k / half for k in range(half + 1)]
        return [start, *(x for a, b in pairwise(coarse) for x in between(a, b, 6))]

    def _forbidden_by(self, configuration: Configuration, x: float) -> list[ForbiddenSpan]:
        """Sample the other lengths, then twice more near the triangles that set an end."""
        free = [i for i, sign in enumerate(configuration.signs) if sign != NEUTRAL]
        spans = self._forbidden_on(configuration, x, self._first_sample(len(free), x))
        for radius in (1 / 16, 1 / 128) if free else ():
            ends = [(s.low, s.low_triangle) for s in spans]
            ends += [(s.high, s.high_triangle) for s in spans]
            centres = [[lengths[i] for i in free] for end, (_, lengths) in ends if 0 < end < 1]
            if centres:
                near = np.hstack([_around(centre, radius, x) for centre in centres])
                spans = _merged(spans + self._forbidden_on(configuration, x, list(near)))
        return spans

    def _first_sample(self, count: int, x: float) -> list[Floats]:
        """A grid through the breakpoints, finer on the sides of the domain."""
        corners = np.append(self._corners, [x, x / 2])
        fine = np.concatenate([np.linspace(0, 1, 65), corners, corners + x, abs(corners - x)])
        if count < 2:
            return [fine][:count]
        coarse = np.append(np.linspace(0, 1, 17), corners)
        y, z = (axis.ravel() for axis in np.meshgrid(coarse, coarse))
        shortest, longest = abs(fine - x), np.minimum(fine + x, 1)
        return [
            np.concatenate([y, fine, fine, shortest, longest]),
            np.concatenate([z, shortest, longest, fine, fine]),
        ]

    def _forbidden_on(
        self, configuration: Configuration, x: float, others: list[Floats]
    ) -> list[ForbiddenSpan]:
        model, signs = self.scheme.model, configuration.signs
        neutral, rest = np.full(len(others[0]) if others else 1, x), iter(others)
        lengths = np.array([neutral if sign == NEUTRAL else next(rest) for sign in signs])
        lengths = lengths[:, floats.occurs(model, configuration, list(lengths))]
        trial = np.array([[0], [0.5], [1]])
        rounded = [
            trial if s == NEUTRAL else floats.function_values(self.scheme.functions[s], length)
            for s, length in zip(signs, lengths, strict=True)
        ]
        alg, lp = floats.alg_and_lp(model, configuration, list(lengths), rounded)
        low, high, which = _negative_intervals(*(float(self.alpha) * lp - alg))
        return [
            ForbiddenSpan(
                float(low[first]),
                float(high[last]),
                (configuration, tuple(lengths[:, which[first]].tolist())),
                (configuration, tuple(lengths[:, which[last]].tolist())),
            )
            for first, last in _components(low, high)
        ]


def _around(centre: list[float], radius: float, x: float) -> Floats:
    """A small grid of lengths. Those that make no triangle with x move to the nearest that do."""
    steps = np.linspace(-radius, radius, 17)
    grid = np.array([a.ravel() for a in np.meshgrid(*(c + steps for c in centre))]).clip(0, 1)
    other = grid[0] if len(centre) == 2 else x
    grid[-1] = grid[-1].clip(abs(other - x), other + x)
    return np.asarray(grid)


def _negative_intervals(
    c: Floats, middle: Floats, top: Floats
) -> tuple[Floats, Floats, NDArray[np.intp]]:
    """Where in [0, 1] the quadratics with these values at 0, 1/2 and 1 are negative, and which."""
    a, b = 2 * (c - 2 * middle + top), 4 * middle - 3 * c - top
    with np.errstate(all="ignore"):  # This form of the roots stays accurate as a tends to 0.
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        roots = np.nan_to_num([q / a, c / q]).clip(0, 1).round(12)
    cuts = np.array([np.zeros_like(c), roots.min(0), roots.max(0), np.ones_like(c)])
    p = (cuts[:-1] + cuts[1:]) / 2
    negative = ((a * p + b) * p + c < -_NOISE) & (cuts[:-1] < cuts[1:])
    return cuts[:-1][negative], cuts[1:][negative], np.nonzero(negative)[1]


def _components(low: Floats, high: Floats) -> list[tuple[int, int]]:
    """For each component of a union of intervals, which interval starts it and which ends it."""
    if not len(low):
        return []
    order = np.argsort(low, kind="stable")
    reach = np.maximum.accumulate(high[order])
    groups = np.split(order, np.flatnonzero(low[order][1:] > reach[:-1]) + 1)
    return [(int(group[0]), int(group[high[group].argmax()])) for group in groups]


def _merged(spans: list[ForbiddenSpan]) -> list[ForbiddenSpan]:
    low, high = np.array([s.low for s in spans]), np.array([s.high for s in spans])
    return [
        replace(spans[first], high=spans[last].high, high_triangle=spans[last].high_triangle)
        for first, last in _components(low, high)
    ]
