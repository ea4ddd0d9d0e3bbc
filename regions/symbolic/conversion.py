"""Models and rounding functions as SymPy expressions, and SymPy polynomials as our own."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Any, TypeAlias

import sympy
from sympy import Basic, Expr

from regions.algebra.formula import Formula, maximum_name
from regions.algebra.piecewise import Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import ONLY, Edge, EdgeTerms, Model
from regions.claim.signs import function_latex, function_name

Term: TypeAlias = Expr | Fraction | int

ALPHA = sympy.Symbol("alpha")


def expression(value: Term | Polynomial, values: Mapping[str, Term] | None = None) -> Expr:
    """The value in SymPy. A polynomial's variables become `values`, or else plain symbols."""
    if isinstance(value, Polynomial):
        given = {
            name: expression((values or {}).get(name, sympy.Symbol(name)))
            for name in value.variables
        }
        terms = value.terms.items()
        return sympy.Add(*(sympy.Mul(expression(c), *(given[v] for v in m)) for m, c in terms))
    if isinstance(value, Fraction | int):
        return sympy.Rational(value.numerator, value.denominator)
    if not isinstance(value, Expr) or value.has(sympy.Float):
        raise TypeError(f"{value!r} is not an exact expression")
    return value


def fraction(number: Expr) -> Fraction:
    if not isinstance(number, sympy.Rational):
        raise ValueError(f"{number} is not a rational number")
    return Fraction(int(number.p), int(number.q))


def polynomial(term: Expr) -> Polynomial:
    """Raises ValueError unless the term is written as a polynomial with rational coefficients."""
    if isinstance(term, sympy.Rational):
        return Polynomial.of(fraction(term))
    if isinstance(term, sympy.Symbol):
        return Polynomial.variable(term.name)
    if isinstance(term, sympy.Add):
        return Polynomial(item for part in term.args for item in polynomial(part).terms.items())
    if isinstance(term, sympy.Mul):
        first, rest = term.as_two_terms()
        return polynomial(first) * polynomial(rest)
    if isinstance(term, sympy.Pow) and term.exp.is_Integer and term.exp > 0:
        return polynomial(term.base) ** int(term.exp)
    raise ValueError(f"{term} is not a polynomial with rational coefficients")


def irreducible_factors(whole: Polynomial) -> list[Polynomial]:
    """A constant, and then each factor as often as it divides. Their product is checked."""
    constant, powers = sympy.factor_list(expression(whole))
    factors = [*map(polynomial, [constant, *(f for f, times in powers for _ in range(times))])]
    if prod(factors, start=Polynomial.of(1)) != whole:
        raise RuntimeError(f"SymPy's factors do not multiply to {whole}")
    return factors


@lru_cache(maxsize=4096)
def factored(whole: Polynomial) -> Expr:
    """Each factor starts with a positive term, as in (1 − p)(1 − q)."""
    constant, factors = sympy.factor_list(expression(whole))
    powers = []
    for factor, exponent in factors:
        terms = polynomial(factor).terms
        sign = 1 if terms[min(terms, key=lambda monomial: (len(monomial), monomial))] > 0 else -1
        constant *= sign**exponent
        powers.append((sign * factor) ** exponent)
    return sympy.Mul(constant, *powers)


def unknown_value(sign: str, length: Expr) -> Expr:
    """f°(1/2), say: the value of a function that is not given."""

    def latex(value: Expr, printer: Any, exp: str | None = None) -> str:
        text = rf"{function_latex(sign)}\left({printer._print(value.args[0])}\right)"
        return text if exp is None else f"{text}^{{{exp}}}"

    return sympy.Function(function_name(sign), __dict__={"_latex": latex})(length)


def readable(term: Basic) -> str:
    """Plain text in the notation of scheme files."""
    if isinstance(term, sympy.And | sympy.Or):
        word = " and " if isinstance(term, sympy.And) else " or "
        return word.join(map(readable, sympy.ordered(term.args)))
    if isinstance(term, sympy.Rel):
        relation = {"==": "=", "<=": "≤", ">=": "≥", "!=": "≠"}.get(term.rel_op, term.rel_op)
        return f"{readable(term.lhs)} {relation} {readable(term.rhs)}"
    text = re.sub(r"\balpha\b", "α", str(term)).replace(",)", ")")
    return text.replace("**", "^").replace("*", "·").replace("-", "−")


def function_at(function: Piecewise, argument: Term) -> Expr:
    """f(argument), for an argument in [0, 1]."""
    at = expression(argument)
    *earlier, last = function.pieces
    return sympy.Piecewise(
        *(
            (
                expression(piece.polynomial, {"x": at}),
                sympy.Rel(at, expression(end.high), "<=" if end.high_closed else "<"),
            )
            for piece in earlier
            for end in [piece.interval]
        ),
        (expression(last.polynomial, {"x": at}), True),
    )


def formula_at(formula: Formula, values: Mapping[str, Term], *, factor: bool = False) -> Expr:
    """The formula with `values` for its variables, as a sum or as a product."""
    maxima = {
        maximum_name(index): maximum(frozenset(expression(term, values) for term in terms))
        for index, terms in enumerate(formula.maxima)
    }
    given = {**values, **maxima}
    if not factor:
        return expression(formula.polynomial, given)
    symbols = {sympy.Symbol(name): expression(value) for name, value in given.items()}
    return factored(formula.polynomial).xreplace(symbols)


@lru_cache(maxsize=1024)
def maximum(terms: frozenset[Expr]) -> Expr:
    """SymPy compares each two terms, which is slow."""
    return sympy.Max(*sympy.ordered(terms))


def edge_terms(
    model: Model, signs: Sequence[str], lengths: Sequence[Term], rounded: Sequence[Term]
) -> tuple[EdgeTerms, ...]:
    """e.cost and e.lp of the edges uv, vw, wu, or of a pair's edge, if each has only one value."""
    edges = [Edge(s, x, {ONLY: p}) for s, x, p in zip(signs, lengths, rounded, strict=True)]
    return tuple(model.analysis.terms(model, edges, None, formula_at))


def gap(
    model: Model,
    alpha: Term,
    signs: Sequence[str],
    lengths: Sequence[Term],
    rounded: Sequence[Term],
    weights: Sequence[Term] | None = None,
) -> Expr:
    """α·LP − ALG. The weights are 1 unless given."""
    edges = zip(
        weights or [1] * len(signs), edge_terms(model, signs, lengths, rounded), strict=True
    )
    return sympy.Add(*(expression(w) * (expression(alpha) * e.lp - e.cost) for w, e in edges))
