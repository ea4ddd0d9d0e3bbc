"""Model files: the frozen sample, a model's identity, and what makes a model ill formed."""

import re
from fractions import Fraction as F
from pathlib import Path

import pytest

from regions.errors import InputError
from regions.reading.catalogue import load_model
from regions.reading.lookup import builtin_names
from regions.reading.model_file import model_from_dict, model_to_toml
from regions.reading.toml_text import parse_toml

ROOT = Path(__file__).parents[3]


def changed(name, old, new):
    text = model_to_toml(load_model(name))
    assert old in text
    return model_from_dict(parse_toml(text.replace(old, new)))


def test_the_frozen_sample_keeps_its_values():
    model = load_model("model-format-1.toml", relative_to=ROOT / "tests" / "samples")
    assert (model.name, model.identity) == ("Every key of a model", "custom")
    assert model.weights == ((1, 1, 0), (1, F(1, 2), F(1, 2)))
    assert model.exclude == (("far", "plus", "far"),)
    assert {s: (e.cost.text, e.lp.text, [*map(str, e.where)]) for s, e in model.edges.items()} == {
        "plus": ("p + q - 2*p*q", "(1 - p*q)*x", []),
        "minus": ("(1 - p)*(1 - q)", "(1 - p*q)*(1 - x)", []),
        "far": ("1 - p*q", "(1 - p*q)*max(1/2, y, z)", ["-1/2 + x >= 0", "-1/4 + y + z > 0"]),
    }


def test_the_built_in_models():
    assert {name: len(load_model(name).sign_patterns) for name in builtin_names("model")} == {
        "chromatic": 10,
        "classical": 4,
        "cluster-lp": 4,
        "k-partite": 8,
        "pseudometric": 4,
    }
    assert load_model("pseudometric").rays == ((1, 1, 0), (1, 0, 1), (0, 1, 1))
    assert load_model(" K_Partite").identity == "k-partite"


@pytest.mark.parametrize(
    ("name", "old", "new", "identity"),
    [
        ("classical", "p + q - 2*p*q", "p(1 - q) + q(1 - p)", "classical"),
        ("classical", "edges.plus", 'Edges."+"', "classical"),
        ("classical", '"1", "1", "1"', "0, 1, 1", "pseudometric"),
        ("classical", '*x"', '*x"\nwhere = "x > 0"', "custom"),
        ("chromatic", "1/2, 1 - x, 1 - y", "1 - y, max(0.5, 1 - x)", "chromatic"),
        ("chromatic", "1/2, 1 - x", "2/3, 1 - x", "custom"),
        ("k-partite", '"missing", "missing", "plus"', '"+", "Missing", "missing"', "k-partite"),
        ("k-partite", '"missing", "missing", "plus"', '"plus", "plus", "missing"', "custom"),
    ],
)
def test_identity_follows_the_content_and_not_the_name(name, old, new, identity):
    assert changed(name, old, new).identity == identity


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("p + q - 2*p*q", "p", "edges.plus.cost: the formula is not symmetric"),
        ("p + q - 2*p*q", "p*y + q*y", "not symmetric"),
        ("p + q - 2*p*q", "max(x, y)", "not symmetric"),
        ("p + q - 2*p*q", "max(p, q)", "only the lengths"),
        ('*x"', '*x"\nwhere = "y < 1/2"', 'add "1/2 - z > 0"'),
        ('*x"', '*x"\nwhere = "p < 1/2"', 'edges.plus.where: unknown name "p"'),
        ('*x"', '*x"\nwhere = ["x < 1/4", "x > 3/4"]', "plus.where: no triangle meets"),
        ('*x"', '*x"\nwhere = "x > y + z"', "no triangle meets"),
        ('*x"', '*x"\nweights = [[1, 1, 0]]', "move it above the edges"),
        ('cost = "p', 'costs = "p', 'did you mean "cost"'),
        ("edges.plus", "edges.Minus", "given twice"),
        ("edges.plus", 'edges."<b>"', "cannot name a kind of edge"),
        ('"1", "1", "1"', "1, -1, 1", "weights: the ray (1, -1, 1)"),
        ('"1", "1", "1"', "0, 0, 0", "not all 0"),
        ('[["1", "1", "1"]]', "[1, 1, 1]", "lists of three"),
        ('[["1", "1", "1"]]', "[]", "at least one ray"),
        ("exclude = []", 'exclude = [["plus", "plus", "minsu"]]', 'did you mean "minus"'),
        ("exclude = []", "format = 4", "reads formats 1 to 3"),
        ("p + q - 2*p*q", "+".join(f"max(x, 1/{k})" for k in range(2, 6)), "limit of 1000"),
    ],
)
def test_an_ill_formed_model_is_refused(old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        changed("classical", old, new)


def test_symmetry_may_swap_two_maxima():
    formula = changed("classical", "p + q - 2*p*q", "p max(x, y) + q max(z, x)").edges["plus"].cost
    assert formula.evaluate({"x": 1, "y": 2, "z": 0, "p": 10, "q": 100}) == 120


def test_some_pattern_must_be_left():
    with pytest.raises(InputError, match="every sign pattern is excluded"):
        model_from_dict({"edges": {"a": {"cost": 0, "lp": 0}}, "exclude": [["a"] * 3]})


def test_the_documented_example_loads():
    example = (ROOT / "docs" / "models.md").read_text("utf-8").split("```toml")[1].split("```")[0]
    assert model_from_dict(parse_toml(example)).edges["minus"].where
