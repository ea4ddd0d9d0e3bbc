"""The value of a syntax tree at a point: exact while that is possible, and then by mpmath."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cmp_to_key
from typing import Any

from mpmath import MPContext, libmp

from regions import limits
from regions.algebra.roots import Irrational
from regions.errors import InputError
from regions.formulas.tree import RELATIONS, Cases, Name, Number, Tree, fold, holds

_mp = MPContext()  # The caller's own precision stays as it is.
_mp.dps = 120
_NOISE_BITS = 300
"""A result so many binary digits below its operands is what rounding has left of 0."""
_LONG_BITS = 2000
"""Longer fractions are slower than floats."""
_ARGUMENT_BITS = 200
"""The time that exp and sin take grows with the digits before the point."""

Value = Any
"""A `Fraction`, which is exact, or an `mpf`."""


def evaluate(tree: Tree, names: Mapping[str, Fraction], digits: int = 50) -> Fraction:
    """The exact value, or else so many significant digits. Raises InputError if there is none."""
    value = _value(tree, names)
    if isinstance(value, Fraction):
        return value
    if _mp.mag(value) > 3 * limits.DIGITS:
        raise InputError("the value is too large")
    if _mp.mag(value) < -3 * limits.DIGITS:
        return Fraction(0)
    return Fraction(libmp.to_str(value._mpf_, digits))


def _value(tree: Tree, names: Mapping[str, Fraction]) -> Value:
    def leaf(tree: Number | Name | Cases) -> Value:
        if isinstance(tree, Number):
            return tree.value
        if isinstance(tree, Name):
            value = names[tree.name]
            return _float(value) if isinstance(value, Irrational) else value
        for condition, formula in tree.branches:
            if holds(condition, lambda side: _value(side, names), _relates):
                return _value(formula, names)
        raise InputError("no condition holds")

    return fold(tree, leaf, _apply)


def _apply(operator: str, *operands: Value) -> Value:
    match operator, operands:
        case "()", [a]:
            return a
        case "negative", [a]:
            return -a
        case "abs", [a]:
            return abs(a)
        case "+" | "-", [a, b]:
            return _sum(a, b if operator == "+" else -b)
        case "*" | "/", [a, b]:
            if operator == "/" and not b:
                raise InputError("division by zero")
            a, b = _alike(a, b)
            return a * b if operator == "*" else a / b
        case "^", [a, b]:
            return _power(a, b)
        case "min" | "max", _:
            return (min if operator == "min" else max)(operands, key=cmp_to_key(_compare))
        case "pi" | "e", []:
            return +getattr(_mp, operator)
    return _function(operator, _float(*operands))


def _sum(a: Value, b: Value) -> Value:
    a, b = _alike(a, b)
    total = a + b
    return total if isinstance(total, Fraction) else _without_noise(total, a)


def _compare(a: Value, b: Value) -> int:
    difference = _sum(a, -b)
    return int(difference > 0) - int(difference < 0)


def _relates(a: Value, relation: str, b: Value) -> bool:
    return _compare(a, b) in RELATIONS[relation]


def _power(base: Value, exponent: Value) -> Value:
    whole = exponent.denominator == 1 if isinstance(exponent, Fraction) else _mp.isint(exponent)
    if not base and exponent < 0:
        raise InputError("division by zero")
    if base < 0 and not whole:
        raise InputError("a root of a negative number")
    exact = whole and isinstance(base, Fraction) and isinstance(exponent, Fraction)
    if exact and abs(exponent) * _bits(base) < _LONG_BITS:
        return base ** int(exponent)
    if _mp.mag(exponent := _float(exponent)) > _ARGUMENT_BITS:
        raise InputError("an exponent is too large")
    return _float(base) ** exponent


def _function(name: str, argument: Value) -> Value:
    if name == "sqrt" and argument < 0:
        raise InputError("a root of a negative number")
    if name == "ln" and argument <= 0:
        raise InputError(f"the logarithm of {'a negative number' if argument else '0'}")
    if name not in ("sqrt", "ln") and _mp.mag(argument) > _ARGUMENT_BITS:
        if name == "tanh":
            return Fraction(1 if argument > 0 else -1)
        if name == "exp" and argument < 0:
            return Fraction(0)
        raise InputError(f"the argument of {name} is too large")
    value = getattr(_mp, name)(argument)
    if name == "ln":
        return _without_noise(value, _mp.one)
    return _without_noise(value, argument) if name in ("sin", "cos") else value


def _without_noise(value: Value, operand: Value) -> Value:
    """So sin(π) is 0, and a root or a comparison is not misled by its sign."""
    return _mp.zero if _mp.mag(value) < _mp.mag(operand) - _NOISE_BITS else value


def _alike(a: Value, b: Value) -> tuple[Value, Value]:
    if isinstance(a, Fraction) and isinstance(b, Fraction) and _bits(a) + _bits(b) < _LONG_BITS:
        return a, b
    return _float(a), _float(b)


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _float(value: Value) -> Value:
    if not isinstance(value, Fraction):
        return value
    return _mp.make_mpf(libmp.from_rational(value.numerator, value.denominator, _mp.prec, "n"))
