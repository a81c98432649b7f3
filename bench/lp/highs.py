"""HiGHS, through highspy."""

import importlib
import math

from lp.model import Model
from lp.steps import Column, Row, flatten

SERIAL_DUAL = 1


class Highs(Model):
    def __init__(self) -> None:
        self.package = importlib.import_module("highspy")
        self.lp = self.package.Highs()
        self.version = self.lp.version()
        self.lp.setOptionValue("output_flag", False)
        self.lp.setOptionValue("threads", 1)
        self.lp.setOptionValue("solver", "simplex")
        self.lp.setOptionValue("simplex_strategy", SERIAL_DUAL)

    def remove_rows(self, positions: list[int]) -> None:
        self.lp.deleteRows(len(positions), positions)

    def add_columns(self, columns: list[Column]) -> None:
        costs, lower, upper, rows = map(list, zip(*columns, strict=True))
        starts, indices, ones = flatten(rows)
        self.lp.addCols(len(columns), costs, lower, upper, len(ones), starts[:-1], indices, ones)

    def add_rows(self, rows: list[Row]) -> None:
        lower = [row.right_side for row in rows]
        upper = [row.right_side if row.is_equation else math.inf for row in rows]
        starts, indices, ones = flatten([row.columns for row in rows])
        self.lp.addRows(len(rows), lower, upper, len(ones), starts[:-1], indices, ones)

    def solve(self) -> None:
        self.lp.run()

    def optimum(self) -> float | None:
        is_optimal = self.lp.getModelStatus() == self.package.HighsModelStatus.kOptimal
        return self.lp.getObjectiveValue() if is_optimal else None
