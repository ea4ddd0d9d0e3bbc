"""The lower bound of a model: lattices from coarse to fine, the fine ones placed by a search."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import ceil, inf

from regions.analyses.protocol import CUSTOM, Model
from regions.claim.scheme import Scheme
from regions.claim.statement import lower_bound_statement
from regions.claim.triangle import NOTHING_FIXED, Fixed, Triangle, with_pairs
from regions.clock import Deadline, OutOfTime, Progress, silent
from verify.factor.bracket import LARGE
from verify.lower_bound.alone import failing, worst_ratio
from verify.lower_bound.exclusion import GaveUp
from verify.lower_bound.lattice import FINE, FINEST, Lattice, blamed, lengths_near
from verify.lower_bound.obstruction import Obstruction, exclude, minimal, obstruct
from verify.lower_bound.result import LowerBound
from verify.search.landscape import Rated, even_lengths
from verify.search.pivot.descent import descend_from_afar
from verify.search.pivot.polylines import Candidate, GridPolyline
from verify.search.pivot.run import PivotSearch
from verify.verdicts.certificate import Rejected, replayed
from verify.verdicts.certify import CUSTOM_CAVEAT, OUT_OF_TIME, settle

COARSE = (2, 4, 6, 10, 12)
MOST_LENGTHS = 60
MOVES = (20, 50, 200, 1000, 10_000)
NEAR_ENOUGH = 2e-5
CAVEAT = "This bounds the analysis of triples and pairs. It exhibits no hard graph."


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
    found = None
    with suppress(OutOfTime):
        if alpha is None:
            for better in _ever_larger(search, deadline, progress):
                found = better
        else:
            found = _alone(model, fixed, alpha, deadline)
            found = found or _first(_lattices(search, deadline, progress), alpha, deadline)
            if not found and settle(search.scheme, alpha, deadline)[0].verdict == "proved":
                return _refuted(alpha, search.scheme, "Functions that pass were found by a search.")
            if not found and fixed:  # The triangles of a larger bound exclude α too.
                larger = find_bound(model, start, fixed, None, deadline, progress)
                if larger.verdict == "proved" and larger.alpha and larger.alpha >= alpha:
                    return bound_from(model, alpha, larger.configurations, deadline, fixed)
    late = (OUT_OF_TIME,) if deadline.passed else ()
    reach = f"The best functions found seem to reach {search.best.alpha:.6f}."
    if found:
        progress(2, 3, "dropping triangles")
        bound = _proved(model, fixed, found[0], minimal(model, fixed, *found, deadline))
        near = (reach,) if fixed and alpha is None and found[0] < search.best.alpha < LARGE else ()
        return replace(bound, notes=bound.notes + near + late)
    note = "No obstruction was found."
    if search.best.alpha > 0:
        note += f" {reach}"
    return LowerBound(model, alpha, "undecided", notes=late or (note,))


def _ever_larger(
    search: PivotSearch, deadline: Deadline, progress: Progress
) -> Iterator[tuple[Fraction, Obstruction]]:
    """Bounds, of which the best comes last."""
    model, fixed = search.start.model, search.landscape.fixed
    if best := _alone(model, fixed, None, deadline):
        yield best
        if best[0] > LARGE - 1:
            return
    alone = best[0] if best else 0
    for found in _improving(_lattices(search, deadline, progress), deadline):
        if found[0] > alone:
            yield (best := found)
    # Beside a fixed jump the best function may jump too, and then the search's polylines point to
    # the wrong triangles. So move the lengths of those that were found, in ever smaller steps.
    for denominator in MOVES if fixed else ():
        if best is None or search.best.alpha - best[0] < NEAR_ENOUGH or best[0] > LARGE - 1:
            return
        progress(1, 3, f"moving lengths in steps of 1/{denominator}")
        if len(lengths := lengths_near(best[1].triangles, denominator)) <= MOST_LENGTHS:
            entry = _rated(search, lengths, search.best.candidate, deadline)
            if moved := _largest([entry], deadline, above=best[0]):
                yield (best := moved)


def _alone(
    model: Model, fixed: Fixed, alpha: Fraction | None, deadline: Deadline
) -> tuple[Fraction, Obstruction] | None:
    """One triangle of fixed edges that fails at α; or, with none, at the largest α."""
    if not fixed:
        return None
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
    free = {sign: f for sign, f in search.start.functions.items() if sign not in search.fixed}
    published = {sign: GridPolyline.through(f, 60) for sign, f in free.items()}
    for denominator in COARSE:
        progress(0, 3, f"lengths in steps of 1/{denominator}")
        yield _rated(search, even_lengths(denominator), published, deadline)
    for _ in search.lower():
        progress(1, 3, f"functions that reach {search.best.alpha:.6f}")
        deadline.check()
    fine = FINE + FINEST if search.fixed else FINE
    for denominator in fine if search.goal is None or search.best.alpha > search.goal else ():
        progress(1, 3, f"lengths in steps of 1/{denominator}")
        if len(lengths := lengths_near(blamed(search.best), denominator)) <= MOST_LENGTHS:
            yield _rated(search, lengths, search.best.candidate, deadline)


def _rated(
    search: PivotSearch, lengths: Iterable[int], start: Candidate, deadline: Deadline
) -> tuple[Lattice, Rated[Candidate]]:
    deadline.check()
    lattice = Lattice(search.start.model, search.landscape.fixed, lengths)
    return lattice, descend_from_afar(lattice, lattice.sample(start))


def _first(
    lattices: Iterator[tuple[Lattice, Rated[Candidate]]], alpha: Fraction, deadline: Deadline
) -> tuple[Fraction, Obstruction] | None:
    outcomes = (_attempt(*entry, alpha, deadline) for entry in lattices if entry[1].alpha > alpha)
    return next(((alpha, o) for o in outcomes if isinstance(o, Obstruction)), None)


def _largest(
    lattices: Sequence[tuple[Lattice, Rated[Candidate]]],
    deadline: Deadline,
    above: Fraction = Fraction(0),
) -> tuple[Fraction, Obstruction] | None:
    """Try the most promising lattice. One that disappoints goes back with a lower promise."""

    def promise(entry: tuple[Lattice, Rated[Candidate], int]) -> Fraction:
        _, rated, places = entry
        return Fraction(ceil((min(rated.alpha, 1e6) - 5e-7) * 10**places) - 1, 10**places)

    waiting = [(lattice, rated, PivotSearch.places) for lattice, rated in lattices]
    while waiting and (alpha := promise(entry := max(waiting, key=promise))) > above:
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
