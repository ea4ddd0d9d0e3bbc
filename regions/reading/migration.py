"""Spellings that have two readings, but only one in format 1. Its files still open, with a note."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from regions.errors import InputError, quoted
from regions.reading import limits
from regions.reading.formulas.grammar import condition_tree
from regions.reading.formulas.notation import (
    FRACTION,
    THIN_SPACE,
    MigratableError,
    as_in_format_1,
    tokenize,
)
from regions.reading.formulas.written import without_if

_MAY_BE_AMBIGUOUS = re.compile("~|=>|[0-9.][eE][0-9]")
_ADVICE = "write that, or what you meant instead"


class Migration:
    """Respells the formulas and conditions of one file, and keeps a note on each change."""

    def __init__(self, applies: bool) -> None:
        self.applies, self.notes = applies, list[str]()

    def respelled(
        self, value: object, names: Collection[str], place: str, depth: int = 3
    ) -> object:
        """A text, or a list or table of them. The deepest lie in a polyline's points."""
        if not self.applies:
            return value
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

    def _text(self, text: str, names: Collection[str], place: str) -> str:
        if not (_MAY_BE_AMBIGUOUS.search(text) and _migratable(without_if(text), names)):
            return text
        new = as_in_format_1(text)
        shown = " ".join(new.replace(THIN_SPACE, " ").split())
        self.notes.append(
            f"{place}: {quoted(text)} is ambiguous, and is read as in format 1, "
            f"as {quoted(shown, len(shown))}; {_ADVICE}"
        )
        return new


def migration_notes(notes: Collection[str]) -> tuple[str, ...]:
    """The notes that a respelled text would not give again."""
    return tuple(note for note in notes if note.endswith(_ADVICE))


def _migratable(text: str, names: Collection[str]) -> bool:
    """A text that format 1 has no reading for stays refused."""
    try:
        condition_tree(text, names)  # A formula too meets its ambiguity before its end.
    except MigratableError:
        return _is_of_format_1(as_in_format_1(text), names)
    except InputError:
        pass
    return False


def _is_of_format_1(text: str, names: Collection[str]) -> bool:
    """It has no named function, no "or", no bar, and no comparison within brackets."""
    try:
        tokens = tokenize(text, names)
    except InputError:
        return False
    depth = 0
    for token in tokens:
        if token in ("|", "!=") or (token.startswith("\\") and token != FRACTION):
            return False
        if depth and token[0] in "<=>":
            return False
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
    return True
