"""Verdicts and factors for the cluster LP, against the seed's distribution written out afresh."""

from fractions import Fraction as F
from math import prod
from random import Random

import pytest

import pivotproof
from verify.prover import cells
from verify.prover.outcome import Undecided

SIGNS = ("plus", "minus")
THRESHOLD = {
    "plus": {"inside": "1", "outside": {"x <= 1/3": "1", "otherwise": "0"}},
    "minus": {"join": "1 - x"},
}


def cost_and_budget(signs, lengths, values, t):
    """C and B, times Π(1 + x). `values` has inside, outside, φ and ψ for each edge."""
    cost = budget = 0
    for i, (sign, x) in enumerate(zip(signs, lengths, strict=True)):
        if len(signs) == 1:
            inside, outside, phi, psi = values[0]
            both, settled = (1 - x) * inside + x * outside, 1
            extra = phi * phi * x * (1 - x) + psi * psi
        else:
            u, v, y, z = values[i - 1], values[i - 2], 1 - lengths[i - 1], 1 - lengths[i - 2]
            seeds = {(0, 0): t, (0, 1): y - t, (1, 0): z - t, (1, 1): 1 - y - z + t}
            both = sum(mass * u[a] * v[b] for (a, b), mass in seeds.items())
            settled = 1 - sum(mass * (1 - u[a]) * (1 - v[b]) for (a, b), mass in seeds.items())
            extra = 2 * u[2] * v[2] * (t - y * z) + 2 * u[3] * v[3]
        cost += (settled - both if sign == "plus" else both) + extra
        own = 2 * x * x if sign == "plus" else (1 - x) * (1 + 2 * x)
        budget += own * settled * prod(1 + w for k, w in enumerate(lengths) if k != i)
    return cost * prod(1 + x for x in lengths), budget


def slacks(lengths, t):
    """All are ≥ 0 at a point of the cluster LP."""
    pairs = [] if len(lengths) == 1 else [lengths[i] + lengths[i - 1] + t - 1 for i in range(3)]
    return [t, *(1 - x - t for x in lengths), *pairs, *lengths]


def true_ratio(scheme, signs, lengths, t):
    names = ("inside", "outside", "variance1", "frequency1")
    values = [
        [scheme.carried(sign).get(name, lambda _: 0)(x) for name in names]
        for sign, x in zip(signs, lengths, strict=True)
    ]
    cost, budget = cost_and_budget(signs, lengths, values, t)
    return 2 * cost / (budget + cost) if cost > 0 else 0


def ratio_at(scheme, witness):
    t = witness.together or 0
    assert min(slacks(witness.lengths, t)) >= 0
    return true_ratio(scheme, witness.signs, witness.lengths, t)


def grid_points(seed):
    """Signs, lengths and t. Here t takes any value, where the prover sees only its two ends."""
    random, found = Random(seed), []
    while len(found) < 300:
        signs = random.choices(SIGNS, k=random.choice([1, 3, 3, 3, 3, 3, 3, 3]))
        t, *lengths = (F(random.randint(0, 12), 12) for _ in range(4 if signs[1:] else 2))
        if min(slacks(lengths, t)) >= 0 and (signs[1:] or t == 0):
            found.append((signs, lengths, t))
    return found


def random_scheme(seed):
    """Jumps at different places in different functions, and features of either sign."""
    random = Random(seed)

    def cut(low, high):
        return f"x {random.choice(['<', '<='])} {random.randint(low, high)}/12"

    def feature(shape):
        return [{cut(2, 9): f"{random.randint(-6, 6)}/10*{shape}", "otherwise": "0"}]

    plus = {
        "inside": {cut(6, 10): "1", "otherwise": random.choice(["1 - x", "1/2"])},
        "outside": {cut(2, 5): random.choice(["1", "1 - x^2"]), "otherwise": "0"},
        "variance": [f"{random.randint(0, 4)}*x^{random.randint(1, 2)}*(1 - x)"],
        "frequency": feature("x"),
    }
    minus = {"join": random.choice(["1 - x", "1 - x^2"]), "frequency": feature("(1 - x)")}
    return pivotproof.load({"model": "cluster-lp", "functions": {"plus": plus, "minus": minus}})


@pytest.mark.parametrize("seed", range(2))
def test_no_point_of_a_grid_beats_the_factor_and_the_witness_reaches_it(seed):
    scheme = random_scheme(seed)
    result = pivotproof.factor(scheme, 1e-4)
    assert result.verdict == "bounded"
    assert result.upper - F(1, 10**4) <= result.lower == ratio_at(scheme, result.witness)
    below = pivotproof.certify(scheme, result.lower - F(1, 10**6))
    assert ratio_at(scheme, below.witness) > below.alpha
    assert max(true_ratio(scheme, *point) for point in grid_points(seed)) <= result.upper


def test_halving_boxes_agrees_with_simplices_alone(monkeypatch):
    def verdicts():
        return [pivotproof.certify("cao", alpha) for alpha in ("1.4744", "1.4743")]

    fast = verdicts()
    monkeypatch.setattr(cells, "halve", lambda *_: Undecided())
    plain = verdicts()
    assert [r.verdict for r in fast] == [r.verdict for r in plain] == ["proved", "refuted"]
    boxes = [str(r[0].certificate["proof"]).count("'box'") for r in (fast, plain)]
    assert boxes[0] > boxes[1] + 20


@pytest.mark.parametrize(("partitions", "value"), [(False, F(8, 5)), (True, F(3, 2))])
def test_a_further_constraint_lowers_the_factor(partitions, value):
    custom = {"name": "partitions", "analysis": "cluster-lp", "where": "x1 + x2 + x3 + 2t >= 2"}
    model = custom if partitions else "cluster-lp"
    result = pivotproof.factor({"model": model, "functions": THRESHOLD})
    assert (result.upper, result.exact) == (value, True)
    assert value - F(1, 10**6) < ratio_at(result.scheme, result.witness) <= value
    # With the constraint, the witness obeys it; without, the witness is a point that it forbids.
    assert (sum(result.witness.lengths) + 2 * result.witness.together >= 2) == partitions
    for signs, lengths, t in grid_points(0):
        if not partitions or len(signs) == 1 or sum(lengths) + 2 * t >= 2:
            assert true_ratio(result.scheme, signs, lengths, t) <= value


def with_plus(**functions):
    tables = THRESHOLD | {"plus": THRESHOLD["plus"] | functions}
    return pivotproof.load({"model": "cluster-lp", "functions": tables})


def test_a_factor_that_is_a_limit_has_its_t():
    result = pivotproof.factor(with_plus(outside={"x <= 2/5": "1", "otherwise": "0"}))
    assert (result.upper, result.exact) == (F(14, 9), True)
    (place,) = result.tight
    assert str(place) == "(+, +, +) at (2/5, 2/5, 2/5; t = 1/5), as a limit"
    assert place.to_json()["together"] == ["1/5"]
    assert abs(F(result.to_json()["witness"]["together"]) - F(1, 5)) < F(1, 10**5)


@pytest.mark.parametrize(
    ("functions", "attained"), [({"inside": "1/2"}, True), ({"outside": "0"}, False)]
)
def test_a_cost_with_no_budget_leaves_no_factor_below_two(functions, attained):
    scheme = with_plus(**functions)
    result = pivotproof.factor(scheme)
    assert (result.verdict, result.upper, result.certificate) == ("unbounded", None, None)
    assert str(result).startswith("These functions have no factor below 2.")
    assert 2 - F(1, 10**6) < result.lower == ratio_at(scheme, result.witness)
    assert (result.tight[0].ratio, result.tight[0].attained) == (2, attained)


def test_a_factor_within_the_tolerance_of_two_is_proved_below_it():
    result = pivotproof.factor(with_plus(outside={"x <= 1e-8": "1", "otherwise": "0"}))
    assert result.verdict == "bounded"
    assert 2 - F(1, 10**6) < result.lower <= result.upper < 2


def test_a_negative_cost_is_no_peak():
    # ψ⁺ψ⁻ < 0 takes both ALG and LP below 0 on (+, −, −), where their quotient exceeds 2.
    plus = THRESHOLD["plus"] | {"frequency": ["-12x(1 - x)"]}
    minus = {"join": "1 - x", "frequency": ["1 - x"]}
    scheme = pivotproof.load({"model": "cluster-lp", "functions": {"plus": plus, "minus": minus}})
    half = F(1, 2)
    values = [(1, 0, 0, -3), (half, half, 0, half), (1, 1, 0, 1)]
    cost, budget = cost_and_budget(("plus", "minus", "minus"), (half, half, 0), values, half)
    assert cost < cost + budget < 0
    result = pivotproof.factor(scheme, 1e-3)
    assert (result.verdict, result.lower) == ("bounded", ratio_at(scheme, result.witness))
