"""Problems from files, from chance, and from whatever stands in for one in a call."""

from typing import Any

import numpy as np

from . import _core, _edges, _files, _numbers, _tables, _waiting
from ._problem import Columns, Problem, read_source


def read(
    source: Any,
    *,
    format: str | None = None,
    metric: str | None = None,
    directed: bool | None = None,
    columns: Columns | None = None,
    missing: float | str | None = None,
    sheet: str | None = None,
    revisit: bool = False,
) -> Problem:
    """Read a problem: TSPLIB, a table as text, JSON or xlsx, or GeoJSON, GPX or KML.

    Whatever is not given, the content decides. A fault raises `InputError`, which is a ValueError,
    with the file, the line and the cause. A doubt gives an `InputWarning`.

    source
        A path, of a plain or a gzipped file; a file that is open; or a pandas table.
    format
        "tsplib", "points", "matrix" or "edges".
    metric
        As for `Problem.from_points`.
    directed
        Whether a listed edge goes one way or both.
    columns
        For each of the roles x, y, z, lat, lon, name, from, to and cost that is to be set, its
        heading or its number from 1: `{"x": "east", "y": 3}`.
    missing
        The cost that marks an edge that may not be used.
    sheet
        Of a workbook.
    revisit
        The edges are roads: of two between the same cities, take the cheaper.
    """
    for what, word in (("format", format), ("metric", metric), ("sheet", sheet)):
        if word is not None:
            _numbers.text(word, what)
    return read_source(
        _tables.source_of(source) if _tables.is_table(source) else _files.source_of(source),
        format,
        metric,
        None if directed is None else bool(directed),
        columns,
        None if missing is None else str(missing),
        sheet,
        bool(revisit),
    )


def generate(kind: str, cities: int, *, seed: int = 1) -> Problem:
    """A random problem with whole costs, the same on every machine.

    `kind` is "uniform", "clustered" or "matrix".
    """
    word, count = _numbers.text(kind, "kind"), _numbers.whole(cities, "cities", 1)
    number = _numbers.whole(seed, "seed", most=2**64 - 1)
    text = _waiting.run(lambda: _core.generate(word, count, number))
    return read_source(_core.Source.text(text, "<random>"))


def as_problem(value: Any, are_roads: bool = False, metric: str | None = None) -> Problem:
    """A Problem, or what makes one without any doubt. `metric` applies to bare points."""
    if isinstance(value, Problem):
        return value
    if _files.is_file(value):
        return read(value, revisit=are_roads)
    if _edges.is_graph(value):
        return Problem.from_graph(value)
    if _edges.is_sparse(value):
        return Problem.from_matrix(value)
    if _tables.is_table(value) and _tables.has_headings(value):
        if _tables.is_matrix(value):
            return Problem.from_matrix(value)
        problem = read(value, metric=metric, revisit=are_roads)
        if problem.metric in ("edges", "EXPLICIT") or problem.fixed:  # Strokes have fixed edges.
            return problem
        _tables.check_city_for_each_row(value, problem.cities)
        if problem.names:
            return problem
        return Problem.from_points(problem.points, problem.metric, names=_tables.row_names(value))
    if not hasattr(value, "__array__") and not isinstance(value, (list, tuple)):
        raise TypeError(
            f"expected a Problem, a path, an array, a table or a graph, not {type(value).__name__}"
        )
    array = _numbers.reals(value, "the points or costs", blank=np.inf)
    if array.ndim != 2 or array.shape[1] not in (2, 3, len(array)):
        raise ValueError(
            f"expected points of shape (n, 2) or (n, 3), or a square of costs; found {array.shape}"
        )
    if array.shape[1] not in (2, 3):
        return Problem.from_matrix(value)
    if len(array) == array.shape[1]:
        raise ValueError(
            f"shape {array.shape} suits both points and costs; "
            "use Problem.from_points or Problem.from_matrix"
        )
    return Problem.from_points(value, metric)
