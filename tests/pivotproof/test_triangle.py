"""`triangle` from an answer to the next question: limits, witnesses, parameters, the command."""

import pickle
import re
import shlex
from dataclasses import replace

import pytest
import sympy
from sympy import Rational

import pivotproof
from pivotproof import InputError

a, b, h, r, t, x, alpha = sympy.symbols("a b h r t x alpha")
GAO = {"scheme": "charikar-gao", "weights": [1, 1, 0]}


def scheme_of(plus, minus="x", model="classical", **parameters):
    functions = {"plus": plus, "minus": minus}
    return pivotproof.load({"model": model, "parameters": parameters, "functions": functions})


def weighted(r):
    """The model has r in a factor, a denominator, a maximum and a condition."""
    edges = {
        "plus": {"cost": "(1 - r)(p + q - 2pq)", "lp": "(1 - r)(1 - pq) x"},
        "minus": {"cost": "(1 - p)(1 - q)/r", "lp": "(1 - pq) max(1 - x, s)", "where": "x >= r/2"},
    }
    return {
        "alpha": "3/r",
        "parameters": {"r": r, "s": "r/4"},
        "model": {"edges": edges},
        "functions": {"plus": "r x", "minus": "x"},
    }


def test_a_jump_is_named_with_lengths_that_give_its_limit():
    terms = pivotproof.triangle("-+-", [1, "1/3", "2/3"], **GAO)
    assert terms.demand().inequality == (alpha >= 5)
    below, above = terms.notes
    assert below.startswith("f⁺ jumps at 1/3: it is 1/3 there, but tends to 0 from below.")
    assert above.startswith("f⁻ jumps at 2/3: it is 2/3 there, but tends to 1 from above.")
    assert below in str(terms)
    assert below in str(terms.demand())
    limit = pivotproof.triangle("-+-", below.partition("lengths ")[2].rstrip("."), **GAO)
    assert (limit.lengths, limit.rounded) == (terms.lengths, (1, 0, Rational(2, 3)))
    assert (limit.demand().inequality, limit.notes) == (alpha >= 6, ())


def test_a_corner_or_an_unknown_function_is_no_jump():
    assert pivotproof.triangle("++-", ["a", "b", "a + b"], scheme="cmsy").notes == ()
    assert pivotproof.triangle("-+-", [1, "1/3", "2/3"], free=["plus", "minus"], **GAO).notes == ()


@pytest.mark.parametrize(
    "plus",
    [
        {"x < 1/2": "x/2", "x == 1/2": "1/2", "otherwise": "3/4"},
        "x/2 + Heaviside(x - 1/2)/2",
        "abs(x - 1/2) + (1/4 if x < 1/2 else 1/2 if x <= 1/2 else 3/4 - abs(x - 1/2))",
    ],
)
def test_each_side_of_a_jump_however_it_is_written(plus):
    terms = pivotproof.triangle("+++", ["1/2 - eps", "1/2", "1/2 + 2ε"], scheme=scheme_of(plus))
    assert terms.rounded == tuple(Rational(k, 4) for k in (1, 2, 3))


def test_an_unknown_has_a_limit_apart_from_its_value():
    terms = pivotproof.triangle("+++", ["1/2 - eps", "1/2", "1/2"], model="classical")
    assert terms.rounded[0] != terms.rounded[1] == terms.rounded[2]
    demand = pivotproof.triangle("-+-", "1-eps 1/3-eps 2/3", free="plus", alpha=5, **GAO).demand()
    assert str(demand) == "f⁺(1/3 − ε) ≥ 1/3"


def test_a_limit_with_a_free_parameter():
    terms = pivotproof.triangle("-+-", ["1 - eps", "a - eps", "1 - a"], free=a, **GAO)
    assert terms.demand("alpha").inequality == (alpha >= 2 / a)
    on_the_jump = pivotproof.triangle("-+-", [1, a, 1 - a], free=a, **GAO)
    assert on_the_jump.notes[0].startswith("With a = 1/3, b = 0, f⁺ jumps at a: it is 1/3 there")
    # Even if a = 1/3, the length 1/3 − ε is below a, and 1/3 + ε is above it.
    assert pivotproof.triangle("+", ["1/3 - eps"], scheme="charikar-gao", free=a).where == (
        a >= Rational(1, 3),
    )
    assert pivotproof.triangle("+", ["1/3 + eps"], scheme="charikar-gao", free=a).where == (
        a <= Rational(1, 3),
    )
    assert pivotproof.triangle("+", ["0.19 - eps"], scheme="cmsy", free=b).where == ()


@pytest.mark.parametrize(
    "scheme",
    [
        "charikar-gao",
        # This has segments, faces, and limits of 0/0 at a jump.
        pytest.param("fan-lee-lee-pseudometric", marks=pytest.mark.slow),
        {"model": "classical", "functions": {"plus": "min(1, 3x)", "minus": "x"}},
        {"model": "cluster-lp", "functions": {"plus": {"join": "1"}, "minus": {"join": "1 - x"}}},
        {
            "model": "cluster-lp",
            "functions": {
                sign: {"inside": "1", "outside": "1 if x < 1/3 else 0"}
                for sign in ("plus", "minus")
            },
        },
    ],
    ids=range(5),
)
def test_a_tight_place_and_a_witness_demand_their_ratio(scheme):
    result = pickle.loads(pickle.dumps(pivotproof.factor(scheme)))
    assert result.tight
    for place in (*result.tight, result.witness):
        terms = pivotproof.triangle(place)
        assert terms.demand().inequality == (alpha >= Rational(place.ratio))
        assert (terms.signs, terms.weights) == (place.signs, place.weights)
    assert terms.gap.expand() == alpha * place.lp - place.alg


def test_a_place_without_a_bound_fails_at_every_factor():
    (place,) = pivotproof.factor(scheme_of("x", model="pseudometric")).tight
    terms = pivotproof.triangle(place)
    assert terms.lengths == place.corners[0]
    assert terms.demand().inequality is sympy.false


def test_an_unknown_value_where_alg_and_lp_both_tend_to_0():
    """The minus edge costs (1 − f⁺(ε))·ε, and its e.lp is (1 − f⁺(ε)·(1 − ε))·ε."""
    options = {"scheme": "acn-lp", "free": "plus", "weights": [1, 0, 0], "alpha": "1/2"}
    terms = pivotproof.triangle("-+-", "1-eps eps 1-eps", **options)
    assert str(terms.demand()) == "False\n  unless f⁺(ε) = 1"


def test_a_limit_on_an_open_condition_of_the_model():
    edge = {"cost": "1", "lp": "x", "where": "x > 1/2"}
    result = pivotproof.factor({"model": {"edges": {"far": edge}}, "functions": {"far": "x"}})
    assert not any(place.attained for place in result.tight)
    for place in result.tight:
        assert pivotproof.triangle(place).demand().inequality == (alpha >= 2)


def test_a_witness_under_other_functions():
    witness = pivotproof.certify("fan-lee-lee-chromatic", 2.14).witness
    assert pivotproof.triangle(witness, scheme="xiu").gap == alpha / 2 - Rational(5, 4)
    assert str(pivotproof.triangle(witness, model="chromatic").demand()).startswith("f°(1/2) ≥")
    with pytest.raises(InputError, match="has its own lengths"):
        pivotproof.triangle(witness, [1, 1, 1])
    with pytest.raises(InputError, match="either a scheme or a model"):
        pivotproof.triangle(replace(witness, scheme=None))


@pytest.mark.parametrize("options", [{}, {"scheme": "charikar-gao"}])
def test_a_familys_witness_sets_its_parameters(options):
    witness = pivotproof.certify("charikar-gao", 6, over={"a": "1/5:1/4"}).witness
    terms = pivotproof.triangle(witness, **options)
    assert terms.gap.expand() == alpha * witness.lp - witness.alg
    assert terms.notes[0].startswith("The scheme has a = 0.2")
    assert pivotproof.triangle(witness, alpha=6, parameters={"a": "1/3"}, **options).gap >= 0


@pytest.mark.parametrize(
    ("signs", "lengths", "options", "where"),
    [
        ("+-+", [a, 1, 1 - a], {"scheme": "charikar-gao", "free": a}, {a > 0, 2 * a <= 1}),
        ("++-", ["a", "a", "1"], {"scheme": "cmsy", "free": [a, b]}, {a < b, 2 * a >= 1}),
        ("++-", [0.05, 0.1, 0.1], {"scheme": "cmsy", "free": a}, {10 * a > 1}),
        ("+", [1], {"scheme": scheme_of("max(-a^2 x, 0)", a=1), "free": a}, set()),
    ],
)
def test_where_has_nothing_that_goes_without_saying(signs, lengths, options, where):
    found = pivotproof.triangle(signs, lengths, **options).where
    assert len(found) == len(where)
    assert {c.simplify() for c in found} == {c.simplify() for c in where}


@pytest.fixture(scope="module")
def corner():
    neutral = [[0, 0], [0.5, "h"], [1, 1]]
    return pivotproof.load(
        "fan-lee-lee-chromatic", functions={"neutral": neutral}, parameters={"h": 0.85}
    )


def test_a_bound_on_a_parameter(corner):
    terms = pivotproof.triangle("o+-", [0.52, 0.48, 1], scheme=corner, free="h", alpha=2.15)
    (root,) = sympy.solve(terms.gap, h)
    assert terms.demand("h").inequality == terms.demand(h).inequality == (h >= root)
    assert "about h ≥ 0.8497947" in str(terms.demand("h"))
    with pytest.raises(InputError, match=r"not among this gap's unknowns: .*, h$"):
        terms.demand("a")


@pytest.mark.parametrize(
    ("signs", "lengths", "factor"),
    [("o+-", "0.52 0.48 1", None), ("oo-", "0.52 0.48 1", 2.15), ("oo-", "0.6 0.6 1", None)],
)
def test_a_bound_on_a_parameter_is_equivalent_to_the_gap(corner, signs, lengths, factor):
    terms = pivotproof.triangle(signs, lengths, scheme=corner, free="h", alpha=factor)
    demand, answers = terms.demand("h"), set()
    assert demand.notes == ()
    assert not (demand.inequality.lhs / h).has(h)
    assert not demand.inequality.rhs.has(h)
    for height in range(11):
        for ratio in (Rational(3, 2), Rational(43, 20), Rational(5, 2), 9):
            values = {h: Rational(height, 10), alpha: sympy.S(ratio)}
            answers.add(met := any(c.xreplace(values) for c in (demand.inequality, *demand.unless)))
            assert met == bool(terms.gap.xreplace(values) >= 0)
    assert answers == {True, False}


@pytest.mark.slow
def test_a_parameter_in_a_denominator_and_one_that_cannot_be_solved_for(corner):
    terms = pivotproof.triangle("++-", [0.5, 0.5, 1], scheme="cmsy", free=b, alpha=2)
    assert terms.demand(b).inequality is sympy.false
    terms = pivotproof.triangle("++-", [0.5, 0.5, 1], scheme="cmsy", free=b, alpha="11/4")
    assert (terms.demand(b).inequality, terms.demand(b).unless) == (b <= Rational(81, 100), ())
    hard = pivotproof.triangle("oo-", [0.52, 0.48, 1], scheme=corner, free="h").demand("h")
    assert hard.notes[0].startswith("No bound on h was found")


def test_a_parameter_stays_a_symbol_in_the_model_and_in_alpha():
    options = {"signs": "++-", "lengths": [0.4, 0.5, 0.9], "alpha": "claimed"}
    terms = pivotproof.triangle(scheme=weighted("3/4"), free="r", **options)
    assert (terms.alpha, terms.where) == (3 / r, (r <= Rational(9, 5),))
    for value in ("1/5", "3/4", "9/10"):
        exact = pivotproof.triangle(scheme=weighted(value), **options)
        assert terms.gap.subs(r, Rational(value)) == exact.gap
    assert str(pickle.loads(pickle.dumps(terms)).demand()) == str(terms.demand())
    region = pivotproof.triangle("++-", scheme=weighted("3/4"), free="r", region="I")
    assert region.lp[2].has(sympy.Max(r / 4, 1 - sympy.Symbol("z")))


def test_a_demand_on_a_parameter_of_the_model():
    """With f⁺(1/2) = r/2, a plus pair has the gap (1 − r)·(α/2 − r/2)."""
    terms = pivotproof.triangle("+", [0.5], scheme=weighted("3/4"), free="r", alpha="1/2")
    assert terms.demand("r").inequality == (r <= Rational(1, 2)) | (r >= 1)


def test_a_parameter_that_cannot_stay_a_symbol_is_refused():
    cmsy = pivotproof.load("cmsy")
    lost = replace(cmsy, functions={**cmsy.functions, "minus": cmsy.functions["plus"]})
    with pytest.raises(InputError, match='free: "a" is unknown'):
        pivotproof.triangle("++-", scheme=lost, free="a")
    with pytest.raises(InputError, match="free: c is not rational"):
        pivotproof.triangle("++-", scheme=scheme_of("x", c="sqrt(2)"), free="c")


def test_a_model_claims_no_factor():
    with pytest.raises(InputError, match="no factor is claimed"):
        pivotproof.triangle("++-", model="classical", alpha="claimed")


def test_where_has_the_range_of_t():
    terms = pivotproof.triangle("+++", ["1/2", "1/2", "1/4"], scheme="cao")
    assert set(terms.where) == {t >= Rational(1, 4), t <= Rational(1, 2)}
    assert terms.demand("alpha").inequality.lhs == alpha


@pytest.mark.parametrize(
    ("words", "inequality"),
    [
        ("-+- 1 1/3 2/3 --weights 1,1,0", "alpha >= 5"),
        ("'(−, +, −)' '(1 − ε, 1/3 − ε, 2/3)' --weights '(1, 1, 0)'", "alpha >= 6"),
        ("--weights=1,1,0 -+- 1-eps, a-eps, 1-a --set a=1/4", "alpha >= 8"),
        ("-+- 1-eps a-eps 1-a --weights 1,1,0 --free a --alpha claimed", "a >= 1/3"),
        ("--+ 1 1 1 --free a,b", "True"),
        ("--- 1 1 1", "True"),
        ("- 2/3 --alpha 1/2", "False"),
    ],
)
def test_the_command(run, words, inequality):
    result = run("triangle", "--scheme", "charikar-gao", *shlex.split(words), "--json")
    assert (result.code, result.json["demand"]["inequality"]) == (0, inequality)


def test_the_commands_output(run):
    words = shlex.split("triangle -oo 1 1/2 1/2 --model chromatic")
    assert run(*words).out.endswith(
        "It demands f°(1/2) ≥ 3 − α\n  unless f°(1/2) = 1\n  the pair inequality forces f⁻(1) = 1\n"
    )
    data = run(*words, "--json").json
    assert (data["signs"][0], data["lengths"]) == ("minus", ["1", "1/2", "1/2"])
    assert data["demand"]["given"] == ["Eq(f⁻(1), 1)"]
    assert run("triangle", "-h").out.startswith("Usage:")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("++- 1 1 1 --alhpa 2", "No such option.*--alhpa"),
        ("+ + - 1 1 1", "one word"),
        ("++- 1 1 1 --weights 1 1 0", "weights: .*1,1,0"),
        ("++- 1 1 1 --weights 1,-1,0", "at least 0"),
        ("++- 1 1 \"__import__('os')\"", "no meaning"),
        ("++- 1 1 h", 'unknown name "h"'),
        ("++- 1 1 x^99", "degree"),
        ("++- 1 1 1+eps", "outside"),
        ("++- 1/4 1/4 1/2+eps", "triangle inequality for small ε"),
        ("++- x x x+eps", "beside ε"),
        ("++- 1 1 1 --alpha 2+eps", 'alpha: unknown name "eps"'),
        ("++- 1 1 1 --demand q", "not among"),
        ("++- ''", "list of 3"),
    ],
)
def test_the_command_names_bad_input(run, words, cause):
    result = run("triangle", "--scheme", "cmsy", *shlex.split(words))
    assert result.code == 2
    assert re.search(cause, result.err)
