"""No false fact is proved: known traps, and random facts against plain evaluation on a grid."""

from fractions import Fraction
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Dummy, Eq, Max, Min, Piecewise, Rational, Rel, Symbol, sqrt

from verify.ledger import Covers, Fails, Holds, Implies, Minimum, Shape, between, named, unit
from verify.ledger.comparison import RELATIONS
from verify.ledger.facts import finding_of
from verify.paper.notation import x, y

half = Rational(1, 2)
positive, twins = Symbol("x", positive=True), (Dummy("t"), Dummy("t"))
jump = Piecewise((1 + x, x < half), (0, True))

TRAPS = {
    "a pole on both sides": Holds(1 / x + 1, ">", 1 / x, on=unit(x)),
    "a pole that a case cancels": Holds(x / Max(x, 0), "=", 1, on=unit(x)),
    "a pole that names cancel": Holds(named("a", x) / named("b", x), "=", 1, on=unit(x)),
    "zero over zero": Holds(((x + 1) * x - x**2 - x) / ((y + 1) * y - y**2 - y), "=", 0),
    "a pole in a conclusion": Implies([], (1 / x + 1, ">", 1 / x), unit(x)),
    "a pole that a derivative loses": Shape(x + 1 / y, "nondecreasing", x, unit(x, y)),
    "two symbols of one name": Holds(twins[0], "=", twins[1], on=unit(*twins)),
    "two symbols of one name in cases": Covers(unit(*twins), [[twins[0] <= twins[1]]]),
    "an assumption": Holds(Max(positive, 0), "=", positive, on=between(-1, positive, 1)),
    "a namesake of the variable": Shape(x, "nonincreasing", positive, unit(x)),
    "a kink that a derivative loses": Shape(sqrt(x**2), "affine", x, between(-1, x, 1)),
    "an unknown shape": Shape(-x, "increasing", x, unit(x)),
    "a variable that cannot move": Fails(Shape(x, "nonincreasing", x, [Eq(x, 0)])),
    "Python's own comparison": Covers(unit(x), [[x != half]]),
    "a minimum that varies": Minimum(x, unit(x), x, [{x: 1}]),
    "a minimum beyond a jump": Minimum(jump, between(0, x, half, "[)"), 0, [{x: half}]),
}


@pytest.mark.parametrize("trap", TRAPS)
def test_a_trap_is_not_proved(trap):
    assert finding_of(TRAPS[trap]).verdict != "proved"


# Each strategy gives a SymPy object with a plain function on fractions that means the same.
QUARTERS = [Fraction(k, 4) for k in range(5)]
GRID = list(product(QUARTERS, repeat=2))
ORDERS = st.sampled_from(["<", "<=", ">", ">="])


def line(a, b, c):
    return a * x + b * y + Rational(c, 2), lambda u, v: a * u + b * v + Fraction(c, 2)


def condition(term, order):
    return Rel(term[0], 0, order), lambda *at: RELATIONS[order](term[1](*at), 0)


def combined(operation, f, g):
    symbolic, plain = operation
    return symbolic(f[0], g[0]), lambda *at: plain(f[1](*at), g[1](*at))


def switched(guard, f, g):
    term = Piecewise((f[0], guard[0]), (g[0], True))
    return named("f", term), lambda *at: (f if guard[1](*at) else g)[1](*at)


def quotient(f, g):
    return named("p", f[0]) / named("q", g[0]), lambda *at: f[1](*at) / g[1](*at)


LINES = st.builds(line, st.integers(-1, 1), st.integers(-1, 1), st.integers(-2, 2))
CONDITIONS = st.builds(condition, LINES, ORDERS)
OPERATIONS = st.sampled_from([(Max, max), (Min, min), (lambda a, b: a * b,) * 2])
TERMS = st.recursive(
    LINES,
    lambda inner: (
        st.builds(combined, OPERATIONS, inner, inner)
        | st.builds(switched, CONDITIONS, inner, inner)
    ),
    max_leaves=3,
)
# Divisors are piecewise affine: the prover can take minutes over the zeros of a curved one.
DIVISORS = LINES | st.builds(switched, CONDITIONS, LINES, LINES)
SIDES = TERMS | st.builds(quotient, TERMS, DIVISORS)
DOMAINS = st.lists(CONDITIONS, max_size=2)
quick = settings(max_examples=40, deadline=None)


def on(domain):
    return [unit(x, y), *(relation for relation, _ in domain)]


def points(domain):
    return [at for at in GRID if all(holds(*at) for _, holds in domain)]


def proved(fact):
    return finding_of(fact).verdict == "proved"


@quick
@given(SIDES, SIDES, DOMAINS)
def test_a_proved_relation_holds_on_the_grid(f, g, domain):
    for relation in ("=", ">=", "<"):
        if proved(Holds(f[0], relation, g[0], on=on(domain))):
            assert all(RELATIONS[relation](f[1](*at), g[1](*at)) for at in points(domain))


@quick
@given(TERMS, DOMAINS)
def test_a_proved_shape_holds_on_the_grid(f, domain):
    pairs = [(a, b, v) for (a, v), (b, w) in combinations(points(domain), 2) if v == w]
    if proved(Shape(f[0], "nondecreasing", x, on(domain))):
        assert all(f[1](a, v) <= f[1](b, v) for a, b, v in pairs)
    if proved(Shape(f[0], "convex", x, on(domain))):
        assert all(2 * f[1]((a + b) / 2, v) <= f[1](a, v) + f[1](b, v) for a, b, v in pairs)


@quick
@given(TERMS, ORDERS, LINES, ORDERS, LINES, DOMAINS)
def test_a_proved_implication_holds_on_the_grid(f, first, slack, second, multiplier, domain):
    sign = 1 if first[0] == second[0] else -1
    then = (sign * multiplier[0] * f[0] + slack[0], second, 0)
    if proved(Implies([(f[0], first, 0)], then, on(domain), using=[multiplier[0]])):
        for at in points(domain):
            value = sign * multiplier[1](*at) * f[1](*at) + slack[1](*at)
            assert RELATIONS[second](value, 0) or not RELATIONS[first](f[1](*at), 0)


@quick
@given(DOMAINS, st.lists(st.lists(CONDITIONS, min_size=1, max_size=2), max_size=4))
def test_a_proved_cover_holds_on_the_grid(domain, cases):
    if proved(Covers(on(domain), [[relation for relation, _ in case] for case in cases])):
        assert set(points(domain)) <= {at for case in cases for at in points(case)}
