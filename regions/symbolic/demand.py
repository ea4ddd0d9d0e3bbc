"""What gap ≥ 0 asks of one unknown, by exact algebra alone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy
from sympy import Basic, Expr
from sympy.core.function import AppliedUndef

from regions.as_json import json_fields
from regions.display import Summary, Typeset
from regions.symbolic.conversion import ALPHA, readable

UNIT = sympy.Interval(0, 1)
_CHOICES = (sympy.Piecewise, sympy.Min, sympy.Max, sympy.Abs)


@dataclass(frozen=True, repr=False)
class Demand(Summary):
    """With the values in `given`, gap ≥ 0 exactly when `inequality` or one of `unless` holds.

    Lengths and function values lie in [0, 1], α ≥ 1, and the conditions in `where` hold.
    """

    inequality: Basic
    unless: tuple[Basic, ...] = ()
    given: tuple[Basic, ...] = ()
    where: tuple[Basic, ...] = ()
    notes: tuple[str, ...] = field(default=(), compare=False)

    def replaced(self, values: Mapping[Expr, Expr]) -> Demand:
        """With expressions for the function values."""
        unless, given = (tuple(c.xreplace(values) for c in cs) for cs in (self.unless, self.given))
        inequality = self.inequality.xreplace(values)
        return replace(self, inequality=inequality, unless=unless, given=given)

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "inequality", "unless", "given", "where", "notes")

    def lines(self) -> Iterator[str]:
        yield Typeset(readable(self.inequality), sympy.latex(self.inequality))
        bounds = (relation.rhs for relation in self.inequality.atoms(sympy.Rel))
        long = {b: b.n(7) for b in bounds if b.is_number and len(str(b)) > 7}
        if long and not self.inequality.has(sympy.Piecewise):
            yield f"  that is, about {readable(self.inequality.xreplace(long))}"
        reasons = (("unless", self.unless), ("the pair inequality forces", self.given))
        for words, relations in (*reasons, ("where", self.where)):
            for relation in relations:
                latex = rf"\text{{{words} }} {sympy.latex(relation)}"
                yield Typeset(f"  {words} {readable(relation)}", latex)
        yield from (f"  Note: {note}" for note in self.notes)

    __repr__ = Summary.__str__


def forced_value(gap: Expr, unknown: Expr) -> Expr | None:
    """The one value in [0, 1] at which the gap is not negative, if there is just one."""
    if gap.free_symbols or gap.atoms(AppliedUndef) != {unknown}:
        return None
    values = _solutions(gap, unknown) & UNIT
    return next(iter(values)) if values.is_FiniteSet and len(values) == 1 else None


class Solver:
    """It assumes function values in [0, 1], α ≥ 1, and the `known` conditions."""

    def __init__(self, known: Sequence[Basic]) -> None:
        self._known = known

    def demand(self, gap: Expr, unknowns: Sequence[Expr]) -> Demand:
        """Drop the factors of constant sign, and solve for the first unknown that can be."""
        if gap.has(*_CHOICES):
            return Demand(gap >= 0)
        rest, unless = self._essential(gap, unknowns)
        inequality = self._solved(rest, unknowns)
        return Demand(inequality, () if inequality is sympy.true else unless)

    def bound(self, symbol: Expr, gap: Expr, meant: Mapping[Expr, Expr]) -> Demand | None:
        """The demand as a bound on a symbol, which the formulas `meant` by function values hold."""
        if gap.has(*_CHOICES) or any(value.has(*_CHOICES) for value in meant.values()):
            return None
        # First as function values, whose range shows the sign of more factors.
        rest, equations = self._essential(gap, ())
        rest, unless = self._essential(rest.xreplace(meant), [symbol])
        for equation in equations:
            above, _ = sympy.fraction(sympy.cancel((equation.lhs - equation.rhs).xreplace(meant)))
            factors = [f for f, _ in sympy.factor_list(above)[1]] if above else [above]
            vanishing = (factor for factor in factors if not self._sign(factor, strict=True))
            unless += tuple(_vanishing(factor, [symbol]) for factor in vanishing)
        if rest.free_symbols <= {symbol} and not rest.has(AppliedUndef):
            inequality = _membership(symbol, _solutions(rest, symbol), self._domain(symbol))
        elif (inequality := self._linear(rest, symbol)) is None:
            if sympy.degree(rest, symbol) != 1:
                return None
            slope, offset = sympy.Poly(rest, symbol).all_coeffs()
            inequality = slope * symbol >= -offset  # Dividing would need the slope's sign.
        return Demand(inequality, () if inequality is sympy.true else (*dict.fromkeys(unless),))

    def _essential(self, gap: Expr, unknowns: Sequence[Expr]) -> tuple[Expr, tuple[Basic, ...]]:
        """The product of the factors that can change sign, and where one of the others is 0."""
        rest, unless = sympy.S.One, []
        for part, may_vanish in zip(sympy.fraction(sympy.cancel(gap)), (True, False), strict=True):
            constant, factors = sympy.factor_list(part)
            rest *= sympy.sign(constant)
            for factor, power in factors:
                sign = self._sign(factor**power, strict=False) or power % 2 == 0
                rest *= int(sign) or factor
                if sign and may_vanish and not self._sign(factor, strict=True):
                    unless.append(_vanishing(factor, unknowns))
        return sympy.expand(rest), tuple(unless)

    def _solved(self, rest: Expr, unknowns: Sequence[Expr]) -> Basic:
        if self._sign(rest, strict=False) > 0:
            return sympy.true
        values = rest.atoms(AppliedUndef)
        if len(values) == len(_masked(rest).free_symbols) == 1:
            (value,) = values
            return _membership(value, _solutions(rest, value), UNIT)
        for unknown in unknowns:
            if (bound := self._linear(rest, unknown)) is not None:
                return bound
        return sympy.collect(rest, ALPHA) >= 0

    def _linear(self, rest: Expr, unknown: Expr) -> Basic | None:
        """The bound on the unknown, if the rest is linear in it, with a slope of known sign."""
        if sympy.degree(rest, unknown) != 1:
            return None
        slope, offset = sympy.Poly(rest, unknown).all_coeffs()
        if not (sign := self._sign(slope, strict=True)):
            return None
        bound = sympy.expand(-offset / slope) if slope.is_number else sympy.factor(-offset / slope)
        return unknown >= bound if sign > 0 else unknown <= bound

    def _sign(self, term: Expr, *, strict: bool) -> int:
        """1 or −1 if the term is seen to have that sign; else 0."""
        symbol, *others = term.free_symbols or {ALPHA}
        if others or symbol == ALPHA or term.has(AppliedUndef) or not term.is_polynomial(symbol):
            return _bernstein_sign(term, strict=strict)
        domain, opposite = self._domain(symbol), "<=" if strict else "<"
        signs = (s for s in (1, -1) if (domain & _solutions(s * term, symbol, opposite)).is_empty)
        return next(signs, 0)

    def _domain(self, symbol: Expr) -> Any:
        """A set that holds every value of the symbol that the known conditions allow."""
        domain = sympy.S.Reals
        for c in self._known:
            if isinstance(c, sympy.Ge | sympy.Gt | sympy.Le | sympy.Lt) and c.has(symbol):
                if c.has(AppliedUndef, *_CHOICES) or c.free_symbols != {symbol}:
                    continue
                signed = sympy.Mul(*sympy.fraction(sympy.cancel(c.gts - c.lts)))
                domain &= _solutions(signed, symbol, ">=" if "=" in c.rel_op else ">")
        return domain


def _masked(term: Basic) -> Basic:
    """With a symbol for each function value, which hides the symbols in its argument."""
    return term.xreplace({value: sympy.Dummy() for value in term.atoms(AppliedUndef)})


def _vanishing(factor: Expr, unknowns: Sequence[Expr]) -> Basic:
    for unknown in unknowns:
        if sympy.degree(factor, unknown) == 1 and (slope := factor.coeff(unknown)).is_number:
            return sympy.Eq(unknown, sympy.expand(unknown - factor / slope))
    return sympy.Eq(factor, 0)


def _solutions(gap: Expr, unknown: Expr, relation: str = ">=") -> Any:
    """Where a polynomial in one unknown has this relation to 0. Its roots are isolated exactly."""
    variable = sympy.Dummy(real=True)
    whole = sympy.Poly(gap.subs(unknown, variable), variable)
    return sympy.Union(*sympy.solve_poly_inequality(whole, relation))


def _membership(value: Expr, values: Any, domain: Any) -> Basic:
    """That the value is among the `values`, if it is known to be in the domain."""
    if isinstance(values, sympy.Union):
        return sympy.Or(*(_membership(value, part, domain) for part in values.args))
    if (inside := values & domain).is_FiniteSet:
        return sympy.Or(*(sympy.Eq(value, point) for point in inside))
    above = sympy.true if values.start <= domain.inf else value >= values.start
    return sympy.And(above, sympy.true if values.end >= domain.sup else value <= values.end)


def _bernstein_sign(term: Expr, *, strict: bool) -> int:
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
