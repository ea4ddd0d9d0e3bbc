"""All the faults of one kind in a graph, reported at once."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from regions.errors import InputError, quoted

SCREENFUL = 20


def refuse(faults: Iterable[str], kind: str = "faults") -> None:
    """Raises InputError if there are any."""
    faults = iter(faults)
    found, more = [*islice(faults, SCREENFUL)], sum(1 for _ in faults)
    if len(found) > 1:
        rest = [f"and {more:,} more"] if more else []
        raise InputError("\n  ".join([f"{len(found) + more:,} {kind}:", *found, *rest]))
    if found:
        raise InputError(found[0])


def listing(values: Sequence[object], most: int = 6) -> str:
    texts = ("" if value is None else str(value) for value in values[:most])
    return ", ".join(map(quoted, texts)) + (", …" if len(values) > most else "")
