"""Every run tries the same examples, on any machine and however loaded it is."""

import os
from tempfile import TemporaryDirectory

import pytest
from hypothesis import HealthCheck, settings

if "PYTEST_XDIST_WORKER" in os.environ:  # Each core has a worker already.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "pivotproof",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("pivotproof")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that take minutes")


def pytest_configure(config):
    """A run has a cache folder of its own, which its workers and their processes inherit."""
    if not hasattr(config, "workerinput"):
        folder = TemporaryDirectory(prefix="pivotproof-tests-")
        os.environ["XDG_CACHE_HOME"] = folder.name
        config.add_cleanup(folder.cleanup)
    examples = 200 if config.getoption("--slow") else 60
    settings.register_profile("fuzzing", settings.get_profile("pivotproof"), max_examples=examples)


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip("takes minutes: give --slow")
