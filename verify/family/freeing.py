"""From a scheme to the family in which some of its parameters are free."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product

from regions.algebra.formula import Formula
from regions.algebra.piecewise import Interval
from regions.claim.as_written import Polyline, names_in
from regions.claim.family import Branching, Family, Values
from regions.claim.scheme import Scheme
from regions.clock import cutoff
from regions.display import values_text
from regions.errors import InputError, at
from regions.formulas.expansion import Inexact, expand
from regions.formulas.scope import Scope
from regions.formulas.tree import Apply, Chain, Name, Tree, nodes, number, substituted, unbracketed
from regions.formulas.typeset import plain_text
from regions.limits import within
from regions.reading.model_file import model_from_dict
from regions.reading.overrides import overridden
from regions.reading.written import value_tree
from verify import checker
from verify.family.branching import Uncovered, branching
from verify.prover import Prover
from verify.verdicts.validity import at_member, prove_denominators, validate

LONGEST_DEFINITION = 2000
"""The most names in a parameter's definition, once those that it uses are written out."""


def family_of(scheme: Scheme, ranges: Mapping[str, Interval], alpha: object) -> Family:
    """`alpha` is a number, or a formula in the parameters.

    A parameter that is defined by free ones follows them. Only the members at the corners and the
    centre are validated here; `validate_family` or `attempt` covers the others.
    """
    scheme, origin = replace(scheme, alpha=None), scheme.label
    with at(origin):
        if not ranges.keys() <= scheme.as_written.parameters.keys():
            raise InputError("it was changed by `replace`, and follows no parameter; use `load`")
        scope = _scope(scheme, ranges)
    if any(names_in(scheme.tree(key)) & scope.terms.keys() for key in scheme.stand_ins):
        # A free parameter's value in the file may be irrational. So start from the centre instead.
        scheme = member(scheme, dict(zip(ranges, scope.centre.values(), strict=True)))
    # Some faults of a whole range, such as knots out of order, show at one of its corners.
    corners = product(*((on.low, on.high) for on in ranges.values()))
    for point in dict.fromkeys([*corners, tuple(scope.centre.values())]):
        member(scheme, dict(zip(ranges, point, strict=True)))
    factor, model = _factor(alpha, scope), scheme.model
    functions: dict[str, Branching] = {}

    def family() -> Family:
        free = ranges, scope.box, tuple(scope.divisors), scope.values
        return Family(scheme, model, functions, factor, *free, partial(member, scheme))

    try:
        with at(origin):
            for key, shown in scheme.shown_keys.items():
                with at(f"functions.{shown}"):
                    functions[key] = _function(scheme, key, scope)
            if model.written:
                with at("model"):
                    model = model_from_dict(model.written, scope=scope)
    except Uncovered as gap:
        prove_denominators(family(), Prover(cutoff()))
        member(scheme, values := family().values(gap.args[0]))
        raise InputError(f"{origin}: the pieces may leave a gap at {values_text(values)}") from None
    return family()


def member(scheme: Scheme, values: Values) -> Scheme:
    """The scheme as `--set` gives it. If it is not valid, the error has the values."""
    with at_member(values):
        validate(found := overridden(scheme, values, {}))
    return found


def _factor(alpha: object, scope: Scope) -> Formula:
    with at("alpha"):
        tree = value_tree(alpha, [*scope], "alpha")
        factor = expand(unbracketed(scope.unfolded(tree)), scope, nested=True)
        if factor.maxima:
            raise InputError("over a range it cannot hold min, max or abs; prove each part apart")
    return factor


def _scope(scheme: Scheme, ranges: Mapping[str, Interval]) -> Scope:
    values, symbols = dict(scheme.parameters), _symbols(scheme, ranges)
    terms: dict[str, Tree] = {}
    sizes: dict[str, int] = {}
    for name, written in scheme.as_written.parameters.items():
        if name in ranges:
            terms[name], sizes[name] = Name(symbols[name]), 1
        elif isinstance(written, str) and terms.keys() & names_in(value_tree(written, values)):
            tree = value_tree(written, values)
            used = [node.name for node in nodes(tree) if isinstance(node, Name)]
            sizes[name] = sum(sizes.get(other, 1) for other in used)
            with at(f"parameters.{name}"):
                within(sizes[name], "names, once all are written out,", LONGEST_DEFINITION)
                fixed = {other: _value(other, values) for other in used if other not in terms}
            terms[name] = Apply("()", (substituted(tree, terms | fixed),))
    kept = {name: value for name, value in values.items() if name not in terms}
    scope = Scope(kept, terms, {symbols[name]: on for name, on in ranges.items()})
    for term in terms.values():
        _note_divisors(term, scope)
    return scope


def _note_divisors(tree: Tree, scope: Scope) -> None:
    """A member is refused if it divides by 0, even in a piece or a parameter that is never used."""
    for node in nodes(tree):
        is_power = isinstance(node, Apply) and node.operator == "^"
        if is_power or (isinstance(node, Chain) and "/" in node.operators):
            with suppress(InputError):
                expand(node, scope, nested=True)


def _value(name: str, values: Mapping[str, Fraction]) -> Tree:
    return number(expand(Name(name), values).polynomial.coefficient())


def _symbols(scheme: Scheme, ranges: Mapping[str, Interval]) -> dict[str, str]:
    """A name that the analysis or the checker's theorem uses gets an underscore."""
    letters = (letter for rules in checker.ANALYSES.values() for letter in rules.letters)
    reserved, symbols = "|".join([checker.RESERVED, *letters, r"\w+_[xyz]"]), dict[str, str]()
    for name in ranges:
        symbol, others = name, {*scheme.parameters, *symbols.values()} - {name}
        while re.fullmatch(reserved, symbol) or symbol in others:
            symbol += "_"
        symbols[name] = symbol
    return symbols


def _function(scheme: Scheme, key: str, scope: Scope) -> Branching:
    written = scheme.tree(key)
    if not names_in(written) & scope.terms.keys():
        return scheme.functions[key]
    tree = written.cases() if isinstance(written, Polyline) else written
    for knot, _ in written.points if isinstance(written, Polyline) else ():
        _require_affine(knot, scope)
    _note_divisors(tree, scope)
    try:
        return branching(scope.unfolded(tree), scope)
    except Inexact as reason:
        raise InputError(
            f"{reason}; a function with a free parameter must be a piecewise polynomial that "
            "divides only by parameters. `pivotproof sweep` tries values one by one"
        ) from None


def _require_affine(knot: Tree, scope: Scope) -> None:
    """Then knots that are in order at the corners of the ranges are so throughout."""
    with suppress(Inexact):
        x = expand(knot, scope, nested=True).polynomial
        if x.degree <= 1 and x.variables <= scope.box.keys():
            return
    raise InputError(f"the breakpoint {plain_text(knot)} is not affine in the free parameters")
