"""The verdict on a user's own inequality, in their words."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from regions.algebra.formula import Condition, SideClaim
from regions.algebra.inequality import Inequality
from regions.algebra.linear_program import some_point
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Json
from regions.as_json import json_fields
from regions.clock import OUT_OF_TIME, Deadline
from regions.display import Summary, decimal_text, number_text, values_text
from regions.errors import InputError, printable
from regions.reading.side_inequality import read_claim
from verify import checker
from verify.verdicts.certificate import Rejected, Verdict
from verify.verdicts.inequality import Decision, decide_all


@dataclass(frozen=True)
class Judgement(Summary):
    """A verdict on "`claim` holds wherever all of `where` do".

    It comes with a `certificate`, or with a `point` where the claim fails by `excess`.
    `read_as` repeats in plain notation each text that is in LaTeX or leaves something implicit.
    """

    claim: str
    where: tuple[str, ...]
    verdict: Verdict
    point: Mapping[str, Fraction] | None = None
    excess: Fraction | None = None
    certificate: Json | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    read_as: Mapping[str, str] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "verdict", "point", "notes", "read_as")

    def lines(self) -> Iterator[str]:
        yield f"{self.verdict.capitalize()}: {printable(self.claim)}"
        if self.where:
            yield f"  where {printable(' and '.join(self.where))}"
        yield from (f"  read as: {reading}" for reading in self.read_as.values())
        if self.point is not None and self.excess is not None:
            place = values_text(self.point, str)
            how = _failure(self.excess)
            yield f"  At {place}, {how}." if place else f"  {how.capitalize()}."
        yield from (f"  Note: {note}" for note in self.notes)


def _failure(excess: Fraction) -> str:
    if not excess:
        return "the sides are equal"
    short = max(excess.numerator, excess.denominator) < 10**30
    return f"it fails by {number_text(excess)}" if short else "it fails"


def judge(claim: str, where: Sequence[str], names: Sequence[str], deadline: Deadline) -> Judgement:
    """Prove the claim and have the checker replay that, or find a point where it fails."""
    claims, conditions, box, constraints, read_as = read_claim(claim, where, names)
    for part in claims:
        _require_small(part.polynomial)
    region = Inequality(Polynomial(), box, constraints)
    undecided = Judgement(claim, tuple(where), "undecided", read_as=read_as)
    try:
        decision = decide_all(claims, region, deadline)
        if decision.verdict == "proved" and _box_is_implied(box, conditions, deadline):
            return replace(undecided, verdict="proved", certificate=decision.certificate)
    except Rejected as reason:
        return replace(undecided, notes=(str(reason),))
    if decision.point is not None:
        point = {name: decision.point[name] for name in box}
        failing = [part for part in claims if not part.holds(point)]
        if not (failing and all(condition.holds(point) for condition in conditions)):
            raise RuntimeError(f"the prover's counterexample is none: {point}")
        excess = max(-part.polynomial.evaluate(point) for part in failing)
        return replace(undecided, verdict="refuted", point=point, excess=excess)
    return replace(undecided, notes=(OUT_OF_TIME if deadline.passed else _why(decision, claims),))


def _require_small(polynomial: Polynomial) -> None:
    if (size := polynomial.tensor_size) > (most := checker.LIMITS["coefficients"]):
        raise InputError(
            f"claim: its degrees in the variables give {size} coefficients on a box, "
            f"which is past the limit of {most}"
        )


def _box_is_implied(
    box: Mapping[str, Interval], conditions: tuple[Condition, ...], deadline: Deadline
) -> bool:
    """A certificate speaks of a box. Have the checker confirm the ends that nobody stated.

    The region is convex. If it meets the box, then to leave the box it would have to cross the
    margin around it, so it is enough to show that no point of the region lies in that margin.
    """
    within = Inequality(Polynomial(), box, conditions)
    if (point := some_point([*box.values()], within.half_spaces)) is None:
        return False
    if not within.contains(point):
        return False
    stated = {condition.polynomial for condition in conditions}
    ends = [SideClaim(wall) for wall in within.walls if wall not in stated]
    wider = {name: Interval(on.low - 1, on.high + 1) for name, on in box.items()}
    return not ends or decide_all(ends, replace(within, box=wider), deadline).verdict == "proved"


def _why(decision: Decision, claims: Sequence[SideClaim]) -> str:
    note = "No proof and no counterexample was found"
    if decision.stuck is not None and len(claims) > 1:
        note += f" for the part {decision.stuck}"
    if decision.near is not None:
        place = values_text(decision.near, lambda x: decimal_text(x, 6))
        note += f"; the search stopped near {place}"
    return f"{note}."
