"""Rounding functions and models in SymPy, with some of the scheme's parameters left as symbols."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, NamedTuple

import sympy
from sympy import Basic, Expr

from regions.algebra.formula import Formula, reciprocal_name
from regions.algebra.piecewise import Interval
from regions.algebra.roots import Irrational
from regions.analyses.protocol import Model
from regions.claim.as_written import Polyline
from regions.claim.scheme import Scheme
from regions.errors import InputError, at
from regions.formulas.scope import Scope
from regions.formulas.tree import RELATIONS, Cases, Name, Number, Tree, fold
from regions.reading.model_file import model_from_dict
from regions.reading.written import value_tree
from regions.symbolic.conversion import Term, expression, formula_at, function_at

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


class ParametricModel(NamedTuple):
    """A model whose formulas may have further variables, and what those stand for."""

    model: Model
    variables: Mapping[str, Expr]

    def at(self, formula: Formula, values: Mapping[str, Term]) -> Expr:
        return formula_at(formula, {**values, **self.variables}, factor=True)


class Parametric:
    """The scheme's functions as written, with a symbol for each parameter in `free`.

    A parameter that is defined by others follows them.
    """

    def __init__(self, scheme: Scheme, free: Collection[str] = ()) -> None:
        self._scheme, self._written = scheme, scheme.as_written
        self.names: dict[str, Expr] = {}
        """What each parameter stands for."""
        self.values = {sympy.Symbol(name): expression(scheme.parameters[name]) for name in free}
        """The scheme's own value for each symbol."""
        for name, value in self._written.parameters.items():
            if isinstance(scheme.parameters[name], Irrational):  # Only stand-ins use it.
                continue
            tree = value_tree(value, scheme.parameters)
            self.names[name] = sympy.Symbol(name) if name in free else term_of(tree, self.names)

    def model(self) -> ParametricModel:
        """The weights stay numbers: a triangle is given with its own."""
        model, own = self._scheme.model, self._scheme.parameters
        # The prime keeps a parameter apart from the model's own letters.
        primed = {name: f"{name}'" for name, term in self.names.items() if not term.is_number}
        if not (model.written and primed):
            return ParametricModel(model, {})
        scope = Scope(
            {name: value for name, value in own.items() if name not in primed},
            {name: Name(variable) for name, variable in primed.items()},
            {variable: Interval(own[name], own[name]) for name, variable in primed.items()},
        )
        weights = {"weights": model.weights} if "weights" in model.written else {}
        with at("free: model"):
            model = model_from_dict({**model.written, **weights}, scope=scope)
        variables = {variable: self.names[name] for name, variable in primed.items()}
        inverses = {reciprocal_name(d): 1 / expression(d, variables) for d in scope.divisors}
        return ParametricModel(model, variables | inverses)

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
        names = {"x": X, **self.names}
        return [SymbolicBranch(term_of(f, names), term_of(c, names)) for c, f in cases.branches]


def term_of(tree: Tree, names: Mapping[str, Expr]) -> Any:
    """A formula or a condition in SymPy."""

    def leaf(node: Number | Name | Cases) -> Any:
        if isinstance(node, Cases):
            pairs = ((term_of(f, names), term_of(c, names)) for c, f in node.branches)
            return sympy.Piecewise(*pairs)
        return expression(node.value) if isinstance(node, Number) else names[node.name]

    return fold(tree, leaf, lambda name, *terms: _OPERATIONS[name](*terms))
