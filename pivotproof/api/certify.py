"""`certify`: prove or refute that a scheme has a factor."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, overload

from pivotproof.api.arguments import (
    certificate_file,
    claimed_factor,
    factor_of,
    report_file,
    seconds,
)
from pivotproof.api.cut_off import noting_cut_offs
from pivotproof.api.grid import Range, read_ranges
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location, write_certificate
from regions.claim.family import Family
from regions.claim.scheme import Scheme
from regions.clock import Deadline, TimeLimit, time_limit
from verify.family.certify import FamilyCertification, certify_family, family_notes
from verify.family.freeing import family_of
from verify.verdicts.certify import OUT_OF_TIME, Certification, certify_scheme, notes_on

if TYPE_CHECKING:
    from concurrent.futures import Executor


@overload
def certify(
    scheme: SchemeLike, alpha: Number | None = None, *, over: None = None, **options: Any
) -> Certification: ...
@overload
def certify(
    scheme: SchemeLike, alpha: Number | None = None, *, over: Mapping[str, Range], **options: Any
) -> FamilyCertification: ...
def certify(  # type: ignore[misc]
    scheme: SchemeLike,
    alpha: Number | None = None,
    *,
    over: Mapping[str, Range] | None = None,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    certificate: Location | None = None,
    report: Location | None = None,
    timeout: float | None = None,
    executor: Executor | None = None,
) -> Certification | FamilyCertification:
    """Decide whether the scheme has the factor `alpha`, by default the one that it claims.

    With `over`, the claim is for all values of those parameters, each in a closed range such as
    "0.04:0.19" or (0.04, 0.19). `alpha` may be a formula in the parameters.
    If it is proved, the certificate is also written to the file `certificate`. Whatever the
    verdict, a page about it is written to the file `report`: LaTeX for .tex, Markdown for .md.
    After `timeout` seconds the verdict is "undecided". An `executor` shares out the proof and its
    replay, and changes no result.

    >>> certify("fan-lee-lee-pseudometric", "10/3").verdict
    'proved'
    >>> result = certify("fan-lee-lee-chromatic", 2.14)
    >>> result.verdict, result.witness.ratio > result.alpha
    ('refuted', True)
    >>> certify("charikar-gao", "2/a", over={"a": "1/10:1/2"}).headline
    'Proved: these functions give 2/a for all a in [0.1, 0.5].'
    """
    with time_limit(seconds(timeout)) as deadline:
        scheme = load(scheme, parameters=parameters, approximate=approximate)
        family = None
        if over:
            ranges = read_ranges(over, scheme.parameters, parameters or ())
            family = family_of(scheme, ranges, claimed_factor(scheme, alpha))
    factor = Fraction(1) if family else factor_of(scheme, alpha)
    target = certificate_file(certificate, scheme.origin)
    page = report_file(report, scheme.origin, target)
    result = (
        _family_verdict(family, deadline, executor)
        if family
        else _verdict(scheme, factor, deadline, executor)
    )
    if target is not None and result.certificate is not None:
        write_certificate(target, result.certificate)
    if page is not None:
        from pivotproof.api.scheme_report import write_scheme_report

        write_scheme_report(page, result, timeout)
    return result


def _verdict(
    scheme: Scheme, alpha: Fraction, deadline: Deadline, executor: Executor | None
) -> Certification:
    try:
        with time_limit(deadline.left):
            result = certify_scheme(scheme, alpha, timeout=deadline.left, executor=executor)
    except TimeLimit:
        result = Certification(scheme, alpha, "undecided", notes=(*notes_on(scheme), OUT_OF_TIME))
    return noting_cut_offs(result, deadline.left)


def _family_verdict(
    family: Family, deadline: Deadline, executor: Executor | None
) -> FamilyCertification:
    try:
        with time_limit(deadline.left):
            return certify_family(family, deadline, executor)
    except TimeLimit:
        return FamilyCertification(family, "undecided", notes=(*family_notes(family), OUT_OF_TIME))
