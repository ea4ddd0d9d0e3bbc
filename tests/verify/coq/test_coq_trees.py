"""Each kind of leaf, translated for Coq's checker: accepted if it is right, and otherwise not."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.formulas.parser import parse_conditions, parse_formula
from verify.coq.farkas import combination
from verify.coq.source import expr, listed
from verify.coq.trees import Translation

HALVED = [0, 1, "1/2", "bernstein", "bernstein"]
CLAIMS = [  # The polynomial, the conditions, a tree, and whether it is a proof.
    ("x*(1 - y)", "", "box", True),
    ("(2x - 1)^2", "", "box", False),
    ("(2x - 1)^2", "", ["split", 0, "<", "1/2", "box", "box"], True),
    ("(2x - 1)^2", "", ["split", 0, "<", "1/3", "box", "box"], False),
    ("y - x", "x <= y", ["box", [0, "1"]], True),
    ("y - x", "x <= y", ["box", [0, "1/2"]], False),
    ("-1", "x < y and y <= x", "empty", True),
    ("1 - x - y - z", "x + y + z <= 1", ["simplices", "bernstein"], True),
    ("9/10 - x - y - z", "x + y + z <= 1", ["simplices", "bernstein"], False),
    ("x*y*z", "", ["simplices", *["bernstein"] * 6], True),
    ("(x - y)^2", "x + y == 1 and z == 0", ["simplices", HALVED], True),
    ("(x - y)^2", "x + y == 1 and z == 0", ["simplices", "bernstein"], False),
    ("z - x*y", "x + y == 1 and z == 1/4", ["simplices", HALVED], True),
    ("1/9 - x*y", "x == 1/3 and y == x and z == y", ["simplices", "bernstein"], True),
    ("1/10 - x*y", "x == 1/3 and y == x and z == y", ["simplices", "bernstein"], False),
]
FORGED = [  # What the translation would never write, for the false claim -1 >= 0 where x >= 0.
    "Empty Nothing",
    "Empty (Take 1 1 1 Nothing)",
    "Cases [] []",
    "Cases [Var 0; Var 1] []",
    "Cell (Simplices [] (Within 0 [] [] []))",
    "Cell (Simplices [Simplex [Exchange 0 []] Coefficients] (Within 0 [] [] []))",
]


def test_the_checker_accepts_just_the_proofs(coq):
    lines = [
        "From Coq Require Import QArith_base List.",
        "From PivotProof Require Import Expression Region Bernstein Cell Checker.",
        "Import ListNotations.",
    ]

    def check(conditions, goal, tree):
        lines.append(f"Eval vm_compute in check_claim [] 3 {listed(conditions)} {goal} ({tree}).")

    for text, where, tree, _ in CLAIMS:
        g, rows = (
            parse_formula(text, "xyz").polynomial,
            parse_conditions(where, "xyz") if where else (),
        )
        term = Translation(Inequality(g, dict.fromkeys("xyz", UNIT), rows), rows, {}).term(tree)
        kinds = (
            f"{'Positive' if c.strict else 'Nonnegative'} {expr(c.polynomial, 'xyz')}" for c in rows
        )
        check(kinds, expr(g, "xyz"), term)
    for tree in FORGED:
        check(["Nonnegative (Var 0)"], "(Int (-1))", tree)
    printed = coq("\n".join(lines))
    answers = [word == "true" for word in printed.split() if word in ("true", "false")]
    assert answers == [valid for *_, valid in CLAIMS] + [False] * len(FORGED)


def test_a_band_is_accepted_only_if_it_holds_the_function(coq):
    step = "If (Less (Var 0) (Rat (1#2))) (Formula (Int 0)) (Formula (Int 1))"
    bands = {  # Around the line x.
        "(-1#2) (1#2)": "true",
        "(-49#100) (1#2)": "false",
        "(-1#2) (49#100)": "false",
    }
    printed = coq(
        "From Coq Require Import QArith_base List.\n"
        "From PivotProof Require Import Expression Region Enclosure.\nImport ListNotations.\n"
        + "".join(
            f"Eval vm_compute in check_table [Enclosure unit_interval (Var 0) {band}] ({step}).\n"
            for band in bands
        )
    )
    assert [word for word in printed.split() if word in ("true", "false")] == [*bands.values()]


entries = st.fractions(-3, 3, max_denominator=4)


@given(st.lists(st.tuples(st.tuples(entries, entries, entries), st.integers(0, 2)), min_size=1))
def test_a_combination_is_found_whenever_there_is_one(weighted):
    columns = [column for column, _ in weighted]
    target = tuple(sum(w * column[i] for column, w in weighted) for i in range(3))
    found = combination(columns, target)
    assert all(weight > 0 for weight in found.values())
    assert tuple(sum(w * columns[j][i] for j, w in found.items()) for i in range(3)) == target


def test_no_combination_is_made_up():
    with pytest.raises(RuntimeError, match="does not follow"):
        combination([(1, 0), (1, 1)], (Fraction(1, 2), 1))
