"""Xpress, through the package xpress."""

import importlib

from lp.model import Model
from lp.steps import Column, Row, flatten


class Xpress(Model):
    def __init__(self) -> None:
        self.package = importlib.import_module("xpress")
        self.version = self.package.__version__
        self.lp = self.package.problem()
        self.lp.controls.outputlog = 0
        self.lp.controls.threads = 1

    def remove_rows(self, positions: list[int]) -> None:
        self.lp.delRows(positions)

    def add_columns(self, columns: list[Column]) -> None:
        costs, lower, upper, rows = map(list, zip(*columns, strict=True))
        starts, indices, ones = flatten(rows)
        self.lp.addCols(costs, starts, indices, ones, lower, upper)

    def add_rows(self, rows: list[Row]) -> None:
        senses = ["E" if row.is_equation else "G" for row in rows]
        starts, indices, ones = flatten([row.columns for row in rows])
        sides = [row.right_side for row in rows]
        self.lp.addRows(senses, sides, start=starts, colind=indices, rowcoef=ones)

    def solve(self) -> None:
        self.lp.lpOptimize("d")

    def optimum(self) -> float | None:
        is_optimal = self.lp.attributes.lpstatus == self.package.LPStatus.OPTIMAL
        return self.lp.attributes.lpobjval if is_optimal else None
