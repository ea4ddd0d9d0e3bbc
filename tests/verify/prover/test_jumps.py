"""Verdicts where functions jump: half-open cells, faces and single points all count."""

from fractions import Fraction as F
from itertools import product

import pytest

from regions.errors import InputError
from regions.reading.scheme_file import scheme_from_dict
from tests.reference import assert_refutes
from verify.prover import Proved, Prover
from verify.verdicts import attempt
from verify.verdicts.certify import certify_scheme
from verify.verdicts.validity import validate


def scheme(plus, minus="x", model="classical", **more):
    functions = {"plus": plus, "minus": minus, **more}
    return scheme_from_dict({"name": "test", "model": model, "functions": functions}, "test")


def witness(subject, alpha):
    result = certify_scheme(subject, F(alpha))
    assert result.verdict == "refuted"
    assert_refutes(result.witness, subject.functions, F(alpha))
    return result.witness


def verdict(subject, alpha):
    return certify_scheme(subject, F(alpha)).verdict


def test_a_bad_value_at_a_single_point():
    assert verdict(scheme({"x == 1/7": "1/7", "otherwise": "x"}), "2.5") == "proved"
    assert F(1, 7) in witness(scheme({"x == 1/7": "1", "otherwise": "x"}), "2.5").lengths


def test_a_bad_piece_of_width_1e_minus_12():
    found = witness(scheme({"0.1 < x < 0.100000000001": "1", "otherwise": "x"}), "2.5")
    assert any(F("0.1") < x < F("0.100000000001") for x in found.lengths)


@pytest.mark.parametrize(("plus", "minus"), list(product(["<", "<="], repeat=2)))
def test_a_cell_that_the_triangle_inequality_shrinks_to_a_point(plus, minus):
    # Two plus edges that are never cut meet a minus edge that always is, only at (1/4, 1/4, 1/2).
    steps = scheme(
        {f"x {plus} 1/4": "0", "otherwise": "x"}, {f"x {minus} 1/2": "x/2", "otherwise": "1"}
    )
    if (plus, minus) == ("<=", "<"):
        assert witness(steps, "2.9").lengths == (F(1, 4), F(1, 4), F(1, 2))
        assert verdict(steps, 3) == "proved"
    else:
        assert verdict(steps, "2.9") == "proved"


def test_strict_against_weak_at_a_breakpoint():
    assert verdict(scheme({"x <= 0": "0", "otherwise": "x"}), "2.5") == "proved"
    assert verdict(scheme({"x <= 1": "x", "otherwise": "0"}), "2.5") == "proved"
    assert 1 in witness(scheme("x", {"x < 1": "x", "otherwise": "0"}), 1000).lengths


def test_always_cutting_fails_on_pairs_though_every_triple_passes():
    found = witness(scheme("1", "1"), 1000)
    assert found.signs == ("plus",)


def test_a_neutral_pair_needs_alpha_2():
    assert verdict(scheme("x", model="chromatic", neutral="x"), "1.99") == "refuted"


@pytest.mark.parametrize("formula", ["2x", "x - 1/1000000", "4.000001x(1 - x)"])
def test_a_value_outside_the_unit_interval_is_bad_input(formula):
    for action in (validate, lambda s: certify_scheme(s, F(3))):
        with pytest.raises(InputError, match=r"functions\.plus: the value at x = .* outside"):
            action(scheme(formula))


def test_a_formula_may_leave_the_unit_interval_outside_its_piece():
    assert verdict(scheme({"x <= 1/2": "2x", "otherwise": "1"}), 10) == "proved"


def test_no_time_gives_undecided():
    result = certify_scheme(scheme("x"), F(3), timeout=0)
    assert (result.verdict, result.certificate, result.witness) == ("undecided", None, None)


def test_a_prover_that_lies_is_caught_by_the_checker(monkeypatch):
    class Liar(Prover):
        def prove(self, inequality):
            return Proved("box")

    monkeypatch.setattr(attempt, "Prover", Liar)
    result = certify_scheme(scheme("x"), F(2))
    assert result.verdict == "undecided"
    assert "did not accept" in result.notes[-1]
