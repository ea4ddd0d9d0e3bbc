"""What gap ≥ 0 asks of one unknown, by exact algebra alone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
from sympy import Basic, Expr
from sympy.core.function import AppliedUndef

from regions.display import Summary, Typeset
from regions.symbolic.conversion import ALPHA, readable


@dataclass(frozen=True, repr=False)
class Demand(Summary):
    """With the values in `given`, gap ≥ 0 exactly when `inequality` or one of `unless` holds.

    Function values lie in [0, 1], α ≥ 1, and the conditions in `where` hold.
    """

    inequality: Basic
    unless: tuple[Basic, ...] = ()
    given: tuple[Basic, ...] = ()
    where: tuple[Basic, ...] = ()

    def replaced(self, values: Mapping[Expr, Expr], where: tuple[Basic, ...]) -> Demand:
        """With expressions for the function values, and the conditions that those need."""
        unless, given = (tuple(c.xreplace(values) for c in cs) for cs in (self.unless, self.given))
        return Demand(self.inequality.xreplace(values), unless, given, where)

    def lines(self) -> Iterator[str]:
        yield Typeset(readable(self.inequality), sympy.latex(self.inequality))
        reasons = (("unless", self.unless), ("the pair inequality forces", self.given))
        for words, relations in (*reasons, ("where", self.where)):
            for relation in relations:
                latex = rf"\text{{{words} }} {sympy.latex(relation)}"
                yield Typeset(f"  {words} {readable(relation)}", latex)

    __repr__ = Summary.__str__


def forced_value(gap: Expr, unknown: Expr) -> Expr | None:
    """The one value in [0, 1] at which the gap is not negative, if there is just one."""
    if gap.free_symbols or gap.atoms(AppliedUndef) != {unknown}:
        return None
    values = _solutions(gap, unknown)
    return next(iter(values)) if values.is_FiniteSet and len(values) == 1 else None


def demand(gap: Expr, unknowns: Sequence[Expr], given: Mapping[Expr, Expr]) -> Demand:
    """Drop the factors of constant sign, and solve the rest for the first unknown that can be."""
    known = tuple(sympy.Eq(value, number) for value, number in given.items())
    gap = gap.xreplace(dict(given))
    if gap.has(sympy.Piecewise, sympy.Min, sympy.Max):
        return Demand(gap >= 0, (), known)
    rest, unless = sympy.S.One, []
    for part, may_vanish in zip(sympy.fraction(sympy.cancel(gap)), (True, False), strict=True):
        constant, factors = sympy.factor_list(part)
        rest *= sympy.sign(constant)
        for factor, power in factors:
            sign = _sign(factor**power, strict=False) or power % 2 == 0
            rest *= int(sign) or factor
            if sign and may_vanish and not _sign(factor, strict=True):
                unless.append(_vanishing(factor, unknowns))
    inequality = _solved(sympy.expand(rest), unknowns)
    return Demand(inequality, () if inequality is sympy.true else tuple(unless), known)


def _solved(rest: Expr, unknowns: Sequence[Expr]) -> Basic:
    if _sign(rest, strict=False) > 0:
        return sympy.true
    values = rest.atoms(AppliedUndef)
    if len(values) == 1 and not rest.free_symbols:
        (value,) = values
        return _membership(value, _solutions(rest, value))
    for unknown in unknowns:
        if sympy.degree(rest, unknown) == 1:
            slope, offset = sympy.Poly(rest, unknown).all_coeffs()
            if sign := _sign(slope, strict=True):
                bound = -offset / slope
                bound = sympy.expand(bound) if slope.is_number else sympy.factor(bound)
                return unknown >= bound if sign > 0 else unknown <= bound
    return sympy.collect(rest, ALPHA) >= 0


def _vanishing(factor: Expr, unknowns: Sequence[Expr]) -> Basic:
    for unknown in unknowns:
        if sympy.degree(factor, unknown) == 1 and (slope := factor.coeff(unknown)).is_number:
            return sympy.Eq(unknown, sympy.expand(unknown - factor / slope))
    return sympy.Eq(factor, 0)


def _solutions(gap: Expr, unknown: Expr) -> Any:
    """Where in [0, 1] a polynomial in one unknown is ≥ 0. Its roots are isolated exactly."""
    variable = sympy.Dummy(real=True)
    parts = sympy.solve_poly_inequality(sympy.Poly(gap.subs(unknown, variable), variable), ">=")
    return sympy.Union(*parts) & sympy.Interval(0, 1)


def _membership(value: Expr, values: Any) -> Basic:
    if isinstance(values, sympy.Union):
        return sympy.Or(*(_membership(value, part) for part in values.args))
    if isinstance(values, sympy.Interval):
        above = sympy.true if values.start == 0 else value >= values.start
        return sympy.And(above, sympy.true if values.end == 1 else value <= values.end)
    return sympy.Or(*(sympy.Eq(value, point) for point in values))


def _sign(term: Expr, *, strict: bool) -> int:
    """1 or −1 if Bernstein's coefficients show that sign for values in [0, 1] and α ≥ 1; else 0."""
    named = {value: sympy.Dummy() for value in term.atoms(AppliedUndef)}
    term, values, above = term.xreplace(named), list(named.values()), sympy.Dummy()
    if term.free_symbols - {ALPHA, *values}:
        return 0
    # Write each value as s/(1 + s) and α as 1 + above, so that all variables are ≥ 0.
    whole = sympy.Poly(term.subs(ALPHA, 1 + above), above, *values)
    degrees = [max(0, whole.degree(value)) for value in values]
    shifted = sympy.Poly(0, above, *values)
    for (power, *powers), coefficient in whole.terms():
        sides = (s**k * (1 + s) ** (n - k) for s, k, n in zip(values, powers, degrees, strict=True))
        shifted += sympy.Mul(coefficient, above**power, *sides)
    signs = {int(sympy.sign(coefficient)) or 1 for coefficient in shifted.coeffs()}
    at_one = [monomial for monomial, c in shifted.terms() if c and not monomial[0]]
    if len(signs) > 1 or (strict and len(at_one) < sympy.prod(n + 1 for n in degrees)):
        return 0
    return signs.pop()
