"""From text to a syntax tree, with one function for each rule. Nothing is ever run as code.

expression   disjunction {"if" disjunction "else" disjunction}
disjunction  conjunction {"or" conjunction}
conjunction  comparison {"and" comparison}
comparison   sum {relation sum}  |  sum "in" interval
sum          signed product {("+" | "-") product}
product      signed power {("*" | "/") signed power  |  power}
power        atom ["^" signed atom]
atom         number | name | constant | function arguments | bracketed expression
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection

from regions.clock import check_time
from regions.errors import InputError, quoted
from regions.reading import limits
from regions.reading.formulas.notation import (
    FRACTION,
    TIGHT_COMMA,
    MigratableError,
    NotationError,
    Tokens,
    is_number,
    number_value,
)
from regions.reading.formulas.tree import (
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
    is_condition,
    negation,
    nodes,
    number,
)
from regions.reading.formulas.typeset import plain_text

Rule = Callable[[Tokens], Tree]
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_A_COMPARISON = "a comparison (<, <=, ==, >=, >)"
_CALLS = (*FUNCTIONS, "min", "max", "piecewise", "heaviside", "eq", "ne")


def formula_tree(text: str, names: Collection[str]) -> Tree:
    """`names` are the variables and the parameters."""
    return _whole(Tokens(text, names), _formula)


def condition_tree(text: str, names: Collection[str]) -> Tree:
    return _whole(Tokens(text, names), _condition)


def _whole(tokens: Tokens, rule: Rule) -> Tree:
    check_time()
    tree = rule(tokens)
    tokens.expect("")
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


def _condition(tokens: Tokens) -> Tree:
    if not is_condition(tree := _disjunction(tokens)):
        raise tokens.unexpected(_A_COMPARISON)
    return tree


def _expression(tokens: Tokens) -> Tree:
    branches = []
    last = _disjunction(tokens)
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


def _disjunction(tokens: Tokens) -> Tree:
    first = _conjunction(tokens)
    return _chain(first, tokens, (r"\or", "|") if is_condition(first) else (r"\or",), _conjunction)


def _conjunction(tokens: Tokens) -> Tree:
    return _chain(_comparison(tokens), tokens, ("and",), _comparison)


def _comparison(tokens: Tokens) -> Tree:
    tildes, first = tokens.tildes, _sum(tokens)
    whole = _interval(first, tokens) if tokens.take("in") else _relations(first, tokens)
    if not (tildes and is_condition(whole)):
        return whole
    match re.search(r"[\\$]", tokens.text) is not None, is_condition(first), tildes:
        case True, False, _:  # LaTeX's space.
            return whole
        case False, True, 1 if not _holds_cases(whole):  # SymPy's ~(a < x).
            return negation(_checked(whole, tokens))
    raise MigratableError(
        f'"~" is ambiguous in {quoted(tokens.text)}; remove it, or write the opposite comparison'
    )


def _relations(first: Tree, tokens: Tokens) -> Tree:
    chain = _chain(first, tokens, (*RELATIONS, "=>"), _sum)
    if chain is first or not isinstance(chain, Chain):
        return first
    if "=>" in chain.operators[1:-1]:
        raise MigratableError(
            f'"=>" is ambiguous in {quoted(tokens.text)}; it means ≥, not "implies"'
        )
    return Chain(chain.operands, tuple(r.replace("=>", ">=") for r in chain.operators))


def _holds_cases(tree: Tree) -> bool:
    """Where a rewriting repeats a tree, cases within cases would double it again and again."""
    return any(isinstance(node, Cases) for node in nodes(tree))


def _interval(member: Tree, tokens: Tokens) -> Tree:
    if not (opening := tokens.take("[", "(")):
        raise tokens.unexpected("an interval such as [0, 1/2)")
    low = _sum(tokens)
    if not tokens.take(",", TIGHT_COMMA):
        raise tokens.unexpected('","')
    high = _sum(tokens)
    if tokens.next == ",":
        raise tokens.decimal_comma()
    if not (closing := tokens.take("]", ")")):
        raise tokens.unexpected('"]" or ")"')
    relations = ("<=" if opening == "[" else "<", "<=" if closing == "]" else "<")
    return Chain((low, member, high), relations)


def _sum(tokens: Tokens) -> Tree:
    tokens.depth += 1
    if tokens.depth > limits.NESTING + 1:
        raise InputError(f"brackets are nested past the limit of {limits.NESTING}")
    total = _chain(_signed(tokens, _product), tokens, ("+", "-"), _product)
    tokens.depth -= 1
    return total


def _signed(tokens: Tokens, rule: Rule) -> Tree:
    return Apply("negative", (rule(tokens),)) if tokens.take("+", "-") == "-" else rule(tokens)


def _product(tokens: Tokens) -> Tree:
    operands, operators = [_signed(tokens, _power)], list[str]()
    while True:
        if operator := tokens.take("*", "/"):
            operands.append(_signed(tokens, _power))
        elif is_condition(operands[-1]) or not _factor_follows(tokens):
            return Chain(tuple(operands), tuple(operators)) if operators else operands[0]
        elif operators[-1:] == ["/"]:
            above = Chain(tuple(operands[:-1]), tuple(operators[:-1]))
            raise _ambiguous_quotient(
                tokens, above if above.operators else operands[0], operands[-1]
            )
        else:
            operands.append(_power(tokens))
        operators.append(operator or "*")


def _ambiguous_quotient(tokens: Tokens, above: Tree, below: Tree) -> InputError:
    a, b, c = (plain_text(tree, factor=True) for tree in (above, below, _power(tokens)))
    return InputError(
        f"{quoted(tokens.text)} is ambiguous; write {quoted(f'({a}/{b})*{c}')} "
        f"to multiply by {c[:30]}, or {quoted(f'{a}/({b}*{c})')} to divide by it"
    )


def _factor_follows(tokens: Tokens) -> bool:
    """Whether a product goes on without `*`. A number never does so: 1 000 is no product."""
    if tokens.next == "|":
        return not tokens.between_bars
    if tokens.next in tokens.names or tokens.next in (*_CLOSING, FRACTION):
        return True
    return tokens.next.removeprefix("\\") in (*_CALLS, *CONSTANTS)


def _power(tokens: Tokens) -> Tree:
    base = _atom(tokens)
    if not tokens.take("^"):
        return base
    if tokens.ahead(2) == ["1", "/"]:
        raise InputError(
            f"{quoted(tokens.text)} is ambiguous; a root needs brackets, as in x^(1/2), "
            "and a quotient needs no ^1"
        )
    exponent = _signed(tokens, _atom)
    if tokens.next == "^":
        raise InputError("a^b^c is ambiguous; write (a^b)^c or a^(b^c)")
    return Apply("^", (base, exponent))


def _atom(tokens: Tokens) -> Tree:
    if is_number(tokens.next):
        if re.fullmatch(r"[0-9]+\\frac\{[0-9]+\}\{[0-9]+\}", "".join(tokens.ahead(8))):  # 1½
            raise InputError(
                f"{quoted(tokens.text)} is ambiguous; write + or * before the fraction"
            )
        return Number(number_value(numeral := tokens.pop()), numeral)
    if tokens.next in tokens.names:
        return Name(tokens.pop())
    if tokens.next in _CLOSING:
        return Apply("()", (_group(tokens, tokens.next),))
    if tokens.take(FRACTION):
        return binary(_group(tokens, "{"), "/", _group(tokens, "{"))
    if tokens.take("|"):
        outside, tokens.between_bars = tokens.between_bars, True
        inner = _sum(tokens)
        tokens.expect("|")
        tokens.between_bars = outside
        return Apply("abs", (inner,))
    if tokens.next.removeprefix("\\") in (*CONSTANTS, "true"):
        return Apply(tokens.pop().removeprefix("\\"))
    if tokens.next.removeprefix("\\") in _CALLS:
        return _call(tokens.pop().removeprefix("\\"), tokens)
    raise tokens.unexpected("a number, a name or a bracket")


def _group(tokens: Tokens, opening: str) -> Tree:
    tokens.expect(opening)
    inner = _expression(tokens)
    tokens.expect(_CLOSING[opening])
    return inner


def _call(name: str, tokens: Tokens) -> Tree:
    if name == "piecewise":
        return _piecewise(tokens)
    if name in FUNCTIONS:
        return _function(name, tokens)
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
    if _holds_cases(t):
        raise InputError("the argument of Heaviside cannot hold cases or another Heaviside")
    steps = (
        Branch(binary(t, "<", number(0)), number(0)),
        Branch(binary(t, "==", number(0)), at_zero or binary(number(1), "/", number(2))),
        Branch(OTHERWISE, number(1)),
    )
    return Cases((Branch(OTHERWISE, Cases(steps)),))


def _function(name: str, tokens: Tokens) -> Tree:
    if name == "sqrt" and tokens.next == "[" and tokens.ahead(4)[2:] == ["]", "{"]:
        index = _group(tokens, "[")
        return Apply("^", (_group(tokens, "{"), binary(number(1), "/", index)))
    if tokens.next in _CLOSING:
        return Apply(name, (_group(tokens, tokens.next),))
    if is_number(tokens.next) or tokens.next in (*tokens.names, r"\pi"):
        argument = _atom(tokens)
        if not (_factor_follows(tokens) or tokens.next in ("^", "/")):
            return Apply(name, (argument,))
        raise InputError(f"{quoted(tokens.text)} is ambiguous; put brackets after {name}")
    raise tokens.unexpected(f"a bracket after {name}")


def _arguments(name: str, tokens: Tokens) -> list[Tree]:
    if not (opening := tokens.take(*_CLOSING)):
        raise tokens.unexpected(f"a bracket after {name}")
    arguments: list[Tree] = []
    commas: list[str] = []
    while not commas or commas[-1]:
        arguments.append(_expression(tokens))
        commas.append(tokens.take(",", TIGHT_COMMA))
    tokens.expect(_CLOSING[opening])
    # With one comma there is one reading: max(0,5x) has two terms.
    if len(commas) > 2 and TIGHT_COMMA in commas:
        raise tokens.decimal_comma(", and between terms put a space after the comma")
    return arguments


def _piecewise(tokens: Tokens) -> Cases:
    """SymPy's Piecewise((formula, condition), …)."""
    tokens.expect("(")
    branches: list[Branch] = []
    while not branches or tokens.take(","):
        tokens.expect("(")
        formula = _formula(tokens)
        if not tokens.take(",", TIGHT_COMMA):
            raise tokens.unexpected('","')
        branches.append(Branch(_condition(tokens), formula))
        tokens.expect(")")
    tokens.expect(")")
    return Cases(tuple(branches))
