"""Notice that a claim fails only because 0.3333 is not 1/3. This adds a note, never a verdict."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from regions.claim.as_written import Written
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness
from regions.clock import Deadline, TimeLimit, time_limit
from regions.display import number_text
from regions.errors import InputError
from regions.formulas.exact import exact_number
from regions.reading.overrides import reread
from verify.verdicts.certify import Certification, settle

PATIENCE = 10.0
"""The most seconds to spend on the note."""

Fractions = dict[str, Fraction]
"""Decimals as written, each with the fraction that it seems to stand for."""

_DECIMAL = re.compile(r"(?<![0-9.])[0-9]*\.[0-9]+(?![0-9.]|[eE][-+−]?[0-9])")


def intended_fraction(decimal: str) -> Fraction | None:
    """The simple fraction that goes on where the decimal is cut off or rounded, if there is one.

    >>> [str(intended_fraction(text)) for text in ("0.3333", "1.667", "0.5095", "0.3")]
    ['1/3', '5/3', 'None', 'None']
    """
    places = min(len(decimal.partition(".")[2]), 14)  # A float's last digits are noise.
    if places < 2:
        return None
    value = Fraction(decimal)
    # About q² fractions in [0, 1] have a denominator up to q, so few decimals match by chance.
    fraction = value.limit_denominator(min(int(10 ** ((places - 1) / 2)), 100))
    endless = "/" in number_text(fraction)
    return fraction if endless and abs(value - fraction) * 10**places < 1 else None


def noting_cut_offs(result: Certification, timeout: float | None) -> Certification:
    """The result, with a note if it is refuted and the claim with fractions is proved."""
    if result.witness is None:
        return result
    patience = PATIENCE if timeout is None else min(timeout, PATIENCE)
    deadline = Deadline.after(patience)
    try:
        with time_limit(patience):
            for scheme, alpha, fractions in _readings(result):
                if _proved(scheme, alpha, result.witness, deadline):
                    return replace(result, notes=(*result.notes, _note(fractions)))
    except (InputError, TimeLimit):  # With the fractions, the scheme may be no scheme.
        pass
    return result


def _readings(result: Certification) -> Iterator[tuple[Scheme, Fraction, Fractions]]:
    """The claim with fractions in α, then in the scheme, then in both."""
    in_alpha: Fractions = {}
    alpha = exact_number(_restored(number_text(result.alpha), in_alpha), "alpha")
    if in_alpha:
        yield result.scheme, alpha, in_alpha
    in_scheme: Fractions = {}
    parts = result.scheme.as_written.parameters, result.scheme.as_written.functions
    written = Written(*(_restored(dict(part), in_scheme) for part in parts))
    if in_scheme:
        scheme = reread(result.scheme, written)
        yield scheme, result.alpha, in_scheme
        if in_alpha:
            yield scheme, alpha, in_scheme | in_alpha


def _restored(written: object, found: Fractions) -> Any:
    """A part of a scheme file with fractions for its cut-off decimals, which join `found`."""

    def fraction_for(match: re.Match[str]) -> str:
        if (fraction := intended_fraction(match[0])) is None:
            return match[0]
        found[match[0]] = fraction
        return f"({fraction})"

    if isinstance(written, dict):
        return {_restored(key, found): _restored(value, found) for key, value in written.items()}
    if isinstance(written, float | Fraction):
        written = number_text(exact_number(written, "a number"))
    if isinstance(written, list | tuple):
        return [_restored(value, found) for value in written]
    return _DECIMAL.sub(fraction_for, written) if isinstance(written, str) else written


def _proved(scheme: Scheme, alpha: Fraction, witness: Witness, deadline: Deadline) -> bool:
    # Where the decimals are not to blame, the same triangle nearly always fails again.
    again = witness.under(scheme)
    return again.alg <= alpha * again.lp and settle(scheme, alpha, deadline)[0].verdict == "proved"


def _note(fractions: Fractions) -> str:
    slips = ", and ".join(f"{decimal} is not {value}" for decimal, value in fractions.items())
    place = "the fraction in its place" if len(fractions) == 1 else "the fractions in their places"
    example = next(iter(fractions.values()))
    return (
        f"{slips}: numbers are read exactly. With {place}, the claim is proved. "
        f'In a file, a fraction needs quotes: "{example}".'
    )
