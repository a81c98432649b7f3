"""The loop that hands out the open nodes of a search, and merges what has become of them.

Invariant: a node stays in the whole state until a result for it is merged. So the whole is a valid
checkpoint at any time, and a task that is lost, late or run twice costs only time. Each part starts
with the best tour of the whole, and brings its own back.
"""

import math
import time
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, replace

from .. import _core, _numbers, _waiting
from .._checkpoint import Checkpoint
from .._options import TourOptions
from .._progress import Progress, Reporter, progress_of
from .._results import Tour
from .._setting import Setting
from .log import TaskLog
from .pool import Pool
from .task import Report, Task, Work

# By default a task searches for this long, or for as long as the driver needs to serve them all.
USUAL_TASK_SECONDS = 2.0
# While workers lack nodes, a task searches for only this share of its time.
SHARE_WHILE_HUNGRY = 0.1
# A task has no more nodes, so that the most promising ones are spread among the workers.
MOST_NODES_OF_TASK = 8
# Idle workers look for a shorter tour, until so many such tasks in a row have found none.
MOST_FRUITLESS_SCOUTS = 2
# Kept back from a time limit for tasks to start and results to travel. A late result is lost, and
# that of the root is all the work so far.
SHARE_TO_REPORT, LEAST_SECONDS_TO_REPORT, MOST_SECONDS_TO_REPORT = 0.1, 0.2, 3.0


@dataclass(frozen=True)
class _Errand:
    nodes: list[int]  # Empty for a scout, which runs the heuristic.
    driver_seconds: float
    most_seconds: float


class Search:
    _state: _core.State

    def __init__(
        self,
        setting: Setting,
        options: TourOptions,
        pool: Pool,
        clock: _waiting.Clock,
        reporter: Reporter[Progress],
        task_seconds: float | None,
    ) -> None:
        if options.method == "heuristic":
            raise ValueError("an executor shares out a proof, and method='heuristic' has none")
        self._given_seconds = None
        if task_seconds is not None:
            self._given_seconds = _numbers.real(task_seconds, "task_seconds")
            if not self._given_seconds >= 0:
                raise ValueError(f"task_seconds must be 0 or more, but is {task_seconds}")
        self._driver_seconds = 0.0  # For a task, of late.
        self._setting, self._pool, self._clock = setting, pool, clock
        self._options = replace(options, time_limit=None)
        share = SHARE_TO_REPORT * (clock.limit or 0.0)
        self._seconds_to_report = min(max(share, LEAST_SECONDS_TO_REPORT), MOST_SECONDS_TO_REPORT)
        self.reporter = reporter
        self.log = TaskLog()
        self._problem = setting.native.to_bytes()
        self._running: dict[Future[Report], _Errand] = {}
        self._work = Work()
        self._most_seconds = 0.0
        self._scouts = self._fruitless_scouts = 0
        self._given_up = ""
        self._is_finished = False
        self._reported = -math.inf

    def begin(self, options: _core.TourOptions) -> None:
        """Make the whole, from any checkpoint and tour that the options have."""
        options.time_limit, options.keep_state = 0.0, True
        wants_proof, options.certificate = options.certificate, False
        state = self._solve(options, _core.Control()).take_state()
        assert state is not None
        self._state = state
        options.certificate, options.start = wants_proof, []
        options.resume(None)

    def run(self, checkpoint: Checkpoint | None, interval: float) -> None:
        """Go on until the proof is complete, the gap is met or the time is up."""
        # Only what has come back can be saved. A node that needs longer gets longer.
        self._most_seconds = max(min(interval, 60.0), 1.0)
        saved = time.monotonic()
        try:
            while self._hand_out():
                while not self._collect() and not self._is_overdue():
                    self._report()
                self._report()
                if checkpoint and time.monotonic() - saved >= interval:
                    checkpoint.save_in_passing(self._state)
                    saved = time.monotonic()
        finally:
            for future in self._running:
                future.cancel()

    def last_solve(self, options: _core.TourOptions, is_interrupted: bool) -> _core.Tour:
        """The result, with its state and any certificate, comes from resuming the whole."""
        control = _core.Control()
        if is_interrupted:
            control.cancel()
        options.resume(self._state)
        options.time_limit = self._clock.left() if self._is_finished else 0.0
        return self._solve(options, control)

    def add_work_to(self, result: Tour) -> None:
        total = Work(result.nodes, result.rounds, result.pivots, result.cuts, result.seconds)
        total.add(self._work)
        result.nodes, result.rounds = total.nodes, total.rounds
        if self._given_up and result.status == "time-limit":
            result.status = "feasible" if result.tour else result.status
            result.reason = self._given_up

    def _solve(self, options: _core.TourOptions, control: _core.Control) -> _core.Tour:
        native = self._setting.native
        return _waiting.run(lambda: _core.solve_tour(native, options, control), control)

    def _hand_out(self) -> bool:
        """Give each idle worker a task. Returns whether there is anything to wait for."""
        start = time.monotonic()
        nodes = self._state.open_nodes()
        gap = _core.gap_of(self._state.length, self._state.lower_bound)
        self._is_finished = not nodes or gap is not None and 0 < gap <= self._options.gap
        if self._is_finished or self._given_up or self._is_overdue():
            return False
        left = self._clock.left()
        if left is not None and left <= self._seconds_to_report:
            return bool(self._running)
        workers = self._pool.size()
        idle = workers - len(self._running)
        taken = {node for errand in self._running.values() for node in errand.nodes}
        free = [node for node in nodes if node not in taken]
        each = max(1, min(len(free) // (2 * workers), MOST_NODES_OF_TASK))
        tasks = max(0, min(idle, len(free)))
        seconds = self._task_seconds(len(self._running) + tasks, len(free) - tasks < workers)
        for first in range(tasks):
            if self._is_overdue():
                return False
            self._submit(free[first : tasks * each : tasks], seconds, start)
            start = time.monotonic()
        scouting = sum(not errand.nodes for errand in self._running.values())
        if idle > tasks and not scouting and self._fruitless_scouts < MOST_FRUITLESS_SCOUTS:
            self._submit([], 0.0, start)
        return True

    def _task_seconds(self, running: int, is_hungry: bool) -> float:
        share = SHARE_WHILE_HUNGRY if is_hungry else 1.0
        if self._given_seconds is not None:
            return share * self._given_seconds
        return max(share * USUAL_TASK_SECONDS, running * self._driver_seconds)

    def _submit(self, nodes: list[int], seconds: float, start: float) -> None:
        left = self._clock.left()
        left = None if left is None else max(0.0, left - self._seconds_to_report)
        most = min(max(self._most_seconds, 2 * seconds), math.inf if left is None else left)
        options = self._options
        if not nodes:
            self._scouts += 1
            seed = (int(options.seed) + 1000 * self._scouts) % 2**64
            options = replace(options, method="heuristic", seed=seed, time_limit=most)
        elif self._work.nodes == 0 and len(self._state.open_nodes()) == 1:
            options = replace(
                options, time_limit=left
            )  # The root divides a limit as it does alone.
        shape = (self._setting.is_open, self._setting.first, self._setting.last)
        part = self._state.split(nodes).to_bytes()
        errand = _Errand(nodes, time.monotonic() - start, most)
        task = Task(self._problem, shape, options, part, seconds, most)
        self._running[self._pool.submit(task)] = errand

    def _collect(self) -> bool:
        """Merge the results that come within a tick. Returns whether there were any."""
        done, _ = wait(self._running, _waiting.TICK_SECONDS, FIRST_COMPLETED)
        # A failure comes last, so that it loses none of the others.
        for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
            self._merge(self._running.pop(future), future.result())
        return bool(done)

    def _merge(self, errand: _Errand, report: Report) -> None:
        start, length = time.monotonic(), self._state.length
        part = _core.State.from_bytes(report.part)
        self._state.merge(part)
        self._work.add(report.work)
        left = part.open_nodes() if errand.nodes else []
        if not errand.nodes:
            has_gained = self._state.length != length
            self._fruitless_scouts = 0 if has_gained else self._fruitless_scouts + 1
        elif set(left) == set(errand.nodes):
            if report.seconds >= errand.most_seconds:
                self._most_seconds = max(self._most_seconds, 2 * errand.most_seconds)
            elif report.status == "feasible":  # It ended by itself, and would do so again.
                self._given_up = report.reason or "a worker could not go on with its nodes"
        spent = errand.driver_seconds + time.monotonic() - start
        self._driver_seconds += (spent - self._driver_seconds) / 4
        self.log.note(errand.nodes, left, report, spent)

    def _is_overdue(self) -> bool:
        limit = self._clock.limit
        return limit is not None and self._clock.elapsed() > limit

    def _report(self) -> None:
        if self.reporter.tell and time.monotonic() - self._reported >= _waiting.TICK_SECONDS:
            self._reported = time.monotonic()
            state, work = self._state, self._work
            self.reporter.tell(
                progress_of(
                    "search", state.lower_bound, state.length, work.rounds, work.nodes, self._clock
                )
            )
