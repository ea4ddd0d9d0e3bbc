"""Formulas in Coq as their author wrote them, with the parameters by name."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import chain

from regions.algebra.formula import Formula
from regions.algebra.piecewise import Piecewise
from regions.algebra.roots import Irrational
from regions.claim.as_written import Polyline
from regions.claim.scheme import Scheme
from regions.errors import InputError
from regions.formulas.expansion import expand
from regions.formulas.grammar import formula_tree
from regions.formulas.printer import (
    ARITHMETIC,
    KEPT_BRACKETS,
    Binding,
    Form,
    Printed,
    Printer,
    joining,
)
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
)
from regions.formulas.typeset import plain_text
from regions.reading.written import value_tree
from verify.coq.names import parameter_name
from verify.coq.source import comment, sentence, separated


class Unwritable(Exception):
    """The checker in Coq could not follow this formula."""


class Notation:
    """The parameters and functions of one scheme."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme, self.written = scheme, scheme.as_written
        self._text = _CoqPrinter(scheme.parameters).text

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


def model_formula(formula: Formula) -> str:
    return _CoqPrinter({}).text(formula_tree(formula.text, list("xyzpq")))


def _by_pieces(function: Piecewise) -> str:
    *pieces, last = function.pieces
    rows = [
        (f"x {'<=?' if p.interval.high_closed else '<?'} {p.interval.high}", str(p.polynomial))
        for p in pieces
    ]
    return _branches(rows, f"{last.polynomial}.")


def _branches(rows: list[tuple[str, str]], last: str) -> str:
    first, *others = [*(f"if {condition} then {formula}" for condition, formula in rows), last]
    return "\n".join(sentence(line, 2) for line in [first, *(f"else {line}" for line in others)])


_FORMS = ARITHMETIC | {
    "<": Form("{0} <? {1}".format, Binding.RELATION),
    ">": Form("{1} <? {0}".format, Binding.RELATION),
    "<=": Form("{0} <=? {1}".format, Binding.RELATION),
    ">=": Form("{1} <=? {0}".format, Binding.RELATION),
    "==": Form("{0} =? {1}".format, Binding.RELATION),
    "!=": Form("negb ({0} =? {1})".format, Binding.CALL),
    "or": Form(joining(" || "), Binding.SUM, Binding.SUM, Binding.PRODUCT),
    "and": Form(joining(" && "), Binding.PRODUCT, Binding.PRODUCT, Binding.NEGATIVE),
    "*": Form(joining(" * "), Binding.PRODUCT, Binding.PRODUCT, Binding.NEGATIVE),
    "/": Form(joining(" / "), Binding.PRODUCT, Binding.PRODUCT, Binding.NEGATIVE),
    "negative": Form("-{}".format, Binding.NEGATIVE, Binding.POWER),
    "min": Form("Rmin {} {}".format, Binding.CALL, Binding.ATOM, Binding.ATOM),
    "max": Form("Rmax {} {}".format, Binding.CALL, Binding.ATOM, Binding.ATOM),
}
"""Coq ranks || with + and && with *, so both bind tighter than a comparison."""


class _CoqPrinter(Printer):
    def __init__(self, parameters: Mapping[str, Fraction]) -> None:
        super().__init__(_FORMS | KEPT_BRACKETS)
        self.parameters = parameters

    def text(self, tree: Tree) -> str:
        return self.printed(tree).text

    def printed(self, tree: Tree) -> Printed:
        """What has no form of its own is written by others that mean the same, or is refused."""
        match tree:
            case Apply("^", (base, exponent)):
                if (n := self._constant(exponent)).denominator != 1:
                    raise Unwritable
                power = self.apply("^", self.printed(base), Printed(str(abs(n))))
                return power if n >= 0 else self.apply("/", Printed("1"), power)
            case Apply("abs", (a,)):
                return self.printed(Apply("max", (a, Apply("negative", (a,)))))
            case Apply("min" | "max", (a, b)):
                self._require_affine(a, b)
            case Apply("min" | "max" as name, (a, *others)):
                return self.printed(Apply(name, (a, Apply(name, tuple(others)))))
            case Apply(operator) if operator not in self.forms:
                raise Unwritable
            case Chain((a, b), (relation,)) if relation in RELATIONS:
                self._require_affine(a, b)
            case Chain(sides, relations) if relations[0] in RELATIONS:
                links = map(binary, sides, relations, sides[1:])
                return self.apply("and", *map(self.printed, links))
            case Chain((_, *others), operators):
                for operator, operand in zip(operators, others, strict=True):
                    if operator == "/":
                        self._constant(operand)
        return super().printed(tree)

    def leaf(self, tree: Number | Name | Cases) -> Printed:
        if isinstance(tree, Cases):
            raise Unwritable
        if isinstance(tree, Name):
            if isinstance(self.parameters.get(tree.name), Irrational):
                raise Unwritable
            return Printed(parameter_name(tree.name) if tree.name in self.parameters else tree.name)
        text = tree.text if re.fullmatch(r"[0-9]+(\.[0-9]+)?", tree.text) else str(tree.value)
        return Printed(text, Binding.PRODUCT if "/" in text else Binding.ATOM)

    def _constant(self, tree: Tree) -> Fraction:
        polynomial = expand(tree, self.parameters, nested=True).polynomial
        if polynomial.degree:
            raise Unwritable
        return polynomial.coefficient()

    def _require_affine(self, a: Tree, b: Tree) -> None:
        """The checker finds where two formulas cross only if their difference is affine."""
        difference = expand(binary(a, "-", b), self.parameters, nested=True)
        if any(p.degree > 1 for p in chain([difference.polynomial], *difference.maxima)):
            raise Unwritable
