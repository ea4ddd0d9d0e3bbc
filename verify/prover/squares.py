"""Where to look for squares in a polynomial. The caller proves their weights and the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import comb

from regions.algebra.formula import Square
from regions.algebra.polynomial import Monomial, Polynomial
from regions.algebra.roots import has_repeated_root
from regions.clock import Deadline
from verify.prover.gram import gram_squares

ONE = Polynomial.of(1)
MAX_PAIRED = 18
DENSE = 10**4
"""The most coefficients of a dense polynomial for the steps that no time limit can stop."""

Equalities = list[tuple[str, Polynomial]]
"""Variables v, with affine e = v − … that are 0 on the region. No e holds an earlier v."""


def proposals(
    g: Polynomial, walls: Sequence[Polynomial], deadline: Deadline
) -> Iterator[list[Square]]:
    """Lists of squares, the quickest to find first. The affine `walls` are ≥ 0 on the region."""
    if squares := gram_squares(g, [ONE], deadline):
        yield squares
    if square := square_factor(g):
        yield [square]
    flat = equalities(walls)
    held = g.variables.union(*(e.variables for _, e in flat))
    if not any(name in g.variables for name, _ in flat):
        yield from _weighted(g, walls, flat, deadline)
    elif comb(g.degree + len(held), g.degree) <= DENSE:
        yield _reduced(g, flat)[0]


def _weighted(
    g: Polynomial, walls: Sequence[Polynomial], flat: Equalities, deadline: Deadline
) -> Iterator[list[Square]]:
    """Squares weighted by walls, and then by products of two, that are g where `flat` holds."""
    # A weight is matched with g in fewer variables, but is easier to prove ≥ 0 as it was given.
    sides = {f: wall for wall in reversed(walls) if (f := _reduced(wall, flat)[1]).degree}
    sides = {f: wall for f, wall in sides.items() if f.variables <= g.variables}
    pairs = combinations(sides, 2) if len(sides) <= MAX_PAIRED else ()
    given = {ONE: ONE}
    for more in sides, {f * h: sides[f] * sides[h] for f, h in pairs}:
        given |= {_monic(f): weight / _leading(f) for f, weight in more.items()}
        if more and (squares := gram_squares(g, [*given], deadline)):
            yield [Square(given[_monic(w)] * _leading(w), root) for w, root in squares]


def _leading(f: Polynomial) -> Fraction:
    return abs(f.terms[max(f.terms)])


def _monic(f: Polynomial) -> Polynomial:
    return f / _leading(f)


def square_factor(g: Polynomial) -> Square | None:
    """g as w·s² with the greatest s, unless that is a constant."""
    names = sorted(g.variables)
    # A square factor shows on every line. Testing one line mostly saves the import of SymPy.
    x = Polynomial.variable("x")
    line = {name: (2 * k + 3) ** 2 * x + 7**k for k, name in enumerate(names)}
    if g.tensor_size > DENSE or not has_repeated_root(g.substitute(line)):
        return None
    import sympy

    terms = {tuple(map(monomial.count, names)): c for monomial, c in g.terms.items()}
    content, factors = sympy.Poly(terms, *map(sympy.Symbol, names), domain="QQ").sqf_list()
    weight, root = Polynomial.of(Fraction(content.p, content.q)), ONE
    for factor, power in factors:
        f = Polynomial(
            (tuple(v for v, k in zip(names, e, strict=True) for _ in range(k)), Fraction(c.p, c.q))
            for e, c in factor.terms()
        )
        weight, root = weight * f ** (power % 2), root * f ** (power // 2)
    return Square(weight, root) if root.degree else None


def equalities(walls: Sequence[Polynomial]) -> Equalities:
    """Those that two opposite walls give."""
    found: Equalities = []
    monic = dict.fromkeys(_monic(wall) for wall in walls if wall.degree)
    for wall in monic:
        if -wall in monic and (e := _reduced(wall, found)[1]).degree:
            found.append((name := max(e.variables), e / e.coefficient(name)))
    return found


def _reduced(g: Polynomial, flat: Equalities) -> tuple[list[Square], Polynomial]:
    """Squares with the weights ±e, and g less those, which holds none of the variables v."""
    squares = []
    for name, e in flat:
        v = Polynomial.variable(name)
        in_e = g.substitute({name: 2 * v - e})  # Here v stands for e.
        g = in_e.substitute({name: 0})
        quotient = Polynomial((_without(name, m), c) for m, c in (in_e - g).terms.items())
        if (q := quotient.substitute({name: e})).terms:
            # 4·e·q = e·(q + 1)² − e·(q − 1)², and both e and −e are ≥ 0 on the region.
            squares += [Square(e / 4, q + 1), Square(-e / 4, q - 1)]
    return squares, g


def _without(name: str, monomial: Monomial) -> Monomial:
    k = monomial.index(name)
    return monomial[:k] + monomial[k + 1 :]
