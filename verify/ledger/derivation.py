"""A proof that no rounding functions pass a model's analysis, one configuration at a time.

Suppose that some do. Their values are unknowns in [0, 1], and α·LP − ALG ≥ 0 at each configuration.
A step bounds one value by showing that α·LP − ALG < 0 where the bound fails and the earlier bounds
hold. In the last step α·LP − ALG < 0 wherever the earlier bounds hold, which is a contradiction.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import sympy
from sympy import Expr

from regions.analyses.protocol import Model
from regions.claim.signs import MARKS
from regions.claim.triangle import Triangle
from regions.clock import Deadline
from regions.display import number_text
from regions.symbolic.conversion import ALPHA, Term, expression, fraction, gap
from verify.ledger.comparison import compare
from verify.ledger.domain import Domain, between, domain_text, unit
from verify.ledger.finding import Fact, Finding, certified, conjunction
from verify.ledger.typesetting import Unsupported, latex, named, unfolded


def value(sign: str, length: Term) -> Expr:
    """The unknown f(length). Nothing ties it to the value at another length or of another sign."""
    at = fraction(expression(length))
    unknown = sympy.Symbol(f"{sign}_{at.numerator}_{at.denominator}")
    return named(f"f^{{{MARKS[sign]}}}", unknown, at)


@dataclass(frozen=True)
class Step:
    """A triangle or, with one sign, a pair; and the affine bound that it `forces`."""

    signs: Sequence[str]
    lengths: Sequence[Term]
    weights: Sequence[int] | None = None
    forces: sympy.Rel | None = None

    @property
    def values(self) -> list[Expr]:
        return [value(*edge) for edge in zip(self.signs, self.lengths, strict=True)]

    def gap(self, model: Model) -> Expr:
        return gap(model, ALPHA, self.signs, self.lengths, self.values, self.weights)

    def within(self, model: Model) -> Triangle:
        """The step's triangle or pair, which the model's analysis must ask about."""
        lengths = tuple(fraction(expression(length)) for length in self.lengths)
        weights = tuple(map(Fraction, self.weights or [1] * len(self.signs)))
        if not (triangle := Triangle(tuple(self.signs), lengths, weights)).occurs_in(model):
            raise Unsupported(f"{self} is not known to be part of the analysis")
        return triangle

    def __str__(self) -> str:
        signs = ", ".join(MARKS[sign] for sign in self.signs)
        lengths = ", ".join(map(latex, self.lengths))
        shape = "pair" if len(self.signs) == 1 else "triangle"
        weights = f" and weights ${tuple(self.weights)}$" if self.weights else ""
        return f"the {shape} $({lengths})$ with signs $({signs})${weights}"


@dataclass(frozen=True)
class NoRounding(Fact):
    """No functions into [0, 1] pass the model's analysis at any α in [0, limit], or [0, limit)."""

    model: Model
    limit: Term
    steps: Sequence[Step]
    inclusive: bool = True

    @property
    def factors(self) -> Domain:
        return between(0, ALPHA, self.limit, "[]" if self.inclusive else "[)")

    def check(self) -> Finding:
        if not self.steps or self.steps[-1].forces is not None:
            raise Unsupported("the derivation does not end in a contradiction")
        return conjunction(self._findings())

    def _findings(self) -> Iterator[Finding]:
        known: list[sympy.Rel] = []
        for step in self.steps:
            step.within(self.model)
            # Leaving out the bounds on other values only enlarges the domain.
            unknowns = {ALPHA, *map(unfolded, step.values)}
            domain = [self.factors, unit(*step.values)]
            domain += [[bound] for bound in known if bound.free_symbols <= unknowns]
            if step.forces is not None:
                domain.append([step.forces.negated])
                known.append(step.forces)
            finding = compare(step.gap(self.model), "<", 0, domain)
            if finding.verdict == "refuted":  # The derivation is wrong; the statement may not be.
                raise Unsupported(f"the step at {step} fails. {finding.evidence.rstrip('.')}")
            yield finding

    def __str__(self) -> str:
        steps = "; ".join(
            f"{step} fails"
            if step.forces is None
            else f"{step} forces {domain_text([step.forces])}"
            for step in self.steps
        )
        return (
            f"no rounding functions pass the analysis of the {self.model.identity} model for "
            f"{domain_text([self.factors])}: {steps}"
        )


@dataclass(frozen=True)
class Obstructed(Fact):
    """No functions pass at these triangles and their pairs. One certificate states all of that."""

    model: Model
    alpha: Fraction
    steps: Sequence[Step]

    def check(self) -> Finding:
        from verify.lower_bound.bound import bound_from  # It needs SciPy, which is slow to load.

        triangles = [step.within(self.model) for step in self.steps]
        bound = bound_from(self.model, self.alpha, triangles, Deadline())
        if bound.certificate is None:
            return Finding("undecided", evidence=" ".join(bound.notes))
        return certified(bound.certificate)

    def __str__(self) -> str:
        return (
            rf"at $\alpha = {number_text(self.alpha)}$, no function values pass the pair "
            f"inequalities and all of: {'; '.join(map(str, self.steps))}"
        )
