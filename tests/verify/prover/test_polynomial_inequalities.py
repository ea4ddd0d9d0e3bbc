"""The prover on plain polynomials, and its fast paths against slow, obvious ones."""

from fractions import Fraction as F
from itertools import combinations, product
from math import comb, factorial, prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT, Interval, Piece
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import HalfSpace, closure
from verify.prover import Prover, Undecided
from verify.prover.bernstein import Patch, bernstein_coefficients, indices
from verify.prover.boxes import Expansion
from verify.prover.halving import Block
from verify.prover.spans import Span
from verify.verdicts.inequality import decide

w, x, y, z = map(Polynomial.variable, "wxyz")


def on_cube(polynomial, *constraints):
    names = polynomial.variables.union("x", *(c.polynomial.variables for c in constraints))
    return Inequality(polynomial, dict.fromkeys(sorted(names), UNIT), constraints)


TIGHT = {
    "constant": on_cube(0 * x),
    "zero at 3/7": on_cube((7 * x - 3) ** 2 * (1 + x)),
    "fourth-order zero": on_cube((7 * x - 3) ** 4),
    "isolated zero": on_cube((7 * x - 3) ** 2 + (11 * y - 2 - 7 * x + 3) ** 2),
    "isolated zero in space": on_cube((7 * x - 3) ** 2 + (x - y) ** 2 + (x + y - z) ** 2),
    "zero line": on_cube((3 * x - 7 * y + 1) ** 2 * (1 + x * y)),
    "two zero lines": on_cube((3 * x - 7 * y + 1) ** 2 * (5 * x + y - 3) ** 2),
    "zero plane": on_cube((x + 2 * y - 3 * z) ** 2),
    "zero line in space": on_cube((7 * x - 3) ** 2 + (3 * y - z - x) ** 2),
    "high degree, zero inside": on_cube(
        ((7 * x - 3) ** 2 + (x - y) ** 2 + (y - z) ** 2) * (1 + z**5)
    ),
    "high degree, zero plane": on_cube((x - y) ** 2 * (1 + z**5)),
    "means": on_cube(1 - 27 * x * y * z, Condition(1 - x - y - z)),
    "four variables": on_cube((w - x) ** 2 + y * z * (1 - w)),
    "on a face": on_cube(x * x - y * y, Condition(x - y), Condition(y - x)),
}


@pytest.mark.parametrize("name", TIGHT)
def test_a_tight_inequality_is_proved_and_refuted_when_lowered(name):
    tight = TIGHT[name]
    assert decide(tight).verdict == "proved"
    lowered = Inequality(tight.polynomial - F(1, 10**12), tight.box, tight.constraints)
    decision = decide(lowered)
    assert decision.verdict == "refuted"
    assert lowered.fails_at(tuple(decision.point.values()))


def test_an_irrational_zero_is_undecided():
    outcome = Prover().prove(on_cube((2 * x * x - 1) ** 2))
    assert isinstance(outcome, Undecided)
    assert abs(outcome.point[0] ** 2 - F(1, 2)) < F(1, 10**9)


@pytest.mark.parametrize(("strict", "expected"), [(False, "refuted"), (True, "proved")])
def test_a_region_of_one_point_counts_unless_it_is_excluded(strict, expected):
    corner = on_cube(x + y - 3, Condition(x + y - 2, strict))
    assert decide(corner).verdict == expected


@pytest.mark.parametrize(("closed", "expected"), [(True, "refuted"), (False, "proved")])
def test_a_face_counts_unless_an_open_end_excludes_it(closed, expected):
    low = Interval(F(0), F(1, 4), True, closed)
    box = {"x": low, "y": Interval(F(0), F(1)), "z": Interval(F(1, 2), F(1))}
    face = Inequality(y - 1, box, (Condition(2 * x - z),))
    assert decide(face).verdict == expected


def test_a_counterexample_lies_in_the_open_region_not_its_closure():
    decision = decide(on_cube(x - F(1, 10**20), Condition(x, strict=True)))
    assert 0 < decision.point["x"] < F(1, 10**20)


def test_strict_claims():
    assert decide(on_cube(x * x + F(1, 10**8)), strict=True).verdict == "proved"
    assert decide(on_cube(x * x), strict=True).point == {"x": 0}
    assert decide(on_cube(x * x, Condition(x, strict=True)), strict=True).verdict == "proved"


small = st.integers(-4, 4)
half_spaces = st.lists(st.builds(HalfSpace, st.tuples(*[small] * 4), st.booleans()), max_size=3)


@settings(max_examples=40)
@given(half_spaces)
def test_vertices_agree_with_solving_every_three_planes(cuts):
    sides = [(0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1), (1, -1, 0, 0), (1, 0, -1, 0), (1, 0, 0, -1)]
    forms = sides + [cut.form for cut in cuts]

    def height(form, point):
        return form[0] + sum(a * b for a, b in zip(form[1:], point, strict=True))

    def det(m):
        return sum(
            m[0][i] * (m[1][j] * m[2][k] - m[1][k] * m[2][j])
            for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1))
        )

    expected = set()
    for planes in combinations(forms, 3):
        if whole := det([f[1:] for f in planes]):
            point = tuple(
                F(det([[*f[1:k], -f[0], *f[k + 1 :]] for f in planes]), whole) for k in (1, 2, 3)
            )
            if all(height(form, point) >= 0 for form in forms):
                expected.add(point)
    if any(cut.strict and not any(height(cut.form, v) for v in expected) for cut in cuts):
        expected = set()
    polytope = closure([UNIT] * 3, cuts)
    assert (set(polytope.vertices) if polytope else set()) == expected


def test_the_triangulation_of_all_triangles_has_volume_one_half():
    cuts = [HalfSpace((0, *f), False) for f in ((1, 1, -1), (1, -1, 1), (-1, 1, 1))]
    polytope = closure([UNIT] * 3, cuts)
    matrices = [[(1, *polytope.vertices[k]) for k in s] for s in polytope.simplices()]
    assert sum(abs(sympy.Matrix(m).det()) for m in matrices) / 6 == F(1, 2)


@given(
    st.dictionaries(st.sampled_from(list(product(range(3), repeat=2))), small, min_size=1),
    st.tuples(*[st.tuples(small, small)] * 3),
    st.sampled_from([F(1, 2), F(2, 7)]),
)
def test_bernstein_coefficients_and_their_splits_give_the_polynomial_back(terms, corners, t):
    degree = max(map(sum, terms))
    points = tuple((F(a, 3), F(b, 3)) for a, b in corners)
    whole = Patch(points, degree, *bernstein_coefficients(terms, degree, corners, 3))
    weights = (F(1, 2), F(1, 3), F(1, 6))
    for patch in (whole, *whole.split(2, 0, t)):
        a, b = (sum(k * v[n] for k, v in zip(weights, patch.corners, strict=True)) for n in (0, 1))
        value = sum(
            F(c * factorial(degree), prod(map(factorial, g))) * prod(map(pow, weights, g))
            for g, c in zip(indices(3, degree), patch.coefficients, strict=True)
        )
        assert value / patch.denominator == sum(c * a**i * b**j for (i, j), c in terms.items())


@given(st.lists(small, min_size=12, max_size=12), st.sampled_from([0, 1]))
def test_a_block_and_its_halves_give_the_polynomial_back(coefficients, axis):
    expansion = Expansion((2, 3), coefficients, 5)
    sides = Interval(F(-1, 3), F(1, 2)), Interval(F(2, 7), F(3))
    whole = Block.of(expansion, tuple(Span(on, [[Piece(on, 0 * x)]]) for on in sides))
    shares = F(1, 3), F(4, 5)
    for block in (whole, *whole.halves(axis)):
        box = [span.interval for span in block.spans]
        a, b = (on.low + t * (on.high - on.low) for on, t in zip(box, shares, strict=True))
        bases = (
            [comb(d, k) * t**k * (1 - t) ** (d - k) for k in range(d + 1)]
            for d, t in zip(block.degrees, shares, strict=True)
        )
        value = sum(c * prod(w) for c, w in zip(block.coefficients, product(*bases), strict=True))
        plain = sum(F(c, 5) * a**i * b**j for (i, j), c in expansion.terms.items())
        assert value / block.denominator == plain == expansion.at((a, b))


numbers = st.fractions(-3, 3, max_denominator=7)
polynomials = st.lists(st.tuples(st.sampled_from(["", "x", "y", "xx", "xy", "xyy"]), numbers)).map(
    lambda terms: Polynomial((tuple(monomial), c) for monomial, c in terms)
)


@settings(max_examples=40)
@given(polynomials, polynomials, numbers, numbers)
def test_arithmetic_in_integers_agrees_with_fractions(f, g, a, b):
    def plain(h, **values):
        return sum(c * prod(values[name] for name in m) for m, c in h.terms.items())

    assert f.evaluate({"x": a, "y": b}) == plain(f, x=a, y=b)
    assert plain(f * g, x=a, y=b) == plain(f, x=a, y=b) * plain(g, x=a, y=b)
    assert plain(f.substitute({"x": g}), x=a, y=b) == plain(f, x=plain(g, x=a, y=b), y=b)
