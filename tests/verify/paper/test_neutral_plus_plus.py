"""Lemmas 5 and 6 and the (°, +, +) triangles: their errata, and that they can fail."""

from dataclasses import replace
from fractions import Fraction

from regions.algebra.piecewise import Piecewise
from verify.ledger import between, check_claim, number
from verify.paper.lemmas import lemma_5, lemma_6
from verify.paper.notation import MINUS, NEUTRAL, PLUS, Paper, alpha
from verify.paper.theorem_4 import neutral_plus_plus, neutral_plus_plus_quartic


def by_id(claims):
    return {step.id: step for claim in claims for step in claim.walk()}


def status(claims, name):
    return check_claim(replace(by_id(claims)[name], steps=())).status


def with_function(sign, function):
    scheme = Paper().chromatic
    return Paper(chromatic=replace(scheme, functions={**scheme.functions, sign: function}))


def test_another_f_plus_fails():
    paper = with_function(PLUS, Paper().chromatic.functions[MINUS])
    assert status([lemma_6.claim(paper.chromatic)], "lemma-6.long-y.formula") == "refuted"
    steps = neutral_plus_plus.steps(paper)
    assert status(steps, "theorem-4.opp.case-1.p-z-is-large") == "refuted"
    assert status(steps, "theorem-4.opp.case-2.even-quartic") == "refuted"


def test_a_higher_f_neutral_enters_the_region_of_figure_1():
    f = Paper().chromatic.functions[NEUTRAL]
    raised = (
        replace(piece, polynomial=(piece.polynomial + 1) * Fraction(1, 2)) for piece in f.pieces
    )
    steps = neutral_plus_plus.steps(with_function(NEUTRAL, Piecewise(tuple(raised))))
    assert status(steps, "theorem-4.opp.case-2.figure-1") == "refuted"


def test_lemma_5_does_not_apply_to_a_curved_f_neutral():
    paper = with_function(NEUTRAL, Paper().chromatic.functions[PLUS])
    assert status([lemma_5.claim(paper.chromatic)], "lemma-5.hypothesis") == "refuted"


def test_lemma_6_fails_below_its_range(monkeypatch):
    monkeypatch.setattr(lemma_6, "FACTORS", between(number("1.96"), alpha, 2))
    assert status([lemma_6.claim(Paper().chromatic)], "lemma-6") == "refuted"


def test_an_altered_constant_fails(monkeypatch):
    monkeypatch.setattr(neutral_plus_plus_quartic, "A", number("0.2"))
    steps = neutral_plus_plus.steps(Paper())
    assert status(steps, "theorem-4.opp.case-2.even-quartic") == "refuted"
    assert status(steps, "theorem-4.opp.case-2.threshold") == "refuted"
