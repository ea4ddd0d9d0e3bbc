"""Our own results, which narrow the gaps that the paper and Chawla et al. leave.

The functions come from `pivotproof search` and the triangles from `pivotproof lower-bound`.
They are only remembered here: each run proves them afresh.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from regions.claim.scheme import Scheme
from regions.display import number_text
from regions.reading.catalogue import load_scheme
from regions.symbolic.conversion import expression
from verify.ledger import Claim, HasFactor, number
from verify.ledger.derivation import Obstructed, Step
from verify.paper.notation import MINUS, NEUTRAL, PLUS, Paper


@dataclass(frozen=True)
class Gap:
    """The best factor of a model lies above `lower`, and is at most that of `scheme`."""

    model: str
    published: str
    lower: str
    triangles: tuple[tuple[str, str], ...]

    @property
    def scheme(self) -> Scheme:
        return load_scheme(f"best-{self.model}")


GAPS = (
    Gap(
        "chromatic",
        "2.11 to 2.15 (Theorems 3 and 4)",
        "2.11312",
        (
            ("oo-", "1/2 1/2 1"),
            ("++o", "1/4 1/4 1/2"),
            ("+++", "1/4 1/4 149/300"),
            ("o+-", "151/300 149/300 1"),
            ("+++", "1/4 151/600 151/600"),
            ("++o", "151/600 151/600 151/300"),
            ("+++", "151/600 151/600 149/300"),
        ),
    ),
    Gap(
        "classical",
        "2.025 to 2.06 (Chawla et al.)",
        "2.03882",
        (
            ("++-", "1/2 1/2 1"),
            ("--+", "13/15 13/15 0"),
            ("+++", "1/15 13/30 1/2"),
            ("++-", "13/30 13/30 13/15"),
        ),
    ),
)
SIGNS = {"+": PLUS, "-": MINUS, "o": NEUTRAL}
ID = "improvements"
WHERE = "Not in the paper"


def claims(paper: Paper) -> list[Claim]:
    steps = [step for gap in GAPS for step in (_upper(f"best-{gap.model}"), _lower(gap))]
    says = "Better functions and better lower bounds, within the same analysis."
    return [Claim(ID, WHERE, says, steps=[*steps, _upper("simple-chromatic")])]


def _upper(name: str) -> Claim:
    scheme = load_scheme(name)
    alpha = scheme.alpha or Fraction(0)
    says = f"The functions of the built-in scheme {name} pass at {number_text(alpha)}."
    return Claim(f"{ID}.{name}", WHERE, says, HasFactor(scheme, expression(alpha)))


def _lower(gap: Gap) -> Claim:
    steps = [
        Step([SIGNS[mark] for mark in marks], [*map(number, lengths.split())])
        for marks, lengths in gap.triangles
    ]
    says = f"In the {gap.model} model no functions pass the analysis at {gap.lower}."
    fact = Obstructed(gap.scheme.model, Fraction(gap.lower), steps)
    return Claim(f"{ID}.{gap.model}-lower-bound", WHERE, says, fact)
