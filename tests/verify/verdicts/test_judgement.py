"""`prove` takes neither its own box nor the prover's point on trust."""

from fractions import Fraction as F

import pytest

from regions.clock import Deadline, OutOfTime
from regions.reading import side_inequality
from verify import checker
from verify.verdicts import judgement
from verify.verdicts.inequality import Decision


def test_a_box_that_cuts_off_part_of_the_region_proves_nothing(monkeypatch):
    monkeypatch.setattr(side_inequality, "extent", lambda *_: [(F(0), F(1))] * 2)
    where = ["x >= 0", "y >= 0", "x + y <= 2"]
    assert judgement.judge("x <= 1", where, (), Deadline()).verdict == "undecided"


def test_a_box_that_misses_the_region_proves_nothing(monkeypatch):
    monkeypatch.setattr(side_inequality, "extent", lambda *_: [(F(0), F(1))])
    assert judgement.judge("x <= 1", ["5 <= x <= 6"], (), Deadline()).verdict == "undecided"


@pytest.mark.parametrize(
    ("claim", "fault"), [("x <= 1", OutOfTime), ("x < 2", OutOfTime), ("x <= 1", checker.Invalid)]
)
def test_a_proof_that_the_checker_did_not_accept_proves_nothing(monkeypatch, claim, fault):
    def check(*_, **__):
        raise fault

    monkeypatch.setattr(checker, "check", check)
    result = judgement.judge(claim, ["0 <= x <= 1"], (), Deadline())
    assert (result.verdict, result.certificate) == ("undecided", None)


@pytest.mark.parametrize("x", [F(1, 2), F(2)])
def test_a_point_where_the_claim_holds_or_outside_the_region_refutes_nothing(monkeypatch, x):
    monkeypatch.setattr(
        judgement, "decide_all", lambda *_, **__: Decision("refuted", point={"x": x})
    )
    with pytest.raises(RuntimeError, match="counterexample is none"):
        judgement.judge("x <= 1", ["0 <= x <= 1"], (), Deadline())
