"""The claims of Fan, Lee and Lee, in the order and the notation of their paper.

Each module transcribes what is printed, misprints included, and has a function `claims(paper)`.
The other side of each comparison is derived from the models and schemes in `Paper`.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from importlib import import_module

from verify.ledger import Claim
from verify.paper.notation import Paper

SECTIONS = (
    "theorem_1",
    "theorem_2",
    "theorem_3",
    "theorem_4",
    "six_approximation",
    "lemmas",
    "tables",
    "reduction",
    "borrowed",
    "improvements",
)
# The other results have the paper's own names: "theorem-1" is Theorem 1.
TITLES = {
    "six-approximation": "The 6-approximation",
    "reduction-ten-thirds": "Second proof of 10/3",
    "reduction-six": "Second proof of 6",
    "no-neutral-edge": "The 2.06 of Chawla et al.",
    "xiu": "The 2.5 of Xiu et al.",
    "preliminaries": "Remarks on earlier work",
    "functions": "The rounding functions",
    "formulas": "The cost formulas",
    "improvements": "Beyond the paper",
    "cited": "Cited results",
}


def ledger(paper: Paper | None = None, sections: Iterable[str] = SECTIONS) -> list[Claim]:
    """The results of these sections, each with its steps."""
    paper = paper or Paper()
    results = (c for name in sections for c in import_module(f"{__name__}.{name}").claims(paper))
    return [replace(c, title=TITLES.get(c.id, c.id.replace("-", " ").title())) for c in results]
