"""What a scheme must satisfy before its factor means anything, where that needs the prover."""

from __future__ import annotations

from itertools import product

from regions.algebra.formula import Condition, Formula, maximum_name
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.analyses.protocol import CUSTOM, LENGTHS, Model
from regions.claim.configuration import TRIANGLE_INEQUALITIES
from regions.claim.obligations import range_obligations
from regions.claim.scheme import Scheme, function_key
from regions.clock import check_time, cutoff
from regions.errors import InputError
from verify.prover import Outcome, Prover, Refuted, Undecided

BUDGET = 2000
"""Splits per cell: loading a file must not take long."""


def validate(scheme: Scheme) -> None:
    """Raise InputError if a function leaves [0, 1], or the model's e.cost or e.lp is negative."""
    model = scheme.model
    keys = [function_key(sign, name) for sign in model.signs for name in model.analysis.chances]
    if set(scheme.chances) != set(keys):  # A file cannot do this, but `dataclasses.replace` can.
        place = scheme.origin or scheme.name
        raise InputError(f"{place}: functions: the model needs exactly {', '.join(keys)}")
    validate_model(model)
    prove_ranges(scheme, Prover(cutoff(), BUDGET))
    check_time()


def prove_ranges(scheme: Scheme, prover: Prover) -> dict[str, Outcome]:
    """The outcomes of 0 ≤ f ≤ 1 by key. A counterexample is bad input, not a verdict."""
    outcomes = {}
    for sign, function in scheme.chances.items():
        for key, inequality in range_obligations(scheme, sign).items():
            outcomes[key] = outcome = prover.prove(inequality)
            if isinstance(outcome, Refuted):
                (x,) = outcome.point
                raise InputError(
                    f"{scheme.origin or scheme.name}: functions.{sign}: the value at x = {x} is "
                    f"{function(x)}, outside [0, 1]; a rounding function gives a probability"
                )
    return outcomes


def validate_model(model: Model) -> None:
    """With e.cost or e.lp negative somewhere, passing would not be monotone in α."""
    if model.identity != CUSTOM:
        return
    for sign, kind in model.edges.items():
        for key, formula in (("cost", kind.cost), ("lp", kind.lp)):
            place = f"model {model.name!r}: edges.{sign}.{key}"
            for inequality in nonnegativity(formula, kind.where):
                outcome = Prover(cutoff(), BUDGET).prove(inequality)
                check_time()
                if isinstance(outcome, Refuted):
                    values = zip(inequality.box, outcome.point, strict=True)
                    raise InputError(
                        f"{place}: is {inequality.value(outcome.point)} at "
                        f"{', '.join(f'{name} = {value}' for name, value in values)}; "
                        "it must be ≥ 0 on every triangle that its `where` allows, "
                        "for all p, q in [0, 1]"
                    )
                if isinstance(outcome, Undecided):
                    raise InputError(f"{place}: could not be proved ≥ 0; add a small margin to it")


def nonnegativity(formula: Formula, where: tuple[Condition, ...]) -> list[Inequality]:
    """`formula` ≥ 0 on all allowed triangles and all p, q, for each choice of greatest terms."""
    return [
        Inequality(
            formula.polynomial.substitute({maximum_name(k): t for k, t in enumerate(chosen)}),
            dict.fromkeys((*LENGTHS, "p", "q"), UNIT),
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
