"""A polynomial as Σ w·bᵀGb, for weights w, vectors b of polynomials, and semidefinite matrices G.

The entries of the Gram matrices G obey linear equations, which are solved exactly. Floats only
propose values for the entries that stay free, or a shorter b where no G is definite.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement

from regions.algebra.formula import Square
from regions.algebra.polynomial import Monomial, Polynomial
from regions.clock import Deadline
from verify.prover.gram_system import Entry, Equation, Summand

MAX_ENTRIES = 5000
REDUCTIONS = 3


def gram_squares(
    g: Polynomial, weights: Sequence[Polynomial], deadline: Deadline
) -> list[Square] | None:
    """Squares that add up to g, each weighted by a positive multiple of one of the weights."""
    full = [Summand(weight, [*_monomials(g, weight)]) for weight in weights]
    # Most sums of squares that people write still show the square of each of their monomials.
    shown = [
        Summand(w, [m for m in basis if (w * m * m).terms.keys() & g.terms.keys()])
        for w, basis in full
    ]
    for summands in [shown] if shown == full else [shown, full]:
        if (squares := _solve(g, summands, REDUCTIONS, deadline)) is not None:
            return squares
    return None


def _monomials(g: Polynomial, weight: Polynomial) -> Iterator[Polynomial]:
    """Each m for which weight·m² has no greater degree than g, in all or in any one variable."""
    room = {
        name: (g.degree_in(name) - weight.degree_in(name)) // 2
        for name in sorted(g.variables | weight.variables)
    }
    if min(room.values(), default=0) >= 0:
        for degree in range((g.degree - weight.degree) // 2 + 1):
            for monomial in combinations_with_replacement(room, degree):
                if all(monomial.count(name) <= room[name] for name in monomial):
                    yield Polynomial([(monomial, Fraction(1))])


def _solve(
    g: Polynomial, summands: list[Summand], reductions: int, deadline: Deadline
) -> list[Square] | None:
    if sum(len(basis) * (len(basis) + 1) // 2 for _, basis in summands) > MAX_ENTRIES:
        return None
    summands, equations = _pruned(g, summands, deadline)
    if (solved := _eliminated(equations, deadline)) is None:
        return None
    pivots, independent = solved
    if (squares := _squares(summands, _completed(pivots, {}))) is not None:
        return squares
    if len(pivots) == len({entry for equation in equations for entry in equation.coefficients}):
        return None  # No entry is free.
    from verify.prover.semidefinite import estimate  # NumPy is slow to import.

    if (estimated := estimate(g, summands, independent, deadline)) is None:
        return None
    for entries in estimated.roundings():
        deadline.check()
        if (squares := _squares(summands, _completed(pivots, entries))) is not None:
            return squares
    # Where g has a zero, every G is singular, and rounding leaves the cone. So pass to their range.
    for smaller in estimated.ranges() if reductions else ():
        if (squares := _solve(g, smaller, reductions - 1, deadline)) is not None:
            return squares
    return None


def _pruned(
    g: Polynomial, summands: list[Summand], deadline: Deadline
) -> tuple[list[Summand], list[Equation]]:
    """An equation for each monomial, and the summands less what those force to have no square."""
    rows: dict[Monomial, dict[Entry, Fraction]] = {monomial: {} for monomial in g.terms}
    for k, (weight, basis) in enumerate(summands):
        for i, first in enumerate(basis):
            deadline.check()
            weighted = weight * first
            for j, second in enumerate(basis[i:], i):
                for monomial, c in (weighted * second).terms.items():
                    rows.setdefault(monomial, {})[k, i, j] = c if i == j else 2 * c
    # Diagonal entries are ≥ 0. If a positive combination of them is 0, so are their whole rows.
    while vanishing := {
        (k, i)
        for monomial, row in rows.items()
        if monomial not in g.terms and all(i == j for _, i, j in row)
        if len({c > 0 for c in row.values()}) == 1
        for k, i, _ in row
    }:
        for row in rows.values():
            for k, i, j in [e for e in row if e[:2] in vanishing or e[::2] in vanishing]:
                del row[k, i, j]
    left = {entry for row in rows.values() for entry in row}
    kept = [[i for i in range(len(s.basis)) if (k, i, i) in left] for k, s in enumerate(summands)]
    equations = [
        Equation(
            {(k, kept[k].index(i), kept[k].index(j)): c for (k, i, j), c in row.items()},
            g.coefficient(*monomial),
        )
        for monomial, row in rows.items()
    ]
    return [
        Summand(weight, [basis[i] for i in own])
        for (weight, basis), own in zip(summands, kept, strict=True)
    ], equations


def _eliminated(
    equations: Sequence[Equation], deadline: Deadline
) -> tuple[dict[Entry, Equation], list[Equation]] | None:
    """Gaussian elimination; None if the equations contradict each other.

    Each pivot's equation holds no earlier pivot. The list has the independent given equations.
    """
    uses = Counter(entry for equation in equations for entry in equation.coefficients)
    pivots: dict[Entry, Equation] = {}
    independent = []
    for equation in sorted(equations, key=lambda equation: len(equation.coefficients)):
        deadline.check()
        row, value = dict(equation.coefficients), equation.value
        for pivot, earlier in pivots.items():
            if pivot in row:
                factor = row[pivot] / earlier.coefficients[pivot]
                value -= factor * earlier.value
                for entry, c in earlier.coefficients.items():
                    if left := row.pop(entry, 0) - factor * c:
                        row[entry] = left
        if row:
            pivots[min(row, key=lambda e: (uses[e], e[1] != e[2]))] = Equation(row, value)
            independent.append(equation)
        elif value:
            return None
    return pivots, independent


def _completed(
    pivots: Mapping[Entry, Equation], free: Mapping[Entry, Fraction]
) -> dict[Entry, Fraction]:
    """The solution with these values for the entries that are no pivots. The rest are 0."""
    entries = dict(free)
    for pivot, (row, value) in reversed([*pivots.items()]):
        others = sum(c * entries[e] for e, c in row.items() if e != pivot and e in entries)
        entries[pivot] = (value - others) / row[pivot]
    return entries


def _squares(summands: list[Summand], entries: Mapping[Entry, Fraction]) -> list[Square] | None:
    """Complete the squares, one row after another; None if a matrix is not semidefinite."""
    squares = []
    for k, (weight, basis) in enumerate(summands):
        size = range(len(basis))
        rows = [[entries.get((k, i, j), Fraction(0)) for j in size] for i in size]
        for i, row in enumerate(rows):
            if row[i] > 0:
                root = sum((basis[j] * (row[j] / row[i]) for j in size[i:]), Polynomial())
                squares.append(Square(weight * row[i], root))
                for j in size[i + 1 :]:
                    if factor := row[j] / row[i]:
                        rows[j][j:] = [rows[j][m] - factor * row[m] for m in size[j:]]
            elif any(row[i:]):
                return None
    return squares
