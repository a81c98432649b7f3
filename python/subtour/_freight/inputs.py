"""Roads, goods and trucks, from files, tables, rows and problems."""

import csv
import io
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from .. import _core, _files, _numbers, _tables, _waiting
from .._cities import Cities
from .._problem import Columns, roles_of
from .._reading import as_problem

MOST_UNITS = 10**9


class Freight:
    """The library's description, and the caller's names for its cities."""

    def __init__(
        self,
        roads: Any,
        goods: Any,
        depot: Hashable | None,
        trucks: Any,
        capacity: int,
        max_time: float | None,
        times: Any,
        columns: Columns | None,
    ) -> None:
        if (depot is None) == (trucks is None):
            raise ValueError("give either a depot for a merchant, or the trucks of a fleet")
        costs, own_times, names = _roads_of(roads, columns)
        self._cities = Cities(names, costs.cities)
        self.native = _core.Freight(
            costs,
            own_times if times is None else self._times_of(times),
            _numbers.whole(capacity, "capacity", most=MOST_UNITS),
            None if max_time is None else _numbers.real(max_time, "max_time"),
            None if depot is None else self.city(depot, "depot"),
        )
        self._add_goods(goods, has_profits=depot is not None)
        if trucks is not None:
            self._add_trucks(trucks)

    def city(self, city: Hashable, what: str) -> int:
        """By its name if the cities have names, even if that is a number."""
        names = self._cities.names
        if not names:
            return self._cities.find(city, what)
        return self._cities.named(
            str(city) if city not in names and str(city) in names else city, what
        )

    def name(self, city: int) -> Hashable:
        return self._cities.names[city] if self._cities.names else city

    def _times_of(self, times: Any) -> _core.Problem:
        native, _, names = _roads_of(times, None)
        if names and self._cities.names and names != self._cities.names:
            raise ValueError("the times must have the cities of the roads, in the same order")
        return native

    def _source_of(self, value: Any, what: str) -> _core.Source | None:
        """The library reads files, and tables with headings whose cities have names."""
        if _files.is_file(value):
            return _files.source_of(value, what)
        names = self._cities.names
        has_words = bool(names) and all(isinstance(name, str) for name in names)
        if has_words and _tables.is_table(value) and _tables.has_headings(value):
            return _tables.source_of(value)
        return None

    def _add_goods(self, goods: Any, has_profits: bool) -> None:
        if source := self._source_of(goods, "goods"):
            return _warn(_waiting.run(lambda: self.native.read_goods(source)))
        headings = ("from", "to", "amount", "profit")[: 4 if has_profits else 3]
        self.native.set_goods(
            [
                (
                    self.city(row[0], "goods"),
                    self.city(row[1], "goods"),
                    _count(row[2], "an amount"),
                    _numbers.real(row[3], "a profit") if has_profits else 0.0,
                )
                for row in _rows_of(goods, headings, "goods")
            ]
        )

    def _add_trucks(self, trucks: Any) -> None:
        if source := self._source_of(trucks, "trucks"):
            return _warn(_waiting.run(lambda: self.native.read_trucks(source)))
        if isinstance(trucks, Mapping) or (
            hasattr(trucks, "items") and not _tables.is_table(trucks)
        ):
            trucks = trucks.items()
        counts: dict[int, int] = {}
        for row in _rows_of(trucks, ("depot", "trucks"), "trucks"):
            city = self.city(row[0], "trucks")
            if city in counts:
                raise ValueError(f"trucks: the depot {row[0]!r} is listed twice")
            counts[city] = _count(row[1], "a count of trucks")
        self.native.trucks = [counts.get(city, 0) for city in range(self._cities.count)]


def _warn(warnings: list[str]) -> None:
    for warning in warnings:
        _files.warn(warning)


def _count(value: Any, what: str) -> int:
    is_whole = isinstance(value, float) and value.is_integer()
    return _numbers.whole(int(value) if is_whole else value, what, most=MOST_UNITS)


def _rows_of(value: Any, headings: tuple[str, ...], what: str) -> list[Sequence[Any]]:
    if _tables.is_table(value):
        known = {str(column).lower(): column for column in value.columns}
        if all(heading in known for heading in headings):
            value = value[[known[heading] for heading in headings]]
        elif _tables.has_headings(value):
            raise ValueError(f"{what}: expected the columns {', '.join(headings)}")
        value = value.itertuples(index=False)
    rows = list(value.tolist() if hasattr(value, "tolist") else value)
    for place, row in enumerate(rows):
        if isinstance(row, Mapping) and all(heading in row for heading in headings):
            rows[place] = [row[heading] for heading in headings]
        elif (
            isinstance(row, (str, Mapping))
            or not hasattr(row, "__len__")
            or len(row) < len(headings)
        ):
            raise ValueError(f"{what}: expected rows of {', '.join(headings)}, found {row!r:.60}")
    return rows


def _lists_roads(value: Any) -> bool:
    """Rows that start with names. Numbers alone are refused, unless they are no roads."""
    if not isinstance(value, (list, tuple)) or not value or not isinstance(value[0], (list, tuple)):
        return False
    width = len(value[0])
    if width > 0 and isinstance(value[0][0], str):
        return True
    is_matrix = width == len(value) == 4 and len({value[at][at] for at in range(width)}) == 1
    if width in (3, 4) and not is_matrix:
        raise ValueError(
            "rows of numbers could be roads, points or costs; give the cities names, or use "
            "Problem.from_edges, from_points or from_matrix"
        )
    return False


def _roads_of(
    value: Any, columns: Columns | None
) -> tuple[_core.Problem, _core.Problem | None, tuple[Hashable, ...]]:
    if _lists_roads(value):
        text = io.StringIO()
        header = ("from", "to", "cost", "time")[: max(len(value[0]), 3)]
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows([header, *value])
        source = _core.Source.text(text.getvalue().encode(), "<roads>")
    elif _files.is_file(value):
        source = _files.source_of(value, "roads")
    elif _tables.is_table(value) and _tables.has_headings(value) and not _tables.is_matrix(value):
        source = _tables.source_of(value)
    elif columns is not None:
        raise ValueError("columns needs a file or a table of roads")
    else:
        problem = as_problem(value)
        return problem._native, None, problem._cities.names
    roles = roles_of(columns)
    costs, times, warnings = _waiting.run(lambda: _core.read_roads(source, roles))
    _warn(warnings)
    return costs, times, tuple(costs.labels())
