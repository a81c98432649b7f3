"""What becomes of each instance of a batch, and of all of them."""

from collections import Counter
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._numbers import Reals


class Record(NamedTuple):
    status: str
    lower_bound: float | None = None
    length: float | None = None
    tour: NDArray[np.int32] | None = None
    reason: str | None = None
    seconds: float = 0.0


@dataclass(frozen=True)
class BatchProgress:
    """How many instances are done, those of a checkpoint included."""

    done: int
    total: int
    seconds: float


@dataclass(repr=False, eq=False)
class BoundBatch:
    """The results of `bound_batch`, in the order of the instances.

    statuses
        As for a single solve, or "error" for an instance that was refused or failed.
    reasons
        For each instance, None or why it has no result.
    lower_bounds
        Infinite if there is no tour, and NaN if the instance has no result.
    seconds
        What each one took.
    resumed
        How many results came from the checkpoint.
    """

    statuses: NDArray[np.str_]
    reasons: list[str | None]
    lower_bounds: Reals
    seconds: Reals
    resumed: int

    def __len__(self) -> int:
        return len(self.statuses)

    def __repr__(self) -> str:
        counts = Counter(self.statuses.tolist()).most_common()
        words = ", ".join(f"{count} {status}" for status, count in counts)
        return f"<{type(self).__name__}: {words or 'empty'}>"


@dataclass(repr=False, eq=False)
class TourBatch(BoundBatch):
    """The results of `tour_batch`. See `BoundBatch` for what is not here.

    tours
        An array of shape (B, n) if all instances have n cities, and otherwise a list of B arrays.
        An instance with no tour has a row of -1, or an empty array.
    lengths, gaps
        NaN for an instance with no tour.
    """

    tours: Any
    lengths: Reals

    @property
    def gaps(self) -> Reals:
        """(length - lower_bound) / |length|."""
        with np.errstate(divide="ignore", invalid="ignore"):
            gaps = (self.lengths - self.lower_bounds) / np.abs(self.lengths)
        return np.where(self.lengths <= self.lower_bounds, 0.0, gaps)


def bound_batch_of(records: list[Record], resumed: int) -> BoundBatch:
    bounds = [np.inf if r.status == "infeasible" else r.lower_bound for r in records]
    return BoundBatch(
        statuses=np.array([record.status for record in records], dtype=np.str_),
        reasons=[record.reason for record in records],
        lower_bounds=np.array(bounds, dtype=np.float64),
        seconds=np.array([record.seconds for record in records], dtype=np.float64),
        resumed=resumed,
    )


def tour_batch_of(records: list[Record], resumed: int, cities: int | None) -> TourBatch:
    """`cities` is the size of all instances, if they have one."""
    tours: Any
    if cities is None:
        none = np.empty(0, dtype=np.int64)
        tours = [none if r.tour is None else r.tour.astype(np.int64) for r in records]
    else:
        tours = np.full((len(records), cities), -1, dtype=np.int64)
        for row, record in zip(tours, records):
            if record.tour is not None:
                row[:] = record.tour
    lengths = np.array([record.length for record in records], dtype=np.float64)
    return TourBatch(**vars(bound_batch_of(records, resumed)), tours=tours, lengths=lengths)
