"""`prove`: decide a polynomial inequality on a polytope."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

from pivotproof.api.arguments import certificate_file, seconds
from pivotproof.files import Location, write_certificate
from regions.clock import OUT_OF_TIME, TimeLimit, time_limit
from regions.errors import InputError, at, quoted
from regions.formulas.notation import plain_name
from verify.verdicts.judgement import Judgement, judge

if TYPE_CHECKING:
    from sympy import Basic


def prove(
    claim: str | Basic,
    where: str | Basic | Iterable[str | Basic] = (),
    *,
    certificate: Location | None = None,
    timeout: float | None = None,
) -> Judgement:
    """Decide whether `claim` holds at every point that meets the conditions `where`.

    The claim compares polynomials, and may have several parts, as 0 <= f <= 1 has. The conditions
    are affine, and must bound every variable. Each is text or a SymPy relation. If the claim is
    proved, the certificate is also written to the file `certificate`. After `timeout` seconds the
    verdict is "undecided".

    >>> prove("4xy <= 1", ["x >= 0", "y >= 0", "x + y <= 1"]).verdict
    'proved'
    >>> prove("x(1 - x) < 1/4", "0 <= x <= 1").point
    {'x': Fraction(1, 2)}
    """
    several = isinstance(where, Iterable) and not isinstance(where, str | bytes)
    conditions = [*where] if several else [where]
    text, texts = _text(claim, "claim"), tuple(_text(c, "where") for c in conditions)
    names = _symbol_names([r for r in (claim, *conditions) if not isinstance(r, str)])
    target = certificate_file(certificate, "")
    try:
        with time_limit(seconds(timeout)) as deadline:
            result = judge(text, texts, names, deadline)
    except TimeLimit:
        return Judgement(text, texts, "undecided", notes=(OUT_OF_TIME,))
    write_certificate(target, result.certificate)
    return result


def _text(relation: object, place: str) -> str:
    with at(place):
        if isinstance(relation, str):
            return relation
        # Unless SymPy is imported, nothing is SymPy's; and its import is slow.
        if "sympy" in sys.modules and isinstance(relation, sys.modules["sympy"].Basic):
            from regions.formulas.sympy_input import relation_text

            return relation_text(relation)
        if isinstance(relation, bool):
            raise InputError(
                f"Python has decided this as {relation}; give it as text, or use sympy.Eq for =="
            )
        raise InputError(
            f'expected text such as "x <= 1", or a SymPy relation, not {quoted(relation)}'
        )


def _symbol_names(relations: Iterable[Basic]) -> list[str]:
    """Text would merge two symbols of one name, and the claim would then say less."""
    symbols = {symbol for relation in relations for symbol in relation.free_symbols}
    names = sorted(plain_name(symbol.name) for symbol in symbols)
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"two different SymPy symbols are named {quoted(name)}; use one")
    return names
