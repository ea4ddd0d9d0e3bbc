"""The grid of a sweep, from ranges such as 0.15:0.25 or 0:1:4."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from math import prod

from pivotproof.api.load import Number
from regions.errors import InputError, at, quoted
from regions.formulas.exact import exact_number
from regions.formulas.notation import plain_name
from regions.spelling import find_name, suggestion
from verify.factor.sweep import Grid

Range = str | Sequence[Number]

STEPS = 10
MOST_POINTS = 10_000
LARGEST = 10**9


def read_grid(vary: Mapping[str, Range], known: Collection[str], fixed: Collection[str]) -> Grid:
    """`known` are the scheme's parameters, and `fixed` those that the caller sets."""
    if not isinstance(vary, Mapping) or len(vary) not in (1, 2):
        raise InputError("vary: give one or two parameters, each with a range such as 0.15:0.25")
    taken: set[str] = set()
    for key in (*fixed, *vary):
        if (name := _parameter(key, known)) in taken:
            raise InputError(f"the parameter {quoted(name)} is set or varied twice")
        taken.add(name)
    grid = {}
    for key, written in vary.items():
        with at(f"vary {key}"):
            grid[_parameter(key, known)] = _values(written)
    if (count := prod(map(len, grid.values()))) > MOST_POINTS:
        raise InputError(f"vary: {count:,} points are past the limit of {MOST_POINTS:,}")
    return grid


def _parameter(key: object, known: Collection[str]) -> str:
    if name := find_name(plain_name(str(key)), known):
        return name
    advice = suggestion(str(key), known) if known else "the scheme has no [parameters]"
    raise InputError(f"unknown parameter {quoted(key)}; {advice}")


def _values(written: Range) -> tuple[Fraction, ...]:
    parts = written.split(":") if isinstance(written, str) else written
    if not isinstance(parts, list | tuple) or len(parts) not in (2, 3):
        raise InputError("expected LOW:HIGH or LOW:HIGH:STEPS, such as 0.15:0.25 or 0:1:4")
    low, high = sorted(exact_number(end, "an end of the range") for end in parts[:2])
    steps = exact_number(parts[2], "steps") if len(parts) == 3 else Fraction(STEPS)
    if low == high:
        raise InputError("the two ends are equal; --set gives a parameter one value")
    if steps.denominator != 1 or not 1 <= steps < MOST_POINTS:
        raise InputError(
            f"the third number counts the steps: a whole number from 1 to {MOST_POINTS - 1:,}"
        )
    # The plot is drawn with floats, which must tell the values apart.
    size, step = max(-low, high, Fraction(1)), (high - low) / steps
    if size > LARGEST or step * LARGEST < size:
        raise InputError("the ends must lie within ±1e9, and a step be at least 1e-9 of their size")
    return tuple(low + k * step for k in range(int(steps) + 1))
