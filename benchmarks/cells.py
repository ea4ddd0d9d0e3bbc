"""A claim as its cells, and a cell as one query for an SMT solver."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random

from regions.algebra.formula import quotient
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import closure
from regions.claim.family import Family
from regions.claim.obligations import gap_obligations
from regions.claim.scheme import Scheme
from regions.claim.tight_regions import common_intervals
from verify.factor.cell import RatioCell


def sample_of_cells(scheme: Scheme | Family, size: int) -> tuple[int, list[RatioCell]]:
    """The number of cells of the scheme's claim, and a uniform sample, drawn as they go by."""
    random, count = Random(0), 0
    sample: list[RatioCell] = []
    for count, cell in enumerate(_cells(scheme), 1):
        if count <= size:
            sample.append(cell)
        elif (slot := random.randrange(count)) < size:
            sample[slot] = cell
    return count, sample


def _cells(scheme: Scheme | Family) -> Iterator[RatioCell]:
    """Each choice of pieces that some triangle or pair has. Symmetric ones come once."""
    for obligation in gap_obligations(scheme):
        whole = obligation.domain
        sides = whole.half_spaces
        *earlier, last = (
            common_intervals(carried.values()) if (carried := whole.functions.get(name)) else [on]
            for name, on in whole.box.items()
        )
        for box in product(*earlier):
            if (column := closure([*box, UNIT], sides)) is None:
                continue
            # The column is convex, so only the intervals next to its ends are in doubt.
            heights = [vertex[-1] for vertex in column.vertices]
            start = bisect_left(last, min(heights), key=lambda interval: interval.high)
            stop = bisect_right(last, max(heights), key=lambda interval: interval.low)
            for index, interval in enumerate(last[start:stop], start):
                if start + 2 < index < stop - 3 or closure([*box, interval], sides):
                    yield RatioCell(obligation, dict(zip(whole.box, (*box, interval), strict=True)))


def on_cell(cell: RatioCell, alpha: Fraction | Polynomial) -> Inequality:
    """The claim on the cell, with each function's piece put in."""
    gap, _ = quotient(alpha * cell.lp - cell.alg, cell.obligation.denominators)
    return Inequality(gap, cell.box, cell.obligation.domain.constraints)


def query(claim: Inequality, *, strict: bool = False) -> str:
    """SMT-LIB that is unsatisfiable exactly when the claim holds. It has no functions."""
    facts = [f"({'<=' if strict else '<'} {_term(claim.polynomial)} 0)"]
    facts += [f"({'>' if c.strict else '>='} {_term(c.polynomial)} 0)" for c in claim.constraints]
    for name, on in claim.box.items():
        facts.append(f"({'>=' if on.low_closed else '>'} {name} {_number(on.low)})")
        facts.append(f"({'<=' if on.high_closed else '<'} {name} {_number(on.high)})")
    declared = "".join(f"(declare-const {name} Real)" for name in claim.box)
    return f"(set-logic QF_NRA){declared}{''.join(f'(assert {fact})' for fact in facts)}"


def _term(polynomial: Polynomial) -> str:
    terms = (f"(* 1 {_number(c)} {' '.join(monomial)})" for monomial, c in polynomial.terms.items())
    return f"(+ 0 0 {' '.join(terms)})"


def _number(value: Fraction) -> str:
    size = f"(/ {abs(value.numerator)} {value.denominator})"
    return f"(- {size})" if value < 0 else size
