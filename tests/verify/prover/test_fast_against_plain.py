"""Each fast path against the plain one, on random input."""

from fractions import Fraction
from random import Random

import pytest

import pivotproof
from regions.clock import Deadline
from verify.prover.boxes import Tensor
from verify.verdicts.certify import settle


def random_scheme(seed):
    """Uneven polylines near the published functions, one with a jump and a curved piece."""
    random = Random(seed)
    published = pivotproof.load(("cmsy", "xiu", "fan-lee-lee-chromatic")[seed % 3])
    functions = {}
    for sign, f in published.functions.items():
        knots = [Fraction(k, 30) for k in sorted(random.sample(range(1, 30), 3))]
        values = [min(f(x) + Fraction(random.randrange(5), 100), Fraction(99, 100)) for x in knots]
        functions[sign] = [(0, 0), *zip(knots, values, strict=True), (1, 1)]
    functions["minus"] = {f"x < {random.randrange(1, 5)}/10": "x^2", "x <= 0.7": "x", "else": "1"}
    return pivotproof.load(published, functions=functions)


@pytest.mark.parametrize(
    "seed", [0, 1, 2, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 6))]
)
def test_boxes_over_many_cells_agree_with_going_cell_by_cell(monkeypatch, seed):
    scheme = random_scheme(seed)
    factor = pivotproof.factor(scheme, 1e-4)
    alphas = factor.upper + Fraction(1, 1000), factor.lower - Fraction(1, 10**6)
    fast = [settle(scheme, alpha, Deadline())[0] for alpha in alphas]
    monkeypatch.setattr(Tensor, "box_leaf", lambda *_: None)
    plain = [settle(scheme, alpha, Deadline())[0] for alpha in alphas]
    assert [r.verdict for r in fast] == [r.verdict for r in plain] == ["proved", "refuted"]
    assert "'box'" in str(fast[0].certificate["proof"])
    assert "'box'" not in str(plain[0].certificate["proof"])
