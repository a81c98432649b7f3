"""Graphs for independent sets, from files, networkx, sparse matrices and pairs."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from .. import _core, _edges, _files, _numbers, _tables, _waiting
from .._problem import Columns, roles_of
from .solving import whole_weights

Names = list[Hashable] | None


def graph_of(
    value: Any, weights: Any, complement: bool, format: str | None, columns: Columns | None
) -> tuple[_core.Graph, Names]:
    """With the names of its vertices, as the caller knows them."""
    if _files.is_file(value):
        graph, names = _read(value, weights, format, columns)
    elif format is not None:
        raise ValueError("format needs a file")
    else:
        if _edges.is_graph(value) and (weights is None or isinstance(weights, str)):
            weights = _attribute(value, weights)
        elif _files.is_path(weights):
            raise ValueError("a file of weights needs a file for the graph")
        graph, names = _from_objects(value, weights, columns)
        graph.names = [_numbers.text(str(name), "a name") for name in names or ()]
    if weights is not None and not _files.is_path(weights):
        graph.weights = _weights(weights, names, graph.vertex_count)
    graph.complement = bool(complement)
    return graph, names


def _read(
    source: Any, weights: Any, format: str | None, columns: Columns | None
) -> tuple[_core.Graph, Names]:
    word = None if format is None else _numbers.text(format, "format")
    opened, roles = _files.source_of(source), roles_of(columns)
    table = _files.source_of(weights, "weights") if _files.is_path(weights) else None
    graph, warnings = _waiting.run(lambda: _core.read_graph(opened, word, roles, table))
    for warning in warnings:
        _files.warn(warning)
    return graph, list(graph.names) or None


def _attribute(graph: Any, key: str | None) -> dict[Hashable, Any] | None:
    """By default `weight`, if any node has it."""
    found = {
        node: data[key or "weight"]
        for node, data in graph.nodes(data=True)
        if (key or "weight") in data
    }
    if key is not None and not found and len(graph):
        raise ValueError(f"no node has the attribute {key!r}")
    return found or None


def _is_mapping(weights: Any) -> bool:
    """A pandas series counts."""
    return isinstance(weights, Mapping) or hasattr(weights, "to_dict")


def _from_objects(value: Any, weights: Any, columns: Columns | None) -> tuple[_core.Graph, Names]:
    if _edges.is_sparse(value):
        entries = _edges.of_sparse(value)
        return _core.Graph(entries.cities, entries.ends[entries.costs != 0]), None
    if _edges.is_graph(value):
        nodes = _edges.nodes_of(value)
        places = {node: place for place, node in enumerate(nodes)}
        pairs = [(places[u], places[v]) for u, v in value.edges()]
        return _core.Graph(len(nodes), np.array(pairs, dtype=np.int32).reshape(-1, 2)), nodes
    if columns is not None:
        raise ValueError("columns needs a file; of a table, pass just the two columns")
    if _tables.is_table(value):
        value = value.to_numpy()
    rows = value if hasattr(value, "__array__") else list(value)
    edges = _edges.of_rows(rows, np.zeros(len(rows)), None)
    names = None if edges.names is None else list(edges.names)
    count = edges.cities
    if _is_mapping(weights) and (
        names or not all(np.issubdtype(type(key), np.integer) for key in dict(weights))
    ):
        if count and not names:
            raise ValueError("the edges have numbers, but the weights have names")
        names = list(dict.fromkeys([*(names or ()), *dict(weights)]))
        count = len(names)
    elif _is_mapping(weights):
        count = max(count, 1 + max(dict(weights), default=-1))
    elif weights is not None and not names:
        count = max(count, len(weights))
    elif not names and (lone := count - len(np.unique(edges.ends))):
        _files.warn(
            f"vertices count from 0, so {lone} numbers that are in no edge are lone vertices"
        )
    return _core.Graph(count, edges.ends), names


def _weights(weights: Any, names: Names, count: int) -> list[int]:
    if not _is_mapping(weights):
        return whole_weights(weights, count)
    given = dict(weights)
    listed = [given.pop(name, 1) for name in names or range(count)]
    if given:
        raise ValueError(f"there is a weight for {next(iter(given))!r}, which is no vertex")
    return whole_weights(listed, count)
