"""The lower bound of a model: lattices from coarse to fine, the fine ones placed by a search."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import ceil, inf
from typing import Any

import sympy

from regions.analyses.protocol import CUSTOM, Json, Model
from regions.as_json import json_fields
from regions.claim.as_written import function_line
from regions.claim.scheme import Scheme, stand_in_caveat
from regions.claim.signs import function_name
from regions.claim.statement import lower_bound_statement, stated
from regions.claim.triangle import NOTHING_FIXED, Fixed, Triangle, Unknown, unknowns_of, with_pairs
from regions.clock import Deadline, OutOfTime, Progress, silent
from regions.display import Summary, Typeset, number_text
from regions.symbolic.conversion import readable
from verify.factor.bracket import LARGE
from verify.lower_bound.alone import failing, worst_ratio
from verify.lower_bound.exclusion import GaveUp
from verify.lower_bound.inequalities import factored_gaps, legend, letters_for
from verify.lower_bound.lattice import FINE, FINEST, Lattice, lengths_near
from verify.lower_bound.obstruction import Obstruction, exclude, minimal, obstruct
from verify.search.landscape import Rated, even_lengths
from verify.search.pivot.descent import descend_from_afar
from verify.search.pivot.polylines import Candidate, GridPolyline
from verify.search.pivot.run import PivotSearch
from verify.verdicts.certificate import Rejected, Verdict, replayed
from verify.verdicts.certify import CUSTOM_CAVEAT, OUT_OF_TIME, settle

COARSE = (2, 4, 6, 10, 12)
MOST_LENGTHS = 60
CAVEAT = "This bounds the analysis of triples and pairs. It exhibits no hard graph."


@dataclass(frozen=True)
class LowerBound(Summary):
    """A verdict on "no functions pass the analysis of `model` at `alpha`".

    It is proved by `configurations` and a `certificate`, and refuted by a `scheme` that passes.
    With `fixed`, it is only about functions that include those, which come from `start`.
    """

    model: Model = field(repr=False)
    alpha: Fraction | None
    verdict: Verdict
    configurations: tuple[Triangle, ...] = ()
    certificate: Json | None = field(default=None, repr=False)
    scheme: Scheme | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    fixed: Fixed = field(default_factory=dict, repr=False)
    start: Scheme | None = field(default=None, repr=False)

    @property
    def stand_ins(self) -> dict[str, float]:
        """The fixed functions that are stand-ins, each with its distance from its formula."""
        distances = self.start.distances if self.start else {}
        return {sign: distance for sign, distance in distances.items() if sign in self.fixed}

    @property
    def unknowns(self) -> dict[str, str]:
        """The function value that each letter in `inequalities` stands for."""
        return legend(self._letters)

    @property
    def inequalities(self) -> list[str]:
        """What each configuration imposes."""
        return [f"{readable(gap)} ≥ 0" for gap in self._gaps]

    @property
    def _letters(self) -> dict[Unknown, str]:
        """The fixed functions are printed with their parameters, so those names are taken."""
        taken = self.start.parameters if self.fixed and self.start else ()
        return letters_for(unknowns_of(self.configurations, self.fixed), taken)

    @property
    def _gaps(self) -> list[sympy.Expr]:
        return factored_gaps(self.model, self.fixed, self.configurations, self._letters)

    @property
    def headline(self) -> str:
        at = "" if self.alpha is None else f" at α = {number_text(self.alpha)}"
        kept = " and ".join(
            f"{'the stand-in for' if sign in self.stand_ins else 'this'} {function_name(sign)}"
            for sign in self.fixed
        )
        functions = f"functions with {kept}" if kept else "functions"
        analysis = "the analysis of triples and pairs" if kept else "the analysis"
        about = f" for {functions} in {analysis}" if kept else ""
        return {
            "proved": f"Proved: no {functions} pass {analysis}{at}.",
            "refuted": f"Refuted: some {functions} pass {analysis}{at}.",
            "undecided": f"Undecided: no lower bound was proved{at}{about}.",
        }[self.verdict]

    def to_json(self) -> dict[str, Any]:
        names = "verdict", "alpha", "configurations", "unknowns", "inequalities", "notes"
        return {
            **json_fields(self, *names, "headline", "stand_ins"),
            "fixed": {sign: stated(f) for sign, f in self.fixed.items()},
        }

    def lines(self) -> Iterator[str]:
        yield self.headline
        yield f"  model: {self.model.name}"
        yield from self._fixed_lines()
        if self.unknowns:
            letters = ", ".join(f"{letter} = {value}" for letter, value in self.unknowns.items())
            yield f"  Write {letters}. No values in [0, 1] meet all of these:"
        elif self.configurations:
            yield "  Whatever the other functions are, this fails:"
        for triangle, gap in zip(self.configurations, self._gaps, strict=True):
            yield f"  {triangle}"
            yield Typeset(f"      {readable(gap)} ≥ 0", rf"\qquad {sympy.latex(gap)} \ge 0")
        yield from (f"  Note: {note}" for note in self.notes)
        if self.stand_ins:
            yield f"  Note: {stand_in_caveat(self.stand_ins)}"

    def _fixed_lines(self) -> Iterator[str]:
        if not (self.fixed and self.start):
            return
        yield f"  fixed, from {self.start.name}:"
        for sign in self.fixed:
            line = function_line(sign, self.start.tree(sign))
            lead = "a stand-in for " if sign in self.stand_ins else ""
            yield Typeset(f"    {lead}{line}", rf"\quad \text{{{lead}}} {line.latex}")
        if self.start.parameters:
            yield f"    where {self.start.parameter_values}"


def bound_from(
    model: Model,
    alpha: Fraction,
    triangles: Sequence[Triangle],
    deadline: Deadline,
    fixed: Fixed = NOTHING_FIXED,
) -> LowerBound:
    """The verdict that these very triangles allow, with their pairs."""
    try:
        outcome = exclude(model, fixed, alpha, with_pairs(model, triangles), deadline)
    except (GaveUp, OutOfTime):
        return LowerBound(model, alpha, "undecided", notes=("The prover reached its limit.",))
    if isinstance(outcome, Obstruction):
        return _proved(model, fixed, alpha, outcome)
    return LowerBound(
        model, alpha, "undecided", notes=("These triangles seem to have a solution.",)
    )


def find_bound(
    model: Model,
    start: Scheme,
    fixed: Fixed,
    alpha: Fraction | None,
    deadline: Deadline,
    progress: Progress = silent,
) -> LowerBound:
    """Decide α; or, with none, prove the largest α that can be found. `start` includes `fixed`."""
    if alpha is not None and settle(start, alpha, deadline)[0].verdict == "proved":
        what = "stand-ins for the functions" if start.stand_ins else "functions"
        where = f", where {start.parameter_values}" if start.parameters else ""
        return _refuted(alpha, start, f"The {what} of {start.name!r} pass{where}.")
    search = PivotSearch(start, pieces=40, fixed=list(fixed), goal=alpha)
    lattices = _lattices(search, deadline, progress)
    found = None
    with suppress(OutOfTime):
        found = alone = _alone(model, fixed, alpha, deadline) if fixed else None
        if alpha is None and not (alone and alone[0] > LARGE - 1):
            for better in _improving(lattices, deadline):
                if not alone or better[0] > alone[0]:
                    found = better
        elif alpha is not None and not found:
            found = _first(lattices, alpha, deadline)
            if not found and settle(search.scheme, alpha, deadline)[0].verdict == "proved":
                return _refuted(alpha, search.scheme, "Functions that pass were found by a search.")
    late = (OUT_OF_TIME,) if deadline.passed else ()
    if found:
        progress(2, 3, "dropping triangles")
        bound = _proved(model, fixed, found[0], minimal(model, fixed, *found, deadline))
        near: tuple[str, ...] = ()
        if fixed and alpha is None and search.best.alpha < LARGE:
            near = (f"The best such functions found seem to reach {search.best.alpha:.6f}.",)
        return replace(bound, notes=bound.notes + near + late)
    note = "No obstruction was found."
    if search.best.alpha > 0:
        note += f" The best functions found seem to reach {search.best.alpha:.6f}."
    return LowerBound(model, alpha, "undecided", notes=late or (note,))


def _alone(
    model: Model, fixed: Fixed, alpha: Fraction | None, deadline: Deadline
) -> tuple[Fraction, Obstruction] | None:
    """One triangle of fixed edges that fails at α; or, with none, at the largest α."""
    if alpha is None:
        scale = 10**PivotSearch.places
        alpha = Fraction(ceil(worst_ratio(model, fixed, deadline) * scale) - 1, scale)
    if alpha <= 0 or not (triangle := failing(model, fixed, alpha, deadline)):
        return None
    outcome = exclude(model, fixed, alpha, [triangle], deadline)
    return (alpha, outcome) if isinstance(outcome, Obstruction) else None


def _improving(
    lattices: Iterator[tuple[Lattice, Rated[Candidate]]], deadline: Deadline
) -> Iterator[tuple[Fraction, Obstruction]]:
    """The best bound comes last. Under a time limit, weaker ones are secured on the way."""
    seen, secured = [], Fraction(0)
    for lattice, rated in lattices:
        seen.append((lattice, rated))
        worthwhile = deadline.at < inf and rated.alpha > secured + 1e-3
        if worthwhile and (found := _largest(seen[-1:], deadline)) and found[0] > secured:
            secured = found[0]
            yield found
    if (found := _largest(seen, deadline)) and found[0] >= secured:
        yield found


def _lattices(
    search: PivotSearch, deadline: Deadline, progress: Progress
) -> Iterator[tuple[Lattice, Rated[Candidate]]]:
    """Each lattice with the best values found on it. The simplest lengths come first."""

    def rate(lengths: set[int] | range, start: Candidate) -> tuple[Lattice, Rated[Candidate]]:
        deadline.check()
        lattice = Lattice(search.start.model, search.landscape.fixed, lengths)
        return lattice, descend_from_afar(lattice, lattice.sample(start))

    published = {
        s: GridPolyline.through(search.start.functions[s], 60) for s in search.best.candidate
    }
    for denominator in COARSE:
        progress(0, 3, f"lengths in steps of 1/{denominator}")
        yield rate(even_lengths(denominator), published)
    for _ in search.lower():
        progress(1, 3, f"functions that reach {search.best.alpha:.6f}")
        deadline.check()
    fine = FINE + FINEST if search.fixed else FINE
    for denominator in fine if search.goal is None or search.best.alpha > search.goal else ():
        progress(1, 3, f"lengths in steps of 1/{denominator}")
        if len(lengths := lengths_near(search.best, denominator)) <= MOST_LENGTHS:
            yield rate(lengths, search.best.candidate)


def _first(
    lattices: Iterator[tuple[Lattice, Rated[Candidate]]], alpha: Fraction, deadline: Deadline
) -> tuple[Fraction, Obstruction] | None:
    outcomes = (_attempt(*entry, alpha, deadline) for entry in lattices if entry[1].alpha > alpha)
    return next(((alpha, o) for o in outcomes if isinstance(o, Obstruction)), None)


def _largest(
    lattices: Sequence[tuple[Lattice, Rated[Candidate]]], deadline: Deadline
) -> tuple[Fraction, Obstruction] | None:
    """Try the most promising lattice. One that disappoints goes back with a lower promise."""

    def promise(entry: tuple[Lattice, Rated[Candidate], int]) -> Fraction:
        _, rated, places = entry
        return Fraction(ceil((min(rated.alpha, 1e6) - 5e-7) * 10**places) - 1, 10**places)

    waiting = [(lattice, rated, PivotSearch.places) for lattice, rated in lattices]
    while waiting and (alpha := promise(entry := max(waiting, key=promise))) > 0:
        lattice, rated, places = entry
        outcome = _attempt(lattice, rated, alpha, deadline)
        if isinstance(outcome, Obstruction):
            return alpha, outcome
        if outcome.alpha <= alpha:
            waiting[waiting.index(entry)] = lattice, outcome, places
        else:  # The margin may be too thin for floats, and then it is so on every lattice.
            waiting = [(*e[:2], e[2] - (promise(e) == alpha)) for e in waiting]
            waiting = [e for e in waiting if e[2] > 0]
    return None


def _attempt(
    lattice: Lattice, rated: Rated[Candidate], alpha: Fraction, deadline: Deadline
) -> Obstruction | Rated[Candidate]:
    """A sparse lattice can have solutions far from any good function. More lengths remove them."""
    outcome = obstruct(lattice, rated, alpha, deadline)
    wider = {*lattice.lengths.tolist(), *even_lengths(COARSE[-1])}
    if isinstance(outcome, Obstruction) or not len(lattice.lengths) < len(wider) <= MOST_LENGTHS:
        return outcome
    lattice = Lattice(lattice.model, lattice.fixed, wider)
    again = obstruct(
        lattice, replace(rated, candidate=lattice.sample(rated.candidate)), alpha, deadline
    )
    return again if isinstance(again, Obstruction) else outcome


def _proved(model: Model, fixed: Fixed, alpha: Fraction, found: Obstruction) -> LowerBound:
    statement = lower_bound_statement(model, alpha, found.triangles, fixed)
    try:
        certificate = replayed(statement, {"lower-bound": found.tree})
    except Rejected as reason:
        return LowerBound(model, alpha, "undecided", notes=(str(reason),))
    notes = (CAVEAT, CUSTOM_CAVEAT) if model.identity == CUSTOM else (CAVEAT,)
    return LowerBound(model, alpha, "proved", found.triangles, certificate, notes=notes)


def _refuted(alpha: Fraction, scheme: Scheme, note: str) -> LowerBound:
    return LowerBound(scheme.model, alpha, "refuted", scheme=scheme, notes=(note,))
