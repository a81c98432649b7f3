"""A sequence of LPs, each given by its difference from the one before.

A file has one step on each line, as JSON arrays in the order of the fields below. Rows and columns
are known by position, from 0; when rows go, the later ones move up. Every coefficient is 1.
"""

import itertools
import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Column(NamedTuple):
    cost: float
    lower: float
    upper: float
    rows: list[int]


class Row(NamedTuple):
    is_equation: bool  # Otherwise the sum is at least the right side.
    right_side: float
    columns: list[int]


class Step(NamedTuple):
    """Its parts apply in this order."""

    removed_rows: list[int]
    columns: list[Column]
    rows: list[Row]


class Size(NamedTuple):
    rows: int
    columns: int


def read_steps(file: Path) -> Iterator[Step]:
    with file.open(encoding="utf-8") as lines:
        for removed, columns, rows in map(json.loads, lines):
            yield Step(removed, [Column(*item) for item in columns], [Row(*item) for item in rows])


def write_steps(file: Path, steps: list[Step]) -> None:
    file.write_text("".join(json.dumps(step) + "\n" for step in steps), encoding="utf-8")


def sizes(file: Path) -> list[Size]:
    """Of the LP after each step."""
    found = [Size(0, 0)]
    for step in read_steps(file):
        rows, columns = found[-1]
        rows += len(step.rows) - len(step.removed_rows)
        found.append(Size(rows, columns + len(step.columns)))
    return found[1:]


def flatten(lists: list[list[int]]) -> tuple[list[int], list[int], list[float]]:
    """The compressed sparse form: starts with one more for the end, indices, and coefficients."""
    indices = list(itertools.chain.from_iterable(lists))
    return [0, *itertools.accumulate(map(len, lists))], indices, [1.0] * len(indices)
