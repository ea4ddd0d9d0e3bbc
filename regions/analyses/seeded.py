"""The analysis of the seeded pivot on the cluster LP. docs/cluster-lp.md derives these formulas.

With C for the cost and the feature terms, and B for the budget that is settled, ALG = 2C and
LP = B + C. The claim C ≤ κ·B, for κ = α/(2 − α), is then α·LP − ALG ≥ 0. C may be negative.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import (
    FEATURES,
    Analysis,
    Edge,
    EdgeTerms,
    Evaluate,
    Json,
    Model,
    Quantities,
    Value,
    model_statement,
    stated_name,
    weighted_sum,
)
from regions.analyses.together import WHERE_NAMES

CHANCES = ("inside", "outside")
"""The chance of joining the pivot, for a vertex inside the seed and for one outside it."""

BUDGETS: dict[str, Callable[[Value], Value]] = {
    "plus": lambda x: 2 * x * x,
    "minus": lambda x: (1 - x) * (1 + 2 * x),
}
"""(1 + x)·b, where b is 2·LP less what drawing whole sets costs on an edge of length x."""
COSTS: dict[str, Callable[[Value, Value], Value]] = {
    "plus": lambda both, settled: settled - both,
    "minus": lambda both, settled: both,
}
"""From the chance that both ends join the pivot, and the chance that at least one does."""
STATED = {
    "plus": {"cost": "R - J", "lp": "2*x^2*R", "over": "1 + x"},
    "minus": {"cost": "J", "lp": "(1 - x)*(1 + 2*x)*R", "over": "1 + x"},
}
"""The same in the letters of a certificate."""

_x1, _x2, _, _t = map(Polynomial.variable, WHERE_NAMES)


def joins(edge: Edge) -> Value:
    """μ: if one end is the pivot, the other is in the seed with chance 1 − x."""
    return (1 - edge.x) * edge.values["inside"] + edge.x * edge.values["outside"]


def lift(edge: Edge) -> Value:
    """γ: what being in the seed adds to the chance of joining."""
    return edge.values["inside"] - edge.values["outside"]


def budget(edge: Edge) -> Value:
    return BUDGETS[edge.sign](edge.x) / (1 + edge.x)


def inner(j: Edge, k: Edge, feature: str) -> Value:
    """⟨φ, φ′⟩ or ⟨ψ, ψ′⟩. An entry that one sign lacks is 0."""
    shared = (name for name in j.values if name.startswith(feature) and name in k.values)
    return sum(j.values[name] * k.values[name] for name in shared)


class Round(NamedTuple):
    """What one round does to an edge: its expected cost, and the chance that it is settled.

    Over a pivot's pairs and triples, the terms in `features` add up to a variance and a square.
    """

    cost: Value
    settled: Value
    features: Value


def rounds(edges: Sequence[Edge], together: Value = None) -> list[Round]:
    """For each edge of a triangle, with the pivot opposite; or for one, with the pivot an end."""
    if len(edges) == 1:
        (e,) = edges
        diagonal = inner(e, e, "variance") * e.x * (1 - e.x) + inner(e, e, "frequency")
        return [Round(COSTS[e.sign](joins(e), 1), 1, diagonal)]
    found, mu, gamma = [], [*map(joins, edges)], [*map(lift, edges)]
    for i, edge in enumerate(edges):
        j, k = edges[i - 2], edges[i - 1]
        covariance = together - (1 - j.x) * (1 - k.x)
        both = mu[i - 2] * mu[i - 1] + gamma[i - 2] * gamma[i - 1] * covariance
        settled = mu[i - 2] + mu[i - 1] - both
        features = 2 * (inner(j, k, "variance") * covariance + inner(j, k, "frequency"))
        found.append(Round(COSTS[edge.sign](both, settled), settled, features))
    return found


def denominator(edges: Iterable[Edge]) -> Value:
    """Π(1 + x), which is positive and clears the budgets."""
    return prod(1 + edge.x for edge in edges)


def cleared(
    edges: Sequence[Edge], weights: Sequence[Value], together: Value
) -> tuple[Value, Value]:
    """2C and B + C, each times the `denominator`."""
    outcomes = rounds(edges, together)
    cost = denominator(edges) * weighted_sum((o.cost + o.features for o in outcomes), weights)
    budgets = (
        BUDGETS[edge.sign](edge.x) * denominator([*edges[:i], *edges[i + 1 :]]) * outcome.settled
        for i, (edge, outcome) in enumerate(zip(edges, outcomes, strict=True))
    )
    return 2 * cost, weighted_sum(budgets, weights) + cost


_GUIDE = """\
# A scheme: a model, rules for joining the pivot, features for the proof, and a claimed factor.
#
#   pivotproof certify FILE    proves or refutes the factor `alpha`, which is below 2
#   pivotproof factor FILE     finds the best factor, and where it is tight
#   pivotproof figures FILE    draws the rule, the features and ALG/LP
#   pivotproof search --help   tells how to find features for a changed rule
#
# Each sign has `inside` and `outside`: the chance that a vertex at length x from the pivot joins
# it, if the vertex is in the seed and if not. `join` gives both. Their values lie in [0, 1].
# `variance` and `frequency` are optional lists of functions, which may be negative.
# A function is a formula, a table of pieces, or a polyline; numbers are exact:
#
#   inside = "1 - x^2"
#   outside = { "x <= 2/5" = "1", otherwise = "0" }
#   variance = ["x * (1 - x)", { points = [[0, 0], [0.5, -0.3], [1, 0]] }]

"""
_QUANTITIES = (
    ("An end joins", r"\mu = y \cdot \mathrm{inside} + x \cdot \mathrm{outside}"),
    ("The seed's effect", r"\gamma = \mathrm{inside} - \mathrm{outside}"),
    ("Covariance", "c = t - y_j y_k"),
    ("Both ends join", r"J = \mu_j \mu_k + \gamma_j \gamma_k c"),
    ("The edge is settled", r"R = \mu_j + \mu_k - J"),
    ("Cost, plus or minus", r"R - J, \quad J"),
    (
        "Feature terms",
        r"2 \langle \varphi_j, \varphi_k \rangle c + 2 \langle \psi_j, \psi_k \rangle",
    ),
    ("Budget, plus or minus", r"\frac{2x^2}{1 + x}, \quad \frac{(1 - x)(1 + 2x)}{1 + x}"),
    ("$C$ sums the costs and feature terms", r"\mathit{ALG} = 2C"),
    ("$B$ sums the budgets times $R$", r"\mathit{LP} = B + C"),
)


class Seeded(Analysis):
    title = "the cluster LP"
    first_format = 2
    model_keys = ("where",)
    chances = CHANCES
    event = "joining"
    features = FEATURES
    # t is the mass of the sets that hold the whole triangle. The sets that hold a vertex have
    # mass 1, and they hold both others, a given one, or neither.
    together_bounds = (_t, 1 - _x1 - _t, _x1 + _x2 + _t - 1)
    ceiling = Fraction(2)
    why_ceiling = "drawing whole sets alone already gives 2"
    guide = _GUIDE
    chance_label = "chance of joining"
    chance_caption = (
        "The chance that a vertex joins the pivot, by the sign and the length $x$ of its edge "
        "to the pivot, and by whether it is inside or outside the seed."
    )

    def terms(
        self, model: Model, edges: Sequence[Edge], together: Value, at: Evaluate
    ) -> list[EdgeTerms]:
        return [
            EdgeTerms(2 * (cost + features), budget(edge) * settled + cost + features)
            for edge, (cost, settled, features) in zip(edges, rounds(edges, together), strict=True)
        ]

    def cleared(
        self,
        model: Model,
        edges: Sequence[Edge],
        weights: Sequence[Value],
        together: Value,
        at: Evaluate,
    ) -> tuple[Value, Value]:
        return cleared(edges, weights, together)

    def stated_model(self, model: Model) -> Json:
        edges = {sign: {**STATED[sign], "where": []} for sign in model.signs}
        return model_statement(model, "cluster-lp", edges)

    def earliest(self, statement: Json) -> Json:
        """Format 2."""
        model, stated = statement["model"], statement["functions"]

        def vector(sign: str, feature: str) -> list[Json]:
            entries = (f for name, f in stated.items() if name.startswith(stated_name(feature)))
            return [f[sign] for f in entries if sign in f]

        return {
            "kind": statement["kind"],
            "alpha": statement["alpha"],
            "model": {key: model[key] for key in ("name", "analysis", "where")},
            "functions": {
                sign: {name: stated[name][sign] for name in CHANCES}
                | {feature: vector(sign, feature) for feature in FEATURES}
                for sign in model["edges"]
            },
        }

    def key(self, key: str) -> str:
        return key.replace(":1", "")

    def explanation(self, model: Model) -> Iterator[str | Quantities]:
        yield (
            r"The edges have lengths $x_i = 1 - y_i$, and the sets that hold all three vertices "
            r"have the mass $t$, with $\max(0, y_j + y_k - 1) \le t \le \min y_i$. A pivot draws a "
            "seed by its mass, and each other vertex joins with the chance above. For an edge $i$ "
            "whose neighbours $j$ and $k$ meet at the pivot:"
        )
        yield _QUANTITIES
        yield (
            r"A pair has $R = 1$, the cost $1 - \mu$ if plus and $\mu$ if minus, and the feature "
            r"terms $\langle \varphi, \varphi \rangle x(1 - x) + \langle \psi, \psi \rangle$."
        )


ANALYSES = (Seeded("cluster-lp", ("plus", "minus")),)
