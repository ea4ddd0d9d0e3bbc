"""The lemmas of a family, as in theories/Branching.v and theories/Family.v."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import prod
from typing import Any

from regions.algebra.formula import Condition, Formula
from regions.algebra.inequality import Inequality, value_name
from regions.algebra.piecewise import Piecewise
from regions.analyses.protocol import ONLY
from regions.claim.configuration import Configuration
from regions.claim.family import Branching, Family, Leaf, leaves
from regions.claim.obligations import held_by, maxima_of, obligations_of, range_obligations
from verify.coq.enclosures import BandTable
from verify.coq.lemmas import Lemmas, lemma
from verify.coq.names import moves
from verify.coq.source import (
    applied,
    expr,
    hypothesis,
    in_ranges,
    interval,
    listed,
    sentence,
    separated,
)
from verify.coq.trees import Translation
from verify.coq.written import by_pieces

Keys = Mapping[str, str]
"""The key of each length's function."""
Selection = Mapping[str, Leaf]
"""A leaf of each length's function."""


class FamilyLemmas(Lemmas):
    """They call the free parameters v1, v2, …, so that no name of the user's can hide one of ours.

    A function that is `moving` has no table. Those of its leaves that are lists of pieces do.
    """

    def __init__(self, family: Family, proof: Mapping[str, Any]) -> None:
        super().__init__(family.scheme, Fraction(1), proof)
        self.family, self.free = family, [f"v{k}" for k, _ in enumerate(family.box, 1)]
        self.binders = f"({' '.join(self.free)} : R) (inside : in_box ranges {listed(self.free)})"
        self.moving = {key for key in self.names if moves(self.scheme.tree(key), family)}
        self.tables = {
            (name := self._leaf_name(key, label)): BandTable(name, function)
            for key in self.names
            for label, _, function in leaves(family.functions[key])
            if isinstance(function, Piecewise)
        }

    def applied(self, name: str) -> str:
        return applied(name, self.free)

    def introduction(self) -> str:
        """The first step of `main`."""
        names = " ".join([*self.free, *(f"range_{v}" for v in self.free)])
        return f"intros {names}. pose proof (in_ranges {names})."

    def functions(self) -> Iterator[str]:
        """That the factor and the functions of Statement.v are those of the certificate."""
        box, free = self.family.box, self.free
        yield sentence(f"Definition ranges : box := {listed(map(interval, box.values()))}.")
        claim = [*in_ranges(free, box.values()), f"in_box ranges {listed(free)}"]
        yield lemma(f"in_ranges {' '.join(free)}", claim, "intros. by_ranges.")
        positive = listed(expr(d, list(box)) for d in self.family.denominators)
        margins = listed(self._margins() if self.proof else ())
        yield lemma("denominators", [f"positive_on ranges {positive}"], f"by_margins {margins}.")
        for name, table in self.tables.items():
            if name not in self.names.values():
                yield f"Definition {name} (x : R) : R :=\n{by_pieces(table.function, {})}"
        yield from super().functions()
        yield from self._follows("alpha", self.family.alpha, f"(fun _ => {self.applied('alpha')})")
        for key, name in self.names.items():
            yield from self._follows(name, self.family.functions[key], self._function(key), key)

    def bounds(self, key: str, lower: str, upper: str) -> Iterator[str]:
        keys, value = {"x": key}, f"{self._function(key)} x"
        cases = iter(range_obligations(self.family, key).items())
        for name, goal in (lower, value), (upper, f"1 - {value}"):
            trees = [
                [self._tree(*next(cases), keys, {"x": leaf}, leaf.conditions)]
                for leaf in leaves(self.family.functions[key])
            ]
            yield _trees_definition(name, trees)
            yield self._by_trees(name, keys, [f"0 <= {goal}"], f"[] trees_{name}")

    def by_maxima(
        self, name: str, configuration: Configuration, goals: Mapping[str, str]
    ) -> Iterator[str]:
        """A tree for each selection of leaves and each case of the maxima; a lemma for each goal.

        A certificate has no cases for a function that cancels, so its leaves get the same trees.
        """
        family, maxima = self.family, maxima_of(configuration, self.family)
        keys = dict(zip(configuration.lengths, configuration.signs, strict=True))
        options = {x: list(leaves(family.functions[key])) for x, key in keys.items()}
        unknowns = held_by(configuration, family)
        held = [x for x in keys if value_name(x) in unknowns]
        obligations = iter(obligations_of(configuration, family))
        cases = {
            labels: [next(obligations) for _ in range(prod(map(len, maxima)))]
            for labels in product(*([leaf.label for leaf in options[x]] for x in held))
        }
        # A case's constraints are the shared ones, then its leaves', and then its maxima's.
        of_maxima = sum(len(terms) - 1 for terms in maxima)
        trees = []
        for choice in product(*options.values()):
            selection, own = dict(zip(keys, choice, strict=True)), []
            for case in cases[tuple(selection[x].label for x in held)]:
                rows = case.domain.constraints
                end = len(rows) - of_maxima
                shared = rows[: end - sum(len(selection[x].conditions) for x in held)]
                conditions = [*shared, *_conditions(selection), *rows[end:]]
                inequality = case.at(family.alpha.polynomial)
                own.append(self._tree(case.key, inequality, keys, selection, conditions))
            trees.append(own)
        yield _trees_definition(name, trees)
        terms = listed(listed(expr(term, [*family.box, *keys]) for term in m) for m in maxima)
        for title, goal in goals.items():
            claim = [*map(hypothesis, shared), f"0 <= {goal}"]
            yield self._by_trees(title, keys, claim, f"{terms} trees_{name}")

    def _tree(
        self,
        title: str,
        inequality: Inequality,
        keys: Keys,
        selection: Selection,
        conditions: Sequence[Condition],
    ) -> str:
        calls = {
            (x, ONLY): self.tables[self._leaf_name(keys[x], leaf.label)]
            for x, leaf in selection.items()
            if isinstance(leaf.function, Piecewise)
        }
        return Translation(inequality, conditions, calls).term(self.proof[title])

    def _by_trees(self, name: str, keys: Keys, claim: Sequence[str], hints: str) -> str:
        """The lemma that the `claim` holds for lengths in [0, 1]."""
        functions = [("alpha", 0), *((self.names[key], i) for i, key in enumerate(keys.values()))]
        uses = (f"At (follows_{f} {' '.join(self.free)} inside) {i}" for f, i in functions)
        return lemma(
            f"{name} {' '.join(keys)}",
            [*(f"0 <= {x} <= 1" for x in keys), *claim],
            f"by_trees denominators inside {listed(keys)} {listed(uses)} {hints}.",
        )

    def _follows(self, name: str, tree: Branching, function: str, key: str = "") -> Iterator[str]:
        term = sentence(f"{self._branching(tree, key, '')}.", 2)
        yield f"Definition branches_{name} : branching :=\n{term}"
        yield lemma(
            f"follows_{name} {self.binders}",
            [f"follows {listed(self.free)} branches_{name} {function}"],
            "now intros x _." if name in self.tables else "by_branches inside denominators.",
        )

    def _branching(self, function: Branching, key: str, label: str) -> str:
        variables, denominators = ["x", *self.family.box], self.family.denominators
        if isinstance(function, Formula):
            return f"(Just (Exactly {expr(function.polynomial, variables, denominators)}))"
        if isinstance(function, Piecewise):
            return f"(Just (Tabled enclosed_{self._leaf_name(key, label)}))"
        condition, then, otherwise = function
        kind = "Positive" if condition.strict else "Nonnegative"
        yes = self._branching(then, key, f"{label}y")
        no = self._branching(otherwise, key, f"{label}n")
        return f"(Choice ({kind} {expr(condition.polynomial, variables)}) {yes} {no})"

    def _function(self, key: str) -> str:
        return self.applied(self.names[key]) if key in self.moving else self.names[key]

    def _leaf_name(self, key: str, label: str) -> str:
        """A label can be longer than a line, so the leaves are numbered."""
        if key not in self.moving:
            return self.names[key]
        labels = [leaf.label for leaf in leaves(self.family.functions[key])]
        return f"leaf_{labels.index(label) + 1}_of_{self.names[key]}"

    def _margins(self) -> Iterator[str]:
        for k, denominator in enumerate(self.family.denominators):
            margin = Fraction(self.proof[f"margin {k}"]["epsilon"])
            above = Translation(Inequality(denominator - margin, self.family.box), (), {})
            tree = above.term(self.proof[f"denominator {k}"])
            yield f"Margin {margin.numerator} {margin.denominator} {tree}"


def _conditions(selection: Selection) -> Iterator[Condition]:
    for x, leaf in selection.items():
        yield from (Condition(c.polynomial.rename({"x": x}), c.strict) for c in leaf.conditions)


def _trees_definition(name: str, trees: Sequence[Sequence[str]]) -> str:
    rows = separated(map(listed, trees), 2)
    return f"Definition trees_{name} : list (list tree) := [\n{rows}\n]."
