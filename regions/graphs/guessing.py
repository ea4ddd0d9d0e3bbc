"""Headings for a table that has none, or none that we know. Every guess comes with a note."""

from __future__ import annotations

from collections.abc import Sequence

from regions.errors import InputError
from regions.graphs.faults import listing, refuse
from regions.graphs.headings import VAGUE, column_of, ends_of, name_of
from regions.graphs.labels import is_sign, is_unit, number_of, sign_of
from regions.graphs.rows import Row, Table
from regions.graphs.size import timed

MATRIX = "this looks like an adjacency matrix, or a triangle of one; give a row for each edge"


def unheaded(rows: Sequence[Row], signs: bool) -> Table:
    """The first row is an edge, or else a header in words of its own."""
    first, *others = rows
    refuse_matrix(rows)
    if others and _is_title(first) and not all(map(_is_title, others)):
        start = next(k for k, row in enumerate(rows) if not _is_title(row))
        title = f"All above {rows[start].place} is taken as a title."
        return unheaded(rows[start:], signs).noting(title)
    _refuse_counts(first, others)
    refuse(
        f"{place}: there is no header, and the number of cells is {len(cells)} here, but "
        f"{len(first.cells)} in {first.place}; put a header such as u,v,label above the edges, "
        "and # before a title"
        for place, cells in [row for row in others if len(row.cells) != len(first.cells)][:1]
    )
    if _is_header(first, others):
        return with_ends(first, others)
    headings = ["u", "v", "sign", "weight"][: len(first.cells)]
    labels: dict[str, Row] = {}
    for row in timed(rows):
        if row.cells[2:] and row.cells[0] != row.cells[1]:
            labels.setdefault(str(row.cells[2]), row)
    # After a sign that is a number, a fourth column may as well be a time.
    weighed = all(is_sign(label) and number_of(label) is None for label in labels)
    odd = [row for label, row in timed(labels.items()) if not is_unit(label)]
    if signs and not weighed and all(map(sign_of, timed(labels))):
        # Of two columns of numbers, the weights are those with a negative one.
        weighed = len(first.cells) == 4 and _has_negative(rows, 2) and not _has_negative(rows, 3)
        headings, odd = ["u", "v", "weight", "time"][: len(first.cells)], []
    if odd or not 2 <= len(first.cells) <= 3 + weighed:
        place, cells = odd[0] if odd else first
        raise InputError(
            f"there is no header that we know, and {place} ({listing(cells, 20)}) can be read in "
            "several ways; let the first line name the columns: u,v,sign for + and -, "
            "u,v,color for colours, or u,v,weight for a plain graph's weights, which are ignored, "
            "as are columns with other names; --signs keeps the signs of a third column of numbers"
        )
    note = f"There is no header, so the columns are read as {', '.join(headings)}"
    edge = f"{first.place} is the edge ({listing(first.cells[:2])})"
    return Table(Row(first.place, headings), rows, [f"{note}, and {edge}."])


def with_ends(header: Row, rows: Sequence[Row]) -> Table:
    """Where no headings name the ends they are the first two columns, if no others could be."""
    if ends_of(header.cells):
        return Table(header, rows)
    first_two, others = header.cells[:2], [*header.cells[2:]]
    known = [column_of(heading) or name_of(heading) in VAGUE for heading in others]
    if known == [False] and all(is_unit(row.cells[2]) for row in rows):
        others, known = ["sign"], [True]
    named = any(column_of(heading) in ("label", "weight") for heading in first_two)
    if len(first_two) < 2 or named or not all(known) or could_be_edge(first_two, rows, (0, 1)):
        raise InputError(
            f"{header.place}: the headings {listing(header.cells, 20)} do not say which columns "
            "hold the ends of the edges; name those two u and v, or source and target, and name "
            "a column of labels sign or color"
        )
    note = f"The columns {listing(header.cells)} are read as {', '.join(['u', 'v', *others])}."
    return Table(Row(header.place, ["u", "v", *others]), rows, [note])


def could_be_edge(names: Sequence[object], rows: Sequence[Row], ends: tuple[int, int]) -> bool:
    """Whether one of these names is a number, or a vertex of the rows up to its own number."""
    vertices = {str(cells[end]) for _, cells in timed(rows) for end in ends if end < len(cells)}
    stems = {_stem(vertex) for vertex in vertices}
    return any(
        name is None or number_of(name) is not None or _stem(str(name)) in stems for name in names
    )


def refuse_matrix(rows: Sequence[Row]) -> None:
    """It may be whole or a triangle, and have names beside and above it, or a count above it."""
    if not 1 < len(rows) <= 2 + max((len(cells) for _, cells in rows), default=0):
        return
    if any(column_of(c) in ("label", "weight") or name_of(c) in VAGUE for c in rows[0].cells):
        return
    lines = [[*cells] for _, cells in rows]
    readings = [lines]
    # Few rows of few numbers could be edges, and the corner of a matrix is often empty.
    if len(lines) > 3 or lines[0][0] is None:
        readings += [lines[1:], *([cells[1:] for cells in part] for part in (lines, lines[1:]))]
    if any(map(_is_matrix, readings)):
        raise InputError(MATRIX)


def _is_matrix(lines: Sequence[Sequence[object]]) -> bool:
    matrix = [[number_of(c) for c in timed(cells) if c is not None] for cells in lines]
    size, entries = len(matrix), {entry for row in matrix for entry in row}
    if size < 2 or None in entries:
        return False
    lengths = [*map(len, matrix)]
    if size > 2 and any([*range(k, size + k)] in (lengths, lengths[::-1]) for k in (0, 1)):
        return True
    if lengths != [size] * size or any(len(cells) != size for cells in lines):
        return False
    turned = [list(column) for column in zip(*matrix, strict=True)]
    hollow = not any(matrix[k][k] for k in range(size))
    half = any(not any(any(row[:k]) for k, row in enumerate(side)) for side in (matrix, turned))
    symmetric = matrix == turned and (hollow or entries <= {-1, 0, 1})
    return symmetric or (size > 2 and half) or size > 4


def _has_negative(rows: Sequence[Row], column: int) -> bool:
    return any(sign_of(cells[column]) == "-" for _, cells in timed(rows))


def _stem(name: str) -> str:
    return stem + "0" if (stem := name.rstrip("0123456789")) != name else name


def _is_title(row: Row) -> bool:
    return not any(row.cells[1:]) and number_of(row.cells[0]) is None


def _is_header(first: Row, others: Sequence[Row]) -> bool:
    if not (others and first.cells[1:]) or could_be_edge(first.cells[:2], others, (0, 1)):
        return False
    if len(first.cells) > 2:
        known = column_of(first.cells[2]) or name_of(first.cells[2]) in VAGUE
        # A word above a column of numbers or signs is a heading.
        return not sign_of(first.cells[2]) and (
            bool(known)
            or any(
                not sign_of(heading) and all(sign_of(c[k]) for _, c in timed(others))
                for k, heading in enumerate(first.cells)
            )
        )
    if all(number_of(cell) is not None for _, cells in others for cell in cells):
        return True
    if any(len(str(cell)) > 1 for cell in first.cells):
        raise InputError(
            f"{first.place}: {listing(first.cells)} could be a header or an edge; put the header "
            "u,v in its place, or above it"
        )
    return False


def _refuse_counts(first: Row, others: Sequence[Row]) -> None:
    """Many programs start with "n m", for n vertices and m edges."""
    if len(first.cells) != 2 or not number_of(first.cells[1]) == len(others) > 1:
        return
    size = number_of(first.cells[0]) or 0
    numbers = (number_of(cell) for _, cells in others for cell in cells[:2])
    if all(number is not None and number <= size for number in numbers):
        raise InputError(
            f"{first.place}: {listing(first.cells)} could count the vertices and edges, or be an "
            f'edge; if they count, put the header "u v" in their place, or "p cep '
            f'{" ".join(first.cells)}" to keep all the vertices from 1 to {first.cells[0]}; '
            'if they are an edge, put "u v" above them'
        )
