"""The obligations of format 3, against the mathematics written out afresh, at random points."""

from fractions import Fraction
from itertools import islice, product
from math import prod
from random import Random

import pytest

from tests.verify.checker.general import branch, obligations, statement, whole
from tests.verify.checker.handmade import pieces
from verify import checker

HALF = Fraction(1, 2)
SIGNS = {
    "classical": ["plus", "minus"],
    "pseudometric": ["plus", "minus"],
    "chromatic": ["plus", "minus", "neutral"],
}


class Scheme:
    """Functions of each form, in the parameters a and b. Their values need not be chances."""

    def __init__(self, random, names, kinds):
        self.written, self.plain = {name: {} for name in names}, {}
        for k, (name, kind) in enumerate(product(names, kinds)):
            u, v = random.randrange(1, 9), random.randrange(1, 9)
            if name[-1].isdigit() and k % 3 == 0:
                self.plain[name, kind] = lambda x, a, b: 0
            elif kind == kinds[0] and name in ("f", "outside"):
                f = branch("x - a - b/2 > 0", f"({u}*x/(1 + a*b))^2", whole(f"{v} - x"))
                self.written[name][kind] = f
                self.plain[name, kind] = lambda x, a, b, u=u, v=v: (
                    (u * x / (1 + a * b)) ** 2 if x > a + b / 2 else v - x
                )
            else:
                self.written[name][kind] = pieces(("[0, 1/2]", f"{u}*x"), ("(1/2, 1]", f"{v} - x"))
                self.plain[name, kind] = lambda x, a, b, u=u, v=v: u * x if x <= HALF else v - x


def met(found, key, point):
    """The value of g in each obligation with this key whose region holds the point."""
    for name, o in found.items():
        if name.split(" case ")[0] == key:
            rows = o.constraints
            slacks = [(h[0] + sum(map(prod, zip(h[1:], point, strict=True))), s) for h, s in rows]
            if all(slack > 0 if strict else slack >= 0 for slack, strict in slacks):
                values = {f"x{i}": x for i, x in enumerate(point)}
                for x, carried in zip(point, o.functions, strict=True):
                    values |= {unknown: f.at(x) for unknown, f in carried.items()}
                yield sum(c * prod(map(values.get, monomial)) for monomial, c in o.g.items())


def assert_cleared(values, gap, a, b, allowed=True):
    """Just one case holds, and its g is the gap times powers of the two denominators."""
    multiples = [gap * (1 + a) ** i * (1 + a * b) ** j for i in range(2) for j in range(7)]
    assert [g in multiples for g in values] == ([True] if allowed else [])


def draws(random, signs, weights, typed):
    """a, b and three edges, sorted as a key is. Tenths often fall on the walls of a case."""
    while True:
        a, b = (Fraction(random.randrange(1, 5), 10) for _ in "ab")
        far = [typed and random.random() < 0.5 for _ in "uvw"]
        types = [["_near", "_mixed", "_far"][far[i - 1] + far[i - 2]] for i in range(3)]
        kinds = [random.choice(signs) + (t if typed else "") for t in types]
        x = [Fraction(random.randrange(11), 10) for _ in range(3)]
        if 2 * max(x) <= sum(x):
            yield a, b, sorted(zip(kinds, random.sample(weights, 3), x, strict=True))


def family(model, scheme, near=None):
    parameters = {"a": "[1/10, 2/5]", "b": "[1/10, 2/5]"}
    denominators = ["1 + a", "1 + a*b"]
    return statement(model, "(2 + b)/(1 + a)", scheme.written, near, denominators, **parameters)


def key_of(edges):
    return "triple " + " ".join(f"{kind}:{weight}" for kind, weight, _ in edges)


def pivot_terms(kind, x, y, z, p, q, theta):
    sign, _, ends = kind.partition("_")
    least = 1 - theta if ends in ("near", "mixed") else HALF
    return {
        "plus": (p * (1 - q) + q * (1 - p), (1 - p * q) * x),
        "minus": ((1 - p) * (1 - q), (1 - p * q) * (1 - x)),
        "neutral": (1 - p * q, (1 - p * q) * max(least, 1 - x, 1 - y, 1 - z)),
    }[sign]


@pytest.mark.parametrize(
    ("model", "typed"), [("classical", False), ("pseudometric", False), ("chromatic", True)]
)
def test_lp_pivot(model, typed):
    random, weights = Random(model), [1, 1, 0] if model == "pseudometric" else [1, 1, 1]
    features = ["psi1", "psi2"] if all(weights) else []
    kinds = [s + t for s in SIGNS[model] for t in (["_near", "_mixed", "_far"] if typed else [""])]
    scheme = Scheme(random, ["f", *features], kinds)
    found = obligations(family(model, scheme, "b" if typed else None))
    for a, b, edges in islice(draws(random, SIGNS[model], weights, typed), 200):
        alpha, gap = (2 + b) / (1 + a), 0
        at = [{n: scheme.plain[n, kind](x, a, b) for n in scheme.written} for kind, _, x in edges]
        allowed = [not kind.endswith(("_mixed", "_far")) or x >= b for kind, _, x in edges]
        for i, (kind, weight, x) in enumerate(edges):
            j, k = at[i - 2], at[i - 1]
            cost, lp = pivot_terms(kind, x, edges[i - 2][2], edges[i - 1][2], j["f"], k["f"], b)
            gap += weight * (alpha * lp - cost) - 2 * sum(j[n] * k[n] for n in features)
            cost, lp = pivot_terms(kind, x, x, x, 0, at[i]["f"], b)
            pair = alpha * lp - cost - sum(at[i][n] ** 2 for n in features)
            assert_cleared(met(found, f"pair {kind}", [a, b, x]), pair, a, b, allowed[i])
        values = met(found, key_of(edges), [a, b, *(x for _, _, x in edges)])
        assert_cleared(values, gap, a, b, all(allowed))


def budget(sign, x, lengths):
    """The budget, and the length in its denominator."""
    if sign == "neutral":
        x = max(HALF, *(1 - length for length in lengths))
    return ((1 - x) * (1 + 2 * x) if sign == "minus" else 2 * x * x) / (1 + x), x


@pytest.mark.parametrize("problem", ["pseudometric", "chromatic"])
def test_the_seeded_pivot(problem):
    random, weights = Random(problem), [1, 1, 0] if problem == "pseudometric" else [1, 1, 1]
    features = ["phi1", "psi1"] if all(weights) else []
    scheme = Scheme(random, ["inside", "outside", *features], SIGNS[problem][::-1])
    # A moving function on every edge would make these obligations slow to build.
    moving = SIGNS[problem][-1]
    scheme.written["outside"][moving] = "x/(1 + a*b)" if problem == "pseudometric" else whole("x")
    scheme.plain["outside", moving] = lambda x, a, b: x / (1 + a * b * (problem != "chromatic"))
    found = obligations(family(f"{problem}-cluster-lp", scheme))
    for a, b, edges in islice(draws(random, SIGNS[problem], weights, False), 40):
        alpha, x = (2 + b) / (1 + a), [length for _, _, length in edges]
        y = [1 - length for length in x]
        at = [
            dict.fromkeys(["phi1", "psi1"], 0)
            | {n: scheme.plain[n, sign](length, a, b) for n in scheme.written}
            for sign, _, length in edges
        ]
        mu = [y[i] * f["inside"] + x[i] * f["outside"] for i, f in enumerate(at)]
        gamma = [f["inside"] - f["outside"] for f in at]
        for i, (sign, _, _) in enumerate(edges):
            b_i, own = budget(sign, x[i], [x[i]])
            cost = {"plus": 1 - mu[i], "minus": mu[i], "neutral": 1}[sign]
            cost += at[i]["phi1"] ** 2 * x[i] * y[i] + at[i]["psi1"] ** 2
            gap = (alpha * b_i - (2 - alpha) * cost) * (1 + own)
            assert_cleared(met(found, f"pair {sign}", [a, b, x[i]]), gap, a, b)
        least = max(0, *(y[i] + y[i - 1] - 1 for i in range(3)))
        for end, t in ("least", least), ("greatest", min(y)):
            gap, denominators = 0, {}
            for i, (sign, weight, _) in enumerate(edges):
                j, k = i - 2, i - 1
                c = t - y[j] * y[k]
                both = mu[j] * mu[k] + gamma[j] * gamma[k] * c
                settled = mu[j] + mu[k] - both
                cost = {"plus": settled - both, "minus": both, "neutral": settled}[sign]
                cost += 2 * at[j]["phi1"] * at[k]["phi1"] * c + 2 * at[j]["psi1"] * at[k]["psi1"]
                b_i, own = budget(sign, x[i], x)
                gap += weight * (alpha * b_i * settled - (2 - alpha) * cost)
                denominators["neutral" if sign == "neutral" else i, bool(weight)] = 1 + own
            gap *= prod(d for (_, weighs), d in denominators.items() if weighs)
            assert_cleared(met(found, f"{key_of(edges)} {end}", [a, b, *x]), gap, a, b)


def test_each_denominator_is_cleared_by_its_greatest_power():
    names = {"a": checker.unknown("x0"), "x": checker.unknown("x1")}
    denominators = [checker.formula(text, names) for text in ("a", "1 + a", "2 + a")]
    g = checker.formula("(x/a)^2 + 1/a/(1 + a) - 1", names, denominators=denominators)
    assert checker.cleared(g, denominators) == checker.formula(
        "x^2*(1 + a) + a - a^2*(1 + a)", names
    )
