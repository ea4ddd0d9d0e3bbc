"""Build a wheel whose only top-level name is `pivotproof`.

`regions`, `verify` and `figures` are common names, so the wheel holds them under a private parent,
with their imports rewritten. The checkout and the wheel both stay plain for type checkers.

`python hatch_build.py FOLDER` rewrites a copy of the tests in the same way, to run on the wheel.
"""

import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LAYERS = ("regions", "verify", "figures")
PARENT = "pivotproof._layers"

_COMPILED = (".pyc", ".vo", ".vok", ".vos", ".glob")
_LAYER = f"(?:{'|'.join(LAYERS)})"
_IMPORT = re.compile(rf"^ *(?:>>> )?from (?={_LAYER}[\w.]* import )", re.MULTILINE)
_EXPORT = re.compile(rf'^    "\w+": "(?={_LAYER}\.[\w.]+",$)', re.MULTILINE)
"""A line of the table of exports, in `pivotproof/__init__.py`."""


def relocated(path: Path) -> bytes:
    if path.suffix != ".py":
        return path.read_bytes()
    source = _IMPORT.sub(rf"\g<0>{PARENT}.", path.read_text("utf-8"))
    if path.parts[-2:] == ("pivotproof", "__init__.py"):
        source = _EXPORT.sub(rf"\g<0>{PARENT}.", source)
    return source.encode()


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
            for path in (root / package).rglob("*"):
                if path.is_file() and path.suffix not in _COMPILED and path.name[0] != ".":
                    target = (parent if package in LAYERS else stage) / path.relative_to(root)
                    target.parent.mkdir(parents=True, exist_ok=True)
                    target.write_bytes(relocated(path))
        build_data["force_include"][str(stage / "pivotproof")] = "pivotproof"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._stage.cleanup()


if __name__ == "__main__":
    for test in Path(sys.argv[1]).rglob("*.py"):
        test.write_bytes(relocated(test))
