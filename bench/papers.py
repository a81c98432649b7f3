#!/usr/bin/env python3
"""Prints subtour's figures beside those of Boyd's and Benoit's theses, as Markdown tables.

The exit status is 1 if a run fails or two results contradict each other.
"""

import argparse
import importlib.util
import itertools
import json
import math
import random
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import instances
import solvers
from instances import Instance
from report.tables import markdown_row
from solvers import find_program

# Boyd, "The Subtour Polytope of the Travelling Salesman Problem", Tables 7.3.1 to 7.3.3:
# mean gap in percent, pivots and tight cuts, in the order of RELAXATIONS.
RELAXATIONS = {"two-factor": "2-factor", "treetope": "TREETOPE", "treetope-x": "TREETOPE(X)"}
BOYD = {
    40: [(7.4, 47, 0), (1.9, 32, 5), (0.5, 32, 7)],
    60: [(7.6, 76, 0), (2.3, 38, 7), (0.7, 64, 12)],
    80: [(6.6, 93, 0), (2.6, 46, 8), (0.8, 84, 16)],
    100: [(6.1, 126, 0), (3.0, 47, 8), (1.1, 98, 21)],
    120: [(4.0, 142, 0), (1.4, 37, 9), (0.4, 85, 21)],
}
RANDOM_COUNTS = {40: 10, 60: 10, 80: 10, 100: 5}  # As many of each size as she drew.
GR120_OPTIMUM = 6942
SQUARE_SIDE = 10_000

# Benoit, "Finding Violated Cut Constraints for the STSP using a Decomposition Approach",
# Table 6.8, from 1,000 cities up: Concorde's rounds with her separator, and with its own.
BENOIT = {
    "pr1002": (14, 13),
    "u1060": (15, 22),
    "vm1084": (14, 13),
    "pcb1173": (10, 10),
    "d1291": (27, 17),
    "rl1323": (13, 17),
    "nrw1379": (10, 13),
    "fl1400": (23, 35),
    "u1432": (12, 21),
    "fl1577": (49, 85),
    "d1655": (23, 19),
    "vm1748": (13, 14),
    "u1817": (16, 17),
    "rl1889": (22, 29),
    "d2103": (13, 14),
    "u2152": (17, 17),
    "u2319": (8, 9),
    "pr2392": (11, 16),
    "pcb3038": (12, 13),
    "fl3795": (49, 89),
    "fnl4461": (12, 15),
    "rl5915": (17, 29),
    "rl5934": (24, 29),
    "rl11849": (23, 28),
    "usa13509": (21, 29),
    "brd14051": (16, 23),
    "d15112": (22, 23),
    "d18512": (17, 20),
}


class RunError(Exception):
    pass


@dataclass(frozen=True)
class Result:
    bound: float
    primal_pivots: int
    dual_pivots: int
    rounds: int
    tight_cuts: int
    seconds: float  # Without reading the file.
    separation_seconds: float


def solve(program: str, file: Path, options: list[str], threads: int = 1) -> Result:
    command = [*solvers.subtour(program, threads).command, *options, str(file)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        raise RunError(f"{' '.join(command)}: exit status {run.returncode}\n{run.stderr}")
    report = json.loads(run.stdout)
    return Result(
        report["lower_bound"],
        report["pivots"]["primal"],
        report["pivots"]["dual"],
        report["rounds"],
        report["tight_cuts"],
        report["seconds"]["total"] - report["seconds"]["read"],
        report["seconds"]["separation"],
    )


def print_row(row: list[str]) -> None:
    print(markdown_row(row), flush=True)


def print_header(header: list[str], text_columns: int) -> None:
    print_row(header)
    print_row(["---"] * text_columns + ["---:"] * (len(header) - text_columns))


def components(city_count: int, edges: list[tuple[int, int]]) -> set[frozenset[int]]:
    parts = {city: frozenset([city]) for city in range(city_count)}
    for u, v in edges:
        joined = parts[u] | parts[v]
        parts.update(dict.fromkeys(joined, joined))
    return set(parts.values())


def optimal_tour_length(points: list[tuple[int, int]]) -> int:
    """Solves the integer 2-factor problem, and forbids its subtours until there are none."""
    highspy = importlib.import_module("highspy")  # Nothing else in bench/ needs it.
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("mip_rel_gap", 0.0)
    edges = list(itertools.combinations(range(len(points)), 2))
    costs = {(u, v): int(math.dist(points[u], points[v]) + 0.5) for u, v in edges}
    for column, edge in enumerate(edges):
        model.addCol(costs[edge], 0, 1, 0, [], [])
        model.changeColIntegrality(column, highspy.HighsVarType.kInteger)

    def add_row(lower: int, upper: int, columns: list[int]) -> None:
        model.addRow(lower, upper, len(columns), columns, [1.0] * len(columns))

    for city in range(len(points)):
        add_row(2, 2, [column for column, edge in enumerate(edges) if city in edge])
    while True:
        model.run()
        if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise RunError(f"HiGHS ended with {model.getModelStatus()}")
        values = model.getSolution().col_value
        chosen = [edge for edge, value in zip(edges, values, strict=True) if value > 0.5]
        parts = components(len(points), chosen)
        if len(parts) == 1:
            return sum(costs[edge] for edge in chosen)
        for part in parts:
            if 2 * len(part) <= len(points):
                inside = [column for column, edge in enumerate(edges) if part.issuperset(edge)]
                add_row(0, len(part) - 1, inside)


def write_random_instance(folder: Path, city_count: int, seed: int) -> tuple[Path, int]:
    """Returns the file and the length of its optimal tour."""
    draw = random.Random(1000 * city_count + seed).random
    points = [(int(SQUARE_SIDE * draw()), int(SQUARE_SIDE * draw())) for _ in range(city_count)]
    lines = ["TYPE: TSP", f"DIMENSION: {city_count}", "EDGE_WEIGHT_TYPE: EUC_2D"]
    lines += ["NODE_COORD_SECTION", *(f"{i} {x} {y}" for i, (x, y) in enumerate(points, 1))]
    file = folder / f"random-{city_count}-{seed}.tsp"
    file.write_text("\n".join([*lines, "EOF\n"]), encoding="utf-8")
    return file, optimal_tour_length(points)


def print_boyd_rows(program: str, label: str, size: int, group: list[tuple[Path, int]]) -> None:
    for (relaxation, name), (gap, pivots, cuts) in zip(
        RELAXATIONS.items(), BOYD[size], strict=True
    ):
        options = ["--relaxation", relaxation]
        fast = [solve(program, file, options) for file, _ in group]
        options += ["--pivot-rule", "lexicographic"]
        lexicographic = [solve(program, file, options) for file, _ in group]
        gaps = [100 * (1 - run.bound / tour) for run, (_, tour) in zip(fast, group, strict=True)]
        if min(gaps) < -1e-9:
            raise RunError(f"{label}: a {name} bound is above the optimal tour")
        has_cuts = relaxation != "two-factor"
        row = [label, name, f"{gap:.1f}%", f"{statistics.mean(gaps):.1f}%", str(pivots)]
        for runs in (fast, lexicographic):
            counts = [run.dual_pivots if has_cuts else run.primal_pivots for run in runs]
            row.append(f"{statistics.mean(counts):.0f}")
        tight = statistics.mean(run.tight_cuts for run in fast)
        print_row(row + ([str(cuts), f"{tight:.0f}"] if has_cuts else ["", ""]))


def print_boyd(program: str, gr120: Instance) -> None:
    header = ["Instances", "LP", "Gap: Boyd", "ours", "Pivots: Boyd", "ours", "lexicographic"]
    print_header([*header, "Tight cuts: Boyd", "ours"], text_columns=2)
    with tempfile.TemporaryDirectory() as folder:
        for size, count in RANDOM_COUNTS.items():
            group = [write_random_instance(Path(folder), size, seed) for seed in range(count)]
            print_boyd_rows(program, f"{count} of {size} cities", size, group)
    print_boyd_rows(program, gr120.name, gr120.cities, [(gr120.path, GR120_OPTIMUM)])


def time_separators(program: str, instance: Instance, count: int) -> list[Result]:
    """The median runs of decomposition and mincut, then of decomposition on two threads."""
    settings = [("decomposition", 1), ("mincut", 1), ("decomposition", 2)]
    runs: list[list[Result]] = [[] for _ in settings]
    for _ in range(count):
        for (separator, threads), done in zip(settings, runs, strict=True):
            run = solve(program, instance.path, ["--separator", separator], threads)
            done.append(run)
            first = runs[0][0].bound
            if not solvers.subtour(program, threads).agrees(run.bound, first):
                raise RunError(f"{instance.name}: {separator} gives {run.bound}, not {first}")
    return [sorted(done, key=lambda run: run.seconds)[count // 2] for done in runs]


def print_benoit(program: str, chosen: list[Instance], count: int) -> None:
    header = ["Instance", "Benoit's rounds: with", "without", "Our rounds: with", "without"]
    header += ["Time (ms): with", "without", "Separation (ms): with", "without"]
    print_header([*header, "Speed-up on 2 threads: all", "separation"], text_columns=1)
    table: list[list[float]] = []
    for instance in chosen:
        one, mincut, two = time_separators(program, instance, count)
        row: list[float] = [*BENOIT[instance.name], one.rounds, mincut.rounds]
        row += [1000 * one.seconds, 1000 * mincut.seconds]
        row += [1000 * one.separation_seconds, 1000 * mincut.separation_seconds]
        row += [one.seconds / two.seconds, one.separation_seconds / two.separation_seconds]
        table.append(row)
        print_row([instance.name, *map(format, row, [".0f"] * 4 + [".1f"] * 4 + [".2f"] * 2)])
    means = [statistics.geometric_mean(column) for column in zip(*table, strict=True)]
    print_row(["Geometric mean", *map(format, means, [".1f"] * 8 + [".2f"] * 2)])


def make_parser() -> argparse.ArgumentParser:
    common = argparse.ArgumentParser(add_help=False)
    add = common.add_argument
    add("--program", default=str(instances.ROOT / "build" / "subtour"), help="the subtour binary")
    add("--reference", type=Path, default=instances.REFERENCE, help="the table reference.tsv")
    parser = argparse.ArgumentParser(description=__doc__)
    papers = parser.add_subparsers(dest="paper", required=True)
    papers.add_parser("boyd", parents=[common], help="gaps and pivots; needs the package highspy")
    add = papers.add_parser("benoit", parents=[common], help="rounds and times").add_argument
    add("names", nargs="*", metavar="NAME", help="instances of her table, of 1,000 cities or more")
    add("--runs", type=int, default=3, metavar="N", help="of each setting (default: 3)")
    return parser


def main() -> int:
    parser = make_parser()
    args = parser.parse_args()
    program = find_program(args.program)
    if program is None:
        parser.error(f"cannot run {args.program}; `scripts/run --version` builds build/subtour")
    if args.paper == "boyd":
        names = ["gr120"]
        if importlib.util.find_spec("highspy") is None:
            parser.error("the optimal tours need HiGHS: pip install highspy")
    else:
        names = args.names or list(BENOIT)
        if unknown := [name for name in names if name not in BENOIT]:
            parser.error(f"no figures of Benoit's for {unknown[0]}; choose from {' '.join(BENOIT)}")
        if args.runs < 1:
            parser.error("--runs must be positive")
    try:
        chosen = instances.select(args.reference, names)
    except KeyError as error:
        parser.error(f"{args.reference} has no column {error}")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    try:
        if args.paper == "boyd":
            print_boyd(program, chosen[0])
        else:
            print_benoit(program, chosen, args.runs)
    except RunError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
