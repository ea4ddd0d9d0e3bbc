"""A triangle's lengths, weights, t and α: numbers, SymPy expressions, or text for our parser."""

from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import Any

import sympy
from sympy import Expr

from regions.analyses.protocol import LENGTHS, Model
from regions.claim.as_written import names_in
from regions.claim.scheme import Scheme
from regions.errors import InputError, at
from regions.formulas.exact import exact_number
from regions.formulas.expansion import expand
from regions.formulas.grammar import formula_tree
from regions.symbolic.conversion import expression
from regions.symbolic.limit import EPSILON
from regions.symbolic.parametric import Parametric, term_of

SYMBOLS = {name: sympy.Symbol(name) for name in (*LENGTHS, "t", "w")}
"""What a text may hold beside the scheme's parameters."""
FALLING = {"eps": EPSILON, "epsilon": EPSILON}
NOTHING: Mapping[str, Expr] = MappingProxyType({})


class TermReader:
    """In a text, a parameter has its value unless it is `free`, or defined by one that is."""

    def __init__(self, subject: Model | Scheme, free: Collection[str]) -> None:
        self._values, self._names = {}, dict(SYMBOLS)
        if isinstance(subject, Scheme):
            self._values = dict(subject.parameters)
            self._names |= {name: expression(value) for name, value in self._values.items()}
            self._names |= Parametric(subject, [n for n in self._values if n in free]).names

    def term(self, value: Any, place: str, further: Mapping[str, Expr] = NOTHING) -> Expr:
        """A parameter hides one of the `further` names."""
        if isinstance(value, str):
            names = {**further, **self._names}
            with at(place):
                tree = formula_tree(value, names)
                expand(tree, self._values, nested=True)  # This holds it to the limits.
            value = term_of(tree, names) if names_in(tree) else value
        if not isinstance(value, Expr) or value.is_number:
            return expression(exact_number(value, place))
        if value.has(sympy.Float) or not value.is_rational_function():
            raise InputError(f"{place}: expected a formula with exact coefficients, not {value}")
        return value

    def row(
        self, values: Any, place: str, size: int, further: Mapping[str, Expr] = NOTHING
    ) -> list[Expr]:
        """From a list, or from one text such as "(1, 1, 0)" or "1 1 0"."""
        if isinstance(values, str) and size == 1:
            values = [values]
        elif isinstance(values, str):
            values = _entries(values.strip())
        if not isinstance(values, list | tuple | sympy.Tuple) or len(values) != size:
            example = ",".join("110"[:size])
            raise InputError(
                f"{place}: expected a list of {size}, one for each sign, such as {example}"
            )
        return [self.term(value, place, further) for value in values]


def _entries(text: str) -> list[str]:
    """Between commas, or else between spaces. Brackets may enclose them all."""
    separator = "," if "," in text else None
    first = "".join(text.split(separator)[:1])
    enclosed = first.count("(") > first.count(")") and text[0] + text[-1] == "()"
    return (text[1:-1] if enclosed else text.strip("[]")).split(separator)
