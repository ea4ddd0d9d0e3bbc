"""A page as data. Sections are written once in these terms, and each format lays them out.

A plain string is prose, our own, with LaTeX between dollar signs. A user's text must be `Verbatim`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypeAlias

from regions.claim.as_written import Polyline
from regions.formulas.tree import OTHERWISE, Cases
from regions.formulas.typeset import latex

if TYPE_CHECKING:
    from figures.plate import Plate


@dataclass(frozen=True)
class Verbatim:
    """Text in which no character is markup."""

    text: str


@dataclass(frozen=True)
class Styled:
    """`del` is what is printed in error, and `ins` what belongs there."""

    style: Literal["strong", "del", "ins"]
    text: Text


@dataclass(frozen=True)
class Code:
    """A command or a path of ours."""

    text: str


@dataclass(frozen=True)
class Link:
    text: Text
    target: str


Text: TypeAlias = "str | Verbatim | Styled | Code | Link | tuple[Text, ...]"


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]


@dataclass(frozen=True)
class Grid:
    heads: Sequence[Text]
    rows: Sequence[Sequence[Text]]


@dataclass(frozen=True)
class Definitions:
    """Functions of x, by their symbols in LaTeX. A paper shows cases, and a page the `grid`."""

    functions: Mapping[str, Cases | Polyline]

    @property
    def grid(self) -> Grid:
        rows: list[list[Text]] = []
        for symbol, function in self.functions.items():
            name = f"${symbol}(x)$"
            if isinstance(function, Polyline):
                points = joined(", ", (f"${point.latex}$" for point in function.corners()))
                rows.append([name, ("the polyline through ", points), "everywhere"])
                continue
            for k, (condition, formula) in enumerate(function.branches):
                anywhere = "otherwise" if k else "everywhere"
                where = anywhere if condition == OTHERWISE else f"${latex(condition)}$"
                rows.append(["" if k else name, f"${latex(formula)}$", where])
        return Grid(["Function", "Value", "Where, unless an earlier row holds"], rows)


@dataclass(frozen=True)
class Drawn:
    """A plate's files, by format. They can be used without Matplotlib."""

    name: str
    title: str
    caption: str
    files: Mapping[str, bytes] = field(repr=False)

    def render(self, format: str) -> bytes:
        return self.files[format]


@dataclass(frozen=True)
class Picture:
    """Markdown cannot hold an image, so it shows the file at `path`."""

    plate: Plate | Drawn
    number: int
    path: str = ""

    @property
    def caption(self) -> Text:
        title = Styled("strong", f"Figure {self.number}. {self.plate.title}.")
        return title, " ", self.plate.caption


@dataclass(frozen=True)
class Detail:
    """`formulas` marks what Markdown leaves out: GitHub typesets only so much on one page."""

    label: str
    text: Text
    formulas: bool = False


@dataclass(frozen=True)
class Card:
    """A claim, with its status or the kind of its erratum."""

    id: str
    status: str
    head: Text
    text: Text = ""
    details: Sequence[Detail] = ()


@dataclass(frozen=True)
class Fold:
    """Blocks that are hidden until asked for. `title` and `note` are plain text."""

    id: str
    title: str
    blocks: Sequence[Block]
    status: str = ""
    note: str = ""
    open: bool = False


Block: TypeAlias = Paragraph | Bullets | Grid | Definitions | Picture | Card | Fold


@dataclass(frozen=True)
class Section:
    """In HTML, the entries of a `filtered` section can be narrowed to one status."""

    id: str
    title: str
    blocks: Sequence[Block]
    filtered: bool = False


@dataclass(frozen=True)
class Page:
    """`answer` is one sentence, and `verdict` its colour. A section with no blocks is left out."""

    title: str
    answer: str
    verdict: str
    lead: Sequence[Block]
    sections: Sequence[Section]


def runs(prose: str) -> Iterator[tuple[str, bool]]:
    """The words and the formulas in turn, each with whether it is a formula."""
    parts = re.split(r"\$([^$]+)\$", prose)
    for k, part in enumerate(parts):
        # Among words, a hyphen that stands before a number is a minus sign.
        yield (part, True) if k % 2 else (re.sub(r"(?<![^ (])-(?= ?\d)", "−", part), False)


def joined(separator: str, texts: Iterable[Text]) -> Text:
    return tuple(part for text in texts for part in (separator, text))[1:]


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def entries(blocks: Iterable[Block]) -> Iterator[Card]:
    for block in blocks:
        if isinstance(block, Card):
            yield block
        elif isinstance(block, Fold):
            yield from entries(block.blocks)
