"""The tutorial's notebook runs, and results are shown typeset with users' text left as text."""

import re

import nbformat
import pytest
from latex2mathml.converter import convert
from nbclient import NotebookClient

import pivotproof

HOSTILE = r"<script>$x_1$ \(y\)"


def test_the_notebook_runs(checkout, home, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(home))
    notebook = nbformat.read(checkout / "docs/tutorial.ipynb", as_version=4)
    NotebookClient(notebook).execute()
    shown = [output["data"] for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = "".join(data.get("text/html", "") for data in shown)
    places = [pages.find(words) for words in ("Refuted", r"\geq 3 - \alpha", "Proved", "Valid")]
    assert -1 < places[0] < places[1] < places[2] < places[3]
    assert sum("image/png" in data for data in shown) == 1


@pytest.mark.parametrize(
    "show",
    [pivotproof.load, pivotproof.factor, lambda scheme: pivotproof.certify(scheme, 2)],
    ids=["scheme", "factor", "refutation"],
)
def test_a_name_stays_text_beside_the_mathematics(show):
    scheme = {"name": HOSTILE, "model": "classical", "functions": {"+": "x", "-": "x"}}
    result = show(scheme)
    page = result._repr_html_()
    assert HOSTILE in str(result)
    assert "<script>" not in page
    outside = re.sub(r'<span class="tex2jax_ignore mathjax_ignore">[^<]*</span>', "", page)
    formulas = re.findall(r"\\\((.*?)\\\)", outside)
    assert "x_1" not in outside
    assert formulas
    assert all(convert(formula).startswith("<math") for formula in formulas)
