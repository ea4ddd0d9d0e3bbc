"""Matrix Market files, through SciPy. An entry is an edge, and its value is the weight.

SciPy reads 1.5 as 1 in a file of integers, drops what is left on a line, and fills a short array
with zeros. So it is given only lines that it reads in full, and all numbers as real.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from itertools import chain, islice
from typing import Any

import numpy as np
from scipy.io import mminfo, mmread

from regions.errors import InputError, at, quoted
from regions.graphs.libraries import NUMBER, blamed_on_file, numbered_lines
from regions.graphs.preamble import Preamble
from regions.graphs.rows import DIRECTED, Row, Table
from regions.graphs.size import SAMPLE, require_rows, require_size, within_limits

_PAIR = r"0*+[1-9][0-9]{0,14}+ 0*+[1-9][0-9]{0,14}+"
_SHAPES = {
    "pattern": (re.compile(_PAIR), "a row and a column, counted from 1"),
    "real": (re.compile(rf"{_PAIR} {NUMBER}"), "a row and a column from 1, and a number"),
    "array": (re.compile(NUMBER), "one number"),
}


def matrix_market_table(text: str, signs: bool) -> Table:
    kind = " ".join(re.split("(?i)MatrixMarket", text[:11_000])[1].partition("\n")[0].split())
    lines = numbered_lines(text)
    place, counts = next(lines, ("the end of the file", ""))
    with blamed_on_file(f"Matrix Market in the banner or at {place}"):
        size, columns, entries, layout, field, symmetry = mminfo(_file(kind, counts, []))
    if field == "complex" or symmetry == "skew-symmetric":
        raise InputError(
            f"this matrix is {'complex' if field == 'complex' else symmetry}, so its entries give "
            "a pair no one sign; save a real matrix that is symmetric or general"
        )
    with at(place):
        if size != columns:
            raise InputError(f"a graph's matrix is square, but this one is {size:,} × {columns:,}")
        require_size(size)
        require_rows(entries, "entries")
    header = ["u", "v", "weight"]
    if layout == "array":
        rows, entries = _array(lines, size, symmetry), None
    else:
        # The entries show whether they have values, whatever the banner says.
        first = [*islice(lines, 1)]
        valued = any(len(line.split()) > 2 for _, line in first)
        header, rows = header if valued else header[:2], _coordinates(chain(first, lines), valued)
    table = Table(Row("the header", header), [*within_limits(header, rows, signs)])
    notes = [DIRECTED] if symmetry == "general" else []
    return Preamble("Matrix Market", header, (size, size), entries, notes).applied(table, (0, 1))


def _coordinates(lines: Iterator[tuple[str, str]], valued: bool) -> Iterator[Row]:
    """As a general matrix they stay in the order of their lines. `Preamble` checks the range."""
    shape = "real" if valued else "pattern"
    kind = f"matrix coordinate {shape} general"
    while batch := [*islice(lines, SAMPLE)]:
        matrix = _read(kind, f"{10**15} {10**15} {len(batch)}", batch, shape)
        columns = [matrix.row + 1, matrix.col + 1, matrix.data][: 3 if valued else 2]
        for (place, _), *cells in zip(batch, *map(_texts, columns), strict=True):
            yield Row(place, cells)


def _array(lines: Iterator[tuple[str, str]], size: int, symmetry: str) -> Iterator[Row]:
    """A zero is no edge. The values run down the columns; if symmetric, from the diagonal."""
    ends = np.ones((size, size)) if symmetry == "general" else np.triu(np.ones((size, size)))
    columns, rows = np.nonzero(ends)
    count = 0
    while batch := [*islice(lines, SAMPLE)]:
        if count + len(batch) > len(rows):
            raise InputError(f"{batch[len(rows) - count][0]}: the matrix is complete before this")
        values = _read("matrix array real general", f"{len(batch)} 1", batch, "array")[:, 0]
        for k, text in zip(found := np.flatnonzero(values), _texts(values[found]), strict=True):
            yield Row(batch[k][0], [str(rows[count + k] + 1), str(columns[count + k] + 1), text])
        count += len(batch)
    if count < len(rows):
        raise InputError(f"the matrix needs {len(rows):,} values, but the file has {count:,}")


def _read(kind: str, counts: str, lines: Sequence[tuple[str, str]], shape: str) -> Any:
    plain = [" ".join(line.split()).replace("−", "-").replace(",", ".") for _, line in lines]
    pattern, expected = _SHAPES[shape]
    for (place, line), entry in zip(lines, plain, strict=True):
        if not pattern.fullmatch(entry):
            raise InputError(f"{place}: expected {expected}, but found {quoted(line)}")
    with blamed_on_file(f"Matrix Market between {lines[0][0]} and {lines[-1][0]}"):
        return mmread(_file(kind, counts, plain))


def _file(kind: str, counts: str, lines: Iterable[str]) -> BytesIO:
    body = "\n".join([counts, *lines]).replace("+", "")  # SciPy takes no plus sign.
    return BytesIO(f"%%MatrixMarket {kind.lower()}\n{body}\n".encode())


def _texts(numbers: Any) -> list[str]:
    return [str(number).removesuffix(".0") for number in numbers.tolist()]
