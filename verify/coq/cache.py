"""The compiled modules of the library, kept between runs in the user's cache folder.

An entry is a checksum and then a .vo file. Its name is a digest of all that the file was compiled
from, and the checksum covers the name too. So an entry that is cut short, changed or renamed is not
found. The checksum is no defence against someone who can write here, so the folder must be private.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

MOST_ENTRIES = 200
"""Some eight versions of the library or of Coq, in about 15 MB. The least recently used go."""
_OURS = re.compile(r"\w+-[0-9a-f]{64}\.vo")
"""How the name of an entry begins, or of a draft that an interrupted run left."""


def entry_name(module: str, inputs: Iterable[bytes]) -> str:
    digest = sha256(b"".join(sha256(part).digest() for part in inputs))
    return f"{module}-{digest.hexdigest()}.vo"


def fetch(name: str) -> bytes | None:
    with suppress(OSError):
        path = _folder() / name
        stored = path.read_bytes()
        checksum, compiled = stored[:32], stored[32:]
        if checksum == _checksum(name, compiled):
            with suppress(OSError):
                os.utime(path)
            return compiled
    return None


def store(name: str, compiled: bytes) -> None:
    """Another run finds the whole entry or none. If it cannot be written, only time is lost."""
    with suppress(OSError):
        ours = [path for path in _folder().iterdir() if _OURS.match(path.name) and path.is_file()]
        for path in sorted(ours, key=os.path.getmtime, reverse=True)[MOST_ENTRIES - 1 :]:
            path.unlink(missing_ok=True)
    with suppress(OSError):
        draft = _folder() / f"{name}.{os.urandom(8).hex()}"
        draft.write_bytes(_checksum(name, compiled) + compiled)
        draft.replace(draft.with_name(name))


def _checksum(name: str, compiled: bytes) -> bytes:
    return sha256(name.encode() + compiled).digest()


def _folder() -> Path:
    homes = [*map(os.getenv, ("XDG_CACHE_HOME", "LOCALAPPDATA")), os.path.expanduser("~/.cache")]
    home = next((home for home in homes if home and os.path.isabs(home)), None)
    if home is None:
        raise OSError("there is no home folder")
    folder = Path(home, "pivotproof", "coq")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    if os.name == "posix" and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        raise PermissionError("someone else may write in this folder")
    return folder
