"""The general solvers, and what their free licences allow. docs/peers.md gives the reasons."""

from collections.abc import Callable
from dataclasses import dataclass

from lp.clp import Clp
from lp.copt import Copt
from lp.cplex import Cplex
from lp.glpk import Glpk
from lp.gurobi import Gurobi
from lp.highs import Highs
from lp.model import Model
from lp.steps import Size
from lp.xpress import Xpress


@dataclass(frozen=True)
class GeneralSolver:
    name: str
    model: type[Model]
    may_publish: bool = True
    free_licence_fits: Callable[[Size], bool] = lambda _: True
    needs_full_licence: bool = False


GENERAL_SOLVERS = {
    "gurobi": GeneralSolver("Gurobi", Gurobi, may_publish=False, needs_full_licence=True),
    "cplex": GeneralSolver("CPLEX", Cplex, free_licence_fits=lambda size: max(size) <= 1000),
    "xpress": GeneralSolver(
        "Xpress", Xpress, may_publish=False, free_licence_fits=lambda size: sum(size) <= 5000
    ),
    "copt": GeneralSolver(
        "COPT", Copt, may_publish=False, free_licence_fits=lambda size: max(size) <= 10_000
    ),
    "highs": GeneralSolver("HiGHS", Highs),
    "clp": GeneralSolver("Clp", Clp),
    "glpk": GeneralSolver("GLPK", Glpk),
}
