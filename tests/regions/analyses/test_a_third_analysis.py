"""An analysis that the source has never heard of works everywhere once it is in the table.

It is made up, and has something of all that the protocol allows: a third sign, two chances,
features or weights, t, a maximum, a denominator and a ceiling.
"""

from fractions import Fraction as F
from math import prod
from pathlib import Path

import numpy as np
import pytest

import pivotproof
from regions.analyses import seeded
from regions.analyses.known import ANALYSES
from regions.analyses.protocol import Analysis, EdgeTerms, weighted_sum
from regions.claim import floats
from regions.claim.configuration import Configuration
from regions.claim.witness import evaluate
from regions.formulas.parser import parse_formula

LONGEST = parse_formula("max(1/2, x, y, z)", "xyz")
PRICES = {"up": 2, "down": 1, "flat": 0}


class MadeUp(Analysis):
    """An edge costs its price if both ends join, and has the budget LONGEST/(1 + x)."""

    title = "the made-up pivot"
    first_format = 3
    model_keys = ("weights", "where")
    chances = ("inside", "outside")
    event = "waiting"
    features = ("frequency",)
    together_bounds = seeded.Seeded.together_bounds
    ceiling = F(2)
    why_ceiling = "two is enough"
    guide = "# A scheme: a model, and made-up functions.\n\n"
    chance_label = "chance of waiting"
    chance_caption = "The chance of waiting."

    def costs(self, edges, together):
        rounds = seeded.rounds([edge._replace(sign="minus") for edge in edges], together)
        return [PRICES[e.sign] * r.cost + r.features for e, r in zip(edges, rounds, strict=True)]

    def longest(self, edges, at):
        return at(LONGEST, {v: edges[k % len(edges)].x for k, v in enumerate("xyz")})

    def terms(self, model, edges, together, at):
        costs = zip(edges, self.costs(edges, together), strict=True)
        return [EdgeTerms(2 * c, self.longest(edges, at) / (1 + e.x) + c) for e, c in costs]

    def cleared(self, model, edges, weights, together, at):
        others = [prod(1 + o.x for k, o in enumerate(edges) if k != i) for i in range(len(edges))]
        cost = weighted_sum(self.costs(edges, together), weights) * prod(1 + e.x for e in edges)
        return 2 * cost, self.longest(edges, at) * weighted_sum(others, weights) + cost

    def stated_model(self, model):
        budget = {"lp": LONGEST.text, "over": "1 + x", "where": []}
        return {
            "name": model.identity,
            "analysis": "cluster-lp",
            "edges": {sign: {"cost": f"{price}*J", **budget} for sign, price in PRICES.items()},
            "weights": [[*map(str, ray)] for ray in model.weights],
            "exclude": [],
            "where": [*map(str, model.where)],
        }

    def explanation(self, model):
        return ["Everything waits.", [("The wait", "t")]]


@pytest.fixture(autouse=True)
def _known(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(ANALYSES, "made-up", MadeUp("made-up", (*PRICES,)))


def scheme_of(features=(), **model):
    functions = {"up": {"inside": "1", "outside": "0", "frequency": [*features]}}
    functions |= {sign: {"join": "1/2"} for sign in ("down", "flat")}
    return pivotproof.load({"model": {"analysis": "made-up", **model}, "functions": functions})


def test_it_is_written_and_read_back():
    scheme = scheme_of(["-x/2"], weights=[[1, 1, 0]], where="t <= 1/2")
    copy = pivotproof.load(path := pivotproof.new("copy", scheme))
    assert path.read_text().startswith(MadeUp.guide + "format = 3")
    assert (copy.model, copy.functions) == (scheme.model, scheme.functions)
    assert [*copy.distinct][2:] == ["up.frequency1", "down.join", "flat.join"]


def test_fractions_floats_and_sympy_agree():
    scheme = scheme_of(weights=[[1, 1, 0]])
    where = Configuration(("down", "up", "up"), (F(1), F(1), F(0)))
    lengths, t = (F(1, 4), F(3, 5), F(1, 2)), F(3, 10)
    cost, budget = t + 2 * F(1, 2) * F(1, 2), F(3, 5) * (F(4, 5) + F(5, 8))
    witness = evaluate(scheme, where, lengths, t)
    assert (witness.alg, witness.lp) == (2 * cost, budget + cost)
    assert witness.to_json()["together"] == "3/10"
    alg, lp = floats.evaluate(scheme, where, np.array(lengths, float), np.array(0.3))
    assert alg / lp == pytest.approx(witness.ratio)
    terms = pivotproof.triangle(
        where.signs, lengths, scheme=scheme, weights=where.weights, together=t, alpha=1
    )
    assert terms.gap == budget - cost


@pytest.mark.parametrize("options", [{"weights": [[1, 1, 0]]}, {"features": ["x/10"]}])
def test_its_factor_is_proved_by_the_checker_as_it_is_and_refuted_below(options):
    # A pair that is up has the cost 2 and the budget 1/2 at x = 0, so ALG/LP = 4/(5/2) there.
    scheme = scheme_of(**options)
    certificate = pivotproof.certify(scheme, "8/5").certificate
    assert certificate["format"] == 3
    assert pivotproof.check(certificate, scheme).valid
    assert F("1.59") < pivotproof.certify(scheme, "1.59").witness.ratio <= F(8, 5)


def test_nothing_is_proved_that_the_checker_does_not_accept():
    result = pivotproof.certify(scheme_of(["x/10"], weights=[[1, 1, 0]]), "1.999999")
    assert result.verdict == "undecided"
    assert any("features need weights that are all equal" in note for note in result.notes)


def test_it_refuses_what_it_lacks():
    with pytest.raises(pivotproof.InputError, match="below 2, not 2; two is enough"):
        pivotproof.certify(scheme_of(), 2)
    with pytest.raises(pivotproof.InputError, match="does not apply to the made-up pivot"):
        pivotproof.regions(scheme_of())


@pytest.mark.slow
def test_it_has_a_report_with_figures():
    pivotproof.certify(scheme_of(["x/10"]), "1.5", report="page.html", timeout=3)
    page = Path("page.html").read_text()
    assert all(words in page for words in ("Everything waits.", "The chance of waiting."))
    assert "The features" in page
