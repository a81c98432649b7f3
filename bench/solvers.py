"""How to call each solver, and where its output has the bound."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]  # The instance's path is appended.
    bound_pattern: str  # Group 1 of its last match is the bound.
    success: tuple[int, ...] = (0,)  # Exit statuses.
    precision: float = 1e-6  # Absolute: the reference has six decimals.
    excess: float = 0.0  # Relative: how far above the optimum its value may be.

    def read_bound(self, output: str) -> float | None:
        try:
            return float(re.findall(self.bound_pattern, output, re.MULTILINE)[-1])
        except (IndexError, ValueError):
            return None

    def agrees(self, bound: float, reference: float) -> bool:
        margin = max(self.precision, 1e-10 * abs(reference))
        return -margin <= bound - reference <= margin + self.excess * abs(reference)


def subtour(program: str, threads: int) -> Solver:
    command = (program, "bound", "--json", "--quiet", "--threads", str(threads))
    return Solver("subtour", command, r'"lower_bound":\s*([-+.\deE]+)')


def concorde(program: str) -> Solver:
    # With -I it stops after the subtour LP, and exits with 255 although nothing went wrong.
    # It then skips exact pricing, so its value can be slightly too high.
    command = (program, "-s", "99", "-x", "-I")
    return Solver("Concorde", command, r"^Bound:\s*([-+.\deE]+)", success=(0, 255), excess=1e-6)
