"""ALG and LP at one triangle or pair, evaluated straight from the model's formulas."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Context
from fractions import Fraction
from typing import Any

from regions.algebra.formula import Formula
from regions.analyses.known import ANALYSES, DEFAULT
from regions.analyses.protocol import totals
from regions.as_json import json_fields
from regions.claim.configuration import Configuration
from regions.claim.scheme import Scheme
from regions.claim.signs import edge_order, place_text, sign_latex
from regions.display import Summary, Typeset, decimal_text, number_latex


@dataclass(frozen=True)
class Witness(Summary):
    """A triangle with edges in the order uv, vw, wu; for a pair, each tuple has one entry.

    `together` is t, such as the mass of the cluster LP's sets that hold the whole triangle. JSON
    has that key only if the named `analysis` has a t. In a family, `parameters` say which member
    fails.
    """

    signs: tuple[str, ...]
    lengths: tuple[Fraction, ...]
    weights: tuple[Fraction, ...]
    alg: Fraction
    lp: Fraction
    together: Fraction | None = None
    analysis: str = field(default=DEFAULT.name, repr=False)
    parameters: Mapping[str, Fraction] = field(default_factory=dict, hash=False)
    scheme: Scheme | None = field(default=None, compare=False, repr=False)

    @property
    def ratio(self) -> Fraction | None:
        """ALG/LP, or None where LP = 0."""
        return self.alg / self.lp if self.lp else None

    def under(self, scheme: Scheme, *, formulas: bool = False) -> Witness:
        """The same place, evaluated again."""
        configuration = Configuration(self.signs, self.weights)
        return evaluate(scheme, configuration, self.lengths, self.together, formulas=formulas)

    def to_json(self) -> dict[str, Any]:
        mass = ["together"] if ANALYSES[self.analysis].together_bounds else []
        member = ["parameters"] if self.parameters else []
        return json_fields(self, "signs", "lengths", "weights", "alg", "lp", *mass, *member)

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
    *,
    formulas: bool = False,
) -> Witness:
    """ALG and LP at these lengths, with the functions' true values.

    With `formulas`, each stand-in gives way to its formula, and ALG and LP are only close.
    """
    model, signs, weights = scheme.model, configuration.signs, configuration.weights
    functions: dict[str, Callable[[Fraction], Fraction]] = dict(scheme.functions)
    if formulas:
        functions |= {key: stand_in.value for key, stand_in in scheme.stand_ins.items()}
    values = (
        {name: functions[key](x) for name, key in scheme.keys_of(sign).items()}
        for sign, x in zip(signs, lengths, strict=True)
    )
    edges, order = configuration.edges(lengths, values), edge_order(signs, weights, lengths)
    return Witness(
        tuple(signs[i] for i in order),
        tuple(lengths[i] for i in order),
        tuple(weights[i] for i in order),
        *totals(model.analysis.terms(model, edges, together, Formula.evaluate), weights),
        together,
        model.analysis.name,
        scheme=scheme,
    )
