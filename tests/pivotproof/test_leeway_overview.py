"""`leeway` without a parameter or a length: the worst ratios, and the forbidden regions."""

import pickle
from fractions import Fraction as F
from pathlib import Path

import pytest

import pivotproof
from pivotproof.authorship import is_someones_work
from regions.claim.obligations import gap_obligations, range_obligations
from regions.clock import NEVER
from verify.factor.patterns import replays
from verify.prover import Prover

IDENTITY = {"model": "classical", "functions": {"plus": "x", "minus": "x"}}


def test_each_pattern_has_its_worst_ratio_and_each_function_its_region(run):
    answer = run("leeway", "charikar-gao", "--json").json
    assert (answer["verdict"], answer["alpha"], answer["files"]) == ("proved", "6", [])
    assert [(r["lower"], r["upper"], r["exact"]) for r in answer["ratios"]] == [
        (ratio, ratio, True) for ratio in ("6", "6", "3", "3/2", "3/2", "3/2")
    ]
    assert answer["ratios"][2]["signs"] == ["plus"] * 3
    assert list(answer["regions"]) == ["plus", "minus"]
    sections = {section["x"]: section for section in answer["regions"]["minus"]["sections"]}
    assert {"0", "1/50", "1/3", "2/3", "1"} <= set(sections)
    (left,) = sections["1/5"]["left"]
    assert left == {"low": "0", "high": "3/5", "low_closed": True, "high_closed": True}


def test_a_refuted_scheme_is_shown_and_said_to_fail(run):
    result = run("leeway", "acn-lp", "--alpha", "2.2", "--function", "f+")
    assert result.code == 0
    for words in ("Refuted", "α fails for", "but it is", "not proved to pass", "not sufficient"):
        assert words in result.out
    assert "f⁻" not in result.out


def test_without_a_claim_the_best_factor_is_used():
    result = pivotproof.leeway(IDENTITY, function="plus")
    assert (result.alpha, result.verdict) == (F(5, 2), "proved")
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_without_a_finite_factor_there_are_only_ratios():
    result = pivotproof.leeway(IDENTITY | {"functions": {"plus": "1", "minus": "x"}})
    worst = result.ratios[0]
    assert (worst.unbounded, worst.upper, result.alpha, result.regions) == (True, None, None, {})


def test_the_checker_decides_an_upper_bound():
    scheme = pivotproof.load("acn-lp")
    obligations = gap_obligations(scheme)
    keys = [key for sign in scheme.functions for key in range_obligations(scheme, sign)]
    keys += [obligation.key for obligation in obligations]
    own = [o for o in obligations if o.configuration.signs == ("minus", "plus", "plus")]
    trees = {o.key: Prover(NEVER).prove(o.at(F(5, 2))).tree for o in own}
    assert replays(scheme, F(5, 2), keys, trees, NEVER)
    assert not replays(scheme, F(249, 100), keys, trees, NEVER)
    assert not replays(scheme, F(5, 2), keys[1:], trees, NEVER)


def test_out_of_time_nothing_is_called_proved(run):
    result = run("leeway", "acn-lp", "--timeout", "0", "--function", "plus", "--json")
    assert (result.code, result.json["timed_out"], result.json["verdict"]) == (3, True, "undecided")
    assert all(ratio["upper"] is None for ratio in result.json["ratios"])


@pytest.mark.slow
def test_the_cluster_lp_is_drawn_and_may_be_drawn_again(run):
    answer = run("leeway", "cao", "--out", "plots", "--json").json
    assert list(answer["regions"]) == ["plus.inside", "plus.outside", "minus.join"]
    assert any("features are held fixed" in note for note in answer["notes"])
    assert 0 <= F(answer["ratios"][0]["upper"]) - pivotproof.factor("cao").lower < F(1, 10**5)
    files = sorted(Path("plots").iterdir())
    assert (len(files), files) == (10, sorted(map(Path, answer["files"])))
    assert not any(map(is_someones_work, files))


def test_someones_file_is_kept(run):
    Path("forbidden-plus.svg").write_text("<svg>mine</svg>")
    result = run("leeway", "cmsy", "--out", ".")
    assert (result.code, "did not write" in result.err) == (2, True)
