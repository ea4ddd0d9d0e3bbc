"""The first screen: is the paper right? It says only what this run checked."""

from collections.abc import Iterator, Mapping, Sequence

from pivotproof.report.document import (
    Block,
    Card,
    Code,
    Detail,
    Link,
    Paragraph,
    Styled,
    Text,
    Verbatim,
    counted,
)
from pivotproof.report.paper.claims import certificate_links, is_theorem, link, walk
from pivotproof.report.records import Counts, ErratumRecord
from pivotproof.report.tightness import tightness
from regions.symbolic.conversion import expression, fraction
from verify.coq.paper import CoqTheorems
from verify.factor import best_factor
from verify.ledger import Checked, HasFactor
from verify.ledger.derivation import NoRounding

PASSING: Text = (
    "Rounding functions ",
    Styled("strong", "pass the analysis"),
    r" at $\alpha$ if $\mathit{ALG} \le \alpha \cdot \mathit{LP}$ on every triangle and every "
    "pair of vertices, with the formulas of §5. We decide this exactly.",
)
UPPER_BOUNDS: Text = (
    Styled("strong", "The upper bounds"),
    " need one more step, from passing the analysis to the algorithm's expected cost. It needs a "
    "complete graph, which the paper leaves unsaid. ",
)
ONLY_CITED: Text = (
    "The step is cited from Chawla et al., and this run did not check it. Our proof of it in Coq "
    "is in ",
    Code("verify/coq/theories"),
    ", and ",
    Code("pivotproof verify --coq"),
    " compiles it.",
)
COMPILED: Text = (
    "The paper cites the step from Chawla et al. In this run ",
    Link("Coq checked it", "#coq"),
    ", and with it Theorems 2 and 4 as statements about the algorithm.",
)
LOWER_BOUNDS: Text = (
    Styled("strong", "The lower bounds"),
    " limit what this analysis can show: they hold within its framework, as the introduction "
    "says. Theorems 1 and 3 are worded as bounds on the algorithm, but no graph is given on which "
    "it does badly.",
)


def headline(results: Sequence[Checked]) -> tuple[str, str]:
    """The answer in a sentence, and its verdict."""
    theorems, failed = [*filter(is_theorem, results)], _failed(results)
    hold = theorems and all(theorem.status == "proved" for theorem in theorems)
    holding = "The theorems hold on complete graphs, within the paper's framework"
    if not failed:
        return (f"{holding}." if hold else "No claim that we check fails."), "proved"
    verdict = "refuted" if any(claim.status == "refuted" for claim in failed) else "undecided"
    count = sum(claim.status == verdict for claim in failed)
    trouble = f"{counted(count, 'claim is', 'claims are')} {verdict}."
    start = f"{holding}, but" if hold else "The paper is not confirmed:"
    return f"{start} {trouble}", verdict


def lead(
    results: Sequence[Checked],
    counts: Counts,
    by: Mapping[str, Sequence[Detail]],
    coq: CoqTheorems | None,
) -> list[Block]:
    theorems = [*filter(is_theorem, results)]
    blocks: list[Block] = [Paragraph(_summary(results, counts))]
    blocks += [_failure(checked) for checked in _failed(results) if not is_theorem(checked)]
    if theorems:
        upper_bounds = UPPER_BOUNDS, ONLY_CITED if coq is None else COMPILED
        blocks += map(Paragraph, [PASSING, upper_bounds, LOWER_BOUNDS])
    in_coq = {
        name.replace("_", "-"): [Detail("In Coq", Verbatim(says))]
        for name, says in (() if coq is None else coq.theorems)
    }
    return blocks + [_theorem(t, [*by.get(t.id, ()), *in_coq.get(t.id, ())]) for t in theorems]


def _failed(results: Sequence[Checked]) -> list[Checked]:
    return [checked for checked in walk(results) if checked.failed and not checked.claim.is_heading]


def _summary(results: Sequence[Checked], counts: Counts) -> Text:
    errata = [*filter(None, map(ErratumRecord.of, walk(results)))]
    if not errata:
        return f"We list {counts}."
    gaps = counted(sum(erratum.matters for erratum in errata), "is a gap", "are gaps")
    return (
        f"We list {counts}. Each of the ",
        Link(counted(len(errata), "erratum", "errata"), "#errata"),
        f" has a proved repair; {gaps} in a printed argument.",
    )


def _failure(checked: Checked) -> Card:
    details = [Detail("Why", checked.evidence)] if checked.evidence else []
    return Card(f"answer-{checked.id}", checked.status, link(checked), checked.claim.says, details)


def _theorem(theorem: Checked, by: Sequence[Detail]) -> Card:
    if theorem.failed:
        return _failure(theorem)
    details = [Detail("Printed", theorem.claim.printed), Detail("Established", theorem.claim.says)]
    details = [detail for detail in (*details, *by) if detail.text]
    return Card(f"answer-{theorem.id}", theorem.status, link(theorem), details=details)


def grounds(result: Checked) -> list[Detail]:
    """By what a proved theorem is established, and where it has no slack."""
    return [*_grounds(result)] if is_theorem(result) and result.status == "proved" else []


def _grounds(theorem: Checked) -> Iterator[Detail]:
    fact, files = theorem.claim.fact, certificate_links(theorem)
    if isinstance(fact, HasFactor):
        model, rest = fact.scheme.model, tuple[Text, ...]()
        if len(model.rays) > 1:
            rest = (
                " for three rays of weights, and ",
                Link("Lemma 4", "#lemma-4"),
                " for the rest",
            )
        if "neutral" in model.signs:
            rest = (", which takes ", Link("the bound (23)", "#formulas"), " for $e.lp$")
        yield Detail("By", ("One ", files, rest, "."))
        yield tightness(best_factor(fact.scheme), fraction(expression(fact.alpha)), shown=1)
    elif isinstance(fact, NoRounding):
        *earlier, last = fact.steps
        chain = (
            f"{len(earlier)} pairs and triangles that each force a bound on one function value. "
            f"Under those bounds, {last} fails ("
        )
        yield Detail("By", (chain, files, ")."))
