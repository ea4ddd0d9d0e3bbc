"""What can be learned of a formula from its values. None of it is a proof."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import Context
from fractions import Fraction
from functools import cache
from itertools import pairwise

from regions import limits
from regions.algebra.piecewise import Interval
from regions.algebra.roots import PLACES, Irrational
from regions.clock import check_time
from regions.display import number_text, shortest_decimal
from regions.errors import InputError
from regions.formulas.expansion import Parameters
from regions.formulas.tree import Tree, nodes

Function = Callable[[Fraction], Fraction]
Bracket = tuple[Fraction, Fraction, Fraction]
"""Three points in order, of which the middle one has the greatest or the least value."""

GRID = 100
BESIDE = Fraction(1, 10**30)
"""The value so near to an open end is taken for the limit."""


class Budget:
    """The work that one function may take, so that no formula takes long to read."""

    def __init__(self) -> None:
        self._steps = 0

    def spend(self, steps: int) -> None:
        check_time()
        self._steps += steps
        if self._steps > limits.FUNCTION_STEPS:
            raise InputError(
                f"working out the function is past the limit of {limits.FUNCTION_STEPS} steps"
            )


def size(tree: Tree) -> int:
    return sum(1 for _ in nodes(tree))


def sampled(tree: Tree, parameters: Parameters, budget: Budget) -> Function:
    """The formula as a function of x, whose errors give the x."""
    from regions.formulas.numeric import evaluate  # mpmath is slow to import.

    steps, names = size(tree), dict(parameters)

    @cache
    def value(x: Fraction) -> Fraction:
        budget.spend(steps)
        try:
            return evaluate(tree, names | {"x": x})
        except InputError as error:
            raise InputError(f"{error} at x = {short_text(x)}") from None

    return value


def short_text(value: Fraction) -> str:
    """The number itself, or else nine of its digits."""
    if not isinstance(value, Irrational) and len(text := number_text(value)) <= 12:
        return text
    text = f"{Context(prec=9).divide(value.numerator, value.denominator).normalize(Context()):g}"
    return text if Fraction(text) == value else f"about {text}"


def grid(interval: Interval) -> list[Fraction]:
    """Points strictly inside, from end to end, and mostly short decimals."""
    low, width = interval.low, interval.high - interval.low
    steps = (low + width * Fraction(2 * k + 1, 2 * GRID) for k in range(GRID))
    inner = [shortest_decimal(a, b) for a, b in pairwise(steps)]
    return [low + width * BESIDE, *dict.fromkeys(inner), interval.high - width * BESIDE]


def _evaluated(f: Function, points: Iterable[Fraction]) -> list[Fraction]:
    """The points in order. f meets the simplest first, so that an error has a short x."""
    distinct = sorted(set(points))
    for x in sorted(distinct, key=lambda x: x.denominator):
        f(x)
    return distinct


def zeros(f: Function, interval: Interval) -> list[Fraction]:
    """The places strictly inside where f is seen to change its sign, or to touch 0."""
    points = _evaluated(f, grid(interval))
    signed = [(k, x) for k, x in enumerate(points) if f(x)]
    found = []
    for (i, a), (j, b) in pairwise(signed):
        if j == i + 2:
            found.append(points[i + 1])
        elif f(a) * f(b) < 0:
            found.append(_bisected(f, a, b))
    return found


def _bisected(f: Function, low: Fraction, high: Fraction) -> Fraction:
    rising = f(low) < 0
    while (high - low) * 10 ** (PLACES + 20) > 1:
        middle = (low + high) / 2
        low, high = (middle, high) if (f(middle) < 0) == rising else (low, middle)
    simple = low.limit_denominator(10**20)
    return simple if abs(simple - low) * 10**PLACES < 1 else Irrational(round(low, PLACES))


def turns(f: Function, points: Iterable[Fraction]) -> list[Bracket]:
    """The local maxima and minima that show at these points."""
    slopes = [(a, b) for a, b in pairwise(_evaluated(f, points)) if f(a) != f(b)]
    return [(a, b, d) for (a, b), (c, d) in pairwise(slopes) if (f(a) < f(b)) != (f(c) < f(d))]


def turning_point(f: Function, bracket: Bracket) -> Fraction:
    """The extreme in the bracket, to 12 more digits."""
    low, best, high = bracket
    extreme = max if f(best) > f(low) else min
    for _ in range(40):
        five = [low, (low + best) / 2, best, (best + high) / 2, high]
        k = extreme((2, 1, 3), key=lambda k: f(five[k]))
        low, best, high = five[k - 1 : k + 2]
    return best


def end_value(f: Function, end: Fraction, other_end: Fraction) -> Fraction:
    """The limit of f at one end of an interval."""
    if not isinstance(end, Irrational):
        with suppress(InputError):
            return f(end)
    return f(end + (other_end - end) * BESIDE)
