"""`checker`: a copy of the one-file checker, to send to a referee."""

from pathlib import Path

from pivotproof.files import Location, blaming, create_file
from verify import checker as standalone


def checker(out: Location = "checker.py") -> Path:
    """Write the checker, which needs only Python's standard library, to a file or into a folder.

    Raises InputError if another file has that name.

    >>> print(checker())
    checker.py
    """
    source = Path(standalone.__file__).read_text("utf-8")
    with blaming(out, "write this file"):
        path = Path(out, "checker.py") if Path(out).is_dir() else Path(out)
        if not (path.is_file() and path.read_bytes() == source.encode()):
            create_file(path, source)
    return path
