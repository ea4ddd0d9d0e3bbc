"""The piecewise polynomial that a scheme's function means, or that stands in for it."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from regions import limits
from regions.algebra.piecewise import Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import Irrational
from regions.claim.as_written import Polyline
from regions.errors import at, quoted
from regions.formulas.exact import exact_number
from regions.formulas.expansion import Inexact, Parameters, expand
from regions.formulas.grammar import formula_tree
from regions.formulas.parser import NO_PARAMETERS
from regions.formulas.pieces import first_match, polyline
from regions.formulas.splitting import Part, Splitter
from regions.formulas.tree import Cases, Tree
from regions.limits import within, within_digits
from regions.reading.written import Labelled, labelled_function

if TYPE_CHECKING:
    from regions.approximation.stand_in import StandIn


class Reading(NamedTuple):
    """`stand_in` is None if the function is exactly what was written, as `tree` has it."""

    function: Piecewise
    notes: list[str]
    stand_in: StandIn | None = None
    tree: Cases | Polyline | None = None


def read_constant(value: object, where: str, parameters: Parameters = NO_PARAMETERS) -> Fraction:
    """A parameter's value. If it is `Irrational`, a function that uses it needs a stand-in."""
    if isinstance(value, Irrational):
        return value
    if isinstance(value, str) and value.strip("+- ").lower() not in ("nan", "inf", "infinity"):
        with at(where):
            return _constant(formula_tree(value, parameters), parameters)
    return exact_number(value, where, parameters)


def _constant(tree: Tree, parameters: Parameters) -> Fraction:
    try:
        return expand(tree, parameters).polynomial.coefficient()
    except Inexact:
        from regions.formulas.numeric import evaluate  # mpmath is slow to import.

        return Irrational(evaluate(tree, parameters, digits=100))


def read_function(
    data: object,
    parameters: Parameters,
    tolerance: Fraction | None = None,
    probability: bool = True,
) -> Reading:
    """Without a tolerance the function is exact, or refused.

    The stand-in of a `probability` lies in [0, 1], and the formula must do so where it is sampled.
    """
    if isinstance(data, Piecewise):
        return Reading(data, [])
    written = labelled_function(data, parameters)
    tree: Cases | Polyline
    if isinstance(written, Polyline):
        with at("points"):
            points = [
                (_constant(x, parameters), _constant(y, parameters)) for x, y in written.points
            ]
            function = polyline(points)
            if not any(isinstance(value, Irrational) for point in points for value in point):
                return Reading(_checked(function), [], None, written)
        tree, written = written, tuple(("points", branch) for branch in written.cases().branches)
    else:
        tree = Cases(tuple(branch for _, branch in written))
    if tolerance is None:
        read = _read_branches(written, parameters, None, probability)
    else:
        names = tuple((name, value, type(value)) for name, value in parameters.items())
        read = _remembered(written, names, tolerance, probability)
    return Reading(read.function, list(read.notes), read.stand_in, tree)


@lru_cache(maxsize=64)
def _remembered(
    branches: Labelled,
    names: tuple[tuple[str, Fraction, type], ...],
    tolerance: Fraction,
    probability: bool,
) -> Reading:
    """A scheme is read again for each override, and fitting takes a while."""
    parameters = {name: value for name, value, _ in names}
    return _read_branches(branches, parameters, tolerance, probability)


def _read_branches(
    branches: Labelled, parameters: Parameters, tolerance: Fraction | None, probability: bool
) -> Reading:
    splitter = Splitter(parameters, approximate=tolerance is not None)
    parts, notes = _parts(branches, splitter)
    if splitter.exact:
        pieces = (Piece(i, formula) for i, formula in parts if isinstance(formula, Polynomial))
        return Reading(_checked(Piecewise(tuple(pieces))), notes)
    from regions.approximation.stand_in import stand_in  # mpmath is slow to import.

    assert tolerance is not None
    whole = Cases(tuple(branch for _, branch in branches))
    function, remarks, kept = stand_in(whole, parts, splitter, float(tolerance), probability)
    within(len(function.pieces), "pieces", limits.PIECES)
    return Reading(_checked(function), notes + remarks, kept)


def _parts(branches: Labelled, splitter: Splitter) -> tuple[list[Part], list[str]]:
    """The function without its choices, and a note for each piece that is never used."""
    places = [quoted(label) if label else "formula" for label, _ in branches]
    claims = []
    for index, (_, (condition, formula)) in enumerate(branches):
        with at(places[index]):
            claims += [(interval, index) for interval in splitter.where(condition)]
            with suppress(Inexact):  # This holds the formula as a whole to the limits.
                expand(formula, splitter.parameters, nested=True)
    sampled = not splitter.exact
    parts: list[Part] = []
    used = set()
    for interval, claim in first_match([interval for interval, _ in claims]):
        used.add(index := claims[claim][1])
        with at(places[index]):
            parts += splitter.parts(branches[index][1].formula, interval)
        within(len(parts), "pieces", limits.PIECES)
    for part in parts:
        if isinstance(part.interval.high, Irrational):
            splitter.give_up_exactness(f"the breakpoint x = {part.interval.high} is irrational")
    splitter.check_separation()
    met = {index for _, index in claims}
    unused = (index for index in range(len(branches)) if index not in used)
    return parts, [_unused_note(places[index], index in met, sampled) for index in unused]


def _unused_note(place: str, met: bool, sampled: bool) -> str:
    if sampled:
        return (
            f"the piece {place} is left out: no x was found for it, but the search only samples "
            "[0, 1], and can miss a single point or a narrow range"
        )
    cause = "it is hidden by earlier ones" if met else "no x in [0, 1] meets it"
    return f"the piece {place} is never used: {cause}"


def _checked(function: Piecewise) -> Piecewise:
    for piece in function.pieces:
        for number in (piece.interval.high, *piece.polynomial.terms.values()):
            within_digits(number)
    return function
