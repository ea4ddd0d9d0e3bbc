"""The paper's route to 10/3 and to 6, with every case derived from the scheme and none transcribed.

Lemma 4 leaves three rays of weights, and chords leave tight triangles and tuples of breakpoints.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import combinations_with_replacement, permutations, product
from typing import Literal

import sympy
from sympy import Expr

from regions.algebra.piecewise import Interval
from regions.claim.scheme import Scheme
from regions.claim.tight_regions import Region, common_intervals, tight_regions
from regions.symbolic.conversion import Term, expression, gap
from verify.ledger import (
    All,
    Claim,
    Covers,
    Domain,
    Fact,
    Finding,
    Holds,
    Passage,
    Shape,
    between,
    latex,
    named,
    number,
    triangle,
    unit,
)
from verify.ledger.domain import DomainCell, domain_text
from verify.ledger.finding import conjunction
from verify.paper import chords
from verify.paper.notation import MINUS, PLUS, SIGNS, Paper, alpha, p_y, p_z, rounding, x, y, z
from verify.paper.weighted_gap import EDGES_ARE_ALIKE, PATTERNS, WEIGHTS, edges_are_alike, gap_name

CURVATURE: dict[str, Literal["convex", "concave"]] = {PLUS: "convex", MINUS: "concave"}


def claims(paper: Paper) -> list[Claim]:
    return [
        reduction("reduction-ten-thirds", "Appendix A", paper.pseudometric, number("10/3")),
        reduction("reduction-six", "§4.4", paper.charikar_gao, number("6")),
    ]


def reduction(name: str, where: str, scheme: Scheme, factor: Expr) -> Claim:
    proof = Passage(name, where)
    return Claim(
        name,
        where,
        f"A second proof that the functions pass the analysis at ${latex(factor)}$, by the paper's "
        "reduction. Their pieces are affine, so it does without Lemma 2: move each length in turn "
        "to an end of its range, until the triangle is tight or all three are breakpoints.",
        steps=[
            Claim(
                f"{name}.hypotheses",
                "§4.4, Lemma 2",
                "Lemma 2 would apply as well: both functions are nondecreasing, $f^+$ is convex "
                "and $f^-$ concave on each piece, and $f^+(0) = 0$.",
                All(*hypotheses(scheme)),
            ),
            *_to_the_ends(proof.at("the reduction"), scheme),
            *_tight_triangles(proof.at("tight triangles"), scheme, factor),
            proof.at("endpoints of segments").step(
                "breakpoints",
                "The gap is nonnegative at each triangle of breakpoints, from every side that "
                "triangles can approach it. A superscript gives the side.",
                AtBreakpoints(scheme, factor),
            ),
        ],
    )


def _to_the_ends(passage: Passage, scheme: Scheme) -> list[Claim]:
    slope, intercept, p = sympy.symbols("m k p")
    step, model = passage.step, scheme.model

    def on_a_piece(signs: Sequence[str], at: Expr) -> Expr:
        value = gap(model, alpha, signs, (at, y, z), (slope * at + intercept, p_y, p_z), WEIGHTS)
        return named(gap_name(signs), value, at)

    def pair(sign: str) -> Fact:
        signs, weights = (PLUS, sign, sign), (0, 1, 1)
        flat = gap(model, alpha, signs, (0, x, x), (0, p, p), weights)
        own = named(r"\mathcal{C}_{uv}", gap(model, alpha, [sign], [x], [p]))
        return Holds(2 * own, "=", named(gap_name(signs), flat, 0, x, x))

    affine = (
        Shape(rounding(scheme, sign)(x), "affine", x, within(x, piece.interval))
        for sign in SIGNS
        for piece in scheme.functions[sign].pieces
    )
    return [
        step(
            "pairs",
            "An edge at the pivot has half the gap of the triangle $(0, x, x)$ with weights "
            "$(0, 1, 1)$.",
            *map(pair, SIGNS),
        ),
        step("edges-are-alike", EDGES_ARE_ALIKE, edges_are_alike(model)),
        step("affine-pieces", "Each piece of each function is affine.", *affine),
        step(
            "chord",
            f"On a piece $f(x) = mx + k$, for any signs and weights, ${chords.CHORD}$.",
            *(chords.on_its_chord(partial(on_a_piece, signs)) for signs in PATTERNS),
        ),
        step("ends-suffice", chords.ENDS_SUFFICE, chords.ends_suffice()),
        step("range", chords.RANGE, chords.range_of_x()),
    ]


def _tight_triangles(passage: Passage, scheme: Scheme, factor: Expr) -> list[Claim]:
    partition = tight_regions(scheme)
    cells = partition.regions + partition.degenerate
    return [
        passage.step(
            "regions-cover",
            "The derived regions hold every tight triangle.",
            Covers([unit(x, y), x <= y, x + y <= 1], [tight(cell) for cell in cells]),
        ),
        *(
            passage.at(f"Region {c.name}" if c.dimension == 2 else "a degenerate region").step(
                f"region-{c.name.lower()}",
                "The gap is nonnegative on this region, with $z = x + y$.",
                GapsNonnegative(scheme, factor, c.intervals, (x, y, x + y), tight(c)),
            )
            for c in cells
        ),
        passage.step(
            "limits-of-tight-triangles",
            "A tight triangle at the edge of three pieces is a limit of tight triangles within "
            "those pieces, which form a convex set, if that set is not empty. Otherwise it is "
            "three breakpoints.",
            *_tight_limits(scheme, cells),
        ),
    ]


def _tight_limits(scheme: Scheme, cells: Sequence[Region]) -> Iterator[Fact]:
    """For three intervals that hold some triangle, the face z = x + y of their closure."""
    regions = {cell.intervals: cell for cell in cells}
    ends = dict.fromkeys(order for corner in corners(scheme) for order in permutations(corner))
    pieces = [*common_intervals(scheme.functions.values())]
    for intervals in product(pieces, repeat=3):
        sides = zip((x, y, x + y), intervals, strict=True)
        face = [*(between(i.low, length, i.high) for length, i in sides), x <= y]
        in_order = pieces.index(intervals[0]) <= pieces.index(intervals[1])  # By symmetry.
        if not (in_order and _hold_a_triangle(intervals)) or DomainCell.of(face).closure is None:
            continue
        cases: list[Domain] = [
            [sympy.Eq(x, expression(a)), sympy.Eq(y, expression(b))]
            for (a, i), (b, j), (c, k) in ends
            if (i, j, k) == intervals and c == a + b
        ]
        if intervals in regions:
            # A region is the face less some of its sides. If it is not empty, as `Covers` requires,
            # then its closure is the whole face.
            yield Covers(tight(regions[intervals]), [face])
        else:
            yield Covers(face, cases)


def _hold_a_triangle(intervals: Sequence[Interval]) -> bool:
    return (
        DomainCell.of([*map(within, (x, y, z), intervals), triangle(x, y, z)]).closure is not None
    )


def within(term: Term, interval: Interval) -> Domain:
    ends = ("[" if interval.low_closed else "(") + ("]" if interval.high_closed else ")")
    return between(interval.low, term, interval.high, ends)


def tight(region: Region) -> Domain:
    return [*map(within, (x, y, x + y), region.intervals), x <= y]


def hypotheses(scheme: Scheme) -> Iterator[Fact]:
    for sign in SIGNS:
        f = rounding(scheme, sign)(x)
        yield Shape(f, "nondecreasing", x, unit(x))
        for piece in scheme.functions[sign].pieces:
            yield Shape(f, CURVATURE[sign], x, within(x, piece.interval))
    yield Holds(rounding(scheme, PLUS)(0), "=", 0)


@dataclass(frozen=True)
class GapsNonnegative(Fact):
    """For all signs and rays. Each length is rounded by the piece that holds its interval."""

    scheme: Scheme
    factor: Expr
    intervals: Sequence[Interval]
    lengths: Sequence[Term]
    on: Domain = ()

    def check(self) -> Finding:
        return conjunction(self._findings())

    def _findings(self) -> Iterator[Finding]:
        model, seen = self.scheme.model, set()
        for signs in PATTERNS:
            rounded = [
                expression(self.scheme.functions[s].piece_at(i.middle).polynomial, {"x": at})
                for s, i, at in zip(signs, self.intervals, self.lengths, strict=True)
            ]
            for ray in model.rays:
                excess = sympy.expand(gap(model, self.factor, signs, self.lengths, rounded, ray))
                if excess in seen:
                    continue
                seen.add(excess)
                finding = Holds(excess, ">=", 0, on=self.on).check()
                if finding.verdict != "proved":
                    case = (
                        f"Signs ${', '.join(SIGNS[s] for s in signs)}$, "
                        f"lengths ${', '.join(map(latex, self.lengths))}$, "
                        f"weights ${', '.join(map(latex, ray))}$."
                    )
                    finding = replace(finding, evidence=f"{case} {finding.evidence}")
                yield finding

    def __str__(self) -> str:
        return f"{_inequality(self.factor)}, for {domain_text(self.on)}"


def _inequality(factor: Expr) -> str:
    return rf"$\mathit{{ALG}} \le {latex(factor)} \cdot \mathit{{LP}}$ with all signs and rays"


Corner = tuple[tuple[Fraction, Interval], ...]
"""Three breakpoints, each with the interval from which it is approached."""


@dataclass(frozen=True)
class AtBreakpoints(Fact):
    """The gap is nonnegative at each corner."""

    scheme: Scheme
    factor: Expr

    def check(self) -> Finding:
        return conjunction(
            GapsNonnegative(self.scheme, self.factor, [i for _, i in c], [v for v, _ in c]).check()
            for c in corners(self.scheme)
        )

    def __str__(self) -> str:
        def shown(value: Fraction, side: Interval) -> str:
            mark = "" if side.low == side.high else "^+" if value == side.low else "^-"
            return f"{{{latex(value)}}}{mark}"

        listed = (", ".join(shown(*end) for end in corner) for corner in corners(self.scheme))
        return f"{_inequality(self.factor)}, at " + ", ".join(f"$({text})$" for text in listed)


def corners(scheme: Scheme) -> Iterator[Corner]:
    """Up to order, the triangles at a corner of three intervals that hold some triangle.

    The tight ones are included: the limit at one need not be a limit of tight triangles.
    """
    ends = [
        (value, interval)
        for interval in common_intervals(scheme.functions.values())
        for value in sorted({interval.low, interval.high})
    ]
    for corner in combinations_with_replacement(ends, 3):
        (a, b, c), intervals = [v for v, _ in corner], [i for _, i in corner]
        if c <= a + b and _hold_a_triangle(intervals):
            yield corner
