"""What every proved factor rests on, be it the paper's or a user's."""

from pivotproof.report.document import Code, Styled, Text

CHECKER: Text = (
    Styled("strong", "The checker."),
    " ",
    Code("verify/checker.py"),
    " is one file that uses only Python's standard library. It has replayed every certificate, so "
    "the prover that found them need not be trusted. ",
    Code("python checker.py FILE"),
    " does so again and prints the statement, which should be the one you meant.",
)
PIVOTING: Text = (
    Styled("strong", "The pivoting argument."),
    r" What is proved is $\mathit{ALG} \le \alpha \cdot \mathit{LP}$ on every triangle and pair. "
    "The step from there to the algorithm's expected cost needs a complete graph, and this run did "
    "not check it. For a built-in model, ",
    Code("pivotproof coq"),
    " writes a proof of it for Coq to check.",
)
