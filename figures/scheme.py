"""The figures of any scheme: its functions, features or regions, ratios and forbidden region."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import chain
from math import ceil

from figures.drawing.forbidden import draw_corridor
from figures.drawing.functions import draw_functions, drawn_functions
from figures.drawing.lettering import alpha_math, function_label
from figures.drawing.partition import MOST_LABELS, draw_partition
from figures.drawing.ratios import draw_ratio_map, label_scale, mark_key
from figures.geometry.corridor import Corridor, Neck
from figures.geometry.graph import graph_of
from figures.geometry.ratios import on_map, ratio_map, tight_patterns
from figures.geometry.section import cross_sections
from figures.plate import COLUMN, PAGE, Plate, sheet
from regions.claim.scheme import Scheme
from regions.claim.signs import function_name, is_feature
from regions.claim.tight_regions import tight_regions
from regions.display import number_text
from verify.factor import Factor


def scheme_plates(
    scheme: Scheme, alpha: Fraction | None, factor: Factor, others: Sequence[Scheme] = ()
) -> list[Plate]:
    """`alpha` is None if there is no finite factor. `factor` is the scheme's best."""
    if alpha is not None and alpha <= 0:  # `certify` refutes such a claim, but no scale ends there.
        alpha = None
    drawings: dict[str, Callable[[], Plate | None]] = {
        "functions": lambda: functions_plate(scheme, others),
        "regions": lambda: regions_plate(scheme),
        "features": lambda: features_plate(scheme, others),
        "ratios": lambda: ratios_plate(scheme, alpha, factor),
        "forbidden": lambda: (
            None if alpha is None else forbidden_plate(Corridor(scheme, alpha), others)
        ),
    }
    plates = (drawings[name]() for name in scheme_plate_names(scheme))
    return [plate.about_stand_ins(scheme.distances) for plate in plates if plate]


def scheme_plate_names(scheme: Scheme) -> list[str]:
    """What `scheme_plates` draws, given a factor."""
    applies = {
        "functions": True,
        "regions": "regions" in scheme.model.analysis.commands,
        "features": any(map(is_feature, scheme.functions)),
        "ratios": True,
        "forbidden": True,
    }
    return [name for name in applies if applies[name]]


def functions_plate(scheme: Scheme, others: Sequence[Scheme] = ()) -> Plate:
    caption = scheme.model.analysis.chance_caption
    return _graphs("functions", "The rounding functions", caption, scheme, others)


def features_plate(scheme: Scheme, others: Sequence[Scheme] = ()) -> Plate:
    caption = (
        r"The entries of $\varphi$ (variance) and $\psi$ (frequency). They serve only the proof: "
        "the algorithm does not depend on them."
    )
    return _graphs("features", "The features", caption, scheme, others)


def _graphs(name: str, title: str, caption: str, scheme: Scheme, others: Sequence[Scheme]) -> Plate:
    features = name == "features"
    own, *rest = (drawn_functions(owner, features).values() for owner in (scheme, *others))
    with sheet(COLUMN, 3.1 + 0.16 * (sum(map(len, rest)) + len(own) // 2)) as figure:
        draw_functions(figure.add_subplot(), scheme, others, features=features)
    if any(graph_of(f).closed for f in chain(own, *rest)):
        caption += " At a jump, the closed dot is the value and an open dot is a one-sided limit."
    return Plate(name, title, caption, figure)


def regions_plate(scheme: Scheme) -> Plate:
    partition = tight_regions(scheme)
    count = len(partition.regions)
    with sheet(*((PAGE, 7.5) if 16 < count <= MOST_LABELS else (COLUMN, 3.6))) as figure:
        labels = draw_partition(figure.add_subplot(), partition)
    caption = (
        r"The flat triangles, with lengths $x \le y$ and $z = x + y$, cut wherever a length "
        "crosses a breakpoint. Within a region, each rounding function is one polynomial on "
        "each edge."
    )
    if bare := count - sum(label.fits for label in labels):
        caption += f" Regions too small for a label ({bare} of {count}) are left bare."
    return Plate("regions", "The regions of flat triangles", caption, figure)


def ratios_plate(scheme: Scheme, alpha: Fraction | None, factor: Factor) -> Plate:
    patterns = tight_patterns(scheme.model)
    charts = [ratio_map(scheme, signs, alpha, factor.tight) for signs in patterns]
    projected = scheme.model.together is not None
    columns = 2 if projected else 3 if len(charts) <= 9 else 6
    rows, width = max(ceil(len(charts) / columns), 1), PAGE if columns == 6 else 5.0
    with sheet(
        width, rows * (width - 0.5) / columns + 1.05 + 0.3 * bool(len(charts) % columns)
    ) as figure:
        axes = [figure.add_subplot(rows, columns, k + 1) for k in range(len(charts))]
        images = [draw_ratio_map(ax, c, alpha) for ax, c in zip(axes, charts, strict=True)]
        for k, ax in enumerate(axes):
            if k % columns:
                ax.set_ylabel("")
                ax.tick_params(labelleft=False)
            if k + columns < len(axes):
                ax.set_xlabel("")
                ax.tick_params(labelbottom=False)
        if images:
            bar = figure.colorbar(
                images[0], ax=axes, location="bottom", extend="max", shrink=0.6, aspect=40, pad=0.02
            )
            label_scale(bar, alpha)
        if key := mark_key((mark for chart in charts for mark in chart.marks), alpha):
            figure.legend(handles=key, loc="outside upper center", ncols=4, frameon=False)
    if projected:
        caption = (
            r"The greatest $\mathrm{ALG}/\mathrm{LP}$ over the third length and $t$, when the "
            "first two edges have lengths $x$ and $y$; the palest shade is 1 or less. Stippling "
            "means that the model has no such triangle. The colours are sampled; each mark is "
            "computed exactly, and may be a limit at a jump. " + _factor_sentence(factor)
        )
        if factor.tight and all(len(place.signs) == 1 for place in factor.tight):
            caption += " The worst case is a pair, so it is on no map."
        return Plate("ratios", "ALG/LP on the worst triangles", caption, figure)
    caption = (
        r"$\mathrm{ALG}/\mathrm{LP}$ on the triangles with lengths $(x, y, x + y)$, for each "
        "pattern of signs in that order"
        + (", under the worst of the model's weights" if len(scheme.model.rays) > 1 else "")
        + ". Stippling means that both are 0, or that the model has no such triangle. The "
        "colours are sampled; each mark is computed exactly, and may be a limit at a jump. "
        + _factor_sentence(factor)
    )
    if factor.tight and not any(on_map(place) for place in factor.tight):
        caption += " The worst case is a pair or a triangle that is not tight, so it is on no map."
    return Plate("ratios", "ALG/LP on the flat triangles", caption, figure)


def forbidden_plate(corridor: Corridor, others: Sequence[Scheme] = ()) -> Plate:
    with sheet(COLUMN, 3.8) as figure:
        inset = draw_corridor(ax := figure.add_subplot(), corridor, others)
        if legend := ax.get_legend():
            figure.set_figheight(round(3.68 + legend.get_window_extent().height / figure.dpi, 2))
    f, sign = function_label(corridor.key), corridor.sign
    caption = (
        rf"The other functions are fixed, and ${alpha_math(corridor.alpha)}$. A point $(x, p)$ is "
        f"shaded if the value $p$ of {f} at $x$ gives "
        r"$\mathrm{ALG} > \alpha \cdot \mathrm{LP}$ "
        f"on some triangle or pair whose {sign} edges all have length $x$; the shade tells its "
        "sign pattern. "
    )
    if not all(cause.alone for cause in corridor.causes):
        caption += (
            f"It is pale if the triangle also has a {sign} edge of another length, at which {f} "
            "keeps its present value. "
        )
    if neck := corridor.neck():
        caption += _neck_sentence(corridor, neck, " (inset)" if inset else "")
    caption += (
        "The shading is sampled in floating point, and a blank point is not proved to pass. "
        "Avoiding the shading is necessary while the rest stays put; only a certificate proves "
        "that it is enough."
    )
    title = f"The forbidden region for {function_name(corridor.key)}"
    return Plate("forbidden", title, caption, figure)


def _neck_sentence(corridor: Corridor, neck: Neck, inset: str) -> str:
    (section,) = cross_sections(corridor, [neck.x], alone=neck.alone)
    start = f"At $x = {number_text(neck.x)}${inset} exact arithmetic leaves"
    left = section.left_text.replace("∪", r"\cup").replace("{", r"\{").replace("}", r"\}")
    ending = ", whatever the function's other values" if neck.alone else ""
    if section.left:
        return f"{start} only ${left}${ending}. "
    return f"{start} no value{ending}: the corridor is closed. "


def _factor_sentence(factor: Factor) -> str:
    if factor.verdict == "unbounded":
        return f"{factor.scheme.subject.capitalize()} have {factor.shortfall}."
    if factor.verdict == "undecided" or factor.upper is None:
        return "The best factor was not settled, so tight places are not marked."
    bound = alpha_math(factor.upper)
    return (
        f"The best factor is ${bound}$."
        if factor.exact
        else f"The least factor proved is ${bound}$."
    )
