"""With some functions kept, a bound is about those very functions, and says so."""

import copy
import json
from fractions import Fraction as F

import pytest

import pivotproof
from pivotproof.cli.main import main
from tests.reference import alg_and_lp
from verify import checker

PAPER = "fan-lee-lee-chromatic"
KEEP = {"start": PAPER, "fix": ["plus", "minus"]}


@pytest.fixture(scope="module")
def bound():
    return pivotproof.lower_bound("chromatic", "2.148758", **KEEP)


def classical(**functions):
    return pivotproof.load({"model": "classical", "functions": functions}, approximate=True)


def test_the_words_the_json_and_the_theorem_name_what_was_kept(bound):
    assert bound.headline == (
        "Proved: no functions with this f⁺ and this f⁻ pass the analysis of triples and pairs "
        "at α = 2.148758."
    )
    assert "f⁻(x) = x" in str(bound)
    assert bound.unknowns == {"c": "f°(1/2)"}  # The scheme's parameters are a and b.
    answer = json.loads(json.dumps(bound.to_json()))
    assert answer["headline"] == bound.headline
    assert answer["fixed"] == bound.certificate["statement"]["fixed"]
    assert answer["fixed"]["minus"] == [{"on": "[0, 1]", "formula": "x"}]
    theorem = pivotproof.check(bound.certificate).theorem
    kept = theorem.partition("if they include:")[2].partition("Any such")[0]
    assert ("f_plus" in kept, "f_minus" in kept, "f_neutral" in kept) == (True, True, False)
    assert "[19/100, 1019/2000)" in kept


def test_each_value_of_the_free_function_fails_by_the_papers_own_formulas(bound):
    functions = pivotproof.load(PAPER).functions

    def fails(triangle, value):
        rounded = [value if s == "neutral" else functions[s](x) for s, x in triangle.unknowns]
        alg, lp = alg_and_lp(triangle.signs, triangle.lengths, rounded, triangle.weights)
        return alg > bound.alpha * lp

    values = [F(k, 100) for k in range(101)] + [3 - bound.alpha]
    assert all(any(fails(triangle, v) for triangle in bound.configurations) for v in values)


@pytest.mark.parametrize(
    "forge",
    [
        lambda s: s["fixed"].pop("plus"),
        lambda s: s["fixed"].pop("minus"),
        lambda s: s["fixed"].clear(),
        lambda s: s["fixed"].update(plus=s["fixed"]["minus"]),
        lambda s: s["fixed"]["plus"][1].update(formula="1/20"),
        lambda s: s.update(alpha="214877/100000"),
    ],
)
def test_a_forgery_is_rejected(bound, forge):
    forged = copy.deepcopy(bound.certificate)
    forge(forged["statement"])
    with pytest.raises(checker.Invalid, match="negative"):
        checker.check(forged)


def test_only_fixed_functions_need_format_3(bound):
    assert bound.certificate["format"] == 3
    assert not pivotproof.check(bound.certificate | {"format": 1})
    plain = pivotproof.lower_bound("classical", 1.9, start="acn-lp")
    assert (plain.certificate["format"], plain.to_json()["fixed"]) == (1, {})
    assert "about all functions" in plain.notes[0]


def test_functions_that_refute_include_the_fixed_ones():
    refuted = pivotproof.lower_bound("chromatic", "2.149", **KEEP)
    assert refuted.headline.startswith("Refuted: some functions with this f⁺ and this f⁻ pass")
    for sign in KEEP["fix"]:
        assert refuted.scheme.functions[sign] == pivotproof.load(PAPER).functions[sign]
    assert pivotproof.certify(refuted.scheme, "2.149").verdict == "proved"


def test_published_functions_refute_nothing_about_others():
    # cmsy passes at 2.06, but not with this f⁺.
    assert pivotproof.lower_bound("classical", 2.4, start="acn-lp", fix="+").verdict == "proved"


def test_given_triangles_use_the_fixed_functions(bound):
    given = {"alpha": "2.14", "configurations": bound.configurations}
    assert pivotproof.lower_bound("chromatic", **given, **KEEP).verdict == "proved"
    free = pivotproof.lower_bound("chromatic", **given)
    assert free.verdict == "undecided"
    late = pivotproof.lower_bound("chromatic", "2.149", timeout=0, **KEEP)
    assert late.headline.startswith("Undecided: no lower bound was proved at α = 2.149 for func")


def test_a_fixed_function_that_is_bad_at_one_length_off_the_lattice():
    start = classical(plus="x", minus={"x == 6/7": "0", "otherwise": "x"})
    found = pivotproof.lower_bound("classical", 6, start=start, fix="minus")
    assert (found.verdict, found.unknowns) == ("proved", {})
    assert F(6, 7) in found.configurations[0].lengths
    assert "Whatever the other functions are" in str(found)


@pytest.mark.slow
def test_a_ratio_that_is_only_a_limit():
    # (−, −, +) at (1 − ε, 1 − ε, 0) tends to 4, whatever f⁺(0) is.
    found = pivotproof.lower_bound("classical", start=classical(plus="x", minus="x^2"), fix="minus")
    assert found.alpha == F("3.99999")


def test_a_fixed_function_with_no_finite_factor():
    found = pivotproof.lower_bound("classical", start=classical(plus="x", minus="1/2"), fix="minus")
    assert (found.alpha, found.inequalities) == (F("999999.99999"), ["−1 ≥ 0"])


def test_a_bound_on_a_stand_in_says_so():
    start = classical(plus="x", minus="2x/(1 + x)")
    kept = pivotproof.lower_bound("classical", 2, start=start, fix="minus")
    assert kept.headline.startswith("Proved: no functions with the stand-in for f⁻ pass")
    assert "not about the formulas as written" in str(kept)
    assert list(kept.to_json()["stand_ins"]) == ["minus"]
    other = pivotproof.lower_bound("classical", 2, start=start, fix="plus")
    assert (other.verdict, "stand-in" in str(other)) == ("proved", False)


def test_a_model_of_ones_own():
    # The pair of e at length 0 asks for α·(1 + q) ≥ 2 + q. With q = 1, 3/2 would do.
    edges = {sign: {"cost": "2 + p + q", "lp": "1 + p + q"} for sign in "eg"}
    start = pivotproof.load({"model": {"edges": edges}, "functions": {"e": "x", "g": "1"}})
    found = pivotproof.lower_bound(alpha=1.99, start=start, fix="e")
    assert found.headline.startswith("Proved: no functions with this f_e pass")
    assert pivotproof.lower_bound(start.model, 2, start=start, fix="e").verdict == "refuted"


def test_set_changes_the_fixed_function(tmp_path, capsys):
    common = ["classical", "--from", "cmsy", "--fix", "plus", "--set", "b=0.7", "--json"]
    assert main(["lower-bound", *common, "--alpha", "2.2"]) == 0
    assert json.loads(capsys.readouterr().out)["fixed"]["plus"][-1]["on"] == "[7/10, 1]"
    out = tmp_path / "found.toml"
    assert main(["search", *common, "--alpha", "3", "--pieces", "1", "--out", str(out)]) == 0
    found = pivotproof.load(out)
    assert "--set b=0.7" in found.source
    assert F(7, 10) in found.functions["plus"].breakpoints


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("classical --fix neutral", 'no kind of edge "neutral"'),
        ("classical --fix plus --fix -", "use `factor`"),
        ("classical --from xiu --fix plus", "for another model"),
        ("--fix plus", "give a model"),
        ("classical --fix plus --set a=0.2", "give it with --from"),
        ("cluster-lp --from cao --fix rule", "cannot rule out features"),
    ],
)
def test_bad_input(words, message, capsys):
    assert main(["lower-bound", *words.split()]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("scheme", "fix", "least"),
    [
        (PAPER, "plus minus", "2.14875"),
        ("cmsy", "minus", "2.04134"),
        ("charikar-gao", "plus", "5.99998"),
        ("cmsy-k-partite", "minus missing", "2.99999"),
    ],
)
def test_the_largest_bound(scheme, fix, least):
    start = pivotproof.load(scheme)
    found = pivotproof.lower_bound(start.model, start=start, fix=fix.split())
    assert F(least) <= found.alpha < start.alpha


@pytest.mark.slow
def test_lengths_move_to_where_the_search_does_not_point():
    functions = {
        "plus": {"x <= 0.52": "0.9x", "otherwise": "2x - x^2"},
        "minus": {"x < 57/97": "0.9x", "otherwise": "1"},
    }
    start = pivotproof.load("cmsy-k-partite", functions=functions)
    found = pivotproof.lower_bound("k-partite", 3.55, start=start, fix=["plus", "minus"])
    assert found.verdict == "proved"
