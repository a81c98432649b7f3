"""Lists of edges, from rows, sparse matrices and networkx graphs."""

import math
import numbers
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _numbers
from ._cities import Cities
from ._numbers import Reals


@dataclass
class EdgeList:
    cities: int
    ends: NDArray[np.int32]
    costs: Reals
    names: Sequence[Hashable] | None = None

    def without_loops(self) -> "EdgeList":
        return self._only(self.ends[:, 0] != self.ends[:, 1])

    def without_repeats(self, directed: bool, takes_cheapest: bool = False) -> "EdgeList":
        """Edges that are repeated at another cost stay, unless the cheapest is to be taken."""
        keys = self._keys(self.ends if directed else np.sort(self.ends, axis=1))
        order = np.lexsort((self.costs, keys))
        keys, costs = keys[order], self.costs[order]
        is_new = np.ones(len(keys), dtype=bool)
        differs = np.isnan(costs[1:]) if takes_cheapest else costs[1:] != costs[:-1]
        is_new[1:] = (keys[1:] != keys[:-1]) | differs
        return self._only(order[is_new])

    def ways_back(self) -> tuple[int, int]:
        """How many edges are listed the other way too at the same cost, and at another."""
        if not len(self.costs):
            return 0, 0
        keys, back = self._keys(self.ends), self._keys(self.ends[:, ::-1])
        order = np.argsort(keys)
        places = order[np.minimum(np.searchsorted(keys[order], back), len(keys) - 1)]
        has_back = keys[places] == back
        same = int(np.count_nonzero(has_back & (self.costs[places] == self.costs)))
        return same, int(np.count_nonzero(has_back)) - same

    def _only(self, chosen: NDArray[Any]) -> "EdgeList":
        return EdgeList(self.cities, self.ends[chosen], self.costs[chosen], self.names)

    @staticmethod
    def _keys(ends: NDArray[np.int32]) -> NDArray[np.int64]:
        return (ends[:, 0].astype(np.int64) << 32) + ends[:, 1]


def is_sparse(value: Any) -> bool:
    return hasattr(value, "tocoo")


def is_graph(value: Any) -> bool:
    return hasattr(value, "is_multigraph") and hasattr(value, "edges")


def of_rows(edges: Any, costs: Any, names: tuple[Hashable, ...] | None) -> EdgeList:
    """Ends that are numbers are cities. Any others are names, by default as they first occur."""
    width, form = (3, "(from, to, cost)") if costs is None else (2, "(from, to)")
    if isinstance(edges, dict) and costs is None:
        return of_rows(list(edges), list(edges.values()), names)
    if not isinstance(edges, Iterable):
        raise TypeError(f"edges must be rows {form}, not {edges!r:.60}")
    if hasattr(edges, "__array__") and np.asarray(edges).dtype.kind in "iuf":
        table = _numbers.reals(edges, "the edges")
        if table.ndim != 2 or table.shape[1] != width:
            raise ValueError(f"each edge must be {form}, but their array has shape {table.shape}")
        pairs: Any = table[:, :2]
        costs = table[:, 2] if costs is None else costs
    else:
        rows = np.asarray(edges).tolist() if hasattr(edges, "__array__") else list(edges)
        for place, row in enumerate(rows):
            if isinstance(row, str) or not hasattr(row, "__len__") or len(row) != width:
                raise ValueError(f"each edge must be {form}, but edge {place} is {row!r:.60}")
        pairs = [row[end] for row in rows for end in (0, 1)]
        costs = [row[2] for row in rows] if costs is None else costs
        if not all(isinstance(end, numbers.Real) for end in pairs):
            _check_named(pairs)
            names = tuple(dict.fromkeys(pairs)) if names is None else names
            known = Cities(names, len(names))
            pairs = [known.named(end, "edges") for end in pairs]
    ends = _numbers.cities(pairs, "the ends of the edges").reshape(-1, 2)
    values = _numbers.reals(costs, "the costs", blank=np.inf)
    if values.shape != (len(ends),):
        raise ValueError(f"there are {len(ends)} edges, but the costs have shape {values.shape}")
    return EdgeList(max(int(ends.max(initial=-1)) + 1, len(names or ())), ends, values, names)


def _check_named(ends: list[Any]) -> None:
    for place, end in enumerate(ends):
        if end is None or isinstance(end, float) and math.isnan(end):
            raise ValueError(f"edge {place // 2} has the end {end}, which is no name")


def of_sparse(matrix: Any) -> EdgeList:
    """The entries that are stored, zeros included, but for those that fill up blocks."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a matrix of costs must be square, but has shape {matrix.shape}")
    count = _numbers.whole(matrix.shape[0], "the number of cities")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    if getattr(matrix, "blocksize", (1, 1)) != (1, 1):
        entries.eliminate_zeros()
    ends = np.column_stack((entries.row, entries.col)).astype(np.int32)
    return EdgeList(count, ends, _numbers.reals(entries.data, "the costs"))


def nodes_of(graph: Any) -> list[Any]:
    nodes = list(graph)
    if all(isinstance(node, numbers.Integral) for node in nodes):
        nodes.sort()  # So that the nodes 0, 1, 2, ... are the cities of those numbers.
    return nodes


def of_graph(graph: Any, weight: Hashable) -> EdgeList:
    nodes = nodes_of(graph)
    places = {node: place for place, node in enumerate(nodes)}
    edges = [(u, v, data) for u, v, data in graph.edges(data=True) if places[u] != places[v]]
    bare = [(u, v) for u, v, data in edges if weight not in data]
    if bare and weight is not None and (len(bare) < len(edges) or weight != "weight"):
        raise ValueError(f"the edge {bare[0]!r} has no attribute {weight!r}")
    ends = np.array([(places[u], places[v]) for u, v, _ in edges], dtype=np.int32).reshape(-1, 2)
    costs = _numbers.reals([data.get(weight, 1) for *_, data in edges], "the weights", np.inf)
    if costs.ndim != 1:
        raise ValueError(f"the attribute {weight!r} must be one number on each edge")
    return EdgeList(len(nodes), ends, costs, nodes)
