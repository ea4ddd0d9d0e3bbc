"""`prove` beside z3, on well-known inequalities. All but the first hold with equality somewhere."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from benchmarks.cells import query
from benchmarks.solvers import answers
from benchmarks.timing import figure, fresh, proving
from regions.reading.side_inequality import read_claim

SECONDS = 10


def _cube(names: str, low: int = 0, high: int = 1) -> list[str]:
    return [f"{low} <= {name} <= {high}" for name in names]


def _schur(t: int) -> str:
    return f"x^{t}(x - y)(x - z) + y^{t}(y - x)(y - z) + z^{t}(z - x)(z - y) >= 0"


CLAIMS = {
    "x² ≤ 1.1 on [−1, 1]": ("x^2 <= 1.1", _cube("x", -1)),
    "Motzkin's polynomial on [−2, 2]²": ("x^4 y^2 + x^2 y^4 + 1 >= 3x^2 y^2", _cube("xy", -2, 2)),
    "Robinson's polynomial on [−2, 2]²": (
        "x^6 + y^6 + 1 + 3x^2 y^2 >= x^4 y^2 + x^2 y^4 + x^4 + y^4 + x^2 + y^2",
        _cube("xy", -2, 2),
    ),
    "Schur's inequality on [0, 1]³": (_schur(1), _cube("xyz")),
    "Schur's inequality of degree 7 on [0, 1]³": (_schur(5), _cube("xyz")),
    "Arithmetic and geometric means on [0, 1]⁴": ("a^4 + b^4 + c^4 + d^4 >= 4abcd", _cube("abcd")),
    "Cauchy–Schwarz on [0, 1]⁴": ("(ax + by)^2 <= (a^2 + b^2)(x^2 + y^2)", _cube("abxy")),
}


def comparison() -> Iterator[Sequence[str]]:
    yield ["Claim", "prove", "prove s", "z3", "z3 s"]
    for name, (claim, where) in CLAIMS.items():
        seconds, verdict = fresh(proving, claim, where, SECONDS)
        (answer,) = answers("z3", [query(read_claim(claim, where).inequality)], SECONDS)
        theirs = {"unsat": "proved", "sat": "refuted"}.get(answer.verdict, "undecided")
        yield [name, verdict, figure(seconds), theirs, figure(answer.seconds)]
