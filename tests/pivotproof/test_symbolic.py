"""Schemes from SymPy, and triangles in SymPy, against the exact evaluation in fractions."""

import pickle
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy import Abs, Contains, Eq, Interval, Lambda, Max, Min, Ne, Piecewise, Rational

import pivotproof
from pivotproof import InputError
from regions.claim.configuration import Configuration
from regions.claim.witness import evaluate

x, y, z, a, b, t, alpha = sympy.symbols("x y z a b t alpha")
POSITIVE = sympy.Symbol("x", positive=True)
HALF = Rational(1, 2)
GRID = [Rational(k, 12) for k in range(13)]
PUBLISHED = ["fan-lee-lee-chromatic", "fan-lee-lee-pseudometric", "charikar-gao", "cmsy", "xiu"]
twelfths = st.integers(0, 12).map(lambda k: Fraction(k, 12))


def classical(plus, **parameters):
    functions = {"plus": plus, "minus": x}
    return pivotproof.load({"model": "classical", "parameters": parameters, "functions": functions})


@pytest.mark.parametrize(
    "plus",
    [
        x**2,
        (3 * x - 1) ** 2 / 4,
        Min(1, Max(0, 2 * x - HALF)),
        Abs(2 * x - 1),
        Piecewise((0, x <= HALF), (1, True)),
        Piecewise((0, x < HALF), (1, True)),
        Piecewise((HALF, Eq(x, HALF)), (x**2, True)),
        Piecewise((x, Ne(x, HALF)), (0, True)),
        Piecewise((0, (x < GRID[3]) | (x > GRID[9])), (x, ~(x > HALF)), (1, True)),
        Piecewise((x, Contains(x, Interval.Ropen(GRID[3], HALF))), (0, True)),
        x * Piecewise((x, x < HALF), (Piecewise((HALF, x < GRID[9]), (1, True)), True)),
    ],
    ids=str,
)
def test_a_sympy_function_keeps_its_values(plus):
    function = classical(plus).functions["plus"]
    assert [function(Fraction(point)) for point in GRID] == [plus.subs(x, point) for point in GRID]


def test_other_ways_to_write_a_function():
    square = classical("x^2").functions
    assert classical(Lambda(t, t**2)).functions == square
    assert classical(sympy.Poly(x**2)).functions == square
    assert classical(sympy.Symbol("x", real=True) ** 2).functions == square
    assert classical({x < 2: x**2}).functions == square
    assert classical(sympy.Float("0.19", 3) * x).functions == classical("0.19x").functions
    assert classical(0.19 * x).functions == classical("19x/100").functions
    assert classical([(0, 0), (a, 1), (1, 1)], a=HALF).functions["plus"](Fraction(1, 4)) == HALF


@pytest.mark.parametrize(
    ("plus", "cause"),
    [
        (sympy.sin(x), "plus.*sin.*approximate"),
        (sympy.sqrt(x), "plus.*no polynomial"),
        (sympy.sqrt(2) * x / 2, "plus.*no polynomial"),
        (x / (1 + x), "plus.*no polynomial"),
        (2 / 3 * x, "plus.*float arithmetic"),
        (t, 'unknown name "t"'),
        (sympy.Symbol("1 - x"), "not allowed"),
        (Piecewise((x, x < HALF)), "no piece covers"),
        (Piecewise((x, x**2 < HALF), (1, True)), "irrational.*approximate"),
        (Piecewise((0, POSITIVE < HALF), (1, True)), "declared nonzero"),
        (Piecewise((1, Eq(POSITIVE, 0)), (POSITIVE, True)), "declared nonzero"),
        (Lambda(POSITIVE, Piecewise((0, POSITIVE < HALF), (1, True))), "declared nonzero"),
        ({POSITIVE > 0: "1", "x == 0": "0"}, "decided a condition"),
        (Lambda(t, t * x), "free x"),
        (x / 10**5000, "limit"),
        (2 * x, r"outside \[0, 1\]"),
    ],
    ids=range(16),
)
def test_what_is_no_rounding_function_is_refused(plus, cause):
    with pytest.raises(InputError, match=cause):
        classical(plus)


@pytest.mark.parametrize("name", PUBLISHED)
def test_functions_go_to_sympy_and_back(name):
    scheme = pivotproof.load(name)
    functions = pivotproof.functions(scheme, free=scheme.parameters)
    again = pivotproof.load(scheme, functions=functions)
    assert again.name == f"{scheme.name} (changed)"
    for sign, function in scheme.functions.items():
        points = [*map(Fraction, GRID), *function.breakpoints]
        assert list(map(again.functions[sign], points)) == list(map(function, points))


def test_a_symbol_stands_for_every_value_of_its_parameter():
    pieces = {"x in [0, a)": "-x^2 + \\frac{x}{2a}", "a <= x and x <= b": "min(b, 2x)", "else": 1}
    scheme = classical(pieces, a="1/2", b="1 - a/2")
    plus = pivotproof.functions(scheme, free=a)["plus"]
    for value in GRID[4:7]:
        exact = pivotproof.load(scheme, parameters={a: value}).functions["plus"]
        assert [plus.subs({a: value, x: p}) for p in GRID] == [exact(Fraction(p)) for p in GRID]


def test_a_scheme_changed_by_hand_is_not_read_again_from_its_text():
    cmsy = pivotproof.load("cmsy")
    changed = replace(cmsy, functions={**cmsy.functions, "plus": cmsy.functions["minus"]})
    assert pivotproof.functions(changed)["plus"] == x
    with pytest.raises(InputError, match="unknown parameter"):
        pivotproof.load(changed, parameters={"a": 0.2})


def test_a_scheme_from_python_can_be_saved_swept_and_pickled():
    scheme = classical(Min(1, x / a), a=1)
    assert pivotproof.load(pivotproof.new("saved", scheme)).functions == scheme.functions
    assert pivotproof.sweep(scheme, {"a": "1/2:1:1"}).points[1].upper == Fraction(5, 2)
    assert pickle.loads(pickle.dumps(scheme)) == scheme


@settings(max_examples=30)
@given(st.sampled_from(PUBLISHED), st.tuples(twelfths, twelfths, twelfths), st.data())
def test_the_gap_is_the_exact_one_whatever_is_left_free(name, lengths, data):
    assume(2 * max(lengths) <= sum(lengths))
    scheme = pivotproof.load(name)
    signs = data.draw(st.tuples(*[st.sampled_from(scheme.model.signs)] * 3))
    ray = data.draw(st.sampled_from(scheme.model.rays))
    free = data.draw(st.sets(st.sampled_from([*scheme.parameters, *scheme.functions])))
    terms = pivotproof.triangle(signs, lengths, scheme=scheme, weights=ray, free=free)
    values = {sympy.Symbol(key): Rational(value) for key, value in scheme.parameters.items()}
    for sign, length, value in zip(signs, lengths, terms.rounded, strict=True):
        if sign in free:
            values[value] = Rational(scheme.functions[sign](length))
    exact = evaluate(scheme, Configuration(signs, ray), lengths)
    assert terms.gap.xreplace(values).expand() == alpha * exact.lp - exact.alg
    assert all(condition.xreplace(values) for condition in terms.where)


@pytest.mark.parametrize("name", ["charikar-gao", "fan-lee-lee-chromatic"])
def test_a_region_has_the_formulas_of_the_tables(name):
    scheme = pivotproof.load(name)
    values = {sympy.Symbol(key): Rational(value) for key, value in scheme.parameters.items()}
    for region in pivotproof.regions(scheme).regions[::2]:
        row = region.rows[-1]
        terms = pivotproof.triangle(row.signs, scheme=scheme, region=region.name, free=values)
        for ours, theirs in zip(terms.cost + terms.lp, row.cost + row.lp, strict=True):
            assert (ours.xreplace(values) - theirs).expand() == 0


def test_the_paper_s_demand():
    terms = pivotproof.triangle("(°, °, −)", [0.5, "1/2", 1], model="chromatic")
    neutral, _, minus = terms.rounded
    demand = terms.demand()
    assert demand.inequality == (neutral >= 3 - alpha)
    assert (demand.unless, demand.given) == ((Eq(neutral, 1),), (Eq(minus, 1),))
    assert terms.demand(alpha).inequality == (alpha >= 3 - neutral)


@settings(max_examples=60)
@given(
    st.text("+-o", min_size=3, max_size=3),
    st.sampled_from([(0, 6, 6), (3, 3, 6), (6, 6, 12), (4, 4, 4), (0, 12, 12), (2, 5, 7)]),
    st.sampled_from([None, Rational(3, 2), Rational(43, 20)]),
    st.randoms(use_true_random=False),
)
def test_a_demand_is_equivalent_to_its_gap(signs, lengths, factor, random):
    terms = pivotproof.triangle(signs, [GRID[k] for k in lengths], model="chromatic", alpha=factor)
    demand = terms.demand()
    for _ in range(12):
        values = {value: random.choice([*GRID[::2], GRID[0], GRID[12]]) for value in terms.rounded}
        values |= {alpha: 1 + 2 * random.choice(GRID)} | dict(e.args for e in demand.given)
        met = any(c.xreplace(values) for c in (demand.inequality, *demand.unless))
        assert met == bool(terms.gap.xreplace(values) >= 0)


def test_a_demand_says_which_pieces_it_assumes():
    demand = pivotproof.triangle("++-", [0.1, 0.1, 0.2], scheme="cmsy", free="a").demand("α")
    assert str(demand) == "α ≥ 7/5\n  where a > 1/10"


def test_a_demand_that_nothing_meets_is_false():
    demand = pivotproof.triangle("°", [1], model="chromatic", alpha=1.9).demand()
    assert demand.inequality is sympy.false


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"signs": "++"}, "signs"),
        ({"signs": "++°"}, "signs"),
        ({"lengths": [0, 0, 1]}, "triangle inequality"),
        ({"lengths": [x, x, 2]}, "outside"),
        ({"lengths": [1, 1]}, "list of 3"),
        ({"lengths": [x / 3.0, y, z]}, "exact coefficients"),
        ({"region": "XL"}, "there is no"),
        ({"region": "I", "lengths": [1, 1, 1]}, "no lengths"),
        ({"lengths": [a + 1, 1, 1], "free": "a"}, "outside"),
        ({"free": "c"}, "unknown here"),
        ({"model": "classical"}, "either"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        pivotproof.triangle(**{"signs": "++-", "scheme": "cmsy", **arguments})


@pytest.mark.parametrize("name", ["fan-lee-lee-chromatic", "cao"])
@pytest.mark.parametrize("use", [pivotproof.functions, pivotproof.certify])
def test_a_scheme_moved_to_a_model_with_other_functions_is_refused(name, use):
    moved = replace(pivotproof.load(name), model=pivotproof.load("cmsy").model)
    with pytest.raises(InputError, match="functions: the model needs exactly plus, minus"):
        use(moved)


def test_an_argument_that_does_not_apply_is_named_before_the_lengths_are_read():
    with pytest.raises(InputError, match="together: only a triangle of the cluster LP"):
        pivotproof.triangle("++-", [0, 0, 1], scheme="cmsy", together=0)
