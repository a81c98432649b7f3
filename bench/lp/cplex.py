"""CPLEX, through the package cplex."""

import importlib

from lp.model import Model
from lp.steps import Column, Row


class Cplex(Model):
    def __init__(self) -> None:
        self.lp = importlib.import_module("cplex").Cplex()
        self.version = self.lp.get_version()
        self.lp.set_log_stream(None)
        self.lp.set_results_stream(None)
        self.lp.parameters.threads.set(1)
        self.lp.parameters.lpmethod.set(self.lp.parameters.lpmethod.values.dual)

    def remove_rows(self, positions: list[int]) -> None:
        self.lp.linear_constraints.delete(positions)

    def add_columns(self, columns: list[Column]) -> None:
        self.lp.variables.add(
            obj=[float(column.cost) for column in columns],
            lb=[float(column.lower) for column in columns],
            ub=[float(column.upper) for column in columns],
            columns=[[column.rows, [1.0] * len(column.rows)] for column in columns],
        )

    def add_rows(self, rows: list[Row]) -> None:
        self.lp.linear_constraints.add(
            lin_expr=[[row.columns, [1.0] * len(row.columns)] for row in rows],
            senses=["E" if row.is_equation else "G" for row in rows],
            rhs=[float(row.right_side) for row in rows],
        )

    def solve(self) -> None:
        self.lp.solve()

    def optimum(self) -> float | None:
        solution = self.lp.solution
        is_optimal = solution.get_status() == solution.status.optimal
        return solution.get_objective_value() if is_optimal else None
