"""What a verdict is about, for a report: the functions, their parameters and the model.

A single scheme is a family with no free parameter. Nothing here shows the values that a free
parameter has in the scheme's file, since those give only one member.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import cast

from pivotproof.report.document import (
    Block,
    Definitions,
    Fold,
    Grid,
    Paragraph,
    Text,
    Verbatim,
    joined,
)
from regions.algebra.roots import Irrational
from regions.analyses.protocol import EDGE_LETTERS
from regions.analyses.together import WHERE_NAMES
from regions.claim.as_written import Polyline, cases_of, names_in
from regions.claim.family import Family
from regions.claim.scheme import JOIN, Scheme, stand_in_caveat
from regions.claim.signs import function_latex, pattern_text, tuple_text
from regions.display import number_text
from regions.errors import InputError
from regions.formulas.ambiguity import Source
from regions.formulas.grammar import any_tree
from regions.formulas.tree import Cases, Name, substituted
from regions.formulas.typeset import latex
from regions.reading.written import value_tree

_LETTERS = (*EDGE_LETTERS, *WHERE_NAMES)
_TRIANGLES = (
    r"A triangle's lengths lie in $[0, 1]$ and obey the triangle inequality. Its $\mathit{ALG}$ "
    r"and $\mathit{LP}$ are the weighted sums of $\mathit{e.cost}$ and $\mathit{e.lp}$ over its "
    "three edges. A pair is a single edge of weight 1, with $p = 0$, $q = f(x)$ and $y = z = x$."
)


def claim(family: Family) -> Text:
    """What is true if the verdict is "proved"."""
    scheme, model = family.scheme, family.model
    ranges = _listed([_range(family, name) for name in family.ranges])
    symbols = _listed([f"${_symbol_used(scheme, key)}$" for key in _trees(scheme)])
    return (
        f"In the analysis of {model.analysis.title} with {symbols}, ",
        f"and for all {ranges}, " if ranges else "",
        rf"we have $\mathit{{ALG}} \le {_factor(family)} \cdot \mathit{{LP}}$ on every triangle "
        f"and pair of the {model.identity} model.",
        " A tilde marks a stand-in for the formula as written." if scheme.stand_ins else "",
    )


def functions(family: Family) -> Iterator[Block]:
    scheme = family.scheme
    trees, names = _trees(scheme), _shown_names(family)
    yield Definitions({function_latex(key): _renamed(tree, names) for key, tree in trees.items()})
    if parameters := [_parameter(family, name) for name in scheme.as_written.parameters]:
        yield Paragraph(("Parameters: ", joined(", ", parameters), "."))
    for name, shown in names.items():
        if shown != Name(name):
            yield Paragraph((f"${latex(shown)}$ is the scheme's parameter ", Verbatim(name), "."))
    if any(key.endswith(f".{JOIN}") for key in trees):
        chances = _listed([rf"$\mathrm{{{name}}}$" for name in scheme.model.analysis.chances])
        yield Paragraph((rf"Here $\mathrm{{{JOIN}}}$ stands for both ", chances, "."))
    if scheme.model.analysis.features:
        yield Paragraph(r"The features $\varphi$ and $\psi$ are vectors. An entry not given is 0.")
    if scheme.stand_ins:
        yield Paragraph(stand_in_caveat(scheme.distances))
        fitted = {key: scheme.functions[own] for key in trees if (own := _fitted(scheme, key))}
        pieces = {_symbol_used(scheme, key): cases_of(f) for key, f in fitted.items()}
        yield Fold("stand-ins", "The stand-ins", [Definitions(pieces)])


def model_blocks(family: Family) -> Iterator[Block]:
    model = family.model
    for part in model.analysis.explanation(model):
        if isinstance(part, str):
            yield Paragraph(part)
        else:
            yield Grid(
                ["Quantity", "Formula"], [[words, f"${formula}$"] for words, formula in part]
            )
    if model.edges:
        yield from _edges(family)
    if model.exclude:
        patterns = ", ".join(map(pattern_text, model.exclude))
        yield Paragraph(Verbatim(f"These patterns never occur: {patterns}."))
    if model.where:
        conditions = joined(", ", (_formula(family, str(c)) for c in model.where))
        yield Paragraph(("This model adds, for the lengths in every order: ", conditions, "."))


def _edges(family: Family) -> Iterator[Block]:
    model = family.model
    yield Paragraph(
        (
            "In the model “",
            Verbatim(model.name),
            "”, an edge has length $x$. The other two have lengths $y$ and $z$, which the "
            "functions of their signs round to $p$ and $q$. The weights are spanned by "
            f"{', '.join(map(tuple_text, model.rays))}.",
        )
    )
    rows: list[list[Text]] = [
        [
            joined(", ", [Verbatim(sign), *(_formula(family, str(c)) for c in kind.where)]),
            _formula(family, kind.cost.text),
            _formula(family, kind.lp.text),
        ]
        for sign, kind in model.edges.items()
    ]
    yield Grid(["Edge", r"$\mathit{e.cost}$", r"$\mathit{e.lp}$"], rows)
    yield Paragraph(_TRIANGLES)
    if any(kind.where for kind in model.edges.values()):
        yield Paragraph("An edge occurs only where the conditions beside its sign hold.")


def _trees(scheme: Scheme) -> dict[str, Cases | Polyline]:
    """Two functions that are written differently stay apart: they may agree in one member only."""
    trees = scheme.trees
    if all(scheme.tree(key) == trees[shown] for key, shown in scheme.shown_keys.items()):
        return trees
    return {key: scheme.tree(key) for key in scheme.functions}


def _fitted(scheme: Scheme, shown: str) -> str | None:
    """The key of the stand-in for the function that is shown by this key, if it has one."""
    return next((key for key in scheme.stand_ins if shown in (key, scheme.shown_keys[key])), None)


def _symbol_used(scheme: Scheme, shown: str) -> str:
    """The function's symbol, with a tilde if the verdict is about its stand-in."""
    letters, _, sign = function_latex(shown).partition("^")
    return rf"\widetilde{{{letters}}}^{sign}" if _fitted(scheme, shown) else f"{letters}^{sign}"


def _shown_names(family: Family) -> dict[str, Name]:
    """A parameter gets a prime if it would look like a letter of the analysis, or like another."""
    model, shown = family.model, {}
    taken = {latex(Name(letter)) for letter in (_LETTERS if model.together else EDGE_LETTERS)}
    for part in model.analysis.explanation(model):
        for _, formula in () if isinstance(part, str) else part:
            taken.update(re.findall(r"\\?[A-Za-z]+", formula))
    for name in family.scheme.as_written.parameters:
        shown[name] = Name(name)
        while latex(shown[name]) in taken:
            shown[name] = Name(f"{shown[name].name}_")
        taken.add(latex(shown[name]))
    return shown


def _renamed(function: Cases | Polyline, names: Mapping[str, Name]) -> Cases | Polyline:
    if isinstance(function, Cases):
        return cast(Cases, substituted(function, names))
    points = ((substituted(x, names), substituted(y, names)) for x, y in function.points)
    return Polyline(tuple(points))


def _parameter(family: Family, name: str) -> str:
    if name in family.ranges:
        return _range(family, name)
    scheme, names = family.scheme, _shown_names(family)
    sides = [latex(names[name])]
    written, value = scheme.as_written.parameters[name], scheme.parameters[name]
    if not isinstance(written, str):
        return f"${sides[0]} = {_number(value)}$"
    sides.append(latex(substituted(tree := value_tree(written, scheme.parameters), names)))
    if names_in(tree) and (name in family.kept or not family.ranges):
        sides.append(_number(value))
    return f"${' = '.join(sides)}$"


def _number(value: Fraction) -> str:
    if isinstance(value, Irrational):
        return str(value).replace("…", r"\ldots")
    return number_text(value)


def _range(family: Family, name: str) -> str:
    return rf"${latex(_shown_names(family)[name])} \in {family.ranges[name].readable}$"


def _shown_symbols(family: Family) -> dict[str, Name]:
    shown = _shown_names(family)
    return {symbol: shown[name] for symbol, name in family.names.items()}


def _factor(family: Family) -> str:
    polynomial = family.alpha.polynomial
    if not polynomial.variables:
        return number_text(polynomial.coefficient())
    names = _shown_symbols(family)
    return latex(substituted(value_tree(family.alpha.text, names), names), factor=True)


def _formula(family: Family, text: str) -> Text:
    """A model's formula or condition."""
    names = _shown_symbols(family)
    try:
        return f"${latex(substituted(any_tree(Source(text), [*_LETTERS, *names]), names))}$"
    except InputError:  # With its parameters written out, it is too long to be read again.
        return Verbatim(text)


def _listed(texts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))
