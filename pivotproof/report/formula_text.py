"""The formulas of the region tables as text and LaTeX, with sums by rising degree: y + z − 2yz.

SymPy prints slowly, so sums and products are put together here from their parts, which recur.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sympy import Expr
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from regions.formulas.printer import ARITHMETIC, Binding, Form, Printed, Printer, joining

_remembered = lru_cache(maxsize=2**17)
_SPACED_AS_IN_SYMPY = {
    "negative": Form("- {}".format, Binding.SUM, Binding.PRODUCT),
    "*": Form(joining(" "), Binding.PRODUCT, Binding.PRODUCT, Binding.PRODUCT),
    "/": Form(r"\frac{{{}}}{{{}}}".format, Binding.PRODUCT),
}
_TEXT, _LATEX = Printer(ARITHMETIC), Printer(_SPACED_AS_IN_SYMPY, r"\left({}\right)")


def text_of(term: Expr) -> str:
    return _printed(term, _TEXT).text


def latex_of(term: Expr) -> str:
    return _printed(term, _LATEX).text


@_remembered
def _printed(term: Expr, printer: Printer) -> Printed:
    if term.is_Add:
        parts = sorted(term.args, key=_monomial)
        return Printed(_sum([_printed(part, printer).text for part in parts]), Binding.SUM)
    if not term.is_Mul:
        return Printed(str(_SYMPY[printer].doprint(term)))
    above, below, factors = _coefficient(term)
    # SymPy's order costs more, and text has no need to follow it.
    ordered = _ordered(factors) if printer is _LATEX else sorted(factors, key=_atoms_first)
    size = [] if abs(above) == 1 else [Printed(str(abs(above)))]
    whole = printer.apply("*", *size, *[_printed(factor, printer) for factor in ordered])
    if below != 1:
        whole = printer.apply("/", whole, Printed(str(below)))
    return printer.apply("negative", whole) if above < 0 else whole


def _sum(texts: list[str]) -> str:
    first, *others = texts
    return first + "".join(f" - {t[1:].lstrip()}" if t[0] == "-" else f" + {t}" for t in others)


def _coefficient(product: Expr) -> tuple[int, int, Sequence[Expr]]:
    """Its numerator and denominator, and the other factors."""
    first, *others = product.args
    return (first.p, first.q, others) if first.is_Rational else (1, 1, product.args)


@_remembered
def _monomial(term: Expr) -> tuple[int, str]:
    """The degree and the variables of a term, which say where it stands in a sum."""
    if term.is_Symbol:
        return 1, term.name
    parts = [_monomial(part) for part in term.args]
    if term.is_Mul:
        return sum(degree for degree, _ in parts), "".join(sorted(names for _, names in parts))
    degree, names = max(parts, default=(0, ""))
    return degree * int(term.exp) if term.is_Pow else degree, names


def _atoms_first(factor: Expr) -> tuple[bool, tuple[int, str]]:
    return not factor.is_Atom, _monomial(factor)


def _ordered(factors: Sequence[Expr]) -> list[Expr]:
    """SymPy's order. It puts x and 1 − x before any sum like 1 − pq, whose key is costly."""
    short = [f for f in factors if f.is_Symbol or text_of(f) in ("1 - x", "1 - y", "1 - z")]
    others = [factor for factor in factors if factor not in short]
    if len(others) == 1 and others[0].is_Add and any(map(_is_long_product, others[0].args)):
        return sorted(short, key=_sort_key) + others
    return sorted(factors, key=_sort_key)


def _is_long_product(term: Expr) -> bool:
    return bool(term.is_Mul) and len(_coefficient(term)[2]) > 1


@_remembered
def _sort_key(term: Expr) -> tuple[object, ...]:
    return tuple(term.sort_key())


# What is neither a sum nor a product is SymPy's to print, but it may hold either.
class _SympyText(StrPrinter):  # type: ignore[misc]
    _print_Add = _print_Mul = staticmethod(text_of)


class _SympyLatex(LatexPrinter):  # type: ignore[misc]
    _print_Add = _print_Mul = staticmethod(latex_of)


_SYMPY: dict[Printer, Any] = {_TEXT: _SympyText({"order": "none"}), _LATEX: _SympyLatex()}
