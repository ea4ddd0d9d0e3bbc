"""The tables, lists and texts of a scheme or a model, checked for their shape."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from regions.errors import InputError, printable, quoted
from regions.formulas.ambiguity import FORMAT
from regions.formulas.exact import exact_number
from regions.limits import within
from regions.spelling import fold, suggestion

SCHEME_KEYS = ("format", "name", "source", "alpha", "approximate", "parameters")
"""The optional keys at the top of a scheme file."""


def table(value: object) -> dict[str, object]:
    if not isinstance(value, Mapping):
        raise InputError(f"expected a table, not {quoted(value)}")
    if not all(isinstance(key, str) for key in value):
        raise InputError("every key must be text")
    return dict(value)


def record(
    value: object, required: Collection[str], optional: Collection[str] = ()
) -> dict[str, object]:
    """A table with known keys, which may come in any letter case and with stray spaces."""
    known = [*required, *optional]
    result: dict[str, object] = {}
    for written, entry in table(value).items():
        key = "alpha" if fold(written) == "α" else fold(written)
        if key not in known:
            raise InputError(f"unknown key {quoted(written)}; {suggestion(key, known)}")
        result[key] = _merged(key, result[key], entry) if key in result else entry
    for key in required:
        if key not in result:
            raise InputError(f"the key {quoted(key)} is missing")
    return result


def _merged(key: str, first: object, second: object) -> dict[str, object]:
    """[functions] and [Functions.plus] are two tables to TOML, and one to us."""
    if isinstance(first, Mapping) and isinstance(second, Mapping) and not first.keys() & second:
        return {**first, **second}
    raise InputError(f"the key {quoted(key)} is given twice")


def entries(value: object, what: str, limit: int) -> Sequence[object]:
    if not isinstance(value, list | tuple):
        raise InputError(f"expected a list of {what}, not {quoted(value)}")
    within(len(value), what, limit)
    return value


def label(value: object, key: str) -> str:
    """Free text, on one line and with nothing that a terminal would obey."""
    if not isinstance(value, str):
        raise InputError(f"{key}: expected text in quotes, not {quoted(value)}")
    return printable(" ".join(value.split()))


def formula_text(value: object) -> str:
    """A formula is text, but a constant needs no quotes."""
    return value if isinstance(value, str) else str(exact_number(value, "a formula without quotes"))


def check_format(document: Mapping[str, object]) -> int:
    """The format, or 1 if none is given. A later one is refused first: its keys may be unknown."""
    number = Fraction(1)
    for key, value in document.items():
        if fold(key) != "format":
            continue
        if (number := exact_number(value, "format")) not in range(1, FORMAT + 1):
            advice = "upgrade pivotproof" if number > FORMAT else f"write format = {FORMAT}"
            raise InputError(
                f"format: this version reads formats 1 to {FORMAT}, not {number}; {advice}"
            )
    return int(number)


def misplaced(key: str) -> str:
    """TOML puts a key into the table whose heading it follows."""
    at_the_top = fold(key) in (*SCHEME_KEYS, "model")
    return "move this line above the first [table]" if at_the_top else ""
