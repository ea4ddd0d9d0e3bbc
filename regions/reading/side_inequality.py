"""A user's own inequality: comparisons of polynomials, and affine conditions that bound them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from regions.algebra.formula import Condition, SideClaim
from regions.algebra.linear_program import extent
from regions.algebra.piecewise import Interval
from regions.algebra.polytope import HalfSpace
from regions.errors import InputError, at, quoted
from regions.reading import limits
from regions.reading.formulas.notation import GREEK_NAMES, variables_in
from regions.reading.formulas.parser import COMPARISONS, parse_bounds, parse_claim

VARIABLES = 8
"""Within what the checker replays: a box in more variables has too many vertices."""


class SideInequality(NamedTuple):
    """`box` is the least around the region, and `constraints` the `conditions` that say more."""

    claims: tuple[SideClaim, ...]
    conditions: tuple[Condition, ...]
    box: dict[str, Interval]
    constraints: tuple[Condition, ...]


def read_claim(claim: str, where: Sequence[str], declared: Sequence[str] = ()) -> SideInequality:
    """Raises InputError unless the conditions bound every variable, and some point meets them.

    The variables are the `declared` names, and those that the texts show.

    >>> read = read_claim("4xy <= 1", ["0 <= x <= y", "x + y < 1"])
    >>> print(*read.claims, *read.box.values())
    1 - 4*x*y >= 0 [0, 1/2] [0, 1]
    """
    with at("claim or conditions"):
        names = [*dict.fromkeys([*declared, *variables_in(where, claim)])]
        _require_no_product(names)
    with at("claim"):
        claims = parse_claim(claim, names)
        limits.within(len(claims), "comparisons", COMPARISONS)
    conditions: list[Condition] = []
    for text in where:
        with at(f"where {quoted(text)}"):
            conditions += parse_bounds(text, names)
    variables = sorted({name for c in (*claims, *conditions) for name in c.polynomial.variables})
    with at("where"):
        limits.within(len(variables), "variables", VARIABLES)
        limits.within(len(conditions), "comparisons", COMPARISONS)
        box = _box(variables, conditions)
    # The box says all that a weak condition on one variable does.
    rest = (c for c in dict.fromkeys(conditions) if c.strict or len(c.polynomial.variables) > 1)
    return SideInequality(claims, tuple(conditions), box, tuple(rest))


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
