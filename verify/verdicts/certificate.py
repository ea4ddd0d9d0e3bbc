"""The last gate: nothing is called proved until the checker has replayed its certificate."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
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

    def each(replay: Callable[..., Any], tasks: Iterable[tuple[object, ...]]) -> Iterator[Any]:
        watched = ((*task, deadline.check) for task in tasks)
        with in_order(replay, watched, executor, deadline) as results:
            yield from results

    certificate = {"format": format_of(statement), "statement": statement, "proof": proof}
    try:
        checker.check(certificate, each, tick=deadline.check)
    except checker.Invalid as reason:
        raise Rejected(f"the checker did not accept the proof that was found: {reason}") from None
    return certificate
