"""Calls the solvers that find tours, and checks what they report."""

import json
import re
import sys
from dataclasses import replace
from pathlib import Path

import solvers
from instances import Instance
from measure import Run, Tour, run_process
from solvers import Solver

GRACE_SECONDS = 30  # For subtour to stop and report, after its own limit.
LKH_NO_TOUR = float(2**63 - 1)  # The length that it reports if its time ends before any tour.


def subtour(program: str, threads: int, method: str | None) -> Solver:
    """`measure_tour` adds the time limit."""
    command = (program, "tour", "--json", "--quiet", "--threads", str(threads))
    command_end = ("--method", method) if method else ()
    name = solvers.subtour(program, threads).name
    return Solver(name, (*command, *command_end), may_time_out=True)


def concorde(program: str) -> Solver:
    command = (program, "-s", "99", "-x")
    pattern = r"^Optimal Solution:\s*([-+.\deE]+)"
    return Solver("Concorde", command, pattern, success=(0, 255), is_peer=True)


def linkern(program: str) -> Solver:
    return Solver("linkern", (program, "-s", "99"), r"^Final Cycle:\s*([-+.\deE]+)", is_peer=True)


def lkh(program: str) -> Solver:
    return Solver("LKH", (program,), r"^Cost\.min = ([-+.\deE]+)", is_peer=True)


def read_own(output: str) -> Tour | None:
    try:
        report, _ = json.JSONDecoder().raw_decode(output, f"\n{output}".index("\n{"))
        keys = ("length", "lower_bound", "gap", "nodes")
        return Tour(report["status"], *(report.get(key) for key in keys))
    except (KeyError, ValueError):
        return None


def read_peer(solver: Solver, output: str) -> Tour | None:
    length = solver.read_bound(output)
    if length is None:
        return None
    if "Optimal Solution:" not in output:
        return Tour("feasible", length)
    nodes = re.search(r"^Number of bbnodes:\s*(\d+)", output, re.MULTILINE)
    return Tour("optimal", length, length, 0.0, int(nodes[1]) if nodes else None)


def contradiction(solver: Solver, tour: Tour, optimum: float) -> str | None:
    length, bound = tour.length, tour.lower_bound
    if (
        length is not None
        and (tour.is_proved or length < optimum)
        and not solver.agrees(length, optimum)
    ):
        return f"wrong: {length:.12g} for {optimum:.12g}"
    if bound is not None and bound > optimum and not solver.agrees(bound, optimum):
        return f"wrong: bound {bound:.12g} above {optimum:.12g}"
    return None


def measure_tour(solver: Solver, file: Path, optimum: float | None, limit: float) -> Run:
    """The run's `bound` is the length of a proved tour. A peer is killed at the limit."""
    options = [] if solver.is_peer else ["--time-limit", f"{limit:g}"]
    patience = limit if solver.is_peer else limit + GRACE_SECONDS
    process = run_process([*solver.command, *options, str(file)], patience)
    run = Run(process.seconds, process.peak_bytes)
    if process.seconds >= patience:
        if solver.is_peer:
            return Run(limit, 0, problem=f"> {limit:g}", timed_out=True)
        return replace(run, problem="ignored its limit")
    if process.status not in solver.success:
        print(f"{solver.name}: {process.output[-500:].strip()}", file=sys.stderr)
        return replace(run, problem=f"exit status {process.status}")

    tour = read_peer(solver, process.output) if solver.is_peer else read_own(process.output)
    if tour is None or (tour.length is None and tour.status != "time-limit"):
        return replace(run, problem="no tour")
    if optimum is not None and (problem := contradiction(solver, tour, optimum)):
        return replace(run, problem=problem, tour=tour)
    if tour.status == "time-limit":
        return replace(run, problem=f"> {limit:g}", timed_out=True, tour=tour)
    return replace(run, bound=tour.length if tour.is_proved else None, tour=tour)


def measure_heuristic(solver: Solver, file: Path, optimum: float | None, limit: float) -> Run:
    """Here it is no problem that subtour ends at its limit, if it has a tour."""
    run = measure_tour(solver, file, optimum, limit)
    if run.timed_out and run.tour:
        problem = "no tour" if run.tour.length is None else None
        return replace(run, problem=problem, timed_out=False)
    return run


def measure_lkh(solver: Solver, item: Instance, file: Path, limit: float, seed: int) -> Run:
    """LKH reads its settings from a file. It may overrun its limit, and has some grace for that."""
    settings = {"PROBLEM_FILE": file, "RUNS": 1, "MAX_TRIALS": 10**8, "SEED": seed}
    settings |= {"TOTAL_TIME_LIMIT": f"{limit:g}"}
    if not item.is_matrix():
        settings |= {"CANDIDATE_SET_TYPE": "POPMUSIC", "INITIAL_PERIOD": 100}
    parameters = file.with_suffix(".par")
    lines = [f"{key} = {value}\n" for key, value in settings.items()]
    parameters.write_text("".join(lines), encoding="utf-8")
    run = measure_tour(solver, parameters, item.optimum, limit + GRACE_SECONDS)
    if run.tour and run.tour.length == LKH_NO_TOUR:
        return replace(run, problem="no tour", timed_out=True, tour=None)
    return run
