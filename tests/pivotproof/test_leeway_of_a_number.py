"""`leeway --parameter` and `leeway --function --at`."""

import pickle
from fractions import Fraction as F

import pytest

import pivotproof


def classical(plus, alpha=2.5, a="1/4"):
    functions = {"plus": plus, "minus": "x"}
    return {"model": "classical", "alpha": alpha, "parameters": {"a": a}, "functions": functions}


@pytest.mark.parametrize(
    ("arguments", "ends"),
    [
        pytest.param(
            "fan-lee-lee-chromatic --parameter a", "0.0383263 0.1905756", marks=pytest.mark.slow
        ),
        pytest.param(
            "fan-lee-lee-chromatic --function f° --at 1/2", "0.85 0.852048", marks=pytest.mark.slow
        ),
        ("cmsy --function plus --at 0.3", "0.094172 0.226242"),
    ],
)
def test_known_ends_are_enclosed(run, arguments, ends):
    result = run("leeway", *arguments.split(), "--certificate", "c.json", "--json")
    (low, high), (below, above) = (map(F, result.json[key]) for key in ("proved", "refuted"))
    first, last = map(F, ends.split())
    assert result.code == 0
    assert low - F("1e-5") < below < first <= low < high <= last < above < high + F("1e-5")
    assert f"[{low}, {high}]" in pivotproof.check("c.json").theorem


def test_a_simple_end_is_exact_and_alpha_may_move_too():
    result = pivotproof.leeway("charikar-gao", "2/a", parameter="a", tolerance=0.01)
    assert (result.verdict, result.proved[1], result.refuted[0]) == ("proved", F(1, 2), None)
    assert "Just below, the range is refused: at a = 0: alpha: division by zero" in result.notes
    beyond = pivotproof.certify("charikar-gao", "2/a", parameters={"a": result.refuted[1]})
    assert beyond.verdict == "refuted"
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize(
    ("plus", "refuted"), [("0 if a == 2/7 else x", F(2, 7)), ("x*(7a - 2)/(7a - 2)", None)]
)
def test_one_bad_value_that_bisection_steps_over_ends_the_leeway(plus, refuted):
    result = pivotproof.leeway(classical(plus), parameter="a", tolerance=0.001)
    assert F(2, 7) - F("0.001") < result.proved[1] < F(2, 7)
    assert (result.verdict, result.refuted) == ("proved", (None, refuted))
    assert "Nothing below -999.75 was tried." in result.notes


def test_a_function_that_names_the_moving_one_is_said_to_stay():
    scheme = classical("x") | {"functions": {"plus": "x", "minus": "f_plus(x)"}}
    result = pivotproof.leeway(scheme, function="plus", at=0.9, tolerance=0.1)
    assert result.notes == ("f⁻ is written as f⁺, but here it does not move.",)


def test_a_probability_ends_at_0_and_1():
    result = pivotproof.leeway("acn-lp", 100, function="minus", at=0.5)
    assert (result.proved, result.refuted) == ((0, 1), (None, None))


@pytest.mark.slow
def test_the_cluster_lp_moves_one_chance():
    result = pivotproof.leeway("cao", function="plus.inside", at=0.3, tolerance=0.01)
    assert (result.proved[1], result.witnesses[0].ratio > result.alpha) == (1, True)


def test_a_scheme_that_fails_has_no_leeway(run):
    result = run("leeway", "cmsy", "--parameter", "a", "--alpha", "2", "--json")
    assert (result.code, result.json["proved"], bool(result.json["witness"])) == (1, None, True)


def test_no_time_is_undecided(run):
    result = run("leeway", "cmsy", "--parameter", "a", "--timeout", "0", "--json")
    assert (result.code, result.json["proved"]) == (3, None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--parameter c", 'unknown parameter "c"'),
        ("--parameter a --function plus", "give either"),
        ("--at 0.5", "say which function"),
        ("--function plus --at 2", "a length lies in [0, 1]"),
        ("--parameter a --out plots", "only the forbidden regions are drawn"),
        ("--certificate c.json", "only with --parameter"),
        ("--parameter a --tolerance 0", "at least 1e-12"),
    ],
)
def test_bad_options(run, arguments, message):
    result = run("leeway", "cmsy", *arguments.split())
    assert (result.code, message in result.err) == (2, True)
