"""Bracket the factor between the ratio of a true triangle and a certified α."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby
from typing import Any, Literal

from regions.analyses.protocol import Json
from regions.as_json import json_fields
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness
from regions.clock import Deadline
from regions.display import Summary, decimal_text, number_text, shortest_decimal
from verify.factor.survey import Survey
from verify.factor.tight import Tight, tight_places
from verify.verdicts.certify import Certification, notes_on, settle

TOLERANCE = Fraction(1, 10**6)
SIMPLE = 10**12
"""A ratio with a longer denominator than this is taken for a float's guess at an irrational one."""
LARGE = Fraction(10**6)
"""With no finite factor, the witness has at least this ratio; below a ceiling, it is that near."""
ATTEMPTS = 80
PLACES_SHOWN = 3


@dataclass(frozen=True)
class Factor(Summary):
    """`lower` is the ratio at `witness`, and `upper` is proved by `certificate`.

    `exact` says that `upper` is the factor itself. An "unbounded" scheme has no finite factor, or
    in the cluster LP none below 2, and `tight` shows where. An "undecided" one has no bracket as
    narrow as was asked for.
    """

    scheme: Scheme = field(repr=False)
    verdict: Literal["bounded", "unbounded", "undecided"]
    lower: Fraction | None
    upper: Fraction | None
    exact: bool
    witness: Witness | None
    tight: tuple[Tight, ...] = ()
    certificate: Json | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        names = "verdict", "lower", "upper", "exact", "witness", "tight", "notes"
        return json_fields(self, *names) | {"stand_ins": self.scheme.distances}

    def lines(self) -> Iterator[str]:
        yield self._headline()
        yield f"  scheme: {self.scheme.title}"
        if self.witness:
            yield self.witness.line("  ")
        if self.tight and self.verdict != "unbounded":
            yield "Tight at:"
        elif self.tight:
            ratio = self.tight[0].ratio
            yield "ALG/LP has no bound at:" if ratio is None else f"ALG/LP reaches {ratio}:"
        for pattern, group in groupby(self.tight, lambda tight: tight.pattern):
            places = list(group)
            yield from (f"  {place}" for place in places[:PLACES_SHOWN])
            if len(places) > PLACES_SHOWN:
                yield f"  {pattern} in {len(places) - PLACES_SHOWN} more"
        yield from (f"  Note: {note}" for note in self.notes)

    @property
    def shortfall(self) -> str:
        """What an "unbounded" scheme has."""
        return f"no {self.scheme.model.analysis.wanted}"

    def _headline(self) -> str:
        if self.verdict == "unbounded":
            return f"{self.scheme.subject.capitalize()} have {self.shortfall}."
        factor = f"factor of {self.scheme.subject}" if self.scheme.stand_ins else "factor"
        lower = decimal_text(self.lower, 12) if self.lower else "0"
        if self.upper is None:
            return f"Undecided: the {factor} is at least {lower}, and no upper bound was proved."
        upper = number_text(self.upper)
        if self.exact:
            value = f" = {decimal_text(self.upper)}" if "/" in upper else ""
            return f"The {factor} is exactly {upper}{value}."
        start = "Undecided: the" if self.verdict == "undecided" else "The"
        return f"{start} {factor} is between {lower} and {upper}, which is proved."


def best_factor(
    scheme: Scheme, tolerance: Fraction = TOLERANCE, *, timeout: float | None = None
) -> Factor:
    deadline = Deadline.after(timeout)
    survey = Survey(scheme, shortest_decimal(tolerance / 100, tolerance / 8), deadline)
    survey.climb()
    survey.look_around(tolerance)
    proof = None if survey.unbounded else least_proof(scheme, survey, tolerance, deadline)
    peak, notes = survey.best, notes_on(scheme)
    if peak and survey.unbounded:
        level = LARGE if peak.ratio is None else peak.ratio - 1 / LARGE
        lengths = peak.point if peak.attained else peak.lengths_above(level)
        witness = peak.cell.obligation.witness(scheme, lengths)
        attained = witness.ratio == peak.ratio
        place = Tight.of(peak.cell, {(lengths if attained else peak.point,): attained}, peak.ratio)
        place = replace(place, scheme=scheme)
        return Factor(
            scheme, "unbounded", witness.ratio, None, False, witness, (place,), None, notes
        )
    upper = proof.alpha if proof else None
    exact = upper == survey.height
    nearest = _witness(scheme, survey, tolerance, exact)
    lower = nearest.ratio if nearest else None
    narrow = upper is not None and upper - (lower or 0) <= tolerance
    if not narrow:
        cause = "The time limit was reached" if deadline.passed else "The prover gave up"
        notes += (f"{cause} before the bracket was as narrow as asked.",)
    least = survey.height - (0 if exact else tolerance)
    places = tight_places(scheme.model, survey.peaks, least) if narrow else ()
    return Factor(
        scheme,
        "bounded" if narrow else "undecided",
        lower,
        upper,
        exact,
        nearest,
        tuple(replace(place, scheme=scheme) for place in places),
        proof.certificate if proof else None,
        notes,
    )


def least_proof(
    scheme: Scheme, survey: Survey, tolerance: Fraction, deadline: Deadline
) -> Certification | None:
    """Try the best peak itself, then just above it. Where that fails, stride out and bisect."""
    proof: Certification | None = None
    tried, stuck, stride = set(), Fraction(0), tolerance / 2
    for _ in range(ATTEMPTS):
        floor = max(survey.height, stuck)
        if survey.unbounded or deadline.passed or (proof and proof.alpha == survey.height):
            break
        if survey.height not in tried and survey.height.denominator <= SIMPLE:
            alpha = survey.height
        elif proof is None:
            stride = survey.step(floor, stride)
            alpha, stride = shortest_decimal(floor + stride / 8, floor + stride), stride * 8
        elif (width := proof.alpha - floor) > tolerance / 2:
            alpha = shortest_decimal(floor + width / 3, floor + width / 2)
        else:
            break
        tried.add(alpha)
        result, violation = settle(scheme, alpha, deadline)
        if violation:
            survey.visit(*violation)
        elif result.verdict == "proved":
            proof = result
        else:
            stuck = alpha
    return proof


def _witness(scheme: Scheme, survey: Survey, tolerance: Fraction, exact: bool) -> Witness | None:
    """A true triangle at the best peak, or near it. There is none if ALG is always 0."""
    if (peak := survey.best) is None:
        return None
    level = shortest_decimal(survey.height - tolerance / 2, survey.height - tolerance / 4)
    simple = exact or max(length.denominator for length in peak.point) <= 10**4
    lengths = peak.point if simple and peak.attained else peak.lengths_above(level)
    witness = peak.cell.obligation.witness(scheme, lengths)
    if witness.ratio is None or not level < witness.ratio:
        raise RuntimeError(f"the peak is not where it was found: {witness}")
    return witness
