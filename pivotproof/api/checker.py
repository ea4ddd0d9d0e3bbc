"""`checker`: a copy of the one-file checker, to send to a referee."""

from pathlib import Path

from pivotproof.authorship import form_of
from pivotproof.files import Location, blaming, create_file, write_file
from verify import checker as standalone


def checker(out: Location = "checker.py") -> Path:
    """Write the checker, which needs only Python's standard library, to a file or into a folder.

    It replaces the checker of any release, and raises InputError if another file has that name.

    >>> print(checker())
    checker.py
    """
    source = Path(standalone.__file__).read_text("utf-8")
    with blaming(out, "write this file"):
        path = Path(out, "checker.py") if Path(out).is_dir() else Path(out)
        if form_of(path) != "checker":
            create_file(path, source)
        elif path.read_bytes() != source.encode():
            write_file(path, source)
    return path
