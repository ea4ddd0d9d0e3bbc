"""The examples in the manual and the docstrings run, and print what they show."""

import doctest
import re
import shlex
from importlib import import_module
from pathlib import Path

import pytest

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
def test_examples_on_the_page(run, python, checkout, page):
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", (checkout / page).read_text("utf-8"), re.M | re.S)
    assert blocks
    names = {}
    for language, text in blocks:
        if language == "toml":  # Its first line is a comment that names the file.
            Path(text.split()[1]).write_text(text, encoding="utf-8")
        elif language == "csv":
            Path("edges.csv").write_text(text, encoding="utf-8")
        elif language == "python":  # A test for a user's own repository.
            Path("test_factor.py").write_text(text, encoding="utf-8")
            assert "1 passed" in python("-m", "pytest", "test_factor.py").stdout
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


def test_links_lead_to_files(checkout):
    pages = [checkout / "README.md", *checkout.glob("docs/*.md"), *checkout.glob("reports/*.md")]
    links = [
        page.parent / target
        for page in pages
        for target in re.findall(r"\]\(([\w./-]+\.\w+|LICENSE)[)#]", page.read_text("utf-8"))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []
