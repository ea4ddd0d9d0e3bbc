"""The kinds of fact that a step can state."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

import sympy

from regions.claim.scheme import Scheme
from regions.symbolic.conversion import Term, expression, fraction
from verify.ledger.comparison import RELATIONS, SWITCHES, at_point, compare, defined, nonempty
from verify.ledger.domain import SYMBOLS, Domain, DomainCell, conditions_of, domain_text, where_text
from verify.ledger.finding import Fact, Finding, certified, computed, conjunction, proved_by
from verify.ledger.shape import Shape
from verify.ledger.typesetting import (
    Point,
    Unsupported,
    latex,
    point_text,
    unfolded,
    value_at,
    value_text,
)
from verify.verdicts.certify import certify_scheme

Comparison = tuple[Term, str, Term]


def finding_of(fact: Fact) -> Finding:
    """What cannot be decided is undecided, and never a crash or a proof."""
    try:
        return fact.check()
    except Unsupported as reason:
        return Finding("undecided", evidence=f"Not decided: {reason}.")


def _chain_text(chain: Sequence[Term | str]) -> str:
    return "$" + " ".join(SYMBOLS[t] if isinstance(t, str) else latex(t) for t in chain) + "$"


def _inside(point: Point, domain: Domain, *, closed: bool = False) -> bool:
    values = {unfolded(v).name: fraction(expression(value)) for v, value in point.items()}
    conditions = conditions_of(domain)
    if missing := {v for c in conditions for v in c.polynomial.variables} - set(values):
        raise Unsupported(f"the point gives no value for {', '.join(sorted(missing))}")
    return all(
        c.polynomial.evaluate(values) >= 0 if closed else c.holds(values) for c in conditions
    )


class Holds(Fact):
    """A chain such as `Holds(a, "=", b, ">=", 0, on=domain)`: each link holds on the domain.

    Without a domain, a link is an identity of rational functions or a comparison of numbers.
    """

    def __init__(self, *chain: Term | str, on: Domain = ()) -> None:
        if len(chain) < 3 or len(chain) % 2 == 0 or not set(chain[1::2]) <= set(RELATIONS):
            raise ValueError("a chain is terms with =, <, <=, > or >= between them")
        self.chain, self.on = chain, on

    def check(self) -> Finding:
        terms = [expression(term) for term in self.chain[::2]]
        links = zip(terms, map(str, self.chain[1::2]), terms[1:], strict=False)
        return conjunction(compare(*link, self.on) for link in links)

    def __str__(self) -> str:
        return _chain_text(self.chain) + where_text(self.on)


@dataclass(frozen=True)
class Implies(Fact):
    """Where the inequalities `given` hold, so does `then`. They need not be affine.

    The proof is a multiplier for each of them in `using`, and one for `then` in `by`. Write each
    inequality as h ≥ 0 or h > 0. Then by > 0, using ≥ 0 and by·h_then ≥ Σ using·h_given are checked
    on the domain. A false implication is shown by its `counterexample`.
    """

    given: Sequence[Comparison]
    then: Comparison
    on: Domain
    using: Sequence[Term] = ()
    by: Term = 1
    counterexample: Point | None = None

    def check(self) -> Finding:
        if (point := self.counterexample) is not None:
            premises = [at_point(*premise, point).verdict == "proved" for premise in self.given]
            failure = at_point(*self.then, point)
            if all(premises) and _inside(point, self.on) and failure.verdict == "refuted":
                given = " and ".join(map(_chain_text, self.given))
                return computed(False, "evaluation", f"{failure.evidence} Yet there {given}.")
            raise Unsupported(f"{point_text(point)} is no counterexample")
        finding = conjunction(self._steps())
        if finding.verdict == "refuted":  # The multipliers are wrong; the implication may not be.
            raise Unsupported(f"the multipliers do not prove it. {finding.evidence.rstrip('.')}")
        return finding

    def _steps(self) -> Iterator[Finding]:
        def excess(left: Term, relation: str, right: Term) -> sympy.Expr:
            if relation not in RELATIONS or relation == "=":
                raise Unsupported("an implication is between inequalities")
            return (expression(left) - expression(right)) * (1 if ">" in relation else -1)

        pairs = list(zip(map(expression, self.using), self.given, strict=True))
        # A strict conclusion needs a strict premise with a positive multiplier, or some slack.
        strict = "=" not in self.then[1]
        yield compare(self.by, ">", 0, self.on)
        for side in (self.then[0], self.then[2]):
            yield from defined(side, nonempty(self.on))
        for multiplier, (_, relation, _) in pairs:
            if strict and "=" not in relation:
                positive = compare(multiplier, ">", 0, self.on)
                if positive.verdict == "proved":
                    strict = False
                    yield positive
                    continue
            yield compare(multiplier, ">=", 0, self.on)
        combined = sympy.Add(*(multiplier * excess(*premise) for multiplier, premise in pairs))
        relation = ">" if strict else ">="
        yield compare(expression(self.by) * excess(*self.then), relation, combined, self.on)

    def __str__(self) -> str:
        premises = " and ".join(map(_chain_text, self.given))
        return f"if {premises} then {_chain_text(self.then)},{where_text(self.on)}"


@dataclass(frozen=True)
class Minimum(Fact):
    """`value` is the infimum of `of` on the domain, reached at each of the points `at`.

    Where `of` is a polynomial, a point may lie in the domain's closure. The evidence then says so.
    """

    of: Term
    on: Domain
    value: Term
    at: Sequence[Point]

    def check(self) -> Finding:
        if unfolded(self.value).free_symbols:
            raise Unsupported(f"${latex(self.value)}$ is not a number")
        finding = conjunction([self._attained(), compare(self.of, ">=", self.value, self.on)])
        limits = [point_text(point) for point in self.at if not _inside(point, self.on)]
        if finding.verdict != "proved" or not limits:
            return finding
        evidence = f"The value is a limit at {' and at '.join(limits)}, just outside the domain."
        return replace(finding, evidence=evidence)

    def _attained(self) -> Finding:
        term = unfolded(self.of)
        smooth = not term.has(*SWITCHES) and bool(term.is_polynomial())
        return conjunction(
            at_point(self.of, "=", self.value, point)
            if _inside(point, self.on, closed=smooth)
            else computed(False, "evaluation", f"{point_text(point)} is outside the domain.")
            for point in self.at
        )

    @property
    def outcome(self) -> str:
        return f"${latex(self.value)}$, at {' and at '.join(map(point_text, self.at))}"

    def __str__(self) -> str:
        return f"the infimum of ${latex(self.of)}${where_text(self.on)} is {self.outcome}"


@dataclass(frozen=True)
class Covers(Fact):
    """Each point of the domain lies in one of the cases."""

    on: Domain
    cases: Sequence[Domain]

    def check(self) -> Finding:
        left: list[DomainCell] = [nonempty(self.on)]
        for case in map(conditions_of, self.cases):
            parts = (c.cut([*case[:k], h.negation]) for c in left for k, h in enumerate(case))
            left = [part for part in parts if part.closure is not None]
        for cell in left:
            point = next(cell.short_points(cell.centre))
            missed = {sympy.Symbol(name): value for name, value in point.items()}
            fault = domain_text(self.cases[0]) if len(self.cases) == 1 else "Each of the cases"
            evidence = f"{fault} fails at {point_text(missed)}, a point of the domain."
            return computed(False, "geometry", evidence)
        return proved_by("geometry")

    def __str__(self) -> str:
        listed = "; ".join(f"({k}) {domain_text(case)}" for k, case in enumerate(self.cases, 1))
        return f"the cases {listed} cover {domain_text(self.on)}"


@dataclass(frozen=True)
class Approximately(Fact):
    """`printed` is the number `of`, rounded or cut off at its last digit."""

    of: Term
    printed: str

    @staticmethod
    def bounds(printed: str) -> tuple[sympy.Expr, sympy.Expr]:
        """The numbers that may be so printed lie between these."""
        value, step = Fraction(printed), Fraction(10) ** int(Decimal(printed).as_tuple().exponent)
        below, above = (step / 2 if value > 0 else step), (step / 2 if value < 0 else step)
        return expression(value - below), expression(value + above)

    def check(self) -> Finding:
        if not (value := value_at(self.of, {})).is_Rational:
            raise Unsupported(f"${latex(value)}$ is not a rational number")
        low, high = self.bounds(self.printed)
        evidence = f"${latex(self.of)}$ is ${value_text(value)}$, not about {self.printed}."
        return computed(bool(low < value < high), "evaluation", evidence)

    def __str__(self) -> str:
        return f"${latex(self.of)}$ is about {self.printed}"


@dataclass(frozen=True)
class Same(Fact):
    """A printed list has the same entries as the derived one. Their `str` is prose."""

    what: str
    printed: Collection[Hashable]
    derived: Collection[Hashable]

    def check(self) -> Finding:
        faults = [
            f"Among {self.what}, {fault}: {', '.join(sorted(map(str, set(have) - set(want))))}."
            for fault, have, want in (
                ("derived but not printed", self.derived, self.printed),
                ("printed but not derived", self.printed, self.derived),
            )
            if set(have) - set(want)
        ]
        return computed(not faults, "evaluation", " ".join(faults))

    def __str__(self) -> str:
        return f"{self.what}: {', '.join(sorted(map(str, set(self.printed)))) or 'none'}"


@dataclass(frozen=True)
class HasFactor(Fact):
    """The scheme passes the whole analysis, triples and pairs, at `alpha`."""

    scheme: Scheme
    alpha: Term

    def check(self) -> Finding:
        result = certify_scheme(self.scheme, fraction(expression(self.alpha)))
        if result.certificate is not None:
            return certified(result.certificate)
        failure = f"The factor ${value_text(self.alpha)}$ fails for {result.witness}."
        evidence = failure if result.witness else " ".join(result.notes)
        return Finding(result.verdict, frozenset({"evaluation"}), evidence)

    def __str__(self) -> str:
        return (
            rf"$\mathit{{ALG}} \le {latex(self.alpha)} \cdot \mathit{{LP}}$ on every triangle and "
            f"pair of the {self.scheme.model.identity} model"
        )


class All(Fact):
    """Each of several facts. Neighbours with the same domain state it once, at their end."""

    def __init__(self, *facts: Fact) -> None:
        self.facts = facts

    def check(self) -> Finding:
        return conjunction(map(finding_of, self.facts))

    def __str__(self) -> str:
        def place(fact: Fact) -> str:
            return where_text(fact.on) if isinstance(fact, Holds | Shape) else ""

        return "; ".join(
            (" and " if where else "; ").join(str(fact).removesuffix(where) for fact in run) + where
            for where, run in groupby(self.facts, place)
        )


def all_of(facts: Sequence[Fact]) -> Fact:
    return facts[0] if len(facts) == 1 else All(*facts)


@dataclass(frozen=True)
class Fails(Fact):
    """The fact has a counterexample."""

    fact: Fact

    def check(self) -> Finding:
        finding = finding_of(self.fact)
        if finding.verdict == "refuted":
            return Finding("proved", finding.methods, finding.evidence)
        if finding.verdict == "undecided":
            return finding
        return Finding("refuted", evidence=f"It is true that {self.fact}.")

    def __str__(self) -> str:
        return f"it is false that {self.fact}"
