"""The report says what the statuses say, in each of its formats."""

import base64
import html
import io
import re
import shutil
from dataclasses import replace

import pytest
from fontTools.ttLib import TTFont

from pivotproof.report.document import Page, Paragraph
from pivotproof.report.html import html_page
from pivotproof.report.markdown import markdown_page
from pivotproof.report.mathml import mathml
from pivotproof.report.paper import paper_page
from pivotproof.report.paper.answer import grounds
from pivotproof.report.records import Counts, ErratumRecord
from pivotproof.report.revision import revision_files
from verify.ledger import All, Claim, Erratum, HasFactor, Holds, check_claim, number
from verify.paper.notation import Paper
from verify.paper.slips import Slip
from verify.paper.tables import ComparedCell, ComparedRow, ComparedTable

TRUE, FALSE, UNDECIDED = Holds(1, ">", 0), Holds(0, ">", 1), All()


def theorem(fact, step=TRUE, **fields):
    steps = [Claim("theorem-1.step", "§1", "A step.", step, **fields)]
    return check_claim(Claim("theorem-1", "Theorem 1", "It holds.", fact, steps=steps))


def words(markup):
    return html.unescape(re.sub(r"<(style|script)>.*?</\1>|<[^>]*>", "", markup, flags=re.S))


@pytest.mark.parametrize(
    ("fact", "step", "answer"),
    [
        (TRUE, TRUE, "The theorems hold on complete graphs, within the paper's framework."),
        (TRUE, FALSE, "within the paper's framework, but 1 claim is refuted."),
        (FALSE, TRUE, "The paper is not confirmed: 1 claim is refuted."),
        (UNDECIDED, UNDECIDED, "The paper is not confirmed: 2 claims are undecided."),
    ],
)
def test_the_answer_follows_the_statuses(fact, step, answer):
    page = paper_page([theorem(fact, step)], [], [])
    first_screen = words(html_page(page).partition("</header>")[0])
    assert answer in first_screen
    assert ("A step." in first_screen) == (step is not TRUE)
    assert answer in markdown_page(page)


def test_an_unconfirmed_erratum_is_not_held_against_the_paper():
    erratum = Erratum("gap", "the slip", "the mend", TRUE)
    for step in (TRUE, FALSE):
        text = markdown_page(paper_page([theorem(TRUE, step, erratum=erratum)], [], []))
        assert ("the slip" in text) == (step is FALSE)


def test_a_factor_is_called_tight_only_if_it_is_the_best():
    for alpha, label in (("2.5", "Tight at"), ("3", "Best factor:* Exactly 2.5.")):
        result = theorem(HasFactor(Paper().xiu, number(alpha)))
        assert label in markdown_page(paper_page([result], grounds={result.id: grounds(result)}))


def test_a_theorem_is_given_as_printed_and_as_established():
    fact = HasFactor(Paper().charikar_gao, number("6"))
    result = check_claim(Claim("theorem-2", "§2", "It passes.", fact, printed="It approximates."))
    text = markdown_page(paper_page([result], grounds={result.id: grounds(result)}))
    first_screen = text.partition("\n## ")[0]
    assert "*Printed:* It approximates.\n  - *Established:* It passes." in first_screen
    assert all(s in first_screen for s in ("Lemma 4", "complete graph", "did not check it"))
    assert first_screen.index("**pass the analysis**") < first_screen.index("It passes.")


def test_headings_are_not_counted():
    steps = [Claim("t.a", "A", "Cell.", TRUE), Claim("t.b", "B", "Theirs.", citation="Someone")]
    result = check_claim(Claim("t", "T", "A heading.", steps=steps))
    table = ComparedTable(
        1, "", ("Row",), ("a",), (ComparedRow(("r",), (ComparedCell(1, 1, "t.a"),)),)
    )
    assert str(Counts.of([result], [table])) == "2 claims, 1 of them table cells: 1 proved, 1 cited"


def test_remarks_and_slips_stand_apart_from_the_errata():
    slip = Slip("s", "§9", "teh", "the")
    page = paper_page([theorem(TRUE, remark="We read it so.")], slips=[slip])
    assert [section.blocks for section in page.sections if section.id == "errata"] == [[]]
    remarks = markdown_page(page).partition('<a name="remarks">')[2].partition("\n## ")[0]
    assert all(s in remarks for s in ("We read it so.", "1 slip found by reading", "teh"))
    assert "teh" in revision_files([], [], [slip])["errata.tex"].partition("by reading")[2]


def test_a_differing_cell_is_marked_and_an_agreeing_one_is_no_step():
    steps = [Claim("table-1.a", "A", "Agrees.", TRUE), Claim("table-1.b", "B", "Differs.", FALSE)]
    steps.append(Claim("table-1.row", "R", "The row is aligned.", FALSE))
    result = check_claim(Claim("table-1", "Table 1", "A table.", steps=steps))
    cells = (
        ComparedCell(number("5"), number("5"), "table-1.a"),
        ComparedCell(number("6"), number("7"), "table-1.b"),
    )
    table = ComparedTable(1, "A table.", ("Row",), ("a", "b"), (ComparedRow(("r",), cells),))
    text = markdown_page(paper_page([result], [table], []))
    assert "| r **[†](#note-table-1.row)** | 5 | ~~6~~ **7** |" in text
    assert ("Agrees." in text, "Differs." in text) == (False, True)
    assert "r & $5$ & $7$" in revision_files([], [table])["tables/table-1.tex"]


@pytest.mark.parametrize(
    ("latex", "written"),
    [
        (r"\alpha \le - \frac{1}{2}", "α ≤ −1/2"),
        (r"\frac{1}{2} x", r"$`\frac{1}{2} x`$"),
        (r"1 / \frac{1}{2}", r"$`1 / \frac{1}{2}`$"),
        (r"\{p_x\}", r"$`\{p_x\}`$"),
    ],
)
def test_markdown_has_plain_text_only_where_it_means_the_same(latex, written):
    assert markdown_page(Page("", "", "", [Paragraph(f"${latex}$")], [])).endswith(f"\n{written}\n")


def test_a_long_formula_may_break_and_loses_nothing():
    terms = [f"{k}x" for k in range(100, 120)]
    markup = mathml(" + ".join(terms))
    assert markup.count("<math>") > 2
    assert words(markup) == "+".join(terms)


def test_the_page_is_typeset_and_each_link_leads_somewhere(reports):
    page = (reports / "report.html").read_text("utf-8")
    assert not re.findall(r"\\[a-z]+|\$|\*\*|Fraction\(", words(page))
    ids = re.findall(r' id="([^"]*)"', page)
    assert len(ids) == len(set(ids))
    for target in re.findall(r' href="([^"]*)"', page):
        assert target[1:] in ids if target.startswith("#") else (reports / target).is_file()


def test_the_embedded_font_has_each_symbol_of_the_formulas(reports):
    page = (reports / "report.html").read_text("utf-8")
    (data,) = re.findall(r"data:font/woff;base64,([^)]*)", page)
    font = TTFont(io.BytesIO(base64.b64decode(data)))
    symbols = set(words("".join(re.findall(r"<math>.*?</math>", page))))
    assert "MATH" in font
    assert {"α", "≤"} <= symbols <= set(map(chr, font.getBestCmap()))


def test_the_markdown_is_small_and_its_anchors_exist(reports):
    text = (reports / "report.md").read_text("utf-8")
    assert len(text.encode()) < 400_000
    assert sum(1 + formula.count("{") for formula in re.findall(r"\$`(.*?)`\$", text)) < 1500
    assert set(re.findall(r"\]\(#(.*?)\)", text)) <= set(re.findall(r'<a name="(.*?)"', text))


def test_the_latex_compiles_and_fits_the_page(reports, tmp_path, pdflatex):
    copy = shutil.copytree(reports, tmp_path / "copy", ignore=shutil.ignore_patterns("*.json"))
    log = pdflatex(copy / "revision.tex")
    assert all(f"table-{k}.tex" in log.replace("\n", "") for k in range(1, 7))
    assert not re.findall("Overfull|too large|Missing character", log)


def test_words_in_an_erratum_stay_words_in_latex(tmp_path, pdflatex):
    erratum = ErratumRecord("e", r"§1 (°, −) \input{a}", "gap", "50% & x_1 ≤ $x_1$", "#", "", True)
    for name, text in revision_files([erratum, replace(erratum, matters=False)], []).items():
        (tmp_path / name).write_text(text, "ascii")
    assert "Output written" in pdflatex(tmp_path / "revision.tex")
