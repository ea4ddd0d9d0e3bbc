"""What the sign patterns of §5.3 share: the printed constants, and the gap that we derive."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, Max

from regions.analyses.protocol import EdgeTerms
from regions.claim.scheme import Scheme
from regions.symbolic.conversion import Term, edge_terms, expression, gap
from verify.ledger import latex, named, number, triangle, unit
from verify.paper.notation import HALF, Rounding, p_x, p_y, p_z, rounding, x, y, z

FACTOR = number("2.15")
ALPHA = named(r"\alpha", FACTOR)
A, B = number("0.19"), number("0.5095")  # Where f⁺ leaves 0, and where it reaches 1.
STEEP, FLAT = number("1.7"), number("0.3")  # The slopes of f°.
LONGEST = Max(HALF, 1 - x, 1 - y, 1 - z)  # The printed bound on a neutral edge's LP value.
TOGETHER = (1 - p_x) * (1 - p_y)  # The chance that both ends of wu join the pivot.

TRIANGLE = triangle(x, y, z)
PROBABILITIES = unit(p_x, p_y, p_z)


@dataclass(frozen=True)
class Pattern:
    """The triangles whose edges uv, vw, wu have these signs and the lengths x, y, z."""

    scheme: Scheme
    signs: tuple[str, str, str]

    def function(self, sign: str) -> Rounding:
        return rounding(self.scheme, sign)

    def rounded(self, lengths: Sequence[Term] = (x, y, z)) -> tuple[Expr, ...]:
        """p_x, p_y, p_z as the scheme's functions give them."""
        return tuple(self.function(s)(t) for s, t in zip(self.signs, lengths, strict=True))

    def substitution(self, lengths: Sequence[Term]) -> dict[Expr, Expr]:
        """What to put for p_x, p_y, p_z at these lengths."""
        return dict(zip((p_x, p_y, p_z), self.rounded(lengths), strict=True))

    def edges(self, rounded: Sequence[Term] = (p_x, p_y, p_z)) -> tuple[EdgeTerms, ...]:
        """e.cost and e.lp of each edge, under the paper's names."""
        terms = edge_terms(self.scheme.model, self.signs, (x, y, z), rounded)
        return tuple(
            EdgeTerms(named(f"e.cost_{edge}", e.cost), named(f"e.lp_{edge}", e.lp))
            for edge, e in zip(("w(u,v)", "u(v,w)", "v(w,u)"), terms, strict=True)
        )

    def gap(
        self,
        rounded: Sequence[Term] = (p_x, p_y, p_z),
        lengths: Sequence[Term] = (x, y, z),
        alpha: Term = FACTOR,
    ) -> Expr:
        """𝒞 = α·LP − ALG, with the probabilities left free unless they are given."""
        value = gap(self.scheme.model, alpha, self.signs, lengths, rounded)
        name = r"\mathcal{C}" if alpha in (FACTOR, ALPHA) else rf"\mathcal{{C}}_{{{latex(alpha)}}}"
        shown = () if tuple(lengths) == (x, y, z) else lengths
        return named(name, value, *map(expression, shown))

    def true_gap(self, lengths: Sequence[Term] = (x, y, z), alpha: Term = FACTOR) -> Expr:
        """𝒞 with the scheme's own rounding functions."""
        return self.gap(self.rounded(lengths), lengths, alpha)
