"""What several sections say of a checked claim."""

import re
from collections.abc import Iterable, Iterator

from pivotproof.report.document import Code, Detail, Link, Text, counted, joined
from pivotproof.report.records import certificate_files
from verify.ledger import Checked


def walk(results: Iterable[Checked]) -> list[Checked]:
    return [checked for result in results for checked in result.walk()]


def is_theorem(result: Checked) -> bool:
    return bool(re.fullmatch(r"theorem-\d+|six-approximation", result.id))


def name(checked: Checked) -> str:
    return checked.claim.title or checked.claim.where


def link(checked: Checked) -> Link:
    """To its place among the steps."""
    return Link(name(checked), f"#{checked.id}")


def correction(checked: Checked) -> Iterator[Detail]:
    """An erratum that is not confirmed is not held against the paper."""
    if (erratum := checked.claim.erratum) and checked.status == "corrected":
        yield Detail("Printed", erratum.printed)
        yield Detail("Correct", erratum.correct)


def certificate_links(checked: Checked) -> Text:
    """The repository holds only those of whole results, so the others are named and not linked."""
    files = certificate_files(checked)
    kinds = {certificate["statement"]["kind"] for certificate in checked.certificates}
    if kinds == {"inequality"} and not is_theorem(checked):
        pattern = f"{checked.id}_*.json" if len(files) > 1 else f"{checked.id}.json"
        return f"{counted(len(files), 'certificate')}, ", Code(pattern)
    if len(files) == 1:
        return Link("certificate", files[0])
    links = joined(", ", (Link(str(k), file) for k, file in enumerate(files, 1)))
    return ("certificates ", links) if files else ""
