r"""From text to a syntax tree, with one function for each rule. Nothing is ever run as code.

expression   disjunction {"if" disjunction "else" disjunction}
disjunction  conjunction {"or" conjunction}
conjunction  comparison {"and" comparison}
comparison   sum {relation sum}  |  sum "in" interval
sum          signed product {("+" | "-") product}
product      signed power {("*" | "/") signed power  |  power}
power        atom ["^" signed atom]
atom         number | name | constant | function arguments | bracketed expression
             | "|" sum "|" | "\frac" argument argument | "\begin" rows "\end"

Where a rule could go on in two ways, it asks `doubts`.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import partial

from regions import limits
from regions.clock import check_time
from regions.errors import InputError, quoted
from regions.formulas import doubts, lists
from regions.formulas.ambiguity import Source
from regions.formulas.bars import pair_bars
from regions.formulas.doubts import Rule
from regions.formulas.notation import BEGIN, END, FRACTION, NEXT_CELL, NEXT_ROW, NotationError
from regions.formulas.tokens import (
    CALLS,
    CLOSING,
    CLOSING_BAR,
    OPENING_BAR,
    TIGHT_COMMA,
    Token,
    Tokens,
    is_number,
    number_value,
)
from regions.formulas.tree import (
    CONSTANTS,
    FUNCTIONS,
    OTHERWISE,
    RELATIONS,
    Apply,
    Branch,
    Cases,
    Chain,
    Name,
    Number,
    Tree,
    binary,
    holds_cases,
    is_condition,
    nodes,
    number,
)
from regions.formulas.typeset import plain_text

_A_COMPARISON = "a comparison (<, <=, ==, >=, >)"
# Only the function's own name: 1 − f(x) or f²(x) on the left would be an equation to solve.
_LEFT_SIDE = re.compile(
    r"(?:\s*(?:\$\$?|\\[(\[])?\s*(?:lambda\s+x\s*:|"
    r"(?:[a-wyzA-WYZφψ]|\\(?:var)?p[hs]i|plus|minus|neutral|inside|outside|join)"
    r"(?:_\w+|_\{[\w\\{}]+\})?(?:[_^]?\{?(?:[-+−⁺⁻°∘]|\\circ)\}?)?\s*\(x\)\s*:?=(?![=<>])))+"
)
IF = re.compile(r"(?i)\s*(if|for)\s")


def formula_tree(text: str, names: Collection[str]) -> Tree:
    """`names` are the variables and the parameters."""
    return _whole(Source(text), names, _formula)


def function_tree(text: str, names: Collection[str]) -> Tree:
    """A formula that may follow "f(x) ="."""
    return _whole(Source(text), names, _formula, _LEFT_SIDE)


def guard_tree(text: str, names: Collection[str]) -> Tree:
    """The condition of a piece, which may follow "if"."""
    return _whole(Source(text), names, _condition, IF)


def condition_tree(text: str, names: Collection[str], sharing: lists.Sharing = "refuse") -> Tree:
    """Comparisons that may have commas, as in "a, b >= 0, a + b <= 1"."""
    return _whole(Source(text), names, partial(_condition, part=partial(_listed, sharing)))


def any_tree(source: Source, names: Collection[str]) -> Tree:
    """A text of any of those kinds. Afterwards the source tells how it was read."""
    opening = IF if IF.match(source.text) else _LEFT_SIDE
    return _whole(source, names, partial(_expression, part=partial(_listed, "both")), opening)


def plain_reading(text: str, names: Collection[str]) -> str:
    """A condition once more in plain notation, or nothing if it was plain."""
    tree = _whole(source := Source(text), names, partial(_condition, part=partial(_listed, "both")))
    return "" if source.plain else plain_text(tree)


def _whole(
    source: Source, names: Collection[str], rule: Rule, opening: re.Pattern[str] | None = None
) -> Tree:
    check_time()
    tokens = Tokens(source, names, opening)
    tree = rule(tokens)
    tokens.expect("", wanted="an operator or the end")
    return _checked(tree, tokens)


def _checked(tree: Tree, tokens: Tokens) -> Tree:
    """Brackets may hold a formula or a condition, and each must stand where it belongs."""
    for node in nodes(tree):
        if isinstance(node, Chain) and node.operators[0] in ("and", "or"):
            if not all(map(is_condition, node.operands)):
                raise NotationError(
                    f'expected {_A_COMPARISON} on each side of "{node.operators[0]}" '
                    f"in {quoted(tokens.text)}"
                )
        elif isinstance(node, Chain) or (isinstance(node, Apply) and node.operator != "()"):
            for operand in node.operands:
                _no_condition(operand, tokens)
    return tree


def _no_condition(tree: Tree, tokens: Tokens) -> Tree:
    if is_condition(tree):
        raise NotationError(f"expected a formula but found a condition in {quoted(tokens.text)}")
    return tree


def _formula(tokens: Tokens) -> Tree:
    return _no_condition(_expression(tokens), tokens)


def _condition(tokens: Tokens, part: Rule | None = None) -> Tree:
    if not is_condition(tree := _disjunction(tokens, part)):
        raise tokens.unexpected(_A_COMPARISON)
    return tree


def _expression(tokens: Tokens, part: Rule | None = None) -> Tree:
    branches = []
    last = _disjunction(tokens, part)
    while tokens.take(r"\if"):
        branches.append(Branch(_condition(tokens), _no_condition(last, tokens)))
        tokens.expect(r"\else")
        last = _no_condition(_disjunction(tokens), tokens)
    return Cases((*branches, Branch(OTHERWISE, last))) if branches else last


def _chain(first: Tree, tokens: Tokens, operators: Collection[str], rule: Rule) -> Tree:
    operands, between = [first], []
    while operator := tokens.take(*operators):
        between.append("or" if operator in ("|", r"\or") else operator)
        operands.append(rule(tokens))
    return Chain(tuple(operands), tuple(between)) if between else first


def _disjunction(tokens: Tokens, part: Rule | None = None) -> Tree:
    beginning, rule = tokens.index, part or _comparison

    def conjunction(tokens: Tokens) -> Tree:
        start, first = tokens.index, rule(tokens)
        tree = _chain(first, tokens, ("and",), rule)
        if tree is not first and (start > beginning or tokens.next in (r"\or", "|")):
            doubts.and_across_math_mode(tokens, start)
        return tree

    first = conjunction(tokens)
    return _chain(first, tokens, (r"\or", "|") if is_condition(first) else (r"\or",), conjunction)


def _listed(sharing: lists.Sharing, tokens: Tokens) -> Tree:
    items: list[lists.Item] = []
    while not items or tokens.take(","):
        first, tree = tokens.index, _comparison(tokens)
        taken = tokens.all[first : tokens.index]
        is_interval = "in" in (token.symbol for token in taken)
        items.append(lists.Item(tree, taken[0].start, tokens.position, is_interval))
    return lists.conjunction(items, tokens.source, sharing) if items[1:] else items[0].tree


def _comparison(tokens: Tokens) -> Tree:
    tildes = [word for word in tokens.coming.before if word.text == "~"]
    first = _sum(tokens)
    whole = _interval(first, tokens) if tokens.take("in") else _relations(first, tokens)
    if tildes and is_condition(whole):
        return doubts.after_tildes(tokens, tildes, _checked(whole, tokens), is_condition(first))
    return whole


def _relations(first: Tree, tokens: Tokens) -> Tree:
    operands, relations = [first], list[Token]()
    while tokens.take(*RELATIONS, "=>"):
        relations.append(tokens.last)
        operands.append(_sum(tokens))
    doubts.arrows(tokens, relations)
    operators = tuple(relation.symbol.replace("=>", ">=") for relation in relations)
    return Chain(tuple(operands), operators) if operators else first


def _interval(member: Tree, tokens: Tokens) -> Tree:
    opening = tokens.expect("[", "(", wanted="an interval such as [0, 1/2)")
    low = _sum(tokens)
    tokens.expect(",", TIGHT_COMMA)
    high = _sum(tokens)
    if tokens.next == ",":
        raise tokens.decimal_comma()
    closing = tokens.expect("]", ")", wanted='"]" or ")"')
    relations = ("<=" if opening == "[" else "<", "<=" if closing == "]" else "<")
    return Chain((low, member, high), relations)


def _nested(tokens: Tokens, rule: Rule) -> Tree:
    tokens.depth += 1
    if tokens.depth > limits.NESTING + 1:
        raise InputError(f"brackets are nested past the limit of {limits.NESTING}")
    tree = rule(tokens)
    tokens.depth -= 1
    return tree


def _sum(tokens: Tokens) -> Tree:
    return _nested(tokens, lambda t: _chain(_signed(t, _product), t, ("+", "-"), _product))


def _signed(tokens: Tokens, rule: Rule) -> Tree:
    return Apply("negative", (rule(tokens),)) if tokens.take("+", "-") == "-" else rule(tokens)


def _product(tokens: Tokens) -> Tree:
    operands, operators = [_signed(tokens, _power)], list[str]()
    while True:
        if operator := tokens.take("*", "/"):
            operands.append(_signed(tokens, _power))
        elif is_condition(operands[-1]) or not tokens.factor_follows:
            return Chain(tuple(operands), tuple(operators)) if operators else operands[0]
        elif operators[-1:] == ["/"]:
            above = Chain(tuple(operands[:-1]), tuple(operators[:-1]))
            raise doubts.quotient(
                tokens, above if above.operators else operands[0], operands[-1], _power(tokens)
            )
        else:
            doubts.implicit_product(tokens, operands[-1])
            operands.append(_power(tokens))
        operators.append(operator or "*")


def _rest_of_product(tokens: Tokens) -> Tree:
    tokens.take("*", "/", "^")
    return _nested(tokens, _product)


def _power(tokens: Tokens) -> Tree:
    start, base = tokens.index, _atom(tokens)
    if not tokens.take("^"):
        return base
    caret, root = tokens.index - 1, tokens.ahead(2) == ["1", "/"]
    exponent = _signed(tokens, _atom)
    if root or tokens.next == "^":
        operator, further = tokens.pop().symbol, _signed(tokens, _atom)
        raise doubts.power(tokens, start, base, exponent, operator, further)
    doubts.end_of_exponent(tokens, start, caret, _rest_of_product)
    return Apply("^", (base, exponent))


def _atom(tokens: Tokens) -> Tree:
    if is_number(tokens.next):
        doubts.numeral(tokens)
    if is_number(tokens.next) or tokens.next in tokens.names:
        return _leaf(tokens)
    if tokens.next in CLOSING:
        return Apply("()", (_group(tokens),))
    if tokens.take(FRACTION):
        return binary(_part_of_fraction(tokens), "/", _part_of_fraction(tokens))
    if tokens.take(BEGIN):
        return _rows(tokens)
    if tokens.next == "|":
        pair_bars(tokens)
    if tokens.take(OPENING_BAR):
        inner = _sum(tokens)
        tokens.expect(CLOSING_BAR)
        return Apply("abs", (inner,))
    if tokens.next.removeprefix("\\") in (*CONSTANTS, "true"):
        return Apply(tokens.pop().symbol.removeprefix("\\"))
    if tokens.next.removeprefix("\\") in CALLS:
        return _call(tokens.pop().symbol.removeprefix("\\"), tokens)
    raise tokens.unexpected("a number, a name or a bracket")


def _leaf(tokens: Tokens) -> Tree:
    symbol = tokens.pop().symbol
    return Number(number_value(symbol), symbol) if is_number(symbol) else Name(symbol)


def _group(tokens: Tokens) -> Tree:
    closing = CLOSING[tokens.pop().symbol]
    inner = _expression(tokens)
    tokens.expect(closing)
    return inner


def _part_of_fraction(tokens: Tokens) -> Tree:
    if tokens.next == "{":
        return _group(tokens)
    if tokens.coming.word.kind == "digit" or tokens.next in tokens.names:
        return _leaf(tokens)
    if tokens.next.removeprefix("\\") in CONSTANTS:
        return _atom(tokens)
    raise tokens.unexpected('"{"')


def _rows(tokens: Tokens) -> Cases:
    """LaTeX's cases, after their beginning."""
    branches: list[Branch] = []
    while True:
        while _passes_a_cell(tokens) | bool(tokens.take(NEXT_ROW)):
            pass
        if branches and tokens.take(END):
            return Cases(tuple(branches))
        formula = _formula(tokens)
        if not _passes_a_cell(tokens):
            raise tokens.unexpected('"&", as each row is "formula & condition",')
        tokens.take(r"\if")
        branches.append(Branch(_condition(tokens), formula))
        _passes_a_cell(tokens)
        if tokens.next not in (NEXT_ROW, END):
            raise tokens.unexpected("the end of the row")


def _passes_a_cell(tokens: Tokens) -> bool:
    """Take the punctuation. One full stop is that, but those of 0.33... stay, to be refused."""
    passed = False
    while tokens.ahead(2) != [".", "."] and (mark := tokens.take(",", ".", NEXT_CELL)):
        passed |= mark == NEXT_CELL
    return passed


def _call(name: str, tokens: Tokens) -> Tree:
    if name == "piecewise":
        return _piecewise(tokens)
    if name == "sqrt" and tokens.next == "[":
        return _root(tokens)
    if name in FUNCTIONS:
        return Apply(name, (_argument(tokens, tokens.last),))
    match name, _arguments(name, tokens):
        case "min" | "max", [_]:
            raise InputError(f"{name} needs at least two terms")
        case "min" | "max", terms:
            return Apply(name, tuple(terms))
        case "eq" | "ne", [left, right]:
            return binary(left, "==" if name == "eq" else "!=", right)
        case "heaviside", [t, *at_zero] if len(at_zero) <= 1:
            return _heaviside(t, _no_condition(at_zero[0], tokens) if at_zero else None)
    raise NotationError(f"{name.title()} has the wrong number of terms in {quoted(tokens.text)}")


def _heaviside(t: Tree, at_zero: Tree | None) -> Cases:
    """As in SymPy. To its author this is one formula, so it is one branch."""
    if holds_cases(t):
        raise InputError("the argument of Heaviside cannot hold cases or another Heaviside")
    steps = (
        Branch(binary(t, "<", number(0)), number(0)),
        Branch(binary(t, "==", number(0)), at_zero or binary(number(1), "/", number(2))),
        Branch(OTHERWISE, number(1)),
    )
    return Cases((Branch(OTHERWISE, Cases(steps)),))


def _root(tokens: Tokens) -> Tree:
    """Square brackets hold the index in LaTeX, and the argument in Mathematica."""
    head, index = tokens.index - 1, _group(tokens)
    if not doubts.is_index(tokens, head, index, lambda t: _nested(t, _atom)):
        return Apply("sqrt", (index,))
    return Apply("^", (_argument(tokens, tokens.all[head]), binary(number(1), "/", index)))


def _argument(tokens: Tokens, function: Token) -> Tree:
    first = tokens.index
    if tokens.next in CLOSING:
        argument = _group(tokens)
    elif is_number(tokens.next) or tokens.factor_follows:
        argument = _nested(tokens, _atom) if tokens.next not in tokens.names else _leaf(tokens)
    else:
        raise tokens.unexpected(f"a bracket after {function.symbol[1:]}")
    doubts.end_of_argument(tokens, function, first, _rest_of_product)
    return argument


def _arguments(name: str, tokens: Tokens) -> list[Tree]:
    opening = tokens.expect(*CLOSING, wanted=f"a bracket after {name}")
    arguments: list[Tree] = []
    commas: list[str] = []
    while not commas or commas[-1]:
        arguments.append(_expression(tokens))
        commas.append(tokens.take(",", TIGHT_COMMA))
    tokens.expect(CLOSING[opening])
    # With one comma there is one reading: max(0,5x) has two terms.
    if len(commas) > 2 and TIGHT_COMMA in commas:
        raise tokens.decimal_comma()
    return arguments


def _piecewise(tokens: Tokens) -> Cases:
    """SymPy's Piecewise((formula, condition), …)."""
    tokens.expect("(")
    branches: list[Branch] = []
    while not branches or tokens.take(","):
        tokens.expect("(")
        formula = _formula(tokens)
        tokens.expect(",", TIGHT_COMMA)
        branches.append(Branch(_condition(tokens), formula))
        tokens.expect(")")
    tokens.expect(")")
    return Cases(tuple(branches))
