"""Any executor gives the certificate, or the witness, that one process gives."""

import json
import logging
import multiprocessing
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from functools import cache

import pytest

import pivotproof
from pivotproof.cli.main import main
from regions.clock import Deadline, OutOfTime
from verify.verdicts.certificate import Rejected, replayed

pytestmark = pytest.mark.xdist_group("executors")

EXECUTORS = ["threads", "1 process", pytest.param("3 processes", marks=pytest.mark.slow), "dask"]
in_one_process = cache(pivotproof.certify)


@pytest.fixture(scope="module", params=EXECUTORS)
def executor(request):
    if request.param == "dask":
        distributed = pytest.importorskip("distributed", reason="the extra `dask` is not installed")
        settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": "127.0.0.1:0"}
        with (
            distributed.LocalCluster(host="127.0.0.1", **settings) as cluster,
            distributed.Client(cluster) as client,
        ):
            yield client.get_executor()
    elif request.param == "threads":
        with ThreadPoolExecutor(4) as pool:
            yield pool
    else:
        spawn = multiprocessing.get_context("spawn")
        with ProcessPoolExecutor(int(request.param[0]), spawn) as pool:
            yield pool


@pytest.mark.parametrize("name", ["fan-lee-lee-chromatic", "fan-lee-lee-pseudometric"])
def test_the_result_does_not_depend_on_the_workers(executor, name):
    shared = pivotproof.certify(name, executor=executor)
    assert shared.verdict == "proved"
    assert json.dumps(shared.certificate) == json.dumps(in_one_process(name).certificate)
    too_small = Fraction(21, 10)
    shared = pivotproof.certify(name, too_small, executor=executor)
    assert (shared.verdict, shared.witness) == ("refuted", in_one_process(name, too_small).witness)


def test_a_false_certificate_is_rejected_by_a_worker(executor):
    certificate = in_one_process("xiu").certificate
    with pytest.raises(Rejected, match="negative"):
        replayed(certificate["statement"] | {"alpha": "2"}, certificate["proof"], executor=executor)


def test_the_time_limit_reaches_the_workers_and_the_replay(executor):
    assert pivotproof.certify("xiu", timeout=0, executor=executor).verdict == "undecided"
    certificate = in_one_process("xiu").certificate
    with pytest.raises(OutOfTime):
        replayed(certificate["statement"], certificate["proof"], Deadline.after(0), executor)


def test_workers_leave_out_no_tree(executor):
    certificate = pivotproof.certify("acn-lp").certificate
    statement, (*trees, (key, _)) = certificate["statement"], certificate["proof"].items()
    with pytest.raises(Rejected, match="has no tree"):
        replayed(statement, dict(trees), executor=executor)
    with pytest.raises(Rejected, match=f"{key}: a region called empty"):
        replayed(statement, dict(trees) | {key: "empty"}, executor=executor)
    with pytest.raises(Rejected, match="no obligation"):
        replayed(statement, certificate["proof"] | {"more": "box"}, executor=executor)


@pytest.mark.parametrize(("alpha", "code"), [("2.15", 0), ("2.1", 1)])
def test_the_command_leaves_no_worker_behind(alpha, code):
    before = set(multiprocessing.active_children())
    assert main(["certify", "fan-lee-lee-chromatic", "--alpha", alpha, "--workers", "2"]) == code
    assert set(multiprocessing.active_children()) <= before
    assert main(["certify", "xiu", "--workers", "0"]) == 2


def test_a_busy_executor_does_not_outlast_the_timeout():
    release = threading.Event()
    with ThreadPoolExecutor(1) as busy:
        other_work = busy.submit(release.wait, 60)
        result = pivotproof.certify("xiu", timeout=0.05, executor=busy)
        still_busy = not other_work.done()
        release.set()
    assert (result.verdict, still_busy) == ("undecided", True)
    assert "time limit" in result.notes[-1]


def test_a_refutation_logs_no_error(executor, caplog):
    assert pivotproof.certify("best-chromatic", 2, executor=executor).verdict == "refuted"
    assert pivotproof.certify("xiu", executor=executor).verdict == "proved"  # The rest has run.
    assert [r.getMessage() for r in caplog.records if r.levelno >= logging.ERROR] == []
