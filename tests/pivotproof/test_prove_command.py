import json
import re
from fractions import Fraction as F
from pathlib import Path

import pytest
import sympy

import pivotproof

x, y = sympy.symbols("x y")
TRIANGLE = ("--where", "x >= 0", "--where", "y >= 0", "--where", "x + y <= 1")


def cube(names, low=0, high=1):
    return [f"{low} <= {name} <= {high}" for name in names]


CLASSICS = {
    "Motzkin": ("x^4 y^2 + x^2 y^4 + 1", "3x^2 y^2", cube("xy", -2, 2)),
    "Motzkin's form": ("x^4 y^2 + x^2 y^4 + z^6", "3x^2 y^2 z^2", cube("xyz")),
    "Schur": ("x(x - y)(x - z) + y(y - x)(y - z) + z(z - x)(z - y)", "0", cube("xyz")),
    "Schur, degree 7": (
        "x^5 (x - y)(x - z) + y^5 (y - x)(y - z)",
        "z^5 (x - z)(z - y)",
        cube("xyz"),
    ),
    "means": ("a^4 + b^4 + c^4 + d^4", "4abcd", cube("abcd")),
    "on a plane": ("7/27", "xy + yz + zx - 2xyz", ["x >= 0", "y >= 0", "z >= 0", "x + y + z = 1"]),
    "eight variables": ("1", "abcdfghk", cube("abcdfghk")),
}


@pytest.mark.parametrize("name", CLASSICS)
def test_a_tight_classic_is_proved_and_any_more_is_refuted(name):
    left, right, where = CLASSICS[name]
    result = pivotproof.prove(f"{left} >= {right}", where)
    assert result.verdict == "proved"
    assert pivotproof.check(result.certificate)
    assert 0 < pivotproof.prove(f"{left} >= {right} + 1e-12", where).excess <= F(1, 10**12)
    assert pivotproof.prove(f"{left} > {right}", where).excess == 0


def test_a_certificate_states_the_claim_and_is_replayed(run):
    result = run("prove", "4xy <= 1", *TRIANGLE, "--certificate", "c.json", "--json")
    assert (result.code, result.json) == (
        0,
        {"verdict": "proved", "point": None, "notes": [], "read_as": {"4xy <= 1": "4x·y ≤ 1"}},
    )
    assert json.loads(Path("c.json").read_text())["statement"] == {
        "kind": "inequality",
        "variables": [{"name": "x", "on": "[0, 1]"}, {"name": "y", "on": "[0, 1]"}],
        "constraints": ["1 - x - y >= 0"],
        "claim": "1 - 4*x*y >= 0",
    }
    assert run("check", "c.json").code == 0


def test_a_counterexample_is_exact_and_no_certificate_is_written(run):
    result = run("prove", "4xy < 1", *TRIANGLE, "--certificate", "c.json", "--json")
    assert (result.code, result.json["point"]) == (1, {"x": "1/2", "y": "1/2"})
    assert not Path("c.json").exists()
    assert "At x = -1, it fails by 0.1." in run("prove", "x² ≤ 0.9", "--where", "-1 ≤ x ≤ 0").out


@pytest.mark.parametrize(
    ("claim", "where", "verdict"),
    [
        ("x^2 <= 1.1", "-1 <= x <= 1", "proved"),
        ("x^2 < x", "0 < x < 1", "proved"),
        ("x^2 < x", "0 < x <= 1", "refuted"),
        ("x^2 + y^2 > 0", "0 <= x <= 1 and 0 <= y <= 1 and x + y > 0", "proved"),
        ("(x^2 - 2)^2 + 0.001 > 0", "x in [0, 2]", "proved"),
        ("3x >= 1", "3x = 1", "proved"),
        ("-h^2 <= 0", "0 <= h <= 1", "proved"),
        ("x <= 10^6", "0 <= x <= 1000y and y <= 1000z and z <= 1", "proved"),
        ("x < 10^6", "0 <= x <= 1000y and y <= 1000z and z <= 1", "refuted"),
        ("x^6 y^6 <= 1", "0 <= x <= 1e290 and 0 <= y <= 1e290x", "refuted"),
        ("2 < 1", "0 < 1", "refuted"),
    ],
)
def test_open_ends_implied_bounds_and_odd_claims(run, claim, where, verdict):
    assert run("prove", claim, "--where", where).out.lower().startswith(verdict)


@pytest.mark.parametrize(
    ("where", "low", "high"),
    [
        (["abs(x) <= 2"], -2, 2),
        (["1 >= 2|x - 3|"], F(5, 2), F(7, 2)),
        (["abs(x - y) + abs(y) <= 3"], -3, 3),
        (["max(x, 2x - 1, -x) <= 3"], -3, 2),
        (["min(x, 4 - x) >= abs(x - 2)"], 1, 3),
        (["max(abs(x), 1) - min(1, x) <= 4"], -2, 5),
    ],
)
def test_abs_max_and_min_bound_exactly_what_they_say(where, low, high):
    assert pivotproof.prove(f"{low} <= x <= {high}", where).verdict == "proved"
    assert pivotproof.prove(f"{low} < x <= {high}", where).point["x"] == low
    assert pivotproof.prove(f"{low} <= x < {high}", where).point["x"] == high


def test_a_strict_bound_on_abs_is_strict_on_both_sides():
    assert pivotproof.prove("x^2 < 4", "abs(x) < 2").verdict == "proved"


@pytest.mark.parametrize("claim", ["-1/4 <= x(1 - x) < 1/3", "x(1 - x) >= -1/4 and 1/3 > x(1 - x)"])
def test_one_certificate_states_both_sides(run, claim):
    assert run("prove", claim, "--where", "0 <= x <= 1", "--certificate", "c.json").code == 0
    theorem = "Theorem. 1/4 + x - x^2 >= 0 and 1/3 - x + x^2 > 0 for all real numbers with"
    assert theorem in run("check", "c.json").out


@pytest.mark.parametrize(
    ("claim", "point", "excess"),
    [
        ("abs(x^3 - 1) <= 6", 2, 1),
        ("abs(x^3 - 7) <= 6", 0, 1),
        ("(x^2 - 2)^2 > 0 and x <= 1", 2, 1),
    ],
)
def test_any_false_part_refutes_the_whole(claim, point, excess):
    result = pivotproof.prove(claim, "0 <= x <= 2")
    assert (result.point, result.excess) == ({"x": point}, excess)


@pytest.mark.parametrize("claim", ["4x(1 - x) <= 1", "(x^2 - yz)^2 >= 0"])
def test_an_easy_claim_in_three_variables_imports_nothing_heavy(python, claim):
    where = [f"--where={condition}" for condition in cube("xyz")]
    process = python("-X", "importtime", "-m", "pivotproof", "prove", claim, *where)
    assert process.returncode == 0
    assert "click" in process.stderr
    assert not re.search("numpy|scipy|sympy", process.stderr.replace("sympy_input", ""))


def test_what_is_undecided_exits_3_and_says_why(run):
    result = run("prove", "(x^2 - 2)^2 > 0", "--where", "0 <= x <= 2", "--json")
    note = "No proof and no counterexample was found{}; the search stopped near x = 1.414213…."
    assert (result.code, result.json["notes"]) == (3, [note.format("")])
    both = pivotproof.prove("0 < (x^2 - 2)^2 <= 4", "0 <= x <= 2")
    assert both.notes == (note.format(" for the part 4 - 4*x^2 + x^4 > 0"),)
    result = run("prove", "4xy <= 1", *TRIANGLE, "--timeout", "0", "--json")
    assert (result.code, result.json["notes"]) == (3, ["The time limit was reached."])


@pytest.mark.parametrize(
    ("claim", "where", "message"),
    [
        ("x <= 1", ["0 < x < 0"], "no point meets"),
        ("x <= 1", ["x >= 0", "y = 2x", "y < 0"], "no point meets"),
        ("x <= 1", [], "do not bound x;"),
        ("x <= 1", ["x <= 1"], "do not bound x from below"),
        ("x <= y", ["0 <= x <= 1", "y >= x"], "do not bound y from above"),
        ("x <= 1", ["x^2 <= 1"], "must be affine"),
        ("x <= 1", [*cube("xy"), "0 <= xy <= 1"], "must be affine"),
        ("x = 1", cube("x"), "expected a comparison by <="),
        ("x <= 1", [*cube("x"), "abs(x) >= 1"], "need not be convex"),
        ("x <= 1", [*cube("x"), "abs(x) = 1"], "need not be convex"),
        ("x <= 1", [*cube("xy"), "min(x, y) <= 1/2"], "need not be convex"),
        ("x <= 1", ["abs(abs(x) - 2) <= 1"], "need not be convex"),
        ("x <= 1", [*cube("xy"), "y*abs(x) <= 1"], "multiplied only by numbers"),
        ("x <= 1", ["abs(x^2) <= 1"], "must be affine"),
        ("a <= 1", [" + ".join(f"abs({v})" for v in "abcdfg") + " <= 1"], "limit of 60"),
        ("max(x, y) >= x", cube("xy"), "claim: abs and max can be bounded only from above"),
        ("sqrt(x) <= 1", cube("x"), "no polynomial"),
        ("a <= 1", cube("abcdfghjk"), "limit of 8"),
        ("a^9 + b^9 + c^9 + d^9 + f^9 + g^9 >= 0", cube("abcdfg"), "coefficients on a box"),
    ],
)
def test_bad_input_exits_2(run, claim, where, message):
    result = run("prove", claim, *(f"--where={condition}" for condition in where))
    assert (result.code, result.out) == (2, "")
    assert message in result.err


def test_both_flags_ask_for_help(run):
    assert run("prove", "-h").out == run("prove", "--help").out != ""


def test_sympy_relations():
    assert pivotproof.prove(4 * x * y <= 1, [x >= 0, "y >= 0", sympy.Eq(x + y, 1)]).certificate
    assert pivotproof.prove(x**2 < 1, (x >= 0) & (x <= 1)).point == {"x": 1}


@pytest.mark.parametrize(
    ("claim", "where", "message"),
    [
        (x <= sympy.Symbol("x", real=True), cube("x"), "two different"),
        (sympy.Symbol("xy") <= 1, cube("xy"), "another name"),
        (x <= 1, [sympy.Symbol("p", positive=True) > 0], "SymPy has decided"),
        (x <= 1, [x == 1], "sympy.Eq"),
        (x <= 1, None, "expected text"),
    ],
)
def test_what_sympy_would_let_be_misread_is_refused(claim, where, message):
    with pytest.raises(pivotproof.InputError, match=message):
        pivotproof.prove(claim, where)


@pytest.mark.parametrize(
    ("claim", "where", "cause"),
    [
        ("x <= 0", ["0 <= x <= 1", "x ~= 0"], "~ before a comparison"),
        ("x ~<= 2", ["0 <= x <= 1"], "~ before a comparison"),
        (r"\Delta <= \delta", ["0 <= δ <= 1"], "do not bound Delta"),
        ("Eps <= eps", ["0 <= eps <= 1"], "do not bound Eps"),
        ("xq^2 <= 1", ["0 <= x <= 1", "0 <= xq <= 1"], r"reads as x\*q"),
        ("xy^2 <= 1", ["0 <= xy <= 1"], r"reads as x\*y"),
    ],
)
def test_what_would_be_false_in_another_reading_is_refused(claim, where, cause):
    with pytest.raises(pivotproof.InputError, match=cause):
        pivotproof.prove(claim, where)


def test_latexs_ties_and_short_greek_names_are_read():
    assert pivotproof.prove("mu~<=~1", ["0~<=~mu~<=~m", "m~=~1"]).verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "where", "message"),
    [
        ("𝐴 <= 𝑎", cube("a"), "do not bound A"),
        ("(x-1)^+ (2) >= 1/2", ["0 <= x <= 1/4"], "is ambiguous"),
        ("0.1(6) >= 1/2", [], "is ambiguous"),
        ("x <= 5×10−2", cube("x"), "is ambiguous"),
        ("\nu <= u", cube("u"), "raw string"),
        ("x1*x2 <= 1/4", cube(["x1", "x2", "x1x2"]), "reads as x1*x2"),
        ("x_1 <= 1", cube(["x_1", "x_1x_2"]), "reads as x_1*x_2"),
        ("x1 <= 1", cube(["x1", "ax1"]), "reads as a*x1"),
        ("x <= 1", cube(["x", "eps", "epsx"]), "reads as eps*x"),
        ("y <= 3", ["0 <= x, 0 <= y, x <= 3, y <= 5"], "is ambiguous"),
        ("x <= 1", ["0 <= x, y <= 1", "x <= 2", "y >= -1", "0 <= a, b <= 1"], "is ambiguous"),
        ("y <= 3", ["0 <= y, x <= 3", "x >= 0", "y <= 5"], "is ambiguous"),
    ],
)
def test_what_could_be_misread_is_refused(run, claim, where, message):
    result = run("prove", claim, *(f"--where={condition}" for condition in where))
    assert (result.code, message in result.err) == (2, True)


def test_names_that_only_look_a_little_like_products():
    names = ["x", "x1", "x12", "eps1", "x_max", "beta2", "t"]
    assert pivotproof.prove(" + ".join(names) + " <= 7", cube(names)).verdict == "proved"


@pytest.mark.parametrize(
    "where", [["u, v >= 0", "u + v = 1"], ["0 <= u, v <= 1/2"], ["u, v in [0, 1], u + v <= 1"]]
)
def test_lists_of_names(run, where):
    flags = [f"--where={condition}" for condition in where]
    result = run("prove", "u*v <= 1/4", *flags)
    assert (result.code, result.out.count("read as: ")) == (0, 1)
    assert run("prove", "u*v < 1/4", *flags).code == 1
