"""Statements of format 3, with our prover's trees for the checker's obligations."""

import json
from fractions import Fraction
from functools import cache
from itertools import pairwise

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality, value_name
from regions.algebra.piecewise import Interval, Piece, Piecewise
from regions.algebra.polynomial import Polynomial
from tests.verify.checker.handmade import pieces
from verify import checker
from verify.prover import Proved, Prover

TYPES = "near", "mixed", "far"


def statement(model, alpha, functions, near=None, denominators=(), **parameters):
    """`model` is a built-in name, or a model."""
    if isinstance(model, str):
        model = checker.MODELS[model] | {"name": model}
    return {
        "kind": "factor",
        "parameters": [{"name": name, "on": on} for name, on in parameters.items()],
        "denominators": list(denominators),
        "alpha": alpha,
        "model": model,
        "near": near,
        "functions": functions,
    }


def branch(condition, then, otherwise):
    return {"if": condition, "then": then, "else": otherwise}


def whole(formula):
    return pieces(("[0, 1]", formula))


def polyline(*points):
    knots = [tuple(Fraction(str(c)) for c in point) for point in points]
    return pieces(
        *(
            (f"[{a}, {b}{']' if b == 1 else ')'}", f"{u} + ({(v - u) / (b - a)})*(x - {a})")
            for (a, u), (b, v) in pairwise(knots)
        )
    )


def by_type(**functions):
    """An entry for each sign and type, where a sign's own serves for the types not given."""
    signs = "plus", "minus", "neutral"
    return {f"{s}_{t}": functions.get(f"{s}_{t}", functions[s]) for s in signs for t in TYPES}


def obligations(statement):
    margins = margins_of(statement)
    return {o.key: o for o in checker.FactorStatement(statement).obligations(margins)}


def margins_of(statement):
    count = len(statement["denominators"])
    return {f"margin {k}": {"epsilon": "1/1000", "powers": []} for k in range(count)}


def polynomial(f, name):
    terms = ((tuple(sorted(map(name, monomial))), Fraction(c)) for monomial, c in f.items())
    return Polynomial(terms)


def interval(start, end):
    return Interval(Fraction(start[0]), Fraction(end[0]), not start[1], end[1])


@cache
def piecewise(f):
    parts = zip(pairwise(f.cuts), f.pieces, strict=True)
    return Piecewise(tuple(Piece(interval(*on), polynomial(p, lambda _: "x")) for on, p in parts))


def for_the_prover(obligation):
    def name(unknown):
        function, _, variable = unknown.rstrip(")").rpartition("(")
        return value_name(variable, function) if function else variable

    return Inequality(
        polynomial(obligation.g, name),
        {f"x{i}": interval(*on) for i, on in enumerate(obligation.box)},
        tuple(Condition(polynomial(checker.linear(h), name), s) for h, s in obligation.constraints),
        {
            f"x{i}": {unknown.split("(")[0]: piecewise(f) for unknown, f in carried.items()}
            for i, carried in enumerate(obligation.functions)
            if carried
        },
    )


def attempt(statement):
    """A certificate with the trees that were found, and the outcome of each other obligation."""
    prover, proof, failed = Prover(), margins_of(statement), {}
    for key, obligation in obligations(statement).items():
        outcome = prover.prove(for_the_prover(obligation))
        if isinstance(outcome, Proved):
            proof[key] = outcome.tree
        else:
            proof[key], failed[key] = "box", outcome
    return {"format": 3, "statement": statement, "proof": proof}, failed


@cache
def _proved(name):
    certificate, failed = attempt(STATEMENTS[name])
    assert not failed
    return json.dumps(certificate)


def proved(name):
    """A certificate of one of STATEMENTS, which the caller may change."""
    return json.loads(_proved(name))


def the_papers(b, /, **parameters):
    """Fan, Lee and Lee's chromatic functions."""
    rise = branch(f"{b} - x > 0", f"((x - a)/({b} - a))^2", whole("1"))
    functions = {
        "plus": branch("a - x > 0", whole("0"), rise),
        "minus": whole("x"),
        "neutral": pieces(("[0, 1/2)", "17/10*x"), ("[1/2, 1]", "3/10*x + 7/10")),
    }
    return statement("chromatic", "43/20", {"f": functions}, None, [f"{b} - a"], **parameters)


def charikar_gao(alpha="2/a", denominators=("a",), a="[1/10, 1/2]"):
    f = branch("a - x > 0", "0", branch("1 - a - x >= 0", "x", "1"))
    return statement("pseudometric", alpha, {"f": {"plus": f, "minus": f}}, None, denominators, a=a)


def both_signs(f):
    return {"plus": f, "minus": f}


STATEMENTS = {
    "charikar-gao": charikar_gao(),
    "2.15": the_papers("1019/2000", a="[1/10, 3/25]"),
    "below 2.11": statement(
        "chromatic",
        "421/200",
        {
            "f": by_type(
                plus=polyline((0, 0), (0.2, 0.15), (0.4, 0.47), (0.5, 0.904), (0.6, 0.95), (1, 1)),
                minus=whole("x"),
                neutral=polyline((0, 0), (0.5, 0.906), (0.6, 0.91), (1, 1)),
            ),
            "psi1": {
                "plus_near": polyline((0, 0), ("1/3", 0.17), (0.5, 0), (1, 0)),
                "neutral_near": polyline((0, 0), ("1/3", 0), (0.5, -0.18), ("2/3", -0.02), (1, 0)),
            },
        },
        near="1/3",
    ),
    "near and far": statement(
        "chromatic",
        "103/50",
        {
            "f": by_type(
                plus=pieces(
                    ("[0, 19/100)", "0"),
                    ("[19/100, 1019/2000)", "((x - 19/100)/(639/2000))^2"),
                    ("[1019/2000, 1]", "1"),
                ),
                minus=whole("x"),
                neutral=polyline((0, 0), (0.5, 0.79), (1, 1)),
                neutral_far=polyline((0, 0), (0.5, 0.96), (1, 1)),
            )
        },
        near="2/5",
    ),
    "three-halves": statement(
        "chromatic-cluster-lp",
        "3/2",
        {
            "inside": {"plus": whole("1"), "minus": whole("1 - x"), "neutral": whole("1 - x")},
            "outside": {"plus": polyline((0, 1), (0.5, 0), (1, 0)), "minus": "0", "neutral": "0"},
            "phi1": {"plus": whole("x")},
        },
    ),
    "seven-quarters": statement(
        "pseudometric-cluster-lp",
        "7/4",
        {
            "inside": both_signs(polyline((0, 1), (0.4, 1), ("2/3", 0), (1, 0))),
            "outside": both_signs(polyline((0, 1), (0.4, 0), (1, 0))),
        },
    ),
}
