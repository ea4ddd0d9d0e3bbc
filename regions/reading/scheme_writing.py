"""A scheme as the text of a scheme file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from regions.algebra.piecewise import Interval, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import CUSTOM, Model
from regions.claim.as_written import SameAs
from regions.claim.scheme import Scheme
from regions.claim.signs import is_feature
from regions.display import number_text
from regions.errors import InputError
from regions.formulas.ambiguity import FORMAT
from regions.formulas.exact import exact_number
from regions.formulas.pieces import polyline
from regions.reading.fields import table
from regions.reading.keeping import keeping
from regions.reading.model_file import model_to_toml
from regions.reading.scheme_file import scheme_from_dict
from regions.reading.toml_text import parse_toml, toml_string


def scheme_to_toml(scheme: Scheme) -> str:
    """A file that reads back with the same model, functions and factor.

    Formulas and parameters are as they were written, if that reads back. Otherwise, and for a
    stand-in, the file has the exact pieces.
    """
    if scheme.stand_ins:
        scheme = keeping(scheme, scheme, scheme.functions.keys() - scheme.stand_ins.keys())
    if scheme.as_written.trees or scheme.as_written.parameters:
        # Functions are respelled to have one reading. A model's formulas may need their format.
        for file_format in range(FORMAT, 0, -1):
            with suppress(InputError):
                if _reads_back(text := _text(scheme, file_format), scheme):
                    return text
    exact = replace(scheme, model=replace(scheme.model, written=None), written=None)
    return _text(exact, scheme.model.analysis.first_format)


def _reads_back(text: str, scheme: Scheme) -> bool:
    read = scheme_from_dict(parse_toml(text), scheme.name)
    same_model = read.model == scheme.model or not scheme.model.written
    claims = [(s.functions, s.alpha, s.parameters) for s in (read, scheme)]
    return same_model and claims[0] == claims[1]


def _text(scheme: Scheme, file_format: int) -> str:
    written = scheme.as_written
    lines = [f"format = {file_format}", f"name = {toml_string(scheme.name)}"]
    if scheme.source:
        lines.append(f"source = {toml_string(scheme.source)}")
    if scheme.alpha is not None:
        lines.append(f"alpha = {_value(written.alpha or scheme.alpha)}")
    lines += _model_lines(scheme.model, file_format)
    if written.parameters:
        lines += _table_lines("[parameters]", written.parameters)
    return "\n".join([*lines, *_function_lines(scheme)]) + "\n"


def _model_lines(model: Model, file_format: int) -> list[str]:
    if not model.written:
        if model.identity == CUSTOM:
            return ["", "[model]", model_to_toml(model, "model.").rstrip()]
        return [f'model = "{model.identity}"']
    apart = ("edges", "format") if file_format == FORMAT else ("edges",)
    lines = _table_lines("[model]", {k: v for k, v in model.written.items() if k not in apart})
    for sign, edge in table(model.written.get("edges", {})).items():
        lines += _table_lines(f"[model.edges.{_key(sign)}]", table(edge))
    return lines


def _function_lines(scheme: Scheme) -> Iterator[str]:
    """TOML needs a table's own keys before the tables within it."""
    entries = {key: _entry(function) for key, function in scheme.as_written.functions.items()}
    groups: dict[str, dict[str, object]] = {}
    for key, shown in scheme.shown_keys.items():
        alike = [entries[other] for other, its in scheme.shown_keys.items() if its == shown]
        path = f"functions.{shown if all(entry == alike[0] for entry in alike) else key}"
        heading, _, name = path.rpartition(".")
        group = groups.setdefault(heading, {})
        if is_feature(key):
            vector = key.rstrip("0123456789")
            row = [entries[other] for other in scheme.functions if other.startswith(vector)]
            group[name.rstrip("0123456789")] = row
        else:
            group[name] = entries[key]
    for heading, group in groups.items():
        tables = {name: found for name, entry in group.items() if (found := _tables(entry))}
        if rest := {name: entry for name, entry in group.items() if name not in tables}:
            yield from _table_lines(f"[{heading}]", rest)
        for name, found in tables.items():
            # Double brackets are TOML's way to add a table to a list.
            path = f"[{heading}.{name}]" if isinstance(group[name], list) else f"{heading}.{name}"
            for function in found:
                yield from _table_lines(f"[{path}]", function)


def _tables(entry: object) -> list[Mapping[str, object]]:
    """A function or a vector of them, if each is a table."""
    functions = entry if isinstance(entry, list) else [entry]
    tables = [function for function in functions if isinstance(function, Mapping)]
    return tables if len(tables) == len(functions) else []


def _entry(function: object) -> object:
    """A formula, or a table of pieces or points."""
    if isinstance(function, SameAs):
        return function.key
    if isinstance(function, list | tuple):
        return {"points": function}
    if not isinstance(function, Piecewise):
        return function
    points = [(x, function(x)) for x in function.breakpoints]
    if polyline(points) == function:
        return {"points": points}
    return {_guard_text(p.interval): _formula(p.polynomial) for p in function.pieces}


def _table_lines(heading: str, rows: Mapping[str, object]) -> list[str]:
    lines = ["", heading]
    for key, value in rows.items():
        if isinstance(value, list | tuple):
            lines += [f"{_key(key)} = [", *(f"  {_value(entry)}," for entry in value), "]"]
        else:
            lines.append(f"{_key(key)} = {_value(value)}")
    return lines


def _key(key: str) -> str:
    return key if re.fullmatch(r"\w+", key, re.ASCII) else _string(key)


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{_key(key)} = {_value(v)}' for key, v in value.items())} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, str):  # A file's decimals were kept as text, so as to stay exact.
        return value if re.fullmatch(r"-?(0|[1-9][0-9]*)\.[0-9]+", value) else _string(value)
    text = number_text(exact_number(value, "a number"))
    return f'"{text}"' if "/" in text else text


def _string(text: str) -> str:
    """LaTeX is easier to read in single quotes, and SymPy's Min without the library's name."""
    text = re.sub(r"\bsympy\.(?=(Min|Max|Abs|Piecewise|Heaviside)\()", "", text)
    literal = "\\" in text and "'" not in text and text.isprintable()
    return f"'{text}'" if literal else toml_string(text)


def _formula(polynomial: Polynomial) -> str:
    """With decimals, where they are exact, for the fractions that are not simple."""
    return re.sub(r"\d+/\d\d+", lambda match: number_text(Fraction(match[0])), str(polynomial))


def _guard_text(interval: Interval) -> str:
    if interval.low == interval.high:
        return f"x == {interval.low}"
    below, above = ("<=" if end else "<" for end in (interval.low_closed, interval.high_closed))
    return f"{interval.low} {below} x {above} {interval.high}"
