"""`prove` takes neither its own box nor the prover's point on trust."""

from fractions import Fraction as F

import pytest

from regions.clock import Deadline
from regions.reading import side_inequality
from verify.verdicts import judgement
from verify.verdicts.inequality import Decision


def test_a_box_that_cuts_off_part_of_the_region_proves_nothing(monkeypatch):
    monkeypatch.setattr(side_inequality, "extent", lambda *_: [(F(0), F(1))] * 2)
    where = ["x >= 0", "y >= 0", "x + y <= 2"]
    assert judgement.judge("x <= 1", where, (), Deadline()).verdict == "undecided"


@pytest.mark.parametrize("x", [F(1, 2), F(2)])
def test_a_point_where_the_claim_holds_or_outside_the_region_refutes_nothing(monkeypatch, x):
    monkeypatch.setattr(judgement, "decide", lambda *_, **__: Decision("refuted", point={"x": x}))
    with pytest.raises(RuntimeError, match="counterexample is none"):
        judgement.judge("x <= 1", ["0 <= x <= 1"], (), Deadline())
