"""Schemes from files and dictionaries. docs/schemes.md describes the format."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TypeVar

from regions import limits
from regions.algebra.piecewise import Piecewise
from regions.analyses.protocol import Model
from regions.claim.as_written import Written
from regions.claim.scheme import Scheme
from regions.claim.signs import is_feature
from regions.errors import InputError, at, quoted
from regions.formulas.ambiguity import Source
from regions.formulas.exact import exact_number
from regions.formulas.expansion import Parameters
from regions.formulas.notation import KEYWORDS, plain_name
from regions.formulas.scope import NO_SCOPE, Scope
from regions.formulas.tokens import Tokens
from regions.limits import within
from regions.reading.fields import SCHEME_KEYS, check_format, label, record, table
from regions.reading.function import read_constant, read_function
from regions.reading.function_table import Entry, all_functions
from regions.reading.migration import Migration
from regions.reading.model_file import load_model, model_from_dict
from regions.spelling import find_name, suggestion

Read = TypeVar("Read")
FINEST, TOLERANCE, COARSEST = (Fraction(1, 10**digits) for digits in (12, 5, 1))
"""How far a stand-in may be from its formula."""


def scheme_from_dict(
    data: object,
    origin: str,
    base_dir: str | os.PathLike[str] | None = None,
    overrides: Mapping[str, object] | None = None,
    approximate: object = False,
) -> Scheme:
    """The scheme that a dictionary in the shape of a scheme file describes.

    `origin` starts every message, a model's path starts at `base_dir`, and `overrides` replace
    the values of parameters. `approximate` is as in a file; a number replaces the file's own.
    """
    with at(origin):
        document = table(data)
        stated_format = check_format(document)
        if "edges" in document and "functions" not in document:
            raise InputError('this is a model; name it in a scheme file, as model = "PATH"')
        fields = record(document, ["model", "functions"], SCHEME_KEYS)
        read_model = partial(_read_model, fields["model"], base_dir, stated_format)
        uses_parameters = isinstance(fields["model"], Model) and fields["model"].written
        model = None if uses_parameters else _without_parameters(read_model, fields)
        newer = model is None or model.analysis.first_format > 1
        migration = Migration(
            stated_format, newer or bool(fields.get("approximate") or approximate)
        )
        stated = migration.respelled(fields.get("approximate"), (), "approximate")
        tolerance = _tolerance(stated, approximate)
        definitions = _definitions(fields.get("parameters", {}), overrides or {})
        for name, value in definitions.items():
            definitions[name] = migration.respelled(value, definitions, f"parameters.{name}")
        parameters = _read_parameters(definitions)
        if model is None or parameters:
            model = _with_parameters(model, partial(read_model, Scope(parameters)), migration)
        alpha, formula = _read_alpha(fields, parameters, migration)
        model.analysis.require_factor(alpha)
        with at("functions"):
            given = all_functions(fields["functions"], model, parameters)
        for key, (place, written) in given.items():
            given[key] = Entry(place, migration.respelled(written, ["x", *parameters], place))
        copies = {key: deepcopy(entry.written) for key, entry in given.items()}
        text = Written(definitions, copies, alpha=formula)
        functions, notes, stand_ins, trees = {}, [*model.notes, *migration.notes], {}, {}
        for key, (place, _) in given.items():
            with at(f"functions.{place}"):
                read = read_function(text.function(key), parameters, tolerance, not is_feature(key))
            functions[key], remarks, stand_in, tree = read
            if tree:
                trees[key] = tree
            if stand_in:
                stand_ins[key] = stand_in
                remarks = [_stand_in_note(functions[key], stand_in.distance), *remarks]
            remarks += model.analysis.remarks(read.function, "stand-in" if stand_in else "function")
            notes += [note for remark in remarks if (note := f"{place}: {remark}") not in notes]
        name = label(fields.get("name", os.path.basename(origin).removesuffix(".toml")), "name")
        source = label(fields.get("source", ""), "source")
        not_plain = {key for key, entry in given.items() if entry.place in migration.not_plain}
        not_plain |= {place for place in migration.not_plain if place.startswith("parameters.")}
        return Scheme(
            name,
            model,
            functions,
            alpha,
            parameters,
            tuple(notes),
            source,
            origin,
            replace(text, trees=trees, meaning=(dict(parameters), dict(functions), set(stand_ins))),
            tolerance,
            stand_ins,
            frozenset(not_plain),
        )


def _tolerance(*choices: object) -> Fraction | None:
    """The last number among the values of `approximate`, or the default if one is just true."""
    numbers = [exact_number(c, "approximate") for c in choices if not isinstance(c, bool | None)]
    if not all(FINEST <= number <= COARSEST for number in numbers):
        raise InputError("approximate: expected true, false, or a tolerance from 1e-12 to 0.1")
    return numbers[-1] if numbers else TOLERANCE if any(choices) else None


def _without_parameters(read: Callable[[], Read], fields: Mapping[str, object]) -> Read | None:
    """Read a model or a factor as formats 1 and 2 did. None if it may need the parameters."""
    try:
        return read()
    except InputError:
        if not fields.get("parameters"):
            raise
    return None


def _with_parameters(plain: Model | None, read: Callable[[], Model], migration: Migration) -> Model:
    """A model can have two readings: without a parameter P, a P in it is the letter p."""
    if plain is None:
        return read()
    with suppress(InputError):
        if read() == plain:
            return plain
    if migration.file_format > 2:
        return read()
    migration.note(
        "model: a name in it is a parameter only with format = 3 at the top of the scheme. As in "
        f"format {migration.file_format}, it is read as the model's own letters, in lower case"
    )
    return plain


def _read_model(
    value: object,
    base_dir: str | os.PathLike[str] | None,
    file_format: int,
    scope: Scope = NO_SCOPE,
) -> Model:
    with at("model"):
        if isinstance(value, Model):
            return model_from_dict(value.written, scope=scope) if value.written else value
        if isinstance(value, Mapping):  # Up to format 2, a [model] table has a format of its own.
            return model_from_dict(value, "custom", file_format if file_format > 2 else 1, scope)
        if isinstance(value, str | os.PathLike):
            return load_model(value, base_dir, scope)
        raise InputError(f"expected a built-in model's name or a file's path, not {quoted(value)}")


def _read_alpha(
    fields: Mapping[str, object], parameters: Parameters, migration: Migration
) -> tuple[Fraction | None, str | None]:
    """The factor, and its text if that uses parameters."""
    if (written := fields.get("alpha")) is None:
        return None, None
    formula = None
    alpha = _without_parameters(
        lambda: exact_number(migration.respelled(written, (), "alpha"), "alpha"), fields
    )
    if alpha is None:
        written = migration.respelled(written, parameters, "alpha")
        alpha, formula = exact_number(written, "alpha", parameters), str(written)
    if alpha <= 0:
        raise InputError(f"alpha: a factor is positive, but this is {alpha}")
    return alpha, formula


def _definitions(data: object, overrides: Mapping[str, object]) -> dict[str, object]:
    written: dict[str, object] = {}
    with at("parameters"):
        given = table(data)
        within(len(given), "parameters", limits.PARAMETERS)
        for key, value in given.items():
            name = plain_name(key)
            if not re.fullmatch(r"[A-Za-z]\w{0,39}", name, re.ASCII):
                raise InputError(f"{quoted(key)} is no name; use a letter, then letters or digits")
            if name.lower() in ("x", *KEYWORDS):
                raise InputError(f"{quoted(key)} already has a meaning in formulas; rename it")
            if name in written:
                raise InputError(f"{quoted(name)} is given twice")
            written[name] = value
    changed: set[str] = set()
    for key, value in table(overrides).items():
        if not (known := find_name(plain_name(key), written)):
            advice = suggestion(key, written) if written else "this scheme has no parameters"
            raise InputError(f"cannot set the unknown parameter {quoted(key)}; {advice}")
        if known in changed:
            raise InputError(f"the parameter {quoted(known)} is set twice")
        changed.add(known)
        written[known] = value
    return written


def _read_parameters(written: Mapping[str, object]) -> Parameters:
    """Each value may use the parameters above it, and follows them when they are overridden."""
    parameters: dict[str, Fraction] = {}
    for name, value in written.items():
        with at(f"parameters.{name}"):
            # Names are looked up among all parameters, or a later `A` would read as an earlier `a`.
            for token in Tokens(Source(value), written).symbols if isinstance(value, str) else ():
                if token in written and token not in parameters:
                    raise InputError(f"{quoted(token)} has no value yet; define it further up")
        parameters[name] = read_constant(value, f"parameters.{name}", parameters)
    return parameters


def _stand_in_note(function: Piecewise, distance: float) -> str:
    pieces = f"{len(function.pieces)} polynomial piece{'s' if len(function.pieces) > 1 else ''}"
    return (
        f"results are about a stand-in of {pieces}, and not about the formula as written; "
        f"the greatest distance measured between them is {distance:.1e}"
    )
