"""What the solves for independent sets and for labels share."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import numpy as np

from .. import _core, _numbers, _waiting
from .._progress import Reporter
from .._waiting import Clock

Native = TypeVar("Native", bound=_core.SetOutcome)
Result = TypeVar("Result", bound="SetResult")

LARGEST_WEIGHT = 10**15


@dataclass(frozen=True)
class SetProgress:
    """How far a solve for a set or for labels has come. The bound is valid."""

    weight: int
    upper_bound: int
    nodes: int
    seconds: float


@dataclass(frozen=True)
class SetVerdict:
    """Whether a set or a labelling keeps the rules, with its weight or the reason why not."""

    valid: bool
    weight: int | None = None
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.valid

    @staticmethod
    def of(native: _core.SetVerdict) -> "SetVerdict":
        if native.valid:
            return SetVerdict(True, native.weight)
        return SetVerdict(False, reason=native.reason)


@dataclass(kw_only=True, repr=False)
class SetResult:
    status: str
    reason: str | None
    weight: int
    upper_bound: int
    gap: float | None
    nodes: int
    pivots: dict[str, int]
    rounds: int
    cuts: dict[str, int]
    seconds: dict[str, float]

    def to_dict(self) -> dict[str, Any]:
        """The attributes that the JSON of the command line has."""
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name[0] != "_"}

    def __repr__(self) -> str:
        parts = (f"{key}={getattr(self, key)!r}" for key in ("status", "weight", "upper_bound"))
        return f"{type(self).__name__}({', '.join(parts)})"


def shared_fields(native: _core.SetOutcome, clock: Clock) -> dict[str, Any]:
    """Those of a `SetResult`."""
    work, excess = native.statistics, native.upper_bound - native.weight
    return {
        "status": native.status,
        "reason": native.reason or None,
        "weight": native.weight,
        "upper_bound": native.upper_bound,
        "gap": excess / native.weight if native.weight else None if excess else 0.0,
        "nodes": work.nodes,
        "pivots": work.pivots,
        "rounds": work.rounds,
        "cuts": work.cuts,
        "seconds": {**work.seconds, "total": clock.elapsed()},
    }


def options_of(
    gap: float, seed: int, threads: int | None, time_limit: float | None
) -> _core.SetOptions:
    options = _core.SetOptions()
    options.gap = _numbers.real(gap, "gap")
    options.seed = _numbers.whole(seed, "seed", most=2**64 - 1)
    options.threads = 0 if threads is None else _numbers.whole(threads, "threads")
    options.time_limit = None if time_limit is None else _numbers.real(time_limit, "time_limit")
    options.check()
    return options


def whole_weights(values: Any, count: int) -> list[int]:
    array = _numbers.reals(values, "the weights")
    if array.shape != (count,):
        raise ValueError(f"expected {count} weights, but they have the shape {array.shape}")
    is_good = (array >= 0) & (array <= LARGEST_WEIGHT) & (array == np.floor(array))
    if not is_good.all():
        raise ValueError(f"weights must be whole numbers from 0, but one is {array[~is_good][0]:g}")
    return [int(weight) for weight in array]


def _draw(bar: Any, now: SetProgress) -> None:
    bar.n = now.nodes
    bar.set_postfix_str(f"weight {now.weight}, bound {now.upper_bound}")


def run(
    solve: Callable[[_core.SetOptions, _core.Control], Native],
    conclude: Callable[[Native], Result],
    options: _core.SetOptions,
    progress: Any,
    clock: Clock,
) -> tuple[Native, Result]:
    control = _core.Control()
    clock.limit = options.time_limit
    options.time_limit = clock.left()
    with Reporter(progress, _draw, bar_format="{elapsed}, {n} nodes{postfix}") as reporter:
        tell = reporter.tell

        def tick() -> None:
            if tell and (now := control.take_set_progress()):
                tell(SetProgress(now.weight, now.upper_bound, now.nodes, clock.elapsed()))

        native = _waiting.run(
            lambda: solve(options, control), control, tick=tick if tell else None, salvage=conclude
        )
        result = conclude(native)
        if tell:
            with _waiting.keeping(result):
                tell(SetProgress(result.weight, result.upper_bound, result.nodes, clock.elapsed()))
    return native, result
