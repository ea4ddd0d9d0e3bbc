"""Each part of a tight place is called attained or a limit as the functions' true values say."""

from fractions import Fraction as F

import pytest

import pivotproof
from tests.reference import FUNCTIONS, alg_and_lp


def true_ratio(name, place, lengths):
    rounded = [FUNCTIONS[name][sign](x) for sign, x in zip(place.signs, lengths, strict=True)]
    alg, lp = alg_and_lp(place.signs, lengths, rounded, place.weights)
    return alg / lp if lp else None


@pytest.mark.parametrize("name", ["fan-lee-lee-pseudometric", "charikar-gao", "cmsy-k-partite"])
def test_a_face_is_a_limit_exactly_where_its_own_points_fall_short(name):
    result = pivotproof.factor(name)
    assert any(place.limits for place in result.tight)
    for place in result.tight:
        assert {place.corners, *zip(place.corners)} <= place.faces.keys()
        for face in place.faces:
            shares = range(2, len(face) + 2)
            inside = [
                sum(k * corner[i] for k, corner in zip(shares, face, strict=True)) / sum(shares)
                for i in range(len(place.signs))
            ]
            assert (true_ratio(name, place, inside) != result.upper) == (face in place.limits)


def test_one_edge_of_the_hull_at_ten_thirds_is_only_a_limit():
    place = pivotproof.factor("fan-lee-lee-pseudometric").tight[-1]
    assert str(place) == (
        "(+, +, +) with weights (1, 1, 0) on the hull of "
        "(0, 2/5, 2/5), (1/5, 1/5, 2/5), (1/5, 2/5, 3/5), (3/10, 3/10, 3/5) "
        "[but only as a limit from (0, 2/5, 2/5) to (1/5, 2/5, 3/5)]"
    )
    a, b = ["0", "2/5", "2/5"], ["1/5", "2/5", "3/5"]
    assert (place.to_json()["limits"], place.to_json()["attained"]) == ([[a], [a, b], [b]], True)


def test_a_corner_of_a_limit_may_be_attained():
    places = map(str, pivotproof.factor("cmsy-k-partite").tight)
    assert any(p.endswith("to (1/3, 1/3, 2/3) [but attained at (0, 1/3, 1/3)]]") for p in places)


def test_a_point_that_the_model_forbids_is_only_a_limit():
    model = {"name": "short", "edges": {"e": {"cost": "x", "lp": "1", "where": "x < 1/2"}}}
    result = pivotproof.factor({"model": model, "functions": {"e": "x"}})
    assert (result.upper, result.exact) == (F(1, 2), True)
    assert result.tight
    assert not any(place.attained for place in result.tight)
