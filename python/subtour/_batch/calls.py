"""`tour_batch` and `bound_batch`."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any, TypeVar

import numpy as np

from .. import _core, _files, _numbers, _waiting
from .._cluster.pool import Pool, core_count
from .._files import Outputs, Path
from .._options import BoundOptions, TourOptions
from .._problem import Problem
from .._progress import Reporter
from . import text
from .chunk import Request
from .instances import Instance, common_size, digest_of, instances_of
from .journal import Journal
from .results import BatchProgress, BoundBatch, Record, TourBatch, bound_batch_of, tour_batch_of
from .schedule import Schedule

Batch = TypeVar("Batch", bound=BoundBatch)
Callback = Callable[[BatchProgress], object] | bool | Any


def tour_batch(
    problems: Any,
    *,
    metric: str | None = None,
    method: str = "dual",
    gap: float = 0.0,
    open: bool = False,
    from_: int | None = None,
    to: int | None = None,
    output: Path | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 1,
    pivot_rule: str = "fast",
    progress: Callback = None,
    executor: Any = None,
    workers: int | None = None,
) -> TourBatch:
    """Find and prove a shortest tour of each instance, an instance to a thread.

    An instance that is refused or fails gets the status "error" and a reason, and the call warns.
    Ctrl-C raises KeyboardInterrupt, whose attribute `result` has the batch so far. Without a time
    limit, the tours do not depend on the threads or the executor. See `tour` for what is not here.

    problems
        An array of shape (B, n, 2) or (B, n, 3) for points, or (B, n, n) for costs; a list of
        anything that `tour` takes; or the path of a file as `read_batch` reads it.
    metric
        For the instances that are bare points.
    output
        Write the points and the tours as `write_batch` does.
    checkpoint
        Add each result to this file, and solve only what it lacks. Instances that met the time
        limit are solved again if it has grown. The batch may have grown too.
    time_limit
        In seconds, for each instance.
    threads
        How many instances are solved at once on this machine. All cores by default.
    progress
        True for a tqdm bar, a bar of your own, or a function that takes a `BatchProgress`.
    """
    options = TourOptions(method, gap, seed, pivot_rule, 1, time_limit)
    run = _Run(_request(options, metric, open, from_, to), executor, workers, threads)
    outputs = Outputs(_possible_paths(problems), output=output, checkpoint=checkpoint)
    instances = instances_of(problems, metric)
    if output is not None:
        if run.request.shape[0]:
            raise ValueError("the format of output has round trips only")
        lines = [_plane_points(each, place) for place, each in enumerate(instances)]

    def conclude(records: list[Record], resumed: int) -> TourBatch:
        return tour_batch_of(records, resumed, common_size(instances))

    identity = {"call": "tour_batch", "method": method, "gap": float(gap)}
    batch = run.solve(instances, outputs, identity, progress, conclude)
    if output is not None:
        with _waiting.keeping(batch):
            tours = (record.tour for record in run.records)
            outputs.write("output", text.content_of(lines, tours, outputs.paths["output"]))
    return _with_warning(batch)


def bound_batch(
    problems: Any,
    *,
    metric: str | None = None,
    relaxation: str = "subtour",
    separator: str = "auto",
    open: bool = False,
    from_: int | None = None,
    to: int | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    pivot_rule: str = "fast",
    progress: Callback = None,
    executor: Any = None,
    workers: int | None = None,
) -> BoundBatch:
    """A lower bound for each instance, an instance to a thread. See `tour_batch` and `bound`."""
    options = BoundOptions(relaxation, separator, pivot_rule, 1, time_limit)
    run = _Run(_request(options, metric, open, from_, to), executor, workers, threads)
    outputs = Outputs(_possible_paths(problems), checkpoint=checkpoint)
    identity = {"call": "bound_batch", "relaxation": relaxation}
    instances = instances_of(problems, metric)
    return _with_warning(run.solve(instances, outputs, identity, progress, bound_batch_of))


def _request(
    options: TourOptions | BoundOptions,
    metric: str | None,
    is_open: bool,
    from_: int | None,
    to: int | None,
) -> Request:
    first = None if from_ is None else _numbers.whole(from_, "from_")
    last = None if to is None else _numbers.whole(to, "to")
    if first is not None and first == last:
        raise ValueError(f"from_ and to must differ, but both are {first}")
    name = Problem.from_points([(0, 0)], metric).metric  # Refuses one that does not exist.
    request = Request(options, name, (bool(is_open) or (first, last) != (None, None), first, last))
    request.native()
    return request


def _possible_paths(problems: Any) -> Sequence[Any]:
    return problems if isinstance(problems, (list, tuple)) else [problems]


def _plane_points(instance: Instance, place: int) -> _numbers.Reals | text.Faulty:
    points = instance.points if isinstance(instance, Problem) else instance
    if points is None or isinstance(points, np.ndarray) and points.shape[1] != 2:
        raise ValueError(f"output needs points in the plane, and instance {place} has none")
    return points


def _with_warning(batch: Batch) -> Batch:
    failed = np.flatnonzero(batch.statuses == "error")
    if len(failed):
        with _waiting.keeping(batch):
            _files.warn(
                f"{len(failed)} of {len(batch)} instances have no result; "
                f"instance {failed[0]}: {batch.reasons[failed[0]]}"
            )
    return batch


def _draw(bar: Any, now: BatchProgress) -> None:
    bar.total = now.total
    bar.update(now.done - bar.n)


class _Run:
    """One batch, with its threads or its executor, its checkpoint and its reports."""

    def __init__(
        self, request: Request, executor: Any, workers: int | None, threads: int | None
    ) -> None:
        self.request = request
        self.records: list[Record] = []
        self._clock = _waiting.Clock()
        self._pool = Pool.given(executor, workers)
        if self._pool and threads is not None:
            raise ValueError(
                "an executor's workers solve an instance each; give workers, not threads"
            )
        self._threads = _numbers.whole(threads or 0, "threads") or core_count()
        self._journal: Journal | None = None
        self._done: set[int] = set()

    def solve(
        self,
        instances: list[Instance],
        outputs: Outputs,
        identity: dict[str, Any],
        progress: Callback,
        conclude: Callable[[list[Record], int], Batch],
    ) -> Batch:
        self.records = [Record("interrupted")] * len(instances)
        with ExitStack() as stack:
            if "checkpoint" in outputs:
                self._resume(outputs.paths["checkpoint"], identity, instances, stack)
            resumed = len(self._done)
            reporter = stack.enter_context(
                Reporter(progress, _draw, total=len(instances), initial=resumed)
            )

            def tick() -> None:
                if reporter.tell:
                    reporter.tell(
                        BatchProgress(len(self._done), len(instances), self._clock.elapsed())
                    )

            pool, control = self._pool, None
            if pool is None:
                threads = ThreadPoolExecutor(self._threads, "subtour-batch")
                stack.callback(threads.shutdown, wait=False)
                pool, control = Pool(threads, self._threads), _core.Control()
            missing = [index for index in range(len(instances)) if index not in self._done]
            try:
                Schedule(self.request, instances, pool, control, self._keep).run(missing, tick)
            except BaseException as error:
                _waiting.attach(error, lambda: conclude(self.records, resumed))
                raise
            if control:
                threads.shutdown()
        return conclude(self.records, resumed)

    def _resume(
        self, path: bytes, identity: dict[str, Any], instances: list[Instance], stack: ExitStack
    ) -> None:
        is_open, first, last = self.request.shape
        asked = {**identity, "metric": self.request.metric, "open": is_open}
        digests = [digest_of(instance) for instance in instances]
        limit = self.request.native().time_limit
        self._journal = Journal(path, {**asked, "from_": first, "to": last}, digests, limit)
        stack.callback(self._journal.close)
        for index, record in self._journal.found.items():
            self.records[index] = record
            self._done.add(index)

    def _keep(self, results: list[tuple[int, Record]]) -> None:
        for index, record in results:
            self.records[index] = record
            self._done.add(index)
        if self._journal:
            self._journal.add(results)
