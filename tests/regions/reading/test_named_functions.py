"""One function may be written as the name of another."""

from fractions import Fraction as F

import pytest

import pivotproof

STEPS = {"x < 0.4": "0", "0.4 <= x < 0.6": "5x/3", "x >= 0.6": "1"}


def scheme(minus, plus=STEPS, **more):
    return {"model": "pseudometric", "functions": {"minus": minus, "plus": plus}, **more}


@pytest.mark.parametrize("name", ["f_plus(x)", "f⁺(x)", "f^{+}(x)", "plus", "f+"])
def test_the_named_function_is_the_same(name):
    assert pivotproof.load(scheme(name)).functions == pivotproof.load(scheme(STEPS)).functions


def test_it_is_proved_shown_and_stated_as_that_function(tmp_path):
    named = pivotproof.load(scheme("f_plus(x)", alpha="10/3"))
    assert pivotproof.certify(named).verdict == "proved"
    assert str(named).count("5x/3") == 2
    assert len(set(pivotproof.functions(named).values())) == 1
    pivotproof.coq(named, tmp_path, compile=False)
    assert (tmp_path / "Statement.v").read_text("utf-8").count("5 * x / 3") == 2


def test_it_follows_a_change_to_the_other():
    changed = pivotproof.load(scheme("f_plus(x)"), functions={"plus": "x^2"})
    assert changed.functions["minus"](F(1, 2)) == F(1, 4)


def test_in_the_cluster_lp_the_sign_may_be_left_out():
    plus = {"inside": "1 - x", "outside": "inside(x)"}
    functions = {"plus": plus, "minus": {"join": "plus.outside"}}
    read = pivotproof.load({"model": "cluster-lp", "functions": functions})
    assert {function(F(1, 4)) for function in read.functions.values()} == {F(3, 4)}


def test_a_parameter_of_that_name_keeps_its_meaning():
    read = pivotproof.load(scheme("f_plus(x)", parameters={"f_plus": "1/2"}))
    assert read.functions["minus"](F(1)) == F(1, 2)


@pytest.mark.parametrize("plus", ["f_minus(x)", "plus"])
def test_a_circle_is_refused(plus):
    with pytest.raises(pivotproof.InputError, match="in a circle"):
        pivotproof.load(scheme("f_plus(x)", plus))


def test_a_name_that_a_change_removes_is_refused():
    functions = {"plus": {"join": "1", "variance": ["x"]}, "minus": {"join": "plus.variance1"}}
    read = pivotproof.load({"model": "cluster-lp", "functions": functions})
    with pytest.raises(pivotproof.InputError, match="which is missing"):
        pivotproof.load(read, functions={"plus": {"join": "1"}})
