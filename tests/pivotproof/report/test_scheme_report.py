"""`certify --report`."""

import html
import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

import pivotproof
from pivotproof.cli.main import main

NAME = r"<script>alert(1)</script> $x_1 $y$ \input{a} *b* [c](d) `e` | &amp; #"


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def scheme():
    Path("model.toml").write_text(
        f"name = '{NAME}'\n[edges.my_edge]\ncost = 'p + q - 2*p*q'\nlp = '(1 - p*q) * x'\n", "utf-8"
    )
    Path("mine.toml").write_text(
        f"name = '{NAME}'\nsource = '{NAME}'\nmodel = 'model.toml'\nalpha = 3\n"
        "[functions]\nmy_edge = 'x'\n",
        "utf-8",
    )
    return "mine.toml"


@pytest.mark.parametrize(
    ("options", "code", "expected"),
    [
        ([], 0, ["Proved: these functions give 2.15.", "*Tight at:* (°, °, −) at (1/2, 1/2, 1)"]),
        (["--alpha", "2.149"], 1, ["Refuted:", "Fails at", "Exactly 2.15."]),
        (["--timeout", "0"], 3, ["Undecided:", "claims nothing"]),
    ],
)
def test_each_verdict_has_its_page(capsys, options, code, expected):
    assert main(["certify", "fan-lee-lee-chromatic", "--report", "page.md", *options]) == code
    assert "The report is page.md." in capsys.readouterr().out
    text = Path("page.md").read_text("utf-8")
    assert [phrase for phrase in expected if phrase not in text] == []
    assert ("replayed" in text) == (code == 0)


def test_names_stay_text_in_html(scheme):
    pivotproof.certify(scheme, report="page.html")
    page = Path("page.html").read_text("utf-8")
    assert page.count(html.escape(NAME)) == 4  # The title twice, the source and the model.
    assert page.count("<script>") == 1
    assert page.count('src="data:image/svg+xml') == 4
    assert "author&#x27;s argument" in page


def test_names_stay_text_in_markdown(scheme):
    pivotproof.certify(scheme, report="page.md")
    page = MarkdownIt().render(Path("page.md").read_text("utf-8"))
    assert "<script>" not in page
    assert html.unescape(re.sub("</?span>", "", page)).count(NAME) == 3


@pytest.mark.parametrize(
    "options",
    [["mine.toml"], ["model.toml"], ["absent/page.html"], ["."], ["a", "--certificate", "./a"]],
)
def test_a_bad_place_exits_2_and_changes_nothing(scheme, options):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(["certify", scheme, "--report", *options]) == 2
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
