"""A scheme's functions as their author wrote them, for a terminal, a notebook or a page."""

from __future__ import annotations

from collections.abc import Iterator

from regions.claim.scheme import Scheme
from regions.claim.signs import function_latex, function_name
from regions.display import Typeset, number_text
from regions.reading.formulas.tree import OTHERWISE, Cases
from regions.reading.formulas.typeset import latex, plain_text
from regions.reading.formulas.written import Polyline, written_function
from regions.reading.overrides import as_written


def written_functions(scheme: Scheme) -> dict[str, Cases | Polyline]:
    """By the keys of `Scheme.distinct`. Where there is a stand-in, this is the formula."""
    written = as_written(scheme)
    return {
        key: written_function(
            written.functions[key.replace(".join", ".inside")], written.parameters
        )
        for key in scheme.distinct
    }


def corners(line: Polyline) -> list[Typeset]:
    return [
        Typeset(f"({plain_text(x)}, {plain_text(y)})", f"({latex(x)}, {latex(y)})")
        for x, y in line.points
    ]


def parameter_values(scheme: Scheme) -> str:
    return ", ".join(f"{name} = {number_text(value)}" for name, value in scheme.parameters.items())


def function_lines(scheme: Scheme) -> Iterator[str]:
    for key, function in written_functions(scheme).items():
        name, symbol = function_name(key), function_latex(key)
        if isinstance(function, Polyline):
            points, words = corners(function), " is the polyline through "
            yield Typeset(
                f"  {name}{words}{', '.join(points)}",
                rf"{symbol} \text{{{words}}} {', '.join(point.latex for point in points)}",
            )
        elif [condition for condition, _ in function.branches] == [OTHERWISE]:
            ((_, whole),) = function.branches
            yield Typeset(f"  {name}(x) = {plain_text(whole)}", f"{symbol}(x) = {latex(whole)}")
        else:
            pieces = (
                f"{plain_text(formula)} {'if ' * (condition != OTHERWISE)}{plain_text(condition)}"
                for condition, formula in function.branches
            )
            yield Typeset(f"  {name}(x) = {'; '.join(pieces)}", f"{symbol}(x) = {latex(function)}")
    if scheme.parameters:
        yield f"  where {parameter_values(scheme)}"
