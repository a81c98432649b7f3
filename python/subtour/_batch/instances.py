"""The instances of a batch. Points stay arrays until their turn comes."""

import hashlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from .. import _edges, _files, _numbers, _tables
from .._numbers import Reals
from .._problem import Problem
from .._reading import as_problem
from .text import Faulty, read_instances

Instance = Reals | Problem | Faulty


def instances_of(batch: Any, metric: str | None) -> list[Instance]:
    if _files.is_path(batch):
        return list(read_instances(batch))
    is_single = _edges.is_graph(batch) or _edges.is_sparse(batch) or _tables.is_table(batch)
    if is_single or isinstance(batch, (Mapping, bytes)) or not _files.is_list(batch):
        raise TypeError(
            f"expected an array of shape (B, n, 2), a list of problems or a path, "
            f"found {type(batch).__name__}"
        )
    if hasattr(batch, "__array__") and np.asarray(batch).dtype.kind != "O":
        shape = np.shape(batch)
        if len(shape) != 3 or shape[2] not in (2, 3, shape[1]):
            raise ValueError(
                f"a batch must have shape (B, n, 2), (B, n, 3) or (B, n, n), but has {shape}"
            )
        batch = _numbers.reals(batch, "the instances", np.nan if shape[2] <= 3 else np.inf)
    return [_instance(each, metric) for each in batch]


def _instance(value: Any, metric: str | None) -> Instance:
    try:
        is_array = isinstance(value, (list, tuple)) or hasattr(value, "__array__")
        if is_array and not _tables.is_table(value):
            array = _numbers.reals(value, "the points or costs")
            if array.ndim == 2 and (array.shape[1] == 2 or array.shape[1] == 3 != len(array)):
                return array
        return as_problem(value, metric=metric)
    except (ValueError, TypeError, OSError) as error:
        return Faulty(str(error))


def common_size(instances: list[Instance]) -> int | None:
    sizes = {len(each) for each in instances if not isinstance(each, Faulty)}
    return None if len(sizes) > 1 else max(sizes, default=0)


def digest_of(instance: Instance) -> str:
    """Tells whether a result in a checkpoint is for this instance."""
    if isinstance(instance, Faulty):
        return ""
    if isinstance(instance, Problem):
        content = instance._native.to_bytes()
    else:
        content = bytes([instance.shape[1]]) + instance.astype("<f8", copy=False).tobytes()
    return hashlib.blake2b(content, digest_size=8).hexdigest()
