"""The paper's four figures, rebuilt from its schemes."""

from __future__ import annotations

from dataclasses import replace

from figures.drawing.domain import draw_domain
from figures.geometry.corridor import Corridor
from figures.geometry.domain import domain_of_g
from figures.plate import COLUMN, Plate, sheet
from figures.scheme import forbidden_plate, functions_plate, regions_plate
from regions.analyses.protocol import Model
from regions.claim.tight_regions import tight_regions
from regions.reading.catalogue import load_scheme

PAPER_NAMES = ("figure-1", "figure-2", "figure-3", "figure-4")


def paper_plates() -> list[Plate]:
    chromatic = load_scheme("fan-lee-lee-chromatic")
    assert chromatic.alpha is not None
    forbidden = forbidden_plate(Corridor(chromatic, chromatic.alpha, alone=True))
    top_left = r" The top left is forbidden by $(\circ, +, +)$ at lengths $(2t, t, t)$."
    plates = [
        replace(forbidden, caption=forbidden.caption + top_left),
        _regions("charikar-gao", "the 6-approximation"),
        _domain(chromatic.model),
        _regions("fan-lee-lee-pseudometric", "the 10/3-approximation"),
    ]
    return [replace(plate, name=name) for plate, name in zip(plates, PAPER_NAMES, strict=True)]


def improvement_plates() -> list[Plate]:
    """The best chromatic functions found, beside the paper's and in their own corridor."""
    best = replace(load_scheme("best-chromatic"), name="best-chromatic")
    paper = replace(load_scheme("fan-lee-lee-chromatic"), name="the paper's")
    assert best.alpha is not None
    return [
        replace(
            functions_plate(best, [paper]),
            name="best-functions",
            title="The best chromatic functions found, and the paper's",
        ),
        replace(
            forbidden_plate(Corridor(best, best.alpha, alone=True)),
            name="best-corridor",
            title="The best f° found, in its corridor",
        ),
    ]


def _regions(name: str, result: str) -> Plate:
    scheme = load_scheme(name)
    first, *_, last = tight_regions(scheme).regions
    return replace(regions_plate(scheme), title=f"Regions {first.name}–{last.name} of {result}")


def _domain(model: Model) -> Plate:
    with sheet(COLUMN, 3.2) as figure:
        draw_domain(figure.add_subplot(), domain_of_g(model))
    caption = (
        r"In Theorem 3, $g(x, y)$ bounds $f^\circ(1/2)$ from above when $f^+(1/4) = x$ and "
        r"$\alpha = y$. Its domain is $2 \le y < 4$, $0 \le x \le 1 - \sqrt{1 - y/4}$. The curve "
        r"$\partial g / \partial x = 0$ stays outside it, though narrowly (inset), so "
        "for each $y$ the greatest "
        "value of $g$ is on the parabola $y = 4x(2 - x)$."
    )
    return Plate("domain", "The domain of g, and the curve ∂g/∂x = 0", caption, figure)
