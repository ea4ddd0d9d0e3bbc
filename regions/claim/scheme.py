"""Schemes: a model, a rounding function for each sign, and a claimed factor."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from regions.algebra.piecewise import Piecewise
from regions.analyses.protocol import ONLY, Model
from regions.claim.as_written import Polyline, Written, cases_of, function_line
from regions.claim.signs import is_feature
from regions.display import Summary, Typeset, number_text, values_text
from regions.errors import printable
from regions.formulas.exact import exact_number
from regions.formulas.tree import Cases

if TYPE_CHECKING:  # Most schemes have none, and need not import it.
    from regions.approximation.stand_in import StandIn

JOIN = "join"
"""If a sign has several chances, this name gives them all one function."""


def function_key(sign: str, name: str) -> str:
    return sign if name == ONLY else f"{sign}.{name}"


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
        """The keys of the sign's functions, by name."""
        parts = ((key, *key.partition(".")) for key in self.functions)
        return {name or ONLY: key for key, owner, _, name in parts if owner == sign}

    def carried(self, sign: str) -> dict[str, Piecewise]:
        """The sign's functions, by name."""
        return {name: self.functions[key] for name, key in self.keys_of(sign).items()}

    @property
    def chances(self) -> dict[str, Piecewise]:
        """The functions whose values are probabilities: all but the features."""
        return {key: f for key, f in self.functions.items() if not is_feature(key)}

    @property
    def shown_keys(self) -> dict[str, str]:
        """For each key, the one that people write: JOIN, if a sign's chances are one function."""
        chances, shown = self.model.analysis.chances, {}
        for key in self.functions:
            sign, _, name = key.partition(".")
            alike = name in chances and len({self.carried(sign)[c] for c in chances}) == 1
            shown[key] = function_key(sign, JOIN) if alike else key
        return shown

    @property
    def distinct(self) -> dict[str, Piecewise]:
        """The functions, by the keys that people write."""
        return {shown: self.functions[key] for key, shown in self.shown_keys.items()}

    @property
    def as_written(self) -> Written:
        """If what was written is lost, or describes other functions, there are no parameters."""
        meaning = self.parameters, self.functions, set(self.stand_ins)
        if not (written := self.written) or written.meaning != meaning:
            return Written({}, self.functions)
        if written.alpha and exact_number(written.alpha, "alpha", self.parameters) != self.alpha:
            return replace(written, alpha=None)
        return written

    def tree(self, key: str) -> Cases | Polyline:
        """A function as it was written. Where there is a stand-in, this is the formula."""
        return self.as_written.trees.get(key) or cases_of(self.functions[key])

    @property
    def trees(self) -> dict[str, Cases | Polyline]:
        """By the keys of `distinct`."""
        found: dict[str, Cases | Polyline] = {}
        for key, shown in self.shown_keys.items():
            found.setdefault(shown, self.tree(key))
        return found

    @property
    def parameter_values(self) -> str:
        return values_text(self.parameters)

    @property
    def subject(self) -> str:
        """What a verdict is about."""
        return "these stand-ins" if self.stand_ins else "these functions"

    @property
    def distances(self) -> dict[str, float]:
        """The JSON key `stand_ins` of every result."""
        return {key: stand_in.distance for key, stand_in in self.stand_ins.items()}

    @property
    def label(self) -> str:
        """What an error message calls it."""
        return self.origin or self.name

    @property
    def title(self) -> str:
        return f"{self.name} ({self.model.identity} model)"

    def lines(self) -> Iterator[str]:
        yield self.title
        if self.alpha is not None:
            formula = f"{printable(text)} = " if (text := self.as_written.alpha) else ""
            yield f"  claimed factor: {formula}{number_text(self.alpha)}"
        yield from self.function_lines()
        yield from (f"  Note: {note}" for note in self.notes)

    def function_lines(self) -> Iterator[str]:
        for key, tree in self.trees.items():
            line = function_line(key, tree)
            yield Typeset(f"  {line}", line.latex)
        if self.parameters:
            yield f"  where {self.parameter_values}"

    def __repr__(self) -> str:
        return f"<Scheme: {self.title}>"
