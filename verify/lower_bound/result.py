"""The answer of `lower-bound`, in words and as JSON."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import sympy

from regions.analyses.protocol import Json, Model
from regions.as_json import json_fields
from regions.claim.as_written import function_line
from regions.claim.scheme import Scheme, stand_in_caveat
from regions.claim.signs import function_name
from regions.claim.statement import stated
from regions.claim.triangle import Fixed, Triangle, Unknown, unknowns_of
from regions.display import Summary, Typeset, number_text
from regions.symbolic.conversion import readable
from verify.lower_bound.inequalities import factored_gaps, legend, letters_for
from verify.verdicts.certificate import Verdict


@dataclass(frozen=True)
class LowerBound(Summary):
    """A verdict on "no functions pass the analysis of `model` at `alpha`".

    It is proved by `configurations` and a `certificate`, and refuted by a `scheme` that passes.
    With `fixed`, it is only about functions that include those, which come from `start`.
    """

    model: Model = field(repr=False)
    alpha: Fraction | None
    verdict: Verdict
    configurations: tuple[Triangle, ...] = ()
    certificate: Json | None = field(default=None, repr=False)
    scheme: Scheme | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    fixed: Fixed = field(default_factory=dict, repr=False)
    start: Scheme | None = field(default=None, repr=False)

    @property
    def stand_ins(self) -> dict[str, float]:
        """The fixed functions that are stand-ins, each with its distance from its formula."""
        distances = self.start.distances if self.start else {}
        return {sign: distance for sign, distance in distances.items() if sign in self.fixed}

    @property
    def unknowns(self) -> dict[str, str]:
        """The function value that each letter in `inequalities` stands for."""
        return legend(self._letters)

    @property
    def inequalities(self) -> list[str]:
        """What each configuration imposes."""
        return [f"{readable(gap)} ≥ 0" for gap in self._gaps]

    @property
    def _letters(self) -> dict[Unknown, str]:
        """The fixed functions are printed with their parameters, so those names are taken."""
        taken = self.start.parameters if self.fixed and self.start else ()
        return letters_for(unknowns_of(self.configurations, self.fixed), taken)

    @property
    def _gaps(self) -> list[sympy.Expr]:
        return factored_gaps(self.model, self.fixed, self.configurations, self._letters)

    @property
    def headline(self) -> str:
        at = "" if self.alpha is None else f" at α = {number_text(self.alpha)}"
        kept = " and ".join(
            f"{'the stand-in for' if sign in self.stand_ins else 'this'} {function_name(sign)}"
            for sign in self.fixed
        )
        functions = f"functions with {kept}" if kept else "functions"
        analysis = "the analysis of triples and pairs" if kept else "the analysis"
        about = f" for {functions} in {analysis}" if kept else ""
        return {
            "proved": f"Proved: no {functions} pass {analysis}{at}.",
            "refuted": f"Refuted: some {functions} pass {analysis}{at}.",
            "undecided": f"Undecided: no lower bound was proved{at}{about}.",
        }[self.verdict]

    def to_json(self) -> dict[str, Any]:
        names = "verdict", "alpha", "configurations", "unknowns", "inequalities", "notes"
        return {
            **json_fields(self, *names, "headline", "stand_ins"),
            "fixed": {sign: stated(f) for sign, f in self.fixed.items()},
        }

    def lines(self) -> Iterator[str]:
        yield self.headline
        yield f"  model: {self.model.name}"
        yield from self._fixed_lines()
        if self.unknowns:
            letters = ", ".join(f"{letter} = {value}" for letter, value in self.unknowns.items())
            yield f"  Write {letters}. No values in [0, 1] meet all of these:"
        elif self.configurations:
            yield "  Whatever the other functions are, this fails:"
        for triangle, gap in zip(self.configurations, self._gaps, strict=True):
            yield f"  {triangle}"
            yield Typeset(f"      {readable(gap)} ≥ 0", rf"\qquad {sympy.latex(gap)} \ge 0")
        yield from (f"  Note: {note}" for note in self.notes)
        if self.stand_ins:
            yield f"  Note: {stand_in_caveat(self.stand_ins)}"

    def _fixed_lines(self) -> Iterator[str]:
        if not (self.fixed and self.start):
            return
        yield f"  fixed, from {self.start.name}:"
        for sign in self.fixed:
            line = function_line(sign, self.start.tree(sign))
            lead = "a stand-in for " if sign in self.stand_ins else ""
            yield Typeset(f"    {lead}{line}", rf"\quad \text{{{lead}}} {line.latex}")
        if self.start.parameters:
            yield f"    where {self.start.parameter_values}"
