"""A family's functions are, at each value, those that `--set` gives."""

from fractions import Fraction as F

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from regions.algebra.formula import Formula, quotient
from regions.algebra.piecewise import Interval, Piecewise
from regions.claim.family import leaves
from regions.errors import InputError
from regions.reading.scheme_file import scheme_from_dict
from verify.family.freeing import family_of

RANGES = {"a": Interval(F(1, 8), F(1, 2)), "b": Interval(F(5, 8), F(7, 8))}
LENGTHS = [F(k, 16) for k in range(17)]


def family(plus, ranges=RANGES, **parameters):
    document = {
        "model": "classical",
        "parameters": {"a": "1/4", "b": "3/4", "c": "(a + b)/2", "k": 2} | parameters,
        "functions": {"plus": plus, "minus": "x"},
    }
    return family_of(scheme_from_dict(document, "mine"), ranges, 3)


def value(family, point):
    (f,) = (
        leaf.function
        for leaf in leaves(family.functions["plus"])
        if all(condition.holds(point) for condition in leaf.conditions)
    )
    if isinstance(f, Piecewise):
        return f(point["x"])
    above, below = quotient(f.polynomial, family.denominators)
    return above.evaluate(point) / below.evaluate(point)


def agrees(family, values):
    member = family.at(values).functions["plus"]
    point = dict(zip(family.box, values.values(), strict=True))
    return all(value(family, point | {"x": x}) == member(x) for x in LENGTHS)


TERMS = st.sampled_from(["x", "a", "b", "c", "1 - a", "1/2", "1/4", "x + a - 1/4", "k*x - b", "0"])
COMPARISONS = st.builds(
    "{} {} {}".format, TERMS, st.sampled_from(["<", "<=", ">", ">=", "==", "!="]), TERMS
)
CONDITIONS = COMPARISONS | st.builds(
    "{} {} {}".format, COMPARISONS, st.sampled_from(["and", "or"]), COMPARISONS
)
FORMULAS = st.recursive(
    TERMS,
    lambda inner: (
        st.builds("{}({}, {})".format, st.sampled_from(["min", "max"]), inner, inner)
        | st.builds("abs({} - ({}))".format, inner, inner)
        | st.builds("(({}) if {} else ({}))".format, inner, CONDITIONS, inner)
    ),
    max_leaves=4,
)


@settings(max_examples=40)
@given(FORMULAS, st.integers(2, 8), st.integers(10, 14))
def test_any_choices_agree_with_each_member(formula, a, b):
    try:
        found = family(f"(({formula}) + 6)/12")
    except InputError as error:
        assume("outside [0, 1]" not in str(error))
        raise
    assert agrees(found, {"a": F(a, 16), "b": F(b, 16)})


@pytest.mark.parametrize(
    "plus",
    [
        "min(x/a, 1)",
        "min(-x/(a - b), 1)",
        "x/(1 + 1/a) * a^-1",
        "min(1, (max(0, x - a)/(b - a))^2)",  # The breakpoint is a root of a factor.
        "min(1, x + a*x*(1 - x))",  # The other factor keeps its sign.
        "a if x^2 < 1/4 else b",
        "Heaviside(x - c)",
        {"points": [[0, 0], [0.0625, 0.1], ["a", "a/2"], ["b", "c"], [0.9375, 0.8], [1, 1]]},
    ],
)
def test_quotients_products_and_polylines_agree(plus):
    found = family(plus)
    for a, b in (2, 10), (4, 12), (8, 14), (5, 11):
        assert agrees(found, {"a": F(a, 16), "b": F(b, 16)})


def test_a_disagreement_would_be_noticed():
    found = family("0 if x < a else 1")
    found.functions["plus"] = family("0 if x <= a else 1").functions["plus"]
    assert not agrees(found, {"a": F(1, 4), "b": F(3, 4)})


def test_pieces_without_a_parameter_stay_one_list():
    points = [[F(k, 20), "a" if k == 10 else F(k, 21)] for k in range(21)]
    kinds = [type(leaf.function) for leaf in leaves(family(points).functions["plus"])]
    assert kinds == [Piecewise, Formula, Formula, Piecewise]


def test_names_that_a_certificate_uses_get_another_symbol():
    ranges = dict.fromkeys(["t", "p_x"], Interval(F(1, 4), F(1, 2)))
    found = family("t if x < p_x else t_", ranges, t="1/3", p_x="1/3", t_=1)
    assert list(found.box) == ["t__", "p_x_"]
    assert agrees(found, {"t": F(3, 8), "p_x": F(1, 2)})
