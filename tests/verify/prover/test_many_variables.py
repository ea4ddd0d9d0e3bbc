"""Cells in more than three variables: boxes where they can end, and simplices where they cannot."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT, Interval, Piece
from regions.algebra.polynomial import Polynomial
from regions.clock import NEVER
from tests.verify.checker.general import for_the_prover, obligations, the_papers
from verify import checker
from verify.prover import Proved, Prover, Refuted, Undecided, halving, relaxation
from verify.prover.boxes import Cell, Tensor
from verify.prover.spans import Span

w, x, y, z = map(Polynomial.variable, "wxyz")
CUBE = dict.fromkeys("wxyz", UNIT)
SPANS = (Span(UNIT, [[Piece(UNIT, Polynomial())]]),) * 4


def expanded(claim):
    return Tensor(claim, [[]] * 4).on_cell(SPANS)


@pytest.fixture(scope="module")
def two_parameters():
    return obligations(the_papers("b", a="[1/10, 9/50]", b="[101/200, 1019/2000]"))


@pytest.mark.parametrize(
    ("key", "needs_simplices"),
    [
        ("triple minus:1 neutral:1 plus:1 case ny,3", False),
        ("triple neutral:1 plus:1 plus:1 case ny,ny,2", False),
        ("triple minus:1 plus:1 plus:1 case ny,ny", True),  # It is 0 at the lengths (1, b, b).
    ],
)
def test_only_a_zero_that_moves_needs_simplices(two_parameters, key, needs_simplices):
    claim = for_the_prover(two_parameters[key])
    tree = Prover().prove(claim).tree
    checker.replay(two_parameters[key], tree)
    assert ("simplices" in str(tree)) == needs_simplices
    lowered = replace(claim, polynomial=claim.polynomial - F(1, 1000))
    assert lowered.fails_at(Prover().prove(lowered).point)


def test_boxes_end_at_a_zero_in_a_corner():
    g = (w - x) * (1 + y**2 + z**5) + x * (F(3, 2) + w)
    tree = Prover().prove(Inequality(g, CUBE, (Condition(w - x),))).tree
    assert tree[0] == "split"
    assert "simplices" not in str(tree)


@pytest.mark.parametrize(("depth", "outcome"), [(0, Proved), (F(1, 10**9), Refuted)])
def test_a_dip_at_an_open_end_is_found_inside_the_cell(depth, outcome):
    g = w * (1 + x**2 * y**2) + (2 * z - 1) ** 2 - depth
    claim = Inequality(g, CUBE | {"w": Interval(F(0), F(1), False, True)})
    result = Prover().prove(claim)
    assert isinstance(result, outcome)
    assert outcome is Proved or claim.fails_at(result.point)


def test_halving_stops_when_too_many_boxes_wait(monkeypatch):
    claim = Inequality((w - x) ** 2 + y * z + F(1, 20), CUBE)
    cell = Cell(expanded(claim), SPANS, [], claim.region())

    def gave_up():
        relaxed = relaxation.relax(cell.expansion, SPANS, [], 10**4, NEVER)
        return [isinstance(r, Undecided) for r in (relaxed, halving.halve(cell, 10**4, NEVER))]

    assert gave_up() == [False, False]
    for module in halving, relaxation:
        monkeypatch.setattr(module, "MAX_WAITING", 30)
    assert gave_up() == [True, True]
