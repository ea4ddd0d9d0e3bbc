"""`factor`: the best factor that given functions have."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any, overload

from pivotproof.api.arguments import bracket_width, certificate_file, seconds
from pivotproof.api.grid import Range, read_ranges
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location, write_certificate
from regions.algebra.piecewise import Interval
from regions.claim.scheme import Scheme
from regions.clock import Deadline, TimeLimit, time_limit
from regions.errors import InputError
from verify.factor import TOLERANCE, Factor, best_factor
from verify.family.formulas import FamilyFactor, factor_formulas
from verify.family.freeing import family_of
from verify.verdicts.certify import OUT_OF_TIME, notes_on
from verify.verdicts.validity import validate_family


@overload
def factor(
    scheme: SchemeLike, tolerance: Number = ..., *, over: None = None, **options: Any
) -> Factor: ...
@overload
def factor(
    scheme: SchemeLike, tolerance: Number = ..., *, over: Mapping[str, Range], **options: Any
) -> FamilyFactor: ...
def factor(  # type: ignore[misc]
    scheme: SchemeLike,
    tolerance: Number = TOLERANCE,
    *,
    over: Mapping[str, Range] | None = None,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    certificate: Location | None = None,
    timeout: float | None = None,
) -> Factor | FamilyFactor:
    """Bracket the factor within `tolerance`, and give it exactly where it is a simple rational.

    The certificate of the upper bound is also written to the file `certificate`.
    With one parameter's range in `over`, the factor is given by formulas in it. Each part of the
    range has its own certificate; if there are several, the files are numbered.

    >>> result = factor("charikar-gao")
    >>> print(result.upper, result.exact, result.tight[0])
    6 True (−, +, −) with weights (1, 1, 0) at (1, 1/3, 2/3), as a limit
    >>> [part.factor for part in factor("charikar-gao", over={"a": "1/10:3/5"}).formulas]
    ['2/a', '2/(1 - a)']
    """
    width = bracket_width(tolerance)
    with time_limit(seconds(timeout)) as deadline:
        scheme = load(scheme, parameters=parameters, approximate=approximate)
        target = certificate_file(certificate, scheme.origin)
        if over:
            formulas = _over(
                scheme, read_ranges(over, scheme.parameters, parameters or ()), width, deadline
            )
            return formulas if target is None else _written(formulas, target)
    result = factor_within(scheme, deadline.left, width)
    if target is not None and result.certificate is not None:
        write_certificate(target, result.certificate)
    return result


def _over(
    scheme: Scheme, ranges: Mapping[str, Interval], width: Fraction, deadline: Deadline
) -> FamilyFactor:
    if len(ranges) > 1:
        raise InputError("over: a formula is found for one parameter; give the others with --set")
    if any(on.low == on.high for on in ranges.values()):
        raise InputError("over: the two ends are equal; --set gives a parameter one value")
    validate_family(family := family_of(scheme, ranges, 1))
    return factor_formulas(family, width, deadline)


def _written(result: FamilyFactor, target: Path) -> FamilyFactor:
    proofs = [part.certificate for part in result.parts if part.certificate]
    numbered = (target.with_stem(f"{target.stem}-{k}") for k, _ in enumerate(proofs, 1))
    files = (target,) if len(proofs) == 1 else tuple(numbered)
    for path in files:
        certificate_file(path, result.scheme.origin)
    for path, proof in zip(files, proofs, strict=True):
        write_certificate(path, proof)
    return replace(result, files=files)


def factor_within(scheme: Scheme, timeout: float | None, width: Fraction = TOLERANCE) -> Factor:
    """`best_factor`, stopped in time even if stating the inequalities is what takes long."""
    try:
        with time_limit(timeout):
            return best_factor(scheme, width, timeout=timeout)
    except TimeLimit:
        notes = (*notes_on(scheme), OUT_OF_TIME)
        return Factor(scheme, "undecided", None, None, False, None, notes=notes)
