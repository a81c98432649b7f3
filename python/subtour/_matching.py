"""Cheapest perfect b-matchings."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _core, _files, _numbers, _waiting
from ._files import Path
from ._options import set_limits
from ._results import Matching, shared_fields
from ._setting import Setting


def matching(
    problem: Any,
    *,
    degree: int | None = None,
    degrees: Iterable[int] | Path | None = None,
    fractional: bool = False,
    capacity: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    pivot_rule: str = "fast",
) -> Matching:
    """The cheapest edges of which each city has as many as its degree says.

    The problem must be undirected. An edge may be used more than once. See `tour` for the rest.

    degree, degrees
        That of every city, 1 by default; or one for each, as a list or a file.
    fractional, capacity
        Allow halves of edges; and then use none more often than this.
    """
    clock = _waiting.Clock()
    if degree is not None and degrees is not None:
        raise ValueError("give either degree or degrees, not both")
    options = _core.MatchingOptions()
    options.degrees = 1 if degree is None else _numbers.whole(degree, "degree")
    options.fractional = bool(fractional)
    options.capacity = None if capacity is None else _numbers.whole(capacity, "capacity", 1)
    set_limits(options, pivot_rule, threads, time_limit)
    clock.limit = options.time_limit
    setting = Setting.of(problem, False, None, None)
    if isinstance(degrees, (Mapping, Set)):
        raise TypeError(f"degrees must be in the order of the cities, not {degrees!r:.60}")
    if _files.is_list(degrees):
        listed = _numbers.cities(list(degrees), "degrees")
        if listed.ndim != 1:
            raise ValueError(f"degrees must be one number a city, but have shape {listed.shape}")
        options.degrees = listed.tolist()
    elif degrees is not None:
        source = _files.source_of(degrees, "degrees, unless it is a list,")
        options.degrees = _core.read_degrees(setting.native, source)

    def conclude(native: _core.Matching) -> Matching:
        return Matching(
            fractional=options.fractional,
            cost=native.cost,
            edges=None if native.cost is None else native.edges,
            **shared_fields(setting, clock, native),
        )

    control = _core.Control()
    options.time_limit = clock.left()
    return conclude(
        _waiting.run(
            lambda: _core.solve_matching(setting.native, options, control),
            control,
            salvage=conclude,
        )
    )
