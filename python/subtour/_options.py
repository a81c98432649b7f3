"""The options of the solves, as values that pickle. Making the native ones checks them."""

from dataclasses import dataclass

from . import _core, _numbers


def set_limits(
    options: _core.TourOptions | _core.BoundOptions | _core.MatchingOptions,
    pivot_rule: str,
    threads: int | None,
    time_limit: float | None,
) -> None:
    """Set what all solves have, last of all, and check the options."""
    options.pivot_rule = _numbers.text(pivot_rule, "pivot_rule")
    options.threads = 0 if threads is None else _numbers.whole(threads, "threads")
    options.time_limit = None if time_limit is None else _numbers.real(time_limit, "time_limit")
    options.check()


@dataclass(frozen=True)
class TourOptions:
    method: str
    gap: float
    seed: int
    pivot_rule: str
    threads: int | None
    time_limit: float | None

    def native(self) -> _core.TourOptions:
        options = _core.TourOptions()
        options.method = _numbers.text(self.method, "method")
        options.gap = _numbers.real(self.gap, "gap")
        options.seed = _numbers.whole(self.seed, "seed", most=2**64 - 1)
        set_limits(options, self.pivot_rule, self.threads, self.time_limit)
        return options


@dataclass(frozen=True)
class BoundOptions:
    relaxation: str
    separator: str
    pivot_rule: str
    threads: int | None
    time_limit: float | None

    def native(self) -> _core.BoundOptions:
        options = _core.BoundOptions()
        options.relaxation = _numbers.text(self.relaxation, "relaxation")
        options.separator = _numbers.text(self.separator, "separator")
        options.keep = "nothing"
        set_limits(options, self.pivot_rule, self.threads, self.time_limit)
        return options
