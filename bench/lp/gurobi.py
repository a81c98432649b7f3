"""Gurobi, through gurobipy. Never run by the project: see the licences in docs/peers.md."""

import importlib
from typing import Any

from lp.model import Model
from lp.steps import Column, Row

DUAL_SIMPLEX = 1


class Gurobi(Model):
    """Changes wait for `update`, which is called at once to keep it out of the timed solve."""

    def __init__(self) -> None:
        self.package = importlib.import_module("gurobipy")
        self.version = ".".join(map(str, self.package.gurobi.version()))
        self.lp = self.package.Model()
        self.lp.setParam("OutputFlag", 0)
        self.lp.setParam("Threads", 1)
        self.lp.setParam("Method", DUAL_SIMPLEX)
        self.rows: list[Any] = []
        self.columns: list[Any] = []

    def remove_rows(self, positions: list[int]) -> None:
        self.lp.remove([self.rows.pop(at) for at in reversed(positions)])
        self.lp.update()

    def add_columns(self, columns: list[Column]) -> None:
        for cost, lower, upper, rows in columns:
            entries = self.package.Column([1.0] * len(rows), [self.rows[at] for at in rows])
            self.columns.append(self.lp.addVar(lb=lower, ub=upper, obj=cost, column=entries))
        self.lp.update()

    def add_rows(self, rows: list[Row]) -> None:
        constants = self.package.GRB
        for row in rows:
            columns = [self.columns[at] for at in row.columns]
            total = self.package.LinExpr([1.0] * len(columns), columns)
            sense = constants.EQUAL if row.is_equation else constants.GREATER_EQUAL
            self.rows.append(self.lp.addLConstr(total, sense, row.right_side))
        self.lp.update()

    def solve(self) -> None:
        self.lp.optimize()

    def optimum(self) -> float | None:
        return self.lp.ObjVal if self.lp.Status == self.package.GRB.OPTIMAL else None
