"""A scheme's functions as their author wrote them, for a terminal, a notebook or a page."""

from __future__ import annotations

from collections.abc import Iterator

from regions.claim.cluster_lp import CHANCES
from regions.claim.scheme import Scheme
from regions.claim.signs import function_latex, function_name
from regions.display import Typeset, number_text
from regions.formulas.tree import OTHERWISE, Cases
from regions.formulas.typeset import latex, plain_text
from regions.reading.overrides import as_written
from regions.reading.written import Polyline, value_tree, written_function


def written_functions(scheme: Scheme) -> dict[str, Cases | Polyline]:
    """By the keys of `Scheme.distinct`. Where there is a stand-in, this is the formula."""
    written = as_written(scheme)
    return {
        key: written_function(written.function(key.replace(".join", ".inside")), written.parameters)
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
        line = _function_line(key, function)
        yield Typeset(f"  {line}", line.latex)
    if scheme.parameters:
        yield f"  where {parameter_values(scheme)}"


def plain_readings(scheme: Scheme) -> dict[str, str]:
    """Each function and parameter that was not written in plain notation, in that notation."""
    if not scheme.not_plain:
        return {}
    readings = {
        key: str(_function_line(key, function))
        for key, function in written_functions(scheme).items()
        if scheme.not_plain & {key, *(key.replace(".join", f".{name}") for name in CHANCES)}
    }
    if names := [name for name in scheme.parameters if f"parameters.{name}" in scheme.not_plain]:
        written = as_written(scheme).parameters  # This reads the whole scheme again.
        for name in filter(written.__contains__, names):
            readings[f"parameters.{name}"] = (
                f"{name} = {plain_text(value_tree(written[name], written))}"
            )
    return readings


def _function_line(key: str, function: Cases | Polyline) -> Typeset:
    name, symbol = function_name(key), function_latex(key)
    if isinstance(function, Polyline):
        points, words = corners(function), " is the polyline through "
        return Typeset(
            f"{name}{words}{', '.join(points)}",
            rf"{symbol} \text{{{words}}} {', '.join(point.latex for point in points)}",
        )
    if [condition for condition, _ in function.branches] == [OTHERWISE]:
        ((_, whole),) = function.branches
        return Typeset(f"{name}(x) = {plain_text(whole)}", f"{symbol}(x) = {latex(whole)}")
    pieces = (
        f"{plain_text(formula)} {'if ' * (condition != OTHERWISE)}{plain_text(condition)}"
        for condition, formula in function.branches
    )
    return Typeset(f"{name}(x) = {'; '.join(pieces)}", f"{symbol}(x) = {latex(function)}")
