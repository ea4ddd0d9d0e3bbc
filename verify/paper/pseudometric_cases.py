"""What the case analyses of §4.4 and of the appendix have in common.

Both cut the tight triangles into regions. A *column* is α·e.lp − e.cost for one pivot. On a weight
ray the gap is the sum of two columns, so each such sum must be nonnegative, whatever the signs.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

from sympy import Add, Eq, Expr, Le, Min

from regions.algebra.polynomial import Polynomial
from regions.claim.scheme import Scheme
from regions.symbolic.conversion import Term, edge_terms, expression, fraction, polynomial
from verify.ledger import (
    All,
    Claim,
    Domain,
    Erratum,
    Fact,
    Fails,
    HasFactor,
    Holds,
    Minimum,
    Passage,
    Shape,
    between,
    latex,
    named,
    number,
    unfolded,
    unit,
)
from verify.ledger.comparison import nonempty
from verify.ledger.typesetting import Point, value_at
from verify.paper.notation import HALF, MINUS, PIVOTS, PLUS, SIGNS, p_x, p_y, p_z, rounding, x, y, z
from verify.paper.weighted_gap import rays_are

READ_OFF = (
    "The paper draws the regions in Figure {}, which our copy of its source lacks. We read them "
    "off the formulas of Table {}."
)

# Two lengths of a tight triangle are the variables, and the third is a name for what they give.
X_PLUS_Y, Z_MINUS_Y = named("z", x + y), named("x", z - y)
PRODUCT = named("p", x * y)
IN_X_AND_Y, IN_Y_AND_Z = (x, y, X_PLUS_Y), (Z_MINUS_Y, y, z)
TIGHT: Domain = [unit(*IN_X_AND_Y), x <= y, Eq(X_PLUS_Y, x + y, evaluate=False)]


class PrintedPiece(NamedTuple):
    """One line of a printed rounding function."""

    low: Term
    high: Term
    ends: str
    value: Callable[[Expr], Term]


class Column(NamedTuple):
    """A column when its edge is positive, when it is negative, and the smaller of the two."""

    plus: Expr
    minus: Expr
    least: Expr


@dataclass(frozen=True)
class CaseAnalysis:
    """The proof, under the id `result`, that `scheme` has the factor `alpha`."""

    result: str
    scheme: Scheme
    alpha: Expr

    def at(self, where: str) -> Passage:
        return Passage(self.result, where)

    def region(self, section: str, name: str, pieces: Sequence[PrintedPiece]) -> PrintedRegion:
        place = self.at(section).part(f"region-{name.lower()}", f"Region {name}")
        return PrintedRegion(place.id, place.where, self, pieces)

    def columns(self, sign: str, lengths: Sequence[Term], rounded: Sequence[Term]) -> list[Expr]:
        edges = edge_terms(self.scheme.model, [sign] * 3, lengths, rounded)
        return [self.alpha * edge.lp - edge.cost for edge in edges]

    def preliminaries(self, where: str, pieces: Sequence[PrintedPiece]) -> list[Claim]:
        step = self.at(where).step
        functions = [rounding(self.scheme, sign)(x) for sign in SIGNS]
        printed = [
            Holds(functions[0], "=", functions[1], "=", value(x), on=between(low, x, high, ends))
            for low, high, ends, value in pieces
        ]
        swaps = [
            Holds(
                self.columns(sign, (x, y, z), (p_x, p_y, p_z))[0],
                "=",
                self.columns(sign, (x, z, y), (p_x, p_z, p_y))[0],
            )
            for sign in SIGNS
        ]
        return [
            step(
                "rounding-functions",
                "Both signs round by the printed function, so a column depends on one sign only.",
                *printed,
            ),
            step(
                "order-of-lengths",
                r"A column is symmetric in the other two edges, so we may take $x \le y \le z$.",
                *swaps,
            ),
            step(
                "two-columns",
                "Each weight ray picks two of the three columns, and every two are picked.",
                rays_are("the weight rays", self.scheme.model),
            ),
        ]

    def at_breakpoints(self, *tuples: str) -> Fact:
        """Two columns sum to ≥ 0 at tuples such as "1/3 1 1", for all one-sided limits."""
        facts = []
        for text in tuples:
            lengths = [number(length) for length in text.split()]
            for rounded in product(*map(self.limits, lengths)):
                least = least_sum(*(self.columns(sign, lengths, rounded) for sign in SIGNS))
                shown = named(r"\min \mathcal{C}", least, *lengths, *rounded)
                facts.append(Holds(shown, "=", least, ">=", 0))
        return All(*facts)

    def limits(self, length: Expr) -> list[Expr]:
        """The rounding functions' values and one-sided limits at a length."""
        return sorted(
            {
                expression(piece.polynomial, {"x": length})
                for sign in SIGNS
                for piece in self.scheme.functions[sign].pieces
                if piece.interval.low <= fraction(length) <= piece.interval.high
            }
        )

    def no_slack_at(self, text: str, signs: Sequence[str] = tuple(SIGNS)) -> Holds:
        """Two columns sum to 0 at this very triangle, rounded by the functions' own values."""
        lengths = [number(length) for length in text.split()]
        columns = (
            self.columns(s, lengths, [self.scheme.functions[s](fraction(v)) for v in lengths])
            for s in signs
        )
        return Holds(named(r"\min \mathcal{C}", least_sum(*columns), *lengths), "=", 0)

    def fails_just_below(self) -> Fact:
        return Fails(HasFactor(self.scheme, self.alpha - number("0.001")))


def least_sum(*rows: Sequence[Expr]) -> Expr:
    """Of two columns, each at its smallest. A row has the three columns for one sign."""
    columns = [min(values) for values in zip(*rows, strict=True)]
    return min(a + b for a, b in combinations(columns, 2))


@dataclass(frozen=True)
class PrintedRegion(Passage):
    """The tight triangles whose lengths x ≤ y ≤ z lie in these three pieces."""

    analysis: CaseAnalysis
    pieces: Sequence[PrintedPiece]
    lengths: tuple[Expr, Expr, Expr] = IN_X_AND_Y

    def least(self, slug: str, of: str, *facts: Minimum, erratum: Erratum | None = None) -> Claim:
        """The step that gives the least value of something, or of each of several things."""
        says = f"The least value {of} is {'; and '.join(fact.outcome for fact in facts)}."
        return self.step(slug, says, *facts, erratum=erratum)

    def least_over_signs(self, pivot: str, sign: str, value: str, *at: Point) -> Claim:
        column = self.columns[PIVOTS.index(pivot)]
        outcome = self.minimum(column.least, value, *at).outcome
        says = f"The least value of the column of ${pivot}$ is {outcome}, with the sign"
        fact = self.minimum_over_signs(column, sign, value, *at)
        return self.step(f"{pivot}-minimum", f"{says} ${SIGNS[sign]}$.", fact)

    @cached_property
    def domain(self) -> Domain:
        a, b, c = self.lengths
        bounds = zip(self.pieces, self.lengths, strict=True)
        return [
            [between(piece.low, length, piece.high, piece.ends) for piece, length in bounds],
            Le(a, b, evaluate=False),
            Eq(c, a + b, evaluate=False),
        ]

    @cached_property
    def columns(self) -> list[Column]:
        """Those of w, u and v, derived from the model and the scheme."""
        plus, minus = (self.analysis.columns(s, self.lengths, self._rounded(s)) for s in SIGNS)
        factor = latex(self.analysis.alpha)
        columns = []
        for pivot, a, b in zip(PIVOTS, map(unfolded, plus), map(unfolded, minus), strict=True):
            name = rf"({factor}\,\mathit{{e.lp}}_{pivot} - \mathit{{e.cost}}_{pivot})"
            least = named(rf"\min_{{\pm}}{name}", Min(a, b, evaluate=False))
            columns.append(Column(named(name + "^{+}", a), named(name + "^{-}", b), least))
        return columns

    def _rounded(self, sign: str) -> list[Expr]:
        """The scheme's formula in mid-piece. `rounded_values` shows that it holds throughout."""
        formulas = []
        for piece, length in zip(self.pieces, self.lengths, strict=True):
            middle = fraction(expression(piece.low) + expression(piece.high)) / 2
            own = self.analysis.scheme.functions[sign].piece_at(middle)
            formulas.append(expression(own.polynomial, {"x": length}))
        return formulas

    def rounded_values(self) -> Claim:
        f, g = (rounding(self.analysis.scheme, sign) for sign in SIGNS)
        facts = (
            Holds(f(length), "=", piece.value(length), "=", g(length), on=self.domain)
            for piece, length in zip(self.pieces, self.lengths, strict=True)
        )
        return self.step("rounded-values", "Each length rounds by one formula here.", *facts)

    def formulas(self, pivot: str, plus: Expr, minus: Expr) -> Claim:
        column = self.columns[PIVOTS.index(pivot)]
        facts = Holds(column.plus, "=", plus), Holds(column.minus, "=", minus)
        says = f"The column of ${pivot}$ is ${latex(plus)}$ or ${latex(minus)}$, by its sign."
        return self.step(f"{pivot}-formulas", says, *facts)

    def plus_is_smaller(self, formula: Expr) -> Claim:
        w = self.columns[0]
        says = f"The column of $w$ is smaller with the sign $+$, and is then ${latex(formula)}$."
        fact = Holds(w.minus, ">=", w.plus, "=", formula, on=self.domain)
        return self.step("w-plus-is-smaller", says, fact)

    def compare_signs(self, lp: Fact, cost: Fact) -> list[Claim]:
        """The sign + gives uv the smaller LP charge and the larger cost."""
        return [
            self.step(
                "w-lp-by-sign",
                r"As $x \le 1/2$, the LP charge of $uv$ is smaller when the edge is positive.",
                Holds(self.lengths[0], "<=", HALF, on=self.domain),
                lp,
            ),
            self.step(
                "w-cost-by-sign", "The cost of $uv$ is larger when the edge is positive.", cost
            ),
        ]

    def concave_in_z(self, cubic: Expr, top: Expr, at_y: Expr, at_top: Expr) -> list[Claim]:
        """The column of w is `cubic`, which is least at z = y or at z = top."""
        step, on, w = self.step, self.domain, self.columns[0]
        return [
            step(
                "w-plus-is-smaller",
                "So the column of $w$ is smaller with the sign $+$.",
                Holds(w.plus, "<=", w.minus, on=on),
            ),
            step("w-formula", f"That column is ${latex(cubic)}$.", Holds(w.plus, "=", cubic)),
            step("w-concave", "It is concave in $z$.", Shape(w.plus, "concave", z, on)),
            step(
                "w-at-ends",
                f"It is ${latex(at_y)}$ at $z = y$, and ${latex(at_top)}$ at $z = {top}$.",
                Holds(y, "<=", z, "<=", top, on=on),
                Holds(cubic.subs(z, y), "=", at_y),
                Holds(cubic.subs(z, top), "=", at_top),
            ),
        ]

    def range_of_p(self, least_z: Expr, least_p: Expr, line: Expr) -> Claim:
        """p = xy lies between `line` and (z/2)²."""
        upper = ((X_PLUS_Y / 2) ** 2, "<=", number("1/4"))
        return self.step(
            "range-of-p",
            rf"Here ${least_z} \le z \le 1$, and $p = xy$ lies between ${latex(line)}$ and "
            rf"$(z/2)^2$; so ${least_p} \le p \le 1/4$.",
            Holds(least_z, "<=", X_PLUS_Y, "<=", 1, on=self.domain),
            Holds(least_p, "<=", line, "<=", PRODUCT, "<=", *upper, on=self.domain),
        )

    def affine(self, *columns: Column) -> Claim:
        facts = []
        for formula in (f for column in columns for f in (column.plus, column.minus)):
            terms = polynomial(unfolded(formula)).terms.items()
            part = Polynomial((monomial, c) for monomial, c in terms if len(monomial) <= 1)
            facts.append(Holds(formula, "=", expression(part)))
        return self.step("affine", "These columns are affine in the lengths.", *facts)

    def minimum(self, of: Expr, value: str, *at: Point) -> Minimum:
        """A point may be a limit of points of the region, as in the paper."""
        return Minimum(of, self.domain, number(value), at)

    def minimum_over_signs(self, column: Column, sign: str, value: str, *at: Point) -> Fact:
        orders = {PLUS: (column.plus, column.minus), MINUS: (column.minus, column.plus)}
        reached, other = orders[sign]
        return All(
            self.minimum(reached, value, *at), Holds(other, ">=", number(value), on=self.domain)
        )

    def sums_at_least(self, bound: Term, *pairs: str) -> Fact:
        """For the pairs of pivots, such as "wu"; by default for all three."""
        least = {pivot: column.least for pivot, column in zip(PIVOTS, self.columns, strict=True)}
        sums = (least[pair[0]] + least[pair[1]] for pair in pairs or ("wu", "wv", "uv"))
        return All(*(Holds(total, ">=", bound, on=self.domain) for total in sums))

    def sum_of_minima(self, first: str, second: str, total: str, remark: str = "") -> Claim:
        added = Add(number(first), number(second), evaluate=False)
        fact = Holds(added, "=", number(total), ">=", 0)
        says = f"The printed bounds ${first}$ and ${second}$ add up to ${total}$."
        return self.step("sum-of-minima", says, fact, remark=remark)

    def sums_with_u(self, bound: str) -> Claim:
        says = f"The column of $u$ and either other sum to at least ${bound}$."
        return self.step("sums-with-u", says, self.sums_at_least(number(bound), "wu", "uv"))

    def conclusion(self, bound: Term = 0) -> Claim:
        says = rf"Any two columns, with any signs, sum to at least ${latex(bound)}$."
        return self.step("conclusion", says, self.sums_at_least(bound))

    def by_extremal_points(self) -> list[Claim]:
        """The whole argument for a region where the columns are affine."""
        closure = nonempty(self.domain).closure
        assert closure is not None
        corners = []
        for a, b in sorted(tuple(map(expression, vertex)) for vertex in closure.vertices):
            plus = [value_at(column.plus, {x: a, y: b}) for column in self.columns]
            minus = [value_at(column.minus, {x: a, y: b}) for column in self.columns]
            least = least_sum(plus, minus)
            corners.append(Holds(named(r"\min \mathcal{C}", least, a, b), "=", least, ">=", 0))
        return [
            self.rounded_values(),
            self.affine(*self.columns),
            self.step(
                "extremal-points",
                "At each extremal point $(x, y)$ the least sum of two columns is nonnegative.",
                *corners,
            ),
            self.conclusion(),
        ]
