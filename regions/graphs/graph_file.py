"""A graph's file, in the format that its content shows. The suffix counts for nothing."""

from __future__ import annotations

import os
import re
from functools import partial
from itertools import islice

from regions.errors import InputError, at
from regions.graphs.cells import TITLE_LINES
from regions.graphs.decimals import read_weights, spills
from regions.graphs.edge_list import edge_list_table
from regions.graphs.instance import Instance
from regions.graphs.rows import Table
from regions.graphs.size import FILE_BYTES
from regions.graphs.table import read_table
from regions.reading.text import decode, encoding_doubt, read_bytes, unfenced

_ARCHIVES = (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ")
_MATRIX_MARKET = re.compile(r"^[ \t]*%+[ \t]*MatrixMarket\s+(matrix|vector)\b", re.I | re.M)
_PAJEK = re.compile(r"^\*(vertices[ \t]+[0-9]|(edge|arc)s(list)?$)|\A\*network(\s|\Z)", re.I | re.M)
_GML = re.compile(
    r'(?>(creator [^"\n]*\n|\w+\s+("[^"]*"|[-+.0-9]+)\s+)*)graph\s*\[\s*([a-z]\w*[\s\["]|\]|\Z)',
    re.I,
)
_XML = re.compile(r"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml[\s>]|gexf[\s>])")


def read_graph(path: str | os.PathLike[str], signs: bool = False) -> Instance:
    data = read_bytes(path, FILE_BYTES)
    with at(os.fspath(path)):
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise InputError("this is a workbook or an archive; save the sheet as CSV")
        if data.startswith(_ARCHIVES):
            raise InputError("this file is compressed; unpack it first")
        text = unfenced(decode(data).removesuffix("\x1a"))
        doubts = [*filter(None, [encoding_doubt(data)])]
        del data
        try:
            separator, table = _table(text, signs)
            doubts[:0] = spills(table, separator)
            return read_table(table.noting(*doubts), partial(read_weights, separator), signs)
        except InputError as error:
            raise InputError("\n  Note: ".join([str(error), *doubts, *_fences(text)])) from None


def _table(text: str, signs: bool) -> tuple[str, Table]:
    """The separator of the cells, and the table. A library is imported only if it is needed."""
    if _MATRIX_MARKET.search(text, 0, 10_000):
        from regions.graphs.matrix_market import matrix_market_table

        return " ", matrix_market_table(text, signs)
    lines = islice(re.finditer(r"[#%].*|(\S.*)", text), 10_000)
    opening = "\n".join(islice((line[1][:1000].strip() for line in lines if line[1]), TITLE_LINES))
    if _XML.match(opening):
        from regions.graphs.graphml import graphml_table

        return " ", graphml_table(text, signs)
    if _GML.match(opening):
        from regions.graphs.gml import gml_table

        return " ", gml_table(text, signs)
    if _PAJEK.search(opening):
        from regions.graphs.pajek import pajek_table

        return " ", pajek_table(text, signs)
    return edge_list_table(text, signs)


def _fences(text: str) -> list[str]:
    """A fence with text round it is no part of a file that we read."""
    if not (starts := [k for mark in ("\n```", "\n~~~") if (k := text.find(mark)) >= 0]):
        return []
    number = text.count("\n", 0, min(starts)) + 2
    return [f"line {number} is a Markdown code fence; keep only the lines inside the fence"]
