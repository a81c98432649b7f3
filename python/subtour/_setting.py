"""What a call is about: its problem, the stops on it if it is roads, and the shape of the tours."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _core, _edges, _files, _waiting
from ._cities import City, listed_names
from ._files import Path
from ._problem import Problem
from ._reading import as_problem

Listing = Path | Iterable[City]


class OutOfTime(Exception):
    """The limit came before the shortest ways were found."""

    def __init__(self, setting: "Setting") -> None:
        self.setting = setting


@dataclass
class Setting:
    given: Problem  # The user's cities are those of this problem.
    solved: Problem  # The same, or else its stops.
    is_open: bool = False
    first: int | None = None  # Among the stops.
    last: int | None = None
    is_graph: bool = False  # Whoever passes one is apt to take its nodes for the cities.

    @classmethod
    def of(
        cls,
        problem: Any,
        open: bool,
        from_: City | None,
        to: City | None,
        revisit: bool = False,
        visit: Listing | None = None,
        threads: int = 0,
        clock: _waiting.Clock | None = None,
    ) -> "Setting":
        are_roads = revisit or visit is not None
        given = as_problem(problem, are_roads)
        setting = cls(given, given, bool(open) or from_ is not None or to is not None)
        setting.is_graph = _edges.is_graph(problem)
        if are_roads:
            setting._find_ways(visit, threads, clock.left() if clock else None)
        setting.first = None if from_ is None else setting.stop(from_, "from_")
        setting.last = None if to is None else setting.stop(to, "to")
        if setting.first is not None and setting.first == setting.last:
            raise ValueError(f"from_ and to must differ, but both are {from_!r}")
        return setting

    @property
    def native(self) -> _core.Problem:
        return self.solved._native

    @property
    def has_roads(self) -> bool:
        return self.solved is not self.given

    @property
    def shape(self) -> _core.Shape:
        return _core.Shape(self.is_open, self.first, self.last)

    def name_of(self, shape: _core.Shape) -> str:
        words = "open" if shape.open else "closed"
        for word, end in (("from", shape.first), ("to", shape.last)):
            if end is not None:
                words += f" {word} {self.native.on_roads(end)}"
        return words

    def stop(self, city: City, what: str) -> int:
        self._warn_of_nodes([city], what)
        return self.stops([city], what)[0]

    def stops(self, cities: Iterable[City], what: str) -> list[int]:
        """The user's cities, as those of the problem that is solved."""
        found = self.given._cities.find_all(cities, what)
        if not self.has_roads:
            return found
        places = {self.native.on_roads(stop): stop for stop in range(self.solved.cities)}
        for city in found:
            if city not in places:
                raise ValueError(f"{what}: city {city} is not among those to visit")
        return [places[city] for city in found]

    def on_roads(self, stops: list[int]) -> list[int]:
        return [self.native.on_roads(stop) for stop in stops] if self.has_roads else stops

    def tour(self, tour: Any) -> list[int]:
        """A tour that was given as a file, a result or a list, in the problem that is solved."""
        if _files.is_file(tour):
            source = _files.source_of(tour)
            return _waiting.run(lambda: _core.read_tour(self.native, source, self.shape))
        cities = getattr(tour, "tour", tour)
        if not isinstance(cities, Iterable):
            raise TypeError(f"expected a tour, found {cities!r:.60}")
        stops = self.stops(cities, "tour")
        is_closed = not self.is_open and len(stops) == self.solved.cities + 1
        return stops[:-1] if is_closed and stops[0] == stops[-1] else stops

    def checked_tour(self, tour: Any) -> tuple[list[int], float]:
        """The same if it is valid, with its length."""
        stops = self.tour(tour)
        verdict = _core.verify_tour(self.native, stops, self.shape)
        if verdict.length is None:
            raise ValueError(f"tour is not valid; counting cities from 1, {verdict.reason}")
        return stops, verdict.length

    def check_can_draw(self) -> None:
        if not self.native.has_points:
            raise ValueError("a picture needs coordinates, and the problem has none")

    def _warn_of_nodes(self, cities: Iterable[City], what: str) -> None:
        known = self.given._cities
        city = next(filter(known.names_another, cities), None) if self.is_graph else None
        if city is not None:
            _files.warn(
                f"{what}: {city} is taken as a number, that of the node "
                f"{known.names[known.find(city, what)]!r}; "
                f"for the node {city}, use Problem.from_graph and problem.city({city})"
            )

    def _find_ways(self, visit: Listing | None, threads: int, seconds: float | None) -> None:
        roads, control = self.given._native, _core.Control()
        if visit is None:
            stops = []
        elif not _files.is_list(visit):
            stops = _core.read_stops(roads, _files.source_of(visit, "visit, unless it is a list,"))
        elif not (listed := listed_names(visit)):
            raise ValueError("visit names no city")
        else:
            stops = list(dict.fromkeys(self.given._cities.find_all(listed, "visit")))
            self._warn_of_nodes(listed, "visit")
        ways, warning = _waiting.run(
            lambda: _core.stops_on(roads, stops, threads, seconds, control), control
        )
        if ways is None:
            raise OutOfTime(self)
        if warning:
            _files.warn(warning)
        self.solved = Problem(ways, ())
