"""Solves a sequence of LPs with one general solver. compare.py runs this as a child process.

Usage: replay.py SOLVER [LIMIT FILE]

Prints the last optimum and the seconds inside the solve calls, or without a file the solver's
version. SIGALRM ends the process once those seconds reach the limit.
"""

import json
import signal
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from lp.catalogue import GENERAL_SOLVERS
from lp.model import Model
from lp.steps import Step, read_steps


def timed_solve(model: Model, limit: float) -> float:
    # No handler: Python would run it only after the solver had returned.
    signal.setitimer(signal.ITIMER_REAL, max(limit, 1e-6))
    start = time.perf_counter()
    model.solve()
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    return seconds


def replay(model: Model, steps: Iterable[Step], limit: float) -> tuple[float | None, float]:
    seconds = 0.0
    for number, step in enumerate(steps, 1):
        if step.removed_rows:
            model.remove_rows(step.removed_rows)
        if step.columns:
            model.add_columns(step.columns)
        if step.rows:
            model.add_rows(step.rows)
        seconds += timed_solve(model, limit - seconds)
        if model.optimum() is None:
            sys.exit(f"no optimum in step {number}")
    return model.optimum(), seconds


def main(key: str, limit: str = "", file: str = "") -> None:
    model = GENERAL_SOLVERS[key].model()
    if not file:
        print(f"\nversion {model.version}")
        return
    optimum, seconds = replay(model, read_steps(Path(file)), float(limit))
    print(json.dumps({"lower_bound": optimum, "seconds": {"dual": seconds}}))


if __name__ == "__main__":
    main(*sys.argv[1:])
