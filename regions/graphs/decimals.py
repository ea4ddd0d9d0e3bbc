"""The weights of an edge list, with the decimal point or the decimal comma."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

from regions.errors import InputError, at, quoted
from regions.formulas.exact import exact_number
from regions.graphs.faults import listing
from regions.graphs.headings import column_of
from regions.graphs.rows import Table
from regions.graphs.size import timed


def spills(table: Table, separator: str) -> Iterator[str]:
    """A decimal comma that is not quoted puts the decimals in the next column."""
    columns = [*map(column_of, table.header.cells)]
    if separator != "," or not {"label", "weight"} <= {*columns[:-1]}:
        return
    k = columns.index("weight")
    if columns[k + 1] is None and not any("." in (cells[k] or "") for _, cells in table.rows):
        for place, cells in timed(table.rows):
            if re.fullmatch("[0-9]+,[0-9]+", both := f"{cells[k]},{cells[k + 1]}"):
                yield (
                    f"In {place} the weight is read as {cells[k]}, and {cells[k + 1]} falls under "
                    f"{listing([table.header.cells[k + 1]])}; if {both} has a decimal comma, "
                    f"write {both.replace(',', '.')}."
                )
                return


def read_weights(separator: str, cells: Sequence[tuple[str, str | None]]) -> list[Fraction | None]:
    comma = _decimal_comma([(place, text) for place, text in cells if text], separator)
    weights = []
    for place, text in timed(cells):
        with at(place):
            weights.append(_number(text.replace(",", ".") if comma else text) if text else None)
    return weights


def _decimal_comma(weights: Sequence[tuple[str, str]], separator: str) -> bool:
    """Whether the file's decimal mark is a comma. Thousands may not be marked at all."""
    commas, points = ([(place, text) for place, text in weights if mark in text] for mark in ",.")
    if commas and points:
        (place, text), (other_place, other) = commas[0], points[0]
        raise InputError(
            f"{place}: the weight {quoted(text)} has a comma, and {quoted(other)} in "
            f"{other_place} a point; use one decimal mark, and none for thousands"
        )
    # Files with semicolons come from where 1.250 is over a thousand; others, where 1,250 is.
    foreign = points if separator == ";" else commas
    if foreign and all(re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", text) for _, text in foreign):
        place, text = foreign[0]
        whole, decimal = re.sub("[.,]", "", text), text + "0"
        raise InputError(
            f"{place}: the weight {quoted(text)} is ambiguous; write {whole} or {decimal}"
        )
    return bool(commas)


@lru_cache(maxsize=1024)
def _number(text: str) -> Fraction:
    """Not a formula: 2024-01-05 is a date that a spreadsheet made of 1/5, and no difference."""
    if not re.fullmatch(r"[-+−]?([0-9]*\.?[0-9]*([eE][-+]?[0-9]+)?|[0-9]+/[0-9]+)", text):
        raise InputError(f"the weight {quoted(text)} is no number such as 1.5 or 3/2")
    return exact_number(text, "weight")
