"""COPT, through coptpy."""

import importlib
import importlib.metadata
import itertools
from typing import Any

from lp.model import Model
from lp.steps import Column, Row

DUAL_SIMPLEX = 1


class Copt(Model):
    def __init__(self) -> None:
        self.package = importlib.import_module("coptpy")
        self.version = importlib.metadata.version("coptpy")
        self.environment = self.package.Envr()
        self.lp = self.environment.createModel()
        self.lp.setParam("Logging", 0)
        self.lp.setParam("Threads", 1)
        self.lp.setParam("LpMethod", DUAL_SIMPLEX)
        self.rows: list[Any] = []
        self.freed: list[Any] = []
        self.columns: list[Any] = []

    def remove_rows(self, positions: list[int]) -> None:
        """COPT drops its basis with a tight row, so that is freed now and removed once basic."""
        constants = self.package.COPT
        leaving = self.freed + [self.rows.pop(at) for at in reversed(positions)]
        is_basic = [state == constants.BASIS_BASIC for state in self.lp.getConstrBasis(leaving)]
        self.freed = [row for row, basic in zip(leaving, is_basic, strict=True) if not basic]
        for row in self.freed:
            row.lb = -constants.INFINITY
        if any(is_basic):
            self.lp.remove(list(itertools.compress(leaving, is_basic)))

    def add_columns(self, columns: list[Column]) -> None:
        for cost, lower, upper, rows in columns:
            entries = self.package.Column()
            for at in rows:
                entries.addTerm(self.rows[at], 1.0)
            self.columns.append(self.lp.addVar(lb=lower, ub=upper, obj=cost, column=entries))

    def add_rows(self, rows: list[Row]) -> None:
        constants = self.package.COPT
        for row in rows:
            total = self.package.quicksum(self.columns[at] for at in row.columns)
            sense = constants.EQUAL if row.is_equation else constants.GREATER_EQUAL
            self.rows.append(self.lp.addConstr(total, sense, row.right_side))

    def solve(self) -> None:
        self.lp.solveLP()

    def optimum(self) -> float | None:
        return self.lp.LpObjval if self.lp.status == self.package.COPT.OPTIMAL else None
