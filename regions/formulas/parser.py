"""Polynomials, affine conditions and polynomial claims from text."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise, product
from types import MappingProxyType

from regions.algebra.formula import Condition, Formula, SideClaim, maximum_name
from regions.algebra.polynomial import Polynomial
from regions.errors import InputError, quoted
from regions.formulas.expansion import Parameters, expand
from regions.formulas.grammar import condition_tree, formula_tree
from regions.formulas.lists import COMPARISONS, Sharing
from regions.formulas.scope import Scope
from regions.formulas.squares import written_squares
from regions.formulas.tree import Chain, Tree, binary, is_condition, unbracketed

NO_PARAMETERS: Parameters = MappingProxyType({})


def parse_formula(
    text: str, variables: Collection[str], parameters: Parameters | Scope = NO_PARAMETERS
) -> Formula:
    """Read a polynomial that may hold `min` and `max` of affine terms.

    >>> from fractions import Fraction
    >>> parse_formula("1.7x² − a", ["x"], {"a": Fraction(1, 3)}).text
    '17/10*x^2 - 1/3'
    """
    return expand(formula_tree(text, [*variables, *parameters]), parameters)


def parse_conditions(
    text: str, variables: Collection[str], parameters: Parameters | Scope = NO_PARAMETERS
) -> tuple[Condition, ...]:
    """Read affine comparisons, chained or joined by `and`.

    >>> [str(condition) for condition in parse_conditions("0.4 ≤ x < 0.6", ["x"])]
    ['-2/5 + x >= 0', '3/5 - x > 0']
    """
    conditions = []
    for greater, smaller, relation in _comparisons(condition_tree(text, [*variables, *parameters])):
        left, right = (expand(side, parameters, nested=True) for side in (greater, smaller))
        difference = left.polynomial - right.polynomial
        divides = any("/" in name for name in difference.variables)
        if difference.degree > 1 or left.maxima or right.maxima or divides:
            raise InputError(
                "a condition must be affine: no powers, products, min or max of variables"
            )
        conditions.append(Condition(difference, "=" not in relation))
    return tuple(conditions)


def parse_bounds(
    text: str, variables: Collection[str], sharing: Sharing = "refuse"
) -> tuple[Condition, ...]:
    """Read affine comparisons that may also bound an `abs` or `max` above, or a `min` below.

    >>> [str(condition) for condition in parse_bounds("abs(x - 1) < 2", ["x"])]
    ['3 - x > 0', '1 + x > 0']
    """
    conditions = tuple(
        Condition(difference, "=" not in relation)
        for greater, smaller, relation in _comparisons(condition_tree(text, variables, sharing))
        for difference in _differences(greater, smaller)
    )
    if any(condition.polynomial.degree > 1 for condition in conditions):
        raise InputError("a condition must be affine: no powers or products of variables")
    return conditions


def parse_claim(text: str, variables: Collection[str]) -> tuple[SideClaim, ...]:
    """Read inequalities as `parse_bounds` does, but between polynomials of any degree.

    >>> [str(claim) for claim in parse_claim("0 < 4xy <= 1", "xy")]
    ['4*x*y > 0', '1 - 4*x*y >= 0']
    """
    claims = []
    for greater, smaller, relation in _comparisons(condition_tree(text, variables, "both")):
        if relation == "==":
            raise InputError(f"expected a comparison by <=, <, >= or >, not {quoted(text)}")
        differences = _differences(greater, smaller)
        squares = written_squares(binary(greater, "-", smaller))
        claims += [SideClaim(g, "=" not in relation, squares) for g in differences]
    return tuple(claims)


def _comparisons(tree: Tree) -> Iterator[tuple[Tree, Tree, str]]:
    """Each inequality of a conjunction: its greater side, its smaller side, and the relation."""
    if not (isinstance(tree := unbracketed(tree), Chain) and is_condition(tree)):
        raise InputError("expected a comparison (<, <=, ==, >=, >)")
    if "or" in tree.operators or "!=" in tree.operators:
        word = "or" if "or" in tree.operators else "!="
        raise InputError(f'"{word}" is not allowed here: state each range by itself')
    if tree.operators[0] == "and":
        for part in tree.operands:
            yield from _comparisons(part)
        return
    for relation, (left, right) in zip(tree.operators, pairwise(tree.operands), strict=True):
        if relation in (">", ">=", "=="):
            yield left, right, relation
        if relation in ("<", "<=", "=="):
            yield right, left, relation


def _differences(greater: Tree, smaller: Tree) -> list[Polynomial]:
    """Polynomials whose minimum is greater − smaller."""
    left, right = (expand(side, NO_PARAMETERS, nested=True) for side in (greater, smaller))
    pairs = product(_unfolded(left.polynomial, left), _unfolded(-right.polynomial, right))
    return _distinct(a + b for a, b in pairs)


def _unfolded(polynomial: Polynomial, side: Formula) -> list[Polynomial]:
    """Polynomials without the side's maxima, whose minimum is the given one."""
    parts = [polynomial]
    for index, terms in reversed([*enumerate(side.maxima)]):  # Terms hold only earlier maxima.
        name = maximum_name(index)
        if any(name in m and len(m) > 1 for part in parts for m in part.terms):
            raise InputError("abs, max and min may be multiplied only by numbers: state each case")
        if any(part.coefficient(name) > 0 for part in parts):
            raise InputError(
                "abs and max can be bounded only from above, and min only from below. The other "
                'way means "or", as |t| >= 1 does, and need not be convex: state each case'
            )
        # f − c·max(a, b) = min(f − c·a, f − c·b) for c ≥ 0.
        parts = _distinct(part.substitute({name: term}) for part in parts for term in terms)
    return parts


def _distinct(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    found: dict[Polynomial, None] = {}
    for polynomial in polynomials:
        found[polynomial] = None
        if len(found) > COMPARISONS:
            raise InputError(
                f"written without abs, max and min, this is past the limit of {COMPARISONS} "
                "comparisons"
            )
    return list(found)
