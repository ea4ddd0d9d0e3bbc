"""A syntax tree as plain text, which reads back with the same meaning, and as LaTeX."""

from __future__ import annotations

import re
from enum import IntEnum
from functools import partial
from typing import NamedTuple

from regions.formulas.tree import (
    OTHERWISE,
    RELATIONS,
    Cases,
    Chain,
    Name,
    Number,
    Tree,
    fold,
    unbracketed,
)


class Binding(IntEnum):
    """How tightly a text holds together, which decides where it needs brackets."""

    CASES = 0
    OR = 1
    AND = 2
    SUM = 3
    QUOTIENT = 4
    PRODUCT = 5
    POWER = 6
    ATOM = 7


class _Text(NamedTuple):
    text: str
    binding: Binding = Binding.ATOM

    def operand(self, binding: Binding, brackets: str = "({})") -> str:
        return self.text if self.binding >= binding else brackets.format(self.text)


_SIGNS = {"-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_LATEX_SIGNS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau"
    "|upsilon|phi|chi|psi|omega"
)
_LATEX_BRACKETS = r"\left({}\right)"


def plain_text(tree: Tree, *, factor: bool = False) -> str:
    """Such as ((x − a)/(b − a))². A `factor` has the brackets that a product would need."""
    return _plain(tree).operand(Binding.PRODUCT if factor else Binding.CASES)


def latex(tree: Tree) -> str:
    """Mathematics without dollar signs. Names are ASCII words, so no user's text is a command."""
    return _latex(tree).text


def _plain(tree: Tree) -> _Text:
    if isinstance(tree := unbracketed(tree), Chain) and tree.operators[0] in RELATIONS:
        first, *rest = (_plain(side).operand(Binding.SUM) for side in tree.operands)
        links = (f" {_SIGNS.get(r, r)} {s}" for r, s in zip(tree.operators, rest, strict=True))
        return _Text(first + "".join(links), Binding.SUM)
    if isinstance(tree, Chain) and tree.operators[0] in ("and", "or"):
        parts = (_plain(part).operand(Binding.AND) for part in tree.operands)
        return _Text(f" {tree.operators[0]} ".join(parts), Binding[tree.operators[0].upper()])
    return fold(tree, _plain_leaf, _plain_operation)


def _plain_leaf(tree: Number | Name | Cases) -> _Text:
    if not isinstance(tree, Cases):
        return _Text(tree.text if isinstance(tree, Number) else tree.name)
    *earlier, last = tree.branches
    if last.condition != OTHERWISE:
        pairs = (f"({plain_text(f)}, {plain_text(condition)})" for condition, f in tree.branches)
        return _Text(f"Piecewise({', '.join(pairs)})")
    if not earlier:
        return _plain(last.formula)
    rows = (f"{_plain(f).operand(Binding.SUM)} if {plain_text(c)} else " for c, f in earlier)
    return _Text("".join(rows) + plain_text(last.formula), Binding.CASES)


def _plain_operation(operator: str, *operands: _Text) -> _Text:
    match operator, operands:
        case "()", [a]:
            return a
        case "negative", [a]:
            return _Text(f"−{a.operand(Binding.QUOTIENT)}", Binding.SUM)
        case "+" | "-", [a, b]:
            sign = _SIGNS.get(operator, operator)
            text = f"{a.operand(Binding.SUM)} {sign} {b.operand(Binding.QUOTIENT)}"
            return _Text(text, Binding.SUM)
        case "*", [a, b]:
            left, right = a.operand(Binding.PRODUCT), b.operand(Binding.PRODUCT)
            # 2·3 may be a decimal, and 2e − 1 a power of ten.
            dot = " · " if re.match("[0-9.]", right) else "·"
            if re.fullmatch(r"[0-9.]+", left) and re.match(r"[(a-df-zA-DF-Z](?![a-z])", right):
                dot = ""
            return _Text(left + dot + right, Binding.PRODUCT)
        case "/", [a, b]:
            text = f"{a.operand(Binding.PRODUCT)}/{b.operand(Binding.POWER)}"
            return _Text(text, Binding.QUOTIENT)
        case "^", [a, b]:
            whole = re.fullmatch("[0-9]+", b.text)
            raised = b.text.translate(_SUPERSCRIPTS) if whole else f"^{b.operand(Binding.ATOM)}"
            return _Text(a.operand(Binding.ATOM) + raised, Binding.POWER)
        case _, []:
            return _Text({"true": "otherwise", "pi": "π"}.get(operator, operator))
    return _Text(f"{operator}({', '.join(operand.text for operand in operands)})")


def _latex(tree: Tree) -> _Text:
    if isinstance(tree := unbracketed(tree), Chain) and tree.operators[0] in RELATIONS:
        first, *rest = map(latex, tree.operands)
        signs = (_LATEX_SIGNS.get(relation, relation) for relation in tree.operators)
        return _Text(first + "".join(f" {r} {s}" for r, s in zip(signs, rest, strict=True)))
    if isinstance(tree, Chain) and tree.operators[0] in ("and", "or"):
        parts = (_latex(part).operand(Binding.AND, _LATEX_BRACKETS) for part in tree.operands)
        word = tree.operators[0]
        return _Text(rf" \text{{ {word} }} ".join(parts), Binding[word.upper()])
    return fold(tree, _latex_leaf, _latex_operation)


def _latex_leaf(tree: Number | Name | Cases) -> _Text:
    if isinstance(tree, Name):
        return _Text(_latex_name(tree.name))
    if isinstance(tree, Number):
        digits, _, exponent = tree.text.lower().partition("e")
        if exponent:
            return _Text(rf"{digits} \cdot 10^{{{int(exponent)}}}", Binding.PRODUCT)
        return _Text(digits)
    if len(tree.branches) == 1 and tree.branches[0].condition == OTHERWISE:
        return _latex(tree.branches[0].formula)
    rows = r" \\ ".join(f"{latex(f)} & {latex(condition)}" for condition, f in tree.branches)
    return _Text(rf"\begin{{cases}} {rows} \end{{cases}}", Binding.CASES)


def _latex_name(name: str) -> str:
    letters = re.split("[^A-Za-z]", name)[0]
    index = name.removeprefix(letters).removeprefix("_").replace("_", r"\_")
    if _GREEK.fullmatch(letters):
        letters = "\\" + letters
    elif len(letters) > 1:
        letters = rf"\mathit{{{letters}}}"
    return f"{letters}_{{{index}}}" if index else letters


def _latex_operation(operator: str, *operands: _Text) -> _Text:
    operand = partial(_Text.operand, brackets=_LATEX_BRACKETS)
    match operator, operands:
        case "()", [a]:
            return a
        case "negative", [a]:
            return _Text(f"-{operand(a, Binding.PRODUCT)}", Binding.SUM)
        case "+" | "-", [a, b]:
            text = f"{operand(a, Binding.SUM)} {operator} {operand(b, Binding.PRODUCT)}"
            return _Text(text, Binding.SUM)
        case "*", [a, b]:
            left, right = operand(a, Binding.PRODUCT), operand(b, Binding.PRODUCT)
            dot = r" \cdot " if re.match(r"[0-9.]|\\frac", right) else " "
            return _Text(left + dot + right, Binding.PRODUCT)
        case "/", [a, b]:
            return _Text(rf"\frac{{{a.text}}}{{{b.text}}}", Binding.PRODUCT)
        case "^", [a, b]:
            return _Text(f"{operand(a, Binding.ATOM)}^{{{b.text}}}", Binding.POWER)
        case "sqrt", [a]:
            return _Text(rf"\sqrt{{{a.text}}}", Binding.POWER)
        case "abs", [a]:
            return _Text(rf"\left|{a.text}\right|")
        case _, []:
            return _Text({"true": r"\text{otherwise}", "pi": r"\pi", "e": r"\mathrm{e}"}[operator])
    arguments = ", ".join(a.text for a in operands)
    return _Text(rf"\{operator}" + _LATEX_BRACKETS.format(arguments), Binding.POWER)
