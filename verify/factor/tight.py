"""Where a factor is reached: peaks, joined into the segments and faces on which it is constant."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from typing import Any

from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import HalfSpace, Point, centre_of, closure, over_common_denominator
from regions.analyses.protocol import Model
from regions.as_json import json_fields
from regions.claim.scheme import Scheme
from regions.claim.signs import edge_order, pattern_text, tuple_text
from verify.factor.cell import Peak, RatioCell

Face = tuple[Point, ...]
"""The corners of a point, segment, polygon or solid. It stands for its inside, without its rim."""
NEAR = Fraction(1, 10**4)


@dataclass(frozen=True)
class Tight:
    """ALG/LP is `ratio` on the convex hull of `corners`, or tends to it there; None is ∞.

    `attained` says whether some true triangle in the hull has that ratio, and `limits` are the
    faces where it is only a limit. In the cluster LP, `together` has t at each corner.
    """

    signs: tuple[str, ...]
    weights: tuple[Fraction, ...]
    corners: tuple[Point, ...]
    ratio: Fraction | None
    attained: bool
    together: tuple[Fraction, ...] | None = None
    faces: Mapping[Face, bool] = field(default_factory=dict, compare=False, repr=False)
    """The hull itself, its corners and its faces on the cell's rim: is the ratio attained there?"""
    inside: tuple[RatioCell, Point] | None = field(default=None, compare=False, repr=False)
    """The cell, and the hull's centre in that cell's order of edges."""
    scheme: Scheme | None = field(default=None, compare=False, repr=False)

    @staticmethod
    def of(cell: RatioCell, faces: Mapping[Face, bool], ratio: Fraction | None) -> Tight:
        configuration, t = cell.obligation.configuration, cell.obligation.together
        hull = max(faces, key=len)
        order = edge_order(configuration.signs, configuration.weights, centre_of(hull))
        shown = {corner: tuple(corner[i] for i in order) for corner in hull}
        corners = sorted(hull, key=shown.__getitem__)
        return Tight(
            tuple(configuration.signs[i] for i in order),
            tuple(configuration.weights[i] for i in order),
            tuple(shown[corner] for corner in corners),
            ratio,
            any(faces.values()),
            None if t is None else tuple(t.evaluate(cell.named(corner)) for corner in corners),
            {tuple(sorted(shown[c] for c in face)): attained for face, attained in faces.items()},
            (cell, centre_of(hull)),
        )

    @property
    def limits(self) -> tuple[Face, ...]:
        return tuple(sorted(face for face, attained in self.faces.items() if not attained))

    def to_json(self) -> dict[str, Any]:
        names = "signs", "weights", "corners", "together", "ratio", "attained", "limits"
        return json_fields(self, *names)

    @property
    def pattern(self) -> str:
        if len(self.signs) == 1:
            return f"{pattern_text(self.signs)} as a pair"
        weights = "" if set(self.weights) == {1} else f" with weights {tuple_text(self.weights)}"
        return pattern_text(self.signs) + weights

    @property
    def place(self) -> str:
        attained = self.faces.get(self.corners, self.attained)
        where = self._face_text(self.corners) + ("" if attained else ", as a limit")
        return where + self._exceptions(self.corners, attained)

    def _exceptions(self, face: Face, attained: bool) -> str:
        """The largest faces of this one that are unlike it, each with its own exceptions."""
        unlike = [f for f, own in self.faces.items() if own != attained and set(f) < set(face)]
        largest = sorted(f for f in unlike if not any(set(f) < set(other) for other in unlike))
        parts = [self._face_text(f) + self._exceptions(f, not attained) for f in largest]
        kind = "only as a limit" if attained else "attained"
        return f" [but {kind} {' and '.join(parts)}]" if parts else ""

    def _face_text(self, face: Face) -> str:
        corners = [self._corner_text(corner) for corner in face]
        shape = {1: "at {}", 2: "from {} to {}"}.get(len(corners))
        return shape.format(*corners) if shape else f"on the hull of {', '.join(corners)}"

    def _corner_text(self, corner: Point) -> str:
        lengths = ", ".join(map(_length_text, corner))
        if self.together is None:
            return f"({lengths})"
        return f"({lengths}; t = {_length_text(self.together[self.corners.index(corner)])})"

    def __str__(self) -> str:
        return f"{self.pattern} {self.place}"


def _length_text(length: Fraction) -> str:
    return str(length) if length.denominator <= 10**4 else f"≈{float(length):.7g}"


def tight_places(model: Model, peaks: Iterable[Peak], least: Fraction) -> tuple[Tight, ...]:
    """The top of each cell whose ratio reaches `least`. No place is listed within another."""
    by_cell: dict[object, list[Peak]] = {}
    for peak in peaks:
        if peak.ratio is not None and peak.ratio >= least:
            by_cell.setdefault(peak.cell.key, []).append(peak)
    places = dict.fromkeys(place for own in by_cell.values() for place in _tops(model, own))
    kept = (place for place in places if not any(_within(place, other) for other in places))
    return tuple(sorted(kept, key=lambda t: (len(t.signs) == 1, t.signs, t.weights, t.corners)))


def _within(place: Tight, other: Tight) -> bool:
    if (place.signs, place.weights) != (other.signs, other.weights):
        return False
    if place.ratio == other.ratio:
        return _marked(place) < _marked(other)
    # An irrational summit is guessed afresh from each cell that touches it. Keep the best guess.
    pairs = zip(centre_of(place.corners), centre_of(other.corners), strict=True)
    lower = (place.ratio or 0) < (other.ratio or 0)
    return lower and len(place.corners) == 1 and all(abs(a - b) < NEAR for a, b in pairs)


def _marked(place: Tight) -> set[tuple[Point, Fraction | None]]:
    """The corners, each with its t."""
    return set(zip(place.corners, place.together or [None] * len(place.corners), strict=True))


def _tops(model: Model, peaks: Sequence[Peak]) -> Iterator[Tight]:
    cell = peaks[0].cell
    ratio = max(peak.ratio or Fraction(0) for peak in peaks)
    gap = cell.gap(ratio)
    seeds = sorted({peak.point for peak in peaks if peak.ratio == ratio})
    zeros = [v for v in cell.closure.vertices if gap.evaluate(cell.named(v)) == 0] + seeds
    hulls: list[list[Point]] = []
    for seed, first in product(seeds, zeros):
        if any(seed in hull and first in hull for hull in hulls):
            continue
        hull = [seed]  # Grow it for as long as the gap stays 0 throughout.
        for corner in (first, *zeros):
            if corner not in hull and _vanishes(cell, gap, [*hull, corner]):
                hull.append(corner)
        hulls.append(hull if cell.lp.evaluate(cell.named(centre_of(hull))) else [seed])
    for hull in hulls:
        faces = _faces(cell, tuple(_extreme(hull)))
        yield Tight.of(cell, {face: _attained(model, cell, face, ratio) for face in faces}, ratio)


def _faces(cell: RatioCell, hull: Face) -> set[Face]:
    """The hull, its corners, and where it meets the cell's rim: only there can a function jump."""
    faces = {hull, *zip(hull)}
    for plane in cell.domain.walls:
        met = {corner for corner in hull if plane.evaluate(cell.named(corner)) == 0}
        faces |= {tuple(corner for corner in face if corner in met) for face in faces}
    return faces - {()}


def _attained(model: Model, cell: RatioCell, face: Face, ratio: Fraction) -> bool:
    """Whether the ratio holds inside the face with the functions' true values, not their limits."""
    centre = centre_of(face)
    lengths = cell.named(centre)
    if not all(c.holds(lengths) for c in cell.obligation.configuration.allowed(model)):
        return False
    own = cell if cell.contains(centre) else RatioCell.around(cell.obligation, centre)
    return own.lp.evaluate(lengths) > 0 and _vanishes(own, own.gap(ratio), face)


def _extreme(points: Sequence[Point]) -> list[Point]:
    """The points that are no convex combination of the others."""
    kept = list(points)
    for point in points:
        others = [other for other in kept if other != point]
        if others and _in_hull(point, others):
            kept = others
    return kept


def _in_hull(point: Point, corners: Sequence[Point]) -> bool:
    """Whether some weights in [0, 1] with sum 1 mix the corners to the point."""
    rows = [(-c, *column) for c, *column in zip(point, *corners, strict=True)]
    forms = [over_common_denominator(row)[0] for row in rows] + [[-1, *[1] * len(corners)]]
    sides = [HalfSpace(tuple(s * c for c in form), False) for form in forms for s in (1, -1)]
    return closure([UNIT] * len(corners), sides) is not None


def _directions(points: Sequence[Point]) -> list[list[Fraction]]:
    """A basis of the directions in the points' affine hull, by Gaussian elimination."""
    basis: list[list[Fraction]] = []
    for point in points[1:]:
        row = [a - b for a, b in zip(point, points[0], strict=True)]
        for other in basis:
            pivot = next(i for i, c in enumerate(other) if c)
            row = [a - row[pivot] / other[pivot] * b for a, b in zip(row, other, strict=True)]
        if any(row):
            basis.append(row)
    return basis


def _vanishes(cell: RatioCell, gap: Polynomial, points: Sequence[Point]) -> bool:
    """Whether the gap is 0 on the whole affine hull."""
    if gap.evaluate(cell.named(centre_of(points))):
        return False
    steps = [(Polynomial.variable(f"t{k}"), row) for k, row in enumerate(_directions(points))]
    general = {
        name: sum((t * row[i] for t, row in steps), Polynomial.of(points[0][i]))
        for i, name in enumerate(cell.box)
    }
    return not gap.substitute(general).terms
