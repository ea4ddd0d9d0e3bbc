"""The light import path, and the exports."""

import ast
import pkgutil
from pathlib import Path

import pytest

import pivotproof
from pivotproof.cli.commands import group

LAYERS = ["regions", "verify", "figures", "pivotproof"]
EXPORTS = {*pivotproof.__all__, "list"}
HEAVY = {"sympy", "numpy", "scipy", "matplotlib", "mpmath", "networkx"}


@pytest.mark.parametrize("arguments", [["--help"], ["certify", "fan-lee-lee-chromatic"]])
def test_certify_and_help_import_nothing_heavy(python, arguments):
    process = python("-X", "importtime", "-m", "pivotproof", *arguments)
    packages = {line.split("|")[-1].strip().split(".")[0] for line in process.stderr.splitlines()}
    assert process.returncode == 0
    assert "click" in packages
    assert not packages & HEAVY


def test_type_checkers_see_the_same_exports():
    tree = ast.parse(Path(pivotproof.__file__).read_bytes())
    typed = {
        (alias.name, node.module)
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
        if alias.asname == alias.name
    }
    assert typed == {(name, getattr(pivotproof, name).__module__) for name in EXPORTS}
    assert not hasattr(pivotproof, "absent")


def test_every_command_is_an_export_that_no_submodule_replaces():
    assert {name.replace("-", "_") for name in group.commands} <= EXPORTS
    submodules = {module.name for module in pkgutil.iter_modules(pivotproof.__path__)}
    assert not submodules & EXPORTS


def test_folders_of_data_hide_nothing(python):
    for layer in LAYERS[:-1]:
        Path(layer).mkdir()
    assert python("-m", "pivotproof", "certify", "acn-pivot").returncode == 0
