"""A printed table beside the derived one. Labels and headings are prose."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Expr


@dataclass(frozen=True)
class ComparedCell:
    """`claim` is the id of the step that compares the two values.

    `printed` is None in a missing row, and `derived` is None if the scheme has no such region.
    """

    printed: Expr | None
    derived: Expr | None
    claim: str


@dataclass(frozen=True)
class ComparedRow:
    """A `missing` row is derived but not printed. Its cells name the step that lists such rows."""

    labels: tuple[str, ...]
    cells: tuple[ComparedCell, ...]
    missing: bool = False


@dataclass(frozen=True)
class ComparedTable:
    """`label_heads` stand over a row's labels, and `heads` over its cells."""

    number: int
    caption: str
    label_heads: tuple[str, ...]
    heads: tuple[str, ...]
    rows: tuple[ComparedRow, ...]

    @property
    def id(self) -> str:
        return f"table-{self.number}"

    def printed_cells(self) -> Iterator[tuple[ComparedRow, str, ComparedCell]]:
        """Each with its row and the head of its column."""
        for row in self.rows:
            if not row.missing:
                yield from ((row, *pair) for pair in zip(self.heads, row.cells, strict=True))
