"""A user's own inequality: a comparison of polynomials, and affine conditions that bound it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import Interval
from regions.algebra.polytope import HalfSpace, extent
from regions.errors import InputError, at, quoted
from regions.reading import limits
from regions.reading.formulas.notation import GREEK_NAMES, variables_in
from regions.reading.formulas.parser import parse_claim, parse_conditions

VARIABLES = 8
COMPARISONS = 60
"""Within what the checker replays: a box in more variables has too many vertices."""


class SideInequality(NamedTuple):
    """`inequality` has the least box around the region, and the `conditions` that say more."""

    inequality: Inequality
    conditions: tuple[Condition, ...]
    strict: bool


def read_claim(claim: str, where: Sequence[str], declared: Sequence[str] = ()) -> SideInequality:
    """Raises InputError unless the conditions bound every variable, and some point meets them.

    The variables are the `declared` names, and those that the texts show.

    >>> inequality = read_claim("4xy <= 1", ["0 <= x <= y", "x + y < 1"]).inequality
    >>> print(inequality.polynomial, *inequality.box.values())
    1 - 4*x*y [0, 1/2] [0, 1]
    """
    with at("claim or conditions"):
        names = [*dict.fromkeys([*declared, *variables_in(where, claim)])]
        _require_no_product(names)
    with at("claim"):
        comparison = parse_claim(claim, names)
    conditions: list[Condition] = []
    for text in where:
        with at(f"where {quoted(text)}"):
            conditions += parse_conditions(text, names)
    held = comparison.polynomial.variables.union(*(c.polynomial.variables for c in conditions))
    variables = sorted(held)
    with at("where"):
        limits.within(len(variables), "variables", VARIABLES)
        limits.within(len(conditions), "comparisons", COMPARISONS)
        box = _box(variables, conditions)
    # The box says all that a weak condition on one variable does.
    rest = (c for c in dict.fromkeys(conditions) if c.strict or len(c.polynomial.variables) > 1)
    inequality = Inequality(comparison.polynomial, box, tuple(rest))
    return SideInequality(inequality, tuple(conditions), comparison.strict)


def _require_no_product(names: Sequence[str]) -> None:
    for name in names:
        known = [letter in names for letter in name]
        short = len(name) < 4 and name.isalpha() and name.lower() not in (*GREEK_NAMES, "eps")
        usual = any(set(name) <= set(letters) for letters in ("abcd", "uvwxyz"))
        if len(name) > 1 and (all(known) or (short and (any(known) or usual))):
            raise InputError(
                f"{quoted(name)} reads as {'*'.join(name)}. A condition must be affine, with no "
                "such product; and a variable of its own needs another name"
            )


def _box(variables: Sequence[str], conditions: Sequence[Condition]) -> dict[str, Interval]:
    ends = extent(len(variables), [HalfSpace.of(c, variables) for c in conditions])
    if ends is None:
        raise InputError("no point meets the conditions, so the claim would say nothing")
    box = {}
    for name, (low, high) in zip(variables, ends, strict=True):
        if low is None or high is None:
            side = "" if low is high else " from below" if low is None else " from above"
            raise InputError(
                f"the conditions do not bound {name}{side}; "
                f'each variable needs two bounds, as in --where "0 <= {name} <= 1"'
            )
        box[name] = Interval(low, high)
    return box
