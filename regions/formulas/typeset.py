"""A syntax tree as plain text, which reads back with the same meaning, and as LaTeX."""

from __future__ import annotations

import re

from regions.formulas.notation import GREEK_NAMES
from regions.formulas.printer import ARITHMETIC, Binding, Form, Printed, Printer, joining
from regions.formulas.tree import FUNCTIONS, OTHERWISE, Cases, Name, Number, Tree

_SIGNS = {"<": "<", ">": ">", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_LATEX_SIGNS = _SIGNS | {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_CALLS = (*FUNCTIONS, "min", "max")


def plain_text(tree: Tree, *, factor: bool = False) -> str:
    """Such as ((x − a)/(b − a))². A `factor` has the brackets that a product would need."""
    return _PLAIN.operand(_PLAIN.printed(tree), Binding.PRODUCT if factor else Binding.CASES)


def latex(tree: Tree, *, factor: bool = False) -> str:
    """Mathematics without dollar signs. Names are ASCII words, so no user's text is a command."""
    return _LATEX.operand(_LATEX.printed(tree), Binding.PRODUCT if factor else Binding.CASES)


def _plain_product(left: str, right: str) -> str:
    # 2·3 may be a decimal, and 2e − 1 a power of ten.
    if re.fullmatch(r"[0-9.]+", left) and re.match(r"[(a-df-zA-DF-Z](?![a-z])", right):
        return left + right
    return f"{left} · {right}" if re.match("[0-9.]", right) else f"{left}·{right}"


def _plain_power(base: str, exponent: str) -> str:
    raised = exponent.translate(_SUPERSCRIPTS) if exponent.isdecimal() else f"^{exponent}"
    return base + raised


_PLAIN_FORMS = {
    "or": Form(joining(" or "), Binding.OR, Binding.AND, Binding.AND),
    "and": Form(joining(" and "), Binding.AND, Binding.AND, Binding.AND),
    **{
        r: Form(joining(f" {sign} "), Binding.RELATION, Binding.RELATION, Binding.SUM)
        for r, sign in _SIGNS.items()
    },
    "+": Form(joining(" + "), Binding.SUM, Binding.SUM, Binding.QUOTIENT),
    "-": Form(joining(" − "), Binding.SUM, Binding.SUM, Binding.QUOTIENT),
    "negative": Form("−{}".format, Binding.SUM, Binding.QUOTIENT),
    "/": Form(joining("/"), Binding.QUOTIENT, Binding.PRODUCT, Binding.POWER),
    "*": Form(_plain_product, Binding.PRODUCT, Binding.PRODUCT, Binding.PRODUCT),
    "^": Form(_plain_power, Binding.POWER, Binding.ATOM, Binding.ATOM),
    **{name: Form(joining(", ", name + "({})")) for name in _CALLS},
    "true": Form("otherwise".format),
    "pi": Form("π".format),
    "e": Form("e".format),
}


class _Plain(Printer):
    def leaf(self, tree: Number | Name | Cases) -> Printed:
        if not isinstance(tree, Cases):
            return Printed(tree.text if isinstance(tree, Number) else tree.name)
        *earlier, (condition, last) = rows = [(c, self.printed(f)) for c, f in tree.branches]
        if condition != OTHERWISE:
            pairs = (f"({f.text}, {plain_text(c)})" for c, f in rows)
            return Printed(f"Piecewise({', '.join(pairs)})")
        choices = [f"{self.operand(f, Binding.SUM)} if {plain_text(c)} else " for c, f in earlier]
        return Printed("".join(choices) + last.text, Binding.CASES) if earlier else last


def _latex_product(left: str, right: str) -> str:
    return rf"{left} \cdot {right}" if re.match(r"[0-9.]|\\frac", right) else f"{left} {right}"


def _latex_name(name: str) -> str:
    if name.endswith("_"):
        return _latex_name(name[:-1]) + "'"
    letters = re.split("[^A-Za-z]", name)[0]
    index = name.removeprefix(letters).removeprefix("_").replace("_", r"\_")
    if letters in GREEK_NAMES and letters != "omicron":  # LaTeX has none.
        letters = "\\" + letters
    elif len(letters) > 1:
        letters = rf"\mathit{{{letters}}}"
    return f"{letters}_{{{index}}}" if index else letters


_LATEX_FORMS = ARITHMETIC | {
    "or": Form(joining(r" \text{ or } "), Binding.OR, Binding.AND, Binding.AND),
    "and": Form(joining(r" \text{ and } "), Binding.AND, Binding.AND, Binding.AND),
    **{r: Form(joining(f" {sign} "), Binding.RELATION) for r, sign in _LATEX_SIGNS.items()},
    "/": Form(r"\frac{{{}}}{{{}}}".format, Binding.PRODUCT),
    "*": Form(_latex_product, Binding.PRODUCT, Binding.PRODUCT, Binding.PRODUCT),
    "^": Form("{}^{{{}}}".format, Binding.POWER, Binding.ATOM),
    **{name: Form(joining(", ", rf"\{name}\left({{}}\right)"), Binding.CALL) for name in _CALLS},
    "sqrt": Form(r"\sqrt{{{}}}".format, Binding.CALL),
    "abs": Form(r"\left|{}\right|".format),
    "true": Form(r"\text{{otherwise}}".format),
    "pi": Form(r"\pi".format),
    "e": Form(r"\mathrm{{e}}".format),
}


class _Latex(Printer):
    def leaf(self, tree: Number | Name | Cases) -> Printed:
        if isinstance(tree, Name):
            return Printed(_latex_name(tree.name))
        if isinstance(tree, Number):
            digits, _, exponent = tree.text.lower().partition("e")
            if exponent:
                return Printed(rf"{digits} \cdot 10^{{{int(exponent)}}}", Binding.PRODUCT)
            return Printed(digits)
        if len(tree.branches) == 1 and tree.branches[0].condition == OTHERWISE:
            return self.printed(tree.branches[0].formula)
        rows = r" \\ ".join(f"{latex(f)} & {latex(condition)}" for condition, f in tree.branches)
        return Printed(rf"\begin{{cases}} {rows} \end{{cases}}", Binding.CASES)


_PLAIN, _LATEX = _Plain(_PLAIN_FORMS), _Latex(_LATEX_FORMS, r"\left({}\right)")
