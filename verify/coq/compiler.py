"""Running coqc on a project, with independent files side by side."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from regions.clock import Deadline, TimeLimit
from regions.errors import InputError, printable
from verify.coq.project import ROOT, Modules, needs
from verify.coq.signals import check_signals, signals_deferred
from verify.verdicts.parallel import usable_cores

VERSIONS = ("8.16", "8.20")
"""Those that are known to work. Any other is tried too."""
ADVICE = f"Coq {' and '.join(VERSIONS)} work, and Debian 12 and 13 have them: `apt-get install coq`"
NO_COQ = f"there is no coqc on the PATH; {ADVICE}"
AXIOMS = frozenset(
    {
        "ClassicalDedekindReals.sig_forall_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
    }
)
"""What Coq's real numbers rest on. A proof may use no others."""
MOST_PROCESSES = 4
"""Each may take a few hundred megabytes."""
COLLECTOR = {"OCAMLRUNPARAM": "s=8M,o=400"}
"""Coq's own choice is a minor heap of 256 MB. A quarter of that is as fast on these files."""


class CoqRejected(RuntimeError):
    """Coq did not accept what the checker did."""


class Job(NamedTuple):
    process: subprocess.Popen[bytes]
    output: IO[bytes]


def coqc_path() -> str | None:
    found = shutil.which("coqc")
    return found and os.path.abspath(found)


def coq_version() -> str:
    """Such as 8.16.1, or empty if coqc does not tell."""
    command = [_coqc(), "-print-version"]
    try:
        asked = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=60)
    except (OSError, subprocess.TimeoutExpired):
        return ""
    found = re.search(r"^\d+\.\d+\S*", asked.stdout.decode(errors="replace"), re.MULTILINE)
    return found[0] if found else ""


def compiled_files(folder: Path, names: Iterable[str]) -> list[Path]:
    """What coqc makes of these modules."""
    patterns = ("{}.vo", "{}.vok", "{}.vos", "{}.glob", ".{}.aux")
    return [folder / pattern.format(name) for name in names for pattern in patterns]


def compile_modules(folder: Path, modules: Modules, deadline: Deadline) -> dict[str, str]:
    """Compile the modules, whose files are in the folder, and return what coqc printed for each.

    However this ends, no coqc is left running.
    """
    coqc = _coqc()
    waiting = {name: set(needs(modules[name])) & set(modules) for name in _by_urgency(modules)}
    running: dict[str, Job] = {}
    printed: dict[str, str] = {}
    with signals_deferred(), ExitStack() as jobs:
        while waiting or running:
            check_signals()
            if deadline.passed:
                raise TimeLimit("The time limit was reached before Coq had finished.")
            ready = [name for name, needed in waiting.items() if needed <= printed.keys()]
            for name in ready[: usable_cores(MOST_PROCESSES) - len(running)]:
                del waiting[name]
                running[name] = jobs.enter_context(_started(coqc, folder, name))
            if finished := [n for n, job in running.items() if job.process.poll() is not None]:
                printed |= {name: _outcome(folder, name, running.pop(name)) for name in finished}
            else:
                time.sleep(0.01)
    return printed


def axioms_in(printed: str) -> tuple[str, ...]:
    """The names that `Print Assumptions` listed. They must be among the `AXIOMS`."""
    _, found, listing = printed.partition("Axioms:\n")
    names = set(re.findall(r"^(?!Axioms:)\S+", listing, re.MULTILINE))
    if not found or not names <= AXIOMS:
        raise _rejection(f"Coq did not list just the axioms of its reals:\n{printed}")
    return tuple(sorted(names))


def _coqc() -> str:
    if (path := coqc_path()) is None:
        raise InputError(NO_COQ)
    return path


def _by_urgency(modules: Modules) -> list[str]:
    """First the module that heads the longest chain of others."""
    chain = dict.fromkeys(modules, 0)
    for name in reversed(chain):
        for needed in set(needs(modules[name])) & set(modules):
            chain[needed] = max(chain[needed], chain[name] + 1)
    return sorted(chain, key=lambda name: -chain[name])


@contextmanager
def _started(coqc: str, folder: Path, name: str) -> Iterator[Job]:
    for stale in compiled_files(folder, [name]):
        stale.unlink(missing_ok=True)
    with tempfile.TemporaryFile() as output:
        command = [coqc, "-q", *ROOT, f"{name}.v"]
        try:
            process = subprocess.Popen(
                command,
                cwd=folder,
                env=COLLECTOR | dict(os.environ),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        except OSError as error:
            raise _unusable(f"cannot be started: {error.strerror}") from None
        try:
            yield Job(process, output)
        finally:
            process.kill()
            process.wait()


def _outcome(folder: Path, name: str, job: Job) -> str:
    job.output.seek(0)
    text, code = job.output.read().decode(errors="replace"), job.process.returncode
    if code < 0:
        raise _unusable(f"was stopped by signal {-code} on {name}.v, perhaps for lack of memory")
    # Coq rejects a proof with "Error" and the exit code 1. An anomaly is a fault in Coq itself.
    if code > 1 or (code == 1 and ("Error" not in text or "Anomaly" in text)):
        last_words = printable(" ".join(text.split())[-300:]) or "no message"
        raise _unusable(f"crashed on {name}.v with exit code {code} ({last_words})")
    if code or not (folder / f"{name}.vo").exists():
        raise _rejection(f"coqc did not accept {folder / name}.v:\n{text[:2000]}")
    return text


def _rejection(message: str) -> CoqRejected | InputError:
    """The fault is ours, unless this Coq is of a version that is not known to work."""
    version = re.match(r"\d+\.\d+", coq_version()) if coqc_path() else None
    if version and version[0] not in VERSIONS:
        return _unusable(f"is version {version[0]}, and did not accept the project")
    return CoqRejected(message)


def _unusable(cause: str) -> InputError:
    return InputError(f"{coqc_path()} {cause}; {ADVICE}")
