"""What the ledger lists. The claims themselves are checked in tests/test_paper.py."""

from tests.paper_claims import CLAIMS, RESULTS

ERRATA = {
    "theorem-1.equation-17": "gap",
    "theorem-1.half-slope": "misprint",
    "theorem-2.region-iv.minimum-at-z-equals-y": "gap",
    "theorem-2.region-ii.ten-thirds-is-tight": "misprint",
    "theorem-2.region-v.w-minimum": "misprint",
    "theorem-2.region-v.w-and-v-minus-expanded": "gap",
    "theorem-4.opp.case-2.short-y.short-z": "gap",
    "theorem-4.opp.case-2.long-z.lowered-to-b": "gap",
    "theorem-4.opp.case-2.direction-in-x": "misprint",
    "theorem-4.opp.case-2.formula-in-t-and-c": "misprint",
    "theorem-4.opp.case-2.q-by-p": "misprint",
    "theorem-4.opp.case-2.q-is-positive": "misprint",
    "theorem-4.opm.case-3.endpoints": "gap",
    "theorem-4.opm.case-4.regroup": "gap",
    "six-approximation.regions-cover": "gap",
    "six-approximation.region-iv.six-is-tight": "misprint",
    "lemma-6.short-y.decreasing": "misprint",
    "lemma-6": "misprint",
    "lemma-6.long-y.long-x-reason": "misprint",
    "table-2.quantity-named-in-the-text": "misprint",
    "table-2.region-ii.at-1-6-1-6.minus.u": "misprint",
    "table-3.remaining-tuples": "misprint",
    "table-3.limits-at-tight-tuples": "gap",
    "table-3.quantity-named-in-the-text": "misprint",
    "table-4.region-v.minus.alignment": "misprint",
    "formulas.edges-between-classes": "misprint",
    "formulas.negative-edge": "misprint",
}


def test_the_errata():
    assert {c.id: c.erratum.kind for c in CLAIMS if c.erratum} == ERRATA


def test_what_rests_on_prose():
    assert [claim.id for claim in CLAIMS if claim.argument] == ["lemma-1.larger-graphs", "lemma-2"]


def test_titles_are_distinct():
    assert len({result.title for result in RESULTS} - {""}) == len(RESULTS)
