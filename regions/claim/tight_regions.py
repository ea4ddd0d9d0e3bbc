"""The flat triangles (z = x + y, x ≤ y), cut wherever a length passes from piece to piece."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from regions.algebra.formula import Condition
from regions.algebra.piecewise import UNIT, Interval, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import HalfSpace, Point, Polytope, centre_of, closure
from regions.claim.scheme import Scheme

_x, _y = map(Polynomial.variable, "xy")
_NUMERALS = {
    **{"M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40},
    **{"X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1},
}


@dataclass(frozen=True)
class Region:
    """The flat triangles whose x, y and z lie in the three `intervals`. There is at least one.

    `vertices` are the corners (x, y) of its closure, counter-clockwise from the least.
    """

    name: str
    intervals: tuple[Interval, Interval, Interval]
    vertices: tuple[Point, ...]

    @property
    def dimension(self) -> int:
        return min(len(self.vertices) - 1, 2)

    @property
    def centre(self) -> Point:
        """The mean of the vertices. It lies in the region itself, whatever is open."""
        return centre_of(self.vertices)

    def __contains__(self, point: Point) -> bool:
        x, y = point
        return x <= y and all(v in i for v, i in zip((x, y, x + y), self.intervals, strict=True))

    def meets(self, conditions: Iterable[Condition]) -> bool:
        """Whether some triangle of the region obeys all these conditions on x, y and z."""
        return self._part(conditions) is not None

    def vertices_where(self, conditions: Iterable[Condition]) -> tuple[Point, ...]:
        """The vertices of the part that obeys them."""
        part = self._part(conditions)
        return () if part is None else _counter_clockwise(part.vertices)

    def _part(self, conditions: Iterable[Condition]) -> Polytope | None:
        on_plane = (
            Condition(c.polynomial.substitute({"z": _x + _y}), c.strict) for c in conditions
        )
        return _closure(*self.intervals, (HalfSpace.of(c, "xy") for c in on_plane))


@dataclass(frozen=True)
class Partition:
    """Each flat triangle lies in exactly one cell.

    `regions` are two-dimensional and named I, II, …; `degenerate` are segments and points, named
    d1, d2, …. Both are in order of the interval of x, then that of y, then that of z.
    """

    regions: tuple[Region, ...]
    degenerate: tuple[Region, ...]

    def __getitem__(self, name: str) -> Region:
        return {cell.name: cell for cell in self.regions + self.degenerate}[name]


def tight_regions(scheme: Scheme) -> Partition:
    """The cells on which each length stays within one piece of every rounding function.

    >>> from regions.reading.catalogue import load_scheme
    >>> partition = tight_regions(load_scheme("charikar-gao"))
    >>> [region.name for region in partition.regions]
    ['I', 'II', 'III', 'IV', 'V', 'VI']
    >>> print(*partition["IV"].intervals)
    [0, 1/3) [1/3, 2/3] (2/3, 1]
    """
    regions: list[Region] = []
    degenerate: list[Region] = []
    for intervals in _candidates(common_intervals(scheme.functions.values())):
        if (polytope := _closure(*intervals)) is None:
            continue
        vertices = _counter_clockwise(polytope.vertices)
        if len(vertices) > 2:
            regions.append(Region(roman(len(regions) + 1), intervals, vertices))
        else:
            degenerate.append(Region(f"d{len(degenerate) + 1}", intervals, vertices))
    return Partition(tuple(regions), tuple(degenerate))


def common_intervals(functions: Iterable[Piecewise]) -> list[Interval]:
    """The coarsest partition of [0, 1] that refines the pieces of every function."""
    ends = {(p.interval.high, p.interval.high_closed) for f in functions for p in f.pieces}
    intervals, low, low_closed = [], UNIT.low, True
    for high, high_closed in sorted(ends):
        intervals.append(Interval(low, high, low_closed, high_closed))
        low, low_closed = high, not high_closed
    return intervals


def roman(number: int) -> str:
    text = ""
    for letters, value in _NUMERALS.items():
        count, number = divmod(number, value)
        text += letters * count
    return text


def _candidates(intervals: list[Interval]) -> Iterator[tuple[Interval, Interval, Interval]]:
    for i, x in enumerate(intervals):
        for j, y in enumerate(intervals[i:], i):
            least, greatest = x.low + y.low, x.high + y.high
            for z in intervals[j:]:
                if z.low > greatest or least > 1:
                    break
                if z.high >= least:
                    yield x, y, z


def _closure(
    x: Interval, y: Interval, z: Interval, others: Iterable[HalfSpace] = ()
) -> Polytope | None:
    (a, b), (c, d) = z.low.as_integer_ratio(), z.high.as_integer_ratio()
    sides = [
        HalfSpace((0, -1, 1), False),  # x ≤ y
        HalfSpace((-a, b, b), not z.low_closed),  # x + y ≥ a/b
        HalfSpace((c, -d, -d), not z.high_closed),  # x + y ≤ c/d
    ]
    return closure((x, y), [*sides, *others])


def _counter_clockwise(vertices: tuple[Point, ...]) -> tuple[Point, ...]:
    """From the lexicographic order: out below the chord from first to last, and back above it."""
    (x0, y0), (x1, y1) = vertices[0], vertices[-1]
    above = [(x, y) for x, y in vertices if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0)]
    return (*(vertex for vertex in vertices if vertex not in above), *reversed(above))
