"""The squares that a formula shows as it is written, which expanding it would hide."""

from __future__ import annotations

from itertools import product

from regions import limits
from regions.algebra.formula import Square
from regions.algebra.polynomial import Polynomial
from regions.errors import InputError
from regions.formulas.expansion import expand
from regions.formulas.tree import Apply, Chain, Tree, unbracketed

ONE = Polynomial.of(1)


def written_squares(tree: Tree) -> tuple[Square, ...]:
    """The terms w·s² of a sum, for s that are more than a monomial. Some w may be negative.

    >>> from regions.formulas.grammar import formula_tree
    >>> written_squares(formula_tree("x*(x - 2)^2/3 + x^2", "x"))
    (Square(weight=Polynomial('1/3*x'), root=Polynomial('-2 + x')),)
    """
    try:
        return tuple(term for term in _terms(tree) if term.root != ONE)
    except InputError:  # It holds a maximum, or a part of it is past a limit.
        return ()


def _terms(tree: Tree) -> list[Square]:
    """Terms that add up to the formula. What shows no square has the root 1."""
    match tree := unbracketed(tree):
        case Apply("negative", (operand,)):
            return _scaled(_terms(operand), -ONE)
        case Apply("^", (base, exponent)) if len((s := _polynomial(base)).terms) > 1:
            half, odd = divmod(int(_polynomial(exponent).coefficient()), 2)
            return _times([Square(ONE, s**half)], _terms(base) if odd else [Square(ONE, ONE)])
        case Chain((first, *others), operators):
            terms = _terms(first)
            for operator, operand in zip(operators, others, strict=True):
                terms = _combined(terms, operator, operand)
            return terms
    return [Square(_polynomial(tree), ONE)]


def _combined(terms: list[Square], operator: str, operand: Tree) -> list[Square]:
    if operator == "*":
        return _times(terms, _terms(operand))
    if operator == "/":
        return _scaled(terms, ONE / _polynomial(operand).coefficient())
    return _collected(terms + _scaled(_terms(operand), ONE if operator == "+" else -ONE))


def _scaled(terms: list[Square], factor: Polynomial) -> list[Square]:
    return [Square(weight * factor, root) for weight, root in terms]


def _times(left: list[Square], right: list[Square]) -> list[Square]:
    left_size, right_size = (sum(len(w.terms) + len(s.terms) for w, s in t) for t in (left, right))
    limits.within(left_size * right_size, "steps", limits.EXPANSION_STEPS)
    return _collected([Square(v * w, r * s) for (v, r), (w, s) in product(left, right)])


def _collected(terms: list[Square]) -> list[Square]:
    weights: dict[Polynomial, Polynomial] = {}
    for weight, root in terms:
        weights[root] = weights.get(root, Polynomial()) + weight
    return [Square(weight, root) for root, weight in weights.items() if weight.terms]


def _polynomial(tree: Tree) -> Polynomial:
    if (formula := expand(tree, {})).maxima:
        raise InputError("a maximum is no polynomial")
    return formula.polynomial
