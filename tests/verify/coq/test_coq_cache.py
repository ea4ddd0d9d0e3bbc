"""The cache of the compiled library saves time, and decides nothing. A script plays Coq."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from regions.clock import Deadline
from verify.coq import cache
from verify.coq.compiler import Compilation
from verify.coq.installation import Coq, CoqRejected
from verify.coq.project import with_library

SCRIPT = """#!/bin/sh
built=$(cat "$XDG_CACHE_HOME/../built")
for needed in *.vo; do
    [ ! -s "$needed" ] || [ "$(head -n 1 "$needed")" = "$built" ] ||
        { echo "Error: $needed makes inconsistent assumptions"; exit 1; }
done
! grep -q '^False' "$5" || { echo "Error: no"; exit 1; }
{ echo "$built"; cat "$5"; } > "$5.draft" && mv "$5.draft" "${5}o"
"""
"""A compiled file is a mark of the standard library that it was made with, and then its source."""
MAIN = "From PivotProof Require Import Algorithms.\n"
ALL = {"Analysis", "Algorithms", "Main"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "cache").mkdir()
    return tmp_path / "cache/pivotproof/coq"


@pytest.fixture
def run(tmp_path, folder):
    """Compile a project, and return the names of the modules that Coq was run on."""
    (tmp_path / "built").write_text("today")
    (program := tmp_path / "coqc").write_text(SCRIPT)
    program.chmod(0o755)

    def run(version="8.16.1", **generated):
        modules = with_library({"Main": MAIN} | generated)
        done = Compilation(Coq((str(program),), version), modules, Deadline()).run()
        assert {n: c.decode().partition("\n")[2] for n, c in done.compiled.items()} == modules
        return set(done.printed)

    return run


def test_the_library_is_compiled_once_for_each_version_of_coq(run):
    assert [run(), run(), run("9.2"), run("9.2"), run()] == [ALL, {"Main"}, ALL, {"Main"}, {"Main"}]


def test_a_changed_module_is_compiled_again_with_those_that_need_it(run, tmp_path, monkeypatch):
    monkeypatch.setattr("verify.coq.project.LIBRARY", tmp_path)
    (tmp_path / "Algorithms.v").write_text("From PivotProof Require Import Analysis.")
    for text in ("Check 1.", "Check 2."):
        (tmp_path / "Analysis.v").write_text(text)
        assert [run(), run()] == [ALL, {"Main"}]


def test_the_cache_does_not_stand_in_for_another_text(run):
    run()
    for name in ("Main", "Analysis"):
        with pytest.raises(CoqRejected, match=f"did not accept {name}"):
            run(**{name: "False"})


@pytest.mark.parametrize(
    "damage",
    [
        lambda entry, _: entry.unlink(),
        lambda entry, _: entry.write_bytes(b""),
        lambda entry, _: entry.write_bytes(entry.read_bytes()[:-1]),
        lambda entry, _: entry.write_bytes(entry.read_bytes().replace(b"<=", b">=", 1)),
        lambda entry, other: entry.write_bytes(other.read_bytes()),
    ],
    ids=["missing", "empty", "cut short", "changed", "swapped"],
)
def test_a_damaged_entry_is_made_again(run, folder, damage):
    run()
    damage(*folder.glob("Algorithms-*"), *folder.glob("Analysis-*"))
    assert [run(), run()] == [{"Algorithms", "Main"}, {"Main"}]


def test_entries_that_coq_will_no_longer_load_are_made_again(run, tmp_path):
    run()
    (tmp_path / "built").write_text("tomorrow")
    assert [run(), run()] == [ALL, {"Main"}]


def test_a_cache_that_cannot_be_written_only_costs_time(run, folder):
    folder.parent.touch()
    assert [run(), run()] == [ALL, ALL]


def test_a_cache_that_others_can_write_is_not_used(run, folder):
    run()
    assert folder.stat().st_mode & 0o777 == 0o700
    folder.chmod(0o777)
    assert run() == ALL


def test_runs_at_once_leave_a_whole_cache(run, folder):
    with ThreadPoolExecutor(4) as pool:
        assert all("Main" in names for names in pool.map(lambda _: run(), range(4)))
    assert (run(), len(os.listdir(folder))) == ({"Main"}, 2)


def test_only_our_least_recently_used_entries_are_removed(folder, monkeypatch):
    monkeypatch.setattr(cache, "MOST_ENTRIES", 2)
    a, b, c = (cache.entry_name("Module", [part]) for part in (b"a", b"b", b"c"))
    for age, name in enumerate([a, b]):
        cache.store(name, b"compiled")
        os.utime(folder / name, (age, age))
    (folder / "notes").touch()
    assert cache.fetch(a) == b"compiled"
    cache.store(c, b"compiled")
    assert set(os.listdir(folder)) == {a, c, "notes"}


def test_a_relative_cache_folder_is_passed_over(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    monkeypatch.delenv("LOCALAPPDATA", raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    cache.store("name", b"")
    assert [*Path().rglob("name")] == [Path(".cache/pivotproof/coq/name")]
