"""Rounding functions in SymPy, with some of the scheme's parameters left as symbols."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, NamedTuple

import sympy
from sympy import Basic, Expr

from regions.algebra.roots import Irrational
from regions.claim.as_written import Polyline
from regions.claim.scheme import Scheme
from regions.errors import InputError
from regions.formulas.tree import RELATIONS, Cases, Name, Number, Tree, fold
from regions.reading.written import value_tree
from regions.symbolic.conversion import expression, function_at

X = sympy.Symbol("x")

_OPERATIONS: Mapping[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negative": operator.neg,
    "min": sympy.Min,
    "max": sympy.Max,
    "()": lambda term: term,
    "abs": sympy.Abs,
    "sqrt": sympy.sqrt,
    "exp": sympy.exp,
    "ln": sympy.log,
    "sin": sympy.sin,
    "cos": sympy.cos,
    "tanh": sympy.tanh,
    "pi": lambda: sympy.pi,
    "e": lambda: sympy.E,
    "true": lambda: sympy.true,
    "and": sympy.And,
    "or": sympy.Or,
    **{relation: partial(sympy.Rel, rop=relation) for relation in RELATIONS},
}


class SymbolicBranch(NamedTuple):
    """A formula in x, which holds where the condition does and no earlier one."""

    formula: Expr
    condition: Basic


class Parametric:
    """The scheme's functions as written, with a symbol for each parameter in `free`.

    A parameter that is defined by others follows them.
    """

    def __init__(self, scheme: Scheme, free: Collection[str] = ()) -> None:
        self._scheme, self._written = scheme, scheme.as_written
        self._names: dict[str, Expr] = {"x": X}
        self.values = {sympy.Symbol(name): expression(scheme.parameters[name]) for name in free}
        """The scheme's own value for each symbol."""
        for name, value in self._written.parameters.items():
            if isinstance(scheme.parameters[name], Irrational):  # Only stand-ins use it.
                continue
            tree = value_tree(value, scheme.parameters)
            self._names[name] = sympy.Symbol(name) if name in free else self._term(tree)

    def function(self, sign: str) -> Expr:
        return sympy.Piecewise(*self.branches(sign))

    def branches(self, sign: str) -> list[SymbolicBranch]:
        if sign in self._scheme.stand_ins and self.values:
            raise InputError(
                f"the function for {sign} has a stand-in, which is fitted for one value of "
                "each parameter; leave no parameter free"
            )
        if sign in self._scheme.stand_ins or not (written := self._written.trees.get(sign)):
            whole = function_at(self._scheme.functions[sign], X)
            parts = whole.args if isinstance(whole, sympy.Piecewise) else [(whole, sympy.true)]
            return [SymbolicBranch(*part) for part in parts]
        cases = written.cases() if isinstance(written, Polyline) else written
        return [
            SymbolicBranch(self._term(f), self._term(condition)) for condition, f in cases.branches
        ]

    def _term(self, tree: Tree) -> Any:
        return fold(tree, self._leaf, lambda name, *terms: _OPERATIONS[name](*terms))

    def _leaf(self, tree: Number | Name | Cases) -> Any:
        if isinstance(tree, Cases):
            return sympy.Piecewise(*((self._term(f), self._term(c)) for c, f in tree.branches))
        return expression(tree.value) if isinstance(tree, Number) else self._names[tree.name]
