"""A pytest plugin that runs the tests on each mutant of the checker, and lists the survivors.

The mutations are mutmut's, and a few that weaken a check. mutmut's own runner skips tables and
decorated functions, so each mutant is loaded here, in a fork. docs/certificates.md has the command.
"""

import os
import resource
import sys
import time
from collections import Counter
from itertools import accumulate
from pathlib import Path

import libcst as cst
from _pytest.runner import runtestprotocol
from hypothesis import Phase, settings
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

from verify import checker

SOURCE = Path(checker.__file__).read_text(encoding="utf-8")
LINES = SOURCE.splitlines(keepends=True)
PARENT = os.getpid()
WEAKER = {"min": "max", "max": "min", "any": "all", "all": "any", "sorted": "list"}
WEAKER |= dict.fromkeys(("require", "limit"), "(lambda *_: None)")


def pytest_addoption(parser):
    parser.addoption("--seconds", type=float, default=1000, help="of tests for each mutant")
    parser.addoption("--again", type=Path, help="try only the survivors in an earlier output")


def pytest_collection():
    settings.register_profile("mutants", settings.default, phases=[Phase.generate])  # No shrinking.
    settings.load_profile("mutants")


def pytest_runtest_makereport(call):
    if call.excinfo and os.getpid() != PARENT:
        os._exit(0)  # The mutant is killed, and a report would take longer than the test did.


def weakened(call):
    if isinstance(call.func, cst.Name) and call.func.value in WEAKER:
        yield call.with_changes(func=cst.parse_expression(WEAKER[call.func.value]))


OPERATORS = [(cst.Call, weakened)] + [
    (kind, operator)
    for kind, name, operator in mutation_operators
    if name not in ("string.lower", "string.upper")  # Each string is changed once.
]


def nodes(node):
    """All but annotations, the prices given to `spend`, and the wording given to `require`."""
    called = isinstance(node, cst.Call) and isinstance(node.func, cst.Name) and node.func.value
    if called != "spend" and not isinstance(node, cst.Annotation):
        yield node
        for child in node.args[:1] if called == "require" else node.children:
            yield from nodes(child)


def mutants(whole):
    """The line, a description, and the code to load: the whole file, or else just a definition.

    A definition loads faster. Its mutant survives if only the loading of the file uses it.
    """
    wrapper = MetadataWrapper(cst.parse_module(SOURCE))
    places, code = wrapper.resolve(PositionProvider), wrapper.module.code_for_node
    for top in wrapper.module.body:
        first, last = 1, len(LINES)
        if isinstance(top, cst.FunctionDef | cst.ClassDef) and not whole:
            first, last = places[top].start.line - len(top.decorators), places[top].end.line
        for node in nodes(top):
            start, end = places[node].start, places[node].end
            for changed in (c for kind, f in OPERATORS if isinstance(node, kind) for c in f(node)):
                before = [*LINES[first - 1 : start.line - 1], LINES[start.line - 1][: start.column]]
                after = [LINES[end.line - 1][end.column :], *LINES[end.line : last]]
                old, new = code(node).strip(), code(changed).strip()
                if isinstance(node, cst.Match):
                    new = new.replace("\n", "\n" + " " * start.column)
                name = f"{start.line}:{start.column} {old!r} -> {new!r}"
                yield start.line, name, "".join([*before, new, *after])


def load(source):
    exec(compile(source, checker.__file__, "exec"), vars(checker))


def passes(item):
    return not any(report.failed for report in runtestprotocol(item, log=False))


def coverage(item):
    """The checker's lines that a test runs, and the time that it takes."""
    lines = set()

    def trace(frame, event, argument):
        if frame.f_code.co_filename == checker.__file__:
            lines.add(frame.f_lineno)
            return trace

    load(SOURCE)  # This empties the caches.
    start = time.process_time()
    sys.settrace(trace)
    assert passes(item), item.nodeid
    sys.settrace(None)
    return lines, time.process_time() - start


def killer(source, items):
    """The first test that fails, or runs out of time or memory; None if there is none."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
            resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
            load(source)
            for item in items:
                passes(item)
                os.write(writer, b".")
        finally:
            os._exit(0)
    os.close(writer)
    with open(reader, "rb") as dots:
        passed = len(dots.read())
    os.waitpid(child, 0)
    return items[passed] if passed < len(items) else None


def pytest_runtestloop(session):
    seconds, again = map(session.config.getoption, ("--seconds", "--again"))
    earlier = again and again.read_text(encoding="utf-8").splitlines()
    covered = {item: coverage(item) for item in session.items}
    order, counts = sorted(session.items, key=lambda item: covered[item][1]), Counter()
    recent = []  # A test that killed a mutant will often kill its neighbour.
    load(SOURCE)
    assert not killer(SOURCE, order), "a test fails on the checker itself"
    for line, name, source in mutants(whole=bool(again)):
        if again and name not in earlier:
            continue
        items = [item for item in order if line in covered[item][0]] or order
        elapsed = accumulate((covered[item][1] for item in items), initial=0)
        quick = [item for item, before in zip(items, elapsed, strict=False) if before < seconds]
        item = killer(source, [*dict.fromkeys([i for i in recent if i in items] + quick)])
        counts["killed" if item else "survived"] += 1
        if item:
            recent = list(dict.fromkeys([item, *recent]))[:4]
        else:
            print("\n" + name, end="", flush=True)
    print("\n", dict(counts))
    return True
