"""The one error that bad input raises, and how its message shows the place and the input."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause."""


class OwnFault(RuntimeError):
    """A bug of ours whose message says all that there is to know, so it needs no traceback."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place before the message of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{printable(place)}: {error}") from None


def printable(text: str) -> str:
    """The text with control characters spelled out, so that a terminal only shows it."""
    joiners = "\u200c\u200d"  # Persian, Indic scripts and emoji need these.
    return "".join(c if c.isprintable() or c in joiners else ascii(c)[1:-1] for c in text)


def quoted(value: object, width: int = 60) -> str:
    """A user's value, short enough for a message."""
    if not isinstance(value, str):
        return f"a value of type {type(value).__name__}"
    return f'"{printable(value[:width])}{"…" if len(value) > width else ""}"'
