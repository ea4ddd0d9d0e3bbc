"""No functions pass below the bounds; and no bound is proved that some functions beat."""

import copy
import json
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pivotproof
from pivotproof.cli.main import main
from regions.clock import OutOfTime
from tests.reference import alg_and_lp
from verify import checker

SIGNS = {"o": "neutral", "+": "plus", "-": "minus"}
FIVE = [
    {"signs": [SIGNS[mark] for mark in marks], "lengths": lengths.split()}
    for marks, lengths in [
        ("oo-", "1/2 1/2 1"),
        ("++o", "1/4 1/4 1/2"),
        ("++-", "1/2 1/2 1"),
        ("+++", "1/4 1/4 1/2"),
        ("+++", "0 1/4 1/4"),
    ]
]
FROZEN = Path(__file__).parents[2] / "samples" / "lower-bound-certificate.json"


@pytest.fixture(scope="module")
def certificate():
    return pivotproof.lower_bound("chromatic", "2.11295", configurations=FIVE).certificate


def test_five_triangles_have_no_solution_at_2_11295(certificate):
    assert "no functions" in checker.check(certificate)
    assert "alpha = 42259/20000" in checker.check(certificate)


def test_five_triangles_have_a_solution_at_2_11296(certificate):
    alpha = F("2.11296")
    f = {("minus", 1): 1, ("plus", 0): 0, ("plus", F(1, 4)): F("0.30865")}
    f |= {("neutral", F(1, 2)): 3 - alpha, ("plus", F(1, 2)): 3 - alpha}
    for entry in certificate["statement"]["configurations"]:
        lengths = [*map(F, entry["lengths"])]
        rounded = [f[key] for key in zip(entry["signs"], lengths, strict=True)]
        alg, lp = alg_and_lp(entry["signs"], lengths, rounded, (1, 1, 1))
        assert alg <= alpha * lp
    assert pivotproof.lower_bound("chromatic", alpha, configurations=FIVE).verdict == "undecided"


@pytest.mark.parametrize(
    ("model", "alpha"),
    [
        ("chromatic", "2.11295"),
        ("classical", "2.0387"),
        ("pseudometric", "3.3"),
        pytest.param("pseudometric", "3.3333", marks=pytest.mark.slow),
    ],
)
def test_the_triangles_are_found_and_are_few(model, alpha, tmp_path, capsys):
    path = str(tmp_path / "bound.json")
    assert main(["lower-bound", model, "--alpha", alpha, "--certificate", path, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["verdict"], F(answer["alpha"])) == ("proved", F(alpha))
    assert len(answer["configurations"]) == len(answer["inequalities"]) <= 10
    alone = subprocess.run([sys.executable, "-I", checker.__file__, path], capture_output=True)
    assert alone.returncode == 0
    assert not pivotproof.check(path, "xiu")


@pytest.mark.parametrize(
    ("model", "alpha"), [("chromatic", "2.15"), ("pseudometric", "10/3"), ("classical", "2.045")]
)
def test_an_alpha_that_functions_reach_is_refuted_by_them(model, alpha):
    bound = pivotproof.lower_bound(model, alpha)
    assert (bound.verdict, bound.certificate) == ("refuted", None)
    assert pivotproof.certify(bound.scheme, alpha).verdict == "proved"


def test_the_largest_bound_of_a_users_model(tmp_path):
    # The pair at length 0 asks for α·(1 + p) ≥ 2 + p, which p = 1 makes easiest.
    (tmp_path / "m.toml").write_text('name = "m"\n[edges.e]\ncost = "2 + p + q"\nlp = "1 + p + q"')
    bound = pivotproof.lower_bound(tmp_path / "m.toml")
    assert (bound.verdict, bound.alpha) == ("proved", F("1.49999"))


def test_no_time_is_undecided():
    assert main(["lower-bound", "classical", "--timeout", "0"]) == 3


@pytest.mark.parametrize(
    "entry", [{"signs": ["plus"] * 3, "lengths": [0, 0, 1]}, {"signs": ["plus"]}, "+++"]
)
def test_a_configuration_that_is_none_is_bad_input(entry):
    with pytest.raises(pivotproof.InputError, match="configurations"):
        pivotproof.lower_bound("classical", 2, configurations=[entry])


def test_the_frozen_certificate_still_opens():
    assert pivotproof.check(FROZEN)


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("lengths", ["1/4", "1/4", "1"], "no triangle"),
        ("lengths", ["1", "1", "2"], "outside"),
        ("lengths", ["1/2"], "a list of 3"),
        ("weights", ["1", "1", "0"], "no ray"),
        ("weights", ["-1", "-1", "-1"], "no ray"),
        ("signs", ["neutral", "neutral", "green"], "unknown"),
    ],
)
def test_the_checker_rejects_a_configuration_outside_the_model(certificate, key, value, reason):
    forged = copy.deepcopy(certificate)
    forged["statement"]["configurations"][0][key] = value
    with pytest.raises(checker.Invalid, match=reason):
        checker.check(forged)


@pytest.mark.parametrize("alpha", ["211296/100000", "43/20", "3"])
def test_the_checker_rejects_a_raised_alpha(certificate, alpha):
    with pytest.raises(checker.Invalid, match="negative"):
        checker.check(certificate | {"statement": certificate["statement"] | {"alpha": alpha}})


def toy(configuration, tree, **changes):
    """e.cost = 1 and e.lp = 0, so that any configuration which occurs is an obstruction."""
    edge = {"cost": "1", "lp": "0", "where": changes.pop("where", [])}
    model = {"name": "custom", "edges": {"e": edge}, "weights": [["1"] * 3], "exclude": []}
    n = len(configuration)
    listed = [{"signs": ["e"] * n, "lengths": configuration, "weights": ["1"] * n}] * bool(n)
    statement = {"kind": "lower-bound", "alpha": "1", "model": model | changes}
    return {
        "format": 1,
        "statement": statement | {"configurations": listed},
        "proof": {"lower-bound": tree},
    }


LEAF = ["box", [0, "1"]]


@pytest.mark.parametrize(
    ("forged", "reason"),
    [
        (toy(["0"], LEAF, where=["x > 0"]), "forbids"),
        (toy(["0"] * 3, LEAF, exclude=[["e"] * 3]), "excluded"),
        (toy(["0"] * 2, LEAF), "no ray"),
        (toy(["0"], ["box", [0, "-1"]]), "negative"),
        (toy(["0"], ["box", [0, "1/2"]]), "negative"),
        (toy(["0"], "empty"), "not empty"),
        (toy(["0"], ["simplices", "bernstein"]), "negative"),
        *((toy([], tree), "") for tree in ("box", "empty", ["simplices", "bernstein"], LEAF)),
    ],
)
def test_each_rule_of_a_lower_bound_can_fail(forged, reason):
    assert checker.check(toy(["0"], LEAF))
    with pytest.raises(checker.Invalid, match=reason or None):
        checker.check(forged)


@pytest.fixture(scope="module")
def best():
    return pivotproof.load("best-chromatic")


@settings(max_examples=60)
@given(st.data())
def test_no_change_of_lengths_proves_a_bound_that_the_best_scheme_beats(certificate, best, data):
    forged = copy.deepcopy(certificate)
    forged["statement"]["alpha"] = str(best.alpha)
    entry = data.draw(st.sampled_from(forged["statement"]["configurations"]))
    quarters = st.integers(-1, 5).map(lambda k: f"{k}/4")
    entry["lengths"] = [data.draw(quarters) for _ in entry["lengths"]]
    assert not pivotproof.check(forged)


def test_a_narrow_range_of_lengths_is_not_missed(tmp_path):
    model = tmp_path / "narrow.toml"
    model.write_text('[edges.e]\ncost = "1"\nlp = "x"\nwhere = "x > 0.41 and x <= 0.415"\n')
    bound = pivotproof.lower_bound(model, 2.43)
    assert bound.verdict == "proved"
    assert "author's argument" in bound.notes[-1]
    assert pivotproof.lower_bound(model, 2.44).verdict == "refuted"


def test_a_time_limit_keeps_the_best_bound_so_far():
    def stop_at_the_search(stage, *_):
        if stage == 1:
            raise OutOfTime

    bound = pivotproof.lower_bound("classical", timeout=3600, progress=stop_at_the_search)
    assert bound.verdict == "proved"
    assert 2 <= bound.alpha < F("2.03886")
