"""What a thread or a worker does for a batch: it solves a few instances, one after another."""

import time
from dataclasses import dataclass

import numpy as np

from .. import _core, _waiting
from .._options import BoundOptions, TourOptions
from .._problem import Problem
from .instances import Instance
from .results import Record
from .text import Faulty


@dataclass(frozen=True)
class Request:
    """What is asked of each instance."""

    options: TourOptions | BoundOptions
    metric: str
    shape: tuple[bool, int | None, int | None]

    def native(self) -> _core.TourOptions | _core.BoundOptions:
        options = self.options.native()
        options.set_shape(_core.Shape(*self.shape))
        options.check()
        return options


@dataclass(frozen=True)
class Chunk:
    request: Request
    instances: list[Instance]
    seconds: float  # After these it leaves the rest, so that a hard instance holds up no other.
    control: _core.Control | None  # The driver's, if it is in the same process.

    def __call__(self) -> list[Record]:
        control = self.control or _core.Control()
        return _waiting.run(lambda: self._solve_all(control), control)

    def _solve_all(self, control: _core.Control) -> list[Record]:
        options, end = self.request.native(), time.monotonic() + self.seconds
        records = []
        for instance in self.instances:
            if control.is_cancelled:
                break
            try:
                records.append(self._solve(instance, options, control))
            except (ValueError, RuntimeError, MemoryError) as error:
                records.append(Record("error", reason=str(error) or type(error).__name__))
            if time.monotonic() >= end:
                break
        return records

    def _solve(
        self,
        instance: Instance,
        options: _core.TourOptions | _core.BoundOptions,
        control: _core.Control,
    ) -> Record:
        start = time.monotonic()
        if isinstance(instance, Faulty):
            return Record("error", reason=instance.reason)
        if isinstance(instance, Problem):
            problem = instance._native
        else:
            points = np.ascontiguousarray(instance)
            problem = _core.Problem.from_points(points, self.request.metric, [])
        result: _core.Bound | _core.Tour
        if isinstance(options, _core.BoundOptions):
            result, length, tour = _core.solve_bound(problem, options, control), None, None
        else:
            result = _core.solve_tour(problem, options, control)
            length = result.length
            tour = None if length is None else np.array(result.cities, dtype=np.int32)
        seconds = time.monotonic() - start
        return Record(
            result.status, result.lower_bound, length, tour, result.reason or None, seconds
        )
