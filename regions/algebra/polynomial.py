"""Polynomials with rational coefficients in named variables.

They are plain Python values, so they hash, pickle and cost nothing to import. Products are
computed in integers over one denominator, since a fraction pays for a gcd at every step.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import lcm, prod

Rational = Fraction | int
Monomial = tuple[str, ...]
"""A variable for each factor, sorted: x²y is ("x", "x", "y")."""
_Integral = tuple[dict[Monomial, int], int]
"""A polynomial's numerators, and their denominator."""


class Polynomial:
    """An immutable polynomial.

    >>> x = Polynomial.variable("x")
    >>> print((1 - x) ** 2 / 2)
    1/2 - x + 1/2*x^2
    """

    __slots__ = ("terms",)
    terms: Mapping[Monomial, Fraction]

    def __init__(self, terms: Iterable[tuple[Monomial, Fraction]] = ()) -> None:
        total: dict[Monomial, Fraction] = {}
        for monomial, coefficient in terms:
            total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
        self.terms = {monomial: value for monomial, value in total.items() if value}

    @staticmethod
    def variable(name: str) -> Polynomial:
        return Polynomial([((name,), Fraction(1))])

    @staticmethod
    def of(value: Polynomial | Rational) -> Polynomial:
        """The value as a polynomial. Floats are refused: they are not exact."""
        if isinstance(value, Polynomial):
            return value
        if not isinstance(value, Fraction | int):
            raise TypeError(f"{value!r} is not an exact number")
        return Polynomial([((), Fraction(value))])

    @property
    def degree(self) -> int:
        """The total degree; 0 for every constant."""
        return max(map(len, self.terms), default=0)

    @property
    def variables(self) -> frozenset[str]:
        return frozenset(name for monomial in self.terms for name in monomial)

    def degree_in(self, name: str) -> int:
        return max((monomial.count(name) for monomial in self.terms), default=0)

    @property
    def tensor_size(self) -> int:
        """The number of monomials that have no greater degree in any variable."""
        return prod(self.degree_in(name) + 1 for name in self.variables)

    def coefficient(self, *monomial: str) -> Fraction:
        """`coefficient()` is the constant term, and `coefficient("x", "x")` that of x²."""
        return self.terms.get(tuple(sorted(monomial)), Fraction(0))

    @property
    def coefficients_in_x(self) -> list[Fraction]:
        """Those of 1, x, x², … up to the degree."""
        return [self.terms.get(("x",) * k, Fraction(0)) for k in range(self.degree + 1)]

    def by_powers(self, name: str) -> list[Polynomial]:
        """The coefficients of 1, v, v², … for the variable v, as polynomials in the others."""
        parts: list[list[tuple[Monomial, Fraction]]] = [[] for _ in range(self.degree_in(name) + 1)]
        for monomial, value in self.terms.items():
            parts[monomial.count(name)].append((tuple([v for v in monomial if v != name]), value))
        return [*map(Polynomial, parts)]

    def affine_form(self, variables: Iterable[str]) -> tuple[Fraction, ...]:
        """(c₀, c₁, …) such that this is c₀ + c₁x₁ + …"""
        names = tuple(variables)
        if self.degree > 1 or not self.variables <= set(names):
            raise ValueError(f"{self} is not affine in {', '.join(names)}")
        return (self.coefficient(), *(self.coefficient(name) for name in names))

    def evaluate(self, values: Mapping[str, Rational]) -> Fraction:
        numerators, denominator = self._integral()
        own = {name: values[name] for name in self.variables}
        scale, degree = lcm(*(value.denominator for value in own.values())), self.degree
        scaled = {name: v.numerator * (scale // v.denominator) for name, v in own.items()}
        total = sum(
            prod(map(scaled.__getitem__, monomial), start=c * scale ** (degree - len(monomial)))
            for monomial, c in numerators.items()
        )
        return Fraction(total, denominator * scale**degree)

    def rename(self, names: Mapping[str, str]) -> Polynomial:
        return Polynomial(
            (tuple(sorted(names.get(name, name) for name in monomial)), coefficient)
            for monomial, coefficient in self.terms.items()
        )

    def substitute(self, values: Mapping[str, Polynomial | Rational]) -> Polynomial:
        """Replace the given variables, all at once."""
        numerators, denominator = self._integral()
        factors = {
            name: Polynomial.of(values[name])._integral() for name in self.variables & {*values}
        }
        products: dict[Monomial, _Integral] = {(): ({(): 1}, 1)}
        parts = []
        for monomial, coefficient in numerators.items():
            replaced = tuple([name for name in monomial if name in factors])
            for end, name in enumerate(() if replaced in products else replaced, 1):
                if replaced[:end] not in products:
                    products[replaced[:end]] = _times(products[replaced[: end - 1]], factors[name])
            kept = tuple([name for name in monomial if name not in factors])
            parts.append((kept, coefficient, *products[replaced]))
        common = lcm(*(scale for _, scale in products.values()))
        total: dict[Monomial, int] = {}
        for kept, coefficient, product, scale in parts:
            _add_multiple(total, kept, coefficient * (common // scale), product)
        return _divided(total, denominator * common)

    def _integral(self) -> _Integral:
        scale = lcm(*[value.denominator for value in self.terms.values()])
        return {m: c.numerator * (scale // c.denominator) for m, c in self.terms.items()}, scale

    def __add__(self, other: Polynomial | Rational) -> Polynomial:
        return Polynomial([*self.terms.items(), *Polynomial.of(other).terms.items()])

    __radd__ = __add__

    def __neg__(self) -> Polynomial:
        return Polynomial((monomial, -value) for monomial, value in self.terms.items())

    def __sub__(self, other: Polynomial | Rational) -> Polynomial:
        return self + -other

    def __rsub__(self, other: Rational) -> Polynomial:
        return -self + other

    def __mul__(self, other: Polynomial | Rational) -> Polynomial:
        return _divided(*_times(self._integral(), Polynomial.of(other)._integral()))

    __rmul__ = __mul__

    def __truediv__(self, divisor: Rational) -> Polynomial:
        return self * Fraction(1, divisor)

    def __pow__(self, exponent: int) -> Polynomial:
        if exponent < 0:
            raise ValueError("a negative power is no polynomial")
        return prod([self] * exponent, start=Polynomial.of(1))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __str__(self) -> str:
        """The expanded form, in the grammar of certificates."""
        text = ""
        for monomial in sorted(self.terms, key=lambda m: (len(m), m)):
            value = self.terms[monomial]
            factors = [] if abs(value) == 1 and monomial else [str(abs(value))]
            for name in dict.fromkeys(monomial):
                power = monomial.count(name)
                factors.append(name if power == 1 else f"{name}^{power}")
            plus, minus = (" + ", " - ") if text else ("", "-")
            text += (minus if value < 0 else plus) + "*".join(factors)
        return text or "0"

    @property
    def readable(self) -> str:
        """With the positive terms first, as in b - a."""
        plus = Polynomial(term for term in self.terms.items() if term[1] > 0)
        if not plus.terms or plus == self:
            return str(self)
        return f"{plus} - {str(plus - self).replace(' + ', ' - ')}"

    def __repr__(self) -> str:
        return f"Polynomial({str(self)!r})"


def _add_multiple(
    total: dict[Monomial, int], monomial: Monomial, weight: int, terms: Mapping[Monomial, int]
) -> None:
    for other, coefficient in terms.items():
        key = tuple(sorted(monomial + other)) if monomial and other else monomial or other
        total[key] = total.get(key, 0) + weight * coefficient


def _times(a: _Integral, b: _Integral) -> _Integral:
    total: dict[Monomial, int] = {}
    for monomial, coefficient in a[0].items():
        _add_multiple(total, monomial, coefficient, b[0])
    return total, a[1] * b[1]


def _divided(numerators: Mapping[Monomial, int], denominator: int) -> Polynomial:
    result = Polynomial()
    result.terms = {monomial: Fraction(c, denominator) for monomial, c in numerators.items() if c}
    return result
