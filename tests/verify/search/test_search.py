"""The search finds better functions, and claims only what the checker accepts."""

import pickle
from fractions import Fraction as F
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import pivotproof
from pivotproof.cli.main import main
from verify.search.run import Search

MODEL = """
name = "a user's"
weights = [[1, 1, 2]]
[edges.near]
cost = "p + q - 2*p*q"
lp = "(1 - p*q) * x"
[edges.far]
cost = "(1 - p) * (1 - q)"
lp = "(1 - p*q) * (1 - x)"
where = "x >= 1/4"
"""


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def assert_written_and_proved(alpha, pieces):
    scheme = pivotproof.load("out.toml")
    assert scheme.alpha == alpha
    assert pivotproof.certify(scheme).verdict == "proved"
    for f in scheme.functions.values():
        values = [f(x) for x in f.breakpoints]
        assert (values[0], values[-1]) == (0, 1)
        assert all(a <= b for a, b in pairwise(values))
        assert len(f.pieces) <= pieces


@pytest.mark.parametrize(
    ("goal", "below"), [(2.14, "2.15"), pytest.param(None, "2.114", marks=pytest.mark.slow)]
)
def test_chromatic_with_20_pieces_beats_the_paper(goal, below):
    found = pivotproof.search("chromatic", 20, alpha=goal, out="out.toml")
    assert F("2.11312") < found.alpha < F(below)
    assert pivotproof.check(found.certificate, "out.toml")
    assert_written_and_proved(found.alpha, 20)


def test_a_goal_gives_short_numbers_and_a_seed_gives_the_same_file():
    for name in ("out.toml", "again.toml"):
        assert pivotproof.search("classical", 4, alpha=2.1, seed=3, out=name).alpha == F("2.1")
    assert_written_and_proved(F("2.1"), 4)
    assert Path("out.toml").read_bytes() == Path("again.toml").read_bytes()
    assert len(Path("out.toml").read_text()) < 450


def test_fixed_functions_stay_and_hold_the_factor_up():
    start = pivotproof.load("fan-lee-lee-chromatic")
    found = pivotproof.search("chromatic", 6, start=start, fix=["f+", "minus"], alpha=2.1495)
    assert all(found.scheme.functions[s] == start.functions[s] for s in ("plus", "minus"))
    assert found.alpha == F("2.1495")


def test_a_users_model():
    Path("model.toml").write_text(MODEL)
    found = pivotproof.search("model.toml", 4, alpha=2.45, out="out.toml")
    assert_written_and_proved(F("2.45"), 4)
    assert any("author's argument" in note for note in found.notes)


def test_a_start_with_no_finite_factor():
    Path("start.toml").write_text('model = "pseudometric"\n[functions]\nplus = "x"\nminus = "x"')
    assert pivotproof.factor("start.toml").verdict == "unbounded"
    assert pivotproof.search("pseudometric", 6, start="start.toml", alpha=4.5).alpha == F("4.5")


def test_numpy_numbers_are_accepted_and_results_pickle():
    numbers = {"alpha": np.float64(2.1), "timeout": np.float32(600)}
    found = pivotproof.search("classical", np.int64(3), seed=np.uint8(1), **numbers)
    bound = pivotproof.lower_bound("classical", np.float32(1.5), timeout=np.int32(600))
    assert (found.alpha, bound.alpha, bound.verdict) == (F("2.1"), F("1.5"), "proved")
    assert found.scheme.source.endswith("--pieces 3 --seed 1 --alpha 2.1")
    for result in (found, bound):
        assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_ctrl_c_keeps_the_best_so_far(monkeypatch, capsys):
    def interrupted(self):
        raise KeyboardInterrupt

    monkeypatch.setattr(Search, "simplify", interrupted)
    assert main(["search", "classical", "--alpha", "2.045", "--out", "out.toml"]) == 130
    assert "stopped early" in capsys.readouterr().out
    assert_written_and_proved(F("2.045"), 20)


def test_what_floats_claim_is_not_believed(monkeypatch):
    monkeypatch.setattr("verify.search.landscape.Landscape.height", lambda *_: 2.0)
    found = pivotproof.search("classical", 5, timeout=0, out="out.toml")
    assert found.alpha > F("2.03882")
    assert_written_and_proved(found.alpha, 5)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["classical", "--pieces", "0"], "pieces"),
        (["classical", "--fix", "neutral"], "no kind of edge"),
        (["classical", "--fix", "plus", "--fix", "minus"], "nothing to search"),
        (["classical", "--from", "xiu"], "another model"),
        (["classicl"], "classical"),
        (["out.toml"], "overwrite"),
        (["classical"], "overwrite a scheme or a model"),
    ],
)
def test_bad_input_exits_2_and_loses_nothing(arguments, cause, capsys):
    Path("out.toml").write_text(MODEL)
    assert main(["search", *arguments, "--out", "out.toml"]) == 2
    assert cause in capsys.readouterr().err
    assert Path("out.toml").read_text() == MODEL
