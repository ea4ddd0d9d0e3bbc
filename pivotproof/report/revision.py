"""The errata and the derived tables as LaTeX, to paste into a revision of the paper."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from sympy import Expr

from pivotproof.report.document import runs
from pivotproof.report.latex import escape
from pivotproof.report.latex_layout import booktabs
from pivotproof.report.records import ErratumRecord
from verify.ledger import latex
from verify.paper.slips import Slip
from verify.paper.tables import ComparedTable

_COLUMNS = 4
"""So many columns of formulas fit the article class."""


def table_file(table: ComparedTable) -> str:
    return f"tables/{table.id}.tex"


def entry_text(term: Expr | None) -> str:
    """A number is written with a stroke, which keeps the rows of a table apart."""
    return "none" if term is None else f"${term if term.is_Rational else latex(term)}$"


def revision_files(
    errata: Sequence[ErratumRecord], tables: Sequence[ComparedTable], slips: Sequence[Slip] = ()
) -> dict[str, str]:
    """The text of each file. revision.tex is a document that inputs the others."""
    parts = {"errata.tex": _errata(errata, slips), **{table_file(t): _table(t) for t in tables}}
    whole = [
        r"\documentclass{article}",
        r"\usepackage{amsmath, booktabs}",
        r"\begin{document}",
        *(rf"\input{{{name}}}" for name in parts),
        r"\end{document}",
    ]
    return {name: "\n".join(text) + "\n" for name, text in {**parts, "revision.tex": whole}.items()}


def _errata(errata: Sequence[ErratumRecord], slips: Sequence[Slip]) -> Iterator[str]:
    yield r"% Needs \usepackage{amsmath}."
    yield r"\section*{Errata}"
    yield r"Unlike a misprint, a gap needs a case, a bound or a step that the paper lacks."
    yield r"The column of $w$ is $\alpha \cdot \mathit{e.lp}_w - \mathit{e.cost}_w$."
    lists = {
        "Gaps": [(e.where, e.printed, e.correct) for e in errata if e.matters],
        "Misprints": [(e.where, e.printed, e.correct) for e in errata if not e.matters],
        "Slips found by reading": [(slip.where, slip.printed, slip.meant) for slip in slips],
    }
    for title, listed in lists.items():
        if listed:
            yield from (rf"\subsection*{{{title}}}", r"\begin{enumerate}\raggedright")
            for where, printed, correct in listed:
                yield rf"\item \textbf{{{_prose(where)}}}\par"
                yield rf"  \emph{{Printed:}} {_prose(printed)}\par"
                yield rf"  \emph{{Correct:}} {_prose(correct)}"
            yield r"\end{enumerate}"


def _table(table: ComparedTable) -> Iterator[str]:
    yield r"% Needs \usepackage{amsmath, booktabs}. Every entry is the derived one."
    yield from (r"\begin{table}[htbp]", r"\centering\footnotesize\setlength{\tabcolsep}{4pt}")
    yield rf"\caption{{{_prose(table.caption)}}}\label{{tab:derived-{table.number}}}"
    rows = [row for row in table.rows if all(cell.derived is not None for cell in row.cells)]
    for start in range(0, len(table.heads), _COLUMNS):
        shown = slice(start, start + _COLUMNS)
        groups = [
            [
                [*map(_prose, row.labels), *(entry_text(c.derived) for c in row.cells[shown])]
                for row in group
            ]
            for _, group in groupby(rows, key=lambda row: row.labels[:-1])
        ]
        heads = [*map(_prose, (*table.label_heads, *table.heads[shown]))]
        yield r"\par\medskip"
        yield from booktabs("c" * len(heads), [heads], groups)
    yield r"\end{table}"


def _prose(prose: str) -> str:
    return "".join(f"${run}$" if math else escape(run) for run, math in runs(prose))
