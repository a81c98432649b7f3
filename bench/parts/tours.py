"""`subtour tour`: proofs beside Concorde's, and heuristic tours beside linkern's."""

import statistics
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import tour_runs
from instances import Instance
from measure import Tour
from parts.setup import Setup
from race import Result, race
from report.section import Section
from report.tables import Ratio, markdown_table, mean_cell, ratio_cell, ratio_of, time_cell
from solvers import Solver

HEURISTIC_SET = ["pr2392", "usa13509", "E10k.0"]


def known_optimum(item: Instance) -> dict[str, float]:
    return {} if item.optimum is None else {item.name: item.optimum}


def last_tour(result: Result) -> Tour:
    return result.runs[-1].tour or Tour("unknown", None)


def is_proved(result: Result) -> bool:
    return not result.problem and all(run.tour and run.tour.is_proved for run in result.runs)


def length_cell(length: float | None) -> str:
    return "" if length is None else f"{length:.12g}"


def time_proofs(setup: Setup, item: Instance, field: list[Solver]) -> list[Result]:
    print("timing", item.name, file=sys.stderr)
    results = [
        Result(solver, item) for solver in field if not solver.is_peer or item.is_plain_tsp()
    ]
    with tempfile.TemporaryDirectory() as folder:
        file = item.unpack(Path(folder))
        entries = [(result, file) for result in results]
        race(entries, setup.rules, known_optimum(item), tour_runs.measure_tour)
    return results


def proof_ratio(results: list[Result]) -> Ratio | None:
    own, *peers = results
    return ratio_of(peers[0], own) if peers and is_proved(own) else None


def proof_row(results: list[Result]) -> list[str]:
    item, tour = results[0].instance, last_tour(results[0])
    gap = "" if tour.is_proved or tour.gap is None else f"{100 * tour.gap:.3g}%"
    row = [item.name, f"{item.cities:,}", length_cell(tour.length), gap]
    for result in results:
        nodes = last_tour(result).nodes
        row += [time_cell(result), "" if nodes is None else f"{nodes:,}"]
    return row


def run_proofs(setup: Setup) -> list[Section]:
    field = [tour_runs.subtour(setup.program, max(setup.threads), setup.method)]
    field += [tour_runs.concorde(setup.concorde.command[0])] if setup.concorde else []
    races = [time_proofs(setup, item, field) for item in setup.instances(["proofs"])]
    results = [result for results in races for result in results]

    header = ["Instance", "Cities", "Our length", "Our gap"]
    proved = ["Proved", "", "", ""]
    for solver in field:
        tried = [result for result in results if result.solver == solver]
        header += [f"{solver.name} (s)", "Nodes"]
        proved += [f"{sum(map(is_proved, tried))} of {len(tried)}", ""]
    rows = [*map(proof_row, races), proved]
    if setup.concorde:
        ratios = [proof_ratio(results) for results in races]
        cells = [*map(ratio_cell, ratios), "", mean_cell(ratios)]
        rows = [
            [*row, *[""] * (len(header) - len(row)), cell]
            for row, cell in zip([*rows, ["Geometric mean"]], cells, strict=True)
        ]
        header += ["Concorde / subtour"]
    title = "Shortest tours" + (f" with --method {setup.method}" if setup.method else "")
    return [Section(title, markdown_table(header, rows), results)]


def time_heuristics(setup: Setup, item: Instance, linkern: Solver) -> list[Result]:
    """linkern's result, and ours if linkern gave a time to match."""
    print("timing", item.name, file=sys.stderr)
    peer = Result(linkern, item)
    own = Result(tour_runs.subtour(setup.program, max(setup.threads), "heuristic"), item)
    with tempfile.TemporaryDirectory() as folder:
        file = item.unpack(Path(folder))
        race([(peer, file)], setup.rules, known_optimum(item), tour_runs.measure_heuristic)
        if peer.problem:
            return [peer]
        rules = replace(setup.rules, limit=peer.seconds)
        race([(own, file)], rules, known_optimum(item), tour_runs.measure_heuristic)
    return [peer, own]


def median_length(result: Result) -> float | None:
    lengths = [run.tour.length for run in result.runs if run.tour and run.tour.length is not None]
    return None if result.problem else statistics.median_high(lengths)


def heuristic_row(results: list[Result]) -> list[str]:
    item = results[0].instance
    times = [*map(time_cell, results), ""][:2]
    theirs, ours = [*map(median_length, results), None][:2]
    change = f"{ours / theirs - 1:+.3%}" if ours is not None and theirs else ""
    return [item.name, f"{item.cities:,}", *times, length_cell(theirs), length_cell(ours), change]


def run_heuristic(setup: Setup) -> list[Section]:
    title = "Heuristic tours in linkern's time"
    chosen = [item for item in setup.instances(HEURISTIC_SET) if item.is_plain_tsp()]
    if setup.linkern is None or not chosen:
        return [Section(title, "Skipped: it needs linkern, and instances that linkern solves.")]
    races = [time_heuristics(setup, item, setup.linkern) for item in chosen]
    own = tour_runs.subtour(setup.program, max(setup.threads), None)
    header = ["Instance", "Cities", "linkern (s)", f"{own.name} (s)"]
    header += ["linkern's length", "Our length", "Difference"]
    table = markdown_table(header, [heuristic_row(results) for results in races])
    return [Section(title, table, [result for results in races for result in results])]
