"""Which bars of an absolute value open, and which close. Every way to pair them is tried."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from regions import limits
from regions.errors import InputError, quoted
from regions.formulas.ambiguity import Edit
from regions.formulas.notation import BEGIN, END, NEXT_CELL, NEXT_ROW, NotationError
from regions.formulas.tokens import CLOSING_BAR, OPENING_BAR, TIGHT_COMMA, Token, Tokens, is_number
from regions.formulas.tree import RELATIONS
from regions.spelling import find_name

_OPENERS, _CLOSERS = ("(", "[", "{", BEGIN), (")", "]", "}", END)
_AFTER_A_SUM = (
    *(*RELATIONS, *_CLOSERS, "=>", "in", "and", r"\or", r"\if", r"\else"),
    *(",", TIGHT_COMMA, ".", NEXT_CELL, NEXT_ROW, ""),
)
_MOST_STATES = 200

Pairing = str
"""A character for each bar: ")" closes, "(" opens, and "[" opens where it could have closed."""
_States = dict[tuple[tuple[str, ...], bool], list[Pairing]]
"""By all that the later bars depend on: the sizes of the open bars, and whether the last closed."""


def pair_bars(tokens: Tokens) -> None:
    """Tell apart the bars from the next token to the end of its sum, but not those in brackets."""
    places = [*_places(tokens)]
    marked = _pairings(tokens, places, marks=True)
    if not (pairings := marked or _pairings(tokens, places, marks=False)):
        raise NotationError(f"the bars do not pair up in {quoted(tokens.text)}; write abs( )")
    bars = [tokens.all[place] for place in places]
    if len(pairings) > 1:
        readings = [_as_abs(tokens, bars, pairing) for pairing in pairings]
        # Formats 1 and 2 close a bar wherever they can.
        stored = "[" not in pairings[0] or any(_mark(bar)[0] for bar in bars)
        if not (stored and tokens.source.keeps(readings[0])):
            raise tokens.source.ambiguity(bars[0].start, bars[-1].word.end, *readings)
    if len(bars) > 2:
        tokens.source.plain = False
    for place, bar, role in zip(places, bars, pairings[0], strict=True):
        tokens.all[place] = bar._replace(symbol=CLOSING_BAR if role == ")" else OPENING_BAR)


def _places(tokens: Tokens) -> Iterator[int]:
    depth = 0
    for place in range(tokens.index, len(tokens.all)):
        symbol = tokens.all[place].symbol
        if not depth and symbol in _AFTER_A_SUM:
            return
        if not depth and symbol == "|":
            yield place
        depth += (symbol in _OPENERS) - (symbol in _CLOSERS)


def _pairings(tokens: Tokens, places: Sequence[int], marks: bool) -> list[Pairing]:
    r"""The first two ways, closing early. With `marks`, \left| opens and pairs with \right|."""
    states: _States = {((), False): [""]}
    for place in places:
        size, side = _mark(tokens.all[place]) if marks else ("", "")
        before, after = tokens.all[place - 1].symbol, tokens.all[place + 1].symbol
        may_open = side != "r" and after not in (*_AFTER_A_SUM, "*", "/", "^")
        may_close = side != "l" and not is_number(after)
        following: _States = defaultdict(list)
        for (sizes, closed), pairings in states.items():
            inner = bool(sizes) and (closed if before == "|" else _ends_operand(before, tokens))
            if may_close and inner and sizes[-1] == size:
                following[sizes[:-1], True] += (pairing + ")" for pairing in pairings)
            # In 2|x| + 3|y|, nobody means |+3|.
            signed = inner and after == "+" and not side
            if may_open and not signed and len(sizes) < limits.NESTING:
                role = "[" if inner else "("
                following[(*sizes, size), False] += (pairing + role for pairing in pairings)
        states = {state: sorted(pairings)[:2] for state, pairings in following.items()}
        if len(states) > _MOST_STATES:
            raise InputError(f"too many bars are nested in {quoted(tokens.text)}; write abs( )")
    return states.get(((), True), [])


def _ends_operand(symbol: str, tokens: Tokens) -> bool:
    return is_number(symbol) or symbol in tokens.names or symbol in (*_CLOSERS, r"\pi", r"\e")


def _mark(bar: Token) -> tuple[str, str]:
    """The bar's size, and "l" or "r" if it says which side it is on."""
    side = {r"\lvert": "l", r"\rvert": "r"}.get(bar.word.text, "")
    if bar.size is None:
        return ("vert" if side else ""), side
    if bar.size.text in (r"\left", r"\right"):
        return "left", bar.size.text[1]
    size = bar.size.text.rstrip("lr")
    return size, bar.size.text.removeprefix(size) or side


def _as_abs(tokens: Tokens, bars: Sequence[Token], pairing: Pairing) -> list[Edit]:
    hidden = find_name("abs", tokens.names) or all(find_name(c, tokens.names) for c in "abs")
    edits = []
    for bar, role in zip(bars, pairing, strict=True):
        gap = "" if tokens.text[bar.start - 1 : bar.start] in " (+-*/" else " "
        opening = f"{gap}math.abs(" if hidden else f"{gap}abs("
        edits.append(Edit(bar.start, bar.word.end, ")" if role == ")" else opening))
    return edits
