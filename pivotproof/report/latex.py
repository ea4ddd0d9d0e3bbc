"""LaTeX that pdflatex compiles with no package but booktabs: users' text, and tables."""

import unicodedata
from collections.abc import Iterable, Sequence

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon phi chi psi omega"
)
_MATHEMATICS = {
    **{chr(ord("α") + k): "\\" + name for k, name in enumerate(_GREEK.split()) if name != "-"},
    **{"−": "-", "°": r"{}^\circ", "⁺": "{}^+", "⁻": "{}^-", "²": "{}^2", "³": "{}^3"},
    **{"≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "∈": r"\in", "→": r"\to"},
    **{"·": r"\cdot", "×": r"\times", "Σ": r"\Sigma", "Δ": r"\Delta", "∂": r"\partial"},
    **{character: character for character in "<>|"},
}
_ESCAPES = {
    **{character: rf"\ensuremath{{{command}}}" for character, command in _MATHEMATICS.items()},
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # They are options after \\.
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{'"': "''", "“": "``", "”": "''", "‘": "`", "’": "'", "`": r"\`{}", "–": "--", "—": "---"},
    **{"§": r"\S{}", "…": r"\dots{}", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}"},
    **{"Ł": r"\L{}", "æ": r"\ae{}", "Æ": r"\AE{}"},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def escape(text: str) -> str:
    r"""One line of ASCII that typesets the text. A character with no glyph shows its code point.

    >>> print(escape("Erdős: 100% of α_1"))
    Erd\H{o}s: 100\% of \ensuremath{\alpha}\_1
    """
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def booktabs(
    alignment: str, heads: Iterable[Sequence[str]], groups: Iterable[Iterable[Sequence[str]]]
) -> list[str]:
    """The lines of a tabular, with a little space between groups of rows. Cells are LaTeX."""
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", *map(_row, heads), r"\midrule"]
    for index, group in enumerate(groups):
        if index > 0:
            lines.append(r"\addlinespace")
        lines += map(_row, group)
    return [*lines, r"\bottomrule", r"\end{tabular}"]


def _row(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \\"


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
    return f"{{[}}U+{ord(character):04X}{{]}}"
