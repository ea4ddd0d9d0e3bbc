"""Instances from a NetworkX graph, a DataFrame or rows. Neither library is imported for that."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from regions.errors import InputError, quoted
from regions.formulas.exact import exact_number
from regions.graphs.attributes import attribute_table
from regions.graphs.faults import listing
from regions.graphs.guessing import MATRIX, refuse_matrix, with_ends
from regions.graphs.headings import COLUMNS, column_of, is_full_header, name_of
from regions.graphs.instance import Instance
from regions.graphs.rows import Row, Table, row_of
from regions.graphs.size import MOST_ROWS, SAMPLE, require_limits, require_rows, require_size, timed
from regions.graphs.table import read_table


def from_object(edges: Any, signs: bool = False) -> Instance:
    if hasattr(edges, "itertuples"):
        return from_frame(edges, signs)
    if hasattr(edges, "edges") and hasattr(edges, "nodes"):
        return from_graph(edges, signs)
    if isinstance(edges, Iterable):
        return from_rows(edges, signs)
    raise InputError(
        f"edges: expected a path, a NetworkX graph, a DataFrame or rows, not {quoted(edges)}"
    )


def from_graph(graph: Any, signs: bool = False) -> Instance:
    require_size(len(graph.nodes))
    edges = [
        (f"the edge {(u, v)!r}"[:200], u, v, data) for u, v, data in timed(graph.edges(data=True))
    ]
    directed = hasattr(graph, "is_directed") and graph.is_directed()
    return read_table(attribute_table(edges, graph.nodes, directed), _weights, signs)


def from_frame(frame: Any, signs: bool = False) -> Instance:
    """Columns that are only numbered are read in order, as rows are."""
    headings = [*frame.columns]
    values = zip(*(_cells(column) for _, column in frame.items()), strict=True)
    try:
        numbered = headings == [*range(len(headings))]
        matrix = not numbered and len(frame) == len(headings) and headings == [*frame.index]
    except TypeError:  # pd.NA is neither equal nor unequal to a name.
        raise InputError(
            "the index or the headings have a missing value, so this may or may not be an "
            "adjacency matrix; name every column, and use reset_index(drop=True)"
        ) from None
    if numbered:
        return from_rows(values, signs)
    if matrix:
        raise InputError(MATRIX)
    rows = (row_of(f"row {number}", cells) for number, cells in enumerate(values, 1))
    return _read(rows, lambda rows: with_ends(Row("the header", headings), rows), signs)


def from_rows(given: Any, signs: bool = False) -> Instance:
    """Rows are (u, v), (u, v, label), (u, v, label, weight) or (u, v, attributes), or records."""
    if isinstance(given, Mapping):  # As a graph's `edges` are, or a dictionary of labels.
        given = (_entry(pair, value) for pair, value in given.items())
    elif isinstance(given, np.ndarray):
        given = np.atleast_1d(np.asarray(given) if isinstance(given, np.matrix) else given)
    rows = (Row(f"row {number}", _record(row)) for number, row in enumerate(given, 1))
    return _read(rows, _table, signs)


def _read(rows: Iterator[Row], table_of: Callable[[list[Row]], Table], signs: bool) -> Instance:
    """The rows are taken in growing lots, so that few are read beyond one that is past a limit."""
    taken = [*islice(rows, SAMPLE)]
    table = table_of(taken)
    for row in rows:
        require_limits(table.header.cells, table.rows, signs)
        taken += [row, *timed(islice(rows, min(3 * len(taken), MOST_ROWS - len(taken))))]
        require_rows(len(taken))
        table = table_of(taken)
    return read_table(table, _weights, signs)


def _table(rows: Sequence[tuple[str, Any]]) -> Table:
    if rows and all(isinstance(row, Mapping) for _, row in rows):
        headings = [*dict.fromkeys(key for _, row in rows for key in row)]
        body = [row_of(place, [*map(row.get, headings)]) for place, row in timed(rows)]
        return with_ends(Row("the keys", headings), body)
    for place, row in rows:
        if not (isinstance(row, list | tuple) and (2 <= len(row) <= 4 or _is_header(rows[0][1]))):
            expected = "(u, v), (u, v, label) or (u, v, label, weight)"
            raise InputError(f"{place}: expected {expected}, not {quoted(repr(row))}")
    if rows and all(len(row) == 3 and isinstance(row[2], Mapping) for _, row in rows):
        return attribute_table([(place, u, v, data) for place, (u, v, data) in rows])
    return _in_order([row_of(place, row) for place, row in timed(rows)])


def _in_order(rows: Sequence[Row]) -> Table:
    refuse_matrix(rows)
    width = max((len(cells) for _, cells in rows), default=2)
    headings = rows[0].cells if rows and _is_header(rows[0].cells) else [*COLUMNS][:width]
    columns, body = [*map(column_of, headings)], []
    for row in timed(rows):
        place, cells = row
        if len(cells) > len(headings):
            raise InputError(f"{place}: {listing(cells[len(headings) :])} has no heading")
        if not (_is_header(cells) and [*map(column_of, cells)] == columns[: len(cells)]):
            body.append(row.fitted(len(headings)))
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
        narrow = {
            name: _listed(row[name]) for name in row.dtype.names if _is_narrow(row.dtype[name])
        }
        return dict(zip(row.dtype.names, row.tolist(), strict=True)) | narrow
    fields = getattr(row, "_fields", ("",))
    if is_full_header(fields) or fields[:1] == ("Index",):  # As a DataFrame's `itertuples` gives.
        return {field: cell for field, cell in zip(fields, row, strict=True) if field != "Index"}
    return _listed(row) if isinstance(row, np.ndarray) else row


def _cells(column: Any) -> Iterator[Any]:
    """A DataFrame's column. Going through it as it is would widen a float32."""
    values = column.to_numpy()
    if _is_narrow(values.dtype):
        for start in range(0, len(values), SAMPLE):
            yield from _listed(values[start : start + SAMPLE])
    else:
        yield from column


def _is_narrow(kind: np.dtype[Any]) -> bool:
    return kind.kind == "f" and kind.itemsize < 8


def _listed(array: Any) -> Any:
    """As Python's own values. A float32 stays as it prints: 0.1, and not 0.10000000149."""
    return (array.astype(str).astype(float) if _is_narrow(array.dtype) else array).tolist()


def _weights(cells: Iterable[tuple[str, object]]) -> list[Fraction | None]:
    return [None if c is None else exact_number(c, f"{place}: weight") for place, c in timed(cells)]
