"""The checker's fast integer routines, against slow and obvious ones."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from math import prod
from operator import mul

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from verify import checker

seeded = settings(derandomize=True, deadline=None, max_examples=60)
small = st.integers(-2, 2)
cuts = st.tuples(st.sampled_from([0, Fraction(1, 3), Fraction(1, 2), 1]), st.booleans())
intervals = st.lists(cuts, min_size=2, max_size=2, unique=True).map(sorted).map(tuple)
boxes = st.tuples(intervals, intervals, intervals)
rows = st.lists(st.tuples(st.tuples(small, small, small, small), st.booleans()), max_size=3)
CUBE = (((0, False), (1, True)),) * 3


def determinant(m):
    if len(m) == 2:
        return m[0][0] * m[1][1] - m[0][1] * m[1][0]
    if not m:
        return 1
    minors = ([row[:j] + row[j + 1 :] for row in m[1:]] for j in range(len(m)))
    return sum((-1) ** j * m[0][j] * determinant(minor) for j, minor in enumerate(minors))


def independent(vectors):
    return determinant([[sum(map(mul, u, v)) for u in vectors] for v in vectors]) != 0


def value(h, point):
    return h[0] + sum(c * t for c, t in zip(h[1:], point, strict=True))


def plain(vertex):
    return tuple(Fraction(c, vertex[0]) for c in vertex[1:])


def brute_force_vertices(box, constraints):
    """Solve every three equations; the region is empty unless it holds the vertices' mean."""
    constraints = list(constraints)
    for i, ((a, after), (b, closed)) in enumerate(box):
        unit = [int(i == k) for k in range(3)]
        constraints.append(((int(-6 * a), *(6 * c for c in unit)), after))
        constraints.append(((int(6 * b), *(-6 * c for c in unit)), not closed))
    found = set()
    for three in combinations([h for h, _ in constraints], 3):
        if d := determinant([h[1:] for h in three]):
            swapped = ([(*h[1:i], -h[0], *h[i + 1 :]) for h in three] for i in (1, 2, 3))
            found.add(tuple(Fraction(determinant(m), d) for m in swapped))
    found = {v for v in found if all(value(h, v) >= 0 for h, _ in constraints)}
    mean = [sum(axis) / len(found) for axis in zip(*found, strict=True)]
    return found if found and all(value(h, mean) > 0 for h, s in constraints if s) else set()


@settings(seeded, max_examples=150)
@given(boxes, rows)
def test_vertices_agree_with_brute_force(box, constraints):
    found = checker.vertices(box, constraints)
    assert sorted(map(plain, found)) == sorted(brute_force_vertices(box, constraints))


def test_a_side_that_is_a_point_lies_on_its_own_walls_only():
    point, between = ((1, False), (1, True)), ((0, True), (1, False))
    for box in product([point, between], repeat=3):
        assert len(checker.vertices(box, [((1, 0, 0, 0), True)])) == 2 ** box.count(between)


def volume(box, constraints):
    found = checker.vertices(box, constraints)
    simplices = checker.triangulation(found) if found else []
    solid = [[(1, *plain(v)) for v in simplex] for simplex in simplices if len(simplex) == 4]
    return sum(Fraction(abs(determinant(simplex)), 6) for simplex in solid)


@seeded
@given(st.lists(st.tuples(small, small, small, small), min_size=1, max_size=3))
def test_the_simplices_of_all_cells_fill_the_cube(planes):
    sides = [[(h, False), (tuple(-c for c in h), True)] for h in planes]
    assert sum(volume(CUBE, cell) for cell in product(*sides)) == 1


@seeded
@given(boxes, rows)
def test_simplices_are_sorted_and_meet_face_to_face_in_any_dimension(box, constraints):
    if not (found := checker.vertices(box, constraints)):
        return
    simplices = checker.triangulation(found)
    listed = [list(map(plain, simplex)) for simplex in simplices]
    assert listed == sorted(map(sorted, listed))
    rank = len(simplices[0])
    assert all(len(s) == rank and independent(s) for s in simplices)
    assert not any(independent([*simplices[0], v]) for v in found)
    if rank > 1:
        everywhere = frozenset.intersection(*found.values())
        for wall, count in Counter(w for s in simplices for w in combinations(s, rank - 1)).items():
            outer = frozenset.intersection(*(found[v] for v in wall)) != everywhere
            assert count == (1 if outer else 2)


def evaluated(form, point):
    monomials = checker.exponents(len(point), form.d)
    return sum(
        c * prod(map(pow, point, e)) for c, e in zip(form.coefficients, monomials, strict=True)
    )


@seeded
@given(
    st.lists(small, min_size=20, max_size=20),
    st.lists(st.tuples(st.integers(1, 3), small, small, small), min_size=1, max_size=4),
    st.tuples(*[st.integers(0, 5)] * 4),
)
def test_a_form_on_a_simplex_has_the_values_of_the_polynomial(coefficients, simplex, at):
    assume(independent(simplex))
    cubic = checker.SimplexForm(3, coefficients, [1, 0, 0, 0])
    ((form, places),) = checker.on_simplices(cubic, [simplex])
    assert_same_values(cubic, simplex, form, places, at)


@seeded
@given(st.lists(small, min_size=20, max_size=20), boxes, rows, st.tuples(*[st.integers(1, 5)] * 4))
def test_simplices_that_share_vertices_each_get_their_own_form(coefficients, box, constraints, at):
    assume(found := checker.vertices(box, constraints))
    cubic = checker.SimplexForm(3, coefficients, [1, 0, 0, 0])
    simplices = checker.triangulation(found)
    for simplex, on_it in zip(simplices, checker.on_simplices(cubic, simplices), strict=True):
        assert_same_values(cubic, simplex, *on_it, at)


def assert_same_values(whole, simplex, form, places, at):
    assert all(form.weights[j] > 0 for j in places)
    point = [
        sum(
            Fraction(at[j] * form.weights[j] * v[i], v[0])
            for j, v in zip(places, simplex, strict=True)
        )
        for i in range(4)
    ]
    assert evaluated(form, at) == evaluated(whole, point)


def function(pieces):
    return checker.Function([{"on": on, "formula": text} for on, text in pieces.items()])


F = function({"[0, 1/3)": "x^2", "[1/3, 1/3]": "1", "(1/3, 1/2]": "0", "(1/2, 1]": "1 - (1 - x)^3"})
G = function({"[0, 1/2)": "2/3 - x", "[1/2, 1]": "x^2/5"})


@seeded
@given(intervals)
def test_a_band_encloses_its_pieces(on):
    band = checker.band(F, on)
    for t in (Fraction(k, 12) for k in range(13)):
        if on[0] <= (t, False) < on[1]:
            f = t * t if 3 * t < 1 else 1 if 3 * t == 1 else 0 if 2 * t <= 1 else 1 - (1 - t) ** 3
            assert checker.value_at(band[0], t) <= f <= checker.value_at(band[-1], t)


@seeded
@given(intervals, st.sets(st.tuples(*[st.integers(0, 2)] * 3), max_size=3))
def test_coefficients_on_an_interval_have_the_values_of_the_factors(on, extra):
    factors = tuple(sorted({(0, 0, 0), (1, 0, 0)} | extra))
    table = checker.controls((F, G), factors, on)
    s, e_f, e_g = Fraction(2, 7), Fraction(3, 11), Fraction(5, 13)
    x = on[0][0] + (on[1][0] - on[0][0]) * s
    values, bases = [x], []
    for k, (f, e) in enumerate([(F, e_f), (G, e_g)], 1):
        band = [checker.value_at(side, x) for side in checker.band(f, on)]
        values.append((1 - e) * band[0] + e * band[-1])
        bases.append(basis(e, max(factor[k] for factor in factors) * (len(band) - 1)))
    bases.append(basis(s, len(table[0, 0, 0]) // prod(map(len, bases)) - 1))
    total = {f: sum(map(mul, table[f], map(prod, product(*bases)))) for f in factors}
    assert min(table[0, 0, 0]) > 0
    for factor in factors:
        assert total[factor] == total[0, 0, 0] * prod(map(pow, values, factor))


def basis(t, d):
    return [(1 - t) ** (d - i) * t**i for i in range(d + 1)]


def test_a_band_has_the_slope_and_the_degree_of_the_page():
    step, on = function({"[0, 1/2)": "0", "[1/2, 1]": "x"}), ((Fraction(1, 4), False), (1, True))
    slope = {("x0",): Fraction(4, 3)}
    assert checker.band(step, on) == [slope | {(): Fraction(-2, 3)}, slope | {(): Fraction(-1, 6)}]
    bump = function({"[0, 1/2)": "0", "[1/2, 1/2]": "1", "(1/2, 1]": "0"})
    for f in step, bump:
        assert len(checker.controls((f,), ((0, 0), (1, 2)), on)[0, 0]) == 4 * 3
