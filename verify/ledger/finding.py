"""Facts, and what is found when one is checked.

Text in a ledger is *prose*: plain words, with LaTeX between dollar signs.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from regions.analyses.protocol import Json
from verify.verdicts.certificate import Verdict

Method = Literal["algebra", "certificate", "evaluation", "geometry"]

METHODS: dict[Method, str] = {
    "certificate": "the prover's certificate, replayed by the checker",
    "algebra": "an identity of rational functions, multiplied out",
    "evaluation": "exact evaluation",
    "geometry": "exact vertices of polytopes",
}


@dataclass(frozen=True)
class Finding:
    """`evidence` is prose: the counterexample, or why nothing was decided."""

    verdict: Verdict
    methods: frozenset[Method] = frozenset()
    evidence: str = ""
    certificates: tuple[Json, ...] = field(default=(), repr=False)


class Fact(ABC):
    """A statement that exact computation can settle."""

    @abstractmethod
    def check(self) -> Finding: ...

    @abstractmethod
    def __str__(self) -> str:
        """Just what `check` decides, as prose."""


@dataclass(frozen=True)
class Quoted(Fact):
    """The words of a fact, without its terms."""

    text: str

    def check(self) -> Finding:
        return Finding("undecided", evidence="Only the words of this fact are at hand.")

    def __str__(self) -> str:
        return self.text


def proved_by(method: Method) -> Finding:
    return Finding("proved", frozenset({method}))


def certified(certificate: Json) -> Finding:
    return Finding("proved", frozenset({"certificate"}), "", (certificate,))


def computed(holds: bool, method: Method, otherwise: str) -> Finding:
    """The finding of a direct computation. `otherwise` is the evidence if it fails."""
    return proved_by(method) if holds else Finding("refuted", frozenset({method}), otherwise)


def conjunction(findings: Iterable[Finding]) -> Finding:
    """The first refutation, else the first doubt, else a proof. Nothing at all proves nothing."""
    seen = []
    for finding in findings:
        if finding.verdict == "refuted":
            return finding
        seen.append(finding)
    if not seen:
        return Finding("undecided", evidence="There is nothing to check.")
    if doubt := next((f for f in seen if f.verdict == "undecided"), None):
        return doubt
    return Finding(
        "proved",
        frozenset(method for f in seen for method in f.methods),
        " ".join(dict.fromkeys(f.evidence for f in seen if f.evidence)),
        tuple(certificate for f in seen for certificate in f.certificates),
    )
