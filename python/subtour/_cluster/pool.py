"""An executor, and how many tasks it can run at once."""

import os
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

from .. import _numbers

Value = TypeVar("Value")

SECONDS_BETWEEN_COUNTS = 5.0  # Dask's workers come and go.


def core_count() -> int:
    """Those that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _call(task: Callable[[], Value]) -> Value:
    return task()


class Pool:
    def __init__(self, executor: Any, workers: int | None) -> None:
        if hasattr(executor, "get_executor"):  # A Dask client.
            executor = executor.get_executor(pure=False)
        if not hasattr(executor, "submit"):
            raise TypeError(f"executor must be an Executor or a Dask client, not {executor!r:.60}")
        self._executor = executor
        self._given = None if workers is None else _numbers.whole(workers, "workers", 1)
        self._count, self._counted = 0, -float("inf")

    @classmethod
    def given(cls, executor: Any, workers: int | None) -> "Pool | None":
        if executor is None and workers is not None:
            raise ValueError("workers needs an executor; on one machine, give threads")
        return None if executor is None else cls(executor, workers)

    def submit(self, task: Callable[[], Value]) -> Future[Value]:
        future: Future[Value] = self._executor.submit(_call, task)
        return future

    def size(self) -> int:
        if self._given is not None:
            return self._given
        if time.monotonic() - self._counted > SECONDS_BETWEEN_COUNTS or self._count == 0:
            self._count, self._counted = self._count_workers(), time.monotonic()
        return max(1, self._count)

    def _count_workers(self) -> int:
        """The interface of executors has no way to ask, so each kind is asked in its own."""
        executor = self._executor
        if hasattr(client := getattr(executor, "_client", None), "nthreads") and client:
            return int(sum(client.nthreads().values()))
        if hasattr(executor, "num_workers"):  # mpi4py's.
            executor.bootup()
            return int(executor.num_workers)
        return int(getattr(executor, "_max_workers", None) or core_count())
