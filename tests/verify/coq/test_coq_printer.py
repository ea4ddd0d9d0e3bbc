"""Coq reads what we print as it reads the same tree with every bracket written."""

from contextlib import suppress
from functools import reduce
from random import Random

import pytest

import pivotproof
from regions.errors import InputError
from regions.formulas.grammar import formula_tree
from regions.formulas.tree import Name, Number, binary, fold
from tests.regions.formulas.trees import condition, formula
from verify.coq.installation import CoqRejected
from verify.coq.statement import statement
from verify.coq.written import Unwritable, _CoqPrinter

SHAPES = {
    **{operator: f"{{0}} {operator} {{1}}" for operator in "+-*/"},
    **{"negative": "Ropp {0}", "()": "{0}", "abs": "Rmax {0} (Ropp {0})"},
    **{"<": "{0} <? {1}", "<=": "{0} <=? {1}", ">": "{1} <? {0}", ">=": "{1} <=? {0}"},
    **{"==": "{0} =? {1}", "!=": "negb ({0} =? {1})", "and": "andb {0} {1}", "or": "orb {0} {1}"},
}


def bracketed(tree):
    def leaf(tree):
        return f"({tree.value})" if isinstance(tree, Number) else tree.name

    def apply(operator, *terms):
        if operator in ("min", "max"):
            return reduce(lambda b, a: f"(R{operator} {a} {b})", reversed(terms))
        if operator == "^":
            power = f"({terms[0]} ^ {terms[1].removeprefix('(Ropp ').strip('()')})"
            return f"(1 / {power})" if "Ropp" in terms[1] else power
        return f"({SHAPES[operator].format(*terms)})"

    return fold(tree, leaf, apply)


def same_in_coq(coq, pairs):
    scheme = pivotproof.load("acn-lp")
    checks = [f"Check fun x y k : R => eq_refl : ({a}) = {b}." for a, b in pairs]
    return coq("\n".join([statement(scheme, 3), *checks]))


def test_random_formulas_and_conditions_keep_their_meaning(coq):
    random, pairs = Random(0), []
    for tree in [formula(random, 3) for _ in range(100)] + [
        condition(random, 2) for _ in range(30)
    ]:
        with suppress(InputError):  # It is past a limit, or divides by zero.
            pairs.append((_CoqPrinter().text(tree), bracketed(tree)))
    assert len(pairs) > 115
    assert same_in_coq(coq, pairs).count("eq_refl") == len(pairs)


def test_a_lost_bracket_would_be_seen(coq):
    tree = binary(Name("x"), "-", binary(Name("y"), "-", Name("k")))
    with pytest.raises(CoqRejected, match="cannot unify"):
        same_in_coq(coq, [("x - y - k", bracketed(tree))])


@pytest.mark.parametrize(
    "text", ["sqrt(x)", "pi", "x/(1 + x)", "2^x", "x^(1/2)", "abs(x^2)", "min(1, x, x^2)"]
)
def test_what_the_checker_in_coq_cannot_follow_is_not_written(text):
    with pytest.raises(Unwritable):
        _CoqPrinter().text(formula_tree(text, "x"))
