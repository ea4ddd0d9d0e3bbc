"""`pivotproof coq`. But for one test, a script plays the part of coqc."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import pivotproof

SCHEME = "fan-lee-lee-pseudometric"
AXIOMS = [
    "ClassicalDedekindReals.sig_forall_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
]
ACCEPT = ': > "${5}o"'
"""The fifth argument is the file."""
HANG = f'echo $$ >> ../started; exec "{shutil.which("sleep")}" 600'


def listing(*axioms):
    return "printf 'Axioms:\\n" + "".join(f"{name}\\n  : Prop\\n" for name in axioms) + "'"


@pytest.fixture
def coqc(tmp_path, monkeypatch):
    """The PATH holds no coqc, until one is made from a line of shell."""
    (folder := tmp_path / "bin").mkdir()
    monkeypatch.setenv("PATH", str(folder))

    def coqc(script):
        (folder / "coqc").write_text(f"#!/bin/sh\n{script}\n")
        (folder / "coqc").chmod(0o755)

    return coqc


def assert_all_stopped():
    started = Path("started").read_text().split()
    assert started
    for process in started:
        with pytest.raises(ProcessLookupError):
            os.kill(int(process), 0)


@pytest.mark.coq
@pytest.mark.skipif(not shutil.which("coqc"), reason="there is no coqc on the PATH")
def test_the_project_compiles_from_nothing(run):
    result = run("coq", SCHEME, "--out", "a folder/project", "--json")
    assert (result.code, result.json["compiled"], result.json["axioms"]) == (0, True, AXIOMS)
    assert Path("a folder/project/Main.vo").exists()


def test_without_coq_the_files_are_written(run, coqc):
    result = run("coq", SCHEME, "--out", "my proof")
    assert result.code == 0
    for words in ("no coqc on the PATH", "has not checked it", "cd 'my proof'", "coqc -Q ."):
        assert words in result.out
    root, *names = Path("my proof/_CoqProject").read_text().splitlines()
    assert root == "-Q . PivotProof"
    assert sorted(os.listdir("my proof")) == sorted([*names, "_CoqProject"])
    assert "Definition alpha : R := 10/3." in Path("my proof/Statement.v").read_text()
    assert "Theorem main :" in Path("my proof/Main.v").read_text()


def test_each_file_is_compiled_after_those_that_it_needs(run, coqc):
    before = "case $5 in Main.v) set -e; for f in *.v; do [ $f = Main.v -o -e ${f}o ]; done; esac"
    coqc(f"{before}; {ACCEPT}; {listing(*AXIOMS)}")
    result = run("coq", SCHEME, "--out", "out")
    assert result.code == 0
    assert "Coq accepted the theorem" in result.out
    assert Path("out/_CoqProject").read_text().endswith("\nMain.v\n")


def test_no_compile_runs_nothing_and_leaves_no_stale_proof(run, coqc):
    coqc("exit 1")
    Path("out").mkdir()
    Path("out/Main.vo").touch()
    Path("out/Mine.vo").touch()
    result = run("coq", SCHEME, "--alpha", "3.5", "--out", "out", "--no-compile", "--json")
    assert (result.code, result.json["verdict"], result.json["alpha"]) == (0, "proved", "7/2")
    assert (result.json["compiled"], result.json["axioms"]) == (False, None)
    assert sorted(result.json["files"]) == sorted(
        str(path) for path in Path("out").iterdir() if path.name != "Mine.vo"
    )
    assert Path("out/Mine.vo").exists()


@pytest.mark.parametrize(
    "script",
    [
        "case $1 in -print-version) echo 8.16.1; exit; esac; echo 'Error: no'; exit 1",
        listing(*AXIOMS),
        ACCEPT,
        f"{ACCEPT}; {listing(*AXIOMS, 'cheat')}",
    ],
    ids=["an error", "nothing made", "no axioms listed", "another axiom"],
)
def test_anything_but_acceptance_is_a_bug(run, coqc, script):
    coqc(script)
    Path("out").mkdir()
    Path("out/Main.vo").touch()
    result = run("coq", SCHEME, "--out", "out", "--json")
    assert result.code == 70
    assert "compiled" not in result.json


def of_version(version, script):
    return f"case $1 in -print-version) echo {version} 4.13.1; exit; esac; {script}"


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (of_version("8.12.2", "echo 'Error: no'; exit 1"), "is version 8.12"),
        (of_version("9.2", f"{ACCEPT}; {listing('Other.name')}"), "is version 9.2"),
        ("echo 'Fatal error: exception Not_found'; exit 2", "exception Not_found"),
        ("echo 'Error: Anomaly'; exit 129", "exit code 129"),
        ("exit 1", "no message"),
        ("kill -KILL $$", "signal 9"),
    ],
)
def test_a_coq_that_does_not_work_is_named_with_those_that_do(run, coqc, script, cause):
    coqc(script)
    result = run("coq", SCHEME, "--out", "out")
    assert (result.code, "Traceback" in result.err) == (2, False)
    assert cause in result.err
    assert "Coq 8.16 and 8.20 work" in result.err


def test_a_coqc_that_is_no_program_is_named_too(run, coqc):
    Path("bin/coqc").touch(0o755)
    result = run("coq", SCHEME, "--out", "out")
    assert result.code == 2
    assert "cannot be started" in result.err


def test_another_version_is_given_its_chance(run, coqc):
    coqc(of_version("8.18.0", f"{ACCEPT}; {listing(*AXIOMS)}"))
    assert run("coq", SCHEME, "--out", "out", "--json").json["compiled"]


def test_a_refuted_scheme_gets_no_project(run, scheme_file):
    result = run("coq", scheme_file(), "--set", "c=1/2", "--out", "out", "--json")
    assert (result.code, result.json["verdict"], result.json["files"]) == (1, "refuted", [])
    assert result.json["witness"]
    assert not result.json["compiled"]
    assert not Path("out").exists()


@pytest.mark.parametrize("out", ["file", "file/below", "folder"])
def test_a_bad_folder_is_bad_input(run, out):
    Path("file").touch()
    Path("folder/Statement.v").mkdir(parents=True)
    result = run("coq", SCHEME, "--out", out)
    assert result.code == 2
    assert out in result.err
    assert os.listdir("folder") == ["Statement.v"]


def test_the_output_says_what_the_theorem_is_not_about(tmp_path):
    edge = {"cost": "p*q*(1 - p*q)", "lp": "1"}
    scheme = {"model": {"edges": {"a": edge}}, "functions": {"a": "sin(x)"}}
    project = pivotproof.coq(scheme, tmp_path, 1, approximate=True, compile=False)
    assert project.theorem == "passes custom alpha f"
    assert "and that is all" in str(project)
    assert "The theorem is about the stand-ins" in str(project)
    assert "expected cost" not in str(project)
    assert list(project.to_json()["stand_ins"]) == ["a"]


def test_the_time_limit_stops_coqc(run, coqc, monkeypatch):
    coqc(HANG)
    # The hour is up as soon as a coqc has started.
    now = time.time
    monkeypatch.setattr(time, "time", lambda: now() + 7200 * started())
    result = run("coq", SCHEME, "--out", "out", "--timeout", "3600", "--json")
    assert (result.code, result.json["verdict"], result.json["compiled"]) == (3, "proved", False)
    assert_all_stopped()


def started():
    return Path("started").exists() and "\n" in Path("started").read_text()


PAPER = """
from verify.coq import paper
paper.paper_modules = lambda _: ({"Main": "Check 1."}, ())
paper.compile_paper({})
"""
COMMAND = ["-m", "pivotproof", "coq", SCHEME, "--out", "out"]


@pytest.mark.parametrize(
    ("arguments", "number", "code"),
    [
        (COMMAND, signal.SIGINT, 130),
        (COMMAND, signal.SIGTERM, -signal.SIGTERM),
        (["-c", PAPER], signal.SIGTERM, -signal.SIGTERM),
    ],
    ids=["Ctrl-C", "SIGTERM", "SIGTERM in the paper's project"],
)
def test_a_signal_stops_coqc(coqc, home, tmp_path, arguments, number, code):
    coqc(of_version("8.16.1", HANG))
    with subprocess.Popen(
        [sys.executable, *arguments],
        env={**os.environ, "PYTHONPATH": str(home), "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        while process.poll() is None and not started():
            time.sleep(0.05)
        process.send_signal(number)
    assert process.returncode == code
    assert_all_stopped()
    assert not list(tmp_path.glob("pivotproof-coq-*"))
