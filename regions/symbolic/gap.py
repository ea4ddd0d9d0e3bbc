"""One triangle or pair in SymPy, with lengths, α, parameters or function values as symbols."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy
from sympy import Basic, Expr
from sympy.core.function import AppliedUndef

from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import LENGTHS, ONLY, Edge, EdgeTerms, Model, totals
from regions.as_json import json_fields
from regions.claim.configuration import EDGES, TRIANGLE_INEQUALITIES, Configuration
from regions.claim.scheme import Scheme, function_key, stand_in_caveat
from regions.claim.signs import function_latex, function_name, is_feature, pattern_text
from regions.claim.tight_regions import Region
from regions.claim.triangle import lengths_occur
from regions.display import Summary, Typeset
from regions.errors import InputError, printable
from regions.formulas.notation import plain_name
from regions.symbolic.conversion import (
    ALPHA,
    expression,
    fraction,
    polynomial,
    readable,
    unknown_value,
)
from regions.symbolic.demand import Demand, Solver, forced_value
from regions.symbolic.in_force import first_branch, in_force, in_unit, tidied
from regions.symbolic.limit import EPSILON, NEAR, jump_notes, leading, lengths_text, limit
from regions.symbolic.parametric import Parametric, ParametricModel, X
from regions.symbolic.tight_rows import greatest

T = sympy.Symbol("t")


@dataclass(frozen=True, repr=False)
class Terms(Summary):
    """e.cost and e.lp of the edges uv, vw, wu, or of a pair's one edge.

    `rounded` are the functions' values at the `lengths`. They hold if all of `where` do.

    If an edge has several values, as in the cluster LP, its entry of `rounded` maps their names
    to them. `together` is t, if the triangle has one.

    For a limit, `approach` has the lengths with their ε, and all else is at ε = 0. But if ALG and
    LP are both 0 there, the values and the terms keep their ε.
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
    approach: tuple[Expr, ...] = ()
    notes: tuple[str, ...] = field(default=(), compare=False)
    formulas: ParametricModel = field(compare=False, kw_only=True)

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
        unknowns = [*values, *sympy.ordered(rest.free_symbols - {ALPHA, EPSILON}), ALPHA]
        # A symbol that an unknown function's argument holds cannot be solved for.
        inside = {symbol for value in values for symbol in value.free_symbols}
        solvable = [u for u in unknowns if u not in inside]
        meant = {value: meant[value] for value in (*values, *given)}
        symbols = rest.xreplace(meant).free_symbols - {ALPHA, EPSILON}
        named = {str(meant.get(u, u)): u for u in unknowns if rest.has(u) or u == ALPHA}
        named |= {str(symbol): symbol for symbol in sympy.ordered(symbols)}
        typed = {name.translate(str.maketrans("⁺⁻°", "+-o")): u for name, u in named.items()}
        wanted = (typed | named).get(plain_name(str(unknown)))
        if unknown is not None and wanted is None:
            names = [name for name, u in named.items() if u != ALPHA or rest.has(u)]
            raise InputError(
                f"unknown: {printable(str(unknown))} is not among this gap's unknowns: "
                + (", ".join(names) or "none")
            )
        ranges = in_unit([*(self.approach or self.lengths), *meant.values()])
        solver = Solver([*self.where, *ranges])
        first, notes = [wanted] if wanted in solvable else [], self.notes
        found = solver.demand(rest, first + solvable)
        if wanted in symbols and found.inequality not in (sympy.true, sympy.false):
            if bound := wanted not in inside and solver.bound(wanted, rest, meant):
                found = bound
            else:
                advice = "give the other unknowns values, α included"
                notes = (f"No bound on {wanted} was found; {advice}.", *notes)
        forced = tuple(sympy.Eq(value, number) for value, number in given.items())
        return replace(found, given=forced, where=self.where, notes=notes).replaced(meant)

    def first_unknown(self, names: Iterable[str]) -> str | None:
        """The first of these that is a symbol of the gap, for `demand`."""
        whole, meant, given = self._in_unknowns()
        held = {symbol.name for symbol in whole.xreplace(meant | given).free_symbols}
        return next((name for name in map(plain_name, names) if name in held), None)

    def _in_unknowns(self) -> tuple[Expr, dict[Expr, Expr], dict[Expr, Expr]]:
        """The gap, what each of its function values stands for, and the values that are forced."""
        rounded, whole = self.rounded, self.gap
        if falling := limit(whole) != whole:  # For small ε, its lowest power decides the sign.
            whole = leading(whole)
        if falling or isinstance(rounded[0], Mapping):  # One pair cannot force several values.
            return whole, {value: value for value in sympy.ordered(whole.atoms(AppliedUndef))}, {}
        if all(x.is_number for x in self.lengths):
            # A value that holds parameters is solved for as a whole, since it lies in [0, 1].
            edges = zip(self.signs, self.approach or self.lengths, rounded, strict=True)
            rounded = tuple(f if f.is_number else unknown_value(sign, x) for sign, x, f in edges)
            whole = self._gap(self.signs, self.lengths, rounded, self.weights)
        return whole, dict(zip(rounded, self.rounded, strict=True)), dict(self._forced(rounded))

    def _gap(
        self,
        signs: Sequence[str],
        lengths: Sequence[Expr],
        rounded: Sequence[Expr],
        weights: Sequence[Expr],
    ) -> Expr:
        edges = [Edge(s, x, {ONLY: p}) for s, x, p in zip(signs, lengths, rounded, strict=True)]
        alg, lp = totals(_edge_terms(self.formulas, edges, None), weights)
        return self.alpha * lp - alg

    def _forced(self, rounded: Sequence[Expr]) -> Iterator[tuple[Expr, Expr]]:
        """The values that their own pair inequality leaves no choice about, such as f⁻(1)."""
        for sign, x, value in zip(self.signs, self.lengths, rounded, strict=True):
            if not (isinstance(value, AppliedUndef) and x.is_Rational):
                continue
            if lengths_occur(self.model, [sign], [fraction(x)]):
                pair = sympy.expand(self._gap([sign], [x], [value], [1]))
                if (number := forced_value(pair, value)) is not None:
                    yield value, number

    def to_json(self) -> dict[str, Any]:
        place = "signs", "lengths", "approach", "weights", "together"
        terms = "alpha", "rounded", "cost", "lp", "gap", "where"
        return json_fields(self, *place, *terms, "stand_ins", "notes")

    def lines(self) -> Iterator[str]:
        yield from self._display()
        yield from (f"  Note: {note}" for note in self.notes)

    def lines_with(self, demand: Demand) -> list[str]:
        """The terms, and then their demand, with each condition and note once."""
        inequality, *details = replace(demand, where=()).lines()
        nothing = "It demands nothing more" if demand.given else "It passes"
        decided = {sympy.true: nothing, sympy.false: "It fails"}
        headline = decided.get(demand.inequality, f"It demands {inequality}")
        return [*self._display(), headline, *details]

    def _display(self) -> Iterator[str]:
        lengths, weights = lengths_text(self.approach or self.lengths), lengths_text(self.weights)
        weighted = "" if set(self.weights) == {1} else f" with weights {weights}"
        mass = "" if self.together in (None, T) else f" with t = {readable(self.together)}"
        falling = ", as ε falls to 0" if self.approach else ""
        yield f"{pattern_text(self.signs)} at {lengths}{weighted}{mass}{falling}"
        if values := dict.fromkeys(self._values()):
            yield Typeset(f"  {', '.join(values)}", r", \quad ".join(v.latex for v in values))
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

    def _values(self) -> Iterator[Typeset]:
        """Such as f⁺(1/3) = 1/3, for each function of which one piece is taken."""
        edges = zip(self.signs, self.approach or self.lengths, self.rounded, strict=True)
        for sign, x, rounded in edges:
            values = rounded if isinstance(rounded, Mapping) else {ONLY: rounded}
            for name, value in values.items():
                key = function_key(sign, name)
                if value != _unknown(key, x) and not value.has(sympy.Piecewise):
                    tends = x.has(EPSILON) and not value.has(EPSILON)
                    relation, command = ("→", r"\to") if tends else ("=", "=")
                    yield Typeset(
                        f"{function_name(key)}{lengths_text([x])} {relation} {readable(value)}",
                        f"{function_latex(key)}({sympy.latex(x)}) {command} {sympy.latex(value)}",
                    )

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
    analysis, edges, formulas = model.analysis, [], ParametricModel(model, {})
    names = [*analysis.chances, *(f"{vector}1" for vector in analysis.features)]
    functions, own, known, where = None, {}, [], list[Basic]()
    if isinstance(subject, Scheme):
        functions = Parametric(subject, [name for name in subject.parameters if name in free])
        own, formulas = functions.values, functions.model()
    approach = (*lengths,) if any(x.has(EPSILON) for x in lengths) else ()
    if approach and not all(x.xreplace(own | NEAR).is_number for x in lengths):
        raise InputError("lengths: beside ε, they may hold only numbers and parameters")
    for sign, x, anchor in zip(signs, lengths, anchors, strict=True):
        values = {}
        for name in subject.keys_of(sign) if isinstance(subject, Scheme) else names:
            key = function_key(sign, name)
            if functions is None or sign in free or key in free:
                values[name] = _unknown(key, x)
            else:
                values[name] = _value(functions, key, x, anchor, where)
                known.append(key)
        edges.append(Edge(sign, x, values))
    terms = sympy.Tuple(*_edge_terms(formulas, edges, together))
    # Lengths that hold free parameters, and nothing else, are a triangle only for some values.
    at_own = [x.xreplace(own | NEAR) for x in lengths]
    moving = all(x.is_number for x in at_own) and not all(limit(x).is_number for x in lengths)
    where += _occurrence(formulas, signs, lengths, together, moving=moving)
    if isinstance(place, Region):
        terms = terms.replace(
            lambda part: isinstance(part, sympy.Max) and part.free_symbols <= {*lengths},
            lambda part: greatest((*map(polynomial, part.args),), place),
        )
    if approach and all(sympy.expand(s.xreplace(own)) == 0 for s in totals(limit(terms), weights)):
        terms = in_force(terms, own | NEAR, where)
    elif approach:
        terms, together = limit(terms), None if together is None else limit(together)
        edges = [e._replace(values={n: limit(v) for n, v in e.values.items()}) for e in edges]
    cost, lp = zip(*terms, strict=True)
    rounded = tuple(e.values[ONLY] if [*e.values] == [ONLY] else e.values for e in edges)
    found = Terms(
        model,
        alpha,
        (*signs,),
        (*map(limit, lengths),),
        (*weights,),
        rounded,
        cost,
        lp,
        tidied(where, lengths),
        together,
        approach=approach,
        formulas=formulas,
    )
    if not isinstance(subject, Scheme):
        return found
    notes = [] if approach else [*jump_notes(subject, signs, lengths, known, own)]
    if moving and not lengths_occur(subject.model, signs, [*map(fraction, at_own)]):
        notes = ["At the scheme's own parameters, the model has no triangle with these lengths."]
    return replace(found, stand_ins=subject.distances, notes=tuple(notes))


def _edge_terms(
    formulas: ParametricModel, edges: Sequence[Edge], together: Expr | None
) -> list[EdgeTerms]:
    return formulas.model.analysis.terms(formulas.model, edges, together, formulas.at)


def _occurrence(
    formulas: ParametricModel,
    signs: Sequence[str],
    lengths: Sequence[Expr],
    together: Expr | None,
    *,
    moving: bool,
) -> Iterator[Basic]:
    """The conditions on a triangle that hold a free parameter; and at given lengths, t's range."""
    model, variables = formulas
    values = {**variables, **dict(zip(LENGTHS, lengths, strict=False))}
    metric = TRIANGLE_INEQUALITIES if len(signs) == 3 else ()
    for c in (*metric, *Configuration((*signs,), ()).allowed(model)):
        if moving or c.polynomial.variables & variables.keys():
            yield sympy.Rel(expression(c.polynomial, values), 0, ">" if c.strict else ">=")
    if model.together and together is not None:
        (conditions, lower, upper), t = model.together, Polynomial.variable("t")
        margins = [*(t - bound for bound in lower), *(bound - t for bound in upper)]
        margins += (condition.polynomial for condition in conditions)
        given = moving or all(limit(x).is_number for x in lengths)
        for margin in margins:
            if margin.variables & variables.keys() or given:
                yield limit(expression(margin, values | {"t": together})) >= 0


def _unknown(key: str, x: Expr) -> Expr:
    """`demand` takes a function's value to lie in [0, 1], so a feature's is a plain symbol."""
    if is_feature(key):
        return sympy.Symbol(f"{function_name(key)}({readable(x)})")
    return unknown_value(key, x)


def _value(functions: Parametric, key: str, x: Expr, anchor: Expr, where: list[Basic]) -> Expr:
    """f(x). What keeps the piece that holds at `anchor` in force is added to `where`."""
    here = {**functions.values, X: anchor.xreplace(functions.values | NEAR)}
    if not here[X].is_number:
        return functions.function(key).xreplace({X: x})
    if not (here[X].is_Rational and 0 <= here[X] <= 1):
        value = readable(x.xreplace(functions.values))
        raise InputError(f"lengths: {x} is {value} at the scheme's parameters, outside [0, 1]")
    conditions: list[Basic] = []
    formula = first_branch(functions.branches(key), here, conditions)
    where += (condition.xreplace({X: x}) for condition in conditions)
    return formula.xreplace({X: x})
