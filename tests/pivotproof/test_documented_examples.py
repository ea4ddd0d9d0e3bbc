"""The manual's examples print what they show, its links resolve, and it names the interface."""

import doctest
import functools
import html
import inspect
import re
import shlex
from importlib import import_module
from io import BytesIO
from pathlib import Path

import pytest
from markdown_it import MarkdownIt
from matplotlib.figure import Figure
from PIL import Image, ImageChops, ImageOps

import pivotproof
from figures import paper
from verify.ledger import Claim, HasFactor, Holds, number
from verify.paper.notation import Paper

PAGES = [
    "README.md",
    "docs/commands.md",
    "docs/python.md",
    "docs/symbolic.md",
    "docs/tutorial.md",
    "docs/questions.md",
    "docs/search.md",
    "docs/clustering.md",
    "docs/cluster-lp.md",
    "docs/prove.md",
    "docs/stand-ins.md",
]
HOMES = {getattr(pivotproof, name).__module__ for name in pivotproof.__all__}
MODULES = ["pivotproof", *sorted(home for home in HOMES if home.startswith("pivotproof.api."))]


@pytest.fixture(autouse=True)
def _short_ledger(monkeypatch):
    """The examples of `verify` need not check the whole paper again."""
    theorem = Claim("theorem-4", "Theorem 4", "2.15", HasFactor(Paper().chromatic, number("2.15")))
    steps = [Claim(f"step-{k}", "§0", "1 > 0", Holds(1, ">", 0)) for k in (1, 2)]
    monkeypatch.setattr("pivotproof.api.verify.SECTIONS", ["only"])
    monkeypatch.setattr("pivotproof.api.verify.ledger", lambda **_: [steps[0], theorem, steps[1]])
    monkeypatch.setattr(paper, "paper_plates", list)
    monkeypatch.setattr(paper, "improvement_plates", list)
    monkeypatch.setattr("pivotproof.cli.verify.ENOUGH", 1)  # A worker would see no patch.


@pytest.mark.parametrize("page", PAGES)
def test_examples_on_the_page(run, checkout, monkeypatch, page):
    # Laying figures out and saving them is slow, prints nothing, and has its own tests.
    monkeypatch.setattr(Figure, "draw_without_rendering", lambda figure: None)
    monkeypatch.setattr(pivotproof.Plate, "render", lambda plate, format: b"")
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", (checkout / page).read_text("utf-8"), re.M | re.S)
    assert blocks
    names = {}
    for language, text in blocks:
        if language == "toml":  # Its first line is a comment that names the file.
            Path(text.split()[1]).write_text(text, encoding="utf-8")
        elif language == "csv":
            Path("edges.csv").write_text(text, encoding="utf-8")
        elif language == "python":  # A test for a user's own repository.
            exec(text, names)
            names["test_factor"]()
        elif language == "console":
            for example in text.split("$ pivotproof ")[1:]:
                command, shown = example.split("\n", 1)
                printed = run(*shlex.split(command)).out
                assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), (
                    printed
                )
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page, page, 0)
            assert not doctest.DocTestRunner(verbose=False).run(test, clear_globs=False).failed
            names = test.globs


@pytest.mark.parametrize("module", MODULES)
def test_examples_in_docstrings(module):
    result = doctest.testmod(import_module(module), verbose=False)
    assert result.attempted
    assert not result.failed


def anchors(page):
    """Those that GitHub gives to the headings, and those that are written out."""
    text = page.read_text("utf-8")
    headings = re.findall(r"<h\d>(.*?)</h\d>", MarkdownIt().render(text))
    titles = (html.unescape(re.sub("<[^>]*>", "", heading)) for heading in headings)
    made = {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}
    return made | set(re.findall(r'<a name="([^"]+)"', text))


def broken_links(page):
    rendered = MarkdownIt().enable("table").render(page.read_text("utf-8"))
    known, broken = functools.cache(anchors), []
    for link in re.findall(r' (?:href|src)="(?!https?:)([^"]+)"', rendered):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in known(target)):
            broken.append(link)
    return broken


def test_links_anchors_and_images_resolve(checkout):
    pages = [checkout / "README.md", *checkout.glob("docs/*.md"), *checkout.glob("reports/*.md")]
    assert [(page.name, link) for page in pages for link in broken_links(page)] == []


def test_a_broken_link_is_noticed():
    page = Path("page.md")
    page.write_text(
        '# `new --from` A\n[1](#new---from-a) [2](page.md#b) [3](no.md) <img src="no.png">', "utf-8"
    )
    assert broken_links(page) == ["page.md#b", "no.md", "no.png"]


@pytest.mark.parametrize("name", [*pivotproof.__all__, "list"])
def test_the_python_page_has_each_exported_name(checkout, name):
    page, exported = (checkout / "docs/python.md").read_text("utf-8"), getattr(pivotproof, name)
    if inspect.isfunction(exported):
        (listed,) = re.findall(rf"^\| `{name}\((.*?)\)`", page, re.M)
        assert re.findall(r"\w+", listed) == list(inspect.signature(exported).parameters)
    elif issubclass(exported, Exception):
        assert f"`{name}`" in page
    else:
        (listed,) = re.findall(rf"^\| `{name}` \|(.*?)\|", page, re.M)
        present = {*dir(exported), *getattr(exported, "__dataclass_fields__", ())}
        assert set(re.findall(r"`(\w+)", listed)) <= present


def look_alike(first, second):
    """As thumbnails, since Matplotlib's versions differ in the fine detail."""
    small = [
        image.convert("RGB").resize((24, 20), Image.Resampling.BOX) for image in (first, second)
    ]
    return max(high for _, high in ImageChops.difference(*small).getextrema()) < 40


@pytest.mark.slow
def test_the_picture_of_the_maps_is_current(checkout):
    """If not, copy plots/ratios.png from the command that docs/figures.md gives."""
    drawn = pivotproof.figures("fan-lee-lee-pseudometric")["ratios"].render("png")
    with Image.open(BytesIO(drawn)) as fresh, Image.open(checkout / "docs/ratios.png") as kept:
        assert look_alike(fresh, kept)
        assert not look_alike(fresh, ImageOps.mirror(kept))
