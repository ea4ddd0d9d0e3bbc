"""Results and exact numbers as people read them, alike in a terminal, `print` and a notebook."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from html import escape
from itertools import count
from math import ceil


class Typeset(str):
    """A line that a notebook shows as mathematics. `latex` is ours, and holds no user's text."""

    latex: str

    def __new__(cls, text: str, latex: str = "") -> Typeset:
        line = super().__new__(cls, text)
        line.latex = latex
        return line


class Summary:
    def lines(self) -> Iterable[str]:
        """A headline, and then the details."""
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n".join(self.lines())

    def _repr_html_(self) -> str:
        head, *details = map(_html, self.lines())
        rows = "".join(f'<div style="margin: 0.3em 0 0 1em">{line}</div>' for line in details)
        return f"<div><b>{head}</b>{rows}</div>"


def number_latex(value: Fraction) -> str:
    if value.denominator == 1:
        return str(value)
    return rf"{'-' if value < 0 else ''}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def _html(line: str) -> str:
    if isinstance(line, Typeset):
        return rf"\({escape(line.latex)}\)"
    # The classes keep a notebook from reading dollar signs as mathematics.
    return f'<span class="tex2jax_ignore mathjax_ignore">{escape(line.strip())}</span>'


def decimal_text(value: Fraction, places: int = 9) -> str:
    """The decimal expansion, cut off with "…" if it goes on."""
    digits, rest = divmod(abs(value) * 10**places, 1)
    whole, part = divmod(digits, 10**places)
    text = f"{'-' if value < 0 else ''}{whole}.{part:0{places}}"
    return text + "…" if rest else text.rstrip("0").rstrip(".")


def number_text(value: Fraction) -> str:
    """2.15 for 43/20, but 10/3: a decimal only where it is exact."""
    decimal = decimal_text(value, 30)
    return str(value) if decimal.endswith("…") else decimal


def values_text(
    values: Mapping[str, Fraction], write: Callable[[Fraction], str] = number_text
) -> str:
    """Such as "a = 0.2, b = 1/3"."""
    return ", ".join(f"{name} = {write(value)}" for name, value in values.items())


def shortest_decimal(low: Fraction, high: Fraction) -> Fraction:
    """The least of the decimals with fewest places in [low, high], for low < high."""
    candidates = (Fraction(ceil(low * 10**places), 10**places) for places in count())
    return next(candidate for candidate in candidates if candidate <= high)
