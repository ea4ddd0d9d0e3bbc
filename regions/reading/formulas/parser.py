"""Polynomials, affine conditions and polynomial claims from text."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import pairwise
from types import MappingProxyType

from regions.algebra.formula import Condition, Formula
from regions.errors import InputError, quoted
from regions.reading.formulas.expansion import Parameters, expand
from regions.reading.formulas.grammar import condition_tree, formula_tree
from regions.reading.formulas.tree import Chain, Tree, unbracketed

NO_PARAMETERS: Parameters = MappingProxyType({})


def parse_formula(
    text: str, variables: Collection[str], parameters: Parameters = NO_PARAMETERS
) -> Formula:
    """Read a polynomial that may hold `min` and `max` of affine terms.

    >>> from fractions import Fraction
    >>> parse_formula("1.7x² − a", ["x"], {"a": Fraction(1, 3)}).text
    '17/10*x^2 - 1/3'
    """
    return expand(formula_tree(text, [*variables, *parameters]), parameters)


def parse_conditions(
    text: str, variables: Collection[str], parameters: Parameters = NO_PARAMETERS
) -> tuple[Condition, ...]:
    """Read affine comparisons, chained or joined by `and`.

    >>> [str(condition) for condition in parse_conditions("0.4 ≤ x < 0.6", ["x"])]
    ['-2/5 + x >= 0', '3/5 - x > 0']
    """
    tree = condition_tree(text, [*variables, *parameters])
    conditions = []
    for condition, extremum in _comparisons(tree, parameters):
        if condition.polynomial.degree > 1 or extremum:
            raise InputError(
                "a condition must be affine: no powers, products, min or max of variables"
            )
        conditions.append(condition)
    return tuple(conditions)


def parse_claim(text: str, variables: Collection[str]) -> Condition:
    """Read one inequality between polynomials, which need not be affine.

    >>> print(parse_claim("4xy <= 1", "xy"))
    1 - 4*x*y >= 0
    """
    (claim, extremum), *more = _comparisons(condition_tree(text, variables), NO_PARAMETERS)
    if more:
        raise InputError(f"expected one comparison by <=, <, >= or >, not {quoted(text)}")
    if extremum:
        raise InputError("a claim compares polynomials; for min, max or abs, state each case")
    return claim


def _comparisons(tree: Tree, parameters: Parameters) -> Iterator[tuple[Condition, bool]]:
    """Each inequality of a conjunction, and whether it holds a `min` or `max`."""
    if not isinstance(tree := unbracketed(tree), Chain):
        raise InputError("expected a comparison (<, <=, ==, >=, >)")
    if "or" in tree.operators or "!=" in tree.operators:
        word = "or" if "or" in tree.operators else "!="
        raise InputError(f'"{word}" is not allowed here: state each range by itself')
    if tree.operators[0] == "and":
        for part in tree.operands:
            yield from _comparisons(part, parameters)
        return
    sides = [expand(side, parameters, nested=True) for side in tree.operands]
    for relation, (left, right) in zip(tree.operators, pairwise(sides), strict=True):
        difference = left.polynomial - right.polynomial
        for sign in (1, -1) if relation == "==" else (1,) if ">" in relation else (-1,):
            yield (
                Condition(sign * difference, "=" not in relation),
                bool(left.maxima + right.maxima),
            )
