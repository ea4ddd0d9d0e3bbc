"""The steps of §5.3 follow the rounding functions and the printed values."""

from dataclasses import replace
from fractions import Fraction

import pytest

from regions.algebra.piecewise import Piecewise
from verify.ledger import check_claim, number
from verify.paper.notation import MINUS, NEUTRAL, PLUS, Paper
from verify.paper.theorem_4 import (
    factor_two,
    missing_face,
    neutral_neutral_minus,
    neutral_plus_minus,
    neutral_plus_minus_case_3,
    opening,
)

PASSAGES = {
    "opening": opening.steps,
    "oom": neutral_neutral_minus.steps,
    "opm": neutral_plus_minus.steps,
    "omm": factor_two.neutral_minus_minus,
}


def claims(paper, *names):
    """Those of the passages that hold these steps."""
    passages = {name.partition(".")[0] for name in names}
    steps = [step for passage in passages for step in PASSAGES[passage](paper)]
    return {claim.id.removeprefix("theorem-4."): claim for claim in steps}


def halved(sign):
    scheme = Paper().chromatic
    pieces = scheme.functions[sign].pieces
    function = Piecewise(
        tuple(replace(p, polynomial=p.polynomial * Fraction(1, 2)) for p in pieces)
    )
    return Paper(chromatic=replace(scheme, functions={**scheme.functions, sign: function}))


@pytest.mark.parametrize(
    ("sign", "ids"),
    [
        (
            NEUTRAL,
            ["oom.case-1.factors", "oom.case-3.y-equals-1-minus-x", "opm.case-3.tight.value"],
        ),
        (PLUS, ["opening.no-neutral-edge", "opm.case-2.largest-slope", "opm.case-3.tight.cubic"]),
        (MINUS, ["oom.gap", "opm.case-4.collect", "omm.negative-edges"]),
    ],
)
def test_another_rounding_function_refutes_the_steps_about_it(sign, ids):
    altered = claims(halved(sign), *ids)
    for name in ids:
        assert check_claim(altered[name]).status == "refuted", name


@pytest.mark.parametrize(
    ("module", "constant", "value", "name"),
    [
        (neutral_neutral_minus, "STEEP", number("1.6"), "oom.case-3.neutral-cost"),
        (missing_face, "QUARTER", number("0.2"), "opm.case-3.endpoints"),
        (neutral_plus_minus_case_3, "LEAST_VALUE", "7.234e-6", "opm.case-3.tight.minimum"),
        (neutral_plus_minus_case_3, "LEAST_AT", "0.4786", "opm.case-3.tight.place-of-minimum"),
    ],
)
def test_another_printed_value_is_refuted(monkeypatch, module, constant, value, name):
    monkeypatch.setattr(module, constant, value)
    assert check_claim(claims(Paper(), name)[name]).status == "refuted"
