"""A merchant's most profitable trip, and the cheapest trips of a fleet."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from .. import _answers, _core, _files, _numbers, _waiting
from .._files import Path
from .._problem import Columns
from .inputs import Freight


@dataclass(frozen=True)
class Trip:
    """One truck's round. Cities are names if the roads have names, and else numbers from 0.

    route
        With the depot at both ends, or alone for staying at home.
    loads
        Each is (from, to, units).
    times, cost
        The time at each stop, from 0, and the cost of the roads.
    """

    route: list[Hashable]
    loads: list[tuple[Hashable, Hashable, int]]
    times: list[float] = field(default_factory=list)
    cost: float = 0.0


@dataclass(frozen=True)
class PlanProgress:
    """The best profit or cost so far, if there is a plan, and a valid bound."""

    value: float | None
    bound: float
    nodes: int
    seconds: float


@dataclass(frozen=True)
class PlanVerdict:
    """Whether trips keep the rules, with their profit or cost, or the reason why not."""

    valid: bool
    value: float | None = None
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.valid


@dataclass(kw_only=True, repr=False)
class _Plan(_answers.Answer):
    trips: list[Trip] | None
    rounding: float

    def to_dict(self) -> dict[str, Any]:
        """The attributes that the JSON of the command line has."""
        trips = [{"route": trip.route, "loads": trip.loads} for trip in self.trips or ()]
        return super().to_dict() | {"trips": None if self.trips is None else trips}


@dataclass(kw_only=True, repr=False)
class MerchantPlan(_Plan):
    """The result of `merchant`: its one trip in `trips`, the `profit`, and an `upper_bound`.

    `rounding` is the step to which costs and profits with too many digits were rounded, or 0.
    """

    profit: float
    upper_bound: float

    _shown = ("profit", "upper_bound")


@dataclass(kw_only=True, repr=False)
class FleetPlan(_Plan):
    """The result of `fleet`: the `trips`, their `cost`, and a `lower_bound`.

    The first two are None if there is no plan yet. If the `status` is "infeasible", there is none
    at all, and the `reason` says why.
    """

    cost: float | None
    lower_bound: float

    _shown = ("cost", "lower_bound")


Result = TypeVar("Result", MerchantPlan, FleetPlan)


def _plain(value: float | None) -> float | None:
    return int(value) if value is not None and value.is_integer() else value


def _trip_of(native: _core.Trip, name: Callable[[int], Hashable]) -> Trip:
    loads = [
        (name(origin), name(destination), units) for origin, destination, units in native.loads
    ]
    return Trip([name(city) for city in native.route], loads, native.times, native.cost)


def _draw(bar: Any, now: PlanProgress) -> None:
    bar.n = now.nodes
    bar.set_postfix_str(f"best {now.value}, bound {now.bound}")


def _solve(
    kind: type[Result],
    freight: Freight,
    options: _core.PlanOptions,
    outputs: _files.Outputs,
    progress: Any,
    clock: _waiting.Clock,
) -> Result:
    value, bound = kind._shown

    def conclude(found: _core.Plan) -> Result:
        trips = [_trip_of(trip, freight.name) for trip in found.trips]
        known = _answers.fields_of(found, clock)
        known |= {value: _plain(found.value), bound: _plain(found.bound), "gap": found.gap}
        return kind(trips=None if found.value is None else trips, rounding=found.rounding, **known)

    def news(control: _core.Control, done: Any) -> PlanProgress | None:
        if done:
            return PlanProgress(
                getattr(done, value), getattr(done, bound), done.nodes, clock.elapsed()
            )
        now = control.take_plan_progress()
        if now is None:
            return None
        return PlanProgress(_plain(now.value), now.bound, now.nodes, clock.elapsed())

    result: Result
    native, result = _answers.run(
        lambda control: freight.native.solve(_answers.timed(options, clock), control),
        conclude,
        news,
        progress,
        _draw,
    )
    with _waiting.keeping(result):
        has_plan = native.value is not None
        outputs.write_all({"output": (lambda: freight.native.csv(native)) if has_plan else None})
    return result


def merchant(
    roads: Any,
    goods: Any,
    *,
    depot: Hashable,
    capacity: int,
    max_time: float | None = None,
    times: Any = None,
    columns: Columns | None = None,
    output: Path | None = None,
    gap: float = 0.0,
    seed: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Any = None,
) -> MerchantPlan:
    """One truck's most profitable round of buying and selling. See `tour` for what is not here.

    roads
        A file, a table or a list of rows, with from, to, cost and perhaps time; or anything that
        `tour` takes. In a list, the cities must have names.
    goods
        A file, a table or rows, with from, to, amount and the profit for each unit.
    capacity, max_time
        The units that the truck holds, and the longest that its trip may take.
    times
        Of the same roads, such as a second matrix. Without any, the costs serve as times.
    output
        Write the stops, times and loads as CSV.
    progress
        True, a tqdm bar, or a function that takes a `PlanProgress`.
    """
    clock = _waiting.Clock()
    options = _answers.with_limits(_core.PlanOptions(), gap, seed, threads, time_limit)
    outputs = _files.Outputs([roads, goods, times], output=output)
    freight = Freight(roads, goods, depot, None, capacity, max_time, times, columns)
    return _solve(MerchantPlan, freight, options, outputs, progress, clock)


def fleet(
    roads: Any,
    goods: Any,
    *,
    trucks: Any,
    capacity: int,
    max_time: float | None = None,
    times: Any = None,
    columns: Columns | None = None,
    output: Path | None = None,
    gap: float = 0.0,
    seed: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Any = None,
) -> FleetPlan:
    """The cheapest trips that carry all goods. Beyond a few cities, give a `time_limit` or a `gap`.

    `trucks` is a dict from depots to counts, or a file, a table or rows with depot and trucks. The
    rest is as for `merchant`, but goods need no profit.
    """
    clock = _waiting.Clock()
    options = _answers.with_limits(_core.PlanOptions(), gap, seed, threads, time_limit)
    outputs = _files.Outputs([roads, goods, trucks, times], output=output)
    freight = Freight(roads, goods, None, trucks, capacity, max_time, times, columns)
    return _solve(FleetPlan, freight, options, outputs, progress, clock)


def verify_plan(
    roads: Any,
    goods: Any,
    plan: MerchantPlan | FleetPlan | Iterable[Trip | Mapping[str, Any]] | Path,
    *,
    depot: Hashable | None = None,
    trucks: Any = None,
    capacity: int,
    max_time: float | None = None,
    times: Any = None,
    columns: Columns | None = None,
) -> PlanVerdict:
    """Check a result, some trips as in its JSON, or a CSV as `output` writes it."""
    freight = Freight(roads, goods, depot, trucks, capacity, max_time, times, columns)
    if _files.is_file(plan):
        source = _files.source_of(plan)
        verdict = _waiting.run(lambda: freight.native.verify_file(source))
    else:
        given: Any = (plan.trips or []) if isinstance(plan, _Plan) else plan
        rows = [_numbered(trip, freight) for trip in given]
        verdict = _waiting.run(lambda: freight.native.verify(rows))
    return PlanVerdict(verdict.valid, _plain(verdict.value), verdict.reason or None)


def _numbered(
    trip: Trip | Mapping[str, Any], freight: Freight
) -> tuple[list[int], list[tuple[int, int, int]]]:
    if not isinstance(trip, Trip):
        trip = Trip(trip["route"], trip["loads"])
    loads = [
        (
            freight.city(origin, "a load"),
            freight.city(destination, "a load"),
            _numbers.whole(units, "a load"),
        )
        for origin, destination, units in trip.loads
    ]
    return [freight.city(city, "a route") for city in trip.route], loads
