"""Decide one polynomial inequality, strict or not, with a certificate."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import prod

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point
from regions.claim.statement import Json, inequality_statement
from regions.clock import Deadline, OutOfTime
from verify.prover import Proved, Prover, Refuted, Undecided
from verify.verdicts.certificate import Verdict, replayed

MARGINS = tuple(Fraction(1, 10**digits) for digits in (3, 6, 12, 24))
MAX_POWER = 3


@dataclass(frozen=True)
class Decision:
    """`point` is a counterexample, by variable. Where it is undecided, the search stuck `near`."""

    verdict: Verdict
    certificate: Json | None = field(default=None, repr=False)
    point: dict[str, Fraction] | None = None
    near: dict[str, Fraction] | None = None


def decide(
    inequality: Inequality, *, strict: bool = False, timeout: float | None = None
) -> Decision:
    """Decide `inequality`, or with `strict` that its polynomial is > 0. It has no functions.

    >>> x = Polynomial.variable("x")
    >>> decide(Inequality((7 * x - 3) ** 2, {"x": UNIT})).verdict
    'proved'
    >>> decide(Inequality((7 * x - 3) ** 2, {"x": UNIT}), strict=True).point
    {'x': Fraction(3, 7)}
    """
    if inequality.functions:
        raise ValueError("a certificate of kind 'inequality' cannot state functions")
    inequality = _with_closed_box(inequality)
    deadline = Deadline.after(timeout)
    outcome = Prover(deadline).prove(inequality)
    if isinstance(outcome, Refuted):
        return _refuted(inequality, outcome.point)
    if not isinstance(outcome, Proved):
        zero = _zero_near(inequality, outcome.point) if strict else None
        return zero or _undecided(inequality, outcome.point)
    if strict:
        return _decide_positive(inequality, deadline)
    return _proved(inequality_statement(inequality), {"inequality": outcome.tree}, deadline)


def _decide_positive(inequality: Inequality, deadline: Deadline) -> Decision:
    """Show g ≥ ε·Π hᵏ over the strict constraints h: g may tend to 0 only where some h does."""
    strict = [int(condition.strict) for condition in inequality.constraints]
    near: Point = ()
    for power in range(MAX_POWER + 1 if any(strict) else 1):
        powers = [power * s for s in strict]
        factors = (c.polynomial**k for c, k in zip(inequality.constraints, powers, strict=True))
        floor = prod(factors, start=Polynomial.of(1))
        stuck = False
        for epsilon in MARGINS:
            lowered = replace(inequality, polynomial=inequality.polynomial - epsilon * floor)
            outcome = Prover(deadline).prove(lowered)
            if isinstance(outcome, Proved):
                margin = {"epsilon": str(epsilon), "powers": powers}
                proof = {"inequality": outcome.tree, "margin": margin}
                return _proved(inequality_statement(inequality, True), proof, deadline)
            if zero := _zero_near(inequality, near := outcome.point):
                return zero
            if stuck and isinstance(outcome, Undecided):
                break
            stuck = isinstance(outcome, Undecided)  # One margin may be just the least value.
    return _undecided(inequality, near)


def _zero_near(inequality: Inequality, start: Point) -> Decision | None:
    """Where the polynomial is very small, a point in short numbers may refute a strict claim."""
    for digits in range(1, 9) if start else ():
        point = tuple(c.limit_denominator(10**digits) for c in start)
        if inequality.contains(point) and inequality.value(point) <= 0:
            return _refuted(inequality, point)
    return None


def _with_closed_box(inequality: Inequality) -> Inequality:
    """The same claim with the box's open ends as constraints, as a certificate states it."""
    open_ends = tuple(
        Condition(distance, strict=True)
        for name, on in inequality.box.items()
        for distance, closed in (
            (Polynomial.variable(name) - on.low, on.low_closed),
            (on.high - Polynomial.variable(name), on.high_closed),
        )
        if not closed
    )
    box = {n: replace(on, low_closed=True, high_closed=True) for n, on in inequality.box.items()}
    box = box or {"x": UNIT}  # A statement has at least one variable.
    return replace(inequality, box=box, constraints=inequality.constraints + open_ends)


def _proved(statement: Json, proof: Json, deadline: Deadline) -> Decision:
    try:
        return Decision("proved", replayed(statement, proof, deadline))
    except OutOfTime:
        return Decision("undecided")


def _undecided(inequality: Inequality, near: Point) -> Decision:
    return Decision(
        "undecided", near=dict(zip(inequality.box, near, strict=True)) if near else None
    )


def _refuted(inequality: Inequality, point: Point) -> Decision:
    return Decision("refuted", point=dict(zip(inequality.box, point, strict=True)))
