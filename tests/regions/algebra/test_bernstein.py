"""The conversions to and from Bernstein's basis undo each other."""

from fractions import Fraction as F
from random import Random

import pytest

from regions.algebra.bernstein import bernstein_controls, bernstein_piece
from regions.algebra.piecewise import UNIT, Interval
from regions.algebra.polynomial import Polynomial

x = Polynomial.variable("x")


@pytest.mark.parametrize("degree", range(7))
def test_controls_give_the_polynomial_back_at_any_degree(degree):
    random = Random(degree)
    low, high = sorted(F(n, 7) for n in random.sample(range(-9, 9), 2))
    on, controls = Interval(low, high), [F(random.randint(-99, 99), 5) for _ in range(degree + 1)]
    piece = bernstein_piece(on, controls)
    assert (piece(low), piece(high)) == (controls[0], controls[-1])
    assert bernstein_controls(piece.polynomial, on, degree) == controls
    assert bernstein_piece(on, bernstein_controls(piece.polynomial, on, degree + 2)) == piece


def test_known_controls():
    assert bernstein_controls(4 * x * (1 - x), UNIT) == [0, 2, 0]
    assert bernstein_controls(Polynomial(), UNIT) == [0]
    assert bernstein_controls(x * x, Interval(F(1, 2), F(1, 2))) == [F(1, 4)] * 3


@pytest.mark.parametrize("polynomial", [x**3, x * Polynomial.variable("y")])
def test_what_the_basis_cannot_hold_is_refused(polynomial):
    with pytest.raises(ValueError, match="no polynomial in x of degree 2"):
        bernstein_controls(polynomial, UNIT, 2)
