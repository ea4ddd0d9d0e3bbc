"""Linear programs against the list of all vertices."""

from fractions import Fraction as F
from itertools import product
from operator import mul

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regions.algebra import linear_program
from regions.algebra.linear_program import extent, minimum, some_point
from regions.algebra.piecewise import Interval
from regions.algebra.polytope import HalfSpace, closure

BOX = [Interval(F(-1, 2), F(2)), Interval(F(0), F(1, 3)), Interval(F(-1), F(1))]
small = st.integers(-3, 3)
half_spaces = st.lists(st.builds(HalfSpace, st.tuples(*[small] * 4), st.booleans()), max_size=6)


def height(half_space, point):
    return sum(map(mul, half_space.form, (1, *point)))


@pytest.mark.parametrize("greedy", [0, linear_program.GREEDY_PIVOTS])
@settings(max_examples=100)
@given(half_spaces, st.tuples(*[st.fractions(-2, 2, max_denominator=3)] * 3))
def test_the_minimum_is_at_a_vertex_and_the_multipliers_prove_it(greedy, cuts, slopes):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(linear_program, "GREEDY_PIVOTS", greedy)
        point, multipliers = minimum(slopes, BOX, cuts)
    polytope = closure(BOX, [cut._replace(strict=False) for cut in cuts])
    taken = {
        corner: sum(m * height(cuts[k], corner) for k, m in multipliers.items())
        for corner in product(*((on.low, on.high) for on in BOX))
    }
    assert all(m > 0 for m in multipliers.values())
    if polytope is None:
        assert point is None
        assert max(taken.values()) <= -1
    else:
        assert point in polytope.vertices
        least = min(sum(map(mul, slopes, corner)) - t for corner, t in taken.items())
        assert least == sum(map(mul, slopes, point))


@settings(max_examples=100)
@given(half_spaces)
def test_a_point_is_found_unless_the_region_is_empty(cuts):
    point = some_point(BOX, cuts)
    assert (point is None) == (closure(BOX, cuts) is None)
    if point is not None:
        assert all(x in on for x, on in zip(point, BOX, strict=True))
        assert all(height(h, point) > 0 if h.strict else height(h, point) >= 0 for h in cuts)


def test_the_extent_of_a_long_thin_region_and_of_an_endless_one():
    # 0 ≤ y ≤ 9 and 0 ≤ x ≤ 9y: x gets as far as Cramer's rule allows.
    forms = [(0, 1, 0), (0, -1, 9), (9, 0, -1)]
    sides = [HalfSpace(form, False) for form in forms]
    assert extent(2, sides) == [(0, 81), (0, 9)]
    assert extent(2, sides[:2]) == [(0, None), (0, None)]
    assert extent(2, [*sides, HalfSpace((-81, 1, 0), True)]) is None
