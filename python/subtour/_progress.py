"""Reports of progress, for a callback or a tqdm bar."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from . import _core
from ._waiting import Clock, keeping

News = TypeVar("News")


@dataclass(frozen=True)
class Progress:
    """How far a solve has come. The bound is valid, and the length is that of the best tour."""

    phase: str
    lower_bound: float
    length: float | None
    gap: float | None
    round: int
    nodes: int
    seconds: float


def progress_of(
    phase: str, bound: float, length: float | None, rounds: int, nodes: int, clock: Clock
) -> Progress:
    return Progress(
        phase, bound, length, _core.gap_of(length, bound), rounds, nodes, clock.elapsed()
    )


class Reporter(Generic[News]):
    """Hands news to what the user gave as `progress`. On leaving, it closes a bar of its own."""

    def __init__(
        self, progress: Any, draw: Callable[[Any, News], None], **bar_options: Any
    ) -> None:
        self._own_bar = None
        if progress is True:
            try:
                from tqdm.auto import tqdm
            except ImportError:
                raise ImportError("progress=True needs tqdm: pip install tqdm") from None
            progress = self._own_bar = tqdm(**bar_options)
        self.tell: Callable[[News], object] | None = None
        if hasattr(progress, "set_postfix_str"):
            self.tell = lambda news: draw(progress, news)
        elif callable(progress):
            self.tell = progress
        elif progress not in (None, False):
            raise TypeError(f"progress must be True, a tqdm bar or a function, not {progress!r}")

    def __enter__(self) -> "Reporter[News]":
        return self

    def __exit__(self, *_: object) -> None:
        if self._own_bar is not None:
            self._own_bar.close()


def _draw(bar: Any, now: Progress) -> None:
    words = [now.phase, f"bound {_core.format_lower_bound(now.lower_bound)}"]
    if now.length is not None:
        words.append(f"length {_core.format_cost(now.length)}")
    if now.gap is not None:
        words.append(f"gap {now.gap:.3%}")
    bar.n = now.nodes
    bar.set_postfix_str(", ".join(words))


def solve_reporter(progress: Any) -> Reporter[Progress]:
    return Reporter(progress, _draw, bar_format="{elapsed}, {n} nodes{postfix}")


class Relay:
    """Passes the latest progress of a solve on, each time that it is called."""

    def __init__(self, control: _core.Control, reporter: Reporter[Progress], clock: Clock) -> None:
        self._control, self._tell, self._clock = control, reporter.tell, clock
        self._latest: _core.Progress | None = None

    def __call__(self) -> None:
        now = self._latest = self._control.take_progress() or self._latest
        if now and self._tell:
            self._tell(
                progress_of(
                    now.phase, now.lower_bound, now.length, now.round, now.nodes, self._clock
                )
            )

    def finish(
        self, result: Any, bound: float | None, length: float | None = None, nodes: int = 0
    ) -> None:
        if self._tell:
            reached = float("inf") if bound is None else bound
            with keeping(result):
                self._tell(progress_of("done", reached, length, result.rounds, nodes, self._clock))
