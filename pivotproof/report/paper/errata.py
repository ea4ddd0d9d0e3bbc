"""The errata: the gaps in full view, and the misprints in a fold."""

from collections.abc import Sequence

from pivotproof.report.document import Block, Card, Fold, Link, Paragraph, Section, counted
from pivotproof.report.paper.claims import correction, link, walk
from pivotproof.report.records import ErratumRecord
from verify.ledger import Checked

RULE = (
    "An erratum is a printed statement that a computation shows to be false or incomplete. It "
    "matters, and we call it a gap, if its repair needs a case, a bound or a step that the paper "
    "does not have, however small. It is a misprint if the printed argument goes through once the "
    "right symbols, numbers or words are put in. Below, “the column of $w$” is "
    r"$\alpha \cdot e.lp_w - e.cost_w$."
)


def section(results: Sequence[Checked]) -> Section:
    major: list[Block] = []
    minor: list[Block] = []
    for checked in walk(results):
        if erratum := ErratumRecord.of(checked):
            details = [*correction(checked)]
            entry = Card(f"erratum-{checked.id}", erratum.kind, link(checked), details=details)
            (major if erratum.matters else minor).append(entry)
    blocks: list[Block] = [Paragraph(RULE), *major] if major or minor else []
    if minor:
        blocks.append(Fold("smaller-errata", counted(len(minor), "misprint"), minor))
    if blocks:
        source = Link("errata.tex", "errata.tex")
        blocks.append(Paragraph(("Each place links to its evidence. As LaTeX: ", source, ".")))
    return Section("errata", "Errata", blocks)
