"""What Coq accepted in this run. A run without Coq has no such section."""

from pivotproof.report.document import (
    Block,
    Bullets,
    Code,
    Link,
    Paragraph,
    Section,
    Text,
    Verbatim,
    joined,
)
from verify.coq.paper import CoqTheorems

SCOPE: Text = (
    "Theorems 2 and 4 and the 6-approximation are stated for every complete graph and every "
    "feasible solution of the LP. If that solution is optimal, they also bound the expected cost "
    "by the factor times the cost of any clustering. These proofs rest on neither the checker nor "
    "SymPy, but on Coq and on our definitions of the problems, the algorithms and the rounding "
    "functions, which should be the paper's. The project is in the folder ",
    Code("coq"),
    ", and ",
    Link("its first page", "coq/README.md"),
    " says which files to read. Coq was not given the paper's single steps or our better "
    "functions, and it says nothing of solving the LP or of running times.",
)


def section(coq: CoqTheorems | None) -> Section:
    blocks: list[Block] = []
    if coq is not None:
        blocks += [
            Paragraph(("In this run Coq ", Verbatim(coq.version), " accepted these theorems.")),
            Bullets([(Code(name), ": ", Verbatim(says)) for name, says in coq.theorems]),
            Paragraph(SCOPE),
            Paragraph(("The axioms used: ", joined(", ", map(Code, coq.axioms)), ".")),
        ]
    return Section("coq", "What Coq checked", blocks)
