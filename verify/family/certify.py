"""Prove or refute a factor for all values of some parameters."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from regions.analyses.protocol import CUSTOM, Json
from regions.as_json import json_fields
from regions.claim.family import Family, values_text
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness
from regions.clock import Deadline
from regions.display import Summary, number_text
from regions.reading.migration import migration_notes
from regions.reading.showing import plain_readings
from verify.verdicts.attempt import attempt
from verify.verdicts.certificate import Verdict
from verify.verdicts.certify import CUSTOM_CAVEAT

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(frozen=True)
class FamilyCertification(Summary):
    """A verdict on "each member of the `family` has the factor `alpha`".

    The `witness` has the `parameters` of a member that fails.
    """

    family: Family = field(repr=False)
    verdict: Verdict
    witness: Witness | None = None
    certificate: Json | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()

    @property
    def scheme(self) -> Scheme:
        return self.family.scheme

    @property
    def alpha(self) -> Fraction | str:
        """A number, or the text of a formula."""
        return self.family.factor

    @property
    def read_as(self) -> dict[str, str]:
        return plain_readings(self.scheme)

    def to_json(self) -> dict[str, Any]:
        return {
            **json_fields(self, "verdict", "alpha", "witness", "notes"),
            "proved_alpha": None,
            "stand_ins": self.scheme.distances,
            "formula_fails": None,
            "read_as": self.read_as,
            "over": ranges_json(self.family),
        }

    @property
    def headline(self) -> str:
        factor, subject = self.family.factor_text, self.scheme.subject
        if self.witness:
            member = values_text(self.witness.parameters)
            if isinstance(self.alpha, str):
                factor += f" = {number_text(self.family.alpha_at(self.witness.parameters))}"
            return f"Refuted: at {member}, {subject} do not give {factor}."
        if self.verdict == "proved":
            return f"Proved: {subject} give {factor} {self.family.quantifier}."
        claim = f"that {subject} give {factor} {self.family.quantifier}"
        return f"Undecided: {claim} was neither proved nor refuted."

    def lines(self) -> Iterator[str]:
        yield self.headline
        yield from family_lines(self.family)
        yield from (f"  read as: {reading}" for reading in self.read_as.values())
        if self.witness:
            yield self.witness.line("  ")
        yield from (f"  Note: {note}" for note in self.notes)
        if self.witness:
            yield "  `pivotproof leeway --parameter NAME` finds how far a parameter can move."


def certify_family(
    family: Family, deadline: Deadline, executor: Executor | None = None
) -> FamilyCertification:
    found = attempt(family, deadline, executor)
    notes = family_notes(family) + found.notes
    return FamilyCertification(family, found.verdict, found.witness, found.certificate, notes)


def ranges_json(family: Family) -> dict[str, list[str]]:
    return {name: [str(on.low), str(on.high)] for name, on in family.ranges.items()}


def family_lines(family: Family) -> Iterator[str]:
    yield f"  scheme: {family.scheme.name} ({family.model.identity} model)"
    if family.kept:
        yield f"  with {values_text(family.kept)}"


def family_notes(family: Family) -> tuple[str, ...]:
    """Notes on a function's shape are about one member, and are left out."""
    scheme = family.scheme
    notes = [*migration_notes(scheme.notes)]
    notes += (note for note in scheme.notes if scheme.stand_ins and "about a stand-in" in note)
    notes += (
        f"A certificate has another use for the name {name}, and calls this parameter {symbol}."
        for name, symbol in zip(family.ranges, family.box, strict=True)
        if name != symbol
    )
    return (*notes, CUSTOM_CAVEAT) if family.model.identity == CUSTOM else tuple(notes)
