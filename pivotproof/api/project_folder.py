"""The folder that `coq` or `verify --coq` keeps a Coq project in."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from pivotproof.authorship import sealed
from pivotproof.files import (
    blaming,
    prepare_folder,
    require_replaceable,
    require_writable,
    write_folder,
)
from regions.errors import InputError

COMPILED = ("{}.vo", "{}.vok", "{}.vos", "{}.glob", ".{}.aux")
"""What Coq makes of a module."""


def require_room(folder: Path, names: Iterable[str]) -> None:
    """Refuse now what could not be written after the proof. Nothing is created."""
    with blaming(folder, "make this folder"):
        if folder.is_dir():
            require_writable(folder / "Main.v")
        elif folder.exists():
            raise InputError(f"{folder}: cannot make this folder: it is a file")
    require_replaceable(folder / name for name in names)


def write_project(folder: Path, files: Mapping[str, str]) -> tuple[Path, ...]:
    prepare_folder(folder, files)
    # What was compiled from earlier files must not pass for a proof of these.
    for module in (name.removesuffix(".v") for name in files if name.endswith(".v")):
        for stale in (folder / pattern.format(module) for pattern in COMPILED):
            with blaming(stale, "remove this file"):
                stale.unlink(missing_ok=True)
    return write_folder(folder, {name: sealed(name, text) for name, text in files.items()})


def write_compiled(folder: Path, compiled: Mapping[str, bytes]) -> None:
    """With these, an editor or coqchk can load the project at once."""
    write_folder(folder, {f"{module}.vo": content for module, content in compiled.items()})
