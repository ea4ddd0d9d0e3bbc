"""Headings for a table that has none, or none that we know. Every guess comes with a note."""

from __future__ import annotations

from collections.abc import Sequence

from regions.errors import InputError
from regions.reading.graphs.faults import listing, refuse
from regions.reading.graphs.headings import VAGUE, column_of, ends_of, name_of
from regions.reading.graphs.labels import is_sign, is_unit, number_of
from regions.reading.graphs.table import Row, Table


def unheaded(rows: Sequence[Row]) -> Table:
    """The first row is an edge, or else a header in words of its own."""
    first, *others = rows
    if others and _is_title(first) and not all(map(_is_title, others)):
        start = next(k for k, row in enumerate(rows) if not _is_title(row))
        table = unheaded(rows[start:])
        title = f"All above {rows[start].place} is taken as a title."
        return table._replace(notes=[*table.notes, title])
    refuse_matrix(rows)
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
    for row in rows:
        if row.cells[2:] and row.cells[0] != row.cells[1]:
            labels.setdefault(str(row.cells[2]), row)
    # After a sign that is a number, a fourth column may as well be a time.
    weighed = all(is_sign(label) and number_of(label) is None for label in labels)
    odd = [row for label, row in labels.items() if not is_unit(label)]
    if odd or not 2 <= len(first.cells) <= 3 + weighed:
        place, cells = odd[0] if odd else first
        raise InputError(
            f"there is no header, and {place} ({listing(cells)}) can be read in "
            "several ways; add a first line that names the columns: u,v,sign for + and -, "
            "u,v,color for colours, or u,v,weight for a plain graph's weights, which are ignored, "
            "as are columns with other names"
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
            f"{header.place}: {listing(header.cells)} do not say which columns hold the ends of "
            "the edges; use the headings u and v, or source and target"
        )
    note = f"The columns {listing(header.cells)} are read as {', '.join(['u', 'v', *others])}."
    return Table(Row(header.place, ["u", "v", *others]), rows, [note])


def could_be_edge(names: Sequence[object], rows: Sequence[Row], ends: tuple[int, int]) -> bool:
    """Whether one of these names is a number, or a vertex of the rows up to its own number."""
    vertices = {str(cells[end]) for _, cells in rows for end in ends if end < len(cells)}
    stems = {_stem(vertex) for vertex in vertices}
    return any(
        name is None or number_of(name) is not None or _stem(str(name)) in stems for name in names
    )


def refuse_matrix(rows: Sequence[Row]) -> None:
    size = len(rows)
    if size > 1 and all(len(cells) == size for _, cells in rows):
        matrix = [[number_of(cell) for cell in cells] for _, cells in rows]
        entries = {entry for row in matrix for entry in row}
        hollow = not any(matrix[k][k] for k in range(size))
        symmetric = matrix == [list(column) for column in zip(*matrix, strict=True)]
        if None not in entries and symmetric and (hollow or entries <= {-1, 0, 1}):
            raise InputError("this looks like an adjacency matrix; give a row for each edge")


def _stem(name: str) -> str:
    return stem + "0" if (stem := name.rstrip("0123456789")) != name else name


def _is_title(row: Row) -> bool:
    return not any(row.cells[1:]) and number_of(row.cells[0]) is None


def _is_header(first: Row, others: Sequence[Row]) -> bool:
    if not (others and first.cells[1:]) or could_be_edge(first.cells[:2], others, (0, 1)):
        return False
    if len(first.cells) > 2:
        measured = [is_sign(c[2]) or number_of(c[2]) is not None for _, c in (first, *others)]
        known = column_of(first.cells[2]) or name_of(first.cells[2]) in VAGUE
        return not measured[0] and (bool(known) or all(measured[1:]))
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
            f'edge; write "p cep {" ".join(first.cells)}" if they do and the vertices are '
            "numbered from 1, or else start with a header such as u v"
        )
