"""`load`: from a name, a path or a dictionary to a scheme that is fit to be certified."""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any, SupportsFloat

from pivotproof.files import Location
from regions.analyses.protocol import Model
from regions.claim.scheme import Scheme
from regions.errors import InputError, at, printable, quoted
from regions.formulas.notation import plain_name
from regions.reading.catalogue import load_scheme
from regions.reading.fields import table
from regions.reading.function import read_constant
from regions.reading.overrides import overridden, without_stale_model
from regions.reading.scheme_file import scheme_from_dict
from regions.spelling import find_name
from verify.verdicts.validity import validate

# Text, int, float, Fraction, Decimal or SymPy Rational. Each is read exactly.
Number = str | SupportsFloat


# A built-in name, a path, a dictionary in the shape of a scheme file, or a loaded scheme.
SchemeLike = Scheme | Location | Mapping[str, Any]

_RANGE = re.compile(r"[\[(]([^,()]+),([^,()]+)[\])]|([^:]+):([^:]+)|([^:]+?)\.\.([0-9][^:]*)")


def load(
    scheme: SchemeLike,
    *,
    parameters: Mapping[Any, Number] | None = None,
    functions: Mapping[str, Any] | None = None,
    approximate: bool | Number = False,
) -> Scheme:
    """Read a scheme, with `parameters` and `functions` in place of its own.

    A function is written as in a file, or as a SymPy expression in x, and may use new parameters.
    With `approximate`, one that is no piecewise polynomial gets a stand-in; a number in place of
    True is the tolerance. Raises InputError for a scheme that cannot be read, or has a value
    outside [0, 1].

    >>> scheme = load("fan-lee-lee-chromatic", parameters={"a": 0.2})
    >>> scheme.alpha, scheme.parameters["a"]
    (Fraction(43, 20), Fraction(1, 5))
    >>> from fractions import Fraction
    >>> print(load(scheme, functions={"neutral": "x^2"}).functions["neutral"](Fraction(1, 2)))
    1/4
    """
    overrides = {
        name: _one_value(name, value)
        for name, value in _table(parameters or {}, "parameters").items()
    }
    later: Mapping[str, object] = {}
    try:
        read = _read(scheme, overrides, approximate)
    except InputError:
        if not (functions and overrides):
            raise
        read, later = _read(scheme, {}, approximate), overrides  # Some may be the functions' own.
    if functions:
        read = overridden(read, later, _table(functions, "functions"))
        read = replace(read, notes=(*read.notes, *_case_notes(overrides, read)))
    validate(read)
    return read


def _case_notes(names: Iterable[str], scheme: Scheme) -> Iterator[str]:
    """Beside new functions, a name in another case may have been meant as a new parameter."""
    for name in map(plain_name, names):
        if (known := find_name(name, scheme.parameters)) != name:
            yield f"{name} is the scheme's own parameter {known}, which is set in all its functions"


def _read(scheme: SchemeLike, overrides: Mapping[str, object], approximate: object) -> Scheme:
    if isinstance(scheme, str | os.PathLike):
        return load_scheme(scheme, overrides, approximate)
    if isinstance(scheme, Mapping):
        document = {  # A model that was read already keeps the values that it was read with.
            key: replace(value, written=None) if isinstance(value, Model) else value
            for key, value in _table(scheme, "scheme").items()
        }
        return scheme_from_dict(document, "scheme", None, overrides, approximate)
    if not isinstance(scheme, Scheme):
        raise InputError(
            f"scheme: expected a name, a path, a dictionary or a Scheme, not {quoted(scheme)}"
        )
    scheme = without_stale_model(scheme)
    return overridden(scheme, overrides, {}, approximate) if overrides or approximate else scheme


def range_ends(text: str) -> tuple[str, str] | None:
    """The ends of a range such as 0.1:0.2, [0.1, 0.2] or 0.1..0.2."""
    if not (ends := _RANGE.fullmatch(text.strip())):
        return None
    low, high = (end.strip() for end in ends.groups() if end is not None)
    return low, high


def _one_value(name: str, value: object) -> Fraction:
    if isinstance(value, str) and (ends := range_ends(value)):
        raise InputError(
            f"parameter {printable(name)}: expected one number, not the range {quoted(value)}; "
            f"to prove a range, give {quoted(f'--over {name}=' + ':'.join(ends))}"
        )
    return read_constant(value, f"parameter {name}")


def plain_values(data: object) -> object:
    """With text in place of SymPy's symbols and expressions."""
    if "sympy" not in sys.modules:  # Then nothing here is SymPy's, and its import is slow.
        return data
    from regions.formulas.sympy_input import without_sympy

    return without_sympy(data)


def _table(data: object, place: str) -> dict[str, object]:
    with at(place):
        return table(plain_values(data))
