"""A page as GitHub's Markdown."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import pairwise

from pivotproof.report.document import (
    Block,
    Bullets,
    Card,
    Code,
    Definitions,
    Fold,
    Grid,
    Link,
    Page,
    Paragraph,
    Picture,
    Styled,
    Text,
    Verbatim,
    runs,
)

_PLAIN = {
    **{r"\le": "≤", r"\ge": "≥", r"\alpha": "α", r"\delta": "δ", r"\cdot": "·", r"\circ": "°"},
    **{r"\gamma": "γ", r"\beta": "β", r"\varepsilon": "ε", r"\approx": "≈", r"\in": "∈"},
    **{r"\left": "", r"\right": "", r"\,": " ", r"\pm": "±", r"\min": "min", r"\max": "max"},
}
_LONE_FRACTION = re.compile(r"((?:^|[-+,(=<>≤≥]) *)\\frac\{(\d+)\}\{(\d+)\}(?= *(?:$|[-+,)=<>≤≥]))")
"""With no factor or power beside it, a fraction is safe to write with a stroke."""


def markdown_page(page: Page) -> str:
    lines = [f"# {_escaped(page.title)}", "", f"**{_text(page.answer)}**", *_blocks(page.lead)]
    for section in page.sections:
        if section.blocks:
            lines += ["", f"## {_anchor(section.id)}{_text(section.title)}"]
            lines += _blocks(section.blocks)
    return "\n".join(lines) + "\n"


def _blocks(blocks: Iterable[Block]) -> Iterator[str]:
    for before, block in pairwise([None, *blocks]):
        if not (isinstance(before, Card) and isinstance(block, Card)):
            yield ""
        if block:
            yield from _block(block)


def _block(block: Block) -> Iterator[str]:
    match block:
        case Paragraph(text):
            yield _text(text)
        case Bullets(items):
            yield from (f"- {_text(item)}" for item in items)
        case Grid(heads, rows):
            for row in (heads, ["---"] * len(heads), *rows):
                yield f"| {' | '.join(map(_text, row))} |"
        case Definitions():
            yield from _block(block.grid)
        case Picture(plate, _, path):
            yield f'<img src="{escape(path)}" alt="{escape(plate.title)}" width="480">\n'
            yield _text(block.caption)
        case Card(anchor, status, head, text, details):
            yield f"- {_anchor(anchor)}`{status}` **{_text(head)}.** {_text(text)}".rstrip()
            yield from (f"  - *{d.label}:* {_text(d.text)}" for d in details if not d.formulas)
        case Fold(anchor, title, blocks, status, note, is_open):
            badge = status and f"<code>{escape(status)}</code> "
            summary = f"{_anchor(anchor)}{badge}<b>{escape(title)}</b> {escape(note)}".rstrip()
            yield f"<details{' open' if is_open else ''}><summary>{summary}</summary>"
            yield from _blocks(blocks)
            yield "\n</details>"


def _anchor(name: str) -> str:
    return f'<a name="{escape(name)}"></a>'


def _text(text: Text) -> str:
    match text:
        case str():
            return "".join(_formula(run) if math else _escaped(run) for run, math in runs(text))
        case Verbatim(words):
            return _escaped(words)
        case Code(words):
            return f"`{words}`"
        case Styled(style, inner):
            mark = "~~" if style == "del" else "**"
            return f"{mark}{_text(inner)}{mark}"
        case Link(inner, target):
            return f"[{_text(inner)}]({target})"
        case tuple():
            return "".join(map(_text, text))


def _formula(latex: str) -> str:
    """GitHub typesets only so much on one page, so what plain text can say is said in it."""
    plain = re.sub(r"\\(?:[a-z]+|,)", lambda name: _PLAIN.get(name[0], name[0]), latex)
    plain = re.sub(r"\\mathit\{([\w.]+)\}", r"\1", plain)
    plain = _LONE_FRACTION.sub(r"\1\2/\3", plain)
    if re.search(r"[\\{}^_]", plain):
        return f"$`{latex}`$"  # The backticks keep Markdown's own escapes out of the formula.
    return _escaped(re.sub(r"(^|[(=<>≤≥,] ?)- (?=\w)", r"\1-", plain).replace("-", "−"))


def _escaped(words: str) -> str:
    words = re.sub(r"[\\`*_\[\]<>|&~#]", r"\\\g<0>", re.sub(r"\s+", " ", words))
    return words.replace("$", "<span>$</span>")  # GitHub's way to write a dollar sign.
