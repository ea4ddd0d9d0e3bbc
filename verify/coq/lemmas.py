"""A certificate's obligations as lemmas: what all analyses share."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import prod
from typing import Any, NamedTuple

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.claim.configuration import Configuration
from regions.claim.obligations import Obligation, maxima_of, obligations_of, range_obligations
from regions.claim.scheme import Scheme
from verify.coq.enclosures import BandTable
from verify.coq.names import function_names
from verify.coq.source import comment, hypothesis, listed, sentence, separated
from verify.coq.trees import Calls, Translation, by_cases


class Group(NamedTuple):
    """Some lemmas. The last one, `name`, is all that the theorem needs of them."""

    name: str
    source: str
    effort: int
    """A guess at Coq's time for them, by which they are shared out among files."""


class Lemmas:
    """Writing them fills in the `tables`, which are by the functions' names in Coq."""

    def __init__(self, scheme: Scheme, alpha: Fraction, proof: Mapping[str, Any]) -> None:
        self.scheme, self.alpha, self.proof = scheme, alpha, proof
        self.names = function_names(scheme)
        self.tables = {
            name: BandTable(name, scheme.functions[key]) for key, name in self.names.items()
        }

    def applied(self, name: str) -> str:
        """How the lemmas write `alpha` or `f`."""
        return name

    def functions(self) -> Iterator[str]:
        """What the other lemmas know of the functions. Write it after them."""
        yield comment("Each function's pieces, and the bands that the trees put around it.")
        for name, table in self.tables.items():
            entries = separated(table.entries(), 2)
            yield f"Definition table_{name} : list enclosure := [\n{entries}\n]."
            yield lemma(f"enclosed_{name}", [f"encloses table_{name} {name}"], "by_pieces.")

    def group(self, name: str, configuration: Configuration, *blocks: str) -> Group:
        """Coq's work on a leaf grows with the number of the polynomial's coefficients."""
        source, functions = "\n\n".join(blocks), self.scheme.functions
        degrees = (
            max(piece.polynomial.degree for key in keys for piece in functions[key].pieces)
            for keys in (self.scheme.keys_of(sign).values() for sign in configuration.signs)
        )
        return Group(name, source, len(source) * prod(2 + degree for degree in degrees))

    def of_sign(self, configuration: Configuration, gap: str, claim: str, *steps: str) -> Group:
        """The `claim` joins the ranges of a sign's chances to a last part, about its pair's `gap`.

        The `steps` bring that last part to the form `0 <= gap`.
        """
        (sign,) = configuration.signs
        name, pair = f"sign_{sign}", f"pair_of_{sign}"
        keys = [key for key in self.scheme.keys_of(sign).values() if key in self.scheme.chances]
        bounds = {k: [f"{side}_{k.replace('.', '_')}" for side in ("lower", "upper")] for k in keys}
        proof = [
            "intros x length.",
            *(f"pose proof ({bound} x length)." for key in keys for bound in bounds[key]),
            " ".join(["repeat (split; [simpl; lra |]).", *steps, f"apply {pair}; lra."]),
        ]
        return self.group(
            name,
            configuration,
            *(block for key in keys for block in self.bounds(key, *bounds[key])),
            *self.by_maxima(pair, configuration, {pair: gap}),
            lemma(name, ["forall x, 0 <= x <= 1", claim], *proof),
        )

    def by_maxima(
        self, name: str, configuration: Configuration, goals: Mapping[str, str]
    ) -> Iterator[str]:
        """One tree for all cases of the model's maxima, and a lemma for each of the goals."""
        obligations = obligations_of(configuration, self.scheme)
        domain, maxima = obligations[0].domain, maxima_of(configuration, self.scheme)
        shared = len(domain.constraints) - sum(len(terms) - 1 for terms in maxima)
        trees = [self.tree(case, case.domain.constraints) for case in obligations]
        given = [hypothesis(condition) for condition in domain.constraints[:shared]]
        yield tree_definition(name, by_cases(maxima, configuration.lengths, trees))
        for title, goal in goals.items():
            yield by_tree(title, domain, self.calls(configuration), given, goal, name)

    def tree(self, case: Obligation, conditions: Sequence[Condition]) -> str:
        """`conditions` are the obligation's constraints, in the order of Coq's hypotheses."""
        calls = self.calls(case.configuration)
        return Translation(case.at(self.alpha), conditions, calls).term(self.proof[case.key])

    def calls(self, configuration: Configuration) -> Calls:
        return {
            (length, name): self.tables[self.names[key]]
            for length, sign in zip(configuration.lengths, configuration.signs, strict=True)
            for name, key in self.scheme.keys_of(sign).items()
        }

    def bounds(self, key: str, lower: str, upper: str) -> Iterator[str]:
        """The lemmas, with these names, that a chance is ≥ 0 and that it is ≤ 1."""
        value, calls = f"{self.names[key]} x", {("x", "p"): self.tables[self.names[key]]}
        goals, ranges = {lower: value, upper: f"1 - {value}"}, range_obligations(self.scheme, key)
        for (name, goal), (title, inequality) in zip(goals.items(), ranges.items(), strict=True):
            yield tree_definition(name, Translation(inequality, (), calls).term(self.proof[title]))
            yield by_tree(name, inequality, calls, [], goal, name)


def lemma(head: str, claim: Sequence[str], *steps: str, kind: str = "Lemma") -> str:
    """The claim is a chain of implications."""
    lines = [sentence(f"{kind} {head} :"), sentence(f"{' -> '.join(claim)}.", 2), "Proof."]
    return "\n".join([*lines, *(sentence(step, 2) for step in steps), "Qed."])


def tree_definition(name: str, term: str) -> str:
    return f"Definition tree_{name} : tree :=\n{sentence(f'{term}.', 2)}"


def by_tree(
    name: str, domain: Inequality, calls: Calls, given: Sequence[str], goal: str, tree: str
) -> str:
    """The lemma that the `goal` is ≥ 0 wherever the `given` hypotheses hold."""
    lengths = list(domain.box)
    uses = (f"Use enclosed_{table.name} {lengths.index(x)}" for (x, _), table in calls.items())
    return lemma(
        f"{name} {' '.join(lengths)}",
        [*(f"0 <= {x} <= 1" for x in lengths), *given, f"0 <= {goal}"],
        f"by_tree {listed(lengths)} {listed(dict.fromkeys(uses))} tree_{tree}.",
    )


def in_order(configuration: Configuration) -> str:
    """The step that takes edges of one kind in order of length."""
    kinds = zip(configuration.signs, configuration.weights, strict=True)
    first_two, last_two = (a == b for a, b in pairwise(kinds))
    return {
        (False, False): "intros x y z.",
        (True, False): "apply order_12. intros x y z sorted.",
        (False, True): "apply order_23. intros x y z sorted.",
        (True, True): "apply order_123. intros x y z sorted_12 sorted_23.",
    }[first_two, last_two]
