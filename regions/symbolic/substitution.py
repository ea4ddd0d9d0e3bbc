"""SymPy's `xreplace`, for tables with tens of thousands of formulas that share their parts."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cmp_to_key, lru_cache, reduce
from operator import add, mul
from typing import Any

from sympy import Add, Basic, Expr, Mul

_CANONICAL = cmp_to_key(Basic.compare)


def substituted(term: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """The term with `values` for all its symbols."""
    if term.is_Atom:
        return values[term] if term.is_Symbol else term
    operands = [
        values[part] if part.is_Symbol else part if part.is_Atom else substituted(part, values)
        for part in term.args
    ]
    return _applied(term.func, *operands)


@lru_cache(maxsize=2**17)
def _applied(operation: Any, *operands: Expr) -> Expr:
    """Most of SymPy's time goes on looking for like terms. With none, it only sorts the others."""
    if operation is Add or operation is Mul:
        parts = [part for operand in operands for part in operation.make_args(operand)]
        others = sorted((part for part in parts if not part.is_Number), key=_CANONICAL)
        if len({_kind(part) for part in others}) == len(others) > (operation is Mul):
            numbers = [part for part in parts if part.is_Number] or [operation.identity]
            number = reduce(add if operation is Add else mul, numbers)
            if number is operation.identity:
                return operation._from_args(others, is_commutative=True)
            if number.p:
                return operation._from_args([number, *others], is_commutative=True)
    return operation(*operands)


def _kind(part: Expr) -> object:
    """What like terms and like factors share: x, for x, 2x and x²."""
    if part.is_Mul and part.args[0].is_Number:
        return _kind(part.args[1]) if len(part.args) == 2 else part.args[1:]
    return part.args if part.is_Mul else part.base if part.is_Pow else part
