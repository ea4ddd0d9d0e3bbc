"""The factor as a formula in one parameter: a track from below, and a family's proof from above."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any, Literal

from regions.algebra.piecewise import Interval
from regions.algebra.roots import Irrational
from regions.analyses.protocol import Json
from regions.as_json import json_fields
from regions.claim.family import Family, range_text
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness
from regions.clock import Deadline, OutOfTime, TimeLimit
from regions.display import Summary, decimal_text, number_text, shortest_decimal
from regions.errors import InputError
from verify.factor.bracket import SIMPLE, best_factor, least_proof
from verify.factor.survey import Survey
from verify.family.certify import family_lines, family_notes, ranges_json
from verify.family.freeing import family_of
from verify.family.tracks import Follower, Track, roots
from verify.verdicts.attempt import OUT_OF_TIME, Attempt, attempt

SAMPLES = tuple(Fraction(k, 101) for k in (47, 23, 79, 7, 94, 37, 61))
"""Where in a stretch a formula is looked for. Round values tend to be special ones."""
ROUNDS = 12
MOST_FORMULAS = 24
RESOLUTION = Fraction(1, 10**8)


@dataclass(frozen=True)
class FactorFormula:
    """The factor is exactly `factor` from `low` to `high`.

    The `certificate` proves that it is no more, and the `triangles` that it is no less.
    """

    low: Fraction
    high: Fraction
    factor: str
    triangles: tuple[Track, ...]
    certificate: Json | None = field(repr=False)

    def to_json(self) -> dict[str, Any]:
        return {
            "from": str(self.low),
            "to": str(self.high),
            **json_fields(self, "factor", "triangles"),
        }

    def lines(self, name: str) -> Iterator[str]:
        yield f"  {name} in {range_text(Interval(self.low, self.high))}: exactly {self.factor}"
        yield from (f"    tight: {place}" for place in dict.fromkeys(map(str, self.triangles)))


@dataclass(frozen=True)
class FactorBounds:
    """From `low` to `high` no formula was found.

    The factor is `at_most` this throughout, by the `certificate`, and the `witness` shows how large
    it is at one value.
    """

    low: Fraction
    high: Fraction
    witness: Witness | None = None
    at_most: Fraction | None = None
    certificate: Json | None = field(default=None, repr=False)

    def to_json(self) -> dict[str, Any]:
        return {
            "from": str(self.low),
            "to": str(self.high),
            **json_fields(self, "at_most", "witness"),
        }

    def lines(self, name: str) -> Iterator[str]:
        bound = (
            f"at most {number_text(self.at_most)}" if self.at_most else "no upper bound was proved"
        )
        yield f"  {name} in {range_text(Interval(self.low, self.high))}: no formula found; {bound}"
        if self.witness:
            value, ratio = number_text(self.witness.parameters[name]), self.witness.ratio
            size = "not finite" if ratio is None else f"at least {decimal_text(ratio)}"
            yield f"    at {name} = {value} it is {size}: {self.witness.place}"


@dataclass(frozen=True)
class FamilyFactor(Summary):
    """`formulas` and `bounds` together cover the family's range. With `bounds` it is undecided."""

    family: Family = field(repr=False)
    formulas: tuple[FactorFormula, ...]
    bounds: tuple[FactorBounds, ...]
    notes: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()

    @property
    def scheme(self) -> Scheme:
        return self.family.scheme

    @property
    def verdict(self) -> Literal["bounded", "undecided"]:
        return "undecided" if self.bounds else "bounded"

    @property
    def parts(self) -> list[FactorFormula | FactorBounds]:
        both: list[FactorFormula | FactorBounds] = [*self.formulas, *self.bounds]
        return sorted(both, key=lambda part: part.low)

    def to_json(self) -> dict[str, Any]:
        own = json_fields(self, "verdict", "formulas", "bounds", "notes", "files")
        return own | {"over": ranges_json(self.family), "stand_ins": self.scheme.distances}

    def lines(self) -> Iterator[str]:
        (name,), subject = self.family.ranges, self.scheme.subject
        if self.bounds:
            where = "a part of the range" if self.formulas else "the range"
            yield f"Undecided: on {where}, no formula was found for the factor of {subject}."
        else:
            yield f"The factor of {subject} is known exactly {self.family.quantifier}."
        yield from family_lines(self.family)
        for part in self.parts:
            yield from part.lines(name)
        yield from (f"  Note: {note}" for note in self.notes)


def factor_formulas(family: Family, tolerance: Fraction, deadline: Deadline) -> FamilyFactor:
    """Where a formula ends at a jump or at an irrational value, it stops within `tolerance`."""
    finder, (whole,) = _Finder(family, tolerance, deadline), family.box.values()
    waiting, formulas, bounds = [whole], list[FactorFormula](), list[FactorBounds]()
    while waiting:
        stretch = waiting.pop()
        found, rest = None, FactorBounds(stretch.low, stretch.high)
        with suppress(OutOfTime, TimeLimit):
            found = finder.formula(stretch) if len(formulas) < MOST_FORMULAS else None
            rest = rest if found else finder.bounds(stretch)
        if found is None:
            bounds.append(rest)
            continue
        formulas.append(found)
        sides = Interval(stretch.low, found.low), Interval(found.high, stretch.high)
        waiting += (side for side in sides if side.low < side.high)
    merged: list[FactorFormula] = []
    for formula in sorted(formulas, key=lambda formula: formula.low):
        merged[-1:] = finder.joined(merged[-1], formula) if merged else [formula]
    notes = family_notes(family) + ((OUT_OF_TIME,) if bounds and deadline.passed else ())
    return FamilyFactor(family, tuple(merged), tuple(sorted(bounds, key=lambda b: b.low)), notes)


class _Finder:
    def __init__(self, family: Family, tolerance: Fraction, deadline: Deadline) -> None:
        self.family, self.tolerance, self.deadline = family, tolerance, deadline
        (self.name,) = family.ranges
        self.follower = Follower(family)
        self.survey, self.track = cache(self._survey), cache(self._track)

    def formula(self, stretch: Interval) -> FactorFormula | None:
        """One that holds on a part of the stretch."""
        width = stretch.high - stretch.low
        for share in SAMPLES if width > 2 * self.tolerance else ():
            value = stretch.low + share * width
            simple = self.survey(value).height.denominator <= SIMPLE * value.denominator**4
            track = self.track(value) if simple else None
            if track and self._is_factor(value) and (found := self._proved(track, value, stretch)):
                return found
        return None

    def bounds(self, stretch: Interval) -> FactorBounds:
        found = FactorBounds(stretch.low, stretch.high)
        margin = min(Fraction(1, 1000), 10 * (stretch.high - stretch.low))
        values = [stretch.low, stretch.high]
        for _ in range(ROUNDS):
            worst = max(values, key=lambda v: (self.survey(v).unbounded, self.survey(v).height))
            member = {self.name: worst}
            if not (found.witness and found.witness.parameters == member):
                witness = best_factor(self.family.at(member), timeout=self.deadline.left).witness
                found = replace(found, witness=witness and replace(witness, parameters=member))
            if (survey := self.survey(worst)).unbounded:
                break
            step = survey.step(survey.height, margin * max(survey.height, Fraction(1)))
            alpha = shortest_decimal(survey.height + step / 8, survey.height + step)
            result = self._attempt(stretch, alpha)
            if result.certificate:
                return replace(found, at_most=alpha, certificate=result.certificate)
            values += result.witness.parameters.values() if result.witness else ()
            margin *= 2
        return found

    def joined(self, left: FactorFormula, right: FactorFormula) -> list[FactorFormula]:
        """Where only the triangle changes, one proof serves both."""
        if (left.high, left.factor) == (right.low, right.factor):
            with suppress(OutOfTime, TimeLimit):
                proof = self._attempt(Interval(left.low, right.high), left.triangles[0]).certificate
                triangles = left.triangles + right.triangles
                if proof:
                    return [FactorFormula(left.low, right.high, left.factor, triangles, proof)]
        return [left, right]

    def _survey(self, value: Fraction) -> Survey:
        member = self.family.at({self.name: value})
        (survey := Survey(member, RESOLUTION, self.deadline)).climb()
        least_proof(member, survey, 100 * RESOLUTION, self.deadline)  # It finds what was missed.
        self.deadline.check()
        return survey

    def _track(self, value: Fraction) -> Track | None:
        if (survey := self.survey(value)).best is None or survey.unbounded:
            return None
        highest = (peak for peak in survey.peaks if peak.ratio == survey.height)
        # A corner of a cell is the easiest to follow, and to read.
        peak = max(highest, key=lambda peak: (peak.point in peak.cell.closure.vertices, peak.rank))
        return self.follower.follow(value, peak)

    def _is_factor(self, value: Fraction) -> bool:
        """Whether the highest peak that was found is the factor itself, and not only near it."""
        member = Family.of(self.family.at({self.name: value}), self.survey(value).height)
        return attempt(member, self.deadline).verdict == "proved"

    def _attempt(self, on: Interval, alpha: Fraction | Track) -> Attempt:
        factor = alpha.formula if isinstance(alpha, Track) else alpha
        try:
            family = family_of(self.family.scheme, {self.name: on}, factor)
            if isinstance(alpha, Track) and not alpha.is_factor_of(family):
                raise RuntimeError(f"{factor} is not the ratio of {alpha}")
            return attempt(family, self.deadline)
        except InputError:  # The family is valid, so the formula is past a limit or the ceiling.
            return Attempt("undecided")

    def _proved(self, track: Track, value: Fraction, stretch: Interval) -> FactorFormula | None:
        """The track's formula on as much of the stretch around `value` as it is the factor."""
        on = track.on & stretch
        low, high = (
            end if self._reaches(track, end) else self._short_of(end, value)
            for end in (on.low, on.high)
        )
        for _ in range(ROUNDS):
            if not low < value < high:
                break
            result = self._attempt(on := Interval(low, high), track)
            if proof := result.certificate:
                return FactorFormula(low, high, track.formula, (replace(track, on=on),), proof)
            if not result.witness or (failed := result.witness.parameters[self.name]) == value:
                break
            end = self._overtaken(track, value, failed)
            low, high = (low, end) if failed > value else (end, high)
        return None

    def _reaches(self, track: Track, end: Fraction) -> bool:
        """A track says nothing of its own two ends, so there the member is asked."""
        if track.on.low < end < track.on.high:
            return True
        ratio, survey = track.ratio(end), self.survey(end)
        return ratio is not None and not survey.unbounded and survey.height >= ratio

    def _overtaken(self, track: Track, value: Fraction, failed: Fraction) -> Fraction:
        """A new end, between the `value` where the track is the factor and one where it is not."""
        for share in Fraction(1, 101), Fraction(1, 10007), Fraction(1, 1000003):
            near = failed + share * (value - failed)
            rival = self.track(near)
            if rival and (rival.ratio(near) or 0) > (track.ratio(near) or 0):
                between = Interval(min(value, near), max(value, near)) & rival.on
                crossings = roots(rival.alg * track.lp - track.alg * rival.lp, between)
                start = between.low if near > value else between.high
                end = min([start, *crossings], key=lambda crossing: abs(crossing - near))
                exact = not isinstance(end, Irrational) and end.denominator <= SIMPLE
                return end if exact else self._short_of(end, value)
        return self._short_of(failed, value)

    def _short_of(self, end: Fraction, value: Fraction) -> Fraction:
        step = self.tolerance if value > end else -self.tolerance
        return shortest_decimal(*sorted((end + step / 10, end + step)))
