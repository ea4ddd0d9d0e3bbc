"""What a scheme must satisfy before its factor means anything, where that needs the prover."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import product

from regions import limits
from regions.algebra.formula import Condition, Formula, maximum_name, quotient
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Point
from regions.algebra.roots import Irrational, roots_in_unit
from regions.analyses.protocol import CUSTOM, LENGTHS, Model
from regions.claim.configuration import TRIANGLE_INEQUALITIES
from regions.claim.family import Family, Values, values_text
from regions.claim.obligations import range_obligations
from regions.claim.scheme import Scheme, function_key
from regions.clock import check_time, cutoff
from regions.display import decimal_text
from regions.errors import InputError
from verify.prover import Outcome, Prover, Refuted, Undecided
from verify.prover.margins import Proof, positive

BUDGET = 2000
"""Splits per cell: loading a file must not take long."""


class InvalidMember(InputError):
    """A family has no valid scheme at or near these `values`."""

    def __init__(self, message: str, values: Values | None = None) -> None:
        super().__init__(message)
        self.values = values or {}


@contextmanager
def at_member(values: Values) -> Iterator[None]:
    """Any InputError raised inside is about the member with these values."""
    try:
        yield
    except InputError as error:
        raise InvalidMember(f"at {values_text(values)}: {error}", values) from None


def validate(scheme: Scheme) -> None:
    """Raise InputError if a function leaves [0, 1], or the model's e.cost or e.lp is negative."""
    model = scheme.model
    keys = [function_key(sign, name) for sign in model.signs for name in model.analysis.chances]
    if set(scheme.chances) != set(keys):  # A file cannot do this, but `dataclasses.replace` can.
        place = scheme.origin or scheme.name
        raise InputError(f"{place}: functions: the model needs exactly {', '.join(keys)}")
    validate_model(model)
    prove_ranges(Family.of(scheme), Prover(cutoff(), BUDGET))
    check_time()


def validate_family(family: Family) -> None:
    """As `validate`, for all members at once. No denominator may vanish."""
    prover = Prover(cutoff(), BUDGET)
    proofs = prove_denominators(family, prover).values()
    check_time()
    if not all(isinstance(proof, Proof) for proof in proofs):
        place = family.scheme.origin or family.scheme.name
        raise InputError(f"{place}: a denominator could not be proved positive on the range")
    validate_model(family.model, family)
    prove_below_ceiling(family, prover)
    prove_ranges(family, prover)


def prove_ranges(family: Family, prover: Prover) -> dict[str, Outcome]:
    """The outcomes of 0 ≤ f ≤ 1 by key. A counterexample is bad input, not a verdict."""
    outcomes, scheme = {}, family.scheme
    for sign in scheme.chances:
        for key, inequality in range_obligations(family, sign).items():
            outcomes[key] = outcome = prover.prove(inequality)
            if isinstance(outcome, Refuted):
                x, member = outcome.point[-1], family.at(family.values(outcome.point))
                raise InputError(
                    f"{scheme.origin or scheme.name}: functions.{sign}: the value at x = {x} is "
                    f"{member.functions[sign](x)}, outside [0, 1]; "
                    "a rounding function gives a probability"
                )
    return outcomes


def prove_denominators(family: Family, prover: Prover) -> dict[str, Proof | Undecided]:
    """That each is positive, by key. One that vanishes is bad input."""
    proofs: dict[str, Proof | Undecided] = {}
    for k, denominator in enumerate(family.denominators):
        if isinstance(result := _positive(denominator, family, prover), Refuted):
            values, exact = _zero(denominator, family, result.point)
            near = ", ".join(f"{name} = {decimal_text(value)}" for name, value in values.items())
            place = f"at {values_text(values)}" if exact else f"near {near}"
            raise InvalidMember(
                f"{family.scheme.origin or family.scheme.name}: the denominator "
                f"{family.by_names(denominator.readable)} is 0 {place}",
                values,
            )
        proofs[f"denominator {k}"] = result
    return proofs


def prove_below_ceiling(family: Family, prover: Prover) -> dict[str, Outcome]:
    """If α moves, and the analysis has a ceiling: α is below it, or else the input is bad."""
    analysis, alpha = family.model.analysis, family.alpha.polynomial
    if not alpha.variables:
        analysis.require_factor(alpha.coefficient())
    elif analysis.ceiling is not None:
        room, _ = quotient(analysis.ceiling - alpha, family.denominators)
        if isinstance(result := _positive(room, family, prover), Refuted):
            values = family.values(result.point)
            with at_member(values):
                analysis.require_factor(family.alpha_at(values))
        weak = Inequality(room, family.box)
        return {"alpha": result if isinstance(result, Undecided) else prover.prove(weak)}
    return {}


def _positive(h: Polynomial, family: Family, prover: Prover) -> Proof | Refuted | Undecided:
    return positive(Inequality(h, family.box), lambda g: prover.prove(Inequality(g, family.box)))


def _zero(h: Polynomial, family: Family, point: Point) -> tuple[Values, bool]:
    """A zero between the centre, where h ≥ 0, and a point where h ≤ 0; and is it exact?"""
    centre, s = ((on.low + on.high) / 2 for on in family.box.values()), Polynomial.variable("x")
    path = {name: c + s * (end - c) for name, c, end in zip(family.box, centre, point, strict=True)}
    along = h.substitute(path)
    ends = (Fraction(end) for end in (1, 0) if not along.evaluate({"x": end}))
    root = [*ends, *roots_in_unit(along, 10**limits.DIGITS)][0]
    values = family.values(tuple(coordinate.evaluate({"x": root}) for coordinate in path.values()))
    return values, not isinstance(root, Irrational)


def validate_model(model: Model, family: Family | None = None) -> None:
    """With e.cost or e.lp negative somewhere, passing would not be monotone in α."""
    if model.identity != CUSTOM:
        return
    for sign, kind in model.edges.items():
        for key, formula in (("cost", kind.cost), ("lp", kind.lp)):
            place = f"model {model.name!r}: edges.{sign}.{key}"
            for inequality in nonnegativity(formula, kind.where, family):
                outcome = Prover(cutoff(), BUDGET).prove(inequality)
                check_time()
                if isinstance(outcome, Refuted):
                    if family:
                        family.at(family.values(outcome.point))  # Its error has the values.
                    values = zip(inequality.box, outcome.point, strict=True)
                    raise InputError(
                        f"{place}: is {inequality.value(outcome.point)} at "
                        f"{', '.join(f'{name} = {value}' for name, value in values)}; "
                        "it must be ≥ 0 on every triangle that its `where` allows, "
                        "for all p, q in [0, 1]"
                    )
                if isinstance(outcome, Undecided):
                    raise InputError(f"{place}: could not be proved ≥ 0; add a small margin to it")


def nonnegativity(
    formula: Formula, where: tuple[Condition, ...], family: Family | None = None
) -> list[Inequality]:
    """`formula` ≥ 0 on all allowed triangles and all p, q, for each choice of greatest terms."""
    box, denominators = (family.box, family.denominators) if family else ({}, ())
    cleared, _ = quotient(formula.polynomial, denominators)
    return [
        Inequality(
            cleared.substitute({maximum_name(k): t for k, t in enumerate(chosen)}),
            {**box, **dict.fromkeys((*LENGTHS, "p", "q"), UNIT)},
            (
                *TRIANGLE_INEQUALITIES,
                *where,
                *(
                    Condition(greatest - term)
                    for greatest, terms in zip(chosen, formula.maxima, strict=True)
                    for term in terms
                ),
            ),
        )
        for chosen in product(*formula.maxima)
    ]
