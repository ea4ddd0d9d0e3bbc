"""The last gate: nothing is called proved until the checker has replayed its certificate."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from regions.analyses.protocol import Json
from regions.claim.statement import format_of
from regions.clock import NEVER, Deadline
from regions.errors import InputError
from verify import checker
from verify.verdicts.parallel import in_order

if TYPE_CHECKING:
    from concurrent.futures import Executor

Verdict = Literal["proved", "refuted", "undecided"]


class Rejected(InputError):
    """The checker refused a certificate of our own: it is past a limit, or the prover is wrong."""


def replayed(
    statement: Json, proof: Json, deadline: Deadline = NEVER, executor: Executor | None = None
) -> Json:
    """The certificate, once the checker accepts it. Raises OutOfTime after the deadline."""
    certificate = {"format": format_of(statement), "statement": statement, "proof": proof}
    try:
        if executor is None:
            checker.check(certificate, tick=deadline.check)
        else:
            _check_in_parallel(certificate, deadline, executor)
    except checker.Invalid as reason:
        raise Rejected(f"the checker did not accept the proof that was found: {reason}") from None
    return certificate


def _check_in_parallel(certificate: Json, deadline: Deadline, executor: Executor) -> None:
    """As `checker.check`, with the trees replayed by workers. All draw on one budget of work."""
    with checker.metered(checker.budget(certificate), deadline.check) as meter:
        tasks, _ = checker.read_certificate(certificate)
        jobs = ((obligation, tree, meter.left, deadline) for obligation, tree in tasks)
        with in_order(_work_of_replay, jobs, executor, deadline) as results:
            for work in results:
                meter.pay(work)


def _work_of_replay(
    obligation: checker.ProofObligation, tree: Any, allowed: int, deadline: Deadline
) -> int:
    with checker.metered(allowed, deadline.check) as meter:
        checker.replay(obligation, tree)
    return allowed - meter.left
