"""Finding a scheme or a model: among the built-in ones by name, or else as a file."""

from __future__ import annotations

import errno
import os
import re
from pathlib import Path
from typing import Literal

from regions.errors import InputError, printable, quoted
from regions.spelling import fold, suggestion

Kind = Literal["scheme", "model"]
_DATA = Path(__file__).parents[1] / "data"


def builtin_names(kind: Kind) -> tuple[str, ...]:
    files = os.listdir(_DATA / f"{kind}s")
    return tuple(sorted(file.removesuffix(".toml") for file in files if file.endswith(".toml")))


def builtin_path(kind: Kind, name: str) -> Path:
    return _DATA / f"{kind}s" / f"{name}.toml"


def locate(
    kind: Kind, name_or_path: object, folder: str | os.PathLike[str] | None = None
) -> str | Path:
    """A built-in name, or a path. A name spelled exactly comes first, then a file that exists."""
    base = Path(folder or "")
    if isinstance(name_or_path, os.PathLike):
        return base / name_or_path
    if not isinstance(name_or_path, str):
        raise InputError(f"expected the name or path of a {kind}, not {quoted(name_or_path)}")
    names = builtin_names(kind)
    if name_or_path in names:
        return name_or_path
    for spelling in (name_or_path, name_or_path.strip().replace("\\", "/")):
        if os.path.isfile(base / spelling):
            return base / spelling
    if (name := re.sub("[ _]", "-", fold(name_or_path))) in names:
        return name
    if name and _may_exist(base / name_or_path):
        return base / name_or_path
    path = printable(str(base / name_or_path)[:300])
    if name and os.path.isfile(base / f"{name_or_path}.toml"):
        advice = f"did you mean {quoted(name_or_path + '.toml', 300)}?"
    elif re.search(r"[/\\]|\.toml$", name) and name.removesuffix(".toml") not in names:
        raise InputError(f"{path}: no such {kind} file")
    else:
        advice = suggestion(name, names)
    raise InputError(
        f"{quoted(name_or_path, 300)} is neither a built-in {kind} nor a file; {advice}"
    )


def _may_exist(path: Path) -> bool:
    """If the system cannot even look, as in a loop of links, reading the path will say why."""
    try:
        path.lstat()
    except (OSError, ValueError) as error:
        return isinstance(error, OSError) and error.errno in (errno.ELOOP, errno.EACCES)
    return True
