"""A Coq project: generated modules, and those of the library that they need."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

LIBRARY = Path(__file__).parent / "theories"
ROOT = ("-Q", ".", "PivotProof")
PROJECT = "_CoqProject"

Modules = Mapping[str, str]
"""Coq source by the name of its module, each after those that it needs."""

_COMMENT = re.compile(r"\(\*.*?\*\)", re.DOTALL)
_REQUIRE = re.compile(r"^From PivotProof Require (?:Import |Export )?([\w\s]+)\.", re.MULTILINE)


def needs(source: str) -> list[str]:
    return " ".join(_REQUIRE.findall(_COMMENT.sub("", source))).split()


def with_library(generated: Modules) -> dict[str, str]:
    """These modules and all that they need. One whose source is empty is the library's."""
    modules: dict[str, str] = {}

    def visit(name: str) -> None:
        if name not in modules:
            source = generated.get(name) or _library_source(name)
            for needed in needs(source):
                visit(needed)
            modules[name] = source

    for name in generated:
        visit(name)
    return modules


def is_from_the_library(name: str, source: str) -> bool:
    return (LIBRARY / f"{name}.v").exists() and source == _library_source(name)


def _library_source(name: str) -> str:
    return (LIBRARY / f"{name}.v").read_text(encoding="utf-8")


def by_hand(compiler: str) -> list[str]:
    """The lines of shell that compile a project."""
    step = f"    {compiler} {' '.join(ROOT)} $file || break"
    return [f"for file in $(tail -n +2 {PROJECT}); do", step, "done"]


def files_of(modules: Modules) -> dict[str, str]:
    """The project's files, by name."""
    sources = {f"{name}.v": source for name, source in modules.items()}
    return sources | {PROJECT: "\n".join([" ".join(ROOT), *sources]) + "\n"}
