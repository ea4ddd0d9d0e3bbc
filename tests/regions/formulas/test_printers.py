"""What a printer writes means what its tree means. Coq's printer is tested in Coq."""

import re
from fractions import Fraction as F
from itertools import product
from random import Random

import pytest

from regions.errors import InputError
from regions.formulas.expansion import expand
from regions.formulas.grammar import formula_tree, guard_tree
from regions.formulas.numeric import evaluate
from regions.formulas.printer import Printer
from regions.formulas.tree import RELATIONS, Name, binary, holds
from regions.formulas.typeset import latex, plain_text
from tests.regions.formulas.trees import condition, formula

AT = {"x": F(3, 11), "y": F(-5, 13), "k": F(-2, 3)}


def read_back(printer):
    return lambda tree: evaluate(formula_tree(printer(tree), AT), AT)


def as_in_a_certificate(tree):
    """Python reads the text, with fractions for its numerals."""
    text = expand(tree, {"k": AT["k"]}, nested=True).text.replace("^", "**")
    return eval(re.sub("[0-9]+", r"F(\g<0>)", text), {"F": F, "x": AT["x"], "y": AT["y"]})


NOTATIONS = {
    "plain": read_back(plain_text),
    "latex": read_back(latex),
    "certificate": as_in_a_certificate,
}


@pytest.mark.parametrize("value_of", NOTATIONS.values(), ids=NOTATIONS)
def test_a_printed_formula_has_its_value(value_of):
    random, checked = Random(0), 0
    for tree in (formula(random, 3) for _ in range(300)):
        try:
            expand(tree, {}, nested=True)
        except InputError:  # It is past a limit, or divides by zero.
            continue
        assert value_of(tree) == evaluate(tree, AT), tree
        checked += 1
    assert checked > 250


def test_a_lost_bracket_would_be_seen(monkeypatch):
    monkeypatch.setattr(Printer, "operand", lambda self, printed, least: printed.text)
    tree = binary(Name("x"), "-", binary(Name("y"), "-", Name("x")))
    for value_of in NOTATIONS.values():
        assert value_of(tree) != evaluate(tree, AT)


@pytest.mark.parametrize("printer", [plain_text, latex])
def test_a_printed_condition_holds_where_it_did(printer):
    def relates(a, relation, b):
        return (a > b) - (a < b) in RELATIONS[relation]

    def truths(tree):
        return [
            holds(tree, lambda side, at=at: evaluate(side, at), relates)
            for x, y in product((F(-1), F(2), F(3)), repeat=2)
            for at in [{"x": x, "y": y, "k": F(2)}]
        ]

    random = Random(1)
    for _ in range(60):
        tree = condition(random, 2)
        assert truths(guard_tree(printer(tree), AT)) == truths(tree), printer(tree)
