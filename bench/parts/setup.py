"""What the parts of one run share."""

from dataclasses import dataclass
from pathlib import Path

import instances
from instances import Instance
from race import ProcessTimer, Rules
from solvers import Solver


@dataclass(frozen=True)
class Setup:
    program: str
    rounds_program: str | None
    concorde: Solver | None
    linkern: Solver | None
    lkh: Solver | None
    general_solvers: list[Solver]
    threads: list[int]
    rules: Rules
    timer: ProcessTimer
    reference: Path
    names: list[str]
    layout_sizes: list[int]
    gap_limits: list[float]
    method: str | None

    def instances(self, default: list[str]) -> list[Instance]:
        """Those that the user named, or else the part's own."""
        return instances.select(self.reference, self.names or default)
