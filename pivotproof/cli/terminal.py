"""All that reaches the terminal: plain text, in whatever encoding it has."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TextIO

from pivotproof.files import reader_has_left
from regions.clock import Progress, silent

SPELLINGS = {
    "α": "alpha",
    "−": "-",
    "°": "o",
    "⁺": "+",
    "⁻": "-",
    "·": "*",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "∈": "in",
    "Σ": "sum",
    "§": "Section ",
    "…": "...",
}


def tolerate_any_encoding() -> None:
    """Spell out the symbols that the terminal cannot show."""
    codecs.register_error("pivotproof.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pivotproof.spell")


def say(lines: Iterable[str], stream: TextIO | None = None) -> None:
    """Print each item as one line. Control characters, line breaks too, are shown as escapes."""
    stream = stream or sys.stdout
    try:
        print("\n".join(map(_printable, lines)), file=stream, flush=True)
    except OSError as error:
        # Discard what is buffered, or Python fails on it again at exit.
        with open(os.devnull, "wb") as sink:
            os.dup2(sink.fileno(), stream.fileno())
        # A reader that has left, as `head` does, changes no verdict.
        if not reader_has_left(error):
            raise


@contextmanager
def working(label: str) -> Iterator[None]:
    """Show a spinner on standard error, if that is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status(Text(_printable(label)), spinner="line"):
        yield


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """Show a bar on standard error, if that is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield silent
        return
    from rich import progress as bars
    from rich.console import Console

    with bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(bar_width=24),
        bars.MofNCompleteColumn(),
        bars.TextColumn("{task.fields[note]}", markup=False),
        console=Console(stderr=True),
        transient=True,
    ) as bar:
        task = bar.add_task(_printable(label), total=None, note="")
        yield lambda done, total, note: bar.update(
            task, completed=done, total=total, note=_printable(note)[:40]
        )


def _printable(line: str) -> str:
    if line.isprintable():  # None of the hidden characters is printable.
        return line
    hidden = ("Cc", "Cf", "Cs", "Zl", "Zp")
    return "".join(_escape(c) if unicodedata.category(c) in hidden else c for c in line)


def _escape(character: str) -> str:
    return character.encode("unicode_escape").decode()


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    missing = error.object[error.start : error.end]
    return "".join(SPELLINGS.get(c) or _escape(c) for c in missing), error.end
