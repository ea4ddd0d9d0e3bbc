"""Families: schemes in which some parameters are left free, each on an interval."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from regions.algebra.formula import Condition, Formula, quotient
from regions.algebra.piecewise import Interval, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Model
from regions.claim.scheme import Scheme
from regions.display import number_text


class Choice(NamedTuple):
    """A breakpoint that may move. The condition is affine in x and the free parameters."""

    condition: Condition
    then: Branching
    otherwise: Branching


Branching: TypeAlias = Piecewise | Formula | Choice
"""A function of x, in the three forms of docs/certificates.md."""
Values = Mapping[str, Fraction]


class Leaf(NamedTuple):
    """A function where the `conditions` hold. The `label` has y or n for each choice above it."""

    label: str
    conditions: tuple[Condition, ...]
    function: Piecewise | Formula


def leaves(function: Branching) -> Iterator[Leaf]:
    if not isinstance(function, Choice):
        yield Leaf("", (), function)
        return
    condition, then, otherwise = function
    for answer, met, part in ("y", condition, then), ("n", condition.negation, otherwise):
        for label, conditions, leaf in leaves(part):
            yield Leaf(answer + label, (met, *conditions), leaf)


def constant(value: Fraction) -> Formula:
    return Formula(str(value), Polynomial.of(value))


@dataclass(frozen=True)
class Family:
    """The claim that `functions` pass at `alpha`, for all values of the free parameters.

    `ranges` has those by name, and `box` in the same order by symbol. A symbol is the name, unless
    a certificate gives that another meaning. The formulas are in the symbols, and may divide by the
    `denominators`. The parameters that are `kept` do not move. `member` gives the scheme at some
    values, by name.
    """

    scheme: Scheme
    model: Model
    functions: Mapping[str, Branching]
    alpha: Formula
    ranges: Mapping[str, Interval] = field(default_factory=dict)
    box: Mapping[str, Interval] = field(default_factory=dict)
    denominators: tuple[Polynomial, ...] = ()
    kept: Values = field(default_factory=dict)
    member: Callable[[Values], Scheme] | None = field(default=None, compare=False, repr=False)

    @staticmethod
    def of(subject: Scheme | Family, alpha: Fraction = Fraction(1)) -> Family:
        """A scheme is a family with no free parameter."""
        if isinstance(subject, Family):
            return subject
        return Family(subject, subject.model, subject.functions, constant(alpha))

    def at(self, values: Values) -> Scheme:
        return self.member(values) if self.member else self.scheme

    def values(self, point: tuple[Fraction, ...]) -> dict[str, Fraction]:
        """The parameters by name, from a point whose first coordinates they are."""
        return dict(zip(self.ranges, point, strict=False))

    @property
    def factor(self) -> Fraction | str:
        """α as a number, or as the text of a formula."""
        polynomial = self.alpha.polynomial
        return self.by_names(self.alpha.text) if polynomial.variables else polynomial.coefficient()

    @property
    def factor_text(self) -> str:
        return factor if isinstance(factor := self.factor, str) else number_text(factor)

    def by_names(self, formula: str) -> str:
        """With each symbol's name in its place."""
        names = dict(zip(self.box, self.ranges, strict=True))
        return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), formula)

    def alpha_at(self, values: Values) -> Fraction:
        point = {symbol: values[name] for name, symbol in zip(self.ranges, self.box, strict=True)}
        above, below = quotient(self.alpha.polynomial, self.denominators)
        return above.evaluate(point) / below.evaluate(point)

    def key(self, key: str) -> str:
        """An obligation's key in the format of this family's statement."""
        return key if self.box else self.model.analysis.key(key)

    @property
    def quantifier(self) -> str:
        ranges = (f"{name} in {range_text(on)}" for name, on in self.ranges.items())
        return f"for all {' and '.join(ranges)}"


def range_text(on: Interval) -> str:
    return f"[{number_text(on.low)}, {number_text(on.high)}]"


def values_text(values: Values) -> str:
    return ", ".join(f"{name} = {number_text(value)}" for name, value in values.items())
