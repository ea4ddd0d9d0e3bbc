"""A certificate's obligations as lemmas, in a group for each sign and for each triangle."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from regions.algebra.inequality import Inequality
from regions.algebra.polynomial import Polynomial
from regions.analyses import seeded
from regions.analyses.protocol import CUSTOM
from regions.analyses.seeded import Seeded
from regions.claim.configuration import Configuration, pairs, triples
from regions.claim.obligations import Obligation, maxima_of, obligations_of, range_obligations
from regions.claim.scheme import Scheme
from verify.coq.enclosures import BandTable
from verify.coq.names import function_names, model_name, sign_name
from verify.coq.source import bracketed, hypothesis, listed, nested, operand, sentence
from verify.coq.trees import Calls, Translation, by_cases


class Group(NamedTuple):
    """Some lemmas. The last one, `name`, is all that the theorem needs of them."""

    name: str
    source: str


def lemma(head: str, claim: Sequence[str], *steps: str, kind: str = "Lemma") -> str:
    """The claim is a chain of implications."""
    lines = [sentence(f"{kind} {head} :"), sentence(f"{' -> '.join(claim)}.", 2), "Proof."]
    return "\n".join([*lines, *(sentence(step, 2) for step in steps), "Qed."])


def tree_definition(name: str, term: str) -> str:
    return f"Definition tree_{name} : tree :=\n{sentence(f'{term}.', 2)}"


class Lemmas:
    """Writing them fills in the `tables`, which are by the functions' names in Coq."""

    def __init__(self, scheme: Scheme, alpha: Fraction, proof: Mapping[str, Any]) -> None:
        self.scheme, self.model, self.alpha, self.proof = scheme, scheme.model, alpha, proof
        self.names = function_names(scheme)
        self.tables = {
            name: BandTable(name, scheme.functions[key]) for key, name in self.names.items()
        }
        self.context = f"{model_name(self.model)} alpha f"

    def groups(self) -> Iterator[Group]:
        yield from map(self._sign, pairs(self.model))
        triangle = (
            self._cluster_triangle if isinstance(self.model.analysis, Seeded) else self._triangle
        )
        for number, configuration in enumerate(triples(self.model), 1):
            yield triangle(f"triple_{number}", configuration)

    def _sign(self, configuration: Configuration) -> Group:
        """The ranges of the sign's functions, and its pair."""
        (sign,) = configuration.signs
        name, pair, constructor = f"sign_{sign}", f"pair_of_{sign}", sign_name(self.model, sign)
        keys = [key for key in self.scheme.keys_of(sign).values() if key in self.scheme.chances]
        blocks, bounds = [], []
        for key in keys:
            function = self.names[key]
            calls = {("x", "p"): self.tables[function]}
            ranges = range_obligations(self.scheme, key).items()
            for (title, inequality), margin in zip(ranges, ("", "1 - "), strict=True):
                bounds.append(f"{title.split()[-1]}_{key.replace('.', '_')}")
                tree = Translation(inequality, (), calls).term(self.proof[title])
                blocks.append(tree_definition(bounds[-1], tree))
                blocks.append(_by_tree(bounds[-1], inequality, calls, [], f"{margin}{function} x"))
        obligations = obligations_of(configuration, self.scheme)
        if isinstance(self.model.analysis, Seeded):
            gap = f"cleared_pair_gap alpha f {constructor} x"
            ranged = [f"0 <= {chance} (f {constructor}) x <= 1" for chance in seeded.CHANCES]
            claim, last = r" /\ ".join([*ranged, f"0 <= {gap}"]), "apply {}; lra."
        else:
            gap = f"pair_gap {self.context} {constructor} x"
            allowed = f"allowed {model_name(self.model)} {constructor} x x x"
            claim = rf"0 <= f {constructor} x <= 1 /\ ({allowed} -> 0 <= {gap})"
            last = "intro meets. simpl in meets. apply {}; lra."
        blocks += self._inequality(pair, obligations, {pair: gap})
        steps = [
            "intros x length.",
            *(f"pose proof ({bound} x length)." for bound in bounds),
            "repeat (split; [simpl; lra |]). " + last.format(pair),
        ]
        blocks.append(lemma(name, ["forall x, 0 <= x <= 1", claim], *steps))
        return Group(name, "\n\n".join(blocks))

    def _triangle(self, name: str, configuration: Configuration) -> Group:
        signs = [sign_name(self.model, sign) for sign in configuration.signs]
        edges = list(zip(signs, map(operand, configuration.weights), "xyz", strict=True))

        def gap(*order: int) -> str:
            columns = zip(*(edges[i] for i in order), strict=True)
            return f"triple_gap {self.context} {' '.join(' '.join(column) for column in columns)}"

        goals = {f"{name}_sorted": gap(0, 1, 2)}
        finish = f"apply mirror_image. by_inequality {name}_sorted."
        if self.model.identity == CUSTOM:
            # The formulas are symmetric, so the same tree proves the mirror image.
            goals[f"{name}_mirrored"] = gap(0, 2, 1)
            finish = f"split; [by_inequality {name}_sorted | by_inequality {name}_mirrored]."
        blocks = self._inequality(name, obligations_of(configuration, self.scheme), goals)
        kinds = " ".join(f"({sign}, {weight})" for sign, weight, _ in edges)
        claim = f"forall x y z, both_ways {self.context} {kinds} x y z"
        blocks.append(lemma(name, [claim], _in_order(configuration), finish))
        return Group(name, "\n\n".join(blocks))

    def _inequality(
        self, name: str, obligations: Sequence[Obligation], goals: Mapping[str, str]
    ) -> list[str]:
        """One tree for all cases of the model's maxima, and a lemma for each of the goals."""
        configuration, domain = obligations[0].configuration, obligations[0].domain
        maxima, calls = maxima_of(configuration, self.scheme), self._calls(configuration)
        shared = len(domain.constraints) - sum(len(terms) - 1 for terms in maxima)
        trees = [
            Translation(o.at(self.alpha), o.domain.constraints, calls).term(self.proof[o.key])
            for o in obligations
        ]
        given = [hypothesis(condition) for condition in domain.constraints[:shared]]
        return [
            tree_definition(name, by_cases(maxima, configuration.lengths, trees)),
            *(_by_tree(title, domain, calls, given, goal, name) for title, goal in goals.items()),
        ]

    def _cluster_triangle(self, name: str, configuration: Configuration) -> Group:
        signs = " ".join(sign_name(self.model, sign) for sign in configuration.signs)
        assert self.model.together
        _, lower, upper = self.model.together
        obligations, calls = obligations_of(configuration, self.scheme), self._calls(configuration)
        least, greatest = bracketed(nested("Rmax", lower)), bracketed(nested("Rmin", upper))
        ends: list[tuple[str, str, Sequence[Polynomial], list[str], Sequence[Obligation]]] = [
            (
                "least",
                least,
                lower,
                [f"0 <= {u} - {least}" for u in upper],
                obligations[: len(lower)],
            ),
            (
                "greatest",
                greatest,
                [-bound for bound in reversed(upper)],
                [f"0 <= {greatest} - ({bound})" for bound in lower],
                obligations[len(lower) :],
            ),
        ]
        blocks = []
        for end, t, terms, room, cases in ends:
            # A certificate lists the case before the room for t, and Coq after it.
            domain = cases[0].domain
            shared = len(domain.constraints) - len(room) - (len(terms) - 1)
            trees = []
            for o in cases:
                rows = o.domain.constraints
                order = rows[:shared] + rows[-len(room) :] + rows[shared : -len(room)]
                trees.append(Translation(o.at(self.alpha), order, calls).term(self.proof[o.key]))
            given = [*map(hypothesis, domain.constraints[:shared]), *room]
            goal = f"cleared_triple_gap alpha f {signs} x y z {t}"
            blocks.append(tree_definition(f"{name}_{end}", by_cases([terms], "xyz", trees)))
            blocks.append(_by_tree(f"{name}_{end}", domain, calls, given, goal))
        condition = "custom" if self.model.identity == CUSTOM else "(fun _ _ _ _ => True)"
        claim = f"forall x y z, cluster_triple_passes alpha f {condition} {signs} x y z"
        finish = f"by_ends {least} {name}_least {greatest} {name}_greatest."
        blocks.append(lemma(name, [claim], _in_order(configuration), finish))
        return Group(name, "\n\n".join(blocks))

    def _calls(self, configuration: Configuration) -> Calls:
        return {
            (length, name): self.tables[self.names[key]]
            for length, sign in zip(configuration.lengths, configuration.signs, strict=True)
            for name, key in self.scheme.keys_of(sign).items()
        }


def _by_tree(
    name: str, domain: Inequality, calls: Calls, given: Sequence[str], goal: str, tree: str = ""
) -> str:
    lengths = list(domain.box)
    uses = (f"Use enclosed_{table.name} {lengths.index(x)}" for (x, _), table in calls.items())
    return lemma(
        f"{name} {' '.join(lengths)}",
        [*(f"0 <= {x} <= 1" for x in lengths), *given, f"0 <= {goal}"],
        f"by_tree {listed(lengths)} {listed(dict.fromkeys(uses))} tree_{tree or name}.",
    )


def _in_order(configuration: Configuration) -> str:
    """The step that takes edges of one kind in order of length."""
    kinds = zip(configuration.signs, configuration.weights, strict=True)
    return {
        (False, False): "intros x y z.",
        (True, False): "apply order_12. intros x y z sorted.",
        (False, True): "apply order_23. intros x y z sorted.",
        (True, True): "apply order_123. intros x y z sorted_12 sorted_23.",
    }[tuple(a == b for a, b in pairwise(kinds))]  # type: ignore[index]
