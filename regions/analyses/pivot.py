"""The analysis of LP-Pivot. Each model gives its own e.cost and e.lp: see docs/models.md."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from regions.algebra.monotone import first_decrease
from regions.algebra.piecewise import Piecewise
from regions.analyses.protocol import (
    ONLY,
    Analysis,
    Edge,
    EdgeTerms,
    Evaluate,
    Json,
    Model,
    Value,
    model_statement,
)

_GUIDE = """\
# A scheme: a model, a rounding function for each kind of edge, and a claimed factor.
#
#   pivotproof certify FILE               proves or refutes the factor `alpha`
#   pivotproof factor FILE                finds the best factor, and where it is tight
#   pivotproof figures FILE               draws the functions and ALG/LP
#   pivotproof sweep FILE --vary a=0:0.5  plots the factor against a parameter
#
# `model` is a name from `pivotproof list`, or the path of a model file.
# Numbers are exact: 0.19 is 19/100, and a third is "1/3", in quotes.
# Names under [parameters] may stand in conditions and formulas; --set a=0.2 overrides one.
# With approximate = true at the top, a formula may also hold quotients, sqrt, exp, ln, tanh.
# A function maps [0, 1] into [0, 1], and is written in one of three ways:
#
#   [functions]
#   minus = "min(3x/2, 1)"                  # one polynomial in x, with min, max and abs if need be
#
#   [functions.plus]                        # pieces: the first condition that holds wins
#   "x < 1/2" = "2x^2"
#   otherwise = "1"
#
#   [functions.neutral]                     # a polyline
#   points = [[0, 0], [0.5, 0.85], [1, 1]]

"""


class Pivot(Analysis):
    title = "LP-Pivot"
    first_format = 1
    model_keys = ("edges", "weights", "exclude")
    chances = (ONLY,)
    event = "a cut"
    commands = ("regions", "lower-bound", "cluster")
    guide = _GUIDE
    chance_label = "$f(x)$"
    chance_caption = "An edge of length $x$ to the pivot is cut with probability $f(x)$."

    def terms(
        self, model: Model, edges: Sequence[Edge], together: Value, at: Evaluate
    ) -> list[EdgeTerms]:
        found, n = [], len(edges)
        for i, edge in enumerate(edges):
            j, k = edges[(i + 1) % n], edges[(i + 2) % n]
            p = j.values[ONLY] if n == 3 else 0  # A pivot always joins its own cluster.
            values = {"x": edge.x, "y": j.x, "z": k.x, "p": p, "q": k.values[ONLY]}
            kind = model.edges[edge.sign]
            found.append(EdgeTerms(at(kind.cost, values), at(kind.lp, values)))
        return found

    def stated_model(self, model: Model) -> Json:
        edges = {
            sign: {"cost": e.cost.text, "lp": e.lp.text, "over": "1", "where": [*map(str, e.where)]}
            for sign, e in model.edges.items()
        }
        return model_statement(model, "lp-pivot", edges)

    def earliest(self, statement: Json) -> Json:
        """Format 1, of a factor or of a lower bound."""
        model = _without(statement["model"], "analysis", "where")
        model["edges"] = {sign: _without(edge, "over") for sign, edge in model["edges"].items()}
        earlier = _without(statement, "parameters", "denominators", "near", "fixed")
        if "functions" in statement:
            earlier["functions"] = statement["functions"]["f"]
        return earlier | {"model": model}

    def key(self, key: str) -> str:
        return re.sub(r"^(range \w+) f ", r"\1 ", key)

    def remarks(self, function: Piecewise, noun: str) -> Iterator[str]:
        if place := first_decrease(function):
            yield f"the {noun} decreases {place}"
        for x in (0, 1):
            if function(x) != x:
                yield f"f({x}) = {function(x)}, not {x}"


def _without(table: Json, *keys: str) -> Json:
    return {key: value for key, value in table.items() if key not in keys}


ANALYSES = (Pivot("pivot"),)
