"""Scheme files: the catalogue, the frozen sample, and files as people write them."""

import re
import tomllib
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import pytest

from regions import limits
from regions.errors import InputError
from regions.reading.catalogue import load_scheme
from regions.reading.lookup import builtin_names
from regions.reading.scheme_file import scheme_from_dict
from regions.reading.scheme_writing import scheme_to_toml

ROOT = Path(__file__).parents[3]
SAMPLE = ROOT / "tests" / "samples" / "scheme-format-1.toml"
PLAIN = """name = "Müller"
model = "chromatic"
alpha = 2.5
[functions]
minus = "x"
neutral = "x^2"
[functions.plus]
"x < 1/2" = "0"
otherwise = "1"
"""


@pytest.fixture
def load(tmp_path):
    def load_file(content):
        path = tmp_path / "mine.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_scheme(path)

    return load_file


def with_plus(function):
    return scheme_from_dict({"model": "classical", "functions": {"+": function, "-": "x"}}, "test")


def pieces(function):
    return {str(piece.interval): str(piece.polynomial) for piece in function.pieces}


def test_the_catalogue_holds_these_factors():
    assert {name: str(load_scheme(name).alpha) for name in builtin_names("scheme")} == {
        "acn-lp": "5/2",
        "acn-pivot": "3",
        "best-chromatic": "211313/100000",
        "best-classical": "101943/50000",
        "best-cluster-lp": "6851/5000",
        "cao": "297/200",
        "eleven-eighths": "11/8",
        "garcia-soriano-schohn": "2773/2000",
        "charikar-gao": "6",
        "cmsy": "103/50",
        "cmsy-k-partite": "3",
        "fan-lee-lee-chromatic": "43/20",
        "fan-lee-lee-pseudometric": "10/3",
        "simple-chromatic": "2119/1000",
        "xiu": "5/2",
    }
    assert all(load_scheme(name).source for name in builtin_names("scheme"))


def test_the_frozen_sample_keeps_its_values():
    scheme = load_scheme(SAMPLE)
    assert (scheme.name, scheme.alpha) == ("Every way to write a function", F(17, 4))
    assert scheme.parameters == {"a": F(1, 5), "b": F(4, 5)}
    assert {sign: pieces(f) for sign, f in scheme.functions.items()} == {
        "plus": {
            "[0, 1/5)": "0",
            "[1/5, 1/2)": "25/16*x^2",
            "[1/2, 1/2]": "1/4",
            "(1/2, 4/5)": "25/16*x^2",
            "[4/5, 1]": "1",
        },
        "minus": {"[0, 1/4)": "0", "[1/4, 3/4)": "-1/2 + 2*x", "[3/4, 1]": "1"},
        "far": {"[0, 1/3)": "51/20*x", "[1/3, 1]": "31/40 + 9/40*x"},
    }
    assert scheme.notes == ("plus: the function decreases at x = 1/2, from 25/64 to 1/4",)


@pytest.mark.parametrize("name", [*builtin_names("scheme"), SAMPLE])
def test_a_written_scheme_reads_back(name, load):
    scheme = replace(load_scheme(name), name='a "name" with \\frac and α', parameters={})
    assert load(scheme_to_toml(scheme)) == scheme


def test_a_polyline_is_written_as_points():
    bare = replace(load_scheme("fan-lee-lee-chromatic"), written=None)
    assert "[0.5, 0.85]" in scheme_to_toml(bare)


def test_overrides():
    scheme = load_scheme("charikar-gao", {"a": 0.25, " B": "2"})
    assert pieces(scheme.functions["plus"])["[1/2, 3/4]"] == "-1 + 2*x"
    assert load_scheme(SAMPLE, {"a": "1/4"}).parameters["b"] == F(3, 4)
    with pytest.raises(InputError, match='unknown parameter "aa"; did you mean "a"'):
        load_scheme("cmsy", {"aa": 1})
    with pytest.raises(InputError, match='"a" is set twice'):
        load_scheme("cmsy", {"a": 0.1, "A": 0.2})


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end, load):
    text = PLAIN.replace("x^2", "x²").replace("\n", line_end)
    assert replace(load(text.encode(encoding)), notes=()) == load(PLAIN)


def test_an_assumed_code_page_is_mentioned_where_it_matters(load):
    assert "Windows-1252" in load(PLAIN.encode("cp1252")).notes[0]
    plain_name = PLAIN.replace("ü", "ue")
    assert not load(plain_name.replace("^2", "²").encode("cp1252")).notes
    with pytest.raises(InputError, match="Windows-1252"):
        load(plain_name.replace("x <", "0 ≤ x <").encode("mac-roman"))
    with pytest.raises(InputError, match=r"line 8: .* another code page"):
        load(plain_name.replace("x <", "0.2≤x<").encode("mac-roman"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("alpha", '" Alpha "'),
        ("chromatic", " Chromatic "),
        ("functions.plus", 'functions."f+"'),
        ("functions.plus", 'functions."+"'),
        ("functions.plus", "Functions.Plus"),
        ("minus", '"f⁻"'),
        ("minus", "f_minus"),
        ("neutral", '"f°"'),
        ("neutral", "circ"),
        ("neutral", r"'f^{\circ}(x)'"),
        ("otherwise", "Else"),
        ('"x < 1/2"', r"'if X \lt \frac12'"),
        ('"x^2"', r'"x \\times x" # "\frac"'),
    ],
)
def test_other_spellings(old, new, load):
    assert load(PLAIN.replace(old, new)) == load(PLAIN)


@pytest.mark.parametrize(
    ("line", "repaired"),
    [
        ('f+ = "x"', '"f+" = "x"'),
        ("[functions.f°]", '[functions."f°"]'),
        (r'plus = "\frac{5}{3}x"', r"plus = '\frac{5}{3}x'"),
        (r'plus = "2 \times x"  # twice', r"plus = '2 \times x'"),
        (r'"x \leq 0.4" = 0', r"'x \leq 0.4' = 0"),
        ("x <= 0.4 = 5x/3", '"x <= 0.4" = "5x/3"'),
        ("alpha = 10/3", 'alpha = "10/3"'),
        ("alpha = 2,15", "alpha = 2.15"),
        ("model = “classical”", 'model = "classical"'),
        ("model: classical", 'model = "classical"'),
        ("points = [[0, 0], [1/2, 0.8]]", 'points = [[0, 0], ["1/2", 0.8]]'),
    ],
)
def test_a_toml_error_shows_the_line_written_correctly(line, repaired, load):
    with pytest.raises(InputError, match=r"mine\.toml: line 2") as error:
        load(f'name = "a"\n{line}\n')
    assert str(error.value).endswith(f"\n    {repaired}")
    assert tomllib.loads(repaired)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("alpha", "alhpa", 'unknown key "alhpa"; did you mean "alpha"'),
        ("2.5", "-1", "alpha: a factor is positive"),
        ("2.5", "nan", "not a finite number"),
        ("2.5", "2.5\nAlpha = 3", "given twice"),
        ("2.5", "2.5\nalpha = 3", "line 4: not valid TOML: this key is given twice"),
        ("2.5", "2.5\nformat = 4\nnew = 1", "not 4; upgrade"),
        ("2.5", "2.5\n[parameters]\nx = 1", "already has a meaning"),
        ("2.5", '2.5\n[parameters]\na = 0\nb = "A"\nA = 1', 'parameters.b: "A" has no value yet'),
        ("2.5", '2.5\n[parameters]\na = 0\nb = "aa"\naa = 1', '"aa" has no value yet'),
        ("x < 1/2", "[0, 1/2)", 'write "x in [0, 1/2)"'),
        ('"x^2"', "{points = [[0, 0], [1, 1]], alpha = 3}", "move this line above"),
        ("chromatic", "cromatic", 'did you mean "chromatic"'),
        ('minus = "x"', "", "functions: the function for minus is missing"),
        ('minus = "x"', 'minus = "x"\n"f-" = "1"', "minus is given twice"),
        ('minus = "x"', 'minus = "x"\nsource = "me"', "move this line above"),
        ('"x^2"', '"1/x"', "functions.neutral: formula: dividing by x"),
        ('"x^2"', "true", "expected a number"),
        ("otherwise", '"x > 1/2"', "functions.plus: no piece covers x = 1/2"),
        ("otherwise", '"x >= 0.6"', "no piece covers x in [1/2, 3/5)"),
        ("otherwise", "otherwize", 'did you mean "otherwise"'),
        ('"x^2"', "[[0, 0], [0.5, 0], [0.5, 1], [1, 1]]", "write a jump with conditions"),
        ('"x^2"', "[[0, 0], [0.6, 0], [0.5, 1], [1, 1]]", "x must increase"),
        ('"x^2"', "[[0, 0], [0.9, 1]]", "end at x = 1"),
        ('"x^2"', "[[0, 0], [0,5, 0,8], [1, 1]]", "decimal comma"),
        ("2.5", "1e999999999", "limit of 300 digits"),
        pytest.param("2.5", "9" * 5000, "limit of 300 digits", id="digits"),
        pytest.param("2.5", "[" * 10_000, "limit of 30", id="brackets"),
        pytest.param("alpha", "a." * 10_000 + "a", "limit of 30", id="dots"),
        pytest.param("2.5", "2.5" + " " * 10**6, "limit of 1,000,000 bytes", id="size"),
        pytest.param("x < 1/2", "[" + "," * 500_000, "limit of 5000", id="commas"),
        pytest.param("2.5", "\0", "not text", id="binary"),
    ],
)
def test_an_error_names_the_file_and_the_cause(old, new, message, load):
    with pytest.raises(InputError, match=rf"mine\.toml: .*{re.escape(message)}"):
        load(PLAIN.replace(old, new))


def test_what_is_no_file(tmp_path):
    for path, message in [
        (tmp_path, "a directory"),
        (tmp_path / "none.toml", "cannot read"),
        ("none/none.toml", "no such scheme file"),
        ("cmsi", 'did you mean "cmsy"'),
        ("a\0b", "neither"),
    ]:
        with pytest.raises(InputError, match=message):
            load_scheme(path)


def test_the_number_of_pieces_is_limited():
    def steps(count):
        return {f"x <= {k}/{count}": f"{k}/{count}" for k in range(1, count + 1)}

    assert len(with_plus(steps(1000)).functions["plus"].pieces) == 1000
    with pytest.raises(InputError, match="limit of 1000"):
        with_plus(steps(1001))


@pytest.mark.parametrize(
    ("function", "notes"),
    [
        ("x", []),
        ("4(x - 1/2)^3 + 1/2", []),
        ("1/2", ["f(0) = 1/2, not 0", "f(1) = 1/2, not 1"]),
        ("(4 + 4e-30)(x - 1/2)^3 - 1e-30(x - 1/2) + 1/2", ["decreases within [0, 1]"]),
        ({"x <= 1": "x", "x > 1/2": "1"}, ['"x > 1/2" is never used: it is hidden']),
        ({"x < 1/2": "x", "x >= 1/2": "x", "x > 0": "1"}, ["hidden by earlier ones"]),
        ({"x > 1": "0", "otherwise": "x"}, ["no x in [0, 1] meets it"]),
    ],
)
def test_notes(function, notes):
    found = with_plus(function).notes
    assert len(found) == len(notes)
    assert all(expected in note for expected, note in zip(notes, found, strict=True))


def test_a_name_holds_no_control_character(load):
    assert load(PLAIN.replace("Müller", r"a\u001b[2J\nb")).name == r"a\x1b[2J b"


def test_the_documented_example_loads(load):
    example = (ROOT / "docs" / "schemes.md").read_text("utf-8").split("```")[1]
    expected = load_scheme("fan-lee-lee-chromatic").functions
    assert load(example.removeprefix("toml")).functions == expected


def test_the_documented_limits_are_the_real_ones():
    page = (ROOT / "docs" / "schemes.md").read_text("utf-8")
    documented = re.findall(r"\| ([\d,]+) \|$", page, re.MULTILINE)
    assert documented == [f"{value:,}" for name, value in vars(limits).items() if name.isupper()]


def test_points_in_round_brackets_are_shown_written_correctly(tmp_path):
    path = tmp_path / "pairs.toml"
    path.write_text('model = "classical"\n[functions.plus]\npoints = [(0,0), (1/2, 0.85), (1, 1)]')
    with pytest.raises(InputError) as error:
        load_scheme(path)
    assert 'Write:\n    points = [[0,0], ["1/2", 0.85], [1, 1]]' in str(error.value)
