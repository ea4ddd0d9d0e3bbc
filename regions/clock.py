"""Time limits on long work, and how it says how far it has come.

A search watches a `Deadline`, stops by itself, and keeps what it has found. Reading a scheme and
stating its inequalities can be costly too. `time_limit` abandons that work, so it strikes later.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from math import inf

GRACE = 1.0
OUT_OF_TIME = "The time limit was reached."


class TimeLimit(TimeoutError):
    """The work was abandoned, and nothing is known of its result."""


class OutOfTime(Exception):
    """The deadline has passed. Whoever searches catches this, and keeps what was found."""


@dataclass(frozen=True)
class Deadline:
    """A time on the wall clock, so that it means the same in a worker process."""

    at: float = inf

    @staticmethod
    def after(seconds: float | None) -> Deadline:
        return Deadline() if seconds is None else Deadline(time.time() + seconds)

    @property
    def left(self) -> float | None:
        """The seconds to pass on as a `timeout`."""
        return None if self.at == inf else max(self.at - time.time(), 0)

    @property
    def passed(self) -> bool:
        return time.time() >= self.at

    def check(self) -> None:
        if self.passed:
            raise OutOfTime


NEVER = Deadline()
_DEADLINE: ContextVar[Deadline] = ContextVar("deadline")


@contextmanager
def time_limit(seconds: float | None) -> Iterator[Deadline]:
    token = _DEADLINE.set(deadline := Deadline.after(seconds))
    try:
        yield deadline
    finally:
        _DEADLINE.reset(token)


def cutoff() -> Deadline:
    """From when `check_time` raises."""
    return Deadline(_DEADLINE.get(NEVER).at + GRACE)


def check_time() -> None:
    if cutoff().passed:
        raise TimeLimit("The time limit was reached before the scheme was read and validated.")


Progress = Callable[[int, int, str], None]
"""Called with the steps done, the steps in all, and a few words on the present one."""


def silent(done: int, total: int, note: str) -> None:
    """Progress that nobody is shown."""
