"""One triangle or pair in SymPy, with lengths, α, parameters or function values as symbols."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial

import sympy
from sympy import Basic, Expr
from sympy.core.function import AppliedUndef

from regions.analyses.protocol import LENGTHS, ONLY, Edge, Model
from regions.claim.configuration import EDGES
from regions.claim.scheme import Scheme, function_key, stand_in_caveat
from regions.claim.signs import function_name, is_feature, pattern_text
from regions.claim.tight_regions import Region
from regions.claim.triangle import Triangle
from regions.display import Summary, Typeset
from regions.errors import InputError
from regions.formulas.notation import plain_name
from regions.symbolic.conversion import (
    ALPHA,
    expression,
    formula_at,
    fraction,
    gap,
    polynomial,
    readable,
    unknown_value,
)
from regions.symbolic.demand import Demand, demand, forced_value
from regions.symbolic.parametric import Parametric, X
from regions.symbolic.tight_rows import greatest


@dataclass(frozen=True, repr=False)
class Terms(Summary):
    """e.cost and e.lp of the edges uv, vw, wu, or of a pair's one edge.

    `rounded` are the functions' values at the `lengths`. They hold if all of `where` do.

    If an edge has several values, as in the cluster LP, its entry of `rounded` maps their names
    to them. `together` is t, if the triangle has one.
    """

    model: Model
    alpha: Expr
    signs: tuple[str, ...]
    lengths: tuple[Expr, ...]
    weights: tuple[Expr, ...]
    rounded: tuple[Expr, ...]
    cost: tuple[Expr, ...]
    lp: tuple[Expr, ...]
    where: tuple[Basic, ...] = ()
    together: Expr | None = None
    stand_ins: Mapping[str, float] = field(default_factory=dict, compare=False)

    @property
    def gap(self) -> Expr:
        """α·LP − ALG."""
        return self.alpha * self._weighted(self.lp) - self._weighted(self.cost)

    def demand(self, unknown: Expr | str | None = None) -> Demand:
        """What gap ≥ 0 asks: of `unknown` if it can be solved for, else of the first that can.

        Function values come first, then the other symbols, and α last.
        """
        whole, meant, given = self._in_unknowns()
        rest = whole.xreplace(given)
        values = [value for value in meant if value in rest.atoms(AppliedUndef)]
        unknowns = [*values, *sympy.ordered(rest.free_symbols - {ALPHA}), ALPHA]
        wanted = [u for u in unknowns if plain_name(str(unknown)) == str(meant.get(u, u))]
        if unknown is not None and not wanted:
            names = ", ".join(str(meant.get(u, u)) for u in unknowns if rest.has(u)) or "none"
            raise InputError(f"unknown: {unknown} is not among this gap's unknowns: {names}")
        # A symbol that a function's argument holds cannot be solved for.
        inside = {symbol for value in values for symbol in value.free_symbols}
        found = demand(whole, [u for u in wanted + unknowns if u not in inside], given)
        return found.replaced({value: meant[value] for value in (*values, *given)}, self.where)

    def _in_unknowns(self) -> tuple[Expr, dict[Expr, Expr], dict[Expr, Expr]]:
        """The gap, what each of its function values stands for, and the values that are forced."""
        rounded, whole = self.rounded, self.gap
        if isinstance(rounded[0], Mapping):  # One pair's inequality cannot force several values.
            return whole, {value: value for value in sympy.ordered(whole.atoms(AppliedUndef))}, {}
        if all(x.is_number for x in self.lengths):
            # A value that holds parameters is solved for as a whole, since it lies in [0, 1].
            edges = zip(self.signs, self.lengths, rounded, strict=True)
            rounded = tuple(f if f.is_number else unknown_value(sign, x) for sign, x, f in edges)
            whole = gap(self.model, self.alpha, self.signs, self.lengths, rounded, self.weights)
        return whole, dict(zip(rounded, self.rounded, strict=True)), dict(self._forced(rounded))

    def _forced(self, rounded: Sequence[Expr]) -> Iterator[tuple[Expr, Expr]]:
        """The values that their own pair inequality leaves no choice about, such as f⁻(1)."""
        for sign, x, value in zip(self.signs, self.lengths, rounded, strict=True):
            if not (isinstance(value, AppliedUndef) and x.is_Rational):
                continue
            if Triangle((sign,), (fraction(x),), (Fraction(1),)).occurs_in(self.model):
                pair = sympy.expand(gap(self.model, self.alpha, [sign], [x], [value]))
                if (number := forced_value(pair, value)) is not None:
                    yield value, number

    def lines(self) -> Iterator[str]:
        lengths, weights = (readable(sympy.Tuple(*row)) for row in (self.lengths, self.weights))
        weighted = "" if set(self.weights) == {1} else f" with weights {weights}"
        mass = "" if self.together is None else f" with t = {readable(self.together)}"
        yield f"{pattern_text(self.signs)} at {lengths}{weighted}{mass}"
        for edge, cost, lp in zip(EDGES, self.cost, self.lp, strict=False):
            yield Typeset(
                f"  {edge}: e.cost = {readable(cost)}, e.lp = {readable(lp)}",
                rf"{edge}\colon\quad \mathit{{e.cost}} = {sympy.latex(cost)}, \quad "
                rf"\mathit{{e.lp}} = {sympy.latex(lp)}",
            )
        yield Typeset(f"  gap = {readable(self.gap)}", rf"\text{{gap}} = {sympy.latex(self.gap)}")
        if self.where:
            yield Typeset(
                f"  where {', '.join(map(readable, self.where))}",
                rf"\text{{where }} {', '.join(map(sympy.latex, self.where))}",
            )
        if self.stand_ins:
            yield f"  {stand_in_caveat(self.stand_ins)}"

    __repr__ = Summary.__str__

    def _weighted(self, per_edge: Sequence[Expr]) -> Expr:
        return sympy.Add(*(w * term for w, term in zip(self.weights, per_edge, strict=True)))


def triangle_terms(
    subject: Model | Scheme,
    alpha: Expr,
    signs: Sequence[str],
    place: Sequence[Expr] | Region,
    weights: Sequence[Expr],
    together: Expr | None = None,
    free: Collection[str] = (),
) -> Terms:
    """`free` names the scheme's signs, functions and parameters that stay symbols.

    A model's functions all do, and it has one entry of each feature.
    On a region, or at a length that is a number, only the piece in force there is taken.
    """
    model = subject if isinstance(subject, Model) else subject.model
    if isinstance(place, Region):
        x, y = map(expression, place.centre)
        lengths, anchors = sympy.symbols(LENGTHS), (x, y, x + y)
    else:
        lengths = anchors = tuple(place)
    analysis, edges, where, functions = model.analysis, [], [], None
    names = [*analysis.chances, *(f"{vector}1" for vector in analysis.features)]
    if isinstance(subject, Scheme):
        functions = Parametric(subject, [name for name in subject.parameters if name in free])
    for sign, x, anchor in zip(signs, lengths, anchors, strict=True):
        values = {}
        for name in subject.keys_of(sign) if isinstance(subject, Scheme) else names:
            key = function_key(sign, name)
            if functions is None or sign in free or key in free:
                values[name] = _unknown(key, x)
            else:
                values[name], conditions = _value(functions, key, x, anchor)
                where += conditions
        edges.append(Edge(sign, x, values))
    terms = sympy.Tuple(*analysis.terms(model, edges, together, partial(formula_at, factor=True)))
    if isinstance(place, Region):
        terms = terms.replace(sympy.Max, lambda *args: greatest((*map(polynomial, args),), place))
    cost, lp = zip(*terms, strict=True)
    rounded = tuple(e.values[ONLY] if [*e.values] == [ONLY] else e.values for e in edges)
    kept = tuple(dict.fromkeys(c.canonical for c in where if c is not sympy.true))
    return Terms(
        model, alpha, (*signs,), (*lengths,), (*weights,), rounded, cost, lp, kept, together
    )


def _unknown(key: str, x: Expr) -> Expr:
    """`demand` takes a function's value to lie in [0, 1], so a feature's is a plain symbol."""
    if is_feature(key):
        return sympy.Symbol(f"{function_name(key)}({readable(x)})")
    return unknown_value(key, x)


def _value(functions: Parametric, sign: str, x: Expr, anchor: Expr) -> tuple[Expr, list[Basic]]:
    """f(x), and what keeps the piece that holds at `anchor` in force."""
    here = {**functions.values, X: anchor.xreplace(functions.values)}
    if not here[X].is_number:
        return functions.function(sign).xreplace({X: x}), []
    if not (here[X].is_Rational and 0 <= here[X] <= 1):
        raise InputError(f"lengths: {x} is {here[X]} at the scheme's parameters, outside [0, 1]")
    conditions: list[Basic] = []

    def chosen(extremum: Expr) -> Expr:
        side = 1 if isinstance(extremum, sympy.Max) else -1
        best = max(extremum.args, key=lambda option: side * option.xreplace(here))
        others = (option for option in extremum.args if option != best)
        conditions.extend(best >= other if side > 0 else best <= other for other in others)
        return best

    for branch in functions.branches(sign):  # Some condition holds, or the scheme had not loaded.
        clauses = sympy.And.make_args(branch.condition)
        if not (failed := [clause for clause in clauses if not clause.xreplace(here)]):
            break
        conditions.append(~failed[0])
    formula = branch.formula.replace(lambda part: isinstance(part, sympy.Min | sympy.Max), chosen)
    return formula.xreplace({X: x}), [c.xreplace({X: x}) for c in (*conditions, *clauses)]
