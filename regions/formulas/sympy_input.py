"""SymPy expressions as a scheme file would write them, so that one reader serves for both."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

import sympy
from sympy import Basic

from regions import limits
from regions.errors import InputError, at, quoted
from regions.formulas.exact import float_text

_CALLS = ("Min", "Max", "Abs", "Heaviside", "exp", "log", "sin", "cos", "tanh")
_CONSTANTS = {sympy.pi: "pi", sympy.E: "E"}


def without_sympy(data: object, depth: int = 0) -> object:
    """The dictionaries and lists with text for every SymPy expression in them.

    >>> x = sympy.Symbol("x")
    >>> without_sympy({"plus": sympy.Piecewise((x**2, x < 0.5), (1, True))})
    {'plus': {'x < 0.5': 'x^2', 'otherwise': '1'}}
    """
    if depth > limits.NESTING:
        raise InputError(f"tables are nested past the limit of {limits.NESTING}")
    if isinstance(data, Mapping):
        table = {}
        for key, value in data.items():
            name = _key(key) if isinstance(key, Basic) else key
            if name in table:
                raise InputError(f"{quoted(name)} is given twice")
            with at(str(name)):
                table[name] = without_sympy(value, depth + 1)
        return table
    if isinstance(data, list | tuple):
        return [without_sympy(entry, depth + 1) for entry in data]
    return _function(data) if isinstance(data, Basic) else data


def relation_text(relation: Basic) -> str:
    """A SymPy relation, or an And of them, as text for `parse_claim` or `parse_conditions`."""
    if relation in (sympy.true, sympy.false):
        raise InputError(f"SymPy has decided this as {relation}; give it as text")
    return _condition(relation)


def _key(key: Basic) -> str:
    _require_zero_allowed(*(symbol for symbol in key.free_symbols if symbol.name == "x"))
    if isinstance(key, sympy.Symbol):
        return _formula(key)
    if key in (sympy.true, sympy.false):
        raise InputError(
            f'SymPy has decided a condition as {key}; write "otherwise" if that is meant'
        )
    return _condition(key)


def _function(term: Basic) -> str | dict[str, str]:
    if isinstance(term, sympy.Float):
        return float_text(term)
    if isinstance(term, sympy.Lambda) and term.nargs == {1}:
        if any(symbol.name == "x" for symbol in term.free_symbols):
            raise InputError("this Lambda has a free x beside its own variable")
        _require_zero_allowed(*term.variables)
        term = term(sympy.Symbol("x"))
    if isinstance(term, sympy.Poly):
        term = term.as_expr()
    _require_zero_allowed(*(symbol for symbol in term.free_symbols if symbol.name == "x"))
    if not isinstance(term, sympy.Piecewise):
        if len(text := _formula(term)) <= limits.FORMULA_LENGTH:
            return text
        if not isinstance(term := sympy.piecewise_fold(term), sympy.Piecewise):
            return text
    pieces: dict[str, str] = {}
    for value, condition in term.args:
        guard = "otherwise" if condition is sympy.true else _condition(condition)
        pieces.setdefault(guard, _formula(value))
    return pieces


def _require_zero_allowed(*lengths: sympy.Symbol) -> None:
    for length in lengths:
        if length.is_zero is False:
            raise InputError(
                f"{length} is declared nonzero, so SymPy drops conditions on {length} = 0; "
                "declare it real, or not at all"
            )


def _condition(condition: Basic) -> str:
    plain = condition.replace(sympy.Contains, lambda member, whole: whole.as_relational(member))
    plain = sympy.to_nnf(plain, simplify=False)
    if plain in (sympy.true, sympy.false):
        return "sympy.true" if plain else "1 < 0"
    if isinstance(plain, sympy.And | sympy.Or):
        parts = [
            (_condition(part), isinstance(part, sympy.Or)) for part in sympy.ordered(plain.args)
        ]
        word = " and " if isinstance(plain, sympy.And) else " ∨ "
        return word.join(f"({text})" if loose else text for text, loose in parts)
    if not isinstance(plain, sympy.Rel):
        raise InputError(f"{quoted(str(plain))} is no comparison such as x < 1/2")
    return f"{_formula(plain.lhs)} {plain.rel_op} {_formula(plain.rhs)}"


def _formula(term: Basic) -> str:
    """Functions and constants are written as sympy.pi, which no parameter can hide."""
    if isinstance(term, sympy.Symbol) and term.name.removeprefix("\\").isidentifier():
        return str(term.name)
    if isinstance(term, sympy.Rational):
        return str(limits.within_digits(Fraction(term.p, term.q)))
    if isinstance(term, sympy.Float):
        # A coefficient shorter than Python's floats, as from evalf(3), prints as it was meant.
        return str(term) if term._prec < 53 else float_text(term)
    if isinstance(term, sympy.Add):
        terms = (_operand(t) if t.is_Add else _formula(t) for t in term.args)
        first, *rest = sorted(terms, key=lambda text: text[0] == "-")  # x − a, and 1 − x.
        return first + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in rest)
    if isinstance(term, sympy.Mul) or (isinstance(term, sympy.Pow) and _is_divisor(term)):
        return _product(term)
    if isinstance(term, sympy.Pow):
        if term.exp is sympy.S.Half:
            return f"sympy.sqrt({_formula(term.base)})"
        return f"{_operand(term.base)}^{_operand(term.exp)}"
    if isinstance(term, sympy.Piecewise):
        pairs = (f"({_formula(value)}, {_condition(condition)})" for value, condition in term.args)
        return f"sympy.Piecewise({', '.join(pairs)})"
    if type(term) in (getattr(sympy, name) for name in _CALLS):
        return f"sympy.{type(term).__name__}({', '.join(map(_formula, term.args))})"
    if term in _CONSTANTS:
        return f"sympy.{_CONSTANTS[term]}"
    raise InputError(
        f"{quoted(str(term))} is not allowed: a formula is made of arithmetic, Piecewise, "
        f"{', '.join(_CALLS)}, pi and E"
    )


def _is_divisor(factor: Basic) -> bool:
    return bool(isinstance(factor, sympy.Pow) and factor.exp.is_Rational and factor.exp < 0)


def _product(term: Basic) -> str:
    """As people write it: −2*x/(1 + x), and not (−2)*x*(1 + x)^(−1)."""
    factors, sign = list(sympy.Mul.make_args(term)), ""
    if factors[0].is_Number and factors[0].is_negative:
        factors[0], sign = -factors[0], "-"
    above = [_operand(f, powers=True) for f in factors if f != 1 and not _is_divisor(f)]
    below = [_operand(f.base**-f.exp, powers=True) for f in factors if _is_divisor(f)]
    return sign + "/".join(["*".join(above) or "1", *below])


def _operand(term: Basic, *, powers: bool = False) -> str:
    text = _formula(term)
    bare = text.isalnum() or (powers and isinstance(term, sympy.Pow) and not _is_divisor(term))
    return text if bare else f"({text})"
