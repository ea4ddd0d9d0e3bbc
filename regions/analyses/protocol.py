"""An analysis says what a factor asks of each triangle and pair, and a model is data for one.

Every claim has one shape: Σ weight·(α·e.lp − e.cost) ≥ 0 over the edges. The rest of the code is
written once against `Analysis`, and never asks which analysis it has.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import combinations_with_replacement, permutations
from typing import Any, ClassVar, NamedTuple, TypeAlias

from regions.algebra.formula import Condition, Formula
from regions.algebra.piecewise import Piecewise
from regions.algebra.polynomial import Polynomial
from regions.analyses.together import Range, together_range
from regions.errors import InputError

Json = dict[str, Any]
SignPattern = tuple[str, ...]
Ray = tuple[Fraction, ...]
Value: TypeAlias = Any
"""A fraction, a polynomial, an array of floats or a SymPy expression."""
Evaluate = Callable[[Formula, Mapping[str, Value]], Value]
"""A formula at some values. Each kind of value has its own way to take a maximum."""
Quantities = Sequence[tuple[str, str]]
"""Rows of a table: words, and a formula in LaTeX."""

CUSTOM = "custom"
LENGTHS = ("x", "y", "z")
"""The lengths of uv, vw and wu."""
EDGE_LETTERS = (*LENGTHS, "p", "q")
"""The variables of e.cost and e.lp."""
ONLY = "p"
"""The name of a sign's rounding function, if it has only one."""
FEATURES = ("variance", "frequency")
"""The vectors φ and ψ. Their entries are named variance1, variance2, and so on."""


class Edge(NamedTuple):
    """An edge of length x, with the values there of its sign's functions, by name."""

    sign: str
    x: Value
    values: Mapping[str, Value]


class EdgeTerms(NamedTuple):
    cost: Value
    lp: Value


@dataclass(frozen=True)
class EdgeKind:
    """Formulas in the edge's length x, the other lengths y and z, and their rounded values p, q."""

    cost: Formula
    lp: Formula
    where: tuple[Condition, ...] = ()


@dataclass(frozen=True)
class Model:
    """`name` is its author's text; `identity` is the built-in model that it equals, or CUSTOM.

    `edges` is empty if the analysis has formulas of its own. `where` narrows the triangles, and
    `notes` say how the model's file was read, where that is in doubt. A model that uses a scheme's
    parameters keeps its document as `written`. The free ones are its `symbols`.
    """

    name: str
    analysis: Analysis
    edges: Mapping[str, EdgeKind]
    weights: tuple[Ray, ...]
    exclude: tuple[SignPattern, ...]
    where: tuple[Condition, ...]
    identity: str = CUSTOM
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
    written: Mapping[str, object] | None = field(default=None, compare=False, repr=False)
    symbols: tuple[str, ...] = field(default=(), repr=False)

    @property
    def signs(self) -> tuple[str, ...]:
        return self.analysis.signs or tuple(self.edges)

    @property
    def rays(self) -> tuple[Ray, ...]:
        """The weights, closed under permutation."""
        return tuple(sorted({ray for w in self.weights for ray in permutations(w)}, reverse=True))

    @property
    def sign_patterns(self) -> tuple[SignPattern, ...]:
        """The patterns that occur, each in one order."""
        return tuple(filter(self.allows, combinations_with_replacement(self.signs, 3)))

    def allows(self, signs: SignPattern) -> bool:
        return all(sorted(signs) != sorted(excluded) for excluded in self.exclude)

    @cached_property
    def together(self) -> Range | None:
        """What the analysis and `where` allow of t, if a triangle has that variable."""
        if not self.analysis.together_bounds:
            return None
        own = (condition.polynomial for condition in self.where)
        return together_range([*self.analysis.together_bounds, *own], LENGTHS, self.symbols)


@dataclass(frozen=True)
class Analysis(ABC):
    """docs/developing.md says how to add one."""

    name: str
    """In a model file, the value of `analysis`."""
    signs: tuple[str, ...] = ()
    """The kinds of edge, unless each model names its own under `edges`."""

    title: ClassVar[str]
    """Its name in a sentence."""
    first_format: ClassVar[int]
    """The earliest format of scheme and model files that has it."""
    model_keys: ClassVar[tuple[str, ...]]
    """Which of `edges`, `weights`, `exclude` and `where` a model file may give."""
    chances: ClassVar[tuple[str, ...]]
    """The names of each sign's functions whose values are probabilities."""
    event: ClassVar[str]
    """What they give the chance of."""
    features: ClassVar[tuple[str, ...]] = ()
    """Which of the FEATURES a sign may have."""
    together_bounds: ClassVar[tuple[Polynomial, ...]] = ()
    """Affine polynomials in x1, x2, x3 and t that are ≥ 0. Without any, there is no t."""
    ceiling: ClassVar[Fraction | None] = None
    """Only a factor below it means anything, for the reason in `why_ceiling`."""
    why_ceiling: ClassVar[str] = ""
    commands: ClassVar[tuple[str, ...]] = ()
    """Which of `regions`, `lower-bound` and `cluster` apply. The other commands always do."""
    guide: ClassVar[str]
    """The comments with which `new` opens a scheme file."""
    chance_label: ClassVar[str]
    chance_caption: ClassVar[str]
    """The vertical axis and the caption of a figure of the chances."""

    @abstractmethod
    def terms(
        self, model: Model, edges: Sequence[Edge], together: Value, at: Evaluate
    ) -> list[EdgeTerms]:
        """e.cost and e.lp of each edge of a triangle, or of a pair's one. They are affine in t."""

    def cleared(
        self,
        model: Model,
        edges: Sequence[Edge],
        weights: Sequence[Value],
        together: Value,
        at: Evaluate,
    ) -> tuple[Value, Value]:
        """ALG and LP as polynomials: if `terms` divides, times a positive common denominator."""
        return totals(self.terms(model, edges, together, at), weights)

    @abstractmethod
    def stated_model(self, model: Model) -> Json:
        """The model, as format 3 of docs/certificates.md has it."""

    def earliest(self, statement: Json) -> Json:
        """A statement of format 3 that has no parameters, in the earliest format that holds it."""
        return statement

    def key(self, key: str) -> str:
        """An obligation's key in that earliest format, from its key in format 3."""
        return key

    def explanation(self, model: Model) -> Iterable[str | Quantities]:
        """Paragraphs and tables for a report, on the formulas that the model does not give."""
        return ()

    def remarks(self, function: Piecewise, noun: str) -> Iterable[str]:
        """What is odd about one of a scheme's functions, though it is allowed."""
        return ()

    def admits(self, alpha: Fraction) -> bool:
        return self.ceiling is None or 0 <= alpha < self.ceiling

    def require_factor(self, alpha: Fraction | None) -> None:
        if alpha is not None and not self.admits(alpha):
            raise InputError(
                f"alpha: {self.title}'s analysis needs a factor below {self.ceiling}, not {alpha}; "
                + self.why_ceiling
            )

    @property
    def wanted(self) -> str:
        """What a scheme must have for the analysis to say anything."""
        return "finite factor" if self.ceiling is None else f"factor below {self.ceiling}"


def stated_name(name: str) -> str:
    """What a certificate calls one of a sign's functions."""
    return "f" if name == ONLY else name.replace("variance", "phi").replace("frequency", "psi")


def model_statement(model: Model, analysis: str, edges: Mapping[str, Json]) -> Json:
    """`analysis` is the checker's name for the one in whose letters the `edges` are written."""
    return {
        "name": model.identity,
        "analysis": analysis,
        "edges": dict(edges),
        "weights": [[str(weight) for weight in ray] for ray in model.weights],
        "exclude": [list(pattern) for pattern in model.exclude],
        "where": [*map(str, model.where)],
    }


def weighted_sum(values: Iterable[Value], weights: Iterable[Value]) -> Value:
    return sum(v if w == 1 else w * v for v, w in zip(values, weights, strict=True))


def totals(terms: Sequence[EdgeTerms], weights: Sequence[Value]) -> tuple[Value, Value]:
    """ALG and LP."""
    costs, lps = zip(*terms, strict=True)
    return weighted_sum(costs, weights), weighted_sum(lps, weights)
