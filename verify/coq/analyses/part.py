"""What Coq needs of an analysis: its modules, its statement, its lemmas and its tactic."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from typing import ClassVar, NamedTuple

from regions.analyses.protocol import CUSTOM, Model
from regions.claim.configuration import Configuration
from regions.claim.family import Family
from verify.coq.lemmas import Group, Lemmas
from verify.coq.names import arguments
from verify.coq.source import applied, in_ranges, matched

SIGNS = {"plus": "Plus", "minus": "Minus", "neutral": "Neutral", "missing": "Missing"}
"""The constructors of the type `sign`, in Analysis.v."""


class Theory(NamedTuple):
    """A built-in model's name in Coq, and the modules of NAME_approximation and NAME_theorem."""

    name: str
    defined: str
    proved: str


class CoqPart(ABC):
    """An analysis, for one of its models."""

    definitions: ClassVar[tuple[str, ...]]
    """The modules that say what it means to pass."""
    proofs: ClassVar[tuple[str, ...]]
    """The modules that its lemmas need, beside the checker."""
    tactic: ClassVar[str]
    """It proves that the functions pass, given a tactic that finds the last lemma of a group."""
    theories: ClassVar[Mapping[str, Theory]]
    """By the name of each built-in model."""
    has_families: ClassVar[bool] = False
    """Whether its lemmas can have free parameters."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.theory = None if model.identity == CUSTOM else self.theories[model.identity]
        self.name = "custom" if self.theory is None else self.theory.name

    def theorem(self, family: Family) -> str:
        """What `main` states."""
        free = arguments(family)
        alpha, f = applied("alpha", free), applied("f", free)
        claim = f"{self.name}_approximation {alpha} {f}" if self.theory else self.passes(alpha, f)
        if not free:
            return claim
        ranges = in_ranges(free, family.ranges.values())
        return f"forall {' '.join(free)}, {' -> '.join([*ranges, claim])}"

    def sign(self, sign: str) -> str:
        """Its constructor."""
        return SIGNS[sign]

    def by_sign(self, terms: Mapping[str, str], unused: str) -> str:
        """A match that names every sign. Those that the model lacks get the term `unused`."""
        rows = [f"{self.sign(sign)} => {term}" for sign, term in terms.items()]
        if lacking := [name for sign, name in SIGNS.items() if sign not in terms]:
            rows.append(f"{' | '.join(lacking)} => {unused} (* Not in this model. *)")
        return matched(rows)

    @abstractmethod
    def passes(self, alpha: str, f: str) -> str:
        """The proposition that `f` passes at `alpha`, in a model of the user's own."""

    @abstractmethod
    def own_model(self) -> str:
        """The definition of `custom`, which is a model of the user's own."""

    @abstractmethod
    def rounding(self, family: Family) -> str:
        """The definition of `f`, from those of the scheme's functions."""

    @abstractmethod
    def pair(self, lemmas: Lemmas, configuration: Configuration) -> Group:
        """The lemmas for one sign: the ranges of its functions, and its pair inequality."""

    @abstractmethod
    def triple(self, lemmas: Lemmas, name: str, configuration: Configuration) -> Iterator[Group]:
        """The lemmas for one triangle, in groups that need nothing of one another."""


def all_of(propositions: Iterable[str]) -> str:
    return r" /\ ".join(propositions) or "True"
