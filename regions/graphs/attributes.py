"""Edges with attributes, as NetworkX has them, as a table."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from regions.errors import InputError, quoted
from regions.graphs.headings import COLUMNS, column_of, name_of
from regions.graphs.labels import is_minus, is_sign, is_unit
from regions.graphs.rows import DIRECTED, Row, Table, row_of
from regions.graphs.size import timed

Attributed = tuple[str, Hashable, Hashable, Mapping[Any, object]]
"""The place, the ends and the attributes."""


def attribute_table(
    edges: Sequence[Attributed], vertices: Iterable[Hashable] = (), directed: bool = False
) -> Table:
    """A table with a column for each attribute. Edges may differ in their names for a column."""
    keys = [*dict.fromkeys(key for *_, data in edges for key in data)]
    rank = [name for names in COLUMNS.values() for name in names]
    groups: dict[object, list[Any]] = {}
    for key in sorted(keys, key=lambda key: rank.index(name_of(key)) if column_of(key) else 0):
        # Here "source" is no end: it may say where the edge comes from.
        if (column := column_of(key)) not in ("u", "v"):
            groups.setdefault(column or (key,), []).append(key)
    rows, passed_over = [], dict[Any, None]()
    for place, u, v, data in timed(edges):
        cells = [u, v]
        for names in groups.values():
            held = [name for name in names if data.get(name) is not None]
            cells.append(data[held[0]] if held else None)
            for name in held[1:]:
                _require_no_other_sign(place, data, held[0], name)
                passed_over[name] = None
        rows.append(row_of(place, cells))
    headings = ["u", "v", *(str(names[0]) for names in groups.values())]
    ignored = [*passed_over, *(key for key in keys if column_of(key) in ("u", "v"))]
    notes = [f"The attribute {quoted(str(key))} is ignored." for key in ignored]
    table = Table(Row("the edges", headings), rows, notes, vertices, "attribute")
    return table.noting(DIRECTED) if directed else table


def _require_no_other_sign(place: str, data: Mapping[Any, object], read: Any, other: Any) -> None:
    """A colour for drawing may stand beside a sign, but a sign must not be passed over."""
    sign = is_sign(data[other]) or (name_of(other) == "sign" and is_unit(data[other]))
    if sign and not (is_unit(data[read]) and is_minus(data[read]) == is_minus(data[other])):
        both = " and ".join(
            f"{quoted(str(key))} is {quoted(str(data[key]))}" for key in (read, other)
        )
        raise InputError(f"{place}: its attribute {both}; keep one")
