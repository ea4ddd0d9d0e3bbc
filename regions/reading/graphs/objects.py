"""Instances from a NetworkX graph, a DataFrame or rows. Neither library is ever imported."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from regions.claim.instance import Instance
from regions.errors import InputError, quoted
from regions.reading.formulas.exact import exact_number
from regions.reading.graphs.faults import listing
from regions.reading.graphs.guessing import refuse_matrix, with_ends
from regions.reading.graphs.headings import COLUMNS, column_of, is_full_header, name_of
from regions.reading.graphs.labels import is_minus, is_sign, is_unit
from regions.reading.graphs.table import DIRECTED, Row, Table, read_table

_Attributed = tuple[str, Hashable, Hashable, Mapping[Any, object]]


def from_object(edges: Any) -> Instance:
    if hasattr(edges, "itertuples"):
        return from_frame(edges)
    if hasattr(edges, "edges") and hasattr(edges, "nodes"):
        return from_graph(edges)
    if isinstance(edges, Iterable):
        return from_rows(edges)
    raise InputError(
        f"edges: expected a path, a NetworkX graph, a DataFrame or rows, not {quoted(edges)}"
    )


def from_graph(graph: Any) -> Instance:
    edges = [(f"the edge {(u, v)!r}"[:200], u, v, data) for u, v, data in graph.edges(data=True)]
    table = _attributed(edges)
    directed = hasattr(graph, "is_directed") and graph.is_directed()
    notes = [*table.notes, *[DIRECTED] * directed]
    return read_table(table._replace(notes=notes, vertices=graph.nodes), _weights)


def from_frame(frame: Any) -> Instance:
    """Columns that are only numbered are read in order, as rows are."""
    headings, values = [*frame.columns], frame.itertuples(index=False, name=None)
    if headings == [*range(len(headings))]:
        return from_rows(values)
    if headings == [*frame.index]:
        raise InputError("this looks like an adjacency matrix; give a row for each edge")
    rows = [_row(f"row {number}", cells) for number, cells in enumerate(values, 1)]
    return read_table(with_ends(Row("the header", headings), rows), _weights)


def from_rows(given: Any) -> Instance:
    """Rows are (u, v), (u, v, label), (u, v, label, weight) or (u, v, attributes), or records."""
    if isinstance(given, Mapping):  # As a graph's `edges` are, or a dictionary of labels.
        given = [_entry(pair, value) for pair, value in given.items()]
    elif isinstance(given, np.ndarray):
        given = [*map(_record, given)] if given.dtype.names else np.atleast_1d(given).tolist()
    rows = [(f"row {number}", _record(row)) for number, row in enumerate(given, 1)]
    if rows and all(isinstance(row, Mapping) for _, row in rows):
        headings = [*dict.fromkeys(key for _, row in rows for key in row)]
        body = [_row(place, [*map(row.get, headings)]) for place, row in rows]
        return read_table(with_ends(Row("the keys", headings), body), _weights)
    for place, row in rows:
        if not (isinstance(row, list | tuple) and (2 <= len(row) <= 4 or _is_header(rows[0][1]))):
            expected = "(u, v), (u, v, label) or (u, v, label, weight)"
            raise InputError(f"{place}: expected {expected}, not {quoted(repr(row))}")
    if rows and all(len(row) == 3 and isinstance(row[2], Mapping) for _, row in rows):
        return read_table(
            _attributed([(place, u, v, data) for place, (u, v, data) in rows]), _weights
        )
    return read_table(_in_order([_row(place, row) for place, row in rows]), _weights)


def _in_order(rows: Sequence[Row]) -> Table:
    refuse_matrix(rows)
    width = max((len(cells) for _, cells in rows), default=2)
    headings = rows[0].cells if rows and _is_header(rows[0].cells) else [*COLUMNS][:width]
    body = []
    for place, cells in rows:
        if len(cells) > len(headings):
            raise InputError(f"{place}: {listing(cells[len(headings) :])} has no heading")
        if not (
            _is_header(cells)
            and [*map(column_of, cells)] == [*map(column_of, headings)][: len(cells)]
        ):
            body.append(Row(place, [*cells, *[None] * (len(headings) - len(cells))]))
    return Table(Row("the header", headings), body)


def _is_header(row: Any) -> bool:
    """("u", "v") and ("u", "v", "+") are edges."""
    if not isinstance(row, list | tuple):
        return False
    names = [*map(name_of, row)]
    return is_full_header(row) or (names[:2] == ["source", "target"] and all(map(column_of, row)))


def _entry(pair: object, value: object) -> tuple[object, ...]:
    if not isinstance(pair, tuple):
        raise InputError(
            "edges: a dictionary's keys must be pairs (u, v); "
            "for columns use a DataFrame, and for neighbours a NetworkX graph"
        )
    return (*pair[:2], value) if isinstance(value, Mapping) else (*pair, value)


def _record(row: Any) -> Any:
    """A row whose fields have names that we know becomes a dictionary."""
    if isinstance(row, np.void) and row.dtype.names:
        return dict(zip(row.dtype.names, row.tolist(), strict=True))
    fields = getattr(row, "_fields", ("",))
    if is_full_header(fields) or fields[:1] == ("Index",):  # As a DataFrame's `itertuples` gives.
        return {field: cell for field, cell in zip(fields, row, strict=True) if field != "Index"}
    return row.tolist() if isinstance(row, np.ndarray) else row


def _row(place: str, cells: Iterable[Any]) -> Row:
    """A missing value is None, however NumPy or pandas write it."""
    missing = ("nan", "<NA>", "NaT")
    return Row(place, [None if not isinstance(c, str) and str(c) in missing else c for c in cells])


def _attributed(edges: Sequence[_Attributed]) -> Table:
    """A table with a column for each attribute. Edges may differ in their names for a column."""
    keys = [*dict.fromkeys(key for *_, data in edges for key in data)]
    rank = [name for names in COLUMNS.values() for name in names]
    groups: dict[object, list[Any]] = {}
    for key in sorted(keys, key=lambda key: rank.index(name_of(key)) if column_of(key) else 0):
        # Here "source" is no end: it may say where the edge comes from.
        if (column := column_of(key)) not in ("u", "v"):
            groups.setdefault(column or (key,), []).append(key)
    rows, passed_over = [], dict[Any, None]()
    for place, u, v, data in edges:
        cells = [u, v]
        for names in groups.values():
            held = [name for name in names if data.get(name) is not None]
            cells.append(data[held[0]] if held else None)
            for name in held[1:]:
                _require_no_other_sign(place, data, held[0], name)
                passed_over[name] = None
        rows.append(_row(place, cells))
    headings = ["u", "v", *(str(names[0]) for names in groups.values())]
    ignored = [*passed_over, *(key for key in keys if column_of(key) in ("u", "v"))]
    notes = [f"The attribute {quoted(str(key))} is ignored." for key in ignored]
    return Table(Row("the edges", headings), rows, notes, noun="attribute")


def _require_no_other_sign(place: str, data: Mapping[Any, object], read: Any, other: Any) -> None:
    """A colour for drawing may stand beside a sign, but a sign must not be passed over."""
    sign = is_sign(data[other]) or (name_of(other) == "sign" and is_unit(data[other]))
    if sign and not (is_unit(data[read]) and is_minus(data[read]) == is_minus(data[other])):
        both = " and ".join(
            f"{quoted(str(key))} is {quoted(str(data[key]))}" for key in (read, other)
        )
        raise InputError(f"{place}: its attribute {both}; keep one")


def _weights(cells: Iterable[tuple[str, object]]) -> list[Fraction | None]:
    return [None if c is None else exact_number(c, f"{place}: weight") for place, c in cells]
