"""Algorithm 1 (LP-Pivot) and Algorithm 2 (LP-CCC) of Fan, Lee and Lee, for any scheme."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random
from typing import Protocol

from regions.algebra.piecewise import Piecewise
from regions.clock import Deadline, Progress, TimeLimit
from regions.graphs.instance import Instance, NumberedCluster
from verify.clustering.cleaning import Solution

Apart = Sequence[Mapping[int, Fraction]]
"""For each pivot, the probability that each other vertex stays out of its cluster."""


class Chance(Protocol):
    """All of the algorithms' randomness, so that a test can go through every outcome."""

    def choice(self, vertices: Sequence[int], /) -> int: ...

    def happens(self, probability: Fraction, /) -> bool: ...


class Dice(Random):
    def happens(self, probability: Fraction) -> bool:
        above, below = probability.as_integer_ratio()
        return bool(above) if below == 1 else self.randrange(below) < above


def pivot_step(left: Sequence[int], apart: Apart, chance: Chance) -> tuple[int, ...]:
    """The cluster of a random pivot."""
    pivot = chance.choice(left)
    return tuple(u for u in left if u == pivot or not chance.happens(apart[pivot][u]))


def lp_pivot(vertices: Sequence[int], apart: Apart, chance: Chance) -> Iterator[tuple[int, ...]]:
    while vertices:
        yield (members := pivot_step(vertices, apart, chance))
        taken = set(members)
        vertices = [u for u in vertices if u not in taken]


class Rounding:
    """LP-CCC on one solution. With one colour there is one class, and this is LP-Pivot."""

    def __init__(
        self, instance: Instance, solution: Solution, functions: Mapping[str, Piecewise]
    ) -> None:
        self.classes: dict[int, list[int]] = {}
        self.alone: list[NumberedCluster] = []
        for vertex, own in enumerate(solution.at_vertex):
            colour = min(own, key=own.__getitem__)
            if own[colour] < Fraction(1, 2):
                self.classes.setdefault(colour, []).append(vertex)
            else:
                self.alone.append(NumberedCluster((vertex,), colour))
        rounded = cache(lambda sign, length: functions[sign](length))
        self.apart: list[dict[int, Fraction]] = [{} for _ in instance.vertices]
        for colour, members in self.classes.items():
            for u, v in combinations(members, 2):
                p = rounded(instance.sign((u, v), colour), solution.length(colour, (u, v)))
                self.apart[u][v] = self.apart[v][u] = p

    def run(self, chance: Chance) -> list[NumberedCluster]:
        return self.alone + [
            NumberedCluster(members, colour)
            for colour, vertices in self.classes.items()
            for members in lp_pivot(vertices, self.apart, chance)
        ]


def repeated(
    instance: Instance,
    rounding: Rounding,
    chance: Chance,
    runs: int,
    deadline: Deadline,
    progress: Progress,
) -> tuple[list[NumberedCluster], Fraction]:
    """The clusters of the best run, and the mean cost."""
    total, least, best = Fraction(0), None, []
    for run in range(runs):
        progress(run, runs, "rounding")
        if deadline.passed:
            raise TimeLimit(f"The time limit was reached after {run} of {runs} runs.")
        total += (cost := instance.cost(found := rounding.run(chance)))
        if least is None or cost < least:
            least, best = cost, found
    return best, total / runs
