"""Beyond the paper: the bounds from `search` and `lower-bound`, and exactly what they claim."""

from collections.abc import Sequence

from pivotproof.report.document import Block, Code, Grid, Link, Paragraph, Picture, Section, Text
from pivotproof.report.paper.claims import walk
from regions.claim.scheme import Scheme
from regions.display import number_text
from regions.reading.catalogue import load_scheme
from verify.ledger import Checked
from verify.paper.improvements import GAPS, ID

SCOPE = (
    "Other rounding functions for LP-Pivot and LP-CCC pass the same analysis at smaller factors. "
    "The lower bounds say that no functions, monotone or not, pass it; they exhibit no graph, and "
    "take the bound (23) on $e.lp$ as its value. We claim only that these bounds are better than "
    "the cited papers'. Algorithms built on stronger LPs, such as the cluster LP, do better; "
    "pivotproof certifies analyses of that LP too, but they are no part of this report."
)


def section(results: Sequence[Checked], pictures: Sequence[Picture]) -> Section:
    statuses = {checked.id: checked.status for checked in walk(results)}

    def bound(step: str, value: str) -> Text:
        status = statuses[f"{ID}.{step}"]
        return Link(value if status == "proved" else status, f"#{ID}.{step}")

    def factor(scheme: Scheme) -> Text:
        return bound(scheme.origin, number_text(scheme.alpha) if scheme.alpha else "")

    blocks: list[Block] = []
    if ID in statuses:
        simple = load_scheme("simple-chromatic")
        rows: list[list[Text]] = [
            [g.model, g.published, bound(f"{g.model}-lower-bound", g.lower), factor(g.scheme)]
            for g in GAPS
        ]
        blocks += [
            Grid(["Model", "Published", "No functions pass at", "Ours pass at"], rows),
            Paragraph(SCOPE),
            Paragraph(
                (
                    f"Short enough to print: take $f^-(x) = x$, the polyline $f^+$ through "
                    f"{_corners(simple, 'plus')}, and $f^\\circ$ through "
                    f"{_corners(simple, 'neutral')}. This scheme, ",
                    Code(simple.origin),
                    ", passes at ",
                    factor(simple),
                    ".",
                )
            ),
            *pictures,
        ]
    return Section("beyond", "Beyond the paper", blocks)


def _corners(scheme: Scheme, sign: str) -> str:
    f = scheme.functions[sign]
    return ", ".join(f"({number_text(x)}, {number_text(f(x))})" for x in f.breakpoints)
