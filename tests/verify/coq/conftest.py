"""Coq for tests. The library is compiled once, as far as it is needed, and workers share it."""

import fcntl
import os
import subprocess
from itertools import count

import pytest

from regions.clock import Deadline
from verify.coq.compiler import NO_COQ, compile_modules, coqc_path
from verify.coq.project import ROOT, with_library


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "build_library" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.coq)


@pytest.fixture(scope="session")
def build_library(tmp_path_factory):
    """Compile what some modules need of the library, and link it into their folder."""
    if coqc_path() is None:
        pytest.skip(NO_COQ)
    base = tmp_path_factory.getbasetemp()
    library = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "coq-library"
    library.mkdir(exist_ok=True)

    def build_library(generated, folder):
        needed = {n: source for n, source in with_library(generated).items() if n not in generated}
        with (library / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            missing = {n: s for n, s in needed.items() if not (library / f"{n}.vo").exists()}
            for name, source in missing.items():
                (library / f"{name}.v").write_text(source, encoding="utf-8")
            compile_modules(library, missing, Deadline())
        for name in needed:
            (folder / f"{name}.vo").symlink_to(library / f"{name}.vo")

    return build_library


@pytest.fixture
def prepare(build_library, tmp_path):
    """Write modules to a new folder, beside the compiled library."""
    numbers = count()

    def prepare(generated):
        folder = tmp_path / f"project-{next(numbers)}"
        folder.mkdir()
        build_library(generated, folder)
        for name, source in generated.items():
            (folder / f"{name}.v").write_text(source, encoding="utf-8")
        return folder

    return prepare


@pytest.fixture
def coq(prepare):
    """Run coqc on one text."""

    def coq(text):
        command = [coqc_path(), "-q", *ROOT, "Test.v"]
        return subprocess.run(
            command, cwd=prepare({"Test": text}), capture_output=True, encoding="utf-8"
        )

    return coq


@pytest.fixture
def compiled(prepare):
    """Compile generated modules, and return what coqc printed for the last."""

    def compiled(generated):
        return compile_modules(prepare(generated), generated, Deadline())[list(generated)[-1]]

    return compiled
