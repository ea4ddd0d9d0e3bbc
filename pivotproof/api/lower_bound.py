"""`lower_bound`: prove that no rounding functions pass a model's analysis at α."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from pivotproof.api.arguments import (
    certificate_file,
    factor_or_none,
    model_of,
    require_applicable,
    seconds,
)
from pivotproof.api.load import Number, SchemeLike
from pivotproof.api.start import fixed_signs, starting_scheme
from pivotproof.files import Location, write_certificate
from regions.analyses.protocol import Model
from regions.claim.triangle import Triangle
from regions.clock import Deadline, Progress, silent, time_limit
from regions.errors import InputError, quoted
from regions.formulas.exact import exact_number
from regions.reading.migration import migration_notes
from regions.spelling import find_sign
from verify.lower_bound.bound import bound_from, find_bound
from verify.lower_bound.result import LowerBound

WHY_ONLY_PIVOT = (
    "A lower bound tries every value of the functions at a few lengths. That cannot rule out "
    "features, of which a scheme may have any number, with values of any size."
)
NONE_KEPT = "No function is fixed, so this is about all functions. To keep one, give --fix."


def lower_bound(
    model: Model | Location | None = None,
    alpha: Number | None = None,
    *,
    start: SchemeLike | None = None,
    fix: Iterable[str] = (),
    configurations: Iterable[Triangle | Mapping[str, Any]] | None = None,
    certificate: Location | None = None,
    timeout: float | None = None,
    parameters: Mapping[Any, Number] | None = None,
    approximate: bool | Number = False,
    progress: Progress = silent,
) -> LowerBound:
    """Decide whether no functions at all pass at `alpha`; with none, find the largest such α.

    The signs in `fix` keep their functions from `start`, as in `search`. The answer is then only
    about functions that include those. The `model` is by default that of `start`.

    It finds the triangles itself, unless `configurations` gives them, each with its `signs`,
    `lengths` and perhaps `weights`. Their pair inequalities are added.

    >>> bound = lower_bound("classical", 1.9)
    >>> bound.verdict, len(bound.configurations) < 8
    ('proved', True)
    >>> lower_bound("chromatic", 2.15).verdict
    'refuted'
    >>> lower_bound("chromatic", 2.14, start="fan-lee-lee-chromatic", fix="plus").verdict
    'proved'
    """
    deadline = Deadline.after(seconds(timeout))
    if start is None and model is not None:  # The certificate spells the model as it was given.
        chosen = _applicable(model_of(model))
        first = starting_scheme(chosen, None, parameters, approximate)
    else:
        with time_limit(deadline.left):
            first = starting_scheme(model, start, parameters, approximate)
        chosen = _applicable(first.model)
    level = factor_or_none(alpha, first)
    fixed = {sign: first.functions[sign] for sign in fixed_signs(fix, chosen)}
    origin = "" if isinstance(model, Model | None) else os.fspath(model)
    target = certificate_file(certificate, origin)
    if configurations is None:
        result = find_bound(chosen, first, fixed, level, deadline, progress)
    elif level is None:
        raise InputError("alpha: give the factor that these configurations should exclude")
    else:
        triangles = [_triangle(entry, chosen) for entry in configurations]
        result = bound_from(chosen, level, triangles, deadline, fixed)
    write_certificate(target, result.certificate)
    notes = (*dict.fromkeys(chosen.notes + migration_notes(first.notes)), *result.notes)
    if start is not None and not fixed:
        notes = (NONE_KEPT, *notes)
    return replace(result, start=first, fixed=fixed, notes=notes)


def _applicable(model: Model) -> Model:
    require_applicable(model, "lower-bound", why=WHY_ONLY_PIVOT)
    return model


def _triangle(entry: Triangle | Mapping[str, Any], model: Model) -> Triangle:
    rows = entry.to_json() if isinstance(entry, Triangle) else entry
    try:
        signs = tuple(find_sign(str(sign), model.signs) or str(sign) for sign in rows["signs"])
        lengths, weights = (
            tuple(exact_number(value, "configurations") for value in row)
            for row in (rows["lengths"], rows.get("weights", [1] * len(signs)))
        )
    except (KeyError, TypeError):
        raise InputError(f"configurations: expected signs and lengths in {quoted(entry)}") from None
    triangle = Triangle(signs, lengths, weights)
    if not triangle.occurs_in(model):
        raise InputError(f"configurations: {quoted(entry)} is no triangle or pair of this model")
    return triangle
