"""What the formats that NetworkX and SciPy read have in common."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import islice

from regions.clock import TimeLimit
from regions.errors import InputError, printable, quoted
from regions.graphs.attributes import Attributed, attribute_table
from regions.graphs.rows import Table
from regions.graphs.size import require_limits, require_rows, require_short, timed

NUMBER = r"[-+]?+(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?+[0-9]++)?"
EARLY_EDGES = 47_000
"""So many + edges, or so many with weights, are past a limit."""


@contextmanager
def blamed_on_file(kind: str) -> Iterator[None]:
    """On a bad file the libraries raise errors of any class, such as IndexError."""
    try:
        yield
    except (InputError, TimeLimit):
        raise
    except Exception as error:
        cause = printable(str(error).partition("\n")[0][:200]) or type(error).__name__
        cause = re.sub(r" at \((\d+), (\d+)\)$", r" at line \1, column \2", cause)
        raise InputError(f"not valid {kind}: {cause}") from None


def lines_of(text: str) -> Iterator[str]:
    """One at a time, so that a refusal does not wait for them all."""
    return timed(line[0].rstrip("\n") for line in re.finditer(r".*\n|.+", text))


def numbered_lines(text: str) -> Iterator[tuple[str, str]]:
    """Each line with its place, but for blank lines and the comments that start with % or #."""
    require_rows(text.count("\n"), "lines")
    for number, line in enumerate(lines_of(text), 1):
        require_short(line, number)
        if (line := line.replace("\ufeff", "").strip()) and line[0] not in "%#":
            yield f"line {number}", line


def start_first(
    table_of: Callable[[str], Table], text: str, edge: str, closing: str, signs: bool
) -> Table:
    """For a format that is parsed only as a whole. A long file's start is tried against the limits.

    The pattern `edge` opens an edge, and `closing` ends the file after one.
    """
    if cut := next(islice(re.finditer(edge, text), EARLY_EDGES, None), None):
        start = None
        with suppress(InputError):  # The start may be no graph by itself.
            start = table_of(text[: cut.start()] + closing)
        if start:
            require_limits(start.header.cells, start.rows, signs)
    return table_of(text)


def labelled_table(
    labels: Mapping[Hashable, object], edges: Iterable[Attributed], directed: bool
) -> Table:
    """`labels` has each vertex's id and its label, or None. Labels that differ are the names."""
    names = {vertex: _text(label) or str(vertex) for vertex, label in labels.items()}
    notes, seen = list[str](), set[str]()
    for name in names.values():
        if name in seen:
            notes.append(f"Two vertices are called {quoted(name)}, so all are named by their ids.")
            names = {vertex: str(vertex) for vertex in labels}
            break
        seen.add(name)
    if len({*names.values()}) < len(names):
        raise InputError("two vertices have the same id, as a number and as text")
    named = [
        (place, names[u], names[v], {key: _text(value) for key, value in data.items()})
        for place, u, v, data in timed(edges)
    ]
    return attribute_table(named, [*names.values()], directed).noting(*notes)


def _text(value: object) -> str | None:
    """As it would stand in an edge list. A float reads as it prints."""
    return None if value is None else str(value).strip() or None
