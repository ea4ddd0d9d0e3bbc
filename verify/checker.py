"""Check a pivotproof certificate: `python checker.py CERTIFICATE.json [EFFORT]`.

Prints the theorem and exits 0, or a reason and exits 1. This file is all that has to be trusted.
It needs only the standard library, computes exactly, and follows docs/certificates.md.

`check` turns the statement into obligations, each that a polynomial is ≥ 0 on a polytope:
see `FactorStatement`, `lower_bound_obligation` and `inequality_obligations`. It then follows
the proof's tree for each. There are seven rules of proof: `by_split`, `by_emptiness`, `by_box`,
`by_squares`, `by_simplices`, `by_bisection` and `by_bernstein`.

Limits only stop the checker early. A reader who asks whether it is sound may skip the section
"Limits", each call of `limit` or `spend`, and each line `@remembered` or `with metered(...)`:
the checker runs without them. The section "Formats 1 and 2" matters only for those formats.
"""

import ast
import json
import os
import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache, reduce
from itertools import chain, combinations_with_replacement, groupby, pairwise, permutations, product
from math import comb, gcd, lcm, prod
from operator import mul
from typing import Any, NamedTuple, TypeVar

Number = int | Fraction  # never divided with `/`, which could give a float
Monomial = tuple[str, ...]  # its unknowns, sorted
Poly = dict[Monomial, Number]  # 3·x0²·f(x1) is {("f(x1)", "x0", "x0"): 3}; no coefficient is 0
Affine = tuple[Number, ...]  # (c, c0, c1, ...) is c + c0·x0 + c1·x1 + ...
Constraint = tuple[Affine, bool]  # h, and whether it is strict
Maxima = dict[str, list[Affine]]  # the unknown that stands for a maximum, and its terms
Cut = tuple[Number, bool]  # (t, False) lies just before t, and (t, True) just after
Interval = tuple[Cut, Cut]  # the points between two cuts
Box = tuple[Interval, ...]
Point = tuple[int, ...]  # (w, w·x0, w·x1, ...) with w > 0
Exponents = tuple[int, ...]
T = TypeVar("T")

UNIT: Interval = ((0, False), (1, True))
ONE: Poly = {(): 1}


class Invalid(ValueError):
    """The certificate is not valid; the message says why."""


def require(holds: object, reason: str, *values: object) -> None:
    if not holds:
        shown = (ascii(v[:200]) if isinstance(v, str) else type(v).__name__ for v in values)
        raise Invalid(reason.format(*shown))


# The analyses, and the models whose names the checker vouches for


class AnalysisRules(NamedTuple):
    """Each edge has the gap α·lp - price·(cost + features).

    The edge has the length x. Its neighbours j and k meet at the pivot, and have the lengths y, z.
    """

    chances: dict[str, Poly]  # each function of an edge, and its value from the pivot to itself
    letters: dict[str, str]  # what a model's formulas may use beside x, y and z
    price: str
    features: dict[str, tuple[str, str]]  # what multiplies ⟨j, k⟩ in a triple, and |k|² in a pair
    has_t: bool


PSI, PHI = {"psi": ("2", "1")}, {"phi": ("2*cov", "x*(1 - x)")}
IN_AND_OUT = {"inside": ONE, "outside": ONE}
SEEDED = {
    "mu_j": "(1 - y)*inside_j + y*outside_j",
    "mu_k": "(1 - z)*inside_k + z*outside_k",
    "cov": "t - (1 - y)*(1 - z)",
    "J": "mu_j*mu_k + (inside_j - outside_j)*(inside_k - outside_k)*cov",
    "R": "mu_j + mu_k - J",
}
ANALYSES = {
    "lp-pivot": AnalysisRules({"f": {}}, {"p": "f_j", "q": "f_k"}, "1", PSI, False),
    "cluster-lp": AnalysisRules(IN_AND_OUT, SEEDED, "2 - alpha", PHI | PSI, True),
}
# A theorem gives these names a meaning, so no parameter may have one.
RESERVED = r"[xyztG]|x[123]|alpha|cost|lp|features|phi|psi|(f|inside|outside|phi|psi)_[jk]"
T_AT_LEAST = ["0", "1 - x1 - x2", "1 - x1 - x3", "1 - x2 - x3"]
T_AT_MOST = ["1 - x1", "1 - x2", "1 - x3"]
METRIC = ["x1 + x2 - x3 >= 0", "x2 + x3 - x1 >= 0", "x3 + x1 - x2 >= 0"]
ORDER = ["x2 - x1 >= 0", "x3 - x2 >= 0"]


def plain_edge(cost: str, lp: str, over: str = "1") -> dict[str, Any]:
    return {"cost": cost, "lp": lp, "over": over, "where": []}


def plain_model(analysis: str, edges: dict[str, Any], ray: str = "1 1 1") -> dict[str, Any]:
    lists = {"weights": [ray.split()], "exclude": [], "where": []}
    return {"name": "", "analysis": analysis, "edges": edges, **lists}


M = "max(1/2, 1 - x, 1 - y, 1 - z)"  # A neutral edge is at least this long in its own colour.
SIGNED = {
    "plus": plain_edge("p + q - 2*p*q", "(1 - p*q)*x"),
    "minus": plain_edge("(1 - p)*(1 - q)", "(1 - p*q)*(1 - x)"),
}
NEUTRAL = {"neutral": plain_edge("1 - p*q", f"(1 - p*q)*{M}")}
MISSING = {"missing": plain_edge("0", "0")}
NEVER = [["missing", "missing", "plus"], ["missing", "missing", "minus"]]
BUDGETS = {
    "plus": plain_edge("R - J", "2*x^2*R", "1 + x"),
    "minus": plain_edge("J", "(1 - x)*(1 + 2*x)*R", "1 + x"),
}
NEUTRAL_BUDGET = {"neutral": plain_edge("R", f"2*{M}^2*R", f"1 + {M}")}
MODELS = {
    "classical": plain_model("lp-pivot", SIGNED),
    "pseudometric": plain_model("lp-pivot", SIGNED, "1 1 0"),
    "chromatic": plain_model("lp-pivot", SIGNED | NEUTRAL),
    "k-partite": plain_model("lp-pivot", SIGNED | MISSING) | {"exclude": NEVER},
    "cluster-lp": plain_model("cluster-lp", BUDGETS),
    "pseudometric-cluster-lp": plain_model("cluster-lp", BUDGETS, "1 1 0"),
    "chromatic-cluster-lp": plain_model("cluster-lp", BUDGETS | NEUTRAL_BUDGET),
}

# A vertex is near if its distance from the colour being clustered is at most θ. No edge is shorter
# than that distance at either end, and a near vertex is at least 1 - θ from every other colour.
TYPES = ["near", "mixed", "far"]  # an edge's type, by the number of its ends that are far
AT_A_FAR_END = "x - ({}) >= 0"
NEUTRAL_AT_A_NEAR_END = "(1 - p*q)*max(1 - ({}), 1 - x, 1 - y, 1 - z)"


# Limits

LIMITS = {"bytes": 2**28, "digits": 1000, "characters": 20_000, "exponent": 1000, "degree": 40}
LIMITS |= {"terms": 50_000, "variables": 12, "signs": 12, "rays": 64, "pieces": 2000, "cases": 4096}
LIMITS |= {"constraints": 100, "coefficients": 10**5, "vertices": 500, "simplices": 5000}
LIMITS |= {"levels": 400, "features": 64, "parameters": 6}
LIMITS |= {"work": 36_000_000, "work a byte": 6000}


def limit(what: str, size: int) -> None:
    if size > LIMITS[what]:
        raise Invalid(f"over the limit of {LIMITS[what]} ({what})")


@dataclass
class Meter:
    """The work that is left. `tick` is called at each step, and may give up by raising."""

    left: int
    tick: Callable[[], object] = int

    def pay(self, work: int) -> None:
        self.tick()
        self.left -= work
        if self.left < 0:
            allowed = f"{LIMITS['work']} and {LIMITS['work a byte']} a byte"
            raise Invalid(f"over the limit of {allowed} (work), which a greater effort multiplies")


METER = ContextVar("meter", default=Meter(10**30))  # noqa: B039 (outside `check`, all is free)
GCD = 16  # what a step with a greatest common divisor costs, as any step with fractions has


@contextmanager
def metered(work: int, tick: Callable[[], object] = int) -> Iterator[Meter]:
    outer = METER.set(Meter(work, tick))
    try:
        yield METER.get()
    finally:
        METER.reset(outer)


def budget(certificate: object) -> int:
    """The work allowed, by the certificate's length as JSON without spaces between its parts."""
    try:
        length = len(json.dumps(certificate, separators=(",", ":")))
    except (TypeError, ValueError, RecursionError) as error:
        raise Invalid(f"malformed JSON: {error}") from None
    return LIMITS["work"] + LIMITS["work a byte"] * length


def spend(results: int, steps: int, bits: int = 0, other_bits: int | None = None) -> None:
    """Pay in advance for some results, each of `steps` products of numbers of the given sizes.

    A unit of work is a product of short integers, or 64 bits of memory.
    """
    other_bits = bits if other_bits is None else other_bits
    time = steps * (512 + bits) * (512 + other_bits) // 512**2
    memory = 4 + (bits + other_bits) // 64
    METER.get().pay(80 + results * (time + memory))


def size(values: Iterable[int]) -> int:
    return max([0, *map(int.bit_length, values)])


def height(values: Iterable[Number]) -> int:
    return size([abs(c.numerator) | c.denominator for c in values])


def remembered(function: Callable[..., T]) -> Callable[..., T]:
    """Cache a function, but charge every call in full: no verdict may depend on a cache."""

    @lru_cache(2**14)
    def priced(*arguments: Any) -> tuple[T, int]:
        meter = METER.get()
        before, result = meter.left, function(*arguments)
        work, meter.left = before - meter.left, before
        return result, work

    def call(*arguments: Any) -> T:
        result, work = priced(*arguments)
        METER.get().pay(work)
        return result

    return call


# Syntax

NUMBER, NAME = r"-?[0-9]+(?:/0*[1-9][0-9]*)?", r"[A-Za-z][A-Za-z0-9_]*"
INTERVAL = rf"([\[(])({NUMBER}), *({NUMBER})([\])])"


def load(path: str | os.PathLike[str]) -> object:
    data = bytearray()
    with open(path, "rb") as file:
        limit("bytes", os.fstat(file.fileno()).st_size)
        while block := file.read(2**20):
            data += block
            limit("bytes", len(data))  # A pipe has no size.
    return parse(data)


def parse(data: bytes | bytearray) -> object:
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


def entries(value: Any, what: str) -> dict[str, Any]:
    require(isinstance(value, dict), f"{what} is not an object")
    return dict(value)


def items(value: Any, what: str, length: int | None = None) -> list[Any]:
    require(isinstance(value, list), f"{what}: expected a list")
    require(length in (None, len(value)), f"{what}: expected a list of {length}")
    return list(value)


def index(value: Any, count: int) -> int:
    require(type(value) is int and 0 <= value < count, f"expected an integer in [0, {count})")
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


def variables(declared: Any) -> tuple[dict[str, Poly], Box]:
    """The variables x0, x1, ... by the names that they are given, and their closed intervals."""
    pairs = [fields(entry, "name", "on") for entry in items(declared, "variables")]
    limit("variables", len(pairs))
    names = {token(name, NAME, "a name")[0]: unknown(f"x{i}") for i, (name, _) in enumerate(pairs)}
    require(len(names) == len(pairs), "the variables are not distinct")
    box = tuple(interval(on) for _, on in pairs)
    require(all(end[1] and not start[1] for start, end in box), "an interval is not closed")
    return names, box


# Polynomials


def unknown(name: str) -> Poly:
    return {(name,): 1}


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
    shared = [f[monomial] for monomial in g if monomial in f]
    spend(len(g) + len(f) // 64, 2 * GCD, height([scale, *g.values(), *shared]))
    total = dict(f)
    for monomial, c in g.items():
        term = c if scale == 1 else scale * c
        if coefficient := total.pop(monomial) + term if monomial in total else term:
            total[monomial] = coefficient
    return total


def degree(f: Poly) -> int:
    return max([0, *map(len, f)])


def times(f: Poly, g: Poly) -> Poly:
    if ONE in (f, g):
        spend(len(f) + len(g), 1)
        return g if f == ONE else f
    d = degree(f) + degree(g)
    limit("degree", d)
    limit("terms", len(f) * len(g))
    (f_scale, *a), (g_scale, *b) = integers([1, *f.values()]), integers([1, *g.values()])
    spend(len(f) * len(g), 4 + d // 2, size([f_scale, g_scale, *a, *b]))
    total: dict[Monomial, int] = {}
    for (m, a_m), (n, b_n) in product(zip(f, a, strict=True), zip(g, b, strict=True)):
        monomial = tuple(sorted(m + n))
        total[monomial] = total.get(monomial, 0) + a_m * b_n
    scale = f_scale * g_scale
    spend(len(total), GCD, 2 * size([f_scale, g_scale, *a, *b]), scale.bit_length())
    return {m: Fraction(c, scale) if c % scale else c // scale for m, c in total.items() if c}


def power(f: Poly, k: int) -> Poly:
    limit("exponent", k)
    limit("degree", k * degree(f))
    result = ONE
    for _ in range(k):
        result = times(result, f)
        limit("digits", height(result.values()) * 3 // 10)
    return result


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


def reciprocal(d: Poly) -> str:
    """The unknown that stands for 1/d."""
    spend(len(d), GCD, height(d.values()))
    spend(sum(map(len, chain(*d))) // 8, 1)
    return "1/" + str(sorted((monomial, str(c)) for monomial, c in d.items()))


def divided(f: Poly, d: Poly, denominators: Sequence[Poly]) -> Poly:
    if set(d) == {()}:
        return add({}, f, Fraction(1, d[()]))
    require(d in denominators, "a divisor is not a nonzero constant, nor a listed denominator")
    return times(f, unknown(reciprocal(d)))


def cleared(g: Poly, denominators: Iterable[Poly]) -> Poly:
    """g times the least power of each denominator that rids it of that one's reciprocal."""
    for d in denominators:
        u = reciprocal(d)
        spend(len(g) + len(d), GCD + degree(g))
        parts: list[Poly] = [{} for _ in range(1 + max((m.count(u) for m in g), default=0))]
        for monomial, c in g.items():
            parts[monomial.count(u)][tuple([v for v in monomial if v != u])] = c
        g = parts[0]
        for part in parts[1:]:  # Σ parts[r]·u^r becomes Σ parts[r]·d^(top - r).
            g = add(times(g, d), part)
    return g


def power_basis(f: Poly, d: int) -> list[Number]:
    """The coefficients of 1, x0, ..., x0^d."""
    return [f.get(("x0",) * k, 0) for k in range(d + 1)]


def value_at(f: Poly, t: Number) -> Number:
    """f at x0 = t, by Horner's rule."""
    c = power_basis(f, degree(f))
    spend(len(c), 2 * GCD, len(c) * height([t, *c]))
    return reduce(lambda value, coefficient: value * t + coefficient, reversed(c))


def linear(h: Sequence[Number]) -> Poly:
    return {(f"x{i - 1}",) if i else (): c for i, c in enumerate(h) if c}


def affine(f: Poly, n: int) -> Affine:
    monomials = [(), *((f"x{i}",) for i in range(n))]
    require(set(f) <= set(monomials), "a condition, a bound or a term of min or max is not affine")
    return tuple(f.get(monomial, 0) for monomial in monomials)


def difference(h: Affine, other: Affine) -> Affine:
    spend(len(h), GCD)
    return affine(add(linear(h), linear(other), -1), len(h) - 1)


def negative(h: Affine) -> Affine:
    return tuple(-c for c in h)


def is_positive(f: Poly, box: Box) -> bool:
    """Whether an affine f is positive on a closed box."""
    h = affine(f, len(box))
    return all(sum(map(mul, integers(h), corner)) > 0 for corner in corners(box))


def formula(
    text: Any,
    names: dict[str, Poly],
    n: int = 0,
    maxima: Maxima | None = None,
    denominators: Sequence[Poly] = (),
) -> Poly:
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
                result = operate(op2, expand(left, maxima), expand(right, maxima), denominators)
                limit("digits", height(result.values()) * 3 // 10)
                return result
            case ast.Call(ast.Name("_min" | "_max" as f), args, []) if args and maxima is not None:
                sign = 1 if f == "_max" else -1
                terms = sorted({affine(add({}, expand(a, None), sign), n) for a in args})
                maximum = "max" + str([list(map(str, term)) for term in terms])
                maxima[maximum] = terms
                return {(maximum,): sign}
        raise Invalid(f"{text[:200]!a} is not a formula in {', '.join(names) or 'numbers'}")

    token(text, rf"(?:(?>{NAME})|[-+*/^(), 0-9])+", "a formula")
    # Python would also read x**2, 00, max(x,) and (max)(x).
    require(not re.search(r"\*\*|\b0[0-9]|, *\)|\) *\(", text), "{} is not a formula", text)
    # The underscore keeps Python from seeing a keyword, or a number such as 1e5 or 0x1.
    source = re.sub(NAME, r"_\g<0>", text).replace("^", "**").strip()
    try:
        return expand(ast.parse(source, mode="eval").body, maxima)
    except (SyntaxError, RecursionError, MemoryError):
        raise Invalid(f"{text[:200]!a} is not a formula, or nests too deep") from None


def operate(op: ast.operator, f: Poly, g: Poly, denominators: Sequence[Poly]) -> Poly:
    if isinstance(op, ast.Add | ast.Sub):
        return add(f, g, 1 if isinstance(op, ast.Add) else -1)
    if isinstance(op, ast.Mult):
        return times(f, g)
    if isinstance(op, ast.Div):
        return divided(f, g, denominators)
    c = g.get((), 0)
    natural = isinstance(op, ast.Pow) and degree(g) == 0 and c >= 0 and c.denominator == 1
    require(natural, "an operator is unknown, or an exponent is not a nonnegative integer")
    return power(f, int(c))


def condition(text: Any, names: dict[str, Poly]) -> tuple[Poly, bool]:
    left, relation = token(text, r"([^>]*)(>=?) *0", "a condition").groups()
    return formula(left, names), relation == ">"


def constraints(texts: Any, names: dict[str, Poly], n: int) -> list[Constraint]:
    texts = items(texts, "conditions")
    limit("constraints", len(texts))
    return [(affine(h, n), strict) for h, strict in (condition(text, names) for text in texts)]


# Obligations


class Function:
    """Polynomial pieces that partition [0, 1]: piece i lies between cuts i and i + 1."""

    def __init__(self, pieces: Any) -> None:
        pieces = items(pieces, "a function")
        limit("pieces", len(pieces))
        self.cuts: list[Cut] = [(0, False)]
        self.pieces: list[Poly] = []
        for on, text in (fields(piece, "on", "formula") for piece in pieces):
            start, end = interval(on)
            require(start == self.cuts[-1], "the pieces do not partition [0, 1] at {}", on)
            self.cuts.append(end)
            self.pieces.append(formula(text, {"x": unknown("x0")}))
        require(self.cuts[-1] == (1, True), "the pieces do not partition [0, 1] at its end")

    def meets(self, on: Interval) -> range:
        return range(bisect_right(self.cuts, on[0]) - 1, bisect_left(self.cuts, on[1]))

    def at(self, t: Number) -> Number:
        return value_at(self.pieces[self.meets(((t, False), (t, True)))[0]], t)


class ProofObligation(NamedTuple):
    """g ≥ 0 on the points of the box that meet the constraints, and where each premise is ≥ 0.

    Each variable carries some functions, by the unknowns that stand for their values in g.
    """

    key: str
    box: Box
    functions: Sequence[dict[str, Function]]
    constraints: list[Constraint]
    g: Poly
    premises: Sequence[Poly] = ()
    allows_squares: bool = True


def with_margin(g: Poly, rows: list[Constraint], key: str, trees: dict[str, Any]) -> Poly:
    """g - ε·Π h^k over the strict constraints h. If that is ≥ 0 on the region, g is positive."""
    require(key in trees, f"{key}: a strict claim needs a margin")
    epsilon, powers = fields(trees.pop(key), "epsilon", "powers")
    require(number(epsilon) > 0, "the margin's epsilon is not positive")
    margin = linear([number(epsilon)])
    for (h, strict), k in zip(rows, items(powers, "powers", len(rows)), strict=True):
        require(type(k) is int and k >= 0, "a power of the margin is not an integer, or is below 0")
        require(strict or k == 0, "the margin has a power of a constraint that is not strict")
        limit("degree", k)
        margin = times(margin, power(linear(h), k))
    return add(g, margin, -1)


def inequality_obligations(statement: Any, trees: dict[str, Any]) -> list[ProofObligation]:
    _, declared, texts, claims = fields(statement, "kind", "variables", "constraints", "claims")
    require(items(claims, "claims"), "there is no claim")
    limit("constraints", len(claims))
    names, box = variables(declared)
    require(box, "an inequality needs a variable, and there is none")
    rows, obligations = constraints(texts, names, len(box)), []
    for k, (g, strict) in enumerate(condition(claim, names) for claim in claims):
        g = with_margin(g, rows, f"margin {k}", trees) if strict else g
        obligations.append(ProofObligation(f"claim {k}", box, [{}] * len(box), rows, g))
    return obligations


# Parameters, and cases

Alternative = tuple[str, list[Constraint], Poly | Function]  # a label, where it holds, and a value
Choices = dict[str, list[Alternative]]  # for some unknowns, alternatives of which just one holds


class ParameterSpace:
    """The parameters, and α. They are an obligation's first variables, and the lengths follow."""

    def __init__(self, declared: Any, denominators: Any, alpha: Any) -> None:
        self.names, self.box = variables(declared)
        limit("parameters", len(self.box))
        self.denominators = [formula(d, self.names) for d in items(denominators, "denominators")]
        limit("constraints", len(self.denominators))
        self.alpha = formula(alpha, self.names, denominators=self.denominators)
        self.x = [f"x{len(self.box) + i}" for i in range(4)]
        self.lengths = self.names | {f"x{i + 1}": unknown(self.x[i]) for i in range(3)}
        self.function = cache(lambda text: Function(json.loads(text)))  # Equal ones share work.

    def branches(self, f: Any, i: int, n: int, label: str = "") -> Iterator[Alternative]:
        """A function at length i of n. Each `if` has an `else`, so no length is left out."""
        names = self.names | {"x": unknown(self.x[i])}
        limit("constraints", len(label))
        if isinstance(f, dict):
            text, then, otherwise = fields(f, "if", "then", "else")
            ((h, strict),) = constraints([text], names, len(self.box) + n)
            sides = ("y", (h, strict), then), ("n", (negative(h), not strict), otherwise)
            for answer, row, part in sides:
                for path, rows, value in self.branches(part, i, n, label + answer):
                    yield path, [row, *rows], value
        elif isinstance(f, list):
            texts = [text for piece in f for text in fields(piece, "on", "formula")]
            require(all(isinstance(text, str) for text in texts), "a piece is not two strings")
            yield label, [], self.function(json.dumps(f))
        else:
            yield label, [], formula(f, names, denominators=self.denominators)

    def cases(
        self, key: str, n: int, rows: list[Constraint], g: Poly, choices: Choices
    ) -> Iterator[ProofObligation]:
        """g ≥ 0 on n lengths: an obligation for each way to take an alternative of each choice."""
        box = self.box + (UNIT,) * n
        limit("cases", prod(map(len, choices.values())))
        for case in product(*choices.values()):
            labels = ",".join(label for label, _, _ in case if label)
            region = rows + [row for _, own, _ in case for row in own]
            values = {u: value for u, (_, _, value) in zip(choices, case, strict=True)}
            polynomials = {u: f for u, f in values.items() if not isinstance(f, Function)}
            gap = cleared(substitute(g, polynomials), self.denominators)
            held = set(chain(*gap))
            kept = {u: f for u, f in values.items() if isinstance(f, Function) and u in held}
            carried = [{u: kept[u] for u in kept if f"(x{i})" in u} for i in range(len(box))]
            name = f"{key} case {labels}" if labels else key
            yield ProofObligation(name, box, carried, region, gap)


def greatest(terms: list[Affine], beyond: Sequence[Affine] = (), s: int = 1) -> list[Alternative]:
    """s times a maximum, which is its first greatest term, where that is at most all `beyond`."""
    alternatives: list[Alternative] = []
    for a, term in enumerate(terms):
        rows = [(difference(term, other), b < a) for b, other in enumerate(terms) if b != a]
        rows += [(difference(bound, term), False) for bound in beyond]
        alternatives.append((str(a), rows, linear([s * c for c in term])))
    return alternatives


# Models

Signs = Sequence[str]  # of the one edge of a pair, or the three of a triple
Weights = Sequence[Number]


class EdgePolynomials(NamedTuple):
    terms: tuple[Poly, Poly]  # cost, and lp/over
    gap: Poly
    where: list[Constraint]
    over: Poly
    maxima: Maxima


class ModelPolynomials:
    """A well-formed model. `features` are the names of the features that its edges have."""

    def __init__(self, model: Any, space: ParameterSpace, features: Sequence[str] = ()) -> None:
        keys = "name", "analysis", "edges", "weights", "exclude", "where"
        _, analysis, edges, weights, exclude, where = fields(model, *keys)
        require(analysis in list(ANALYSES), "the analysis {} is unknown", analysis)
        self.rules, self.edges = ANALYSES[analysis], entries(edges, "edges")
        self.space, self.features, self.edge = space, features, cache(self.read_edge)
        self.price = formula(self.rules.price, {"alpha": space.alpha})
        for name in space.names:
            taken = name in self.rules.letters or re.fullmatch(RESERVED, name)
            require(not taken, "a parameter cannot be named {}", name)
        require(edges, "edges: expected an object with a sign")
        limit("signs", len(edges))
        terms = {}
        for sign in edges:
            token(sign, NAME, "a name")
            both = self.edge(sign, 3, 0, 1, 2), self.edge(sign, 3, 0, 2, 1)
            terms[sign], swapped = ((edge.terms, set(edge.where)) for edge in both)
            require(terms[sign] == swapped, "the edge {} is not symmetric in its neighbours", sign)
        rays = [items(ray, "a ray", 3) for ray in items(weights, "weights")]
        limit("rays", len(rays))
        self.rays = {tuple(sorted(map(number, ray))) for ray in rays}
        require(self.rays, "weights: there is no ray")
        require(all(ray[0] >= 0 and ray[2] > 0 for ray in self.rays), "a ray is negative or all 0")
        equal = all(ray[0] == ray[2] for ray in self.rays)
        require(equal or not features, "features need weights that are all equal")
        for pattern in items(exclude, "exclude"):
            for sign in items(pattern, "an excluded pattern", 3):
                require(isinstance(sign, str) and sign in edges, "exclude: {} is not a sign", sign)
        excluded = {tuple(sorted(pattern)) for pattern in exclude}
        self.patterns = sorted(set(combinations_with_replacement(sorted(edges), 3)) - excluded)
        self.conditions = set()  # on the parameters, the three lengths in each order, and t
        names = space.lengths | {"t": unknown(space.x[3])}
        for h, strict in constraints(where, names, len(names)):
            require(self.rules.has_t, "in LP-Pivot, only an edge has conditions")
            require(not strict, "a condition of the cluster LP is strict")
            self.conditions |= {(*h[:-4], *slopes, h[-1]) for slopes in permutations(h[-4:-1])}
        # What the model says, whichever way it is written.
        self.meaning = analysis, terms, self.rays, excluded, self.conditions

    def read_edge(self, sign: str, n: int, *order: int) -> EdgePolynomials:
        """An edge of a triple (n = 3) or a pair (n = 1), with x, y, z the lengths in `order`.

        In a pair, j leads from the pivot to the pivot, and k is the edge itself.
        """
        *texts, divisor, where = fields(self.edges[sign], "cost", "lp", "over", "where")
        space, (x, y, z) = self.space, (self.space.x[i] for i in order)
        box, lengths = space.box + (UNIT,) * n, {"x": unknown(x), "y": unknown(y), "z": unknown(z)}
        known = lengths | {"t": unknown("t")}
        for f, at_pivot in self.rules.chances.items():
            known[f"{f}_j"] = at_pivot if n == 1 else unknown(f"{f}({y})")
            known[f"{f}_k"] = unknown(f"{f}({z})")
        for letter, text in self.rules.letters.items():
            known[letter] = formula(text, known)
        lengths, maxima = lengths | space.names, Maxima()
        over = formula(divisor, lengths, len(box), maxima)
        for terms in product(*maxima.values()):
            case = substitute(over, dict(zip(maxima, map(linear, terms), strict=True)))
            require(is_positive(case, box), "the divisor {} is not positive", divisor)
        names = lengths | {letter: known[letter] for letter in self.rules.letters}
        cost, lp = (formula(text, names, len(box), maxima, space.denominators) for text in texts)
        # Over all triples and ordered pairs of a graph with equal weights, the terms of a psi add
        # up to squares, and those of a phi to variances. A pair has y = z: it is the diagonal.
        for f in self.features:
            in_triple, in_pair = self.rules.features[f[:3]]
            both = times(unknown(f"{f}({y})"), unknown(f"{f}({z})"))
            cost = add(cost, times(formula(in_pair if n == 1 else in_triple, known), both))
        lp = lp if over == ONE else divided(lp, over, [over])
        gap = add(times(space.alpha, lp), times(self.price, cost), -1)
        return EdgePolynomials((cost, lp), gap, constraints(where, lengths, len(box)), over, maxima)

    def edges_of(self, signs: Signs) -> list[EdgePolynomials]:
        n = len(signs)
        return [self.edge(sign, n, i, (i + 1) % n, (i + 2) % n) for i, sign in enumerate(signs)]

    def gap(self, signs: Signs, weights: Weights) -> tuple[Poly, list[Constraint], Maxima]:
        """The edges' weighted gaps, cleared of each `over`; and their conditions and maxima."""
        g, maxima, edges = Poly(), Maxima(), self.edges_of(signs)
        for edge, weight in zip(edges, weights, strict=True):
            g, maxima = add(g, edge.gap, weight), maxima | edge.maxima
        overs = [edge.over for edge in edges if degree(edge.over) > 0]
        return cleared(g, overs), [row for edge in edges for row in edge.where], maxima

    def range_of_t(self) -> tuple[list[Affine], list[Affine], list[Affine]]:
        """The lower bounds of t, its upper bounds, and the conditions without t; each sorted."""
        names = self.space.lengths
        lower = {affine(formula(text, names), len(names)) for text in T_AT_LEAST}
        upper = {affine(formula(text, names), len(names)) for text in T_AT_MOST}
        for *h, slope in self.conditions:
            if slope:  # h + slope·t is 0 at t = -h/slope.
                root = affine(add({}, linear(h), Fraction(-1, slope)), len(names))
                (lower if slope > 0 else upper).add(root)
        return sorted(lower), sorted(upper), sorted(h[:-1] for h in self.conditions if not h[-1])


def named_model(model: Any, space: ParameterSpace) -> ModelPolynomials:
    """The model, which has a built-in model's name just if it has that one's meaning."""
    read = ModelPolynomials(model, space)
    shape = model["analysis"], set(model["edges"])
    alike = (key for key, m in MODELS.items() if (m["analysis"], set(m["edges"])) == shape)
    same = (key for key in alike if ModelPolynomials(MODELS[key], space).meaning == read.meaning)
    name, true = model["name"], next(same, "custom")
    require(name == true, "the model is named {}, but its content makes it {}", name, true)
    return read


def with_types(theta: str) -> dict[str, Any]:
    """The chromatic model, with a new sign for each sign and type of edge."""
    edges = {}
    for (sign, edge), far_ends in product(MODELS["chromatic"]["edges"].items(), (0, 1, 2)):
        if far_ends > 0:
            edge = edge | {"where": [AT_A_FAR_END.format(theta)]}
        if far_ends < 2 and sign == "neutral":
            edge = edge | {"lp": NEUTRAL_AT_A_NEAR_END.format(theta)}
        edges[f"{sign}_{TYPES[far_ends]}"] = edge
    vertex_types = product((0, 1), repeat=3)  # 1 is far
    possible = [sorted(TYPES[k] for k in (u + v, v + w, w + u)) for u, v, w in vertex_types]
    patterns = map(list, combinations_with_replacement(edges, 3))
    never = [p for p in patterns if sorted(sign.split("_")[1] for sign in p) not in possible]
    return MODELS["chromatic"] | {"edges": edges, "exclude": never}


# The obligations of a factor, and of a lower bound


class FactorStatement:
    """A well-formed statement of a factor, and its obligations."""

    def __init__(self, statement: Any) -> None:
        keys = "kind", "parameters", "denominators", "alpha", "model", "near", "functions"
        _, declared, denominators, alpha, model, near, functions = fields(statement, *keys)
        self.space = space = ParameterSpace(declared, denominators, alpha)
        self.model = self.plain = named_model(model, space)
        if near is not None:
            require(model["name"] == "chromatic", "only the chromatic model has types")
            theta = formula(near, space.names)
            inside = is_positive(theta, space.box) and is_positive(add(ONE, theta, -2), space.box)
            require(inside, "near is not in (0, 1/2)")
            model = with_types(near)
        self.rules, self.functions = self.plain.rules, entries(functions, "functions")
        self.features = sorted(set(functions) - set(self.rules.chances))
        for name in self.features:
            token(name, f"({'|'.join(self.rules.features)})[1-9][0-9]*", "a feature")
            limit("features", sum(other[:3] == name[:3] for other in self.features))
        if near or self.features:
            self.model = ModelPolynomials(model, space, self.features)
        for name in self.rules.chances:
            fields(functions.get(name), *self.model.edges)
        self.branches = cache(lambda f, sign, i, n: [*space.branches(functions[f][sign], i, n)])
        for name, table in functions.items():
            for sign in entries(table, name):
                require(sign in self.model.edges, "{} is not a sign", sign)
                self.branches(name, sign, 0, 1)  # It is well formed, even if no gap holds it.

    def obligations(self, trees: dict[str, Any]) -> Iterator[ProofObligation]:
        cases, price = self.space.cases, self.model.price
        for k, d in enumerate(self.space.denominators):
            g = with_margin(d, [], f"margin {k}", trees)
            yield from cases(f"denominator {k}", 0, [], g, {})
        if degree(price) > 0:  # At a negative price, the costs would count in the scheme's favour.
            yield from cases("alpha", 0, [], price, {})
        elif self.rules.has_t:
            require(0 <= self.space.alpha.get((), 0) < 2, "alpha is not in [0, 2)")
        for sign in self.model.edges:
            for name in self.rules.chances:
                u = f"{name}({self.space.x[0]})"
                choices = {u: self.branches(name, sign, 0, 1)}
                yield from cases(f"range {sign} {name} lower", 1, [], unknown(u), choices)
                yield from cases(f"range {sign} {name} upper", 1, [], {(): 1, (u,): -1}, choices)
            g, where, choices = self.gap([sign], [1])
            yield from cases(f"pair {sign}", 1, where, g, choices)
        yield from self.triples()

    def triples(self) -> Iterator[ProofObligation]:
        """The formulas are symmetric, so edges are sorted, and those that are alike by length."""
        names = self.space.lengths
        metric, order = (constraints(texts, names, len(names)) for texts in (METRIC, ORDER))
        ends: dict[str, Choices] = {"": {}}
        without_t: list[Affine] = []
        if self.rules.has_t:  # The greatest t is -max(-u), over the upper bounds u.
            lower, upper, without_t = self.model.range_of_t()
            last = greatest(sorted(map(negative, upper)), [*map(negative, lower)], -1)
            ends = {" least": {"t": greatest(lower, upper)}, " greatest": {"t": last}}
        weights = {w for ray in self.model.rays for w in permutations(ray)}
        for signs in self.model.patterns:
            for edges in sorted({tuple(sorted(zip(signs, w, strict=True))) for w in weights}):
                key = "triple " + " ".join(f"{sign}:{weight}" for sign, weight in edges)
                g, where, choices = self.gap(signs, [weight for _, weight in edges])
                rows = metric + [order[i] for i in (0, 1) if edges[i] == edges[i + 1]] + where
                rows += [(h, False) for h in without_t]
                # So the two ends of the range of t suffice:
                require(all(m.count("t") <= 1 for m in g), f"{key}: the gap is not affine in t")
                for end, t in ends.items():
                    yield from self.space.cases(key + end, 3, rows, g, choices | t)

    def gap(self, signs: Signs, weights: Weights) -> tuple[Poly, list[Constraint], Choices]:
        """The gap of a pair or a triple, its edges' conditions, and what its unknowns may be."""
        g, rows, maxima = self.model.gap(signs, weights)
        uses = {
            f"{name}({self.space.x[i]})": (name, sign, i, len(signs))
            for (i, sign), name in product(enumerate(signs), sorted(self.functions))
        }
        # A feature that a sign does not list is 0.
        zero = {u for u, (name, sign, _, _) in uses.items() if sign not in self.functions[name]}
        g = {monomial: c for monomial, c in g.items() if zero.isdisjoint(monomial)}
        held = set(chain(*g))
        choices = {u: self.branches(*use) for u, use in uses.items() if u in held}
        for maximum in sorted(maxima, key=maxima.__getitem__):
            choices[maximum] = greatest(maxima[maximum])
        return g, rows, choices


def lower_bound_obligation(statement: Any) -> tuple[ProofObligation, ModelPolynomials]:
    """-1 ≥ 0 wherever the unknown function values make α·LP - ALG ≥ 0 at each configuration."""
    keys = "kind", "alpha", "model", "fixed", "configurations"
    _, alpha, written, pieces, listed = fields(statement, *keys)
    model = named_model(written, ParameterSpace([], [], alpha))
    require(written["analysis"] == "lp-pivot", "a lower bound is about LP-Pivot")
    fixed = {sign: Function(f) for sign, f in entries(pieces, "fixed").items()}
    require(set(fixed) <= set(model.edges), "a fixed function has an unknown sign")
    listed = items(listed, "configurations")
    limit("constraints", len(listed))
    gaps, unknowns = [], dict[tuple[str, Number], str]()
    for signs, *numbers in (fields(entry, "signs", "lengths", "weights") for entry in listed):
        n = len(items(signs, "signs"))
        lengths, weights = ([*map(number, items(row, "a configuration", n))] for row in numbers)
        require(all(isinstance(s, str) and s in model.edges for s in signs), "a sign is unknown")
        require(all(0 <= length <= 1 for length in lengths), "a length is outside [0, 1]")
        if weights != [1]:
            require(tuple(sorted(weights)) in model.rays, "the weights are no ray of the model")
            require(2 * max(lengths) <= sum(lengths), "the lengths are no triangle")
            require(tuple(sorted(signs)) in model.patterns, "a sign pattern is excluded")
        values: dict[str, Poly] = {}
        for i, (sign, x) in enumerate(zip(signs, lengths, strict=True)):
            values[f"x{i}"] = linear([x])
            if sign in fixed:
                values[f"f(x{i})"] = linear([fixed[sign].at(x)])
            else:
                values[f"f(x{i})"] = unknown(unknowns.setdefault((sign, x), f"x{len(unknowns)}"))
        limit("variables", len(unknowns))
        g, where, maxima = model.gap(signs, weights)
        for h, strict in where:
            slack = substitute(linear(h), values).get((), 0)
            require(slack > 0 if strict else slack >= 0, "the model forbids these lengths")
        for maximum, terms in maxima.items():
            values[maximum] = linear([max(substitute(linear(h), values).get((), 0) for h in terms)])
        gaps.append(substitute(g, values))
    box = (UNIT,) * len(unknowns)
    return ProofObligation("lower-bound", box, [{}] * len(box), [], linear([-1]), gaps), model


# The region's vertices, and its triangulation

Vertices = dict[Point, frozenset[int]]  # each vertex, with the walls that it lies on


def reduced(vector: Sequence[int]) -> tuple[int, ...]:
    divisor = gcd(*vector)
    return tuple(vector if divisor == 1 else [c // divisor for c in vector])


def vertices(box: Box, rows: Sequence[Constraint]) -> Vertices:
    """The vertices of the region's closure; none if the region is empty.

    The walls are numbered: first the two ends of each interval, and then the constraints.
    """
    limit("constraints", len(rows))
    found = corners(box)
    for wall, (h, _) in enumerate(rows, 2 * len(box)):
        found = clipped(found, integers(h), wall)
        limit("vertices", len(found))
        if not found:
            return {}
    # The mean of the vertices is on no wall but those that hold them all. So it is in the region,
    # unless one of those is strict; and then no point is.
    open_ends = [is_open for (_, after), (_, closed) in box for is_open in (after, not closed)]
    for wall, strict in enumerate(open_ends + [strict for _, strict in rows]):
        if strict and all(wall in walls for walls in found.values()):
            return {}
    return found


def corners(box: Box) -> Vertices:
    w, *ends = integers([1, *(t for on in box for t, _ in on)])
    spend(2 ** len(box), GCD * len(box), size([w, *ends]))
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
    spend(len(found), 4 * len(h), size(chain(h, *found)))
    value = {v: sum(map(mul, h, v)) for v in found}
    if min(value.values()) > 0:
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
                spend(len(h), GCD, 3 * size([*h, *u, *v]))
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
        bases = [pull(facet) for facet in facets]
        limit("simplices", sum(map(len, bases)))
        spend(sum(map(len, bases)), GCD)
        return [[apex, *simplex] for simplex in chain(*bases)]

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
    spend(len(c), 4 * len(c), size(c) + len(c) * size([w, a, b]), size([w, a, b]))
    spend(len(c), len(c), size(c), len(c) * size([w, a, b]))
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
    (scale, *c), (w, *ends) = integers([1, *power_basis(f, d)]), integers([1, a, b])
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
    spend(len(offsets), GCD, height(offsets))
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
    parts: list[Poly] = [{("x0",) * factor[0]: 1}]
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
    d = max(sum(map(mul, factor, degrees)) for factor in factors)
    limit("degree", d)
    count = prod(top + 1 for b, top in zip(bands, tops, strict=True) if len(b) == 2)
    limit("coefficients", count * (d + 1) * len(factors))
    expanded = {factor: in_bands(factor, bands, tops) for factor in factors}
    values = [c for parts in expanded.values() for part in parts for c in part.values()]
    scale, *whole = integers([1, *values])
    spend(count * (d + 1) * len(factors), 4 + d // 4)
    spend(len(values), GCD, size(whole), size([scale]))
    return [
        {
            factor: [int(scale * c) for c in power_basis(expanded[factor][k], d)]
            for factor in factors
        }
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
    spend(
        len(terms) * len(next(iter(tensor.values()))) * len(next(iter(table.values()))),
        1 + len(tensor) // len(terms),
        size(chain(*tensor.values())),
        size(chain(*table.values())),
    )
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


class SimplexForm(NamedTuple):
    """G(λ0·v0 + λ1·v1 + ...) for some vectors v, where G(w, w·x) = w^d·g(x).

    Where v is a positive multiple of a vertex, for each vertex of a simplex, the coefficients are
    positive multiples of the Bernstein coefficients of g.
    """

    d: int
    coefficients: list[int]  # in the order of `exponents`
    weights: list[int]  # the coordinate w of each v


def exchanged(form: SimplexForm, j: int, a: Sequence[int]) -> SimplexForm:
    """The form with Σ a[i]·v[i] for v[j]: put a[j]·λj for λj, then λi + a[i]·λj for each λi."""
    d, c, weights = form
    others = [i for i in range(len(a)) if i != j and a[i]]
    spend(len(c), (1 + len(others)) * (2 + d // len(a)) // 2, size(c) + d * size(a), 2 * size(a))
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
    return SimplexForm(d, c, [*weights[:j], sum(map(mul, a, weights)), *weights[j + 1 :]])


def rebased(u: Point, j: int, a: Sequence[int]) -> Point:
    """A positive multiple of u, in coordinates of the vectors that `exchanged` leaves."""
    sign = 1 if a[j] > 0 else -1
    # u = Σ u[i]·v[i] makes a[j]·u = u[j]·(the new v[j]) + Σ (a[j]·u[i] - a[i]·u[j])·v[i].
    new = [u[j] if i == j else a[j] * u[i] - a[i] * u[j] for i in range(len(a))]
    return reduced([sign * c for c in new])


def on_simplices(
    form: SimplexForm, simplices: list[list[Point]], places: tuple[int, ...] = ()
) -> Iterator[tuple[SimplexForm, tuple[int, ...]]]:
    """For each simplex, exchange the unit vectors for its vertices; and say where each one went.

    Simplices that start with the same vertex share its exchange. The vertices that still wait are
    given up to positive multiples, in coordinates of the present vectors.
    """
    if simplices == [[]]:
        for j in set(range(len(form.weights))) - set(places):  # A flat simplex has fewer vertices.
            form = exchanged(form, j, [0] * len(form.weights))
        yield form, places
        return
    for a, group in groupby(simplices, key=lambda simplex: simplex[0]):
        # The vertices are independent, so this one needs a unit vector that is still there.
        j = next(j for j in range(len(a)) if a[j] and j not in places)
        rests = [simplex[1:] for simplex in group]
        waiting = set(chain(*rests))
        spend(len(waiting) * len(a), GCD, 2 * size(chain(a, *waiting)))
        new = {u: rebased(u, j, a) for u in waiting}
        rests = [[new[u] for u in rest] for rest in rests]
        yield from on_simplices(exchanged(form, j, a), rests, (*places, j))


# The rules of proof


def recalled(store: dict[Any, T], key: object, compute: Callable[[], T]) -> T:
    """A cache for the replay of one tree. It forgets, so that a large tree needs little memory."""
    if (value := store.get(key)) is None:
        if len(store) >= 1000:
            store.clear()
        value = store[key] = compute()
    return value


class TreeReplay:
    """The rules for trees, on one obligation. Each shows that g ≥ 0 on the region within a box."""

    def __init__(self, obligation: ProofObligation) -> None:
        _, box, carried, rows, g, premises, _ = self.obligation = obligation
        self.rows, self.nonnegative = rows, [*(linear(h) for h, _ in rows), *premises]
        self.functions = [tuple(functions.values()) for functions in carried]
        self.unknowns = [(f"x{i}", *carried[i]) for i in range(len(box))]
        monomials = {(), *(own[:1] for own in self.unknowns), *g, *chain(*premises)}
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
        self.forms: dict[tuple[Interval | None, ...], SimplexForm] = {}

    def tree(self, node: Any, box: Box, level: int = 0) -> None:
        limit("levels", level)
        match [node] if node == "box" else node:
            case list(["split", i, "<" | "<=" as relation, t, first, rest]):
                for tree, part in zip((first, rest), by_split(box, i, relation, t), strict=True):
                    self.tree(tree, part, level + 1)
            case "empty":
                self.by_emptiness(box)
            case list(["box", *multipliers]):
                self.by_box(box, multipliers)
            case list(["squares", terms, rest]):
                for obligation, tree in self.by_squares(terms, rest):
                    TreeReplay(obligation).tree(tree, box, level + 1)
            case list(["simplices", *refinements]):
                self.by_simplices(box, refinements)
            case _:
                raise Invalid("expected a tree: split, empty, box, simplices or squares")

    def by_emptiness(self, box: Box) -> None:
        require(not vertices(box, self.rows), "a region called empty is not empty")

    def by_box(self, box: Box, multipliers: list[Any]) -> None:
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

    def by_squares(self, terms: Any, rest: Any) -> Iterator[tuple[ProofObligation, Any]]:
        """g ≥ 0 wherever each w and g - Σ w·s² are. Yield those claims, each with its tree."""
        require(self.obligation.allows_squares, "squares need format 3")
        g, names = self.obligation.g, {f"v{i}": unknown(u[0]) for i, u in enumerate(self.unknowns)}
        for weight, root, tree in (items(term, "a square", 3) for term in items(terms, "squares")):
            w, s = formula(weight, names), formula(root, names)
            g = add(g, times(w, times(s, s)), -1)
            spend(len(w) + len(self.rows), 4 * len(names), 1024 * len(names), 0)
            yield self.obligation._replace(g=w), tree
        spend(len(g) + len(self.rows), 4 * len(names), 1024 * len(names), 0)
        yield self.obligation._replace(g=g), rest

    def by_simplices(self, box: Box, refinements: list[Any]) -> None:
        """Within one piece of each function, g is a polynomial. The simplices cover the region."""
        cells = tuple(map(cell, self.functions, box))
        require(all(cells), "an interval of a simplices leaf meets several pieces")
        require(found := vertices(box, self.rows), "the region of a simplices leaf is empty")
        simplices = triangulation(found)
        require(len(simplices) == len(refinements), "there is not one refinement for each simplex")
        form = recalled(self.forms, cells, lambda: self.on_cell(cells))
        for node, on_simplex in zip(refinements, on_simplices(form, simplices), strict=True):
            refinement(node, *on_simplex)

    def tensor(self, f: Poly) -> tuple[int, Tensor]:
        """A positive integer, and f times it."""
        scale, *values = integers([1, *(f := f or {(): 0}).values()])
        return scale, {self.factors_of[m]: [c] for m, c in zip(f, values, strict=True)}

    def table(self, i: int, on: Interval) -> Table:
        own = self.functions[i], self.factors[i]
        return recalled(self.tables, (i, on), lambda: controls(*own, on))

    def stage(self, sides: Box) -> Tensor:
        """g, with its first variables in the Bernstein bases of `sides`. Many boxes share these."""

        def compute() -> Tensor:
            return converted(self.stage(sides[:-1]), self.table(len(sides) - 1, sides[-1]))

        return recalled(self.stages, sides, compute) if sides else self.g

    def on_cell(self, cells: tuple[Interval | None, ...]) -> SimplexForm:
        """g with the pieces of one cell put in, made homogeneous."""
        tables = [
            in_powers(*own)[0] for own in zip(self.functions, self.factors, cells, strict=True)
        ]
        values = reduce(converted, tables, self.g)[()]
        powers = product(*(range(len(next(iter(table.values())))) for table in tables))
        g = {e: c for e, c in zip(powers, values, strict=True) if c}
        d = max(map(sum, g), default=0)
        limit("degree", d)
        limit("coefficients", comb(d + len(cells), d))
        spend(comb(d + len(cells), d), GCD + d, 64 * len(cells), 0)
        coefficients = [g.get(e[1:], 0) for e in exponents(len(cells) + 1, d)]
        return SimplexForm(d, coefficients, [1] + [0] * len(cells))


def by_split(box: Box, i: Any, relation: str, t: Any) -> list[Box]:
    """What holds on both parts of a box holds on the box."""
    (start, end), cut = box[index(i, len(box))], (number(t), relation == "<=")
    require(start < cut < end, "a part of the split at {} is empty", t)
    return [(*box[:i], part, *box[i + 1 :]) for part in ((start, cut), (cut, end))]


def refinement(node: Any, form: SimplexForm, places: Sequence[int], level: int = 0) -> None:
    limit("levels", level)
    if node == "bernstein":
        return by_bernstein(form)
    *edge, t, first, second = items(node, 'a refinement other than "bernstein"', 5)
    i, j = (places[index(k, len(places))] for k in edge)
    for part, half in zip((first, second), by_bisection(form, i, j, number(t)), strict=True):
        refinement(part, half, places, level + 1)


def by_bisection(form: SimplexForm, i: int, j: int, t: Number) -> Iterator[SimplexForm]:
    """A point on an edge of a simplex cuts it in two: the point replaces one end, or the other."""
    require(i != j and 0 < t < 1, "a refinement makes a degenerate simplex")
    # The vertices are v/w, so (1 - t)·v[i]/w[i] + t·v[j]/w[j] is the new one.
    a, w = [0] * len(form.weights), form.weights
    spend(2, GCD, size([*w, t.denominator]))
    a[i], a[j] = reduced([(t.denominator - t.numerator) * w[j], t.numerator * w[i]])
    yield exchanged(form, j, a)
    yield exchanged(form, i, a)


def by_bernstein(form: SimplexForm) -> None:
    """The Bernstein basis of a simplex is ≥ 0 on it."""
    require(min(form.coefficients) >= 0, "a coefficient on a simplex is negative")


def replay(obligation: ProofObligation, tree: Any) -> None:
    """Raise Invalid unless the tree proves the obligation."""
    try:
        TreeReplay(obligation).tree(tree, obligation.box)
    except (Invalid, RecursionError) as error:
        raise Invalid(f"{obligation.key}: {error}") from None


# Theorems


def vacuity(what: str, box: Box, rows: list[Constraint]) -> Iterator[str]:
    """A warning if no point of the box meets the conditions, or if it is too costly to tell."""
    try:
        if rows and not vertices(box, rows):
            yield f"No point meets the conditions of {what}, so nothing is claimed there."
    except Invalid:
        yield f"Whether any point meets the conditions of {what} was not decided."


def vacuities(model: ModelPolynomials) -> Iterator[str]:
    box, names = model.space.box, model.space.lengths
    walls: list[Constraint] = []  # on the parameters, the three lengths and t
    if model.conditions:
        lower, upper, without_t = model.range_of_t()
        walls += [((*negative(h), 1), False) for h in lower] + [((*h, -1), False) for h in upper]
        walls += [((*h, 0), False) for h in without_t]
        yield from vacuity("a triple", box + (UNIT,) * 4, walls)
    for signs in [*zip(model.edges), *model.patterns]:
        if any(model.edges[sign]["where"] for sign in signs):
            rows = [row for edge in model.edges_of(signs) for row in edge.where]
            if len(signs) == 1:
                yield from vacuity(f"the pair ({signs[0]})", (*box, UNIT), rows)
                continue
            rows = [
                ((*h, 0), strict) for h, strict in rows + constraints(METRIC, names, len(names))
            ]
            yield from vacuity(f"the triple ({', '.join(signs)})", box + (UNIT,) * 4, rows + walls)
    if not model.patterns:
        yield "Every sign pattern is excluded, so nothing is claimed of triples."


def analysis_lines(model: Any, has_features: bool) -> Iterator[str]:
    rules, cost = ANALYSES[model["analysis"]], "(cost + features)" if has_features else "cost"
    if rules.has_t:
        gap, in_pair = "G", "inside_j = outside_j = 1,\n  and with the edge itself as k"
        yield "An edge of length x has the neighbours j and k, of lengths y and z. With"
        yield from (f"  {letter} = {text}," for letter, text in rules.letters.items())
        yield "where inside_j is j's function at its length, and so on, the edge has"
        yield f"G = alpha*lp - ({rules.price})*{cost}, with:"
    else:
        gap, in_pair = f"alpha*lp - {cost}", "p = 0, q = f(x)"
        yield "An edge of length x, whose neighbours have lengths y, z and round to p, q, has:"
    for sign, edge in model["edges"].items():
        lp = edge["lp"] if edge["over"] == "1" else f"({edge['lp']})/({edge['over']})"
        where = "".join(f", where {text}" for text in edge["where"])
        yield f"  {sign}: cost = {edge['cost']}, lp = {lp}{where}"
    if has_features:
        vectors = rules.features.items()
        yield "In a triple, an edge whose neighbours are j and k has"
        yield "  features = " + " + ".join(f"{c}*<{v}_j, {v}_k>" for v, (c, _) in vectors) + "."
        yield "A pair has features = " + " + ".join(f"{c}*|{v}|^2" for v, (_, c) in vectors) + "."
    for title, key in ("Weights", "weights"), ("Excluded sign patterns", "exclude"):
        listed = ", ".join(f"({', '.join(entry)})" for entry in model[key])
        yield f"{title}, in any order: {listed or 'none'}"
    yield f"Triples: the weighted sum of {gap} over the three edges is >= 0, for all"
    yield "  allowed signs, weights and lengths in [0, 1] that obey the triangle inequality."
    if rules.has_t:
        yield "  With the lengths x1, x2, x3, this holds for all t with"
        yield f"  max({', '.join(T_AT_LEAST)}) <= t <= min({', '.join(T_AT_MOST)})"
        yield from (f"  and {text} in every order of the lengths" for text in model["where"])
    yield f"Pairs: {gap} >= 0 for each sign and allowed x, at y = z = x, {in_pair}."
    yield "Allowed are the listed weights, the sign patterns that are not excluded, and the"
    yield '  lengths in [0, 1] at which each edge meets its conditions ("where"), if it has any.'


def function_lines(name: str, f: Any, indent: str = "  ") -> Iterator[str]:
    if isinstance(f, str):
        yield f"{indent}{name}(x) = {f}"
    elif isinstance(f, list):
        yield from (f"{indent}{name}(x) = {piece['formula']} on {piece['on']}" for piece in f)
    else:
        for heading, part in (f"if {f['if']}:", f["then"]), ("else:", f["else"]):
            yield indent + heading
            yield from function_lines(name, part, indent + "  ")


def factor_theorem(factor: FactorStatement, statement: Any) -> Iterator[str]:
    model, near, functions = statement["model"], statement["near"], statement["functions"]
    aids = [aid for aid, has in (("features", factor.features), ("vertex types", near)) if has]
    aided = f", with {' and '.join(aids)}," if aids else ""
    yield f"Theorem. In the {model['name']} model, the functions below pass the analysis of"
    yield f"triples and pairs{aided} at the factor alpha = {statement['alpha']}."
    if statement["parameters"]:
        yield "This holds for all real values of the parameters with"
        yield from (f"  {v['name']} in {v['on']}" for v in statement["parameters"])
    yield from (f"The denominator {text} is positive." for text in statement["denominators"])
    if near:
        f = functions["f"]
        if all(f[f"{sign}_near"] == f[f"{sign}_{t}"] for sign in model["edges"] for t in TYPES):
            functions["f"] = {sign: f[f"{sign}_near"] for sign in model["edges"]}
            yield "The rounding functions do not read the types, which only the proof uses."
        else:
            yield "The rounding functions are given by type, so the algorithm must read the types."
    for names, title in (
        (factor.rules.chances, "Functions, each with values in [0, 1]:"),
        (factor.features, "Features, which only the proof uses. One that is not listed is 0:"),
    ):
        yield from [title] if names else []
        for name in names:
            for sign, f in functions[name].items():
                yield from function_lines(f"{name}_{sign}", f)
    yield from analysis_lines(model, bool(factor.features))
    yield from vacuities(factor.plain)
    if near:
        yield f"Types: a vertex is near if it is at most {near} from its colour, and otherwise far."
        yield "  An edge is near, mixed or far if two, one or none of its ends are near."
        yield "  Triples and pairs pass for all types of their vertices, with two changes:"
        yield f"  a mixed or far edge has the condition {AT_A_FAR_END.format(near)}, and"
        yield f"  a near or mixed neutral edge has lp = {NEUTRAL_AT_A_NEAR_END.format(near)}."
    if model["name"] == "custom":
        yield "Only these inequalities are proved. That they give an approximation factor"
        yield "is for the model's author to argue."
        if factor.features:
            yield "The features are known to be >= 0 only in the sum over all triples and ordered"
            yield "pairs of a graph, so that argument must leave out no triple and no pair."


def lower_bound_theorem(read: ModelPolynomials, statement: Any) -> Iterator[str]:
    model = statement["model"]
    yield f"Theorem. In the {model['name']} model, no functions with values in [0, 1] pass the"
    end = ", if they include:" if statement["fixed"] else "."
    yield f"analysis of triples and pairs at the factor alpha = {statement['alpha']}{end}"
    for sign, f in statement["fixed"].items():
        yield from function_lines(f"f_{sign}", f)
    yield f"Any {'such ' if statement['fixed'] else ''}functions fail at one of these:"
    for entry in statement["configurations"]:
        yield "  " + ", ".join(f"{key} ({', '.join(row)})" for key, row in entry.items())
    yield "The analysis asks for the following."
    yield from analysis_lines(model, has_features=False)
    yield from vacuities(read)
    if model["name"] == "custom":
        yield "Only this is proved: no functions meet these inequalities. That they are the"
        yield "analysis of an algorithm is for the model's author to argue."


def inequality_theorem(obligation: ProofObligation, statement: Any) -> Iterator[str]:
    yield f"Theorem. {' and '.join(statement['claims'])} for all real numbers with"
    yield from (f"  {v['name']} in {v['on']}" for v in statement["variables"])
    yield from (f"  {text}" for text in statement["constraints"])
    yield from vacuity("the theorem", obligation.box, obligation.constraints)


def tidied(value: Any) -> Any:
    """A statement without runs of spaces, which could push a part of it out of sight."""
    if isinstance(value, dict):
        return {key: tidied(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [*map(tidied, value)]
    return value and " ".join(value.split())


# Formats 1 and 2


def from_format_1(statement: Any) -> dict[str, Any]:
    if statement.get("kind") == "inequality":
        *_, claim = fields(statement, "kind", "variables", "constraints", "claim")
        return {key: statement[key] for key in statement if key != "claim"} | {"claims": [claim]}
    last = "configurations" if statement.get("kind") == "lower-bound" else "functions"
    kind, alpha, model, own = fields(statement, "kind", "alpha", "model", last)
    fields(model, "name", "edges", "weights", "exclude")
    for edge in entries(model["edges"], "edges").values():
        fields(edge, "cost", "lp", "where")
    edges = {sign: edge | {"over": "1"} for sign, edge in model["edges"].items()}
    model = model | {"analysis": "lp-pivot", "edges": edges, "where": []}
    head = {"kind": kind, "alpha": str(number(alpha)), "model": model}
    if kind == "lower-bound":
        return head | {"fixed": {}, "configurations": own}
    functions = {"f": {sign: items(f, "a function") for sign, f in entries(own, last).items()}}
    return head | {"parameters": [], "denominators": [], "near": None, "functions": functions}


def from_format_2(statement: Any) -> dict[str, Any]:
    kind = statement.get("kind")
    require(kind == "factor", "the kind {} is unknown in format 2", kind)
    _, alpha, model, written = fields(statement, "kind", "alpha", "model", "functions")
    _, analysis, _ = fields(model, "name", "analysis", "where")
    require(analysis == "cluster-lp", "the analysis {} is unknown", analysis)
    functions: dict[str, dict[str, Any]] = {}
    for sign, own in zip(BUDGETS, fields(written, *BUDGETS), strict=True):
        inside, outside, *vectors = fields(own, "inside", "outside", "variance", "frequency")
        named = {"inside": inside, "outside": outside}
        for letter, vector in zip(("phi", "psi"), vectors, strict=True):
            named |= {f"{letter}{k}": f for k, f in enumerate(items(vector, "features"), 1)}
        for name, f in named.items():
            functions.setdefault(name, {})[sign] = items(f, "a function")
    head = {"kind": kind, "alpha": str(number(alpha)), "model": MODELS["cluster-lp"] | model}
    return head | {"parameters": [], "denominators": [], "near": None, "functions": functions}


def as_it_was(obligation: ProofObligation, version: int) -> ProofObligation:
    """An obligation under its earlier key, and without the rule of squares."""
    if version == 1:
        key = re.sub(r"^(range \w+) f ", r"\1 ", obligation.key).replace("claim 0", "inequality")
    else:
        key = obligation.key.replace(":1", "")
    return obligation._replace(key=key, allows_squares=False)


# Certificates

Tasks = Iterator[tuple[ProofObligation, Any]]


def read_certificate(certificate: object) -> tuple[Tasks, Iterator[str]]:
    """Each obligation with its tree; and the lines of the theorem, if all those trees are valid."""
    version, statement, proof = fields(certificate, "format", "statement", "proof")
    require(type(version) is int and version in (1, 2, 3), "the format is not 1, 2 or 3")
    statement, trees = entries(statement, "the statement"), entries(proof, "the proof")
    kind = statement.get("kind")
    require(kind in ("factor", "lower-bound", "inequality"), "the kind {} is unknown", kind)
    if version < 3:
        statement = from_format_1(statement) if version == 1 else from_format_2(statement)
        require("margin 0" not in trees, "the proof has 'margin 0', which is no obligation")
        trees = {"margin 0" if key == "margin" else key: tree for key, tree in trees.items()}
    if kind == "factor":
        factor = FactorStatement(statement)
        obligations, theorem = factor.obligations(trees), factor_theorem(factor, tidied(statement))
    elif kind == "lower-bound":
        only, model = lower_bound_obligation(statement)
        obligations, theorem = iter([only]), lower_bound_theorem(model, tidied(statement))
    else:
        claims = inequality_obligations(statement, trees)
        obligations, theorem = iter(claims), inequality_theorem(claims[0], tidied(statement))
    if version < 3:
        obligations = (as_it_was(obligation, version) for obligation in obligations)
    return with_trees(obligations, trees), theorem


def with_trees(obligations: Iterable[ProofObligation], trees: dict[str, Any]) -> Tasks:
    for obligation in obligations:
        require(obligation.key in trees, f"{obligation.key}: the proof has no tree for it")
        yield obligation, trees.pop(obligation.key)
    require(not trees, "the proof has {}, which is no obligation", *list(trees)[:1])


def check(certificate: object, *, effort: int = 1, tick: Callable[[], object] = int) -> str:
    """Return the theorem that the certificate proves, or raise Invalid.

    `effort` multiplies the budget of work. `tick` is called at each step, and may raise.
    """
    with metered(effort * budget(certificate), tick):
        tasks, theorem = read_certificate(certificate)
        for obligation, tree in tasks:
            replay(obligation, tree)
        return "\n".join(theorem)


def main(arguments: list[str]) -> int:
    try:
        usage = "usage: python checker.py CERTIFICATE.json [EFFORT, a positive integer]"
        require(len(arguments) in (1, 2), usage)
        path, effort, *_ = *arguments, "1"
        require(re.fullmatch("[1-9][0-9]{0,17}", effort), usage)
        code, text = 0, check(load(path), effort=int(effort))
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
