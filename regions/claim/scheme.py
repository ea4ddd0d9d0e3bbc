"""Schemes: a model, a rounding function for each sign, and a claimed factor."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, Protocol

from regions.algebra.piecewise import Piecewise
from regions.claim.cluster_lp import CHANCES
from regions.claim.model import Model
from regions.claim.signs import is_feature
from regions.display import Summary, number_text


@dataclass(frozen=True)
class SameAs:
    """One function is written as the name of another."""

    key: str


class Written(NamedTuple):
    """A scheme's parameters by name and its functions by key, as its file gives them."""

    parameters: Mapping[str, object]
    functions: Mapping[str, object]

    def function(self, key: str) -> object:
        written = self.functions[key]
        return self.function(written.key) if isinstance(written, SameAs) else written


class StandIn(Protocol):
    """What is kept of a formula that a piecewise polynomial stands in for. Neither is exact."""

    @property
    def distance(self) -> float:
        """How far apart the two were measured to be."""

    def value(self, x: Fraction) -> Fraction:
        """The formula's own value, to many digits."""


def stand_in_caveat(distances: Mapping[str, float]) -> str:
    """What a result must say if it is about stand-ins at these distances."""
    if not distances:
        return ""
    return (
        "This is about piecewise polynomial stand-ins, and not about the formulas as written. "
        f"The greatest distance measured between them is {max(distances.values()):.1e}."
    )


@dataclass(frozen=True)
class Scheme(Summary):
    """`origin` is the file or built-in name for messages; `source` credits a publication.

    A function's key is its sign. Where a sign has several, its name follows: "plus.inside".
    With a `tolerance`, a formula that is no piecewise polynomial gets one of the `stand_ins`.
    `not_plain` has the keys of what is written in LaTeX, or with something left implicit.
    """

    name: str
    model: Model
    functions: Mapping[str, Piecewise]
    alpha: Fraction | None = None
    parameters: Mapping[str, Fraction] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    source: str = ""
    origin: str = field(default="", compare=False)
    written: Written | None = field(default=None, compare=False, repr=False)
    tolerance: Fraction | None = field(default=None, compare=False, repr=False)
    stand_ins: Mapping[str, StandIn] = field(default_factory=dict, compare=False, repr=False)
    not_plain: frozenset[str] = field(default=frozenset(), compare=False, repr=False)

    def keys_of(self, sign: str) -> dict[str, str]:
        """The keys of the sign's functions, by name. LP-Pivot's one function is named p."""
        parts = ((key, *key.partition(".")) for key in self.functions)
        return {name or "p": key for key, owner, _, name in parts if owner == sign}

    def carried(self, sign: str) -> dict[str, Piecewise]:
        """The sign's functions, by name."""
        return {name: self.functions[key] for name, key in self.keys_of(sign).items()}

    @property
    def chances(self) -> dict[str, Piecewise]:
        """The functions whose values are probabilities: all but the features."""
        return {key: f for key, f in self.functions.items() if not is_feature(key)}

    @property
    def distinct(self) -> dict[str, Piecewise]:
        """The functions as people write them: where inside and outside are one, it is `join`."""
        shown = {}
        for key, function in self.functions.items():
            sign, _, name = key.partition(".")
            alike = name in CHANCES and len({self.carried(sign)[c] for c in CHANCES}) == 1
            shown[f"{sign}.join" if alike else key] = function
        return shown

    @property
    def subject(self) -> str:
        """What a verdict is about."""
        return "these stand-ins" if self.stand_ins else "these functions"

    @property
    def distances(self) -> dict[str, float]:
        """The JSON key `stand_ins` of every result."""
        return {key: stand_in.distance for key, stand_in in self.stand_ins.items()}

    @property
    def title(self) -> str:
        return f"{self.name} ({self.model.identity} model)"

    def lines(self) -> Iterator[str]:
        from regions.reading.showing import function_lines  # The one import from a later wing.

        yield self.title
        if self.alpha is not None:
            yield f"  claimed factor: {number_text(self.alpha)}"
        yield from function_lines(self)
        yield from (f"  Note: {note}" for note in self.notes)

    def __repr__(self) -> str:
        return f"<Scheme: {self.title}>"
