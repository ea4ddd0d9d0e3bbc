"""How far one number of a scheme can move while the factor holds."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from regions.algebra.formula import Condition, Formula
from regions.algebra.piecewise import UNIT, Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Json
from regions.as_json import json_fields
from regions.claim.as_written import SameAs
from regions.claim.family import Branching, Choice, Family, Values, constant
from regions.claim.obligations import gap_obligations
from regions.claim.scheme import Scheme
from regions.claim.signs import function_name
from regions.claim.witness import Witness
from regions.clock import OUT_OF_TIME, Deadline, OutOfTime, TimeLimit
from regions.display import Summary, number_text, shortest_decimal
from regions.errors import InputError
from regions.formulas.exact import exact_number
from verify.family.certify import family_lines, family_notes
from verify.family.freeing import family_of, member
from verify.prover import Prover, Refuted
from verify.prover.cells import PLAIN_SPLITS
from verify.verdicts.attempt import attempt
from verify.verdicts.certificate import Verdict
from verify.verdicts.validity import InvalidMember, at_member

TOLERANCE = Fraction(1, 10**5)
REACH = 1000
"""A number with no bounds of its own is followed this far, or this many times its size."""
ROUNDS = 12
VALUE = "v"
"""In a certificate, the name of a function's one value that moves."""


class Axis(NamedTuple):
    """The number that moves, called `label`. It has the value `start`, and may have `bounds`.

    `family` leaves it free on an interval, under its `name`. `member` gives the scheme and its α at
    one value.
    """

    label: str
    name: str
    start: Fraction
    bounds: Interval | None
    family: Callable[[Interval], Family]
    member: Callable[[Fraction], tuple[Scheme, Fraction]]
    notes: tuple[str, ...] = ()


def parameter_axis(scheme: Scheme, name: str, alpha: object) -> Axis:
    def at(value: Fraction) -> tuple[Scheme, Fraction]:
        found = member(replace(scheme, alpha=None), {name: value})
        with at_member({name: value}):
            factor = exact_number(alpha, "alpha", found.parameters)
            found.model.analysis.require_factor(factor)
        return found, factor

    start = exact_number(scheme.parameters[name], f"parameter {name}")
    return Axis(name, name, start, None, lambda on: family_of(scheme, {name: on}, alpha), at)


def value_axis(scheme: Scheme, shown: str, x: Fraction, alpha: Fraction) -> Axis:
    """The function's value at x moves alone, and all else stays.

    `shown` is its key, or a key such as "plus.join" for all the chances of one sign.
    """
    keys = [key for key, other in scheme.shown_keys.items() if shown in (key, other)]
    changed, f = partial(_with_value, scheme, keys, x), scheme.functions[keys[0]]
    beyond, free = Polynomial.variable("x") - x, Formula(VALUE, Polynomial.variable(VALUE))
    moving = Choice(Condition(-beyond, True), f, Choice(Condition(beyond, True), f, free))

    def family(on: Interval) -> Family:
        functions: dict[str, Branching] = {**scheme.functions, **dict.fromkeys(keys, moving)}
        box = {VALUE: on}
        return Family(scheme, scheme.model, functions, constant(alpha), box, box, member=changed)

    notes = tuple(
        f"{function_name(key)} is written as {function_name(shown)}, but here it does not move."
        for key, written in scheme.as_written.functions.items()
        if key not in keys and isinstance(written, SameAs) and written.key in keys
    )
    label = f"{function_name(shown)}({number_text(x)})"
    return Axis(
        label, VALUE, f(x), UNIT, family, lambda value: (changed({VALUE: value}), alpha), notes
    )


def _with_value(scheme: Scheme, keys: Sequence[str], x: Fraction, values: Values) -> Scheme:
    f = scheme.functions[keys[0]]
    left, right = Interval(UNIT.low, x, True, False), Interval(x, UNIT.high, False, True)
    point = Piece(Interval(x, x), Polynomial.of(values[VALUE]))
    function = Piecewise((*f.pieces_on(left), point, *f.pieces_on(right)))
    return replace(scheme, functions={**scheme.functions, **dict.fromkeys(keys, function)})


class Obstacle(NamedTuple):
    """No proof can pass this value: it has a `witness`, or the scheme ends for a `reason`."""

    value: Fraction
    witness: Witness | None = None
    reason: str = ""


@dataclass(frozen=True)
class Leeway(Summary):
    """The factor holds while the number called `label` lies anywhere between the ends in `proved`.

    `refuted` has a value just outside each end, with its triangle in `witnesses`; or None, if the
    scheme ends there. If the scheme itself fails, nothing is proved, and it has the `witness`.
    """

    family: Family = field(repr=False)
    label: str
    value: Fraction
    verdict: Verdict
    proved: tuple[Fraction, Fraction] | None = None
    refuted: tuple[Fraction | None, ...] = (None, None)
    witnesses: tuple[Witness | None, ...] = (None, None)
    witness: Witness | None = None
    certificate: Json | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()

    @property
    def alpha(self) -> Fraction | str:
        return self.family.factor

    def to_json(self) -> dict[str, Any]:
        names = "verdict", "alpha", "value", "proved", "refuted", "witnesses", "witness", "notes"
        return json_fields(self, *names) | {"stand_ins": self.family.scheme.distances}

    def lines(self) -> Iterator[str]:
        subject, factor = self.family.scheme.subject, self.family.factor_text
        own = f"{self.label} = {number_text(self.value)}"
        if self.proved:
            between = Interval(*self.proved).readable
            claim = f"{subject} give {factor} for all {self.label} in {between}"
            if self.verdict == "undecided":
                yield f"Undecided how much further, but proved: {claim}."
            else:
                yield f"Proved: {claim}."
        elif self.witness:
            yield f"Refuted: {subject} do not give {factor} even at their own {own}."
        else:
            yield f"Undecided: {factor} was neither proved nor refuted, even at {own}."
        yield from family_lines(self.family)
        if self.witness:
            yield self.witness.line("  ")
        if self.proved:
            yield f"  The scheme has {own}. Two changes that are each allowed may fail together."
        for value, witness in zip(self.refuted, self.witnesses, strict=True):
            if value is not None and witness:
                yield f"  Refuted at {self.label} = {number_text(value)}:"
                yield witness.line("    ")
        yield from (f"  Note: {note}" for note in self.notes)


def leeway_along(axis: Axis, tolerance: Fraction, deadline: Deadline) -> Leeway:
    """Single values guide the search for the two ends. One proof then covers all between them."""
    family = axis.family(Interval(axis.start, axis.start))
    result = Leeway(
        family, axis.label, axis.start, "undecided", notes=family_notes(family) + axis.notes
    )
    own = attempt(Family.of(*axis.member(axis.start)), deadline)
    if not own.certificate:
        return replace(
            result, verdict=own.verdict, witness=own.witness, notes=result.notes + own.notes
        )
    sides = [_Side(axis, direction, tolerance, deadline) for direction in (-1, 1)]
    proved, certificate = (axis.start, axis.start), own.certificate
    with suppress(OutOfTime, TimeLimit):
        proved, certificate = _widest(axis, sides, deadline) or (proved, certificate)
    near = [side.ends_at(end) for side, end in zip(sides, proved, strict=True)]
    notes = [side.note for side, ended in zip(sides, near, strict=True) if ended and side.note]
    if not all(near):
        notes.append(OUT_OF_TIME if deadline.passed else "The prover gave up nearer to the ends.")
    found = [side.obstacle if side.obstacle and side.obstacle.witness else None for side in sides]
    return replace(
        result,
        verdict="proved" if all(near) else "undecided",
        proved=proved,
        refuted=tuple(obstacle and obstacle.value for obstacle in found),
        witnesses=tuple(obstacle and obstacle.witness for obstacle in found),
        certificate=certificate,
        notes=(*result.notes, *notes),
    )


def _widest(
    axis: Axis, sides: Sequence[_Side], deadline: Deadline
) -> tuple[tuple[Fraction, Fraction], Json] | None:
    """The ends of a range that is proved, and its certificate. Each failure narrows the range."""
    below, above = sides
    retreat, name = Fraction(0), axis.name
    for _ in range(ROUNDS):
        low, high = (side.end(retreat) for side in sides)
        try:
            found = attempt(axis.family(Interval(low, high)), deadline)
        except InvalidMember as error:
            obstacle = Obstacle(error.values[name], reason=str(error))
        else:
            if found.certificate:
                return (low, high), found.certificate
            deadline.check()
            if found.witness is None:
                retreat = 10 * retreat or Fraction(1, 1000)
                continue
            obstacle = Obstacle(found.witness.parameters[name], found.witness)
        (above if obstacle.value > axis.start else below).meet(obstacle)
    return None


class _Side:
    """The search in one direction, from the start towards the `last` value.

    `good` is the furthest value at which no counterexample was found. That is no proof.
    """

    def __init__(self, axis: Axis, direction: int, tolerance: Fraction, deadline: Deadline) -> None:
        self.axis, self.direction = axis, direction
        self.tolerance, self.deadline = tolerance, deadline
        self.good = axis.start
        if axis.bounds:
            self.last = axis.bounds.high if direction > 0 else axis.bounds.low
        else:
            self.last = axis.start + direction * REACH * max(Fraction(1), abs(axis.start))
        self.obstacle: Obstacle | None = None

    def end(self, retreat: Fraction) -> Fraction:
        """The last good value, or one that is about this share of the way back to the start."""
        stride = Fraction(1, 100)
        while not self.obstacle and self.good != self.last:
            far = self.good + self.direction * stride
            self._probe(self.last if self.direction * (far - self.last) >= 0 else far)
            stride *= 4
        while self.obstacle and abs(self.obstacle.value - self.good) >= self.tolerance:
            low, high = sorted((self.good, self.obstacle.value))
            self._probe(shortest_decimal(low + (high - low) / 3, high - (high - low) / 3))
        if self.obstacle:  # An end such as 2/3 is found exactly.
            simple = self.good.limit_denominator(100)
            if min(self.good, self.obstacle.value) < simple < max(self.good, self.obstacle.value):
                self._probe(simple)
        back = min(retreat, Fraction(1, 2)) * (self.axis.start - self.good)
        if not back:
            return self.good
        return shortest_decimal(*sorted((self.good + back, self.good + 2 * back)))

    def meet(self, obstacle: Obstacle) -> None:
        self.obstacle = obstacle
        if self.direction * (obstacle.value - self.good) <= 0:
            self.good = self.axis.start

    def ends_at(self, end: Fraction) -> bool:
        if self.obstacle:
            return abs(self.obstacle.value - end) <= self.tolerance
        return end == self.last

    @property
    def note(self) -> str:
        word = "above" if self.direction > 0 else "below"
        if self.obstacle and self.obstacle.reason:
            return f"Just {word}, the range is refused: {self.obstacle.reason}"
        if not self.obstacle and not self.axis.bounds:
            return f"Nothing {word} {number_text(self.last)} was tried."
        return ""

    def _probe(self, value: Fraction) -> None:
        try:
            witness = self._counterexample(*self.axis.member(value))
        except InputError as error:
            return self.meet(Obstacle(value, reason=str(error)))
        if witness:
            return self.meet(Obstacle(value, witness))
        self.good = value

    def _counterexample(self, scheme: Scheme, alpha: Fraction) -> Witness | None:
        """The kind of triangle that failed last is tried first."""
        prover = Prover(self.deadline, PLAIN_SPLITS)
        last = self.obstacle.witness if self.obstacle else None
        signs, obligations = sorted(last.signs if last else ()), gap_obligations(scheme)
        obligations.sort(key=lambda obligation: sorted(obligation.configuration.signs) != signs)
        for obligation in obligations:
            outcome = prover.prove(obligation.at(alpha))
            self.deadline.check()
            if isinstance(outcome, Refuted):
                witness = obligation.witness(scheme, outcome.point)
                if witness.alg > alpha * witness.lp:
                    return witness
        return None
