"""Plain, Unicode and LaTeX notation, cut into words. Each word keeps its place in the text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from regions import limits
from regions.errors import InputError, quoted
from regions.formulas.tree import CONSTANTS, FUNCTIONS

KEYWORDS = ("min", "max", "and", "in")
FRACTION = r"\frac"
BEGIN, END, NEXT_ROW, NEXT_CELL = r"\begin", r"\end", r"\\", r"\&"
"""The parts of LaTeX's `cases`."""

_SPELLINGS = {
    "-": "− – ‐ ‑",
    "*": r"· ⋅ × ∗ ∙ \cdot \times \ast",
    "/": r"÷ ⁄ ∕ \div",
    "^": "**",
    "<": r"\lt",
    ">": r"\gt",
    "<=": r"≤ ⩽ ≦ =< \le \leq \leqslant \leqq",
    ">=": r"≥ ⩾ ≧ \ge \geq \geqslant \geqq",
    "==": "=",
    "!=": r"≠ <> \ne \neq",
    "{": r"\{ \lbrace",
    "}": r"\} \rbrace",
    ",": "{,}",
    "and": r"& && ∧ \land \wedge",
    r"\or": r"∨ \lor \vee",
    "|": r"\vert \lvert \rvert",
    r"\sqrt": "√",
    "in": r"∈ \in",
    "min": r"\min",
    "max": r"\max",
    FRACTION: r"\dfrac \tfrac \nicefrac",
}
SYMBOLS = {s: symbol for symbol, spellings in _SPELLINGS.items() for s in spellings.split()} | {
    symbol: symbol for symbol in [*_SPELLINGS, *"+()[]", "=>"] if symbol not in (r"\or", r"\sqrt")
}
"""Each operator and bracket, from any of its spellings to one."""
RESERVED = {
    **{word: word for word in (*FUNCTIONS, *CONSTANTS, "if", "else", "or")},
    **{word: word for word in ("piecewise", "heaviside", "true", "eq", "ne")},
    "log": "ln",
}
"""A parameter of the same name hides such a word. Their symbols start with a backslash."""
NEVER_PRODUCTS = ("sqrt", "exp", "log", "ln", "sin", "cos", "pi", "abs", "or")
UNKNOWN_FUNCTIONS = ("tan", "floor", "ceil")

OF_CASES = {"begin": BEGIN, "end": END, "row": NEXT_ROW, "cell": NEXT_CELL}
OF_CASES |= {"comma": ",", "stop": ".", "if": r"\if", "otherwise": r"\true"}
"""The symbol for each kind of word in `cases`."""
_KINDS_IN_CASES = {"&": "cell", "&&": "cell", ",": "comma", ";": "comma", ".": "stop", "~": "tie"}

_INDEX = r"_\{\w+\}|[₀-₉]+"
LETTER = r"[A-Za-z](?:_?[0-9]+|_\{[0-9]+\}|[₀-₉]+)?"
"""A name that may stand next to another with no space between them, as in x1x2."""
_ITALIC = "𝐴-𝑧ℎ𝛼-𝜔"
_WORD = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)"
    r"|(?P<qualified>(?:math|np|numpy|sp|sympy|mp|mpmath)\.[A-Za-z]+)"
    rf"|(?P<name>[A-Za-z](?:[A-Za-z0-9]|_(?!\{{)|[₀-₉]++(?![0-9]))*(?:{_INDEX})?"
    rf"|[α-ω{_ITALIC}](?:_?[0-9]+|{_INDEX})?)"
    r"|(?P<superscript>[⁻⁰¹²³⁴-⁹]+)"
    r"|(?P<space>[^\S\f]+|[\u200b\u2060\ufeff]"
    r"|\\[ ,;:!]|\\q?quad|\\(?:display|text)style)"
    # An array borrows its brace from \left\{ … \right., and some write one before cases too.
    r"|(?P<begin>(?:\\left\s*\\\{\s*)?\\begin\{array\}\s*\{[lcr ]+\}"
    r"|(?:\\left\s*\\\{\s*(?=\\begin)(?!(?>.*?\\end).*\\right\s*\\\}))?\\begin\{d?cases\*?\})"
    r"|(?P<end>\\end\{(?:d?cases\*?|array)\}(?:(?:[\s$.,]|\\[)\]]|\\right)*$|\s*\\right\s*\.)?)"
    r"|(?P<row>\\\\(?:\[[0-9.]+[a-z]{2}\])?)"
    r"|(?P<size>\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z]))"
    r"|(?P<math>\$\$?|\\[][()])"
    r"|(?P<text>\\(?:text|textrm|mbox|mathrm|operatorname)\s*\{)"
    rf"|(?P<command>\\[dt]?frac|\\[A-Za-z]+(?:_[0-9]|{_INDEX})?)"
    r"|(?P<symbol>\\.|\{,\}|\*\*|&&|[<>=!]=|=[<>]|<>|.)",
    re.DOTALL,
)
_ONE_CHARACTER = re.compile("(?P<digit>[0-9])|(?P<name>[A-Za-z])")
_DRESSING = r"(?>(?:\\textrm|\\text|\\mbox|\\q?quad|\\[ ,;:!]|[\s{}$~.,;])*)"
# No parameter hides the words that start a condition in `cases`.
_START_OF_CELL = re.compile(
    rf"(?i)(?P<otherwise>{_DRESSING}(?:otherwise|else){_DRESSING}(?=\\\\|\\end|&))"
    r"|(?P<if>(?:if|for)(?![A-Za-z0-9_]))"
)
_ONLY_WORDS = re.compile(r"[A-Za-z ()]*\}")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


class NotationError(InputError):
    """The text is in no notation that is read here."""


class Word(NamedTuple):
    """`kind` names a group of one of the patterns above, or one of `_KINDS_IN_CASES`."""

    kind: str
    text: str
    start: int
    end: int


def words(text: str, position: int = 0) -> Iterator[Word]:
    r"""The words from `position` on. Spaces are none, nor is the `\text{}` around a word.

    >>> [word.text for word in words(r"\frac12 x_{1} \text{ if } 𝑎 ≤ 12")]
    ['\\frac', '1', '2', 'x_1', 'if', 'a', '≤', '12']
    """
    if len(text) > limits.FORMULA_LENGTH:
        raise InputError(f"the formula is past the limit of {limits.FORMULA_LENGTH} characters")
    owed = 0  # Arguments of \frac still to come. Without braces, LaTeX takes one character.
    braces: list[int | None] = []  # What is owed once each closes. None is that of \text.
    cases, cell_starts = 0, False
    while True:
        first = _ONE_CHARACTER if owed else _START_OF_CELL if cell_starts else _WORD
        if not (match := first.match(text, position) or _WORD.match(text, position)):
            break
        word, position = _word(match), match.end()
        cases += (word.kind == "begin") - (word.kind == "end")
        symbol = SYMBOLS.get(word.text)
        if word.kind == "text":
            prose = cases and word.text.startswith((r"\text", r"\mbox"))
            if not (prose or _ONLY_WORDS.match(text, position)):
                raise NotationError(f"{quoted(word.text + '}')} may hold only words")
            if not owed:
                braces.append(None)
                continue
            word, symbol = word._replace(kind="symbol", text="{"), "{"
        if word.kind == "space":
            continue
        if symbol == "}" and braces:
            if (after := braces.pop()) is None:
                continue
            owed = after
        elif symbol == "{":
            braces.append(max(owed - 1, 0))
            owed = 0
        else:
            owed = 2 if symbol == FRACTION else max(owed - 1, 0)
        if cases and word.text in _KINDS_IN_CASES:
            word = word._replace(kind=_KINDS_IN_CASES[word.text])
        dressing = word.kind in ("comma", "tie", "math")
        cell_starts = word.kind == "cell" or (cell_starts and dressing)
        yield word
    if None in braces:
        raise NotationError(rf'the brace after "\text" is never closed in {quoted(text)}')


def _word(match: re.Match[str]) -> Word:
    kind, text = match.lastgroup or "", match[0]
    if kind == "symbol" and unicodedata.name(text[0], "").startswith("FULLWIDTH"):
        plain = _WORD.match(unicodedata.normalize("NFKC", text))
        kind, text = (plain.lastgroup or "", plain[0]) if plain else (kind, text)
    if kind in ("number", "name", "command"):
        text = plain_spelling(text)
    return Word(kind, text, *match.span())


def plain_spelling(word: str) -> str:
    """A number or a name without italics, lowered digits, or braces around its index."""
    word = word.replace("{", "").replace("}", "")
    return word if word.isascii() else unicodedata.normalize("NFKC", word).replace("−", "-")


def plain_name(name: str) -> str:
    """A parameter's name in ASCII: `β`, `\\beta` and `beta` are one name."""
    name = name.strip().removeprefix("\\").translate(_SUBSCRIPTS)
    if "α" <= name[:1] <= "ω":
        letter = unicodedata.name(name[0]).split()[-1].lower().replace("lamda", "lambda")
        return letter + name[1:]
    return name


GREEK_NAMES = frozenset(plain_name(chr(code)) for code in range(ord("α"), ord("ω") + 1))


def is_command(name: str) -> bool:
    r"""Whether `\name` is LaTeX for a formula. `\ne` is left out: a new line may start with e."""
    known = name in (*GREEK_NAMES, *FUNCTIONS, *UNKNOWN_FUNCTIONS, "text", "begin", "right")
    return known or ("\\" + name in SYMBOLS and name != "ne")


def variables_in(conditions: Iterable[str], claim: str = "") -> tuple[str, ...]:
    """The names in affine conditions, and then those that only the claim has.

    An affine condition has no products, so `eps` is one name there. In the claim, an unknown word
    is a product of letters.

    >>> variables_in(["0 <= x <= eps", "eps < 1"], "4xy + eps <= β")
    ('x', 'eps', 'y', 'beta')
    """
    found = dict.fromkeys(name for text in conditions for name in _names(text))
    for name in _names(claim):
        # Δ is not δ: a name that differs from another in case is a variable of its own.
        named = name.lower() in {*GREEK_NAMES, *map(str.lower, found)}
        if named or not re.fullmatch(f"(?:{LETTER})+", name):
            found[name] = None
        else:
            found |= dict.fromkeys(re.findall(LETTER, name))
    return tuple(found)


def _names(text: str) -> Iterator[str]:
    for word in words(text):
        if word.kind in ("name", "command") and word.text not in SYMBOLS:
            name = plain_name(word.text)
            if name.lower() not in (*KEYWORDS, *NEVER_PRODUCTS, *UNKNOWN_FUNCTIONS, "tanh", "for"):
                yield name
