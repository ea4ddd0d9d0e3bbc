"""What the checker's opening tells its reader is true.

Besides, `refused` gives each forgery in this folder to the checker without its limits too.
"""

import ast
import re

import pytest

from tests.verify.checker.general import proved
from tests.verify.checker.handmade import SAMPLES, inequality, sample
from tests.verify.checker.stripped import (
    SOURCE,
    STRIPPED,
    answer,
    module_of,
    strip,
    without_section,
)
from verify import checker

PURE = {"len", "max", "sum", "prod", "comb", "chain", "iter", "degree"}
PURE |= {"size", "height", "budget", "values", "get", "bit_length", "findall", "fstat", "fileno"}


def effects(call):
    """Whatever in the arguments could bind a name, or change a value."""
    for node in ast.walk(call):
        match node:
            case ast.NamedExpr() | ast.Yield() | ast.YieldFrom() | ast.Await() | ast.Lambda():
                yield ast.unparse(node)
            case ast.Call(ast.Name("next"), [ast.Call(ast.Name("iter"), [ast.Call()])]):
                pass
            case ast.Call(ast.Name("map"), [ast.Name("len"), _]):
                pass
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name)) if node is not call:
                if name not in PURE:
                    yield ast.unparse(node)
            case ast.Call() if node is not call:
                yield ast.unparse(node)


def test_no_line_that_may_be_skipped_binds_or_changes_anything():
    _, skipped = strip()
    assert len(skipped) > 60
    assert [effect for call in skipped for effect in effects(call)] == []


@pytest.mark.parametrize(
    "line",
    ["limit('d', d := 1)", "limit('v', u.setdefault(k, 0))", "spend(len(items(x)), next(y))"],
)
def test_such_a_line_would_be_noticed(line):
    assert list(effects(ast.parse(line, mode="eval").body))


def test_the_rest_uses_no_name_of_the_limits():
    gone = set(vars(checker)) - set(vars(STRIPPED))
    assert {"LIMITS", "limit", "spend", "metered", "remembered", "size"} <= gone
    used = {node.id for node in ast.walk(strip()[0]) if isinstance(node, ast.Name)}
    assert not gone & used


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*-certificate.json")), ids=lambda p: p.stem)
def test_without_limits_each_sample_proves_the_same(path):
    assert STRIPPED.check(STRIPPED.load(path)) == checker.check(checker.load(path))


@pytest.mark.parametrize("name", ["charikar-gao", "below 2.11"])
def test_without_limits_a_general_statement_proves_the_same(name):
    assert STRIPPED.check(proved(name)) == checker.check(proved(name))


def test_without_limits_more_is_accepted_but_nothing_false():
    names = [f"u{i}" for i in range(13)]
    true, false = (inequality(f"{c} - u12 >= 0", names=names) for c in ("1", "1/2"))
    assert answer(checker, true) == (False, "over the limit of 12 (variables)")
    assert answer(STRIPPED, true)[0]
    assert answer(STRIPPED, false) == (False, "inequality: a coefficient on a box is negative")


def test_format_3_needs_nothing_of_the_earlier_formats():
    module = module_of(without_section(SOURCE, "Formats 1 and 2", "Certificates"))
    for certificate in proved("charikar-gao"), sample("squares"):
        assert module.check(certificate) == checker.check(certificate)


def test_the_opening_lists_each_rule_and_each_is_short():
    functions = [n for n in ast.walk(ast.parse(SOURCE)) if isinstance(n, ast.FunctionDef)]
    rules = {f.name: f.end_lineno - f.lineno + 1 for f in functions if f.name[:3] == "by_"}
    assert set(re.findall(r"`(by_\w+)`", checker.__doc__)) == set(rules)
    assert max(rules.values()) <= 16
