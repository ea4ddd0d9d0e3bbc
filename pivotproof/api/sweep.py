"""`sweep`: the factor against one or two parameters."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from fractions import Fraction
from functools import cached_property
from itertools import product
from pathlib import Path

from figures.plate import FORMATS, Plate
from figures.sweep import sweep_plate
from pivotproof.api.arguments import bracket_width, drawn_factor, seconds
from pivotproof.api.factor import factor_within
from pivotproof.api.grid import Range, read_grid
from pivotproof.api.load import Number, load
from pivotproof.files import Location, prepare_folder, write_file
from pivotproof.tables import Table, aligned, csv_text, html_table
from regions.as_json import json_fields
from regions.claim.scheme import Scheme, stand_in_caveat
from regions.clock import Progress, TimeLimit, silent, time_limit
from regions.display import decimal_text, number_text
from regions.errors import InputError
from regions.reading.function import read_constant
from regions.reading.migration import migration_notes
from verify.factor import TOLERANCE
from verify.factor.sweep import Grid, SweepPoint, best_points, factor_label, farthest_stand_ins
from verify.verdicts.certify import CUSTOM_CAVEAT, OUT_OF_TIME, notes_on


@dataclass(frozen=True, repr=False)
class Sweep:
    """`points` run through `grid` with the last parameter changing fastest."""

    grid: Grid
    points: tuple[SweepPoint, ...]
    notes: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()

    @property
    def best(self) -> SweepPoint | None:
        """The first point with the least proved factor."""
        return next(iter(best_points(self.points)), None)

    @property
    def stand_ins(self) -> dict[str, float]:
        """For each function that was replaced, the greatest distance measured on the grid."""
        return farthest_stand_ins(self.points)

    @cached_property
    def plate(self) -> Plate:
        return sweep_plate(self.grid, self.points).about_stand_ins(self.stand_ins)

    def to_json(self) -> dict[str, object]:
        return json_fields(self, "grid", "points", "best", "notes", "files", "stand_ins")

    def to_csv(self) -> str:
        """Decimals to compute with, the bounds rounded outwards; then the same as fractions."""
        results = ["verdict", "lower", "upper", "exact", "reason"]
        names = [f"parameter {name}" if name in results else name for name in self.grid]
        head = [*names, *results, *(f"{name} as a fraction" for name in (*names, "lower", "upper"))]
        replaced = self.stand_ins
        head += (f"distance of the stand-in for {key}" for key in replaced)
        return csv_text([head, *(_csv_row(point, replaced) for point in self.points)])

    def __repr__(self) -> str:
        return "\n".join([*aligned(self._table()), self._summary()])

    def _repr_html_(self) -> str:
        image = b64encode(self.plate.render("png")).decode()
        return (
            f'<img alt="{self.plate.title}" width="440" src="data:image/png;base64,{image}">'
            f"<p>{self._summary()}</p>{html_table(self._table())}"
        )

    def _table(self) -> Table:
        rows = (
            [*map(number_text, point.parameters.values()), _factor_text(point), point.reason]
            for point in self.points
        )
        return [[*self.grid, factor_label(self.points), ""], *rows]

    def _summary(self) -> str:
        if not (best := best_points(self.points)):
            return "No point of the grid has a proved factor."
        ties = f", and at {len(best) - 1} more of the points" if len(best) > 1 else ""
        summary = f"Best on this grid: {_factor_text(best[0])} at {best[0].place}{ties}."
        return f"{summary} {stand_in_caveat(self.stand_ins)}".rstrip()


def sweep(
    scheme: Location,
    vary: Mapping[str, Range],
    *,
    alpha: Number | None = None,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    tolerance: Number = TOLERANCE,
    out: Location | None = None,
    timeout: float | None = None,
    progress: Progress = silent,
) -> Sweep:
    """Find the factor on a grid of one or two parameters. Only `out` makes it write files.

    A range is "low:high", "low:high:steps" or such a tuple. `timeout` is for the whole sweep.
    The plot shows where the factor crosses `alpha`, which is by default the scheme's claim, and
    may be a formula in the parameters.

    >>> sweep("charikar-gao", {"a": "1/4:1/2:2"})
    a      factor
    0.25   8
    0.375  5.333333… = 16/3
    0.5    4
    Best on this grid: 4 at a = 0.5.
    """
    width = bracket_width(tolerance)
    fixed = {name: read_constant(v, f"parameter {name}") for name, v in (parameters or {}).items()}
    points: list[SweepPoint] = []
    with time_limit(seconds(timeout)) as deadline:
        written = load(scheme, approximate=approximate)
        grid = read_grid(vary, written.parameters, fixed)
        if alpha is not None:
            drawn_factor(written, alpha)  # Refuse a bad one now.
        files = _files(out)
        places = [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]
        for place in places:
            point = SweepPoint(place, "undecided", reason=OUT_OF_TIME)
            progress(len(points), len(places), point.place)
            try:
                if deadline.left != 0:
                    varied = load(scheme, parameters=fixed | place, approximate=approximate)
                    point = _measured(varied, place, width, deadline.left)
                    with suppress(InputError):  # A formula may be no factor at this point.
                        point = replace(point, alpha=drawn_factor(varied, alpha))
            except InputError as error:
                reason = " ".join(str(error).removeprefix(f"{written.origin}: ").split())
                point = SweepPoint(place, "invalid", reason=reason)
            except TimeLimit:
                pass
            points.append(point)
    progress(len(points), len(places), "")
    # Notes on a function's shape change along the grid; those on what a result means do not.
    notes = migration_notes(written.notes) + tuple(
        note
        for note in notes_on(written)
        if note == CUSTOM_CAVEAT or (written.stand_ins and "stand-in" in note)
    )
    result = Sweep(grid, tuple(points), notes, files)
    for path in files:
        kind = path.suffix[1:]
        write_file(path, result.to_csv() if kind == "csv" else result.plate.render(kind))
    return result


def _measured(
    scheme: Scheme, place: Mapping[str, Fraction], width: Fraction, timeout: float | None
) -> SweepPoint:
    found = factor_within(scheme, timeout, width)
    point = SweepPoint(
        place, found.verdict, found.lower, found.upper, found.exact, "", scheme.distances
    )
    if found.verdict == "unbounded":
        bound = f"{found.shortfall}: " if scheme.model.analysis.ceiling else ""
        return replace(point, reason=f"{bound}{found.tight[0]}")
    return replace(point, reason=found.notes[-1]) if found.verdict == "undecided" else point


def _files(out: Location | None) -> tuple[Path, ...]:
    if out is None:
        return ()
    if Path(out).suffix[1:].lower() in ("csv", *FORMATS):
        raise InputError(f"out: expected a folder for the table and the plot, not the file {out}")
    names = [f"sweep.{kind}" for kind in ("csv", *FORMATS)]
    prepare_folder(Path(out), names)
    return tuple(Path(out, name) for name in names)


def _factor_text(point: SweepPoint) -> str:
    if point.upper is None:
        return point.verdict
    text = number_text(point.upper)
    if not point.exact or len(text) > 12:
        text = f"≤ {_decimal(point.upper, ROUND_CEILING)}"
    elif "/" in text:
        text = f"{decimal_text(point.upper, 6)} = {text}"
    return text if point.verdict == "bounded" else f"undecided, {text}"


def _csv_row(point: SweepPoint, replaced: Iterable[str]) -> list[str]:
    values = point.parameters.values()
    return [
        *(_decimal(value, ROUND_HALF_EVEN) for value in values),
        point.verdict,
        _decimal(point.lower, ROUND_FLOOR),
        _decimal(point.upper, ROUND_CEILING),
        str(point.exact).lower(),
        point.reason,
        *("" if value is None else str(value) for value in (*values, point.lower, point.upper)),
        *(f"{point.stand_ins[key]:.1e}" if key in point.stand_ins else "" for key in replaced),
    ]


def _decimal(value: Fraction | None, rounding: str) -> str:
    if value is None:
        return ""
    return f"{Context(prec=14, rounding=rounding).divide(value.numerator, value.denominator):g}"
