"""Ranges of parameters, such as 0.15:0.25: the intervals of `over`, and the grid of a sweep."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from math import prod
from typing import TypeVar

from pivotproof.api.load import Number, range_ends
from regions.algebra.piecewise import Interval
from regions.errors import InputError, at, quoted
from regions.formulas.exact import exact_number
from regions.formulas.notation import plain_name
from regions.spelling import find_name, suggestion

Range = str | Sequence[Number]
Read = TypeVar("Read")

MOST_FREE = 3
STEPS = 10
MOST_POINTS = 10_000
LARGEST = 10**9


def read_ranges(
    over: Mapping[str, Range], known: Collection[str], fixed: Collection[str]
) -> dict[str, Interval]:
    """`known` are the scheme's parameters, and `fixed` those that the caller sets."""
    if not isinstance(over, Mapping) or not 1 <= len(over) <= MOST_FREE:
        raise InputError(
            f"over: give 1 to {MOST_FREE} parameters, each with a range such as 0.1:0.2"
        )
    ranges = _by_name(over, known, fixed, "over", _interval)
    return {name: ranges[name] for name in known if name in ranges}


def read_grid(
    vary: Mapping[str, Range], known: Collection[str], fixed: Collection[str]
) -> dict[str, tuple[Fraction, ...]]:
    if not isinstance(vary, Mapping) or len(vary) not in (1, 2):
        raise InputError("vary: give one or two parameters, each with a range such as 0.15:0.25")
    grid = _by_name(vary, known, fixed, "vary", _values)
    if (count := prod(map(len, grid.values()))) > MOST_POINTS:
        raise InputError(f"vary: {count:,} points are past the limit of {MOST_POINTS:,}")
    return grid


def _by_name(
    ranges: Mapping[str, Range],
    known: Collection[str],
    fixed: Collection[str],
    argument: str,
    read: Callable[[Range], Read],
) -> dict[str, Read]:
    taken: set[str] = set()
    for key in (*fixed, *ranges):
        if (name := parameter_named(key, known)) in taken:
            raise InputError(f"the parameter {quoted(name)} is set or varied twice")
        taken.add(name)
    found = {}
    for key, written in ranges.items():
        with at(f"{argument} {key}"):
            found[parameter_named(key, known)] = read(written)
    return found


def parameter_named(key: object, known: Collection[str]) -> str:
    if name := find_name(plain_name(str(key)), known):
        return name
    advice = suggestion(str(key), known) if known else "the scheme has no [parameters]"
    raise InputError(f"unknown parameter {quoted(key)}; {advice}")


def _interval(written: Range) -> Interval:
    if isinstance(written, str) and re.fullmatch(r"\s*(\(.*,.*[])]|\[.*,.*\))\s*", written):
        raise InputError("a range holds both its ends; write it as LOW:HIGH")
    ends = range_ends(written) if isinstance(written, str) else written
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise InputError("expected LOW:HIGH, such as 0.04:0.19 or 1/10:3/5")
    low, high = (exact_number(end, "an end of the range") for end in ends)
    if low > high:
        raise InputError(f"the range is empty, since {ends[0]} is above {ends[1]}; swap the ends")
    return Interval(low, high)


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
