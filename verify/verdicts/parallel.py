"""Independent tasks, here or on an executor, with the results in the same order either way."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import starmap
from typing import TYPE_CHECKING, Any, TypeVar

from regions.clock import NEVER, Deadline, OutOfTime

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Result = TypeVar("Result")


def usable_cores(most: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, most)


@contextmanager
def in_order(
    function: Callable[..., Result],
    tasks: Iterable[tuple[Any, ...]],
    executor: Executor | None,
    deadline: Deadline = NEVER,
) -> Iterator[Iterator[Result]]:
    """The results. Leaving early cancels the tasks that have not begun.

    A shared executor may be busy with other work, so waiting raises OutOfTime at the deadline.
    """
    if executor is None:
        yield starmap(function, tasks)
        return
    futures = []
    try:
        for task in tasks:
            futures.append(executor.submit(function, *task))
        yield (_result(future, deadline) for future in futures)
    finally:
        # Dask's futures accept a cancellation while they run, and log an error when they finish.
        if not type(executor).__module__.startswith("distributed."):
            for future in futures:
                future.cancel()


def _result(future: Future[Result], deadline: Deadline) -> Result:
    try:
        future.exception(deadline.left)
    except TimeoutError:
        raise OutOfTime from None
    return future.result()
