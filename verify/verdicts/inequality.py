"""Decide polynomial inequalities on one region, strict or not, with one certificate."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from itertools import islice

from regions.algebra.formula import Condition, SideClaim
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.analyses.protocol import Json
from regions.claim.statement import inequality_statement
from regions.clock import Deadline, OutOfTime
from verify.prover import Proved, Refuted, Undecided
from verify.prover.margins import Proof, Prove, positive, zero_near
from verify.prover.outcome import has_squares
from verify.prover.polynomials import RegionProver
from verify.verdicts.certificate import Verdict, replayed


@dataclass(frozen=True)
class Decision:
    """`point` is a counterexample, by variable.

    Where it is undecided, the search for a proof of the claim `stuck` stopped `near` a point.
    """

    verdict: Verdict
    certificate: Json | None = field(default=None, repr=False)
    point: dict[str, Fraction] | None = None
    near: dict[str, Fraction] | None = None
    stuck: SideClaim | None = None


def decide(inequality: Inequality, *, strict: bool = False) -> Decision:
    """Decide `inequality`, or with `strict` that its polynomial is > 0. It has no functions.

    >>> from regions.algebra.polynomial import Polynomial
    >>> x = Polynomial.variable("x")
    >>> decide(Inequality((7 * x - 3) ** 2, {"x": UNIT})).verdict
    'proved'
    >>> decide(Inequality((7 * x - 3) ** 2, {"x": UNIT}), strict=True).point
    {'x': Fraction(3, 7)}
    """
    return decide_all([SideClaim(inequality.polynomial, strict)], inequality, Deadline())


def decide_all(claims: Sequence[SideClaim], region: Inequality, deadline: Deadline) -> Decision:
    """Decide whether all the claims hold on an inequality's region. Its polynomial is ignored."""
    if region.functions:
        raise ValueError("a certificate of kind 'inequality' cannot state functions")
    region = _with_closed_box(region)
    stages = _stages(claims, region, deadline)
    try:
        for decision in islice(stages, 2):
            if decision.verdict != "undecided":
                return decision
        # Variables that no claim holds may put simplices out of reach. Without them it says more.
        if (own := _restricted(region, claims)) is not None:
            decision = decide_all(claims, own, deadline)
        return decision if decision.verdict == "proved" else next(stages)
    except OutOfTime:
        return Decision("undecided")


def _stages(
    claims: Sequence[SideClaim], region: Inequality, deadline: Deadline
) -> Iterator[Decision]:
    """What is known after each stage of the search. So a hard claim cannot hide a false one."""
    search = RegionProver(region, deadline)
    proofs: dict[SideClaim, Proof] = {}
    for stage in range(3):
        decision = None
        for claim in (claim for claim in claims if claim not in proofs):
            inventive = partial(search.inventive, written=claim.squares)
            result = _settled(claim, region, (search.brief, inventive, search.thorough)[stage])
            if isinstance(result, Refuted):
                decision = Decision("refuted", point=region.named(result.point))
                break
            if isinstance(result, Undecided):
                near = region.named(result.point) if result.point else None
                decision = Decision("undecided", near=near, stuck=claim)
            else:
                proofs[claim] = result
        yield decision or _proved(claims, region, [proofs[claim] for claim in claims], deadline)


def _settled(claim: SideClaim, region: Inequality, prove: Prove) -> Proof | Refuted | Undecided:
    inequality = replace(region, polynomial=claim.polynomial)
    outcome = prove(claim.polynomial)
    if isinstance(outcome, Proved):
        return positive(inequality, prove) if claim.strict else Proof(outcome.tree)
    if claim.strict and isinstance(outcome, Undecided):
        return zero_near(inequality, outcome.point) or outcome
    return outcome


def _restricted(region: Inequality, claims: Sequence[SideClaim]) -> Inequality | None:
    """The region without the variables that no claim holds, and without the constraints on them."""
    held = {name for claim in claims for name in claim.polynomial.variables}
    if not held or held == set(region.box):
        return None
    box = {name: on for name, on in region.box.items() if name in held}
    constraints = tuple(c for c in region.constraints if c.polynomial.variables <= held)
    return replace(region, box=box, constraints=constraints)


def _with_closed_box(inequality: Inequality) -> Inequality:
    """The same claim with the box's open ends as constraints, as a certificate states it."""
    closed = (end for on in inequality.box.values() for end in (on.low_closed, on.high_closed))
    ends = zip(inequality.walls, closed, strict=False)
    open_ends = tuple(Condition(wall, strict=True) for wall, is_closed in ends if not is_closed)
    box = {n: replace(on, low_closed=True, high_closed=True) for n, on in inequality.box.items()}
    box = box or {"x": UNIT}  # A statement has at least one variable.
    return replace(inequality, box=box, constraints=inequality.constraints + open_ends)


def _proved(
    claims: Sequence[SideClaim], region: Inequality, proofs: Sequence[Proof], deadline: Deadline
) -> Decision:
    """In format 1 if that can hold it, and otherwise in format 3, which lists its claims."""
    listed = len(claims) > 1 or has_squares(proofs[0].tree)
    proof: Json = {}
    for k, (tree, margin) in enumerate(proofs):
        proof[f"claim {k}" if listed else "inequality"] = tree
        if margin is not None:
            proof[f"margin {k}" if listed else "margin"] = margin
    statement = inequality_statement(region, claims, listed)
    return Decision("proved", replayed(statement, proof, deadline))
