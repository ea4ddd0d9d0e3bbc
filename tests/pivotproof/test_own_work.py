"""No command replaces someone's own work, and each replaces its own output."""

import json
import os
from hashlib import sha256
from importlib import import_module
from pathlib import Path

import pytest

import pivotproof
from pivotproof import authorship
from pivotproof.authorship import form_of, is_someones_work
from pivotproof.files import write_file, write_folder
from verify.coq.project import files_of, with_library
from verify.coq.upper_bound import upper_bound

PAPER = "\\documentclass{article}\n\\begin{document}\nWe used pivotproof.\n\\end{document}\n"
RELEASED = json.loads(Path(__file__).with_name("released_outputs.json").read_text("utf-8"))
"""What each release wrote, with lines from the middle left out. Add to it, and change nothing."""

WRITERS = [
    "certify acn-pivot --certificate",
    "certify acn-pivot --report",
    "factor acn-pivot --certificate",
    "lower-bound classical --alpha 1.5 --certificate",
    "prove x<=1 --where 0<=x<=1 --certificate",
    "search classical --pieces 1 --alpha 3 --out",
    "cluster edges.csv --out",
    "checker --out",
]
WORK = [
    "certify.certify_scheme",
    "factor.factor_within",
    "lower_bound.find_bound",
    "prove.judge",
    "search.Search.run",
    "cluster.read_graph",
    "sweep.factor_within",
    "figures.factor_within",
    "figures.paper_plates",
    "verify.in_order",
]


@pytest.fixture(autouse=True)
def _edges(_empty_folder):
    Path("edges.csv").write_text("u,v,label\na,b,+\n")


@pytest.fixture
def _no_work(monkeypatch):
    for name in WORK:  # A module that was imported after a patch would keep it.
        import_module(f"pivotproof.api.{name.partition('.')[0]}")
    for name in WORK:
        monkeypatch.setattr(f"pivotproof.api.{name}", lambda *_, **__: pytest.fail("work began"))


def put(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())
    return path


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def assert_refused(run, command, name):
    before = everything()
    result = run(*command.split())
    assert (result.code, everything()) == (2, before)
    assert str(Path(name)) in result.err


@pytest.mark.usefixtures("_no_work")
@pytest.mark.parametrize("command", [*WRITERS, "certify xiu --certificate new.json --report"])
def test_a_paper_is_refused_before_any_work(run, command):
    put("draft.tex", PAPER)
    assert_refused(run, f"{command} draft.tex", "draft.tex")


@pytest.mark.usefixtures("_no_work")
@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("figures", "captions.md"),
        ("figures", "figure-4.pdf"),
        ("figures xiu", "forbidden.svg"),
        ("figures cao", "features.pdf"),
        ("sweep cmsy --vary a=0:0.1", "sweep.svg"),
        ("verify --workers 1", "report.md"),
        ("verify --workers 1", "revision.tex"),
        ("verify --workers 1", "tables/table-6.tex"),
        ("verify --workers 1", "figures/best-corridor.pdf"),
        ("coq xiu", "Main.v"),
        ("coq xiu", "Chromatic.v"),
        ("coq cao", "ClusterCases.v"),
        ("coq xiu", "_CoqProject"),
    ],
)
def test_one_such_file_in_a_folder_stops_all(run, command, name):
    put(f"out/{name}", PAPER)
    put("out/Main.vo", "compiled")
    assert_refused(run, f"{command} --out out", f"out/{name}")


@pytest.mark.parametrize("command", WRITERS)
def test_a_second_run_replaces_the_first_under_an_odd_suffix(run, command):
    assert [run(*command.split(), "x.tex").code for _ in range(2)] == [0, 0]
    assert form_of(Path("x.tex")) not in (None, "empty")


@pytest.mark.parametrize(
    "command",
    [
        "certify acn-pivot --report page.md",
        "certify acn-pivot --alpha 2 --report page.md",
        "certify xiu --timeout 0 --report page.md",
        "certify acn-pivot --certificate acn-pivot",
        "certify acn-pivot --certificate proof.toml",
        "figures acn-pivot",
        "sweep charikar-gao --vary b=0:1:1",
    ],
)
def test_a_second_run_ends_as_the_first(run, command):
    first, second = (run(*command.split()).code for _ in range(2))
    assert first == second != 2


@pytest.mark.parametrize(
    "scheme",
    [
        "xiu",
        "cao",
        "cmsy-k-partite",
        {"model": {"edges": {"a": {"cost": "x", "lp": "x"}}}, "functions": {"a": "x"}, "alpha": 2},
    ],
)
def test_coq_knows_its_files_before_and_after(scheme):
    beside = put("out/Examples.v", PAPER)  # The library has one too, but no project needs it.
    project = pivotproof.coq(scheme, "out", compile=False)
    expected = files_of(with_library(upper_bound(project.certification.scheme, 1, None)))
    assert {path.name for path in project.files} == set(expected)
    assert [path for path in Path("out").iterdir() if is_someones_work(path)] == [beside]


@pytest.mark.parametrize("name", ["Statement.v", "Inequalities1.v", "Main.v", "Analysis.v"])
def test_any_edit_of_a_coq_file_is_kept(run, name):
    command = "coq acn-pivot --out out --no-compile"
    assert [run(*command.split()).code for _ in range(2)] == [0, 0]
    text = Path("out", name).read_text("utf-8")
    assert not is_someones_work(put(f"out/{name}", text.replace("\n", "\r\n")))
    for edited in (text.replace("alpha", "beta", 1), f"{text}Check 1.\n"):
        put(f"out/{name}", edited)
        assert_refused(run, command, f"out/{name}")


def test_a_library_file_from_before_the_seal_is_known_by_its_digest(monkeypatch):
    monkeypatch.setattr(authorship, "UNSEALED_LIBRARY", sha256(b"Check 1.").hexdigest()[:12])
    assert not is_someones_work(put("Cell.v", "Check 1.\r\n"))
    assert is_someones_work(put("Cell.v", "Check 2.\n"))
    assert is_someones_work(put("Cell.v", RELEASED["second/Cell.v"] + "Check 1.\n"))


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_output_is_ours_until_it_is_pasted_into_a_paper(name):
    text = RELEASED[name]
    assert not is_someones_work(put(name, text))
    assert not is_someones_work(put(name, text.replace("\n", "\r\n")))
    assert is_someones_work(put(name, PAPER + text))


@pytest.mark.parametrize(
    "name",
    [
        *("certificate.tex", "page.tex", "page.md", "report.md", "captions.md", "found.toml"),
        *("errata.tex", "revision.tex", "table-6.tex", "Main.v", "Statement.v"),
    ],
)
def test_notes_after_our_text_make_it_someones_work(name):
    text = RELEASED.get(f"second/{name}") or RELEASED[f"first/{name}"]
    assert is_someones_work(put(name, f"{text}\n# My notes\n"))


@pytest.mark.parametrize(
    ("name", "more"),
    [
        ("second/Enclosures.v", "\nLemma mine : 1 = 1.\nProof.\nreflexivity.\nQed.\n"),
        ("second/Inequalities1.v", "\nTheorem mine : True.\nProof.\nauto.\nQed.\n"),
        ("second/_CoqProject", "Mine.v\n"),
        ("first/found.toml", "  # my tuning\n"),
        ("first/found.toml", "[parameters]\na = 1\n"),
        ("first/clusters.txt", "My notes, at last\n"),
    ],
)
def test_more_of_the_same_language_is_someones_work_too(name, more):
    assert is_someones_work(put(name, RELEASED[name] + more))


def test_a_renamed_result_is_someones_work_and_odd_vertices_are_ours():
    renamed = RELEASED["first/found.toml"].replace("Polylines found by search", "My tuned")
    assert is_someones_work(put("found.toml", renamed))
    pivotproof.cluster([('a,"b"', "c\nd", "+")], out="groups.txt")
    assert form_of(Path("groups.txt")) == "clusters"


def test_a_paper_that_grew_from_our_files_is_someones_work(checkout):
    table, revision = RELEASED["first/table-6.tex"], RELEASED["first/revision.tex"]
    library = (checkout / "verify/coq/theories/Formulas.v").read_text("utf-8")
    assert is_someones_work(put("a.tex", f"{table}Compare the next table.\n{table}"))
    assert is_someones_work(put("b.tex", revision.replace("\\input", "Our text.\n\\input", 1)))
    assert is_someones_work(put("Formulas.v", f"{library}\nDefinition mine := 1.\n"))


def test_a_figure_of_the_users_own_from_matplotlib_is_theirs():
    from matplotlib.figure import Figure

    for name in ("mine.pdf", "mine.svg"):
        Figure().savefig(name)
        assert is_someones_work(Path(name))


@pytest.mark.parametrize(
    "name",
    ["a.TEX", "a.Md", "a.py", "a.v", "a.bib", "a.sty", "a.ipynb", "a.docx", "a.lean", "Makefile"],
)
def test_the_writer_itself_refuses_unless_the_file_is_empty(name):
    path = put(name, PAPER)
    with pytest.raises(pivotproof.InputError, match="pivotproof did not write"):
        write_folder(Path(), {"first.json": "", name: "new"})
    with pytest.raises(pivotproof.InputError, match="pivotproof did not write"):
        write_file(path, "new")
    assert (path.read_text(), Path("first.json").exists()) == (PAPER, False)
    write_file(put(name, "\n"), "new")
    assert path.read_text() == "new"


@pytest.mark.parametrize("name", ["a.json", "a.html", "a.csv", "a.png", "a"])
def test_what_programs_write_is_replaced(name):
    write_file(put(name, "old"), "new")
    assert Path(name).read_text() == "new"


@pytest.mark.skipif(os.name != "posix", reason="POSIX links")
@pytest.mark.usefixtures("_no_work")
@pytest.mark.parametrize(
    ("command", "link", "target"),
    [
        ("certify xiu --report page.html", "page.html", "draft.tex"),
        ("certify xiu --report draft.tex", "draft.tex", "stored"),
        ("verify --workers 1", "reports/certificates/xiu.json", "draft.tex"),
    ],
)
def test_either_name_of_a_link_protects(run, command, link, target):
    Path(link).parent.mkdir(parents=True, exist_ok=True)
    Path(link).symlink_to(put(target, PAPER).resolve())
    assert_refused(run, command, link)


@pytest.mark.usefixtures("_no_work")
@pytest.mark.parametrize("command", WRITERS)
def test_a_model_is_kept_under_any_name(run, command):
    put("model.cfg", '[edges.a]\ncost = "x"\nlp = "1"\n')
    assert_refused(run, f"{command} model.cfg", "model.cfg")


@pytest.mark.parametrize(
    "command",
    ["certify xiu --certificate", "checker --out", "search classical --from found.toml --out"],
)
def test_only_another_search_replaces_a_searchs_result(run, command):
    put("found.toml", RELEASED["first/found.toml"])
    assert_refused(run, f"{command} found.toml", "found.toml")


def test_an_earlier_checker_is_brought_up_to_date(monkeypatch):
    monkeypatch.setattr(authorship, "EARLIER_CHECKERS", {sha256(b"earlier = 1").hexdigest()})
    put("checker.py", "earlier = 1\r\n")
    assert "def check(" in pivotproof.checker().read_text("utf-8")


def test_a_checker_with_a_referees_remark_is_kept(run):
    text = pivotproof.checker().read_text("utf-8")
    put("checker.py", text.replace("def check(", "# I have read this far.\ndef check("))
    assert_refused(run, "checker", "checker.py")
