"""`leeway`: how much room a scheme has."""

from collections.abc import Mapping

from pivotproof.api.arguments import seconds
from pivotproof.api.leeway_overview import LeewayOverview, leeway_overview
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location
from regions.clock import time_limit


def leeway(
    scheme: SchemeLike,
    alpha: Number | None = None,
    *,
    function: str | None = None,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    out: Location | None = None,
    timeout: float | None = None,
) -> LeewayOverview:
    """Find the worst ratio of each sign pattern, and the forbidden region of each function.

    `function` keeps only one region. Only `out` makes it draw them.

    >>> result = leeway("acn-lp")
    >>> result.ratios[0].signs, result.ratios[0].upper, list(result.regions)
    (('plus', 'plus', 'minus'), Fraction(5, 2), ['plus', 'minus'])
    """
    with time_limit(seconds(timeout)) as deadline:
        scheme = load(scheme, parameters=parameters, approximate=approximate)
    return leeway_overview(scheme, alpha, function, out, deadline.left)
