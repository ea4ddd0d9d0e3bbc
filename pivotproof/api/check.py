"""`check`: replay a certificate with the independent checker."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pivotproof.api.arguments import claimed_factor, factor_of, seconds, whole_number
from pivotproof.api.grid import Range, read_ranges
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location, blaming
from regions.claim.scheme import stand_in_caveat
from regions.clock import Deadline, OutOfTime, TimeLimit, time_limit
from regions.display import Summary
from regions.errors import InputError
from verify import checker
from verify.family.coverage import shortfall


@dataclass(frozen=True)
class Replay(Summary):
    """A valid certificate has a `theorem` in words, and any other has a `reason`.

    If it `timed_out`, or the reason names a limit, nothing is known of its statement.
    """

    valid: bool
    reason: str | None = None
    theorem: str | None = None
    stand_ins: Mapping[str, float] = field(default_factory=dict)
    timed_out: bool = False

    @property
    def refusal(self) -> str:
        """A word for a certificate that was not accepted."""
        if self.timed_out:
            return "Undecided"
        return "Not accepted" if "over the limit of" in (self.reason or "") else "Invalid"

    def __bool__(self) -> bool:
        return self.valid

    def to_json(self) -> dict[str, object]:
        return {
            "valid": self.valid,
            "reason": self.reason,
            "theorem": self.theorem,
            "stand_ins": dict(self.stand_ins),
            "timed_out": self.timed_out,
        }

    def lines(self) -> list[str]:
        if self.valid:
            return ["Valid: the certificate proves this.", *self.details()]
        return [f"{self.refusal}: {self.reason}"]

    def details(self) -> list[str]:
        """The theorem, and a caveat if it was compared with a scheme's stand-ins."""
        return f"{self.theorem or ''}\n{stand_in_caveat(self.stand_ins)}".splitlines()


def check(
    certificate: Mapping[str, Any] | Location,
    scheme: SchemeLike | None = None,
    *,
    alpha: Number | None = None,
    over: Mapping[str, Range] | None = None,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    effort: int = 1,
    timeout: float | None = None,
) -> Replay:
    """Replay a certificate, given as a path or as `certify` returns it.

    With `scheme` it must also prove that scheme's claim: the same model and functions, and a
    factor no greater than `alpha`, which by default is the scheme's. A family's certificate must
    cover the scheme's own values, or the ranges in `over`. `effort` multiplies the checker's
    limit on work, and after `timeout` seconds it gives up.

    >>> import pivotproof
    >>> certificate = pivotproof.certify("acn-pivot").certificate
    >>> check(certificate, "acn-pivot").valid
    True
    >>> check(certificate, "acn-pivot", alpha=2.5).reason
    'the certificate proves the factor 3, but the claim is 5/2'
    """
    effort = whole_number(effort, "effort", 1, 10**9)
    deadline = Deadline.after(seconds(timeout))
    claimed, ranges = None, {}
    if scheme is not None:
        with time_limit(deadline.left):
            scheme = load(scheme, parameters=parameters, approximate=approximate)
        if alpha is not None or scheme.alpha is not None:
            claimed = claimed_factor(scheme, alpha)
        ranges = read_ranges(over, scheme.parameters, parameters or ()) if over else {}
        if claimed is not None and not over:
            scheme.model.analysis.require_factor(factor_of(scheme, alpha))
    elif alpha is not None or parameters or approximate or over:
        raise InputError(
            "--alpha, --set, --over and --approximate change a scheme: give it with --scheme"
        )
    stand_ins = {} if scheme is None else scheme.distances
    try:
        document = _document(certificate)
        theorem = checker.check(document, effort=effort, tick=deadline.check)
        reason = None
        if scheme is not None:
            with time_limit(deadline.left):
                reason = shortfall(document["statement"], scheme, claimed, ranges, deadline)
    except checker.Invalid as error:
        reason = str(error)
    except (OutOfTime, TimeLimit):
        return Replay(False, "the time limit was reached", None, stand_ins, timed_out=True)
    return Replay(reason is None, reason, theorem if reason is None else None, stand_ins)


def _document(certificate: Mapping[str, Any] | Location) -> Any:
    if not isinstance(certificate, str | os.PathLike):
        return certificate
    with blaming(certificate, "read this file"):
        return checker.load(certificate)
