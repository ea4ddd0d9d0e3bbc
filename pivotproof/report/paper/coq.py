"""What Coq accepted in this run. A run without Coq has no such section."""

from pivotproof.report.document import (
    Block,
    Bullets,
    Code,
    Paragraph,
    Section,
    Text,
    Verbatim,
    joined,
)
from verify.coq.paper import CoqTheorems

SCOPE: Text = (
    "Theorems 2 and 4 are stated for every complete graph and every feasible solution of the LP. "
    "If that solution is optimal, they also bound the expected cost by the factor times the cost "
    "of any clustering. Lemma 2 is for pieces that are continuous and nondecreasing, and takes "
    "each breakpoint with its one-sided limits. These proofs rest on neither the checker nor "
    "SymPy, but on Coq and on the definitions in ",
    Code("Analysis.v"),
    " and ",
    Code("Algorithms.v"),
    ", in ",
    Code("verify/coq/theories"),
    ". Those, and the rounding functions that Coq is given, should be the paper's. Coq was not "
    "given the 6-approximation, the paper's single steps or our better functions, and"
    " it says nothing of solving the LP or of running times.",
)


def section(coq: CoqTheorems | None) -> Section:
    blocks: list[Block] = []
    if coq is not None:
        blocks += [
            Paragraph(("In this run Coq ", Verbatim(coq.version), " compiled these theorems.")),
            Bullets([(Code(name), ": ", Verbatim(says)) for name, says in coq.theorems]),
            Paragraph(SCOPE),
            Paragraph(("The axioms used: ", joined(", ", map(Code, coq.axioms)), ".")),
        ]
    return Section("coq", "What Coq checked", blocks)
