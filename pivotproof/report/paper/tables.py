"""The paper's tables, with each cell that differs from the derived one marked."""

from collections.abc import Mapping, Sequence

from pivotproof.report.document import (
    Block,
    Card,
    Fold,
    Grid,
    Link,
    Paragraph,
    Section,
    Styled,
    Text,
    counted,
)
from pivotproof.report.paper.claims import correction, link, walk
from pivotproof.report.revision import entry_text, table_file
from verify.ledger import Checked
from verify.paper.tables import ComparedCell, ComparedRow, ComparedTable


def section(results: Sequence[Checked], tables: Sequence[ComparedTable]) -> Section:
    claims = {checked.id: checked for checked in walk(results)}
    legend = Paragraph(
        (
            "Each entry is derived from the model and the rounding functions. Where the paper "
            "differs, its entry is ",
            Styled("del", "struck out"),
            " and the derived one ",
            Styled("ins", "stands out"),
            ", as do rows that the paper lacks. A dagger marks a row that is misaligned.",
        )
    )
    folds = [_table(table, claims) for table in tables]
    return Section("tables", "Tables", [legend, *folds] if folds else [])


def _table(table: ComparedTable, claims: Mapping[str, Checked]) -> Fold:
    rows = [_row(row, claims[table.id].steps, claims) for row in table.rows]
    cells = [claims[cell.claim] for _, _, cell in table.printed_cells()]
    differing = sum(cell.status != "proved" for cell in cells)
    missing = sum(row.missing for row in table.rows)
    note = f"{len(cells) - differing} of {len(cells)} values agree"
    if missing:
        note += f"; {counted(missing, 'row is', 'rows are')} missing"
    source = table_file(table)
    blocks: list[Block] = [
        Paragraph((table.caption, " As LaTeX: ", Link(source, source), ".")),
        Grid([*table.label_heads, *table.heads], rows),
    ]
    for step in claims[table.id].steps:
        if step.status != "proved":
            details = [*correction(step)]
            blocks.append(Card(f"note-{step.id}", step.status, link(step), details=details))
    status = claims[table.id].status
    marked = status != "proved"
    return Fold(f"entries-of-{table.id}", f"Table {table.number}", blocks, status, note, marked)


def _row(row: ComparedRow, steps: Sequence[Checked], claims: Mapping[str, Checked]) -> list[Text]:
    """A dagger leads to a fault of the row as a whole, whose id is a sibling of its cells' ids."""
    own = {cell.claim for cell in row.cells}
    daggers = tuple(
        (" ", Styled("ins", Link("†", f"#note-{step.id}")))
        for step in steps
        if step.status != "proved" and step.id not in own and not row.missing
        if step.id.rpartition(".")[0] == row.cells[0].claim.rpartition(".")[0]
    )
    *labels, sign = row.labels
    return [*labels, (sign, *daggers), *(_cell(cell, claims) for cell in row.cells)]


def _cell(cell: ComparedCell, claims: Mapping[str, Checked]) -> Text:
    derived = Styled("ins", entry_text(cell.derived))
    if cell.printed is None:
        return derived
    if claims[cell.claim].status == "proved":
        return entry_text(cell.printed)
    return Styled("del", entry_text(cell.printed)), " ", derived
