"""A scheme's [functions]: which function is which, by the keys of `Scheme.functions`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from regions.analyses.protocol import ONLY, Analysis, Model
from regions.claim.as_written import SameAs
from regions.claim.scheme import JOIN, function_key
from regions.errors import InputError, at, quoted
from regions.reading.fields import entries, misplaced, record, table
from regions.reading.migration import read_leniently
from regions.spelling import find_sign, fold, suggestion

MOST_FEATURES = 8
"""The entries of one vector."""


class Entry(NamedTuple):
    """A function as it is written, and where, for messages."""

    place: str
    written: object


def given_functions(data: object, model: Model) -> dict[str, Entry]:
    """The functions that the table gives, be they all or some."""
    given: dict[str, Entry] = {}
    analysis = model.analysis
    tabled = analysis.chances != (ONLY,)  # Then each sign has a table of functions.
    for text, value in table(data).items():
        owner, dot, name = text.partition(".") if tabled else (text, "", "")
        if not (sign := find_sign(owner, model.signs)):
            advice = misplaced(text) or suggestion(text, model.signs)
            raise InputError(f"the model has no kind of edge {quoted(text)}; {advice}")
        found = [(sign, Entry(sign, value))]
        if tabled:
            with at(sign):
                found = [*_of_sign(sign, {name: value} if dot else value, analysis)]
        for key, entry in found:
            if key in given:
                advice = f"; {JOIN} sets both {names}" if (names := _joined(key, analysis)) else ""
                raise InputError(f"the function for {key} is given twice{advice}")
            given[key] = entry
    return given


def all_functions(data: object, model: Model, parameters: Collection[str]) -> dict[str, Entry]:
    """Every function that the model needs, in its order, and the features."""
    given = given_functions(data, model)
    keys = [key for sign in model.signs for key in _keys_of(sign, given, model.analysis)]
    for key in keys:
        if key not in given:
            raise InputError(
                f"the function for {key} is missing{_advice(key, given, model.analysis)}"
            )
    found = {key: _named(key, given, ["x", *parameters]) for key in keys}
    for key, (place, written) in found.items():
        for _ in found:
            written = found[written.key].written if isinstance(written, SameAs) else None
        if isinstance(written, SameAs):
            raise InputError(f"{place}: the names lead in a circle; give {key} a formula")
    return found


def _named(key: str, given: Mapping[str, Entry], names: Collection[str]) -> Entry:
    """A text that is no formula may name another function, as in minus = "f_plus(x)"."""
    place, written = entry = given[key]
    if isinstance(written, SameAs) and written.key not in given:
        raise InputError(f"{place}: it names {written.key}, which is missing")
    if not (isinstance(written, str) and re.search("[A-Za-z]", written)):
        return entry
    sibling = f"{key.partition('.')[0]}.{written.strip()}"
    other = find_sign(written, given) or find_sign(sibling, given)
    return Entry(place, SameAs(other)) if other and not read_leniently(written, names) else entry


def _keys_of(sign: str, given: Mapping[str, Entry], analysis: Analysis) -> Iterator[str]:
    yield from (function_key(sign, name) for name in analysis.chances)
    for vector in analysis.features:
        count = sum(key.startswith(f"{sign}.{vector}") for key in given)
        yield from (f"{sign}.{vector}{k}" for k in range(1, count + 1))


def _joined(key: str, analysis: Analysis) -> str:
    """The names of the chances that JOIN sets, if this is the key of one."""
    return " and ".join(analysis.chances) if key.partition(".")[2] in analysis.chances else ""


def _advice(key: str, given: Mapping[str, Entry], analysis: Analysis) -> str:
    """TOML puts a key into the table whose heading it follows."""
    for place, written in given.values():
        if isinstance(written, Mapping) and key.rpartition(".")[2] in written:
            return f"; move its line above [functions.{place}]"
    return f"; give {names}, or {JOIN} for both" if (names := _joined(key, analysis)) else ""


def _of_sign(sign: str, data: object, analysis: Analysis) -> Iterator[tuple[str, Entry]]:
    chances, features = analysis.chances, analysis.features
    if not isinstance(data, Mapping):
        raise InputError(
            f"in {analysis.title} a sign has a table, with {' and '.join(chances)}, or {JOIN}"
        )
    # One entry of a vector may be given alone, under its own name.
    allowed = [f"{vector}{k}" for vector in features for k in range(1, MOST_FEATURES + 1)]
    single = [name for name in map(fold, table(data)) if name in allowed]
    for name, value in record(data, [], (*chances, JOIN, *features, *single)).items():
        place = f"{sign}.{name}"
        if name == JOIN:
            yield from ((f"{sign}.{chance}", Entry(place, value)) for chance in chances)
        elif name in features:
            with at(name):
                vector = entries(value, "functions", MOST_FEATURES)
            for k, function in enumerate(vector, 1):
                yield f"{place}{k}", Entry(f"{place}, entry {k}", function)
        else:
            yield place, Entry(place, value)
