"""On seeded random schemes with jumps, z3 reaches the same verdict from the definitions alone."""

import random
from fractions import Fraction as F
from itertools import combinations_with_replacement, product

import pytest
import z3

from regions.reading.scheme_file import scheme_from_dict
from tests.reference import alg_and_lp, assert_refutes
from verify.verdicts.certify import certify_scheme

MODELS = {
    "classical": (("plus", "minus"), [(1, 1, 1)]),
    "pseudometric": (("plus", "minus"), [(1, 1, 0), (1, 0, 1), (0, 1, 1)]),
    "chromatic": (("plus", "minus", "neutral"), [(1, 1, 1)]),
}


def random_function(rng):
    """(comparison, end, slope, intercept) for each piece; the first that holds wins."""
    first, second = (F(n, 12) for n in sorted(rng.choices(range(2, 10), k=2)))
    middle = rng.choice([(F(1), F(0)), (F(0), F(rng.randint(1, 3), 4)), (F(1, 2), F(1, 4))])
    return [
        (rng.choice(["<", "<="]), first, F(0), F(0)),
        (rng.choice(["<", "<="]), second, *middle),
        ("<=", F(1), F(0), F(1)),
    ]


def z3_pieces(function, x):
    earlier = []
    for comparison, end, slope, intercept in function:
        holds = x < end if comparison == "<" else x <= end
        yield z3.And(holds, *map(z3.Not, earlier)), slope * x + intercept
        earlier.append(holds)


def z3_refutes(model, functions, alpha):
    signs, rays = MODELS[model]
    x, y, z = z3.Reals("x y z")
    cases = [((sign,), (1,)) for sign in signs]
    cases += product(combinations_with_replacement(signs, 3), rays)
    for pattern, weights in cases:
        lengths = (x, y, z)[: len(pattern)]
        pieces = [z3_pieces(functions[s], v) for s, v in zip(pattern, lengths, strict=True)]
        terms = [z3.Q(1, 2), *(1 - v for v in lengths)] if "neutral" in pattern else [None]
        for *cell, top in product(*pieces, terms):
            rounded = [p for _, p in cell]
            alg, lp = alg_and_lp(pattern, lengths, rounded, weights, lambda *_, top=top: top)
            solver = z3.SolverFor("QF_NRA")
            solver.set("rlimit", 20_000_000)  # A count of steps, so the same on every machine.
            solver.add(x + y >= z, y + z >= x, z + x >= y, *(where for where, _ in cell))
            solver.add(alg > alpha * lp, *(top >= term for term in terms if term is not top))
            answer = solver.check()
            assert answer != z3.unknown
            if answer == z3.sat:
                return True
    return False


# The first three seeds give one scheme of each model.
@pytest.mark.parametrize(
    "seed", [0, 1, 2, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 9))]
)
def test_z3_agrees_on_both_sides_of_the_factor(seed):
    rng = random.Random(seed)
    model = list(MODELS)[seed % 3]
    functions = {sign: random_function(rng) for sign in MODELS[model][0]}
    tables = {sign: {} for sign in functions}
    for sign, pieces in functions.items():
        for comparison, end, slope, intercept in pieces:
            tables[sign].setdefault(f"x {comparison} {end}", f"({slope})*x + {intercept}")
    scheme = scheme_from_dict({"name": "random", "model": model, "functions": tables}, "random")
    low, high = F(1), F(33)
    while high - low > F(1, 8):
        middle = (low + high) / 2
        result = certify_scheme(scheme, middle)
        assert result.verdict != "undecided"
        if result.verdict == "proved":
            high = middle
        else:
            assert_refutes(result.witness, scheme.functions, middle)
            low = middle
    assert high < 33
    assert z3_refutes(model, functions, low)
    assert not z3_refutes(model, functions, high)
