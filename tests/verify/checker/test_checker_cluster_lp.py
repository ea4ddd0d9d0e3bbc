"""Format 2: its obligations against the mathematics written out afresh, and its forgeries."""

import re
from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from math import prod
from random import Random

import pytest

from tests.verify.checker.handmade import obligations_of, pieces, refused, sample, toy
from verify import checker
from verify.verdicts.same_claim import same_claim

ALPHA = Fraction(10, 7)
# Each function is a + b·x. The signs have different numbers of features.
LINES = {
    "plus": {
        "inside": (2, 3),
        "outside": (5, -7),
        "variance": [(1, 2), (-3, 1)],
        "frequency": [(4, 1)],
    },
    "minus": {
        "inside": (3, -1),
        "outside": (1, 4),
        "variance": [(2, -5)],
        "frequency": [(1, 1), (2, 7)],
    },
}
WHERE = ["x1 + x2 + x3 + 2*t - 2 >= 0", "3 - 2*x1 - x2 - 3*t >= 0", "1/2 + x1 - x2 >= 0"]


def allowed(x, t, where):
    y = [1 - length for length in x]
    return max(0, *(y[i] + y[i - 1] - 1 for i in range(3))) <= t <= min(y) and (
        not where
        or all(
            a + b + c + 2 * t >= 2 and 2 * a + b + 3 * t <= 3 and 2 * (b - a) <= 1
            for a, b, c in permutations(x)
        )
    )


def statement(where=()):
    def written(f):
        return (
            [*map(written, f)]
            if isinstance(f, list)
            else pieces(("[0, 1]", "{} + {}*x".format(*f)))
        )

    name = "custom" if where else "cluster-lp"
    model = {"name": name, "analysis": "cluster-lp", "where": list(where)}
    functions = {s: {key: written(f) for key, f in own.items()} for s, own in LINES.items()}
    return {"kind": "factor", "alpha": str(ALPHA), "model": model, "functions": functions}


class Edge:
    def __init__(self, sign, x):
        own = LINES[sign]
        inside, outside = (a + b * x for a, b in (own["inside"], own["outside"]))
        self.plus, self.x, self.y = sign == "plus", x, 1 - x
        self.mu, self.gamma = self.y * inside + x * outside, inside - outside
        self.phi, self.psi = ([a + b * x for a, b in own[v]] for v in ("variance", "frequency"))
        self.budget = (2 * x * x if self.plus else (1 - x) * (1 + 2 * x)) / (1 + x)


def dot(u, v):
    return sum(a * b for a, b in zip(u, v, strict=False))


def gap(signs, x, t=None):
    """The claim in terms of κ = α/(2 - α), times the positive factor that the format clears."""
    kappa, edges = ALPHA / (2 - ALPHA), list(map(Edge, signs, x))
    total = 0
    if t is None:
        (e,) = edges
        total = kappa * e.budget - (1 - e.mu if e.plus else e.mu)
        total -= dot(e.phi, e.phi) * e.x * e.y + dot(e.psi, e.psi)
    else:
        for e, j, k in (edges[i:] + edges[:i] for i in range(3)):
            c = t - j.y * k.y
            both = j.mu * k.mu + j.gamma * k.gamma * c
            settled = j.mu + k.mu - both
            total += kappa * e.budget * settled - (settled - both if e.plus else both)
            total -= 2 * dot(j.phi, k.phi) * c + 2 * dot(j.psi, k.psi)
    return total * (2 - ALPHA) * prod(1 + length for length in x)


def g_at(obligation, x):
    values = {f"x{i}": length for i, length in enumerate(x)}
    for length, carried in zip(x, obligation.functions, strict=True):
        values |= {name: checker.value_at(f.pieces[0], length) for name, f in carried.items()}
    return sum(c * prod(map(values.get, monomial)) for monomial, c in obligation.g.items())


def holds(obligation, x):
    slacks = ((h[0] + dot(h[1:], x), strict) for h, strict in obligation.constraints)
    return all(slack > 0 if strict else slack >= 0 for slack, strict in slacks)


@pytest.mark.parametrize("where", [[], WHERE], ids=["built in", "custom"])
def test_the_obligations_are_the_gap_at_both_ends_of_the_range_of_t(where):
    obligations = obligations_of(statement(where), 2)
    random, seen = Random(1), set()
    for sign in LINES:
        x = [Fraction(random.randrange(99), 101)]
        assert g_at(obligations[f"pair {sign}"], x) == gap([sign], x)
        assert obligations[f"pair {sign}"].constraints == []
    for signs in combinations_with_replacement(["minus", "plus"], 3):
        for _ in range(8):
            # Every bound of t is a multiple of 1/30 at these lengths.
            drawn = sorted((sign, Fraction(random.randrange(6), 5)) for sign in signs)
            x = [length for _, length in drawn]
            ts = [t for t in (Fraction(k, 30) for k in range(31)) if allowed(x, t, where)]
            for end, pick in ("least", min), ("greatest", max):
                prefix = f"triple {' '.join(signs)} {end} case "
                met = [
                    o for key, o in obligations.items() if key.startswith(prefix) and holds(o, x)
                ]
                assert len(met) == bool(ts)
                assert not ts or g_at(met[0], x) == gap(signs, x, pick(ts))
            seen.add(bool(ts))
    assert seen == {True, False}


def test_the_constraints_come_in_the_order_that_multipliers_count_on():
    where = ["2 - 2*x1 - 2*x2 - 2*x3 + 4*t >= 0", "x1 + x2 >= 0"]
    obligations = obligations_of(statement(where), 2)
    shared = [(0, 1, 1, -1), (0, -1, 1, 1), (0, 1, -1, 1), (0, 0, -1, 1)]
    shared += [(0, 0, 1, 1), (0, 1, 0, 1), (0, 1, 1, 0)]
    half = Fraction(1, 2)
    at_zero = [(half, -half, -half, -half), (-1, 1, 1, 0), (-1, 1, 0, 1), (-1, 0, 1, 1)]
    at_zero += [(1, -1, 0, 0), (1, 0, -1, 0), (1, 0, 0, -1)]
    at_y2 = [(0, 0, 1, -1), (0, -1, 1, 0), (3 * half, -half, -3 * half, -half), (1, 0, -1, 0)]
    at_y2 += [(0, 1, 0, 0), (0, 1, -1, 1), (0, 0, 0, 1)]
    for key, own in ("least case 1", at_zero), ("greatest case 1", at_y2):
        rows = obligations[f"triple minus plus plus {key}"].constraints
        assert rows == [(h, k == len(shared)) for k, h in enumerate(shared + own)]


def test_a_condition_with_t_bounds_it_from_the_right_side():
    where = ["t/2 - 1/8 >= 0", "3/4 - t >= 0", "3 - 2*t >= 0"]
    model = checker.FactorStatement(checker.from_format_2(statement(where))).model
    lower, upper, without_t = model.range_of_t()
    assert [4 * h[0] for h in lower] == [0, 1, 4, 4, 4]
    assert [4 * h[0] for h in upper] == [3, 4, 4, 4, 6]
    assert not without_t


def test_a_variable_carries_only_the_functions_that_g_holds():
    obligations = obligations_of(statement(), 2)
    first, _, third = obligations["triple minus minus plus least case 0"].functions
    assert set(first) == {f"{f}(x0)" for f in ("inside", "outside", "phi1", "psi1", "psi2")}
    assert set(third) == {f"{f}(x2)" for f in ("inside", "outside", "phi1", "psi1")}


@pytest.mark.parametrize("name", ["cluster-lp", "custom-cluster-lp"])
def test_the_frozen_certificates_stay_valid(name):
    theorem = checker.check(sample(name))
    assert ("author" in theorem) == ("custom" in theorem) == ("custom" in name)


def test_a_lower_alpha_is_refused():
    certificate = sample("custom-cluster-lp")
    certificate["statement"]["alpha"] = "1499999/1000000"
    refused(certificate, "coefficient .* is negative")


@pytest.mark.parametrize("end", ["least", "greatest"])
def test_an_end_of_the_range_of_t_is_dropped(end):
    certificate = sample("custom-cluster-lp")
    proof = certificate["proof"]
    certificate["proof"] = {key: tree for key, tree in proof.items() if end not in key}
    refused(certificate, f"^triple minus minus minus {end} case 0: the proof has no tree")
    certificate["proof"] = {key: "empty" if end in key else tree for key, tree in proof.items()}
    refused(certificate, f"^triple minus minus minus {end} case 0: .* not empty")


def test_the_condition_of_a_custom_model_is_dropped():
    certificate = sample("custom-cluster-lp")
    model = certificate["statement"]["model"]
    model["name"] = "cluster-lp"
    refused(certificate, "^the model is named 'cluster-lp', but its content makes it 'custom'$")
    model["where"] = []
    refused(certificate, "^triple")
    model["name"] = "custom"
    refused(certificate, "^the model is named 'custom', but its content makes it 'cluster-lp'$")


@pytest.mark.parametrize("vector", ["variance", "frequency"])
@pytest.mark.parametrize("sign", ["plus", "minus"])
def test_a_pair_without_its_diagonal_terms(sign, vector):
    """The pair's tree is valid without the feature, so only its diagonal term can break it."""
    certificate = sample("custom-cluster-lp")
    certificate["statement"]["functions"][sign][vector] = [pieces(("[0, 1]", "-3"))]
    refused(certificate, f"^pair {sign}: a coefficient")


@pytest.mark.parametrize(("value", "end"), [("1 + x/10^9", "upper"), ("-x/10^9", "lower")])
@pytest.mark.parametrize("name", ["inside", "outside"])
@pytest.mark.parametrize("sign", ["plus", "minus"])
def test_a_chance_outside_the_unit_interval(sign, name, value, end):
    certificate = sample("custom-cluster-lp")
    certificate["statement"]["functions"][sign][name] = pieces(("[0, 1]", value))
    refused(certificate, f"^range {sign} {name} {end}: a coefficient")


@pytest.mark.parametrize("alpha", ["2", "4/2", "2001/1000", "3", "-1/1000"])
def test_alpha_outside_its_range(alpha):
    """From 2 on, the costs would count in the scheme's favour."""
    certificate = sample("custom-cluster-lp")
    certificate["statement"]["alpha"] = alpha
    refused(certificate, r"^alpha is not in \[0, 2\)$")


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        ("format", 1, "exactly the keys name, edges"),
        ("statement alpha", "0", "^pair plus: a coefficient"),
        ("statement kind", "lower-bound", "^the kind 'lower-bound' is unknown in format 2$"),
        ("statement model analysis", "pivot", "^the analysis 'pivot' is unknown$"),
        ("statement model where", ["t > 0"], "^a condition of the cluster LP is strict$"),
        ("statement model where", ["t*x1 >= 0"], "not affine"),
        ("statement model where", ["x >= 0"], "^'x ' is not a formula in x1, x2, x3, t$"),
        ("statement functions neutral", {}, "exactly the keys plus, minus$"),
        ("statement functions plus join", [], "exactly the keys inside, outside, variance"),
        ("statement functions plus variance", {}, "^features: expected a list$"),
        ("statement functions plus variance", [pieces(("[0, 1)", "0"))], "partition"),
        ("statement functions plus frequency", [pieces(("[0, 1]", "0"))] * 65, r"64 \(features"),
    ],
)
def test_a_malformed_statement_is_refused(path, value, reason):
    certificate = holder = sample("custom-cluster-lp")
    *keys, last = path.split()
    for key in keys:
        holder = holder[key]
    holder[last] = value
    refused(certificate, reason)


def test_a_statement_of_format_1_is_none_of_format_2():
    refused(toy() | {"format": 2}, "exactly the keys name, analysis, where")


def test_a_simplices_leaf_lies_within_a_piece_of_every_function():
    certificate = sample("custom-cluster-lp")
    feature = pieces(("[0, 1/4]", "0"), ("(1/4, 1]", "9"))
    certificate["statement"]["functions"]["plus"]["frequency"] = [feature]
    refused(certificate, "^pair plus: an interval of a simplices leaf meets several pieces$")


def test_the_same_claim_has_the_same_conditions_and_functions():
    def same(change, where=WHERE):
        change((other := statement(where))["functions"])
        verdict = same_claim(statement(WHERE), other | {"alpha": "1"})
        assert verdict == same_claim(other, statement(WHERE))
        return verdict

    zero, one = pieces(("[0, 1]", "0")), pieces(("[0, 1]", "1"))
    assert same(len, [re.sub("x[12]", lambda m: f"x{3 - int(m[0][1])}", h) for h in WHERE[::-1]])
    assert same(lambda f: f["minus"]["variance"].append(zero))
    assert not same(len, WHERE[1:])
    assert not same(lambda f: f["minus"]["variance"].append(one))
    assert not same(lambda f: f["plus"]["variance"].reverse())
    assert not same(lambda f: f["plus"].update(outside=one))
    assert not same(lambda f: f.update(plus=f["minus"], minus=f["plus"]))
    assert not same_claim(statement(), toy()["statement"])
