"""The report on a scheme or a family, as a page to read and as a section of a paper.

Its names and notes are the user's, and so are always `Verbatim`.
"""

from collections.abc import Sequence

from pivotproof.report.document import (
    Bullets,
    Card,
    Code,
    Detail,
    Page,
    Paragraph,
    Picture,
    Section,
    Styled,
    Text,
    Verbatim,
)
from pivotproof.report.premises import CHECKER, PIVOTING
from pivotproof.report.setting import claim, functions, model_blocks
from pivotproof.report.tightness import tight_blocks, tightness
from regions.claim.family import Family, values_text
from verify.factor.bracket import Factor
from verify.family.certify import FamilyCertification
from verify.verdicts.certify import Certification

Result = Certification | FamilyCertification

_NO_GRAPH = "It shows that this analysis fails, and is no graph on which the algorithm does badly."
_WITNESS: Text = (
    Styled("strong", "One evaluation."),
    " The counterexample is the model's formulas at one place, in fractions, and can be redone by "
    f"hand. {_NO_GRAPH}",
)
_REPLAY: Text = ("To hand out the proof, add ", Code("--certificate FILE"), " to the command.")
_TRUSTED: dict[str, list[Text]] = {
    "proved": [CHECKER, PIVOTING, _REPLAY],
    "refuted": [_WITNESS],
    "undecided": ["This verdict claims nothing."],
}
_HEADS = {
    "proved": "Theorem",
    "refuted": "The following claim is false",
    "undecided": "The following claim was neither proved nor refuted",
}
_PROOF = Detail(
    "Proof",
    "By computer, in exact rational arithmetic. The program pivotproof found a certificate of "
    "these inequalities, and its separate checker replayed it. The step from them to an "
    "algorithm's expected cost is not part of this proof.",
)


def scheme_page(result: Result, factor: Factor | None, pictures: Sequence[Picture]) -> Page:
    """A family has no `factor` and no `pictures`, which would be those of one member."""
    family, details = _family(result), _counterexample(result)
    if factor is not None:
        details.append(tightness(factor, family.alpha_at({}), shown=6))
    details += _notes(result)
    if result.scheme.source:
        details.append(Detail("Source", Verbatim(result.scheme.source)))
    card = Card("claim", result.verdict, "The claim", claim(family), details)
    sections = [
        *_setting(family),
        Section("figures", "Figures", pictures),
        Section("trust", "What has to be trusted", [Bullets(_TRUSTED[result.verdict])]),
    ]
    return Page(result.scheme.name, result.headline, result.verdict, [card], sections)


def paper_section(result: Result, factor: Factor | None) -> Page:
    """In a paper's order: definitions, the theorem and, with a `factor`, the tight triangles."""
    family, source = _family(result), result.scheme.source
    evidence = [_PROOF] if result.verdict == "proved" else _counterexample(result)
    if result.witness:
        evidence.append(Detail("Remark", f"The counterexample is exact. {_NO_GRAPH}"))
    details = evidence + _notes(result)
    card = Card("claim", result.verdict, _HEADS[result.verdict], claim(family), details)
    sections = [*_setting(family), Section("result", "Result", [card])]
    if factor is not None:
        blocks = [*tight_blocks(factor, family.alpha_at({}))]
        sections.append(Section("tight", "Tight triangles", blocks))
    lead = [Paragraph(("Source: ", Verbatim(source.removesuffix(".")), "."))] if source else []
    return Page(result.scheme.name, result.headline, result.verdict, lead, sections)


def _family(result: Result) -> Family:
    if isinstance(result, FamilyCertification):
        return result.family
    return Family.of(result.scheme, result.alpha)


def _setting(family: Family) -> list[Section]:
    return [
        Section("functions", "Rounding functions", [*functions(family)]),
        Section("model", "Model", [*model_blocks(family)]),
    ]


def _counterexample(result: Result) -> list[Detail]:
    if not (witness := result.witness):
        return []
    member = f"{values_text(witness.parameters)}; " if witness.parameters else ""
    details = [Detail("Fails at", Verbatim(f"{member}{witness}."))]
    if isinstance(result, Certification) and result.formula_note:
        details.append(Detail("The formulas", Verbatim(result.formula_note)))
    return details


def _notes(result: Result) -> list[Detail]:
    return [Detail("Note", Verbatim(note)) for note in result.notes]
