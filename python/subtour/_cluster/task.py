"""What a worker does for a search: it works on a part of the state for a while, and returns it."""

import time
from dataclasses import dataclass, field

from .. import _core, _waiting
from .._options import TourOptions


@dataclass
class Work:
    """Statistics that add up."""

    nodes: int = 0
    rounds: int = 0
    pivots: dict[str, int] = field(default_factory=dict)
    cuts: dict[str, int] = field(default_factory=dict)
    seconds: dict[str, float] = field(default_factory=dict)

    def add(self, other: "Work") -> None:
        self.nodes += other.nodes
        self.rounds += other.rounds
        for name in ("pivots", "cuts", "seconds"):
            own = getattr(self, name)
            for key, amount in getattr(other, name).items():
                own[key] = own.get(key, 0) + amount


@dataclass(frozen=True)
class Report:
    part: bytes
    status: str
    reason: str
    work: Work
    seconds: float


@dataclass(frozen=True)
class Task:
    problem: bytes
    shape: tuple[bool, int | None, int | None]
    options: TourOptions
    part: bytes
    search_seconds: float  # After these it ends with the node that it is at,
    most_seconds: float  # and after these within it.

    def __call__(self) -> Report:
        start = time.monotonic()
        problem, control = _core.Problem.from_bytes(self.problem), _core.Control()
        options = self.options.native()
        options.set_shape(_core.Shape(*self.shape))
        options.resume(_core.State.from_bytes(self.part))
        options.keep_state = True

        def watch() -> None:
            if time.monotonic() - start >= self.most_seconds:
                control.cancel()

        tour = _waiting.run(
            lambda: _core.solve_tour(problem, options, control, search_seconds=self.search_seconds),
            control,
            tick=watch,
        )
        state, done = tour.take_state(), tour.statistics
        assert state is not None
        work = Work(done.nodes, done.rounds, done.pivots, done.cuts, done.seconds)
        return Report(state.to_bytes(), tour.status, tour.reason, work, time.monotonic() - start)
