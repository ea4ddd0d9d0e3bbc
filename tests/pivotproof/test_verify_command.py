"""`verify` on small ledgers. tests/test_reports.py runs it on the paper."""

import os
import sys
from pathlib import Path

import pytest

import pivotproof
from pivotproof.api.verify import _Share
from verify.coq.compiler import AXIOMS
from verify.coq.paper import Theorem
from verify.ledger import All, Claim, Erratum, Holds, unit
from verify.paper.notation import x

TRUE, FALSE = Holds(x, ">=", x**2, on=unit(x)), Holds(x, "<=", x**2, on=unit(x))


@pytest.fixture
def claim_only(monkeypatch):
    def claim_only(fact, **fields):
        claims = [Claim("c", "§0", "A claim.", fact, **fields)]
        monkeypatch.setattr("pivotproof.api.verify.SECTIONS", ["only"])
        monkeypatch.setattr("pivotproof.api.verify.ledger", lambda **_: claims)
        monkeypatch.setattr("pivotproof.api.verify._draw", _Share)
        monkeypatch.setattr("pivotproof.cli.verify.ENOUGH", 1)  # A worker would see no patch.

    return claim_only


def test_a_false_claim_fails_and_leaves_no_old_certificate(run, claim_only):
    claim_only(TRUE)
    assert run("verify").code == 0
    assert pivotproof.check("reports/certificates/c.json")
    Path("reports/certificates/mine.json").touch()
    Path("reports/certificates/c_2.json").write_text('{"my": "data"}')
    claim_only(FALSE)
    result = run("verify")
    assert result.code == 1
    assert "Refuted: §0" in result.out
    assert "refuted" in Path("reports/report.md").read_text("utf-8")
    assert sorted(os.listdir("reports/certificates")) == ["c_2.json", "mine.json"]


def test_an_undecided_claim_exits_3(run, claim_only):
    claim_only(All())
    assert run("verify").code == 3
    assert not pivotproof.verify()


def test_an_erratum_is_reported_only_if_the_printed_form_is_false(run, claim_only):
    erratum = Erratum("misprint", "this", "that", TRUE)
    claim_only(FALSE, erratum=erratum)
    result = run("verify", "--json")
    (reported,) = result.json["errata"]
    assert result.code == 0
    assert [reported[key] for key in ("where", "kind", "printed", "correct")] == [
        "§0",
        "misprint",
        "this",
        "that",
    ]
    claim_only(TRUE, erratum=erratum)
    result = run("verify", "--json")
    assert (result.code, result.json["errata"]) == (1, [])


def test_the_written_certificate_is_the_one_replayed(run, claim_only, monkeypatch):
    claim_only(TRUE)
    monkeypatch.setattr(
        "pivotproof.api.verify.write_certificate", lambda path, _: path.write_text("{}")
    )
    assert run("verify").code == 70


def test_progress_shows_on_a_terminal_only(run, claim_only, monkeypatch):
    claim_only(TRUE)
    assert run("verify").err == ""
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Checking the paper" in run("verify").err


def test_workers_write_the_same_bytes(run, monkeypatch):
    def files(folder):
        return {p.relative_to(folder): p.read_bytes() for p in Path(folder).rglob("*.*")}

    monkeypatch.setattr("pivotproof.api.verify.SECTIONS", ["theorem_1", "tables"])
    monkeypatch.setattr("pivotproof.api.verify._draw", _Share)
    serial, shared = (run("verify", "--out", n, "--workers", n, "--json") for n in "12")
    assert serial.json["claims"] == shared.json["claims"] != []
    assert files("1") == files("2")


def test_only_a_pool_that_was_asked_for_must_open(run, claim_only, monkeypatch):
    def refuse(workers):
        raise OSError("no semaphores")

    claim_only(TRUE)
    assert run("verify", "--workers", "0").code == 2
    monkeypatch.setattr("pivotproof.cli.verify.pool", refuse)
    assert (run("verify").code, run("verify", "--workers", "2").code) == (0, 2)


def test_coq_without_coqc_exits_2_before_anything_is_written(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = run("verify", "--coq", "--workers", "1")
    assert (result.code, "no coqc" in result.err) == (2, True)
    assert not Path("reports").exists()


@pytest.fixture
def coq(monkeypatch, coqc):
    """A script accepts a theorem for each certificate. A slow test runs the real Coq."""

    def modules(certificates):
        theorems = tuple(Theorem(name, "It is <so>.") for name in certificates)
        return {"Main": "From PivotProof Require Analysis.\n"}, theorems

    listing = "".join(f"{name}\\n" for name in AXIOMS)
    coqc(f": > \"${{5}}o\"; printf 'Axioms:\\n{listing}'", version="8.16")
    monkeypatch.setattr("pivotproof.api.verify.paper_modules", modules)


@pytest.mark.parametrize(
    ("fact", "flags", "compiled"),
    [(TRUE, ["--coq"], True), (TRUE, [], False), (FALSE, ["--coq"], False)],
)
def test_coq_is_reported_only_if_it_ran(run, claim_only, coq, fact, flags, compiled):
    claim_only(fact)
    assert (run("verify", "--json", *flags).json["coq"] is not None) == compiled
    assert ("Coq 8.16" in run("verify", *flags).out) == compiled
    page = Path("reports/report.html").read_text("utf-8")
    assert ("It is &lt;so&gt;." in page) == ("sig_forall_dec" in page) == compiled
    assert ("did not check it" in page) != compiled
    assert Path("reports/coq").exists() == ("coq/README.md" in page) == compiled


def test_the_project_is_kept_and_later_named_as_old(run, claim_only, coq):
    claim_only(TRUE)
    first, second = (run("verify", "--coq", "--json").json for _ in range(2))
    assert first == second
    assert (first["coq"]["folder"], first["earlier_coq"]) == (str(Path("reports/coq")), None)
    assert {"Analysis.v", "Main.v", "Main.vo", "_CoqProject"} <= set(os.listdir("reports/coq"))
    assert "- `c`: It is <so>." in Path("reports/coq/README.md").read_text("utf-8")
    assert "reports/coq is from an earlier run" in run("verify").out
    claim_only(FALSE)
    assert run("verify", "--coq", "--json").json["earlier_coq"] == first["coq"]["folder"]


@pytest.mark.parametrize("name", ["README.md", "SixStatement.v", "Reduction.v", "_CoqProject"])
def test_a_referees_file_in_the_project_stops_only_a_run_with_coq(run, claim_only, coq, name):
    claim_only(TRUE)
    Path("reports/coq").mkdir(parents=True)
    Path("reports/coq", name).write_text("Mine.")
    result = run("verify", "--coq")
    assert (result.code, name in result.err, os.listdir("reports")) == (2, True, ["coq"])
    assert run("verify").code == 0
    assert Path("reports/coq", name).read_text() == "Mine."


def test_a_coq_that_does_not_work_is_found_before_any_check(run, claim_only, coqc):
    claim_only(TRUE)
    coqc("echo 'Error: Unable to locate library Rbase with prefix Coq.'; exit 1")
    result = run("verify", "--coq")
    assert (result.code, "libcoq-stdlib" in result.err, Path("reports").exists()) == (
        2,
        True,
        False,
    )


def test_a_rejection_by_coq_is_a_bug_and_leaves_no_report(run, claim_only, coq, coqc):
    claim_only(TRUE)
    coqc('case $5 in Main.v) echo Error; exit 1; esac; : > "${5}o"')
    assert run("verify", "--coq").code == 70
    assert not Path("reports/report.md").exists()


def test_an_output_folder_that_is_a_file_exits_2(run):
    Path("taken").touch()
    result = run("verify", "--out", "taken")
    assert result.code == 2
    assert "taken" in result.err


@pytest.mark.parametrize("name", ["report.html", "errata.tex", "figures", "tables", "certificates"])
def test_an_output_that_cannot_be_written_exits_2_before_any_check(run, monkeypatch, name):
    monkeypatch.delattr("pivotproof.api.verify.ledger")
    Path("reports").mkdir()
    taken = Path("reports", name)
    taken.mkdir() if taken.suffix else taken.touch()
    result = run("verify")
    assert result.code == 2
    assert name in result.err
