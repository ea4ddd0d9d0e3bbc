"""Which columns of a table hold the ends, the labels and the weights, whatever its source."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, NamedTuple

from regions.claim.instance import Instance
from regions.errors import InputError, quoted
from regions.reading.graphs.edges import Edge, instance_of
from regions.reading.graphs.faults import listing, refuse
from regions.reading.graphs.headings import VAGUE, column_of, ends_of, name_of
from regions.reading.graphs.labels import (
    is_hostile,
    is_sign,
    is_truth,
    is_unit,
    number_of,
)

PLAIN = "The edges have no labels, so each is + and every other pair is -."
DIRECTED = "The directions of the edges are ignored."
_SERIAL = ("", "id", "key", "index")


class Row(NamedTuple):
    """`place` names it in messages. An empty cell is None."""

    place: str
    cells: Sequence[Any]


class Table(NamedTuple):
    """Each row has a cell for each heading. `vertices` may have some that are on no edge."""

    header: Row
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    vertices: Iterable[Hashable] = ()
    noun: str = "column"


Weights = Callable[[list[tuple[str, Any]]], list[Fraction | None]]
"""Reads the cells of a column, each with its place, as exact numbers."""


def read_table(table: Table, read_weights: Weights) -> Instance:
    u, v = ends = _ends(table.header)
    refuse(
        f"{place}: the vertex {name} is missing"
        for place, cells in table.rows
        for name, end in zip("uv", ends, strict=True)
        if cells[end] is None
    )
    for place, cells in table.rows:
        try:
            hash((cells[u], cells[v]))
        except TypeError:
            raise InputError(
                f"{place}: a vertex must be hashable, as text and numbers are"
            ) from None
    vertices = [*table.vertices, *(row.cells[end] for row in table.rows for end in ends)]
    rows = [row for row in table.rows if row.cells[u] != row.cells[v]]
    if table.rows and not rows and not table.vertices:
        raise InputError(f"{table.rows[0].place}: each vertex is only paired with itself")
    loops = [row.place for row in table.rows if row.cells[u] == row.cells[v]]
    columns = _Columns(table._replace(rows=rows), ends)
    weights: list[Fraction | None] = [None] * len(rows)
    if columns.weight is not None:
        weights = read_weights([(place, cells[columns.weight]) for place, cells in rows])
    edges = [
        Edge(place, cells[u], cells[v], columns.label_in(cells), weight)
        for (place, cells), weight in zip(rows, weights, strict=True)
    ]
    notes = [*columns.notes, *table.notes]
    if column_of(table.header.cells[u]) != "u":
        named = " and ".join(quoted(str(table.header.cells[end])) for end in ends)
        notes.append(f"The columns {named} are read as the ends of the edges.")
    if loops:
        more = f", and {len(loops) - 1:,} more," * (len(loops) > 1)
        notes.append(f"A vertex paired with itself is no edge: {loops[0]}{more} is dropped.")
    return instance_of(edges, vertices, dict.fromkeys(notes), columns.heading)


def _ends(header: Row) -> tuple[int, int]:
    if ends := ends_of(header.cells):
        return ends
    raise InputError(f"{header.place}: no two columns are named u and v, or source and target")


class _Columns:
    """The places of the labels and of the weights, or None; and notes on how they were chosen."""

    def __init__(self, table: Table, ends: tuple[int, int]) -> None:
        self.table, self.notes, self.heading = table, list[str](), "label"
        self.headings = ["" if cell is None else str(cell) for cell in table.header.cells]
        # For each other column its distinct values, with the place where each first stands.
        self.values: dict[int, dict[str, str]] = {}
        for k in sorted({*range(len(self.headings))} - {*ends}):
            self.values[k] = {}
            for place, cells in table.rows:
                if cells[k] is not None:
                    self.values[k].setdefault(str(cells[k]).strip(), place)
        # Gephi writes a column Label even if it is empty. With no other, the labels were left out.
        if len(self.values) > 1:
            self.values = {k: values for k, values in self.values.items() if values}
        for column, end in zip("uv", ends, strict=True):
            self._take(column, end)
        self.label, self.weight = self._take("label"), self._take("weight")
        if self.label is None:
            self._without_labels()
        else:
            name = name_of(self.headings[self.label])
            self.heading = "color" if name == "colour" else name
            self._beside_labels(self.values.pop(self.label))
        self._ignore_the_rest()

    def label_in(self, cells: Sequence[Any]) -> str:
        label = "+" if self.label is None else cells[self.label]
        return "" if label is None else str(label).strip()

    def _take(self, column: str, taken: int | None = None) -> int | None:
        """The one column with such a heading."""
        found = [k for k in self.values if column_of(self.headings[k]) == column]
        if taken is not None and column_of(self.headings[taken]) == column:
            found.insert(0, taken)
        if len(found) > 1:
            both = " and ".join(quoted(self.headings[k]) for k in found[:2])
            raise InputError(
                f"{self.table.header.place}: {both} both name the {self.table.noun} {column}; "
                "keep one"
            )
        return found[0] if found else None

    def _beside_labels(self, labels: Iterable[str]) -> None:
        signed = all(map(is_unit, labels))
        for k, values in self.values.items():
            name = name_of(self.headings[k])
            misspelt = k != self.weight and get_close_matches(name[:20], ["weight"], cutoff=0.8)
            if misspelt and name != "height":
                place = self.table.header.place
                raise InputError(f'{place}: unknown {self._named(k)}; did you mean "weight"?')
            if not signed and name in VAGUE and len(values) > 1 and _are_signs(values):
                raise self._like_signs(k, ", and remove the labels")
        self.values = {k: values for k, values in self.values.items() if k != self.weight}

    def _without_labels(self) -> None:
        """Signs under another heading, or else a plain graph, whose weights are ties' strengths."""
        vague = [k for k in self.values if k == self.weight or name_of(self.headings[k]) in VAGUE]
        if len(signs := [k for k in vague if _are_signs(self.values[k])]) == 1:
            self.label, self.heading = signs[0], "sign"
            self.weight = None if self.weight == self.label else self.weight
            self.notes.append(f"The {self._named(self.label)} is read as the signs.")
            self._beside_labels(self.values.pop(self.label))
            return
        for k, values in self.values.items():
            # Yes and no, as all that is known of a pair, are likely to say whether it is alike.
            alone = len(self.values) == 1 < len(values) and name_of(self.headings[k]) not in _SERIAL
            if k == self.weight:
                self._require_strengths(k)
            elif _look_like_signs(values) or ((alone or k in vague) and is_truth(values)):
                raise self._like_signs(k)
        strengths = self.weight is not None and self.values.pop(self.weight)
        self.notes.append(PLAIN + " Their weights are ignored." * bool(strengths))
        self.weight = None

    def _require_strengths(self, k: int) -> None:
        for value, place in self.values[k].items():
            if (number := number_of(value)) is None or number <= 0:
                raise InputError(
                    f"{place}: its weight {quoted(value)} is not a positive number, and the "
                    'weights are not all 1 or -1; give signs as label "+" or "-", and leave out '
                    "the weights unless every pair has one"
                )

    def _like_signs(self, k: int, advice: str = "") -> InputError:
        values = self.values[k]
        return InputError(
            f"{next(iter(values.values()))}: the {self._named(k)} looks like signs "
            f"({listing([*values])}); if it is, name it sign and write + or - in it{advice}; "
            "if not, remove it"
        )

    def _ignore_the_rest(self) -> None:
        ignored = []
        for k, values in self.values.items():
            words = {value.lower() for value in values}
            if words and words <= {"directed", "undirected", "mutual"}:
                self.notes += [DIRECTED] * ("directed" in words)
            elif self.headings[k] and values:
                ignored.append(self.headings[k])
        if ignored:
            noun, verb = self.table.noun + "s" * (len(ignored) > 1), "are" if ignored[1:] else "is"
            advice = "; colours need the name color" * (self.label is None)
            self.notes.append(f"The {noun} {listing(ignored, 20)} {verb} ignored{advice}.")

    def _named(self, k: int) -> str:
        return f"{self.table.noun} {quoted(self.headings[k]) if self.headings[k] else k + 1}"


def _are_signs(values: Iterable[str]) -> bool:
    """Ones alone are no signs: they may count something."""
    return all(map(is_unit, values)) and any(map(is_sign, values))


def _look_like_signs(values: Iterable[str]) -> bool:
    numbers = [number_of(value) for value in values]
    return (
        any(number is not None and number < 0 for number in numbers)
        or any(is_hostile(value) or (is_sign(value) and value != "-") for value in values)
        or _are_signs(values)
    )
