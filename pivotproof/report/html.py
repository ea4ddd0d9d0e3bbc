"""A page as one HTML file, which loads nothing else."""

import re
from base64 import b64encode
from collections.abc import Iterable
from html import escape
from importlib.resources import files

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
    Section,
    Styled,
    Text,
    Verbatim,
    entries,
    runs,
)
from pivotproof.report.mathml import mathml

_POLICY = (
    "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; "
    "script-src 'unsafe-inline'"
)
_PUNCTUATED = re.compile(r"<math>(?:(?!</math>).)*</math>[.,;:)”]+")
"""Browsers would break a line between a formula and its punctuation."""


def html_page(page: Page) -> str:
    sections = [section for section in page.sections if section.blocks]
    contents = " ".join(_text(Link(section.title, f"#{section.id}")) for section in sections)
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(page.title)}</title>
<style>
{_font()}
{_asset("page.css")}</style>
</head>
<body>
<header>
<h1>{escape(page.title)}</h1>
<p class="answer {escape(page.verdict)}">{_text(page.answer)}</p>
{_blocks(page.lead)}
<nav aria-label="Contents">{contents}</nav>
</header>
<main>
{"".join(map(_section, sections))}</main>
<script>
{_asset("page.js")}</script>
</body>
</html>
"""


def _asset(name: str) -> str:
    return (files("pivotproof.report") / name).read_text("utf-8")


def _font() -> str:
    data = b64encode((files("pivotproof.report") / "font" / "math.woff").read_bytes()).decode()
    return (
        "/* A subset of Latin Modern Math, by B. Jackowski, P. Strzelczyk and P. Pianowski, under "
        "the GUST Font License. The whole font is lm-math on CTAN. */\n"
        f"@font-face {{ font-family: PivotproofMath; src: url(data:font/woff;base64,{data}); }}"
    )


def _section(section: Section) -> str:
    head = f"<h2>{_text(section.title)}</h2>{_filter(section) if section.filtered else ''}"
    return f'<section id="{escape(section.id)}">\n{head}\n{_blocks(section.blocks)}\n</section>\n'


def _filter(section: Section) -> str:
    """Radio buttons, so the arrow keys work. The script that makes them act also shows them."""
    statuses = sorted({entry.status for entry in entries(section.blocks)})
    choices = "".join(
        f'<label><input type="radio" name="{escape(section.id)}" value="{escape(status)}"'
        f' autocomplete="off"{" checked" if status == "all" else ""}> {escape(status)}</label>'
        for status in ["all", *statuses]
    )
    return f'<fieldset class="filter" hidden><legend>Show</legend>{choices}</fieldset>'


def _blocks(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Paragraph(text):
            return f"<p>{_text(text)}</p>"
        case Bullets(items):
            return f"<ul>{_each('li', items)}</ul>"
        case Grid(heads, rows):
            body = "\n".join(f"<tr>{_each('td', row)}</tr>" for row in rows)
            return (
                f'<div class="grid"><table><thead><tr>{_each("th", heads)}</tr></thead>\n'
                f"<tbody>{body}</tbody></table></div>"
            )
        case Definitions():
            return _block(block.grid)
        case Picture(plate):
            # As an image, each SVG keeps its ids and styles to itself.
            source = f"data:image/svg+xml;base64,{b64encode(plate.render('svg')).decode()}"
            return (
                f'<figure id="{escape(plate.name)}">'
                f'<img alt="{escape(plate.title)}" src="{source}">\n'
                f"<figcaption>{_text(block.caption)}</figcaption></figure>"
            )
        case Card(anchor, status, head, text, details):
            terms = [f"<dt>{_text(d.label)}</dt><dd>{_text(d.text)}</dd>" for d in details]
            return (
                f'<article id="{escape(anchor)}" data-status="{escape(status)}">{_badge(status)}'
                f"<div><p><strong>{_text(head)}.</strong> {_text(text)}</p>"
                f"{'<dl>' + ''.join(terms) + '</dl>' if terms else ''}</div></article>"
            )
        case Fold(anchor, title, blocks, status, note, is_open):
            return (
                f'<details id="{escape(anchor)}"{" open" if is_open else ""}><summary>'
                f"{_badge(status)} <strong>{escape(title)}</strong> <small>{escape(note)}</small>"
                f"</summary>\n{_blocks(blocks)}\n</details>"
            )


def _badge(status: str) -> str:
    return status and f'<span class="status {escape(status)}">{escape(status)}</span>'


def _each(tag: str, texts: Iterable[Text]) -> str:
    return "".join(f"<{tag}>{_text(text)}</{tag}>" for text in texts)


def _text(text: Text) -> str:
    match text:
        case str():
            markup = "".join(mathml(run) if math else escape(run) for run, math in runs(text))
            return _PUNCTUATED.sub(r'<span class="unbroken">\g<0></span>', markup)
        case Verbatim(words):
            return escape(words)
        case Code(words):
            return f"<code>{escape(words)}</code>"
        case Styled(style, inner):
            return _each(style, [inner])
        case Link(inner, target):
            return f'<a href="{escape(target)}">{_text(inner)}</a>'
        case tuple():
            return "".join(map(_text, text))
