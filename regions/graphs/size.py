"""The limits on a graph, and on the time to read it. docs/clustering.md lists them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TypeVar

from regions.clock import TimeLimit, cutoff
from regions.errors import InputError, at
from regions.graphs.headings import column_of, ends_of
from regions.graphs.labels import is_minus, is_unit, number_of
from regions.graphs.rows import Row
from regions.spelling import fold

FILE_BYTES = 20_000_000
LINE_LENGTH = 1_000_000
MOST_VERTICES = 1000
MOST_WEIGHTED = 300
MOST_VARIABLES = 46_000
"""The LP of a connected graph of 300 vertices, with signs, has 45,150."""
MOST_ROWS = 1_100_000
"""Enough to list every pair in both directions, with room for comments."""
SAMPLE = 5000
"""This many rows show what the columns are, before the others are read."""

_Item = TypeVar("_Item")


def timed(items: Iterable[_Item]) -> Iterator[_Item]:
    """The items, for as long as the time limit allows."""
    for count, item in enumerate(items):
        if not count % 256:
            require_time()
        yield item


def require_time() -> None:
    if cutoff().passed:
        raise TimeLimit("The time limit was reached before the graph was read.")


def require_size(count: int, most: int = MOST_VERTICES, kind: str = "") -> None:
    if count > most:
        raise InputError(f"{count:,} vertices are past the limit of {most:,}{kind}")


def require_rows(count: int, kind: str = "rows") -> None:
    if count > MOST_ROWS:
        raise InputError(f"{count:,} {kind} are past the limit of {MOST_ROWS:,}")


def require_short(line: str, number: int) -> None:
    if len(line) > LINE_LENGTH:
        raise InputError(f"line {number} is past the limit of {LINE_LENGTH:,} characters")


def require_limits(header: Sequence[object], rows: Iterable[Row], signs: bool) -> None:
    for _ in within_limits(header, rows, signs):
        pass


def within_limits(header: Sequence[object], rows: Iterable[Row], signs: bool) -> Iterator[Row]:
    """The rows, up to the first that is sure to be past a limit. That one is refused.

    Only the whole table shows what some columns mean, so such columns count for nothing here.
    """
    u, v = ends_of(header) or (0, 1)
    others = {k: column_of(heading) for k, heading in enumerate(header) if k not in (u, v)}
    place_of = {column: k for k, column in others.items()}
    label = None if signs else place_of.get("label")
    weight = None if label is None else place_of.get("weight")
    # With no other column beside them, positive numbers mark the + edges.
    strength = min(others) if [*others.values()] in (["label"], ["weight"]) else None
    deciding = strength if label is None else label
    vertices, most, kind, blocks = set[Hashable](), MOST_VERTICES, "", _Blocks()
    for row in timed(rows):
        cells = row.cells if len(row.cells) >= len(header) else row.fitted(len(header)).cells
        if (a := cells[u]) is not None and (b := cells[v]) is not None:
            try:
                vertices.update((a, b))
                loop = bool(a == b)
            except TypeError:
                raise InputError(
                    f"{row.place}: a vertex must be hashable and comparable, as text is"
                ) from None
            if not loop and not others:
                blocks.join("+", a, b, row.place)
            elif not loop and deciding is not None and cells[deciding] is not None:
                if colour := _colour(str(cells[deciding]), label is not None):
                    blocks.join(colour, a, b, row.place)
                if weight is not None and not kind and _weighs(cells[weight]):
                    most, kind = MOST_WEIGHTED, " with weights"
            if len(vertices) > most:
                with at(row.place):
                    require_size(len(vertices), most, kind)
        yield row


def _weighs(cell: object) -> bool:
    """Weights of 1 and -1 may only repeat the labels."""
    return number_of(cell) not in (None, 1, -1)


@lru_cache(maxsize=4096)
def _colour(cell: str, labelled: bool) -> str | None:
    """The colour of an edge that is sure to have one. With signs there is one colour, +."""
    number = number_of(cell)
    if not labelled:
        return "+" if number is not None and number > 0 else None
    if is_unit(cell):
        return None if is_minus(cell) else "+"
    return fold(cell) if number is None else None


class _Blocks:
    """The components of each colour. One of m vertices gives the LP m(m + 1)/2 variables."""

    def __init__(self) -> None:
        self.members: dict[tuple[str, Hashable], list[Hashable]] = {}
        self.variables = 0

    def join(self, colour: str, u: Hashable, v: Hashable, place: str) -> None:
        first = self.members.get((colour, u)) or self._alone(colour, u)
        second = self.members.get((colour, v)) or self._alone(colour, v)
        if first is second:
            return
        self.variables += len(first) * len(second)
        if self.variables > MOST_VARIABLES:
            raise InputError(
                f"{place}: with this edge the LP has {self.variables:,} variables, past the limit "
                f"of {MOST_VARIABLES:,}: that is about 300 connected vertices with signs, or "
                "300/√L with L colours"
            )
        first += second
        self.members.update({(colour, vertex): first for vertex in second})

    def _alone(self, colour: str, vertex: Hashable) -> list[Hashable]:
        self.variables += 1
        return self.members.setdefault((colour, vertex), [vertex])
