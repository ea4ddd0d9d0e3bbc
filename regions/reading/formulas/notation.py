"""Plain, Unicode and LaTeX notation, read into one small set of tokens."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction

from regions.errors import InputError, quoted
from regions.reading import limits
from regions.reading.formulas.tree import CONSTANTS, FUNCTIONS
from regions.reading.spelling import find_name, suggestion

KEYWORDS = ("min", "max", "and", "in")
FRACTION = r"\frac"
THIN_SPACE = r"\,"
TIGHT_COMMA = ",,"
"""The token of a comma between two digits, which may be a decimal comma."""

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
    "and": r"& && ∧ \land \wedge",
    r"\or": r"∨ \lor \vee",
    "|": r"\vert \lvert \rvert",
    r"\sqrt": "√",
    "in": r"∈ \in",
    "min": r"\min",
    "max": r"\max",
    FRACTION: r"\dfrac \tfrac \nicefrac",
    "": r"\, \; \: \! \quad \qquad \left \right \displaystyle \textstyle"
    r" \big \bigl \bigr \Big \Bigl \Bigr \bigg \biggl \biggr \Bigg \Biggl \Biggr",
}
_SYMBOLS = {s: token for token, spellings in _SPELLINGS.items() for s in spellings.split()} | {
    token: token for token in [*_SPELLINGS, *"+()[],~", "=>"] if token not in (r"\or", r"\sqrt")
}
_WORDS = {
    **{word: word for word in (*FUNCTIONS, *CONSTANTS, "if", "else", "or")},
    **{word: word for word in ("piecewise", "heaviside", "true", "eq", "ne")},
    "log": "ln",
}
"""A parameter of the same name hides such a word. Their tokens start with a backslash."""
_NEVER_PRODUCTS = ("sqrt", "exp", "log", "ln", "sin", "cos", "pi", "abs", "or")
_UNKNOWN_FUNCTIONS = ("tan", "floor", "ceil")
_LETTER = "[A-Za-z](?:_?[0-9]+)?"
_GREEK_LETTERS = [chr(code) for code in range(ord("α"), ord("ω") + 1) if chr(code) != "ς"]
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?:math|np|numpy|sp|sympy|mp|mpmath)\.(?P<qualified>[A-Za-z]+)"
    r"|(?P<name>[A-Za-z][A-Za-z0-9_]*|[α-ω](?:_?[0-9]+)?)"
    r"|(?P<superscript>[⁻⁰¹²³⁴-⁹]+)"
    r"|(?P<space>[^\S\f]+|\\ |[\u200b\u2060\ufeff])"
    r"|(?P<symbol>\\[A-Za-z]+(?:_[0-9])?|\\.|\*\*|&&|[<>=!]=|=[<>]|<>|.)",
    re.DOTALL,
)
_REWRITES = (
    (r"\\(?:text|textrm|mathrm|operatorname)\s*\{([A-Za-z ]*)\}", r" \1 "),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\{,\}", ","),
    (r"(?<=[0-9.][eE])−", "-"),
    # LaTeX takes one digit for an argument without braces: \frac12.
    (r"(\\[dt]?frac)\s*([0-9A-Za-z])", r"\1{\2}"),
    (r"(\\[dt]?frac\s*\{[^{}]*\})\s*([0-9A-Za-z])", r"\1{\2}"),
)
_OPENS, _CLOSES = r"(?:\$\$?|\\[(\[])", r"(?:\$\$?|\\[)\]])"
# Math mode may enclose a whole formula or comparison. Elsewhere its marks may mean brackets.
_MATH_MODE = re.compile(rf"(?i)(?:^|(?<=and))\s*{_OPENS}|{_CLOSES}(?=\s*(?:and|$))")
# LaTeX ties both sides of a relation, as in x~=~0. MATLAB's x ~= 0 means that they differ.
_NEGATED_RELATION = re.compile(r"~=(?![=<>]?~)|(?<=\s)~\s*[=<>]")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


class NotationError(InputError):
    """The text is in no notation that is read here."""


class MigratableError(InputError):
    """The text has two readings. Format 1 takes one of them, which `as_in_format_1` spells out."""


class Tokens:
    """The tokens of a text, which the grammar takes one by one. The empty token ends them."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        self.text, self.names = text, dict.fromkeys(names)
        self._rest, self._tildes = [""], Counter[int]()
        for token in reversed(tokenize(text, self.names)):
            if token == "~":
                self._tildes[len(self._rest)] += 1
            else:
                self._rest.append(token)
        self.depth = 0
        self.between_bars = False

    @property
    def next(self) -> str:
        return self._rest[-1]

    @property
    def tildes(self) -> int:
        """How many stand before the next token. LaTeX means a space, and SymPy "not"."""
        return self._tildes[len(self._rest)]

    def ahead(self, count: int) -> list[str]:
        return self._rest[: -count - 1 : -1]

    def pop(self) -> str:
        return self._rest.pop()

    def take(self, *choices: str) -> str:
        return self.pop() if self.next and self.next in choices else ""

    def expect(self, token: str) -> None:
        if self.next != token:
            raise self.unexpected(_shown(token) if token else "an operator or the end")
        self.take(token)

    def unexpected(self, wanted: str) -> InputError:
        if self.next == TIGHT_COMMA:
            return self.decimal_comma()
        found = _shown(self.next) if self.next else "the end"
        return NotationError(f"expected {wanted} but found {found} in {quoted(self.text)}")

    def decimal_comma(self, otherwise: str = "") -> InputError:
        repaired = re.sub(r"(?<=[0-9])(,|\{,\})(?=[0-9])", ".", self.text)
        return InputError(
            f"a comma between digits is ambiguous; for a decimal comma write {quoted(repaired)}"
            + otherwise
        )


def _shown(token: str) -> str:
    return quoted(token if token == FRACTION else token.removeprefix("\\"))


def plain_name(name: str) -> str:
    """A parameter's name in ASCII: `β`, `\\beta` and `beta` are one name."""
    name = name.strip().removeprefix("\\").translate(_SUBSCRIPTS)
    if "α" <= name[:1] <= "ω":
        letter = unicodedata.name(name[0]).split()[-1].lower().replace("lamda", "lambda")
        return letter + name[1:]
    return name


GREEK_NAMES = frozenset(map(plain_name, _GREEK_LETTERS))


def is_number(token: str) -> bool:
    return token[:1].isdigit() or token[:1] == "."


def number_value(token: str) -> Fraction:
    digits, _, exponent = token.lower().partition("e")
    if len(token) > limits.DIGITS + 1 or abs(int(exponent or 0)) > limits.DIGITS:
        raise InputError(f"{quoted(token, 20)} is past the limit of {limits.DIGITS} digits")
    return Fraction(digits) * Fraction(10) ** int(exponent or 0)


def tokenize(text: str, names: Collection[str]) -> list[str]:
    """Numbers as written, members of `names`, keywords, and operators in one spelling each."""
    tokens = [token for match in _matches(text) for token in _read(match, names) if token]
    if r"\e" in tokens or find_name("e", names):
        for token in tokens:
            if is_number(token) and "e" in token.lower():
                raise InputError(
                    f"{quoted(token)} is ambiguous next to the name e; "
                    "write * before e, or the power of ten as 10^n"
                )
    return tokens


def as_in_format_1(text: str) -> str:
    r"""There `~` is always a space, `=>` is always ≥, and `3e2` is always 300.

    >>> print(as_in_format_1("x~<3e2 => a3e2"))
    x\,<3e+2 >= a3e2
    """

    def respelled(token: re.Match[str]) -> str:
        if token.lastgroup == "number":
            return re.sub("(?<=[eE])(?=[0-9])", "+", token[0])
        return {"~": THIN_SPACE, "=>": ">="}.get(token[0], token[0])

    return _TOKEN.sub(respelled, text)


def variables_in(conditions: Iterable[str], claim: str = "") -> tuple[str, ...]:
    """The names in affine conditions, and then those that only the claim has.

    An affine condition has no products, so `eps` is one name there. In the claim, an unknown word
    is a product of letters.

    >>> variables_in(["0 <= x <= eps", "eps < 1"], "4xy + eps <= β")
    ('x', 'eps', 'y', 'beta')
    """
    found = dict.fromkeys(word for text in conditions for word in _words(text))
    for word in _words(claim):
        # Δ is not δ: a name that differs from another in case is a variable of its own.
        named = word.lower() in {*GREEK_NAMES, *map(str.lower, found)}
        if named or not re.fullmatch(f"(?:{_LETTER})+", word):
            found[word] = None
        elif word not in found:
            found |= dict.fromkeys(re.findall(_LETTER, word))
    return tuple(found)


def _words(text: str) -> Iterator[str]:
    for match in _matches(text):
        named = match.lastgroup == "name" or re.match(r"\\[A-Za-z]", match[0])
        if named and match[0] not in _SYMBOLS:
            word = plain_name(match[0])
            if word.lower() not in (*KEYWORDS, *_NEVER_PRODUCTS, *_UNKNOWN_FUNCTIONS, "tanh"):
                yield word


def _matches(text: str) -> Iterator[re.Match[str]]:
    if len(text) > limits.FORMULA_LENGTH:
        raise InputError(f"the formula is past the limit of {limits.FORMULA_LENGTH} characters")
    if not (text.isascii() and "\\" not in text and "{" not in text):
        text = re.sub(r"(?<=[A-Za-zα-ω])[₀-₉]+", lambda m: m[0].translate(_SUBSCRIPTS), text)
        for pattern, replacement in _REWRITES:
            text = re.sub(pattern, replacement, text)
    return _TOKEN.finditer(_MATH_MODE.sub(" ", text))


def _read(match: re.Match[str], names: Collection[str]) -> Iterator[str]:
    word, text = match[0], match.string
    if match.lastgroup == "number":
        if (e := word.lower().find("e")) > 0:  # Is 3e2 three times e2?
            rest = text[match.start() + e :].lower()
            for name in (
                n for n in names if len(n) >= len(word) - e and rest.startswith(n.lower())
            ):
                raise MigratableError(
                    f"{quoted(word)} is ambiguous next to the name {name}; "
                    f"write * before {name}, or the power of ten as 10^n"
                )
        yield word
    elif match.lastgroup == "qualified":  # No parameter hides math.pi.
        yield from _names(re.sub("(?<=^m..)imum$", "", match["qualified"]), ())
    elif match.lastgroup == "superscript":
        if text[: match.start()][-1:].isspace():
            raise InputError(f"{quoted(word)} must follow its base without a space")
        exponent = unicodedata.normalize("NFKC", word).replace("−", "-")
        yield from ("^", "(", *re.findall("-|[0-9]+", exponent), ")")
    elif match.lastgroup == "space":
        return
    elif word == "," and re.fullmatch("[0-9],[0-9]", text[match.start() - 1 : match.end() + 1]):
        yield TIGHT_COMMA
    elif word == "·" and re.fullmatch("[0-9]·[0-9]", text[match.start() - 1 : match.end() + 1]):
        raise InputError(
            f"a raised dot between digits is ambiguous in {quoted(text)}; "
            'write "." for a decimal point, or "*" for a product'
        )
    elif word == "~" and _NEGATED_RELATION.match(text, match.start()):
        raise MigratableError(
            f"~ before a comparison is ambiguous in {quoted(text)}; for ≠ write !="
        )
    elif word in _SYMBOLS:
        yield _SYMBOLS[word]
    elif match.lastgroup == "name" or re.match(r"\\[A-Za-z]", word):
        yield from _names(word, names)
    elif unicodedata.name(word[0], "").startswith("VULGAR FRACTION"):
        above, below = unicodedata.normalize("NFKC", word).split("⁄")
        yield from (FRACTION, "{", above, "}", "{", below, "}")
    elif unicodedata.name(word[0], "").startswith(("MATHEMATICAL ITALIC", "FULLWIDTH")):
        yield from tokenize(unicodedata.normalize("NFKC", word), names)
    elif word in "\f\b":
        raise InputError(
            "a backslash has turned into a control character; "
            "put LaTeX in single quotes in TOML, or in a raw string in Python"
        )
    elif re.fullmatch(f"{_OPENS}|{_CLOSES}", word):
        raise InputError(f"{quoted(word)} may only enclose a whole formula; to group, write ( )")
    else:
        raise NotationError(f"{quoted(word)} has no meaning in a formula")


def _names(word: str, names: Collection[str]) -> list[str]:
    name = plain_name(word)
    if known := find_name(name, names) or find_name(name, KEYWORDS):
        return [known]
    if name.lower() in _UNKNOWN_FUNCTIONS:
        raise InputError(f"{quoted(word)} is not allowed; the functions are {', '.join(FUNCTIONS)}")
    # Letters side by side are a product, as in 1 - pq.
    letters = [find_name(letter, names) or "" for letter in re.findall(f"{_LETTER}|.", word)]
    if all(letters) and name.lower() in _NEVER_PRODUCTS:
        product, function = "*".join(word), "∨" if name.lower() == "or" else f"math.{name}"
        raise InputError(f"{quoted(word)} is ambiguous; write {product} or {function}")
    if all(letters):
        return letters
    if name.lower() in _WORDS:
        return ["\\" + _WORDS[name.lower()]]
    if word.endswith("e") and all(letters[:-1]):  # xe^{-x}
        return [*letters[:-1], r"\e"]
    if word[0] in names and word[1:].isdigit():
        letter, digits = word[0], word[1:20]
        raise InputError(
            f"{quoted(word)} is ambiguous; write {letter}^{digits} or {digits}*{letter}"
        )
    advice = suggestion(name, names) if names else "expected a number such as 2.15 or 10/3"
    raise NotationError(f"unknown name {quoted(word)}; {advice}")
