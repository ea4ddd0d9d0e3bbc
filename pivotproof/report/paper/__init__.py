"""The report on the paper. It holds no date or timing, so the same claims give the same bytes.

A module here makes one section, and the page lists them in order.
"""

from collections.abc import Mapping, Sequence
from itertools import filterfalse

from pivotproof.report.document import Detail, Page, Picture, Section
from pivotproof.report.paper import answer, coq, errata, improvements, remarks, steps, tables, trust
from pivotproof.report.records import Counts
from verify.coq.paper import CoqTheorems
from verify.ledger import Checked
from verify.paper.slips import Slip
from verify.paper.tables import ComparedTable


def paper_page(
    results: Sequence[Checked],
    derived: Sequence[ComparedTable] = (),
    pictures: Sequence[Picture] = (),
    grounds: Mapping[str, Sequence[Detail]] | None = None,
    slips: Sequence[Slip] = (),
    compiled: CoqTheorems | None = None,
) -> Page:
    """`grounds` holds `answer.grounds` of the results, by id."""

    def of_the_paper(picture: Picture) -> bool:
        return picture.plate.name.startswith("figure-")

    return Page(
        "Fan, Lee and Lee on chromatic and pseudometric-weighted correlation clustering, checked",
        *answer.headline(results),
        answer.lead(results, Counts.of(results, derived), grounds or {}, compiled),
        [
            errata.section(results),
            remarks.section(results, slips),
            Section("figures", "Figures", [*filter(of_the_paper, pictures)]),
            improvements.section(results, [*filterfalse(of_the_paper, pictures)]),
            tables.section(results, derived),
            steps.section(results, derived),
            coq.section(compiled),
            trust.section(results, compiled is not None),
        ],
    )
