"""Any input gives a result or an InputError, and a result agrees with a plain reference."""

from contextlib import suppress
from fractions import Fraction as F
from pathlib import Path

import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from regions.algebra.monotone import first_decrease
from regions.algebra.piecewise import UNIT, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.errors import InputError
from regions.formulas.grammar import formula_tree
from regions.formulas.parser import parse_conditions, parse_formula
from regions.formulas.typeset import plain_text
from regions.reading.function import read_function
from regions.reading.model_file import model_from_dict
from regions.reading.scheme_file import scheme_from_dict
from regions.reading.text import decode
from regions.reading.toml_text import parse_toml

SAMPLES = Path(__file__).parents[2] / "samples"
seeded = settings.get_profile("fuzzing")  # With --slow it tries more examples.

WORDS = [*"xya019.,+-*/^()[]{}<=≤²⁻½β\\ \"'#\n", "max(", "min(", r"\frac", "1e", " in ", " and "]
WORDS += ["|", " or ", " if ", " else ", "sqrt(", "ln(", "exp(", "e", "Piecewise((", "True", "!="]
texts = st.lists(st.sampled_from(WORDS) | st.characters(), max_size=14).map("".join)
keys = st.sampled_from(["points", "otherwise", "x < 1/2", "cost", "lp", "where", "plus"]) | texts
values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | texts,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner, max_size=3),
    max_leaves=8,
)
eighths = st.integers(0, 8).map(lambda k: F(k, 8))
GRID = [F(k, 16) for k in range(17)]


def read_both_ways(document):
    with suppress(InputError):
        assert model_from_dict(document).sign_patterns
    with suppress(InputError):
        scheme = scheme_from_dict(document, "fuzz", SAMPLES)
        assert tuple(scheme.functions) == scheme.model.signs


def sample_text(kind):
    return (SAMPLES / f"{kind}-format-1.toml").read_text("utf-8")


def classical_with(function):
    data = {"model": "classical", "functions": {"plus": function, "minus": "x"}}
    return scheme_from_dict(data, "fuzz").functions["plus"]


@seeded
@given(texts)
def test_any_text_is_a_formula_or_an_input_error(text):
    with suppress(InputError):
        assert all(c.polynomial.degree <= 1 for c in parse_conditions(text, "xy", {"a": F(1)}))
    try:
        formula = parse_formula(text, ["x", "y"], {"a": F(-1, 2)})
    except InputError:
        return
    assert parse_formula(formula.text, ["x", "y"]).polynomial == formula.polynomial


@seeded
@given(texts)
def test_any_text_is_a_function_or_an_input_error(text):
    with suppress(InputError):
        function, _, stand_in, _ = read_function(text, {"a": F(1, 3)}, F(1, 100))
        assert stand_in is None or all(function(x) in UNIT for x in GRID)


@seeded
@given(st.binary(max_size=40) | texts.map(lambda text: text.encode(errors="replace")))
def test_any_bytes_are_a_file_or_an_input_error(data):
    with suppress(InputError):
        read_both_ways(parse_toml(decode(data)))


@seeded
@given(st.sampled_from(["scheme", "model"]), st.integers(70, 480), st.integers(0, 5), texts)
def test_a_damaged_sample_is_a_file_or_an_input_error(kind, start, length, insert):
    text = sample_text(kind)
    with suppress(InputError):
        read_both_ways(parse_toml(text[:start] + insert + text[start + length :]))


@seeded
@given(st.sampled_from(["scheme", "model"]), st.data(), values)
def test_a_value_of_any_type_is_read_or_an_input_error(kind, data, value):
    table = document = parse_toml(sample_text(kind))
    key = data.draw(st.sampled_from(list(table)))
    while isinstance(table[key], dict) and data.draw(st.booleans()):
        table = table[key]
        key = data.draw(st.sampled_from(list(table)))
    table[key] = value
    read_both_ways(document)


def combine(operator, a, b):
    """A formula's text with its values on the grid."""
    forms = {
        "{} + ({})": lambda s, t: s + t,
        "{} − ({})": lambda s, t: s - t,
        r"\frac{{{}}}{{2}} - ({})/0.5": lambda s, t: s / 2 - 2 * t,
        "max({}, {})": max,
        "min({}, {})": min,
    }
    form = list(forms)[operator]
    return form.format(a[0], b[0]), list(map(forms[form], a[1], b[1]))


lines = st.recursive(
    st.just(("x", GRID)) | eighths.map(lambda c: (str(float(c)), [c] * len(GRID))),
    lambda inner: st.builds(combine, st.integers(0, 4), inner, inner),
    max_leaves=6,
)


@seeded
@given(lines, lines)
def test_split_pieces_and_written_text_keep_the_formulas_values(a, b):
    text = f"({a[0]})({b[0]})²"
    expected = [s * t**2 for s, t in zip(a[1], b[1], strict=True)]
    assert list(map(classical_with(text), GRID)) == expected
    rewritten = plain_text(formula_tree(text, ["x"]))
    assert list(map(classical_with(rewritten), GRID)) == expected


RELATIONS = {"<": F.__lt__, "<=": F.__le__, "==": F.__eq__, ">=": F.__ge__, ">": F.__gt__}


@seeded
@given(st.lists(st.tuples(st.sampled_from(list(RELATIONS)), eighths), unique=True, max_size=6))
def test_the_first_condition_that_holds_wins(guards):
    function = classical_with(
        {f"x {relation} {t}": k for k, (relation, t) in enumerate(guards)} | {"otherwise": -1}
    )
    for x in GRID:
        holding = (k for k, (relation, t) in enumerate(guards) if RELATIONS[relation](x, t))
        assert function(x) == next(holding, -1)


@seeded
@given(st.lists(st.integers(-1, 5), max_size=7), st.sampled_from([1, -1]), st.booleans())
def test_decrease_is_decided_whatever_the_multiplicity_of_the_roots(roots, sign, complex_pair):
    x = sympy.Symbol("x")
    factors = [4 * x - root for root in roots] + [x**2 - x + 1] * complex_pair
    slope = sympy.Poly(sign * sympy.prod(factors), x)
    f = Polynomial((("x",) * k, F(c.p, c.q)) for (k,), c in slope.integrate().terms())
    # The roots are multiples of 1/4, so the odd eighths meet every stretch between them.
    decreases = any(slope.eval(sympy.Rational(k, 8)) < 0 for k in (1, 3, 5, 7))
    assert (first_decrease(Piecewise((Piece(UNIT, f),))) is not None) == decreases
