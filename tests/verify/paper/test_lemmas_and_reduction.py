"""Lemmas 1 to 4, the reduction and the borrowed results fail when what they speak of is altered."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from regions.algebra.piecewise import UNIT, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.reading.catalogue import load_scheme
from verify.ledger import All, between, check_claim, number, unit
from verify.ledger.facts import finding_of
from verify.paper import borrowed, chords, colour_classes, definitions, reduction
from verify.paper.lemmas import lemma_1, lemma_2, lemma_3, lemma_4
from verify.paper.notation import MINUS, NEUTRAL, PLUS, Paper, x

PAPER = Paper()
MODEL = PAPER.pseudometric.model
X = Polynomial.variable("x")


def failures(*claims):
    return {step.id for claim in claims for step in check_claim(claim).walk() if step.failed}


def rounded_by(scheme, sign, polynomial):
    function = Piecewise((Piece(UNIT, polynomial),))
    return replace(scheme, functions={**scheme.functions, sign: function})


def charging(model, sign, change):
    edge = model.edges[sign]
    lp = replace(edge.lp, polynomial=change(edge.lp.polynomial))
    return replace(model, edges={**model.edges, sign: replace(edge, lp=lp)})


@pytest.mark.parametrize(
    ("lemma", "model", "failing"),
    [
        (lemma_1, charging(MODEL, PLUS, lambda lp: lp + 1), "lemma-1.plus-edge"),
        (lemma_2, charging(MODEL, PLUS, lambda lp: lp * X), "lemma-2.plus-edge.affine"),
        (lemma_3, charging(MODEL, MINUS, lambda lp: lp * X), "lemma-3"),
        (lemma_4, PAPER.cmsy.model, "lemma-4.rays-of-the-model"),
    ],
)
def test_a_lemma_fails_in_another_model(lemma, model, failing):
    assert failing in failures(lemma.claim(model))


def test_other_rays_do_not_generate_the_cone(monkeypatch):
    monkeypatch.setattr(lemma_4, "RAYS", ((1, 1, 0), (1, 0, 1), (1, 1, 1)))
    assert {"lemma-4", "lemma-4.rays-generate"} <= failures(lemma_4.claim(MODEL))


def test_the_reduction_fails_below_the_factor():
    claim = reduction.reduction("r", "here", PAPER.charikar_gao, number("5.99"))
    assert {"r", "r.region-iv", "r.breakpoints"} <= failures(claim)


@pytest.mark.parametrize(
    ("sign", "function"), [(PLUS, 2 * X - X * X), (MINUS, X * X), (MINUS, 1 - X)]
)
def test_the_reduction_checks_the_hypotheses_of_lemma_2(sign, function):
    claim = reduction.reduction("r", "here", rounded_by(PAPER.pseudometric, sign, function), 4)
    assert failures(claim.steps[0]) == {"r.hypotheses"}


def test_the_reduction_needs_affine_pieces():
    claim = reduction.reduction("r", "here", rounded_by(PAPER.pseudometric, PLUS, X * X), 4)
    assert failures(*(s for s in claim.steps if "pieces" in s.id)) == {"r.affine-pieces"}


def test_a_curved_gap_leaves_its_chord():
    model = charging(MODEL, PLUS, lambda lp: lp * X)
    claim = reduction.reduction("r", "here", replace(PAPER.pseudometric, model=model), 4)
    assert failures(*(s for s in claim.steps if s.id == "r.chord")) == {"r.chord"}


@pytest.mark.parametrize("step", ["r.pairs", "r.edges-are-alike"])
def test_a_step_to_the_ends_fails_if_an_edge_is_charged_for_one_neighbour(step):
    model = charging(MODEL, PLUS, lambda lp: lp * Polynomial.variable("y"))
    claim = reduction.reduction("r", "here", replace(PAPER.pseudometric, model=model), 4)
    assert failures(*(s for s in claim.steps if s.id == step)) == {step}


def test_the_range_of_a_length_is_that_of_a_triangle(monkeypatch):
    monkeypatch.setattr(chords, "triangle", unit)
    assert chords.range_of_x().check().verdict == "refuted"


def test_ends_suffice_only_between_them(monkeypatch):
    monkeypatch.setattr(chords, "between", lambda _low, term, _high: between(-1, term, 1))
    assert finding_of(chords.ends_suffice()).verdict == "undecided"


def test_the_reduction_misses_a_tight_corner_that_is_left_out(monkeypatch):
    every = list(reduction.corners(PAPER.charikar_gao))
    slack = [corner for corner in every if corner[2][0] < corner[0][0] + corner[1][0]]
    monkeypatch.setattr(reduction, "corners", lambda _: slack)
    claim = reduction.reduction("r", "here", PAPER.charikar_gao, 6)
    assert failures(claim.steps[-2]) == {"r.limits-of-tight-triangles"}


def test_an_empty_region_has_no_limits():
    scheme = PAPER.charikar_gao
    partition = reduction.tight_regions(scheme)
    cells = partition.regions + partition.degenerate
    every = product(reduction.common_intervals(scheme.functions.values()), repeat=3)
    invented = [replace(cells[0], intervals=intervals) for intervals in every]
    verdicts = [
        finding_of(All(*reduction._tight_limits(scheme, given))).verdict
        for given in (cells, invented)
    ]
    assert verdicts == ["proved", "undecided"]


def test_a_corner_that_no_triangle_approaches_is_left_out():
    third = Fraction(1, 3)
    sides = {
        tuple(value in interval for value, interval in corner)
        for corner in reduction.corners(PAPER.charikar_gao)
        if [value for value, _ in corner] == [third, third, 2 * third]
    }
    # Here 1/3 and 2/3 belong to the middle piece, and z > 2/3 needs x or y to be at least 1/3.
    assert (False, False, True) in sides
    assert (False, True, False) in sides
    assert (False, False, False) not in sides


@pytest.mark.parametrize(
    ("field", "scheme", "failing"),
    [
        ("chromatic", rounded_by(PAPER.chromatic, PLUS, X), "no-neutral-edge"),
        ("chromatic", rounded_by(PAPER.chromatic, NEUTRAL, X), "functions.neutral.as-printed"),
        ("xiu", rounded_by(PAPER.xiu, NEUTRAL, X * X), "xiu"),
        ("xiu", rounded_by(PAPER.xiu, NEUTRAL, 1 - X), "functions.xiu.conditions"),
        (
            "charikar_gao",
            load_scheme("charikar-gao", {"b": "1/2"}),
            "functions.charikar-gao.as-printed",
        ),
        (
            "chromatic",
            replace(
                PAPER.chromatic, model=charging(PAPER.chromatic.model, NEUTRAL, lambda lp: 2 * lp)
            ),
            "formulas.chromatic-lp",
        ),
    ],
)
def test_a_borrowed_claim_fails_for_another_scheme(field, scheme, failing):
    results = borrowed.claims(replace(PAPER, **{field: scheme}))
    (claim,) = (c for result in results for c in result.walk() if c.id == failing)
    assert check_claim(claim).status == "refuted"


def test_a_class_needs_a_strict_majority(monkeypatch):
    monkeypatch.setattr(colour_classes, "HALF", number("0.6"))
    assert "formulas.classes-are-disjoint" in failures(*colour_classes.steps())


def test_an_altered_printed_function_fails(monkeypatch):
    monkeypatch.setattr(definitions, "EQUATION_14", x)
    assert "functions.family-gives-14" in failures(definitions.functions(PAPER))
