"""That a term is monotone, convex, concave or affine in one variable."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import sympy

from regions.symbolic.conversion import Term
from verify.ledger.comparison import SWITCHES, cases, compare, defined, nonempty, quotient
from verify.ledger.domain import Domain, relations, where_text
from verify.ledger.finding import Fact, Finding, conjunction
from verify.ledger.typesetting import Unsupported, latex, named, unfolded

# For each shape, the order of a derivative and how it compares with 0.
DERIVATIVES = {
    "nondecreasing": (1, ">="),
    "nonincreasing": (1, "<="),
    "convex": (2, ">="),
    "concave": (2, "<="),
    "affine": (2, "="),
}


@dataclass(frozen=True)
class Shape(Fact):
    """How `of` depends on `variable` while the other variables are held."""

    of: Term
    kind: Literal["nondecreasing", "nonincreasing", "convex", "concave", "affine"]
    variable: sympy.Symbol
    on: Domain

    def check(self) -> Finding:
        f, v, cell = unfolded(self.of), unfolded(self.variable), nonempty(self.on)
        if self.kind not in DERIVATIVES or not v.is_Symbol:
            raise Unsupported(f"{self.kind} in ${latex(v)}$ is not a shape")
        order, relation = DERIVATIVES[self.kind]
        # A derivative could lose a pole, or the kink of a root.
        poles = list(defined(self.of, cell))
        formulas = {term for term, _ in cases(f, cell)}
        for formula in formulas:
            quotient(formula)
        if len(formulas) == 1:
            (f,) = formulas
        # Nor does it see a jump or a kink between pieces.
        if any(switch.has(v) for switch in f.atoms(*SWITCHES)):
            return conjunction([*poles, self._by_definition(f, v)])
        slope = named(rf"\partial_{{{latex(v)}}}^{order} ({latex(self.of)})", f.diff(v, order))
        finding = compare(slope, relation, 0, self.on)
        if finding.verdict == "refuted" and self.on:
            finding = self._by_definition(f, v)
            if finding.verdict == "proved":
                raise Unsupported(f"the domain does not let ${latex(v)}$ move")
        return conjunction([*poles, finding])

    def _by_definition(self, f: sympy.Expr, v: sympy.Symbol) -> Finding:
        order, relation = DERIVATIVES[self.kind]
        w = sympy.Symbol(f"{v.name}_1")
        if w in f.free_symbols or any(r.has(w) for r in relations(self.on)):
            raise Unsupported(f"the name {w} is in use")
        both = [self.on, [r.xreplace({v: w}) for r in relations(self.on)], v <= w]
        first, last, middle = (named("F", f.xreplace({v: at}), at) for at in (v, w, (v + w) / 2))
        left, right = (last, first) if order == 1 else ((first + last) / 2, middle)
        finding = compare(left, relation, right, both)
        if finding.verdict != "refuted":
            return finding
        meaning = f"Write ${latex(first)}$ for ${latex(self.of)}$."
        return Finding("refuted", finding.methods, f"{meaning} Then {finding.evidence}")

    def __str__(self) -> str:
        return f"${latex(self.of)}$ is {self.kind} in ${latex(self.variable)}${where_text(self.on)}"
