"""Build a wheel whose only top-level name is `pivotproof`.

`regions`, `verify` and `figures` are common names, so the wheel holds them under a private parent,
with their imports rewritten. The checkout and the wheel both stay plain for type checkers.

`python hatch_build.py FOLDER` rewrites a copy of the tests in the same way, to run on the wheel.
"""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from pathspec import GitIgnoreSpec

LAYERS = ("regions", "verify", "figures")
PARENT = "pivotproof._layers"

_COMPILED = (".pyc", ".vo", ".vok", ".vos", ".glob")
_LAYER = f"(?:{'|'.join(LAYERS)})"
_IMPORT = re.compile(rf"^ *(?:>>> )?from (?={_LAYER}[\w.]* import )", re.MULTILINE)


def relocated(path: Path) -> bytes:
    if path.suffix != ".py":
        return path.read_bytes()
    return _IMPORT.sub(rf"\g<0>{PARENT}.", path.read_text("utf-8")).encode()


def shipped(root: Path, package: str) -> Iterator[Path]:
    """The package's files, as paths from the root: all but the hidden, compiled and ignored."""
    rules = [".*", *(f"*{suffix}" for suffix in _COMPILED)]
    if (root / ".gitignore").is_file():  # An sdist has it too.
        rules += (root / ".gitignore").read_text("utf-8").splitlines()
    unwanted, ignored = GitIgnoreSpec.from_lines(rules), _ignored_by_git(root, package)
    for path in (root / package).rglob("*"):
        relative = path.relative_to(root)
        if path.is_file() and not unwanted.match_file(relative) and relative not in ignored:
            yield relative


def _ignored_by_git(root: Path, package: str) -> set[Path]:
    """In a checkout, git has more rules than .gitignore, such as the user's own."""
    if not ((root / ".git").exists() and shutil.which("git")):
        return set()
    command = ["git", "ls-files", "-z", "--others", "--ignored", "--exclude-standard", package]
    listing = subprocess.run(command, cwd=root, capture_output=True).stdout
    return {Path(name) for name in os.fsdecode(listing).split("\0")}


class Relocation(BuildHookInterface):  # type: ignore[type-arg]  # It varies by version.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._stage = TemporaryDirectory()
        if version == "editable":  # It points at the checkout, which needs no change.
            return
        root, stage = Path(self.root), Path(self._stage.name)
        parent = stage.joinpath(*PARENT.split("."))
        parent.mkdir(parents=True)
        (parent / "__init__.py").write_text('"""Private: use the names in `pivotproof`."""\n')
        for package in ("pivotproof", *LAYERS):
            for path in shipped(root, package):
                target = (parent if package in LAYERS else stage) / path
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(relocated(root / path))
        build_data["force_include"][str(stage / "pivotproof")] = "pivotproof"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._stage.cleanup()


if __name__ == "__main__":
    for test in Path(sys.argv[1]).rglob("*.py"):
        test.write_bytes(relocated(test))
