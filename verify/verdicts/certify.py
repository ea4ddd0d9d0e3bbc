"""Prove or refute that a scheme has factor α."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from regions.algebra.polytope import Point
from regions.analyses.protocol import CUSTOM, Json
from regions.as_json import json_fields
from regions.claim.family import Family
from regions.claim.obligations import Obligation
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness
from regions.clock import Deadline
from regions.display import Summary, decimal_text, number_text, shortest_decimal
from regions.errors import InputError
from regions.reading.showing import plain_readings
from verify.verdicts.attempt import attempt
from verify.verdicts.certificate import Verdict

if TYPE_CHECKING:
    from concurrent.futures import Executor

CUSTOM_CAVEAT = (
    "The model is not a built-in one. What is decided is its triple and pair inequalities; "
    "that they imply an approximation factor is its author's argument."
)
NOISE = Fraction(1, 10**40)
"""A formula is evaluated to about 50 digits."""
MARGINS = tuple(Fraction(1, 10**digits) for digits in (6, 4, 2))
"""How far above an undecided α a proof is looked for."""


@dataclass(frozen=True)
class Certification(Summary):
    """A verdict on "`scheme` has factor `alpha`", with its certificate or its counterexample.

    Where it is undecided, `proved_alpha` may hold a slightly larger factor that is proved.
    """

    scheme: Scheme = field(repr=False)
    alpha: Fraction
    verdict: Verdict
    witness: Witness | None = None
    certificate: Json | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    proved_alpha: Fraction | None = None

    @cached_property
    def formula_witness(self) -> Witness | None:
        """Where stand-ins are refuted, ALG and LP there by the formulas, to many digits."""
        if self.witness and self.scheme.stand_ins:
            with suppress(InputError):  # The formula may have no value at just that length.
                return self.witness.under(self.scheme, formulas=True)
        return None

    @property
    def formula_fails(self) -> bool | None:
        """Whether the formulas fail at the witness too, if their digits tell. It is no proof."""
        if (near := self.formula_witness) is None:
            return None
        excess = near.alg - self.alpha * near.lp
        return excess > 0 if abs(excess) > NOISE else None

    @property
    def formula_note(self) -> str:
        if not (self.witness and self.scheme.stand_ins):
            return ""
        if self.formula_witness is None or self.formula_fails is None:
            return "Evaluating the formulas as written does not tell whether they fail there too."
        ratio = self.formula_witness.ratio
        value = "" if ratio is None else f", with the ratio {decimal_text(ratio, 12)}"
        if self.formula_fails:
            return f"Evaluated numerically, the formulas as written fail there too{value}."
        return (
            f"Evaluated numerically, the formulas as written do not fail there{value}. "
            "A finer tolerance, such as approximate = 1e-7, may tell more."
        )

    @cached_property
    def read_as(self) -> dict[str, str]:
        """What was written in LaTeX or left implicit, once more in plain notation."""
        return plain_readings(self.scheme)

    def to_json(self) -> dict[str, Any]:
        return {
            **json_fields(self, "verdict", "alpha", "witness", "notes", "proved_alpha"),
            "stand_ins": self.scheme.distances,
            **json_fields(self, "formula_fails", "read_as"),
        }

    @property
    def headline(self) -> str:
        factor = number_text(self.alpha)
        whose = " for these stand-ins" if self.scheme.stand_ins else ""
        return {
            "proved": f"Proved: {self.scheme.subject} give {factor}.",
            "refuted": f"Refuted: {self.scheme.subject} do not give {factor}.",
            "undecided": f"Undecided: {factor} was neither proved nor refuted{whose}.",
        }[self.verdict]

    def lines(self) -> Iterator[str]:
        yield self.headline
        yield f"  scheme: {self.scheme.title}"
        yield from (f"  read as: {reading}" for reading in self.read_as.values())
        if self.witness:
            yield self.witness.line("  ")
        if self.formula_note:
            yield f"  {self.formula_note}"
        yield from (f"  Note: {note}" for note in self.notes)
        if self.witness:
            yield "  `pivotproof factor` finds the factor that they do give."


def notes_on(scheme: Scheme) -> tuple[str, ...]:
    return scheme.notes + ((CUSTOM_CAVEAT,) if scheme.model.identity == CUSTOM else ())


def certify_scheme(
    scheme: Scheme,
    alpha: Fraction,
    *,
    timeout: float | None = None,
    executor: Executor | None = None,
) -> Certification:
    """Search for a proof and have the checker replay it, or find a witness and evaluate it."""
    deadline = Deadline.after(timeout)
    result, _ = settle(scheme, alpha, deadline, executor)
    for margin in MARGINS:
        if result.verdict != "undecided" or deadline.passed:
            break
        larger = shortest_decimal(alpha + margin / 2, alpha + margin)
        if not scheme.model.analysis.admits(larger):
            break
        other, _ = settle(scheme, larger, deadline, executor)
        if other.witness:  # Passing is monotone in α, so it refutes the smaller α too.
            return replace(other, alpha=alpha)
        if other.verdict == "proved":
            note = f"The slightly larger factor {number_text(larger)} is proved."
            return replace(result, notes=(*result.notes, note), proved_alpha=larger)
    return result


def settle(
    scheme: Scheme, alpha: Fraction, deadline: Deadline, executor: Executor | None = None
) -> tuple[Certification, tuple[Obligation, Point] | None]:
    """The verdict at α alone, with the obligation and the point that refute it."""
    found = attempt(Family.of(scheme, alpha), deadline, executor)
    notes = notes_on(scheme) + found.notes
    result = Certification(scheme, alpha, found.verdict, found.witness, found.certificate, notes)
    return result, found.violation
