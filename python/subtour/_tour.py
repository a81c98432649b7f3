"""Shortest tours."""

from collections.abc import Callable
from typing import Any

from . import _core, _numbers, _waiting
from ._checkpoint import Checkpoint
from ._cities import City
from ._cluster.pool import Pool
from ._cluster.search import Search
from ._files import Outputs, Path
from ._options import TourOptions
from ._progress import Progress, Relay, Reporter, solve_reporter
from ._results import Certificate, Tour, shared_fields
from ._setting import Listing, OutOfTime, Setting

# A checkpoint or a proof is worth more than a punctual end.
PATIENCE_TO_SAVE = 120.0


def tour(
    problem: Any,
    *,
    method: str = "dual",
    gap: float = 0.0,
    tour: Listing | Tour | None = None,
    start: City | None = None,
    open: bool = False,
    from_: City | None = None,
    to: City | None = None,
    revisit: bool = False,
    visit: Listing | None = None,
    output: Path | None = None,
    svg: Path | None = None,
    certificate: Path | bool | None = None,
    checkpoint: Path | None = None,
    checkpoint_interval: float = 60.0,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 1,
    pivot_rule: str = "fast",
    progress: Callable[[Progress], object] | bool | Any = None,
    executor: Any = None,
    workers: int | None = None,
    task_seconds: float | None = None,
    task_log: Path | None = None,
) -> Tour:
    """Find a shortest tour and prove it, or at a limit give the best tour and a valid bound.

    Ctrl-C raises KeyboardInterrupt, once the files are written. Like an exception of `progress`, it
    has the result so far as its attribute `result`.

    problem
        A `Problem`; or a path, an array of points or costs, a table, a sparse matrix or a graph.
    method
        "dual" is branch-and-cut, "primal" pivots from a tour, and "heuristic" skips the proof.
    gap
        Stop once the tour is proved this close to optimal: 0.01 is 1%.
    tour
        Start from this tour: a list of cities, a result or a file. The result is never longer.
    start
        List the round trip from this city. A city is a number from 0, or else a name.
    open, from_, to
        Find a path, perhaps with this start or end.
    revisit, visit
        A cost is the shortest way through the edges, so cities may be passed again; and only these
        cities, a list or a file, must be visited.
    output, svg
        Write the tour, by the ending .csv, .geojson or .gpx or else for TSPLIB; and draw it.
    certificate
        True, or a file to write as well: give a proof of the tour and the bound, for `verify`.
    checkpoint, checkpoint_interval
        Save the search here every so many seconds and at the end. Go on from it if it exists.
    time_limit
        In seconds from the call.
    threads
        All cores by default. With an executor it is for each task, and 1 by default.
    seed, pivot_rule
        As on the command line. With one thread and no limit, the same call gives the same tour.
    progress
        True for a tqdm bar, a bar of your own, or a function that takes a `Progress`. It is called
        on your thread, about ten times a second and at the end.
    executor, workers
        Search on a `concurrent.futures.Executor` such as mpi4py's, or on a Dask client, with so
        many tasks at once. By default the executor is asked how many it can run.
    task_seconds, task_log
        How long a task searches before it reports back: by default 2 s, or longer if this process
        could not keep up. And a file for the times of all tasks.
    """
    clock = _waiting.Clock()
    if executor is not None and threads is None:
        threads = 1
    asked = TourOptions(method, gap, seed, pivot_rule, threads, time_limit)
    options = asked.native()
    options.certificate = certificate not in (None, False)
    options.save_interval = _numbers.real(checkpoint_interval, "checkpoint_interval")
    if not options.save_interval > 0:
        raise ValueError(f"checkpoint_interval must be above 0, but is {checkpoint_interval}")
    clock.limit = options.time_limit
    pool = Pool.given(executor, workers)
    if pool is None and task_log is not None:
        raise ValueError("task_log needs an executor")
    outputs = Outputs(
        (problem, tour, visit),
        output=output,
        svg=svg,
        certificate=None if isinstance(certificate, bool) else certificate,
        checkpoint=checkpoint,
        task_log=task_log,
    )
    try:
        setting = Setting.of(problem, open, from_, to, revisit, visit, options.threads, clock)
    except OutOfTime as stop:
        outputs.write_all(dict.fromkeys(outputs.paths))
        shape = stop.setting.name_of(stop.setting.shape)
        return Tour(**shared_fields(stop.setting, clock, None), method=method, shape=shape)
    options.set_shape(setting.shape)
    if tour is not None:
        options.start = setting.checked_tour(tour)[0]
    run = _Run(setting, options, outputs, clock, start)
    with solve_reporter(progress) as reporter:
        if pool is None:
            return run.here(reporter)
        return run.on(Search(setting, asked, pool, clock, reporter, task_seconds))


class _Run:
    """One call, from its checked arguments to its result and its files."""

    def __init__(
        self,
        setting: Setting,
        options: _core.TourOptions,
        outputs: Outputs,
        clock: _waiting.Clock,
        start: City | None,
    ) -> None:
        self.setting, self.options, self.outputs, self.clock = setting, options, outputs, clock
        if start is not None and setting.is_open:
            raise ValueError("start lists a round trip from a city; for a path, give from_")
        self.start = None if start is None else setting.stop(start, "start")
        if "svg" in outputs:
            setting.check_can_draw()
        if "output" in outputs:
            _core.check_tour_path(setting.native, outputs.paths["output"])
        self.checkpoint = Checkpoint(setting, outputs) if "checkpoint" in outputs else None
        if self.checkpoint:
            options.resume(self.checkpoint.take())
            options.keep_state = True

    def here(self, reporter: Reporter[Progress]) -> Tour:
        control, options, checkpoint = _core.Control(), self.options, self.checkpoint
        relay = Relay(control, reporter, self.clock)
        reports, saves = reporter.tell is not None, checkpoint is not None

        def tick() -> None:
            relay()
            if checkpoint and (state := control.take_state()):
                checkpoint.save_in_passing(state)

        options.time_limit = self.clock.left()
        try:
            native = _waiting.run(
                lambda: _core.solve_tour(
                    self.setting.native, options, control, reports, True, saves
                ),
                control,
                tick=tick if reports or saves else None,
                salvage=self.conclude,
                patience=PATIENCE_TO_SAVE if saves or options.certificate else _waiting.PATIENCE,
            )
        except BaseException as error:
            if not hasattr(error, "result"):
                self.rescue(error, control.take_tour())
            raise
        result = self.conclude(native)
        relay.finish(result, result.lower_bound, result.length, result.nodes)
        return result

    def on(self, search: Search) -> Tour:
        def conclude(is_interrupted: bool) -> Tour:
            native = search.last_solve(self.options, is_interrupted)
            return self.conclude(native, search)

        search.begin(self.options)
        try:
            search.run(self.checkpoint, self.options.save_interval)
        except BaseException as error:
            _waiting.attach(error, lambda: conclude(True))
            raise
        result = conclude(False)
        relay = Relay(_core.Control(), search.reporter, self.clock)
        relay.finish(result, result.lower_bound, result.length, result.nodes)
        return result

    def rescue(self, error: BaseException, best: _core.Tour | None) -> None:
        """A solve that failed, or would not stop, may still have found a valid tour."""
        if best and _core.verify_tour(self.setting.native, best.cities, self.setting.shape).valid:
            _waiting.attach(error, lambda: self.conclude(best))

    def conclude(self, native: _core.Tour, search: Search | None = None) -> Tour:
        state = native.take_state()
        result = self.result_of(native if self.start is None else native.listed_from(self.start))
        if search:
            search.add_work_to(result)
        if not self.outputs.paths:
            return result
        proof, path = result.certificate, self.outputs.paths.get("output", b"")
        with _waiting.keeping(result):
            self.outputs.write_all(
                {
                    "checkpoint": state and state.to_bytes,
                    "output": (lambda: result._text(path)) if result.tour else None,
                    "certificate": proof and (lambda: proof.content),
                    "svg": (lambda: result.svg().encode()) if result.tour else None,
                    "task_log": search and search.log.text,
                }
            )
        return result

    def result_of(self, native: _core.Tour) -> Tour:
        setting, proof = self.setting, native.certificate
        cities = setting.on_roads(native.cities) or None
        walk = _core.walk_of(setting.native, native) if cities and setting.has_roads else None
        return Tour(
            certificate=Certificate(proof.text()) if proof else None,
            method=self.options.method,
            shape=setting.name_of(setting.shape),
            length=native.length,
            lower_bound=native.lower_bound,
            gap=_core.gap_of(native.length, native.lower_bound),
            tour=cities,
            names=setting.given._cities.names_of(cities),
            walk=walk,
            walk_names=setting.given._cities.names_of(walk),
            nodes=native.statistics.nodes,
            resumed=self.checkpoint.was_there if self.checkpoint else None,
            **shared_fields(setting, self.clock, native),
        )
