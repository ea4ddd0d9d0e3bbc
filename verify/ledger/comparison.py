"""Decide `left relation right` on a domain.

The domain is cut wherever a `Piecewise`, `Max` or `Min` switches. On each cell the two sides differ
by a rational function, whose numerator and denominator go to the prover.
"""

from __future__ import annotations

import operator
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

import sympy
from sympy import Expr

from regions.algebra.formula import Condition
from regions.algebra.polynomial import Polynomial
from regions.symbolic.conversion import Term, expression, polynomial
from verify.ledger.domain import SYMBOLS, Domain, DomainCell, affine, conditions_of
from verify.ledger.finding import Finding, certified, computed, conjunction, proved_by
from verify.ledger.typesetting import (
    Point,
    Unsupported,
    latex,
    point_text,
    unfolded,
    value_at,
    value_text,
)
from verify.verdicts.inequality import decide

RELATIONS = {
    "=": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
    "<=": operator.le,
    "<": operator.lt,
}
SWITCHES = (sympy.Piecewise, sympy.Max, sympy.Min)


def compare(left: Term, relation: str, right: Term, domain: Domain) -> Finding:
    difference = unfolded(left) - unfolded(right)
    if unfolded(left).is_Rational and unfolded(right).is_Rational and not domain:
        return at_point(left, relation, right, {})
    if relation == "=" and not domain:
        return _identity(left, right, difference)
    whole = nonempty(domain)
    excess = -difference if "<" in relation else difference
    findings = [*defined(left, whole), *defined(right, whole)]
    for term, cell in cases(excess, whole):
        outcome = _sign(term, relation.replace("<", ">"), cell)
        if isinstance(outcome, Finding):
            findings.append(outcome)
            continue
        # A counterexample counts only once the claim as written fails there.
        for values in whole.short_points(outcome):
            point = {sympy.Symbol(name): value for name, value in values.items()}
            if (finding := at_point(left, relation, right, point)).verdict == "refuted":
                return finding
        findings.append(Finding("undecided", evidence="A maximum could not be resolved."))
    return conjunction(findings)


def defined(term: Term, cell: DomainCell) -> Iterator[Finding]:
    """No divisor vanishes. They are taken as written, since later algebra may cancel them."""
    for divisor in _divisors(expression(term)):
        yield from (_nonzero(*case) for case in cases(unfolded(divisor), cell))


def _divisors(term: Expr) -> list[Expr]:
    bases = {power.base for power in term.atoms(sympy.Pow) if power.exp.is_negative}
    return sorted(bases, key=sympy.default_sort_key)


def nonempty(domain: Domain) -> DomainCell:
    """Everything holds on an empty domain, so a claim made there is a slip."""
    if (cell := DomainCell.of(domain)).closure is None:
        raise Unsupported("the domain is empty")
    return cell


def at_point(left: Term, relation: str, right: Term, point: Point) -> Finding:
    a, b = value_at(left, point), value_at(right, point)
    if not (a.is_Rational and b.is_Rational):
        raise Unsupported(f"${latex(a)}$ and ${latex(b)}$ are not both rational numbers")
    if RELATIONS[relation](a, b):
        return proved_by("evaluation")
    sides = [
        f"the {side} side is ${value_text(value)}$"
        for side, term, value in (("left", left, a), ("right", right, b))
        if expression(term) != value
    ]
    place = f" at {point_text(point)}" if point else ""
    reason = f": {' and '.join(sides)}" if sides else ""
    return computed(False, "evaluation", f"{_is_false(left, relation, right)}{place}{reason}.")


def _is_false(left: Term, relation: str, right: Term) -> str:
    return f"${latex(left)} {SYMBOLS[relation]} {latex(right)}$ is false"


def cases(term: Expr, cell: DomainCell) -> Iterator[tuple[Expr, DomainCell]]:
    """Terms without a switch, on nonempty cells. At each point, some cell's term is the value."""
    switch = next((s for s in sympy.postorder_traversal(term) if isinstance(s, SWITCHES)), None)
    if switch is None:
        yield term, cell
        return
    for value, conditions in _branches(switch):
        if (part := cell.cut(conditions)).closure is not None:
            yield from cases(term.xreplace({switch: value}), part)


def _branches(switch: Expr) -> Iterator[tuple[Expr, list[Condition]]]:
    if isinstance(switch, sympy.Piecewise):
        failed: list[Condition] = []
        for value, guard in switch.args:
            if len(met := conditions_of([guard])) > 1:
                raise Unsupported(f"the condition {guard} is not one inequality")
            yield value, [*failed, *met]
            failed += (condition.negation for condition in met)
        if met:
            raise Unsupported("a piecewise term has no last piece for the remaining points")
        return
    sign = 1 if isinstance(switch, sympy.Max) else -1
    for a, value in enumerate(switch.args):
        conditions = []
        for b, other in enumerate(switch.args):
            if a != b:
                # Dropping a condition that is not affine only enlarges the cell.
                with suppress(Unsupported):
                    conditions.append(Condition(affine(sign * (value - other)), strict=b < a))
        yield value, conditions


def _identity(left: Term, right: Term, difference: Expr) -> Finding:
    with suppress(Unsupported):  # Multiplying out is quick, and settles most identities.
        above, below = quotient(difference)
        if below.terms and not above.terms:
            return proved_by("algebra")
    if difference.has(*SWITCHES):
        difference = difference.replace(
            lambda t: isinstance(t, sympy.Max | sympy.Min),
            lambda t: t.func(*map(sympy.expand, t.args)),
        )
    if (rest := sympy.cancel(difference)) == 0:
        return proved_by("algebra")
    if rest.has(*SWITCHES) or not rest.is_rational_function():
        raise Unsupported("this is no identity of rational functions; give it a domain")
    quotient(rest)
    excess = f"the left side exceeds the right by ${latex(rest)}$"
    return computed(False, "algebra", f"{_is_false(left, '=', right)}: {excess}.")


@lru_cache(maxsize=4096)
def quotient(term: Expr) -> tuple[Polynomial, Polynomial]:
    """Numerator and denominator, with nothing cancelled, so that no pole is hidden."""
    with suppress(ValueError):
        return polynomial(term), Polynomial.of(1)
    try:
        above, below = map(polynomial, term.as_numer_denom())
    except ValueError as reason:
        raise Unsupported(str(reason)) from None
    return above, below


def _sign(term: Expr, relation: str, cell: DomainCell) -> Finding | dict[str, Fraction]:
    """Whether `term relation 0` on the cell; or a point of the cell where it is not so."""
    above, below = quotient(term)
    findings = [_nonzero(divisor, cell) for divisor in _divisors(term)]
    if relation == "=" and not above.terms:
        return conjunction([*findings, proved_by("algebra")])
    # No divisor vanishes on the convex cell, so the denominator has the sign it has at the centre.
    cell.require_bounded(symbol.name for symbol in term.free_symbols)
    excess = above * (1 / below.evaluate(cell.centre) if below.degree == 0 else 1)
    if below.degree and below.evaluate(cell.centre) < 0:
        excess = -excess
    if excess.degree == 0:
        holds = RELATIONS[relation](excess.coefficient(), 0)
        return conjunction([*findings, proved_by("algebra")]) if holds else cell.centre
    for side in [excess, -excess] if relation == "=" else [excess]:
        decision = decide(cell.claim(side), strict=relation == ">")
        if decision.point is not None:
            return decision.point
        if decision.certificate is None:
            return Finding(
                "undecided", evidence=f"The prover gave up on ${latex(expression(side))}$."
            )
        findings.append(certified(decision.certificate))
    return conjunction(findings)


def _nonzero(divisor: Expr, cell: DomainCell) -> Finding:
    for signed in (divisor, -divisor):
        outcome = _sign(signed, ">", cell)
        if isinstance(outcome, Finding) and outcome.verdict == "proved":
            return outcome
    raise Unsupported(f"the divisor ${latex(divisor)}$ may vanish")
