"""The overview of `leeway`: the sign patterns' worst ratios, and the functions' regions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from html import escape
from math import inf
from pathlib import Path
from typing import Any

from figures.geometry.corridor import Corridor, chance_keys
from figures.geometry.section import CrossSection
from pivotproof.api.arguments import LARGEST, chance_key, drawn_factor
from pivotproof.api.forbidden import ForbiddenRegion, plate_name
from pivotproof.api.load import Number
from pivotproof.files import Location
from pivotproof.tables import Table, aligned
from regions.as_json import json_fields
from regions.claim.scheme import Scheme, stand_in_caveat
from regions.claim.signs import function_name, is_feature, pattern_text
from regions.clock import TimeLimit, time_limit
from regions.display import Summary, decimal_text, number_text
from verify.factor.patterns import WorstRatio, worst_ratios
from verify.verdicts.certify import OUT_OF_TIME, Certification, certify_scheme, notes_on

CAPTIONS = "forbidden.md"
MEANING = (
    "Every other value is refuted, in exact arithmetic, by a triangle or pair with that edge.",
    "A value that is left is not proved to pass.",
    "Staying within these is necessary only while all else stays put, and is not sufficient.",
)


@dataclass(frozen=True, repr=False)
class LeewayOverview(Summary):
    """`ratios` has the worst first. `certification` is the verdict at `alpha`, if there is one.

    >>> import pivotproof
    >>> [str(ratio.upper) for ratio in pivotproof.leeway("charikar-gao").ratios]
    ['6', '6', '3', '3/2', '3/2', '3/2']
    """

    scheme: Scheme
    alpha: Fraction | None
    certification: Certification | None
    ratios: tuple[WorstRatio, ...]
    regions: Mapping[str, ForbiddenRegion] = field(default_factory=dict)
    timed_out: bool = False
    notes: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()

    @property
    def verdict(self) -> str:
        return self.certification.verdict if self.certification else "undecided"

    def to_json(self) -> dict[str, Any]:
        names = "verdict", "alpha", "ratios", "regions", "timed_out", "notes", "files"
        witness = self.certification.witness if self.certification else None
        return json_fields(self, *names) | {
            "witness": witness.to_json() if witness else None,
            "stand_ins": self.scheme.distances,
        }

    def lines(self) -> Iterator[str]:
        yield self.certification.headline if self.certification else "No factor was tried."
        yield f"  scheme: {self.scheme.title}"
        if self.ratios:
            yield "The worst ALG/LP of each sign pattern:"
            yield from (f"  {line}" for line in aligned(self._ratio_table()))
        if self.regions:
            yield "The values that are left at a length x, if only that one value is changed:"
            yield from (f"  {line}" for line in aligned(self._value_table()))
            yield from (f"  {sentence}" for sentence in MEANING)
        yield from (f"  Note: {note}" for note in self.notes)
        if self.files:
            folder = self.files[0].parent
            yield f"Wrote each region to {folder} as PDF, SVG and PNG, with captions in {CAPTIONS}."

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f'<pre class="tex2jax_ignore mathjax_ignore">{escape(str(self))}</pre>'

    def _ratio_table(self) -> Table:
        rows = [["signs", "at least", "proved at most", "where it is that large"]]
        for ratio in self.ratios:
            lower = "none found" if ratio.lower is None else _ratio_text(ratio.lower)
            upper = "none" if ratio.upper is None else number_text(ratio.upper)
            name = pattern_text(ratio.signs)
            rows.append(
                [
                    f"{name} pair" if len(ratio.signs) == 1 else name,
                    "unbounded" if ratio.unbounded else lower,
                    "the same" if ratio.exact else upper,
                    str(ratio.place or "").removeprefix(f"{name} ").removeprefix("as a pair "),
                ]
            )
        return rows

    def _value_table(self) -> Table:
        columns = [{s.x: s for s in region.sections} for region in self.regions.values()]
        tenths = (Fraction(k, 10) for k in range(11))
        rows = ([number_text(x), *(_left(column[x]) for column in columns)] for x in tenths)
        return [["x", *map(function_name, self.regions)], *rows]


def _ratio_text(ratio: Fraction) -> str:
    return text if len(text := number_text(ratio)) <= 7 else decimal_text(ratio, 7)


def _left(section: CrossSection) -> str:
    if not section.left:
        return "none"
    own = any(section.value in part for part in section.left)
    return section.left_text + ("" if own else f", but it is {decimal_text(section.value, 6)}")


def leeway_overview(
    scheme: Scheme,
    alpha: Number | None,
    function: str | None,
    out: Location | None,
    timeout: float | None,
) -> LeewayOverview:
    """What is finished when the time runs out is kept, and drawn."""
    keys = chance_keys(scheme) if function is None else [chance_key(function, scheme)]
    chosen, notes = drawn_factor(scheme, alpha), [*notes_on(scheme)]
    if out is not None:
        from pivotproof.api import plate_files  # Only a picture needs Matplotlib.

        plate_files.prepare_plates(out, [*map(plate_name, keys)], CAPTIONS)
    ratios: list[WorstRatio] = []
    regions, certification = {}, None
    with time_limit(timeout) as deadline, suppress(TimeLimit):
        if chosen is None:
            ratios = list(worst_ratios(scheme, deadline))
            chosen = _best_proved(ratios)
            notes.append(
                "No factor is claimed, so the best one that was proved is used."
                if chosen
                else "No factor is claimed, and none was found: give one to see where it fails."
            )
        if chosen is not None:
            certification = certify_scheme(scheme, chosen, timeout=deadline.left)
            for key in keys:
                regions[key] = ForbiddenRegion.of(Corridor(scheme, chosen, key))
        ratios = ratios or list(worst_ratios(scheme, deadline))
    timed_out = deadline.passed
    notes += _remarks(scheme, certification, timed_out=timed_out)
    files: tuple[Path, ...] = ()
    if out is not None and regions:
        files = plate_files.write_plates(out, [r.plate for r in regions.values()], CAPTIONS)
    ratios.sort(key=lambda ratio: -inf if ratio.unbounded else -(ratio.lower or 0))
    shown = tuple(dict.fromkeys(notes))
    return LeewayOverview(
        scheme, chosen, certification, tuple(ratios), regions, timed_out, shown, files
    )


def _best_proved(ratios: list[WorstRatio]) -> Fraction | None:
    uppers = [ratio.upper for ratio in ratios if ratio.upper is not None]
    return max(uppers) if len(uppers) == len(ratios) and 0 < max(uppers) <= LARGEST else None


def _remarks(
    scheme: Scheme, certification: Certification | None, *, timed_out: bool
) -> Iterator[str]:
    if certification:
        yield from certification.notes
    if certification and certification.witness:
        yield (
            f"α fails for {certification.witness.place}. A value that is left mends at most the "
            "triangles that have its edge, so the scheme may still fail elsewhere."
        )
    if any(map(is_feature, scheme.functions)):
        yield (
            "The features are held fixed, and have no region: they serve only the proof, and "
            "other features may allow a chance that these forbid."
        )
    if scheme.stand_ins:
        yield stand_in_caveat(scheme.distances)
    if timed_out:
        yield OUT_OF_TIME
