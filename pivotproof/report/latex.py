"""A page as a section of a paper, and users' text as LaTeX. The section needs only amsmath."""

import re
import unicodedata
from collections.abc import Iterator
from textwrap import fill
from urllib.parse import quote

from pivotproof.report.document import (
    Block,
    Bullets,
    Card,
    Code,
    Definitions,
    Fold,
    Grid,
    Link,
    Page,
    Paragraph,
    Picture,
    Styled,
    Text,
    Verbatim,
    joined,
    runs,
)
from pivotproof.report.latex_layout import LINE, breakable, cases, tables, width
from regions.claim.as_written import Polyline
from regions.formulas import typeset
from regions.formulas.tree import OTHERWISE, Cases

_OPENING = r"""% Run pdflatex on this file, or \input it into a paper that loads amsmath.
\ifdefined\section\else % There is no paper around it.
  \documentclass{article}\usepackage{amsmath}\begin{document}
  \def\pivotproofend{\end{document}}
\fi
\begingroup % What is set here ends with this file. The paper's own theorems and rules come first.
\setlength{\emergencystretch}{0.5\linewidth}
\ifdefined\theorem\else\ifdefined\endthm
  \newenvironment{theorem}{\begin{thm}}{\end{thm}}
\else
  \newenvironment{theorem}{\par\medskip\noindent\textbf{Theorem.}\itshape}{\par\medskip}
\fi\fi
\providecommand{\toprule}{\hline\noalign{\smallskip}}
\providecommand{\midrule}{\noalign{\smallskip}\hline\noalign{\smallskip}}
\providecommand{\bottomrule}{\noalign{\smallskip}\hline}"""
_CLOSING = "\\endgroup\n\\csname pivotproofend\\endcsname"
_STYLES = {"strong": r"\textbf", "del": r"\emph", "ins": r"\textbf"}

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon phi chi psi omega"
)
_MATHEMATICS = {
    **{chr(ord("α") + k): "\\" + name for k, name in enumerate(_GREEK.split()) if name != "-"},
    **{"−": "-", "°": r"{}^\circ", "⁺": "{}^+", "⁻": "{}^-", "²": "{}^2", "³": "{}^3"},
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "∈": r"\in", "→": r"\to"},
    **{"·": r"\cdot", "×": r"\times", "Σ": r"\Sigma", "Δ": r"\Delta", "∂": r"\partial"},
    **{"Γ": r"\Gamma", "Θ": r"\Theta", "Λ": r"\Lambda", "Π": r"\Pi", "Φ": r"\Phi", "Ψ": r"\Psi"},
    **{"Ω": r"\Omega", "Ξ": r"\Xi", "√": r"\surd", "∞": r"\infty", "±": r"\pm", "∘": r"\circ"},
    **{chr(ord("₀") + k): f"{{}}_{k}" for k in range(10)},
    **{character: character for character in "<>|"},
}
_BREAK = "\N{ZERO WIDTH SPACE}"
_ESCAPES = {
    **{character: rf"\ensuremath{{{command}}}" for character, command in _MATHEMATICS.items()},
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # They are options after \\.
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{'"': "''", "“": "``", "”": "''", "‘": "`", "’": "'", "`": r"\`{}", "–": "--", "—": "---"},
    **{"§": r"\S{}", "…": r"\dots{}", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}"},
    **{"Ł": r"\L{}", "æ": r"\ae{}", "Æ": r"\AE{}", _BREAK: r"\hspace{0pt}"},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def latex_page(page: Page, name: str) -> str:
    """A claim that is proved becomes a theorem, with the label thm:`name`."""
    label = "thm:" + quote(name, safe="", errors="replace").replace("%", "-").replace("~", "-")
    lead = (part for block in page.lead for part in _block(block, label))
    head = "\n".join([rf"\section{{{_text(Verbatim(page.title))}}}", *lead])
    parts = [f"% {escape(page.answer)}\n{_OPENING}", f"{{\\raggedright{head}\\par}}"]
    for section in page.sections:
        if section.blocks:
            parts.append(rf"\subsection{{{_text(section.title)}}}")
            parts += (part for block in section.blocks for part in _block(block, label))
    return "\n\n".join([*parts, _CLOSING])


def _block(block: Block, label: str) -> Iterator[str]:
    """Its paragraphs."""
    match block:
        case Paragraph(text):
            yield _paragraph(text)
        case Grid(heads, rows):
            cells = [[*map(_text, row)] for row in rows]
            yield "\n".join(tables("l" * len(heads), [*map(_text, heads)], cells))
        case Definitions(functions):
            several = any(isinstance(f, Cases) and f.branches[1:] for f in functions.values())
            lines = [rf"For $0 \le x \le 1${', by the first case that holds' if several else ''}:"]
            lines += (line for entry in functions.items() for line in _definition(*entry))
            yield "\n".join(lines)
        case Card(_, status, head, text, details):
            if status == "proved":
                yield f"\\begin{{theorem}}\\label{{{label}}}\n{_paragraph(text)}\n\\end{{theorem}}"
            else:
                yield _paragraph((Styled("strong", (head, ".")), " ", text))
            for detail in details:
                yield (
                    rf"\smallskip\noindent\emph{{{detail.label}:}}" + f"\n{_paragraph(detail.text)}"
                )
        case Fold(blocks=blocks):
            yield from (part for inner in blocks for part in _block(inner, label))
        case Bullets() | Picture():
            raise NotImplementedError("no section for a paper has one")


def _definition(symbol: str, function: Cases | Polyline) -> Iterator[str]:
    if isinstance(function, Polyline):
        points = joined(", ", (f"${point.latex}$" for point in function.corners()))
        yield r"\begin{flushleft}"
        yield _paragraph((f"${symbol}$ is the polyline through ", points, "."))
        yield r"\end{flushleft}"
        return
    rows = [
        [
            f"${typeset.latex(formula)}$",
            "otherwise" if c == OTHERWISE else f"if ${typeset.latex(c)}$",
        ]
        for c, formula in function.branches
    ]
    if len(rows) == 1 and function.branches[0].condition == OTHERWISE:
        whole = f"{symbol}(x) = {typeset.latex(function)}"
        fits = width(f"${whole}$") < 0.8 * LINE  # In a display, fractions are larger.
        yield (
            rf"\[ {whole} \]" if fits else rf"\begin{{center}} ${breakable(whole)}$ \end{{center}}"
        )
        return
    for k, display in enumerate(cases(f"{symbol}(x)", rows)):
        if k > 0:
            yield "and, where none of those cases holds,"
        yield from display


def _paragraph(text: Text) -> str:
    return fill(_text(text), 100, break_long_words=False, break_on_hyphens=False)


def _text(text: Text) -> str:
    match text:
        case str():
            return "".join(_formula(run) if math else escape(run) for run, math in runs(text))
        case Verbatim(words):
            return "-{}".join(map(escape, re.split("-(?=-)", words)))  # TeX makes -- a dash.
        case Code(words):
            return rf"\texttt{{{_text(Verbatim(words))}}}"
        case Styled(style, inner):
            return f"{_STYLES[style]}{{{_text(inner)}}}"
        case Link(inner):
            return _text(inner)
        case tuple():
            return "".join(map(_text, text))


def _formula(formula: str) -> str:
    return f"${formula if width(f'${formula}$') < LINE / 2 else breakable(formula)}$"


def escape(text: str) -> str:
    r"""One line of ASCII that typesets the text. A character with no glyph shows its code point.

    >>> print(escape("Erdős: 100% of α_1"))
    Erd\H{o}s: 100\% of \ensuremath{\alpha}\_1
    """
    text = re.sub(r"\S{30,}", _breakable_word, unicodedata.normalize("NFC", text))
    return "".join(map(_character, text))


def _breakable_word(word: re.Match[str]) -> str:
    return _BREAK.join(re.findall(".{1,10}", word[0]))


def _character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}{_ESCAPES[_BREAK]}"
