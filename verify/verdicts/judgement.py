"""The verdict on a user's own inequality, in their words."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import prod
from typing import Any

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.claim.statement import Json
from regions.clock import Deadline
from regions.display import Summary, decimal_text, number_text
from regions.errors import InputError, printable
from regions.reading.side_inequality import read_claim
from verify import checker
from verify.verdicts.certificate import Rejected, Verdict
from verify.verdicts.certify import OUT_OF_TIME
from verify.verdicts.inequality import decide


@dataclass(frozen=True)
class Judgement(Summary):
    """A verdict on "`claim` holds wherever all of `where` do".

    It comes with a `certificate`, or with a `point` where the claim fails by `excess`.
    """

    claim: str
    where: tuple[str, ...]
    verdict: Verdict
    point: Mapping[str, Fraction] | None = None
    excess: Fraction | None = None
    certificate: Json | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        point = None if self.point is None else {v: str(x) for v, x in self.point.items()}
        return {"verdict": self.verdict, "point": point, "notes": list(self.notes)}

    def lines(self) -> Iterator[str]:
        yield f"{self.verdict.capitalize()}: {printable(self.claim)}"
        if self.where:
            yield f"  where {printable(' and '.join(self.where))}"
        if self.point is not None and self.excess is not None:
            place = ", ".join(f"{name} = {value}" for name, value in self.point.items())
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
    inequality, conditions, strict = read_claim(claim, where, names)
    _require_small(inequality.polynomial)
    undecided = Judgement(claim, tuple(where), "undecided")
    try:
        decision = decide(inequality, strict=strict, timeout=deadline.left)
        if decision.verdict == "proved" and _box_is_implied(inequality, conditions, deadline):
            return replace(undecided, verdict="proved", certificate=decision.certificate)
    except Rejected as reason:
        return replace(undecided, notes=(str(reason),))
    if decision.point is not None:
        point = {name: decision.point[name] for name in inequality.box}
        met = all(condition.holds(point) for condition in conditions)
        if not met or Condition(inequality.polynomial, strict).holds(point):
            raise RuntimeError(f"the prover's counterexample is none: {point}")
        excess = -inequality.polynomial.evaluate(point)
        return replace(undecided, verdict="refuted", point=point, excess=excess)
    return replace(undecided, notes=(OUT_OF_TIME if deadline.passed else _why(decision.near),))


def _require_small(polynomial: Polynomial) -> None:
    degrees = (max(m.count(name) for m in polynomial.terms) for name in polynomial.variables)
    if (size := prod(degree + 1 for degree in degrees)) > (most := checker.LIMITS["coefficients"]):
        raise InputError(
            f"claim: its degrees in the variables give {size} coefficients on a box, "
            f"which is past the limit of {most}"
        )


def _box_is_implied(claim: Inequality, conditions: Sequence[Condition], deadline: Deadline) -> bool:
    """A certificate speaks of a box. Have the checker confirm the ends that nobody stated.

    The region is convex. If it meets the box, then to leave the box it would have to cross the
    margin around it, so it is enough to show that no point of the region lies in that margin.
    """
    within = replace(claim, constraints=tuple(conditions))
    if (region := within.region()) is None or not within.contains(region.centre):
        return False
    wider = {name: Interval(on.low - 1, on.high + 1) for name, on in claim.box.items()}
    stated = {condition.polynomial for condition in conditions}
    distances = (
        distance
        for name, on in claim.box.items()
        for distance in (Polynomial.variable(name) - on.low, on.high - Polynomial.variable(name))
        if distance not in stated
    )
    ends = (Inequality(distance, wider, tuple(conditions)) for distance in distances)
    return all(decide(end, timeout=deadline.left).verdict == "proved" for end in ends)


def _why(near: Mapping[str, Fraction] | None) -> str:
    if near is None:
        return "No proof and no counterexample was found."
    place = ", ".join(f"{name} = {decimal_text(value, 6)}" for name, value in near.items())
    return (
        f"No proof and no counterexample was found; the search stuck near {place}. If the two "
        "sides meet at an irrational point or along a curve, a small margin makes a proof possible."
    )
