"""These tests read reports/, which tests/test_reports.py holds to be what `verify` writes."""

import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def reports():
    return Path(__file__).resolve().parents[3] / "reports"


@pytest.fixture(scope="session")
def pdflatex():
    """Compile a file in its own folder, and return the log."""
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")):
        pytest.skip("pdflatex is not installed")
    if subprocess.run(["kpsewhich", "booktabs.sty"], capture_output=True).returncode:
        pytest.skip("LaTeX's booktabs package is not installed")

    def pdflatex(path):
        command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", path.name]
        process = subprocess.run(command, cwd=path.parent, capture_output=True, errors="replace")
        assert process.returncode == 0, process.stdout
        return process.stdout

    return pdflatex
