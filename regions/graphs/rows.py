"""A graph as a table, which is what every file and every object becomes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

DIRECTED = "The directions of the edges are ignored."


class Row(NamedTuple):
    """`place` names it in messages. An empty cell is None."""

    place: str
    cells: Sequence[Any]

    def fitted(self, width: int) -> Row:
        """Cut off, or filled up with empty cells."""
        if len(self.cells) == width:
            return self
        return Row(self.place, [*self.cells, *[None] * width][:width])


class Table(NamedTuple):
    """Each row has a cell for each heading. `vertices` may have some that are on no edge."""

    header: Row
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    vertices: Iterable[Hashable] = ()
    noun: str = "column"

    def noting(self, *notes: str) -> Table:
        return self._replace(notes=[*self.notes, *notes])


def row_of(place: str, cells: Iterable[Any]) -> Row:
    """A missing value is None, however NumPy or pandas write it."""
    missing = ("nan", "<NA>", "NaT")
    return Row(place, [None if not isinstance(c, str) and str(c) in missing else c for c in cells])
