"""No output about a stand-in may read as a proof about the formula itself."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import pivotproof

FORMULA = "(1 + c) * x / (1 + c * x)"


@pytest.fixture
def mine():
    Path("mine.toml").write_text(
        'model = "classical"\nalpha = 4.1\napproximate = 1e-3\n[parameters]\nc = 1\n'
        f'[functions]\nplus = "{FORMULA}"\nminus = "x"\n'
    )
    return "mine.toml"


@pytest.mark.parametrize(
    "command",
    [
        "certify",
        "certify --alpha 2.1",
        "factor",
        "sweep --vary c=1:2:1",
        "coq --out project --no-compile",
        "regions",
        "new copy --from",
        "cluster edges.csv --scheme",
    ],
)
def test_each_command_says_so_and_gives_the_distance(run, mine, command):
    Path("edges.csv").write_text("u,v,sign\na,b,+\nb,c,+\n")
    assert "stand-in" in run(*command.split(), mine).out
    Path("copy.toml").unlink(missing_ok=True)
    distances = run(*command.split(), mine, "--json").json["stand_ins"]
    assert list(distances) == ["plus"]
    assert 0 < distances["plus"] <= 1e-3


def test_so_does_each_file(run, mine):
    run("certify", mine, "--report", "page.md", "--certificate", "c.json")
    run("sweep", mine, "--vary", "c=1:2:1")
    for name in ("page.md", "plots/sweep.csv", "plots/sweep.svg"):
        assert "stand-in" in Path(name).read_text("utf-8")
    figures = pivotproof.figures(mine).to_json()
    assert all("stand-in" in figure["caption"] for figure in figures["figures"])
    assert (list(figures["stand_ins"]), "stand-in" in figures["notes"][0]) == (["plus"], True)
    assert "not about the formulas" in run("check", "c.json", "--scheme", mine).out
    assert "/(" not in json.dumps(json.loads(Path("c.json").read_text())["statement"]["functions"])


def test_exact_functions_have_none(run):
    result = run("certify", "cmsy", "--approximate", "--json").json
    assert (result["stand_ins"], result["formula_fails"], result["notes"]) == ({}, None, [])


def test_the_flag_is_asked_for(run, scheme_file):
    path = scheme_file(plus="2x/(1 + x)", head="alpha = 4.1")
    assert "--approximate" in run("certify", path).err
    assert run("certify", path, "--approximate").out.startswith("Proved: these stand-ins give 4.1")


def test_the_formula_is_tried_at_the_witness(mine):
    result = pivotproof.certify(mine, 2.1)
    assert (result.verdict, result.formula_fails) == ("refuted", True)
    assert "fail there too" in str(result)


def test_a_witness_may_refute_the_stand_in_alone():
    """The pair inequality asks f⁺(x) ≤ αx, which the formula meets with room to spare."""
    functions = {"plus": "tanh(2x)/tanh(2)", "minus": "x"}
    scheme = pivotproof.load({"model": "classical", "functions": functions}, approximate=0.01)
    wrong = pivotproof.load(scheme, functions={"plus": "min(1, 9x)"})
    result = pivotproof.certify(replace(wrong, stand_ins=scheme.stand_ins), 8)
    assert (result.verdict, result.formula_fails) == ("refuted", False)
    assert "do not fail there" in str(result)


def test_new_writes_the_stand_in_as_an_ordinary_scheme(mine):
    published = pivotproof.load(pivotproof.new("published", mine))
    assert (published.stand_ins, published.tolerance) == ({}, None)
    assert published.functions == pivotproof.load(mine).functions
    assert published.alpha == Fraction("4.1")


@pytest.mark.parametrize("value", [0, 1, "yes"])
def test_a_tolerance_is_small_and_positive(value):
    with pytest.raises(pivotproof.InputError, match="approximate"):
        pivotproof.load("cmsy", approximate=value)


def test_a_triangle_says_so(mine):
    assert "stand-ins" in str(pivotproof.triangle("++-", [0.5, 0.5, 1], scheme=mine))


def test_a_sweep_warns_where_the_distance_says_little(run, scheme_file):
    path = scheme_file(plus="c*sqrt(x)", head="approximate = 0.01")
    notes = run("sweep", path, "--vary", "c=0.9:1:1", "--json").json["notes"]
    assert any("finite slope" in note for note in notes)


@pytest.mark.parametrize(("fixed", "kept"), [("plus", ["plus"]), ("minus", [])])
def test_a_search_says_so_if_it_keeps_one(mine, fixed, kept):
    found = pivotproof.search("classical", 2, start=mine, fix=fixed, timeout=0)
    assert (found.verdict, list(found.to_json()["stand_ins"])) == ("proved", kept)
    assert ("stand-ins" in str(found)) == bool(kept)


def test_a_scheme_that_forgets_its_stand_ins_shows_the_pieces_and_not_the_formula(mine):
    scheme = pivotproof.load(mine)
    bare = replace(scheme, stand_ins={})
    assert "c·x" in str(scheme)
    assert "c·x" not in str(bare)
    assert pivotproof.functions(bare) == pivotproof.functions(scheme)
