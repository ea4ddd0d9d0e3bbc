"""A loaded scheme with other parameters or functions, read again from what its author wrote."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from regions.claim.as_written import Written
from regions.claim.scheme import Scheme
from regions.errors import at
from regions.reading.fields import table
from regions.reading.function_table import given_functions
from regions.reading.migration import migration_notes
from regions.reading.scheme_file import scheme_from_dict
from regions.spelling import find_sign


def reread(
    scheme: Scheme,
    written: Written,
    overrides: Mapping[str, object] | None = None,
    approximate: object = False,
) -> Scheme:
    """The scheme with these parameters and functions in place of its own."""
    document = {
        "model": scheme.model,
        "alpha": scheme.alpha,
        "approximate": scheme.tolerance or False,
        "parameters": written.parameters,
        "functions": written.functions,
    }
    read = scheme_from_dict(document, scheme.origin or scheme.name, None, overrides, approximate)
    notes = tuple(dict.fromkeys([*migration_notes(scheme.notes), *read.notes]))
    return replace(read, name=scheme.name, source=scheme.source, origin=scheme.origin, notes=notes)


def overridden(
    scheme: Scheme, parameters: Mapping[str, object], functions: object, approximate: object = False
) -> Scheme:
    """Other functions are no longer their source's, so the name and the credit say so."""
    written = scheme.as_written
    with at("functions"):
        changed = {key: e.written for key, e in given_functions(functions, scheme.model).items()}
    # What is given under a sign replaces all of that sign's functions.
    signs = {find_sign(key, scheme.model.signs) for key in table(functions)}
    kept = {key: f for key, f in written.functions.items() if key.partition(".")[0] not in signs}
    if changed and not scheme.name.endswith(" (changed)"):
        credit = f"Adapted from {scheme.source or scheme.name}"
        scheme = replace(scheme, name=f"{scheme.name} (changed)", source=credit)
    return reread(scheme, Written(written.parameters, kept | changed), parameters, approximate)
