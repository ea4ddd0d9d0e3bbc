"""Theorems 1 and 3: the derivations prove no more than is true, and the steps see a change."""

from dataclasses import replace

import mpmath
import pytest
from sympy import Rational, cancel, sqrt

from regions.reading.catalogue import load_scheme
from verify.ledger import check_claim, number
from verify.ledger.derivation import NoRounding, Step, value
from verify.ledger.facts import finding_of
from verify.paper import theorem_1, theorem_3
from verify.paper.notation import MINUS, NEUTRAL, PLUS, Paper, x, y
from verify.paper.theorem_3 import decimals, printed
from verify.paper.theorem_3.bound import neutral_bound

PAPER = Paper()
PSEUDOMETRIC, CHROMATIC = PAPER.pseudometric.model, PAPER.chromatic.model
FIRST = theorem_1.derivation(PSEUDOMETRIC)
THIRD = theorem_3.derivation(CHROMATIC, number("2.11"), number("0.687"))
half = Rational(1, 2)


def verdict(fact):
    return finding_of(fact).verdict


def status(module, paper, slug):
    (result,) = module.claims(paper)
    (claim,) = (c for c in result.steps if c.id == f"{result.id}.{slug}")
    return check_claim(claim).status


def with_edge(scheme, sign, like):
    edges = {**scheme.model.edges, sign: scheme.model.edges[like]}
    return replace(scheme, model=replace(scheme.model, edges=edges))


@pytest.mark.parametrize(
    "fact",
    [
        replace(FIRST, inclusive=True),
        replace(FIRST, limit=number("3.34")),
        replace(THIRD, limit=number("2.1101")),
        theorem_3.derivation(CHROMATIC, number("2.11244068"), number("0.6869423774")),
        theorem_3.derivation(CHROMATIC, number("2.11244068"), number("0.6869423788")),
    ],
)
def test_a_derivation_does_not_stretch(fact):
    finding = finding_of(fact)
    assert finding.verdict == "undecided"
    assert "the step at" in finding.evidence


@pytest.mark.parametrize(
    ("fact", "dropped"), [(fact, k) for fact in (FIRST, THIRD) for k in range(len(fact.steps))]
)
def test_every_step_is_needed(fact, dropped):
    steps = [step for k, step in enumerate(fact.steps) if k != dropped]
    assert verdict(replace(fact, steps=steps)) == "undecided"


def test_a_bound_is_not_used_before_it_is_proved():
    *bounds, last = THIRD.steps
    assert verdict(replace(THIRD, steps=[*reversed(bounds), last])) == "undecided"


@pytest.mark.parametrize(
    "step",
    [
        Step([PLUS, PLUS, MINUS], [0, 0, 1], (1, 1, 0)),
        Step([PLUS] * 3, [1, 1, 2], (1, 1, 0)),
        Step([PLUS] * 3, [0, 0, 0], (1, 0, 0)),
        Step([PLUS] * 2, [0, 0]),
        Step([PLUS], [0], (-1,)),
        Step([NEUTRAL], [half]),
    ],
)
def test_a_configuration_outside_the_analysis_is_refused(step):
    finding = finding_of(NoRounding(PSEUDOMETRIC, 3, [step]))
    assert finding.verdict == "undecided"
    assert "part of the analysis" in finding.evidence


def test_an_excluded_pattern_is_refused():
    model = replace(CHROMATIC, exclude=((PLUS, NEUTRAL, PLUS),))
    assert verdict(replace(THIRD, model=model)) == "undecided"


def test_values_are_told_apart_by_sign_and_length():
    places = [(PLUS, half), (MINUS, half), (PLUS, Rational(1, 3))]
    assert len({symbol for place in places for symbol in value(*place).free_symbols}) == 3


def test_another_model_fails_the_matching_steps():
    paper = Paper(
        pseudometric=with_edge(PAPER.pseudometric, MINUS, PLUS),
        chromatic=with_edge(PAPER.chromatic, NEUTRAL, MINUS),
    )
    assert status(theorem_1, paper, "equation-15") == "refuted"
    assert status(theorem_1, paper, "equation-18") == "proved"
    assert status(theorem_3, paper, "equation-24") == "refuted"
    assert status(theorem_3, paper, "equation-30") == "refuted"
    assert status(theorem_3, paper, "equation-28") == "proved"


def test_another_rounding_function_fails_the_repair_that_cites_it():
    paper = Paper(pseudometric=load_scheme("charikar-gao"))
    assert status(theorem_1, paper, "half-slope") == "refuted"


@pytest.mark.parametrize(
    ("name", "slug"),
    [("SLOPE_30", "equation-30"), ("G_33", "equations-32-33"), ("H", "sharp-bound")],
)
def test_an_altered_printed_value_fails(monkeypatch, name, slug):
    monkeypatch.setattr(printed, name, getattr(printed, name) + Rational(1, 1000))
    assert status(theorem_3, PAPER, slug) == "refuted"


@pytest.mark.parametrize("which", [0, 1])
def test_a_wrong_thirtieth_digit_fails(monkeypatch, which):
    with mpmath.workdps(5):  # The caller's precision plays no part, and is left alone.
        digits = list(decimals.at_the_root(printed.H, printed.t, theorem_3.FACTOR))
        assert mpmath.mp.dps == 5
    assert [len(d.replace(".", "").lstrip("0")) for d in digits] == [30, 30]
    monkeypatch.setattr(decimals, "at_the_root", lambda *_: digits)
    assert status(theorem_3, PAPER, "root-of-h") == "proved"
    digits[which] = digits[which][:-1] + str((int(digits[which][-1]) + 1) % 10)
    assert status(theorem_3, PAPER, "root-of-h") == "refuted"


def test_the_boundary_is_the_papers_parabola():
    bound = neutral_bound(CHROMATIC)
    assert cancel(bound.boundary.subs(x, 1 - sqrt(1 - y / 4)).expand() - y) == 0
