"""`factor`: the best factor that given functions have."""

from collections.abc import Mapping
from fractions import Fraction

from pivotproof.api.arguments import bracket_width, certificate_file, seconds
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location, write_certificate
from regions.claim.scheme import Scheme
from regions.clock import TimeLimit, time_limit
from verify.factor import TOLERANCE, Factor, best_factor
from verify.verdicts.certify import OUT_OF_TIME, notes_on


def factor(
    scheme: SchemeLike,
    tolerance: Number = TOLERANCE,
    *,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    certificate: Location | None = None,
    timeout: float | None = None,
) -> Factor:
    """Bracket the factor within `tolerance`, and give it exactly where it is a simple rational.

    The certificate of the upper bound is also written to the file `certificate`.

    >>> result = factor("charikar-gao")
    >>> print(result.upper, result.exact, result.tight[0])
    6 True (−, +, −) with weights (1, 1, 0) at (1, 1/3, 2/3), as a limit
    """
    width = bracket_width(tolerance)
    with time_limit(seconds(timeout)) as deadline:
        scheme = load(scheme, parameters=parameters, approximate=approximate)
    target = certificate_file(certificate, scheme.origin)
    result = factor_within(scheme, deadline.left, width)
    if target is not None and result.certificate is not None:
        write_certificate(target, result.certificate)
    return result


def factor_within(scheme: Scheme, timeout: float | None, width: Fraction = TOLERANCE) -> Factor:
    """`best_factor`, stopped in time even if stating the inequalities is what takes long."""
    try:
        with time_limit(timeout):
            return best_factor(scheme, width, timeout=timeout)
    except TimeLimit:
        notes = (*notes_on(scheme), OUT_OF_TIME)
        return Factor(scheme, "undecided", None, None, False, None, notes=notes)
