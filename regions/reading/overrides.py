"""A loaded scheme with other parameters or functions, read again from what its author wrote."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace

from regions.claim.as_written import Written, names_in
from regions.claim.scheme import Scheme
from regions.errors import InputError, at, quoted
from regions.formulas.notation import plain_name
from regions.formulas.scope import Scope
from regions.reading.fields import table
from regions.reading.function_table import given_functions
from regions.reading.migration import migration_notes
from regions.reading.model_file import model_from_dict
from regions.reading.scheme_file import scheme_from_dict
from regions.spelling import find_name, find_sign, suggestion


def reread(
    scheme: Scheme,
    written: Written,
    overrides: Mapping[str, object] | None = None,
    approximate: object = False,
) -> Scheme:
    """The scheme with these parameters and functions in place of its own."""
    document = {
        # If the parameters are lost, the model keeps the values that they had.
        "model": scheme.model if written.parameters else replace(scheme.model, written=None),
        "alpha": written.alpha or scheme.alpha,
        "approximate": scheme.tolerance or False,
        "parameters": written.parameters,
        "functions": written.functions,
    }
    read = scheme_from_dict(document, scheme.label, None, overrides, approximate)
    notes = tuple(dict.fromkeys([*migration_notes(scheme.notes), *read.notes]))
    return replace(read, name=scheme.name, source=scheme.source, origin=scheme.origin, notes=notes)


def without_stale_model(scheme: Scheme) -> Scheme:
    """After `dataclasses.replace`, what was written may describe another model, and is dropped."""
    if not (written := scheme.model.written):
        return scheme
    with suppress(InputError):
        if model_from_dict(written, scope=Scope(scheme.parameters)) == scheme.model:
            return scheme
    return replace(scheme, model=replace(scheme.model, written=None))


def overridden(
    scheme: Scheme, parameters: Mapping[str, object], functions: object, approximate: object = False
) -> Scheme:
    """Other functions are no longer their source's, so the name and the credit say so.

    They may bring new parameters.
    """
    written = scheme.as_written
    with at("functions"):
        changed = {key: e.written for key, e in given_functions(functions, scheme.model).items()}
    # What is given under a sign replaces all of that sign's functions.
    signs = {find_sign(key, scheme.model.signs) for key in table(functions)}
    kept = {key: f for key, f in written.functions.items() if key.partition(".")[0] not in signs}
    if changed and not scheme.name.endswith(" (changed)"):
        credit = f"Adapted from {scheme.source or scheme.name}"
        scheme = replace(scheme, name=f"{scheme.name} (changed)", source=credit)
    known = written.parameters
    new = {k: v for k, v in parameters.items() if changed and not find_name(plain_name(k), known)}
    written = replace(written, parameters={**known, **new}, functions=kept | changed)
    read = reread(scheme, written, parameters, approximate)
    for name in new:
        if not any(plain_name(name) in names_in(tree) for tree in read.as_written.trees.values()):
            advice = suggestion(name, known) if known else "the scheme has no parameters"
            raise InputError(f"no function uses the new parameter {quoted(name)}; {advice}")
    if new:
        _require_unused(scheme, new, kept)
    return read


def _require_unused(scheme: Scheme, new: Mapping[str, object], kept: Collection[str]) -> None:
    """A new name such as e or ab could change what the rest of the scheme is read as."""
    written = scheme.as_written
    parameters = {**written.parameters, **new}
    with suppress(InputError):
        # The functions that are replaced may mean anything, so they are given as pieces.
        functions = {**scheme.functions, **{key: written.function(key) for key in kept}}
        again = reread(scheme, replace(written, parameters=parameters, functions=functions))
        same_claim = (again.model, again.alpha) == (scheme.model, scheme.alpha)
        if same_claim and all(again.tree(key) == scheme.tree(key) for key in kept):
            return
    names = " or ".join(map(quoted, new))
    raise InputError(f"the new parameter {names} would change the scheme's own formulas; rename it")
