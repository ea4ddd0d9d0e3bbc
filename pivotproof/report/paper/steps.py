"""Every step, folded by result: its place in the paper, and what was checked, and how."""

from collections.abc import Collection, Iterator, Sequence

from pivotproof.report.document import (
    Block,
    Card,
    Code,
    Detail,
    Fold,
    Link,
    Paragraph,
    Section,
    Text,
    joined,
)
from pivotproof.report.paper.claims import certificate_links, correction, name
from pivotproof.report.records import Counts
from verify.ledger import Checked
from verify.ledger.finding import METHODS
from verify.paper.tables import ComparedTable

LEGEND = (
    "The steps are those that the paper prints, those that it leaves implicit, and a few of ours. "
    "A step is proved if it is true as stated here, which is as printed unless it has a remark; "
    "corrected if it is false or incomplete as printed and the repair is proved; argued if part "
    "of it rests on prose; and cited if it is another paper's. A theorem has a proof of its own, "
    "whatever its printed steps are. Table entries that agree are shown in ",
    Link("the tables", "#tables"),
    " alone. Each step of ",
    Link("report.html", "report.html"),
    " also has the formula that was checked. ",
    Code("pivotproof verify"),
    " writes every certificate in ",
    Code("certificates/"),
    "; the repository keeps those of whole results, which are linked.",
)
TERMS = (
    r"In the steps, “the gap” of a triangle is $\mathcal{C} = \alpha \cdot \mathit{LP} - "
    r"\mathit{ALG}$, and “the column” of a pivot is its $\alpha \cdot e.lp - e.cost$, as in the "
    "paper's tables. The lengths are $x$, $y$ and $z$, and they round to $p_x$, $p_y$ and $p_z$."
)


def section(results: Sequence[Checked], tables: Sequence[ComparedTable]) -> Section:
    cells = {cell.claim for table in tables for _, _, cell in table.printed_cells()}
    blocks: list[Block] = [Paragraph(LEGEND), Paragraph(TERMS)]
    blocks += (_fold(result, cells) for result in results)
    return Section("steps", "Every step", blocks, filtered=True)


def _fold(checked: Checked, cells: Collection[str]) -> Fold:
    claim = checked.claim
    heading = Paragraph(f"{claim.says} {claim.remark}".rstrip())
    own = heading if claim.is_heading else _entry(checked, f"own-{checked.id}")
    steps = (step for step in checked.steps if step.id not in cells or step.status != "proved")
    blocks: list[Block] = [own]
    blocks += (_fold(step, cells) if step.steps else _entry(step, step.id) for step in steps)
    return Fold(checked.id, name(checked), blocks, checked.status, Counts.of([checked]).by_status)


def _entry(checked: Checked, anchor: str) -> Card:
    claim = checked.claim
    return Card(anchor, checked.status, claim.where, claim.says, [*_details(checked)])


def _details(checked: Checked) -> Iterator[Detail]:
    claim = checked.claim
    yield from correction(checked)
    if claim.remark:
        yield Detail("Remark", claim.remark)
    # A counterexample may quote the whole fact itself.
    if claim.fact and checked.finding and (fact := str(claim.fact)) not in checked.evidence:
        label = {"proved": "Checked", "refuted": "False", "undecided": "Undecided"}
        yield Detail(label[checked.finding.verdict], fact, formulas=True)
    if checked.evidence:
        yield Detail("Evidence", checked.evidence)
    if claim.erratum:
        yield Detail("Repair", str(claim.erratum.repair), formulas=True)
    if claim.argument:
        yield Detail("Argument", claim.argument)
    if claim.citation:
        yield Detail("Source", claim.citation)
    used = {method for finding in checked.findings for method in finding.methods}
    how: list[Text] = [
        certificate_links(checked) if method == "certificate" else method
        for method in METHODS
        if method in used
    ]
    if how := [text for text in how if text]:
        yield Detail("By", joined("; ", how))
