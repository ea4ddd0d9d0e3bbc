"""The seeded pivot's analysis, as in theories/ClusterAnalysis.v and ClusterPolynomial.v."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations
from types import MappingProxyType
from typing import NamedTuple

from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import FEATURES
from regions.analyses.seeded import CHANCES
from regions.analyses.together import WHERE_NAMES
from regions.claim.configuration import Configuration
from regions.claim.family import Family
from regions.claim.obligations import Obligation, obligations_of
from regions.claim.scheme import Scheme
from verify.coq.analyses.part import CoqPart, Theory, all_of
from verify.coq.lemmas import Group, Lemmas, by_tree, in_order, lemma, tree_definition
from verify.coq.names import function_names
from verify.coq.source import bracketed, hypothesis, listed, nested, sentence, separated
from verify.coq.trees import by_cases


class EndOfRange(NamedTuple):
    """The least or the greatest t of a triangle."""

    name: str
    side: str
    """Coq's relation between this end and any t."""
    value: str
    terms: Sequence[Polynomial]
    """The value is their maximum, or its opposite."""
    room: Sequence[str]
    """The hypotheses that the other end does not lie beyond this one."""
    cases: Sequence[Obligation]
    """One for each of the terms."""


class SeededPart(CoqPart):
    definitions = ("Analysis", "ClusterAnalysis")
    proofs = ("Symmetry", "ClusterPolynomial")
    tactic = "by_cluster_triangles"
    theories = MappingProxyType(
        {"cluster-lp": Theory("cluster", "ClusterAlgorithms", "ClusterRounding")}
    )

    def passes(self, alpha: str, f: str) -> str:
        return f"passes_cluster_where {alpha} {f} {self.name}"

    def own_model(self) -> str:
        *lengths, t = WHERE_NAMES
        head = f"({' '.join(WHERE_NAMES)} : R) : Prop :="
        orders = (f"allows {' '.join(order)} {t}" for order in permutations(lengths))
        return "\n".join(
            [
                f"Definition allows {head}",
                sentence(f"{all_of(map(hypothesis, self.model.where))}.", 2),
                f"\nDefinition {self.name} {head}",
                sentence(f"{all_of(orders)}.", 2),
            ]
        )

    def rounding(self, family: Family) -> str:
        scheme, names = family.scheme, function_names(family.scheme)

        def rule(sign: str) -> str:
            own = {name: names[key] for name, key in scheme.keys_of(sign).items()}
            fields = [f"{chance} := {own[chance]}" for chance in CHANCES] + [
                f"{vector} := {listed(f for name, f in own.items() if name.startswith(vector))}"
                for vector in FEATURES
            ]
            return "{|\n" + separated(fields, 6, " |}")

        rules = {sign: rule(sign) for sign in self.model.signs}
        unused = "Build_rule (fun _ => 0) (fun _ => 0) [] []"
        return f"Definition f (s : sign) : rule :=\n{self.by_sign(rules, unused)}."

    def pair(self, lemmas: Lemmas, configuration: Configuration) -> Group:
        (sign,) = map(self.sign, configuration.signs)
        gap = f"cleared_pair_gap alpha f {sign} x"
        ranges = (f"0 <= {chance} (f {sign}) x <= 1" for chance in CHANCES)
        return lemmas.of_sign(configuration, gap, all_of([*ranges, f"0 <= {gap}"]))

    def triple(self, lemmas: Lemmas, name: str, configuration: Configuration) -> Iterator[Group]:
        """A group for each end of the range of t."""
        signs, calls = " ".join(map(self.sign, configuration.signs)), lemmas.calls(configuration)
        condition = self.name if self.theory is None else "(fun _ _ _ _ => True)"
        for end in self._ends(configuration, lemmas.scheme):
            # A certificate lists the case before the room for t, and Coq after it.
            title, domain, room = f"{name}_{end.name}", end.cases[0].domain, len(end.room)
            shared = len(domain.constraints) - room - (len(end.terms) - 1)
            trees = []
            for case in end.cases:
                rows = case.domain.constraints
                trees.append(lemmas.tree(case, rows[:shared] + rows[-room:] + rows[shared:-room]))
            given = [*map(hypothesis, domain.constraints[:shared]), *end.room]
            goal = f"cleared_triple_gap alpha f {signs} x y z {end.value}"
            claim = f"forall x y z, end_passes alpha f {condition} {end.side} {signs} x y z"
            finish = f"by_end {end.value} {title}_sorted."
            yield lemmas.group(
                title,
                configuration,
                tree_definition(title, by_cases([end.terms], "xyz", trees)),
                by_tree(f"{title}_sorted", domain, calls, given, goal, title),
                lemma(title, [claim], in_order(configuration), finish),
            )

    def _ends(self, configuration: Configuration, scheme: Scheme) -> Iterator[EndOfRange]:
        assert self.model.together is not None
        _, lower, upper = self.model.together
        cases = obligations_of(configuration, scheme)
        least, greatest = bracketed(nested("Rmax", lower)), bracketed(nested("Rmin", upper))
        room = [f"0 <= {bound} - {least}" for bound in upper]
        yield EndOfRange("least", "Rle", least, lower, room, cases[: len(lower)])
        room = [f"0 <= {greatest} - ({bound})" for bound in lower]
        opposites = [-bound for bound in reversed(upper)]
        yield EndOfRange("greatest", "Rge", greatest, opposites, room, cases[len(lower) :])
