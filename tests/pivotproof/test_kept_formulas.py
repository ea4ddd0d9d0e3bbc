"""A user's formulas and parameters survive `new` and `search`."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import pivotproof
from pivotproof import InputError

x, a = sympy.symbols("x a")
SQUARE = '"a <= x < b" = "((x - a) / (b - a))^2"'
EDGES = {
    "plus": {"cost": "(1 - r)(p + q - 2pq)", "lp": "(1 - r)(1 - pq) x"},
    "Minus": {"cost": "r (1 - p)(1 - q)", "LP": "r (1 - pq)(1 - x)"},
}
WEIGHTED = {
    "alpha": "4r",
    "parameters": {"unused": 1, "half": "1/2", "r": "3 half/2", "c": "1/3"},
    "model": {"edges": EDGES},
    "functions": {"plus": "0 if x < c else 1", "minus": "f_plus(x)"},
}


def classical(plus, **parameters):
    functions = {"plus": plus, "minus": "x"}
    return {"model": "classical", "parameters": {"a": 0.25} | parameters, "functions": functions}


def claim(scheme, **parameters):
    scheme = pivotproof.load(scheme, parameters=parameters)
    return scheme.model, scheme.functions, scheme.alpha, scheme.parameters


@pytest.mark.parametrize(
    ("scheme", "text"),
    [
        (classical(sympy.Min(1, x / a)), 'plus = "Min(1, x/a)"'),
        (classical(sympy.Piecewise((0, x < a), (x**2, True))), 'otherwise = "x^2"'),
        (classical([(0, 0), (a, Fraction(1, 3)), (1, 1.0)]), '["a", "1/3"]'),
        (classical(r"\frac{x}{1 + \beta}", β="2a"), r"plus = '\frac{x}{1 + \beta}'"),
        (
            classical("0.1(6)a"),
            'plus = "0.1*(6)a"',
        ),  # It is ambiguous, and is written as it was read.
        (classical(0.5), "plus = 0.5"),
        (
            {
                "model": "cluster-lp",
                "parameters": {"a": 1},
                "functions": {
                    "plus": {
                        "inside": "a",
                        "outside": "1",
                        "variance": ["a x", [[0, 0], [1, "a"]]],
                    },
                    "minus": {
                        "join": {"x < a/2": "1", "otherwise": "0"},
                        "frequency": [{"x <= 1": "a"}],
                    },
                },
            },
            "[functions.minus.join]",
        ),
    ],
    ids=range(7),
)
def test_new_writes_what_was_written(scheme, text):
    path = pivotproof.new("mine", scheme)
    assert text in path.read_text("utf-8")
    assert claim(path) == claim(scheme)
    assert claim(path, a="1/8") == claim(scheme, a="1/8")


def test_new_keeps_a_change_made_in_python():
    changes = {"functions": {"minus": x + a * x * (1 - x)}, "parameters": {"a": "1/7"}}
    path = pivotproof.new("mine", scheme := pivotproof.load("cmsy", **changes))
    assert SQUARE in path.read_text("utf-8")
    assert claim(path, b=0.6) == claim(scheme, b=0.6)


@pytest.mark.parametrize(("lp", "number"), [("(1 - r)(1 - pq) x", 3), ("0.1(6) r x", 2)])
def test_new_keeps_alpha_and_the_model_as_formulas(lp, number):
    """The second is ambiguous, and so needs an earlier format."""
    scheme = WEIGHTED | {"model": {"edges": EDGES | {"plus": {"cost": "0", "lp": lp}}}}
    path = pivotproof.new("mine", scheme)
    for line in (
        f"format = {number}",
        'alpha = "4r"',
        f'lp = "{lp}"',
        'minus = "plus"',
        "unused = 1",
    ):
        assert line in path.read_text("utf-8")
    assert claim(path, half=0.6) == claim(scheme, half=0.6)


def test_what_does_not_read_back_is_written_as_pieces():
    scheme = pivotproof.load("cmsy")
    wrong = {**scheme.written.functions, "minus": "x^2"}
    path = pivotproof.new("mine", replace(scheme, written=replace(scheme.written, functions=wrong)))
    assert claim(path) == (scheme.model, scheme.functions, scheme.alpha, {})


def test_beside_a_stand_in_the_other_formulas_stay():
    scheme = classical("tanh(c x)", c="sqrt(2)") | {"approximate": 0.01}
    scheme["functions"]["minus"] = "x^2 + a x (1 - x)"
    copy = pivotproof.load(pivotproof.new("mine", scheme))
    assert (copy.functions, copy.stand_ins) == (pivotproof.load(scheme).functions, {})
    assert copy.parameters == {"a": Fraction(1, 4)}


@pytest.mark.parametrize(("fix", "parameters"), [("plus", ["a", "b"]), ("minus", [])])
def test_search_keeps_a_fixed_function_and_its_parameters(fix, parameters):
    found = pivotproof.search("classical", 1, start="cmsy", fix=fix, timeout=0, out="out.toml")
    assert (SQUARE if parameters else 'minus = "x"') in Path("out.toml").read_text("utf-8")
    assert claim("out.toml") == claim(found.scheme)
    assert list(found.scheme.parameters) == parameters
    assert pivotproof.check(found.certificate, "out.toml")


@pytest.mark.slow
def test_search_keeps_a_rule():
    rule = {"inside": "1", "outside": "1 if x <= a else 0"}
    start = {
        "model": "cluster-lp",
        "parameters": {"a": "1/3", "c": 0},
        "functions": {"plus": rule | {"variance": ["c x"]}, "minus": {"join": "1 - x"}},
    }
    found = pivotproof.search(start=start, fix="rule", degree=1, timeout=0)
    assert found.scheme.parameters == {"a": Fraction(1, 3)}
    assert 'outside = "1 if x <= a else 0"' in pivotproof.new("mine", found.scheme).read_text(
        "utf-8"
    )


def test_search_in_a_model_with_parameters(run):
    start = str(pivotproof.new("start", WEIGHTED))
    command = "search", "--from", start, "--fix", "minus", "--timeout", "0", "--out", "out.toml"
    assert run(*command).code == 0
    found = pivotproof.load("out.toml")
    assert list(found.parameters) == ["half", "r", "c"]
    assert 'minus = "0 if x < c else 1"' in Path("out.toml").read_text("utf-8")
    assert claim(found, half=0.6)[0] == claim(WEIGHTED, half=0.6)[0] != found.model
    assert pivotproof.certify("out.toml").verdict == "proved"
    with pytest.raises(InputError, match="leave the model out"):
        pivotproof.search("classical", start=start)
    with pytest.raises(InputError, match="give a model"):
        pivotproof.search()


def test_search_reads_a_model_file_with_the_schemes_parameters():
    edges = 'cost = "c(p + q - 2pq)"\nlp = "(1 - pq) x"'
    Path("model.toml").write_text(f"[edges.plus]\n{edges}")
    start = {"model": "model.toml", "parameters": {"c": 1}, "functions": {"plus": "x"}}
    pivotproof.search("model.toml", 1, start=start, timeout=0, out="out.toml")
    assert edges in Path("out.toml").read_text("utf-8")


def test_a_result_with_parameters_is_replaced_until_it_is_edited():
    options = {"start": "cmsy", "fix": "plus", "timeout": 0, "out": "out.toml"}
    for _ in range(2):
        pivotproof.search("classical", 1, **options)
    assert "replaces this file" not in pivotproof.new("copy", "out.toml").read_text("utf-8")
    Path("out.toml").write_text(Path("out.toml").read_text().replace("0.19", "0.18"))
    with pytest.raises(InputError, match="would overwrite"):
        pivotproof.search("classical", 1, **options)
