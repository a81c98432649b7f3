"""The loop that hands out the instances of a batch, to threads or to an executor's workers."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from typing import Any

from .. import _core, _waiting
from .._cluster.pool import Pool
from .chunk import Chunk, Request
from .instances import Instance
from .results import Record

# A chunk should take about so long: far longer than it takes to hand it out.
SECONDS_HERE, SECONDS_ELSEWHERE = 0.1, 1.0
MOST_INSTANCES_OF_CHUNK = 1000


class Schedule:
    def __init__(
        self,
        request: Request,
        instances: list[Instance],
        pool: Pool,
        control: _core.Control | None,
        keep: Callable[[list[tuple[int, Record]]], None],
    ) -> None:
        """There is a `control` if the pool is the batch's own threads. `keep` gets the results."""
        self._request, self._instances, self._pool = request, instances, pool
        self._control, self._keep = control, keep
        self._seconds = SECONDS_HERE if control else SECONDS_ELSEWHERE
        self._waiting: deque[int] = deque()
        self._suspects: deque[int] = deque()  # From a chunk that failed. Each is tried alone.
        self._running: dict[Future[list[Record]], list[int]] = {}
        self._solved, self._spent = 0, 0.0

    def run(self, indices: list[int], tick: Callable[[], Any]) -> None:
        self._waiting.extend(indices)
        try:
            while self._waiting or self._suspects or self._running:
                self._hand_out()
                done, _ = wait(self._running, _waiting.TICK_SECONDS, FIRST_COMPLETED)
                for future in done:
                    self._take(future)
                tick()
        except BaseException:
            self._stop()
            raise

    def _hand_out(self) -> None:
        # Each worker has a second chunk waiting, so that none is idle while results travel.
        slots = 2 * self._pool.size()
        while len(self._running) < slots and (self._waiting or self._suspects):
            if self._suspects:
                indices = [self._suspects.popleft()]
            else:
                indices = [self._waiting.popleft() for _ in range(self._chunk_size(slots))]
            instances = [self._instances[index] for index in indices]
            chunk = Chunk(self._request, instances, 2 * self._seconds, self._control)
            self._running[self._pool.submit(chunk)] = indices

    def _chunk_size(self, slots: int) -> int:
        by_time = int(self._seconds * self._solved / self._spent) if self._spent else 1
        share = len(self._waiting) // slots
        return max(1, min(by_time, share, 2 * self._solved, MOST_INSTANCES_OF_CHUNK))

    def _take(self, future: Future[list[Record]]) -> None:
        indices = self._running[future]
        try:
            records = future.result()
        except (BrokenExecutor, CancelledError):
            raise
        except Exception as error:  # The executor has given up on it, as after killed workers.
            del self._running[future]
            if len(indices) > 1:
                self._suspects.extend(indices)
            else:
                self._keep([(indices[0], Record("error", reason=repr(error)))])
            return
        self._keep(list(zip(indices, records)))
        del self._running[future]
        self._waiting.extendleft(reversed(indices[len(records) :]))
        self._solved += len(records)
        self._spent += sum(record.seconds for record in records)

    def _stop(self) -> None:
        """Keep what has been done, or can be had at once."""
        if self._control:
            self._control.cancel()
        started = [future for future in self._running if not future.cancel()]
        for future in wait(started, _waiting.PATIENCE if self._control else 0).done:
            if not future.cancelled() and future.exception() is None:
                self._keep(list(zip(self._running[future], future.result())))
