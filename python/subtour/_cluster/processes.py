"""Workers on this machine that end with their driver, though a task may have no end."""

import ctypes
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from typing import Any

from .. import _numbers, _waiting

_is_working = False  # In a worker.


class Processes:
    def __init__(self, count: int) -> None:
        self._max_workers = _numbers.whole(count, "--processes", 1)
        self._is_closed = multiprocessing.RawValue(ctypes.c_bool, False)
        self._pool = ProcessPoolExecutor(count, initializer=_prepare, initargs=(self._is_closed,))

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        return self._pool.submit(_work, function, *arguments)

    def close(self) -> None:
        """Give up all tasks, without waiting."""
        self._pool.shutdown(wait=False, cancel_futures=True)
        self._is_closed.value = True


def _prepare(is_closed: ctypes.c_bool) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    threading.Thread(target=_end_with_driver, args=(is_closed,), daemon=True).start()


def _work(function: Callable[..., Any], *arguments: Any) -> Any:
    global _is_working
    _is_working = True
    try:
        return function(*arguments)
    finally:
        _is_working = False


def _end_with_driver(is_closed: ctypes.c_bool) -> None:
    driver = multiprocessing.parent_process()
    assert driver is not None
    # Not while it sends a result, as the pool would wait for the rest for ever.
    while driver.is_alive() and not (is_closed.value and _is_working):
        driver.join(_waiting.TICK_SECONDS)
    os._exit(0)
