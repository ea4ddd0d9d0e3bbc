"""The factor of given functions: exact where it is simple, and otherwise a true bracket."""

import random
from fractions import Fraction as F
from itertools import product

import pytest

import pivotproof
from regions.reading.scheme_file import scheme_from_dict
from tests.reference import FUNCTIONS, alg_and_lp, assert_refutes

TOLERANCE = F(1, 10**6)


def scheme(model, plus, minus="x"):
    return scheme_from_dict({"model": model, "functions": {"plus": plus, "minus": minus}}, "test")


def with_cost(cost):
    """One kind of edge with e.lp = 1, so that the factor is the greatest mean of `cost`."""
    model = {"name": "test", "edges": {"e": {"cost": cost, "lp": "1"}}}
    return scheme_from_dict({"model": model, "functions": {"e": "x"}}, "test")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("fan-lee-lee-pseudometric", F(10, 3)),
        ("fan-lee-lee-chromatic", F(43, 20)),
        ("charikar-gao", 6),
        ("xiu", F(5, 2)),
        ("cmsy", F(840563, 408321)),
        ("cmsy-k-partite", 3),
        ("acn-pivot", 3),
        ("acn-lp", F(5, 2)),
    ],
)
def test_a_published_factor_is_found_exactly(name, value):
    result = pivotproof.factor(name)
    assert (result.verdict, result.upper, result.exact) == ("bounded", value, True)
    assert result.lower == result.witness.ratio
    assert_refutes(result.witness, FUNCTIONS[name], value - TOLERANCE)
    assert pivotproof.check(result.certificate, name, alpha=value)


def test_where_the_papers_factors_are_tight():
    assert list(map(str, pivotproof.factor("fan-lee-lee-chromatic").tight)) == [
        "(°, °, −) at (1/2, 1/2, 1)"
    ]
    assert not any(place.attained for place in pivotproof.factor("charikar-gao").tight)


def test_a_factor_that_is_a_limit_of_zero_over_zero():
    # At (0, ε, ε) with three plus edges, ALG = 12ε + O(ε²) and LP = 2ε.
    result = pivotproof.factor(scheme("classical", "min(3x, 1)"))
    assert (result.upper, result.exact) == (6, True)
    assert 6 - TOLERANCE <= result.lower < 6


def test_no_finite_factor_where_lp_is_zero():
    result = pivotproof.factor(scheme("classical", "1", "1"))
    assert (result.verdict, result.lower, result.upper) == ("unbounded", None, None)
    assert result.witness.alg > result.witness.lp == 0


@pytest.mark.parametrize(
    "functions", [scheme("pseudometric", "x"), scheme("classical", {"x == 0": 0, "otherwise": 1})]
)
def test_no_finite_factor_in_the_limit(functions):
    result = pivotproof.factor(functions)
    assert (result.verdict, result.upper, result.exact) == ("unbounded", None, False)
    assert_refutes(result.witness, functions.functions, 10**6)
    assert not result.tight[0].attained


@pytest.mark.parametrize(
    ("cost", "tight"),
    [
        ("4 - (x - 3/7)^2", "(e, e, e) at (3/7, 3/7, 3/7)"),
        ("4 - (x - 123/457)^2", "(e) as a pair at (123/457)"),
        (
            "4 - (x + y - 2z - 1/7)^2 (x + z - 2y - 1/7)^2 / 10",
            "(e, e, e) from (1/7, 1/7, 2/7) to (6/7, 6/7, 1)",
        ),
        (
            "4 - (x + y + z - 8/7)^2",
            "(e, e, e) on the hull of (0, 4/7, 4/7), (2/7, 2/7, 4/7), (8/21, 8/21, 8/21)",
        ),
    ],
)
def test_a_bound_attained_inside_a_cell_is_proved(cost, tight):
    assert pivotproof.certify(with_cost(cost), 4).verdict == "proved"
    assert pivotproof.certify(with_cost(cost), 4 - F(1, 10**9)).verdict == "refuted"
    result = pivotproof.factor(with_cost(cost))
    assert (result.lower, result.upper, result.exact) == (4, 4, True)
    assert tight in map(str, result.tight)


@pytest.mark.parametrize("tolerance", [F(1, 100), TOLERANCE, F(1, 10**12)])
def test_an_irrational_factor_is_bracketed(tolerance):
    result = pivotproof.factor(with_cost("x - x^3"), tolerance)
    assert not result.exact
    assert result.lower**2 < F(4, 27) < result.upper**2
    assert result.upper - result.lower <= tolerance


def test_what_stays_undecided_says_where_and_what_is_proved():
    result = pivotproof.certify(with_cost("4 - (x^2 - 1/2)^2"), 4)
    notes = " ".join(result.notes)
    assert (result.verdict, result.proved_alpha) == ("undecided", F("4.000001"))
    assert all(part in notes for part in ("the cell [0, 1]", "(0.707107)", "gap", "4.000001"))


def test_no_time_gives_no_bound():
    result = pivotproof.factor("xiu", timeout=0)
    assert (result.verdict, result.upper, result.exact) == ("undecided", None, False)


@pytest.mark.parametrize("seed", range(8))
def test_no_triangle_of_a_grid_beats_the_bracket(seed):
    rng = random.Random(seed)

    def function():
        a, b = sorted(rng.sample(range(2, 8), 2))
        middle = f"{rng.randint(1, 5)}/10 + 0.5*x^{rng.randint(1, 3)}"
        return {f"x {rng.choice(['<', '<='])} {a}/10": 0, f"x < {b}/10": middle, "otherwise": 1}

    drawn = scheme("classical", function(), function())
    result = pivotproof.factor(drawn)
    assert result.upper - result.lower <= TOLERANCE
    assert_refutes(result.witness, drawn.functions, result.lower - TOLERANCE)
    grid = [F(k, 10) for k in range(11)]
    for signs in drawn.model.sign_patterns:
        for lengths in (t for t in product(grid, repeat=3) if 2 * max(t) <= sum(t)):
            rounded = [drawn.functions[s](x) for s, x in zip(signs, lengths, strict=True)]
            alg, lp = alg_and_lp(signs, lengths, rounded, (1, 1, 1))
            assert alg <= result.upper * lp
