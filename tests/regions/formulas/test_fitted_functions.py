"""Stand-ins, against the same formulas in Python's floats."""

import math
import pickle
import re
from fractions import Fraction as F

import mpmath
import pytest
import sympy

import pivotproof
from regions import limits
from regions.algebra.monotone import first_decrease
from regions.errors import InputError
from regions.reading.function import read_constant, read_function
from regions.symbolic.parametric import Parametric

TOLERANCE = F(1, 10**5)
ROOT = math.sqrt(0.5)
PARAMETERS = {"a": read_constant("1/sqrt(2)", "a")}
POINTS = [F(k, 997) for k in range(998)] + [F(1, 3**k) for k in range(40)]
x = sympy.Symbol("x")


def read(data, tolerance=TOLERANCE, probability=True):
    return read_function(data, PARAMETERS, tolerance, probability)


def classical(plus, **more):
    functions = {"plus": plus, "minus": "x"}
    return {"model": "classical", "approximate": True, "functions": functions, **more}


@pytest.mark.parametrize(
    ("data", "formula"),
    [
        ("sqrt(x)", math.sqrt),
        ("min(1, 3x^2)", lambda t: min(1, 3 * t * t)),
        ("max(0, 2x^2 - 1)", lambda t: max(0, 2 * t * t - 1)),
        (r"\frac{\ln(1 + x)}{\log 2}", lambda t: math.log2(1 + t)),
        ("(1 - cos(πx))/2", lambda t: (1 - math.cos(math.pi * t)) / 2),
        ("np.tanh(3x)", lambda t: math.tanh(3 * t)),
        ("1/(1 + e^(100 - 200x))", lambda t: 1 / (1 + math.exp(100 - 200 * t))),
        ("a x", lambda t: ROOT * t),
        ("pi/4", lambda t: math.pi / 4),
        ([[0, 0], ["a", 1], [1, 1]], lambda t: min(1, t / ROOT)),
        ({"x == 0": 0, "else": "exp(1 - 1/x)"}, lambda t: t and math.exp(1 - 1 / t)),
    ],
    ids=lambda value: "" if callable(value) else str(value),
)
def test_a_stand_in_is_close_and_rises_within_the_unit_interval(data, formula):
    function, _, stand_in, _ = read(data)
    errors = [abs(function(point) - formula(float(point))) for point in POINTS]
    assert max(errors) <= 1.1 * stand_in.distance + 1e-15
    assert stand_in.distance <= min(TOLERANCE, 2 * max(errors))
    assert first_decrease(function) is None
    assert 0 <= function(0) <= function(1) <= 1


@pytest.mark.parametrize("plus", ["sin(pi x)", "sin(3x)", "exp(-1e8(x - 0.31234)^2)"])
def test_a_peak_that_touches_1_is_kept_and_not_passed(plus):
    function = pivotproof.load(classical(plus)).functions["plus"]  # Loading proves the range.
    assert 1 - TOLERANCE < max(map(function, function.breakpoints)) <= 1


@pytest.mark.parametrize(
    ("plus", "factor"),
    [
        ("min(1, 3x^2)", 2.25),
        ("x^3/(x^3 + (1 - x)^3/4)", 2.2),
        ((1 - sympy.exp(-5 * x**2)) / (1 - sympy.exp(-5)), 2.28166),
        (2 * x / (1 + x), 4),
    ],
    ids=str,
)
def test_the_factor_is_the_one_that_floats_give_for_the_formula(plus, factor):
    scheme = pivotproof.load(classical(plus))
    assert len(scheme.functions["plus"].pieces) < 10
    assert pivotproof.certify(scheme, factor + 1e-4).verdict == "proved"
    assert pivotproof.certify(scheme, factor - 1e-4).verdict == "refuted"


@pytest.mark.parametrize("tolerance", [F(1, 10), F(1, 10**12)], ids=str)
def test_the_values_and_slopes_at_the_ends_are_kept(tolerance):
    function, notes, stand_in, _ = read("2x/(1 + x)", tolerance)
    h = F(1, 10**30)
    assert (function(0), function(1), notes) == (0, 1, [])
    assert (round(function(h) / h, 20), round((1 - function(1 - h)) / h, 20)) == (2, F(1, 2))
    assert 0 < stand_in.distance <= tolerance


def test_an_infinite_slope_is_mentioned():
    (note,) = read("sqrt(x)").notes
    assert "finite slope at x = 0" in note


def test_a_moved_jump_is_mentioned_and_a_rational_one_stays():
    function, (note,), *_ = read({"x < a": 0, "x^2 >= 1/2": 1})
    assert function.breakpoints == (0, F("0.707107"), 1)
    assert re.search(r"jumps at x = 0\.707107, .* at 0\.707106781…\. .* differ by 1;", note)
    function, notes, _, _ = read({"sqrt(x) <= 1/3": 0, "otherwise": 1})
    assert ([str(p.interval) for p in function.pieces], notes) == (["[0, 1/9]", "(1/9, 1]"], [])


@pytest.mark.parametrize("rest", ["x", "tanh(x)"])
def test_an_irrational_point_that_is_left_out_is_mentioned(rest):
    (note,) = read(f"0 if x^2 == 1/2 else {rest}").notes
    assert "a value of its own at x = 0.707106781…" in note


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("x + 10^5*(x - 0.3137)*exp(-10^12*(x - 0.3137)^2)", "0.3137007"),
        ("x + 0.3*exp(-10^7*(x*x - 0.6274x + 0.09840770))", "0.3137"),
    ],
)
def test_a_narrow_feature_is_followed(text, point):
    function = read(text, F(1, 1000)).function
    assert function(F(point)) > F(point) + F(4, 100)


def test_polynomial_pieces_stay_as_they_are():
    function = read({"x < 1/3": "x^6", "otherwise": "sqrt(x)"}).function
    assert str(function.pieces[0].polynomial) == "x^6"


def test_a_feature_may_be_any_real_number():
    function = read("3 - 5exp(x)", probability=False).function
    assert float(function(F(1, 2))) == pytest.approx(3 - 5 * math.exp(0.5), abs=1e-5)


def test_the_formula_is_kept_with_fifty_digits_whatever_the_callers_precision():
    with mpmath.workdps(5):
        stand_in = pickle.loads(pickle.dumps(read("a*x").stand_in))
        assert abs(stand_in.value(F(1, 3)) ** 2 - F(1, 18)) < 1e-49
        assert mpmath.mp.dps == 5
    assert stand_in.formula == "a·x"


def test_an_irrational_parameter_needs_approximate_also_when_it_is_set():
    scheme = classical("min(1, x/a)", parameters={"a": 0.5})
    assert not pivotproof.load(scheme).stand_ins
    assert pivotproof.load(scheme, parameters={"a": sympy.pi / 4}).stand_ins.keys() == {"plus"}
    with pytest.raises(InputError, match=r"a = 0\.785398163… .* approximate"):
        pivotproof.load(scheme | {"approximate": False}, parameters={"a": "pi/4"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1e-9/(x - 1/3)^2", "division by zero at x = 1/3"),
        ("1/2 + 1e-30/(x^2 - 1/2)", "division by zero at x = about 0.707106781"),
        ("-x ln(x)", 'logarithm of 0 at x = 0; if the formula has a limit there, put a piece "x'),
        ("sqrt(1/2 - x)", "a root of a negative number at x = 1"),
        ("(x - 1/2)^(1/3)", "a root of a negative number at x = 0"),
        ("sqrt((x - 0.3456)^2 - 1e-12)", "a root of a negative number at x = 0.3456"),
        ("x + 1e-12*x*(1 - x)/(1 - cos(x - 0.31372))", "at x = about 0.31372"),
        ("2sqrt(x)", "the value at x = 1 is 2, outside [0, 1]"),
        ("1.0000001sin(3x)", "the value at x = 0.523"),
        ("sin(1000x)^2", "too wild to fit near x = "),
        ("x^0.01", "too wild to fit near x = 0;"),
        ("exp(1000)", "too large at x = 0"),
        ("x^-1", "division by zero at x = 0"),
        ("exp(exp(exp(99)))", "too large at x = 0"),
        ("(2 + x)^((2 + x)^((2 + x)^99))", "too large at x = 0"),
    ],
)
def test_an_error_gives_the_x(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)


@pytest.mark.parametrize("tolerance", [0.1, 0.01])
@pytest.mark.parametrize("formula", ["sqrt(x)", "x^(1/3)", "2x/(1 + x)"])
def test_a_coarse_tolerance_is_no_harder(formula, tolerance):
    scheme = pivotproof.load("acn-lp", functions={"plus": formula}, approximate=tolerance)
    assert scheme.distances["plus"] <= tolerance


def test_a_crossing_that_the_splitting_misses_is_caught_by_the_distance():
    bump = {"exp(x - 0.5025) + exp(0.5025 - x) < 2.000001": "3/4", "otherwise": "1/2"}
    with pytest.raises(InputError, match=r"too wild to fit near x = 0\.5025;"):
        read(bump)


def test_the_fitted_pieces_are_limited(monkeypatch):
    monkeypatch.setattr(limits, "FITTED_PIECES", 2)
    with pytest.raises(InputError, match="too wild"):
        read("x^(2/5)")


def test_a_feature_is_limited_in_size():
    with pytest.raises(InputError, match="at x = 1 is past ±1,000,000,000"):
        read("1e10 sqrt(x)", probability=False)


@pytest.mark.parametrize("tolerance", [0, 1e-13, 0.2])
def test_the_tolerance_has_a_range(tolerance):
    with pytest.raises(InputError, match=r"a tolerance from 1e-12 to 0\.1"):
        pivotproof.load(classical("x", approximate=tolerance))


def test_the_digits_of_an_irrational_parameter_are_no_factor():
    scheme = pivotproof.load(classical("x", parameters={"a": "2sqrt(2)"}))
    with pytest.raises(InputError, match=r"2\.828427124… is no rational number"):
        pivotproof.certify(scheme, scheme.parameters["a"])


def test_a_stand_in_does_not_follow_a_free_parameter():
    scheme = pivotproof.load(classical("tanh(a x)", parameters={"a": 2}))
    with pytest.raises(InputError, match="leave no parameter free"):
        Parametric(scheme, ["a"]).function("plus")
