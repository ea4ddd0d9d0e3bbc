"""A scheme as the text of a scheme file."""

from __future__ import annotations

import re
from fractions import Fraction

from regions.algebra.piecewise import Interval, Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import CUSTOM
from regions.claim.scheme import Scheme
from regions.claim.signs import is_feature
from regions.display import number_text
from regions.formulas.pieces import polyline
from regions.reading.model_file import model_to_toml
from regions.reading.toml_text import toml_string


def scheme_to_toml(scheme: Scheme) -> str:
    """A file that reads back with the same model, functions and factor.

    The functions hold the parameters' values, so the file has no parameters.
    """
    lines = [f"format = {scheme.model.analysis.first_format}", f"name = {toml_string(scheme.name)}"]
    if scheme.source:
        lines.append(f"source = {toml_string(scheme.source)}")
    if scheme.alpha is not None:
        lines.append(f"alpha = {_number(scheme.alpha)}")
    if scheme.model.identity == CUSTOM:
        lines += ["", "[model]", model_to_toml(scheme.model, "model.").rstrip()]
    else:
        lines.append(f'model = "{scheme.model.identity}"')
    for key, function in scheme.distinct.items():
        heading = f"[functions.{key}]"
        if is_feature(key):  # TOML's way to add a table to a list.
            heading = f"[[functions.{key.rstrip('0123456789')}]]"
        lines += ["", heading, *_function_lines(function)]
    return "\n".join(lines) + "\n"


def _function_lines(function: Piecewise) -> list[str]:
    points = [(x, function(x)) for x in function.breakpoints]
    if polyline(points) == function:
        return ["points = [", *(f"  [{_number(x)}, {_number(y)}]," for x, y in points), "]"]
    return [f'"{_guard_text(p.interval)}" = "{_formula(p.polynomial)}"' for p in function.pieces]


def _formula(polynomial: Polynomial) -> str:
    """With decimals, where they are exact, for the fractions that are not simple."""
    return re.sub(r"\d+/\d\d+", lambda match: number_text(Fraction(match[0])), str(polynomial))


def _number(value: Fraction) -> str:
    text = number_text(value)
    return f'"{text}"' if "/" in text else text


def _guard_text(interval: Interval) -> str:
    if interval.low == interval.high:
        return f"x == {interval.low}"
    below, above = ("<=" if end else "<" for end in (interval.low_closed, interval.high_closed))
    return f"{interval.low} {below} x {above} {interval.high}"
