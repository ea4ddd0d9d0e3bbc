"""`forbidden`: the values that one function may not take, as data."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from figures.geometry.corridor import Band, Corridor
from figures.geometry.section import CrossSection, cross_sections
from pivotproof.api.arguments import chance_key, drawn_factor
from pivotproof.api.load import Number, SchemeLike, load
from regions.algebra.piecewise import UNIT
from regions.as_json import json_fields
from regions.errors import InputError, quoted
from regions.formulas.exact import exact_number

if TYPE_CHECKING:
    from figures.plate import Plate

GRID = tuple(Fraction(k, 50) for k in range(51))


@dataclass(frozen=True)
class ForbiddenRegion:
    """The `sections` are exact. The `bands` and the `plate` are sampled in floats, on first use."""

    function: str
    alpha: Fraction
    sections: tuple[CrossSection, ...] = field(repr=False)
    corridor: Corridor = field(repr=False, compare=False)

    @staticmethod
    def of(corridor: Corridor, lengths: Iterable[Fraction] | None = None) -> ForbiddenRegion:
        chosen = sorted({*GRID, *corridor.function.breakpoints} if lengths is None else {*lengths})
        sections = cross_sections(corridor, chosen)
        return ForbiddenRegion(corridor.key, corridor.alpha, sections, corridor)

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        return tuple(self.corridor.bands())

    @cached_property
    def plate(self) -> Plate:
        from figures.scheme import forbidden_plate  # Only a picture needs Matplotlib.

        plate = forbidden_plate(self.corridor).about_stand_ins(self.corridor.scheme.distances)
        return replace(plate, name=plate_name(self.function))

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "function", "sections")


def plate_name(key: str) -> str:
    return f"forbidden-{key.replace('.', '-')}"


def forbidden(
    scheme: SchemeLike,
    function: str,
    alpha: Number | None = None,
    *,
    lengths: Iterable[Number] | None = None,
) -> ForbiddenRegion:
    """Find values of one function that refute the scheme, when only that single value is changed.

    `lengths` are by default the multiples of 1/50 and the function's breakpoints. A value that is
    left is not proved to pass.

    >>> (section,) = forbidden("cmsy", "plus", lengths=[0.3]).sections
    >>> section.left_text
    '(0.094172, 0.226242)'
    """
    scheme = load(scheme)
    key, chosen = chance_key(function, scheme), drawn_factor(scheme, alpha)
    if chosen is None:
        raise InputError("alpha: the scheme claims no factor, so give one")
    exact = None if lengths is None else _lengths(lengths)
    return ForbiddenRegion.of(Corridor(scheme, chosen, key), exact)


def _lengths(lengths: object) -> list[Fraction]:
    if isinstance(lengths, Iterable) and not isinstance(lengths, str):
        exact = [exact_number(x, "lengths") for x in lengths]
        if all(x in UNIT for x in exact):
            return exact
    raise InputError(f"lengths: expected a list of numbers from 0 to 1, not {quoted(lengths)}")
