"""SIGTERM and Ctrl-C wait until every coqc is stopped.

SIGTERM would end Python at once, and Ctrl-C could strike just as a coqc starts.
"""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_USUAL: dict[int, Any] = {signal.SIGTERM: signal.SIG_DFL, signal.SIGINT: signal.default_int_handler}
_received: list[int] = []


@contextmanager
def signals_deferred() -> Iterator[None]:
    """The signals take effect as the block ends. A handler of the caller's own stays in charge."""
    numbers = []
    if threading.current_thread() is threading.main_thread():  # No other may set a handler.
        numbers = [number for number, usual in _USUAL.items() if signal.getsignal(number) == usual]
    for number in numbers:
        signal.signal(number, lambda received, _: _received.append(received))
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, _USUAL[number])
        if numbers and _received:
            first = _received[0]
            _received.clear()
            signal.raise_signal(first)


def check_signals() -> None:
    """Leave the block if a signal has come."""
    if _received:
        raise SystemExit(128 + _received[0])
