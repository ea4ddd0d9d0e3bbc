"""A language for the steps of a printed proof, and the exact checks behind it.

It knows nothing of any one paper: `verify.paper` is written in it.
"""

from verify.ledger.claims import Checked, Claim, Erratum, Passage, check_claim
from verify.ledger.domain import Domain, between, triangle, unit
from verify.ledger.facts import (
    All,
    Approximately,
    Covers,
    Fails,
    HasFactor,
    Holds,
    Implies,
    Minimum,
    Same,
)
from verify.ledger.finding import Fact, Finding
from verify.ledger.shape import Shape
from verify.ledger.typesetting import latex, named, number, unfolded

__all__ = [
    "All",
    "Approximately",
    "Checked",
    "Claim",
    "Covers",
    "Domain",
    "Erratum",
    "Fact",
    "Fails",
    "Finding",
    "HasFactor",
    "Holds",
    "Implies",
    "Minimum",
    "Passage",
    "Same",
    "Shape",
    "between",
    "check_claim",
    "latex",
    "named",
    "number",
    "triangle",
    "unfolded",
    "unit",
]
