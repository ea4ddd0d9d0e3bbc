"""The `statement` of a certificate: all that is claimed, and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from regions.algebra.formula import Condition, Formula
from regions.algebra.inequality import Inequality
from regions.analyses.protocol import Json, Model, stated_name
from regions.claim.family import Branching, Choice, Family
from regions.claim.triangle import Fixed, Triangle


def format_of(statement: Json) -> int:
    """The earliest format of certificate that can hold the statement."""
    if "claims" in statement or "parameters" in statement or "fixed" in statement:
        return 3
    return 2 if "analysis" in statement.get("model", {}) else 1


def factor_statement(family: Family) -> Json:
    functions: dict[str, Json] = {}
    for sign in family.model.signs:
        for name, key in family.scheme.keys_of(sign).items():
            functions.setdefault(stated_name(name), {})[sign] = stated(family.functions[key])
    analysis = family.model.analysis
    statement = {
        "kind": "factor",
        "alpha": family.alpha.text,
        "parameters": [{"name": name, "on": str(on)} for name, on in family.box.items()],
        "denominators": [denominator.readable for denominator in family.denominators],
        "model": analysis.stated_model(family.model),
        "near": None,
        "functions": functions,
    }
    return statement if family.box else analysis.earliest(statement)


def stated(function: Branching) -> object:
    if isinstance(function, Choice):
        condition, then, otherwise = function
        return {"if": str(condition), "then": stated(then), "else": stated(otherwise)}
    if isinstance(function, Formula):
        return function.text
    return [{"on": str(p.interval), "formula": str(p.polynomial)} for p in function.pieces]


def lower_bound_statement(
    model: Model, alpha: Fraction, triangles: Sequence[Triangle], fixed: Fixed
) -> Json:
    statement = {
        "kind": "lower-bound",
        "alpha": str(alpha),
        "model": model.analysis.stated_model(model),
        "fixed": {sign: stated(f) for sign, f in fixed.items()},
        "configurations": [triangle.to_json() for triangle in triangles],
    }
    return statement if fixed else model.analysis.earliest(statement)


def inequality_statement(region: Inequality, claims: Sequence[Condition], listed: bool) -> Json:
    """The claims on an inequality's region. Unless they are `listed`, there is just one."""
    texts = [str(claim) for claim in claims]
    return {
        "kind": "inequality",
        "variables": [{"name": name, "on": str(on)} for name, on in region.box.items()],
        "constraints": [str(condition) for condition in region.constraints],
        **({"claims": texts} if listed else {"claim": texts[0]}),
    }
