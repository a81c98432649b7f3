"""Cities, and the costs between them."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, ValuesView
from contextlib import contextmanager
from typing import Any

import numpy as np

from . import _core, _edges, _files, _numbers, _tables, _waiting
from ._cities import Cities, City, Pairs, listed_names
from ._numbers import Reals

Columns = Mapping[str, str | int] | str


class Problem:
    """Cities and costs. A problem never changes, so threads may share it, and it pickles.

    Make one with `from_points`, `from_matrix`, `from_edges`, `from_graph` or `subtour.read`. All
    four take these:

    fixed
        Pairs of cities: edges that every tour must use.
    name
        The name of the instance, for files and pictures.
    """

    def __init__(
        self, native: _core.Problem, names: Iterable[Hashable] | None = None, reading: str = ""
    ) -> None:
        if not isinstance(native, _core.Problem):
            raise TypeError("make a Problem with from_points, from_matrix, from_edges or read")
        self._native = native
        self._cities = Cities(tuple(native.labels() if names is None else names), native.cities)
        self._reading = reading

    @classmethod
    def from_points(
        cls,
        points: Any,
        metric: str | None = None,
        *,
        fixed: Pairs = (),
        names: Iterable[Hashable] | None = None,
        name: str = "",
    ) -> "Problem":
        """A problem whose costs are the distances between points.

        points
            An array or a list of shape (n, 2) or (n, 3); a dict from names to points; or a pandas
            table. Headings such as `x` and `y`, or `lat` and `lon`, choose its columns. Its
            index names the cities; if that is only whole numbers, a column of names comes first.
        metric
            "euclidean" (the default, not rounded), "manhattan", "maximum", "haversine" for
            latitudes and longitudes, or a name from TSPLIB such as "EUC_2D".
        names
            One for each city.
        """
        if isinstance(points, Mapping):
            names, points = list(points) if names is None else names, list(points.values())
        elif isinstance(points, (Iterator, ValuesView)):
            points = list(points)
        elif _tables.is_table(points):
            table, labels = points, None
            if _tables.has_headings(table):
                found = read_source(_tables.source_of(table), "points", metric)
                _tables.check_city_for_each_row(table, found.cities)
                points, metric, labels = found.points, found.metric, found.names
            else:
                points = _tables.values_of(table)
            names = _tables.point_names(table, labels) if names is None else names
        array = _numbers.reals(points, "points")
        if array.ndim != 2 or array.shape[1] not in (2, 3):
            raise ValueError(f"points must have shape (n, 2) or (n, 3), but have {array.shape}")
        known = Cities.given(names, len(array))
        metric = "euclidean" if metric is None else _numbers.text(metric, "metric")
        return _named(_core.Problem.from_points(array, metric, known.pairs(fixed)), known, name)

    @classmethod
    def from_matrix(
        cls,
        costs: Any,
        *,
        directed: bool | None = None,
        missing: float | None = None,
        fixed: Pairs = (),
        names: Iterable[Hashable] | None = None,
        name: str = "",
    ) -> "Problem":
        """A problem in which going from city i to city j costs `costs[i][j]`.

        costs
            A square array, list, pandas table or SciPy sparse matrix, whose diagonal is ignored.
            Infinity, None, a masked entry, and an entry that a sparse matrix does not store are
            edges that may not be used. A table's index names the cities.
        directed
            By default, whether the matrix is asymmetric. A sparse triangle is undirected.
        missing
            Another cost that marks such an edge, such as -1 or NaN.
        names
            One for each city.
        """
        if _edges.is_sparse(costs):
            edges = _edges.of_sparse(costs).without_loops()
            edges.costs = _without(edges.costs, missing, costs)
            if directed is None:
                is_triangle = len(np.unique(edges.ends[:, 0] < edges.ends[:, 1])) < 2
                directed = not is_triangle and edges.ways_back()[0] < len(edges.costs)
            return _of_edges(edges.without_repeats(directed), directed, fixed, names, name)
        if _tables.is_table(costs):
            names = _tables.row_names(costs) if names is None else names
            costs = _tables.matrix_of(costs)
        array = _without(_numbers.reals(costs, "costs", blank=np.inf), missing, costs)
        if array.ndim != 2 or array.shape[0] != array.shape[1]:
            raise ValueError(f"a matrix of costs must be square, but has shape {array.shape}")
        if directed is None:
            differs = array != array.T
            np.fill_diagonal(differs, False)
            directed = bool(differs.any())
        known = Cities.given(names, len(array))
        with _in_python_words():
            native = _core.Problem.from_matrix(array, bool(directed), known.pairs(fixed))
        return _named(native, known, name)

    @classmethod
    def from_edges(
        cls,
        edges: Any,
        costs: Any = None,
        *,
        cities: int | None = None,
        directed: bool | None = None,
        fixed: Pairs = (),
        names: Iterable[Hashable] | None = None,
        name: str = "",
    ) -> "Problem":
        """A problem in which only some edges may be used. Loops are dropped.

        edges
            Rows (from, to, cost), as an array, a list or a pandas table; pairs, with `costs`; or a
            dict from pairs to costs. Ends that are numbers are cities, from 0. Any others are
            names, and count in the order of `names`, or else as they first occur.
        cities
            How many there are, if some have no edge.
        directed
            By default, whether some pair is listed both ways at different costs.
        names
            One for each city.
        """
        if _edges.is_graph(edges):
            if any(each is not None for each in (costs, cities, directed, names)):
                raise ValueError("a graph has its own costs, cities, direction and names")
            return cls.from_graph(edges, fixed=fixed, name=name)
        if _tables.is_table(edges):
            edges = _tables.edges_of(edges, has_costs=costs is None)
        names = None if names is None else listed_names(names)
        found = _edges.of_rows(edges, costs, names).without_loops()
        if cities is not None:
            found.cities = _numbers.whole(cities, "cities")
        if directed is None:
            same, other = found.ways_back()
            if not other and 0 < same < len(found.costs):
                raise ValueError(
                    "only some edges are listed both ways; give directed=True or False"
                )
            directed = other > 0
        return _of_edges(found.without_repeats(directed), directed, fixed, names, name)

    @classmethod
    def from_graph(
        cls, graph: Any, weight: Hashable = "weight", *, fixed: Pairs = (), name: str = ""
    ) -> "Problem":
        """A problem of the edges of a networkx graph, directed or not. Its nodes are the names.

        Nodes that are all whole numbers count in ascending order, and others in the graph's. Of
        parallel edges the cheapest counts. With no weights, or `weight=None`, all cost 1.
        """
        if not _edges.is_graph(graph):
            raise TypeError(f"expected a networkx graph, found {type(graph).__name__}")
        directed = graph.is_directed()
        edges = _edges.of_graph(graph, weight).without_repeats(directed, takes_cheapest=True)
        return _of_edges(edges, directed, fixed, None, name or str(graph.name))

    @property
    def cities(self) -> int:
        """How many there are."""
        return self._native.cities

    @property
    def directed(self) -> bool:
        """Whether costs depend on the direction."""
        return self._native.directed

    @property
    def metric(self) -> str:
        """That of the points, or "EXPLICIT" for a matrix, or "edges"."""
        return self._native.metric

    @property
    def name(self) -> str:
        """Of the instance."""
        return self._native.name

    @property
    def names(self) -> tuple[Hashable, ...] | None:
        """Of the cities, if they have any."""
        return self._cities.names or None

    @property
    def reading(self) -> str:
        """Which columns of a table were read, and which were ignored."""
        return self._reading

    @property
    def points(self) -> Reals | None:
        """The coordinates, if there are any. On the globe the latitude comes first."""
        if not self._native.has_points:
            return None
        points = np.frombuffer(self._native.coordinates()).reshape(-1, 3)
        return np.array(points if points[:, 2].any() else points[:, :2])

    @property
    def fixed(self) -> list[tuple[int, int]]:
        """The edges that every tour must use."""
        return self._native.fixed_edges()

    def cost(self, from_: City, to: City) -> float:
        """Of the edge between two different cities. It is infinite if that may not be used."""
        return self._native.cost(self._cities.find(from_, "from_"), self._cities.find(to, "to"))

    def city(self, name: Hashable) -> int:
        """The number of the city with this name. Only here is a whole number taken as a name."""
        return self._cities.named(name, "city")

    def __len__(self) -> int:
        return self.cities

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        direction = ", directed" if self.directed else ""
        return f"<Problem{name}: {self.cities} cities, {self.metric}{direction}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._native.to_bytes(), self._cities.names, self._reading)


def _unpickled(content: bytes, names: tuple[Hashable, ...], reading: str) -> Problem:
    return Problem(_core.Problem.from_bytes(content), names, reading)


def _named(native: _core.Problem, cities: Cities, name: str) -> Problem:
    if name or cities.names:
        labels = [_numbers.text(str(label), "a name") for label in cities.names]
        native = native.with_names(_numbers.text(name, "name"), labels)
    return Problem(native, cities.names)


def _without(costs: Reals, missing: float | None, given: Any) -> Reals:
    """`given` is what the costs came from. The mark is rounded as its numbers were."""
    if missing is None:
        return costs
    mark = _numbers.real(missing, "missing")
    kind = getattr(given, "dtype", None)
    if isinstance(kind, np.dtype) and kind.kind == "f":
        with np.errstate(over="ignore"):
            mark = float(kind.type(mark))
    return np.where(np.isnan(costs) if np.isnan(mark) else costs == mark, np.inf, costs)


@contextmanager
def _in_python_words() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(str(error).replace("no_edge", "inf for a missing edge")) from None


def _of_edges(
    edges: _edges.EdgeList,
    directed: bool,
    fixed: Pairs,
    names: Iterable[Hashable] | None,
    name: str,
) -> Problem:
    known = Cities.given(edges.names if names is None else names, edges.cities)
    with _in_python_words():
        native = _core.Problem.from_edges(
            edges.cities, edges.ends, edges.costs, bool(directed), known.pairs(fixed)
        )
    return _named(native, known, name)


def roles_of(columns: Columns | None) -> list[tuple[str, str]]:
    if isinstance(columns, str):
        return _core.parse_columns(_numbers.text(columns, "columns"))
    return [(str(role), str(column)) for role, column in dict(columns or {}).items()]


def read_source(
    source: _core.Source,
    format: str | None = None,
    metric: str | None = None,
    directed: bool | None = None,
    columns: Columns | None = None,
    missing: str | None = None,
    sheet: str | None = None,
    are_roads: bool = False,
) -> Problem:
    """Call the library's reader, and pass its warnings on."""
    roles = roles_of(columns)
    native, warnings, reading = _waiting.run(
        lambda: _core.read_problem(
            source, format, metric, directed, roles, missing, sheet, are_roads
        )
    )
    for warning in warnings:
        _files.warn(warning)
    return Problem(native, reading=reading)
