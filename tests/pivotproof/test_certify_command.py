import os
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import pivotproof


def test_a_true_claim_exits_0(run):
    result = run("certify", "acn-lp", "--json")
    assert (result.code, result.err) == (0, "")
    assert result.json.items() >= {"verdict": "proved", "alpha": "5/2", "witness": None}.items()


def test_a_false_claim_exits_1_with_a_witness_and_no_certificate(run):
    result = run("certify", "acn-lp", "--alpha", "2.4", "--certificate", "c.json", "--json")
    witness = result.json["witness"]
    assert (result.code, result.json["verdict"]) == (1, "refuted")
    assert set(witness) == {"signs", "lengths", "weights", "alg", "lp"}
    assert Fraction(witness["alg"]) > Fraction("2.4") * Fraction(witness["lp"])
    assert os.listdir() == []


def test_a_refutation_shows_the_triangle_and_its_ratio(run):
    out = run("certify", "fan-lee-lee-chromatic", "--alpha", "2.149999999").out
    assert "do not give 2.149999999." in out
    assert all(word in out for word in ("signs (", "lengths (", "ALG = ", "LP = ", "ratio"))


def test_running_out_of_time_exits_3(run):
    result = run("certify", "xiu", "--timeout", "0", "--certificate", "c.json", "--json")
    assert (result.code, result.json["verdict"]) == (3, "undecided")
    assert result.json["notes"]
    assert os.listdir() == []


def test_set_overrides_a_parameter(run, scheme_file):
    assert run("certify", scheme_file()).code == 0
    assert run("certify", scheme_file(), "--set", "c = 1/10").code == 1


@pytest.mark.parametrize("alpha", ["2.6", "13/5", 2.6, Fraction(13, 5), sympy.Rational(13, 5)])
def test_alpha_is_read_exactly(alpha):
    assert pivotproof.certify("acn-lp", alpha).alpha == Fraction(13, 5)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["certify", "absent.toml"], "absent.toml"),
        (["certify", "acn-lp", "--alpha", "much"], "alpha"),
        (["certify", "acn-lp", "--set", "c"], "NAME=VALUE"),
        (["certify", "cmsy", "--set", "a=0.1", "--set", "a=0.2"], "twice"),
        (["certify", "acn-lp", "--set", "zeta=1"], "zeta"),
        (["certify", "acn-lp", "--timeout", "nan"], "timeout"),
        (["certify", "acn-lp", "--timeout", "soon"], "--timeout"),
        (["certify", "acn-lp", "--alhpa", "3"], "--alhpa"),
        (["certify"], "SCHEME"),
        (["certfy"], "certfy"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(run, arguments, cause):
    result = run(*arguments, "--json")
    assert result.code == 2
    assert cause in result.err
    assert cause in result.json["error"]
    assert run(*arguments).out == ""


def test_a_scheme_without_a_factor_needs_one(run, scheme_file):
    result = run("certify", scheme_file(head=""))
    assert result.code == 2
    assert "mine.toml: alpha" in result.err


def test_load_refuses_values_above_one(scheme_file):
    with pytest.raises(pivotproof.InputError, match="plus"):
        pivotproof.load(scheme_file(plus="2x"))


def test_load_never_ignores_parameters(scheme_file):
    flat = pivotproof.load(pivotproof.load(scheme_file()), parameters={"c": 0})
    assert flat.functions["plus"](1) == 0


@pytest.mark.parametrize(
    ("scheme", "target"), [("s.toml", "s.toml"), ("s.txt", "./s.txt"), ("s.txt", "model.toml")]
)
def test_a_certificate_never_overwrites_the_input(run, scheme_file, scheme, target):
    before = Path(scheme_file(target)).read_bytes()
    assert run("certify", scheme_file(scheme), "--certificate", target).code == 2
    assert Path(target).read_bytes() == before


@pytest.mark.parametrize("target", ["absent/c.json", ".", "c" * 300])
def test_the_output_is_checked_before_the_proof(run, monkeypatch, target):
    monkeypatch.setattr("pivotproof.api.certify.certify_scheme", pytest.fail)
    result = run("certify", "acn-lp", "--certificate", target)
    assert result.code == 2
    assert f"{target}: cannot write" in result.err


@pytest.mark.parametrize("values", ["[0.185,0.19]", "(0.185, 0.19)", "0.185:0.19", "0.185..0.19"])
def test_a_range_for_one_parameter_is_named_as_one(run, values):
    result = run("certify", "cmsy", "--set", f"a={values}")
    assert (result.code, '"--over a=0.185:0.19"' in result.err) == (2, True)
