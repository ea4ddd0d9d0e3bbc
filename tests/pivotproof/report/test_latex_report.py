"""`certify --report FILE.tex`, and the reports on families."""

import re
from pathlib import Path

import pytest

import pivotproof
from pivotproof.report.latex import escape
from pivotproof.report.latex_layout import breakable, width
from regions.reading.lookup import builtin_names

TEXT = r"100% $x_1 \input{absent} ^^5cerror # & ~ --a α ° − Ω 漢字 😀 " + "W" * 60 + "漢" * 20
SIGN, LONG = "a_sign_with_a_long_name", "a_long_name"
AWKWARD = {
    "name": TEXT,
    "source": TEXT,
    "alpha": 3,
    "model": {
        "name": TEXT,
        "edges": {SIGN: {"cost": "p + q - 2pq", "lp": "(1 - pq)x", "where": "x <= 0.9"}},
    },
    "parameters": {"α": 1, "end": "α/2", "a_b_c": 0, "omicron": 0, "λ": 0, LONG: 0},
    "functions": {SIGN: {"x < end": f"α x + a_b_c + {LONG}", "x > 2": "0", "otherwise": "x"}},
}
SUM = " + ".join(f"{k}/1000003 * x^2" for k in range(1, 30))
LARGE = {
    "model": "chromatic",
    "alpha": 1.5,
    "functions": {
        "plus": {f"x <= {k}/60": f"({k}/60)^2" for k in range(1, 61)},
        "minus": [[f"{k}/120", f"{k}/120"] for k in range(121)],
        "neutral": f"min(1, (x + {SUM})/(1 + 0.{'1' * 120}))",
    },
}
MOVING = {
    "model": {
        "edges": {"plus": {"cost": "r (p + q - 2pq)", "lp": "(1 - pq)x", "where": "x <= 1 - r/9"}}
    },
    "alpha": "2r + 1",
    "parameters": {"r": 1.234, "twice": "2r", "kept": "1/4", "half": "2 kept"},
    "functions": {"plus": "2 half x"},
}


def tex(scheme, *arguments, name="mine.tex", **options):
    pivotproof.certify(scheme, *arguments, report=name, **options)
    return " ".join(Path(name).read_text("ascii").split())


def theorem(text):
    (stated,) = re.findall(r"\\begin\{theorem\}(\\label.*?)\\end\{theorem\}", text)
    return stated


def paper(*names, preamble=""):
    inputs = "".join(rf"\input{{{name}}}" for name in names)
    Path("paper.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}{preamble}\begin{{document}}{inputs}"
        r"\typeout{The paper goes on}\end{document}"
    )
    return Path("paper.tex")


def assert_clean(log):
    assert re.findall("Overfull.*|Missing character.*|multiply.*|occurred.*", log) == []


def test_the_section_has_the_cases_the_theorem_and_the_tight_triangles(run, pdflatex):
    assert run("certify", "fan-lee-lee-chromatic", "--set=a=0.18", "--report", "m.TeX").code == 0
    text = " ".join(Path("m.TeX").read_text("ascii").split())
    assert r"\left(\frac{x - a}{b - a}\right)^{2} & \text{if }a \le x < b \\ 1 & \text{oth" in text
    assert "$a = 0.18$, $b = 0.5095$" in text
    for words in "LP-Pivot", r"\mathit{ALG} \le 2.15 \cdot", "chromatic model", r"f^{\circ}":
        assert words in theorem(text)
    assert r"($\circ$, $\circ$, $-$) & at $(1/2, 1/2, 1)$" in text
    assert "expected cost is not part of this proof" in text
    assert_clean(pdflatex(Path("m.TeX")))


@pytest.mark.parametrize(
    ("preamble", "numbers"),
    [
        ("", None),
        (r"\usepackage{amssymb,amsthm,booktabs}\newtheorem{theorem}{Theorem}", ["1", "2"]),
        (r"\newtheorem{thm}{Theorem}[section]", ["1.1", "2.1"]),
    ],
)
def test_two_sections_go_into_one_paper(pdflatex, preamble, numbers):
    tex("acn-pivot", name="one.tex")
    tex("acn-pivot", 4, name="two.tex")
    log = pdflatex(paper("one", "two", preamble=preamble))
    assert_clean(log)
    assert "The paper goes on" in log
    labels = dict(re.findall(r"newlabel\{(.*?)\}\{\{(.*?)\}", Path("paper.aux").read_text()))
    assert [*labels] == ["thm:one", "thm:two"]
    assert numbers in (None, [*labels.values()])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"alpha": 2}, ["claim is false", "Fails at", "no graph on which"]),
        ({"timeout": 0}, ["neither proved nor refuted", "time limit"]),
    ],
)
def test_only_a_proof_gives_a_theorem(options, words):
    text = tex("xiu", **options)
    assert [phrase for phrase in words if phrase not in text] == []
    assert [p for p in (r"\begin{theorem}", "Proof", "Tight", "replayed") if p in text] == []


def test_a_factor_with_room_is_not_called_tight():
    assert "is exactly 3, which is less than 4." in tex("acn-pivot", 4)


def test_the_theorem_is_about_the_stand_in(pdflatex):
    scheme = {"model": "classical", "functions": {"plus": "2x/(1 + x)", "minus": "x"}}
    text = tex(scheme, 5, approximate=0.001)
    assert r"with $\widetilde{f}^{+}$ and $f^{-}$" in theorem(text)
    assert r"f^{+}(x) = \frac{2 x}{1 + x}" in text
    assert r"\widetilde{f}^{+}(x) = \begin{cases}" in text
    assert_clean(pdflatex(Path("mine.tex")))


def test_a_users_text_stays_text(pdflatex):
    text = tex(AWKWARD, name="mine 100%.tex")
    assert text.count(escape(TEXT[:38])) == 3
    assert (r"\input{absent}" in text, "^^" in text, "--a" in text) == (False, False, False)
    assert "custom model" in theorem(text)
    assert "its author's argument" in text
    Path("mine 100%.tex").rename("mine.tex")
    assert_clean(pdflatex(Path("mine.tex")))


def test_large_functions_stay_within_the_page(pdflatex):
    text = tex(LARGE, timeout=0)
    assert [k for k in range(1, 61) if rf"x \le \frac{{{k}}}{{60}}" not in text] == []
    assert "where none of those cases holds" in text
    assert_clean(pdflatex(Path("mine.tex")))


def test_a_wide_fraction_keeps_its_meaning_and_a_narrow_one_its_form():
    wide = r"\frac{a + b + c + d + \frac{1}{2}}{a^{2}}"
    assert breakable(f"2 {wide} x") == r"2 ((a + b + c + d + \frac{1}{2})/\allowbreak (a^{2})) x"
    assert width(f"${wide}$") > width(r"$\frac{1}{2}$")


@pytest.mark.slow
def test_the_built_in_schemes_have_sections(pdflatex):
    # The best factors of the searched ones would take another half a minute.
    names = [name for name in builtin_names("scheme") if not name.startswith("best")]
    for name in names:
        assert pivotproof.load(name).model.analysis.title in theorem(tex(name, name=f"{name}.tex"))
    assert_clean(pdflatex(paper(*names)))


def test_the_file_is_replaced_until_it_is_edited(run):
    command = "certify", "acn-pivot", "--report", "mine.TEX"
    assert [run(*command, "--alpha", alpha).code for alpha in "23"] == [1, 0]
    edited = Path("mine.TEX").read_text("ascii").replace("Result", "Our result")
    Path("mine.TEX").write_text(edited, "ascii")
    assert (run(*command).code, Path("mine.TEX").read_text("ascii")) == (2, edited)


def test_a_family_is_stated_for_its_range(pdflatex):
    text = tex(MOVING, over={"r": "1:3/2"})
    assert r"for all $r \in [1, 1.5]$" in theorem(text)
    assert r"\le \left(2 r + 1\right) \cdot" in theorem(text)
    assert r"$\mathit{twice} = 2 r$" in text
    assert r"$\mathit{half} = 2 \mathit{kept} = 0.5$" in text
    assert r"$r \left(p + q - 2 p q\right)$" in text
    assert_clean(pdflatex(Path("mine.tex")))


@pytest.mark.parametrize("suffix", ["tex", "html", "md"])
def test_nothing_of_one_member_is_shown_for_a_family(suffix):
    for alpha, verdict in (None, "Proved"), (1, "Refuted"), (None, "Proved"):
        pivotproof.certify(MOVING, alpha, over={"r": "1:3/2"}, report=f"mine.{suffix}")
        text = re.sub("base64,[^)]*", "", Path(f"mine.{suffix}").read_text("utf-8"))
        assert f"{verdict}: " in text
        assert ("Fails at" in text) == (verdict == "Refuted")
        assert re.findall(r"1\.234|2\.468|617|Tight|[Bb]est factor|<img", text) == []


def test_functions_that_agree_in_one_member_are_not_shown_as_one():
    functions = {"plus": {"inside": "1 - x", "outside": "1 - c x"}, "minus": {"join": "1 - x"}}
    scheme = {"model": "cluster-lp", "parameters": {"c": 1}, "functions": functions}
    text = tex(scheme, 1.1, over={"c": "1/2:1"})
    assert r"\mathrm{outside}^{+}(x) = 1 - c' x" in text  # c is the covariance.
