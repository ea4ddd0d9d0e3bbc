"""The report on one scheme. Its names and notes are the user's, and so are always `Verbatim`."""

from collections.abc import Iterator, Mapping, Sequence

from sympy import factor_terms

from pivotproof.report.document import (
    Block,
    Bullets,
    Card,
    Code,
    Detail,
    Fold,
    Grid,
    Page,
    Paragraph,
    Picture,
    Section,
    Styled,
    Text,
    Verbatim,
    joined,
)
from pivotproof.report.premises import CHECKER, PIVOTING
from pivotproof.report.tightness import tightness
from regions.algebra.formula import Formula
from regions.analyses.protocol import Model
from regions.claim.as_written import Polyline, cases_of
from regions.claim.scheme import Scheme, stand_in_caveat
from regions.claim.signs import function_latex, pattern_text, tuple_text
from regions.display import number_text
from regions.formulas import typeset
from regions.formulas.tree import OTHERWISE, Cases
from regions.symbolic.conversion import formula_at
from verify.factor.bracket import Factor
from verify.ledger import latex
from verify.verdicts.certify import Certification

_WITNESS: Text = (
    Styled("strong", "One evaluation."),
    " The counterexample is the model's formulas at one place, in fractions, and can be redone by "
    "hand. It shows that this analysis fails, and is no graph on which the algorithm does badly.",
)
_REPLAY: Text = ("To hand out the proof, add ", Code("--certificate FILE"), " to the command.")
_TRUSTED: dict[str, list[Text]] = {
    "proved": [CHECKER, PIVOTING, _REPLAY],
    "refuted": [_WITNESS],
    "undecided": ["This verdict claims nothing."],
}


def scheme_page(result: Certification, factor: Factor, pictures: Sequence[Picture]) -> Page:
    scheme = result.scheme
    return Page(
        scheme.name,
        result.headline,
        result.verdict,
        [_claim(result, factor)],
        [
            Section("functions", "Rounding functions", [*_functions(scheme)]),
            Section("model", "Model", [*_model(scheme.model)]),
            Section("figures", "Figures", pictures),
            Section("trust", "What has to be trusted", [Bullets(_TRUSTED[result.verdict])]),
        ],
    )


def _claim(result: Certification, factor: Factor) -> Card:
    details = [Detail("Fails at", Verbatim(f"{result.witness}."))] if result.witness else []
    if result.formula_note:
        details.append(Detail("The formulas", Verbatim(result.formula_note)))
    details.append(tightness(factor, result.alpha, shown=6))
    details += [Detail("Note", Verbatim(note)) for note in result.notes]
    if result.scheme.source:
        details.append(Detail("Source", Verbatim(result.scheme.source)))
    says = (
        rf"$\mathit{{ALG}} \le {number_text(result.alpha)} \cdot \mathit{{LP}}$ on every triangle "
        f"and pair of the {result.scheme.model.identity} model"
        + (", with the stand-ins." if result.scheme.stand_ins else ".")
    )
    return Card("claim", result.verdict, "The claim", says, details)


def _functions(scheme: Scheme) -> Iterator[Block]:
    yield _grid(scheme.trees)
    if scheme.parameters:
        yield Paragraph(("Parameters: ", Verbatim(scheme.parameter_values), "."))
    if scheme.stand_ins:
        yield Paragraph(stand_in_caveat(scheme.distances))
        pieces = {key: cases_of(scheme.functions[key]) for key in scheme.stand_ins}
        yield Fold("stand-ins", "The stand-ins", [_grid(pieces)])


def _grid(functions: Mapping[str, Cases | Polyline]) -> Grid:
    rows: list[list[Text]] = []
    for key, function in functions.items():
        name = f"${function_latex(key)}(x)$"
        if isinstance(function, Polyline):
            points = joined(", ", (f"${point.latex}$" for point in function.corners()))
            rows.append([name, ("the polyline through ", points), "everywhere"])
            continue
        for k, (condition, formula) in enumerate(function.branches):
            anywhere = "otherwise" if k else "everywhere"
            where = anywhere if condition == OTHERWISE else f"${typeset.latex(condition)}$"
            rows.append(["" if k else name, f"${typeset.latex(formula)}$", where])
    return Grid(["Function", "Value", "Where, unless an earlier row holds"], rows)


def _model(model: Model) -> Iterator[Block]:
    for part in model.analysis.explanation(model):
        if isinstance(part, str):
            yield Paragraph(part)
        else:
            yield Grid(
                ["Quantity", "Formula"], [[words, f"${formula}$"] for words, formula in part]
            )
    if model.edges:
        yield from _edges(model)
    if model.exclude:
        patterns = ", ".join(map(pattern_text, model.exclude))
        yield Paragraph(Verbatim(f"These patterns never occur: {patterns}."))
    if model.where:
        conditions = Verbatim(", ".join(map(str, model.where)))
        yield Paragraph(("This model adds, for the lengths in every order: ", conditions, "."))


def _edges(model: Model) -> Iterator[Block]:
    yield Paragraph(
        (
            "In the model “",
            Verbatim(model.name),
            "”, an edge has length $x$, and the other two have lengths $y$ and $z$ and round to "
            f"$p$ and $q$. The weights are spanned by {', '.join(map(tuple_text, model.rays))}.",
        )
    )
    rows: list[list[Text]] = [
        [
            Verbatim(sign + "".join(f", {condition}" for condition in kind.where)),
            _formula(kind.cost),
            _formula(kind.lp),
        ]
        for sign, kind in model.edges.items()
    ]
    yield Grid(["Edge", "$e.cost$", "$e.lp$"], rows)


def _formula(formula: Formula) -> str:
    return f"${latex(factor_terms(formula_at(formula, {})))}$"
