"""`prove` beside z3, on well-known inequalities. Most hold with equality somewhere."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from benchmarks.cells import query
from benchmarks.solvers import answers
from benchmarks.timing import figure, fresh, proving
from regions.algebra.inequality import Inequality
from regions.reading.side_inequality import read_claim

SECONDS = 10


def _cube(names: str, low: int = 0, high: int = 1) -> list[str]:
    return [f"{low} <= {name} <= {high}" for name in names]


def _schur(t: int) -> str:
    return f"x^{t}(x - y)(x - z) + y^{t}(y - x)(y - z) + z^{t}(z - x)(z - y) >= 0"


def many_conditions() -> list[str]:
    """Seeded cuts that leave a cube in eight variables with thousands of vertices."""
    random, names = Random(0), "abcdfghk"
    cuts = (" + ".join(f"{random.randint(1, 9)}{name}" for name in names) for _ in range(44))
    return _cube(names) + [f"{cut} <= 15" for cut in cuts]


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
    "Cauchy–Schwarz on [−1, 1]⁶": (
        "(ax + by + cz)^2 <= (a^2 + b^2 + c^2)(x^2 + y^2 + z^2)",
        _cube("abcxyz", -1),
    ),
    "t³ ≤ 8 where abs(t) ≤ 2": ("t^3 <= 8", ["abs(t) <= 2"]),
    "uv ≤ 1/4 on a segment": ("uv <= 1/4", ["u >= 0", "v >= 0", "u + v = 1"]),
    "0 ≤ t(1 − t) ≤ 1/4 on [0, 1]": ("0 <= t(1 - t) <= 1/4", _cube("t")),
    "s⁵ < t⁵ where −1 ≤ s < t ≤ 1": ("s^5 < t^5", ["-1 <= s < t <= 1"]),
    "Three squares like Beale's on [−10, 10]²": (
        "(u + uv - 3)^2 + (u + uv^2 - 5)^2 + (u + uv^3 - 9)^2 >= 0",
        _cube("uv", -10, 10),
    ),
    "(ab − cd)² + 10⁻⁶ ≥ 0 on [0, 1]⁴": ("(ab - cd)^2 + 0.000001 >= 0", _cube("abcd")),
    "4t²(1 − t²) ≤ 1 on [0, 1]": ("4t^2 (1 - t^2) <= 1", _cube("t")),
    "(x² − 2)² ≥ 0 on [0, 2]": ("(x^2 - 2)^2 >= 0", _cube("x", 0, 2)),
    "a + b ≥ 0 under 44 conditions on [0, 1]⁸": ("a + b >= 0", many_conditions()),
    "ab + cd + fg + hk ≤ 1 under the same": ("ab + cd + fg + hk <= 1", many_conditions()),
}


def comparison() -> Iterator[Sequence[str]]:
    yield ["Claim", "prove", "prove s", "z3", "z3 s"]
    for name, (claim, where) in CLAIMS.items():
        seconds, verdict = fresh(proving, claim, where, SECONDS)
        read = read_claim(claim, where)
        queries = [
            query(Inequality(part.polynomial, read.box, read.constraints), strict=part.strict)
            for part in read.claims
        ]
        parts = [*answers("z3", queries, SECONDS)]
        verdicts = {answer.verdict for answer in parts}
        theirs = (
            "proved" if verdicts == {"unsat"} else "refuted" if "sat" in verdicts else "undecided"
        )
        yield [name, verdict, figure(seconds), theirs, figure(sum(a.seconds for a in parts))]
