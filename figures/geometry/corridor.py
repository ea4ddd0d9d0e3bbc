"""Where one function may not go, in floats. `section.py` confirms it exactly.

Change the function's value at the one length x to v. On a triangle that has such an edge,
α·LP − ALG is then a polynomial in v, and the values at which it is negative are forbidden. The
other edges' lengths are sampled, so a sliver of the forbidden values may be missed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby, product
from typing import NamedTuple

import numpy as np

from figures.geometry.graph import graph_of
from figures.geometry.negative import Indices, cover, negative_intervals
from regions.algebra.inequality import value_name
from regions.analyses.protocol import ONLY, SignPattern
from regions.claim import floats
from regions.claim.configuration import Configuration, pairs, triples
from regions.claim.floats import Floats
from regions.claim.obligations import obligations_of
from regions.claim.scheme import JOIN, Scheme
from regions.claim.signs import is_feature
from regions.clock import check_time

_BESIDE = 1e-9
"""How far from a jump its one-sided limits are read."""
_BATCH = 64
"""How many values of x are sampled at once."""


class Cause(NamedTuple):
    """The triangles of one sign pattern, in which the function's sign comes first.

    With `alone`, all their edges of that sign have length x, so the function's other values play
    no part. The paper's Figure 1 shows only those.
    """

    signs: SignPattern
    alone: bool


class Placement(NamedTuple):
    """A configuration, with the edges that have length x and so take the value v."""

    configuration: Configuration
    changed: tuple[bool, ...]
    degree: int
    """Of α·LP − ALG in v, at most."""

    @property
    def free(self) -> list[int]:
        return [i for i, changed in enumerate(self.changed) if not changed]


class ForbiddenSpan(NamedTuple):
    """One triangle forbids the values from `low` to `high`. `end` is 1 for the greatest t."""

    low: float
    high: float
    placement: Placement
    lengths: tuple[float, ...]
    end: int


@dataclass(frozen=True)
class Band:
    """The area between the curves `low` and `high` over `x`, which one `Cause` forbids."""

    signs: SignPattern
    alone: bool
    x: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class Neck:
    """At `x`, values below `floor` and above `ceiling` are forbidden. `alone` is as in `Cause`."""

    x: Fraction
    floor: float
    ceiling: float
    alone: bool

    @property
    def closed(self) -> bool:
        return self.floor > self.ceiling + _BESIDE


def chance_keys(scheme: Scheme) -> list[str]:
    """The functions that have a forbidden region. A feature serves only the proof, and has none."""
    return [key for key in scheme.distinct if not is_feature(key)]


class Corridor:
    """The forbidden values of the function with this key: by default f°, or else the first.

    A key with JOIN changes all the chances of its sign. `alone` keeps only those `Cause`s.
    """

    def __init__(
        self, scheme: Scheme, alpha: Fraction, key: str | None = None, *, alone: bool = False
    ) -> None:
        keys = chance_keys(scheme)
        key = key or ("neutral" if "neutral" in keys else keys[0])
        self.scheme, self.alpha, self.key = scheme, alpha, key
        self.function = (scheme.distinct | scheme.chances)[key]
        self.sign, _, name = key.partition(".")
        self.names = scheme.model.analysis.chances if name == JOIN else (name or ONLY,)
        self.causes: dict[Cause, list[Placement]] = {}
        order = [self.sign, *scheme.model.signs]
        for placement in self._placements():
            signs = placement.configuration.signs
            own = sum(placement.changed) == signs.count(self.sign)
            if own or not alone:
                cause = Cause(tuple(sorted(signs, key=order.index)), own)
                self.causes.setdefault(cause, []).append(placement)
        functions = scheme.functions.values()
        self._jumps = _thinned({x for f in functions for x, _ in graph_of(f).closed}, 100)
        self._breaks = _thinned({b for f in functions for b in f.breakpoints}, 100)
        self._found: dict[tuple[Cause, float], list[ForbiddenSpan]] = {}

    def spans(self, cause: Cause, xs: Sequence[float]) -> list[list[ForbiddenSpan]]:
        """At each x, the fewest spans that cover what this cause forbids, from the bottom up."""
        new = [x for x in xs if (cause, x) not in self._found]
        for batch in (new[k : k + _BATCH] for k in range(0, len(new), _BATCH)):
            found = [self._forbidden_by(p, np.array(batch)) for p in self.causes[cause]]
            for x, *parts in zip(batch, *found, strict=True):
                self._found[cause, x] = fewest([span for part in parts for span in part])
        return [self._found[cause, x] for x in xs]

    def outlines(self, cause: Cause, xs: Sequence[float]) -> list[list[tuple[float, float]]]:
        """The same, with spans that overlap joined."""
        return [_joined(spans) for spans in self.spans(cause, xs)]

    def bands(self, start: float = 0, stop: float = 1, columns: int = 50) -> list[Band]:
        """The forbidden area over [start, stop], sampled more finely where its outline bends."""
        bands = []
        for cause in self.causes:
            xs = self._abscissas(cause, start, stop, columns)
            outlines = zip(xs, self.outlines(cause, xs), strict=True)
            for count, group in groupby(outlines, lambda column: len(column[1])):
                run, ends = map(np.array, zip(*group, strict=True))
                bands += [Band(*cause, run, ends[:, k, 0], ends[:, k, 1]) for k in range(count)]
        return bands

    def neck(self) -> Neck | None:
        """The narrowest place between two walls, away from x = 0 and 1, where they often meet.

        If that is closed, the function's other values may be to blame, so they are left out.
        """
        neck = self._narrowest(alone=False)
        if neck and neck.closed:
            return self._narrowest(alone=True) or neck
        return neck

    def _narrowest(self, *, alone: bool) -> Neck | None:
        places = {*(Fraction(k, 50) for k in range(51)), *self.function.breakpoints}
        exact = sorted(x for x in places if Fraction(1, 10) <= x <= Fraction(9, 10))
        xs = [float(x) for x in exact]
        outlines = [self.outlines(c, xs) for c in self.causes if c.alone or not alone]
        necks = []
        for x, *parts in zip(exact, *outlines, strict=True):
            floors = [high for part in parts for low, high in part if low == 0]
            ceilings = [low for part in parts for low, high in part if high == 1]
            if floors and ceilings:
                necks.append(Neck(x, max(floors), min(ceilings), alone))
        return min(necks, key=lambda neck: round(neck.ceiling - neck.floor, 8), default=None)

    def _placements(self) -> Iterator[Placement]:
        """Each way to give some edges of the sign the length x, once up to symmetry."""
        for configuration in triples(self.scheme.model) + pairs(self.scheme.model):
            signs, seen = configuration.signs, set()
            if self.sign not in signs:
                continue
            obligations = obligations_of(configuration, self.scheme)
            monomials = {m for o in obligations for m in (*o.alg.terms, *o.lp.terms)}
            for changed in product(*((True, False) if s == self.sign else (False,) for s in signs)):
                edges = tuple(sorted(zip(signs, configuration.weights, changed, strict=True)))
                if any(changed) and edges not in seen:
                    seen.add(edges)
                    lengths = [x for x, c in zip(configuration.lengths, changed, strict=True) if c]
                    v = {value_name(x, name) for x in lengths for name in self.names}
                    degrees = (sum(name in v for name in monomial) for monomial in monomials)
                    yield Placement(configuration, changed, max([1, *degrees]))

    def _abscissas(self, cause: Cause, start: float, stop: float, count: int) -> list[float]:
        grid = [start + (stop - start) * k / count for k in range(count + 1)]
        xs = sorted({*grid, *(b for b in self._breaks.tolist() if start < b < stop)})
        for _ in range(2):
            outlines, rough = [np.ravel(o) for o in self.outlines(cause, xs)], set()
            for k in range(1, len(xs)):
                if len(outlines[k - 1]) != len(outlines[k]):
                    rough.add(k)
                elif k > 1 and len(outlines[k - 2]) == len(outlines[k]):
                    (a, b, c), (left, middle, right) = xs[k - 2 : k + 1], outlines[k - 2 : k + 1]
                    chord = left + (right - left) * (b - a) / (c - a)
                    if (abs(chord - middle) > 1e-3 * (stop - start)).any():
                        rough |= {k - 1, k}
            finer = (xs[k - 1] + (xs[k] - xs[k - 1]) * j / 5 for k in rough for j in range(1, 5))
            xs = sorted({*xs, *finer})
        return xs

    def _forbidden_by(self, placement: Placement, xs: Floats) -> list[list[ForbiddenSpan]]:
        """Sample the other lengths, then ever more finely near the triangles that forbid most."""
        free, size = placement.free, len(placement.changed)
        others = self._first_sample(len(free), xs)
        lengths = np.empty((size, *others.shape[1:]))
        lengths[:], lengths[free] = xs[:, None], others
        spans = self._forbidden_on(placement, lengths, np.arange(len(xs)))
        offsets = np.array([*product(np.linspace(-1, 1, 9), repeat=len(free))]).T
        for radius in (1 / 16, 1 / 64, 1 / 256, 1 / 1024) if free and spans else ():
            columns = np.array([column for column, _ in spans])
            centres = np.array([span.lengths for _, span in spans]).T
            lengths = np.repeat(centres[:, :, None], offsets.shape[1], axis=2)
            lengths[free] = (lengths[free] + radius * offsets[:, None, :]).clip(0, 1)
            # Lengths that make no triangle move to the nearest that do.
            a, b = np.delete(lengths, free[-1], axis=0)
            lengths[free[-1]] = lengths[free[-1]].clip(abs(a - b), a + b)
            spans = self._forbidden_on(placement, lengths, columns) or spans
        found: list[list[ForbiddenSpan]] = [[] for _ in xs]
        for column, span in spans:
            found[column].append(span)
        return found

    def _first_sample(self, count: int, xs: Floats) -> Floats:
        """For each free edge, a row of lengths for each x. They are finest on flat triangles."""
        if count == 0:
            return np.empty((0, len(xs), 1))
        x, sides = xs[:, None], np.array([-_BESIDE, _BESIDE])

        def rows(*parts: Floats) -> Floats:
            return np.hstack([np.broadcast_to(p, (len(xs), p.shape[-1])) for p in parts])

        # The changed value is a jump too.
        own = rows(x, x + sides, x / 2)
        corners = rows(self._breaks, np.add.outer(self._jumps, sides).ravel(), own, np.array([0.5]))
        fine = rows(np.linspace(0, 1, 33), corners, corners + x, abs(corners - x))
        if count == 1:
            return fine[None]
        beside = np.add.outer(_thinned(self._jumps, 6), sides).ravel()
        coarse = rows(np.linspace(0, 1, 9), _thinned(self._breaks, 12), beside, own)
        y, z = np.repeat(coarse, coarse.shape[1], axis=1), np.tile(coarse, coarse.shape[1])
        shortest, longest = abs(fine - x), np.minimum(fine + x, 1)
        return np.array(
            [rows(y, fine, fine, shortest, longest), rows(z, shortest, longest, fine, fine)]
        )

    def _forbidden_on(
        self, placement: Placement, lengths: Floats, columns: Indices
    ) -> list[tuple[int, ForbiddenSpan]]:
        """The triangles `lengths[:, k, :]` belong to the x that has the number `columns[k]`."""
        check_time()
        flat = lengths.reshape(len(lengths), -1)
        kept, ends, gaps = self._gaps(placement, flat)
        low, high, which = negative_intervals(gaps)
        sample, found = kept[which], []
        column = columns[sample // lengths.shape[2]]
        for k in cover(low + 2 * column, high + 2 * column):  # The columns stay apart.
            triangle = tuple(flat[:, sample[k]].tolist()), int(ends[which[k]])
            span = ForbiddenSpan(float(low[k]), float(high[k]), placement, *triangle)
            found.append((int(column[k]), span))
        return found

    def _gaps(self, placement: Placement, lengths: Floats) -> tuple[Indices, Indices, Floats]:
        """The triangles that occur, their ends of t, and α·LP − ALG at evenly spaced v."""
        model, (configuration, changed, degree) = self.scheme.model, placement
        x, occurs = lengths[changed.index(True)], floats.occurs(model, configuration, [*lengths])
        for i in placement.free:
            for jump in self._jumps:  # Roundoff must not carry a length across a jump.
                lengths[i, abs(lengths[i] - jump) < floats.ROUNDOFF] = jump
            if configuration.signs[i] == self.sign:  # At length x, it is in another placement.
                occurs &= abs(lengths[i] - x) > floats.ROUNDOFF
        kept, together = np.flatnonzero(occurs), None
        ends = np.zeros_like(kept)
        if model.together and len(lengths) == 3:
            both, has_t = floats.together_ends(model.together, [*lengths[:, kept]])
            kept, together = np.tile(kept[has_t], 2), both[:, has_t].ravel()
            ends = np.repeat([0, 1], has_t.sum())
        trial = dict.fromkeys(self.names, np.linspace(0, 1, degree + 1)[:, None])
        values = [
            {name: floats.function_values(f, row) for name, f in self.scheme.carried(sign).items()}
            | (trial if own else {})
            for sign, row, own in zip(configuration.signs, lengths[:, kept], changed, strict=True)
        ]
        alg, lp = floats.cleared(model, configuration, [*lengths[:, kept]], values, together)
        return kept, ends, float(self.alpha) * lp - alg


def fewest(spans: list[ForbiddenSpan]) -> list[ForbiddenSpan]:
    """As few of the spans as forbid the same values, from the bottom up."""
    if len(spans) < 2:
        return spans
    low, high = np.array([(span.low, span.high) for span in spans]).T
    return [spans[k] for k in cover(low, high)]


def _joined(spans: Sequence[ForbiddenSpan]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for span in spans:
        overlaps = joined and span.low <= joined[-1][1]
        joined.append((joined.pop()[0] if overlaps else span.low, span.high))
    return joined


def _thinned(places: Iterable[Fraction | float], most: int) -> Floats:
    """In order, and only every so many if there are more than `most`."""
    ordered = np.array(sorted(places), float)
    return ordered[:: len(ordered) // (most + 1) + 1]
