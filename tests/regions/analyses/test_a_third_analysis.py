"""An analysis that the source has never heard of works everywhere once it is in the table.

It is made up, and has something of all that the protocol allows: a third sign, two chances, a
feature, weights, t, a maximum, a denominator and a ceiling.
"""

from fractions import Fraction as F
from math import prod
from pathlib import Path

import numpy as np
import pytest

import pivotproof
from regions.algebra.polynomial import Polynomial
from regions.analyses.known import ANALYSES
from regions.analyses.protocol import Analysis, EdgeTerms, weighted_sum
from regions.claim import floats
from regions.claim.configuration import Configuration
from regions.claim.obligations import gap_obligations
from regions.claim.witness import evaluate
from regions.formulas.parser import parse_formula
from verify.prover import Proved, Prover

X1, T = Polynomial.variable("x1"), Polynomial.variable("t")
LONGEST = parse_formula("max(1/2, x, y, z)", "xyz")
PRICES = {"up": 1, "down": F(1, 2), "flat": 0}


class MadeUp(Analysis):
    title = "the made-up pivot"
    first_format = 3
    model_keys = ("weights", "where")
    chances = ("early", "late")
    event = "waiting"
    features = ("frequency",)
    together_bounds = (T, 1 - X1 - T)
    ceiling = F(9)
    why_ceiling = "nine is enough"
    guide = "# A scheme: a model, and made-up functions.\n\n"
    chance_label = "chance of waiting"
    chance_caption = "The chance of waiting."

    def costs(self, edges, together):
        wait = 0 if len(edges) == 1 else together
        return [
            (e.values["early"] + e.values["late"] * wait + e.values.get("frequency1", 0))
            * PRICES[e.sign].numerator
            / PRICES[e.sign].denominator
            for e in edges
        ]

    def longest(self, edges, at):
        return at(LONGEST, {v: edges[k % len(edges)].x for k, v in enumerate("xyz")})

    def terms(self, model, edges, together, at):
        costs = zip(edges, self.costs(edges, together), strict=True)
        return [EdgeTerms(cost, self.longest(edges, at) / (1 + e.x)) for e, cost in costs]

    def cleared(self, model, edges, weights, together, at):
        others = [prod(1 + o.x for k, o in enumerate(edges) if k != i) for i in range(len(edges))]
        alg = weighted_sum(self.costs(edges, together), weights) * prod(1 + e.x for e in edges)
        return alg, self.longest(edges, at) * weighted_sum(others, weights)

    def statement(self, model):
        return {"name": model.identity, "analysis": self.name}

    def stated_functions(self, pieces):
        return dict(pieces)

    def triple_key(self, signs, weights):
        return " ".join(f"{sign}:{weight}" for sign, weight in zip(signs, weights, strict=True))

    def explanation(self, model):
        return ["Everything waits.", [("The wait", "t")]]


@pytest.fixture
def scheme(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(ANALYSES, "made-up", MadeUp("made-up", (*PRICES,)))
    functions = {"up": {"early": "x", "late": "1", "frequency": ["-x/2"]}}
    functions |= {sign: {"join": "x"} for sign in ("down", "flat")}
    model = {"analysis": "made-up", "weights": [[1, 1, 0]]}
    return pivotproof.load({"model": model, "functions": functions})


def test_it_is_written_and_read_back(scheme):
    copy = pivotproof.load(path := pivotproof.new("copy", scheme))
    assert path.read_text().startswith(MadeUp.guide + "format = 3")
    assert (copy.model.rays, copy.functions) == (scheme.model.rays, scheme.functions)
    assert [*copy.distinct] == ["up.early", "up.late", "up.frequency1", "down.join", "flat.join"]


def test_fractions_floats_and_sympy_agree(scheme):
    where = Configuration(("up", "down", "flat"), (F(1), F(1), F(0)))
    lengths, t = (F(1, 4), F(3, 5), F(1, 2)), F(1, 5)
    alg = (F(1, 4) + t - F(1, 8)) + (F(3, 5) + F(3, 5) * t) / 2
    lp = F(3, 5) * (F(4, 5) + F(5, 8))
    witness = evaluate(scheme, where, lengths, t)
    assert (witness.alg, witness.lp, witness.to_json()["together"]) == (alg, lp, "1/5")
    near = floats.evaluate(scheme, where, np.array(lengths, float), np.array(0.2))
    assert near[0] / near[1] == pytest.approx(alg / lp)
    terms = pivotproof.triangle(
        where.signs, lengths, scheme=scheme, weights=where.weights, together=t, alpha=2
    )
    assert terms.gap == 2 * lp - alg


def test_its_obligations_hold_at_its_factor_and_fail_below(scheme):
    # ALG/LP is (1 − x/2)(1 + x)/max(1/2, x) on the worst triangles, which is 9/4 at x = 1/2.
    obligations = gap_obligations(scheme)
    assert len({o.key for o in obligations}) == len(obligations)
    assert all(isinstance(Prover().prove(o.at(F(9, 4))), Proved) for o in obligations)
    refuted = pivotproof.certify(scheme, "2.24")
    assert refuted.verdict == "refuted"
    assert F("2.24") < refuted.witness.ratio <= F(9, 4)


def test_nothing_is_proved_that_the_checker_does_not_know(scheme):
    result = pivotproof.certify(scheme, 8)
    assert result.verdict == "undecided"
    assert any("the checker did not accept" in note for note in result.notes)


def test_it_refuses_what_it_lacks(scheme):
    with pytest.raises(pivotproof.InputError, match="below 9, not 9; nine is enough"):
        pivotproof.certify(scheme, 9)
    with pytest.raises(pivotproof.InputError, match="does not apply to the made-up pivot"):
        pivotproof.regions(scheme)


@pytest.mark.slow
def test_it_has_a_report_with_figures(scheme):
    pivotproof.certify(scheme, 2, report="page.html", timeout=3)
    page = Path("page.html").read_text()
    assert all(words in page for words in ("Everything waits.", "The chance of waiting."))
    assert "The features" in page
