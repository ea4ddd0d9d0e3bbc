"""One triangle of a tight place: its centre, or a path to the centre on which the ratio is met."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from regions.algebra.polynomial import Monomial, Polynomial
from regions.algebra.polytope import Point
from regions.claim.signs import edge_order
from regions.errors import InputError
from regions.symbolic.limit import HAIR, directions
from verify.factor.cell import EPSILON, RatioCell
from verify.factor.tight import Tight

Path = tuple[Polynomial, ...]


def approach(place: Tight) -> tuple[Path, Polynomial | None]:
    """The lengths in the place's order, and t. If the ratio is only a limit, they hold ε."""
    if place.inside is None:
        raise InputError("this tight place is not from `factor`; give its signs and lengths")
    cell, centre = place.inside
    path = tuple(map(Polynomial.of, centre))
    if place.corners in place.limits:
        path = next(p for p in _paths(cell, centre) if _reaches(cell, p, place.ratio))
    configuration, t = cell.obligation.configuration, cell.obligation.together
    order = edge_order(configuration.signs, configuration.weights, centre)
    along = dict(zip(cell.box, path, strict=True))
    return tuple(path[i] for i in order), None if t is None else t.substitute(along)


def _paths(cell: RatioCell, point: Point) -> Iterator[Path]:
    """Simple ones first, and then those on which `factor` takes its limits."""
    for direction in directions(len(point)):
        yield tuple(x + d * EPSILON for x, d in zip(point, direction, strict=True))
    for peak in cell.peaks_at(point, curves=True):
        yield peak.path
        # It may run along an open wall. So push it inwards, too gently to change the limit.
        push = EPSILON ** (len(_leading(cell, peak.path)[0]) + 1)
        ends = zip(peak.path, point, cell.closure.centre, strict=True)
        yield tuple(length + push * (inner - x) for length, x, inner in ends)


def _reaches(cell: RatioCell, path: Path, ratio: Fraction | None) -> bool:
    """Whether the path's triangles are in the cell, and ALG/LP tends to the ratio on it."""
    if not cell.contains(tuple(length.evaluate({"e": HAIR}) for length in path)):
        return False
    _, alg, lp = _leading(cell, path)
    return ratio == alg / lp if lp else alg > 0 and ratio is None


def _leading(cell: RatioCell, path: Path) -> tuple[Monomial, Fraction, Fraction]:
    """The lowest power of ε in ALG and LP on the path, and its coefficient in each."""
    along = dict(zip(cell.box, path, strict=True))
    alg, lp = cell.alg.substitute(along), cell.lp.substitute(along)
    lowest = min([*alg.terms, *lp.terms], key=len, default=())
    return lowest, alg.coefficient(*lowest), lp.coefficient(*lowest)
