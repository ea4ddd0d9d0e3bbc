"""The algorithms against the symbolic model, by going through every one of their random choices."""

from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pivotproof
from regions.clock import Deadline
from regions.formulas.pieces import polyline
from regions.graphs.instance import Instance, NumberedCluster
from regions.graphs.objects import from_rows
from verify.clustering import lp
from verify.clustering.cleaning import Solution, cleaned
from verify.clustering.pivot import Dice, Rounding, pivot_step

SCHEMES = {
    "classical": "cmsy",
    "pseudometric": "fan-lee-lee-pseudometric",
    "chromatic": "fan-lee-lee-chromatic",
}


class Script:
    """Takes the branches that it is told to, then the first of each, noting the others."""

    def __init__(self, told, waiting):
        self.told, self.waiting, self.taken, self.probability = told, waiting, [], Fraction(1)

    def branch(self, options):
        options = [(value, p) for value, p in options if p]
        if len(self.taken) < len(self.told):
            index = self.told[len(self.taken)]
        else:
            index = 0
            self.waiting += [[*self.taken, other] for other in range(1, len(options))]
        self.taken.append(index)
        self.probability *= options[index][1]
        return options[index][0]

    def choice(self, vertices):
        return self.branch((vertex, Fraction(1, len(vertices))) for vertex in vertices)

    def happens(self, probability):
        return self.branch([(True, probability), (False, 1 - probability)])


def expectation(run, chance=Script):
    total, mass, waiting = 0, 0, [[]]
    while waiting:
        script = chance(waiting.pop(), waiting)
        value = run(script)
        total, mass = total + value * script.probability, mass + script.probability
    assert mass == 1
    return total


class PivotAtW(Script):
    def choice(self, vertices):
        return 2


def one_step(sign, p, q):
    """What the edge uv pays in a step with the pivot w, and the chance that it is settled."""
    colour = {"plus": {(0, 1): 0}, "minus": {}, "neutral": {(0, 1): 1}}[sign]
    instance, apart = Instance(("u", "v", "w"), colour), [{}, {}, {0: p, 1: q}]

    def taken(chance):
        return tuple(vertex for vertex in pivot_step(range(3), apart, chance) if vertex != 2)

    def cost(chance):
        members = taken(chance)
        return instance.cost([NumberedCluster(members, 0)]) if members else 0

    return expectation(cost, PivotAtW), expectation(lambda c: bool(taken(c)), PivotAtW)


probabilities = st.fractions(0, 1, max_denominator=9)


@given(st.sampled_from(["plus", "minus", "neutral"]), probabilities, probabilities)
def test_one_step_costs_what_the_model_says(sign, p, q):
    edge = pivotproof.load("xiu").model.edges[sign]
    values = {"x": Fraction(1, 3), "y": Fraction(1, 3), "z": Fraction(1, 2), "p": p, "q": q}
    cost, settled = one_step(sign, p, q)
    assert cost == edge.cost.evaluate(values)
    assert settled == 1 - p * q
    assert edge.lp.evaluate(values) == settled * edge.lp.evaluate({**values, "p": 0})


def test_one_step_tells_the_signs_apart():
    half = Fraction(1, 2)
    assert len({one_step(sign, half, half)[0] for sign in ("plus", "minus", "neutral")}) == 3


def test_each_edge_is_rounded_by_its_own_sign_and_its_class_s_lengths():
    scheme = pivotproof.load("fan-lee-lee-chromatic")
    instance = from_rows([(0, 1, "red"), (1, 2, "blue"), (0, 2, "-")])
    lengths = {(0, 1): Fraction(2, 5), (1, 2): Fraction(1, 4), (0, 2): Fraction(3, 5)}
    shares = [{0: Fraction(1, 4), 1: Fraction(3, 4)}] * 3
    solution = Solution(shares, {(0, pair): x for pair, x in lengths.items()})
    apart = Rounding(instance, solution, scheme.functions).apart
    signs = ["plus", "neutral", "minus"]
    terms = pivotproof.triangle(signs, list(lengths.values()), scheme=scheme)
    assert tuple(apart[u][v] for u, v in lengths) == terms.rounded


def random_instance(model, seed, size=5):
    random = Random(seed)
    points = [(random.randrange(4), random.randrange(4)) for _ in range(size)]
    labels = ["red", "red", "red", "blue", "-", "-"] if model == "chromatic" else "+----"
    rows = []
    for u, v in combinations(range(size), 2):
        distance = sum(abs(a - b) for a, b in zip(points[u], points[v], strict=True))
        label = random.choice(labels) if u else labels[0]  # A hub makes the LP fractional.
        rows.append((u, v, label, distance) if model == "pseudometric" else (u, v, label))
    return from_rows(rows)


def solved(instance):
    return cleaned(len(instance.vertices), lp.solve(instance, Deadline()), [])


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [items[:1], *rest]
        for k in range(len(rest)):
            yield [*rest[:k], items[:1] + rest[k], *rest[k + 1 :]]


def plain_cost(instance, clusters):
    home = {vertex: cluster for cluster in clusters for vertex in cluster.members}
    assert sum(len(cluster.members) for cluster in clusters) == len(home) == len(instance.vertices)
    return sum(
        instance.weight((u, v))
        for u, v in combinations(sorted(home), 2)
        if (home[u].colour if home[u] == home[v] else None) != instance.positive.get((u, v))
    )


def optimum(instance):
    return min(
        plain_cost(instance, [*map(NumberedCluster, parts, colours)])
        for parts in partitions(tuple(range(len(instance.vertices))))
        for colours in product(range(len(instance.colours) or 1), repeat=len(parts))
    )


@pytest.mark.parametrize("model", SCHEMES)
def test_the_expected_cost_is_within_the_factor_and_the_lp_below_the_optimum(model):
    scheme, gaps = pivotproof.load(SCHEMES[model]), 0
    for seed in range(12):
        instance = random_instance(model, seed)
        solution = solved(instance)
        rounding = Rounding(instance, solution, scheme.functions)
        expected = expectation(lambda c, i=instance, r=rounding: plain_cost(i, r.run(c)))
        value, best = solution.value(instance), optimum(instance)
        assert value <= best <= expected <= scheme.alpha * value
        gaps += value < best
    assert gaps >= 2


def random_solution(instance, random):
    """Feasible, and not optimal: a mixture of clusterings."""
    size, colours = len(instance.vertices), range(len(instance.colours) or 1)
    cuts = sorted(Fraction(random.randrange(11), 10) for _ in range(2))
    at_vertex, at_pair = [dict.fromkeys(colours, Fraction(1)) for _ in range(size)], {}
    for share in cuts[0], cuts[1] - cuts[0], 1 - cuts[1]:
        homes = [(random.choice([0, *colours]), random.randrange(2)) for _ in range(size)]
        for u, (colour, _) in enumerate(homes):
            at_vertex[u][colour] -= share
            for v in range(u + 1, size):
                if homes[u] == homes[v]:
                    at_pair[colour, (u, v)] = at_pair.get((colour, (u, v)), 1) - share
    return Solution(at_vertex, at_pair)


@pytest.mark.parametrize("name", [*SCHEMES.values(), "best-chromatic", "charikar-gao"])
def test_the_factor_holds_for_any_feasible_solution(name):
    scheme = pivotproof.load(name)
    for seed in range(25):
        instance = random_instance(scheme.model.identity, seed, size=4)
        solution = random_solution(instance, Random(seed))
        rounding = Rounding(instance, solution, scheme.functions)
        expected = expectation(lambda c, i=instance, r=rounding: i.cost(r.run(c)))
        assert expected <= scheme.alpha * solution.value(instance)


def test_functions_that_are_refuted_do_break_the_bound():
    instance = from_rows([(0, 1, "+"), (1, 2, "+"), (2, 3, "+"), (4, 5, "+")])
    always = polyline([(Fraction(0), Fraction(1)), (Fraction(1), Fraction(1))])
    rounding = Rounding(instance, solution := solved(instance), {"plus": always, "minus": always})
    assert expectation(lambda c: instance.cost(rounding.run(c))) > 3 * solution.value(instance)


@pytest.mark.parametrize("model", SCHEMES)
def test_sampling_agrees_with_the_exact_expectation(model):
    functions, spreads = pivotproof.load(SCHEMES[model]).functions, []
    for seed in range(4):
        instance = random_instance(model, seed, size=4)
        rounding = Rounding(instance, random_solution(instance, Random(seed)), functions)

        def cost(chance, instance=instance, rounding=rounding):
            return instance.cost(rounding.run(chance))

        mean = expectation(cost)
        spreads.append(expectation(lambda chance, mean=mean: (cost(chance) - mean) ** 2))
        dice, runs = Dice(seed), 2000
        sampled = sum(cost(dice) for _ in range(runs)) / runs
        assert (sampled - mean) ** 2 <= 16 * spreads[-1] / runs  # Four standard errors.
    assert any(spreads)


@pytest.mark.parametrize("leaves", [2, 3, 6])
def test_a_star_has_the_known_integrality_gap(leaves):
    star = from_rows([(0, leaf, "+") for leaf in range(1, leaves + 1)])
    assert (solved(star).value(star), optimum(star)) == (Fraction(leaves, 2), leaves - 1)
