"""`verify` on small ledgers. tests/test_reports.py runs it on the paper."""

import os
import sys
from pathlib import Path

import pytest

import pivotproof
from pivotproof.api.verify import _Share
from verify.coq.compiler import CoqRejected
from verify.coq.paper import CoqTheorems, Theorem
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
def coq(monkeypatch):
    """In place of Coq, accept a theorem for each certificate. A slow test runs the real one."""

    def accept(certificates):
        theorems = tuple(Theorem(name, "It is <so>.") for name in certificates)
        return CoqTheorems(theorems, ("an_axiom",), "8.16")

    monkeypatch.setattr("pivotproof.api.verify.coqc_path", lambda: "coqc")
    monkeypatch.setattr("pivotproof.api.verify.compile_paper", accept)


@pytest.mark.parametrize(
    ("fact", "flags", "compiled"),
    [(TRUE, ["--coq"], True), (TRUE, [], False), (FALSE, ["--coq"], False)],
)
def test_coq_is_reported_only_if_it_ran(run, claim_only, coq, fact, flags, compiled):
    claim_only(fact)
    assert (run("verify", "--json", *flags).json["coq"] is not None) == compiled
    assert ("Coq 8.16" in run("verify", *flags).out) == compiled
    page = Path("reports/report.html").read_text("utf-8")
    assert ("It is &lt;so&gt;." in page) == ("an_axiom" in page) == compiled
    assert ("did not check it" in page) != compiled


def test_a_rejection_by_coq_is_a_bug_and_leaves_no_report(run, claim_only, coq, monkeypatch):
    def reject(_):
        raise CoqRejected("no")

    claim_only(TRUE)
    monkeypatch.setattr("pivotproof.api.verify.compile_paper", reject)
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
