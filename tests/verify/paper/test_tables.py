"""The tables' claims fail when a printed entry, a row or a rounding function is altered."""

from dataclasses import replace

import pytest

from regions.reading.catalogue import load_scheme
from regions.reading.scheme_file import scheme_from_dict
from verify.ledger import check_claim
from verify.paper.notation import Paper, y
from verify.paper.tables import claims, printed, tables


def steps_with(status, paper=None):
    results = map(check_claim, claims(paper or Paper()))
    return {step.id for result in results for step in result.steps if step.status == status}


def test_each_cell_has_a_step_of_its_own():
    derived = tables(Paper())
    ids = [step.id for claim in claims(Paper()) for step in claim.steps]
    cells = [cell.claim for table in derived for _, _, cell in table.printed_cells()]
    assert len(set(cells)) == 366
    assert len(set(ids)) == len(ids)
    assert {cell.claim for t in derived for row in t.rows for cell in row.cells} <= set(ids)
    missing = [row.labels for table in derived for row in table.rows if row.missing]
    assert missing == [(r"$(1/3 + \delta, 2/3 + \delta, 1)$", sign) for sign in ("$+$", "$-$")]


def test_altered_entries_fail_alone(monkeypatch):
    plus, minus = printed.TABLE_1["IV"]
    monkeypatch.setitem(printed.TABLE_1, "IV", ((y, *plus[1:]), minus))
    monkeypatch.setitem(printed.TABLE_5, ("VI", "0 1"), ("0 7/3 7/3", "0 0 1"))
    monkeypatch.setitem(printed.TABLE_6, "2/5+ 1 1", ("0 7/3 7/9", "0 0 0"))
    assert steps_with("refuted") == {
        "table-1.region-iv.plus.cost-w",
        "table-5.region-vi.at-0-1.minus.v",
        "table-6.at-2-5-above-1-1.plus.u",
    }


def test_an_erratum_fails_once_the_entry_is_right(monkeypatch):
    monkeypatch.setitem(printed.TABLE_2, ("II", "1/6 1/6"), ("2/3 2/3 2", "13/3 13/3 3"))
    assert steps_with("refuted") == {"table-2.region-ii.at-1-6-1-6.minus.u"}


def test_missing_rows_show(monkeypatch):
    # Not `delitem`, which would put each row back at the end of its table.
    for name, row in ("TABLE_4", "III"), ("TABLE_5", ("II", "1/5 2/5")), ("TABLE_6", "2/5- 1 1"):
        rows = getattr(printed, name)
        monkeypatch.setattr(printed, name, {key: rows[key] for key in rows if key != row})
    assert steps_with("refuted") == {"table-4.regions", "table-5.extremal-points", "table-6.limits"}
    assert [sum(row.missing for row in table.rows) for table in tables(Paper())[3:]] == [2, 2, 2]


def test_another_slope_fails_the_entries_that_use_it():
    failed = steps_with("refuted", Paper(charikar_gao=load_scheme("charikar-gao", {"b": "1/2"})))
    assert {"table-1.region-ii.plus.cost-w", "table-3.at-1-3-above-1-1.plus.u"} <= failed
    assert not any(name.startswith(("table-1.region-i.", "table-4")) for name in failed)


@pytest.mark.parametrize("signs", [["minus"], ["plus", "minus"]])
def test_other_pieces_fail_without_raising(signs):
    scheme = Paper().pseudometric
    line = scheme_from_dict({"model": "classical", "functions": {"plus": "x", "minus": "x"}}, "")
    functions = {**scheme.functions, **{sign: line.functions[sign] for sign in signs}}
    failed = steps_with("refuted", Paper(pseudometric=replace(scheme, functions=functions)))
    assert {"table-4.region-vii.minus.cost-v", "table-5.extremal-points"} <= failed
