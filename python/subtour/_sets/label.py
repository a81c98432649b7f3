"""Labels on maps."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .. import _answers, _core, _files, _numbers, _tables, _waiting
from .._files import Path
from .._problem import Columns, roles_of
from .._results import MOST_CITIES_SHOWN
from . import solving
from .solving import SetResult, SetVerdict


@dataclass(kw_only=True, repr=False)
class Labelling(SetResult):
    """The result of `label`. A notebook shows it as a map. See `IndependentSet` for the rest.

    points, labels
        How many points there are; and for each that has a label, its number from 0 and a position
        such as "NE".
    """

    points: int
    labels: list[tuple[int, str]]
    _picture: bytes | None = field(default=None, compare=False)

    def _repr_svg_(self) -> str | None:
        return None if self._picture is None else self._picture.decode()


def label(
    points: Any,
    *,
    size: Any = None,
    names: Iterable[object] | None = None,
    weights: Any = None,
    positions: int = 4,
    zoom: float | None = None,
    touch: bool = False,
    columns: Columns | None = None,
    sheet: str | None = None,
    output: Path | None = None,
    svg: Path | None = None,
    gap: float = 0.0,
    seed: int = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: Any = None,
) -> Labelling:
    """The most labels that fit on a map, or the heaviest. See `independent_set` for what is not here.

    points
        A file or a pandas table with names, with x and y or lat and lon, and perhaps with width,
        height and weight. Or an array of x and y, of shape (n, 2).
    size
        The width and height of the labels that have none; beside an array, also one pair for each
        point. By default a label is 6 for each letter, by 10.
    names, weights
        One for each point of an array. Weights may also replace those of a table.
    positions
        2: above the point; 4: at any corner; 8: also in the middle of a side.
    zoom
        Turns the degrees of a table into the pixels of a web map at this zoom.
    touch
        Labels may share a side or a corner.
    output, svg
        Write the labels as CSV, and draw the map.
    """
    clock = _waiting.Clock()
    options = _answers.with_limits(_core.SetOptions(), gap, seed, threads, time_limit)
    outputs = _files.Outputs([points], output=output, svg=svg)
    native = _map_of(points, size, names, weights, positions, zoom, touch, columns, sheet)

    def conclude(found: _core.Labelling) -> Labelling:
        return Labelling(
            points=native.point_count,
            labels=found.labels,
            _picture=native.svg(found) if native.point_count <= MOST_CITIES_SHOWN else None,
            **solving.shared_fields(found, clock),
        )

    found, result = solving.run(
        lambda control: _core.solve_labels(native, _answers.timed(options, clock), control),
        conclude,
        progress,
        clock,
    )
    with _waiting.keeping(result):
        outputs.write_all({"output": lambda: native.csv(found), "svg": lambda: native.svg(found)})
    return result


def verify_labels(
    points: Any,
    answer: Labelling | Iterable[tuple[int, str]] | Path,
    *,
    size: Any = None,
    names: Iterable[object] | None = None,
    weights: Any = None,
    positions: int = 4,
    zoom: float | None = None,
    touch: bool = False,
    columns: Columns | None = None,
    sheet: str | None = None,
) -> SetVerdict:
    """Check that the labels of a result, of a list, or of a CSV as `output` writes it, all fit."""
    native = _map_of(points, size, names, weights, positions, zoom, touch, columns, sheet)
    if _files.is_file(answer):
        source = _files.source_of(answer)
        return SetVerdict.of(_waiting.run(lambda: native.verify_file(source)))
    given: Any = answer.labels if isinstance(answer, Labelling) else answer
    labels = [
        (_numbers.whole(point, "a point"), _numbers.text(position, "a position"))
        for point, position in given
    ]
    return SetVerdict.of(_waiting.run(lambda: native.verify(labels)))


def _map_of(
    points: Any,
    size: Any,
    names: Iterable[object] | None,
    weights: Any,
    positions: int,
    zoom: float | None,
    touch: bool,
    columns: Columns | None,
    sheet: str | None,
) -> _core.Map:
    is_table = _tables.is_table(points) and _tables.has_headings(points)
    if is_table or _files.is_file(points):
        if names is not None:
            raise ValueError("a table has its own names; choose them with columns={'name': ...}")
        source = _tables.source_of(points) if is_table else _files.source_of(points)
        native = _read(source, size, zoom, columns, sheet)
        if is_table:
            _tables.check_city_for_each_row(points, native.point_count)
    elif zoom is not None or columns is not None or sheet is not None:
        raise ValueError("zoom, columns and sheet need a table or a file, and not an array")
    else:
        native = _from_array(points, size, names)
    if weights is not None:
        native.set_weights(solving.whole_weights(weights, native.point_count))
    native.positions, native.touch = _numbers.whole(positions, "positions"), bool(touch)
    return native


def _read(
    source: _core.Source, size: Any, zoom: float | None, columns: Columns | None, sheet: str | None
) -> _core.Map:
    pair = None
    if size is not None:
        sizes = _numbers.reals(size, "size")
        if sizes.shape != (2,):
            raise ValueError(f"size must be a width and a height, but has the shape {sizes.shape}")
        pair = (float(sizes[0]), float(sizes[1]))
    level = None if zoom is None else _numbers.real(zoom, "zoom")
    roles, name = roles_of(columns), None if sheet is None else _numbers.text(sheet, "sheet")
    native, warnings = _waiting.run(lambda: _core.read_map(source, roles, name, pair, level))
    for warning in warnings:
        _files.warn(warning)
    return native


def _from_array(points: Any, size: Any, names: Iterable[object] | None) -> _core.Map:
    places = _numbers.reals(points, "the points")
    if places.ndim != 2 or places.shape[1] != 2:
        raise ValueError(f"expected points of shape (n, 2), but found {places.shape}")
    words = [] if names is None else [_numbers.text(str(name), "a name") for name in names]
    words = [word or str(place + 1) for place, word in enumerate(words)]
    if names is not None and len(words) != len(places):
        raise ValueError(f"there are {len(places)} points, but {len(words)} names")
    if size is None and names is None:
        raise ValueError("an array of points needs a size, or names")
    sizes = _numbers.reals(
        [_core.size_for_name(word) for word in words] if size is None else size, "size"
    )
    if len(places) and sizes.shape not in ((2,), places.shape):
        raise ValueError(f"size must have the shape (2,) or {places.shape}, but has {sizes.shape}")
    native = _core.Map(np.hstack((places, np.resize(sizes, places.shape))))
    native.names = words
    return native
