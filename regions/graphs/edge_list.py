"""Edge lists as they are published, and as spreadsheets save them: see docs/clustering.md."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, product

from regions.errors import InputError, quoted
from regions.graphs.cells import (
    SEPARATORS,
    TITLE_LINES,
    Rows,
    is_comment,
    is_text,
    separator_of,
    split,
)
from regions.graphs.faults import refuse
from regions.graphs.guessing import MATRIX, could_be_edge, unheaded
from regions.graphs.headings import column_of, ends_of, is_full_header, name_of
from regions.graphs.labels import is_sign, number_of
from regions.graphs.preamble import Preamble, preamble_of, refuse_other_formats
from regions.graphs.rows import DIRECTED, Row, Table
from regions.graphs.size import (
    MOST_ROWS,
    MOST_VERTICES,
    SAMPLE,
    require_limits,
    require_rows,
    require_short,
    require_time,
    timed,
    within_limits,
)


def edge_list_table(text: str, signs: bool) -> tuple[str, Table]:
    """The separator of the cells, and the table."""
    count = text.count("\n")
    # Of too many lines the first are still read, since a row there may be past another limit.
    lines = text.split("\n") if count <= MOST_ROWS else text.split("\n", 2 * SAMPLE)[:-1]
    longest = max(lines, key=len)
    require_short(longest, lines.index(longest) + 1)
    preamble = preamble_of(lines)
    separator, table = (headed := _headed(lines, signs)) or _unheaded(lines, preamble, signs)
    require_rows(count, "lines")
    # Above a header of the file's own, the first lines are a title.
    if preamble and (preamble.two_sided or not headed):
        table = preamble.applied(table, ends_of(table.header.cells) or (0, 1))
    directed = any(re.match(r"#\s*Directed ", line) for line in lines[:TITLE_LINES])
    return separator, table.noting(DIRECTED) if directed else table


def _headed(lines: Sequence[str], signs: bool) -> tuple[str, Table] | None:
    """The separator that shows a header, and the table from that header on."""
    texts = list(islice((k for k, line in enumerate(timed(lines)) if is_text(line)), TITLE_LINES))
    end = texts[-1] + 1 if len(texts) == TITLE_LINES else len(lines)
    # A header that is itself a comment stands just above the edges.
    comments = [k for k in timed(range(end)) if is_comment(lines[k])][-TITLE_LINES:]
    for full, starts in product((True, False), (texts, comments)):
        for separator, start in product(SEPARATORS, starts):
            require_time()
            cells = split(lines[start], separator)
            named = is_full_header(cells) if full else ends_of(cells)
            if named and (found := _under(lines, start, separator, full, signs)):
                return found
    return None


def _under(
    lines: Sequence[str], start: int, separator: str, full: bool, signs: bool
) -> tuple[str, Table] | None:
    """The table under this line, unless it is rather a title, a comment or an edge."""
    line, place = lines[start].strip(" "), f"line {start + 1}"
    below = next(filter(is_text, lines[start + 1 :]), None)
    if is_comment(line):
        header = split(line, separator)
        if below is not None and separator not in below:
            separator = separator_of(lines[start + 1 :])
        width = len(split(below or line, separator))
        # The mark may also head a column of row numbers.
        header = header[1:] if header[0] in ("#", "%") and len(header) > width else header
        # Words such as "from" and "to" also occur in prose.
        if len(header) != width and not (full and (separator != " " or column_of(header[0]))):
            return None
    elif not full and separator == " " and below and len(line.split()) != len(below.split()):
        return None
    else:
        if separator == " " and not any('"' in text for text in lines):
            lines = _spaced(lines)
        try:
            header = [cell or "" for cell in next(Rows([line], separator, start)).cells]
        except InputError:
            if full:
                raise
            return None
    if (ends := ends_of(header)) is None:
        raise InputError(f"{place}: the column u or v is missing; check the quotation marks")
    reader = Rows(lines[start + 1 :], separator, start + 1, max(_needed(header)) + 1)
    headings = [*map(_meaning, header)]

    def without_headers(rows: Iterator[Row]) -> Iterator[Row]:
        """Files that were joined end to end repeat their header."""
        for row in rows:
            first = _meaning(row.cells[0])
            if first != headings[0] or [*map(_meaning, row.cells[: len(header)])] != headings:
                yield row

    if not full:
        _refuse_named_matrix(header, lines[start + 1 : start + TITLE_LINES], separator)
    require_limits(header, without_headers(reader.newcomers(ends)), signs)
    rows = [*within_limits(header, without_headers(reader), signs)]
    if not full and _is_edge(header, ends, rows):
        return None
    _require_title(lines[:start], separator, Row(place, header), rows)
    rows = _fitted(header, rows)
    return separator, Table(Row(place, header), rows, reader.notes)


def _refuse_named_matrix(header: Sequence[str], lines: Sequence[str], separator: str) -> None:
    """Its columns may be called v1, v2, …, as the ends of edges are. Its rows are called so too."""
    rows = [split(line, separator) for line in islice(filter(is_text, lines), 3)]
    entries = (cell for cells in rows for cell in cells[1:] if cell)
    named = len(rows) == 3 and [cells[0] for cells in rows] in (header[:3], header[1:4])
    if named and None not in map(number_of, entries):
        raise InputError(MATRIX)


def _is_edge(header: Sequence[str], ends: tuple[int, int], rows: Sequence[Row]) -> bool:
    """Vertices too may be called u and v, or v1 and v2."""
    others = [cell for k, cell in enumerate(header) if k not in ends and cell]
    if any(column_of(cell) in ("label", "weight") for cell in others):
        return False
    if any(is_sign(cell) or number_of(cell) is not None for cell in others):
        return True
    names = [header[end] for end in ends]
    if [*map(name_of, names)] in (["source", "target"], ["from", "to"]) or is_comment(header[0]):
        return False
    return could_be_edge(names, rows, ends)


def _unheaded(lines: Sequence[str], preamble: Preamble | None, signs: bool) -> tuple[str, Table]:
    refuse_other_formats("\n".join(lines[:TITLE_LINES]))
    if preamble:
        preamble.require_size()
    if (separator := separator_of(lines)) == " ":
        # NetworkX writes {} after an edge that has no attributes.
        lines = [line.rstrip().removesuffix(" {}") for line in _spaced(lines)]
    texts = [*islice(filter(is_text, timed(lines)), 2)] or [""]
    first, second = split(texts[0], separator), split(texts[-1], separator)
    if sum(number_of(cell) is not None for cell in second) > MOST_VERTICES + 1:
        raise InputError(f"{MATRIX}, on at most {MOST_VERTICES:,} vertices")
    rows = [*islice(reader := Rows(lines, separator, 0, max(len(first), 2)), SAMPLE)]
    if not (rows or preamble):
        raise InputError(
            "there are no edges" if any(map(str.strip, lines)) else "the file is empty"
        )
    table = _guessed(rows, preamble, signs)
    ahead = reader.newcomers(ends_of(table.header.cells) or (0, 1))
    require_limits(table.header.cells, chain(table.rows, ahead), signs)
    checked = within_limits(table.header.cells, chain(table.rows, reader), signs)
    if more := [*islice(checked, len(table.rows), None)]:
        table = _guessed(rows + more, preamble, signs)
    return separator, table.noting(*reader.notes)


def _guessed(rows: Sequence[Row], preamble: Preamble | None, signs: bool) -> Table:
    filled = (k for _, cells in timed(rows) for k, cell in enumerate(cells, 1) if cell)
    width = max(filled, default=2)
    rows = [row.fitted(width) if len(row.cells) > width else row for row in rows]
    if preamble:
        table = Table(Row("the header", preamble.headings[: max(width, 2)]), rows)
    else:
        table = unheaded(rows, signs)
    return table._replace(rows=_fitted(table.header.cells, table.rows))


def _spaced(lines: Sequence[str]) -> list[str]:
    return [line.replace("\t", " ") for line in lines]


@lru_cache(maxsize=4096)
def _meaning(heading: str | None) -> str:
    return column_of(heading) or name_of(heading or "")


def _require_title(lines: Sequence[str], separator: str, header: Row, rows: Sequence[Row]) -> None:
    """Sorting a sheet can move its header down among the edges."""
    columns = [*map(column_of, header.cells)]
    label = columns.index("label") if "label" in columns else None
    labels = {cells[label] for _, cells in rows if label is not None and label < len(cells)}
    for number, line in enumerate(timed(lines), 1):
        cells = split(line, separator)
        if not is_comment(line) and len(cells) == len(header.cells):
            filled = all(cells[end] for end in ends_of(header.cells) or ())
            if filled if label is None else is_sign(cells[label]) or cells[label] in labels:
                raise InputError(
                    f"line {number}: an edge stands above the header in {header.place}; "
                    "move it down, or put # before a title"
                )


def _needed(header: Sequence[str]) -> list[int]:
    """The places of the columns that are sure to be read."""
    ends = ends_of(header) or ()
    return [k for k, heading in enumerate(header) if k in ends or column_of(heading)]


def _fitted(header: Sequence[str], rows: Sequence[Row]) -> list[Row]:
    """The rows with a cell for each heading."""
    width = max(index for index, cell in enumerate(header, 1) if cell)
    read = _needed(header)
    coloured = column_of(header[width - 1]) == "label" and name_of(header[width - 1]) != "sign"

    def faults(place: str, cells: Sequence[str | None]) -> Iterator[str]:
        if is_full_header(cells):
            yield f"{place}: a second header has other columns than the first"
        elif extra := next(filter(None, cells[width:]), None):
            advice = "put quotation marks round a name or a decimal that holds the separator"
            if coloured and not is_sign(cells[width - 1]):
                advice = f"an edge has one colour, so keep one; or {advice}"
            yield f"{place}: {quoted(extra)} has no heading; {advice}"
        for cell in filter(None, (cells[k] for k in read if k < len(cells))):
            if cell[0] == "#" and re.fullmatch(r"#[A-Z/0]+[!?]|#N/A", cell):
                yield f"{place}: {quoted(cell)} is a spreadsheet's error, and no value"

    refuse(fault for row in timed(rows) for fault in faults(*row))
    return [row.fitted(len(header)) for row in timed(rows)]
