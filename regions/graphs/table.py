"""Which columns of a table hold the ends, the labels and the weights, whatever its source."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from regions.errors import InputError, quoted
from regions.graphs.edges import LabelledEdge, instance_of
from regions.graphs.faults import listing, refuse
from regions.graphs.headings import VAGUE, column_of, ends_of, name_of
from regions.graphs.instance import Instance
from regions.graphs.labels import is_hostile, is_sign, is_truth, is_unit, number_of, sign_of
from regions.graphs.rows import DIRECTED, Row, Table
from regions.graphs.size import timed, within_limits

PLAIN = "The edges have no labels, so each is + and every other pair is -."
_SERIAL = ("", "id", "key", "index")

Weights = Callable[[list[tuple[str, Any]]], list[Fraction | None]]
"""Reads the cells of a column, each with its place, as exact numbers."""


def read_table(table: Table, read_weights: Weights, signs: bool = False) -> Instance:
    """With `signs`, only the sign of each weight is kept."""
    u, v = ends = _ends(table.header)
    refuse(
        f"{place}: the vertex {name} is missing"
        for place, cells in within_limits(table.header.cells, table.rows, signs)
        if cells[u] is None or cells[v] is None
        for name, end in zip("uv", ends, strict=True)
        if cells[end] is None
    )
    vertices = [*table.vertices, *(row.cells[end] for row in timed(table.rows) for end in ends)]
    rows = [row for row in table.rows if row.cells[u] != row.cells[v]]
    if table.rows and not rows and not table.vertices:
        raise InputError(f"{table.rows[0].place}: each vertex is only paired with itself")
    loops = [row.place for row in table.rows if row.cells[u] == row.cells[v]]
    columns = _Columns(table._replace(rows=rows), ends, signs)
    rows = columns.rows
    weights: list[Fraction | None] = [None] * len(rows)
    if columns.weight is not None:
        weights = read_weights([(place, cells[columns.weight]) for place, cells in rows])
    edges = [
        LabelledEdge(place, cells[u], cells[v], columns.label_in(cells), weight)
        for (place, cells), weight in timed(zip(rows, weights, strict=True))
    ]
    notes = [*columns.notes, *table.notes]
    if column_of(table.header.cells[u]) != "u":
        named = " and ".join(quoted(str(table.header.cells[end])) for end in ends)
        notes.append(f"The columns {named} are read as the ends of the edges.")
    if loops:
        notes.append(f"A vertex paired with itself is no edge: {_first_of(loops)} is dropped.")
    return instance_of(edges, vertices, dict.fromkeys(notes), columns.heading)


def _first_of(places: Sequence[str]) -> str:
    return f"{places[0]}, and {len(places) - 1:,} more," if places[1:] else places[0]


def _ends(header: Row) -> tuple[int, int]:
    if ends := ends_of(header.cells):
        return ends
    raise InputError(f"{header.place}: no two columns are named u and v, or source and target")


class _Columns:
    """The places of the labels and of the weights, or None; and notes on how they were chosen.

    `rows` are those of the table, with signs in place of numbers if only the signs are kept.
    """

    def __init__(self, table: Table, ends: tuple[int, int], signs: bool) -> None:
        self.table, self.notes, self.heading = table, list[str](), "label"
        self.rows = [*table.rows]
        self.headings = ["" if cell is None else str(cell) for cell in table.header.cells]
        # For each other column its distinct values, with the place where each first stands.
        self.values: dict[int, dict[str, str]] = {}
        for k in sorted({*range(len(self.headings))} - {*ends}):
            self.values[k] = {}
            for place, cells in timed(table.rows):
                if cells[k] is not None:
                    self.values[k].setdefault(str(cells[k]).strip(), place)
        # Gephi writes a column Label even if it is empty. With no other, the labels were left out.
        if len(self.values) > 1:
            self.values = {k: values for k, values in self.values.items() if values}
        for column, end in zip("uv", ends, strict=True):
            self._take(column, end)
        self.label, self.weight = self._take("label"), self._take("weight")
        weighted, signed = self.weight is not None, self._signed() if signs else None
        if signed is not None:
            self._keep_signs(signed)
        elif self.label is None:
            self._without_labels()
        else:
            name = name_of(self.headings[self.label])
            self.heading = "color" if name == "colour" else name
            self._beside_labels(self.values.pop(self.label))
        self._ignore_the_rest()
        if signs and signed is None and not weighted:
            self.notes.append("There are no weights, so --signs changes nothing.")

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

    def _signed(self) -> int | None:
        """The column whose signs are to be kept: labels that are numbers, or else the weights."""
        numeric = [k for k, values in self.values.items() if all(map(sign_of, timed(values)))]
        negative = [k for k in numeric if "-" in map(sign_of, timed(self.values[k]))]
        vague = [k for k in numeric if name_of(self.headings[k]) in VAGUE]
        if self.label is not None:
            name = name_of(self.headings[self.label])
            if name == "sign" or (name == "label" and self.label in negative):
                return self.label
            if self.weight is None:
                return self.label if name == "label" and self.label in numeric else None
            self._require_agreement(self.label, self.weight)
            self.notes.append(f"The labels are kept, and the {self._named(self.weight)} is not.")
            del self.values[self.weight]
            self.weight = None
            return None
        # Beside signs under a heading such as "type", the weights are only sizes.
        found = [k for k in vague if _are_signs(self.values[k])]
        found = found or ([self.weight] if self.weight is not None else negative or vague)
        if len(found) > 1:
            raise InputError(
                f"{self.table.header.place}: --signs could mean the {self._named(found[0])} or the "
                f"{self._named(found[1])}; remove one"
            )
        return found[0] if found else None

    def _keep_signs(self, k: int) -> None:
        signs = {value: sign_of(value) for value in timed(self.values.pop(k))}
        if self.weight is not None and self.weight != k:
            self._require_agreement(k, self.weight)
        # Weights that are all positive may be the sizes of signs that stand elsewhere.
        for other, values in self.values.items():
            if "-" not in signs.values() and other != self.weight and _are_signs(values):
                raise self._like_signs(other, ", and remove the weights")
        kept, zeros, faults = [], [], []
        for place, cells in timed(self.rows):
            text = "" if cells[k] is None else str(cells[k]).strip()
            if (sign := signs.get(text)) is None:
                found = quoted(text) if text else "nothing"
                faults.append(f"{place}: --signs needs a number, but found {found}")
            elif sign == "0":
                zeros.append(place)
            else:
                kept.append(Row(place, [*cells[:k], sign, *cells[k + 1 :]]))
        refuse(faults)
        self.rows, self.label, self.weight, self.heading = kept, k, None, "sign"
        self.notes.append(f"Only the signs of the {self._named(k)} are kept.")
        if zeros:
            self.notes.append(f"A weight of 0 is no edge: {_first_of(zeros)} is dropped.")

    def _require_agreement(self, label: int, weight: int) -> None:
        """A weight beside a label is usually a size, so only a negative one says anything."""
        negative = {value for value in timed(self.values[weight]) if sign_of(value) == "-"}
        refuse(
            (
                f"{place}: the label is {listing([cells[label]])}, but the weight is "
                f"{listing([cells[weight]])}; keep one"
                for place, cells in timed(self.rows)
                if str(cells[weight]).strip() in negative and sign_of(cells[label]) != "-"
            ),
            "conflicts",
        )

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
        self.notes.append(f"{PLAIN} Their weights are ignored." if strengths else PLAIN)
        self.weight = None

    def _require_strengths(self, k: int) -> None:
        for value, place in timed(self.values[k].items()):
            if (number := number_of(value)) is None or number <= 0:
                raise InputError(
                    f"{place}: its weight {quoted(value)} is not a positive number, and the "
                    "weights are not all 1 or -1; to keep only their signs, give --signs; to keep "
                    'their sizes, give signs as label "+" or "-", and a weight for every pair'
                )

    def _like_signs(self, k: int, advice: str = "") -> InputError:
        values = self.values[k]
        if not advice and all(number_of(value) is not None for value in values):
            advice = ", or give --signs"
        return InputError(
            f"{next(iter(values.values()))}: the {self._named(k)} looks like signs "
            f"({listing([*values])}); if it is, name it sign and write + or - in it{advice}; "
            "if not, remove it"
        )

    def _ignore_the_rest(self) -> None:
        ignored = []
        for k, values in self.values.items():
            words = {value.lower() for value in values}
            if words <= {"directed", "undirected", "mutual"}:
                if "directed" in words:
                    self.notes.append(DIRECTED)
            elif self.headings[k]:
                ignored.append(self.headings[k])
        if ignored:
            noun, verb = (self.table.noun + "s", "are") if ignored[1:] else (self.table.noun, "is")
            advice = "; colours need the name color" if self.label is None else ""
            self.notes.append(f"The {noun} {listing(ignored, 20)} {verb} ignored{advice}.")

    def _named(self, k: int) -> str:
        return f"{self.table.noun} {quoted(self.headings[k]) if self.headings[k] else k + 1}"


def _are_signs(values: Iterable[str]) -> bool:
    """Ones alone are no signs: they may count something."""
    return all(map(is_unit, values)) and any(map(is_sign, values))


def _look_like_signs(values: Iterable[str]) -> bool:
    numbers = [number_of(value) for value in timed(values)]
    return (
        any(number is not None and number < 0 for number in numbers)
        or any(is_hostile(value) or (is_sign(value) and value != "-") for value in timed(values))
        or _are_signs(values)
    )
