"""Runs several solvers in turns, and keeps what they took."""

import statistics
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from instances import Instance
from measure import Run, measure
from solvers import Solver


@dataclass
class Result:
    """The runs of one solver on one instance; none if its licence does not allow the size."""

    solver: Solver
    instance: Instance
    runs: list[Run] = field(default_factory=list)

    @property
    def problem(self) -> str | None:
        return self.runs[-1].problem if self.runs else "size limit"

    @property
    def timed_out(self) -> bool:
        return bool(self.runs) and self.runs[-1].timed_out

    @property
    def failed(self) -> bool:
        """A peer may run out of time; subtour only on a tour, or a layout known to be slow."""
        excused = self.solver.is_peer or self.solver.may_time_out or self.instance.own_limit
        return bool(self.runs and self.problem) and not (self.timed_out and excused)

    @property
    def seconds(self) -> float:
        """The median, or the limit that it ran into. Requires a run."""
        if self.timed_out:
            return self.runs[-1].seconds
        return statistics.median(run.seconds for run in self.runs)

    @property
    def peak_bytes(self) -> int:
        return max(run.peak_bytes for run in self.runs)


@dataclass(frozen=True)
class Rules:
    runs: int
    limit: float
    peer_runs: int
    peer_limit: float
    slow: float  # A peer that takes longer than this is not run again on that instance.

    def wants_run(self, result: Result) -> bool:
        if not result.runs:
            return True
        if result.problem:
            return False
        if result.solver.is_peer:
            return len(result.runs) < self.peer_runs and result.seconds <= self.slow
        return len(result.runs) < self.runs


def race(
    entries: list[tuple[Result, Path]],
    rules: Rules,
    references: dict[str, float],
    run_once: Callable[[Solver, Path, float | None, float], Run] = measure,
) -> None:
    """Fills the results. They take turns, so that a change of load hits all.

    `references` has the optima by instance. Where it has none, the first value found is entered.
    """
    while waiting := [(result, file) for result, file in entries if rules.wants_run(result)]:
        for result, file in waiting:
            name = result.instance.name
            limit = rules.peer_limit if result.solver.is_peer else rules.limit
            limit = min(limit, result.instance.own_limit or limit)
            run = run_once(result.solver, file, references.get(name), limit)
            result.runs.append(run)
            if run.bound is not None and not run.problem:
                references.setdefault(name, run.bound)


class ProcessTimer:
    """Times whole processes, and remembers them, so that the parts of one run share results."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.known: dict[tuple[Solver, str], Result] = {}
        self.references: dict[str, float] = {}

    def time(self, pairs: list[tuple[Solver, Instance]]) -> list[Result]:
        chosen = list(dict.fromkeys(instance for _, instance in pairs))
        print("timing", *(instance.name for instance in chosen), file=sys.stderr)
        self.references |= {
            item.name: item.held_karp for item in chosen if item.held_karp is not None
        }
        results = [
            self.known.setdefault((solver, instance.name), Result(solver, instance))
            for solver, instance in pairs
        ]
        with tempfile.TemporaryDirectory() as folder:
            files = {instance: instance.unpack(Path(folder)) for instance in chosen}
            entries = [(result, files[result.instance]) for result in results]
            race(entries, self.rules, self.references)
        return results
