"""That the tables have the rows they should, and what the text says about those rows."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from regions.claim.scheme import Scheme
from regions.claim.signs import tuple_text
from regions.claim.tight_regions import tight_regions
from verify.ledger import Claim, Erratum, Fact, Holds, Passage, Same, named, unit
from verify.paper.notation import MINUS, PLUS, rounding, x
from verify.paper.pseudometric_cases import least_sum
from verify.paper.tables.breakpoints import (
    Approach,
    approaches,
    breakpoints,
    in_lemma_3,
    jumps,
    slack_limits,
    slack_tuples,
    tight_limits,
)
from verify.paper.tables.derivation import (
    SIGNS,
    affine_regions,
    extremal_points,
    limit_margins,
    read_approach,
    read_point,
)

SIX, TEN_THIRDS = Fraction(6), Fraction(10, 3)
BEFORE_3 = Passage("table-3", "§4.4.2, before Table 3")
BEFORE_6 = Passage("table-6", "A.2, before Table 6")


def _rows(index: int) -> Passage:
    return Passage(f"table-{index}", f"Table {index}, the rows")


def regions(index: int, scheme: Scheme, printed: Iterable[str]) -> list[Claim]:
    derived = [region.name for region in tight_regions(scheme).regions]
    return [
        _rows(index).step(
            "regions",
            "Each two-dimensional region has its rows.",
            Same("the regions", list(printed), derived),
        ),
        _rows(index).step(
            "signs-round-alike",
            "Both signs round alike, so one row for each sign serves every sign pattern.",
            Holds(rounding(scheme, PLUS)(x), "=", rounding(scheme, MINUS)(x), on=unit(x)),
        ),
    ]


def corners(index: int, scheme: Scheme, printed: Iterable[tuple[str, str]]) -> list[Claim]:
    points = [(name, read_point(point)) for name, point in printed]
    ours, theirs = (
        [f"${tuple_text(point)}$ in {name}" for name, point in listed]
        for listed in (extremal_points(scheme), points)
    )
    return [
        _rows(index).step(
            "affine-regions",
            "The regions listed are those whose formulas are all affine.",
            Same(
                "the regions",
                {name for name, _ in points},
                [r.name for r in affine_regions(scheme)],
            ),
        ),
        _rows(index).step(
            "extremal-points",
            "The points listed are the vertices of those regions.",
            Same("the vertices", theirs, ours),
            remark="A vertex may lie just outside its region. Its entries are then the limits from "
            "within the region, which are what the argument needs, and not the values there.",
        ),
    ]


def limits_of_table_3(scheme: Scheme, printed: Iterable[str]) -> list[Claim]:
    slack = slack_tuples(scheme)
    middle = [lengths for lengths in slack if in_lemma_3(lengths, Fraction(3))]
    remaining = named(r"\text{remaining tuples}", len(slack) - len(middle))
    directions = max(
        len(list(approaches(scheme, lengths))) for lengths in slack if lengths not in middle
    )
    return [
        BEFORE_3.step(
            "breakpoints",
            "The functions have four breakpoints.",
            Same("the breakpoints", read_point("0 1/3 2/3 1"), breakpoints(scheme)),
        ),
        BEFORE_3.step(
            "seven-slack-tuples",
            r"Seven tuples of breakpoints $x \le y \le z$ have $z < x + y$.",
            Holds(named(r"\text{slack tuples}", len(slack)), "=", 7),
        ),
        BEFORE_3.step(
            "three-tuples-by-lemma-3",
            r"Lemma 3 with $\alpha = 3$ applies to three of them.",
            Same(
                "the tuples",
                _tuples(map(read_point, ["1/3 1/3 1/3", "1/3 2/3 2/3", "2/3 2/3 2/3"])),
                _tuples(middle),
            ),
        ),
        BEFORE_3.step(
            "remaining-tuples",
            "Three tuples remain for the table.",
            Holds(remaining, "=", 3),
            erratum=Erratum.misprint(
                "3 tuples remain (said twice)",
                "4 tuples remain, and Table 3 lists all four",
                Holds(remaining, "=", 4),
            ),
        ),
        BEFORE_3.step(
            "at-most-four-directions",
            r"With $x \le y \le z$, at most four one-sided limits arise at a remaining tuple.",
            Holds(named(r"\text{most limits at a tuple}", directions), "<=", 4),
        ),
        _slack_rows(3, scheme, SIX, printed),
        _tight_tuples_of_table_3(scheme),
    ]


def _tight_tuples_of_table_3(scheme: Scheme) -> Claim:
    omitted = read_approach("1/3+ 2/3+ 1")
    unreached = _tuples(tight_limits(scheme, SIX))
    return BEFORE_3.step(
        "limits-at-tight-tuples",
        "A tight tuple of breakpoints needs no row: the regions or Lemma 3 cover its limits.",
        Same("the limits that need a row", [], unreached),
        erratum=Erratum.gap(
            "one-sided limits are checked only at tuples that are not tight",
            r"Table 3 also needs $(1/3 + \delta, 2/3 + \delta, 1)$, which only slack triangles "
            "approach, so that it borders no region; its rows are 0, 2, 10/3 and 0, 4/3, 0",
            Same("the limits that need a row", _tuples([omitted]), unreached),
            *_margins_are(scheme, omitted, "0 2 10/3", "0 4/3 0"),
        ),
    )


def limits_of_table_6(scheme: Scheme, printed: Iterable[str]) -> list[Claim]:
    left = [lengths for lengths in slack_tuples(scheme) if not in_lemma_3(lengths, TEN_THIRDS)]
    return [
        BEFORE_6.step(
            "four-tuples",
            "Lemma 3 leaves four tuples of breakpoints with $z < x + y$.",
            Holds(named(r"\text{remaining tuples}", len(left)), "=", 4),
            remark="The paper says only that there are four tuples to verify. Four more, made of "
            "2/5 and 3/5, are not tight either; Lemma 3 covers them, as in §4.4.2.",
        ),
        BEFORE_6.step(
            "one-jump",
            "The functions jump at 2/5 alone.",
            Same("the jumps", [Fraction(2, 5)], jumps(scheme)),
        ),
        _slack_rows(6, scheme, TEN_THIRDS, printed),
        BEFORE_6.step(
            "limits-at-tight-tuples",
            "A tight tuple of breakpoints needs no row: the regions or Lemma 3 cover its limits.",
            Same("the limits that need a row", [], _tuples(tight_limits(scheme, TEN_THIRDS))),
        ),
    ]


def _slack_rows(index: int, scheme: Scheme, alpha: Fraction, printed: Iterable[str]) -> Claim:
    return _rows(index).step(
        "limits",
        "The rows are the one-sided limits at the slack tuples that Lemma 3 leaves.",
        Same(
            "the limits", _tuples(map(read_approach, printed)), _tuples(slack_limits(scheme, alpha))
        ),
    )


def _margins_are(scheme: Scheme, approach: Approach, *rows: str) -> list[Fact]:
    """The + row and the − row hold these values, and any two columns add up to at least 0."""
    margins = limit_margins(scheme, SIX, approach)
    return [
        *(
            Same(f"the row for {sign}", _tuples([row.split()]), _tuples([derived]))
            for sign, row, derived in zip(SIGNS.values(), rows, margins, strict=True)
        ),
        Holds(named(r"\text{least sum of two columns}", least_sum(*margins)), ">=", 0),
    ]


def _tuples(tuples: Iterable[Iterable[object]]) -> list[str]:
    return [f"${tuple_text(entries)}$" for entries in tuples]
