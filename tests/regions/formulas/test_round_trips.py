"""A formula in any notation comes back with the values that it was written with, or is refused."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction as F
from itertools import product
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from regions.errors import InputError
from regions.formulas.grammar import function_tree
from regions.formulas.numeric import evaluate
from regions.formulas.typeset import latex, plain_text
from regions.reading.migration import Migration
from tests.regions.formulas import notations
from tests.regions.formulas.notations import CONSTRUCTS, NOTATIONS, Writer, random_tree

NAMES = {name: F(str(value)) for name, value in notations.NAMES.items()}


def value_of(text):
    return float(evaluate(function_tree(text, NAMES), NAMES))


def expected_value(tree):
    with suppress(ValueError, ArithmeticError):
        return pytest.approx(notations.value(tree), rel=1e-6)
    return None


def comes_back(tree, writer):
    """Whether it is read. What is read has the tree's value, and so has what we print for it."""
    text, expected = writer.whole(tree), expected_value(tree)
    try:
        read = function_tree(text, NAMES)
    except InputError:
        assert not writer.careful, text
        # A stored file may keep a reading, but never in silence.
        migration = Migration(2)
        if (respelled := migration.respelled(text, NAMES, "plus")) != text:
            function_tree(respelled, NAMES)
            assert migration.notes, text
        return False
    assert value_of(text) == expected, text
    assert value_of(plain_text(read)) == expected, text
    with suppress(InputError):
        assert value_of(latex(read)) == expected, text
    return True


def nestings(random):
    """Each construct in each place of each construct, with leaves that give it a value."""

    def leaves(construct):
        return [random_tree(random, 0) for _ in range(CONSTRUCTS[construct][0])]

    for outer, inner in product(CONSTRUCTS, repeat=2):
        for place in range(CONSTRUCTS[outer][0]):
            for _ in range(200):
                operands = leaves(outer)
                operands[place] = (inner, *leaves(inner))
                if expected_value(tree := (outer, *operands)) is not None:
                    yield tree
                    break


@pytest.mark.parametrize("notation", NOTATIONS)
def test_every_construct_nests_in_every_other(notation):
    random = Random(notation)
    trees = [*nestings(random)]
    assert len(trees) > 0.95 * len(CONSTRUCTS) * sum(places for places, _ in CONSTRUCTS.values())
    for careful in (True, False):
        read = Counter(comes_back(tree, Writer(random, notation, careful)) for tree in trees)
        assert read[True] > 0.75 * len(trees)


@settings(derandomize=True, deadline=None, database=None, max_examples=400)
@given(st.integers(0, 2**32).map(Random), st.sampled_from(NOTATIONS), st.booleans())
def test_random_trees_come_back(random, notation, careful):
    tree = random_tree(random, 3)
    assume(expected_value(tree) is not None)
    comes_back(tree, Writer(random, notation, careful))


def test_a_misreading_would_be_seen():
    class Misleading(Writer):
        def whole(self, tree):
            return "a + b*x"

    with pytest.raises(AssertionError):
        comes_back(("*", ("+", "a", "b"), "x"), Misleading(Random(0), "plain", careful=False))
