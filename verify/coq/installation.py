"""Finding Coq or Rocq, and telling its faults from ours."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from typing import NamedTuple

from regions.errors import InputError, OwnFault, printable

OLDEST, NEWEST = (8, 16), (9, 2)
"""The versions that we support. Any other is tried too."""
ADVICE = "Coq 8.16 to Rocq 9.2 work; on Debian, `apt-get install coq libcoq-stdlib`"
NO_COQ = f"there is no coqc on the PATH, and no rocq; {ADVICE}"
_NO_LIBRARY = re.compile(
    r"(?:logical path|locate library) \S+ with prefix (?:Coq|Corelib|Stdlib)\b"
    r"|[-/](?:coq|rocq)lib\b|Prelude",
    re.IGNORECASE,
)


class CoqRejected(OwnFault):
    """Coq did not accept what the checker did."""


class Coq(NamedTuple):
    command: tuple[str, ...]
    """It compiles a file, and takes the flags of coqc."""
    versions: str
    """Its own and then OCaml's, such as "8.16.1 4.13.1", or empty if it does not tell."""

    @property
    def version(self) -> str:
        return self.versions.partition(" ")[0]

    def failure(self, file: str, code: int, printed: str) -> CoqRejected | InputError:
        """Why the file was not compiled."""
        # Warnings come first, and Coq stops at the first error. The line before it has its place.
        found = re.search(r"^(?:File .*\n)?(?:Error|Fatal error)\b", printed, re.MULTILINE)
        error = printed[found.start() :][:2000] if found else printed[-2000:]
        words = " ".join(error.split())
        brief = printable(words[:300] if found else words[-300:]) or "no message"
        if code < 0:
            cause = f"was stopped by signal {-code} on {file}, perhaps for lack of memory"
            return self.unusable(cause)
        if _NO_LIBRARY.search(words):
            return InputError(
                f"{self.command[0]} cannot find its standard library ({brief}); install it: on "
                "Debian `apt-get install libcoq-stdlib`, or with opam `opam install coq-stdlib` "
                "(for Rocq, `rocq-stdlib`)"
            )
        # Coq rejects a proof with "Error" and the exit code 1. An anomaly is a fault in Coq itself.
        if code > 1 or (code == 1 and ("Error" not in error or "Anomaly" in error)):
            return self.unusable(f"crashed on {file} with exit code {code} ({brief})")
        return self.rejection(f"Coq did not accept {file}:\n{error}")

    def rejection(self, message: str) -> CoqRejected | InputError:
        """The fault is ours, unless this is a version that we do not support."""
        number = tuple(map(int, re.findall(r"\d+", self.version)[:2]))
        if number and not OLDEST <= number <= NEWEST:
            brief = printable(" ".join(message.split())[:400])
            return self.unusable(f"is version {self.version}, and failed ({brief})")
        return CoqRejected(message)

    def unusable(self, cause: str) -> InputError:
        return InputError(f"{self.command[0]} {cause}; {ADVICE}")


def coq_command() -> tuple[str, ...] | None:
    """From the first folder on the PATH that has Coq. Rocq may come with no coqc."""
    for folder in os.get_exec_path():
        if rocq := shutil.which("rocq", path=folder):
            return os.path.abspath(rocq), "compile"
        if coqc := shutil.which("coqc", path=folder):
            return (os.path.abspath(coqc),)
    return None


def installed_coq() -> Coq:
    if (command := coq_command()) is None:
        raise InputError(NO_COQ)
    try:
        asked = subprocess.run(
            [*command, "-print-version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=10
        )
    except (OSError, subprocess.TimeoutExpired):
        return Coq(command, "")
    found = re.search(r"^\d+\.\d+.*", asked.stdout.decode(errors="replace"), re.MULTILINE)
    return Coq(command, found[0].strip() if found else "")
