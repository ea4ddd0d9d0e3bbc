"""The search for plain polynomials, which carry no functions: what to try, and in which order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from math import comb

from regions.algebra.formula import Square
from regions.algebra.inequality import Inequality
from regions.algebra.linear_program import some_point
from regions.algebra.piecewise import Piece
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Polytope, TooManyVertices, closure
from regions.clock import Deadline
from verify.checker import LIMITS
from verify.prover.boxes import Tensor
from verify.prover.cells import PLAIN_SPLITS, counterexample_near
from verify.prover.outcome import Outcome, Proved, Refuted, Tree, Undecided
from verify.prover.refinement import NegativeCorner
from verify.prover.relaxation import HALVING_OVERHEAD, relax
from verify.prover.spans import Span
from verify.prover.splitting import Prover
from verify.prover.squares import proposals

BRIEF_VERTICES = 100
BRIEF_COEFFICIENTS = 40_000
"""On all the simplices of a region. With more, simplices wait until squares have failed."""
BRIEF_HALVINGS = 10**5
THOROUGH_HALVINGS = 10**7
"""These two count the coefficients of all the boxes that are halved."""


class RegionProver:
    """Decides whether polynomials are ≥ 0 on one region, whose box is closed.

    Its stages are `brief`, `inventive` and `thorough`. What one decides, the next does not try
    again. Each may raise OutOfTime.
    """

    def __init__(self, region: Inequality, deadline: Deadline) -> None:
        self.region, self.deadline = region, deadline
        self._known: dict[Polynomial, Outcome] = {}
        self._has_point = some_point([*region.box.values()], region.half_spaces) is not None

    def brief(self, g: Polynomial) -> Outcome:
        """Subdivide a little."""
        if g not in self._known:
            self._known[g] = self._subdivided(g) if self._has_point else Proved("empty")
        return self._known[g]

    def inventive(self, g: Polynomial, written: Sequence[Square] = ()) -> Outcome:
        """Look for squares, first among those written; then go downhill for a counterexample."""
        outcome = self._with_squares(g, written)
        # On a small region, subdivision soon reaches a dip by itself.
        large = len(self.region.box) > 5 or self._simplices is None
        if isinstance(outcome, Undecided) and large:
            from verify.prover.descent import descend  # SciPy is slow to import.

            if point := descend(self._claim(g), self.deadline):
                outcome = Refuted(point)
        self._known[g] = outcome
        return outcome

    def thorough(self, g: Polynomial) -> Outcome:
        """Subdivide as far as the limits allow."""
        if not isinstance(outcome := self.brief(g), Undecided):
            return outcome
        if self._polytope is None:
            return relaxed(self._claim(g), self._halvings(g, THOROUGH_HALVINGS), self.deadline)
        return Prover(self.deadline).prove(self._claim(g))

    def _subdivided(self, g: Polynomial) -> Outcome:
        halvings = self._halvings(g, BRIEF_HALVINGS)
        each = comb(g.degree + len(self.region.box), g.degree)
        if self._simplices is None or self._simplices * each > BRIEF_COEFFICIENTS:
            return relaxed(self._claim(g), halvings, self.deadline)
        # Past the plain splits the prover looks for zeros, which is slow if they form a surface.
        n = len(self.region.box)
        budget = PLAIN_SPLITS + 1 if n < 3 else PLAIN_SPLITS if n == 3 else halvings
        return Prover(self.deadline, budget).prove(self._claim(g))

    def _with_squares(self, g: Polynomial, written: Sequence[Square] = ()) -> Outcome:
        if isinstance(outcome := self.brief(g), Undecided):
            usable = [square for square in written if self._tree(square.weight)]
            for squares in chain([usable], proposals(g, self.region.walls, self.deadline)):
                if squares and (proved := self._subtracting(g, squares)):
                    return proved
        return outcome

    def _claim(self, g: Polynomial) -> Inequality:
        return replace(self.region, polynomial=g)

    def _coefficients(self, g: Polynomial) -> int:
        """On a box, where every variable has a degree of 1 at least."""
        return g.tensor_size << (len(self.region.box) - len(g.variables))

    def _halvings(self, g: Polynomial, work: int) -> int:
        return work // (self._coefficients(g) + HALVING_OVERHEAD)

    @cached_property
    def _polytope(self) -> Polytope | None:
        """The region's closure, unless it is empty or has too many vertices."""
        try:
            return closure([*self.region.box.values()], self.region.half_spaces, LIMITS["vertices"])
        except TooManyVertices:
            return None

    @cached_property
    def _simplices(self) -> int | None:
        """How many the region has, unless even counting them is slow."""
        if self._polytope is None or len(self._polytope.numerators) > BRIEF_VERTICES:
            return None
        return len(self._polytope.simplices())

    def _subtracting(self, g: Polynomial, squares: Sequence[Square]) -> Proved | None:
        """A proof by these squares, if their weights and the rest are ≥ 0."""
        names = {name: f"v{i}" for i, name in enumerate(self.region.box)}
        terms = []
        for square in squares:
            # Only a weight of lower degree gets squares of its own, so that the search ends.
            lower = square.weight.degree < g.degree
            if not (_fits(square) and (tree := self._tree(square.weight, with_squares=lower))):
                return None
            terms.append([*(str(f.rename(names)) for f in square), tree])
        rest = self._tree(g - sum((square.polynomial for square in squares), Polynomial()))
        return Proved(["squares", terms, rest]) if rest else None

    def _tree(self, f: Polynomial, *, with_squares: bool = True) -> Tree | None:
        if self._coefficients(f) > LIMITS["coefficients"]:
            return None
        outcome = relaxed(self._claim(f), 0, self.deadline)
        if isinstance(outcome, Undecided):
            outcome = self._with_squares(f) if with_squares else self.brief(f)
        return outcome.tree if isinstance(outcome, Proved) else None


def relaxed(inequality: Inequality, budget: int, deadline: Deadline) -> Outcome:
    """Decide an inequality on a closed box within `budget` halvings, and list no vertices."""
    box, half_spaces = tuple(inequality.box.values()), inequality.half_spaces
    spans = tuple(Span(on, [[Piece(on, Polynomial())]]) for on in box)
    expansion = Tensor(inequality, [[]] * len(box)).on_cell(spans)
    result = relax(expansion, spans, [*enumerate(half_spaces)], budget, deadline)
    if isinstance(result, NegativeCorner):
        if (inside := some_point(box, half_spaces)) is None:
            return Proved("empty")
        return Refuted(counterexample_near(inequality, result.point, inside))
    return replace(result, cell=box) if isinstance(result, Undecided) else Proved(result)


def _fits(square: Square) -> bool:
    """Whether the checker's limits let it read the square and multiply it out."""
    weight, root = square
    numbers = (n for f in square for c in f.terms.values() for n in c.as_integer_ratio())
    return (
        max((n.bit_length() for n in numbers), default=0) <= LIMITS["digits"]
        and max(len(str(f)) for f in square) <= LIMITS["characters"]
        and weight.degree + 2 * root.degree <= LIMITS["degree"]
        and len(root.terms) ** 2 <= LIMITS["terms"]
        and len(weight.terms) * len((root * root).terms) <= LIMITS["terms"]
    )
