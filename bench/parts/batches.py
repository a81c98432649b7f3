"""Batches of uniform instances in the Python package, beside as many Concorde processes."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from instances import ROOT
from parts.setup import Setup
from report.section import Section
from report.tables import markdown_table, three_digits
from solvers import Solver

INSTANCES_BY_CITIES = {50: 400, 100: 200, 500: 20}


def generate(program: str, cities: int, count: int, folder: Path) -> list[Path]:
    files = [folder / f"{seed:06}.tsp" for seed in range(1, count + 1)]
    for seed, file in enumerate(files, 1):
        command = [program, "generate", "uniform", str(cities), "--seed", str(seed)]
        file.write_bytes(subprocess.check_output(command))
    return files


def time_own(program: str, folder: Path, threads: int) -> tuple[float, list[float], float]:
    """The seconds, the lengths, and what a call adds. The package is beside the program."""
    build = Path(program).parent
    python = build / "venv/bin/python"
    if not python.exists():
        raise ValueError(f"there is no {python}; `scripts/test python` builds the package")
    command = [str(python), "-B", str(ROOT / "bench/time_batch.py"), str(folder), str(threads)]
    environment = {**os.environ, "PYTHONPATH": str(build / "python")}
    report = json.loads(subprocess.check_output(command, env=environment))
    return report["seconds"], report["lengths"], report["call"]


def time_concorde(
    solver: Solver, files: list[Path], processes: int, limit: float
) -> tuple[float, list[float | None]]:
    def prove(file: Path) -> float | None:
        with tempfile.TemporaryDirectory() as folder:  # For the files that it leaves.
            command = [solver.command[0], "-s", "99", "-x", str(file)]
            done = subprocess.run(
                command, cwd=folder, capture_output=True, text=True, timeout=limit
            )
        words = done.stdout.partition("Optimal Solution:")[2].split()
        return float(words[0]) if words else None

    start = time.perf_counter()
    with ThreadPoolExecutor(processes) as pool:
        lengths = list(pool.map(prove, files))
    return time.perf_counter() - start, lengths


def row_of(setup: Setup, cities: int, count: int) -> list[str]:
    print(f"timing {count} instances of {cities} cities", file=sys.stderr)
    threads, rules = max(setup.threads), setup.rules
    own, calls, peer = [], [], []
    with tempfile.TemporaryDirectory() as folder:
        files = generate(setup.program, cities, count, Path(folder))
        for run in range(rules.runs):
            seconds, lengths, call = time_own(setup.program, Path(folder), threads)
            own.append(seconds)
            calls.append(call)
            if -1 in lengths:
                raise subprocess.SubprocessError(f"a tour of {cities} cities was not proved")
            if setup.concorde and run < rules.peer_runs:
                seconds, theirs = time_concorde(setup.concorde, files, threads, rules.peer_limit)
                peer.append(seconds)
                for seed, (ours, other) in enumerate(zip(lengths, theirs, strict=True), 1):
                    if ours != other:
                        raise subprocess.SubprocessError(
                            f"{cities} cities, seed {seed}: {ours}, but Concorde has {other}"
                        )
    batch, other = statistics.median(own), statistics.median(peer) if peer else None
    compared = [three_digits(other), three_digits(other / batch)] if other else ["", ""]
    added = three_digits(1000 * statistics.median(calls))
    return [str(cities), str(count), three_digits(batch), *compared, added]


def run(setup: Setup) -> list[Section]:
    header = ["Cities", "Instances", "subtour (s)", "Concorde (s)", "Ratio", "A call adds (ms)"]
    rows = [row_of(setup, cities, count) for cities, count in INSTANCES_BY_CITIES.items()]
    return [Section(f"Batches, {max(setup.threads)} at once", markdown_table(header, rows))]
