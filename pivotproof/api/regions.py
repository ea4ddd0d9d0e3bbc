"""`regions`: e.cost and e.lp on each region of the flat triangles."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from html import escape as escape_html

from pivotproof.api.arguments import factor_or_none, require_applicable
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.report.latex import escape
from pivotproof.report.region_tables import RegionTable, html_lines, latex_lines, text_lines
from regions.claim.scheme import Scheme
from regions.claim.signs import tuple_text
from regions.claim.tight_regions import Region, common_intervals, tight_regions
from regions.display import Summary, number_text
from regions.errors import InputError
from regions.reading.migration import migration_notes
from regions.symbolic.tight_rows import by_sign, row_patterns, tight_rows, vertex_gaps

MOST_ROWS = 200_000


@dataclass(frozen=True, repr=False)
class Regions(Summary):
    """`regions` are two-dimensional; `degenerate` are the cells that are segments or points.

    With `by_sign`, the rows are one for each sign, and serve for every sign pattern.
    With an `alpha`, each row has its `gap`, and each region its `gaps` at the vertices.
    """

    scheme: Scheme
    regions: tuple[RegionTable, ...]
    degenerate: tuple[RegionTable, ...]
    by_sign: bool
    alpha: Fraction | None = None

    def __getitem__(self, name: str) -> RegionTable:
        return {table.name: table for table in self._tables}[name]

    def to_json(self) -> dict[str, object]:
        alpha = {} if self.alpha is None else {"alpha": str(self.alpha)}
        return {
            "regions": [table.to_json() for table in self.regions],
            "degenerate": [table.to_json() for table in self.degenerate],
            "by_sign": self.by_sign,
            "stand_ins": self.scheme.distances,
            **alpha,
        }

    def to_latex(self) -> str:
        """Tables to paste into a document that loads booktabs."""
        comment = rf"% {escape(self.scheme.name)}. Needs \usepackage{{booktabs}}."
        caveats = [escape(caveat) + r"\par" for caveat in self._caveats + self._legend]
        return "\n".join([comment, *caveats, *latex_lines(self._tables, self.by_sign)])

    def lines(self) -> list[str]:
        head = [self.scheme.title, *self._caveats]
        head.append("Flat triangles: the edges uv, vw, wu have the lengths x ≤ y and z = x + y.")
        if self.by_sign:
            head.append(
                "All signs round alike, so an edge's formulas depend on its own sign alone."
            )
        return [*head, *self._legend, *text_lines(self._tables, self.by_sign)]

    def __repr__(self) -> str:
        counts = f"{len(self.regions)} two-dimensional, {len(self.degenerate)} degenerate"
        return f"<Regions of {self.scheme.name!r}: {counts}>"

    def _repr_html_(self) -> str:
        caveats = [f"<p>{escape_html(caveat)}</p>" for caveat in self._caveats + self._legend]
        return "\n".join([*caveats, *html_lines(self._tables, self.by_sign)])

    @property
    def _caveats(self) -> list[str]:
        if not self.scheme.stand_ins:
            return [f"Note: {note}" for note in migration_notes(self.scheme.notes)]
        notes = (f"Note: {note}" for note in self.scheme.notes)
        return ["These are the tables of stand-ins, and not of the formulas as written.", *notes]

    @property
    def _legend(self) -> list[str]:
        if self.alpha is None:
            return []
        weights = ", ".join(map(tuple_text, self.scheme.model.rays))
        total = f"their least sum with the weights {weights}"
        if weights == "(1, 1, 1)":
            total = "their sum"
        return [
            f"α = {number_text(self.alpha)}. At a vertex, the columns uv, vw and wu have "
            "α·e.lp − e.cost, as a limit from inside the region.",
            f"α·LP − ALG is {total}.",
            "It may be less away from the vertices, so these tables prove no factor.",
        ]

    @property
    def _tables(self) -> tuple[RegionTable, ...]:
        return self.regions + self.degenerate


def regions(
    scheme: SchemeLike,
    *,
    alpha: Number | None = None,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
) -> Regions:
    """Cut the flat triangles (z = x + y, x ≤ y) at the breakpoints, and give their formulas.

    With `alpha`, also give α·e.lp − e.cost, and α·LP − ALG at each region's vertices.

    >>> plus, minus = regions("charikar-gao")["IV"].rows
    >>> plus.cost, plus.lp
    ((1 - y, 1, y), (x*(1 - y), y, z))
    >>> min(gap.total for gap in regions("charikar-gao", alpha=5)["IV"].gaps)
    Fraction(-1, 9)
    """
    scheme = load(scheme, parameters=parameters, approximate=approximate)
    require_applicable(scheme.model, "regions")
    factor = factor_or_none(alpha, scheme)
    # n evenly spread intervals cut the domain into about n²/2 regions.
    count, patterns = len(common_intervals(scheme.functions.values())), len(row_patterns(scheme))
    if (size := count**2 // 2 * patterns) > MOST_ROWS:
        raise InputError(
            f"{scheme.label}: the functions cut [0, 1] into {count} intervals, so "
            f"the tables would have about {size:,} rows, past the limit of {MOST_ROWS:,}; "
            "use fewer pieces, or the same breakpoints for all signs"
        )

    def table(cell: Region) -> RegionTable:
        rows = tuple(tight_rows(scheme, cell, factor))
        gaps = None if factor is None else tuple(vertex_gaps(scheme, cell, factor))
        return RegionTable(cell.name, cell.intervals, cell.vertices, rows, gaps)

    partition = tight_regions(scheme)
    whole = tuple(map(table, partition.regions))
    degenerate = tuple(map(table, partition.degenerate))
    return Regions(scheme, whole, degenerate, by_sign(scheme), factor)
