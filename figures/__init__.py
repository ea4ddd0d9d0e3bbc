"""Pictures of schemes and of the paper's arguments."""

import os
import sys
from contextlib import suppress


def _import_matplotlib() -> None:
    """Matplotlib refuses to load if MPLBACKEND names a backend that is not installed here.

    A notebook sets that variable for all that it starts, and our figures need no backend.
    """
    if "matplotlib" in sys.modules or not (backend := os.environ.get("MPLBACKEND")):
        return
    del os.environ["MPLBACKEND"]
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):  # The caller's own plots keep a backend that works.
        matplotlib.rcParams["backend"] = backend


_import_matplotlib()
