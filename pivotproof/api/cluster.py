"""`cluster`: solve the LP on a graph, and round it with a scheme."""

import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from pivotproof.api.arguments import output_file, require_applicable, seconds, whole_number
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location, write_file
from pivotproof.tables import csv_text
from regions.analyses.protocol import CUSTOM
from regions.claim.scheme import Scheme
from regions.clock import Deadline, Progress, silent, time_limit
from regions.display import Summary, number_text
from regions.errors import InputError
from regions.graphs.graph_file import read_graph
from regions.graphs.instance import Instance
from regions.graphs.objects import from_object
from verify.factor import best_factor
from verify.verdicts.certify import settle

DEFAULT_SCHEMES = {
    "classical": "cmsy",
    "pseudometric": "fan-lee-lee-pseudometric",
    "chromatic": "fan-lee-lee-chromatic",
}
PROBLEMS = {
    "classical": "correlation clustering",
    "pseudometric": "pseudometric-weighted correlation clustering",
    "chromatic": "chromatic correlation clustering",
}
MOST_RUNS = 1_000_000
WIDE = 10**9
"""Beside weights this many times heavier, HiGHS may overlook a pair."""


class Cluster(NamedTuple):
    """`color` is None where the labels are signs."""

    members: tuple[Hashable, ...]
    color: str | None


@dataclass(frozen=True)
class Clustering(Summary):
    """The best of `runs` roundings of one LP solution, whose value is `lp`.

    The expected cost of a run is at most `alpha` times `lp`. That factor is proved, or else None.
    The best run costs `unpolished_cost`, and `polished_cost` after local `moves`. `clusters` and
    `cost` are those after the moves only if `polished`. `problem` is the model of the data.
    """

    clusters: tuple[Cluster, ...] = field(repr=False)
    cost: Fraction
    mean_cost: Fraction
    lp: Fraction
    alpha: Fraction | None
    runs: int
    scheme: Scheme = field(repr=False)
    notes: tuple[str, ...] = ()
    problem: str = "classical"
    unlisted: int = 0
    polished: bool = False
    moves: tuple[Fraction, Fraction] | None = field(default=None, repr=False)

    @property
    def unpolished_cost(self) -> Fraction:
        return self.moves[0] if self.moves else self.cost

    @property
    def polished_cost(self) -> Fraction:
        return self.moves[1] if self.moves else self.cost

    @property
    def stand_ins(self) -> dict[str, float]:
        return self.scheme.distances

    @property
    def ratio(self) -> Fraction | None:
        """The mean cost over the LP value, or None where that is 0."""
        return self.mean_cost / self.lp if self.lp else None

    def to_json(self) -> dict[str, Any]:
        return {
            "clusters": [
                {"members": [*map(str, c.members)], "color": c.color} for c in self.clusters
            ],
            "cost": float(self.cost),
            "mean_cost": float(self.mean_cost),
            "lp": float(self.lp),
            "ratio": None if self.ratio is None else float(self.ratio),
            "alpha": None if self.alpha is None else str(self.alpha),
            "runs": self.runs,
            "scheme": self.scheme.name,
            "notes": list(self.notes),
            "problem": self.problem,
            "unlisted": self.unlisted,
            "polished": self.polished,
            "unpolished_cost": float(self.unpolished_cost),
            "polished_cost": float(self.polished_cost),
            "stand_ins": self.stand_ins,
        }

    def to_csv(self) -> str:
        numbered = enumerate(self.clusters, 1)
        rows = [[str(v), str(k), color or ""] for k, (members, color) in numbered for v in members]
        return csv_text([["vertex", "cluster", "color"], *rows])

    def lines(self) -> Iterator[str]:
        count = len(self.clusters)
        yield f"{count} cluster{'s' if count > 1 else ''}, at cost {float(self.cost):.10g}."
        for number, (members, color) in enumerate(self.clusters, 1):
            if len(members) > 1:
                yield f"  {number}{f' ({color})' if color else ''}: {', '.join(map(str, members))}"
        if alone := [str(members[0]) for members, _ in self.clusters if len(members) == 1]:
            yield f"  each alone: {', '.join(alone)}"
        size = sum(len(members) for members, _ in self.clusters)
        vertices = f"{size:,} vertices" if size > 1 else "1 vertex"
        yield f"Problem: {PROBLEMS[self.problem]}, on the complete graph of {vertices}"
        if self.unlisted:
            pairs = "pairs count" if self.unlisted > 1 else "pair counts"
            yield f"  {self.unlisted:,} unlisted {pairs} as -"
        yield f"Scheme: {self.scheme.title}"
        yield f"LP value: {float(self.lp):.10g}"
        yield f"Best of {self.runs}: {self._beside_lp(self.unpolished_cost)}"
        yield f"Mean: {self._beside_lp(self.mean_cost)}"
        if self.polished:
            yield f"Polished: {self._beside_lp(self.polished_cost)}"
        elif self.polished_cost < self.cost:
            yield f"With --polish, local moves would reach {self._beside_lp(self.polished_cost)}"
        if self.alpha is not None:
            subject = " for the stand-ins, which did the rounding" if self.stand_ins else ""
            yield f"Certified{subject}: the expected cost is at most {number_text(self.alpha)} × LP"
        yield from (f"Note: {note}" for note in self.notes)

    def _beside_lp(self, cost: Fraction) -> str:
        return f"{float(cost):.10g}" + (f", or {float(cost / self.lp):.4f} × LP" if self.lp else "")


def cluster(
    edges: Location | Iterable[Any],
    scheme: SchemeLike | None = None,
    *,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    signs: bool = False,
    seed: int = 0,
    runs: int = 20,
    polish: bool = False,
    out: Location | None = None,
    timeout: float | None = None,
    progress: Progress = silent,
) -> Clustering:
    """Run LP-Pivot, or for colours LP-CCC. The data choose the scheme, unless one is given.

    `edges` is the path of a graph's file, a NetworkX graph, a DataFrame, or rows
    (u, v[, label[, weight]]). With `signs`, only the sign of each weight is kept. With `polish`,
    local moves improve the best run's clusters. They are also written to the CSV file `out`.

    >>> result = cluster([("hub", leaf, "+") for leaf in "abcde"])
    >>> print(result.lp, result.alpha, result.cost >= 4)
    5/2 103/50 True
    """
    deadline = Deadline.after(seconds(timeout))
    seed, runs = whole_number(seed, "seed", 0, 2**64), whole_number(runs, "runs", 1, MOST_RUNS)
    origin = os.fspath(edges) if isinstance(edges, str | os.PathLike) else ""
    target = output_file(out, origin, "clusters", ".csv")
    with time_limit(deadline.left):
        if isinstance(edges, str | os.PathLike):
            instance = read_graph(edges, bool(signs))
        else:
            instance = from_object(edges, bool(signs))
        scheme = DEFAULT_SCHEMES[instance.model] if scheme is None else scheme
        chosen = load(scheme, parameters=parameters, approximate=approximate)
        require_applicable(chosen.model, "cluster")
        _require_cover(chosen, instance)
        alpha, remarks = _certified(chosen, deadline)
    # The solver takes longer to import than a bad graph takes to refuse.
    from verify.clustering import lp
    from verify.clustering.cleaning import Solution, cleaned
    from verify.clustering.pivot import Dice, Rounding, repeated
    from verify.clustering.polish import polished

    breakpoints = (x for function in chosen.functions.values() for x in function.breakpoints)
    solution = cleaned(len(instance.vertices), lp.solve(instance, deadline, progress), breakpoints)
    undercut = False
    while True:
        rounding, value = Rounding(instance, solution, chosen.functions), solution.value(instance)
        best, mean = repeated(instance, rounding, Dice(seed), runs, deadline, progress)
        progress(runs, runs, "polishing")
        improved = polished(instance, best, Dice(seed), deadline, value)
        if (least := instance.cost(improved)) >= value:
            break
        # A clustering is a feasible solution too, and the factor holds for any that is rounded.
        solution, undercut = Solution.integral(improved), True
    kept = improved if polish else best
    clusters = tuple(
        Cluster(
            tuple(instance.vertices[vertex] for vertex in members),
            instance.colours[colour] if instance.colours else None,
        )
        for members, colour in sorted(kept, key=lambda found: (-len(found.members), found))
    )
    remarks += _tolerance_notes(instance, undercut)
    if chosen.stand_ins:
        remarks += chosen.notes
    result = Clustering(
        clusters=clusters,
        cost=instance.cost(kept),
        mean_cost=mean,
        lp=value,
        alpha=alpha,
        runs=runs,
        scheme=chosen,
        notes=(*instance.notes, *remarks),
        problem=instance.model,
        unlisted=instance.unlisted,
        polished=bool(polish),
        moves=(instance.cost(best), least),
    )
    if target is not None:
        write_file(target, result.to_csv())
    return result


def _tolerance_notes(instance: Instance, undercut: bool) -> list[str]:
    weights = [weight for weight in (instance.weights or {}).values() if weight]
    if undercut:
        return [
            "The LP was solved only to a tolerance: a clustering cost less than the solver's "
            "solution, and was rounded in its place. The LP's optimum may be lower still."
        ]
    if weights and max(weights) > WIDE * min(weights):
        return [
            "The LP was solved only to a tolerance, which with weights this far apart may hide "
            "the lightest: its optimum may be below the LP value."
        ]
    return []


def _require_cover(scheme: Scheme, instance: Instance) -> None:
    """Every built-in model has the classical inequalities among its own, or implies them."""
    model = scheme.model.identity
    if model == CUSTOM or instance.model not in ("classical", model):
        data = {"classical": "signs", "pseudometric": "weights", "chromatic": "colours"}
        raise InputError(
            f"{scheme.label}: the {model} model does not cover data with "
            f"{data[instance.model]}, so no certified factor would apply; "
            f"use a {instance.model} scheme, such as {DEFAULT_SCHEMES[instance.model]}"
        )


def _certified(scheme: Scheme, deadline: Deadline) -> tuple[Fraction | None, list[str]]:
    """The claimed factor if it is proved, and otherwise the best one that is."""
    notes = []
    if scheme.alpha is not None:
        verdict = settle(scheme, scheme.alpha, deadline)[0].verdict
        if verdict == "proved":
            return scheme.alpha, []
        notes.append(f"The scheme's claim of {number_text(scheme.alpha)} is {verdict}.")
    upper = best_factor(scheme, timeout=deadline.left).upper
    if upper is None:
        notes.append("No factor is certified for this scheme.")
    return upper, notes
