"""Run the main commands once, with the lowest versions that pyproject.toml allows.

Usage: python .ci/lowest.py WHEEL. The Python must be old enough for those versions to have wheels.
"""

import json
import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"
INPUTS = {
    "edges.csv": "u,v,label\na,b,+\nb,c,+\na,c,-\n",
    "g.net": "*Vertices 3\n*Edges\n1 2 1\n2 3 -1\n",
    "g.mtx": "%%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n2 1 4\n3 1 -7\n",
    "g.gml": "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight -1 ] ]",
    "g.graphml": '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/>'
    "</graph></graphml>",
    "root.toml": 'model = "classical"\n[functions]\nplus = "x"\nminus = "sqrt(x)"\n',
}
COMMANDS = [
    "cluster edges.csv --polish",
    *(f"cluster g.{suffix} --signs" for suffix in ("net", "mtx", "gml", "graphml")),
    "certify cao --certificate proof.json --report page.html",
    "check proof.json",
    "factor root.toml --approximate",
    "prove x^2<=x --where 0<=x<=1",
    "regions charikar-gao --latex",
    "figures xiu",
    "figures xiu",  # Our own figures must be recognised, or they could not be replaced.
    "sweep charikar-gao --vary a=0.2:0.4:2",
    "search classical --pieces 3 --alpha 2.1 --out found.toml",
    "lower-bound classical --alpha 1.9",
    "coq xiu --out proof --no-compile",
    "verify",
]


def lowest(requirement: str) -> str:
    if not (bound := re.fullmatch(r"([\w.-]+)>=([\d.]+)(,<[\d.]+)?", requirement)):
        sys.exit(f"pyproject.toml: {requirement}: expected NAME>=VERSION")
    return f"{bound[1]}=={bound[2]}"


def run(programs: Path, command: str, folder: Path) -> None:
    """A command must succeed, and no library may add to what it prints."""
    print(f"pivotproof {command}", flush=True)
    words = [str(programs / "pivotproof"), *command.split(), "--json"]
    done = subprocess.run(words, cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode or done.stderr:
        sys.exit(f"Exit code {done.returncode}, and on standard error:\n{done.stderr}")
    try:
        json.loads(done.stdout)
    except ValueError:
        sys.exit(f"This is not one JSON object:\n{done.stdout[:1000]}")


def main(wheel: str, folder: Path) -> None:
    pins = [*map(lowest, tomllib.loads(PROJECT.read_text("utf-8"))["project"]["dependencies"])]
    print(*pins, flush=True)
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv/bin"
    install = [str(programs / "pip"), "install", "--quiet", "--no-compile", "--only-binary=:all:"]
    subprocess.run([*install, wheel, *pins], check=True)
    for name, text in INPUTS.items():
        (folder / name).write_text(text, "utf-8")
    for command in COMMANDS:
        run(programs, command, folder)
    if "<mo>·</mo>" not in (folder / "reports/report.html").read_text("utf-8"):
        sys.exit("report.html does not set · as an operator")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
