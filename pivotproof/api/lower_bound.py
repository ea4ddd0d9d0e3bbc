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
from pivotproof.api.load import Number
from pivotproof.files import Location, write_certificate
from regions.analyses.protocol import Model
from regions.claim.triangle import Triangle
from regions.clock import Deadline, Progress, silent
from regions.errors import InputError, quoted
from regions.formulas.exact import exact_number
from regions.spelling import find_sign
from verify.lower_bound.bound import LowerBound, bound_from, find_bound


def lower_bound(
    model: Model | Location,
    alpha: Number | None = None,
    *,
    configurations: Iterable[Triangle | Mapping[str, Any]] | None = None,
    certificate: Location | None = None,
    timeout: float | None = None,
    progress: Progress = silent,
) -> LowerBound:
    """Decide whether no functions at all pass at `alpha`; with none, find the largest such α.

    It finds the triangles itself, unless `configurations` gives them, each with its `signs`,
    `lengths` and perhaps `weights`. Their pair inequalities are added.

    >>> bound = lower_bound("classical", 1.9)
    >>> bound.verdict, len(bound.configurations) < 8
    ('proved', True)
    >>> lower_bound("chromatic", 2.15).verdict
    'refuted'
    """
    deadline = Deadline.after(seconds(timeout))
    level, chosen = factor_or_none(alpha), model_of(model)
    require_applicable(chosen, "lower-bound")
    origin = "" if isinstance(model, Model) else os.fspath(model)
    target = certificate_file(certificate, origin)
    if configurations is None:
        result = find_bound(chosen, level, deadline, progress)
    elif level is None:
        raise InputError("alpha: give the factor that these configurations should exclude")
    else:
        triangles = [_triangle(entry, chosen) for entry in configurations]
        result = bound_from(chosen, level, triangles, deadline)
    if target is not None and result.certificate is not None:
        write_certificate(target, result.certificate)
    return replace(result, notes=(*chosen.notes, *result.notes))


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
