"""The text format of research on learning tours: an instance a line, with cities from 1.

x1 y1 x2 y2 ... xn yn output t1 t2 ... tn t1
"""

import gzip
import io
import os
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _core, _files, _numbers
from .._files import Path
from .._numbers import Reals

Order = NDArray[np.int64]


@dataclass(frozen=True)
class Faulty:
    """An instance that cannot be solved, with its line if it has one."""

    reason: str
    line: bytes | None = None


def read_batch(path: Path) -> tuple[Any, Any]:
    """The points and the tours of a file with an instance a line, plain or gzipped.

    A line is `x1 y1 ... xn yn`, perhaps followed by `output t1 ... tn t1`. If all have n cities,
    the two arrays have the shapes (B, n, 2) and (B, n), and otherwise they are lists of arrays.
    Cities count from 0 in them. A line with no tour has a row of -1, and if no line has one, the
    tours are None. A faulty line raises `InputError`.
    """
    points, tours = [], []
    for where, line in _lines(path):
        try:
            points.append(_points_in(line))
            tours.append(_tour_in(line, len(points[-1])))
        except ValueError as error:
            raise _core.InputError(f"{where}: {error}") from None
    has_tours = any(tour[0] >= 0 for tour in tours)
    if len({len(each) for each in points}) == 1:
        return np.stack(points), np.stack(tours) if has_tours else None
    return points, tours if has_tours else None


def write_batch(path: Path, points: Any, tours: Any = None) -> None:
    """Write what `read_batch` reads, with every digit of the coordinates.

    `tours` is a `TourBatch`, or its tours. An instance with no tour gets a line without `output`.
    The ending .gz compresses the file, which ends up complete or untouched.
    """
    instances = [_plane_points(each, place) for place, each in enumerate(points)]
    listed = [None] * len(instances) if tours is None else getattr(tours, "tours", tours)
    if len(listed) != len(instances):
        raise ValueError(f"there are {len(instances)} instances, but {len(listed)} tours")
    orders = [_checked_order(tour, len(instances[at]), at) for at, tour in enumerate(listed)]
    _files.write(path, content_of(instances, orders, _files.encoded(path)))


def read_instances(path: Path) -> list[Reals | Faulty]:
    """The points alone. A faulty line spoils no other."""
    instances: list[Reals | Faulty] = []
    for where, line in _lines(path):
        try:
            instances.append(_points_in(line))
        except ValueError as error:
            instances.append(Faulty(f"{where}: {error}", line.strip()))
    if instances and all(isinstance(each, Faulty) for each in instances):
        raise _core.InputError(getattr(instances[0], "reason"))
    return instances


def content_of(instances: Iterable[Reals | Faulty], tours: Iterable[Any], path: bytes) -> bytes:
    """A faulty line stays as it was, so that the lines keep their places."""
    content = io.BytesIO()
    is_packed = path.lower().endswith(b".gz")
    file = gzip.GzipFile(fileobj=content, mode="wb", mtime=0) if is_packed else content
    for instance, tour in zip(instances, tours):
        if isinstance(instance, Faulty) or not len(instance):
            file.write((getattr(instance, "line", None) or b"nan nan") + b"\n")
            continue
        words = list(map(repr, instance.ravel().tolist()))
        if tour is not None:
            words += ["output", *map(str, (tour + 1).tolist()), str(tour[0] + 1)]
        file.write(" ".join(words).encode() + b"\n")
    if is_packed:
        file.close()
    return content.getvalue()


def _lines(path: Path) -> Iterator[tuple[str, bytes]]:
    name = _core.printable(_files.encoded(path))
    with open(os.fspath(path), "rb") as plain:
        file = gzip.GzipFile(fileobj=plain) if plain.peek(2)[:2] == b"\x1f\x8b" else plain
        try:
            for number, line in enumerate(file, 1):
                if (line := line.removeprefix(b"\xef\xbb\xbf")).strip():
                    yield f"{name}:{number}", line
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise _core.InputError(f"{name}: the gzip file is damaged: {error}") from None


def _numbers_in(text: bytes, what: str) -> Reals:
    words = text.split()
    try:
        numbers = np.fromiter(map(float, words), np.float64, len(words))
        if np.isfinite(numbers).all() and b"_" not in text:
            return numbers
    except ValueError:
        pass
    odd = next(word for word in words if not _is_number(word))
    raise ValueError(f"expected {what}, found '{_core.printable(odd[:40])}'")


def _is_number(word: bytes) -> bool:
    try:
        return bool(np.isfinite(float(word))) and b"_" not in word
    except ValueError:
        return False


def _points_in(line: bytes) -> Reals:
    numbers = _numbers_in(line.partition(b"output")[0], "a coordinate")
    if len(numbers) % 2 or not len(numbers):
        raise ValueError(f"expected an x and a y for each city, found {len(numbers)} numbers")
    return numbers.reshape(-1, 2)


def _tour_in(line: bytes, cities: int) -> Order:
    numbers = _numbers_in(line.partition(b"output")[2], "a city")
    if not len(numbers):
        return np.full(cities, -1, dtype=np.int64)
    if len(numbers) == cities + 1 and numbers[0] == numbers[-1]:
        numbers = numbers[:-1]
    if not np.array_equal(np.sort(numbers), np.arange(1, cities + 1)):
        raise ValueError(f"the tour does not list each of the cities 1 to {cities} once")
    return numbers.astype(np.int64) - 1


def _plane_points(points: Any, place: int) -> Reals:
    array = _numbers.reals(points, f"the points of instance {place}")
    if array.ndim != 2 or array.shape[1] != 2 or not len(array):
        raise ValueError(f"instance {place} must have shape (n, 2), but has {array.shape}")
    return array


def _checked_order(tour: Any, cities: int, place: int) -> Order | None:
    order = _numbers.reals([] if tour is None else tour, f"the cities of tour {place}")
    if (order == -1).all():
        return None
    if order.ndim != 1 or not np.array_equal(np.sort(order), np.arange(cities)):
        raise ValueError(f"tour {place} does not list each of the cities 0 to {cities - 1} once")
    return order.astype(np.int64)
