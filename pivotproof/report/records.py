"""The checked ledger as users get it: plain records, with the files that hold the proofs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass

from pivotproof.report.document import counted
from verify.ledger import Checked
from verify.paper.tables import ComparedTable


@dataclass(frozen=True)
class ClaimRecord:
    """Text has LaTeX between dollar signs. `certificates` are paths from the report's folder.

    A result has a `title`, in plain text; that of a step is empty. A `heading` only gathers its
    steps, and is not counted. A `remark` says how the statement differs from the paper's words.
    """

    id: str
    where: str
    statement: str
    status: str
    evidence: str
    certificates: tuple[str, ...]
    title: str = ""
    remark: str = ""
    heading: bool = False

    @staticmethod
    def of(checked: Checked) -> ClaimRecord:
        claim, files = checked.claim, certificate_files(checked)
        return ClaimRecord(
            claim.id,
            claim.where,
            claim.says,
            checked.status,
            checked.evidence,
            files,
            claim.title,
            claim.remark,
            claim.is_heading,
        )

    def to_json(self) -> dict[str, object]:
        return {**asdict(self), "certificates": list(self.certificates)}


@dataclass(frozen=True)
class Counts:
    """How many claims have each status, and how many of all those are `cells` of tables."""

    statuses: dict[str, int]
    cells: int

    @staticmethod
    def of(results: Iterable[Checked], tables: Iterable[ComparedTable] = ()) -> Counts:
        claims = [c for result in results for c in result.walk() if not c.claim.is_heading]
        cells = {cell.claim for table in tables for _, _, cell in table.printed_cells()}
        statuses = Counter[str](checked.status for checked in claims).most_common()
        return Counts(dict(statuses), sum(checked.id in cells for checked in claims))

    @property
    def claims(self) -> int:
        return sum(self.statuses.values())

    @property
    def by_status(self) -> str:
        return ", ".join(f"{count} {status}" for status, count in self.statuses.items())

    def to_json(self) -> dict[str, object]:
        return {"claims": self.claims, **asdict(self)}

    def __str__(self) -> str:
        cells = f", {self.cells} of them table cells" if self.cells else ""
        return f"{counted(self.claims, 'claim')}{cells}: {self.by_status}"


@dataclass(frozen=True)
class ErratumRecord:
    """`evidence` shows the printed form wrong. Each gap `matters`, and no misprint does."""

    id: str
    where: str
    kind: str
    printed: str
    correct: str
    evidence: str
    matters: bool

    @staticmethod
    def of(checked: Checked) -> ErratumRecord | None:
        """Only an erratum that has been confirmed, and repaired, is reported as one."""
        if (erratum := checked.claim.erratum) is None or checked.status != "corrected":
            return None
        assert checked.finding is not None
        return ErratumRecord(
            checked.id,
            checked.claim.where,
            erratum.kind,
            erratum.printed,
            erratum.correct,
            checked.finding.evidence,
            erratum.matters,
        )

    def to_json(self) -> dict[str, object]:
        return asdict(self)


def certificate_files(checked: Checked) -> tuple[str, ...]:
    """A name for each of the claim's own certificates. No id holds an underscore."""
    count = len(checked.certificates)
    suffixes = [""] if count == 1 else [f"_{k}" for k in range(1, count + 1)]
    return tuple(f"certificates/{checked.id}{suffix}.json" for suffix in suffixes)
