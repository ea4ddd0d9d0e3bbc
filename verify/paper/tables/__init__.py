"""Tables 1 to 6: a step for each cell, and steps for the lists of rows."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations

from sympy import Expr

from regions.claim.signs import tuple_text
from regions.symbolic.conversion import edge_terms
from verify.ledger import Claim, Erratum, Fact, Holds, Same, named, number
from verify.paper.notation import PLUS, Paper
from verify.paper.tables import printed, row_lists
from verify.paper.tables.derivation import extremal_table, formula_table, limit_table, read_approach
from verify.paper.tables.layout import ComparedCell, ComparedRow, ComparedTable
from verify.paper.tables.row_lists import SIX, TEN_THIRDS

__all__ = ["ComparedCell", "ComparedRow", "ComparedTable", "claims", "tables"]


def tables(paper: Paper) -> list[ComparedTable]:
    """Each printed table beside the derived one, with any missing rows at its end."""
    old, new = paper.charikar_gao, paper.pseudometric
    return [
        formula_table(1, old, printed.TABLE_1),
        extremal_table(2, old, SIX, printed.TABLE_2),
        limit_table(3, old, SIX, printed.TABLE_3),
        formula_table(4, new, printed.TABLE_4),
        extremal_table(5, new, TEN_THIRDS, printed.TABLE_5),
        limit_table(6, new, TEN_THIRDS, printed.TABLE_6),
    ]


def claims(paper: Paper) -> list[Claim]:
    old, new, derived = paper.charikar_gao, paper.pseudometric, tables(paper)
    cells = {cell.claim: cell for table in derived for _, _, cell in table.printed_cells()}
    about_rows = [
        row_lists.regions(1, old, printed.TABLE_1),
        [
            *row_lists.corners(2, old, printed.TABLE_2),
            _misquoted(
                paper,
                2,
                "§4.4.1, Regions I, II, V",
                "0 2/3+ 2/3+",
                cells["table-2.region-v.at-0-2-3.plus.u"],
            ),
        ],
        [
            *row_lists.limits_of_table_3(old, printed.TABLE_3),
            _misquoted(
                paper,
                3,
                "§4.4.2, before Table 3",
                "2/3- 2/3- 1",
                cells["table-3.at-2-3-below-2-3-below-1.plus.u"],
            ),
        ],
        [*row_lists.regions(4, new, printed.TABLE_4), _shifted_row(cells)],
        row_lists.corners(5, new, printed.TABLE_5),
        row_lists.limits_of_table_6(new, printed.TABLE_6),
    ]
    return [
        Claim(table.id, f"Table {table.number}", table.caption, steps=[*rows, *_cell_claims(table)])
        for table, rows in zip(derived, about_rows, strict=True)
    ]


def _cell_claims(table: ComparedTable) -> Iterator[Claim]:
    for row, head, cell in table.printed_cells():
        *place, sign = (
            label.strip("$").replace(r"\delta", "δ").replace("-", "−") for label in row.labels
        )
        if table.label_heads[0] == "Region":
            place[0] = f"region {place[0]}"
        column = (
            cell.claim.rpartition(".")[2].replace("cost-", "e.cost of ").replace("lp-", "e.lp of ")
        )
        erratum = None
        if correct := printed.CORRECTIONS.get(cell.claim):
            repair = _derived_is(head, cell, number(correct))
            erratum = Erratum.misprint(str(cell.printed), correct, repair)
        yield Claim(
            cell.claim,
            f"Table {table.number}, {', '.join(place)}, sign {sign}, column {column}",
            f"The entry under {head} follows from the model and the rounding functions.",
            _derived_is(head, cell, cell.printed),
            erratum,
        )


def _derived_is(head: str, cell: ComparedCell, value: Expr) -> Fact:
    if cell.derived is None:
        return Same("the region", ["that of this row"], [])
    return Holds(named(head.strip("$"), cell.derived), "=", value)


def _misquoted(paper: Paper, index: int, where: str, at: str, cell: ComparedCell) -> Claim:
    """The text swaps e.cost and e.lp. One entry, at the limit `at`, tells them apart."""
    scheme, approach = paper.charikar_gao, read_approach(at)
    lengths = [limit.length for limit in approach]
    rounded = [limit.of(scheme.functions[PLUS]) for limit in approach]
    cost, lp = edge_terms(scheme.model, (PLUS,) * 3, lengths, rounded)[1]
    quoted, meant = (
        rf"6\,\mathit{{e.{a}}} - \mathit{{e.{b}}}" for a, b in permutations(("cost", "lp"))
    )
    return Claim(
        f"table-{index}.quantity-named-in-the-text",
        where,
        f"The table holds ${quoted}$; take the plus edge $vw$ at ${tuple_text(approach)}$.",
        Holds(named(quoted, 6 * cost - lp), "=", cell.printed),
        Erratum.misprint(
            f"${quoted}$",
            f"${meant}$, as in the caption of Table {index}",
            Holds(named(meant, 6 * lp - cost), "=", cell.printed),
        ),
    )


def _shifted_row(cells: dict[str, ComparedCell]) -> Claim:
    cost, lp = (cells[f"table-4.region-v.minus.{name}-v"] for name in ("cost", "lp"))
    return Claim(
        "table-4.region-v.minus.alignment",
        "Table 4, lower part, region V, sign −",
        "The entries of this row stand under their headings.",
        _derived_is(r"\mathit{e.cost}_v", cost, lp.printed),
        Erratum.misprint(
            r"$1 - \frac{5}{3}y$ stands beside the sign, $1 - z$ under e.cost, and e.lp is blank",
            r"e.cost is $1 - \frac{5}{3}y$ and e.lp is $1 - z$: an & is missing after the sign",
            _derived_is(r"\mathit{e.cost}_v", cost, cost.printed),
            _derived_is(r"\mathit{e.lp}_v", lp, lp.printed),
        ),
    )
