"""Lengths such as 2/3 + ε, where ε falls to 0, and the jumps at which such a limit matters."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Any

import sympy
from sympy import Expr
from sympy.core.function import AppliedUndef

from regions import limits
from regions.analyses.protocol import Model
from regions.claim.scheme import Scheme
from regions.claim.signs import function_name
from regions.claim.triangle import Triangle
from regions.symbolic.conversion import expression, fraction, readable

EPSILON = sympy.Symbol("ε", positive=True)
HAIR = Fraction(1, 10 ** (3 * limits.DIGITS))
"""An ε that is far less than the distance between any two numbers that a scheme can hold."""
NEAR = {EPSILON: expression(HAIR)}


def limit(term: Any) -> Any:
    """The value at ε = 0. An unknown such as f⁻(2/3 + ε) stays, and stands for its own limit."""
    return term.xreplace({EPSILON: sympy.S.Zero} | {f: f for f in term.atoms(AppliedUndef)})


def leading(term: Expr) -> Expr:
    """The coefficient of the lowest power of ε, in a rational function of ε."""
    masks = {value: sympy.Dummy() for value in term.atoms(AppliedUndef)}
    parts = sympy.fraction(sympy.cancel(term.xreplace(masks)))
    above, below = (sympy.Poly(part, EPSILON).EC() for part in parts)
    return (above / below).xreplace({mask: value for value, mask in masks.items()})


def directions(size: int) -> list[tuple[int, ...]]:
    """Small whole multiples of ε, one for each length, with the simplest first."""
    steps = product((0, 1, -1, 2, -2), repeat=size)
    return sorted(steps, key=lambda direction: sum(map(abs, direction)))


def jump_notes(
    scheme: Scheme,
    signs: Sequence[str],
    lengths: Sequence[Expr],
    keys: Sequence[str],
    own: Mapping[Expr, Expr],
) -> Iterator[str]:
    """Where one of the functions with these keys jumps at a length, with the `own` parameters."""
    point = [length.xreplace(own) for length in lengths]
    jumps: dict[tuple[int, int], str] = {}
    for (edge, x), side in product(enumerate(point), (-1, 1)):
        carried = [key for key in scheme.keys_of(signs[edge]).values() if key in keys]
        if x.is_Rational and (jump := _jump(scheme, carried, lengths[edge], fraction(x), side)):
            jumps[edge, side] = f"With {scheme.parameter_values}, {jump}" if own else jump
    # The other lengths may have to move too, but should cross no jump if they need not.
    ways = _ways(scheme.model, signs, point) if jumps else []
    ways.sort(key=lambda way: sum(way[edge] * side > 0 for edge, side in jumps))
    for jump in dict.fromkeys(jumps.values()):  # Two edges may sit on the same jump.
        places = [place for place, text in jumps.items() if text == jump]
        for way in ways:
            if any(way[edge] * side > 0 for edge, side in places):
                moved = [x + step * EPSILON for x, step in zip(lengths, way, strict=True)]
                yield f"{jump} For that limit, take the lengths {lengths_text(moved)}."
                break
        else:
            yield jump


def _jump(scheme: Scheme, keys: Sequence[str], length: Expr, x: Fraction, side: int) -> str:
    """In words, if one of these functions has another limit at x from this side than its value."""
    found = {}
    for key in keys if 0 <= x + side * HAIR <= 1 else ():
        function = scheme.functions[key]
        if (beside := function.piece_at(x + side * HAIR)(x)) != function(x):
            found[function_name(scheme.shown_keys[key])] = function(x), beside
    if not found:
        return ""
    first, *others = found
    value, beside = found[first]
    return (
        f"{first} jumps at {readable(length)}: it is {value} there, "
        f"but tends to {beside} from {'above' if side > 0 else 'below'}."
        + (f" It is a jump of {', '.join(others)} too." if others else "")
    )


def _ways(model: Model, signs: Sequence[str], point: Sequence[Expr]) -> list[tuple[int, ...]]:
    """The `directions` in which there are triangles of the model."""
    ray, found = model.rays[0] if len(signs) == 3 else (Fraction(1),), []
    for direction in directions(len(signs)) if all(x.is_Rational for x in point) else ():
        near = tuple(fraction(x) + step * HAIR for x, step in zip(point, direction, strict=True))
        if Triangle((*signs,), near, ray).occurs_in(model):
            found.append(direction)
    return found


def lengths_text(lengths: Sequence[Expr]) -> str:
    """As `triangle` reads them, with ε last: (1, 1/3, 2/3 + ε)."""
    texts = []
    for length in lengths:
        start, step = limit(length), sympy.expand(length - limit(length))
        text = readable(length)
        if start != 0 and step != 0:
            text = f"{readable(start)} + {readable(step)}".replace("+ −", "− ")
        texts.append(text)
    return f"({', '.join(texts)})"
