"""The `statement` of a certificate: all that is claimed, and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.claim.cluster_lp import CHANCES, FEATURES
from regions.claim.model import CLUSTER_LP, Model
from regions.claim.scheme import Scheme
from regions.claim.triangle import Triangle

Json = dict[str, Any]


def format_of(statement: Json) -> int:
    """The earliest format of certificate that can hold the statement."""
    if "claims" in statement:
        return 3
    return 2 if "analysis" in statement.get("model", {}) else 1


def model_statement(model: Model) -> Json:
    if model.analysis == CLUSTER_LP:
        return {"name": model.identity, "analysis": CLUSTER_LP, "where": [*map(str, model.where)]}
    return {
        "name": model.identity,
        "edges": {
            sign: {"cost": e.cost.text, "lp": e.lp.text, "where": [str(c) for c in e.where]}
            for sign, e in model.edges.items()
        },
        "weights": [[str(weight) for weight in ray] for ray in model.weights],
        "exclude": [list(pattern) for pattern in model.exclude],
    }


def factor_statement(scheme: Scheme, alpha: Fraction) -> Json:
    return {
        "kind": "factor",
        "alpha": str(alpha),
        "model": model_statement(scheme.model),
        "functions": {sign: _functions(scheme, sign) for sign in scheme.model.signs},
    }


def _functions(scheme: Scheme, sign: str) -> Json | list[Json]:
    pieces: dict[str, list[Json]] = {
        name: [{"on": str(piece.interval), "formula": str(piece.polynomial)} for piece in f.pieces]
        for name, f in scheme.carried(sign).items()
    }
    if scheme.model.analysis != CLUSTER_LP:
        return pieces["p"]
    vectors = {v: [f for name, f in pieces.items() if name.startswith(v)] for v in FEATURES}
    return {name: pieces[name] for name in CHANCES} | vectors


def lower_bound_statement(model: Model, alpha: Fraction, triangles: Sequence[Triangle]) -> Json:
    return {
        "kind": "lower-bound",
        "alpha": str(alpha),
        "model": model_statement(model),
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
