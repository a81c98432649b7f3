"""How to call each solver, and where its output has the bound and the time."""

import os
import re
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from lp.catalogue import GENERAL_SOLVERS
from lp.steps import Size

REPLAY = (sys.executable, str(Path(__file__).resolve().with_name("replay.py")))
JSON_BOUND = r'"lower_bound":\s*([-+.\deE]+)'


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]  # The path of its input is appended.
    bound_pattern: str = JSON_BOUND  # Group 1 of its last match is the bound.
    success: tuple[int, ...] = (0,)  # Exit statuses.
    precision: float = 1e-6  # Absolute: the reference has six decimals.
    tolerance: float = 1e-10  # Relative.
    excess: float = 0.0  # Relative: how far above the optimum its value may be.
    simplex_only: bool = False  # Whether the time is the one it reports, or the whole process's.
    is_peer: bool = False
    may_time_out: bool = False  # Without failing. A peer always may.
    may_publish: bool = True
    accepts: Callable[[Size], bool] = lambda _: True  # Whether its licence allows such an LP.

    def read_bound(self, output: str) -> float | None:
        try:
            return float(re.findall(self.bound_pattern, output, re.MULTILINE)[-1])
        except (IndexError, ValueError):
            return None

    def agrees(self, bound: float, reference: float) -> bool:
        margin = max(self.precision, self.tolerance * abs(reference))
        return -margin <= bound - reference <= margin + self.excess * abs(reference)


def read_simplex_seconds(output: str) -> float:
    seconds = output.rpartition('"seconds":')[2]
    return sum(map(float, re.findall(r'"(?:primal|dual)":\s*([-+.\deE]+)', seconds)))


def find_program(path: str | None) -> str | None:
    found = shutil.which(path) if path else None
    return os.path.abspath(found) if found else None


def subtour(program: str, threads: int) -> Solver:
    command = (program, "bound", "--json", "--quiet", "--threads", str(threads))
    return Solver(f"subtour, {threads} thread{'s' if threads > 1 else ''}", command)


def subtour_simplex(program: str, relaxation: str) -> Solver:
    command = (*subtour(program, 1).command, "--relaxation", relaxation)
    return Solver("subtour", command, simplex_only=True)


def subtour_rounds(program: str) -> Solver:
    return Solver("subtour", (program,), simplex_only=True)


def concorde(program: str) -> Solver:
    # With -I it stops after the subtour LP, and exits with 255 although nothing went wrong.
    # It then skips exact pricing, so its value can be slightly too high.
    command = (program, "-s", "99", "-x", "-I")
    pattern = r"^Bound:\s*([-+.\deE]+)"
    return Solver("Concorde", command, pattern, success=(0, 255), excess=1e-6, is_peer=True)


def general(key: str, limit: float, has_full_licence: bool) -> Solver:
    """Its input is a file of steps."""
    kind = GENERAL_SOLVERS[key]
    solver = Solver(
        kind.name,
        (*REPLAY, key, str(limit)),
        tolerance=1e-8,
        simplex_only=True,
        is_peer=True,
        may_publish=kind.may_publish,
    )
    return solver if has_full_licence else replace(solver, accepts=kind.free_licence_fits)
