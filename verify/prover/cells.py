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
from verify.prover.relaxation import HALVING_OVERHEAD, relax

PLAIN_SPLITS = 300
"""A cell that needs more splits than this may have a zero inside."""
FIRST_ROUND = 2000
"""Boxes and simplices each get this many splits before either gets the whole budget."""
FEW_COEFFICIENTS = 100
"""Up to this many Bernstein coefficients on a simplex, halving boxes first gains nothing."""
FEW_VARIABLES = 3
"""In more, a polytope has dozens of simplices or hundreds."""
CHEAP_SIMPLICES = 1500
"""In many variables, boxes come first if all of a cell's simplices have more coefficients."""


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
    """Boxes first, where simplices cost more. In many variables, plain halving comes last."""
    few_variables = len(cell.spans) <= FEW_VARIABLES
    if not few_variables and (relaxed := _by_relaxation(cell, budget, deadline)):
        return relaxed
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


def _by_relaxation(cell: Cell, budget: int, deadline: Deadline) -> Tree | NegativeCorner | None:
    """Halve boxes for about as long as the simplices would take; after the first round, longer."""
    expansion, polytope = cell.expansion, cell.polytope
    on_simplices = len(polytope.simplices()) * expansion.simplex_size
    if on_simplices <= CHEAP_SIMPLICES:
        return None
    values = {vertex: expansion.at(vertex) for vertex in polytope.vertices}
    if values[lowest := min(values, key=values.__getitem__)] < 0:
        return NegativeCorner(lowest)
    # Halving seldom ends at a zero that is no corner of the box, as at a breakpoint that moves.
    corners = set(product(*((span.interval.low, span.interval.high) for span in cell.spans)))
    if any(value == 0 and vertex not in corners for vertex, value in values.items()):
        return None
    work = 2 * on_simplices * max(1, budget // FIRST_ROUND)
    halvings = min(budget, work // (len(expansion.coefficients) + HALVING_OVERHEAD))
    result = relax(expansion, cell.spans, cell.cutting, halvings, deadline)
    return None if isinstance(result, Undecided) else result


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
