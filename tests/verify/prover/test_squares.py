"""Claims that need squares, high powers in a margin, or many conditions."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import pivotproof
from benchmarks.classics import many_conditions
from regions.algebra.formula import Square
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.clock import NEVER
from regions.formulas.parser import parse_claim
from regions.reading.side_inequality import read_claim
from verify.prover import Proved, Refuted, polynomials
from verify.prover.gram import gram_squares
from verify.prover.squares import ONE, square_factor
from verify.verdicts.inequality import decide

x, y = map(Polynomial.variable, "xy")


def cube(names, low=0, high=1):
    return [f"{low} <= {name} <= {high}" for name in names]


CAUCHY_SCHWARZ = "(a^2 + b^2 + c^2)(x^2 + y^2 + z^2) - (ax + by + cz)^2"
TIGHT = {
    "an irrational zero": ("(x^2 - 2)^2", cube("x", 0, 2)),
    "a square factor": ("(2 - x)(x^3 - 3)^2", cube("x", 0, 2)),
    "a circle": ("(1 - xy)(x^2 + y^2 - 1)^2", cube("xy", -1)),
    "free entries": ("(x^2 + y - 11)^2 + (x + y^2 - 7)^2", cube("xy", -5, 5)),
    "odd numbers": ("(3.7ab - 1.13cd)^2", cube("abcd", 0, 7)),
    "walls as weights": ("a(ab - cd)^2 + b(a - c^2)^2", cube("abcd")),
    "a product of walls": ("(ab - cd)^2 + a(1 - a)", cube("abcd")),
    "Cauchy–Schwarz": (CAUCHY_SCHWARZ, cube("abcxyz", -1)),
    "an equality": ("(x^2 - 2)^2 + (x + y - 1)(y^3 + 5)", [*cube("x", 0, 2), "x + y = 1"]),
    "an inequality": (
        "a^2 + b^2 + c^2 + d^2 + f^2 + g^2 + h^2 - 1/7",
        [*cube("abcdfgh", -1), "a + b + c + d + f + g + h >= 1"],
    ),
}


@pytest.mark.parametrize("name", TIGHT)
def test_squares_prove_a_claim_as_written_and_multiplied_out_but_no_more(name):
    written, where = TIGHT[name]
    (claim,) = read_claim(f"{written} >= 0", where).claims
    for text in written, claim.polynomial:
        certificate = pivotproof.prove(f"{text} >= 0", where).certificate
        assert certificate["statement"]["claims"] == [str(claim)]
        assert pivotproof.check(certificate)
    assert 0 < pivotproof.prove(f"{written} >= 1e-9", where).excess <= F(1, 10**9)


def test_written_squares_serve_where_no_others_are_found(monkeypatch):
    monkeypatch.setattr(polynomials, "proposals", lambda *_: ())
    claim = "x(x^2 - 2)^2 + (y + 1)(y^2 - 3)^4/5 >= (x - 2)(x^2 - 2)^2"
    assert pivotproof.prove(claim, cube("xy", 0, 2)).verdict == "proved"


def test_a_written_square_keeps_its_sign_and_its_cofactor():
    (claim,) = parse_claim("y*(x - 1)^3/2 + x^2 >= -(-(x + y)^2)", "xy")
    assert claim.squares == (Square(y * (x - 1) / 2, x - 1), Square(-ONE, x + y))


@pytest.mark.parametrize("weight", [-ONE, x - 1, ONE])
def test_a_wrong_proposal_proves_nothing(monkeypatch, weight):
    square = Square(weight, 2 * x * x - 1)
    monkeypatch.setattr(polynomials, "proposals", lambda *_: [[square]])
    claim = Inequality((2 * x * x - 1) ** 2 * x, {"x": UNIT})
    monkeypatch.setattr(polynomials.RegionProver, "thorough", polynomials.RegionProver.brief)
    assert decide(claim).verdict == "undecided"


def test_what_is_no_sum_of_squares_has_no_gram_matrix():
    motzkin = x**4 * y**2 + x**2 * y**4 + 1 - 3 * x**2 * y**2
    for g in motzkin, (x * x - 2) ** 2 - F(1, 10**30), (x * x + y - 1) ** 2 + x**3 * y, -ONE:
        assert gram_squares(g, [ONE], NEVER) is None
    assert square_factor(motzkin) is None


quadratics = st.lists(st.integers(-3, 3), min_size=6, max_size=6).map(
    lambda c: c[0] + c[1] * x + c[2] * y + c[3] * x * x + c[4] * x * y + c[5] * y * y
)


@settings(max_examples=20)
@given(st.lists(quadratics, min_size=1, max_size=3))
def test_a_gram_matrix_gives_the_polynomial_back(roots):
    g = sum((root**2 for root in roots), (1 + x * x + y * y) ** 2 / 1000)
    squares = gram_squares(g, [ONE], NEVER)
    assert sum((square.polynomial for square in squares), Polynomial()) == g
    assert all(weight.degree == 0 and weight.coefficient() > 0 for weight, _ in squares)


@pytest.mark.parametrize("scale", ["1e-140", "1e140"])
def test_numbers_past_floats_do_no_harm(scale):
    claim = f"{scale}*{scale}*a^4 + (ab - cd)^2 + (ac + b - {scale})^2"
    (read,) = read_claim(f"{claim} >= 0", cube("abcd")).claims
    assert pivotproof.prove(f"{read.polynomial} >= -1", cube("abcd")).verdict == "proved"
    assert gram_squares(read.polynomial - F(scale) ** 2 * 2, [ONE], NEVER) is None


@pytest.mark.parametrize(
    ("claim", "where", "verdict"),
    [
        ("s^5 < t^5", ["-1 <= s < t <= 1"], "proved"),
        ("s^7 < t^7", ["-2 < s < t < 3"], "proved"),
        ("s^5 < t^5", ["-1 <= s <= t <= 1"], "refuted"),
        ("s^4 < t^4", ["-1 <= s < t <= 1"], "refuted"),
        ("(ab - cd)^2 + 1e-6 > 0", cube("abcd"), "proved"),
        ("(ab - cd)^2 > 0", [*cube("bcd"), "0 < a < 1"], "refuted"),
    ],
)
def test_strict_claims(claim, where, verdict):
    assert pivotproof.prove(claim, where).verdict == verdict


def test_a_claim_that_needs_no_squares_keeps_format_1():
    assert pivotproof.prove("(x^2 - 2)^2 + 0.001 > 0", cube("x", 0, 2)).certificate["format"] == 1


def test_an_affine_claim_under_many_conditions_is_decided_at_its_bound():
    where, total = many_conditions(), "a + b + c + d + f + g + h + k"
    read = read_claim(f"{total} >= 0", where)
    forms = [[float(c) for c in h.polynomial.affine_form(read.box)] for h in read.constraints]
    rows, ends = [[-c for c in form[1:]] for form in forms], [form[0] for form in forms]
    most = -linprog([-1] * 8, rows, ends, bounds=(0, 1)).fun
    assert pivotproof.prove(f"{total} <= {most + 1e-7:.9f}", where).verdict == "proved"
    assert pivotproof.prove(f"{total} <= {most - 1e-7:.9f}", where).verdict == "refuted"


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("ab + cd + fg + hk <= 1", "proved"),
        ("ab + cd + fg + hk <= 0.6", "refuted"),
        ("a^2 + b^2 >= 2ab", "proved"),
    ],
)
def test_products_under_many_conditions(claim, verdict):
    assert pivotproof.prove(claim, many_conditions()).verdict == verdict


def test_variables_that_the_claim_lacks_are_left_out_only_of_a_proof():
    schur = "a(a - b)(a - c) + b(b - a)(b - c) + c(c - a)(c - b) >= 0"
    statement = pivotproof.prove(schur, cube("abcdfghk")).certificate["statement"]
    assert [variable["name"] for variable in statement["variables"]] == ["a", "b", "c"]
    # Without y this fails at x = 1. With it, the only zero is irrational.
    where = ["0 <= x <= 1", "0 <= y <= 1", "x + y <= 1", "y - x >= -1/2"]
    assert pivotproof.prove("(2x^2 - 1)^2 (7/8 - x) > 0", where).verdict == "undecided"


def test_halving_by_linear_programs_closes_boxes_that_miss_the_region():
    read = read_claim("0 <= 0.26 - xy <= 1", ["x >= 0", "y >= 0", "x + y <= 1"])
    claim = Inequality(read.claims[0].polynomial, read.box, read.constraints)
    outcome = polynomials.relaxed(claim, 100, NEVER)
    assert isinstance(outcome, Proved)
    certificate = decide(claim).certificate | {"proof": {"inequality": outcome.tree}}
    assert pivotproof.check(certificate)
    lowered = Inequality(claim.polynomial - F(1, 50), claim.box, claim.constraints)
    outcome = polynomials.relaxed(lowered, 100, NEVER)
    assert isinstance(outcome, Refuted)
    assert lowered.fails_at(outcome.point)
