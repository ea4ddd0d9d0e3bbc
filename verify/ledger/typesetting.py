"""Terms as a paper writes them: exact decimals, and names such as f⁺(x) for long expressions."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Context
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy import Expr
from sympy.core.symbol import Str

from regions.symbolic.conversion import Term, expression

Point = Mapping[Expr, Term]
"""Values for symbols, or for names of symbols."""


class Unsupported(ValueError):
    """The fact lies outside what the ledger can decide."""


class Named(Expr):  # type: ignore[misc]
    """An expression that is shown by its name. The arguments are name, value, shown arguments."""

    is_commutative = True

    def _eval_derivative(self, variable: sympy.Symbol) -> Expr:
        return unfolded(self).diff(variable)

    def _latex(self, printer: Any) -> str:
        name, _, *shown = self.args
        arguments = ", ".join(printer._print(argument) for argument in shown)
        return rf"{name.name}\left({arguments}\right)" if shown else str(name.name)


def named(name: str, value: Term, *shown: Term) -> Expr:
    """`value`, shown as the LaTeX `name` with `shown` in brackets after it."""
    return Named(Str(name), expression(value), *map(expression, shown))


def unfolded(term: Term) -> Expr:
    """The term with each name replaced by its value.

    The prover knows a variable by its name alone, and SymPy simplifies by a symbol's assumptions
    whatever the domain is. So only plain symbols are allowed.
    """
    return _unfolded(expression(term))


@lru_cache(maxsize=8192)
def _unfolded(term: Expr) -> Expr:
    for symbol in term.free_symbols:
        if symbol != sympy.Symbol(symbol.name):
            raise Unsupported(f"${latex(symbol)}$ is not a plain symbol")
    return term.replace(Named, lambda _name, value, *_shown: value)


def number(text: str) -> Expr:
    """The exact value of "0.19" or "10/3"."""
    return expression(Fraction(text))


def value_at(term: Term, point: Point) -> Expr:
    return unfolded(term).xreplace({unfolded(v): expression(value) for v, value in point.items()})


def latex(term: Term) -> str:
    return _latex(expression(term))


@lru_cache(maxsize=4096)
def _latex(term: Expr) -> str:
    return str(sympy.latex(term, order="rev-grlex"))


def value_text(value: Term) -> str:
    """LaTeX for a value. A long fraction is written as a decimal, or has one after it."""
    if not (exact := expression(value)).is_Rational or exact.q <= 100:
        return latex(exact)
    decimal = Context(prec=6).divide(int(exact.p), int(exact.q))
    if expression(Fraction(decimal)) == exact:
        return f"{decimal:f}"
    return rf"{latex(exact)} \approx {decimal:f}"


def point_text(point: Point) -> str:
    return ", ".join(f"${latex(v)} = {value_text(point[v])}$" for v in sorted(point, key=latex))
