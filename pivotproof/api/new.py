"""`new`: a scheme file to start from. It is a copy of the text, so formulas stay as written."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.authorship import unsealed
from pivotproof.files import Location, create_file
from regions.claim.scheme import Scheme
from regions.errors import InputError, printable, quoted
from regions.formulas.ambiguity import FORMAT
from regions.reading.catalogue import load_scheme
from regions.reading.lookup import builtin_path, locate
from regions.reading.migration import migration_notes
from regions.reading.scheme_writing import scheme_to_toml
from regions.reading.text import read_text
from regions.reading.toml_text import parse_toml, toml_string
from regions.spelling import fold

_OLD_GUIDE = re.compile(r"\A# A scheme: a model, .*\n(?:#.*\n)*\n")
_STRING = r'''"""(?:[^\\]|\\[\s\S])*?"{3,5}|"(?:[^"\\\n]|\\.)*"|''' r"""'''[\s\S]*?'{3,5}|'.*?'"""
_KEY_AND_TEXT = re.compile(
    rf"(?m)^[ \t]*(?P<key>[\w-]+|\"[^\"\n]*\"|'[^'\n]*')[ \t]*=[ \t]*(?:{_STRING})|#.*|{_STRING}"
)


def new(
    name: Location,
    scheme: SchemeLike = "fan-lee-lee-chromatic",
    *,
    approximate: bool | Number = False,
) -> Path:
    """Write `name`.toml, a commented copy of a built-in scheme or a scheme file.

    A scheme from Python keeps its formulas and parameters too. One with stand-ins is written with
    those in place of their formulas, and so is an ordinary scheme.
    Raises InputError if that file exists.

    >>> print(new("steeper", "cmsy"))
    steeper.toml
    """
    target = _target(name)
    if isinstance(scheme, str | os.PathLike):
        original = load_scheme(scheme, None, approximate)
        text = _copy(scheme, original, target)
    else:
        original = load(scheme, approximate=approximate)
        text = scheme_to_toml(original)
    if original.stand_ins:
        text = _written_out(original, target)
    create_file(target, original.model.analysis.guide + text)
    return target


def _written_out(scheme: Scheme, target: Path) -> str:
    origins = (
        f"# {key} stands in for a formula, at the measured distance {distance:.1e}.\n"
        for key, distance in scheme.distances.items()
    )
    formulas = (f"# {printable(line)}\n" for line in scheme.function_lines())
    credit = f"Stand-ins for {scheme.source or scheme.name}"
    ordinary = replace(scheme, name=printable(target.stem), source=credit)
    return "".join([*origins, "# As written:\n", *formulas, "\n", scheme_to_toml(ordinary)])


def _copy(location: Location, original: Scheme, target: Path) -> str:
    found = locate("scheme", location)
    path = builtin_path("scheme", found) if isinstance(found, str) else found
    text = unsealed(_OLD_GUIDE.sub("", read_text(path)[0]))
    written = {fold(key): value for key, value in parse_toml(text).items()}
    changes = {
        "name": printable(target.stem),
        "source": f"Adapted from {original.source or original.name}",
    }
    if isinstance(reference := written["model"], str):
        model = locate("model", reference, path.parent)
        if isinstance(model, Path) and not Path(reference).is_absolute():
            changes["model"] = _path_from(target.parent, model)
    absent = [_line(key, value) + "\n" for key, value in changes.items() if key not in written]
    if "format" not in written and not migration_notes(original.notes):
        absent.insert(0, f"format = {FORMAT}\n")  # What its user adds must have one reading.
    present = {key: value for key, value in changes.items() if key in written}
    return "".join(absent) + _replaced(text, present)


def _target(name: Location) -> Path:
    text = os.fspath(name) if isinstance(name, str | os.PathLike) else ""
    if os.path.basename(text).strip(". ") in ("", "toml"):
        raise InputError(f"name: expected a name for the file, such as mine, not {quoted(name)}")
    return Path(text if text.lower().endswith(".toml") else f"{text}.toml")


def _path_from(folder: Path, model: Path) -> str:
    try:
        path = Path(os.path.relpath(model.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On Windows, no relative path leads to another drive.
        return model.resolve().as_posix()
    return path if "." in path else f"./{path}"  # A bare word could be a built-in model.


def _replaced(text: str, values: Mapping[str, str]) -> str:
    """Keys of the top level come before every table, so the first line with a key is the one."""
    left = dict(values)

    def replacement(match: re.Match[str]) -> str:
        key = match["key"] and fold(next(iter(parse_toml(f"{match['key']} = 0"))))
        return _line(key, left.pop(key)) if key in left else match[0]

    return _KEY_AND_TEXT.sub(replacement, text)


def _line(key: str, value: str) -> str:
    return f"{key} = {toml_string(value)}"
