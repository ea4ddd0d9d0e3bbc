"""`pivotproof verify` on the paper itself, and the copy of its output in reports/."""

import html
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import pivotproof
from pivotproof.api.verify import FILES
from pivotproof.authorship import is_someones_work
from tests.paper_claims import ON_ONE_WORKER, checked

COMMITTED = Path(__file__).resolve().parents[1] / "reports"
STALE = "reports/ is stale: run `pivotproof verify` in the checkout"

pytestmark = ON_ONE_WORKER


@pytest.fixture(scope="module")
def verification(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("pivotproof.api.verify.check_claim", checked)
        return pivotproof.verify(tmp_path_factory.mktemp("checkout") / "reports")


def linked(folder):
    """The files to which the two pages lead."""
    pages = "".join((folder / f"report.{kind}").read_text("utf-8") for kind in ("md", "html"))
    return set(re.findall(r'(?:\]\(| href="| src=")(?!#|data:)([^)"]+)', pages))


def kept(folder):
    """What belongs in the repository: every file but the certificates to which no page leads."""
    files = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
    return {name for name in files if not name.startswith("certificates/")} | linked(folder)


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_git_keeps_each_linked_file_and_no_other_certificate(verification):
    folder = verification.report.parent
    shutil.copy(COMMITTED.parent / ".gitignore", folder.parent)
    subprocess.run(["git", "init", "-q"], cwd=folder.parent, check=True)
    listing = ["git", "ls-files", "--others", "--exclude-per-directory=.gitignore"]
    by_git = set(subprocess.check_output(listing, cwd=folder, text=True).split())
    assert by_git == kept(folder)
    assert {"certificates/theorem-4.json", "figures/figure-1.png"} <= linked(folder)
    written = {name for claim in verification.claims for name in claim.certificates}
    assert all((folder / name).is_file() for name in written)
    assert len(written & by_git) < 30 < len(written)


def test_each_file_is_tried_beforehand_and_may_be_replaced(verification):
    folder = verification.report.parent
    names = {name for name in kept(folder) | set(FILES) if not name.startswith("certificates/")}
    assert names <= kept(folder) & set(FILES)
    assert [name for name in names if is_someones_work(folder / name)] == []


def test_every_result_is_settled(verification):
    statuses = {claim["id"]: claim["status"] for claim in verification.to_json()["claims"]}
    assert verification
    assert {statuses[f"theorem-{k}"] for k in range(1, 5)} == {"proved"}
    others = ("six-approximation", "lemma-5", "reduction-ten-thirds", "reduction-six")
    assert {statuses[name] for name in others} == {"proved"}
    assert {f"{kind}-{k}" for kind in ("lemma", "table") for k in range(1, 7)} <= set(statuses)


def test_the_command_and_the_report_count_alike(verification):
    counts, claims = verification.counts, verification.to_json()["claims"]
    assert counts.claims == sum(not claim["heading"] for claim in claims)
    assert (counts.cells, counts.statuses["corrected"]) == (366, len(verification.errata))
    assert f"{counts}." in verification.report.read_text("utf-8")


def test_each_erratum_has_a_place_a_repair_and_evidence(verification):
    errata = json.loads(json.dumps(verification.to_json()))["errata"]
    assert {erratum["kind"] for erratum in errata} == {"misprint", "gap"}
    assert all(e[key] for e in errata for key in ("where", "printed", "correct", "evidence"))
    assert all(erratum["matters"] == (erratum["kind"] == "gap") for erratum in errata)
    assert ("1/3", "13/3") in {(e["printed"], e["correct"]) for e in errata}


def content(path):
    """What a file says, apart from how a library's version draws or marks it up."""
    if path.suffix in (".pdf", ".png"):
        return path.read_bytes()[:4]
    text = path.read_text("utf-8")
    if path.suffix == ".json":  # Floats guide some proofs, so the tree may differ by machine.
        return json.loads(text)["statement"]
    if path.suffix == ".svg":  # Matplotlib puts each label in a comment. It may choose the ticks.
        return {label for label in re.findall(r"<!-- (.*?) -->", text) if re.search("[A-Z]", label)}
    if path.suffix == ".html":
        text = re.sub(r'src="data:[^"]*"|</?(math|m[a-z]+|wbr)\b(?<!meta)(?<!main)[^>]*>', "", text)
        return html.unescape(text)
    return text


def test_the_committed_reports_are_what_verify_writes(verification):
    def contents(folder):
        return {name: content(folder / name) for name in kept(folder)}

    fresh, committed = contents(verification.report.parent), contents(COMMITTED)
    assert not [path for path in fresh | committed if fresh.get(path) != committed.get(path)], STALE


@pytest.mark.parametrize(
    ("name", "old", "new", "stale"),
    [
        ("report.html", "<mn>13</mn>", "<mn>14</mn>", True),
        ("report.html", 'data-status="corrected"', 'data-status="proved"', True),
        ("report.html", "svg+xml;base64,", "svg+xml;base64,AAAA", False),
        ("figures/figure-2.svg", "<!-- VI -->", "", True),
        ("figures/figure-2.svg", "<path ", '<path class="new" ', False),
    ],
)
def test_staleness_goes_by_content(tmp_path, name, old, new, stale):
    text, copy = (COMMITTED / name).read_text("utf-8"), tmp_path / Path(name).name
    assert old in text
    copy.write_text(text.replace(old, new), "utf-8")
    assert (content(copy) != content(COMMITTED / name)) == stale


@pytest.mark.slow
@pytest.mark.coq
@pytest.mark.skipif(not shutil.which("coqc"), reason="coqc is not installed")
def test_with_coq_the_first_screen_gives_what_was_compiled(tmp_path, monkeypatch):
    monkeypatch.setattr("pivotproof.api.verify.check_claim", checked)
    verification = pivotproof.verify(tmp_path, coq=True)
    names = {theorem.name for theorem in verification.coq.theorems}
    assert {"theorem_1", "theorem_2", "theorem_3", "theorem_4", "lemma_2"} <= names
    text = verification.report.read_text("utf-8")
    assert text.partition("\n## ")[0].count("*In Coq:*") == 5
    assert (tmp_path / "coq/SixMain.vo").exists()
    assert "did not check it" not in text
