"""Time limits before the proof starts, and Ctrl-C. The clock is moved on, never waited for."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import pivotproof
from regions import clock
from regions.claim.obligations import gap_obligations
from regions.reading.catalogue import load_scheme
from verify.verdicts.validity import validate


@pytest.fixture
def _no_grace(monkeypatch):
    monkeypatch.setattr(clock, "GRACE", 0)


@pytest.mark.usefixtures("_no_grace")
@pytest.mark.parametrize("command", ["certify", "factor", "figures", "sweep --vary a=0:1"])
def test_reading_a_scheme_obeys_the_timeout(run, command):
    result = run(*command.split(), "cmsy", "--timeout", "0", "--json")
    assert (result.code, result.json["verdict"]) == (3, "undecided")
    assert "before the scheme was read" in result.json["notes"][0]
    assert pivotproof.certify("acn-pivot").verdict == "proved"


@pytest.mark.usefixtures("_no_grace")
@pytest.mark.parametrize("step", [validate, gap_obligations])
def test_each_costly_step_looks_at_the_clock(step):
    scheme = load_scheme("cmsy")
    with pytest.raises(TimeoutError), clock.time_limit(0):
        step(scheme)


@pytest.mark.usefixtures("_no_grace")
@pytest.mark.parametrize("command", ["certify", "factor"])
def test_once_the_scheme_is_read_there_is_a_result(monkeypatch, command):
    function, scheme = getattr(pivotproof, command), load_scheme("cmsy")
    monkeypatch.setattr(f"pivotproof.api.{command}.load", lambda *_, **__: scheme)
    assert function("cmsy", timeout=0).verdict == "undecided"


PAUSED = """
import os, signal, sys, time
from pivotproof.cli.main import main
def pause(_):
    print("writing", flush=True)
    time.sleep(60)
os.fsync = pause
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.skipif(os.name != "posix", reason="POSIX signals")
@pytest.mark.parametrize(
    "command",
    [
        "certify acn-pivot --certificate sweep.csv",
        "sweep charikar-gao --vary b=0:1:1 --out .",
        "new mine",
    ],
)
def test_ctrl_c_in_the_middle_of_a_write_leaves_the_folder_as_it_was(home, command):
    Path("sweep.csv").write_text("old")
    with subprocess.Popen(
        [sys.executable, "-c", PAUSED, *command.split()],
        env={**os.environ, "PYTHONPATH": str(home)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        assert process.stdout.readline() == "writing\n"
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, "Traceback" in errors) == (130, False)
    assert (os.listdir(), Path("sweep.csv").read_text()) == (["sweep.csv"], "old")
