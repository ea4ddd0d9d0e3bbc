"""One attempt at a factor, for a scheme or for a whole family."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from regions.algebra.inequality import Inequality
from regions.algebra.polytope import Point
from regions.analyses.protocol import Json
from regions.claim.family import Family
from regions.claim.obligations import Obligation, gap_obligations
from regions.claim.statement import factor_statement
from regions.claim.witness import Witness
from regions.clock import OUT_OF_TIME, Deadline, OutOfTime
from regions.display import values_text
from verify.prover import Outcome, Proved, Prover, Refuted, Undecided
from verify.verdicts.certificate import Rejected, Verdict, replayed
from verify.verdicts.parallel import in_order
from verify.verdicts.validity import (
    prove_below_ceiling,
    prove_denominators,
    prove_ranges,
    validate_model,
)

if TYPE_CHECKING:
    from concurrent.futures import Executor


class Attempt(NamedTuple):
    """`violation` is the witness's obligation and point. `notes` say why it is undecided."""

    verdict: Verdict
    certificate: Json | None = None
    witness: Witness | None = None
    violation: tuple[Obligation, Point] | None = None
    notes: tuple[str, ...] = ()


def attempt(family: Family, deadline: Deadline, executor: Executor | None = None) -> Attempt:
    """Search for a proof and have the checker replay it, or find a witness and evaluate it."""
    try:
        return _attempt(family, deadline, executor)
    except (Rejected, OutOfTime) as reason:
        return Attempt("undecided", notes=(str(reason) or OUT_OF_TIME,))


def _attempt(family: Family, deadline: Deadline, executor: Executor | None) -> Attempt:
    prover, proof = Prover(deadline), Json()
    # All that follows has been multiplied by the denominators.
    for key, result in prove_denominators(family, prover).items():
        if isinstance(result, Undecided):
            deadline.check()
            return Attempt("undecided", notes=("A denominator could not be proved positive.",))
        proof |= {key: result.tree, key.replace("denominator", "margin"): result.margin}
    if family.model.symbols:
        validate_model(family.model, family)
    outcomes = prove_below_ceiling(family, prover) | prove_ranges(family, prover)
    obligations, alpha = gap_obligations(family), family.alpha.polynomial
    # One prover shares its work on the functions between obligations, but not between workers.
    prove = prover.prove if executor is None else partial(_prove_alone, deadline)
    with in_order(prove, ((o.at(alpha),) for o in obligations), executor, deadline) as results:
        for obligation, outcome in zip(obligations, results, strict=True):
            outcomes[obligation.key] = outcome
            if isinstance(outcome, Refuted):
                witness = _witness(family, obligation, outcome.point)
                return Attempt("refuted", witness=witness, violation=(obligation, outcome.point))
    for key, outcome in outcomes.items():
        if isinstance(outcome, Undecided):
            return Attempt("undecided", notes=(_why(family, key, outcome),))
    proof |= {key: o.tree for key, o in outcomes.items() if isinstance(o, Proved)}
    return Attempt("proved", replayed(factor_statement(family), proof, deadline, executor))


def _witness(family: Family, obligation: Obligation, point: Point) -> Witness:
    """It is evaluated on the member as that is read from what its author wrote."""
    values = family.values(point)
    witness = replace(obligation.witness(family.at(values), point), parameters=values)
    if witness.alg <= family.alpha_at(values) * witness.lp:
        raise RuntimeError(f"the prover's counterexample is none: {witness} {values_text(values)}")
    return witness


def _prove_alone(deadline: Deadline, inequality: Inequality) -> Outcome:
    return Prover(deadline).prove(inequality)


def _why(family: Family, key: str, outcome: Undecided) -> str:
    if outcome.bound is None:
        return OUT_OF_TIME
    cell = " × ".join(map(str, outcome.cell))
    near = ", ".join(f"{float(coordinate):.6g}" for coordinate in outcome.point)
    order = f" The first coordinates are {', '.join(family.ranges)}." if family.box else ""
    return (
        f"No proof and no counterexample was found for `{key}` in the cell {cell}. There the gap "
        f"falls to {outcome.value:.1e} near ({near}), and stays above {outcome.bound:.1e}.{order}"
    )
