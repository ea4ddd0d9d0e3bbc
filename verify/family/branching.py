"""A function with free parameters as a tree of affine conditions, with no choice left below."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, cached_property
from math import prod

from regions.algebra.formula import Condition, Formula, SideClaim, quotient
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT, Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point, Polytope
from regions.claim.family import Branching, Choice
from regions.clock import check_time, cutoff
from regions.errors import InputError
from regions.formulas.choosing import Chooser
from regions.formulas.expansion import expand
from regions.formulas.scope import Scope
from regions.formulas.tree import Tree, binary
from regions.formulas.typeset import plain_text
from verify.prover.cells import counterexample_near

MOST_CUTS = 100
"""On one path of the tree."""


class Uncovered(Exception):
    """No piece holds at a point, which is the argument: the parameters, and then x."""


class _Crossed(Exception):
    """A condition, which is the argument, holds on a part of the region only."""


class _NotAffine(Exception):
    """A polynomial that is not affine may change its sign on the region."""


def branching(tree: Tree, scope: Scope) -> Branching:
    """The tree's names are x and the symbols. The scope's divisors are taken to be positive."""

    @cache
    def difference(left: Tree, right: Tree) -> Polynomial:
        return quotient(expand(binary(left, "-", right), scope).polynomial, scope.divisors)[0]

    def grown(region: Inequality) -> Branching:
        check_time()
        if len(region.constraints) > MOST_CUTS:
            raise InputError(f"with a free parameter, it is past the limit of {MOST_CUTS} pieces")
        try:
            return expand(_OnRegion(region, difference).chosen(tree), scope)
        except _Crossed as cut:
            (condition,) = cut.args
        if condition.polynomial.coefficient("x") > 0:  # The left side comes first.
            condition = condition.negation
        parts = (
            replace(region, constraints=(*region.constraints, side))
            for side in (condition, condition.negation)
        )
        return _joined(condition, *map(grown, parts))

    return grown(Inequality(Polynomial(), {**scope.box, "x": UNIT}))


@dataclass(frozen=True)
class _OnRegion(Chooser):
    region: Inequality
    difference: Callable[[Tree, Tree], Polynomial]
    """A polynomial with the sign of left − right."""

    def relates(self, left: Tree, relation: str, right: Tree) -> bool:
        h = self.difference(left, right)
        try:
            if relation in ("==", "!="):
                return (self._sign(h) == 0) == (relation == "==")
            positive = self._positive(h if relation in (">", "<=") else -h)
        except _NotAffine:
            names = ", ".join(name for name in self.region.box if name in h.variables - {"x"})
            raise InputError(
                f"the breakpoint where {plain_text(binary(left, '==', right))} is not affine in "
                f"{names or 'the free parameters'}; make the breakpoint itself a parameter, "
                "as b is in min(1, x/b)"
            ) from None
        return positive == (relation in (">", "<"))

    def exceeds(self, left: Tree, right: Tree) -> bool:
        never_less = self._throughout(Condition(self.difference(left, right)))
        return never_less or self.relates(left, ">", right)

    def uncovered(self) -> Exception:
        centre, anywhere = self._closure.centre, replace(self.region, polynomial=Polynomial.of(-1))
        return Uncovered(counterexample_near(anywhere, centre, centre))

    def _positive(self, h: Polynomial) -> bool:
        """Whether h > 0 throughout. If not, h ≤ 0 throughout."""
        if self._throughout(Condition(h, strict=True)):
            return True
        if self._throughout(Condition(-h)):
            return False
        if h.degree == 1:
            raise _Crossed(Condition(h, strict=True))
        from regions.symbolic.conversion import irreducible_factors  # SymPy is slow to import.

        constant, *factors = irreducible_factors(h)
        if len(factors) == 1:
            raise _NotAffine
        return prod(map(self._sign, factors), start=constant.coefficient()) > 0

    def _sign(self, h: Polynomial) -> int:
        return 1 if self._positive(h) else -1 if self._positive(-h) else 0

    def _throughout(self, condition: Condition) -> bool:
        """Whether the condition is known to hold on the whole region."""
        h = condition.polynomial
        least = min(h.evaluate(self._named(vertex)) for vertex in self._closure.vertices)
        if least < 0:
            return False
        if h.degree > 1:
            from verify.verdicts.inequality import decide_all

            claim = SideClaim(h, condition.strict)
            return decide_all([claim], self.region, cutoff()).verdict == "proved"
        if least > 0 or not condition.strict:
            return True
        others = (*self.region.constraints, condition.negation)
        return replace(self.region, constraints=others).region() is None

    def _named(self, point: Point) -> dict[str, Fraction]:
        return dict(zip(self.region.box, point, strict=True))

    @cached_property
    def _closure(self) -> Polytope:
        polytope = self.region.region()
        assert polytope is not None, "a region is cut only where both parts have points"
        return polytope


def _joined(condition: Condition, left: Branching, right: Branching) -> Branching:
    """Neighbours that hold no parameter become one list of pieces, which is cheaper to prove."""
    if left == right:
        return left
    if glued := _glued(condition, left, right):
        return glued
    if (
        isinstance(right, Choice)
        and right.condition.polynomial.variables == {"x"}
        and (glued := _glued(condition, left, right.then))
    ):
        return right._replace(then=glued)
    return Choice(condition, left, right)


def _glued(condition: Condition, left: Branching, right: Branching) -> Piecewise | None:
    h, first, second = condition.polynomial, _pieces(left), _pieces(right)
    if h.variables != {"x"} or not (first and second):
        return None
    end = -h.coefficient() / h.coefficient("x")
    sides = (
        Interval(UNIT.low, end, True, not condition.strict),
        Interval(end, UNIT.high, condition.strict),
    )
    parts = zip(sides, (first, second), strict=True)
    pieces = (Piece(p.interval & side, p.polynomial) for side, own in parts for p in own)
    return Piecewise(tuple(piece for piece in pieces if not piece.interval.empty))


def _pieces(function: Branching) -> tuple[Piece, ...]:
    if isinstance(function, Formula) and function.polynomial.variables <= {"x"}:
        return (Piece(UNIT, function.polynomial),)
    return function.pieces if isinstance(function, Piecewise) else ()
