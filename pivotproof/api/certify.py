"""`certify`: prove or refute that a scheme has a factor."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from pivotproof.api.arguments import certificate_file, report_file, seconds
from pivotproof.api.cut_off import noting_cut_offs
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location, write_certificate
from regions.clock import TimeLimit, time_limit
from regions.errors import InputError
from regions.formulas.exact import exact_number
from verify.verdicts.certify import OUT_OF_TIME, Certification, certify_scheme, notes_on

if TYPE_CHECKING:
    from concurrent.futures import Executor


def certify(
    scheme: SchemeLike,
    alpha: Number | None = None,
    *,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    certificate: Location | None = None,
    report: Location | None = None,
    timeout: float | None = None,
    executor: Executor | None = None,
) -> Certification:
    """Decide whether the scheme has the factor `alpha`, by default the one that it claims.

    If it is proved, the certificate is also written to the file `certificate`. Whatever the
    verdict, a page about it is written to the file `report`.
    After `timeout` seconds the verdict is "undecided". An `executor` shares out the proof and its
    replay, and changes no result.

    >>> certify("fan-lee-lee-pseudometric", "10/3").verdict
    'proved'
    >>> result = certify("fan-lee-lee-chromatic", 2.14)
    >>> result.verdict, result.witness.ratio > result.alpha
    ('refuted', True)
    """
    with time_limit(seconds(timeout)) as deadline:
        scheme = load(scheme, parameters=parameters, approximate=approximate)
    factor = scheme.alpha if alpha is None else exact_number(alpha, "alpha")
    if factor is None:
        raise InputError(
            f"{scheme.origin or scheme.name}: alpha: no factor is claimed; "
            "add a line such as `alpha = 2.15` at the top of the file, or give --alpha"
        )
    target = certificate_file(certificate, scheme.origin)
    page = report_file(report, scheme.origin, target)
    try:
        with time_limit(deadline.left):
            result = certify_scheme(scheme, factor, timeout=deadline.left, executor=executor)
    except TimeLimit:
        result = Certification(scheme, factor, "undecided", notes=(*notes_on(scheme), OUT_OF_TIME))
    result = noting_cut_offs(result, deadline.left)
    if target is not None and result.certificate is not None:
        write_certificate(target, result.certificate)
    if page is not None:
        from pivotproof.api.scheme_report import write_scheme_report

        write_scheme_report(page, result, timeout)
    return result
