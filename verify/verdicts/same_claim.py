"""Whether two statements of a factor, in any format of certificate, are about the same scheme."""

from fractions import Fraction
from itertools import pairwise, product
from typing import Any

from verify import checker

Value = checker.Poly | checker.Function


def same_claim(statement_a: Any, statement_b: Any) -> bool:
    """Whether they have the same parameters, model, types and functions, whatever their alpha.

    Pieces may be cut anywhere. A function with `if` must have the same conditions in both.
    """
    a, b = _read(statement_a), _read(statement_b)
    if _setting(a, statement_a) != _setting(b, statement_b):
        return False
    for name, sign in product({*a.functions, *b.functions}, a.model.edges):
        first, second = (
            [*f.space.branches(f.functions.get(name, {}).get(sign, "0"), 0, 1)] for f in (a, b)
        )
        if [rows for _, rows, _ in first] != [rows for _, rows, _ in second]:
            return False
        pairs = zip(first, second, strict=True)
        if not all(_agree(f, g, a.space.x[0]) for (_, _, f), (_, _, g) in pairs):
            return False
    return True


def constant_factor(statement: Any) -> Fraction:
    """The α of a statement that has no parameters."""
    return Fraction(_read(statement).space.alpha.get((), 0))


def _read(statement: Any) -> checker.FactorStatement:
    if "parameters" in checker.entries(statement, "the statement"):
        return checker.FactorStatement(statement)
    if "analysis" in checker.entries(statement.get("model"), "the model"):
        return checker.FactorStatement(checker.from_format_2(statement))
    return checker.FactorStatement(checker.from_format_1(statement))


def _setting(factor: checker.FactorStatement, statement: Any) -> object:
    space, near = factor.space, statement.get("near")
    return space.names, space.box, factor.plain.meaning, near and checker.formula(near, space.names)


def _agree(f: Value, g: Value, x: str) -> bool:
    def piece(h: Value, on: checker.Interval) -> checker.Poly:
        if isinstance(h, checker.Function):
            return checker.substitute(h.pieces[h.meets(on)[0]], {"x0": checker.unknown(x)})
        return h

    cuts = {
        *checker.UNIT,
        *(cut for h in (f, g) if isinstance(h, checker.Function) for cut in h.cuts),
    }
    for on in pairwise(sorted(cuts)):
        gap = checker.add(piece(f, on), piece(g, on), -1)
        (start, _), (end, _) = on
        if checker.substitute(gap, {x: checker.linear([start])}) if start == end else gap:
            return False
    return True
