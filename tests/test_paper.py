"""The paper, line by line: one test for each claim. `pytest -k theorem_3` runs just that part."""

import pytest

from tests.paper_claims import CLAIMS, ON_ONE_WORKER, checked

pytestmark = ON_ONE_WORKER


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.id.replace("-", "_"))
def test_claim(claim):
    result = checked(claim)
    assert not result.failed, f"{claim.where}: {claim.says}\n{claim.fact}\n{result.evidence}"


def test_ids_are_distinct():
    assert len({claim.id for claim in CLAIMS}) == len(CLAIMS)
