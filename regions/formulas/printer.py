"""The one walk that prints a syntax tree, and the one rule that sets its brackets.

A notation is a table with a `Form` for each operator, and a `Printer` that knows its leaves.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import IntEnum, auto
from typing import NamedTuple

from regions.formulas.tree import Apply, Cases, Chain, Name, Number, Tree, unbracketed


class Binding(IntEnum):
    """How tightly a text holds together, from the loosest to the tightest."""

    CASES = auto()
    OR = auto()
    AND = auto()
    RELATION = auto()
    SUM = auto()
    QUOTIENT = auto()
    PRODUCT = auto()
    NEGATIVE = auto()
    POWER = auto()
    CALL = auto()
    ATOM = auto()


class Printed(NamedTuple):
    text: str
    binding: Binding = Binding.ATOM


class Form(NamedTuple):
    """`write` joins the operands' texts into one that has this `binding`.

    The first operand gets brackets if it binds less than `first`, and any other if less than
    `others`. Nothing binds less than CASES.
    """

    write: Callable[..., str]
    binding: Binding = Binding.ATOM
    first: Binding = Binding.CASES
    others: Binding = Binding.CASES


def joining(separator: str, frame: str = "{}") -> Callable[..., str]:
    """A way to write any number of operands."""
    return lambda *texts: frame.format(separator.join(texts))


ARITHMETIC = {
    "+": Form(joining(" + "), Binding.SUM, Binding.SUM, Binding.PRODUCT),
    "-": Form(joining(" - "), Binding.SUM, Binding.SUM, Binding.PRODUCT),
    "negative": Form("-{}".format, Binding.SUM, Binding.PRODUCT),
    "*": Form(joining("*"), Binding.PRODUCT, Binding.PRODUCT, Binding.POWER),
    "/": Form(joining("/"), Binding.PRODUCT, Binding.PRODUCT, Binding.POWER),
    "^": Form(joining("^"), Binding.POWER, Binding.ATOM, Binding.ATOM),
    "min": Form(joining(", ", "min({})")),
    "max": Form(joining(", ", "max({})")),
}
"""As certificates write it. Every other notation says where it differs."""
KEPT_BRACKETS = {"()": Form(str, Binding.ATOM, Binding.ATOM)}
"""Without this form, the author's own brackets stay only where they are needed."""


class Printer:
    def __init__(self, forms: Mapping[str, Form], brackets: str = "({})") -> None:
        self.forms, self.brackets = forms, brackets

    def printed(self, tree: Tree) -> Printed:
        if "()" not in self.forms:
            tree = unbracketed(tree)
        if not isinstance(tree, Apply | Chain):
            return self.leaf(tree)
        operands = [*map(self.printed, tree.operands)]
        if isinstance(tree, Apply):
            return self.apply(tree.operator, *operands)
        if tree.operators[0] in ("and", "or"):
            return self.apply(tree.operators[0], *operands)
        whole, *others = operands
        for operator, operand in zip(tree.operators, others, strict=True):
            whole = self.apply(operator, whole, operand)
        return whole

    def leaf(self, tree: Number | Name | Cases) -> Printed:
        raise NotImplementedError

    def apply(self, operator: str, *operands: Printed) -> Printed:
        write, binding, first, others = self.forms[operator]
        texts = [self.operand(a, others if k else first) for k, a in enumerate(operands)]
        return Printed(write(*texts), binding)

    def operand(self, printed: Printed, least: Binding) -> str:
        return printed.text if printed.binding >= least else self.brackets.format(printed.text)
