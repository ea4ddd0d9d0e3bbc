"""The piece of a formula that holds at one point, and the conditions that keep it in force."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import sympy
from sympy import Basic, Expr
from sympy.core.function import AppliedUndef

from regions.symbolic.limit import EPSILON, NEAR, limit

Point = Mapping[Expr, Expr]


def first_branch(branches: Iterable[tuple[Expr, Basic]], here: Point, where: list[Basic]) -> Expr:
    """The formula of the first branch that holds `here`. Adds its conditions to `where`."""
    for formula, condition in branches:
        clauses = sympy.And.make_args(condition)
        if failed := [clause for clause in sympy.ordered(clauses) if not clause.xreplace(here)]:
            where.append(~failed[0])
        else:
            where += sympy.ordered(clauses)
            return in_force(formula, here, where)
    raise ValueError("no branch holds, though the scheme was read")


def in_force(term: Expr, here: Point, where: list[Basic]) -> Expr:
    """The term with each of its choices made as it is `here`. Adds the conditions to `where`."""
    if isinstance(term, sympy.Piecewise):
        return first_branch(term.args, here, where)
    if not term.has(sympy.Piecewise, sympy.Min, sympy.Max, sympy.Abs):
        return term
    parts = [in_force(part, here, where) for part in term.args]
    if not isinstance(term, sympy.Min | sympy.Max | sympy.Abs):
        return term.func(*parts)
    options = [parts[0], -parts[0]] if isinstance(term, sympy.Abs) else parts
    side = -1 if isinstance(term, sympy.Min) else 1
    best = max(options, key=lambda option: side * option.xreplace(here))
    where += (best >= other if side > 0 else best <= other for other in options)
    return best


def in_unit(terms: Iterable[Expr]) -> list[Basic]:
    """That each term lies in [0, 1], as far as that says anything."""
    plain = (term for term in terms if term.is_rational_function() and not term.has(AppliedUndef))
    return [_plain(end) for term in plain for end in (term >= 0, term <= 1) if end.is_Relational]


def tidied(where: Iterable[Basic], lengths: Sequence[Expr]) -> tuple[Basic, ...]:
    """Without what is always true, what is true of any length, and the weaker of two bounds."""
    plain = [
        clause
        for condition in where
        for clause in sympy.And.make_args(condition.replace(lambda c: c.is_Relational, _plain))
    ]
    known = in_unit(lengths)
    strongest: dict[Basic, Basic] = {}
    for condition in known + plain:
        subject, slack = _bound(condition)
        if subject not in strongest or slack < _bound(strongest[subject])[1]:
            strongest[subject] = condition
    kept = (c for c in plain if c in strongest.values() and c not in known)
    return tuple(c for c in dict.fromkeys(kept) if c is not sympy.true)


def _plain(relation: Basic) -> Basic:
    """Decided if it can be, as ε falls to 0; and solved if it is affine in a single symbol."""
    difference = sympy.cancel(relation.lhs - relation.rhs)
    if difference.free_symbols <= {EPSILON}:
        return relation.func(difference.xreplace(NEAR), 0)
    if (step := sympy.expand(difference - limit(difference))).free_symbols == {EPSILON}:
        if isinstance(relation, sympy.Eq | sympy.Ne):
            return sympy.true if isinstance(relation, sympy.Ne) else sympy.false
        # d + ε > 0 for all small ε means d ≥ 0, and d − ε ≥ 0 means d > 0.
        operator = relation.rel_op[0] + ("=" if relation.func(step.xreplace(NEAR), 0) else "")
        return _plain(sympy.Rel(limit(relation.lhs), limit(relation.rhs), operator, evaluate=False))
    real = {symbol: sympy.Dummy(real=True) for symbol in difference.free_symbols}
    if not (decided := relation.func(difference.xreplace(real), 0)).is_Relational:
        return decided
    symbol, *others = difference.free_symbols
    if not others and (slope := difference.diff(symbol)).is_Rational:
        kind = relation.func if slope > 0 else relation.reversed.func
        return kind(symbol, sympy.expand(symbol - difference / slope))
    return relation.canonical


def _bound(condition: Basic) -> tuple[Basic, tuple[Expr, bool]]:
    """For g + c ≥ 0: g, and then c and whether it is ≥, of which less is stronger."""
    if not isinstance(condition, sympy.Ge | sympy.Gt | sympy.Le | sympy.Lt):
        return condition, (sympy.S.Zero, True)
    constant, rest = sympy.expand(condition.gts - condition.lts).as_coeff_Add()
    scale, subject = rest.primitive()
    return subject, (constant / scale, "=" in condition.rel_op)
