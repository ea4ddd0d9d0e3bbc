"""Claims as data, and the status that checking gives each."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from regions.analyses.protocol import Json
from verify.ledger.facts import all_of, finding_of
from verify.ledger.finding import Fact, Finding, Quoted

Status = Literal["proved", "corrected", "argued", "cited", "refuted", "undecided"]
WORST_FIRST: tuple[Status, ...] = ("refuted", "undecided", "corrected", "argued", "proved", "cited")


@dataclass(frozen=True)
class Erratum:
    """What is printed and what is meant, as prose. `repair` is what serves in its place."""

    kind: Literal["misprint", "gap"]
    printed: str
    correct: str
    repair: Fact

    @staticmethod
    def misprint(printed: str, correct: str, *repair: Fact) -> Erratum:
        """Once other symbols, numbers or words put it right, the printed argument goes through."""
        return Erratum("misprint", printed, correct, all_of(repair))

    @staticmethod
    def gap(printed: str, correct: str, *repair: Fact) -> Erratum:
        """The argument needs a case, a bound or a step that the paper does not have."""
        return Erratum("gap", printed, correct, all_of(repair))

    @property
    def matters(self) -> bool:
        return self.kind == "gap"


@dataclass(frozen=True)
class Claim:
    """One thing that a paper says at `where`. `fact` is its computable content, as printed.

    - With an `erratum`, the fact must be refuted and the repair proved.
    - `argument` spells out what rests on prose; a claim that has one is never "proved".
    - `citation` names the other paper that it is taken from.
    - A claim with none of these four is the sum of its `steps`.

    Where `says` differs in substance from the paper's words, and no erratum is due, a `remark` says
    how. A theorem has its own wording in `printed`. A result has a short `title`, in plain text.
    """

    id: str
    where: str
    says: str
    fact: Fact | None = None
    erratum: Erratum | None = None
    argument: str = ""
    citation: str = ""
    steps: Sequence[Claim] = ()
    title: str = ""
    remark: str = ""
    printed: str = ""

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[a-z0-9]+([.-][a-z0-9]+)*", self.id):  # It names files and anchors.
            raise ValueError(f"{self.id!r} is not an id")
        if not (self.fact or self.argument or self.citation or self.steps):
            raise ValueError(f"{self.id} claims nothing")
        if self.erratum and not self.fact:
            raise ValueError(f"{self.id}: an erratum needs the printed fact, to refute it")

    @property
    def is_heading(self) -> bool:
        """Whether the claim only gathers its steps, and so has their status."""
        return not (self.fact or self.argument or self.citation)

    def walk(self) -> Iterator[Claim]:
        yield self
        for step in self.steps:
            yield from step.walk()


@dataclass(frozen=True)
class Passage:
    """A stretch of a proof. Its steps share a place, and the start of their ids."""

    id: str
    where: str

    def step(
        self, slug: str, says: str, *facts: Fact, erratum: Erratum | None = None, remark: str = ""
    ) -> Claim:
        """The claim that all these facts hold."""
        return Claim(f"{self.id}.{slug}", self.where, says, all_of(facts), erratum, remark=remark)

    def at(self, place: str) -> Passage:
        """A place within this one, such as an equation."""
        return Passage(self.id, f"{self.where}, {place}")

    def part(self, slug: str, place: str) -> Passage:
        """A place within this one whose steps have ids of their own, such as a case."""
        return Passage(f"{self.id}.{slug}", f"{self.where}, {place}")


@dataclass(frozen=True)
class Checked:
    """`finding` is about the claim's fact, and `repaired` about its erratum's repair."""

    claim: Claim
    status: Status
    finding: Finding | None = None
    repaired: Finding | None = None
    steps: tuple[Checked, ...] = ()

    @property
    def id(self) -> str:
        return self.claim.id

    @property
    def failed(self) -> bool:
        return self.status in ("refuted", "undecided")

    @property
    def findings(self) -> list[Finding]:
        return [finding for finding in (self.finding, self.repaired) if finding]

    @property
    def evidence(self) -> str:
        if self.claim.erratum and self.finding and self.finding.verdict == "proved":
            return "The printed form is true, so the erratum is wrong."
        failed = self.repaired and self.repaired.verdict != "proved"
        texts = [finding.evidence for finding in self.findings if finding.evidence]
        return (" The repair fails. " if failed else " In the repair: ").join(texts)

    @property
    def certificates(self) -> list[Json]:
        """Those of this claim alone, each once."""
        found = [c for finding in self.findings for c in finding.certificates]
        return [c for k, c in enumerate(found) if c not in found[:k]]

    def walk(self) -> Iterator[Checked]:
        yield self
        for step in self.steps:
            yield from step.walk()

    def quoted(self) -> Checked:
        """With each fact in words, for another process: SymPy may simplify what it unpickles."""
        claim, steps = self.claim, tuple(step.quoted() for step in self.steps)
        if claim.fact:
            claim = replace(claim, fact=Quoted(str(claim.fact)))
        if erratum := claim.erratum:
            claim = replace(claim, erratum=replace(erratum, repair=Quoted(str(erratum.repair))))
        return replace(self, claim=replace(claim, steps=[s.claim for s in steps]), steps=steps)


def check_claim(claim: Claim, check_step: Callable[[Claim], Checked] | None = None) -> Checked:
    """Check a claim, and its steps with `check_step`, which by default is this function."""
    steps = tuple(map(check_step or check_claim, claim.steps))
    if claim.fact is None:
        statuses = {step.status for step in steps}
        own: set[Status] = {"argued"} if claim.argument else {"cited"} if claim.citation else set()
        return Checked(claim, min(statuses | own, key=WORST_FIRST.index), steps=steps)
    finding = finding_of(claim.fact)
    if claim.erratum is None:
        argued = finding.verdict == "proved" and claim.argument
        return Checked(claim, "argued" if argued else finding.verdict, finding, steps=steps)
    repaired = finding_of(claim.erratum.repair)
    status: Status = "corrected" if repaired.verdict == "proved" else repaired.verdict
    if finding.verdict != "refuted":
        status = "refuted" if finding.verdict == "proved" else "undecided"
    return Checked(claim, status, finding, repaired, steps)
