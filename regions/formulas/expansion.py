"""The polynomial that a syntax tree means, found within the limits.

An expansion keeps its polynomial and its text in the grammar of certificates side by side.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from regions import limits
from regions.algebra.formula import Formula, maximum_name, quotient, reciprocal_name
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import Irrational
from regions.errors import InputError, quoted
from regions.formulas.printer import ARITHMETIC, KEPT_BRACKETS, Binding, Printed, Printer
from regions.formulas.scope import Scope
from regions.formulas.tree import Cases, Name, Number, Tree, fold
from regions.limits import within_digits

Parameters = Mapping[str, Fraction]
_write = Printer(ARITHMETIC | KEPT_BRACKETS).apply


class Inexact(InputError):
    """The formula means something, but no polynomial that can be held exactly."""


def expand(tree: Tree, parameters: Parameters | Scope, *, nested: bool = False) -> Formula:
    """Any name that is no parameter is a variable. `min` and `max` take affine terms.

    With `nested`, they take any terms, also earlier maxima, as in min(1, max(0, x)). Neither
    `Formula.evaluate` nor a certificate takes such a formula.
    """
    scope = parameters if isinstance(parameters, Scope) else Scope(parameters)
    expander = _Expander(scope, nested)
    whole = fold(scope.unfolded(tree), expander.leaf, expander.apply)
    if expander.extrema > limits.MAXIMA:
        raise InputError(f"the formula is past the limit of {limits.MAXIMA} min and max")
    return Formula(whole.text, whole.polynomial, tuple(expander.maxima))


@dataclass(frozen=True)
class _Expanded:
    """A `min` or `max` also has its name as `extremum`, and its `arguments`."""

    printed: Printed
    polynomial: Polynomial
    extremum: str = ""
    arguments: tuple[_Expanded, ...] = ()

    def __post_init__(self) -> None:
        if len(self.text) > limits.WRITTEN_OUT_LENGTH:
            raise InputError(
                "with its numbers written out, the formula is past the limit of "
                f"{limits.WRITTEN_OUT_LENGTH} characters"
            )
        if self.polynomial.degree > limits.DEGREE:
            raise Inexact(f"the degree is past the limit of {limits.DEGREE}")
        if len(self.polynomial.terms) > limits.TERMS:
            raise InputError(f"the expanded formula is past the limit of {limits.TERMS} terms")
        for coefficient in self.polynomial.terms.values():
            within_digits(coefficient)

    @property
    def text(self) -> str:
        return self.printed.text

    @property
    def holds_extremum(self) -> bool:
        return "max(" in self.text or "min(" in self.text

    @property
    def value(self) -> Fraction | None:
        """The number that this is, if it is one."""
        constant = self.polynomial.degree == 0 and not self.holds_extremum
        return self.polynomial.coefficient() if constant else None


def _constant(value: Fraction) -> _Expanded:
    unsigned = Binding.ATOM if value.denominator == 1 else Binding.PRODUCT
    printed = Printed(str(within_digits(value)), Binding.SUM if value < 0 else unsigned)
    return _Expanded(printed, Polynomial.of(value))


def _negate(a: _Expanded) -> _Expanded:
    return _Expanded(_write("negative", a.printed), -a.polynomial)


class _Expander:
    """Operations that share one budget, so that no formula takes long to expand."""

    def __init__(self, scope: Scope, nested: bool) -> None:
        self.scope, self.parameters, self.nested = scope, scope.values, nested
        self.maxima: list[tuple[Polynomial, ...]] = []
        self.steps = self.extrema = 0

    def leaf(self, tree: Number | Name | Cases) -> _Expanded:
        if isinstance(tree, Cases):
            raise Inexact("cases are allowed only in a scheme's functions")
        if isinstance(tree, Number):
            return _constant(tree.value)
        if isinstance(value := self.parameters.get(tree.name), Irrational):
            raise Inexact(f"the parameter {tree.name} = {value} is not given as a rational number")
        if tree.name in self.parameters:
            return _constant(self.parameters[tree.name])
        return _Expanded(Printed(tree.name), Polynomial.variable(tree.name))

    def apply(self, operator: str, *operands: _Expanded) -> _Expanded:
        match operator, operands:
            case "()", [a]:
                return replace(a, printed=_write("()", a.printed))
            case "negative", [a]:
                return _negate(a)
            case "+" | "-", [a, b]:
                return self.add(a, operator, b)
            case "*", [a, b]:
                return self.multiply(a, b)
            case "/", [a, b]:
                return self.divide(a, b)
            case "^", [a, b]:
                return self.power(a, b)
            case "abs", [a]:
                return self.extremum("max", (a, _negate(a)))
            case "min" | "max", _:
                return self.extremum(operator, operands)
        raise Inexact(f"{quoted(operator)} gives no polynomial with rational coefficients")

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > limits.EXPANSION_STEPS:
            raise InputError(
                f"expanding the formula is past the limit of {limits.EXPANSION_STEPS} steps"
            )

    def add(self, a: _Expanded, sign: str, b: _Expanded) -> _Expanded:
        self.spend(len(a.polynomial.terms) + len(b.polynomial.terms))
        total = a.polynomial + b.polynomial if sign == "+" else a.polynomial - b.polynomial
        return _Expanded(_write(sign, a.printed, b.printed), total)

    def multiply(self, a: _Expanded, b: _Expanded) -> _Expanded:
        self.spend(len(a.polynomial.terms) * len(b.polynomial.terms))
        return _Expanded(_write("*", a.printed, b.printed), a.polynomial * b.polynomial)

    def divide(self, a: _Expanded, b: _Expanded) -> _Expanded:
        if b.value is None:
            return self.divide_by_parameters(a, b)
        if b.value == 0:
            raise InputError("division by zero")
        self.spend(len(a.polynomial.terms))
        return _Expanded(_write("/", a.printed, b.printed), a.polynomial / b.value)

    def divide_by_parameters(self, a: _Expanded, b: _Expanded) -> _Expanded:
        scope = self.scope
        above, below = quotient(b.polynomial, scope.divisors)
        if b.holds_extremum or not above.variables <= scope.box.keys():
            raise Inexact(f"dividing by {b.text[:60]} gives no polynomial")
        if above.evaluate(scope.centre) < 0:
            above, below = -above, -below
        if above != b.polynomial:  # A certificate divides only by what it lists.
            parts = (_Expanded(Printed(str(f), Binding.SUM), f) for f in (below, above))
            return self.divide(self.multiply(a, next(parts)), next(parts))
        if above not in scope.divisors:
            scope.divisors.append(above)
        reciprocal = Polynomial.variable(reciprocal_name(above))
        return _Expanded(_write("/", a.printed, b.printed), a.polynomial * reciprocal)

    def power(self, base: _Expanded, exponent: _Expanded) -> _Expanded:
        n, number = exponent.value, base.value
        if n and n < 0 and number is None and base.polynomial.variables <= self.scope.box.keys():
            return self.divide(_constant(Fraction(1)), self.power(base, _constant(-n)))
        if n is None or n.denominator != 1 or (n < 0 and number is None):
            raise Inexact(f"the exponent {exponent.text[:60]} gives no polynomial")
        if number is not None:
            if abs(n) > 4 * limits.DIGITS or abs(n) * _size(number) > 4 * limits.DIGITS:
                raise InputError(f"a power is past the limit of {limits.DIGITS} digits")
            if number == 0 and n < 0:
                raise InputError("division by zero")
            return _constant(number ** int(n))
        if n * max(1, base.polynomial.degree) > limits.DEGREE:
            raise Inexact(f"the degree is past the limit of {limits.DEGREE}")
        result = _constant(Fraction(1))
        for _ in range(int(n)):
            result = self.multiply(result, base)
        return _Expanded(_write("^", base.printed, Printed(str(n))), result.polynomial)

    def extremum(self, name: str, operands: tuple[_Expanded, ...]) -> _Expanded:
        arguments: list[_Expanded] = []
        for operand in operands:  # max(a, max(b, c)) = max(a, b, c)
            if operand.extremum == name:
                self.extrema -= 1
                if not self.nested:
                    self.maxima.pop()
            arguments += operand.arguments if operand.extremum == name else [operand]
        values = [a.value for a in arguments if a.value is not None]
        if len(values) == len(arguments):
            return _constant(max(values) if name == "max" else min(values))
        if not self.nested and any(argument.polynomial.degree > 1 for argument in arguments):
            raise InputError(f"{name} takes only affine terms, such as 1 - x")
        if not self.nested and any(argument.holds_extremum for argument in arguments):
            raise InputError(f"the terms of {name} cannot hold another min or max here")
        if len(arguments) > limits.MAXIMUM_TERMS:
            raise InputError(f"{name} is past the limit of {limits.MAXIMUM_TERMS} terms")
        self.extrema += 1
        # min(a, b) = −max(−a, −b)
        sign = 1 if name == "max" else -1
        polynomial = sign * Polynomial.variable(maximum_name(len(self.maxima)))
        self.maxima.append(tuple(sign * argument.polynomial for argument in arguments))
        printed = _write(name, *(argument.printed for argument in arguments))
        return _Expanded(printed, polynomial, name, tuple(arguments))


def _size(number: Fraction) -> int:
    """The binary digits that each further factor adds at least. A decimal digit is under 4."""
    return max(abs(number.numerator), number.denominator).bit_length() - 1
