"""Local search, against every clustering of small graphs."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from regions.clock import Deadline
from regions.graphs.instance import NumberedCluster
from regions.graphs.objects import from_rows
from verify.clustering import polish
from verify.clustering.cleaning import Solution

MODELS = ["classical", "pseudometric", "chromatic"]


def random_case(model, seed, size):
    random = Random(seed)
    labels = ["red", "red", "blue", "green", "-", "-"] if model == "chromatic" else "+-"
    rows = [(u, v, random.choice(labels)) for u, v in combinations(range(size), 2)]
    if model == "pseudometric":
        rows = [(*row, Fraction(random.randrange(10, 21), 7)) for row in rows]
    instance = from_rows(rows)
    homes = [random.randrange(3) for _ in range(size)]
    parts = [tuple(v for v in range(size) if homes[v] == k) for k in sorted(set(homes))]
    return instance, [
        NumberedCluster(part, random.randrange(len(instance.colours) or 1)) for part in parts
    ]


def least_cost(instance, parts):
    """With the best colour for each part."""
    colours = range(len(instance.colours) or 1)
    pairs = [list(combinations(sorted(part), 2)) for part in parts]
    rises = (min(sum(instance.joining(p, c) for p in own) for c in colours) for own in pairs)
    return instance.positive_weight + sum(rises)


def optimum(instance):
    partitions = [[]]
    for v in range(len(instance.vertices)):
        partitions = [
            [*parts[:k], [*part, v], *parts[k + 1 :]]
            for parts in partitions
            for k, part in enumerate([*parts, []])
        ]
    return min(least_cost(instance, parts) for parts in partitions)


def one_step_away(parts):
    for v in set().union(*parts):
        rest = [part - {v} for part in parts] + [set()]
        yield from ([*rest[:k], part | {v}, *rest[k + 1 :]] for k, part in enumerate(rest))
    for a, b in combinations(parts, 2):
        yield [a | b, *(part for part in parts if part not in (a, b))]


@pytest.mark.parametrize("model", MODELS)
def test_small_graphs_are_polished_to_their_optimum(model):
    for seed in range(6):
        instance, start = random_case(model, seed, 6)
        found = polish.polished(instance, start, Random(seed), Deadline())
        assert sorted(v for cluster in found for v in cluster.members) == [*range(6)]
        assert instance.cost(found) == optimum(instance) < instance.cost(start)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kicks", [0, 1])
def test_no_move_and_no_merge_is_left(monkeypatch, model, kicks):
    monkeypatch.setattr(polish, "KICKS", kicks)
    for seed in range(8):
        instance, start = random_case(model, seed, 12)
        found = polish.polished(instance, start, Random(seed), Deadline())
        near = one_step_away([set(cluster.members) for cluster in found])
        assert instance.cost(found) == min(least_cost(instance, parts) for parts in near)
        assert instance.cost(found) <= instance.cost(start)


def test_halves_of_a_clique_that_no_one_vertex_would_leave_are_merged(monkeypatch):
    monkeypatch.setattr(polish, "KICKS", 0)
    rows = [(u, v, "-" if v == u + 3 else "+") for u, v in combinations(range(6), 2)]
    halves = [NumberedCluster((0, 1, 2), 0), NumberedCluster((3, 4, 5), 0)]
    found = polish.polished(from_rows(rows), halves, Random(0), Deadline())
    assert found == [NumberedCluster((0, 1, 2, 3, 4, 5), 0)]


@pytest.mark.parametrize("model", MODELS)
def test_with_no_time_the_clusters_stay(model):
    instance, start = random_case(model, 0, 8)
    found = polish.polished(instance, start, Random(0), Deadline.after(0))
    assert {c.members for c in found} == {c.members for c in start}
    assert instance.cost(found) <= instance.cost(start) == Solution.integral(start).value(instance)
