"""Running Coq on a project, with independent files side by side."""

from __future__ import annotations

import os
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from regions.clock import Deadline, TimeLimit
from verify.coq import cache
from verify.coq.installation import Coq
from verify.coq.project import ROOT, Modules, is_from_the_library, needs
from verify.coq.signals import check_signals, signals_deferred
from verify.verdicts.parallel import usable_cores

AXIOMS = frozenset(
    {
        "ClassicalDedekindReals.sig_forall_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
    }
)
"""What Coq's real numbers rest on. A proof may use no others."""
MOST_PROCESSES = 4
"""Each may take a few hundred megabytes."""
COLLECTOR = {"OCAMLRUNPARAM": "s=8M,o=400,a=0,h=20M"}
"""A quarter of Coq's own minor heap is nearly as fast on these files. A major heap that starts at
the size of the loaded libraries, with the simplest allocator, takes a quarter off each start."""


class _StaleCache(Exception):
    """Coq would not load a compiled file, as when its standard library has been built anew."""


class Compilation:
    """Of some modules, in a folder of its own, so that Coq sees these very texts and nothing else.

    `compiled` has each module's .vo file, and `printed` what Coq said of those not from the cache.
    """

    def __init__(self, coq: Coq, modules: Modules, deadline: Deadline) -> None:
        self.coq, self.modules, self.deadline = coq, modules, deadline
        self.needs = {name: needs(source) for name, source in modules.items()}
        self.compiled: dict[str, bytes] = {}
        self.printed: dict[str, str] = {}

    def run(self) -> Compilation:
        """However this ends, no Coq is left running."""
        try:
            self._run(use_cache=True)
        except _StaleCache:
            self._run(use_cache=False)
        return self

    def axioms(self) -> tuple[str, ...]:
        """The names that `Print Assumptions` listed in Main. They must be among the `AXIOMS`."""
        _, found, listing = self.printed["Main"].partition("Axioms:\n")
        names = set(re.findall(r"^(?!Axioms:)\S+", listing, re.MULTILINE))
        if not found or not names <= AXIOMS:
            raise self.coq.rejection(f"Coq did not list just the axioms of its reals:\n{listing}")
        return tuple(sorted(names))

    def _run(self, use_cache: bool) -> None:
        self.compiled, self.printed = {}, {}
        waiting = self._by_urgency()
        running: dict[str, subprocess.Popen[bytes]] = {}
        with signals_deferred(), ExitStack() as stack:
            folder = Path(stack.enter_context(TemporaryDirectory(prefix="pivotproof-coq-")))
            while waiting or running:
                check_signals()
                if self.deadline.passed:
                    raise TimeLimit("The time limit was reached before Coq had finished.")
                ready = [name for name in waiting if self.compiled.keys() >= {*self.needs[name]}]
                if ready and len(running) < usable_cores(MOST_PROCESSES):
                    waiting.remove(name := ready[0])
                    if not (use_cache and self._restore(folder, name)):
                        running[name] = stack.enter_context(self._started(folder, name))
                elif finished := [name for name, job in running.items() if job.poll() is not None]:
                    self._collect(folder, finished[0], running.pop(finished[0]).returncode)
                else:
                    time.sleep(0.01)

    def _by_urgency(self) -> list[str]:
        """First the module that heads the longest chain of others."""
        chain = dict.fromkeys(self.modules, 0)
        for name in reversed(chain):
            for needed in self.needs[name]:
                chain[needed] = max(chain[needed], chain[name] + 1)
        return sorted(chain, key=lambda name: -chain[name])

    def _entry(self, name: str) -> str | None:
        """The module's name in the cache. What we generate is never kept."""
        if not is_from_the_library(name, self.modules[name]):
            return None
        program = os.fsencode(os.path.realpath(self.coq.command[0]))
        texts = (text.encode() for text in (self.coq.versions, self.modules[name]))
        needed = (self.compiled[other] for other in self.needs[name])
        return cache.entry_name(name, [program, *texts, *needed])

    def _restore(self, folder: Path, name: str) -> bool:
        if (entry := self._entry(name)) is None or (compiled := cache.fetch(entry)) is None:
            return False
        (folder / f"{name}.vo").write_bytes(compiled)
        self.compiled[name] = compiled
        return True

    @contextmanager
    def _started(self, folder: Path, name: str) -> Iterator[subprocess.Popen[bytes]]:
        (folder / f"{name}.v").write_text(self.modules[name], encoding="utf-8")
        with (folder / f"{name}.log").open("wb") as output:
            try:
                process = subprocess.Popen(
                    [*self.coq.command, "-q", *ROOT, f"{name}.v"],
                    cwd=folder,
                    env=COLLECTOR | dict(os.environ),
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                )
            except OSError as error:
                raise self.coq.unusable(f"cannot be started: {error.strerror}") from None
        try:
            yield process
        finally:
            process.kill()
            process.wait()

    def _collect(self, folder: Path, name: str, code: int) -> None:
        printed = (folder / f"{name}.log").read_text(encoding="utf-8", errors="replace")
        if code or not (folder / f"{name}.vo").exists():
            restored = self.compiled.keys() - self.printed.keys()
            if restored and ".vo" in printed:
                raise _StaleCache
            raise self.coq.failure(f"{name}.v", code, printed)
        self.compiled[name], self.printed[name] = (folder / f"{name}.vo").read_bytes(), printed
        if entry := self._entry(name):
            cache.store(entry, self.compiled[name])
