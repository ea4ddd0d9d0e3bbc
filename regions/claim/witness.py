"""ALG and LP at one triangle or pair, evaluated straight from the model's formulas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Context
from fractions import Fraction
from typing import Any

from regions.algebra.formula import Formula
from regions.analyses.known import ANALYSES, DEFAULT
from regions.analyses.protocol import Model, totals
from regions.as_json import json_fields
from regions.claim.configuration import Configuration
from regions.claim.scheme import Scheme
from regions.claim.signs import edge_order, place_text, sign_latex
from regions.display import Summary, Typeset, decimal_text, number_latex


@dataclass(frozen=True)
class Witness(Summary):
    """A triangle with edges in the order uv, vw, wu; for a pair, each tuple has one entry.

    `together` is t, such as the mass of the cluster LP's sets that hold the whole triangle. JSON
    has that key only if the named `analysis` has a t.
    """

    signs: tuple[str, ...]
    lengths: tuple[Fraction, ...]
    weights: tuple[Fraction, ...]
    alg: Fraction
    lp: Fraction
    together: Fraction | None = None
    analysis: str = field(default=DEFAULT.name, repr=False)

    @property
    def ratio(self) -> Fraction | None:
        """ALG/LP, or None where LP = 0."""
        return self.alg / self.lp if self.lp else None

    def to_json(self) -> dict[str, Any]:
        mass = ["together"] if ANALYSES[self.analysis].together_bounds else []
        return json_fields(self, "signs", "lengths", "weights", "alg", "lp", *mass)

    @property
    def place(self) -> str:
        mass = "" if self.together is None else f" with t = {self.together}"
        return place_text(self.signs, self.lengths, self.weights) + mass

    def line(self, indent: str = "") -> Typeset:
        ratio = "no finite ratio" if self.ratio is None else f"ratio {decimal_text(self.ratio, 12)}"
        signs = ", ".join(f"{{{sign_latex(sign)}}}" for sign in self.signs)
        lengths, weights = (", ".join(map(number_latex, r)) for r in (self.lengths, self.weights))
        weighted = "" if set(self.weights) == {1} else rf" \text{{ with weights }} ({weights})"
        if self.together is not None:
            weighted += rf" \text{{ with }} t = {number_latex(self.together)}"
        alg, lp = _equals(self.alg), _equals(self.lp)
        return Typeset(
            f"{indent}{self.place}: ALG {alg}, LP {lp}, {ratio}",
            rf"({signs}) \text{{ at }} ({lengths}){weighted}\colon\quad "
            rf"\mathit{{ALG}} {alg.latex},\ \mathit{{LP}} {lp.latex},"
            rf"\ \text{{{ratio}}}",
        )

    def lines(self) -> list[str]:
        return [self.line()]


def _equals(value: Fraction) -> Typeset:
    """The fraction, unless it is too long to read. JSON always has it whole."""
    if value.denominator < 10**20:
        return Typeset(f"= {value}", f"= {number_latex(value)}")
    digits = f"{Context(prec=15).divide(value.numerator, value.denominator):g}"
    return Typeset(f"≈ {digits}", rf"\approx \text{{{digits}}}")


def evaluate(
    scheme: Scheme,
    configuration: Configuration,
    lengths: Sequence[Fraction],
    together: Fraction | None = None,
) -> Witness:
    """ALG and LP at these lengths, with the functions' true values."""
    signs, weights = configuration.signs, configuration.weights
    values = [
        {name: f(x) for name, f in scheme.carried(sign).items()}
        for sign, x in zip(signs, lengths, strict=True)
    ]
    order = edge_order(signs, weights, lengths)
    return Witness(
        tuple(signs[i] for i in order),
        tuple(lengths[i] for i in order),
        tuple(weights[i] for i in order),
        *alg_and_lp(scheme.model, configuration, lengths, values, together),
        together,
        scheme.model.analysis.name,
    )


def alg_and_lp(
    model: Model,
    configuration: Configuration,
    lengths: Sequence[Fraction],
    values: Sequence[Mapping[str, Fraction]],
    together: Fraction | None,
) -> tuple[Fraction, Fraction]:
    """From each edge's length, and the values there of its functions by name."""
    terms = model.analysis.terms(
        model, configuration.edges(lengths, values), together, Formula.evaluate
    )
    return totals(terms, configuration.weights)


def with_formulas(scheme: Scheme, witness: Witness) -> Witness:
    """The same place with each formula for its stand-in. ALG and LP are then only close."""
    values = [
        {
            name: scheme.stand_ins[key].value(x)
            if key in scheme.stand_ins
            else scheme.functions[key](x)
            for name, key in scheme.keys_of(sign).items()
        }
        for sign, x in zip(witness.signs, witness.lengths, strict=True)
    ]
    configuration = Configuration(witness.signs, witness.weights)
    alg, lp = alg_and_lp(scheme.model, configuration, witness.lengths, values, witness.together)
    return replace(witness, alg=alg, lp=lp)
