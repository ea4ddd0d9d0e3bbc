"""Check a pivotproof certificate: `python checker.py CERTIFICATE.json [EFFORT]`.

Prints the theorem and exits 0, or a reason and exits 1. This file is all that has to be trusted.
It needs only the standard library, computes exactly, and follows docs/certificates.md.

`check` turns the statement into obligations, each that a polynomial is ≥ 0 on a polytope, and
`Replay` follows the proof's tree for each. Calls of `limit` and `spend` can only refuse a
certificate, so a reader who asks whether the checker is sound may skip them.
"""

import ast
import json
import os
import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache, partial, reduce
from itertools import chain, combinations_with_replacement, pairwise, permutations, product, starmap
from math import comb, gcd, lcm, prod
from operator import mul
from typing import Any, NamedTuple, TypeVar

LIMITS = {"bytes": 2**28, "digits": 1000, "characters": 20_000, "exponent": 1000, "degree": 40}
LIMITS |= {"terms": 50_000, "variables": 12, "signs": 12, "rays": 64, "pieces": 2000, "cases": 4096}
LIMITS |= {"constraints": 100, "coefficients": 10**5, "vertices": 500, "simplices": 5000}
LIMITS |= {"levels": 400, "features": 64, "work": 30_000_000, "work a byte": 5000}

PLUS = {"cost": "p + q - 2*p*q", "lp": "(1 - p*q)*x", "where": []}
MINUS = {"cost": "(1 - p)*(1 - q)", "lp": "(1 - p*q)*(1 - x)", "where": []}
NEUTRAL = {"cost": "1 - p*q", "lp": "(1 - p*q)*max(1/2, 1 - x, 1 - y, 1 - z)", "where": []}
MISSING = {"cost": "0", "lp": "0", "where": []}
SIGNED = {"plus": PLUS, "minus": MINUS}
NEVER = [["missing", "missing", "plus"], ["missing", "missing", "minus"]]
MODELS: dict[str, tuple[Any, Any, Any]] = {  # edges, weights, exclude
    "classical": (SIGNED, [["1", "1", "1"]], []),
    "pseudometric": (SIGNED, [["1", "1", "0"]], []),
    "chromatic": (SIGNED | {"neutral": NEUTRAL}, [["1", "1", "1"]], []),
    "k-partite": (SIGNED | {"missing": MISSING}, [["1", "1", "1"]], NEVER),
}

# The cluster LP. The theorem prints these very formulas, and says what their letters mean.
SEEDED = {"mu": "(1 - x)*inside + x*outside", "gamma": "inside - outside"}
OPPOSITE = {
    "c": "t - (1 - x_j)*(1 - x_k)",
    "J": "mu_j*mu_k + gamma_j*gamma_k*c",
    "R": "mu_j + mu_k - J",
}
BUDGET = {"plus": "2*x^2", "minus": "(1 - x)*(1 + 2*x)"}  # over 1 + x
TRIPLE_COST = {"plus": "R - J + 2*Phi*c + 2*Psi", "minus": "J + 2*Phi*c + 2*Psi"}
PAIR_COST = {"plus": "1 - mu + Phi*x*(1 - x) + Psi", "minus": "mu + Phi*x*(1 - x) + Psi"}
T_AT_LEAST = ["0", "1 - x1 - x2", "1 - x1 - x3", "1 - x2 - x3"]
T_AT_MOST = ["1 - x1", "1 - x2", "1 - x3"]

METRIC = [(0, 1, 1, -1), (0, -1, 1, 1), (0, 1, -1, 1)]  # the triangle inequalities
ORDER = [(0, -1, 1, 0), (0, 0, -1, 1)]  # x1 ≤ x2, and x2 ≤ x3

NUMBER, NAME = r"-?[0-9]+(?:/0*[1-9][0-9]*)?", r"[A-Za-z][A-Za-z0-9_]*"
INTERVAL = rf"([\[(])({NUMBER}), *({NUMBER})([\])])"
X = [f"x{i}" for i in range(LIMITS["variables"])]
P = [f"p({x})" for x in X]

Number = int | Fraction  # never divided with `/`, which could give a float
Monomial = tuple[str, ...]  # its unknowns, sorted
Poly = dict[Monomial, Number]  # 3·x0²·p(x1) is {("p(x1)", "x0", "x0"): 3}; no coefficient is 0
Affine = tuple[Number, ...]  # (c0, c1, ..., cn)
Constraint = tuple[Affine, bool]  # h, and whether it is strict
Maxima = dict[str, list[Affine]]  # the unknown that stands for a maximum, and its terms
Cut = tuple[Number, bool]  # (t, False) lies just before t, and (t, True) just after
Interval = tuple[Cut, Cut]  # the points between two cuts
Box = tuple[Interval, ...]
Point = tuple[int, ...]  # (w, w·x1, ..., w·xn) with w > 0
Exponents = tuple[int, ...]
Model = tuple[dict[str, Any], set[tuple[Number, ...]], set[tuple[str, ...]]]
Tick = Callable[[], object]
T = TypeVar("T")

UNIT: Interval = ((0, False), (1, True))
ONE: Poly = {(): 1}


# Refusals, and the budget of work


class Invalid(ValueError):
    """The certificate is not valid; the message says why."""


def require(holds: object, reason: str, *values: object) -> None:
    if not holds:
        shown = (ascii(v[:200]) if isinstance(v, str) else type(v).__name__ for v in values)
        raise Invalid(reason.format(*shown))


def limit(what: str, size: int) -> None:
    if size > LIMITS[what]:
        raise Invalid(f"over the limit of {LIMITS[what]} ({what})")


@dataclass
class Meter:
    """The work that is left. `tick` is called at each step, and may give up by raising."""

    left: int
    tick: Tick = int

    def pay(self, work: int) -> None:
        self.tick()
        self.left -= work
        if self.left < 0:
            allowed = f"{LIMITS['work']} and {LIMITS['work a byte']} a byte"
            raise Invalid(f"over the limit of {allowed} (work), which a greater effort multiplies")


METER = ContextVar("meter", default=Meter(10**30))  # noqa: B039 (outside `check`, all is free)
GCD = 16  # what a step with a greatest common divisor costs, as any step with fractions has


def spend(results: int, steps: int, bits: int = 0, other_bits: int = 0) -> None:
    """Pay in advance for some results, each of `steps` products of numbers of the given sizes.

    A unit of work is a product of short integers, or 64 bits of memory.
    """
    time = steps * (512 + bits) * (512 + other_bits) // 512**2
    memory = 4 + (bits + other_bits) // 64
    METER.get().pay(80 + results * (time + memory))


def size(values: Iterable[int]) -> int:
    return max(map(int.bit_length, values), default=0)


def height(values: Iterable[Number]) -> int:
    return size([abs(c.numerator) | c.denominator for c in values])


def metered(task: Callable[[], T], work: int, tick: Tick | None = None) -> tuple[T, int]:
    """The task's result and the work that it took, which is at most `work`."""
    outer = METER.set(meter := Meter(work, tick or METER.get().tick))
    try:
        return task(), work - meter.left
    finally:
        METER.reset(outer)


def remembered(function: Callable[..., T]) -> Callable[..., T]:
    """Cache a function, but charge every call in full: no verdict may depend on a cache."""

    @lru_cache(2**14)
    def priced(*arguments: Any) -> tuple[T, int]:
        return metered(lambda: function(*arguments), METER.get().left)

    def call(*arguments: Any) -> T:
        result, work = priced(*arguments)
        METER.get().pay(work)
        return result

    return call


def recalled(store: dict[Any, T], key: object, compute: Callable[[], T]) -> T:
    """A cache for the replay of one tree. It forgets, so that a large tree needs little memory."""
    if (value := store.get(key)) is None:
        if len(store) >= 1000:
            store.clear()
        value = store[key] = compute()
    return value


# Syntax


def parse(data: bytes) -> object:
    """Read JSON that has no repeated key, and no numbers but integers."""

    def once(pairs: list[tuple[str, object]]) -> object:
        require(len(dict(pairs)) == len(pairs), "an object repeats a key")
        return dict(pairs)

    def refuse(text: str) -> None:
        require(False, "{} is not an integer", text)

    limit("bytes", len(data))
    try:
        return json.loads(data, object_pairs_hook=once, parse_float=refuse, parse_constant=refuse)
    except (ValueError, RecursionError) as error:
        raise Invalid(f"malformed JSON: {error}") from None


def fields(value: Any, *keys: str) -> list[Any]:
    exact = isinstance(value, dict) and set(value) == set(keys)
    require(exact, "expected an object with exactly the keys " + ", ".join(keys))
    return [value[key] for key in keys]


def items(value: Any, what: str, length: int | None = None) -> list[Any]:
    require(isinstance(value, list), f"{what}: expected a list")
    require(length in (None, len(value)), f"{what}: expected a list of {length}")
    return list(value)


def index(value: Any, size: int) -> int:
    require(type(value) is int and 0 <= value < size, f"expected an integer in [0, {size})")
    return int(value)


def token(text: Any, pattern: str, what: str) -> Any:
    require(isinstance(text, str), f"expected {what} in a string, not {{}}", text)
    limit("characters", len(text))
    limit("digits", max(map(len, re.findall("[0-9]+", text)), default=0))
    require(match := re.fullmatch(pattern, text), f"{{}} is not {what}", text)
    return match


def number(text: Any) -> Number:
    above, _, below = token(text, NUMBER, "a number")[0].partition("/")
    return Fraction(int(above), int(below)) if below else int(above)


def interval(text: Any) -> Interval:
    left, a, b, right = token(text, INTERVAL, "an interval").groups()
    start, end = (number(a), left == "("), (number(b), right == "]")
    require(start < end, "the interval {} is empty", text)
    return start, end


# Polynomials


def integers(values: Sequence[Number]) -> list[int]:
    """The values times their least common denominator."""
    scale, above, below = 1, [c.numerator for c in values], [c.denominator for c in values]
    for denominator in sorted(set(below) - {1}):
        spend(1, GCD, scale.bit_length(), denominator.bit_length())
        scale = lcm(scale, denominator)
    if scale == 1:
        return above
    spend(len(values), 4, scale.bit_length(), size(above + below))
    return [a * (scale // b) for a, b in zip(above, below, strict=True)]


def add(f: Poly, g: Poly, scale: Number = 1) -> Poly:
    """f + scale·g."""
    bits = height([scale, *g.values(), *(f[m] for m in g if m in f)])
    spend(len(g) + len(f) // 64, 2 * GCD, bits, bits)
    total = dict(f)
    for monomial, c in g.items():
        term = c if scale == 1 else scale * c
        if coefficient := total.pop(monomial) + term if monomial in total else term:
            total[monomial] = coefficient
    return total


def degree(f: Poly) -> int:
    return max(map(len, f), default=0)


def times(f: Poly, g: Poly) -> Poly:
    limit("degree", d := degree(f) + degree(g))
    limit("terms", len(f) * len(g))
    (f_scale, *a), (g_scale, *b) = integers([1, *f.values()]), integers([1, *g.values()])
    scale, bits = f_scale * g_scale, size([f_scale, g_scale, *a, *b])
    spend(len(f) * len(g), 4 + d // 2, bits, bits)
    total: dict[Monomial, int] = {}
    for (m, a_m), (n, b_n) in product(zip(f, a, strict=True), zip(g, b, strict=True)):
        monomial = tuple(sorted(m + n))
        total[monomial] = total.get(monomial, 0) + a_m * b_n
    spend(len(total), GCD, 2 * bits, scale.bit_length())
    return {m: c if scale == 1 else Fraction(c, scale) for m, c in total.items() if c}


def bounded(f: Poly) -> Poly:
    limit("digits", height(f.values()) * 3 // 10)
    return f


def power(f: Poly, k: int) -> Poly:
    limit("exponent", k)
    limit("degree", k * degree(f))
    return reduce(lambda g, _: bounded(times(g, f)), range(k), ONE)


def substitute(f: Poly, values: dict[str, Poly]) -> Poly:
    """Write f as a sum of (a product of the unknowns in `values`)·(the rest), and put them in."""
    spend(len(f), GCD + degree(f))
    rests: dict[Monomial, Poly] = {}
    for monomial, c in f.items():
        replaced = tuple([v for v in monomial if v in values])
        rests.setdefault(replaced, {})[tuple([v for v in monomial if v not in values])] = c
    total = rests.pop((), {})
    for replaced, rest in rests.items():
        total = add(total, reduce(times, [values[v] for v in replaced], rest))
    return total


def by_powers(f: Poly, d: int) -> list[Number]:
    """The coefficients of 1, x0, ..., x0^d."""
    return [f.get((X[0],) * k, 0) for k in range(d + 1)]


def value_at(f: Poly, t: Number) -> Number:
    """f at x0 = t, by Horner's rule."""
    c = by_powers(f, degree(f))
    spend(len(c), 2 * GCD, bits := len(c) * height([t, *c]), bits)
    return reduce(lambda value, coefficient: value * t + coefficient, reversed(c))


def linear(h: Sequence[Number]) -> Poly:
    return {monomial: c for monomial, c in zip([(), *zip(X)], h, strict=False) if c}


def affine(f: Poly, n: int) -> Affine:
    monomials = [(), *zip(X[:n])]
    require(set(f) <= set(monomials), "a condition or a term of min or max is not affine")
    return tuple(f.get(monomial, 0) for monomial in monomials)


def difference(h: Affine, other: Affine) -> Affine:
    return affine(add(linear(h), linear(other), -1), len(h) - 1)


def negative(h: Affine) -> Affine:
    return tuple(-c for c in h)


def formula(text: Any, names: dict[str, Poly], n: int = 0, maxima: Maxima | None = None) -> Poly:
    """Expand a formula. Each maximum becomes an unknown, which is entered in `maxima`."""

    def expand(node: ast.expr, maxima: Maxima | None) -> Poly:
        match node:
            case ast.Constant(int(value)):
                return linear([value])
            case ast.Name(name) if name[1:] in names:
                return names[name[1:]]
            case ast.UnaryOp(ast.UAdd() | ast.USub() as op, operand):
                return add({}, expand(operand, maxima), 1 if isinstance(op, ast.UAdd) else -1)
            case ast.BinOp(left, op2, right):
                return bounded(operate(op2, expand(left, maxima), expand(right, maxima)))
            case ast.Call(ast.Name("_min" | "_max" as f), args, []) if args and maxima is not None:
                sign = 1 if f == "_max" else -1
                terms = sorted({affine(add({}, expand(a, None), sign), n) for a in args})
                unknown = "max" + str([list(map(str, term)) for term in terms])
                maxima[unknown] = terms
                return {(unknown,): sign}
        raise Invalid(f"{text[:200]!a} is not a formula in {', '.join(names)}")

    token(text, rf"(?:(?>{NAME})|[-+*/^(), 0-9])+", "a formula")
    # Python would also read x**2, 00, max(x,) and (max)(x).
    require(not re.search(r"\*\*|\b0[0-9]|, *\)|\) *\(", text), "{} is not a formula", text)
    # The underscore keeps Python from seeing a keyword, or a number such as 1e5 or 0x1.
    source = re.sub(NAME, r"_\g<0>", text).replace("^", "**").strip()
    try:
        return expand(ast.parse(source, mode="eval").body, maxima)
    except (SyntaxError, RecursionError, MemoryError):
        raise Invalid(f"{text[:200]!a} is not a formula, or nests too deep") from None


def operate(op: ast.operator, f: Poly, g: Poly) -> Poly:
    if isinstance(op, ast.Add | ast.Sub):
        return add(f, g, 1 if isinstance(op, ast.Add) else -1)
    if isinstance(op, ast.Mult):
        return times(f, g)
    c = g.get((), 0)
    if isinstance(op, ast.Div):
        require(degree(g) == 0 and c != 0, "a divisor is not a nonzero constant")
        return add({}, f, Fraction(1, c))
    natural = isinstance(op, ast.Pow) and degree(g) == 0 and c >= 0 and c.denominator == 1
    require(natural, "an operator is unknown, or an exponent is not a nonnegative integer")
    return power(f, int(c))


def condition(text: Any, names: dict[str, Poly]) -> tuple[Poly, bool]:
    left, relation = token(text, r"([^>]*)(>=?) *0", "a condition").groups()
    return formula(left, names), relation == ">"


def constraints(texts: Any, names: dict[str, Poly], n: int) -> list[Constraint]:
    limit("constraints", len(items(texts, "conditions")))
    return [(affine(h, n), strict) for h, strict in (condition(text, names) for text in texts)]


# Obligations


class Function:
    """Polynomial pieces that partition [0, 1]: piece i lies between cuts i and i + 1."""

    def __init__(self, pieces: Any) -> None:
        limit("pieces", len(items(pieces, "a function")))
        self.cuts: list[Cut] = [(0, False)]
        self.pieces: list[Poly] = []
        for on, text in (fields(piece, "on", "formula") for piece in pieces):
            start, end = interval(on)
            require(start == self.cuts[-1], "the pieces do not partition [0, 1] at {}", on)
            self.cuts.append(end)
            self.pieces.append(formula(text, {"x": {(X[0],): 1}}))
        require(self.cuts[-1] == (1, True), "the pieces do not partition [0, 1] at its end")

    def meets(self, on: Interval) -> range:
        return range(bisect_right(self.cuts, on[0]) - 1, bisect_left(self.cuts, on[1]))


class Obligation(NamedTuple):
    """g ≥ 0 on the points of the box that meet the constraints, and where each premise is ≥ 0.

    Each variable carries some functions, by the unknowns that stand for their values in g.
    `version` is the certificate's format, which says what rules the tree may use.
    """

    key: str
    box: Box
    functions: Sequence[dict[str, Function]]
    constraints: list[Constraint]
    g: Poly
    premises: Sequence[Poly] = ()
    version: int = 1


def ranges(name: str, f: Function) -> Iterator[Obligation]:
    """That the function is a chance."""
    yield Obligation(f"range {name} lower", (UNIT,), [{P[0]: f}], [], {(P[0],): 1})
    yield Obligation(f"range {name} upper", (UNIT,), [{P[0]: f}], [], {(): 1, (P[0],): -1})


def triangle(edges: Sequence[object]) -> list[Constraint]:
    """The triangle inequalities, and an order on the lengths of edges that are alike."""
    order = [ORDER[i] for i in (0, 1) if edges[i] == edges[i + 1]]
    return [(h, False) for h in METRIC + order]


def cases(whole: Obligation, maxima: Maxima) -> Iterator[tuple[Obligation, dict[str, Affine]]]:
    """Divide an obligation by the first greatest term of each maximum, and name those terms."""
    unknowns = sorted(maxima, key=maxima.__getitem__)
    limit("cases", prod(map(len, maxima.values())))
    for case in product(*(range(len(maxima[unknown])) for unknown in unknowns)):
        chosen, rows = {}, list(whole.constraints)
        for unknown, a in zip(unknowns, case, strict=True):
            terms = maxima[unknown]
            chosen[unknown] = terms[a]
            rows += [(difference(terms[a], t), b < a) for b, t in enumerate(terms) if b != a]
        key = whole.key + (" case " + ",".join(map(str, case)) if case else "")
        g = substitute(whole.g, {unknown: linear(term) for unknown, term in chosen.items()})
        yield whole._replace(key=key, constraints=rows, g=g), chosen


# The obligations of LP-Pivot


def edge(spec: Any, n: int, *order: int) -> tuple[Poly, Poly, list[Constraint], Maxima]:
    """Cost, lp, where and maxima, with (x, y, z) the variables in `order`; n = 1 for a pair."""
    cost, lp, where = fields(spec, "cost", "lp", "where")
    lengths: dict[str, Poly] = {v: {(X[i],): 1} for v, i in zip("xyz", order, strict=True)}
    names: dict[str, Poly] = {**lengths, "p": {}, "q": {(P[order[2]],): 1}}
    if n == 3:
        names["p"] = {(P[order[1]],): 1}
    maxima: Maxima = {}
    cost, lp = (formula(text, names, n, maxima) for text in (cost, lp))
    return cost, lp, constraints(where, lengths, n), maxima


def meaning(edges: Any, weights: Any, exclude: Any) -> Model:
    """What a well-formed model says, whichever way it is written."""
    require(isinstance(edges, dict) and edges, "edges: expected an object with a sign")
    limit("signs", len(edges))
    formulas = {}
    for sign, spec in edges.items():
        token(sign, NAME, "a name")
        both = edge(spec, 3, 0, 1, 2), edge(spec, 3, 0, 2, 1)
        formulas[sign], swapped = ((cost, lp, set(where)) for cost, lp, where, _ in both)
        require(formulas[sign] == swapped, "the edge {} is not symmetric in (y, p), (z, q)", sign)
    limit("rays", len(items(weights, "weights")))
    rays = {tuple(sorted(map(number, items(ray, "a ray", 3)))) for ray in weights}
    require(rays, "weights: there is no ray")
    require(all(ray[0] >= 0 and ray[2] > 0 for ray in rays), "a ray is negative or all 0")
    for pattern in items(exclude, "exclude"):
        for sign in items(pattern, "an excluded pattern", 3):
            require(isinstance(sign, str) and sign in edges, "exclude: {} is not a sign", sign)
    return formulas, rays, {tuple(sorted(pattern)) for pattern in exclude}


def read_model(model: Any) -> Model:
    name, *parts = fields(model, "name", "edges", "weights", "exclude")
    said = meaning(*parts)
    alike = (key for key, known in MODELS.items() if known[0].keys() == said[0].keys())
    true = next((key for key in alike if meaning(*MODELS[key]) == said), "custom")
    require(name == true, "the model is named {}, but its content makes it {}", name, true)
    return said


def read_factor(statement: Any) -> tuple[Number, Model, dict[str, Function]]:
    _, alpha, model, functions = fields(statement, "kind", "alpha", "model", "functions")
    said = read_model(model)
    pieces = zip(said[0], fields(functions, *said[0]), strict=True)
    return number(alpha), said, {sign: Function(f) for sign, f in pieces}


def factor_obligations(statement: Any) -> Iterator[Obligation]:
    alpha, (_, rays, excluded), functions = read_factor(statement)

    @cache
    def surplus(sign: str, n: int, i: int) -> tuple[Poly, list[Constraint], Maxima]:
        spec = statement["model"]["edges"][sign]
        cost, lp, where, maxima = edge(spec, n, i, (i + 1) % n, (i + 2) % n)
        return add(add({}, lp, alpha), cost, -1), where, maxima

    for sign, f in functions.items():
        yield from ranges(sign, f)
        g, where, maxima = surplus(sign, 1, 0)
        pair = Obligation(f"pair {sign}", (UNIT,), [{P[0]: f}], where, g)
        yield from (case for case, _ in cases(pair, maxima))
    for signs in sorted(set(combinations_with_replacement(sorted(functions), 3)) - excluded):
        weights = (w for ray in rays for w in permutations(ray))
        for pairs in sorted({tuple(sorted(zip(signs, w, strict=True))) for w in weights}):
            g, rows, maxima = {}, triangle(pairs), {}
            for i, (sign, weight) in enumerate(pairs):
                term, where, written = surplus(sign, 3, i)
                g, rows, maxima = add(g, term, weight), rows + where, maxima | written
            key = "triple " + " ".join(f"{sign}:{weight}" for sign, weight in pairs)
            carried = [{P[i]: functions[sign]} for i, sign in enumerate(signs)]
            triple = Obligation(key, (UNIT,) * 3, carried, rows, g)
            yield from (case for case, _ in cases(triple, maxima))


def lower_bound_obligation(statement: Any) -> Obligation:
    """-1 ≥ 0 wherever the unknown function values make α·LP - ALG ≥ 0 at each configuration."""
    _, alpha, model, listed = fields(statement, "kind", "alpha", "model", "configurations")
    edges, rays, excluded = read_model(model)
    limit("constraints", len(items(listed, "configurations")))
    gaps, unknowns = [], dict[tuple[str, Number], int]()
    for signs, *numbers in (fields(entry, "signs", "lengths", "weights") for entry in listed):
        n = len(items(signs, "signs"))
        lengths, weights = ([*map(number, items(row, "a configuration", n))] for row in numbers)
        require(all(isinstance(s, str) and s in edges for s in signs), "a sign is unknown")
        require(all(0 <= length <= 1 for length in lengths), "a length is outside [0, 1]")
        if weights != [1]:
            require(tuple(sorted(weights)) in rays, "the weights are no ray of the model")
            require(2 * max(lengths) <= sum(lengths), "the lengths are no triangle")
            require(tuple(sorted(signs)) not in excluded, "a sign pattern is excluded")
        values: dict[str, Poly] = {}
        for i, key in enumerate(zip(signs, lengths, strict=True)):
            limit("variables", unknowns.setdefault(key, len(unknowns)) + 1)
            values[X[i]], values[P[i]] = linear([lengths[i]]), {(X[unknowns[key]],): 1}
        g: Poly = {}
        for i, (sign, weight) in enumerate(zip(signs, weights, strict=True)):
            cost, lp, where, maxima = edge(model["edges"][sign], n, i, (i + 1) % n, (i + 2) % n)
            for h, strict in where:
                slack = substitute(linear(h), values).get((), 0)
                require(slack > 0 if strict else slack >= 0, "the model forbids these lengths")
            for unknown, terms in maxima.items():
                evaluated = (substitute(linear(term), values).get((), 0) for term in terms)
                values[unknown] = linear([max(evaluated)])
            g = add(g, add(add({}, lp, number(alpha)), cost, -1), weight)
        gaps.append(substitute(g, values))
    box = (UNIT,) * len(unknowns)
    return Obligation("lower-bound", box, [{}] * len(box), [], linear([-1]), gaps)


# The obligations of the cluster LP

LENGTHS: dict[str, Poly] = {f"x{i + 1}": {(X[i],): 1} for i in range(3)}


def is_cluster(statement: Any) -> bool:
    model = statement.get("model") if isinstance(statement, dict) else None
    return isinstance(model, dict) and "analysis" in model


def read_cluster(statement: Any) -> tuple[Number, set[Affine], dict[str, dict[str, Function]]]:
    """α; the conditions on (x1, x2, x3, t), in all orders of the lengths; each sign's functions."""
    _, text, model, written = fields(statement, "kind", "alpha", "model", "functions")
    require(0 <= (alpha := number(text)) < 2, "alpha is not in [0, 2)")
    name, analysis, where = fields(model, "name", "analysis", "where")
    require(analysis == "cluster-lp", "the analysis {} is unknown", analysis)
    conditions = set()
    for h, strict in constraints(where, LENGTHS | {"t": {(X[3],): 1}}, 4):
        require(not strict, "a condition of the cluster LP is strict")
        conditions |= {(h[0], *slopes, h[4]) for slopes in permutations(h[1:4])}
    true = "custom" if conditions else "cluster-lp"
    require(name == true, "the model is named {}, but its content makes it {}", name, true)
    functions = {}
    for sign, own in zip(SIGNED, fields(written, *SIGNED), strict=True):
        inside, outside, *vectors = fields(own, "inside", "outside", "variance", "frequency")
        functions[sign] = {"inside": Function(inside), "outside": Function(outside)}
        for letter, vector in zip(("phi", "psi"), vectors, strict=True):
            limit("features", len(items(vector, "features")))
            functions[sign] |= {f"{letter}{k}": Function(f) for k, f in enumerate(vector, 1)}
    return alpha, conditions, functions


def range_of_t(conditions: set[Affine]) -> tuple[list[Affine], list[Affine], list[Affine]]:
    """The lower bounds of t, its upper bounds, and the conditions without t; each sorted."""
    lower = {affine(formula(text, LENGTHS), 3) for text in T_AT_LEAST}
    upper = {affine(formula(text, LENGTHS), 3) for text in T_AT_MOST}
    for *h, slope in conditions:
        if slope:  # h + slope·t is 0 at t = -h/slope.
            root = affine(add({}, linear(h), Fraction(-1, slope)), 3)
            (lower if slope > 0 else upper).add(root)
    return sorted(lower), sorted(upper), sorted(h[:4] for h in conditions if not h[4])


def seeded_edge(functions: dict[str, Function], x: str) -> dict[str, Poly]:
    """The quantities of an edge of length x at the pivot, by their letters."""
    names: dict[str, Poly] = {name: {(f"{name}({x})",): 1} for name in functions}
    names["x"] = {(x,): 1}
    return names | {letter: formula(text, names) for letter, text in SEEDED.items()}


def inner_products(j: dict[str, Poly], k: dict[str, Poly]) -> dict[str, Poly]:
    """Phi = ⟨φj, φk⟩ and Psi = ⟨ψj, ψk⟩ for two edges. A missing entry is 0."""

    def inner(letter: str) -> Poly:
        terms = (times(j[name], k[name]) for name in j if name.startswith(letter) and name in k)
        return reduce(add, terms, {})

    return {"Phi": inner("phi"), "Psi": inner("psi")}


def cluster_obligations(statement: Any) -> Iterator[Obligation]:
    alpha, conditions, functions = read_cluster(statement)
    lower, upper, without_t = range_of_t(conditions)

    def surplus(sign: str, cost: dict[str, str], names: dict[str, Poly]) -> Poly:
        """(1 + x)·(α·b·R - (2 - α)·C)."""
        budget = formula(f"({BUDGET[sign]})*R", names)
        return add(add({}, budget, alpha), formula(f"(1 + x)*({cost[sign]})", names), alpha - 2)

    def carried(g: Poly, *signs: str) -> list[dict[str, Function]]:
        held = set(chain(*g))
        return [
            {f"{name}({x})": f for name, f in functions[sign].items() if f"{name}({x})" in held}
            for x, sign in zip(X, signs, strict=False)
        ]

    for sign, own in functions.items():
        yield from ranges(f"{sign} inside", own["inside"])
        yield from ranges(f"{sign} outside", own["outside"])
        names = seeded_edge(own, X[0])  # An edge at the pivot is always settled: R = 1.
        g = surplus(sign, PAIR_COST, names | inner_products(names, names) | {"R": ONE})
        yield Obligation(f"pair {sign}", (UNIT,), carried(g, sign), [], g)
    for signs in combinations_with_replacement(sorted(functions), 3):
        edges = [seeded_edge(functions[sign], X[i]) for i, sign in enumerate(signs)]
        g = {}
        for i, j, k in (0, 1, 2), (1, 2, 0), (2, 0, 1):
            names = {"x": edges[i]["x"], "t": {("t",): 1}, **inner_products(edges[j], edges[k])}
            names |= {f"{letter}_j": f for letter, f in edges[j].items()}
            names |= {f"{letter}_k": f for letter, f in edges[k].items()}
            for letter, text in OPPOSITE.items():
                names[letter] = formula(text, names)
            cleared = formula("(1 + x_j)*(1 + x_k)", names)
            g = add(g, times(cleared, surplus(signs[i], TRIPLE_COST, names)))
        # g is affine in t, so the ends of t's range suffice. With s = 1 at the least and s = -1 at
        # the greatest, s·t is the maximum of s times the bounds on that side.
        rows = triangle(signs) + [(h, False) for h in without_t]
        for end, s, terms, beyond in (
            ("least", 1, lower, upper),
            ("greatest", -1, sorted(map(negative, upper)), [*map(negative, lower)]),
        ):
            at_end = substitute(g, {"t": {("max",): s}})
            triple = Obligation(f"triple {' '.join(signs)} {end}", (UNIT,) * 3, [], rows, at_end)
            for case, chosen in cases(triple, {"max": terms}):
                in_range = [(difference(bound, chosen["max"]), False) for bound in beyond]
                yield case._replace(
                    functions=carried(case.g, *signs), constraints=case.constraints + in_range
                )


# The obligations of an inequality


def read_region(variables: Any, texts: Any) -> tuple[dict[str, Poly], Box, list[Constraint]]:
    limit("variables", len(items(variables, "variables")))
    declared = [fields(variable, "name", "on") for variable in variables]
    names: dict[str, Poly] = {
        token(name, NAME, "a name")[0]: {(X[i],): 1} for i, (name, _) in enumerate(declared)
    }
    require(len(names) == len(declared) > 0, "the variables are not distinct, or there are none")
    box = tuple(interval(on) for _, on in declared)
    require(all(end[1] and not start[1] for start, end in box), "an interval is not closed")
    return names, box, constraints(texts, names, len(box))


def margin(written: Any, rows: list[Constraint]) -> Poly:
    """ε·Π h^k over the strict constraints h, which is positive on the region."""
    epsilon, powers = fields(written, "epsilon", "powers")
    require(number(epsilon) > 0, "the margin's epsilon is not positive")
    f = linear([number(epsilon)])
    for (h, positive), k in zip(rows, items(powers, "powers", len(rows)), strict=True):
        f = times(f, power(linear(h), index(k, LIMITS["degree"] + 1)))
        require(positive or k == 0, "the margin has a power of a constraint that is not strict")
    return f


def inequality_obligations(statement: Any, version: int, trees: dict[Any, Any]) -> list[Obligation]:
    """One for each claim. A strict claim takes its margin out of `trees`."""
    if version == 1:
        _, variables, texts, claim = fields(statement, "kind", "variables", "constraints", "claim")
        keyed = [(claim, "inequality", "margin")]
    else:
        _, variables, texts, each = fields(statement, "kind", "variables", "constraints", "claims")
        require(items(each, "claims"), "there is no claim")
        limit("constraints", len(each))
        keyed = [(claim, f"claim {k}", f"margin {k}") for k, claim in enumerate(each)]
    names, box, rows = read_region(variables, texts)
    obligations = []
    for claim, key, margin_key in keyed:
        g, strict = condition(claim, names)
        if strict:
            require(margin_key in trees, "a strict claim needs a margin")
            g = add(g, margin(trees.pop(margin_key), rows), -1)
        obligations.append(Obligation(key, box, [{}] * len(box), rows, g))
    return obligations


# The region's vertices, and its triangulation

Vertices = dict[Point, frozenset[int]]  # each vertex, with the walls that it lies on


def reduced(vector: Sequence[int]) -> tuple[int, ...]:
    divisor = gcd(*vector)
    return tuple([c // divisor for c in vector])


def vertices(box: Box, rows: Sequence[Constraint]) -> Vertices:
    """The vertices of the region's closure; none if the region is empty.

    The walls are numbered: first the two ends of each interval, and then the constraints.
    """
    limit("constraints", len(rows))
    found = corners(box)
    for wall, (h, _) in enumerate(rows, 2 * len(box)):
        found = clipped(found, integers(h), wall)
        limit("vertices", len(found))
    # The mean of the vertices is on no wall but those that hold them all. So it is in the region,
    # unless one of those is strict; and then no point is.
    open_ends = [is_open for (_, after), (_, closed) in box for is_open in (after, not closed)]
    for wall, strict in enumerate(open_ends + [strict for _, strict in rows]):
        if strict and all(wall in walls for walls in found.values()):
            return {}
    return found


def corners(box: Box) -> Vertices:
    w, *ends = integers([1, *(t for on in box for t, _ in on)])
    spend(2 ** len(box), GCD * len(box), bits := size([w, *ends]), bits)
    sides = []  # For each variable: its ends, and the walls that each lies on.
    for i in range(len(box)):
        a, b = ends[2 * i], ends[2 * i + 1]
        sides.append([(a, [2 * i]), (b, [2 * i + 1])] if a < b else [(a, [2 * i, 2 * i + 1])])
    return {
        reduced([w, *(end for end, _ in corner)]): frozenset(chain(*(walls for _, walls in corner)))
        for corner in product(*sides)
    }


def clipped(found: Vertices, h: list[int], wall: int) -> Vertices:
    """The part of a polytope where h ≥ 0. New vertices arise where edges cross the wall h = 0."""
    spend(len(found), 4 * len(h), bits := size(chain(h, *found)), bits)
    value = {v: sum(map(mul, h, v)) for v in found}
    if min(value.values(), default=1) > 0:
        return found
    above, below = [v for v in found if value[v] > 0], [v for v in found if value[v] < 0]
    kept = {v: found[v] for v in above} | {v: found[v] | {wall} for v in found if value[v] == 0}
    spend(len(above) * len(below), wall // 4)
    for u, v in product(above, below):
        # u and v span an edge when no third vertex lies on all the walls that they share.
        # In n variables, that takes n - 1 walls at least.
        shared = found[u] & found[v]
        if len(shared) >= len(h) - 2:
            spend(1, len(found) * (1 + len(shared) // 4))
            if sum(map(shared.issubset, found.values())) == 2:
                spend(len(h), GCD, 3 * bits, 3 * bits)
                crossing = [value[u] * b - value[v] * a for a, b in zip(u, v, strict=True)]
                kept[reduced(crossing)] = shared | {wall}
    return kept


def triangulation(found: Vertices) -> list[list[Point]]:
    """Join each face's least vertex to the simplices of the facets that do not hold it."""
    scale, *_ = integers([1, *(Fraction(1, v[0]) for v in found)])
    spend(sum(map(len, found)), 4, scale.bit_length(), size(chain(*found)))
    points = sorted(found, key=lambda v: [c * (scale // v[0]) for c in v])
    walls = set(chain(*found.values()))
    planes = {frozenset(i for i, v in enumerate(points) if wall in found[v]) for wall in walls}

    @cache
    def pull(face: frozenset[int]) -> list[list[int]]:
        if len(face) == 1:
            return [[*face]]
        spend(len(planes), len(planes) + len(face))
        apex, proper = min(face), {face & plane for plane in planes} - {face}
        facets = [f for f in proper if apex not in f and not any(f < other for other in proper)]
        limit("simplices", count := sum(len(pull(facet)) for facet in facets))
        spend(count, GCD)
        return [[apex, *simplex] for facet in facets for simplex in pull(facet)]

    return [[points[i] for i in s] for s in sorted(pull(frozenset(range(len(points)))))]


# Coefficients on a box
#
# On [a, b] write x = a·λ + b·μ, with λ, μ ≥ 0 and λ + μ = 1. A polynomial of degree at most d is
# then a form of degree d in λ and μ. Its coefficients are those in the Bernstein basis times
# binomials, which change no sign.
#
# A term of g has a factor x^m·f1^r1·f2^r2··· for each variable x, where f1, f2, ... are the
# functions that x carries. We write the factor as (m, r1, r2, ...).

Table = dict[Exponents, list[int]]  # the coefficients of each factor of one variable, in some basis
Tensor = dict[tuple[Exponents, ...], list[int]]  # see `converted`


def bernstein(c: Sequence[int], w: int, a: int, b: int) -> list[int]:
    """w^d·Σ c[k]·x^k on [a/w, b/w], as a form of degree d = len(c) - 1, by Horner's rule."""
    bits = size([w, a, b])
    spend(len(c), 4 * len(c), size(c) + len(c) * bits, bits)
    spend(len(c), len(c), size(c), len(c) * bits)
    form = [c[-1]]
    for k, coefficient in enumerate(reversed(c[:-1]), 1):
        # Multiply by a·λ + b·μ, and add the next coefficient times (w·λ + w·μ)^k.
        term = coefficient * w**k
        neighbours = enumerate(pairwise([0, *form, 0]))
        form = [b * before + a * at + comb(k, i) * term for i, (before, at) in neighbours]
    return form


def bounds(f: Poly, a: Number, b: Number) -> tuple[Number, Number]:
    """The least and the greatest Bernstein coefficient of f on [a, b]."""
    d = max(1, degree(f))
    (scale, *c), (w, *ends) = integers([1, *by_powers(f, d)]), integers([1, a, b])
    form = bernstein(c, w, *ends)
    spend(d + 1, 4 * GCD, size(form), size([scale]) + d * size([w]))
    values = [Fraction(c, scale * w**d * comb(d, i)) for i, c in enumerate(form)]
    return min(values), max(values)


@remembered
def band(f: Function, on: Interval) -> list[Poly]:
    """The piece that holds the interval; or, if it meets several, a line below f and one above."""
    met, (a, _), (b, _) = f.meets(on), *on
    if len(met) == 1:
        return [f.pieces[met[0]]]
    rise = value_at(f.pieces[met[-1]], b) - value_at(f.pieces[met[0]], a)
    slope = Fraction(rise, b - a)
    offsets: list[Number] = []
    for i in met:
        rest = add(f.pieces[i], linear([0, slope]), -1)
        offsets += bounds(rest, max(a, f.cuts[i][0]), min(b, f.cuts[i + 1][0]))
    spend(len(offsets), GCD, bits := height(offsets), bits)
    return [linear([min(offsets), slope]), linear([max(offsets), slope])]


def form_times(first: list[Poly], second: list[Poly]) -> list[Poly]:
    """The product of two forms in λ and μ, whose coefficients are polynomials."""
    total: list[Poly] = [{} for _ in range(len(first) + len(second) - 1)]
    for (i, f), (j, g) in product(enumerate(first), enumerate(second)):
        total[i + j] = add(total[i + j], times(f, g))
    return total


def in_bands(factor: Exponents, bands: list[list[Poly]], tops: list[int]) -> list[Poly]:
    """A factor with a piece or a band put for each function, as polynomials in x.

    Within a band f = below·λ + above·μ, with a λ and a μ of its own. There is a polynomial for each
    monomial in all of these. Each f^r becomes f^r·(λ + μ)^(top - r), which has the degree `top`.
    """
    parts: list[Poly] = [{(X[0],) * factor[0]: 1}]
    for f, r, top in zip(bands, factor[1:], tops, strict=True):
        forms = [f] * r + ([[ONE, ONE]] * (top - r) if len(f) == 2 else [])
        parts = [c for part in parts for c in reduce(form_times, forms, [part])]
    return parts


@remembered
def in_powers(
    functions: tuple[Function, ...], factors: tuple[Exponents, ...], on: Interval
) -> list[Table]:
    """The factors in powers of x, all times one integer: a table for each part of `in_bands`."""
    tops = [max(factor[k + 1] for factor in factors) for k in range(len(functions))]
    bands = [band(f, on) if top else [ONE] for f, top in zip(functions, tops, strict=True)]
    degrees = [1, *(degree(b[0]) if len(b) == 1 else 1 for b in bands)]
    limit("degree", d := max(sum(map(mul, factor, degrees)) for factor in factors))
    count = prod(top + 1 for b, top in zip(bands, tops, strict=True) if len(b) == 2)
    limit("coefficients", count * (d + 1) * len(factors))
    expanded = {factor: in_bands(factor, bands, tops) for factor in factors}
    values = [c for parts in expanded.values() for part in parts for c in part.values()]
    scale, *whole = integers([1, *values])
    spend(count * (d + 1) * len(factors), 4 + d // 4)
    spend(len(values), GCD, size(whole), size([scale]))
    return [
        {factor: [int(scale * c) for c in by_powers(expanded[factor][k], d)] for factor in factors}
        for k in range(count)
    ]


def cell(functions: Sequence[Function], on: Interval) -> Interval | None:
    """The greatest interval around `on` within one piece of every function, if there is one."""
    start, end = UNIT
    for f in functions:
        if len(met := f.meets(on)) > 1:
            return None
        start, end = max(start, f.cuts[met[0]]), min(end, f.cuts[met[0] + 1])
    return start, end


@remembered
def controls(
    functions: tuple[Function, ...], factors: tuple[Exponents, ...], on: Interval
) -> Table:
    """The factors' coefficients on the interval, in the Bernstein basis of x and of each band."""
    tables = in_powers(functions, factors, cell(functions, on) or on)
    ends = integers([1, on[0][0], on[1][0]])
    return {f: [c for table in tables for c in bernstein(table[f], *ends)] for f in factors}


def converted(tensor: Tensor, table: Table) -> Tensor:
    """Change the basis of one more variable.

    A tensor is a polynomial whose first variables are in a new basis. It maps the factors of the
    other variables to what they multiply: a list of coefficients in the product of the new bases.
    """
    terms: dict[tuple[Exponents, ...], list[tuple[list[int], list[int]]]] = {}
    for factors, done in tensor.items():
        terms.setdefault(factors[1:], []).append((done, table[factors[0]]))
    done, new = next(iter(tensor.values())), next(iter(table.values()))
    bits = size(chain(*tensor.values())), size(chain(*table.values()))
    spend(len(terms) * len(done) * len(new), 1 + len(tensor) // len(terms), *bits)
    spend(len(tensor), 4)
    result = {}
    for rest, pairs in terms.items():
        # Σ done ⊗ new over the pairs, which is a product of matrices.
        left, right = (list(zip(*side, strict=True)) for side in zip(*pairs, strict=True))
        result[rest] = [sum(map(mul, row, column)) for row in left for column in right]
    return result


# Coefficients on a simplex


@lru_cache(32)
def exponents(count: int, d: int) -> list[Exponents]:
    """The monomials of degree d in `count` unknowns."""
    monomials = combinations_with_replacement(range(count), d)
    return [tuple(map(monomial.count, range(count))) for monomial in monomials]


@lru_cache(32)
def lines(count: int, d: int, i: int, j: int) -> list[list[int]]:
    """The places of the monomials that differ only in λi and λj, by falling power of λi."""
    found: dict[Exponents, list[int]] = {}
    for place, e in sorted(enumerate(exponents(count, d)), key=lambda entry: -entry[1][i]):
        others = tuple([power for k, power in enumerate(e) if k not in (i, j)])
        found.setdefault(others, []).append(place)
    return [line for line in found.values() if len(line) > 1]


class Form(NamedTuple):
    """G(λ0·v0 + λ1·v1 + ...) for some vectors v, where G(w, w·x) = w^d·g(x).

    Where v is a positive multiple of a vertex, for each vertex of a simplex, the coefficients are
    positive multiples of the Bernstein coefficients of g.
    """

    d: int
    coefficients: list[int]  # in the order of `exponents`
    weights: list[int]  # the coordinate w of each v


def exchanged(form: Form, j: int, a: Sequence[int]) -> Form:
    """The form with Σ a[i]·v[i] for v[j]: put a[j]·λj for λj, then λi + a[i]·λj for each λi."""
    d, c, weights = form
    others = [i for i in range(len(a)) if i != j and a[i]]
    steps = (1 + len(others)) * (2 + d // len(a)) // 2
    spend(len(c), steps, size(c) + d * size(a), 2 * size(a))
    powers = [a[j] ** k for k in range(d + 1)]
    c = [old * powers[e[j]] for old, e in zip(c, exponents(len(a), d), strict=True)]
    for i in others:
        shift = a[i]
        for line in lines(len(a), d, i, j):
            # A line is a polynomial in λi/λj. Shift its argument, by repeated synthetic division.
            for length in range(len(line), 1, -1):
                carry = c[line[0]]
                for place in line[1:length]:
                    c[place] = carry = c[place] + shift * carry
    return Form(d, c, [*weights[:j], sum(map(mul, a, weights)), *weights[j + 1 :]])


def on_simplex(form: Form, simplex: Sequence[Point]) -> tuple[Form, list[int]]:
    """Exchange the unit vectors for the vertices, one by one; and say where each vertex went."""
    places: list[int] = []
    waiting = list(simplex)  # up to positive multiples, in coordinates of the present vectors
    while waiting:
        a, *waiting = waiting
        # The vertices are independent, so this one needs a unit vector that is still there.
        j = next(j for j in range(len(a)) if a[j] and j not in places)
        form, sign = exchanged(form, j, a), 1 if a[j] > 0 else -1
        places.append(j)
        spend(len(waiting) * len(a), GCD, bits := 2 * size(chain(a, *waiting)), bits)
        # u = Σ u[i]·v[i] makes a[j]·u = u[j]·(the new v[j]) + Σ (a[j]·u[i] - a[i]·u[j])·v[i].
        waiting = [
            reduced([sign * (u[j] if i == j else a[j] * u[i] - a[i] * u[j]) for i in range(len(a))])
            for u in waiting
        ]
    for j in set(range(len(form.weights))) - set(places):  # A flat simplex has fewer vertices.
        form = exchanged(form, j, [0] * len(form.weights))
    return form, places


# Trees


def squares(g: Poly, n: int, terms: Any, rest: Any) -> Iterator[tuple[Poly, Any]]:
    """g ≥ 0 wherever each w and g - Σ w·s² are. Yield those polynomials, each with its tree."""
    names: dict[str, Poly] = {f"v{i}": {(X[i],): 1} for i in range(n)}
    for weight, root, tree in (items(term, "a square", 3) for term in items(terms, "squares")):
        w, s = formula(weight, names), formula(root, names)
        g = add(g, times(w, times(s, s)), -1)
        yield w, tree
    yield g, rest


class Replay:
    """The rules for trees, on one obligation."""

    def __init__(self, obligation: Obligation) -> None:
        _, box, carried, rows, g, premises, _ = self.obligation = obligation
        self.rows, self.nonnegative = rows, [*(linear(h) for h, _ in rows), *premises]
        self.functions = [tuple(functions.values()) for functions in carried]
        self.unknowns = [(X[i], *carried[i]) for i in range(len(box))]
        monomials = {(), *zip(X[: len(box)]), *g, *chain(*premises)}
        stray = set(chain(*monomials)) - set(chain(*self.unknowns))
        require(not stray, "the unknown {} was never substituted", *sorted(stray)[:1])
        spend(len(monomials), 4 * sum(map(len, self.unknowns)) + len(rows))
        self.factors_of = {
            m: tuple([tuple(map(m.count, own)) for own in self.unknowns]) for m in monomials
        }
        self.factors = [
            tuple(sorted(set(own))) for own in zip(*self.factors_of.values(), strict=True)
        ]
        self.scale, self.g = self.tensor(g)
        self.tables: dict[tuple[int, Interval], Table] = {}
        self.stages: dict[Box, Tensor] = {}
        self.forms: dict[tuple[Interval | None, ...], Form] = {}

    def tensor(self, f: Poly) -> tuple[int, Tensor]:
        """A positive integer, and f times it."""
        scale, *values = integers([1, *(f := f or {(): 0}).values()])
        return scale, {self.factors_of[m]: [c] for m, c in zip(f, values, strict=True)}

    def tree(self, node: Any, box: Box, level: int = 0) -> None:
        limit("levels", level)
        match [node] if node == "box" else node:
            case list(["split", i, "<" | "<=" as relation, t, first, rest]):
                (start, end), cut = box[index(i, len(box))], (number(t), relation == "<=")
                require(start < cut < end, "a part of the split at {} is empty", t)
                self.tree(first, (*box[:i], (start, cut), *box[i + 1 :]), level + 1)
                self.tree(rest, (*box[:i], (cut, end), *box[i + 1 :]), level + 1)
            case list(["box", *multipliers]):
                self.box_leaf(box, multipliers)
            case list(["simplices", *refinements]):
                self.simplices_leaf(box, refinements)
            case list(["squares", terms, rest]):
                require(self.obligation.version >= 3, "squares need format 3")
                for g, tree in squares(self.obligation.g, len(box), terms, rest):
                    spend(len(g) + len(self.rows), 4 * len(box), 1024 * len(box))
                    Replay(self.obligation._replace(g=g)).tree(tree, box, level + 1)
            case "empty":
                require(not vertices(box, self.rows), "a region called empty is not empty")
            case _:
                raise Invalid("expected a tree: split, empty, box, simplices or squares")

    def table(self, i: int, on: Interval) -> Table:
        own = self.functions[i], self.factors[i]
        return recalled(self.tables, (i, on), lambda: controls(*own, on))

    def stage(self, sides: Box) -> Tensor:
        """g, with its first variables in the Bernstein bases of `sides`. Many boxes share these."""

        def compute() -> Tensor:
            return converted(self.stage(sides[:-1]), self.table(len(sides) - 1, sides[-1]))

        return recalled(self.stages, sides, compute) if sides else self.g

    def box_leaf(self, box: Box, multipliers: list[Any]) -> None:
        """No coefficient of g on the box is below that of Σ λ·h, which is ≥ 0 on the region."""
        tables = [self.table(i, on) for i, on in enumerate(box)]
        limit("coefficients", prod(len(next(iter(table.values()))) for table in tables))
        of_g = reduce(converted, tables[-1:], self.stage(box[:-1]))[()]
        taken: Poly = {}
        for j, text in (items(entry, "a multiplier", 2) for entry in multipliers):
            require((multiplier := number(text)) >= 0, "the multiplier {} is negative", text)
            taken = add(taken, self.nonnegative[index(j, len(self.nonnegative))], multiplier)
        if taken:
            scale, tensor = self.tensor(taken)
            of_taken = reduce(converted, tables, tensor)[()]
            spend(len(of_g), 2, size(of_g + of_taken), size([scale, self.scale]))
            of_g = [scale * c - self.scale * t for c, t in zip(of_g, of_taken, strict=True)]
        require(min(of_g) >= 0, "a coefficient on a box is negative")

    def on_cell(self, cells: tuple[Interval | None, ...]) -> Form:
        """g with the pieces of one cell put in, made homogeneous."""
        tables = [
            in_powers(*own)[0] for own in zip(self.functions, self.factors, cells, strict=True)
        ]
        values = reduce(converted, tables, self.g)[()]
        powers = product(*(range(len(next(iter(table.values())))) for table in tables))
        g = {e: c for e, c in zip(powers, values, strict=True) if c}
        limit("degree", d := max(map(sum, g), default=0))
        limit("coefficients", count := comb(d + len(cells), d))
        spend(count, GCD + d, 64 * len(cells))
        coefficients = [g.get(e[1:], 0) for e in exponents(len(cells) + 1, d)]
        return Form(d, coefficients, [1] + [0] * len(cells))

    def simplices_leaf(self, box: Box, refinements: list[Any]) -> None:
        cells = tuple(map(cell, self.functions, box))
        require(all(cells), "an interval of a simplices leaf meets several pieces")
        require(found := vertices(box, self.rows), "the region of a simplices leaf is empty")
        simplices = triangulation(found)
        require(len(simplices) == len(refinements), "there is not one refinement for each simplex")
        form = recalled(self.forms, cells, lambda: self.on_cell(cells))
        for simplex, node in zip(simplices, refinements, strict=True):
            self.refinement(node, *on_simplex(form, simplex))

    def refinement(self, node: Any, form: Form, places: list[int], level: int = 0) -> None:
        limit("levels", level)
        if node == "bernstein":
            return require(min(form.coefficients) >= 0, "a coefficient on a simplex is negative")
        *edge, text, first, second = items(node, 'a refinement other than "bernstein"', 5)
        (i, j), t = (places[index(k, len(places))] for k in edge), number(text)
        require(i != j and 0 < t < 1, "a refinement makes a degenerate simplex")
        # The vertices are v/w, so (1 - t)·v[i]/w[i] + t·v[j]/w[j] is the new one.
        a, w = [0] * len(form.weights), form.weights
        spend(2, GCD, bits := size([*w, t.denominator]), bits)
        a[i], a[j] = reduced([(t.denominator - t.numerator) * w[j], t.numerator * w[i]])
        self.refinement(first, exchanged(form, j, a), places, level + 1)
        self.refinement(second, exchanged(form, i, a), places, level + 1)


# Theorems

CAVEAT = [
    "Only these inequalities are proved. That they give an approximation factor",
    "is for the model's author to argue.",
]


def vacuity(what: str, box: Box, rows: list[Constraint]) -> Iterator[str]:
    """A warning if no point of the box meets the conditions, or if it is too costly to tell."""
    try:
        if not vertices(box, rows):
            yield f"No point meets the conditions of {what}, so nothing is claimed there."
    except Invalid:
        yield f"Whether any point meets the conditions of {what} was not decided."


def analysis(model: Any) -> Iterator[str]:
    edges, excluded = model["edges"], [sorted(pattern) for pattern in model["exclude"]]
    yield "An edge of length x, whose neighbours have lengths y, z and round to p, q, has:"
    for sign, spec in edges.items():
        where = "".join(f", where {text}" for text in spec["where"])
        yield f"  {sign}: cost = {spec['cost']}, lp = {spec['lp']}{where}"
    for title, key in ("Weights", "weights"), ("Excluded sign patterns", "exclude"):
        listed = ", ".join(f"({', '.join(entry)})" for entry in model[key])
        yield f"{title}, in any order: {listed or 'none'}"
    yield "Triples: the weighted sum of alpha*lp - cost over the three edges is >= 0, for all"
    yield "  allowed signs, weights and lengths in [0, 1] that obey the triangle inequality."
    yield "Pairs: alpha*lp - cost >= 0 for each sign and allowed x, at y = z = x, p = 0, q = f(x)."
    yield "Allowed are the listed weights, the sign patterns that are not excluded, and the"
    yield '  lengths in [0, 1] at which each edge meets its conditions ("where"), if it has any.'

    @cache
    def conditions(sign: str, n: int, i: int) -> list[Constraint]:
        return edge(edges[sign], n, i, (i + 1) % n, (i + 2) % n)[2] if edges[sign]["where"] else []

    for sign in edges:
        if rows := conditions(sign, 1, 0):
            yield from vacuity(f"the pair ({sign})", (UNIT,), rows)
    triples = [s for s in combinations_with_replacement(sorted(edges), 3) if [*s] not in excluded]
    for signs in triples:
        if rows := [row for i, sign in enumerate(signs) for row in conditions(sign, 3, i)]:
            rows += [(h, False) for h in METRIC]
            yield from vacuity(f"the triple ({', '.join(signs)})", (UNIT,) * 3, rows)
    if not triples:
        yield "Every sign pattern is excluded, so nothing is claimed of triples."


def pieces_of(name: str, pieces: Any) -> Iterator[str]:
    yield from (f"  {name}(x) = {piece['formula']} on {piece['on']}" for piece in pieces)


def factor_theorem(statement: Any) -> Iterator[str]:
    model = statement["model"]
    yield f"Theorem. In the {model['name']} model, the functions below pass the analysis of"
    yield f"triples and pairs at the factor alpha = {number(statement['alpha'])}."
    yield "Functions, each with values in [0, 1]:"
    for sign, pieces in statement["functions"].items():
        yield from pieces_of(f"f_{sign}", pieces)
    yield from analysis(model)
    if model["name"] == "custom":
        yield from CAVEAT


def cluster_theorem(statement: Any) -> Iterator[str]:
    where = statement["model"]["where"]
    model = "a custom model of the cluster LP" if where else "the cluster-lp model"
    yield f"Theorem. In {model}, the functions below pass the analysis of"
    yield f"triples and pairs at the factor alpha = {number(statement['alpha'])}."
    for sign, own in statement["functions"].items():
        yield f"Functions of a {sign} edge, of which inside and outside have values in [0, 1]:"
        yield from chain(pieces_of("inside", own["inside"]), pieces_of("outside", own["outside"]))
        for letter, key in ("phi", "variance"), ("psi", "frequency"):
            for k, pieces in enumerate(own[key], 1):
                yield from pieces_of(f"{letter}{k}", pieces)
    yield "The vectors phi and psi hold the features; an entry that is not listed is 0."
    yield "An edge of length x has " + ", ".join(map(" = ".join, SEEDED.items())) + ", and"
    yield from (f"  {sign}: b = {text}/(1 + x)" for sign, text in BUDGET.items())
    yield "Pairs: alpha*b - (2 - alpha)*C >= 0 for each sign and all x in [0, 1], with"
    yield "  Phi = <phi, phi>, Psi = <psi, psi>,"
    yield from (f"  {sign}: C = {text}" for sign, text in PAIR_COST.items())
    yield "Triples: the sum of alpha*b*R - (2 - alpha)*C over the three edges is >= 0, for all"
    yield "  signs, all lengths x1, x2, x3 in [0, 1], and all t with"
    yield f"  max({', '.join(T_AT_LEAST)}) <= t <= min({', '.join(T_AT_MOST)}),"
    yield from (f"  and {text} in every order of the lengths," for text in where)
    yield "  where an edge whose neighbours are j and k has"
    yield from (f"  {letter} = {text}," for letter, text in OPPOSITE.items())
    yield "  Phi = <phi_j, phi_k>, Psi = <psi_j, psi_k>,"
    yield from (f"  {sign}: C = {text}" for sign, text in TRIPLE_COST.items())
    if where:
        lower, upper, without_t = range_of_t(read_cluster(statement)[1])
        rows = [(*negative(h), 1) for h in lower] + [(*h, -1) for h in upper]
        rows += [(*h, 0) for h in without_t]
        yield from vacuity("a triple", (UNIT,) * 4, [(h, False) for h in rows])
        yield from CAVEAT


def lower_bound_theorem(statement: Any) -> Iterator[str]:
    model = statement["model"]
    yield f"Theorem. In the {model['name']} model, no functions with values in [0, 1] pass the"
    yield f"analysis of triples and pairs at the factor alpha = {number(statement['alpha'])}."
    yield "Any functions fail at one of these:"
    for entry in statement["configurations"]:
        yield "  " + ", ".join(f"{key} ({', '.join(row)})" for key, row in entry.items())
    yield "The analysis asks for the following."
    yield from analysis(model)
    if model["name"] == "custom":
        yield "Only this is proved: no functions meet these inequalities. That they are the"
        yield "analysis of an algorithm is for the model's author to argue."


def inequality_theorem(obligation: Obligation, statement: Any) -> Iterator[str]:
    claims = statement["claims"] if "claims" in statement else [statement["claim"]]
    yield f"Theorem. {' and '.join(claims)} for all real numbers with"
    yield from (f"  {v['name']} in {v['on']}" for v in statement["variables"])
    yield from (f"  {text}" for text in statement["constraints"])
    if obligation.constraints:
        yield from vacuity("the theorem", obligation.box, obligation.constraints)


def tidied(value: Any) -> Any:
    """A statement without runs of spaces, which could push a part of it out of sight."""
    if isinstance(value, dict):
        return {key: tidied(entry) for key, entry in value.items()}
    return [*map(tidied, value)] if isinstance(value, list) else " ".join(value.split())


# Certificates


def replay(
    obligation: Obligation, tree: Any, work: int, tick: Tick | None = None
) -> tuple[str, int]:
    """Return the obligation's key and the work done if the tree proves it, or raise Invalid."""
    try:
        _, done = metered(lambda: Replay(obligation).tree(tree, obligation.box), work, tick)
    except (Invalid, RecursionError) as error:
        raise Invalid(f"{obligation.key}: {error}") from None
    return obligation.key, done


Each = Callable[[Any, Any], Iterable[Any]]


def proved_theorem(certificate: object, each: Each) -> str:
    version, statement, proof = fields(certificate, "format", "statement", "proof")
    require(type(version) is int and version in (1, 2, 3), "the format is not 1, 2 or 3")
    require(isinstance(statement, dict), "the statement is not an object")
    require(isinstance(proof, dict), "the proof is not an object")
    kind, trees = statement.get("kind"), dict(proof)
    theorem: Callable[[Any], Iterator[str]]
    require(version != 3 or kind == "inequality", "the kind {} is unknown in format 3", kind)
    if version == 2:
        require(kind == "factor", "the kind {} is unknown in format 2", kind)
        obligations, theorem = cluster_obligations(statement), cluster_theorem
    elif kind == "factor":
        obligations, theorem = factor_obligations(statement), factor_theorem
    elif kind == "lower-bound":
        obligations, theorem = iter([lower_bound_obligation(statement)]), lower_bound_theorem
    else:
        require(kind == "inequality", "the kind {} is unknown", kind)
        claims = inequality_obligations(statement, version, trees)
        obligations, theorem = iter(claims), partial(inequality_theorem, claims[0])
    meter, keys, replayed = METER.get(), [], []

    def tasks() -> Iterator[tuple[Obligation, Any, int]]:
        for obligation in obligations:
            require(obligation.key in trees, f"{obligation.key}: the proof has no tree for it")
            keys.append(obligation.key)
            yield obligation._replace(version=version), trees.pop(obligation.key), meter.left

    for key, work in each(replay, remaining := tasks()):
        replayed.append(key)
        meter.pay(work)  # All trees draw on one budget, wherever they are replayed.
    require(replayed == keys and not any(remaining), "some obligation was not replayed")
    require(not trees, "the proof has {}, which is no obligation", *list(trees)[:1])
    return "\n".join(theorem(tidied(statement)))


def budget(certificate: object) -> int:
    """The work allowed, by the certificate's length as JSON without spaces between its parts."""
    try:
        length = len(json.dumps(certificate, separators=(",", ":")))
    except (TypeError, ValueError, RecursionError) as error:
        raise Invalid(f"malformed JSON: {error}") from None
    return LIMITS["work"] + LIMITS["work a byte"] * length


def check(
    certificate: object, each: Each = starmap, *, effort: int = 1, tick: Tick | None = None
) -> str:
    """Return the theorem that the certificate proves, or raise Invalid.

    `effort` multiplies the budget of work. `tick` is called at each step, and may raise. A caller
    may give its own `each`, to replay the trees in parallel; it should yield results as they come.
    """
    return metered(lambda: proved_theorem(certificate, each), effort * budget(certificate), tick)[0]


def same_claim(statement_a: object, statement_b: object) -> bool:
    """Whether two factor statements have the same model and functions, whatever their alpha."""

    def claim(statement: object) -> tuple[object, dict[Any, Function]]:
        if not is_cluster(statement):
            return read_factor(statement)[1:]
        _, conditions, functions = read_cluster(statement)
        return conditions, {(s, name): f for s in functions for name, f in functions[s].items()}

    def agree(f: Function, g: Function) -> bool:
        for on in pairwise(sorted({*f.cuts, *g.cuts})):
            gap = add(f.pieces[f.meets(on)[0]], g.pieces[g.meets(on)[0]], -1)
            if value_at(gap, on[0][0]) if on[0][0] == on[1][0] else gap:
                return False
        return True

    (model, first), (other, second) = claim(statement_a), claim(statement_b)
    zero = Function([{"on": "[0, 1]", "formula": "0"}])  # A missing feature is 0.
    return model == other and all(
        agree(first.get(name, zero), second.get(name, zero)) for name in first | second
    )


def main(arguments: list[str]) -> int:
    try:
        usage = "usage: python checker.py CERTIFICATE.json [EFFORT, a positive integer]"
        require(len(arguments) in (1, 2), usage)
        path, effort, *_ = *arguments, "1"
        require(re.fullmatch("[1-9][0-9]{0,17}", effort), usage)
        with open(path, "rb") as file:
            limit("bytes", os.fstat(file.fileno()).st_size)
            code, text = 0, check(parse(file.read(LIMITS["bytes"] + 1)), effort=int(effort))
    except (Invalid, OSError, MemoryError) as error:
        reason = str(error).encode("ascii", "replace").decode() or "out of memory"
        code, text = 1, f"Not accepted: {reason}"
    try:
        print(text, flush=True)
    except BrokenPipeError:  # A reader that has left, as `head` does, changes no verdict.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
