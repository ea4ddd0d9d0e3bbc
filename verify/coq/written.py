"""Formulas in Coq as their author wrote them, with the parameters by name."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from regions.algebra.formula import Condition, Formula, maximum_name, reciprocal_name
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import Irrational
from regions.claim.as_written import Polyline, names_in
from regions.claim.family import Branching, Family, leaves
from regions.errors import InputError
from regions.formulas.expansion import expand
from regions.formulas.grammar import formula_tree
from regions.formulas.printer import (
    ARITHMETIC,
    KEPT_BRACKETS,
    Binding,
    Form,
    Printed,
    Printer,
    joining,
)
from regions.formulas.scope import NO_SCOPE, Scope
from regions.formulas.tree import (
    OTHERWISE,
    RELATIONS,
    Apply,
    Cases,
    Chain,
    Name,
    Number,
    Tree,
    binary,
    nodes,
    substituted,
    unbracketed,
)
from regions.formulas.typeset import plain_text
from regions.reading.written import value_tree
from verify.coq.names import arguments, moves, parameter_name
from verify.coq.source import comment, sentence, separated, with_reals

_x = Polynomial.variable("x")


class Unwritable(Exception):
    """The checker in Coq could not follow this formula."""


class Notation:
    """The parameters and functions of one scheme or family."""

    def __init__(self, family: Family) -> None:
        self.family, self.scheme = family, family.scheme
        written = self.scheme.as_written.parameters
        self.trees = {name: value_tree(definition, written) for name, definition in written.items()}
        self.kept = family.kept if family.box else self.scheme.parameters
        self.followers: dict[str, Tree] = {}
        """Those that are defined by free ones, each written out in the free and the kept."""
        for name, tree in self.trees.items():
            if name not in self.kept and name not in family.ranges:
                self.followers[name] = substituted(tree, self.followers)
        self._text = _CoqPrinter(Scope(self.kept, self.followers, family.ranges)).text

    def parameters(self) -> Iterator[str]:
        """Those that do not move. They are local, so that their names hide nothing elsewhere."""
        for name, tree in self.trees.items():
            if (value := self.kept.get(name)) is None:
                continue
            if isinstance(value, Irrational):
                yield comment(f"{name} = {plain_text(tree)}, which no definition here uses.")
                continue
            try:
                text = self._text(tree)
            except (Unwritable, InputError):
                text = str(value)
            yield sentence(f"Local Definition {parameter_name(name)} : R := {text}.")

    def factor(self, alpha: object) -> str:
        """The definition of a family's `alpha`."""
        head = f"Definition {with_reals('alpha', arguments(self.family))} : R :=\n"
        written = value_tree(alpha, self.trees)
        return head + self._lets(written) + sentence(f"{self._text(written)}.", 2)

    def definition(self, name: str, key: str) -> str:
        """As written if possible; otherwise by its pieces, below what was written."""
        written = self.scheme.tree(key)
        free = arguments(self.family) if moves(written, self.family) else []
        head = f"Definition {with_reals(name, [*free, 'x'])} : R :=\n"
        if key in self.scheme.stand_ins:
            about = "A stand-in, which the theorem is about, for"
        else:
            try:
                return head + self._lets(written) + self._body(written)
            except (Unwritable, InputError):
                about = "The pieces of"
        shown = "a polyline" if isinstance(written, Polyline) else plain_text(written)
        names = dict(zip(self.family.box, arguments(self.family), strict=True))
        body = by_pieces(self.family.functions[key], names)
        return f"{comment(f'{about} {shown}')}\n{head}{body}"

    def _lets(self, written: Tree | Polyline) -> str:
        """A line for each of the followers that it needs."""
        needed, lines = names_in(written), list[str]()
        for name in reversed(self.followers):
            if name in needed:
                needed |= names_in(self.trees[name])
                line = f"let {parameter_name(name)} := {self._text(self.trees[name])} in"
                lines.insert(0, f"{sentence(line, 2)}\n")
        return "".join(lines)

    def _body(self, written: Cases | Polyline) -> str:
        if isinstance(written, Polyline):
            points = (f"({self._text(x)}, {self._text(y)})" for x, y in written.points)
            return f"  polyline [\n{separated(points, 4)}\n  ] x."
        rows: list[tuple[str, str]] = []
        for condition, formula in written.branches:
            if condition == OTHERWISE:
                return _branches(rows, f"{self._text(formula)}.")
            rows.append((self._text(condition), self._text(formula)))
        return _branches(rows, "0 (* Never, for x in [0, 1]. *).")


def model_formula(formula: Formula) -> str:
    return _CoqPrinter().text(formula_tree(formula.text, list("xyzpq")))


def by_pieces(function: Branching, names: Mapping[str, str]) -> str:
    """The body of a definition, from a certificate's function. `names` are for its symbols."""
    rows = []
    for label, conditions, leaf in leaves(function):
        # Once the earlier rows have failed, so have the conditions that are labelled n.
        tests = [_test(c) for c, answer in zip(conditions, label, strict=True) if answer == "y"]
        if isinstance(leaf, Formula):
            rows.append((_all_of(tests), leaf.text))
            continue
        for piece in leaf.pieces[:-1]:
            end = Condition(piece.interval.high - _x, not piece.interval.high_closed)
            rows.append((_all_of([*tests, _test(end)]), str(piece.polynomial)))
        rows.append((_all_of(tests), str(leaf.pieces[-1].polynomial)))

    def named(text: str) -> str:
        return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), text)

    *others, (_, last) = ((named(test), named(formula)) for test, formula in rows)
    return _branches(others, f"{last}.")


def _test(condition: Condition) -> str:
    h, less = condition.polynomial, "<?" if condition.strict else "<=?"
    slope = h.coefficient("x")
    return f"x {less} {_x - h / slope}" if slope < 0 else f"0 {less} {h}"


def _all_of(tests: Sequence[str]) -> str:
    return tests[0] if len(tests) == 1 else " && ".join(f"({test})" for test in tests)


def _branches(rows: list[tuple[str, str]], last: str) -> str:
    first, *others = [*(f"if {condition} then {formula}" for condition, formula in rows), last]
    return "\n".join(sentence(line, 2) for line in [first, *(f"else {line}" for line in others)])


_FORMS = ARITHMETIC | {
    "<": Form("{0} <? {1}".format, Binding.RELATION),
    ">": Form("{1} <? {0}".format, Binding.RELATION),
    "<=": Form("{0} <=? {1}".format, Binding.RELATION),
    ">=": Form("{1} <=? {0}".format, Binding.RELATION),
    "==": Form("{0} =? {1}".format, Binding.RELATION),
    "!=": Form("negb ({0} =? {1})".format, Binding.CALL),
    "or": Form(joining(" || "), Binding.SUM, Binding.SUM, Binding.PRODUCT),
    "and": Form(joining(" && "), Binding.PRODUCT, Binding.PRODUCT, Binding.NEGATIVE),
    "*": Form(joining(" * "), Binding.PRODUCT, Binding.PRODUCT, Binding.NEGATIVE),
    "/": Form(joining(" / "), Binding.PRODUCT, Binding.PRODUCT, Binding.NEGATIVE),
    "negative": Form("-{}".format, Binding.NEGATIVE, Binding.POWER),
    "min": Form("Rmin {} {}".format, Binding.CALL, Binding.ATOM, Binding.ATOM),
    "max": Form("Rmax {} {}".format, Binding.CALL, Binding.ATOM, Binding.ATOM),
}
"""Coq ranks || with + and && with *, so both bind tighter than a comparison."""


class _CoqPrinter(Printer):
    def __init__(self, scope: Scope = NO_SCOPE) -> None:
        super().__init__(_FORMS | KEPT_BRACKETS)
        self.scope = scope

    def text(self, tree: Tree) -> str:
        return self.printed(tree).text

    def printed(self, tree: Tree) -> Printed:
        """What has no form of its own is written by others that mean the same, or is refused."""
        match tree:
            case Apply("^", (base, exponent)):
                if (n := self._constant(exponent)).denominator != 1:
                    raise Unwritable
                power = self.apply("^", self.printed(base), Printed(str(abs(n))))
                return power if n >= 0 else self.apply("/", Printed("1"), power)
            case Apply("abs", (a,)):
                return self.printed(Apply("max", (a, Apply("negative", (a,)))))
            case Apply("min" | "max", (a, b)):
                self._require_affine(a, b)
            case Apply("min" | "max" as name, (a, *others)):
                return self.printed(Apply(name, (a, Apply(name, tuple(others)))))
            case Apply(operator) if operator not in self.forms:
                raise Unwritable
            case Chain((a, b), (relation,)) if relation in RELATIONS:
                self._require_affine(a, b)
            case Chain(sides, relations) if relations[0] in RELATIONS:
                links = map(binary, sides, relations, sides[1:])
                return self.apply("and", *map(self.printed, links))
            case Chain((_, *others), operators):
                for operator, operand in zip(operators, others, strict=True):
                    if operator == "/" and not self._is_moving_number(operand):
                        self._constant(operand)
        return super().printed(tree)

    def leaf(self, tree: Number | Name | Cases) -> Printed:
        if isinstance(tree, Cases):
            raise Unwritable
        if isinstance(tree, Name):
            if isinstance(self.scope.values.get(tree.name), Irrational):
                raise Unwritable
            return Printed(parameter_name(tree.name, tree.name in self.scope.box))
        text = tree.text if re.fullmatch(r"[0-9]+(\.[0-9]+)?", tree.text) else str(tree.value)
        return Printed(text, Binding.PRODUCT if "/" in text else Binding.ATOM)

    def _is_moving_number(self, tree: Tree) -> bool:
        names = names_in(self.scope.unfolded(tree))
        return "x" not in names and bool(names & self.scope.box.keys())

    def _constant(self, tree: Tree) -> Fraction:
        polynomial = expand(tree, replace(self.scope, divisors=[]), nested=True).polynomial
        if polynomial.degree:
            raise Unwritable
        return polynomial.coefficient()

    def _require_affine(self, a: Tree, b: Tree) -> None:
        """Coq finds where two formulas cross only if their difference is affine.

        Or it may be affine over one affine denominator, whichever terms the maxima choose, as in
        max(0, min(1, (x - a)/(b - a))).
        """
        scope = replace(self.scope, divisors=[])
        difference = expand(binary(a, "-", b), scope, nested=True)
        parts = list(chain([difference.polynomial], *difference.maxima))
        if scope.divisors:
            maxima = set(map(maximum_name, range(len(difference.maxima))))
            below, spellings = scope.divisors[0], set(_divisors(scope.unfolded(binary(a, "-", b))))
            powers = [part.by_powers(reciprocal_name(below)) for part in parts]
            # Coq would not see that b - a and a - b have a common multiple of degree 1.
            if sum(map(self._is_moving_number, spellings)) > 1:
                raise Unwritable
            if not all(_is_one_quotient(terms, maxima) for terms in powers):
                raise Unwritable
            parts = [below, *chain(*powers)]
        if any(part.degree > 1 for part in parts):
            raise Unwritable


def _divisors(tree: Tree) -> Iterator[Tree]:
    """What it divides by, as written. The base of any power may be one."""
    for node in nodes(tree):
        match node:
            case Apply("^", (base, _)):
                yield unbracketed(base)
            case Chain((_, *others), operators):
                rows = zip(operators, others, strict=True)
                yield from (unbracketed(operand) for operator, operand in rows if operator == "/")


def _is_one_quotient(by_power: Sequence[Polynomial], maxima: set[str]) -> bool:
    """Whether these coefficients of 1, 1/d, … make: constants and maxima, plus a formula over d."""
    whole, *over = by_power
    above = over[0].variables if over else frozenset()
    return len(over) <= 1 and whole.variables <= maxima and not above & maxima
