"""Coq for tests. The library is compiled once, as far as it is needed, into the run's cache."""

import fcntl
import os
from pathlib import Path

import pytest

from regions.clock import Deadline
from verify.coq.compiler import Compilation
from verify.coq.installation import NO_COQ, coq_command, installed_coq
from verify.coq.project import with_library


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "compiled" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.coq)


@pytest.fixture(scope="session")
def compiled():
    """Compile some modules, with what they need of the library. Coq must give no warning."""
    if coq_command() is None:
        pytest.skip(NO_COQ)
    installed = installed_coq()

    def run(modules):
        compilation = Compilation(installed, modules, Deadline()).run()
        assert [text for text in compilation.printed.values() if "Warning" in text] == []
        return compilation

    def compiled(generated):
        modules = with_library(generated)
        with Path(os.environ["XDG_CACHE_HOME"], "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # Two workers need not both compile the library.
            run({name: source for name, source in modules.items() if name not in generated})
        return run(modules)

    return compiled


@pytest.fixture
def coq(compiled):
    """What Coq prints for one text. It raises CoqRejected if it does not accept the text."""
    quiet = 'Set Warnings "-unknown-warning,-deprecated-from-Coq,-require-in-module".\n'
    return lambda text: compiled({"Test": quiet + text}).printed["Test"]
