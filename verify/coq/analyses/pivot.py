"""LP-Pivot's triple-based analysis, as in theories/Analysis.v and theories/Symmetry.v."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations
from types import MappingProxyType

from regions.claim.configuration import Configuration
from regions.claim.family import Family
from verify.coq.analyses.part import CoqPart, Theory, all_of
from verify.coq.lemmas import Group, Lemmas, in_order, lemma
from verify.coq.names import arguments, function_names, moves
from verify.coq.source import hypothesis, listed, matched, operand, sentence, with_reals
from verify.coq.written import model_formula


class PivotPart(CoqPart):
    definitions = ("Analysis",)
    proofs = ("Symmetry",)
    tactic = "by_triangles"
    has_families = True
    theories = MappingProxyType(
        {
            "classical": Theory("classical", "Algorithms", "Pivoting"),
            "pseudometric": Theory("pseudometric", "Algorithms", "Pivoting"),
            "k-partite": Theory("k_partite", "Algorithms", "Pivoting"),
            "chromatic": Theory("chromatic", "Algorithms", "Chromatic"),
        }
    )

    def sign(self, sign: str) -> str:
        """A model of the user's own has its own type of signs."""
        return f"Sign_{sign}" if self.theory is None else super().sign(sign)

    def passes(self, alpha: str, f: str) -> str:
        return f"passes {self.name} {alpha} {f}"

    def own_model(self) -> str:
        model = self.model
        signs = [self.sign(sign) for sign in model.signs]
        edges = [(self.sign(sign), edge) for sign, edge in model.edges.items()]
        patterns = sorted({order for pattern in model.exclude for order in permutations(pattern)})
        excluded = listed(f"({', '.join(map(self.sign, order))})" for order in patterns)
        by_sign = {
            "e_cost s x y z p q": [f"{s} => {model_formula(e.cost)}" for s, e in edges],
            "e_lp s x y z p q": [f"{s} => {model_formula(e.lp)}" for s, e in edges],
            "allowed s x y z": [f"{s} => {all_of(map(hypothesis, e.where))}" for s, e in edges],
        }
        rays = (f"({', '.join(map(str, ray))})" for ray in model.rays)
        return "\n".join(
            [
                sentence(f"Inductive custom_sign : Set := {' | '.join(signs)}."),
                f"\nDefinition {self.name} : model custom_sign := {{|",
                sentence(f"signs := {listed(signs)};", 2),
                *(
                    f"  {head} :=\n{matched([sentence(row, 6).lstrip() for row in rows], 4)};"
                    for head, rows in by_sign.items()
                ),
                sentence(f"excluded s1 s2 s3 := In (s1, s2, s3) {excluded};", 2),
                sentence(f"rays := {listed(rays)}", 2),
                "|}.",
            ]
        )

    def rounding(self, family: Family) -> str:
        free = arguments(family)
        terms = {
            sign: " ".join([name, *free]) if moves(family.scheme.tree(sign), family) else name
            for sign, name in function_names(family.scheme).items()
        }
        head = f"Definition {with_reals('f', free)}"
        if self.theory is None:
            rows = [f"{self.sign(sign)} => {term}" for sign, term in terms.items()]
            return f"{head} (s : custom_sign) : R -> R :=\n{matched(rows)}."
        return f"{head} (s : sign) : R -> R :=\n{self.by_sign(terms, 'fun _ => 0')}."

    def pair(self, lemmas: Lemmas, configuration: Configuration) -> Group:
        (sign,) = map(self.sign, configuration.signs)
        gap, f = f"pair_gap {self._subject(lemmas)} {sign} x", lemmas.applied("f")
        claim = rf"0 <= {f} {sign} x <= 1 /\ (allowed {self.name} {sign} x x x -> 0 <= {gap})"
        return lemmas.of_sign(configuration, gap, claim, "intro meets. simpl in meets.")

    def triple(self, lemmas: Lemmas, name: str, configuration: Configuration) -> Iterator[Group]:
        signs, weights = map(self.sign, configuration.signs), map(operand, configuration.weights)
        edges = list(zip(signs, weights, "xyz", strict=True))

        def gap(*order: int) -> str:
            columns = zip(*(edges[i] for i in order), strict=True)
            return f"triple_gap {self._subject(lemmas)} {' '.join(map(' '.join, columns))}"

        goals = {f"{name}_sorted": gap(0, 1, 2)}
        finish = f"apply mirror_image. by_inequality {name}_sorted."
        if self.theory is None:
            # The formulas are symmetric, so the same tree proves the mirror image.
            goals[f"{name}_mirrored"] = gap(0, 2, 1)
            finish = f"split; [by_inequality {name}_sorted | by_inequality {name}_mirrored]."
        kinds = " ".join(f"({sign}, {weight})" for sign, weight, _ in edges)
        claim = f"forall x y z, both_ways {self._subject(lemmas)} {kinds} x y z"
        yield lemmas.group(
            name,
            configuration,
            *lemmas.by_maxima(name, configuration, goals),
            lemma(name, [claim], in_order(configuration), finish),
        )

    def _subject(self, lemmas: Lemmas) -> str:
        """The model, the factor and the functions."""
        return f"{self.name} {lemmas.applied('alpha')} {lemmas.applied('f')}"
