"""Where a fact is claimed: SymPy relations that are affine, and so cut out a polytope."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from math import ceil, floor
from typing import Any

import sympy

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.algebra.polytope import Polytope
from regions.symbolic.conversion import Term, expression, polynomial
from verify.ledger.typesetting import Unsupported, latex, unfolded

Domain = Sequence[Any]
"""Relations such as `x <= y` and `Eq(z, x + y)`, and domains, all of which hold."""

SYMBOLS = {">=": r"\ge", ">": ">", "<=": r"\le", "<": "<", "=": "=", "==": "="}


class Between(tuple[Any, ...]):
    """Two relations that are shown as one."""


def between(low: Term, term: Term, high: Term, ends: str = "[]") -> Domain:
    """low ≤ term ≤ high. A round bracket in `ends` makes that side strict."""
    low, term, high = map(expression, (low, term, high))
    left, right = ("<=" if end in "[]" else "<" for end in ends)
    return Between(
        (sympy.Rel(low, term, left, evaluate=False), sympy.Rel(term, high, right, evaluate=False))
    )


def unit(*terms: Term) -> Domain:
    return [between(0, term, 1) for term in terms]


def triangle(x: Term, y: Term, z: Term) -> Domain:
    """Lengths in [0, 1] that obey the triangle inequality."""
    x, y, z = map(expression, (x, y, z))
    return [unit(x, y, z), x <= y + z, y <= x + z, z <= x + y]


def relations(domain: Domain) -> Iterator[Any]:
    for part in domain:
        if isinstance(part, list | tuple):
            yield from relations(part)
        else:
            yield part


def domain_text(domain: Domain) -> str:
    def shown(part: Any) -> Iterator[str]:
        if isinstance(part, list | tuple) and not isinstance(part, Between):
            yield from (text for inner in part for text in shown(inner))
        elif isinstance(part, Between | sympy.Rel):
            links = part if isinstance(part, Between) else [part]
            tail = " ".join(f"{SYMBOLS[link.rel_op]} {latex(link.rhs)}" for link in links)
            yield f"${latex(links[0].lhs)} {tail}$"

    return ", ".join(dict.fromkeys(shown(domain)))


def where_text(domain: Domain) -> str:
    return f" for {text}" if (text := domain_text(domain)) else ""


def conditions_of(domain: Domain) -> tuple[Condition, ...]:
    conditions = []
    for relation in relations(domain):
        if isinstance(relation, sympy.logic.boolalg.BooleanAtom):
            conditions += [] if relation else [Condition(Polynomial.of(-1))]
            continue
        if not isinstance(relation, sympy.Rel) or relation.rel_op == "!=":
            raise Unsupported(f"{relation} is no equation or inequality")
        conditions += _conditions(relation)
    return tuple(dict.fromkeys(conditions))


@lru_cache(maxsize=4096)
def _conditions(relation: sympy.Rel) -> tuple[Condition, ...]:
    excess = affine(relation.lhs - relation.rhs)
    sides = {">": [excess], "<": [-excess], "=": [excess, -excess]}[relation.rel_op[0]]
    return tuple(Condition(side, relation.rel_op in ("<", ">")) for side in sides)


@lru_cache(maxsize=4096)
def affine(term: sympy.Expr) -> Polynomial:
    plain = unfolded(term)
    try:
        if (result := polynomial(plain)).degree <= 1:
            return result
    except ValueError:
        pass
    raise Unsupported(f"${latex(term)}$ is not affine")


@dataclass(frozen=True)
class DomainCell:
    """The points that meet the conditions. `box` holds them all."""

    box: dict[str, Interval]
    conditions: tuple[Condition, ...]

    @staticmethod
    def of(domain: Domain) -> DomainCell:
        return _cell(conditions_of(domain))

    def cut(self, conditions: Iterable[Condition]) -> DomainCell:
        """The part that meets the conditions, leaving out those that the box already implies."""
        added = [c for c in conditions if not self._throughout(c)]
        return DomainCell(self.box, tuple(dict.fromkeys((*self.conditions, *added))))

    def claim(self, nonnegative: Polynomial) -> Inequality:
        self.require_bounded(nonnegative.variables)
        return Inequality(nonnegative, self.box, self.conditions)

    def require_bounded(self, variables: Iterable[str]) -> None:
        if free := set(variables) - set(self.box):
            raise Unsupported(f"the domain does not bound {', '.join(sorted(free))}")

    @cached_property
    def closure(self) -> Polytope | None:
        """None if the cell is empty."""
        return _closure(tuple(self.box.items()), self.conditions)

    @property
    def centre(self) -> dict[str, Fraction]:
        assert self.closure is not None
        return dict(zip(self.box, self.closure.centre, strict=True))

    def short_points(self, near: Mapping[str, Fraction]) -> Iterator[dict[str, Fraction]]:
        """Points of the cell on ever finer grids around `near`, and at last `near` itself."""
        for scale in (10, 20, 100, 1000):
            ends = (sorted({floor(v * scale), ceil(v * scale)}) for v in near.values())
            for corner in product(*ends):
                point = {name: Fraction(k, scale) for name, k in zip(near, corner, strict=True)}
                inside = all(point[name] in interval for name, interval in self.box.items())
                if inside and all(condition.holds(point) for condition in self.conditions):
                    yield point
        yield dict(near)

    def _throughout(self, condition: Condition) -> bool:
        h = condition.polynomial
        self.require_bounded(h.variables)
        corner = {v: on.low if h.coefficient(v) > 0 else on.high for v, on in self.box.items()}
        return condition.holds(corner)


@lru_cache(maxsize=1024)
def _cell(conditions: tuple[Condition, ...]) -> DomainCell:
    """Many steps share a domain."""
    return DomainCell(_bounding_box(conditions), ()).cut(conditions)


@lru_cache(maxsize=4096)
def _closure(
    box: tuple[tuple[str, Interval], ...], conditions: tuple[Condition, ...]
) -> Polytope | None:
    return Inequality(Polynomial(), dict(box), conditions).region()


def _bounding_box(conditions: Sequence[Condition]) -> dict[str, Interval]:
    """Propagate bounds: a·v + rest ≥ 0 bounds v on one side once `rest` is bounded above."""
    names = sorted({name for c in conditions for name in c.polynomial.variables})
    # The key (v, 1) holds an upper bound on v, and (v, −1) an upper bound on −v.
    bound: dict[tuple[str, int], Fraction] = {}
    for _ in range(2 * len(names)):
        for h in (condition.polynomial for condition in conditions):
            slopes = {name: h.coefficient(name) for name in sorted(h.variables)}
            for name, slope in slopes.items():
                others = [(v, 1 if s > 0 else -1) for v, s in slopes.items() if v != name]
                if all(key in bound for key in others):
                    rest = h.coefficient() + sum(abs(slopes[v]) * bound[v, s] for v, s in others)
                    key, limit = (name, -1 if slope > 0 else 1), rest / abs(slope)
                    bound[key] = min(bound.get(key, limit), limit)
        if len(bound) == 2 * len(names):
            return {name: Interval(-bound[name, -1], bound[name, 1]) for name in names}
    if names:
        free = sorted({name for name in names for side in (1, -1) if (name, side) not in bound})
        raise Unsupported(f"the domain does not bound {', '.join(free)}")
    return {}
