"""The syntax tree of a formula or a condition, with its parameters still by name."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, TypeAlias, TypeVar

RELATIONS = {"<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1], "==": [0], "!=": [-1, 1]}
"""The signs of left − right that each relation allows."""
OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
FUNCTIONS = ("sqrt", "exp", "ln", "sin", "cos", "tanh", "abs")
CONSTANTS = ("pi", "e")


@dataclass(frozen=True)
class Number:
    """It is never negative. `text` is the numeral, such as 0.19 or 1e-3."""

    value: Fraction
    text: str


@dataclass(frozen=True)
class Name:
    """A variable or a parameter."""

    name: str


@dataclass(frozen=True)
class Apply:
    """`operator` is "negative", "^", "()", "min", "max", "true", a function or a constant."""

    operator: str
    operands: tuple[Tree, ...] = ()


@dataclass(frozen=True)
class Chain:
    """Operators of one rank between operands: a + b − c, a·b/c, a ≤ x < b, or p and q.

    A long sum is thus a wide tree and no deep one.
    """

    operands: tuple[Tree, ...]
    operators: tuple[str, ...]


class Branch(NamedTuple):
    condition: Tree
    formula: Tree


@dataclass(frozen=True)
class Cases:
    """The formula of the first branch whose condition holds."""

    branches: tuple[Branch, ...]


Tree: TypeAlias = Number | Name | Apply | Chain | Cases
X = Name("x")
OTHERWISE = Apply("true")
Value = TypeVar("Value")


def binary(left: Tree, operator: str, right: Tree) -> Chain:
    return Chain((left, right), (operator,))


def number(value: Fraction | int) -> Tree:
    above, below = (Number(Fraction(n), str(n)) for n in (abs(value.numerator), value.denominator))
    size = above if value.denominator == 1 else binary(above, "/", below)
    return Apply("negative", (size,)) if value < 0 else size


def unbracketed(tree: Tree) -> Tree:
    while isinstance(tree, Apply) and tree.operator == "()":
        tree = tree.operands[0]
    return tree


def is_condition(tree: Tree) -> bool:
    if isinstance(tree := unbracketed(tree), Chain):
        return tree.operators[0] in (*RELATIONS, "and", "or")
    return tree == OTHERWISE


def negation(condition: Tree) -> Tree:
    if not isinstance(tree := unbracketed(condition), Chain):
        return binary(number(0), "!=", number(0))
    if tree.operators[0] in ("and", "or"):
        dual = "or" if tree.operators[0] == "and" else "and"
        return Chain(tuple(map(negation, tree.operands)), (dual,) * len(tree.operators))
    links = zip(tree.operators, pairwise(tree.operands), strict=True)
    failures = tuple(binary(a, OPPOSITES[relation], b) for relation, (a, b) in links)
    return Chain(failures, ("or",) * (len(failures) - 1)) if failures[1:] else failures[0]


def nodes(tree: Tree) -> Iterator[Tree]:
    """The tree and all that is below it."""
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, Cases):
            waiting += (part for branch in node.branches for part in branch)
        elif isinstance(node, Apply | Chain):
            waiting += node.operands


def substituted(tree: Tree, terms: Mapping[str, Tree]) -> Tree:
    """The tree with these terms for some of its names."""
    if isinstance(tree, Cases):
        rows = (Branch(*(substituted(part, terms) for part in row)) for row in tree.branches)
        return Cases(tuple(rows))
    if isinstance(tree, Apply | Chain):
        return replace(tree, operands=tuple(substituted(part, terms) for part in tree.operands))
    return terms.get(tree.name, tree) if isinstance(tree, Name) else tree


def holds_cases(tree: Tree) -> bool:
    """Where a rewriting repeats a tree, cases within cases would double it again and again."""
    return any(isinstance(node, Cases) for node in nodes(tree))


def fold(
    tree: Tree, leaf: Callable[[Number | Name | Cases], Value], apply: Callable[..., Value]
) -> Value:
    """Interpret the tree from below, by `apply(operator, *values)`.

    A chain is taken two at a time from the left, and a < b < c as a < b and b < c. `Cases` is a
    leaf, since a formula need have no value where its condition fails.
    """
    if not isinstance(tree, Apply | Chain):
        return leaf(tree)
    values = [fold(operand, leaf, apply) for operand in tree.operands]
    if isinstance(tree, Apply):
        return apply(tree.operator, *values)
    operators = tree.operators
    if operators[0] in RELATIONS:
        values = [apply(r, *sides) for r, sides in zip(operators, pairwise(values), strict=True)]
        operators = ("and",) * (len(values) - 1)
    result = values[0]
    for operator, value in zip(operators, values[1:], strict=True):
        result = apply(operator, result, value)
    return result


def holds(
    condition: Tree, side: Callable[[Tree], Value], relates: Callable[[Value, str, Value], bool]
) -> bool:
    """`relates` says whether two sides stand in a relation. No more is asked than is needed."""
    if not isinstance(condition := unbracketed(condition), Chain):
        return condition == OTHERWISE
    if condition.operators[0] in ("and", "or"):
        parts = (holds(part, side, relates) for part in condition.operands)
        return all(parts) if condition.operators[0] == "and" else any(parts)
    links = zip(condition.operators, pairwise(map(side, condition.operands)), strict=True)
    return all(relates(left, relation, right) for relation, (left, right) in links)
