"""Clp, through the C interface of its shared library."""

import sys
from ctypes import c_char_p, c_double, c_void_p

from lp.model import Model, c_doubles, c_ints, load_library
from lp.steps import Column, Row, flatten

ALWAYS_PERTURB = 50  # As the program `clp` does; the library waits until it stalls.


class Clp(Model):
    def __init__(self) -> None:
        self.c = load_library("Clp")
        self.c.Clp_newModel.restype = c_void_p
        self.c.Clp_Version.restype = c_char_p
        self.c.Clp_objectiveValue.restype = c_double
        self.version = self.c.Clp_Version().decode()
        self.lp = c_void_p(self.c.Clp_newModel())
        self.c.Clp_setLogLevel(self.lp, 0)
        self.c.Clp_setPerturbation(self.lp, ALWAYS_PERTURB)
        self.has_basis = False

    def remove_rows(self, positions: list[int]) -> None:
        self.c.Clp_deleteRows(self.lp, len(positions), c_ints(positions))

    def add_columns(self, columns: list[Column]) -> None:
        costs, lower, upper, rows = map(list, zip(*columns, strict=True))
        starts, indices, ones = flatten(rows)
        numbers = map(c_doubles, [lower, upper, costs])
        matrix = c_ints(starts), c_ints(indices), c_doubles(ones)
        self.c.Clp_addColumns(self.lp, len(columns), *numbers, *matrix)

    def add_rows(self, rows: list[Row]) -> None:
        lower = [row.right_side for row in rows]
        upper = [row.right_side if row.is_equation else sys.float_info.max for row in rows]
        starts, indices, ones = flatten([row.columns for row in rows])
        matrix = c_ints(starts), c_ints(indices), c_doubles(ones)
        self.c.Clp_addRows(self.lp, len(rows), c_doubles(lower), c_doubles(upper), *matrix)

    def solve(self) -> None:
        if self.has_basis:
            self.c.Clp_dual(self.lp, 0)
        else:
            self.c.Clp_initialDualSolve(self.lp)
        self.has_basis = True

    def optimum(self) -> float | None:
        return self.c.Clp_objectiveValue(self.lp) if self.c.Clp_isProvenOptimal(self.lp) else None
