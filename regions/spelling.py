"""Names as people spell them, and the nearest known one when they slip."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable

from regions.errors import quoted

_SIGN_SYMBOLS = {
    "plus": ("+", "⁺", "₊", "plus", "positive"),
    "minus": ("-", "−", "–", "⁻", "₋", "minus", "negative"),
    "neutral": ("°", "º", "∘", "◦", "○", "o", "circ", "neutral"),
    "missing": ("∅", "emptyset", "varnothing", "missing"),
}


def fold(name: str) -> str:
    """The name in lower case and without stray spaces."""
    return " ".join(unicodedata.normalize("NFKC", name).split()).lower()


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, or else all of them."""
    from difflib import get_close_matches  # Slow to import, and only errors need it.

    names = list(known)
    if nearest := get_close_matches(fold(name[:100]), names, n=1):
        return f"did you mean {quoted(nearest[0])}?"
    return f"expected one of: {', '.join(names[:20])}" if names else "there are none"


def find_name(name: str, known: Collection[str]) -> str | None:
    """The known name that is spelled so, or else the only one that differs just in case."""
    if name in known:
        return name
    alike = [other for other in known if other.lower() == fold(name)]
    return alike[0] if len(alike) == 1 else None


def find_sign(name: str, signs: Collection[str]) -> str | None:
    """The sign that a name such as `Plus`, `+`, `f+` or `f^\\circ` stands for."""
    if sign := find_name(name, signs):
        return sign
    bare = re.sub(r"[\s$^{}\\]", "", name.lower()).removesuffix("(x)")
    for spelling in (bare, re.sub("^f_?", "", bare)):
        for sign in signs:
            if spelling in _SIGN_SYMBOLS.get(sign, (sign,)):
                return sign
    return None
