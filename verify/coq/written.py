"""Formulas in Coq as their author wrote them, with the parameters by name."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from enum import IntEnum
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from regions.algebra.formula import Formula
from regions.algebra.piecewise import Piecewise
from regions.algebra.roots import Irrational
from regions.claim.as_written import Polyline
from regions.claim.scheme import Scheme
from regions.errors import InputError
from regions.formulas.expansion import expand
from regions.formulas.grammar import formula_tree
from regions.formulas.tree import (
    OTHERWISE,
    RELATIONS,
    Apply,
    Cases,
    Chain,
    Name,
    Number,
    Tree,
    binary,
    fold,
)
from regions.formulas.typeset import plain_text
from regions.reading.written import value_tree
from verify.coq.names import parameter_name
from verify.coq.source import comment, sentence, separated


class Level(IntEnum):
    """Coq's levels of precedence. The lowest binds tightest."""

    ATOM = 0
    APPLICATION = 10
    POWER = 30
    NEGATIVE = 35
    PRODUCT = 40
    SUM = 50
    COMPARISON = 70


INFIX = {
    "+": ("+", Level.SUM),
    "-": ("-", Level.SUM),
    "*": ("*", Level.PRODUCT),
    "/": ("/", Level.PRODUCT),
    "or": ("||", Level.SUM),
    "and": ("&&", Level.PRODUCT),
}


class Unwritable(Exception):
    """The checker in Coq could not follow this formula."""


class Term(NamedTuple):
    """A formula's text in Coq, and its tree."""

    text: str
    level: int
    tree: Tree

    def below(self, level: int) -> str:
        return self.text if self.level < level else f"({self.text})"


class Notation:
    """The parameters and functions of one scheme."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme, self.written = scheme, scheme.as_written

    def parameters(self) -> Iterator[str]:
        """They are local, so that their names hide nothing in other files."""
        for name, definition in self.written.parameters.items():
            tree, value = (
                value_tree(definition, self.written.parameters),
                self.scheme.parameters[name],
            )
            if isinstance(value, Irrational):
                yield comment(f"{name} = {plain_text(tree)}, which no definition here uses.")
                continue
            try:
                text = self._text(tree)
            except (Unwritable, InputError):
                text = str(value)
            yield sentence(f"Local Definition {parameter_name(name)} : R := {text}.")

    def definition(self, name: str, key: str) -> str:
        """As written if possible; otherwise by its pieces, below what was written."""
        head = f"Definition {name} (x : R) : R :=\n"
        written = self.scheme.tree(key)
        if key in self.scheme.stand_ins:
            about = "A stand-in, which the theorem is about, for"
        else:
            try:
                return head + self._body(written)
            except (Unwritable, InputError):
                about = "The pieces of"
        shown = "a polyline" if isinstance(written, Polyline) else plain_text(written)
        return f"{comment(f'{about} {shown}')}\n{head}{_by_pieces(self.scheme.functions[key])}"

    def _body(self, written: Cases | Polyline) -> str:
        if isinstance(written, Polyline):
            points = (f"({self._text(x)}, {self._text(y)})" for x, y in written.points)
            return f"  polyline [\n{separated(points, 4)}\n  ] x."
        rows: list[tuple[str, str]] = []
        for condition, formula in written.branches:
            if condition == OTHERWISE:
                return _branches(rows, f"{self._text(formula)}.")
            rows.append((self._text(condition), self._text(formula)))
        return _branches(rows, "0 (* Never, for x in [0, 1]. *).")

    def _text(self, tree: Tree) -> str:
        return _Writer(self.scheme.parameters).term(tree).text


def model_formula(formula: Formula) -> str:
    return _Writer({}).term(formula_tree(formula.text, list("xyzpq"))).text


def _by_pieces(function: Piecewise) -> str:
    *pieces, last = function.pieces
    rows = [
        (f"x {'<=?' if p.interval.high_closed else '<?'} {p.interval.high}", str(p.polynomial))
        for p in pieces
    ]
    return _branches(rows, f"{last.polynomial}.")


def _branches(rows: list[tuple[str, str]], last: str) -> str:
    lines = [*(f"if {condition} then {formula}" for condition, formula in rows), last]
    return "\n".join(sentence("else " * (k > 0) + line, 2) for k, line in enumerate(lines))


class _Writer(NamedTuple):
    parameters: Mapping[str, Fraction]

    def term(self, tree: Tree) -> Term:
        return fold(tree, self.leaf, self.apply)

    def leaf(self, tree: Number | Name | Cases) -> Term:
        if isinstance(tree, Cases):
            raise Unwritable
        if isinstance(tree, Name):
            if isinstance(self.parameters.get(tree.name), Irrational):
                raise Unwritable
            name = parameter_name(tree.name) if tree.name in self.parameters else tree.name
            return Term(name, Level.ATOM, tree)
        text = tree.text if re.fullmatch(r"[0-9]+(\.[0-9]+)?", tree.text) else str(tree.value)
        return Term(text, Level.PRODUCT if "/" in text else Level.ATOM, tree)

    def apply(self, operator: str, *terms: Term) -> Term:
        trees = tuple(term.tree for term in terms)
        between = operator in (*INFIX, *RELATIONS)
        tree = Chain(trees, (operator,)) if between else Apply(operator, trees)
        return Term(*self._operation(operator, *terms), tree)

    def _operation(self, operator: str, *terms: Term) -> tuple[str, int]:
        match operator, terms:
            case "()", [a]:
                return (a.text if a.level == Level.ATOM else f"({a.text})"), Level.ATOM
            case "negative", [a]:
                return f"-{a.below(Level.NEGATIVE)}", Level.NEGATIVE
            case "^", [a, exponent]:
                n = self._constant(exponent.tree)
                if n.denominator != 1:
                    raise Unwritable
                power = f"{a.below(Level.APPLICATION)}^{abs(n)}"
                return (power, Level.POWER) if n >= 0 else (f"1 / {power}", Level.PRODUCT)
            case "abs", [a]:
                return self._operation("max", a, self.apply("negative", a))
            case "min" | "max", [a, *others]:
                b = others[0] if len(others) == 1 else self.apply(operator, *others)
                self._require_affine(a, b)
                operands = " ".join(term.below(Level.APPLICATION) for term in (a, b))
                return f"R{operator} {operands}", Level.APPLICATION
            case _, [a, b] if operator in RELATIONS:
                self._require_affine(a, b)
                a, b = (b, a) if ">" in operator else (a, b)
                relation = {"==": "=", "!=": "="}.get(operator, operator.replace(">", "<"))
                test = f"{a.text} {relation}? {b.text}"
                if operator == "!=":
                    return f"negb ({test})", Level.APPLICATION
                return test, Level.COMPARISON
            case _, [a, b] if operator in INFIX:
                symbol, level = INFIX[operator]
                if operator == "/":
                    self._constant(b.tree)
                return f"{a.below(level + 1)} {symbol} {b.below(level)}", level
        raise Unwritable

    def _constant(self, tree: Tree) -> Fraction:
        polynomial = expand(tree, self.parameters, nested=True).polynomial
        if polynomial.degree:
            raise Unwritable
        return polynomial.coefficient()

    def _require_affine(self, a: Term, b: Term) -> None:
        """The checker finds where two formulas cross only if their difference is affine."""
        difference = expand(binary(a.tree, "-", b.tree), self.parameters, nested=True)
        if any(p.degree > 1 for p in chain([difference.polynomial], *difference.maxima)):
            raise Unwritable
