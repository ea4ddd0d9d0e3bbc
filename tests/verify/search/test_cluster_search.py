"""The search on the cluster LP finds features and rules, and claims only what is certified."""

import json
import pickle
import shlex
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import numpy as np
import pytest

import pivotproof
from pivotproof.cli.main import main
from regions.claim.witness import evaluate
from verify.search.cluster_lp.descent import _SoftMaximum
from verify.search.cluster_lp.excess import Excess
from verify.search.cluster_lp.landscape import ClusterLandscape, alg_and_lp, edges_at
from verify.search.cluster_lp.run import ClusterSearch
from verify.search.landscape import GRID

CAO = """
name = "Cao et al.'s rule"
model = "cluster-lp"
[functions.plus]
inside = { "x <= 0.57" = "1", otherwise = "1 - x" }
outside = { "x <= 0.4" = "1", "x <= 0.57" = "0", otherwise = "1 - x" }
[functions.minus]
join = "1 - x"
"""


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rule.toml").write_text(CAO)


def rule(plus, minus):
    return {"model": "cluster-lp", "functions": {"plus": plus, "minus": minus}}


def test_features_for_a_rule_with_none_and_the_command_in_the_file_makes_it_again():
    assert pivotproof.certify("rule.toml", "1.55").verdict == "refuted"
    options = {"start": "rule.toml", "fix": "rule", "degree": 1, "alpha": 1.48}
    found = pivotproof.search("cluster-lp", **options, out="a.toml")
    assert (found.verdict, found.alpha) == ("proved", F("1.48"))
    assert pivotproof.check(found.certificate, "a.toml")
    written = pivotproof.load("a.toml")
    assert written.chances == pivotproof.load("rule.toml").chances
    assert written.name.endswith("the rule in: Cao et al.'s rule")
    assert pickle.loads(pickle.dumps(found)) == found
    assert main([*shlex.split(written.source)[1:], "--out", "b.toml"]) == 0
    assert Path("a.toml").read_bytes() == Path("b.toml").read_bytes()


def test_moving_one_signs_rule_goes_below_eleven_eighths():
    two = np.int32(2)
    found = pivotproof.search("cluster-lp", two, fix="minus", alpha=1.373, seed=two)
    published = pivotproof.load("garcia-soriano-schohn").functions
    assert found.alpha == F("1.373")
    assert found.scheme.functions["minus.inside"] == published["minus.inside"]
    assert found.scheme.functions["plus.outside"] != published["plus.outside"]
    assert max(len(f.pieces) for f in found.scheme.functions.values()) == 2


def test_a_users_conditions_allow_a_factor_that_the_cluster_lp_refutes():
    Path("model.toml").write_text('analysis = "cluster-lp"\nwhere = "x1 + x2 + x3 + 2t >= 2"')
    found = pivotproof.search("model.toml", 2, alpha=1.3695, out="out.toml")
    assert found.alpha == F("1.3695")
    assert any("author's argument" in note for note in found.notes)
    assert pivotproof.check(found.certificate, "out.toml")
    unnarrowed = {"model": "cluster-lp", "functions": dict(found.scheme.functions)}
    assert pivotproof.certify(unnarrowed, found.alpha).verdict == "refuted"


def test_features_are_exactly_zero_where_nobody_joins():
    start = rule({"inside": "1", "outside": "1 - x"}, {"join": {"x < 0.9": "1 - x", "x <= 1": "0"}})
    search = ClusterSearch(pivotproof.load(start), 2, 2, fixed=["plus", "minus"])
    minus = next(search.rounds()).candidate["minus"].exact()["variance1"]
    assert minus(F(1, 2)) != 0
    assert minus(F("0.9")) == minus(F("0.95")) == 0


def test_a_fixed_rule_with_no_factor_is_undecided_and_writes_nothing(capsys):
    Path("rule.toml").write_text(CAO.replace('"1 - x"\n', '"1/2"\n'))
    command = "search cluster-lp --from rule.toml --fix rule --timeout 0 --out out.toml --json"
    assert main(command.split()) == 3
    assert json.loads(capsys.readouterr().out)["alpha"] is None
    assert not Path("out.toml").exists()


def test_what_floats_claim_for_the_cluster_lp_is_not_believed(monkeypatch):
    monkeypatch.setattr(ClusterLandscape, "height", lambda *_: 1.3)
    start = rule({"inside": "1", "outside": {"x <= 2/5": "1", "x <= 1": "0"}}, {"join": "1 - x"})
    found = pivotproof.search("cluster-lp", start=start, fix="rule", timeout=0)
    assert F(14, 9) <= found.alpha < F("1.556")
    assert "The search was stopped early." in found.notes
    assert pivotproof.check(found.certificate, found.scheme)


def test_a_triangle_that_the_prover_refutes_is_mended():
    search = ClusterSearch(pivotproof.load("rule.toml"), 3, 1, ["plus", "minus"], goal=F("1.5"))
    for _ in search.lower():
        pass
    plus = search.best.candidate["plus"]
    spoilt = plus.with_controls({name: 1.3 * row for name, row in plus.controls.items()})
    search.best.candidate["plus"] = spoilt
    assert pivotproof.certify(search.scheme, "1.5").verdict == "refuted"
    assert search._prove(repairs=2).alpha == F("1.5")


@pytest.fixture
def stirred():
    """A search from a scheme with every kind of function, and its controls moved at random."""
    search, random = ClusterSearch(pivotproof.load("cao"), 3, 2), np.random.default_rng(0)
    for sign, f in search.best.candidate.items():
        pushed = {name: row + random.normal(0, 0.1, f.size) for name, row in f.controls.items()}
        search.best.candidate[sign] = f.with_controls(pushed)
    return search


def test_the_floats_are_those_of_the_exact_scheme(stirred):
    landscape, candidate, scheme = stirred.landscape, stirred.best.candidate, stirred.scheme
    for where in landscape.configurations:
        samples = landscape.samples(candidate, where)
        ticks = samples[:, :: samples.shape[1] // 20]
        together = landscape.together(ticks)[-1]
        floats = np.transpose(alg_and_lp(edges_at(candidate, where, ticks), together))
        for column, t, expected in zip(ticks.T.tolist(), together, floats, strict=True):
            lengths = tuple(F(tick, GRID) for tick in column)
            exact = evaluate(
                scheme, where, lengths, F(round(t * GRID), GRID) if column[1:] else None
            )
            assert [float(exact.alg), float(exact.lp)] == pytest.approx(expected, abs=1e-5)


def test_the_excess_after_a_change_is_what_the_formulas_give(stirred):
    landscape, before = stirred.landscape, stirred.best.candidate
    excess = Excess(landscape, before, kappa=2)
    change = np.random.default_rng(1).normal(0, 0.1, (len(excess.names), 12))
    after = {
        sign: replace(
            f, controls={n: f.controls[n] + row for n, row in zip(excess.names, part, strict=True)}
        )
        for (sign, f), part in zip(before.items(), np.split(change, [9], axis=1), strict=True)
    }
    for index, value in [*enumerate(excess(change))][::97]:
        where, lengths = excess.triangle(index)
        ticks = np.c_[list(lengths)]
        (alg_0, lp_0), (alg, lp) = (
            alg_and_lp(edges_at(c, where, ticks), landscape.together(ticks))
            for c in (before, after)
        )
        at_either_end = (alg / 2 - 2 * (lp - alg / 2)) / (lp_0 - alg_0 / 2)
        assert np.isclose(at_either_end, value, rtol=1e-4).any()


def test_newton_has_the_true_derivatives(stirred):
    landscape, candidate = stirred.landscape, stirred.best.candidate
    soft = _SoftMaximum(Excess(landscape, candidate, kappa=0), candidate, temperature=1)
    push = 0.1 * soft.scale * np.random.default_rng(1).normal(size=len(soft.start))
    level = soft(soft.start + push)
    gradient, hessian = soft.derivatives(level)
    up, down = (soft(level.point + step * push).value for step in (0.01, -0.01))
    assert (up - down) / 0.02 == pytest.approx(gradient @ push, rel=1e-3)
    assert (up + down - 2 * level.value) / 1e-4 == pytest.approx(push @ hessian @ push, rel=1e-2)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("search cluster-lp --alpha 2 --out out.toml", "below 2"),
        ("search cluster-lp --pieces 9 --out out.toml", "pieces"),
        ("search cluster-lp --degree 0 --out out.toml", "degree"),
        ("search cluster-lp --fix rules --out out.toml", "rule"),
        ("search cluster-lp --from cmsy --out out.toml", "another model"),
        ("search classical --degree 2 --out out.toml", "polylines"),
        ("search classical --fix rule --out out.toml", "no kind of edge"),
        ("lower-bound cluster-lp", "does not apply"),
    ],
)
def test_what_does_not_apply_exits_2(command, cause, capsys):
    assert main(command.split()) == 2
    assert cause in capsys.readouterr().err
    assert not Path("out.toml").exists()


@pytest.mark.slow
def test_the_shipped_command_reaches_the_shipped_factor():
    shipped = pivotproof.load("best-cluster-lp")
    assert main([*shlex.split(shipped.source)[1:], "--out", "out.toml"]) == 0
    assert pivotproof.load("out.toml").alpha == shipped.alpha
