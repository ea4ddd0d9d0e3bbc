"""Local search on a clustering: move a vertex, or merge two clusters, while that lowers the cost.

To leave a local optimum, a few vertices are kicked elsewhere and the search runs again from there.
A kick that ends at a higher cost is undone. Costs are exact integers, so the cost never rises.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm
from random import Random

from regions.clock import Deadline
from regions.graphs.instance import Instance, NumberedCluster

KICKS = 25
"""For each vertex."""
EFFORT = 2_500_000
"""Kicks end once about this many pairs have been looked at. A clock would not be reproducible."""
_OVERHEAD = 12
"""What looking at a cluster or a neighbour costs, in pairs."""


def polished(
    instance: Instance,
    clusters: Sequence[NumberedCluster],
    random: Random,
    deadline: Deadline,
    bound: Fraction = Fraction(0),
) -> list[NumberedCluster]:
    """Clusters that cost no more. The kicks end early once a lower cost would be under `bound`."""
    search = _LocalSearch(instance, clusters)
    movable = [vertex for vertex, own in enumerate(search.neighbours) if own]
    search.settle(deadline)
    for _ in range(KICKS * len(movable)):
        if search.cost - 1 < bound * search.scale or search.effort > EFFORT or deadline.passed:
            break
        before, search.moves = search.cost, []
        search.descend(search.kick(random.choice(movable), random), deadline)
        if search.cost > before:
            for vertex, home in search.moves[::-1]:
                search.move(vertex, home)
    search.settle(deadline)
    return [
        NumberedCluster(
            tuple(sorted(members)), max(sorted(inside), key=inside.__getitem__, default=0)
        )
        for members, inside in zip(search.members, search.inside, strict=True)
        if members
    ]


class _LocalSearch:
    """Each cluster takes the colour whose edges inside it weigh most. Weights are times `scale`.

    So it adds the weight of its `-` pairs to the cost, and saves the greatest of its `inside`.
    """

    def __init__(self, instance: Instance, clusters: Sequence[NumberedCluster]) -> None:
        size, weights = len(instance.vertices), instance.weights or {}
        self.scale = lcm(*(weight.denominator for weight in weights.values()))
        self.minus = [[1] * u + [0] + [1] * (size - u - 1) for u in range(size)]
        for (u, v), weight in weights.items():
            self.minus[u][v] = self.minus[v][u] = int(weight * self.scale)
        self.neighbours: list[list[tuple[int, int, int]]] = [[] for _ in range(size)]
        for (u, v), colour in instance.positive.items():
            self.neighbours[u].append((v, colour, self.minus[u][v]))
            self.neighbours[v].append((u, colour, self.minus[u][v]))
            self.minus[u][v] = self.minus[v][u] = 0
        # Each vertex starts alone. One cluster more keeps an empty one at hand.
        self.home = list(range(size))
        self.members: list[list[int]] = [[vertex] for vertex in range(size)] + [[]]
        self.inside: list[dict[int, int]] = [{} for _ in self.members]
        self.empty = {size}
        self.cost, self.effort = int(instance.positive_weight * self.scale), 0
        self.moves: list[tuple[int, int]] = []
        for members, _ in clusters:
            for vertex in members[1:]:
                self.move(vertex, members[0])

    def settle(self, deadline: Deadline) -> None:
        """Descend until no move and no merge at all lowers the cost."""
        before = None
        while self.cost != before:
            before = self.cost
            self.descend(range(len(self.home)), deadline)

    def descend(self, vertices: Iterable[int], deadline: Deadline) -> None:
        """Try these vertices and their clusters, and the neighbours of any vertex that moves."""
        waiting, changed = dict.fromkeys(vertices), dict[int, None]()
        while (waiting or changed) and not deadline.passed:
            if waiting:
                del waiting[vertex := next(iter(waiting))]
                group = [vertex]
                changed[self.home[vertex]] = None
            elif len(group := [*self.members[changed.popitem()[0]]]) < 2:
                continue
            if (target := self._best_home(group)) is not None:
                waiting |= dict.fromkeys(self._moved(group, target))

    def kick(self, vertex: int, random: Random) -> list[int]:
        """Some of its neighbours follow the vertex to a new cluster, or to that of one of them."""
        neighbour, colour, _ = random.choice(self.neighbours[vertex])
        share = random.random() ** 2
        alike = [u for u, own, _ in self.neighbours[vertex] if own == colour]
        group = [vertex, *(u for u in alike if random.random() < share)]
        joins = self.home[neighbour] != self.home[vertex] and random.random() < 0.5
        touched = self._moved(group, self.home[neighbour] if joins else next(iter(self.empty)))
        random.shuffle(touched)
        # The kicked vertices come last, or else they would simply go back.
        return [u for u in touched if u not in group] + group

    def move(self, vertex: int, target: int) -> None:
        if (source := self.home[vertex]) == target:
            return
        links = self._links([vertex])
        self.members[source].remove(vertex)
        for cluster, direction in (source, -1), (target, 1):
            self.cost += self._rise([vertex], cluster, links.get(cluster, {}), direction)
            for colour, weight in links.get(cluster, {}).items():
                self.inside[cluster][colour] = (
                    self.inside[cluster].get(colour, 0) + direction * weight
                )
        self.members[target].append(vertex)
        self.home[vertex] = target
        self.moves.append((vertex, source))
        self.empty.discard(target)
        if not self.members[source]:
            self.empty.add(source)

    def _moved(self, group: Sequence[int], target: int) -> list[int]:
        """Move them, and return the vertices that may now do better."""
        clusters = [target, *dict.fromkeys(self.home[vertex] for vertex in group)]
        for vertex in group:
            self.move(vertex, target)
        near = [u for vertex in group for u, _, _ in self.neighbours[vertex]]
        return [
            *dict.fromkeys([*near, *(u for cluster in clusters for u in self.members[cluster])])
        ]

    def _best_home(self, group: Sequence[int]) -> int | None:
        """Where one vertex, or a whole cluster, would lower the cost most."""
        source, links = self.home[group[0]], self._links(group)
        own = links.pop(source, {})
        best, least = None, 0
        if len(group) == 1:
            leaving, carried = self._rise(group, source, own, -1), {}
            if leaving < 0:
                best, least = next(iter(self.empty)), leaving
        else:
            carried = self.inside[source]
            leaving = max(carried.values(), default=0)
        for cluster, added in links.items():
            for colour, weight in carried.items():
                added[colour] = added.get(colour, 0) + weight
            if (rise := leaving + self._rise(group, cluster, added, 1)) < least:
                best, least = cluster, rise
        return best

    def _links(self, group: Sequence[int]) -> dict[int, dict[int, int]]:
        """The weight of the edges from these vertices to each cluster, by colour."""
        links: dict[int, dict[int, int]] = {}
        for vertex in group:
            self.effort += _OVERHEAD + 3 * len(self.neighbours[vertex])
            for u, colour, weight in self.neighbours[vertex]:
                own = links.setdefault(self.home[u], {})
                own[colour] = own.get(colour, 0) + weight
        return links

    def _rise(
        self, group: Sequence[int], cluster: int, links: dict[int, int], direction: int
    ) -> int:
        """What the cost rises by if the group joins the cluster (1), or leaves it (−1)."""
        members, inside = self.members[cluster], self.inside[cluster]
        self.effort += len(group) * (_OVERHEAD + len(members))
        minus = sum(sum(map(self.minus[vertex].__getitem__, members)) for vertex in group)
        after = inside | {c: inside.get(c, 0) + direction * weight for c, weight in links.items()}
        return direction * minus + max(inside.values(), default=0) - max(after.values(), default=0)
