"""Whether the point of a picture can be seen: by where things lie, and by their colours."""

import pickle
from fractions import Fraction as F

import numpy as np
import pytest
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure

import pivotproof
from figures.drawing.ratios import draw_ratio_map
from figures.geometry.ratios import Mark, RatioMap
from figures.sweep import sweep_plate


@pytest.mark.parametrize("layout", [None, "constrained"])
def test_the_legend_is_whole_and_on_the_figure(chromatic, layout):
    figure = Figure((4, 4.5), layout=layout)
    pivotproof.draw_forbidden(ax := figure.add_subplot(), "xiu", 2, compare=chromatic)
    figure.draw_without_rendering()
    legend = ax.get_legend()
    assert all(figure.bbox.contains(*corner) for corner in legend.get_window_extent().corners())
    assert legend.get_texts()[-1].get_text().endswith(chromatic.name)


@pytest.mark.parametrize(
    "points",
    [[[0, 0], [0.5, 0.8], [1, 1]], [[0, 0.55], [0.5, 0.85], [0.8, 0.2], [1, 1]]],
    ids=["below the neck", "through the usual corner"],
)
def test_the_inset_shows_the_function_and_covers_none_of_it(chromatic, points):
    scheme = pivotproof.load(chromatic, functions={"neutral": {"points": points}})
    pivotproof.draw_forbidden(ax := Figure().add_subplot(), scheme)
    (inset,) = ax.child_axes
    assert inset.viewLim.contains(0.5, points[1][1])
    assert inset.viewLim.contains(0.5, 0.852)
    covered = inset.get_tightbbox().transformed(ax.transData.inverted())
    xs = np.linspace(0, 1, 200)
    graph = zip(xs, np.interp(xs, *np.transpose(points)), strict=True)
    assert not any(covered.contains(*point) for point in graph)


def test_near_tightness_and_violation_have_colours_of_their_own():
    ratios = np.array([[1.0, 2.0, 2.14, 2.149, 2.15, 2.1501]])
    chart = RatioMap(("plus",) * 3, ratios, (Mark(((F(1, 4), F(1, 4)),), F(3)),))
    image = draw_ratio_map(ax := Figure().add_subplot(), chart, F("2.15"))
    (colours,) = image.to_rgba(ratios)
    far, near, nearer, nearest, tight, above = colours
    for one, other in ((far, near), (near, nearer), (near, nearest), (tight, above)):
        assert np.linalg.norm(one - other) > 0.25
    assert ax.lines[0].get_markerfacecolor() == "none"
    assert pickle.loads(pickle.dumps(image.norm))(2.0) == image.norm(2.0)


def swept(factor, alpha):
    grid = {"a": tuple(map(F, range(4))), "b": tuple(map(F, range(3)))}
    points = [
        pivotproof.SweepPoint({"a": a, "b": b}, "bounded", upper=factor(a, b), alpha=alpha(a, b))
        for a in grid["a"]
        for b in grid["b"]
    ]
    plate = sweep_plate(grid, points)
    contours = [c for c in plate.figure.axes[0].collections if isinstance(c, ContourSet)]
    return plate.caption, [contour.get_paths()[0].vertices.T for contour in contours]


def test_the_contour_is_where_the_factor_crosses_a_formula():
    caption, ((a, b),) = swept(lambda a, b: 2 + a, lambda a, b: F(5, 2) + b)
    assert a - b == pytest.approx(0.5, abs=0.01)
    assert all(words in caption for words in ("interpolated", "Nothing is claimed between"))


def test_the_contour_runs_along_the_rim_of_a_tight_area():
    _, ((a, _),) = swept(lambda a, b: max(a + 1, F(3)), lambda a, b: F(3))
    assert a == pytest.approx(2, abs=0.01)


def test_without_a_crossing_the_caption_says_on_which_side_all_points_are():
    caption, contours = swept(lambda a, b: 2 + a, lambda a, b: F(1))
    assert (contours, r"it is above $\alpha$" in caption) == ([], True)
