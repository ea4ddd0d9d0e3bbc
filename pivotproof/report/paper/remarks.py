"""What is no erratum: where we read the paper otherwise than it is worded, and slips of the pen."""

from collections.abc import Sequence

from pivotproof.report.document import (
    Block,
    Bullets,
    Card,
    Detail,
    Fold,
    Paragraph,
    Section,
    Styled,
    Text,
    counted,
    joined,
)
from pivotproof.report.paper.claims import link, walk
from verify.ledger import Checked
from verify.paper.slips import Slip

CONVENTIONS = (
    "Throughout, we read “increasing” and “decreasing” in the weak sense, and a minimum over a "
    "region as an infimum: a step says so when its value is only a limit. Wherever else what we "
    "check differs in substance from the paper's words, there is an erratum or a remark."
)
UNCHECKED = "Slips of wording or of cross-reference. No computation shows them."


def section(results: Sequence[Checked], slips: Sequence[Slip]) -> Section:
    places: dict[str, list[Text]] = {}
    for checked in walk(results):
        if checked.claim.remark:
            places.setdefault(checked.claim.remark, []).append(link(checked))
    blocks: list[Block] = []
    if places:
        items = [(Styled("strong", (joined("; ", at), ":")), " ", r) for r, at in places.items()]
        title = counted(len(items), "remark")
        blocks += [Paragraph(CONVENTIONS), Fold("list-of-remarks", title, [Bullets(items)])]
    if slips:
        listed = [
            Card(
                f"slip-{slip.id}",
                "slip",
                slip.where,
                details=[Detail("Printed", slip.printed), Detail("Meant", slip.meant)],
            )
            for slip in slips
        ]
        title = f"{counted(len(slips), 'slip')} found by reading"
        blocks.append(Fold("slips", title, listed, note=UNCHECKED))
    return Section("remarks", "Remarks", blocks)
