"""The box rule: tensor Bernstein coefficients, less a multiple of a constraint."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product
from math import comb, prod
from operator import mul
from typing import NamedTuple

from regions.algebra.inequality import Inequality, value_name
from regions.algebra.polytope import HalfSpace, Point, Polytope, over_common_denominator
from verify.prover.outcome import Tree
from verify.prover.spans import Monomials, Rows, Span

Constraints = list[tuple[int, HalfSpace]]
"""Half-spaces, each with its index among the inequality's constraints."""


class Expansion(NamedTuple):
    """A polynomial's coefficients, over `denominator`, up to a degree in each variable."""

    degrees: tuple[int, ...]
    coefficients: list[int]
    denominator: int

    @property
    def terms(self) -> dict[tuple[int, ...], int]:
        exponents = product(*(range(degree + 1) for degree in self.degrees))
        return {e: c for e, c in zip(exponents, self.coefficients, strict=True) if c}

    @property
    def degree(self) -> int:
        return max(map(sum, self.terms), default=0)

    @property
    def simplex_size(self) -> int:
        """The number of its Bernstein coefficients on a simplex."""
        return comb(self.degree + len(self.degrees), len(self.degrees))

    def at(self, point: Point) -> Fraction:
        pairs = list(zip(point, self.degrees, strict=True))
        rows = [
            [tuple([x.numerator**k * x.denominator ** (d - k) for k in range(d + 1)])]
            for x, d in pairs
        ]
        (value,) = contract(self.coefficients, rows)
        return Fraction(value, self.denominator * prod(x.denominator**d for x, d in pairs))


class Cell(NamedTuple):
    """A box on which each function is one piece, and the polynomial with those put in.

    `cutting` are the constraints that cut the box, and `polytope` is what they leave of it.
    """

    expansion: Expansion
    spans: tuple[Span, ...]
    cutting: Constraints
    polytope: Polytope


def functions_of(inequality: Inequality) -> list[list[str]]:
    """The names of each variable's functions. Of several, only those that the polynomial holds."""
    held = inequality.polynomial.variables
    return [
        [name for name in carried if len(carried) == 1 or value_name(variable, name) in held]
        for variable in inequality.box
        for carried in [inequality.functions.get(variable, {})]
    ]


def contract(values: Sequence[int], matrices: Sequence[Rows]) -> list[int]:
    """Apply a matrix along each of the last axes, which vary fastest, and make those the first."""
    for rows in reversed(matrices):
        fibres = [f if any(f) else None for f in zip(*[iter(values)] * len(rows[0]), strict=True)]
        values = [sum(map(mul, row, fibre)) if fibre else 0 for row in rows for fibre in fibres]
    return list(values)


class Tensor:
    """An inequality's polynomial, times `scale`, as integers indexed by a monomial per variable."""

    def __init__(self, inequality: Inequality, functions: Sequence[Sequence[str]]) -> None:
        terms = inequality.polynomial.terms
        names = [
            (variable, *([value_name(variable, f) for f in carried] or [""]))
            for variable, carried in zip(inequality.box, functions, strict=True)
        ]
        if unknown := inequality.polynomial.variables.difference(*names):
            raise ValueError(f"no interval is given for {', '.join(sorted(unknown))}")
        keys = [tuple([tuple(map(term.count, own)) for own in names]) for term in terms]
        self.monomials: list[Monomials] = []
        for axis, own in enumerate(names):
            affine = [(m, *[0] * (len(own) - 1)) for m in (0, 1)]
            self.monomials.append((*affine, *sorted({key[axis] for key in keys} - {*affine})))
        numerators, self.scale = over_common_denominator(terms.values())
        entries = dict(zip(keys, numerators, strict=True))
        self.entries = [entries.get(key, 0) for key in product(*self.monomials)]
        self._partial: dict[tuple[Span, ...], Sequence[int]] = {(): self.entries}

    def on_cell(self, spans: tuple[Span, ...]) -> Expansion:
        """The polynomial with each span's only pieces put in."""
        powers = [span.powers(m) for span, m in zip(spans, self.monomials, strict=True)]
        # Cells that agree in their last sides share that part of the work.
        for axis in range(len(spans) - 1, 0, -1):
            if spans[axis:] not in self._partial:
                done = self._partial[spans[axis + 1 :]]
                self._partial[spans[axis:]] = contract(done, [powers[axis][0]])
        return Expansion(
            tuple(len(rows) - 1 for rows, _ in powers),
            contract(self._partial[spans[1:]], [rows for rows, _ in powers[:1]]),
            self.scale * prod(scale for _, scale in powers),
        )

    def box_leaf(
        self, spans: Sequence[Span], cutting: Iterable[tuple[int, HalfSpace]]
    ) -> Tree | None:
        """A leaf that proves the box, using at most one of the constraints that cut it."""
        controls = [span.controls(m) for span, m in zip(spans, self.monomials, strict=True)]
        coefficients = contract(self.entries, controls)
        if min(coefficients) >= 0:
            return "box"
        for index, half_space in cutting:
            multiplier = short_multiplier(coefficients, _heights(half_space, controls))
            if multiplier is not None:
                return ["box", [index, str(multiplier * half_space.scale / self.scale)]]
        return None


def _heights(half_space: HalfSpace, controls: Sequence[Rows]) -> list[int]:
    """The Bernstein coefficients of an affine form, at the scales of the controls."""
    heights, scales = [half_space.form[0]], [1]
    for slope, rows in zip(half_space.form[1:], controls, strict=True):
        ends = [(row[0], slope * row[1]) for row in rows]
        heights = [h * w + s * x for h, s in zip(heights, scales, strict=True) for w, x in ends]
        scales = [s * w for s in scales for w, _ in ends]
    return heights


def short_multiplier(
    coefficients: Sequence[int], heights: list[int], scales: tuple[int, int] = (1, 1)
) -> Fraction | None:
    """A short λ ≥ 0 with a·g − λ·b·h ≥ 0 at every coefficient g and height h, if there is one.

    The `scales` are a and b.
    """
    low, high = (0, 1), (1, 0)
    for g, h in zip(coefficients, heights, strict=True):
        if g < 0:
            if h >= 0:
                return None
            if g * low[1] < h * low[0]:
                low = (-g, -h)
        elif h > 0 and g * high[1] < h * high[0]:
            high = (g, h)
    if low[0] * high[1] > high[0] * low[1]:
        return None
    low, high = ((g * scales[0], h * scales[1]) for g, h in (low, high))
    for digits in range(13):
        numerator = -(-low[0] * 10**digits // low[1])
        if numerator * high[1] <= high[0] * 10**digits:
            return Fraction(numerator, 10**digits)
    return Fraction(*low)


def cutting_constraints(spans: Sequence[Span], constraints: Constraints) -> Constraints | None:
    """The constraints that the box's closure does not meet throughout; None if one empties it."""
    common = prod([span.denominator for span in spans])
    cutting = []
    for constraint in constraints:
        form, strict, _ = constraint[1]
        least = greatest = form[0] * common
        attained = not strict
        for slope, span in zip(form[1:], spans, strict=True):
            if slope:
                factor, rising = slope * (common // span.denominator), slope > 0
                least += factor * (span.low if rising else span.high)
                greatest += factor * (span.high if rising else span.low)
                attained &= span.interval.high_closed if rising else span.interval.low_closed
        if greatest < 0 or (greatest == 0 and not attained):
            return None
        if least < 0 or (least == 0 and strict):
            cutting.append(constraint)
    return cutting
