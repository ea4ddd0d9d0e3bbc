"""The case analyses of §4.4 and the appendix depend on the functions and on what is printed."""

from dataclasses import replace

import pytest
from sympy import Rational

from regions.reading.catalogue import load_scheme
from verify.ledger import check_claim
from verify.paper import six_approximation, theorem_2
from verify.paper.notation import Paper


def steps(section, paper):
    (result,) = section.claims(paper)
    by_slug = {step.id.removeprefix(f"{result.id}."): step for step in result.steps}
    assert len(by_slug) == len(result.steps)
    return by_slug


@pytest.mark.parametrize(
    ("section", "field", "other", "slugs"),
    [
        (
            six_approximation,
            "charikar_gao",
            "fan-lee-lee-pseudometric",
            [
                "procedure-counts",
                "region-ii.rounded-values",
                "region-iii.w-formula",
                "region-vi.v-minimum",
            ],
        ),
        (
            theorem_2,
            "pseudometric",
            "charikar-gao",
            [
                "rounding-functions",
                "region-iv.minimum-at-z-equals-y",
                "region-v.conclusion",
                "region-vii.v-formula",
                "breakpoints.one-jump",
            ],
        ),
        (theorem_2, "pseudometric", "acn-lp", ["two-columns", "region-i.affine"]),
    ],
)
def test_other_rounding_functions_fail(section, field, other, slugs):
    altered = steps(section, Paper(**{field: load_scheme(other)}))
    assert [slug for slug in slugs if check_claim(altered[slug]).status != "refuted"] == []


@pytest.mark.parametrize(
    ("section", "slug", "value"),
    [
        (six_approximation, "region-iv.w-minimum", Rational(-1, 2)),
        (theorem_2, "region-iv.minimum-at-largest-z", Rational(-1, 9)),
        (theorem_2, "region-iv.minimum-at-z-equals-y", Rational(-4, 9)),  # No erratum is left.
    ],
)
def test_another_printed_minimum_fails(section, slug, value):
    step = steps(section, Paper())[slug]
    assert check_claim(replace(step, fact=replace(step.fact, value=value))).status == "refuted"


def test_the_breakpoint_check_fails_at_a_small_factor():
    analysis = six_approximation.CaseAnalysis("t", Paper().charikar_gao, Rational(1))
    assert analysis.at_breakpoints("2/3 2/3 1").check().verdict == "refuted"
