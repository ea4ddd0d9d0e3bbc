"""`pivotproof coq`. But for the first two tests, a script plays the part of coqc."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import pivotproof
from verify.coq.installation import coq_command

SCHEME = "fan-lee-lee-pseudometric"
AXIOMS = [
    "ClassicalDedekindReals.sig_forall_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
]
ACCEPT = ': > "${5}o"'
"""The fifth argument is the file."""
HANG = f'echo $$ >> "$HERE/started"; exec "{shutil.which("sleep")}" 600'


def listing(*axioms):
    return "printf 'Axioms:\\n" + "".join(f"{name}\\n  : Prop\\n" for name in axioms) + "'"


def assert_all_stopped():
    started = Path("started").read_text().split()
    assert started
    for process in started:
        with pytest.raises(ProcessLookupError):
            os.kill(int(process), 0)


@pytest.mark.coq
@pytest.mark.skipif(not coq_command(), reason="there is no Coq on the PATH")
def test_coq_accepts_the_project(run):
    result = run("coq", SCHEME, "--out", "a folder/project", "--json")
    assert (result.code, result.json["compiled"], result.json["axioms"]) == (0, True, AXIOMS)
    assert Path("a folder/project/Main.vo").exists()


@pytest.mark.slow
@pytest.mark.coq
@pytest.mark.skipif(not coq_command(), reason="there is no Coq on the PATH")
def test_the_project_compiles_by_itself_as_the_output_says(run):
    _, _, commands = run("coq", SCHEME, "--out", "out", "--no-compile").out.partition("compile it:")
    done = subprocess.run(["sh", "-c", commands], capture_output=True, text=True)
    assert (done.stderr, all(axiom in done.stdout for axiom in AXIOMS)) == ("", True)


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


def test_over_a_range_the_theorem_is_for_all_values(run, coqc):
    arguments = "charikar-gao", "--over", "a=1/10:1/2", "--alpha", "2/a", "--out", "out"
    theorem = "forall a, 1/10 <= a <= 1/2 -> pseudometric_approximation (alpha a) (f a)"
    result = run("coq", *arguments, "--json")
    assert (result.code, result.json["theorem"], result.json["alpha"]) == (0, theorem, "2/a")
    assert result.json["over"] == {"a": ["1/10", "1/2"]}
    assert f"Theorem main : {theorem}." in Path("out/Main.v").read_text()
    assert "for all a in [0.1, 0.5], the expected cost is at most 2/a" in run("coq", *arguments).out


def test_a_refuted_family_writes_nothing(run):
    result = run("coq", "charikar-gao", "--over", "a=1/10:1/2", "--out", "out", "--json")
    assert (result.code, result.json["files"], Path("out").exists()) == (1, [], False)
    assert list(result.json["witness"]["parameters"]) == ["a"]


@pytest.mark.parametrize(
    ("model", "functions", "cause"),
    [
        ("cluster-lp", {"plus": {"join": "1"}, "minus": {"join": "1 - a*x"}}, "the cluster LP"),
        ({"edges": {"one": {"cost": "a", "lp": "1"}}}, {"one": "x"}, "a model's own formulas"),
    ],
)
def test_a_family_that_the_library_lacks_is_refused(tmp_path, model, functions, cause):
    scheme = {"model": model, "parameters": {"a": 1}, "functions": functions}
    with pytest.raises(pivotproof.InputError, match=f"cannot keep a parameter free in {cause}"):
        pivotproof.coq(scheme, tmp_path, 1.5, over={"a": "0:1"})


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
        "echo 'Error: no'; exit 1",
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
    assert (result.code, "Traceback" in result.err) == (70, False)
    assert not Path("out/Main.vo").exists()
    assert "compiled" not in result.json


@pytest.mark.parametrize(
    ("version", "script", "cause"),
    [
        ("8.12.2", "echo 'Error: no'; exit 1", "is version 8.12"),
        ("9.10", f"{ACCEPT}; {listing('Other.name')}", "is version 9.10"),
        ("9.2", "echo 'Fatal error: exception Not_found'; exit 2", "exception Not_found"),
        ("9.2", "echo 'Error: Anomaly'; exit 129", "exit code 129"),
        ("", "exit 1", "no message"),
        ("9.2", "kill -KILL $$", "signal 9"),
    ],
)
def test_a_coq_that_does_not_work_is_named_with_those_that_do(run, coqc, version, script, cause):
    coqc(script, version)
    result = run("coq", SCHEME, "--out", "out")
    assert (result.code, "Traceback" in result.err) == (2, False)
    assert cause in result.err
    assert "Coq 8.16 to Rocq 9.2 work" in result.err


@pytest.mark.parametrize(
    "error",
    [
        "Cannot find a physical path bound to logical path\nPrelude with prefix Coq.",
        "Cannot find a physical path bound to logical path\nRbase with prefix Stdlib.",
        "cannot guess a path for Coq libraries; please use -coqlib option",
    ],
)
def test_a_coq_without_its_standard_library_is_told_what_to_install(run, coqc, error):
    coqc(f"echo 'Error: {error}'; exit 1")
    result = run("coq", SCHEME, "--out", "out")
    assert result.code == 2
    assert all(words in result.err for words in ("standard library", "libcoq-stdlib"))


@pytest.mark.parametrize(("version", "code"), [("9.2", 70), ("10.0", 2)])
def test_an_error_is_not_lost_among_warnings(run, coqc, version, code):
    warnings = "echo 'Warning: this is deprecated, and it may soon be an Error.'; " * 100
    coqc(f"{warnings} echo 'File X, line 7:'; echo 'Error: the cause'; {warnings} exit 1", version)
    result = run("coq", SCHEME, "--out", "out")
    assert result.code == code
    assert "File X, line 7: Error: the cause" in " ".join(result.err.split())


def test_rocq_needs_no_coqc_and_the_first_on_the_path_is_taken(run, coqc, monkeypatch, tmp_path):
    coqc("exit 1")
    Path("bin").rename("later")
    Path("bin").mkdir()
    coqc(f'[ "$1" = compile ] || exit 1; shift; {ACCEPT}; {listing(*AXIOMS)}', "9.2", "rocq")
    monkeypatch.setenv("PATH", f"{tmp_path}/bin:{tmp_path}/later")
    assert run("coq", SCHEME, "--out", "out", "--json").json["compiled"]
    assert "rocq compile -Q ." in run("coq", SCHEME, "--out", "out", "--no-compile").out
    monkeypatch.setenv("PATH", f"{tmp_path}/later:{tmp_path}/bin")
    assert run("coq", SCHEME, "--out", "out").code == 2


def test_a_coqc_that_is_no_program_is_named_too(run, coqc):
    Path("bin/coqc").touch(0o755)
    result = run("coq", SCHEME, "--out", "out")
    assert result.code == 2
    assert "cannot be started" in result.err


def test_another_version_is_given_its_chance(run, coqc):
    coqc(f"{ACCEPT}; {listing(*AXIOMS)}", "10.1")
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


@pytest.mark.parametrize(
    ("number", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, -signal.SIGTERM)]
)
def test_a_signal_stops_coqc(coqc, home, tmp_path, number, code):
    coqc(HANG)
    with subprocess.Popen(
        [sys.executable, "-m", "pivotproof", "coq", SCHEME, "--out", "out"],
        env={**os.environ, "PYTHONPATH": str(home), "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        while process.poll() is None and not started():
            time.sleep(0.05)
        process.send_signal(number)
    assert process.returncode == code
    assert_all_stopped()
    assert not list(tmp_path.glob("pivotproof-coq-*"))
