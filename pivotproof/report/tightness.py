"""Where a scheme's factor is reached, in a line."""

from fractions import Fraction

from pivotproof.report.document import Detail, Verbatim, counted
from regions.display import decimal_text, number_text
from verify.factor.bracket import Factor


def tightness(factor: Factor, alpha: Fraction, shown: int) -> Detail:
    """The largest places come first, and true triangles before limits."""
    places = sorted(factor.tight, key=lambda place: (not place.attained, -len(place.corners)))
    listed = "; ".join(map(str, places[:shown]))
    if len(places) > shown:
        listed += f"; {counted(len(places) - shown, 'more place')}"
    if factor.exact and factor.upper == alpha and places:
        return Detail("Tight at", Verbatim(f"{listed}."))
    worst = f" The worst case is {listed}." if places else ""
    return Detail("Best factor", Verbatim(_value(factor) + worst))


def _value(factor: Factor) -> str:
    if factor.verdict == "unbounded":
        return f"There is {factor.shortfall}."
    lower = decimal_text(factor.lower or Fraction(0))
    if factor.upper is None:
        return f"At least {lower}; the search for it did not finish."
    upper = number_text(factor.upper)
    return f"Exactly {upper}." if factor.exact else f"Between {lower} and {upper}."
