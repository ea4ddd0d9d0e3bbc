"""Inside other people's programs: notebooks, threads, pickles and NumPy's numbers."""

import pickle
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib
import numpy as np
import pytest

import pivotproof
from figures.plate import house_style

ABSENT = "a backend of another environment"
# With one kind of edge there is one map of ratios to draw.
MODEL = '[edges.plus]\ncost = "p + q - 2*p*q"\nlp = "(1 - p*q) * x"'
SCHEME = 'model = "model.toml"\nalpha = 3\nparameters.c = 1\nfunctions.plus = "c*x"'


@pytest.mark.parametrize(
    "command",
    [
        "figures one.toml",
        "sweep one.toml --vary c=0.5:1:1",
        "certify one.toml --report page.html",
    ],
)
def test_a_backend_that_is_not_installed_stops_no_command(python, command):
    Path("model.toml").write_text(MODEL)
    Path("one.toml").write_text(SCHEME)
    process = python("-m", "pivotproof", *command.split(), MPLBACKEND=ABSENT)
    assert (process.returncode, process.stderr) == (0, "")


@pytest.mark.parametrize("backend", [ABSENT, "svg"])
def test_the_callers_backend_is_kept_where_it_works(python, backend):
    script = (
        "import os, pivotproof; pivotproof.verify, pivotproof.figures; import matplotlib; "
        "print(os.environ['MPLBACKEND'], matplotlib.get_backend(auto_select=False))"
    )
    kept = None if backend == ABSENT else backend
    assert python("-c", script, MPLBACKEND=backend).stdout == f"{backend} {kept}\n"


def test_two_threads_leave_the_callers_style_as_it_was():
    first_in, second_in, first_out = (threading.Event() for _ in range(3))

    def first():
        with house_style():
            first_in.set()
            second_in.wait(0.3)  # Without a lock, the second enters now and restores our style.
        first_out.set()

    def second():
        first_in.wait()
        with house_style():
            second_in.set()
            first_out.wait()

    with matplotlib.rc_context({"font.size": 23}):
        with ThreadPoolExecutor(2) as pool:
            for future in [pool.submit(first), pool.submit(second)]:
                future.result()
        assert matplotlib.rcParams["font.size"] == 23


RESULTS = {
    "load": lambda: pivotproof.load("cao"),
    "certify": lambda: pivotproof.certify("cmsy", 2),
    "check": lambda: pivotproof.check(pivotproof.certify("acn-lp").certificate),
    "factor": lambda: pivotproof.factor("charikar-gao"),
    "list": pivotproof.list,
    "regions": lambda: pivotproof.regions("charikar-gao"),
    "sweep": lambda: pivotproof.sweep("charikar-gao", {"b": "0:1:1"}, out="plots"),
    "triangle": lambda: pivotproof.triangle("++-", model="classical"),
    "demand": lambda: pivotproof.triangle("°°−", ["1/2", "1/2", 1], model="chromatic").demand(),
    "cluster": lambda: pivotproof.cluster([("a", "b", "+"), ("b", "c", "+")]),
}


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_pickles(name):
    result = RESULTS[name]()
    assert str(pickle.loads(pickle.dumps(result))) == str(result)


@pytest.mark.parametrize("scheme", ["acn-lp", pytest.param("xiu", marks=pytest.mark.slow)])
def test_figures_pickle_and_draw_the_same(scheme):
    result = pivotproof.figures(scheme)
    copy = pickle.loads(pickle.dumps(result))
    assert [plate.render("png") for plate in copy] == [plate.render("png") for plate in result]


@pytest.mark.parametrize("timeout", [np.int64(60), np.float32(60), float("inf")])
def test_numpys_numbers_are_numbers(timeout):
    assert pivotproof.certify("acn-lp", np.float64(2.5), timeout=timeout).verdict == "proved"
    edges = [("a", "b", "+"), ("b", "c", "+")]
    ours, plain = (pivotproof.cluster(edges, seed=n, runs=n) for n in (np.int32(3), 3))
    assert ours.to_json() == plain.to_json()


@pytest.mark.parametrize("timeout", [float("nan"), np.int8(-1), "1"])
def test_what_is_no_time_is_refused(timeout):
    with pytest.raises(pivotproof.InputError, match="timeout"):
        pivotproof.certify("acn-lp", timeout=timeout)


def test_results_can_be_built_from_their_released_fields_alone():
    clustering = pivotproof.Clustering((), 0, 0, 0, None, 1, pivotproof.load("cmsy"))
    assert clustering.to_json()["polished_cost"] == 0
    assert pivotproof.Verification((), (), (), Path("report.md")).to_json()["slips"] == []
