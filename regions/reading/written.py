"""One function as its author wrote it: a formula, pieces, or the points of a polyline."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction

from regions import limits
from regions.claim.as_written import Polyline
from regions.display import number_text
from regions.errors import InputError, at, quoted
from regions.formulas.exact import exact_number
from regions.formulas.grammar import formula_tree, function_tree, guard_tree
from regions.formulas.notation import NotationError
from regions.formulas.tree import (
    OTHERWISE,
    Apply,
    Branch,
    Cases,
    Number,
    Tree,
    number,
    unbracketed,
)
from regions.formulas.typeset import plain_text
from regions.limits import within
from regions.reading.fields import entries, misplaced, table
from regions.spelling import fold, suggestion

_TABLE = """. Write a function with cases as a table of pieces, such as
    [functions.plus]
    "x < 0.2" = "0"
    "0.2 <= x < 0.5" = "4x^2"
    otherwise = "1\""""
_CASE_WORDS = re.compile(
    r"(?i)[<>≤≥?;:]|\\[lg]eq?\b|\\begin|\b(if|else|for|when|otherwise|piecewise|where|cases)\b"
)


Labelled = tuple[tuple[str, Branch], ...]
"""Pieces, each with its condition in the author's spelling. A lone formula has none."""


def labelled_function(data: object, parameters: Collection[str]) -> Labelled | Polyline:
    if (corners := _corners(data)) is None:
        return tuple(_branches(data, ["x", *parameters]))
    with at("points"):
        points = entries(corners, "points", limits.PIECES + 1)
        return Polyline(tuple(_point(point, parameters) for point in points))


def _branches(data: object, names: Collection[str]) -> list[tuple[str, Branch]]:
    if not isinstance(data, Mapping):
        with at("formula"), _showing_the_table(data):
            tree = function_tree(data, names) if isinstance(data, str) else value_tree(data, names)
        if isinstance(tree := unbracketed(tree), Cases) and tree.branches[0].condition != OTHERWISE:
            return [(plain_text(branch.condition), branch) for branch in tree.branches]
        return [("", Branch(OTHERWISE, tree))]
    rows = table(data).items()
    within(len(rows), "pieces", limits.PIECES)
    branches = []
    for key, value in rows:
        with at(quoted(key)):
            branches.append((key, Branch(_guard(key, names), value_tree(value, names))))
    return branches


def value_tree(value: object, names: Collection[str], place: str = "") -> Tree:
    """A formula is text, but a number needs no quotes."""
    if isinstance(value, str):
        return formula_tree(value, names)
    exact = exact_number(value, place or "a formula without quotes")
    if "." not in (text := number_text(abs(exact))) or isinstance(value, Fraction):
        return number(exact)
    return Number(exact, text) if exact > 0 else Apply("negative", (Number(-exact, text),))


@contextmanager
def _showing_the_table(data: object) -> Iterator[None]:
    try:
        yield
    except NotationError as error:
        if isinstance(data, str) and _CASE_WORDS.search(data):
            raise InputError(str(error).removesuffix("?") + _TABLE) from None
        raise


def _corners(data: object) -> object:
    """The points, if this is a polyline."""
    if isinstance(data, list | tuple):
        return data
    if not isinstance(data, Mapping) or not any(fold(key) == "points" for key in table(data)):
        return None
    if len(data) > 1:
        other = next(key for key in reversed(list(data)) if key != "points")
        advice = misplaced(other) or "move or remove that line"
        raise InputError(f"points stands alone, but {quoted(other)} is beside it; {advice}")
    return next(iter(data.values())) or []


def _point(value: object, parameters: Collection[str]) -> tuple[Tree, Tree]:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError("each point is [x, f(x)], such as [0.5, 0.85], with no decimal comma")
    return _coordinate(value[0], "x", parameters), _coordinate(value[1], "f(x)", parameters)


def _coordinate(value: object, place: str, parameters: Collection[str]) -> Tree:
    if not isinstance(value, str):
        return value_tree(value, parameters, place)
    with at(place):
        return formula_tree(value, parameters)


def _guard(key: str, names: Collection[str]) -> Tree:
    if re.sub(r"\\text|[\s{}$]", "", key.lower()) in ("otherwise", "else"):
        return OTHERWISE
    if re.fullmatch(r"\s*[A-Za-z]{2,}\s*", key):
        advice = misplaced(key) or suggestion(key, ["otherwise", "points"])
        raise InputError(f'unknown key, and no condition such as "x < 1/2"; {advice}')
    if re.fullmatch(r"[\[(][^<>=≤≥,]*,[^<>=≤≥]*[\])]", key.strip()):
        raise InputError(f"an interval is no condition; write {quoted('x in ' + key.strip())}")
    return guard_tree(key, names)
