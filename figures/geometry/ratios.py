"""ALG/LP against two lengths, for each sign pattern, and the places to mark there.

The third length is z = x + y. But if a triangle has the variable t, the worst ones need not be
tight, so the map is `projected`: it takes the worst z and t at each point.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import combinations_with_replacement, permutations
from math import atan2

import numpy as np

from figures.geometry.graph import graph_of
from regions.algebra.polytope import Point, centre_of
from regions.analyses.protocol import Model, SignPattern
from regions.analyses.together import Range
from regions.claim import floats
from regions.claim.configuration import Configuration
from regions.claim.floats import Floats
from regions.claim.scheme import Scheme
from regions.claim.witness import evaluate
from verify.factor import Tight

_NOISE = 1e-12
_DEPTHS = 49
"""The third lengths that a projected map tries at each point, besides those at breakpoints."""


@dataclass(frozen=True)
class Mark:
    """A point, segment or polygon with corners (x, y), and the exact ratio there; None is ∞."""

    corners: tuple[Point, ...]
    ratio: Fraction | None

    def breaks(self, alpha: Fraction | None) -> bool:
        return self.ratio is None or (alpha is not None and self.ratio > alpha)


@dataclass(frozen=True)
class RatioMap:
    """`ratios[j, i]` is at the centre of square (i, j) of a grid on [0, 1]², under the worst ray.

    It is NaN where there is no such triangle, or ALG = LP = 0.
    """

    signs: SignPattern
    ratios: Floats
    marks: tuple[Mark, ...]
    projected: bool = False
    ceiling: Fraction | None = None


def tight_patterns(model: Model) -> list[SignPattern]:
    """The signs of the edges of lengths x, y and x + y, once up to swapping x and y."""
    if model.together:  # The third edge has any length, so the alike ones go first.
        return [tuple(sorted(p, key=p.count, reverse=True)) for p in model.sign_patterns]
    short = list(combinations_with_replacement(model.signs, 2))
    return list(filter(model.allows, ((*pair, long) for long in model.signs for pair in short)))


def ratio_map(
    scheme: Scheme,
    signs: SignPattern,
    alpha: Fraction | None,
    places: Iterable[Tight],
    size: int = 300,
) -> RatioMap:
    """Marks the `places` on this map or, failing them, its worst point if that breaks α."""
    if scheme.model.together:
        return _projected_map(scheme, scheme.model.together, signs, places, 2 * size // 5)
    centres = (np.arange(size) + 0.5) / size
    x, y = centres[None, :], centres[:, None]
    lengths = [x, y, (x + y).round(14)]
    ratios = np.full((size, size), np.nan)
    configurations = [Configuration(signs, ray) for ray in scheme.model.rays]
    for configuration in configurations:
        alg, lp = floats.evaluate(scheme, configuration, lengths)
        limit = np.where(alg > _NOISE, np.inf, np.nan)
        ratios = np.fmax(ratios, np.divide(alg, lp, out=limit, where=lp > _NOISE))
    ratios[~floats.occurs(scheme.model, configurations[0], lengths)] = np.nan
    marks = list(dict.fromkeys(mark for place in places for mark in _marks(place, signs)))
    if not marks and not np.isnan(ratios).all():
        row, column = divmod(int(np.nanargmax(ratios)), size)
        a, b = (Fraction(2 * k + 1, 2 * size) for k in (column, row))
        witnesses = [evaluate(scheme, c, (a, b, a + b)) for c in configurations]
        worst = [Mark(((a, b),), witness.ratio) for witness in witnesses if witness.alg]
        marks = [mark for mark in worst if mark.breaks(alpha)][:1]
    return RatioMap(signs, ratios, tuple(marks))


def _projected_map(
    scheme: Scheme, together: Range, signs: SignPattern, places: Iterable[Tight], size: int
) -> RatioMap:
    centres = (np.arange(size) + 0.5) / size
    x, y = centres[None, :], centres[:, None]
    shortest, longest = abs(x - y), np.minimum(x + y, 1)
    thirds = [shortest + share * (longest - shortest) for share in np.linspace(0, 1, _DEPTHS)]
    # A supremum is often a limit at a jump.
    jumps = {float(at) for f in scheme.carried(signs[2]).values() for at, _ in graph_of(f).closed}
    sides = [at + side for at in sorted(jumps)[:_DEPTHS] for side in (-1e-9, 1e-9)]
    thirds += [np.clip(z, shortest, longest) for z in sides]
    ratios = reduce(np.fmax, (_worst(scheme, together, signs, [x, y, z]) for z in thirds))
    marks = (mark for place in places for mark in _marks(place, signs, projected=True))
    return RatioMap(signs, ratios, tuple(dict.fromkeys(marks)), True, scheme.model.analysis.ceiling)


def _worst(scheme: Scheme, together: Range, signs: SignPattern, lengths: list[Floats]) -> Floats:
    """The greatest ALG/LP over the rays and the two ends of t's range, or NaN if that is empty.

    Where ALG ≤ 0, the claim holds at every factor, and the ratio is taken as 0.
    """
    ends, occurs = floats.together_ends(together, lengths)
    worst = np.where(occurs, 0.0, np.nan)
    for ray in scheme.model.rays:
        alg, lp = floats.evaluate(scheme, Configuration(signs, ray), lengths, ends)
        counts = (alg > floats.ROUNDOFF) & (lp > 0)
        ratios = np.divide(alg, lp, out=np.zeros(alg.shape), where=counts)
        worst = np.maximum(worst, ratios.max(axis=0))
    return worst


def on_map(place: Tight) -> bool:
    """Whether the place holds a flat triangle."""
    return any(len(corner) == 3 and 2 * max(corner) == sum(corner) for corner in place.corners)


def _marks(place: Tight, signs: SignPattern, *, projected: bool = False) -> Iterable[Mark]:
    for order in permutations(range(len(place.signs))):
        if tuple(place.signs[i] for i in order) == signs:
            i, j, k = order
            # z ≤ x + y throughout, so the hull meets z = x + y in the hull of its corners there.
            corners = sorted(
                {(c[i], c[j]) for c in place.corners if projected or c[i] + c[j] == c[k]}
            )
            if corners:
                yield Mark(_around(corners), place.ratio)


def _around(corners: list[tuple[Fraction, Fraction]]) -> tuple[Point, ...]:
    x, y = centre_of(corners)
    return tuple(sorted(corners, key=lambda corner: atan2(corner[1] - y, corner[0] - x)))
