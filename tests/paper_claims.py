"""The ledger, built once, and each of its claims checked once, for the tests that share them."""

import pytest

from verify.ledger import check_claim
from verify.paper import ledger

RESULTS = ledger()
CLAIMS = [claim for result in RESULTS for claim in result.walk()]
ON_ONE_WORKER = pytest.mark.xdist_group("paper")

_known = {}


def checked(claim):
    if claim.id not in _known:
        _known[claim.id] = check_claim(claim, checked)
    return _known[claim.id]
