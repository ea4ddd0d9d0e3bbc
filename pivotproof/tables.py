"""Tables of plain text for a terminal, a notebook or a spreadsheet. The first row is the head."""

import csv
import re
from collections.abc import Sequence
from html import escape
from io import StringIO

Table = Sequence[Sequence[str]]

_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?")


def aligned(table: Table, gap: str = "  ") -> list[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [gap.join(map(str.ljust, row, widths)).rstrip() for row in table]


def html_table(table: Table) -> str:
    def line(row: Sequence[str], tag: str) -> str:
        cells = (f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in row)
        return f"<tr>{''.join(cells)}</tr>"

    head, *body = table
    # The classes keep a notebook from reading dollar signs as mathematics.
    rows = line(head, "th") + "".join(line(row, "td") for row in body)
    return f'<table class="tex2jax_ignore mathjax_ignore">{rows}</table>'


def csv_text(table: Table) -> str:
    """A cell that a spreadsheet would take for a formula gets a leading apostrophe."""
    return "".join(map(_csv_line, table))


def _csv_line(row: Sequence[str]) -> str:
    # Python 3.11 quotes a carriage return only if the writer's own line end has one.
    stream = StringIO()
    csv.writer(stream, lineterminator="\r\n").writerow(map(_inert, row))
    return stream.getvalue().removesuffix("\r\n") + "\n"


def _inert(cell: str) -> str:
    # Where the separator is a semicolon, a cell can start after one.
    cell = re.sub(r"([;\t\r\n][\s\"]*)(?=[-=+@])", r"\1'", cell)
    formula = cell.lstrip().startswith(tuple("=+-@")) and not _DECIMAL.fullmatch(cell)
    return "'" + cell if formula else cell
