"""The figures as users meet them: files, Python objects and their own axes."""

import json
import pickle
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import matplotlib as mpl
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import pivotproof
from figures.drawing.lettering import InscribedLabel
from figures.scheme import functions_plate, regions_plate
from pivotproof.cli.main import main


@pytest.fixture(scope="module")
def paper():
    return pivotproof.figures()


def collisions(figure):
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw(renderer)
    texts = []
    for ax in figure.axes:
        texts += [t for t in ax.texts if getattr(t, "fits", True)]
        texts += ax.get_legend().get_texts() if ax.get_legend() else []
        for axis in (ax.xaxis, ax.yaxis):
            low, high = axis.get_view_interval()
            texts += [t.label1 for t in axis.get_major_ticks() if low <= t.get_loc() <= high]
            texts.append(axis.label)
    boxes = [(t.get_text(), t.get_window_extent(renderer)) for t in texts if t.get_text()]
    return [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]


def test_the_paper_has_four_figures_with_no_labels_touching(paper):
    assert [plate.name for plate in paper] == [f"figure-{k}" for k in (1, 2, 3, 4)]
    assert [pair for plate in paper for pair in collisions(plate.figure)] == []
    assert r"$[0.85, 0.852049)$" in paper["figure-1"].caption


def test_touching_labels_would_be_noticed():
    figure = Figure()
    ax = figure.add_subplot()
    ax.text(0.5, 0.5, "one")
    ax.text(0.51, 0.5, "two")
    assert collisions(figure) == [("one", "two")]


@pytest.mark.parametrize(
    ("name", "numerals", "ticks", "last"),
    [
        ("figure-2", "I II III IV V VI", "0 1/6 1/3 1/2", (1 / 3, 2 / 3)),
        ("figure-4", "I II III IV V VI VII", "0 1/5 3/10 2/5 1/2", (0.4, 0.6)),
    ],
)
def test_regions_are_all_labelled_with_exact_ticks(paper, name, numerals, ticks, last):
    (ax,) = paper[name].figure.axes
    labels = [text for text in ax.texts if isinstance(text, InscribedLabel) and text.fits]
    assert [label.get_text() for label in labels] == numerals.split()
    assert [label.get_text() for label in ax.get_xticklabels()] == ticks.split()
    low, high = last
    assert labels[-1].polygon.vertices.tolist() == [[low, low], [0.5, 0.5], [low, high]]


@pytest.mark.parametrize("pieces", [12, 40])
def test_labels_of_a_polyline_do_not_touch(tmp_path, pieces):
    points = [[f"{k}/{pieces}", f"{k * k}/{pieces**2}"] for k in range(pieces + 1)]
    path = tmp_path / "polyline.toml"
    path.write_text(f'model = "classical"\n[functions]\nminus = "x"\nplus.points = {points}\n')
    scheme = pivotproof.load(path)
    assert collisions(functions_plate(scheme).figure) == []
    assert collisions(regions_plate(scheme).figure) == []


def in_another_process(statement, folder):
    """Under other settings, and without pyplot."""
    script = (
        "import pathlib, sys, matplotlib, pivotproof; matplotlib.rcParams['font.size'] = 30\n"
        f"out = pathlib.Path(sys.argv[1])\n{statement}\n"
        "assert 'matplotlib.pyplot' not in sys.modules"
    )
    command = [sys.executable, "-c", script, folder]
    subprocess.run(command, cwd=Path(__file__).parents[2], check=True)


@pytest.mark.slow
def test_another_process_writes_the_same_bytes_in_every_format(paper, tmp_path):
    in_another_process("pivotproof.figures(out=out)", tmp_path)
    for plate in paper:
        for format in ("pdf", "svg", "png"):
            assert (tmp_path / f"{plate.name}.{format}").read_bytes() == plate.render(format)


def test_another_process_writes_the_same_bytes_without_pyplot(paper, tmp_path):
    formats = ("pdf", "png", "svg", "svg")
    in_another_process(
        f"for plate, format in zip(pivotproof.figures(), {formats}):"
        " (out / plate.name).write_bytes(plate.render(format))",
        tmp_path,
    )
    for plate, format in zip(paper, formats, strict=True):
        assert (tmp_path / plate.name).read_bytes() == plate.render(format)
    pdf = (tmp_path / "figure-1").read_bytes()
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf


def test_a_users_model_with_no_finite_factor_and_an_awkward_name(custom, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with mpl.rc_context({"text.usetex": True, "font.size": 20}):
        result = pivotproof.figures(custom)
        compared = functions_plate(pivotproof.load("acn-lp"), [custom])
        svg = compared.render("svg")
        assert (mpl.rcParams["text.usetex"], mpl.rcParams["font.size"]) == (True, 20)
    assert (result.alpha, len(result), list(tmp_path.iterdir())) == (None, 3, [])
    assert "no finite factor" in result["ratios"].caption
    assert not [node for node in ElementTree.fromstring(svg).iter() if "script" in node.tag]
    label = compared.figure.axes[0].get_legend().get_texts()[-1].get_text()
    assert label.replace(r"\$", "$").endswith(custom.name)


def test_the_forbidden_region_pickles_and_draws_the_same(paper):
    plate = paper["figure-1"]
    assert pickle.loads(pickle.dumps(plate)).render("png") == plate.render("png")


def test_a_notebook_shows_the_figures(paper):
    assert paper._repr_html_().count("<img") == 4
    assert paper[1]._repr_png_() == paper[1].figure._repr_png_()
    assert paper[1]._repr_png_().startswith(b"\x89PNG")


def test_each_drawing_goes_on_the_callers_axes(chromatic):
    figure = Figure(figsize=(12, 8))
    a, b, c, d, e, _ = figure.subplots(2, 3).flat
    pivotproof.draw_functions(a, chromatic, compare="xiu")
    pivotproof.draw_regions(b, "charikar-gao")
    image = pivotproof.draw_ratios(c, "acn-lp", ("plus", "plus", "minus"))
    pivotproof.draw_forbidden(d, chromatic, 2.14, compare=["xiu", "cmsy"])
    pivotproof.draw_domain(e)
    figure.draw_without_rendering()
    assert [ax.has_data() for ax in figure.axes] == [True] * 5 + [False]
    assert image.norm.vmax == 2.5
    assert d.child_axes[0].get_title() == "corridor closed"
    assert sum(text.get_text().startswith("$f^") for text in d.get_legend().get_texts()) == 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda ax: pivotproof.figures(alpha=2), "name a scheme"),
        (lambda ax: pivotproof.figures("cmsy", 0), "alpha"),
        (lambda ax: pivotproof.draw_forbidden(ax, "cmsy", function="neutral"), "plus, minus"),
        (lambda ax: pivotproof.draw_forbidden(ax, "cao", compare="cmsy"), "of one kind"),
        (lambda ax: pivotproof.draw_ratios(ax, "cmsy", ["plus"]), "signs"),
        (lambda ax: pivotproof.draw_regions("cmsy", ax), "first argument"),
        (lambda ax: pivotproof.draw_regions(ax, "cao"), "does not apply"),
        (lambda ax: pivotproof.draw_functions(ax, "cao", compare="cmsy"), "of one kind"),
        (lambda ax: pivotproof.figures(out=__file__), "cannot make this folder"),
        (lambda ax: pivotproof.Plate("a", "b", "c", ax.figure).render("gif"), "format"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(pivotproof.InputError, match=message):
        call(Figure().add_subplot())


def test_the_command_falls_back_on_the_best_factor(tmp_path, capsys):
    path = tmp_path / "mine.toml"
    path.write_text('model = "classical"\n[functions]\nplus = "x"\nminus = "x"\n')
    assert main(["figures", str(path), "--out", str(tmp_path / "out"), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["alpha"] == "5/2"
    assert sorted(map(Path, answer["files"])) == sorted((tmp_path / "out").iterdir())
    assert len(answer["files"]) == 13
