"""What the comparison needs of an LP solver."""

import ctypes
import ctypes.util
from abc import ABC, abstractmethod

from lp.steps import Column, Row


class Model(ABC):
    """A minimisation that starts empty, and is solved by dual simplex on one thread, silently.

    It keeps its basis through changes. The constructor raises if the solver is not installed.
    """

    version: str

    @abstractmethod
    def remove_rows(self, positions: list[int]) -> None:
        """The positions are in rising order."""

    @abstractmethod
    def add_columns(self, columns: list[Column]) -> None: ...

    @abstractmethod
    def add_rows(self, rows: list[Row]) -> None: ...

    @abstractmethod
    def solve(self) -> None:
        """Only this is timed."""

    @abstractmethod
    def optimum(self) -> float | None:
        """None unless the last solve ended at an optimum."""


def load_library(name: str) -> ctypes.CDLL:
    path = ctypes.util.find_library(name)
    if path is None:
        raise ImportError(f"no shared library lib{name}")
    return ctypes.CDLL(path)


def c_ints(values: list[int]) -> "ctypes.Array[ctypes.c_int]":
    return (ctypes.c_int * len(values))(*values)


def c_doubles(values: list[float]) -> "ctypes.Array[ctypes.c_double]":
    return (ctypes.c_double * len(values))(*values)
