"""Numbers, polynomials and sentences as Coq source."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Sequence
from fractions import Fraction

from regions.algebra.formula import Condition, reciprocal_name
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial, Rational

COLUMNS = 100
_QUIET = (
    'Local Set Warnings "-unknown-warning,-deprecated-from-Coq". (* Rocq 9 says [From Stdlib]. *)'
)


def header(about: str, standard: str, own: Iterable[str]) -> str:
    """The opening of a file. `project` reads what the file needs off its last `Require`."""
    return (
        f"{comment(about)}\n\n{_QUIET}\nFrom Coq Require Import {standard}.\n"
        + sentence(f"From PivotProof Require Import {' '.join(own)}.")
        + "\nImport ListNotations.\nLocal Open Scope R_scope."
    )


def module(*blocks: str) -> str:
    return "\n\n".join(filter(None, blocks)) + "\n"


def sentence(text: str, indent: int = 0) -> str:
    """Broken at spaces, to fit the page."""
    margins = {"initial_indent": " " * indent, "subsequent_indent": " " * (indent + 2)}
    lines = textwrap.wrap(text, COLUMNS, break_long_words=False, break_on_hyphens=False, **margins)  # type: ignore[arg-type]
    return "\n".join(lines)


def separated(items: Iterable[str], indent: int, end: str = "") -> str:
    """Each on lines of its own, with semicolons between them, and `end` after the last."""
    *others, last = items
    texts = [*(f"{item};" for item in others), last + end]
    return "\n".join(sentence(text, indent) for text in texts)


def matched(rows: Iterable[str], indent: int = 2) -> str:
    """A match on the sign `s`."""
    lines = ["match s with", *(f"| {row}" for row in rows), "end"]
    return "\n".join(" " * indent + line for line in lines)


def comment(text: str) -> str:
    """Any text, kept from opening or closing a comment or a string. Blank lines part paragraphs."""
    printable = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    harmless = re.sub(r"(?<=\()(?=\*)|(?<=\*)(?=\))", " ", printable).replace('"', "'")
    paragraphs = (textwrap.fill(p, COLUMNS - 7) for p in harmless.split("\n\n"))
    body = textwrap.indent("\n\n".join(paragraphs), "    ").lstrip()
    return f"(** {body} *)"


def listed(items: Iterable[object]) -> str:
    return f"[{'; '.join(map(str, items))}]"


def operand(value: Rational) -> str:
    """A real or an integer, as the argument of a function."""
    return str(value) if value >= 0 and value.denominator == 1 else f"({value})"


def hypothesis(condition: Condition) -> str:
    return f"0 {'<' if condition.strict else '<='} {condition.polynomial}"


def nested(function: str, terms: Sequence[object]) -> str:
    """`Rmax` or `Rmin` of several reals."""
    first, *others = terms
    if not others:
        return str(first)
    return f"{function} {bracketed(str(first))} {bracketed(nested(function, others))}"


def bracketed(term: str) -> str:
    return term if re.fullmatch(r"[\w.']+", term) else f"({term})"


def rational(value: Rational) -> str:
    """A term of Coq's type `Q`."""
    return f"({value.numerator}#{value.denominator})"


def cut(place: Fraction, after: bool) -> str:
    return f"({'After' if after else 'Before'} {rational(place)})"


def interval(on: Interval) -> str:
    return f"(Between {cut(on.low, not on.low_closed)} {cut(on.high, on.high_closed)})"


def applied(function: str, arguments: Sequence[str]) -> str:
    """A term that can itself be an argument."""
    return bracketed(" ".join([function, *arguments]))


def with_reals(name: str, variables: Sequence[str]) -> str:
    """The head of a definition."""
    return f"{name} ({' '.join(variables)} : R)" if variables else name


def in_ranges(names: Iterable[str], ranges: Iterable[Interval]) -> list[str]:
    return [f"{on.low} <= {name} <= {on.high}" for name, on in zip(names, ranges, strict=True)]


def expr(
    polynomial: Polynomial, variables: Sequence[str], denominators: Sequence[Polynomial] = ()
) -> str:
    """A term of the checker's type `expr`, by Horner's rule. It may hold reciprocals."""
    if not polynomial.degree:
        c = polynomial.coefficient()
        return f"(Int {operand(c)})" if c.denominator == 1 else f"(Rat {rational(c)})"
    name, terms = min(polynomial.variables), polynomial.terms.items()
    free = Polynomial((m, c) for m, c in terms if name not in m)
    factor = Polynomial((m[1:], c) for m, c in terms if name in m)
    if name in variables:
        product = f"(Var {variables.index(name)})"
    else:
        (below,) = (d for d in denominators if reciprocal_name(d) == name)
        product = f"(Div (Int 1) {expr(below, variables)})"
    if factor != Polynomial.of(1):
        product = f"(Mul {product} {expr(factor, variables, denominators)})"
    return f"(Add {expr(free, variables, denominators)} {product})" if free.terms else product
