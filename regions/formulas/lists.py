"""Commas among comparisons. They list sides, as in a, b ≥ 0, or they mean "and"."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Literal, NamedTuple

from regions import limits
from regions.errors import quoted
from regions.formulas.ambiguity import Source
from regions.formulas.notation import NotationError
from regions.formulas.tree import RELATIONS, Chain, Name, Tree, binary, is_condition, nodes
from regions.formulas.typeset import plain_text

COMPARISONS = 60
"""The most that `prove` takes in a claim, or in the conditions."""

Sharing = Literal["both", "apart", "refuse"]
"""Whether 0 ≤ a, b ≤ 1 bounds both names on both sides, or is two comparisons, or is refused."""


class Item(NamedTuple):
    """What stands between two commas: a formula, a comparison, or `x in [a, b]`."""

    tree: Tree
    start: int
    end: int
    is_interval: bool


class _Comparison:
    """A chain of relations whose sides are lists. A comma may add to its `head` or its `tail`."""

    def __init__(self, item: Item, chain: Chain) -> None:
        self.item, self.relations = item, chain.operators
        self.sides = [[side] for side in chain.operands]
        head, tail = self.sides[item.is_interval], self.sides[-1]
        self.head = head if _varies(head[0]) else []
        closed = item.is_interval or self.relations[-1] == "=="  # x = a, b may mean "or".
        self.tail = tail if _varies(tail[0]) and not closed else []

    def links(self) -> Iterator[Tree]:
        for relation, sides in zip(self.relations, pairwise(self.sides), strict=True):
            yield from (binary(a, relation, b) for a, b in product(*sides))


def conjunction(items: Sequence[Item], source: Source, sharing: Sharing) -> Tree:
    limits.within(len(items), "parts between commas", COMPARISONS)
    source.plain = False
    wrong = NotationError(
        f'expected a list such as "a, b >= 0", or comparisons, in {quoted(source.text)}'
    )
    comparisons: list[_Comparison] = []
    loose: list[Tree] = []
    for item in items:
        if not is_condition(item.tree) and _varies(item.tree):
            loose.append(item.tree)
            continue
        if not (isinstance(item.tree, Chain) and item.tree.operators[0] in RELATIONS):
            raise wrong
        later = _Comparison(item, item.tree)
        if comparisons and comparisons[-1].tail and later.head:
            _join(comparisons[-1], loose, later, source, sharing)
        elif later.head:
            later.head[:0] = loose
        elif comparisons and comparisons[-1].tail:
            comparisons[-1].tail += loose
        elif loose:
            raise wrong
        comparisons.append(later)
        loose = []
    if not comparisons or (loose and not comparisons[-1].tail):
        raise wrong
    comparisons[-1].tail += loose
    return _all_of(comparisons)


def _join(
    earlier: _Comparison, loose: list[Tree], later: _Comparison, source: Source, sharing: Sharing
) -> None:
    """Only names between two numbers can share their bounds: a ≤ b, c ≤ d is always refused."""
    one_way = earlier.relations[-1][0] == later.relations[0][0] and not later.item.is_interval
    if not loose and (not one_way or earlier.tail == later.head):
        return
    members = [*earlier.tail, *loose, *later.head]
    earlier.tail += loose
    if sharing == "apart":
        return
    apart = plain_text(_all_of([earlier, later]))
    earlier.tail[:] = later.head[:] = members
    bounds = [*earlier.sides[-2], *later.sides[1]]
    usual = all(isinstance(m, Name) for m in members) and not any(map(_varies, bounds))
    if sharing == "refuse" or not (one_way and usual):
        together = plain_text(_all_of([earlier, later]))
        raise source.ambiguity(earlier.item.start, later.item.end, apart, together)


def _all_of(comparisons: Sequence[_Comparison]) -> Tree:
    links = tuple(link for comparison in comparisons for link in comparison.links())
    return Chain(links, ("and",) * (len(links) - 1))


def _varies(tree: Tree) -> bool:
    return any(isinstance(node, Name) for node in nodes(tree))
