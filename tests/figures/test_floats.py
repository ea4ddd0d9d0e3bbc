"""The model on arrays agrees with the exact one."""

from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest

import pivotproof
from regions.algebra.piecewise import Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.claim import floats
from regions.claim.configuration import pairs, triples
from regions.claim.witness import evaluate

LENGTHS = [F(0), F(1, 8), F(1, 3), F(1, 2), F(2, 3), F(1)]


@pytest.mark.parametrize("name", ["fan-lee-lee-chromatic", "charikar-gao", "cmsy-k-partite", None])
def test_alg_lp_and_domain_agree_with_the_exact_model(name, custom):
    scheme = pivotproof.load(name or custom)
    for configuration in pairs(scheme.model) + triples(scheme.model):
        points = list(product(LENGTHS, repeat=len(configuration.signs)))[::5]
        columns = list(np.array(points, float).T)
        exact = [evaluate(scheme, configuration, point) for point in points]
        alg, lp = floats.evaluate(scheme, configuration, columns)
        assert alg == pytest.approx([float(w.alg) for w in exact], abs=1e-13)
        assert lp == pytest.approx([float(w.lp) for w in exact], abs=1e-13)
        where = configuration.allowed(scheme.model)
        assert list(floats.occurs(scheme.model, configuration, columns)) == [
            (len(point) == 1 or 2 * max(point) <= sum(point))
            and all(c.holds(dict(zip("xyz", point, strict=False))) for c in where)
            for point in points
        ]


def test_a_breakpoint_belongs_to_the_piece_that_holds_it(custom):
    beside = [np.nextafter(1 / 3, 0), 1 / 3, np.nextafter(1 / 3, 1), 2 / 3]
    values = floats.function_values(custom.functions["plus"], beside)
    assert values == pytest.approx([0, 0.2, 1 / 9, 1])


def test_a_steep_piece_does_not_cancel():
    start = F(999, 1000)
    steep = (1000 * (Polynomial.variable("x") - start)) ** 8
    flat = Piece(Interval(F(0), start, True, False), Polynomial())
    function = Piecewise((flat, Piece(Interval(start, F(1)), steep)))
    assert floats.function_values(function, 0.9995) == pytest.approx(2**-8)
