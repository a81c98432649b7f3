"""How the gap of `subtour tour` falls with its time limit, beside LKH's."""

import statistics
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import tour_runs
from instances import Instance
from parts.setup import Setup
from race import Result
from report.gap_plot import Curves, Point, gap_plot
from report.section import Section
from report.tables import markdown_table
from solvers import Solver

GAP_SET = ["fl1577", "u2152", "pcb3038", "rl5915", "E10k.0", "usa13509"]
NOTE = (
    "Each cell is the median gap in percent, over seeds 1, 2 and so on, and then the median seconds"
    " that a run took. The gap is above the optimum or, where the table of instances has none, above"
    " the shortest tour of any run here. Both solvers have one thread."
)


def time_limit(setup: Setup, solver: Solver, item: Instance, file: Path, limit: float) -> Result:
    result = Result(replace(solver, name=f"{solver.name}, {limit:g} s"), item)
    while setup.rules.wants_run(result):
        seed = len(result.runs) + 1
        if solver.is_peer:
            run = tour_runs.measure_lkh(solver, item, file, limit, seed)
        else:
            seeded = replace(solver, command=(*solver.command, "--seed", str(seed)))
            run = tour_runs.measure_heuristic(seeded, file, item.optimum, limit)
        result.runs.append(run)
    return result


def lengths(result: Result) -> list[float]:
    tours = [] if result.problem else [run.tour for run in result.runs]
    return [tour.length for tour in tours if tour and tour.length is not None]


def point_of(result: Result, shortest: float) -> Point | None:
    if not lengths(result):
        return None
    excess = statistics.median_high(lengths(result)) - shortest
    return Point(result.seconds, 100 * excess / (abs(shortest) or 1))


def gap_cell(result: Result, point: Point | None) -> str:
    return f"{point.gap:.3f} in {point.seconds:.1f}" if point else result.problem or ""


def run(setup: Setup) -> list[Section]:
    field = [replace(tour_runs.subtour(setup.program, 1, None), name="subtour")]
    field += [setup.lkh] if setup.lkh else []
    results: list[Result] = []
    rows = []
    panels: dict[str, Curves] = {}
    for item in setup.instances(GAP_SET):
        print("timing", item.name, file=sys.stderr)
        with tempfile.TemporaryDirectory() as folder:
            file = item.unpack(Path(folder))
            series = {
                solver.name: [time_limit(setup, solver, item, file, at) for at in setup.gap_limits]
                for solver in field
            }
        found = [result for line in series.values() for result in line]
        results += found
        best_found = min((x for result in found for x in lengths(result)), default=0.0)
        shortest = best_found if item.optimum is None else item.optimum
        panels[item.name] = {}
        for name, line in series.items():
            points = [point_of(result, shortest) for result in line]
            rows.append([item.name, name, *map(gap_cell, line, points)])
            panels[item.name][name] = [point for point in points if point]
    header = ["Instance", "Solver", *(f"Limit {limit:g} s" for limit in setup.gap_limits)]
    text = f"{NOTE}\n\n{markdown_table(header, rows)}"
    return [Section("Gap against time", text, results, "gaps.svg", picture=gap_plot(panels))]
