"""Certificates of a few kilobytes that are made to be costly: `python -m benchmarks.costly`.

The checker should answer or refuse each within 5 s and 500 MB. Each aims at one kind of step.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement, product
from pathlib import Path
from typing import Any

from verify import checker

Json = dict[str, Any]
TWELVE = "abcdefghijkl"
TRIPLE = "triple e:1 e:1 e:1"
MEASURED = """
import resource, runpy, sys
code = runpy.run_path(sys.argv[1])["main"](sys.argv[2:])
usage = resource.getrusage(resource.RUSAGE_SELF)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


def inequality(
    g: str, tree: Any, names: str = "xyz", on: str = "[0, 1]", where: Sequence[str] = ()
) -> Json:
    statement = {
        "kind": "inequality",
        "variables": [{"name": name, "on": on} for name in names],
        "constraints": [f"{h} >= 0" for h in where],
        "claim": f"{g} >= 0",
    }
    return {"format": 1, "statement": statement, "proof": {"inequality": tree}}


def by_squares(g: str, terms: list[Any], depth: int, names: str = "xyz") -> Json:
    tree: Any = "box"
    for _ in range(depth):
        tree = ["squares", terms, tree]
    statement = inequality(g, tree, names)["statement"]
    statement["claims"] = [statement.pop("claim")]
    return {"format": 3, "statement": statement, "proof": {"claim 0": tree}}


def factor(lp: str, pieces: list[Json], proof: Json, rays: int = 1, signs: str = "e") -> Json:
    edges = {sign: {"cost": "0", "lp": lp, "where": []} for sign in signs}
    weights = [[str(k + 1)] * 3 for k in range(rays)]
    model = {"name": "custom", "edges": edges, "weights": weights, "exclude": []}
    functions = dict.fromkeys(signs, pieces)
    statement = {"kind": "factor", "alpha": "1", "model": model, "functions": functions}
    keys = [key for s in signs for key in (f"range {s} lower", f"range {s} upper", f"pair {s}")]
    for pattern in combinations_with_replacement(signs, 3):
        keys += ["triple " + " ".join(f"{s}:{k + 1}" for s in pattern) for k in range(rays)]
    return {"format": 1, "statement": statement, "proof": dict.fromkeys(keys, "box") | proof}


def cluster(features: int, pieces: list[Json]) -> Json:
    zero = [{"on": "[0, 1]", "formula": "0"}]
    own = {"inside": zero, "outside": zero, "variance": [pieces] * features, "frequency": []}
    model = {"name": "cluster-lp", "analysis": "cluster-lp", "where": []}
    functions = {"plus": own, "minus": own | {"variance": []}}
    statement = {"kind": "factor", "alpha": "1", "model": model, "functions": functions}
    keys = [f"range plus {f} {end}" for f in ("inside", "outside") for end in ("lower", "upper")]
    return {
        "format": 2,
        "statement": statement,
        "proof": dict.fromkeys([*keys, "pair plus"], "box"),
    }


def family(f: Any, parameters: str, denominators: Sequence[str] = (), **edge: str) -> Json:
    """One sign, and the tree "box" for each case. With `if`, f has three branches."""
    edges = {"e": {"cost": "0", "lp": "p*q + 1", "over": "1", "where": []} | edge}
    statement = {
        "kind": "factor",
        "parameters": [{"name": name, "on": "[0, 1]"} for name in parameters],
        "denominators": list(denominators),
        "alpha": "1",
        "model": checker.MODELS["classical"] | {"name": "custom", "edges": edges},
        "near": None,
        "functions": {"f": {"e": f}},
    }
    proof: Json = {}
    for k in range(len(denominators)):
        proof |= {f"denominator {k}": "box", f"margin {k}": {"epsilon": "1/2", "powers": []}}
    for key, n in ("range e f lower", 1), ("range e f upper", 1), ("pair e", 0), (TRIPLE, 3):
        if isinstance(f, dict) and n > 0:
            paths = product(["y", "ny", "nn"], repeat=n)
            proof |= {f"{key} case {','.join(case)}": "box" for case in paths}
        else:
            proof[key] = "box"
    return {"format": 3, "statement": statement, "proof": proof}


def steps(count: int, formula: str, denominator: int) -> list[Json]:
    ends = [f"[{k}/{denominator}, {k + 1}/{denominator})" for k in range(count - 1)]
    return [{"on": on, "formula": formula} for on in [*ends, f"[{count - 1}/{denominator}, 1]"]]


def splits(count: int, leaf: Any, variables: int = 1) -> Any:
    tree = leaf
    for k in reversed(range(count)):
        tree = ["split", k % variables, "<", f"1/{k + 2}", tree, leaf]
    return tree


def bisections(count: int, t: str) -> Any:
    tree: Any = "bernstein"
    for _ in range(count):
        tree = [0, 1, t, tree, "bernstein"]
    return tree


def certificates() -> Iterator[tuple[str, Json]]:
    long = f"[1/{10**999}, 1]"
    simplices = ["simplices", *["bernstein"] * 6]
    yield "dense powers", inequality("+".join(["(x/3+y/7+z/11+1/13)^38"] * 150), "box")
    yield "dense integer powers", inequality("+".join(["(x+y+z+1)^38"] * 300), "box")
    yield "powers of constants", inequality("+".join(["1^999"] * 700), "box")
    yield "long coefficients", inequality("+".join(["(x/7^28+y/3^50+1/5^35)^40"] * 150), "box")
    coprime = "+".join(f"x^{k % 14}*y^{k // 14}/{k + 300}^360" for k in range(196))
    yield "many denominators", inequality(f"({coprime})^2", "box")
    yield "many denominators in a box", inequality(coprime, splits(20, "box"))
    yield "a box with long ends", inequality("(x+y+z)^39", "box", on=long)
    yield "an interval with a long end", inequality("(x+1)^40", splits(100, "box"), "x", long)
    yield "large boxes", inequality("x^40+y^40+z^40", splits(140, "box", 3))
    yield (
        "boxes in many variables",
        inequality("+".join(TWELVE) + "+(a*b*c*d*e*f*g)^2", splits(120, "box", 12), TWELVE),
    )
    yield "simplices with long vertices", inequality("(x+y+z)^20", simplices, on=long)
    yield "large simplices", inequality("x^40+y^40+z^40", splits(30, simplices, 3))
    eight = ["1/999-" + "-".join(TWELVE[:8])]
    yield (
        "one simplex in many variables",
        inequality("a^11+1", ["simplices", bisections(100, "1/2")], TWELVE[:8], where=eight),
    )
    for t, depth in ("1/2", 150), (f"1/{10**300}", 10):
        tree = ["simplices", bisections(depth, t), *["bernstein"] * 5]
        yield f"{depth} bisections", inequality("(x+y+z+1)^20*(x+1)^20", tree)
    yield "corners", inequality("a", splits(120, "empty", 12), TWELVE, where=["-1"])
    cuts = [f"19-9*{u}-9*{v}-3*{w}" for u, v, w in combinations("abcdef", 3)]
    yield "vertices", inequality("a", splits(100, "empty", 3), "abcdef", where=[*cuts, "-1"])
    tall = [f"{k + 9}^700-{k + 8}^700*x-{k + 9}^700*y/{k + 2}-{k + 7}^701*z" for k in range(15)]
    yield "long vertices", inequality("x", splits(100, "empty", 3), where=[*tall, "-1"])
    yield "many simplices", inequality("a", ["simplices"], TWELVE)
    yield (
        "bands",
        factor("1", steps(70, "1/2+x^40/9^99", 9999), {"range e lower": splits(40, "box")}),
    )
    yield "bands with long ends", factor("1", steps(2, "(x+1)^40/3^99", 10**999), {})
    yield "powers of a band", factor("(p*q)^20", steps(2, "x/9^999", 7), {})
    yield "powers of a piece", factor("(p*q)^20", steps(1, "x/9^999", 1), {})
    yield "many obligations", factor("(x+y+z+p+q)^9", steps(1, "x^4", 1), {}, rays=64)
    yield "many signs", factor("(x+y+z+p+q)^8", steps(1, "x", 1), {}, signs="abcdefg")
    yield "bands on many features", cluster(5, steps(2, "x/3^999", 2))
    yield "many features", cluster(64, steps(1, "(x/3^50+1/7^28)^18", 1))
    dense = "(" + "+".join(TWELVE) + "+1)^5"
    yield "nested squares", by_squares(dense, [], 350, TWELVE)
    yield "large squares", by_squares("x", [["1", "(v0/3+v1/7+v2/11+1)^8", "box"]] * 140, 1)
    long_roots = [["1", f"(v0+v1+1/{k + 300}^90)^4", "box"] for k in range(140)]
    yield "squares with many denominators", by_squares("x", long_roots, 1)
    yield "many weights", by_squares("a", [["v0^9*v1", "0", "box"]] * 230, 1, TWELVE)
    six, mean = "abcdef", "((a+b+c+d+e+f+x)/7)"
    yield "many parameters", family(f"{mean}^4", six, lp="(p*q)^2")
    branches = {"if": "a-x>0", "then": f"{mean}^3", "else": f"{mean}^3"}
    yield "many branches", family(branches | {"else": branches}, six)
    sums = [f"{k}+a+b+c+d+e+f" for k in range(1, 31)]
    yield (
        "many denominators in a family",
        family("/".join(["x", *map("({})".format, sums)]), six, sums),
    )
    long_sum = "1+a/3^300+b/5^200+c/7^170"
    yield (
        "powers of a denominator",
        family(f"(x/({long_sum}))^4", "abc", [long_sum], lp="1+(p*q)^4"),
    )
    maxima = "+".join(f"max({k}*x,{k}*a,y+z)" for k in range(1, 30))
    yield "maxima in a divisor", family("x", six, over=f"1+{maxima}")
    named = "+".join(f"max({k}*9^999*(1+a+b+c+d+e+f+x+y+z))" for k in range(1, 5))
    yield "long maxima in a divisor", family("x", six, over=f"1+max(0)*({named})^20")
    signs = "plus", "minus", "neutral"
    kinds = [f"{sign}_{kind}" for sign in signs for kind in checker.TYPES]
    typed = family("x", "abc")
    typed["statement"] |= {"model": checker.MODELS["chromatic"] | {"name": "chromatic"}}
    typed["statement"] |= {"near": "1/4+a/9", "functions": {"f": dict.fromkeys(kinds, "x")}}
    features = {f"psi{k}": {kinds[0]: f"((x+a+b+c)/{k})^24"} for k in range(1, 65)}
    typed["statement"]["functions"] |= features
    yield "types with many features", typed


def main() -> None:
    print("| Certificate | kB | CPU s | MB | Answer |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "certificate.json")
        for name, certificate in certificates():
            length = path.write_text(json.dumps(certificate, separators=(",", ":")), "ascii")
            command = [sys.executable, "-c", MEASURED, checker.__file__, str(path)]
            answer, *_, usage = subprocess.check_output(command, text=True).splitlines()
            seconds, kilobytes = map(float, usage.split())
            figures = f"{length / 1000:.1f} | {seconds:.1f} | {kilobytes / 1000:.0f}"
            print(f"| {name} | {figures} | {answer[:70]} |", flush=True)


if __name__ == "__main__":
    main()
