"""Functions that are read exactly: polynomial choices, and whole functions as they are pasted."""

import re
from fractions import Fraction as F

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import pivotproof
from regions import limits
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import Irrational, roots_in_unit
from regions.claim.as_written import cases_of
from regions.errors import InputError
from regions.formulas.numeric import evaluate
from regions.formulas.sympy_input import without_sympy
from regions.formulas.tree import Cases
from regions.formulas.typeset import latex, plain_text
from regions.reading.function import read_function
from regions.reading.written import labelled_function

PARAMETERS = {"a": F(1, 5), "b": F(1, 2)}
TABLE = {"x < a": "0", "a <= x < b": "((x - a)/(b - a))^2", "otherwise": 1}
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=30)
x, a = sympy.symbols("x a")


def pieces(data, parameters=PARAMETERS):
    function, _, stand_in, _ = read_function(data, parameters)
    assert stand_in is None
    return {str(piece.interval): str(piece.polynomial) for piece in function.pieces}


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("min(1, 4x^2)", {"[0, 1/2)": "4*x^2", "[1/2, 1]": "1"}),
        ("|9x^2 - 1|/8", {"[0, 1/3)": "1/8 - 9/8*x^2", "[1/3, 1]": "-1/8 + 9/8*x^2"}),
        ("max(0, (3x - 1)^2)", {"[0, 1]": "1 - 6*x + 9*x^2"}),
        ("min(x, min(1, 3x^2))", {"[0, 1/3)": "3*x^2", "[1/3, 1]": "x"}),
        ({"x^2 <= 1/4": 0, "else": 1}, {"[0, 1/2]": "0", "(1/2, 1]": "1"}),
        ({"x < 0.8": 0, "x^2 < 1/2": "x", "else": 1}, {"[0, 4/5)": "0", "[4/5, 1]": "1"}),
        ({"(3x - 1)^2 > 0": 0, "else": 1}, {"[0, 1/3)": "0", "[1/3, 1/3]": "1", "(1/3, 1]": "0"}),
        ({"x < a or x > b": 0, "x != 2": 1}, {"[0, 1/5)": "0", "[1/5, 1/2]": "1", "(1/2, 1]": "0"}),
        (
            "Piecewise((0, ~((x > a) & (x < 1))), (x, True))",
            {"[0, 1/5]": "0", "(1/5, 1)": "x", "[1, 1]": "0"},
        ),
        ({"~(0 <= x < b)": 1, r"~x~\le~1": 0}, {"[0, 1/2)": "0", "[1/2, 1]": "1"}),
        ({"b > x => 0": 0, "x => b": 1}, {"[0, 1/2)": "0", "[1/2, 1]": "1"}),
        (
            r"\begin{cases} .2x & x < .5 \\ .1, & .5 \le x. \end{cases}",
            {"[0, 1/2)": "1/5*x", "[1/2, 1]": "1/10"},
        ),
        *((f"{name}(x) = x", {"[0, 1]": "x"}) for name in ("f", "f⁻", r"f^\circ", "f_plus", "f_+")),
        ("Heaviside(x - b)", {"[0, 1/2)": "0", "[1/2, 1/2]": "1/2", "(1/2, 1]": "1"}),
        ("x*(0 if x <= b else 1)", {"[0, 1/2]": "0", "(1/2, 1]": "x"}),
    ],
)
def test_rational_crossings_are_exact(data, expected):
    assert pieces(data) == expected
    assert read_function(data, PARAMETERS, F(1, 1000)).stand_in is None


def test_the_clipped_square_has_the_factor_twenty_ninths():
    scheme = {"model": "classical", "functions": {"plus": "min(1, 4x^2)", "minus": "x"}}
    assert pivotproof.certify(scheme, "20/9").verdict == "proved"
    assert pivotproof.certify(scheme, "20/9 - 1e-30").verdict == "refuted"


@pytest.mark.parametrize(
    "data",
    [
        "min(1, 3x^2)",
        {"x^2 == 1/2": 1, "otherwise": 0},
        # These hold on slivers far narrower than the digits that a root is given to.
        {"(x^2 - 1/2)^2 < 1e-200": 1, "otherwise": 0},
        {"1/2 < x^2 < 1/2 + 1e-200": 1, "otherwise": 0},
        {"0 < x^2 < 2e-200": 1, "otherwise": 0},
        *("sqrt(x)", "2x/(1 + x)", "x^13", "pi/4", [[0, 0], ["1/sqrt(2)", 1], [1, 1]]),
    ],
    ids=str,
)
def test_what_is_not_exact_asks_for_approximate(data):
    with pytest.raises(InputError, match=r"add approximate = true .* --approximate"):
        read_function(data, PARAMETERS)


def test_a_sliver_between_two_rounded_roots_is_not_lost():
    with pytest.raises(InputError, match=r"crossings near x = 0\.707106781… are too close"):
        read_function({"1/2 < x^2 < 1/2 + 1e-200": 1, "otherwise": 0}, {})


def test_the_work_on_one_function_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "FUNCTION_STEPS", 100)
    with pytest.raises(InputError, match="limit of 100 steps"):
        read_function("min(1, 4x^2)", {})


@pytest.mark.parametrize(
    ("data", "message"),
    [(sympy.floor(x), "is not allowed"), (x / 10**300, "limit of 300 digits")],
    ids=["floor", "digits"],
)
def test_what_sympy_can_write_and_a_file_cannot_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        without_sympy(data)


@seeded
@given(st.lists(st.fractions(-1, 2, max_denominator=10**30), max_size=3), st.integers(1, 2))
def test_roots_are_those_that_were_multiplied_together(rational, multiplicity):
    t = Polynomial.variable("x")
    product = (2 * t * t - 1) ** multiplicity * (t * t + 1)
    for root in rational:
        product *= (t - root) ** multiplicity
    roots = roots_in_unit(product, 10**300)
    (irrational,) = (root for root in roots if isinstance(root, Irrational))
    assert abs(2 * irrational**2 - 1) < 1e-49
    assert roots == sorted({irrational, *(root for root in rational if 0 < root < 1)})


FORMS = ["min({}, {})", "max({}, {})", "abs({} - {})", "{} - {}", "({} if {} <= 1/4 else x^2)"]
squares = st.recursive(
    st.sampled_from(["x^2", "4x^2", "1/4", "1", "0", "x", "(1 - x)^2"]),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner),
    max_leaves=5,
)


@seeded
@given(squares)
def test_the_pieces_have_the_formulas_own_values(text):
    function, _, stand_in, tree = read_function(text, {}, F(1, 10**4), probability=False)
    assert read_function(plain_text(tree), {}, F(1, 10**4), probability=False).function == function
    for point in (F(k, 24) for k in range(25)):
        assert abs(function(point) - evaluate(tree, {"x": point})) <= (1e-4 if stand_in else 0)


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{cases} 0 & x < a \\ (\frac{x - a}{b - a})^2 & a \le x < b \\ 1 & x \ge b"
        r"\end{cases}",
        r"""$$f^{+}(x) = \begin{cases} 0, & \text{if } x < a, \\[2pt]
            \left(\dfrac{x-a}{b-a}\right)^2, & \text{if $x \in [a, b)$}; \\
            1 & \text{otherwise.} \\ \end{cases}$$""",
        r"\left\{\begin{array}{ll} 0 & \mbox{for } x<a \\ (\frac{x-a}{b-a})^2 & x<b \\"
        r"1 & \text{else} \end{array}\right.",
        "0 if x < a else ((x - a)/(b - a))**2 if x < b else 1",
        "lambda x: 0 if x < a else (((x - a)/(b - a))**2 if a <= x < b else 1)",
        "Piecewise((0, a > x), ((-a + x)**2/(-a + b)**2, (a <= x) & (b > x)), (1, True))",
        "Piecewise((1, Eq(x, b) | (x > b)), (Max(0, x - a)**2/0.09, Ne(x, 2)))",
    ],
)
def test_a_pasted_function_is_its_table(text):
    assert pieces(text) == pieces(TABLE)
    assert read_function(text, PARAMETERS).notes == []


@pytest.mark.parametrize(
    ("data", "unused"),
    [
        ("0 if x < b else x if x < a else 1", ["x < a"]),
        ("Heaviside(x)", []),
        (x * sympy.Heaviside(x + 1), []),
        (sympy.Piecewise((0, sympy.Ne(x, 0)), (1, True)), []),
        (sympy.Piecewise((0, (x < a) | (x > 2)), (1, x > 3), (x, True)), ["x > 3"]),
    ],
    ids=str,
)
def test_notes_speak_only_of_pieces_that_were_written(data, unused):
    notes = read_function(without_sympy(data), PARAMETERS).notes
    assert [note.split('"')[1] for note in notes] == unused


@pytest.mark.parametrize(
    "text",
    ["x < a ? 0 : 1", "0 for x < a, 1 otherwise", "(x > a)*x", "np.where(x < a, 0, 1)", "x if x"],
)
def test_another_notation_gets_the_table_to_write(text):
    with pytest.raises(InputError, match=r'table of pieces, such as\n(.*\n)+ +otherwise = "1"'):
        read_function(text, PARAMETERS)


@pytest.mark.parametrize(
    ("text", "names"),
    [("e", "e"), ("E", "e"), (r"\pi", "pi"), ("abs", "abs"), ("exp", "exp"), ("tanh", "t a n h")],
)
def test_a_parameter_hides_a_function_or_a_constant(text, names):
    parameters = dict.fromkeys(names.split(), F(1, 2))
    assert pieces(f"{text}(x)", parameters) == {"[0, 1]": f"1/{2 ** len(parameters)}*x"}


def test_no_parameter_hides_sympys_constants():
    text = without_sympy(sympy.pi * sympy.Symbol("pi") / sympy.E)
    stand_in = read_function(text, {"pi": F(1, 2), "e": F(3)}, F(1, 10**5)).stand_in
    assert float(stand_in.value(F(0))) == pytest.approx(0.5778636749)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("ln(x)", "l*n or math.ln"),
        ("e^x/2e-1", "ambiguous"),
        ("x - 0.01e1*x", "write * before e1"),
        ({"~x < 1": 0}, '"~" is ambiguous'),
        ({r"~(x \le 1)": 0}, '"~" is ambiguous'),
        ({"~~(x < 1)": 0}, '"~" is ambiguous'),
        ({"x >= 0 => x < 1": 0}, 'not "implies"'),
        *((f"{left}(x) = x", "formula: ") for left in ("1 - f", "2f", "f^2", "f^{-1}", "sqrt")),
        (r"\sin 2x", "put brackets after sin"),
        ("sin + x", "a bracket after sin"),
        ("tan(x)", '"tan" is not allowed'),
        ("Heaviside(x, 0, 1)", "wrong number of terms"),
        ({"x or x < 1": 0}, 'on each side of "or"'),
        ("Piecewise((0, x < 1/2))", "no piece covers x in [1/2, 1]"),
        ("x*Piecewise((0, x > 0))", "no piece covers x = 0"),
        ("Heaviside(" * 30 + "x" + ")" * 30, "another Heaviside"),
        (r"\begin{cases} 0 \\ 1 \end{cases}", "formula & condition"),
    ],
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_function(data, {"l": F(1), "n": F(1), "e1": F(1)})


def test_the_deepest_formula_is_read():
    text = "x"
    for _ in range(30):
        text = f"(1 if 2 < 1 + 1*-{text}^1 < 3 or x > 2 else x)"
    assert pieces(text) == {"[0, 1]": "x"}


@pytest.mark.parametrize(
    ("data", "plain", "typeset"),
    [
        ("((x-a)/(b-a))**2", "((x − a)/(b − a))²", r"\left(\frac{x - a}{b - a}\right)^{2}"),
        (r"\frac53 x - 2*3", "(5/3)·x − 2 · 3", r"\frac{5}{3} x - 2 \cdot 3"),
        ("1 - (x - 0.50)", "1 − (x − 0.50)", r"1 - \left(x - 0.50\right)"),
        ("2*e - 1", "2·e − 1", r"2 \mathrm{e} - 1"),
        (r"\sqrt[3]{x}", "x^(1/3)", r"x^{\frac{1}{3}}"),
        ("beta_1*cut_off", "beta_1·cut_off", r"\beta_{1} \mathit{cut}_{off}"),
        (without_sympy(2 * x / (1 + x) - a), "2x/(1 + x) − a", r"\frac{2 x}{1 + x} - a"),
        (
            {"x in [a, b)": 0.19, "otherwise": "x"},
            "0.19 if a ≤ x < b else x",
            r"\begin{cases} 0.19 & a \le x < b \\ x & \text{otherwise} \end{cases}",
        ),
    ],
)
def test_a_function_is_shown_as_written(data, plain, typeset):
    tree = labelled_function(data, [*PARAMETERS, "beta_1", "cut_off"])
    tree = Cases(tuple(branch for _, branch in tree))
    assert (plain_text(tree), latex(tree)) == (plain, typeset)


def test_pieces_without_a_text_are_shown_so_that_they_read_back():
    function = read_function(TABLE, PARAMETERS).function
    assert read_function(plain_text(cases_of(function)), {}).function == function


def test_a_decimal_that_goes_on_is_not_cut_off_in_latexs_cases():
    plus = r"\begin{cases} 0.33... & x < .5, \\ 1 & \text{otherwise}. \end{cases}"
    with pytest.raises(pivotproof.InputError):
        pivotproof.load("acn-lp", functions={"plus": plus})
    assert pivotproof.load("acn-lp", functions={"plus": plus.replace("...", "")})
