"""From the lines of an edge list to cells: separators, quotation marks and comments."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice

from regions.errors import InputError
from regions.graphs.labels import number_of
from regions.graphs.rows import Row
from regions.graphs.size import SAMPLE, timed

TITLE_LINES = 50
SEPARATORS = ",;\t| "


def separator_of(lines: Sequence[str]) -> str:
    """The one that most lines have. A comma may be a decimal mark, and a space part of a name."""
    sample = [line.strip() for line in islice(filter(is_text, lines), TITLE_LINES)]
    words = [line.split() for line in sample]
    if all(len(row) > 1 and None not in map(number_of, row) for row in words):
        return " "
    counts = {mark: sum(mark in line for line in sample) for mark in "\t;|,"}
    best = max(counts, key=counts.__getitem__)
    return best if 2 * counts[best] > len(sample) else " "


def is_comment(line: str) -> bool:
    return line.lstrip(" \t\ufeff").startswith(("#", "%"))


def is_text(line: str) -> bool:
    return bool(line.strip(SEPARATORS + '\ufeff"')) and not is_comment(line)


def split(line: str, separator: str) -> list[str]:
    cells = line.split() if separator == " " else line.split(separator)
    return [_cell(cell.strip().strip('"')) or "" for cell in cells]


class Rows(Iterator[Row]):
    """The rows that are neither empty nor comments. An edge has at least `width` cells."""

    def __init__(self, lines: Sequence[str], separator: str, skipped: int, width: int = 2) -> None:
        self.separator, self.width, self.doubts = separator, width, dict[bool, str]()
        self.lines, self.skipped = lines, skipped
        self.start, self.end = 0, skipped  # The lines of the latest row.
        self.reader = csv.reader(
            self._fed(), delimiter=separator, skipinitialspace=True, strict=True
        )

    @property
    def notes(self) -> list[str]:
        """On the first lines that could be comments or edges."""
        return [*self.doubts.values()]

    @cached_property
    def names(self) -> set[str]:
        """Where spaces separate the cells, a name shows itself by standing second somewhere."""
        marked = (line for line in timed(self.lines) if "#" in line or "%" in line)
        return {word for line in marked for word in line.split(None, 2)[1:2]}

    def __next__(self) -> Row:
        cells: list[str | None] = []
        while not any(cells):
            self.start = 0
            try:
                cells = [*map(_cell, next(self.reader))]
            except csv.Error as error:
                cause = f"check the quotation marks: {error}"
                if "field limit" in cause:
                    cause = f"a cell is past the limit of {csv.field_size_limit():,} characters"
                    if self.lines[self.start - self.skipped - 1].count('"') % 2:
                        cause += "; it runs on from a quotation mark in this line"
                raise InputError(f"line {self.start}: {cause}") from None
        if self.separator == " " and ("#" in cells or "%" in cells):  # It may start a comment.
            cells = cells[
                : next((k for k, c in enumerate(cells) if k > 1 and c in ("#", "%")), None)
            ]
        return Row(f"line {self.start}", cells)

    def newcomers(self, ends: tuple[int, int]) -> Iterator[Row]:
        """A quick look ahead, at some of the rows: those that seem to bring a new vertex."""
        (u, v), seen = ends, set[str]()
        mark, last = None if self.separator == " " else self.separator, max(ends)
        for number, line in enumerate(timed(self.lines[self.end - self.skipped :]), self.end):
            if line.count('"') % 2 or len(seen) > SAMPLE:  # The next line may be inside a cell.
                return
            cells = line.split(mark)
            if len(cells) > last and not (cells[u] in seen and cells[v] in seen):
                seen.update((cells[u], cells[v]))
                if not is_comment(line):
                    yield from Rows([line], self.separator, number)

    def _fed(self) -> Iterator[str]:
        # The reader allows nothing between a closing quote and the separator.
        padding = re.compile(rf'(?<=[^"\s{self.separator}]") +(?=[{self.separator}]|\Z)')
        for number, line in enumerate(timed(self.lines), self.skipped + 1):
            # A quoted cell may span lines.
            if self.start or not (is_comment(line) and self._skips(number, line)):
                self.start, self.end = self.start or number, number
                line = line.strip(" ")
                yield (padding.sub("", line) if '" ' in line else line) + "\n"

    def _skips(self, number: int, line: str) -> bool:
        """A name may start with the mark, as a hashtag does."""
        first, *others = split(line, self.separator)
        if len(others) + 1 < self.width or (self.separator == " " and not first.strip("#%")):
            return True
        spaced = bool(re.match(r"[#%]+\s", first))
        comment = first not in self.names if self.separator == " " else spaced
        self.doubts.setdefault(
            comment,
            f"Line {number} is taken as a comment; quote a name that starts with {first[0]}."
            if comment
            else f"Line {number} is taken as an edge; a comment has a space after its mark.",
        )
        return comment


@lru_cache(maxsize=4096)
def _cell(text: str) -> str | None:
    """Without the apostrophe that keeps a spreadsheet from reading it as a formula."""
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", "")).strip()
    return text[1:] if text[:2] in ("'+", "'-", "'=", "'@") else text or None
