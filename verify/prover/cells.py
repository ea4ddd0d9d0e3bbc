"""One cell, where every function is a single polynomial: halve it, or triangulate and refine."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count, product

from regions.algebra.inequality import Inequality
from regions.algebra.polytope import Point
from regions.clock import Deadline
from verify.prover.boxes import Cell
from verify.prover.halving import halve
from verify.prover.outcome import Outcome, Proved, Refuted, Tree, Undecided
from verify.prover.refinement import NegativeCorner, refine, triangulate

PLAIN_SPLITS = 300
"""A cell that needs more splits than this may have a zero inside."""
FIRST_ROUND = 2000
"""Boxes and simplices each get this many splits before either gets the whole budget."""
FEW_COEFFICIENTS = 100
"""Up to this many Bernstein coefficients on a simplex, halving boxes first gains nothing."""


def prove_cell(inequality: Inequality, cell: Cell, budget: int, deadline: Deadline) -> Outcome:
    result = _search(cell, min(budget, FIRST_ROUND), deadline)
    if isinstance(result, Undecided) and budget > FIRST_ROUND:
        result = _search(cell, budget, deadline)
    box = tuple(span.interval for span in cell.spans)
    if isinstance(result, NegativeCorner):
        on_cell = replace(inequality, box=dict(zip(inequality.box, box, strict=True)))
        return Refuted(counterexample_near(on_cell, result.point, cell.polytope.centre))
    if isinstance(result, Undecided):
        return replace(result, cell=box)
    return Proved(result)


def _search(cell: Cell, budget: int, deadline: Deadline) -> Tree | NegativeCorner | Undecided:
    """In many variables a box has to be halved too often to come first, but it may still help."""
    few_variables = len(cell.spans) <= 3
    halved = None
    untried = not all(span.has_controls for span in cell.spans)  # No box was tried on it yet.
    if few_variables and (untried or cell.expansion.simplex_size > FEW_COEFFICIENTS):
        halved = halve(cell, budget, deadline)
        if not isinstance(halved, Undecided):
            return halved
    result = _by_simplices(cell, budget, deadline)
    if result is None or (isinstance(result, Undecided) and not few_variables):
        return halved or halve(cell, budget, deadline)
    return result


def _by_simplices(
    cell: Cell, budget: int, deadline: Deadline
) -> Tree | NegativeCorner | Undecided | None:
    if (patches := triangulate(cell.expansion, cell.polytope, deadline)) is None:
        return None
    # A split's time and memory grow with the number of coefficients.
    splits = min(budget, budget * FEW_COEFFICIENTS // cell.expansion.simplex_size)
    result = refine(patches, min(splits, PLAIN_SPLITS), deadline)
    if isinstance(result, Undecided) and budget > PLAIN_SPLITS:
        from verify.prover.zeros import rational_zero  # NumPy is slow to import.

        return refine(patches, splits, deadline, rational_zero)
    return result


def counterexample_near(on_cell: Inequality, corner: Point, centre: Point) -> Point:
    """A point of the cell itself, given one of its closure where the polynomial is negative."""
    return next(filter(on_cell.fails_at, _near(corner, centre)))


def _near(corner: Point, centre: Point) -> Iterator[Point]:
    """Candidates for a counterexample in the cell itself, those in short numbers first.

    The segment from the corner to the centre lies in the cell, but for the corner. The cell's
    polynomial is negative at the corner and continuous, so some candidate fails.
    """
    for digits in range(1, 16):
        yield tuple(c.limit_denominator(10**digits) for c in corner)
    yield corner
    inwards = [(0, (b > a) - (b < a)) for a, b in zip(corner, centre, strict=True)]
    for digits in count(1):
        step = Fraction(1, 10**digits)
        for signs in product(*inwards):
            yield tuple(a + sign * step for a, sign in zip(corner, signs, strict=True))
        if digits > 2:  # These have long numbers, so the others get a start of two digits.
            yield tuple(a + 100 * step * (b - a) for a, b in zip(corner, centre, strict=True))
