"""The inequalities that together say "this scheme has factor α", named as in a certificate."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise, product
from math import prod
from typing import NamedTuple

from regions.algebra.formula import Condition, Formula, maximum_name, quotient
from regions.algebra.inequality import Inequality, value_name
from regions.algebra.piecewise import UNIT, Piecewise
from regions.algebra.polynomial import Polynomial, Rational
from regions.algebra.polytope import Point
from regions.analyses.protocol import ONLY, stated_name
from regions.analyses.together import Range
from regions.claim.configuration import TRIANGLE_INEQUALITIES, Configuration, pairs, triples
from regions.claim.family import Family, Leaf, leaves
from regions.claim.scheme import Scheme
from regions.claim.witness import Witness, evaluate
from regions.clock import check_time
from regions.limits import within

CASES = 4096
"""The most that the checker takes for a pair, or for a triangle at one end of t."""


@dataclass(frozen=True)
class Obligation:
    """α·LP − ALG ≥ 0 for one configuration, in one case of its moving breakpoints and its maxima.

    `domain` has the free parameters, the lengths, the constraints and the functions, and claims
    nothing. `alg` and `lp` are `Analysis.cleared`, but may hold reciprocals of the `denominators`.
    If a triangle has the variable t, `together` is one end of its range.
    """

    key: str
    configuration: Configuration
    domain: Inequality
    alg: Polynomial
    lp: Polynomial
    together: Polynomial | None = None
    denominators: tuple[Polynomial, ...] = ()

    def at(self, alpha: Fraction | Polynomial) -> Inequality:
        check_time()
        gap, _ = quotient(alpha * self.lp - self.alg, self.denominators)
        return replace(self.domain, polynomial=gap)

    def witness(self, scheme: Scheme, point: Point) -> Witness:
        """ALG and LP at this point's lengths, evaluated afresh from the model's formulas."""
        values = self.domain.named(point)
        together = None if self.together is None else self.together.evaluate(values)
        lengths = [values[length] for length in self.configuration.lengths]
        return evaluate(scheme, self.configuration, lengths, together)


def range_obligations(subject: Scheme | Family, key: str) -> dict[str, Inequality]:
    """0 ≤ f ≤ 1, for the function with this key."""
    family, (sign, _, name) = Family.of(subject), key.partition(".")
    start, found = f"range {sign} {stated_name(name or ONLY)}", {}
    for side, (label, conditions, f) in product(("lower", "upper"), leaves(family.functions[key])):
        p = f.polynomial if isinstance(f, Formula) else Polynomial.variable(value_name("x"))
        margin, _ = quotient(p if side == "lower" else 1 - p, family.denominators)
        carried = {} if isinstance(f, Formula) else {"x": {ONLY: f}}
        found[family.key(_in_case(f"{start} {side}", [label]))] = Inequality(
            margin, {**family.box, "x": UNIT}, conditions, carried
        )
    return found


def gap_obligations(subject: Scheme | Family) -> list[Obligation]:
    """All pairs, then all triples."""
    return [
        obligation
        for configuration in pairs(subject.model) + triples(subject.model)
        for obligation in obligations_of(configuration, subject)
    ]


def obligations_of(configuration: Configuration, subject: Scheme | Family) -> list[Obligation]:
    """One for each end of t's range, each leaf of the functions, and each greatest term."""
    family = Family.of(subject)
    model, signs, domain = family.model, configuration.signs, _domain(configuration, family)
    alg, lp, maxima = _polynomials(configuration, family)
    key, constraints, ends = f"pair {signs[0]}", domain.constraints, {"": [_Case("", ())]}
    if len(signs) == 3:
        key = "triple " + " ".join(map("{}:{}".format, signs, configuration.weights))
        if model.together:
            constraints, ends = constraints + model.together.conditions, _ends(model.together)
    choices = [
        *_function_cases(configuration, family, alg, lp),
        *(_greatest(name, terms) for name, terms in maxima.items()),
    ]
    found = []
    for end, bounds in ends.items():
        within(prod(map(len, [*choices, bounds])), "cases of one triangle", CASES)
        for bound, *others in product(bounds, *choices):
            check_time()
            cases = [*others, bound]
            chosen = {name: value for case in cases for name, value in case.values}
            carried = {x: dict(own) for x, own in domain.functions.items()}
            for x, name, function in (entry for case in cases for entry in case.carried):
                carried[x][name] = function
            conditions = (condition for case in cases for condition in case.conditions)
            region = replace(domain, constraints=(*constraints, *conditions), functions=carried)
            if family.box and region.region() is None:  # Most of a family's cases are empty.
                terms = Polynomial(), Polynomial()
            else:
                terms = (alg.substitute(chosen), lp.substitute(chosen)) if chosen else (alg, lp)
            name = family.key(_in_case(key + end, [case.label for case in cases]))
            t = chosen.get("t")
            found.append(Obligation(name, configuration, region, *terms, t, family.denominators))
    return found


def maxima_of(configuration: Configuration, subject: Scheme | Family) -> list[list[Polynomial]]:
    """The terms of each maximum in the edges' formulas, in the order of a case's choices."""
    return list(_polynomials(configuration, Family.of(subject))[2].values())


def held_by(configuration: Configuration, family: Family) -> frozenset[str]:
    """The unknowns that the gap holds. Only those functions' leaves make cases."""
    alg, lp, _ = _polynomials(configuration, family)
    return (family.alpha.polynomial * lp - alg).variables


def _polynomials(
    configuration: Configuration, family: Family
) -> tuple[Polynomial, Polynomial, dict[str, list[Polynomial]]]:
    """ALG and LP with a variable for each maximum, and the terms of each. All are sorted."""
    lengths, variable = configuration.lengths, Polynomial.variable
    maxima: dict[tuple[tuple[Fraction, ...], ...], list[Polynomial]] = {}

    def at(formula: Formula, values: Mapping[str, Polynomial | Rational]) -> Polynomial:
        unknowns = {}
        for index, written in enumerate(formula.maxima):
            placed = (term.substitute(values) for term in written)
            terms = {h.affine_form([*family.box, *lengths]): h for h in placed}
            forms = tuple(sorted(terms))
            maxima[forms] = [terms[form] for form in forms]
            unknowns[maximum_name(index)] = variable(f"max{forms}")
        return formula.polynomial.substitute({**values, **unknowns})

    values = (
        {name: variable(value_name(x, name)) for name in family.scheme.keys_of(sign)}
        for sign, x in zip(configuration.signs, lengths, strict=True)
    )
    edges, model = configuration.edges(map(variable, lengths), values), family.model
    alg, lp = model.analysis.cleared(model, edges, configuration.weights, variable("t"), at)
    return alg, lp, {f"max{forms}": maxima[forms] for forms in sorted(maxima)}


def _domain(configuration: Configuration, family: Family) -> Inequality:
    """Its lengths carry the functions that hold no free parameter."""
    lengths, signs = configuration.lengths, configuration.signs
    edges = dict(zip(lengths, zip(signs, configuration.weights, strict=True), strict=True))
    # Edges alike in sign and weight can be swapped, so take them in order of length.
    order = (
        Condition(Polynomial.variable(b) - Polynomial.variable(a))
        for a, b in pairwise(edges)
        if edges[a] == edges[b]
    )
    metric = TRIANGLE_INEQUALITIES if len(edges) == 3 else ()
    carried = {
        length: {
            name: f
            for name, key in family.scheme.keys_of(sign).items()
            if isinstance(f := family.functions[key], Piecewise)
        }
        for length, sign in zip(lengths, signs, strict=True)
    }
    return Inequality(
        Polynomial(),
        {**family.box, **dict.fromkeys(lengths, UNIT)},
        (*metric, *order, *configuration.allowed(family.model)),
        carried,
    )


class _Case(NamedTuple):
    """Where the `conditions` hold, unknowns have `values`, and lengths have `carried` functions."""

    label: str
    conditions: tuple[Condition, ...]
    values: tuple[tuple[str, Polynomial], ...] = ()
    carried: tuple[tuple[str, str, Piecewise], ...] = ()


def _in_case(key: str, labels: Sequence[str]) -> str:
    return f"{key} case {','.join(filter(None, labels))}" if any(labels) else key


def _function_cases(
    configuration: Configuration, family: Family, alg: Polynomial, lp: Polynomial
) -> Iterator[list[_Case]]:
    """The leaves of each function that the gap holds, if that holds a free parameter."""
    held = (family.alpha.polynomial * lp - alg).variables if family.box else frozenset()
    for x, sign in zip(configuration.lengths, configuration.signs, strict=True):
        keys = family.scheme.keys_of(sign)
        for name in sorted(keys, key=stated_name):
            function = family.functions[keys[name]]
            if value_name(x, name) in held and not isinstance(function, Piecewise):
                yield [_leaf_case(leaf, x, name) for leaf in leaves(function)]


def _leaf_case(leaf: Leaf, x: str, name: str) -> _Case:
    label, conditions, f = leaf
    at_x = (Condition(c.polynomial.rename({"x": x}), c.strict) for c in conditions)
    case = _Case(label, tuple(at_x))
    if isinstance(f, Piecewise):
        return case._replace(carried=((x, name, f),))
    return case._replace(values=((value_name(x, name), f.polynomial.rename({"x": x})),))


def _ends(together: Range) -> dict[str, list[_Case]]:
    """The claim is affine in t, so it holds throughout t's range if it does at both ends."""
    _, lower, upper = together
    # min(upper) = −max(−upper), and negating the bounds reverses their order.
    return {
        " least": _greatest("t", lower, upper),
        " greatest": _greatest("t", [-u for u in upper[::-1]], [-bound for bound in lower], -1),
    }


def _greatest(
    name: str, terms: Sequence[Polynomial], beyond: Sequence[Polynomial] = (), side: int = 1
) -> list[_Case]:
    """The unknown is `side` times the first greatest term, where that is at most all `beyond`."""
    cases = []
    for a, term in enumerate(terms):
        first = (Condition(term - other, strict=b < a) for b, other in enumerate(terms) if b != a)
        room = (Condition(bound - term) for bound in beyond)
        cases.append(_Case(str(a), (*first, *room), ((name, side * term),)))
    return cases
