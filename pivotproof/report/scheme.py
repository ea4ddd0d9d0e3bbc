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
from regions.claim.model import CLUSTER_LP, Model
from regions.claim.scheme import Scheme, stand_in_caveat
from regions.claim.signs import function_latex, pattern_text, tuple_text
from regions.display import number_text
from regions.formulas import typeset
from regions.formulas.tree import OTHERWISE, Cases
from regions.reading.showing import corners, parameter_values, written_functions
from regions.reading.written import Polyline, written_function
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
_CLUSTER_LP = (
    ("An end joins", r"\mu = y \cdot \mathrm{inside} + x \cdot \mathrm{outside}"),
    ("The seed's effect", r"\gamma = \mathrm{inside} - \mathrm{outside}"),
    ("Covariance", "c = t - y_j y_k"),
    ("Both ends join", r"J = \mu_j \mu_k + \gamma_j \gamma_k c"),
    ("The edge is settled", r"R = \mu_j + \mu_k - J"),
    ("Cost, plus or minus", r"R - J, \quad J"),
    (
        "Feature terms",
        r"2 \langle \varphi_j, \varphi_k \rangle c + 2 \langle \psi_j, \psi_k \rangle",
    ),
    ("Budget, plus or minus", r"\frac{2x^2}{1 + x}, \quad \frac{(1 - x)(1 + 2x)}{1 + x}"),
    ("$C$ sums the costs and feature terms", r"\mathit{ALG} = 2C"),
    ("$B$ sums the budgets times $R$", r"\mathit{LP} = B + C"),
)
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
    yield _grid(written_functions(scheme))
    if scheme.parameters:
        yield Paragraph(("Parameters: ", Verbatim(parameter_values(scheme)), "."))
    if scheme.stand_ins:
        yield Paragraph(stand_in_caveat(scheme.distances))
        pieces = {key: written_function(scheme.functions[key], ()) for key in scheme.stand_ins}
        yield Fold("stand-ins", "The stand-ins", [_grid(pieces)])


def _grid(functions: Mapping[str, Cases | Polyline]) -> Grid:
    rows: list[list[Text]] = []
    for key, function in functions.items():
        name = f"${function_latex(key)}(x)$"
        if isinstance(function, Polyline):
            points = joined(", ", (f"${point.latex}$" for point in corners(function)))
            rows.append([name, ("the polyline through ", points), "everywhere"])
            continue
        for k, (condition, formula) in enumerate(function.branches):
            anywhere = "otherwise" if k else "everywhere"
            where = anywhere if condition == OTHERWISE else f"${typeset.latex(condition)}$"
            rows.append(["" if k else name, f"${typeset.latex(formula)}$", where])
    return Grid(["Function", "Value", "Where, unless an earlier row holds"], rows)


def _cluster_model(model: Model) -> Iterator[Block]:
    yield Paragraph(
        r"The edges have lengths $x_i = 1 - y_i$, and the sets that hold all three vertices have "
        r"the mass $t$, with $\max(0, y_j + y_k - 1) \le t \le \min y_i$. A pivot draws a seed by "
        "its mass, and each other vertex joins with the chance above. For an edge $i$ whose "
        "neighbours $j$ and $k$ meet at the pivot:"
    )
    yield Grid(["Quantity", "Formula"], [[words, f"${formula}$"] for words, formula in _CLUSTER_LP])
    yield Paragraph(
        r"A pair has $R = 1$, the cost $1 - \mu$ if plus and $\mu$ if minus, and the feature terms "
        r"$\langle \varphi, \varphi \rangle x(1 - x) + \langle \psi, \psi \rangle$."
    )
    if model.where:
        conditions = Verbatim(", ".join(map(str, model.where)))
        yield Paragraph(("This model adds, for the lengths in every order: ", conditions, "."))


def _model(model: Model) -> Iterator[Block]:
    if model.analysis == CLUSTER_LP:
        yield from _cluster_model(model)
        return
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
    if model.exclude:
        patterns = ", ".join(map(pattern_text, model.exclude))
        yield Paragraph(Verbatim(f"These patterns never occur: {patterns}."))


def _formula(formula: Formula) -> str:
    return f"${latex(factor_terms(formula_at(formula, {})))}$"
