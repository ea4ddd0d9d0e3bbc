"""Forbidden values, against `certify` and against the model evaluated afresh."""

from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest

import pivotproof
from figures.geometry.corridor import Cause, Corridor
from figures.geometry.negative import cover, negative_intervals
from figures.geometry.section import confirmed
from regions.algebra.piecewise import Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.claim.configuration import Configuration
from regions.claim.witness import evaluate

CUBIC = {
    "model": {
        "edges": {
            "plus": {"cost": "p^3 + q^3 - 2*p^2*q^2", "lp": "(1 - p*q) * x"},
            "minus": {"cost": "(1 - p)^2 * (1 - q)^2", "lp": "(1 - p*q) * (1 - x)"},
        }
    },
    "functions": {"plus": "x", "minus": "x"},
}


def changed(scheme, keys, x, value):
    """The scheme with one single value changed."""

    def with_value(function):
        sides = Interval(F(0), x, True, False), Interval(x, F(1), False, True)
        below, above = (
            [
                Piece(on, p.polynomial)
                for p in function.pieces
                if not (on := p.interval & side).empty
            ]
            for side in sides
        )
        return Piecewise((*below, Piece(Interval(x, x), Polynomial.of(value)), *above))

    functions = {key: with_value(scheme.functions[key]) for key in keys}
    return replace(scheme, functions={**scheme.functions, **functions})


def assert_each_value_fails(scheme, function, keys, alpha):
    region = pivotproof.forbidden(scheme, function, alpha, lengths=[0, "1/3", 0.5, 0.7, 1])
    entries = [(section.x, entry) for section in region.sections for entry in section.forbidden]
    assert len(entries) >= 4
    for x, entry in entries:
        span, triangle = entry.values, entry.triangle
        assert triangle.occurs_in(scheme.model)
        shares = 0, F(1, 10**9), F(1, 3), 1 - F(1, 10**9), 1
        for value in (span.low + share * (span.high - span.low) for share in shares):
            configuration = Configuration(triangle.signs, triangle.weights)
            other = changed(scheme, keys, x, value)
            witness = evaluate(other, configuration, triangle.lengths, entry.together)
            assert (witness.alg > region.alpha * witness.lp) == (value in span)


@pytest.mark.parametrize(
    ("scheme", "function", "keys", "alpha"),
    [
        ("fan-lee-lee-chromatic", "f+", ["plus"], None),
        ("fan-lee-lee-pseudometric", "minus", ["minus"], None),
        ("cmsy-k-partite", "missing", ["missing"], None),
        ("cao", "minus", ["minus.inside", "minus.outside"], None),
        ("cao", "minus.outside", ["minus.outside"], None),
        (CUBIC, "plus", ["plus"], 2),
    ],
)
def test_each_listed_value_fails_on_its_triangle(scheme, function, keys, alpha):
    assert_each_value_fails(pivotproof.load(scheme), function, keys, alpha)


def test_a_model_with_rays_conditions_and_jumps(custom):
    assert_each_value_fails(custom, "plus", ["plus"], 4)


@pytest.mark.parametrize(
    ("name", "key", "x", "low", "high"),
    [
        ("fan-lee-lee-chromatic", "neutral", F(1, 2), 0.85, 0.85205),
        ("cmsy", "plus", F(3, 10), 0.09417, 0.22624),
    ],
)
def test_just_inside_what_is_left_the_scheme_is_proved(name, key, x, low, high):
    scheme = pivotproof.load(name)
    ((left,),) = (s.left for s in pivotproof.forbidden(scheme, key, lengths=[x]).sections)
    assert (left.low, left.high) == pytest.approx((low, high), abs=1e-5)
    for value in (left.low + F(1, 10**5), left.high - F(1, 10**5)):
        assert pivotproof.certify(changed(scheme, [key], x, value)).verdict == "proved"


def test_a_span_that_floats_got_wrong_is_not_confirmed(chromatic):
    corridor, half = Corridor(chromatic, F("2.15")), F(1, 2)
    ((span,),) = corridor.spans(Cause(("neutral", "neutral", "minus"), alone=True), [0.5])
    assert confirmed(corridor, half, span).values == Interval(F(0), F("0.85"), True, False)
    assert confirmed(corridor, half, span._replace(high=0.8501)) is None
    assert confirmed(corridor, half, span._replace(low=0.86, high=0.9)) is None


def test_a_triangle_that_the_model_lacks_is_not_confirmed(custom):
    corridor = Corridor(custom, F(1), "far")
    ((span,),) = corridor.spans(Cause(("far",), alone=True), [0.5])
    assert confirmed(corridor, F(1, 2), span)
    assert confirmed(corridor, F(49, 100), span) is None


@pytest.mark.parametrize(
    ("roots", "negative"),
    [
        ([0.3], [(0, 0.3)]),
        ([0.2, 0.7], [(0.2, 0.7)]),
        ([0.1, 0.4, 0.9], [(0, 0.1), (0.4, 0.9)]),
        ([-1, 0.25, 0.5, 0.75, 2, 3], [(0, 0.25), (0.5, 0.75)]),
        ([2, 3, 4, 5], []),
    ],
)
def test_a_polynomial_of_any_degree_is_solved(roots, negative):
    values = np.polyval(np.poly(roots), np.linspace(0, 1, len(roots) + 1))
    low, high, _ = negative_intervals(values[:, None])
    assert np.ravel([low, high], "F") == pytest.approx(np.ravel(negative), abs=1e-8)


def test_a_cover_drops_only_what_is_covered():
    low, high = np.array([(0, 2), (0, 3), (1, 4), (2, 5), (3, 4), (6, 7)], float).T
    assert cover(low, high) == [1, 3, 5]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("cao", "plus"), "plus.inside, plus.outside"),
        (("cao", "plus.variance1"), "serves only the proof"),
        ((CUBIC, "plus"), "claims no factor"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(pivotproof.InputError, match=cause):
        pivotproof.forbidden(*arguments)


@pytest.mark.parametrize("lengths", [0.5, "01", [2]])
def test_bad_lengths(lengths):
    with pytest.raises(pivotproof.InputError, match="lengths"):
        pivotproof.forbidden("cmsy", "plus", lengths=lengths)
