"""A text with two readings is refused with both. In a stored file it is respelled to have one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from regions.errors import InputError, quoted
from regions.formulas.notation import Word

FORMAT = 3
"""The latest format of scheme and model files. It keeps no reading of an ambiguous text."""


class Edit(NamedTuple):
    """`text` takes the place of the characters from `start` up to `end`."""

    start: int
    end: int
    text: str


def insertion(position: int, text: str) -> Edit:
    return Edit(position, position, text)


def replacement(word: Word, text: str) -> Edit:
    return Edit(word.start, word.end, text)


def brackets(start: int, end: int) -> list[Edit]:
    return [insertion(start, "("), insertion(end, ")")]


class Source:
    """A text while it is read, and the format of the file that holds it.

    It is `plain` unless it is LaTeX, or leaves implicit what a reader could take otherwise.
    """

    def __init__(self, text: str, file_format: int = FORMAT) -> None:
        self.text, self.file_format = text, file_format
        self.plain = not any(mark in text for mark in "\\${")
        self._edits: list[Edit] = []

    def keeps(self, reading: Iterable[Edit], last_format: int = 2) -> bool:
        """Whether the file may keep this reading, which formats up to `last_format` take."""
        if self.file_format > last_format:
            return False
        self._edits += reading
        return True

    @property
    def respelled(self) -> str:
        """The text with each reading that was kept spelled out."""
        return self._edited(0, len(self.text), self._edits)

    def ambiguity(
        self, start: int, end: int, *readings: Sequence[Edit] | str, advice: str = "write"
    ) -> InputError:
        """The refusal of one stretch. A reading is its new spelling, or the edits that give it."""
        spellings = (r if isinstance(r, str) else self._edited(start, end, r) for r in readings)
        shown = " or ".join(quoted(spelling.strip(), 200) for spelling in spellings)
        return InputError(f"{quoted(self.text[start:end], 200)} is ambiguous; {advice} {shown}")

    def _edited(self, start: int, end: int, edits: Iterable[Edit]) -> str:
        parts = []
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
            parts += [self.text[start : edit.start], edit.text]
            start = edit.end
        return "".join(parts) + self.text[start:end]
