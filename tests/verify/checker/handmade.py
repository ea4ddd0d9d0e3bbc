"""Small certificates, to be written in a line."""

import json
from pathlib import Path

import pytest

from tests.verify.checker.stripped import STRIPPED, answer
from verify import checker

SAMPLES = Path(__file__).parents[2] / "samples"
ONES = [["1", "1", "1"]]
ONLY_PAIR = {"exclude": [["e"] * 3]}
NO_TRIPLE = {"triple e:1 e:1 e:1": None}


def sample(name):
    return json.loads((SAMPLES / f"{name}-certificate.json").read_bytes())


def obligations_of(statement, version):
    """By their keys in format 1 or 2."""
    door = {1: checker.from_format_1, 2: checker.from_format_2}[version]
    found = checker.FactorStatement(door(statement)).obligations({})
    return {o.key: o for o in (checker.as_it_was(o, version) for o in found)}


def refused(certificate, reason):
    with pytest.raises(checker.Invalid, match=reason) as refusal:
        checker.check(certificate)
    # Unless a limit is the reason, the checker without its limits has the same one.
    if not any(text in str(refusal.value) for text in ("over the limit", "malformed JSON")):
        assert answer(STRIPPED, certificate) == (False, str(refusal.value))


def inequality(claim, tree="box", constraints=(), names="x", on="[0, 1]", **proof):
    statement = {
        "kind": "inequality",
        "variables": [{"name": name, "on": on} for name in names],
        "constraints": list(constraints),
        "claim": claim,
    }
    return {"format": 1, "statement": statement, "proof": {"inequality": tree, **proof}}


def pieces(*parts):
    return [{"on": on, "formula": formula} for on, formula in parts]


def edge(cost="0", lp="1", where=()):
    return {"cost": cost, "lp": lp, "where": list(where)}


def custom(edges, weights=ONES, exclude=()):
    return {"name": "custom", "edges": edges, "weights": weights, "exclude": list(exclude)}


def toy(cost="0", lp="1", f=(("[0, 1]", "x"),), where=(), trees=(), **model):
    """A model with the one sign e, at alpha = 1. A tree that is None is left out."""
    model = custom({"e": edge(cost, lp, where)}) | model
    statement = {"kind": "factor", "alpha": "1", "model": model, "functions": {"e": pieces(*f)}}
    keys = ["range e lower", "range e upper", "pair e", "triple e:1 e:1 e:1"]
    proof = dict.fromkeys(keys, "box") | dict(trees)
    return {"format": 1, "statement": statement, "proof": {k: t for k, t in proof.items() if t}}


def lower_bound(model, *configurations, alpha="1", tree=None):
    """Each configuration is its signs, lengths and weights, as in "e e e; 0 1 1; 1 1 1"."""
    keys = "signs", "lengths", "weights"
    listed = [dict(zip(keys, map(str.split, c.split(";")), strict=True)) for c in configurations]
    statement = {"kind": "lower-bound", "alpha": alpha, "model": model, "configurations": listed}
    return {
        "format": 1,
        "statement": statement,
        "proof": {"lower-bound": tree or ["box", [0, "99"]]},
    }
