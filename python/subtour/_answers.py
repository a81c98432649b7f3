"""What the solves for sets, labels and plans share: their limits, their run and their results."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, ClassVar, TypeVar

from . import _core, _numbers, _waiting
from ._progress import Reporter
from ._waiting import Clock

Options = TypeVar("Options", _core.SetOptions, _core.PlanOptions)
Native = TypeVar("Native")
Result = TypeVar("Result", bound="Answer")


@dataclass(kw_only=True, repr=False)
class Answer:
    status: str
    reason: str | None
    gap: float | None
    nodes: int
    pivots: dict[str, int]
    rounds: int
    cuts: dict[str, int]
    seconds: dict[str, float]

    _shown: ClassVar[tuple[str, ...]] = ()

    def to_dict(self) -> dict[str, Any]:
        """The attributes that the JSON of the command line has."""
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name[0] != "_"}

    def __repr__(self) -> str:
        parts = (f"{key}={getattr(self, key)!r}" for key in ("status", *self._shown))
        return f"{type(self).__name__}({', '.join(parts)})"


def fields_of(native: _core.SetOutcome | _core.Plan, clock: Clock) -> dict[str, Any]:
    """Those of an `Answer`, but for the gap."""
    work = native.statistics
    return {
        "status": native.status,
        "reason": native.reason or None,
        "nodes": work.nodes,
        "pivots": work.pivots,
        "rounds": work.rounds,
        "cuts": work.cuts,
        "seconds": {**work.seconds, "total": clock.elapsed()},
    }


def with_limits(
    options: Options, gap: float, seed: int, threads: int | None, time_limit: float | None
) -> Options:
    options.gap = _numbers.real(gap, "gap")
    options.seed = _numbers.whole(seed, "seed", most=2**64 - 1)
    options.threads = 0 if threads is None else _numbers.whole(threads, "threads")
    options.time_limit = None if time_limit is None else _numbers.real(time_limit, "time_limit")
    options.check()
    return options


def timed(options: Options, clock: Clock) -> Options:
    """With what the call has left of the time limit."""
    clock.limit = options.time_limit
    options.time_limit = clock.left()
    return options


def run(
    solve: Callable[[_core.Control], Native],
    conclude: Callable[[Native], Result],
    news: Callable[[_core.Control, Result | None], Any],
    progress: Any,
    draw: Callable[[Any, Any], None],
) -> tuple[Native, Result]:
    """`news` gives the progress of the result or, before there is one, any that is waiting."""
    control = _core.Control()
    with Reporter(progress, draw, bar_format="{elapsed}, {n} nodes{postfix}") as reporter:
        tell = reporter.tell

        def tick() -> None:
            if tell and (now := news(control, None)):
                tell(now)

        native = _waiting.run(
            lambda: solve(control), control, tick=tick if tell else None, salvage=conclude
        )
        result = conclude(native)
        if tell:
            with _waiting.keeping(result):
                tell(news(control, result))
    return native, result
