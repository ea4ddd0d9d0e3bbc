"""Find the cells where ALG/LP is highest: the prover points to a cell, and the cell is climbed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import Interval
from regions.algebra.polytope import Point
from regions.claim.obligations import Obligation, gap_obligations
from regions.claim.scheme import Scheme
from regions.clock import Deadline
from verify.factor.ascent import ridge_guesses, summit_guesses
from verify.factor.cell import Peak, RatioCell
from verify.prover import Proved, Prover, Refuted
from verify.prover.cells import PLAIN_SPLITS

CELLS_PER_OBLIGATION = 12
"""A bound can be tight in thousands of cells, and nobody would read them all."""


class Survey:
    """The peaks found so far. Each is exact; that there is no higher one is not claimed here.

    If the analysis has a `ceiling`, ALG/LP is at most that, and only a smaller α means anything.
    """

    def __init__(
        self,
        scheme: Scheme,
        resolution: Fraction,
        deadline: Deadline,
        only: Sequence[Obligation] = (),
    ) -> None:
        self.obligations = only or gap_obligations(scheme)
        self.resolution = resolution
        self.ceiling = scheme.model.analysis.ceiling
        self.peaks: list[Peak] = []
        self.best: Peak | None = None
        self._prover = Prover(deadline, PLAIN_SPLITS)

    @property
    def height(self) -> Fraction:
        """The highest finite ratio."""
        return (self.best and self.best.ratio) or Fraction(0)

    @property
    def unbounded(self) -> bool:
        """Whether no α passes."""
        return self.best is not None and self.best.ratio in (None, self.ceiling)

    def step(self, start: Fraction, length: Fraction) -> Fraction:
        """The length of a step up from `start`, cut short of the ceiling."""
        return length if self.ceiling is None else min(length, (self.ceiling - start) / 2)

    def climb(self) -> None:
        """Rise until the prover shows no new cell above the best peak."""
        for obligation in self.obligations:
            seen = []
            while not self.unbounded:
                steps = ceil(self.height / self.resolution) + 1 if self.best else 0
                level = self.height + self.step(self.height, steps * self.resolution - self.height)
                if not (lead := self._lead(obligation, obligation.at(level))):
                    break
                cell, start = lead
                self._explore(cell, start, curves=cell.box in seen)
                if cell.box in seen:
                    break
                seen.append(cell.box)

    def look_around(self, depth: Fraction) -> None:
        """Explore the cells that come within `depth` of the best peak."""
        level = max(floor((self.height - depth) / self.resolution), 0) * self.resolution
        for obligation in self.obligations:
            inequality = obligation.at(level)
            boxes, found = [dict(inequality.box)], 0
            while boxes and found < CELLS_PER_OBLIGATION and not self.unbounded:
                box = boxes.pop()
                if lead := self._lead(obligation, replace(inequality, box=box)):
                    self._explore(*lead)
                    boxes += _without(box, lead[0].box)
                    found += 1

    def visit(self, obligation: Obligation, point: Point) -> None:
        """Explore the cell of a triangle that was found in another way."""
        self._explore(RatioCell.around(obligation, point), point, curves=True)

    def _lead(
        self, obligation: Obligation, inequality: Inequality
    ) -> tuple[RatioCell, Point] | None:
        """A cell where the inequality fails or resists proof, with a point to start from."""
        outcome = self._prover.prove(inequality)
        if isinstance(outcome, Proved) or not outcome.point:
            return None
        if isinstance(outcome, Refuted):
            return RatioCell.around(obligation, outcome.point), outcome.point
        box = dict(zip(inequality.box, outcome.cell, strict=True))
        region = replace(inequality, box=box).region()
        assert region is not None, "the prover gives up only on a cell that has points"
        cell = RatioCell.around(obligation, region.centre)
        return cell, outcome.point if cell.touches(outcome.point) else region.centre

    def _explore(self, cell: RatioCell, start: Point, *, curves: bool = False) -> None:
        corners = cell.closure.vertices
        peaks = [peak for corner in corners for peak in cell.peaks_at(corner, curves=curves)]
        if not (candidates := [*peaks, *cell.peaks_at(start)]):
            return
        top = _highest(candidates)
        if (
            top.ratio is not None
            and top.ratio != self.ceiling
            and (lead := self._lead(cell.obligation, cell.inequality(top.ratio)))
        ):
            peaks += _inner_peaks(cell, lead[1])
            top = _highest([top, *peaks])
        self.peaks += [*peaks, top]
        self.best = _highest([top, self.best or top])


def _highest(peaks: Iterable[Peak]) -> Peak:
    return max(peaks, key=lambda peak: peak.rank)


def _inner_peaks(cell: RatioCell, start: Point) -> list[Peak]:
    """The summit above `start`; or the ends of a ridge, if the summit is on one."""
    guesses = dict.fromkeys([start, *summit_guesses(cell, start)])
    if not (peaks := [peak for guess in guesses for peak in cell.peaks_at(guess)]):
        return []
    top = _highest(peaks)
    if top.ratio is None:
        return [top]
    level = top.ratio.limit_denominator(10**4)
    guesses = dict.fromkeys(ridge_guesses(cell, level) if 0 <= level - top.ratio < 1e-11 else ())
    return [p for guess in guesses for p in cell.peaks_at(guess) if p.ratio == level] or [top]


def _without(box: dict[str, Interval], cell: dict[str, Interval]) -> Iterator[dict[str, Interval]]:
    """Boxes that partition the rest of `box`."""
    for name, hole in cell.items():
        side = box[name]
        before = Interval(side.low, hole.low, side.low_closed, not hole.low_closed)
        after = Interval(hole.high, side.high, not hole.high_closed, side.high_closed)
        yield from (box | {name: part} for part in (after, before) if not part.empty)
        box = box | {name: hole}
