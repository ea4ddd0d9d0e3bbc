"""What the figures show, against the exact model."""

from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest
import sympy

import pivotproof
from figures.geometry.corridor import Cause, Corridor
from figures.geometry.domain import domain_of_g
from figures.geometry.graph import graph_of
from figures.geometry.ratios import on_map, ratio_map, tight_patterns
from figures.geometry.section import cross_sections, gap_in_value
from regions.algebra.piecewise import UNIT, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.claim.configuration import Configuration
from regions.claim.witness import evaluate
from verify.paper.notation import x, y
from verify.paper.theorem_3.bound import neutral_bound

N, P, M = "neutral", "plus", "minus"
ONES = (F(1),) * 3


@pytest.fixture(scope="module")
def corridor(chromatic):
    return Corridor(chromatic, F("2.15"), alone=True)


def spans(corridor, signs, x):
    return corridor.spans(Cause(signs, alone=True), [float(x)])[0]


def gap(corridor, configuration, lengths, p):
    constant = Piecewise((Piece(UNIT, Polynomial.of(F(p))),))
    scheme = replace(corridor.scheme, functions={**corridor.scheme.functions, N: constant})
    witness = evaluate(scheme, configuration, [F(length) for length in lengths])
    return corridor.alpha * witness.lp - witness.alg


def test_the_corridor_at_its_neck(corridor):
    assert (corridor.neck().x, corridor.neck().closed) == (0.5, False)
    (section,) = cross_sections(corridor, [F(1, 2)])
    assert section.left_text == "[0.85, 0.852049)"
    ceiling = gap_in_value(corridor, F(1, 2), section.forbidden[-1].triangle, None)
    assert ceiling.evaluate({"x": F(53227365547, 62469846432)}) == 0


def test_the_corridor_closes_at_a_smaller_factor(chromatic):
    corridor = Corridor(chromatic, F("2.14"))
    neck = corridor.neck()
    assert (neck.closed, neck.alone) == (True, True)
    assert neck.floor == pytest.approx(0.86)
    assert cross_sections(corridor, [neck.x], alone=True)[0].left == ()


def test_each_boundary_is_where_a_true_triangle_starts_to_fail(corridor):
    ends = [
        ((span.placement.configuration, span.lengths), end, inward)
        for cause in corridor.causes
        for column in corridor.spans(cause, [k / 32 for k in range(1, 32)])
        for span in column
        for end, inward in ((span.low, 1e-7), (span.high, -1e-7))
        if 1e-9 < end < 1 - 1e-9
    ]
    assert len(ends) > 50
    for (configuration, lengths), end, inward in ends:
        assert 2 * max(lengths) <= sum(lengths) + 1e-12
        inside, outside = (gap(corridor, configuration, lengths, end + s * inward) for s in (1, -1))
        assert inside < 0 < outside


@pytest.mark.parametrize("length", [F(1, 10), F(3, 10), F(1, 2), F(3, 5)])
def test_the_top_left_comes_from_the_halved_edge(corridor, length):
    (span,) = spans(corridor, (N, P, P), length)
    halved = (Configuration((N, P, P), ONES), (length, length / 2, length / 2))
    assert span.high == 1
    assert gap(corridor, *halved, span.low + 1e-7) < 0 < gap(corridor, *halved, span.low - 1e-7)


@pytest.mark.parametrize("length", [F(9, 20), F(13, 25), F(7, 10), F(19, 20)])
def test_no_triangle_of_another_grid_fails_above_the_floor(corridor, length):
    (span,) = spans(corridor, (N, P, M), length)
    grid = [F(k, 21) for k in range(22)]
    triangles = [(length, a, b) for a in grid for b in (*grid, length + a) if b <= 1]
    configuration = Configuration((N, P, M), ONES)
    real = [t for t in triangles if 2 * max(t) <= sum(t)]
    assert min(gap(corridor, configuration, t, span.high + 1e-4) for t in real) >= 0
    assert min(gap(corridor, configuration, t, span.high - 0.1) for t in real) < 0


def test_the_certified_function_avoids_the_shading_and_the_identity_does_not(corridor):
    def depth(function):
        return max(
            min(function(F(at)) - low, high - function(F(at)))
            for band in corridor.bands()
            for at, low, high in zip(band.x, band.low, band.high, strict=True)
        )

    assert depth(corridor.scheme.functions[N]) < 1e-9
    assert depth(lambda at: at) > 0.1


def test_a_pair_forbids_values_below_two(chromatic):
    assert spans(Corridor(chromatic, F("1.9")), (N,), 0.75)[0].high == 1
    assert spans(Corridor(chromatic, F(2)), (N,), 0.75) == []


def test_dots_are_at_jumps_only(custom, chromatic):
    graph = graph_of(custom.functions[P])
    assert graph.closed == ((F(1, 3), F(1, 5)), (F(2, 3), 1))
    assert graph.open == ((F(1, 3), 0), (F(1, 3), F(1, 9)), (F(2, 3), F(4, 9)))
    assert len(graph.arcs) == 3
    smooth = graph_of(chromatic.functions[P])
    assert (len(smooth.arcs), smooth.closed, smooth.open) == (1, (), ())


def test_the_critical_curve_misses_the_domain_of_g(chromatic):
    domain = domain_of_g(chromatic.model)
    assert domain.boundary[[0, -1]] == pytest.approx(np.array([(1 - 0.5**0.5, 2), (1, 4)]))
    slope = neutral_bound(chromatic.model).slope
    lower = min(domain.critical, key=lambda arc: arc[:, 1].mean())
    for a, b in lower[::60]:
        below, above = (slope.subs({x: sympy.Rational(a), y: b + d}) for d in (-1e-3, 1e-3))
        assert below < 0 < above
    a, b = np.concatenate(domain.critical).T
    assert not ((b >= 2) & (b < 4 - 1e-4) & (b >= 4 * a * (2 - a)) & (a <= 1)).any()


def test_a_map_has_the_worst_ray_and_obeys_where(custom):
    signs = (P, "far", M)
    ratios = ratio_map(custom, signs, None, (), size=10).ratios
    lengths = (F(3, 20), F(11, 20), F(14, 20))
    exact = [evaluate(custom, Configuration(signs, r), lengths).ratio for r in custom.model.rays]
    assert ratios[5, 1] == pytest.approx(float(max(exact)))
    assert np.isnan(ratios[:5]).all()
    assert np.isnan(ratios[9, 9])
    assert (P, "far", "far") not in tight_patterns(custom.model)


def test_marks_are_the_tight_places_and_true_violations(chromatic):
    places = pivotproof.factor(chromatic).tight

    def marks(signs, alpha):
        return ratio_map(chromatic, signs, F(alpha), places, size=50).marks

    (tight,) = marks((N, N, M), "2.15")
    assert (tight.corners, tight.ratio) == (((F(1, 2), F(1, 2)),), F("2.15"))
    assert marks((P, P, N), "2.15") == ()
    (broken,) = marks((P, P, N), "2.14")
    ((a, b),) = broken.corners
    witness = evaluate(chromatic, Configuration((P, P, N), ONES), (a, b, a + b))
    assert witness.ratio == broken.ratio > F("2.14")
    assert on_map(places[0])
    assert not on_map(replace(places[0], corners=(ONES,)))
