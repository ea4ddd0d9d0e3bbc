"""Writing files: a reader finds the old content or the new, never a part.

Every output goes through here, and none replaces what `authorship` takes for someone's own work.

A pipe, a device or an open descriptor such as /dev/stdout has no content to replace. It is written
to as a stream.
"""

import errno
import json
import os
import stat
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from pivotproof.authorship import is_someones_work
from regions.errors import InputError

Location = str | os.PathLike[str]


@contextmanager
def blaming(path: Location, action: str) -> Iterator[None]:
    """Report the system's refusal as bad input, under the name that the user gave."""
    if "\0" in os.fspath(path):
        raise InputError(f"{os.fspath(path)!r}: a path cannot hold a null character")
    try:
        yield
    except OSError as error:
        cause = "its links form a loop" if error.errno == errno.ELOOP else error.strerror or error
        raise InputError(f"{path}: cannot {action}: {cause}") from None


def reader_has_left(error: OSError) -> bool:
    """Whether a write failed on a closed pipe, which Windows may report as an invalid argument."""
    return error.errno in (errno.EPIPE, errno.EINVAL)


def require_writable(path: Path) -> None:
    """Fail now, before the long computation whose result would have nowhere to go."""
    with blaming(path, "write this file"):
        if _stream(path) is None:  # Opening a pipe and closing it would end its reader's input.
            with _draft_of(path):
                pass


def require_replaceable(paths: Iterable[Path]) -> None:
    """Fail now if one of these exists and may not be replaced. Nothing is created."""
    for path in paths:
        if os.path.lexists(path):
            require_writable(path)


def prepare_folder(folder: Path, names: Iterable[str]) -> None:
    """Make room for all these files, or fail before any is written."""
    paths = [folder / name for name in names]
    require_replaceable(paths)
    for parent in dict.fromkeys([folder, *(path.parent for path in paths)]):
        _make_folder(parent)
    for path in paths:
        require_writable(path)


def write_folder(folder: Path, contents: Mapping[str, str | bytes]) -> tuple[Path, ...]:
    """Write files by their names. If one of them is refused, none is written."""
    prepare_folder(folder, contents)
    for name, content in contents.items():
        write_file(folder / name, content)
    return tuple(folder / name for name in contents)


def _make_folder(path: Path) -> None:
    with blaming(path, "make this folder"):
        nearest = next((p for p in (path, *path.parents) if _kind(p)), path)
        if nearest != path and nearest.is_dir():
            _require_open(nearest)
        path.mkdir(parents=True, exist_ok=True)


def write_file(path: Path, content: str | bytes) -> None:
    """Replace the file in one step. Text is UTF-8 with Unix line ends on every system."""
    with blaming(path, "write this file"):
        if (stream := _stream(path)) is not None:
            return _send(stream, content)
        with _draft_of(path) as (draft, target):
            _store(draft, content)
            draft.replace(target)


def create_file(path: Path, content: str) -> None:
    """Write a file that does not exist. The system tests and creates the name in one step."""
    taken = InputError(f"{path}: this file exists, and is left as it is; choose another name")
    with blaming(path, "write this file"):
        if (stream := _stream(path)) is not None:
            return _send(stream, content)
        if os.path.lexists(path):
            raise taken
        with _draft_of(path) as (draft, _):
            _store(draft, content)
            try:
                _publish(draft, path)
            except FileExistsError:
                raise taken from None


def _publish(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)
    except OSError:  # Some file systems have no hard links: claim the name, then fill it.
        path.touch(exist_ok=False)
        draft.replace(path)


def _store(draft: Path, content: str | bytes) -> None:
    with draft.open("wb") as stream:
        stream.write(_encoded(content))
        stream.flush()
        os.fsync(stream.fileno())


def write_certificate(path: Path | None, certificate: Mapping[str, Any] | None) -> None:
    """If there are both. The statement is laid out for reading, and each obligation has a line."""
    if path is None or certificate is None:
        return
    statement = json.dumps(certificate["statement"], indent=2).replace("\n", "\n  ")
    proof = ",\n".join(
        f"    {json.dumps(key)}: {json.dumps(tree, separators=(',', ':'))}"
        for key, tree in certificate["proof"].items()
    )
    write_file(
        path,
        f'{{\n  "format": {certificate["format"]},\n  "statement": {statement},\n'
        f'  "proof": {{\n{proof}\n  }}\n}}\n',
    )


def _encoded(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def _kind(path: Path) -> int:
    """The type of what the path leads to, or 0 if it leads to nothing yet."""
    try:
        return stat.S_IFMT(path.stat().st_mode)
    except (FileNotFoundError, NotADirectoryError):
        return 0


def _stream(path: Path) -> Path | int | None:
    """The open descriptor, pipe or device that the path names, if it names one."""
    if (kind := _kind(path)) in (0, stat.S_IFDIR):
        return None
    # Opened afresh, a descriptor's file would lose its position, or be replaced.
    link = path
    while os.path.realpath(link.parent) != os.path.realpath("/dev/fd"):
        if not link.is_symlink():
            return path if kind in (stat.S_IFIFO, stat.S_IFCHR) else None
        link = link.parent / link.readlink()
    return int(link.name)


def _send(target: Path | int, content: str | bytes) -> None:
    if sys.stdout:
        sys.stdout.flush()
    try:
        with open(target, "wb", closefd=isinstance(target, Path)) as stream:
            stream.write(_encoded(content))
    except OSError as error:
        if not (target == 1 and reader_has_left(error)):  # As for all that is printed.
            raise


def _require_open(folder: Path) -> None:
    if not os.access(folder, os.W_OK):
        raise OSError(f"the folder {folder} is read-only")


@contextmanager
def _draft_of(path: Path) -> Iterator[tuple[Path, Path]]:
    """An empty file beside the target, which is what `path` names once links are followed."""
    if path.is_dir():
        raise OSError("it is a folder")
    if path.exists() and not path.is_file():
        raise OSError("it is no regular file")
    if path.exists() and not os.access(path, os.W_OK):
        raise OSError("it is read-only")
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise OSError(f"there is no folder {path.parent}")
    _require_open(target.parent)
    if is_someones_work(path):
        raise InputError(
            f"{path}: this would overwrite a file that pivotproof did not write, or that was "
            "changed since; it is left as it is, so move it or write somewhere else"
        )
    draft = target.with_name(f".pivotproof-{os.urandom(8).hex()}.tmp")
    try:
        if target.exists():
            draft.touch(0o600, exist_ok=False)
            _copy_access(target.stat(), draft)
        else:
            draft.touch(exist_ok=False)
        yield draft, target
    finally:
        draft.unlink(missing_ok=True)


def _copy_access(old: os.stat_result, draft: Path) -> None:
    """Give the draft the old file's mode and, as far as the system lets us, its group and owner."""
    if hasattr(os, "chown"):  # Windows has none.
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    draft.chmod(stat.S_IMODE(old.st_mode))
