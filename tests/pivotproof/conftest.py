"""Each test here runs in an empty folder, as a user outside the checkout would."""

import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import pivotproof
from pivotproof.cli.main import main


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def home():
    """The folder that the pivotproof under test is imported from: the checkout, or the wheel's."""
    return Path(pivotproof.__file__).parents[1]


@pytest.fixture
def run(capsys):
    """Run a command in this process."""

    def run(*arguments):
        code = main(arguments)
        out, err = capsys.readouterr()
        data = json.loads(out) if "--json" in arguments else None
        return SimpleNamespace(code=code, out=out, err=err, json=data)

    return run


@pytest.fixture
def python(home):
    """Run a fresh interpreter that imports the pivotproof under test."""

    def python(*arguments, stdout=subprocess.PIPE, **variables):
        return subprocess.run(
            [sys.executable, *arguments],
            env={**os.environ, "PYTHONPATH": str(home), "PYTHONUTF8": "1", **variables},
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    return python


@pytest.fixture
def coqc(tmp_path, monkeypatch):
    """The PATH holds no Coq, until one is made from a line of shell. It has a cache of its own."""
    (folder := tmp_path / "bin").mkdir()
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("HERE", str(tmp_path))

    def coqc(script, version="8.16.1", name="coqc"):
        asked = f'case "$*" in *-print-version) echo {version} 4.13.1; exit; esac'
        (folder / name).write_text(f"#!/bin/sh\n{asked}\n{script}\n")
        (folder / name).chmod(0o755)

    return coqc


@pytest.fixture
def scheme_file():
    """Write a classical scheme. By default it rounds with f(x) = x, and so has the factor 5/2."""

    def scheme_file(path="mine.toml", *, head="alpha = 2.5", plus="c*x"):
        Path(path).write_text(
            f'{head}\nmodel = "classical"\n[parameters]\nc = 1\n'
            f'[functions]\nplus = "{plus}"\nminus = "x"\n',
            encoding="utf-8",
        )
        return path

    return scheme_file
