"""Formulas, conditions and numbers: what they read as, and what is refused."""

import re
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy

from regions.errors import InputError
from regions.formulas.exact import exact_number
from regions.formulas.notation import variables_in
from regions.formulas.parser import parse_claim, parse_conditions, parse_formula

VARIABLES = ("x", "y", "z", "p", "q")
PARAMETERS = {"a": F(1, 5), "beta": F(-1, 2), "t_1": F(3)}


def read(text):
    return parse_formula(text, VARIABLES, PARAMETERS)


@pytest.mark.parametrize(
    ("text", "expanded"),
    [
        ("1.7x", "17/10*x"),
        ("5x/3", "5/3*x"),
        ("1/2*x", "1/2*x"),
        ("x**2 − 2·X", "-2*x + x^2"),
        ("-x^2", "-x^2"),
        ("x²/3", "1/3*x^2"),
        ("2^-2 x", "1/4*x"),
        ("1 - x - y", "1 - x - y"),
        ("x/2/3", "1/6*x"),
        ("x - -1e-3", "1/1000 + x"),
        ("p + q - 2pq", "p + q - 2*p*q"),
        ("(1 - p)(1 - q)", "1 - p - q + p*q"),
        (r"\frac{5}{3}x", "5/3*x"),
        (r"$\tfrac12 \cdot x^{2}$", "1/2*x^2"),
        (r"\left(\frac{x - a}{1 - a}\right)^2", "1/16 - 5/8*x + 25/16*x^2"),
        (r"2\frac{x}{3}", "2/3*x"),
        (r"\beta x + β^2 + t_{1}", "13/4 - 1/2*x"),
        (r"\[ 1 - x \]", "1 - x"),
        ("½𝑥", "1/2*x"),
        ("max(a, beta)x", "1/5*x"),
    ],
)
def test_notation_reads_as_people_mean_it(text, expanded):
    assert str(read(text).polynomial) == expanded


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("(1 − pq) max(0.5, 1 - x)", "(1 - p*q)*max(1/2, 1 - x)"),
        ("x/0.5 - beta", "x/(1/2) - (-1/2)"),
        (r"\frac{x + y}{2a}", "(x + y)/(2*(1/5))"),
        (r"\max\{x, (max(y, z))\}", "max(x, y, z)"),
        ("min(0,5x)", "min(0, 5*x)"),
    ],
)
def test_text_is_in_the_grammar_of_certificates(text, written):
    assert read(text).text == written


def test_a_maximum_that_cancels_is_still_listed():
    assert len(read("max(x, y) * 0 + min(x, min(y, z))").maxima) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1/2x", '"(1/2)*x"'),
        ("1/2 (1 - x)", "ambiguous"),
        ("0,5x", '"0.5x"'),
        ("0{,}5", '"0.5"'),
        ("min(1,5x, 1)", '"min(1.5x, 1)"'),
        ("x^1/2", "ambiguous"),
        ("x^2^3", "ambiguous"),
        ("1½", "ambiguous"),
        ("0·5x", "raised dot"),
        (r"\[1 - x\]^2", "whole formula"),
        (r"1 - \(1 - x\)", "whole formula"),
        ("$1 - x$^2", "whole formula"),
        ("x2", "x^2 or 2*x"),
        ("1 000", "expected an operator"),
        ("1/x", "no polynomial"),
        ("x^0.5", "no polynomial"),
        ("x^-1", "no polynomial"),
        ("2^x", "no polynomial"),
        ("sqrt(x)", "polynomial"),
        ("x/(1 - 5a)", "division by zero"),
        ("0^-1", "division by zero"),
        ("max(x^2, y)", "affine"),
        ("max(x, min(y, z))", "another min or max"),
        ("max(x)", "two terms"),
        ("(x]", 'expected ")"'),
        ("", "found the end"),
        ("beat", 'did you mean "beta"'),
        ("\frac{1}{2}", "raw string"),
        ("x\x1b[2J", r'"\x1b"'),
        ("__import__('os')", "no meaning"),
        ("x^999999999", "limit of 12"),
        ("(x^7)(x^6)", "limit of 12"),
        ("9^9^9^9", "ambiguous"),
        ("9^(9^(9^9))", "limit of 300 digits"),
        ("1e999999999", "limit of 300 digits"),
        ("1e200 * 1e200", "limit of 300 digits"),
        ("(x + y + z + p + q + 1)^12", "limit of 500 terms"),
        pytest.param("(" * 10_000, "limit of 5000 characters", id="long"),
        pytest.param("(" * 31 + "x" + ")" * 31, "limit of 30", id="deep"),
        pytest.param("(x + y + z + 1)^9" + "*1" * 100, "steps", id="slow"),
        pytest.param("1e299*0 + " * 100 + "x", "written out", id="long numbers"),
        pytest.param("max(x" + ", y" * 12 + ")", "limit of 12 terms", id="terms"),
        pytest.param("max(x, y) + " * 13 + "x", "limit of 12 min and max", id="maxima"),
    ],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)


def test_an_exponent_next_to_a_parameter_named_e_is_ambiguous():
    with pytest.raises(InputError, match="ambiguous"):
        parse_formula("2e-1", ["x"], {"e": F(1)})


@pytest.mark.parametrize(
    ("text", "conditions"),
    [
        ("a <= x < 1/2", ["-1/5 + x >= 0", "1/2 - x > 0"]),
        (r"x \geq a AND x \lt 1/2", ["-1/5 + x >= 0", "1/2 - x > 0"]),
        (r"x \in [a, \frac{1}{2})", ["-1/5 + x >= 0", "1/2 - x > 0"]),
        (r"$x > 0$ and \(x \le 1\)", ["x > 0", "1 - x >= 0"]),
        ("x ∈ (0,1]", ["x > 0", "1 - x >= 0"]),
        ("x = 1/2", ["-1/2 + x >= 0", "1/2 - x >= 0"]),
    ],
)
def test_conditions(text, conditions):
    assert [str(c) for c in parse_conditions(text, ["x"], PARAMETERS)] == conditions


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x", "comparison"),
        ("x^2 < 1/2", "affine"),
        ("max(x, 1/2) < 1", "affine"),
        ("x != 1/2", "!="),
        ("x < 0 or x > 1", '"or"'),
        ("x < 0,4", "x < 0.4"),
        ("x in [0,4, 1]", "comma"),
    ],
)
def test_bad_conditions(text, message):
    with pytest.raises(InputError, match=message):
        parse_conditions(text, ["x"])


@pytest.mark.parametrize(
    "value",
    [
        "2.15",
        " 43/20 ",
        "2.151 - 1e-3",
        2.15,
        F(43, 20),
        Decimal("2.15"),
        sympy.Rational(43, 20),
        sympy.Float(2.15),
        sympy.Float("2.15", 40),
        mpmath.mpf(2.15),
        np.float32(2.15),
        np.float64(2.15),
        np.longdouble("2.15"),
    ],
)
def test_numbers_are_exact(value):
    assert exact_number(value, "alpha") == F(43, 20)


@pytest.mark.parametrize(
    "value",
    [
        *(True, None, [1], "x", "2,15", float("nan"), float("inf"), Decimal("1e999999999")),
        *(sympy.sqrt(2), sympy.oo, pytest.param(10**5000, id="huge")),
    ],
)
def test_what_is_no_exact_number_is_refused(value):
    with pytest.raises(InputError, match=r"^alpha: "):
        exact_number(value, "alpha")


@pytest.mark.parametrize(
    "value",
    [
        *(sympy.Float(5.999999999999999), mpmath.mpf(5.999999999999999), mpmath.pi),
        *(sympy.Float("5." + "9" * 40, 30) - 1e-30, sympy.Float(np.float32(5.9999995))),
    ],
    ids=repr,
)
def test_a_float_that_prints_as_another_number_is_refused(value):
    with pytest.raises(InputError, match="rounded by float arithmetic"):
        exact_number(value, "alpha")


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64, np.longdouble])
def test_the_float_below_6_is_not_read_as_6(kind):
    below = np.nextafter(kind(6), kind(0))
    assert 5.99 < exact_number(below, "alpha") < 6
    with np.printoptions(legacy="1.13"), suppress(InputError):  # It prints fewer digits.
        assert exact_number(below, "alpha") < 6


def test_a_claim_finds_its_variables():
    text = r"4xy + x1x2 < \beta eps"
    variables = variables_in(["0 <= x1 <= eps and x in [0, 1]"], text)
    assert variables == ("x1", "eps", "x", "y", "x2", "beta")
    assert str(*parse_claim(text, variables)) == "beta*eps - 4*x*y - x1*x2 > 0"


@pytest.mark.parametrize("text", ["x == 1", "x < 0 or x > 1", "abs(x) > 1", "x != 1", "x"])
def test_a_claim_is_a_conjunction_of_inequalities_between_polynomials(text):
    with pytest.raises(InputError):
        parse_claim(text, "x")
