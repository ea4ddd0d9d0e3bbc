"""What has one reading gets it. What has two is refused with both, unless a file has stored it."""

from contextlib import suppress
from fractions import Fraction as F
from itertools import product
from pathlib import Path

import pytest

import pivotproof
from regions.errors import InputError
from regions.formulas.grammar import condition_tree, function_tree, plain_reading
from regions.formulas.typeset import plain_text
from regions.reading.migration import Migration, migration_notes

NAMES = ["x", "a", "b", "k", "u", "i", "f", "ab", "a_1", "a_12"]
SAMPLES = Path(__file__).parents[2] / "samples"


def read(text):
    return plain_text(function_tree(text, NAMES))


def scheme(plus, **more):
    functions = {"plus": plus, "minus": "x"}
    return {"model": "classical", "parameters": {"a": "1/4"}, "functions": functions, **more}


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        (r"\left|2\left|x-a\right|-1\right|", "abs(2·abs(x − a) − 1)"),
        (r"\lvert 2\lvert x-a\rvert -1\rvert", "abs(2·abs(x − a) − 1)"),
        (r"\Big|2|x-a|-1\Big|", "abs(2·abs(x − a) − 1)"),
        (r"\left|2\right|x-a\left|-1\right|", "abs(2)·x − a·abs(−1)"),
        ("|1 - 2|x - a||", "abs(1 − 2·abs(x − a))"),
        ("2|x - a| + 3|x - b|", "2·abs(x − a) + 3·abs(x − b)"),
        ("|(2|x|)|", "abs(2·abs(x))"),
        (r"\lvert x \lvert", "abs(x)"),
        *((root, "x^(1/3)") for root in (r"\sqrt[3]x", r"\sqrt[{3}]{x}", r"\sqrt[3](x)", "√[3]x")),
        (r"\sqrt[k+1]{x}", "x^(1/(k + 1))"),
        (r"\sqrt[1/k]{x}", "x^(1/(1/k))"),
        (r"\sqrt[3]\frac x2", "(x/2)^(1/3)"),
        ("Sqrt[x]", "sqrt(x)"),
        (r"\sqrt\left[1 - x\right]a", "sqrt(1 − x)·a"),
        ("√2·x", "sqrt(2)·x"),
        (r"\frac{x^{2}}2", "x²/2"),
        (r"\frac1\text{ax}", "1/(a·x)"),
        (r"\max(0, \frac12,1)", "max(0, 1/2, 1)"),
        (r"a_{1}x", "a_1·x"),
        ("x^2a", "x²·a"),
        ("2^-2 x", "2^(−2)·x"),
        ("x**+2", "x²"),
        (r"f^+(x) = f^-(x) = \ln|x|", "ln(abs(x))"),
        (
            r"\begin{cases} 0 & \text{if } x < a \\ 1 & \text{else}} \end{cases}",
            "0 if x < a else 1",
        ),
        (r"2\begin{cases} 0, & x < a; \\ x, & {otherwise}. \end{cases}", "2(0 if x < a else x)"),
    ],
)
def test_one_reading(text, reading):
    assert read(text) == reading


STORED = [
    ("x + sin pi*x", "sin (pi)*x", "sin (pi*x)"),
    (r"\sin\pi\cdot x", r"\sin(\pi)\cdot x", r"\sin(\pi\cdot x)"),
    (r"\sin{x}^2", r"\sin(x)^2", r"\sin(x^2)"),
    (r"\sin{\pi}x", r"\sin(\pi)x", r"\sin(\pi x)"),
    ("10**-3x", "10**(-3)x", "10**(-3x)"),
    ("10−2", "10 − 2", "10^(-2)"),
    ("√[a](1-x)", "√(a)(1-x)", r"\sqrt[a]{1 − x}"),
    ("Abx", "A b x", "ab x"),
    ("1-e^-2x", "e^(-2)x", "e^(-2x)"),
    ("e^-k x", "e^(-k) x", "e^(-k x)"),
    ("2^3x", "2^(3)x", "2^(3x)"),
    ("x^ka", "x^(k)a", "x^(ka)"),
    ("(x-1)^+ (2)", "(x-1)^(+ (2))", "max((x-1), 0) (2)"),
    ("(x-1)^- 2", "(x-1)^(- 2)", "max(-(x-1), 0) 2"),
    ("0.1(6)", "0.1*(6)", "(1/6)"),
    ("0.(3)", "0.*(3)", "(1/3)"),
    ("|2|x-a|-1|", "abs(2)x-a abs(-1)", "abs(2 abs(x-a)-1)"),
    ("sqrt[3]x", "sqrt(3)x", r"\sqrt[3]{x}"),
    (r"\sqrt[3]2x", r"\sqrt[3](2)x", r"\sqrt[3](2x)"),
    ("abx", "a b x", "ab x"),
    ("1 + \nu", "u", r"\nu"),
]
NEVER_READ = [
    ("sin 2x", "sin (2)x", "sin (2x)"),
    ("x^1/2", "x¹/2", "x^(1/2)"),
    ("x^a^b", "(x^a)^b", "x^(a^b)"),
    (r"1\frac12", r"(1 + \frac12)", r"(1 * \frac12)"),
    ("1 - 1½x", "(1 + ½)", "(1 * ½)"),
    ("e^-x^2", "(e^(−x))²", "e^(−x²)"),
    ("min(1,5x,1)", "min(1.5x,1)", "min(1, 5x,1)"),
    ("2·15", "2.15", "2*15"),
    ("|x|a|b|k||", "abs(x)a abs(b abs(k))", "abs(x abs(a)b abs(k))"),
]


@pytest.mark.parametrize(("text", "first", "second"), STORED + NEVER_READ)
def test_a_refusal_shows_both_readings(text, first, second):
    with pytest.raises(InputError, match="is ambiguous") as refusal:
        read(text)
    assert f'"{first}"' in str(refusal.value)
    assert f'"{second}"' in str(refusal.value)


@pytest.mark.parametrize(("text", "first", "_"), STORED)
@pytest.mark.parametrize("file_format", [1, 2, 3])
def test_earlier_formats_keep_the_first_reading(text, first, _, file_format):
    migration = Migration(file_format, newer=True)
    respelled = migration.respelled(text, NAMES, "plus")
    if file_format == 3:
        assert (respelled, migration.notes) == (text, [])
    else:
        assert read(respelled).endswith(read(first))
        assert len(migration_notes(migration.notes)) == 1


@pytest.mark.parametrize("text", [text for text, _, _ in NEVER_READ])
def test_what_no_release_read_gets_no_guess(text):
    assert Migration(1).respelled(text, NAMES, "plus") == text


def readings_with_abs(text):
    """Every way to write abs( or ) for the bars, which the rest of the grammar then judges."""
    for ends in product((" abs(", ")"), repeat=text.count("|")):
        with suppress(InputError):
            yield read(text.replace("|", "{}").format(*ends))


@pytest.mark.parametrize(("bars", "gaps"), [(4, ["", "a", "2", "-a", "a-", "^2"]), (6, ["", "a"])])
def test_bars_are_read_just_when_one_pairing_makes_a_formula(bars, gaps):
    for between in product(gaps, repeat=bars - 1):
        text = "|".join(["", *between, ""])
        if len(readings := [*readings_with_abs(text)]) == 1:
            assert read(text) == readings[0]
        else:
            with pytest.raises(InputError, match="ambiguous" if readings else None):
                read(text)


def test_doubts_within_doubts_are_all_spelled_out():
    assert read(Migration(2).respelled("e^0.1(6) + e^-abx", NAMES, "plus")) == (
        "e^0.1 · 6 + e^(−a)·b·x"
    )


@pytest.mark.parametrize(
    ("written", "reading"),
    [
        ("x ~= 0", "x = 0"),
        ("~(x < a)", "x < a"),
        (r"\text{if $x < a \lor x > b$ and $x > 0$}", "x < a or x > b and x > 0"),
        ("x < 5×10-2", "x < 5 · 10 − 2"),
    ],
)
def test_a_row_of_cases_has_the_same_doubts(written, reading):
    text = rf"\begin{{cases}} 0 & {written} \\ 1 & \text{{else}} \end{{cases}}"
    with pytest.raises(InputError, match="is ambiguous"):
        read(text)
    assert read(Migration(2).respelled(text, NAMES, "plus")) == f"0 if {reading} else 1"


def test_dollar_signs_do_not_lose_their_grouping_in_silence():
    text = r"$x < a \lor x > b$ and $x < 1$"
    with pytest.raises(InputError, match=r'"\(x < a \\lor x > b\) and \(x < 1\)"'):
        condition_tree(text, NAMES)
    kept = condition_tree(Migration(2).respelled(text, NAMES, "plus"), NAMES)
    assert kept.operators == ("or",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("|x", "do not pair up"),
        ("|x|2", "do not pair up"),
        (r"|a|a\big|a\big|a\Big|a\Big|a" * 9, "too many bars"),
        ("a_{1}2", "expected an operator"),
        (r"\frac1.5", 'expected "{"'),
        (r"\frac123", "expected an operator"),
        (r"\mathrm{x + 1}^2", "only words"),
        (r"\begin{cases} 0 & \text{if x < a \end{cases}", "never closed"),
        (r"\begin{cases} 0 & x < a & 1 \end{cases}", "the end of the row"),
        (r"\begin{cases} \end{cases}", "expected a number"),
        (r"\begin{cases} \[x - a\]^2 & x < a \end{cases}", "whole formula"),
        (r"\begin{cases} 2\(x - a\) & x < a \end{cases}", "whole formula"),
        (r"\begin{cases} \mathrm{x - a}^2 & x < a \end{cases}", "only words"),
        pytest.param("sqrt[2]" * 300 + "x", "limit of 30|ambiguous", id="roots"),
        ("ln " * 40 + "x", "limit of 30"),
        ("\alpha", "raw string"),
    ],
)
def test_every_token_is_accounted_for(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("a, b, x >= 0", "a ≥ 0 and b ≥ 0 and x ≥ 0"),
        ("0 <= a, b < 1", "0 ≤ a and 0 ≤ b and a < 1 and b < 1"),
        ("a, b in [0, 1)", "0 ≤ a and 0 ≤ b and a < 1 and b < 1"),
        ("1 >= a, b", "1 ≥ a and 1 ≥ b"),
        ("x <= 1, a, b >= 0, a + b = 1", "x ≤ 1 and a ≥ 0 and b ≥ 0 and a + b = 1"),
        ("0 <= a, b, 0 < x", "0 ≤ a and 0 ≤ b and 0 < x"),
        ("a <= b, b <= x", "a ≤ b and b ≤ x"),
        ("a <= b, x >= 0", "a ≤ b and x ≥ 0"),
    ],
)
def test_commas(text, reading):
    assert plain_reading(text, NAMES) == reading


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a <= b, k <= x", '"a ≤ b and k ≤ x" or "a ≤ b and a ≤ k and b ≤ x and k ≤ x"'),
        ("0 <= a, b <= 1", "is ambiguous"),
        ("0 <= a, a + b <= 1", "is ambiguous"),
        ("x <= a, b, k >= 0", "is ambiguous"),
        ("x = a, b", "expected a list"),
        ("x < 0, 4", "expected a list"),
        ("a, b", "expected a list"),
        ("a, 0 < x", "expected a list"),
        ("a, " * 60 + "b > 0", "limit of 60"),
    ],
)
def test_commas_that_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        condition_tree(text, NAMES)


def test_a_comma_in_a_piece_may_mean_or():
    with pytest.raises(InputError, match='found ","'):
        pivotproof.load(scheme({"x < a, x > 1/2": 0, "otherwise": 1}))


@pytest.mark.parametrize("bars", [(r"\left|", r"\right|"), (r"\lvert ", r"\rvert "), ("abs(", ")")])
def test_nested_bars_get_the_verdict_of_abs(bars):
    plus = r"\max(0, \min(1, {0}2{0}x-a{1}-1{1}))".format(*bars)
    result = pivotproof.certify(scheme(plus), 5)
    assert result.verdict == "refuted"
    assert result.to_json()["read_as"] == {"plus": "f⁺(x) = max(0, min(1, abs(2·abs(x − a) − 1)))"}
    assert f"read as: {result.read_as['plus']}" in str(result)


def test_a_cube_root_is_refuted():
    stored = scheme(r"\min(1, \sqrt[3]x)", approximate=1e-2)
    assert pivotproof.certify(stored, 5).verdict == "refuted"


@pytest.mark.parametrize(
    ("plus", "shown"),
    [
        *((text, False) for text in ("x", "x^2", "5x/6", "(1 - a)(x)", "a x", "x²")),
        *((text, True) for text in ("ax", "a(x)", "x^2a", "x^2/3", "x^{2}", "||x| - a|", "abs x")),
        ({"x < a": 0, r"x \ge a": "x"}, True),
    ],
    ids=str,
)
def test_only_what_could_be_taken_otherwise_is_shown(plus, shown):
    assert list(pivotproof.certify(scheme(plus), 1).read_as) == ["plus"] * shown


def test_a_parameter_and_a_joint_rule_are_shown_too():
    read_as = pivotproof.certify(scheme("x", parameters={"a": r"\frac13"}), 3).read_as
    assert read_as == {"parameters.a": "a = 1/3"}
    joint = pivotproof.load("cao", functions={"minus": {"join": "1 - x^{2}"}})
    assert list(pivotproof.certify(joint, 1.01).read_as) == ["minus.join"]


EDGE = {"cost": "x", "lp": "x"}


@pytest.mark.parametrize(
    "stored",
    [
        scheme("x", alpha="3.0(1)"),
        scheme("x", approximate="0.01(1)"),
        scheme("x", parameters={"a": "0.1(6)"}),
        scheme({"x < 0.1(6)": 0, "otherwise": 1}),
        scheme([[0, 0], ["0.1(6)", 1], [1, 1]]),
        scheme("x", model={"edges": {"plus": EDGE, "minus": EDGE}, "weights": [[1, 1, "0.1(6)"]]}),
        scheme("x", model={"edges": {"plus": EDGE, "minus": {"cost": "0.1(6)x", "lp": "x"}}}),
        scheme("x", model={"edges": {"plus": EDGE, "minus": EDGE | {"where": "x < 0.1(6)"}}}),
        {
            "model": {"analysis": "cluster-lp", "where": ["t >= 0.0(1)"]},
            "functions": {"plus": {"join": "1 - x"}, "minus": {"join": "1 - x"}},
        },
    ],
)
def test_every_formula_of_a_stored_file_opens_with_a_note(stored):
    for earlier in ({}, {"format": 2}):
        assert len(migration_notes(pivotproof.load(stored | earlier).notes)) == 1
    with pytest.raises(InputError, match="is ambiguous"):
        pivotproof.load(stored | {"format": 3})


def test_new_writes_the_format_that_refuses_unless_the_copy_needs_an_earlier_one(tmp_path):
    assert "\nformat = 3\n" in pivotproof.new(tmp_path / "fresh").read_text("utf-8")
    old = tmp_path / "old.toml"
    old.write_text('model = "classical"\n[functions]\nplus = "0.1(6)x"\nminus = "x"\n')
    assert pivotproof.load(pivotproof.new(tmp_path / "copy", old)).functions["plus"](1) == F(3, 5)


@pytest.mark.parametrize("command", [r"\nu x", r"\tanh(x)", r"|x\rvert", r"\begin{cases}"])
def test_a_backslash_that_toml_swallows(tmp_path, command):
    path = tmp_path / "mine.toml"
    path.write_text(f'model = "classical"\n[functions]\nplus = "{command}"\nminus = "x"\n')
    with pytest.raises(InputError, match=r"(?s)line 3: .* need single quotes"):
        pivotproof.load(path)


def test_an_escape_that_is_no_command_stays(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text('name = "a\\nu"\nmodel = "classical"\n[functions]\nplus = "\\nx"\nminus = "x"')
    assert pivotproof.load(path).name == "a u"


def test_a_condition_that_was_only_sampled_is_not_called_impossible():
    notes = pivotproof.load(scheme("1 if cos(x - 1/3) >= 1 else x", approximate=True)).notes
    assert any("no x was found" in note for note in notes)
    assert not any("no x in [0, 1] meets" in note for note in notes)


def test_the_frozen_samples_of_format_3():
    sample = pivotproof.load(SAMPLES / "scheme-format-3.toml")
    assert (sample.alpha, sample.parameters) == (6, {"a": F(1, 4)})
    for function in sample.functions.values():
        assert [function(F(k, 8)) for k in (1, 3, 5)] == [F(3, 32), F(9, 32), F(5, 8)]
    where = sample.model.edges["minus"].where
    assert [str(condition) for condition in where] == ["-1/10 + y >= 0", "-1/10 + z >= 0"]
