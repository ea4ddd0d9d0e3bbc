"""Where a scheme's factor is reached, in a line or in a table."""

import re
from collections.abc import Iterator
from fractions import Fraction

from pivotproof.report.document import (
    Block,
    Detail,
    Grid,
    Paragraph,
    Text,
    Verbatim,
    counted,
    joined,
)
from regions.claim.signs import MARKS, pattern_text
from regions.display import decimal_text, number_text
from verify.factor.bracket import Factor
from verify.factor.tight import Tight


def tightness(factor: Factor, alpha: Fraction, shown: int) -> Detail:
    places = _places(factor)
    listed = "; ".join(map(str, places[:shown]))
    if len(places) > shown:
        listed += f"; {counted(len(places) - shown, 'more place')}"
    if factor.exact and factor.upper == alpha and places:
        return Detail("Tight at", Verbatim(f"{listed}."))
    worst = f" The worst case is {listed}." if places else ""
    return Detail("Best factor", Verbatim(_value(factor) + worst))


def tight_blocks(factor: Factor, alpha: Fraction) -> Iterator[Block]:
    """For a scheme that is proved to have the factor α."""
    places, whose = _places(factor), factor.scheme.subject
    if factor.verdict != "bounded" or factor.upper is None:
        yield Paragraph(f"The search for the best factor of {whose} did not finish.")
        return
    ratio, best = r"$\mathit{ALG}/\mathit{LP}$", number_text(factor.upper)
    if not factor.exact:
        value = f"lies between {decimal_text(factor.lower or Fraction(0))} and {best}"
        found = f" The largest values of {ratio} that were found are at these places."
    else:
        value = f"is exactly {best}"
        found = f" At these places {ratio} has that value, or tends to it. There may be others."
    if factor.upper < alpha:
        value += f", which is less than {number_text(alpha)}"
    yield Paragraph(
        (f"In this analysis, the best factor of {whose} {value}.", found if places else "")
    )
    if places:
        yield Grid(["Signs", "Lengths"], [[_pattern(p), _lengths(p)] for p in places])


def _places(factor: Factor) -> list[Tight]:
    """The largest come first, and true triangles before limits."""
    return sorted(factor.tight, key=lambda place: (not place.attained, -len(place.corners)))


def _pattern(place: Tight) -> Text:
    signs = (f"${MARKS[sign]}$" if sign in MARKS else Verbatim(sign) for sign in place.signs)
    return "(", joined(", ", signs), ")", place.pattern.removeprefix(pattern_text(place.signs))


def _lengths(place: Tight) -> Text:
    """Each corner is a formula, so that no line breaks within it."""
    words = place.place.replace("= ≈", "≈").replace("≈", r"{\approx}")
    return re.sub(r"\(.*?\)", r"$\g<0>$", words)


def _value(factor: Factor) -> str:
    if factor.verdict == "unbounded":
        return f"There is {factor.shortfall}."
    lower = decimal_text(factor.lower or Fraction(0))
    if factor.upper is None:
        return f"At least {lower}; the search for it did not finish."
    upper = number_text(factor.upper)
    return f"Exactly {upper}." if factor.exact else f"Between {lower} and {upper}."
