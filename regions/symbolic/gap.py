"""One triangle or pair in SymPy, with lengths, α, parameters or function values as symbols."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

import sympy
from sympy import Basic, Expr
from sympy.core.function import AppliedUndef

from regions.claim import cluster_lp
from regions.claim.configuration import EDGES, LENGTHS
from regions.claim.model import CLUSTER_LP, PIVOT, Model
from regions.claim.scheme import Scheme, stand_in_caveat
from regions.claim.signs import function_name, is_feature, pattern_text
from regions.claim.tight_regions import Region
from regions.claim.triangle import Triangle
from regions.display import Summary, Typeset
from regions.errors import InputError
from regions.formulas.notation import plain_name
from regions.symbolic.conversion import (
    ALPHA,
    edge_terms,
    expression,
    fraction,
    gap,
    polynomial,
    readable,
    unknown_value,
)
from regions.symbolic.demand import Demand, demand, forced_value
from regions.symbolic.parametric import Parametric, X
from regions.symbolic.tight_rows import contenders


@dataclass(frozen=True, repr=False)
class Terms(Summary):
    """e.cost and e.lp of the edges uv, vw, wu, or of a pair's one edge.

    `rounded` are the functions' values at the `lengths`. They hold if all of `where` do.

    In the cluster LP an edge has several values, so each entry of `rounded` maps their names to
    them. There e.cost is 2C, e.lp is B + C, and `together` is t.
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
        rounded, whole = self.rounded, self.gap
        if self.model.analysis == CLUSTER_LP:
            rounded = tuple(sympy.ordered(whole.atoms(AppliedUndef)))
        elif all(x.is_number for x in self.lengths):
            # A value that holds parameters is solved for as a whole, since it lies in [0, 1].
            edges = zip(self.signs, self.lengths, rounded, strict=True)
            rounded = tuple(f if f.is_number else unknown_value(sign, x) for sign, x, f in edges)
            whole = gap(self.model, self.alpha, self.signs, self.lengths, rounded, self.weights)
        pivot = self.model.analysis == PIVOT
        meant = dict(zip(rounded, self.rounded if pivot else rounded, strict=True))
        given = dict(self._forced(rounded)) if pivot else {}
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
        weighted = f" with weights {weights}" * (set(self.weights) != {1})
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
    free: Collection[str] = (),
) -> Terms:
    """`free` names the scheme's signs and parameters that stay symbols; a model's signs all do.

    On a region, or at a length that is a number, only the piece in force there is taken.
    """
    model = subject if isinstance(subject, Model) else subject.model
    if isinstance(place, Region):
        x, y = map(expression, place.centre)
        lengths, anchors = sympy.symbols(LENGTHS), (x, y, x + y)
    else:
        lengths = anchors = tuple(place)
    rounded = [unknown_value(sign, x) for sign, x in zip(signs, lengths, strict=True)]
    where: list[Basic] = []
    if isinstance(subject, Scheme):
        functions = Parametric(subject, [name for name in subject.parameters if name in free])
        for edge, sign in enumerate(signs):
            if sign not in free:
                rounded[edge], conditions = _value(functions, sign, lengths[edge], anchors[edge])
                where += conditions
    terms = sympy.Tuple(*edge_terms(model, signs, lengths, rounded, factor=True))
    if isinstance(place, Region):
        terms = terms.replace(sympy.Max, lambda *options: _greatest(options, place))
    cost, lp = zip(*terms, strict=True)
    kept = tuple(dict.fromkeys(c.canonical for c in where if c is not sympy.true))
    return Terms(model, alpha, (*signs,), (*lengths,), (*weights,), (*rounded,), cost, lp, kept)


def cluster_terms(
    subject: Model | Scheme,
    alpha: Expr,
    signs: Sequence[str],
    lengths: Sequence[Expr],
    together: Expr | None,
    free: Collection[str] = (),
) -> Terms:
    """As `triangle_terms`, in the cluster LP. `free` may also name one function by its key.

    A model's signs have one entry of each feature.
    """
    model = subject if isinstance(subject, Model) else subject.model
    names = (*cluster_lp.CHANCES, *(f"{vector}1" for vector in cluster_lp.FEATURES))
    edges, where, functions = [], [], None
    if isinstance(subject, Scheme):
        functions = Parametric(subject, [name for name in subject.parameters if name in free])
    for sign, x in zip(signs, lengths, strict=True):
        values = {}
        for name in subject.keys_of(sign) if isinstance(subject, Scheme) else names:
            key = f"{sign}.{name}"
            if functions is None or sign in free or key in free:
                values[name] = _unknown(key, x)
            else:
                values[name], conditions = _value(functions, key, x, x)
                where += conditions
        edges.append(cluster_lp.Edge(sign, x, values))
    cost, lp = [], []
    for edge, outcome in zip(edges, cluster_lp.rounds(edges, together), strict=True):
        cost.append(2 * (outcome.cost + outcome.features))
        lp.append(edge.budget / (1 + edge.x) * outcome.settled + outcome.cost + outcome.features)
    kept = tuple(dict.fromkeys(c.canonical for c in where if c is not sympy.true))
    weights, rounded = (sympy.S.One,) * len(edges), tuple(edge.values for edge in edges)
    return Terms(
        model, alpha, (*signs,), (*lengths,), weights, rounded, (*cost,), (*lp,), kept, together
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


def _greatest(options: Sequence[Expr], region: Region) -> Expr:
    return sympy.Max(*map(expression, contenders(tuple(map(polynomial, options)), region)))
