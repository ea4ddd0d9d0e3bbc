"""`figures`: the paper's figures or a scheme's own, and each drawing on the caller's axes."""

from __future__ import annotations

import os
from base64 import b64encode
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from figures.drawing import domain, forbidden, functions, partition, ratios
from figures.geometry.corridor import Corridor
from figures.geometry.domain import domain_of_g
from figures.geometry.ratios import ratio_map
from figures.paper import PAPER_NAMES, paper_plates
from figures.plate import Plate
from figures.scheme import scheme_plate_names, scheme_plates
from pivotproof.api.arguments import (
    LARGEST,
    chance_key,
    drawn_factor,
    require_applicable,
    seconds,
    sign_pattern,
)
from pivotproof.api.factor import factor_within
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.api.plate_files import prepare_plates, write_plates
from pivotproof.files import Location
from regions.as_json import json_fields
from regions.claim.scheme import Scheme
from regions.claim.tight_regions import tight_regions
from regions.clock import time_limit
from regions.errors import InputError
from regions.reading.catalogue import load_model
from verify.factor import Factor, best_factor

if TYPE_CHECKING:  # Only `figures` may be the first to import Matplotlib.
    from matplotlib.axes import Axes
    from matplotlib.image import AxesImage

Schemes = SchemeLike | Sequence[SchemeLike]

CAPTIONS = "captions.md"


@dataclass(frozen=True)
class Figures:
    """The plates, in order and by name. `alpha` is None for the paper's, or if none is finite."""

    plates: tuple[Plate, ...]
    alpha: Fraction | None = None
    files: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()
    stand_ins: Mapping[str, float] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Plate]:
        return iter(self.plates)

    def __len__(self) -> int:
        return len(self.plates)

    def __getitem__(self, key: str | int) -> Plate:
        return self.plates[key] if isinstance(key, int) else {p.name: p for p in self}[key]

    def to_json(self) -> dict[str, Any]:
        plates = [json_fields(plate, "name", "title", "caption") for plate in self]
        rest = json_fields(self, "alpha", "notes", "stand_ins")
        return {**json_fields(self, "files"), "figures": plates, **rest}

    def _repr_html_(self) -> str:
        return "".join(
            f'<figure><img alt="{escape(p.title)}" width="{130 * p.figure.get_figwidth():.0f}" '
            f'src="data:image/png;base64,{b64encode(p.render("png")).decode()}">'
            f"<figcaption><b>{escape(p.title)}.</b> {escape(p.caption)}</figcaption></figure>"
            for p in self
        )


def figures(
    scheme: SchemeLike | None = None,
    alpha: Number | None = None,
    *,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    compare: Schemes = (),
    out: Location | None = None,
    timeout: float | None = None,
) -> Figures:
    """Draw the paper's four figures or, given a scheme, its own. Only `out` makes it write files.

    `alpha` is by default the scheme's claim, or else its best factor, which is sought for at most
    `timeout` seconds. The functions of the schemes in `compare` are drawn alongside.

    >>> result = figures("acn-lp")
    >>> [plate.name for plate in result], result.alpha, result.files
    (['functions', 'regions', 'ratios', 'forbidden'], Fraction(5, 2), ())
    """
    timeout = seconds(timeout)
    if scheme is None:
        given = {"alpha": alpha is not None, "parameters": parameters, "compare": compare}
        for name in filter(given.get, given):
            raise InputError(
                f"{name}: the paper's figures are fixed; name a scheme too, "
                "such as fan-lee-lee-chromatic"
            )
        prepare_plates(out, PAPER_NAMES, CAPTIONS)
        plates = paper_plates()
        return Figures(tuple(plates), None, write_plates(out, plates, CAPTIONS))
    with time_limit(timeout) as deadline:
        scheme, others = (
            load(scheme, parameters=parameters, approximate=approximate),
            _schemes(compare, approximate),
        )
    _require_comparable(scheme, others)
    chosen = drawn_factor(scheme, alpha)
    prepare_plates(out, scheme_plate_names(scheme), CAPTIONS)
    factor = factor_within(scheme, deadline.left)
    notes = factor.notes
    if chosen is None:
        chosen = _drawable(factor)
        notes += (
            "No factor is claimed, so the best one that was proved is used."
            if chosen is not None
            else "No factor is claimed, and none was found: give one to see where it fails.",
        )
    plates = scheme_plates(scheme, chosen, factor, others)
    files = write_plates(out, plates, CAPTIONS)
    return Figures(tuple(plates), chosen, files, notes, scheme.distances)


def draw_functions(ax: Axes, scheme: SchemeLike, *, compare: Schemes = ()) -> None:
    """Draw the rounding functions, and those of the schemes in `compare` that differ from them."""
    ax, scheme, others = _axes(ax), load(scheme), _schemes(compare)
    _require_comparable(scheme, others)
    functions.draw_functions(ax, scheme, others)


def draw_regions(ax: Axes, scheme: SchemeLike) -> None:
    """Draw the regions of flat triangles, named as by `regions`."""
    ax, scheme = _axes(ax), load(scheme)
    require_applicable(scheme.model, "regions", "draw_regions")
    partition.draw_partition(ax, tight_regions(scheme))


def draw_ratios(
    ax: Axes, scheme: SchemeLike, signs: Sequence[str], alpha: Number | None = None
) -> AxesImage:
    """Map ALG/LP for edges with these signs and the lengths x, y and x + y.

    In the cluster LP, the third length and t are the worst at each x and y.
    Returns the image, for a colour bar.
    """
    ax, scheme = _axes(ax), load(scheme)
    pattern = sign_pattern(signs, scheme.model)
    claimed, factor = drawn_factor(scheme, alpha), best_factor(scheme)
    chosen = claimed or _drawable(factor)
    return ratios.draw_ratio_map(ax, ratio_map(scheme, pattern, chosen, factor.tight), chosen)


def draw_forbidden(
    ax: Axes,
    scheme: SchemeLike,
    alpha: Number | None = None,
    *,
    function: str | None = None,
    compare: Schemes = (),
) -> None:
    """Shade where a function may not go, and draw it with that of each scheme in `compare`.

    `function` is a key such as "plus". By default it is f°, or else the scheme's first.
    """
    ax, scheme, others = _axes(ax), load(scheme), _schemes(compare)
    _require_comparable(scheme, others)
    key = None if function is None else chance_key(function, scheme)
    chosen = drawn_factor(scheme, alpha) or _drawable(best_factor(scheme))
    if chosen is None:
        raise InputError("alpha: these functions have no finite factor, so give one")
    forbidden.draw_corridor(ax, Corridor(scheme, chosen, key), others)


def draw_domain(ax: Axes) -> None:
    """Draw the domain of Theorem 3's function g beside the curve ∂g/∂x = 0."""
    domain.draw_domain(_axes(ax), domain_of_g(load_model("chromatic")))


def _axes(ax: object) -> Axes:
    from matplotlib.axes import Axes

    if not isinstance(ax, Axes):
        raise InputError(f"ax: expected Matplotlib axes as the first argument, not {ax!r:.60}")
    return ax


def _schemes(compare: Schemes, approximate: bool | Number = False) -> list[Scheme]:
    if isinstance(compare, Scheme | str | os.PathLike | Mapping):
        compare = [compare]
    return [load(scheme, approximate=approximate) for scheme in compare]


def _require_comparable(scheme: Scheme, others: Sequence[Scheme]) -> None:
    for other in others:
        own, theirs = scheme.model.analysis, other.model.analysis
        if own.event != theirs.event:
            raise InputError(
                f"compare: {other.origin or other.name}: {own.title}'s functions give the chance "
                f"of {own.event}, and {theirs.title}'s that of {theirs.event}; "
                "compare schemes of one kind"
            )


def _drawable(factor: Factor) -> Fraction | None:
    return factor.upper if factor.upper and factor.upper <= LARGEST else None
