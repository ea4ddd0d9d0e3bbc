"""From words to tokens, which the grammar takes one by one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from regions import limits
from regions.errors import InputError, quoted
from regions.formulas.ambiguity import Edit, Source, insertion, replacement
from regions.formulas.notation import (
    BEGIN,
    FRACTION,
    KEYWORDS,
    LETTER,
    NEVER_PRODUCTS,
    OF_CASES,
    RESERVED,
    SYMBOLS,
    UNKNOWN_FUNCTIONS,
    NotationError,
    Word,
    is_command,
    plain_name,
    plain_spelling,
    words,
)
from regions.formulas.tree import CONSTANTS, FUNCTIONS, OPPOSITES, RELATIONS
from regions.spelling import find_name, suggestion

THIN_SPACE = r"\,"
TIGHT_COMMA = ",,"
"""The symbol of a comma between two digits, which may be a decimal comma."""
OPENING_BAR, CLOSING_BAR = "|(", ")|"
"""The symbols of bars, once they are paired."""
CLOSING = {"(": ")", "[": "]", "{": "}"}
CALLS = (*FUNCTIONS, "min", "max", "piecewise", "heaviside", "eq", "ne")
RAW_STRINGS = "put LaTeX in single quotes in TOML, or in a raw string in Python"

_FACTORS = {*CLOSING, "|", OPENING_BAR, FRACTION, BEGIN, "min", "max"}
_FACTORS |= {"\\" + name for name in (*CALLS, *CONSTANTS)}
_ESCAPES = dict(zip("\n\r\t\v", "nrtv", strict=True))
# LaTeX ties both sides of a relation, as in x~=~0. MATLAB's x ~= 0 means that they differ.
_NEGATED_RELATION = re.compile(r"(?:~(?==(?![=<>]?~))|(?<=\s)~\s*)(?P<relation>[=<>]=?)")


class Token(NamedTuple):
    r"""`symbol` is a number as written, a known name, or one spelling of anything else.

    `before` has the words ahead of it that are no tokens: `~`, `$` and sizes such as `\left`.
    """

    symbol: str
    word: Word
    before: tuple[Word, ...] = ()

    @property
    def size(self) -> Word | None:
        return self.before[-1] if self.before and self.before[-1].kind == "size" else None

    @property
    def start(self) -> int:
        return (self.size or self.word).start


class Tokens:
    """`names` are the variables and the parameters. The empty symbol ends the tokens.

    The text may start with an `opening`, such as "f(x) =", which gives no tokens.
    """

    def __init__(
        self, source: Source, names: Collection[str], opening: re.Pattern[str] | None = None
    ) -> None:
        self.source, self.text, self.names = source, source.text, dict.fromkeys(names)
        passed = opening and opening.match(self.text, 0, limits.FORMULA_LENGTH)
        self.all = [*_tokens(source, self.names, passed.end() if passed else 0)]
        self.index = self.depth = 0
        if r"\e" in self.symbols or find_name("e", self.names):
            for symbol, word, _ in self.all:
                if is_number(symbol) and "e" in symbol.lower():
                    raise _beside_a_name(source, word, "e")

    @property
    def symbols(self) -> list[str]:
        return [token.symbol for token in self.all]

    @property
    def coming(self) -> Token:
        return self.all[self.index]

    @property
    def next(self) -> str:
        return self.all[self.index].symbol

    @property
    def last(self) -> Token:
        """The one that was just taken."""
        return self.all[self.index - 1]

    @property
    def position(self) -> int:
        return self.last.word.end

    @property
    def touching(self) -> bool:
        """Whether the next token follows the last with no space."""
        return self.coming.start == self.position

    @property
    def factor_follows(self) -> bool:
        """Whether a product goes on without `*`. A number never does so: 1 000 is no product."""
        return self.next in _FACTORS or self.next in self.names

    def ahead(self, count: int) -> list[str]:
        return [token.symbol for token in self.all[self.index : self.index + count]]

    def pop(self) -> Token:
        self.index += 1
        return self.last

    def take(self, *choices: str) -> str:
        return self.pop().symbol if self.next and self.next in choices else ""

    def expect(self, *choices: str, wanted: str = "") -> str:
        """Take one of these symbols. A refusal says what is `wanted`, by default the first."""
        if self.next not in choices:
            raise self.unexpected(wanted or quoted(choices[0].removeprefix("\\")))
        return self.take(*choices)

    def unexpected(self, wanted: str) -> InputError:
        if self.next == TIGHT_COMMA and "." not in self.last.symbol + self.ahead(2)[1]:
            return self.decimal_comma()
        found = quoted(self.coming.word.text) if self.next else "the end"
        return NotationError(f"expected {wanted} but found {found} in {quoted(self.text)}")

    def decimal_comma(self) -> InputError:
        decimal, apart = (
            quoted(re.sub(r"(?<=[0-9])(,|\{,\})(?=[0-9])", mark, self.text), 200)
            for mark in (".", ", ")
        )
        return InputError(
            f"a comma between digits is ambiguous; for a decimal comma write {decimal}, "
            f"and between terms put a space after the comma, as in {apart}"
        )


def is_number(symbol: str) -> bool:
    return symbol.lstrip(".")[:1].isdigit()


def number_value(symbol: str) -> Fraction:
    digits, _, exponent = symbol.lower().partition("e")
    if len(symbol) > limits.DIGITS + 1 or abs(int(exponent or 0)) > limits.DIGITS:
        raise InputError(f"{quoted(symbol, 20)} is past the limit of {limits.DIGITS} digits")
    return Fraction(digits) * Fraction(10) ** int(exponent or 0)


def _tokens(source: Source, names: Collection[str], start: int) -> Iterator[Token]:
    written = [*words(source.text, start)]
    before: list[Word] = []
    cases = 0
    for index, word in enumerate(written):
        cases += (word.kind == "begin") - (word.kind == "end")
        if word.kind == "math":
            _require_whole_formula(written, index, in_cases=cases > 0)
        if word.text == "~":
            _require_no_negated_relation(source, word)
        if word.kind in ("math", "size") or word.text == "~":
            before.append(word)
            continue
        parts = _letters(source, word, names) if word.kind in ("name", "command") else []
        if _parts_digits(source.text, word) and written[index - 1].kind != "digit":
            parts = [(_between_digits(source, word), word)]
        for symbol, part in parts or ((s, word) for s in _symbols(source, word, names)):
            yield Token(symbol, part, tuple(before))
            before.clear()
    yield Token("", Word("", "", len(source.text), len(source.text)), tuple(before))


def _parts_digits(text: str, word: Word) -> bool:
    around = text[word.start - 1 : word.end + 1]
    return word.text in ",{,}·" and re.fullmatch(r"[0-9](,|\{,\}|·)[0-9]", around) is not None


def _between_digits(source: Source, word: Word) -> str:
    if word.text != "·":
        return TIGHT_COMMA
    readings = ([replacement(word, sign)] for sign in ".*")
    advice = "a raised dot may be a decimal point, so write"
    raise source.ambiguity(0, len(source.text), *readings, advice=advice)


def _require_whole_formula(written: list[Word], index: int, in_cases: bool) -> None:
    """Math mode may enclose a whole formula or comparison. Elsewhere it may mean brackets."""

    def is_border(place: int) -> bool:
        if not 0 <= place < len(written):
            return True
        kind, text, _, _ = written[place]
        symbol = SYMBOLS.get(text, text.lower())
        of_a_row = kind in (*OF_CASES, "tie", "math") or symbol in (*RELATIONS, "in", "or")
        return symbol == "and" or (in_cases and of_a_row)

    mark = written[index].text
    opens = mark not in (r"\)", r"\]") and is_border(index - 1)
    closes = mark not in (r"\(", r"\[") and is_border(index + 1)
    if not (opens or closes):
        raise InputError(f"{quoted(mark)} may only enclose a whole formula; to group, write ( )")


def keeps_as_spaces(source: Source, tildes: Sequence[Word]) -> bool:
    """Format 1 reads ~ as a space, and format 2 does so in `cases`."""
    spaces = [replacement(tilde, THIN_SPACE) for tilde in tildes]
    return source.keeps(spaces, last_format=2 if tildes[0].kind == "tie" else 1)


def _require_no_negated_relation(source: Source, tilde: Word) -> None:
    negated = _NEGATED_RELATION.match(source.text, tilde.start)
    if negated and not keeps_as_spaces(source, [tilde]):
        relation = SYMBOLS[negated["relation"]]
        advice = '~ before a comparison may be a space or "not", so write'
        raise source.ambiguity(*negated.span(), relation, OPPOSITES[relation], advice=advice)


def _symbols(source: Source, word: Word, names: Collection[str]) -> list[str]:
    """What a word means, if it is no product of letters."""
    if word.kind in ("number", "digit"):
        _require_no_name_within(source, word, names)
        return [word.text]
    if word.kind == "qualified":  # No parameter hides math.pi.
        return [_name(re.sub("(?<=^m..)imum$", "", word.text.partition(".")[2]), ())]
    if word.kind == "superscript":
        if source.text[word.start - 1 : word.start].isspace():
            raise InputError(f"{quoted(word.text)} must follow its base without a space")
        return ["^", "(", *re.findall("-|[0-9]+", plain_spelling(word.text)), ")"]
    if symbol := OF_CASES.get(word.kind) or SYMBOLS.get(word.text):
        return [symbol]
    if word.kind in ("name", "command"):
        return [_name(word.text, names)]
    if unicodedata.name(word.text[0], "").startswith("VULGAR FRACTION"):
        above, below = unicodedata.normalize("NFKC", word.text).split("⁄")
        return [FRACTION, "{", above, "}", "{", below, "}"]
    if word.text in "\a\b\f":
        raise InputError(f"a backslash has turned into a control character; {RAW_STRINGS}")
    raise NotationError(f"{quoted(word.text)} has no meaning in a formula")


def _require_no_name_within(source: Source, numeral: Word, names: Collection[str]) -> None:
    """Is 3e2 three times e2?"""
    if (e := numeral.text.lower().find("e")) > 0:
        rest = source.text[numeral.start + e :].lower()
        for name in names:
            if len(name) >= len(numeral.text) - e and rest.startswith(name.lower()):
                if not source.keeps([insertion(numeral.start + e + 1, "+")], last_format=1):
                    raise _beside_a_name(source, numeral, name)
                return


def _beside_a_name(source: Source, numeral: Word, name: str) -> InputError:
    digits, e, exponent = re.split("([eE])", numeral.text)
    readings = f"{digits}*{e}{exponent}", f"{digits}*10^({exponent})"
    advice = f"write * before {name}, or a power of ten, as in"
    return source.ambiguity(numeral.start, numeral.end, *readings, advice=advice)


def _letters(source: Source, word: Word, names: Collection[str]) -> list[tuple[str, Word]]:
    """Letters side by side are a product, as in 1 - pq. Any other word gives nothing."""
    _require_no_lost_backslash(source, word, names)
    name = plain_name(word.text)
    if word.text in SYMBOLS or find_name(name, names) or find_name(name, KEYWORDS):
        return []
    spans = re.compile(f"{LETTER}|.").finditer(source.text, word.start, word.end)
    parts = [Word("name", plain_spelling(span[0]), *span.span()) for span in spans]
    letters = [find_name(part.text, names) or "" for part in parts]
    if all(letters) and name.lower() in NEVER_PRODUCTS:
        function = "∨" if name.lower() == "or" else f"math.{name}"
        raise InputError(f"{quoted(name)} is ambiguous; write {'*'.join(name)} or {function}")
    if not letters[-1] and parts[-1].text == "e" and name.lower() not in RESERVED:  # xe^{-x}
        letters[-1] = r"\e"
    if not all(letters) or name.lower() in UNKNOWN_FUNCTIONS:
        return []
    source.plain = False
    apart = [insertion(part.start, " ") for part in parts[1:]]
    for longer in (*names, *NEVER_PRODUCTS, "min", "max"):  # Is abx also ab times x?
        if longer.lower() in name.lower() and not re.fullmatch(LETTER, longer):
            if source.keeps(apart):
                break
            whole = re.sub(longer, f" {longer} ", name, flags=re.IGNORECASE)
            raise source.ambiguity(word.start, word.end, apart, whole)
    return list(zip(letters, parts, strict=True))


def _require_no_lost_backslash(source: Source, word: Word, names: Collection[str]) -> None:
    r"""In a string that is not raw, \nu is a line break and then u."""
    if escape := _ESCAPES.get(source.text[word.start - 1 : word.start]):
        name = escape + word.text
        lost = name in names or is_command(name)
        if lost and not source.keeps([Edit(word.start - 1, word.start, " ")]):
            advice = f"{RAW_STRINGS}, and write"
            raise source.ambiguity(word.start - 1, word.end, "\\" + name, word.text, advice=advice)


def _name(word: str, names: Collection[str]) -> str:
    name = plain_name(word)
    if known := find_name(name, names) or find_name(name, KEYWORDS):
        return known
    if name.lower() in RESERVED:
        return "\\" + RESERVED[name.lower()]
    if name.lower() in UNKNOWN_FUNCTIONS:
        raise InputError(f"{quoted(word)} is not allowed; the functions are {', '.join(FUNCTIONS)}")
    if word[0] in names and word[1:].isdigit():
        letter, digits = word[0], word[1:20]
        raise InputError(
            f"{quoted(word)} is ambiguous; write {letter}^{digits} or {digits}*{letter}"
        )
    advice = suggestion(name, names) if names else "expected a number such as 2.15 or 10/3"
    raise NotationError(f"unknown name {quoted(word)}; {advice}")
