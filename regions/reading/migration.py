"""Spellings that have two readings. A file of an earlier format keeps one, with a note."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress

from regions import limits
from regions.errors import InputError, quoted
from regions.formulas.ambiguity import Source
from regions.formulas.grammar import IF, any_tree
from regions.formulas.notation import FRACTION
from regions.formulas.tokens import THIN_SPACE, Tokens

_ADVICE = "write that, or what you meant instead"
_TOO_SIMPLE_FOR_DOUBT = re.compile(r"(?:(?!\*\*|=>)[-+*/<=> 0-9.x])*")
"""Most texts of a long table are such, and need not be read twice."""


class Migration:
    """Respells the formulas and conditions of one file, and keeps a note on each change.

    `not_plain` has the places whose reading is worth showing: LaTeX, and implicit notation.
    Format 1's own readings hold only in a file that has nothing `newer` than that format.
    """

    def __init__(self, file_format: int, newer: bool = False) -> None:
        self.file_format, self.newer = file_format, newer
        self.notes, self.not_plain = list[str](), set[str]()

    def respelled(
        self, value: object, names: Collection[str], place: str, depth: int = 3
    ) -> object:
        """A text, or a list or table of them. The deepest lie in a polyline's points."""
        if isinstance(value, str):
            return self._text(value, names, place)
        if not (depth and isinstance(value, Mapping | list | tuple)):
            return value
        if len(value) > limits.PIECES + 1:  # It will be refused.
            return value
        if not isinstance(value, Mapping):
            entries = [self.respelled(entry, names, place, depth - 1) for entry in value]
            return entries if isinstance(value, list) else tuple(entries)
        rows: dict[object, object] = {}
        for key, entry in value.items():  # Of two equal conditions, the first is used.
            rows.setdefault(
                self.respelled(key, names, place, 0), self.respelled(entry, names, place, depth - 1)
            )
        return rows

    def note(self, reading: str) -> None:
        self.notes.append(f"{reading}; {_ADVICE}")

    def _text(self, text: str, names: Collection[str], place: str) -> str:
        """A text that cannot be read stays as it is, to be refused where it is used."""
        if _TOO_SIMPLE_FOR_DOUBT.fullmatch(text):
            return text
        source = read_leniently(text, names, max(self.file_format, 2))
        if not source and self.file_format == 1 and not self.newer and _is_of_format_1(text, names):
            source = read_leniently(text, names, 1)
        if not source:
            return text
        if not source.plain:
            self.not_plain.add(place)
        if (new := source.respelled) != text:
            shown = " ".join(new.replace(THIN_SPACE, " ").split())
            self.note(
                f"{place}: {quoted(text)} is ambiguous, and is read as in format "
                f"{self.file_format}, as {quoted(shown, len(shown))}"
            )
        return new


def migration_notes(notes: Collection[str]) -> tuple[str, ...]:
    """The notes that a respelled text would not give again."""
    return tuple(note for note in notes if note.endswith(_ADVICE))


def read_leniently(text: str, names: Collection[str], file_format: int = 2) -> Source | None:
    """How a file of that format reads the text, if it can."""
    with suppress(InputError):
        any_tree(source := Source(text, file_format), names)
        return source
    return None


def _is_of_format_1(text: str, names: Collection[str]) -> bool:
    """It has no named function, no "or", no bar, and no comparison within brackets."""
    try:
        symbols = Tokens(Source(text, 1), names, IF).symbols[:-1]
    except InputError:
        return False
    depth = 0
    for symbol in symbols:
        if symbol in ("|", "!=") or (symbol.startswith("\\") and symbol != FRACTION):
            return False
        if depth and symbol[0] in "<=>":
            return False
        depth += (symbol in ("(", "[", "{")) - (symbol in (")", "]", "}"))
    return True
