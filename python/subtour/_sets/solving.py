"""What the solves for independent sets and for labels share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from .. import _answers, _core, _numbers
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
class SetResult(_answers.Answer):
    weight: int
    upper_bound: int

    _shown = ("weight", "upper_bound")


def shared_fields(native: _core.SetOutcome, clock: Clock) -> dict[str, Any]:
    """Those of a `SetResult`."""
    excess = native.upper_bound - native.weight
    return _answers.fields_of(native, clock) | {
        "weight": native.weight,
        "upper_bound": native.upper_bound,
        "gap": excess / native.weight if native.weight else None if excess else 0.0,
    }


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
    solve: Callable[[_core.Control], Native],
    conclude: Callable[[Native], Result],
    progress: Any,
    clock: Clock,
) -> tuple[Native, Result]:
    def news(control: _core.Control, result: Result | None) -> SetProgress | None:
        now = result or control.take_set_progress()
        if now is None:
            return None
        return SetProgress(now.weight, now.upper_bound, now.nodes, clock.elapsed())

    return _answers.run(solve, conclude, news, progress, _draw)
