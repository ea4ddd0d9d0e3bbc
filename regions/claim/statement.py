"""The `statement` of a certificate: all that is claimed, and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.analyses.protocol import Json, Model, Pieces
from regions.claim.scheme import Scheme
from regions.claim.triangle import Triangle


def format_of(statement: Json) -> int:
    """The earliest format of certificate that can hold the statement."""
    if "claims" in statement or "parameters" in statement:
        return 3
    return 2 if "analysis" in statement.get("model", {}) else 1


def factor_statement(scheme: Scheme, alpha: Fraction) -> Json:
    model = scheme.model
    pieces = {sign: _pieces(scheme, sign) for sign in model.signs}
    return {"kind": "factor", "alpha": str(alpha), **model.analysis.statement(model, pieces)}


def _pieces(scheme: Scheme, sign: str) -> Pieces:
    return {
        name: [{"on": str(piece.interval), "formula": str(piece.polynomial)} for piece in f.pieces]
        for name, f in scheme.carried(sign).items()
    }


def lower_bound_statement(model: Model, alpha: Fraction, triangles: Sequence[Triangle]) -> Json:
    return {
        "kind": "lower-bound",
        "alpha": str(alpha),
        "model": model.analysis.stated_model(model),
        "configurations": [triangle.to_json() for triangle in triangles],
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
