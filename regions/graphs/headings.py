"""The names that a column, or an attribute of a graph's edges, may have."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from regions.spelling import fold

COLUMNS = {
    "u": ("u", "source", "from"),
    "v": ("v", "target", "to"),
    "label": ("label", "sign", "color", "colour"),
    "weight": ("weight", "weights", "w"),
}
VAGUE = ("type", "value", "rating", "score", "relation", "signs")
"""Under these, or under `weight`, signs are read as such if no column has labels."""

_COLUMN = {name: column for column, names in COLUMNS.items() for name in names}
_ENDS = (
    (r"(.*)(?:source|from|src|start)(.*)", r"(.*)(?:target|to|dst|dest|destination|tgt|end)(.*)"),
    (r"(\D+)1()", r"(\D+)2()"),
    (r"(.+[ _.])a()", r"(.+[ _.])b()"),
    (r"(node|vertex)a()", r"(node|vertex)b()"),
)
"""Two headings that differ just so name the ends: FromNodeId and ToNodeId, or id1 and id2."""


def name_of(heading: object) -> str:
    """A unit may follow in brackets."""
    return _name(str(heading)[:200])


@lru_cache(maxsize=4096)
def _name(heading: str) -> str:
    return re.split(r"[(\[]", fold(heading))[0].strip("\"'#% ")


def column_of(heading: object) -> str | None:
    return _COLUMN.get(name_of(heading))


def is_full_header(cells: Sequence[object]) -> bool:
    """No edge could be written so."""
    return "label" in map(column_of, cells) and ends_of(cells) is not None


def ends_of(header: Sequence[object]) -> tuple[int, int] | None:
    """Where the two vertices stand, if the headings say."""
    columns, names = [*map(column_of, header)], [*map(name_of, header)]
    if "u" in columns and "v" in columns:
        return columns.index("u"), columns.index("v")
    for patterns in _ENDS:
        first, second = (
            {m.groups(): k for k, name in enumerate(names) if (m := re.fullmatch(pattern, name))}
            for pattern in patterns
        )
        if len(shared := first.keys() & second.keys()) == 1:
            return first[stem := shared.pop()], second[stem]
    return None
