"""ALG and LP at one triangle or pair, evaluated straight from the model's formulas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Context
from fractions import Fraction
from typing import Any

from regions.claim import cluster_lp
from regions.claim.configuration import Configuration
from regions.claim.model import CLUSTER_LP, PIVOT, Model
from regions.claim.scheme import Scheme
from regions.claim.signs import edge_order, place_text, sign_latex
from regions.display import Summary, Typeset, decimal_text, number_latex


@dataclass(frozen=True)
class Witness(Summary):
    """A triangle with edges in the order uv, vw, wu; for a pair, each tuple has one entry.

    In the cluster LP, `together` is t, the mass of the sets that hold the whole triangle. Only
    that `analysis` has the key in JSON.
    """

    signs: tuple[str, ...]
    lengths: tuple[Fraction, ...]
    weights: tuple[Fraction, ...]
    alg: Fraction
    lp: Fraction
    together: Fraction | None = None
    analysis: str = field(default=PIVOT, repr=False)

    @property
    def ratio(self) -> Fraction | None:
        """ALG/LP, or None where LP = 0."""
        return self.alg / self.lp if self.lp else None

    def to_json(self) -> dict[str, Any]:
        mass = {"together": None if self.together is None else str(self.together)}
        return {
            "signs": list(self.signs),
            "lengths": [str(length) for length in self.lengths],
            "weights": [str(weight) for weight in self.weights],
            "alg": str(self.alg),
            "lp": str(self.lp),
            **(mass if self.analysis == CLUSTER_LP else {}),
        }

    @property
    def place(self) -> str:
        mass = "" if self.together is None else f" with t = {self.together}"
        return place_text(self.signs, self.lengths, self.weights) + mass

    def line(self, indent: str = "") -> Typeset:
        ratio = "no finite ratio" if self.ratio is None else f"ratio {decimal_text(self.ratio, 12)}"
        signs = ", ".join(f"{{{sign_latex(sign)}}}" for sign in self.signs)
        lengths, weights = (", ".join(map(number_latex, r)) for r in (self.lengths, self.weights))
        weighted = rf" \text{{ with weights }} ({weights})" * (set(self.weights) != {1})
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
        scheme.model.analysis,
    )


def alg_and_lp(
    model: Model,
    configuration: Configuration,
    lengths: Sequence[Fraction],
    values: Sequence[Mapping[str, Fraction]],
    together: Fraction | None,
) -> tuple[Fraction, Fraction]:
    """From each edge's length, and the values there of its functions by name."""
    signs = configuration.signs
    if model.analysis == CLUSTER_LP:
        return cluster_lp.alg_and_lp([*map(cluster_lp.Edge, signs, lengths, values)], together)
    alg = lp = Fraction(0)
    for i, (sign, weight) in enumerate(zip(signs, configuration.weights, strict=True)):
        j, k = (i + 1) % len(signs), (i + 2) % len(signs)
        p = values[j]["p"] if len(signs) == 3 else Fraction(0)
        named = {"x": lengths[i], "y": lengths[j], "z": lengths[k], "p": p, "q": values[k]["p"]}
        alg += weight * model.edges[sign].cost.evaluate(named)
        lp += weight * model.edges[sign].lp.evaluate(named)
    return alg, lp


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
