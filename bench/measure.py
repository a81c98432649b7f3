"""Runs one solver once, and measures it."""

import contextlib
import functools
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from solvers import Solver, read_simplex_seconds

# A general solver enforces the limit on its solve calls. This much more is for building its LPs.
LOADING_SECONDS = 300
ALARM_STATUSES = (-signal.SIGALRM, 128 + signal.SIGALRM)


@dataclass(frozen=True)
class Tour:
    status: str  # As in subtour's JSON.
    length: float | None
    lower_bound: float | None = None
    gap: float | None = None
    nodes: int | None = None

    @property
    def is_proved(self) -> bool:
        return self.status == "optimal"


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    bound: float | None = None
    problem: str | None = None  # Why the run does not count.
    timed_out: bool = False  # Then `seconds` is the limit, unless it stopped by itself.
    tour: Tour | None = None


@dataclass(frozen=True)
class Process:
    status: int
    seconds: float
    peak_bytes: int
    output: str


@functools.cache
def gnu_time() -> str | None:
    """A child inherits its parent's peak memory, so it needs a parent smaller than Python."""
    for program in filter(None, map(shutil.which, ["time", "gtime"])):
        answer = subprocess.run([program, "--version"], capture_output=True, check=False)
        if b"GNU" in answer.stdout + answer.stderr:
            return program
    return None


def kill_group(pid: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(pid, signal.SIGKILL)


def run_process(command: list[str], limit: float) -> Process:
    """Works in a fresh folder, which takes any files that the program leaves behind."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        memory = Path(folder) / "peak-kilobytes"
        memory.touch()
        if wrapper := gnu_time():
            command = [wrapper, "--quiet", "--format=%M", f"--output={memory}", *command]
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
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
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        if kilobytes := memory.read_text(encoding="utf-8").strip():
            peak_bytes = 1024 * int(kilobytes)
        log.seek(0)
        return Process(process.returncode, seconds, peak_bytes, log.read().decode(errors="replace"))


def measure(solver: Solver, file: Path, reference: float | None, limit: float) -> Run:
    limits_itself = solver.is_peer and solver.simplex_only
    patience = limit + LOADING_SECONDS if limits_itself else limit
    process = run_process([*solver.command, str(file)], patience)
    if process.status in ALARM_STATUSES if limits_itself else process.seconds >= limit:
        return Run(limit, 0, problem=f"> {limit:g}", timed_out=True)

    bound = solver.read_bound(process.output)
    problem = None
    if process.status not in solver.success:
        problem = f"exit status {process.status}"
        print(f"{solver.name}: {process.output[-500:].strip()}", file=sys.stderr)
    elif bound is None:
        problem = "no bound"
    elif reference is not None and not solver.agrees(bound, reference):
        problem = f"wrong: {bound:.6f} for {reference:.6f}"
    seconds = read_simplex_seconds(process.output) if solver.simplex_only else process.seconds
    return Run(seconds, process.peak_bytes, bound, problem)
