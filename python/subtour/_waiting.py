"""Waits for a call of the extension without going deaf.

Python runs signal handlers only on the main thread, and only between its own instructions. So a
helper thread makes the call, while the caller waits in a way that Ctrl-C can end, and runs the
callbacks. Helpers are used again, as starting a thread takes longer than a small solve.
"""

import os
import queue
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, Generic, TypeVar

from . import _core

Value = TypeVar("Value")

TICK_SECONDS = 0.1
PATIENCE = 0.7  # A solve stops within half a second.


class _Job(Generic[Value]):
    value: Value

    def __init__(self, work: Callable[[], Value]) -> None:
        self.work = work
        self.error: BaseException | None = None
        self.is_done = False
        self.bell = threading.Lock()
        self.bell.acquire()

    def wait(self, seconds: float) -> bool:
        return self.is_done or self.bell.acquire(timeout=seconds)


_Inbox = queue.SimpleQueue[_Job[Any]]
_idle: list[_Inbox] = []
os.register_at_fork(after_in_child=_idle.clear)


def _serve(inbox: _Inbox) -> None:
    while True:
        job = inbox.get()
        try:
            job.value = job.work()
        except BaseException as error:
            job.error = error
        _idle.append(inbox)
        job.is_done = True
        job.bell.release()
        del job


def _free_helper() -> _Inbox | None:
    with suppress(IndexError):
        return _idle.pop()
    inbox: _Inbox = queue.SimpleQueue()
    try:
        threading.Thread(target=_serve, args=(inbox,), name="subtour", daemon=True).start()
    except RuntimeError:  # The system has no thread to spare.
        return None
    return inbox


def attach(error: BaseException, make_result: Callable[[], Any]) -> None:
    """Give an exception the best result so far, as its attribute `result`."""
    result = make_result()
    with suppress(AttributeError):
        setattr(error, "result", result)


@contextmanager
def keeping(result: Any) -> Iterator[None]:
    """Attach this result to any exception."""
    try:
        yield
    except BaseException as error:
        attach(error, lambda: result)
        raise


def run(
    work: Callable[[], Value],
    control: _core.Control | None = None,
    *,
    tick: Callable[[], None] | None = None,
    salvage: Callable[[Value], Any] | None = None,
    patience: float = PATIENCE,
) -> Value:
    """Return what `work` returns, and call `tick` ten times a second until then.

    If a signal handler or `tick` raises an exception, the work is cancelled through `control`, and
    the exception gets what `salvage` makes of its value. Work that has no control, or outlasts the
    patience, is left to end by itself.
    """
    needs_helper = tick is not None or threading.current_thread() is threading.main_thread()
    inbox = _free_helper() if needs_helper else None
    if inbox is None:
        return work()
    job = _Job(work)
    try:
        inbox.put(job)
        while not job.wait(TICK_SECONDS):
            if tick:
                tick()
    except BaseException as error:
        if control is not None:
            control.cancel()
            if job.wait(patience) and job.error is None and salvage:
                attach(error, lambda: salvage(job.value))
        raise
    if job.error is not None:
        try:
            raise job.error
        finally:
            job.error = None  # The traceback leads back here.
    return job.value


class Clock:
    """The time of one call, and its limit."""

    def __init__(self, limit: float | None = None) -> None:
        self.start = time.monotonic()
        self.limit = limit

    def elapsed(self) -> float:
        return time.monotonic() - self.start

    def left(self) -> float | None:
        return None if self.limit is None else max(0.0, self.limit - self.elapsed())
