"""`leeway`: how much room a scheme has."""

from collections.abc import Mapping

from pivotproof.api.arguments import (
    bracket_width,
    certificate_file,
    chance_key,
    claimed_factor,
    factor_of,
    seconds,
)
from pivotproof.api.grid import parameter_named
from pivotproof.api.leeway_overview import LeewayOverview, leeway_overview
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location, write_certificate
from regions.algebra.piecewise import UNIT
from regions.claim.scheme import Scheme
from regions.clock import time_limit
from regions.errors import InputError
from regions.formulas.exact import exact_number
from verify.family.leeway import TOLERANCE, Axis, Leeway, leeway_along, parameter_axis, value_axis


def leeway(
    scheme: SchemeLike,
    alpha: Number | None = None,
    *,
    parameter: str | None = None,
    function: str | None = None,
    at: Number | None = None,
    tolerance: Number = TOLERANCE,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    certificate: Location | None = None,
    out: Location | None = None,
    timeout: float | None = None,
) -> Leeway | LeewayOverview:
    """Prove how far a `parameter` can move while α holds, or a `function`'s value `at` a length.

    With neither, find the worst ratio of each sign pattern, and each function's forbidden region.
    Then `function` keeps only one region, and `out` makes it draw them.

    >>> [str(end) for end in leeway("charikar-gao", parameter="a").proved]
    ['1/3', '2/3']
    >>> result = leeway("acn-lp")
    >>> result.ratios[0].signs, result.ratios[0].upper, list(result.regions)
    (('plus', 'plus', 'minus'), Fraction(5, 2), ['plus', 'minus'])
    """
    width, one_number = bracket_width(tolerance), parameter is not None or at is not None
    if one_number and out is not None:
        raise InputError(
            "out: only the forbidden regions are drawn; leave out --parameter and --at"
        )
    if certificate is not None and not one_number:
        raise InputError("certificate: there is one only with --parameter, or --function and --at")
    with time_limit(seconds(timeout)) as deadline:
        scheme = load(scheme, parameters=parameters, approximate=approximate)
        if not one_number:
            return leeway_overview(scheme, alpha, function, out, deadline.left)
        target = certificate_file(certificate, scheme.origin)
        result = leeway_along(_axis(scheme, alpha, parameter, function, at), width, deadline)
    if target is not None and result.certificate is not None:
        write_certificate(target, result.certificate)
    return result


def _axis(
    scheme: Scheme, alpha: object, parameter: str | None, function: str | None, at: object
) -> Axis:
    if parameter is not None:
        if function is not None or at is not None:
            raise InputError("give either --parameter, or --function and --at")
        name = parameter_named(parameter, scheme.parameters)
        return parameter_axis(scheme, name, claimed_factor(scheme, alpha))
    if function is None:
        raise InputError("at: say which function is meant, as in --function plus")
    if (x := exact_number(at, "at", scheme.parameters)) not in UNIT:
        raise InputError(f"at: a length lies in [0, 1], but this is {x}")
    return value_axis(scheme, chance_key(function, scheme), x, factor_of(scheme, alpha))
