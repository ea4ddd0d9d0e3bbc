"""The cluster LP's formulas against its two algorithms, by going through every random choice.

The algorithms below know nothing of the formulas: they see sets, masses and coins. A case is a
graph with a feasible solution, and a rule gives the functions' values on an edge, by name.
"""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

import pytest
from scipy.optimize import linprog

import pivotproof
from regions.analyses import seeded
from regions.analyses.protocol import Edge
from regions.analyses.seeded import rounds
from regions.reading.catalogue import load_model
from regions.reading.lookup import builtin_names
from verify.search.cluster_lp.landscape import alg_and_lp


def pairs_in(vertices):
    return [*map(frozenset, combinations(sorted(vertices), 2))]


@dataclass(frozen=True)
class Case:
    vertices: frozenset
    plus: frozenset
    masses: dict = field(hash=False)

    def __post_init__(self):
        assert all(mass > 0 for mass in self.masses.values())
        assert all(self.together({v}) == 1 for v in self.vertices)

    def together(self, vertices):
        return sum((z for members, z in self.masses.items() if members >= vertices), Fraction(0))

    def sign(self, pair):
        return "plus" if pair in self.plus else "minus"

    def length(self, pair):
        return 1 - self.together(pair)

    def lp(self, pair):
        return self.length(pair) if pair in self.plus else self.together(pair)

    def pays(self, pair, cluster):
        """Whether taking this cluster from the live vertices gets the pair wrong."""
        return len(pair & cluster) == (1 if pair in self.plus else 2)

    def cost(self, cluster, live):
        return sum(self.pays(pair, cluster) for pair in pairs_in(live))


def solved(size, edges):
    """HiGHS proposes masses and prices. Exact arithmetic finds both feasible, at one value."""
    vertices, plus = frozenset(range(size)), frozenset(map(frozenset, edges))
    sets = [frozenset(s) for k in range(1, size + 1) for s in combinations(range(size), k)]
    costs = [sum(-1 if pair in plus else 1 for pair in pairs_in(s)) for s in sets]
    holds = [[v in s for s in sets] for v in range(size)]
    found = linprog(costs, A_eq=holds, b_eq=[1] * size, method="highs-ds")
    masses, prices = (
        [Fraction(value).limit_denominator(1000) for value in values]
        for values in (found.x, found.eqlin.marginals)
    )
    case = Case(vertices, plus, {s: z for s, z in zip(sets, masses, strict=True) if z})
    assert all(sum(prices[v] for v in s) <= cost for s, cost in zip(sets, costs, strict=True))
    assert sum(map(case.lp, pairs_in(vertices))) == len(plus) + sum(prices)
    return case


def arbitrary(size, seed):
    """Feasible, far from optimal, and as a rule no mixture of partitions."""
    random, masses = Random(seed), Counter()
    room = dict.fromkeys(range(size), Fraction(1))
    for _ in range(2 * size):
        if len(free := [v for v in room if room[v]]) > 1:
            members = frozenset(random.sample(free, random.randint(2, len(free))))
            mass = min(Fraction(random.randint(1, 9), 20), *(room[v] for v in members))
            masses[members] += mass
            room |= {v: room[v] - mass for v in members}
    masses.update({frozenset({v}): left for v, left in room.items() if left})
    plus = frozenset(pair for pair in pairs_in(room) if random.random() < 0.6)
    return Case(frozenset(room), plus, dict(masses))


def written(edges):
    return [tuple(map(int, edge)) for edge in edges.split()]


GRAPHS = {
    "a cycle of five": (5, written("01 12 23 34 40")),
    "a star": (5, written("01 02 03 04")),
    "halves, on six vertices": (6, written("03 05 13 14 24 25 34 35 45")),
    "halves, on seven": (7, written("01 02 03 04 06 12 14 15 23 35 46 56")),
    "thirds": (7, written("02 03 06 13 23 24 25 26 35 45 46")),
}
FRACTIONAL = [name for name in GRAPHS if name != "a star"]
CASES = [*GRAPHS, *(f"arbitrary {size} {seed}" for size in (3, 4, 5) for seed in range(3))]
SCHEMES = [name for name in builtin_names("scheme") if pivotproof.load(name).model.together]


@cache
def case_of(name):
    return solved(*GRAPHS[name]) if name in GRAPHS else arbitrary(*map(int, name.split()[1:]))


@cache
def rule_of(name):
    """Of a built-in scheme; or else one with every kind of function, in vectors of two lengths."""
    if name in SCHEMES:
        scheme = pivotproof.load(name)
        return cache(lambda sign, x: {key: f(x) for key, f in scheme.carried(sign).items()})
    return lambda sign, x: (
        {"inside": 1 - x / 3, "outside": (1 - x) / 2, "variance1": x - 2, "frequency1": 1 - 3 * x}
        | {"variance2": x * x, "frequency2": Fraction(1, 2)}
        if sign == "plus"
        else {"inside": (1 - x) / 4, "outside": x * x / 2, "variance1": 1 + x, "frequency1": x}
    )


# The algorithms. An outcome is a dictionary from each cluster that may be taken to its chance.


def seeds(case, pivot):
    return {members: z for members, z in case.masses.items() if pivot in members}


def around(case, rule, live, pivot):
    """Algorithm A's cluster: a seed by its mass, and then a coin for each other live vertex."""
    outcome = Counter()
    for seed, mass in seeds(case, pivot).items():
        ways = {frozenset({pivot}): mass}
        for v in live - {pivot}:
            pair = frozenset({pivot, v})
            joins = rule(case.sign(pair), case.length(pair))["inside" if v in seed else "outside"]
            sides = [(side, p) for side, p in (({v}, joins), (set(), 1 - joins)) if p]
            ways = {way | side: chance * p for way, chance in ways.items() for side, p in sides}
        outcome.update(ways)
    return outcome


def seeded_pivot(case, rule):
    def step(live):
        outcome = Counter()
        for pivot in live:
            outcome.update(around(case, rule, live, pivot))
        return {cluster: chance / len(live) for cluster, chance in outcome.items()}

    return step


def whole_sets(case):
    """Algorithm B. A draw that takes no live vertex changes nothing, and is made again."""

    def step(live):
        outcome = Counter()
        for members, mass in case.masses.items():
            if members & live:
                outcome[members & live] += mass
        return {cluster: mass / outcome.total() for cluster, mass in outcome.items()}

    return step


def mean(outcome, value):
    assert sum(outcome.values()) == 1
    assert min(outcome.values()) > 0
    return sum(chance * value(cluster) for cluster, chance in outcome.items())


def expected(case, step, cost):
    """Of `cost(cluster, live)`, summed over the rounds until every vertex is taken."""

    @cache
    def rest(live):
        return mean(step(live), lambda c: cost(c, live) + rest(live - c)) if live else 0

    return rest(case.vertices)


def optimum(case):
    @cache
    def least(live):
        first, *others = live
        chosen = (s for k in range(len(live)) for s in combinations(others, k))
        clusters = (frozenset({first, *s}) for s in chosen)
        return min(case.cost(c, live) + (least(live - c) if live - c else 0) for c in clusters)

    return least(case.vertices)


# The formulas, and the checks. Each check takes what it checks, so that it can be fed a falsehood.


def edge_of(case, rule, *ends):
    sign, x = case.sign(pair := frozenset(ends)), case.length(pair)
    return Edge(sign, x, rule(sign, x))


def modelled(case, rule, pivot, pair, formulas):
    """What the formulas say that a round does to the pair."""
    if pivot in pair:
        return formulas([edge_of(case, rule, *pair)])[0]
    u, v = pair
    edges = [edge_of(case, rule, *ends) for ends in ((u, v), (v, pivot), (pivot, u))]
    # Each place in the triangle has its turn.
    turn = (u + v + pivot) % 3
    return formulas(edges[-turn:] + edges[:-turn], case.together({u, v, pivot}))[turn]


def one_round_matches(case, rule, formulas=rounds):
    for pivot in case.vertices:
        outcome = around(case, rule, case.vertices, pivot)
        for pair in pairs_in(case.vertices):
            cost = mean(outcome, lambda cluster, pair=pair: case.pays(pair, cluster))
            settled = mean(outcome, lambda cluster, pair=pair: bool(pair & cluster))
            if (cost, settled) != modelled(case, rule, pivot, pair, formulas)[:2]:
                return False
    return True


def variance_and_square(case, rule, live, pivot):
    """The variance of Σ φ(uv)·[v ∈ S] and the square of Σ ψ(uv), coordinate by coordinate."""
    values, total = {v: edge_of(case, rule, pivot, v).values for v in live - {pivot}}, 0
    for name in {name for own in values.values() for name in own}:

        def amount(members, name=name):
            return sum(own.get(name, 0) for v, own in values.items() if v in members)

        if name.startswith("variance"):
            centre = mean(seeds(case, pivot), amount)
            total += mean(seeds(case, pivot), lambda seed, c=centre: (amount(seed) - c) ** 2)
        elif name.startswith("frequency"):
            total += amount(live) ** 2
    return total


def features_add_up(case, rule, formulas=rounds):
    return all(
        sum(modelled(case, rule, pivot, pair, formulas).features for pair in pairs_in(live))
        == variance_and_square(case, rule, live, pivot)
        for live in (case.vertices, case.vertices - {1})
        for pivot in live
    )


def budget(case, pair):
    x = case.length(pair)
    return seeded.budget(Edge(case.sign(pair), x, {}))


def whole_sets_cost_as_stated(case, step):
    for pair in pairs_in(case.vertices):
        x = case.length(pair)
        cost = expected(case, step, lambda c, live, pair=pair: pair <= live and case.pays(pair, c))
        stated = (2 * x if pair in case.plus else 1 - x) / (1 + x)
        if not cost == stated == 2 * case.lp(pair) - budget(case, pair):
            return False
    return True


def claims_add_up(case, rule, alpha, pair_count=2):
    """Over all pivots, the claims' gaps are κ times the budget settled, less cost and features."""
    kappa, live, spare, gaps = alpha / (2 - alpha), case.vertices, 0, 0
    budgets = {pair: budget(case, pair) for pair in pairs_in(live)}
    for pivot in live:
        spare -= variance_and_square(case, rule, live, pivot)
        spare += mean(
            around(case, rule, live, pivot),
            lambda c: (
                kappa * sum(b for pair, b in budgets.items() if pair & c) - case.cost(c, live)
            ),
        )
    for size, count in (2, pair_count), (3, 1):
        for ends in combinations(live, size):
            edges = [edge_of(case, rule, *pair) for pair in combinations(ends, 2)]
            alg, lp = alg_and_lp(edges, case.together({*ends}))
            gaps += count * (alpha * lp - alg)
    return gaps == (2 - alpha) * spare


def mixture_is_within(case, rule, alpha):
    kappa = alpha / (2 - alpha)
    a, b = (
        expected(case, step, case.cost) for step in (seeded_pivot(case, rule), whole_sets(case))
    )
    assert min(a, b) >= optimum(case)
    return (a + kappa * b) / (1 + kappa) <= alpha * sum(map(case.lp, pairs_in(case.vertices)))


def t_is_in_range(case, shift=0):
    allowed = load_model("cluster-lp").together
    for ends in combinations(case.vertices, 3):
        at = dict(zip("xyz", map(case.length, pairs_in(ends)), strict=True))
        lower, upper = ([h.evaluate(at) for h in side] for side in (allowed.lower, allowed.upper))
        if not max(lower) <= case.together({*ends}) + shift <= min(upper):
            return False
    return True


@pytest.mark.parametrize("name", GRAPHS)
def test_the_lp_is_below_the_optimum_and_mostly_fractional(name):
    case = case_of(name)
    value, best = sum(map(case.lp, pairs_in(case.vertices))), optimum(case)
    assert value < best if name in FRACTIONAL else value == best


@pytest.mark.parametrize("name", CASES)
def test_the_formulas_are_those_of_the_algorithms(name):
    case, rule = case_of(name), rule_of("every kind of function")
    assert t_is_in_range(case)
    assert one_round_matches(case, rule)
    assert features_add_up(case, rule)
    assert whole_sets_cost_as_stated(case, whole_sets(case))
    assert claims_add_up(case, rule, Fraction(7, 5))


@pytest.mark.parametrize("scheme", SCHEMES)
def test_each_built_in_scheme_keeps_its_factor(scheme):
    rule, alpha = rule_of(scheme), pivotproof.load(scheme).alpha
    assert one_round_matches(case_of("arbitrary 5 0"), rule)
    assert claims_add_up(case_of("arbitrary 5 0"), rule, alpha)
    for name in CASES:
        assert mixture_is_within(case_of(name), rule, alpha), name


def test_the_built_in_schemes_are_found():
    assert {"cao", "garcia-soriano-schohn", "eleven-eighths"} <= {*SCHEMES}


def test_each_check_can_fail():
    case, rule = case_of("arbitrary 5 0"), rule_of("every kind of function")

    def without_covariance(edges, together=None):
        independent = [(1 - edges[i - 2].x) * (1 - edges[i - 1].x) for i in range(3) if edges[1:]]
        return [rounds(edges, t)[i] for i, t in enumerate(independent)] or rounds(edges)

    def without_diagonal(edges, together=None):
        found = rounds(edges, together)
        return found if edges[1:] else [found[0]._replace(features=0)]

    def seed_alone(sign, x):
        return {"inside": 1, "outside": 0}

    def all_join(sign, x):
        return {"inside": 1, "outside": 1}

    assert not t_is_in_range(case_of("a cycle of five"), Fraction(1, 100))
    assert not one_round_matches(case, rule, without_covariance)
    assert not features_add_up(case, rule, without_covariance)
    assert not features_add_up(case, rule, without_diagonal)
    assert not whole_sets_cost_as_stated(case, seeded_pivot(case, seed_alone))
    assert not claims_add_up(case, rule, Fraction(7, 5), pair_count=1)
    assert not mixture_is_within(case_of("a cycle of five"), rule_of("cao"), Fraction(6, 5))
    assert not mixture_is_within(case_of("a cycle of five"), all_join, Fraction(11, 8))
    with pytest.raises(AssertionError):
        Case(frozenset({0}), frozenset(), {frozenset({0}): Fraction(999, 1000)})
