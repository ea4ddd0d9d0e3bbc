"""The inequalities that together say "this scheme has factor α", named as in a certificate."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality, value_name
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point
from regions.claim import cluster_lp
from regions.claim.configuration import (
    TRIANGLE_INEQUALITIES,
    Configuration,
    first_greatest,
    pairs,
    triples,
)
from regions.claim.model import CLUSTER_LP
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness, evaluate
from regions.clock import check_time


@dataclass(frozen=True)
class Obligation:
    """α·LP − ALG ≥ 0 for one configuration, in one case of its maxima.

    `domain` has the lengths, constraints and functions, and claims nothing. On a triangle of the
    cluster LP, `together` is t at one end of its range; `alg` and `lp` are `cluster_lp.cleared`.
    """

    key: str
    configuration: Configuration
    domain: Inequality
    alg: Polynomial
    lp: Polynomial
    together: Polynomial | None = None

    def at(self, alpha: Fraction) -> Inequality:
        check_time()
        return replace(self.domain, polynomial=alpha * self.lp - self.alg)

    def witness(self, scheme: Scheme, point: Point) -> Witness:
        """ALG and LP at these lengths, evaluated afresh from the model's formulas."""
        lengths = dict(zip(self.domain.box, point, strict=True))
        together = None if self.together is None else self.together.evaluate(lengths)
        return evaluate(scheme, self.configuration, point, together)


def range_obligations(scheme: Scheme, key: str) -> dict[str, Inequality]:
    """0 ≤ f ≤ 1, for the function with this key."""
    p, carried = Polynomial.variable(value_name("x")), {"x": {"p": scheme.functions[key]}}
    return {
        f"range {key.replace('.', ' ')} {side}": Inequality(margin, {"x": UNIT}, (), carried)
        for side, margin in (("lower", p), ("upper", 1 - p))
    }


def gap_obligations(scheme: Scheme) -> list[Obligation]:
    """All pairs, then all triples."""
    return [
        obligation
        for configuration in pairs(scheme.model) + triples(scheme.model)
        for obligation in obligations_of(configuration, scheme)
    ]


def obligations_of(configuration: Configuration, scheme: Scheme) -> list[Obligation]:
    analyse = _of_cluster_lp if scheme.model.analysis == CLUSTER_LP else _of_pivot
    return list(analyse(configuration, scheme, _domain(configuration, scheme)))


def _domain(configuration: Configuration, scheme: Scheme) -> Inequality:
    lengths, signs = configuration.lengths, configuration.signs
    edges = dict(zip(lengths, zip(signs, configuration.weights, strict=True), strict=True))
    # Edges alike in sign and weight can be swapped, so take them in order of length.
    order = (
        Condition(Polynomial.variable(b) - Polynomial.variable(a))
        for a, b in pairwise(edges)
        if edges[a] == edges[b]
    )
    metric = TRIANGLE_INEQUALITIES if len(edges) == 3 else ()
    return Inequality(
        Polynomial(),
        dict.fromkeys(lengths, UNIT),
        (*metric, *order, *configuration.allowed(scheme.model)),
        {length: scheme.carried(sign) for length, sign in zip(lengths, signs, strict=True)},
    )


def _narrowed(domain: Inequality, *conditions: Condition) -> Inequality:
    return replace(domain, constraints=domain.constraints + conditions)


def _of_pivot(
    configuration: Configuration, scheme: Scheme, domain: Inequality
) -> Iterator[Obligation]:
    signs = configuration.signs
    weighted = (f"{sign}:{w}" for sign, w in zip(signs, configuration.weights, strict=True))
    key = f"pair {signs[0]}" if len(signs) == 1 else f"triple {' '.join(weighted)}"
    for case in configuration.cases(scheme.model):
        yield Obligation(
            f"{key} case {','.join(map(str, case.choice))}" if case.choice else key,
            configuration,
            _narrowed(domain, *case.conditions),
            configuration.weighted(case.e_cost),
            configuration.weighted(case.e_lp),
        )


def _of_cluster_lp(
    configuration: Configuration, scheme: Scheme, domain: Inequality
) -> Iterator[Obligation]:
    """The claim is affine in t, so it holds throughout t's range if it does at both ends."""
    signs, variable = configuration.signs, Polynomial.variable
    edges = [
        cluster_lp.Edge(sign, variable(x), {name: variable(value_name(x, name)) for name in names})
        for sign, (x, names) in zip(signs, domain.functions.items(), strict=True)
    ]
    alg, lp = cluster_lp.cleared(edges, variable("t"))
    if len(signs) == 1:
        yield Obligation(f"pair {signs[0]}", configuration, domain, alg, lp)
        return
    conditions, lower, upper = cluster_lp.together_range(scheme.model.where, configuration.lengths)
    # min(upper) = −max(−upper), and negating the bounds reverses their order.
    ends = (("least", 1, lower, upper), ("greatest", -1, upper[::-1], lower))
    for end, side, bounds, opposite in ends:
        for a, t in enumerate(bounds):
            check_time()
            case = first_greatest([side * bound for bound in bounds], a)
            room = (Condition(side * (bound - t)) for bound in opposite)
            yield Obligation(
                f"triple {' '.join(signs)} {end} case {a}",
                configuration,
                _narrowed(domain, *conditions, *case, *room),
                alg.substitute({"t": t}),
                lp.substitute({"t": t}),
                t,
            )
