"""The `statement` of a certificate: all that is claimed, and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import Piecewise
from regions.analyses.protocol import Json, Model, Pieces
from regions.claim.scheme import Scheme
from regions.claim.triangle import Fixed, Triangle


def format_of(statement: Json) -> int:
    """The earliest format of certificate that can hold the statement."""
    if "claims" in statement or "parameters" in statement or "fixed" in statement:
        return 3
    return 2 if "analysis" in statement.get("model", {}) else 1


def factor_statement(scheme: Scheme, alpha: Fraction) -> Json:
    model = scheme.model
    pieces = {sign: _pieces(scheme, sign) for sign in model.signs}
    return {"kind": "factor", "alpha": str(alpha), **model.analysis.statement(model, pieces)}


def _pieces(scheme: Scheme, sign: str) -> Pieces:
    return {name: stated_pieces(f) for name, f in scheme.carried(sign).items()}


def stated_pieces(f: Piecewise) -> list[dict[str, str]]:
    return [{"on": str(piece.interval), "formula": str(piece.polynomial)} for piece in f.pieces]


def lower_bound_statement(
    model: Model, alpha: Fraction, triangles: Sequence[Triangle], fixed: Fixed
) -> Json:
    """In format 1, unless some functions are fixed."""
    stated = model.analysis.stated_model(model)
    statement = {
        "kind": "lower-bound",
        "alpha": str(alpha),
        "model": stated,
        "configurations": [triangle.to_json() for triangle in triangles],
    }
    if not fixed:
        return statement
    edges = {sign: edge | {"over": "1"} for sign, edge in stated["edges"].items()}
    return statement | {
        "model": stated | {"analysis": "lp-pivot", "edges": edges, "where": []},
        "fixed": {sign: stated_pieces(f) for sign, f in fixed.items()},
    }


def inequality_statement(region: Inequality, claims: Sequence[Condition], listed: bool) -> Json:
    """The claims on an inequality's region. Unless they are `listed`, there is just one."""
    texts = [str(claim) for claim in claims]
    return {
        "kind": "inequality",
        "variables": [{"name": name, "on": str(on)} for name, on in region.box.items()],
        "constraints": [str(condition) for condition in region.constraints],
        **({"claims": texts} if listed else {"claim": texts[0]}),
    }
