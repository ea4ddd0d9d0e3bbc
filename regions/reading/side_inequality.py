"""A user's own inequality: comparisons of polynomials, and affine conditions that bound them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from regions import limits
from regions.algebra.formula import Condition, SideClaim
from regions.algebra.linear_program import extent
from regions.algebra.piecewise import Interval
from regions.algebra.polytope import HalfSpace
from regions.errors import InputError, at, quoted
from regions.formulas.grammar import plain_reading
from regions.formulas.lists import COMPARISONS, Sharing
from regions.formulas.notation import GREEK_NAMES, LETTER, variables_in
from regions.formulas.parser import parse_bounds, parse_claim

VARIABLES = 8
"""Within what the checker replays: a box in more variables has too many vertices."""


class SideInequality(NamedTuple):
    """`box` is the least around the region, and `constraints` the `conditions` that say more.

    `read_as` has each text that is not in plain notation, in that notation.
    """

    claims: tuple[SideClaim, ...]
    conditions: tuple[Condition, ...]
    box: dict[str, Interval]
    constraints: tuple[Condition, ...]
    read_as: dict[str, str]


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
    parts = [_conditions(text, names, "both") for text in where]
    conditions = [condition for part in parts for condition in part]
    variables = sorted({name for c in (*claims, *conditions) for name in c.polynomial.variables})
    with at("where"):
        limits.within(len(variables), "variables", VARIABLES)
        limits.within(len(conditions), "comparisons", COMPARISONS)
        box = _box(variables, conditions)
    for k, text in enumerate(where):
        # 0 ≤ a, b ≤ 1 may be just 0 ≤ a and b ≤ 1, if the variables are bounded even so.
        apart = {*chain(*parts[:k], _conditions(text, names, "apart"), *parts[k + 1 :])}
        if apart != {*conditions} and _is_bounded(variables, apart):
            _conditions(text, names, "refuse")
    # The box says all that a weak condition on one variable does.
    rest = (c for c in dict.fromkeys(conditions) if c.strict or len(c.polynomial.variables) > 1)
    read_as = {text: plain for text in (claim, *where) if (plain := plain_reading(text, names))}
    return SideInequality(claims, tuple(conditions), box, tuple(rest), read_as)


def _conditions(text: str, names: Sequence[str], sharing: Sharing) -> tuple[Condition, ...]:
    with at(f"where {quoted(text)}"):
        return parse_bounds(text, names, sharing)


def _is_bounded(variables: Sequence[str], conditions: Iterable[Condition]) -> bool:
    ends = extent(len(variables), [HalfSpace.of(c, variables) for c in conditions])
    return not any(None in interval for interval in ends or ())


def _require_no_product(names: Sequence[str]) -> None:
    for name in names:
        factors = _factors(name, names)
        if len(factors) > 1:
            raise InputError(
                f"{quoted(name)} reads as {'*'.join(factors)}. A condition must be affine, with no "
                "such product; and a variable of its own needs another name"
            )


def _factors(name: str, names: Sequence[str]) -> list[str]:
    """The name alone, unless it looks like a product: pq beside p, x1x2, or epsx beside eps."""
    inside = (other for other in names if other != name and other in name)
    others = sorted(inside, key=len, reverse=True)
    known = re.findall("|".join([*map(re.escape, others), "."]), name)
    if all(part in others for part in known):
        return known
    letters = re.findall(f"{LETTER}|.", name)
    if name.isalpha():
        short = len(name) < 4 and name.lower() not in (*GREEK_NAMES, "eps")
        usual = any(set(name) <= set(group) for group in ("abcd", "uvwxyz"))
    else:
        short = (
            len(letters) < 4 and "_" not in letters and not name.startswith((*GREEK_NAMES, "eps"))
        )
        usual = sum(len(letter) > 1 for letter in letters) > 1
    return letters if short and (usual or any(letter in others for letter in letters)) else [name]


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
