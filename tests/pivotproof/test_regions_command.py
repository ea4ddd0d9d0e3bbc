"""`pivotproof regions` in each of its formats."""

import pickle
import shutil
import subprocess
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
import sympy

import pivotproof
from pivotproof.report.latex import escape
from pivotproof.report.latex_layout import booktabs
from regions.claim.configuration import Configuration
from regions.claim.witness import evaluate
from regions.reading.lookup import builtin_names

AWKWARD = '50% of $x_1 & #2 {a} ~^\\relax <b> [1] α ≤ Erdős 漢\n"`|*'
OWN_MODEL = """
name = 'a_b <i>\\oops $ 100% 漢'
[model.edges.far_apart]
cost = "(1 - p)*(1 - q)"
lp = "max(x, 1/4)"
where = "x > 1/5"
[functions.far_apart]
"x < 1/10" = "0"
otherwise = "x"
"""


def test_json(run):
    result = run("regions", "charikar-gao", "--json")
    assert result.code == 0
    region = result.json["regions"][3]
    assert region["name"] == "IV"
    assert region["vertices"] == [["0", "2/3"], ["1/3", "1/3"], ["1/3", "2/3"]]
    assert region["rows"][0] == {
        "signs": ["plus"] * 3,
        "cost": ["1 - y", "1", "y"],
        "lp": ["x*(1 - y)", "y", "z"],
        "where": [],
    }
    assert [cell["vertices"] for cell in result.json["degenerate"]] == [[["1/3", "1/3"]]]


@pytest.mark.parametrize("name", ["fan-lee-lee-chromatic", "own.toml"])
def test_printed_formulas_read_back(name):
    Path("own.toml").write_text(OWN_MODEL, encoding="utf-8")
    at = {sympy.Symbol(v): sympy.Rational(1, n) for v, n in zip("xyz", (7, 11, 13), strict=True)}
    printed = {
        pair
        for region in pivotproof.regions(name).regions
        for row, data in zip(region.rows, region.to_json()["rows"], strict=True)
        for pair in zip(row.cost + row.lp, data["cost"] + data["lp"], strict=True)
    }
    assert printed
    for term, text in printed:
        assert sympy.sympify(text).xreplace(at) == term.xreplace(at), text


def test_printed_gaps_read_back():
    for region in pivotproof.regions("fan-lee-lee-pseudometric", alpha="10/3").regions[3:5]:
        for row, data in zip(region.rows, region.to_json()["rows"], strict=True):
            for gap, text in zip(row.gap, data["gap"], strict=True):
                assert sympy.expand(sympy.sympify(text) - gap) == 0


def test_parameters_move_the_regions(run):
    result = run("regions", "charikar-gao", "--set", "a=1/4", "--json", "--latex")
    assert result.json["regions"][0]["vertices"] == [["0", "0"], ["1/8", "1/8"], ["0", "1/4"]]
    assert "$[0, 1/4)$" in result.json["latex"]


def test_a_model_with_conditions(run):
    Path("own.toml").write_text(OWN_MODEL, encoding="utf-8")
    out = run("regions", "own.toml").out
    assert "The model allows no triangle here." in out
    assert "if x > 1/5" in out
    html = pivotproof.regions("own.toml")._repr_html_()
    assert r"(far_apart, far_apart, far_apart) if $x &gt; \frac{1}{5}$" in html
    assert "<i>" not in html


def test_too_many_pieces_are_refused(run):
    points = [[f"{k}/300", f"{k * k}/90000"] for k in range(301)]
    Path("fine.toml").write_text(f'model = "classical"\n[functions]\nplus = {points}\nminus = "x"')
    result = run("regions", "fine.toml")
    assert result.code == 2
    assert "300 intervals" in result.err


def test_the_cluster_lp_has_no_such_tables(run):
    result = run("regions", "cao")
    assert (result.code, "does not apply" in result.err) == (2, True)


def test_the_result_pickles():
    result = pivotproof.regions("fan-lee-lee-pseudometric")
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.to_json()) == (result, result.to_json())


def test_escaped_text_is_one_line_of_ascii():
    text = escape(AWKWARD)
    assert text.isascii()
    assert text.isprintable()
    assert text.startswith(r"50\% of \$x\_1 \& \#2 \{a\}")
    assert r"\relax" not in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(run):
    Path("own.toml").write_text(OWN_MODEL, encoding="utf-8")
    body = [run("regions", name, "--latex").out for name in ("charikar-gao", "cmsy", "own.toml")]
    body += booktabs("l", [["Text"]], [[[escape(text)] for text in (AWKWARD, "[a]", "*")]])
    body.append(escape("".join(map(chr, range(0x3D0))) + "−°⁺⁻≤≥≠≈∈→∂“”‘’–—…"))
    head = [r"\documentclass{article}", r"\usepackage{booktabs}", r"\begin{document}"]
    Path("all.tex").write_text("\n".join([*head, *body, r"\end{document}"]), encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-800:]


def overfull(tables):
    head = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    Path("all.tex").write_text("\n".join([head, tables, r"\end{document}"]), encoding="ascii")
    command = ["pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-800:]
    return [line for line in result.stdout.splitlines() if "Overfull" in line]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_wide_tables_stay_within_the_margins():
    plus = [[0, 0], ["1234567/2345678", "3456789/4567891"], [1, 1]]
    scheme = {"model": "classical", "functions": {"plus": plus, "minus": "x"}}
    assert overfull(pivotproof.regions(scheme, alpha="2.123456").to_latex()) == []
    assert overfull("\n".join(booktabs("l", [["W" * 40]], []))) != []


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(
    "name", [n for n in builtin_names("scheme") if pivotproof.load(n).model.edges]
)
def test_the_built_in_tables_stay_within_the_margins(name):
    # With an α, the two searched schemes fit too, but have thousands of pages.
    alpha = None if name.startswith("best") else pivotproof.load(name).alpha
    assert overfull(pivotproof.regions(name, alpha=alpha).to_latex()) == []


def test_alpha_adds_the_papers_second_table(run):
    plain = run("regions", "charikar-gao", "--json").json
    assert [*plain] == ["regions", "degenerate", "by_sign", "stand_ins"]
    assert [*plain["regions"][1]] == ["name", "vertices", "intervals", "rows"]
    data = run("regions", "charikar-gao", "--alpha", "6", "--json", "--latex").json
    region = data["regions"][1]
    assert (data["alpha"], region["rows"][0]["gap"]) == ("6", ["6*x - z", "6*y - z", "6*z"])
    assert region["gaps"][0] == {
        "vertex": ["0", "1/3"],
        "signs": ["plus"] * 3,
        "edges": ["-1/3", "5/3", "2"],
        "total": "4/3",
    }
    assert "II & $(0, 1/3)$ & ($+$, $+$, $+$) & $-1/3$ & $5/3$ & $2$ & $4/3$" in data["latex"]
    result = pivotproof.regions("charikar-gao", alpha=6)
    assert "(0, 1/3) (+, +, +) -1/3 5/3 2 4/3" in " ".join(str(result).split())
    assert "$-1/3$</td>" in result._repr_html_()
    for text in str(result), result.to_latex(), result._repr_html_():
        assert "prove no factor" in text


@pytest.mark.parametrize("name", ["fan-lee-lee-pseudometric", "cmsy-k-partite", "xiu"])
def test_the_gaps_agree_with_exact_evaluation(name):
    alpha, scheme = Fraction(21, 10), pivotproof.load(name)

    def least(signs, x, y):
        places = (Configuration(signs, ray) for ray in scheme.model.rays)
        witnesses = (evaluate(scheme, place, (x, y, x + y)) for place in places)
        return min(alpha * witness.lp - witness.alg for witness in witnesses)

    def values(row, x, y):
        at = dict(zip(sympy.symbols("x y z"), map(sympy.Rational, (x, y, x + y)), strict=True))
        return tuple(Fraction(str(gap.xreplace(at))) for gap in row.gap)

    result, compared = pivotproof.regions(scheme, alpha=alpha), 0
    for region in result.regions + result.degenerate:
        rows = {row.signs: row for row in region.rows}
        for signs, row in rows.items():
            gaps = values(row, *region.centre)
            sums = (sum(w * g for w, g in zip(r, gaps, strict=True)) for r in scheme.model.rays)
            assert min(sums) == least(signs, *region.centre)
        for gap in region.gaps:
            if gap.signs in rows:
                assert gap.edges == values(rows[gap.signs], *gap.vertex)
            if gap.vertex in region:  # Elsewhere it is a limit, and a function may jump.
                assert gap.total == least(gap.signs, *gap.vertex)
                compared += 1
        patterns = [*filter(scheme.model.allows, product(scheme.model.signs, repeat=3))]
        for vertex in filter(region.__contains__, region.vertices):
            shown = min(gap.total for gap in region.gaps if gap.vertex == vertex)
            assert shown == min(least(signs, *vertex) for signs in patterns)
    assert compared >= 10


def test_gaps_are_only_where_the_model_allows_a_triangle():
    Path("own.toml").write_text(OWN_MODEL, encoding="utf-8")
    regions = pivotproof.regions("own.toml", alpha=2).regions
    corners = [tuple(map(str, gap.vertex)) for region in regions for gap in region.gaps]
    assert corners == [("1/5", "1/5"), ("1/2", "1/2"), ("1/5", "4/5")]


@pytest.mark.parametrize("alpha", ["0", "-1", "two", "1/0"])
def test_a_bad_alpha_is_refused(run, alpha):
    result = run("regions", "xiu", "--alpha", alpha)
    assert (result.code, "alpha" in result.err) == (2, True)


def test_tables_of_stand_ins_say_so_in_every_format(run, scheme_file):
    scheme = scheme_file(plus="sin(pi*x/2)^2")
    result = pivotproof.regions(scheme, approximate=True)
    for text in str(result), result.to_latex(), result._repr_html_():
        assert "tables of stand-ins" in text
    assert [*run("regions", str(scheme), "--approximate", "--json").json["stand_ins"]] == ["plus"]
    assert "stand-in" not in str(pivotproof.regions("charikar-gao"))
