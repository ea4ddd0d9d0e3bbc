"""What a reader still has to believe."""

from collections.abc import Sequence

from pivotproof.report.document import (
    Block,
    Bullets,
    Card,
    Code,
    Detail,
    Fold,
    Link,
    Paragraph,
    Section,
    Styled,
    Text,
    counted,
    joined,
)
from pivotproof.report.paper.claims import link, walk
from pivotproof.report.premises import CHECKER
from verify.ledger import Checked
from verify.ledger.finding import METHODS

CERTIFICATES: Text = (
    Styled("strong", "For the upper bounds: Lemma 4 and the bound (23)."),
    " The certificates of Theorems 2 and 4 and of the 6-approximation state the model, the "
    "functions and the factor, and prove the inequality on every triangle and pair. Those for "
    "pseudometric weights take three rays of weights, and Lemma 4 gives the others. That of "
    "Theorem 4 takes (23) for $e.lp$; §5.2 shows that this is a lower bound, and pays for the "
    "edges between colour classes. Those steps are checked as the other single steps are. The "
    "paper's case analyses and Lemma 2 are not needed.",
)
PIVOTING: Text = (
    Styled("strong", "The pivoting argument."),
    " On a complete graph it leads from those inequalities to the algorithm's expected cost. ",
)
NOT_COMPILED: Text = (
    "This run did not check it. It is proved in ",
    Code("verify/coq/theories"),
    ", as is Lemma 2, and ",
    Code("pivotproof verify --coq"),
    " compiles those files.",
)
COMPILED: Text = (
    "Coq checked it in this run. For ",
    Link("what Coq checked", "#coq"),
    ", only Coq and our definitions in it have to be trusted, and nothing else in this list.",
)
LEDGER: Text = (
    Styled("strong", "For Theorems 1 and 3, the lemmas and single steps: SymPy and our ledger."),
    " Their certificates prove polynomial inequalities. That these are the right ones rests on ",
    Code("verify/ledger/"),
    " and SymPy, and that a step is what the paper prints rests on our transcription in ",
    Code("verify/paper/"),
    ". A result with no statement of its own, such as Lemma 5, is called proved when its steps "
    "are; that they add up to it is for the reader to see.",
)


def section(results: Sequence[Checked], compiled: bool) -> Section:
    claims = walk(results)
    pivoting = PIVOTING, COMPILED if compiled else NOT_COMPILED
    methods = joined("; ", ((Styled("strong", k), f" is {v}") for k, v in METHODS.items()))
    blocks: list[Block] = [
        Bullets([CHECKER, CERTIFICATES, pivoting, LEDGER]),
        Paragraph(("Under a step, ", methods, ". No floating-point number decides anything.")),
    ]
    if argued := [_entry(c) for c in claims if c.claim.argument]:
        title = counted(len(argued), "claim rests", "claims rest") + " on prose"
        blocks.append(Fold("argued-in-prose", title, argued, open=True))
    if cited := [_entry(c) for c in claims if c.claim.citation]:
        title = counted(len(cited), "claim is", "claims are") + " taken from other papers"
        blocks.append(Fold("taken-from-others", title, cited))
    return Section("trust", "What has to be trusted", blocks)


def _entry(checked: Checked) -> Card:
    claim = checked.claim
    why = Detail("Argument", claim.argument) if claim.argument else Detail("Source", claim.citation)
    return Card(f"trust-{claim.id}", checked.status, link(checked), claim.says, [why])
