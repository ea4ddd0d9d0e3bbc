"""The inequalities that together say "this scheme has factor α", named as in a certificate."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise, product
from typing import NamedTuple

from regions.algebra.formula import Condition, Formula, maximum_name
from regions.algebra.inequality import Inequality, value_name
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial, Rational
from regions.algebra.polytope import Point
from regions.analyses.protocol import ONLY, stated_name
from regions.analyses.together import Range
from regions.claim.configuration import TRIANGLE_INEQUALITIES, Configuration, pairs, triples
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness, evaluate
from regions.clock import check_time


@dataclass(frozen=True)
class Obligation:
    """α·LP − ALG ≥ 0 for one configuration, in one case of its maxima.

    `domain` has the lengths, constraints and functions, and claims nothing. `alg` and `lp` are
    `Analysis.cleared`. If a triangle has the variable t, `together` is one end of its range.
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
    p, carried = Polynomial.variable(value_name("x")), {"x": {ONLY: scheme.functions[key]}}
    sign, _, name = key.partition(".")
    start = f"range {sign} {stated_name(name or ONLY)}"
    return {
        scheme.model.analysis.key(f"{start} {side}"): Inequality(margin, {"x": UNIT}, (), carried)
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
    """One for each end of t's range, and each choice of the greatest term in every maximum."""
    model, signs, domain = scheme.model, configuration.signs, _domain(configuration, scheme)
    alg, lp, maxima = _polynomials(configuration, scheme)
    key, constraints, ends = f"pair {signs[0]}", domain.constraints, [_End("", (), (), None)]
    if len(signs) == 3:
        key = "triple " + " ".join(map("{}:{}".format, signs, configuration.weights))
        if model.together:
            constraints, ends = constraints + model.together.conditions, [*_ends(model.together)]
    found = []
    for end, choice in product(ends, product(*(range(len(terms)) for terms in maxima.values()))):
        check_time()
        chosen, conditions = {} if end.together is None else {"t": end.together}, []
        for (name, terms), a in zip(maxima.items(), choice, strict=True):
            chosen[name] = terms[a]
            conditions += _first_greatest(terms, a)
        case = ",".join(map(str, choice + end.choice))
        found.append(
            Obligation(
                model.analysis.key(f"{key}{end.name} case {case}" if case else key),
                configuration,
                replace(domain, constraints=(*constraints, *conditions, *end.conditions)),
                alg.substitute(chosen) if chosen else alg,
                lp.substitute(chosen) if chosen else lp,
                end.together,
            )
        )
    return found


def maxima_of(configuration: Configuration, scheme: Scheme) -> list[list[Polynomial]]:
    """The terms of each maximum in the edges' formulas, in the order of a case's choices."""
    return list(_polynomials(configuration, scheme)[2].values())


def _polynomials(
    configuration: Configuration, scheme: Scheme
) -> tuple[Polynomial, Polynomial, dict[str, list[Polynomial]]]:
    """ALG and LP with a variable for each maximum, and the terms of each. All are sorted."""
    lengths, variable = configuration.lengths, Polynomial.variable
    maxima: dict[tuple[tuple[Fraction, ...], ...], list[Polynomial]] = {}

    def at(formula: Formula, values: Mapping[str, Polynomial | Rational]) -> Polynomial:
        unknowns = {}
        for index, written in enumerate(formula.maxima):
            terms = {h.affine_form(lengths): h for h in (t.substitute(values) for t in written)}
            forms = tuple(sorted(terms))
            maxima[forms] = [terms[form] for form in forms]
            unknowns[maximum_name(index)] = variable(f"max{forms}")
        return formula.polynomial.substitute({**values, **unknowns})

    values = (
        {name: variable(value_name(x, name)) for name in scheme.keys_of(sign)}
        for sign, x in zip(configuration.signs, lengths, strict=True)
    )
    edges, model = configuration.edges(map(variable, lengths), values), scheme.model
    alg, lp = model.analysis.cleared(model, edges, configuration.weights, variable("t"), at)
    return alg, lp, {f"max{forms}": maxima[forms] for forms in sorted(maxima)}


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


class _End(NamedTuple):
    """One bound on t, and the conditions under which it is an end of t's range."""

    name: str
    choice: tuple[int, ...]
    conditions: tuple[Condition, ...]
    together: Polynomial | None


def _ends(together: Range) -> Iterator[_End]:
    """The claim is affine in t, so it holds throughout t's range if it does at both ends."""
    _, lower, upper = together
    # min(upper) = −max(−upper), and negating the bounds reverses their order.
    ends = ((" least", 1, lower, upper), (" greatest", -1, upper[::-1], lower))
    for name, side, bounds, opposite in ends:
        for a, t in enumerate(bounds):
            case = _first_greatest([side * bound for bound in bounds], a)
            room = (Condition(side * (bound - t)) for bound in opposite)
            yield _End(name, (a,), (*case, *room), t)


def _first_greatest(terms: Sequence[Polynomial], a: int) -> list[Condition]:
    """Where term `a` is the greatest, and no earlier one ties with it."""
    return [Condition(terms[a] - other, strict=b < a) for b, other in enumerate(terms) if b != a]
