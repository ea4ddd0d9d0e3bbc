"""Claims for a range of parameters, as whole commands, and the first of them beside z3."""

from collections.abc import Iterator, Sequence
from tempfile import TemporaryDirectory

import pivotproof
from benchmarks.cells import on_cell, query, sample_of_cells
from benchmarks.proofs import peer
from benchmarks.timing import figure, whole_process

CHROMATIC = "fan-lee-lee-chromatic"
COMMANDS = (
    f"certify {CHROMATIC} --over a=0.04:0.19",
    f"certify {CHROMATIC} --over a=0.1:0.18 --over b=0.505:0.5095",
    f"leeway {CHROMATIC} --parameter a",
    f"leeway {CHROMATIC} --function neutral --at 1/2",
    "factor charikar-gao --over a=1/10:3/5",
    f"leeway {CHROMATIC}",
    f"leeway {CHROMATIC} --out DIR",
    f"lower-bound chromatic --from {CHROMATIC} --fix plus --fix minus",
)


def commands() -> Iterator[Sequence[str]]:
    yield ["Command", "Seconds", "MB"]
    for command in COMMANDS:
        with TemporaryDirectory() as folder:
            words = [folder if word == "DIR" else word for word in command.split()]
            seconds, megabytes = whole_process(words, 5)
        yield [f"`{command}`", figure(seconds), f"{megabytes:.0f}"]


def beside_z3() -> Iterator[Sequence[str]]:
    yield ["Claim", "Cells", "z3 s", "z3 undecided", "z3 MB"]
    family = pivotproof.certify(CHROMATIC, over={"a": "0.04:0.19"}).family
    count, cells = sample_of_cells(family, 400)
    queries = [query(on_cell(cell, family.alpha.polynomial)) for cell in cells]
    yield [f"2.15 {family.quantifier}", str(count), *peer("z3", count, queries, 5)]
