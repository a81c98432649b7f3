"""Runs one solver once, and measures the whole process."""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from solvers import Solver


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    problem: str | None  # Why the run does not count.
    timed_out: bool


def kill_group(pid: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(pid, signal.SIGKILL)


def measure(solver: Solver, file: Path, reference: float | None, limit: float) -> Run:
    """Works in a fresh folder, which takes any files that the solver leaves behind."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(
            [*solver.command, str(file)],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        timer = threading.Timer(limit, kill_group, [process.pid])
        try:
            timer.start()
            # Unlike Popen.wait, this gives the memory of that one process.
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        except BaseException:
            kill_group(process.pid)
            process.wait()
            raise
        finally:
            timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        bound = solver.read_bound(log.read().decode(errors="replace"))

    timed_out = seconds >= limit
    problem = None
    if timed_out:
        problem = f"over {limit:g} s"
    elif process.returncode not in solver.success:
        problem = f"exit status {process.returncode}"
    elif bound is None:
        problem = "no bound"
    elif reference is not None and not solver.agrees(bound, reference):
        problem = f"wrong: {bound:.6f} for {reference:.6f}"
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(seconds, peak_bytes, problem, timed_out)
