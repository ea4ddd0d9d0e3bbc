"""The places in the grammar where a text may have two readings, with one function for each.

Each returns if the text has one reading there, or if its file keeps one. Otherwise it refuses.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import cycle

from regions.errors import InputError, quoted
from regions.formulas.ambiguity import Edit, brackets, insertion, replacement
from regions.formulas.notation import Word
from regions.formulas.tokens import CLOSING, Token, Tokens, is_number, keeps_as_spaces, number_value
from regions.formulas.tree import Apply, Number, Tree, binary, holds_cases, negation, unbracketed
from regions.formulas.typeset import plain_text

Rule = Callable[[Tokens], Tree]
"""A refusal reads on with a rule of the grammar, to show the other reading whole."""
_LOST_EXPONENT = re.compile(
    r"(?:(?<=[×·⋅])|(?<=[×·⋅] ))10[-−–][0-9]+|10[−–][0-9]++(?![\w.(]| *[*/^⋅·×])"
)


def numeral(tokens: Tokens) -> None:
    """1½ is a sum or a product. And 5×10⁻², copied from a PDF, arrives as 5×10−2."""
    first = tokens.coming.word
    if mixed := re.match(r"[0-9]+ \\frac( \{ [0-9]+ \}| [0-9]\b){2}", " ".join(tokens.ahead(8))):
        end = tokens.all[tokens.index + mixed[0].count(" ")].word.end
        both = ([*brackets(first.start, end), insertion(first.end, s)] for s in (" + ", " * "))
        raise tokens.source.ambiguity(first.start, end, *both)
    if lost := _LOST_EXPONENT.match(tokens.text, first.start):
        difference = [insertion(first.end, " "), insertion(first.end + 1, " ")]
        if not tokens.source.keeps(difference):
            raise tokens.source.ambiguity(*lost.span(), difference, f"10^(-{lost[0][3:]})")


def quotient(tokens: Tokens, *trees: Tree) -> InputError:
    """1/2x."""
    a, b, c = (plain_text(tree, factor=True) for tree in trees)
    return InputError(
        f"{quoted(tokens.text)} is ambiguous; write {quoted(f'({a}/{b})*{c}')} "
        f"to multiply by {c[:30]}, or {quoted(f'{a}/({b}*{c})')} to divide by it"
    )


def implicit_product(tokens: Tokens, left: Tree) -> None:
    """0.1(6) may be 0.1666…. And a reader may take a(1 − x) for a function, or x^2y for a power."""
    numeral = tokens.last.word
    period = re.fullmatch(r"\( ([0-9]+) \)", " ".join(tokens.ahead(3)))
    if period and tokens.touching and re.fullmatch(r"[0-9]*\.[0-9]*", numeral.text):
        product = [insertion(numeral.end, "*")]
        if not tokens.source.keeps(product):
            places, digits = len(numeral.text.partition(".")[2]), period[1]
            tail = number_value(digits) / (10 ** len(digits) - 1) / Fraction(10**places)
            repeating = f"({number_value(numeral.text) + tail})"
            end = tokens.all[tokens.index + 2].word.end
            raise tokens.source.ambiguity(numeral.start, end, product, repeating)
    if isinstance(left, Apply) and left.operator == "negative":
        left = left.operands[0]
    if isinstance(left, Number) or unbracketed(left) is not left:
        tokens.source.plain &= tokens.next != r"\e"
    else:
        tokens.source.plain &= not (tokens.touching or tokens.next in CLOSING)


def power(tokens: Tokens, start: int, a: Tree, b: Tree, operator: str, c: Tree) -> InputError:
    """a^b^c, or x^1/2."""

    def joined(left: Tree, right: Tree) -> Tree:
        return Apply("^", (left, right)) if operator == "^" else binary(left, operator, right)

    exponent = joined(b, c)
    if isinstance(b, Apply) and b.operator == "negative":  # e^-x^2 is a bell curve.
        exponent = Apply("negative", (joined(b.operands[0], c),))
    readings = joined(Apply("^", (a, b)), c), Apply("^", (a, exponent))
    span = tokens.all[start].start, tokens.position
    return tokens.source.ambiguity(*span, *map(plain_text, readings))


def end_of_exponent(tokens: Tokens, start: int, caret: int, rest: Rule) -> None:
    """e^-2x may be e^(−2x), and (x − a)^+ the positive part. The indices are those of tokens."""
    base, first, last = tokens.all[start], tokens.all[caret + 1], tokens.last
    if first.symbol in CLOSING:
        return
    negative, alone = first.symbol == "-", start + 1 == caret
    spaced = tokens.all[caret + 2].start > first.word.end
    marked = first.symbol == "+" or (negative and spaced and base.symbol in CLOSING)
    if marked and tokens.all[caret].word.text == "^":
        exponent = brackets(first.start, tokens.position)
        if not tokens.source.keeps(exponent):
            part = [insertion(base.start, "max(-" if negative else "max(")]
            part.append(Edit(tokens.all[caret].start, first.word.end, ", 0)"))
            raise tokens.source.ambiguity(base.start, tokens.position, exponent, part)
    elif tokens.factor_follows:
        # With a number for its base, a power is most often a function of what follows.
        exponential = alone and (base.symbol == r"\e" or is_number(base.symbol))
        letters = last.symbol in tokens.names and tokens.next in tokens.names
        close = tokens.touching and (negative or exponential or letters)
        if close or (negative and base.symbol == r"\e"):
            _runs_on(tokens, base, first, rest, 2, "write")
    if not is_number(first.symbol):
        tokens.source.plain &= not (tokens.factor_follows or tokens.next in ("*", "/"))
    elif tokens.all[caret].word.text == "^" and tokens.next == "/":  # x^2/3
        tokens.source.plain &= not is_number(tokens.ahead(2)[1])


def end_of_argument(tokens: Tokens, function: Token, first: int, rest: Rule) -> None:
    r"""sin pi*x may be sin(πx). LaTeX prints no braces, so \sin{x}^2 may be sin(x²)."""
    opening, name = tokens.all[first], function.symbol[1:]
    advice = f"put brackets after {name}, as in"
    if opening.symbol in CLOSING:
        bare = opening.word.text == "{" and tokens.all[first + 1].symbol not in CLOSING
        if bare and name != "sqrt" and (tokens.next == "^" or tokens.factor_follows):
            _runs_on(tokens, function, opening, rest, 2, advice)
        return
    tokens.source.plain = False
    has_index = tokens.all[first - 1] is not function
    short = opening is tokens.last and opening.symbol != r"\e"
    if tokens.factor_follows or tokens.next in ("^", "/"):
        _runs_on(tokens, function, opening, rest, 2 if has_index else 0, advice)
    elif tokens.next == "*" and not (has_index or _is_radical(function)):
        _runs_on(tokens, function, opening, rest, 2 if short else 0, advice)


def _runs_on(
    tokens: Tokens, head: Token, first: Token, rest: Rule, last_format: int, advice: str
) -> None:
    """What starts at `first` may end here, or take in the rest of the product."""
    opening, closing = insertion(first.start, "("), insertion(tokens.position, "")
    if first.word.text == "{":
        opening, closing = (
            replacement(first.word, "("),
            replacement(tokens.last.word, " " if tokens.factor_follows else ""),
        )
    short = [opening, closing._replace(text=")")]
    if not tokens.source.keeps(short, last_format):
        rest(tokens)
        long = [opening, closing, insertion(tokens.position, ")")]
        raise tokens.source.ambiguity(head.start, tokens.position, short, long, advice=advice)


def _is_radical(function: Token) -> bool:
    return function.word.text in ("√", r"\sqrt")


def is_index(tokens: Tokens, head: int, inner: Tree, atom: Rule) -> bool:
    """Whether the square brackets after a root hold its index, and not its argument."""
    root, opening, closing = tokens.all[head], tokens.all[head + 1], tokens.last
    followed = tokens.factor_follows or is_number(tokens.next)
    whole = isinstance(inner, Number) and inner.text.isdigit()
    latex = root.word.text == r"\sqrt"
    tokens.source.plain &= not followed
    visible = opening.size is not None  # \left[ is a bracket.
    if followed and not visible and (latex or tokens.next == "{" or (whole and _is_radical(root))):
        return True
    if visible or not (followed or latex):
        return False
    argument = [Edit(opening.start, opening.word.end, "("), replacement(closing.word, ")")]
    if not tokens.source.keeps(argument):
        radicand = plain_text(atom(tokens)) if followed else "…"
        other = rf"\sqrt[{plain_text(inner)}]{{{radicand}}}"
        raise tokens.source.ambiguity(root.start, tokens.position, argument, other)
    return False


def after_tildes(tokens: Tokens, tildes: Sequence[Word], whole: Tree, bracketed: bool) -> Tree:
    """LaTeX means a space by ~, and SymPy means "not"."""
    match re.search(r"[\\$]", tokens.text) is not None, bracketed, len(tildes):
        case True, False, _:
            return whole
        case False, True, 1 if not holds_cases(whole):
            return negation(whole)
    if keeps_as_spaces(tokens.source, tildes):
        return whole
    both = (quoted(plain_text(tree), 200) for tree in (whole, negation(whole)))
    raise InputError(f'"~" is ambiguous in {quoted(tokens.text)}; write {" or ".join(both)}')


def arrows(tokens: Tokens, relations: Sequence[Token]) -> None:
    """Between two comparisons, => may be "implies"."""
    kept = [replacement(r.word, ">=") for r in relations[1:-1] if r.symbol == "=>"]
    if kept and not tokens.source.keeps(kept, last_format=1):
        raise InputError(
            f'"=>" is ambiguous in {quoted(tokens.text)}; it means ≥, not "implies", '
            "so write >= or state each range by itself"
        )


def and_across_math_mode(tokens: Tokens, start: int) -> None:
    """In "$p or q$ and $r$", the dollar signs group against the rule that "and" binds tighter."""
    if _math_marks(tokens.all[start + 1 : tokens.index]):
        kept = brackets(tokens.all[start].start, tokens.position)
        if not tokens.source.keeps(kept):
            sides = zip(_math_marks(tokens.all), cycle("()"))
            grouped = [replacement(mark, side) for mark, side in sides]
            raise tokens.source.ambiguity(0, len(tokens.text), kept, grouped)


def _math_marks(tokens: Sequence[Token]) -> list[Word]:
    return [word for token in tokens for word in token.before if word.kind == "math"]
